//! What the commands about fired tabs share: the design as its file gives it, and each firing in
//! turn.

use std::collections::HashSet;
use std::path::PathBuf;
use std::str::FromStr;

use super::flags::{Common, Teeth};
use crate::child::read_firing;
use crate::fault::{Code, Fault};
use crate::import::Reading;
use crate::import::encoding;
use crate::lab::{Firings, Ledger, NewFiring, Weighed};
use crate::report::formats::terminal;
use crate::report::{FinishedJob, Origin, Report};
use crate::request::limits::{LONGEST_TIME_LIMIT_S, MOST_TABS};
use crate::request::{Fields, JobRequest, LightRequest, Options};
use crate::shade::{Ingredient, is_line};
use crate::text::json;

#[derive(clap::Args)]
pub struct Fired {
    /// The design: what `solve --json` printed, or a job as the API gives it
    #[arg(long, value_name = "FILE")]
    guide: PathBuf,
    /// Use the curve's guide with this many tabs instead of the main one
    #[arg(long, value_name = "COUNT")]
    tabs: Option<usize>,
    /// A firing's tabs as measured; repeat it for each firing, in order. Without a column of
    /// recipes, each tab counts as mixed as this command advised after the firings before
    #[arg(long, value_name = "FILE", required = true)]
    fired: Vec<PathBuf>,
    /// Keep a tab of an earlier firing in place of its remakes, as in T3=1; may be repeated
    #[arg(long, value_name = "TAB=FIRING", value_parser = pair::<String>)]
    keep: Vec<(String, usize)>,
    /// The sheet that a firing was mixed by, as in 2=1 for the second firing and the first sheet;
    /// may be repeated
    #[arg(long, value_name = "FIRING=SHEET", value_parser = pair::<usize>)]
    recipes_of: Vec<(usize, usize)>,
    /// The firings are of this guide even if they fit another of the curve better
    #[arg(long)]
    confirm_tabs: bool,
    /// Compare colors even if they were measured for different illuminants or observers
    #[arg(long)]
    pub confirm_light: bool,
}

impl Fired {
    /// Also how the teeth were read, in words.
    pub async fn design(
        &self,
        common: &Common,
        fields: &mut Fields,
    ) -> Result<(FinishedJob, String), Fault> {
        // Their lights were asked about when the design was made.
        let Teeth { dataset, origin, .. } = common.read_teeth(fields, true).await?;
        let (name, options, report) = read_design(&common.load(&self.guide)?)
            .map_err(|fault| fault.prefaced(&self.guide.to_string_lossy()))?;
        let reading = terminal::reading(&dataset);
        fields.conditions = report.conditions.clone();
        let job = FinishedJob::new(Origin { name, ..origin }, dataset, options, report);
        refuse_other_teeth(&job)?;
        Ok((job, reading))
    }

    /// With every firing entered, and then the tabs to keep.
    pub async fn firings<'a>(
        &self,
        common: &Common,
        fields: &mut Fields,
        job: &'a FinishedJob,
    ) -> Result<Firings<'a>, Fault> {
        let mut firings = job.firings(self.tabs, Ledger::default())?;
        for (number, path) in (1usize..).zip(&self.fired) {
            let file = fields.further_file("fired")?;
            let tabs = read_firing(common.load(path)?.into(), file.hints.clone(), &job.report)
                .await
                .map_err(|fault| file.blame(fault))?;
            let firing = NewFiring {
                id: number.to_string(),
                created_at: jiff::Timestamp::now(),
                tabs,
                sheet: self
                    .recipes_of
                    .iter()
                    .find(|(firing, _)| *firing == number)
                    .map(|&(_, sheet)| sheet),
            };
            let entered = firings
                .ask_about(&firing.tabs, Some(self.confirm_tabs), Some(self.confirm_light))
                .and_then(|()| firings.fire(firing));
            entered.map_err(|mut fault| {
                if fault.advice.remedies.iter().any(|remedy| remedy.parameter == "recipes_of") {
                    fault.detail += &format!(" Give it as --recipes-of {number}=SHEET.");
                }
                fault.prefaced(&path.to_string_lossy())
            })?;
        }

        if let Some((firing, sheet)) =
            self.recipes_of.iter().find(|(firing, _)| !(1..=self.fired.len()).contains(firing))
        {
            return Err(Code::InvalidOption.because(format!(
                "--recipes-of {firing}={sheet} names a firing that is not there."
            )));
        }
        for (tab, number) in &self.keep {
            let kept = firings.ledger.keep(
                &firings.design,
                &number.to_string(),
                std::slice::from_ref(tab),
            );
            kept.map_err(|fault| fault.prefaced(&format!("--keep {tab}={number}")))?;
        }
        Ok(firings)
    }
}

/// Its name, its options and its result. Anyone can edit a file, so the options are held to the
/// limits of a request.
fn read_design(file: &[u8]) -> Result<(Option<String>, Options, Report), Fault> {
    let no_design = || {
        Code::InvalidData.because(
            "this is no design with its options. Give the JSON that `solve --json` prints.",
        )
    };
    let (text, _) = encoding::decode(file, None)?;
    let design = json::parse(&text).map_err(|_| no_design())?;
    let options =
        Fields::from_json(json::member(design, "options").ok_or_else(no_design)?.get().as_bytes())?;
    // Its lights were asked about when it was made.
    let request =
        JobRequest { light: LightRequest { confirm_light: Some(true) }, ..options.into_request()? };
    let options = request.resolve(&Reading::default(), LONGEST_TIME_LIMIT_S)?;
    let result = json::member(design, "result").unwrap_or(design);
    let report: Report = serde_json::from_str(result.get()).map_err(|_| no_design())?;
    let name: Option<String> =
        json::member(design, "name").and_then(|name| serde_json::from_str(name.get()).ok());
    if !name.as_deref().is_none_or(is_line) || !has_sound_tabs(&report, &options) {
        return Err(Code::InvalidData
            .because("this design is damaged: a name, a color or a recipe is not as designed."));
    }
    Ok((name, options, report))
}

fn has_sound_tabs(report: &Report, options: &Options) -> bool {
    let can_be_mixed = |recipe: &[Ingredient]| {
        options.palette().is_some_and(|palette| palette.mixture(&Weighed::all_of(recipe)).is_ok())
    };
    report.guides().all(|guide| {
        let mut names = HashSet::new();
        (1..=MOST_TABS).contains(&guide.tabs.len())
            && guide.tabs.iter().all(|tab| {
                names.insert(&tab.name)
                    && tab.color.is_possible()
                    && tab.recipe.as_deref().is_none_or(can_be_mixed)
            })
    })
}

/// A design's figures hold only for the teeth that it was made from.
fn refuse_other_teeth(job: &FinishedJob) -> Result<(), Fault> {
    let (own, found) = (&job.report.guide.score.coverage, job.subject(None)?.assessment.coverage());
    if own.covered == found.covered && (own.mean_delta_e - found.mean_delta_e).abs() < 1e-6 {
        return Ok(());
    }
    Err(Code::ConflictingOptions.because(format!(
        "The design matched {} of {} teeth, but matches {} of these {}. Give the teeth that it \
         was made from, and read them in the same way.",
        own.covered, own.teeth, found.covered, found.teeth
    )))
}

fn pair<Key: FromStr>(text: &str) -> Result<(Key, usize), &'static str> {
    let read = |(key, number): (&str, &str)| Some((key.parse().ok()?, number.parse().ok()?));
    text.rsplit_once('=').and_then(read).ok_or("it must end in = and a number")
}
