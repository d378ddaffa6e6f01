//! `shadeguide solve`: a job without a server.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use tokio::sync::watch;
use tokio::time::Instant;
use tokio_util::sync::CancellationToken;

use super::flags::{Common, save};
use super::table;
use super::terminal::{interruption, system};
use super::threads::Threads;
use crate::child::{self, Allowance};
use crate::design::{self, Progress};
use crate::fault::Fault;
use crate::report::Record;
use crate::report::export::Export;
use crate::report::html::Form;
use crate::report::recipes::Batch;
use crate::report::wording::percent;
use crate::request::{Audience, JOB_OPTIONS, Options};

const LONGEST_TIME_LIMIT_S: f64 = 1e6;

#[derive(clap::Args)]
#[command(
    after_help = "A GUIDE is a file, or one of vita-classical, vita-3d-master and bioform. Ctrl-C keeps the best guide so far."
)]
pub struct Solve {
    /// A heading for the report and the mixing sheet
    #[arg(long)]
    name: Option<String>,
    /// The number of tabs, fixed ones included [default: 16]
    #[arg(long, value_name = "COUNT")]
    tabs: Option<String>,
    /// In place of --tabs: use the fewest tabs that match this percentage
    #[arg(long, value_name = "PERCENT")]
    target_percent: Option<String>,
    /// Also design a guide for each count in a range, such as 10-20
    #[arg(long, value_name = "FROM-TO")]
    curve: Option<String>,
    /// coverage or mean_delta_e [default: coverage]
    #[arg(long)]
    objective: Option<String>,
    /// sample (these teeth) or population (new patients) [default: sample]
    #[arg(long, value_name = "WHOM")]
    design_for: Option<String>,
    /// Estimate the coverage of new patients [default: true]
    #[arg(long, value_name = "BOOL", num_args = 0..=1, default_missing_value = "true")]
    validate: Option<bool>,
    /// Tabs have coordinates that are multiples of this [default: 1]
    #[arg(long, value_name = "STEP")]
    grid_step: Option<String>,
    /// Tabs that must be in the guide
    #[arg(long, value_name = "GUIDE")]
    fixed_tabs: Option<String>,
    /// The only colors to choose from
    #[arg(long, value_name = "GUIDE")]
    candidates: Option<String>,
    /// The measured colors of your fired base ceramics. Tabs are then mixtures of them, each with its recipe
    #[arg(long, value_name = "GUIDE")]
    ceramics: Option<String>,
    /// Shares in a recipe are multiples of this percentage [default: 10]
    #[arg(long, value_name = "PERCENT")]
    recipe_step: Option<String>,
    /// The most ceramics in one tab [default: 3]
    #[arg(long, value_name = "COUNT")]
    recipe_ingredients: Option<String>,
    /// The mean ΔE by which a fired tab misses its target. The design then allows for it
    #[arg(long, value_name = "ΔE")]
    mixing_error: Option<String>,
    /// The ΔE from each tab to its nearest: 5-6, or with an open end 5- or -6
    #[arg(long, value_name = "MIN-MAX", allow_hyphen_values = true)]
    spacing: Option<String>,
    /// A guide to score on the same teeth; may be repeated
    #[arg(long, value_name = "GUIDE")]
    compare: Vec<String>,
    /// Stop after this long, with the best guide so far [default: 60]
    #[arg(long, value_name = "SECONDS", alias = "time-limit")]
    time_limit_s: Option<String>,
    /// Stop as soon as the guide is proved within this percentage of the best [default: 0]
    #[arg(long, value_name = "PERCENT")]
    gap_percent: Option<String>,
    /// false gives HiGHS the article's model untouched, as an audit [default: true]
    #[arg(long, value_name = "BOOL")]
    presolve: Option<bool>,
    /// Write tabs.csv, matches.csv, tabs.cgats, report.xlsx, report.html, recipes.csv, mixing.html or model.mps; may be repeated
    #[arg(long, value_name = "FILE", value_parser = export_path)]
    export: Vec<(Export, PathBuf)>,
    /// The weight of one tab's batch, for recipes.csv and mixing.html
    #[arg(long, value_name = "GRAMS", default_value_t = Batch::default())]
    batch_g: Batch,
    /// In exports, call each tooth by its position, and leave out patients and the file's name
    #[arg(long)]
    without_ids: bool,
    /// The most memory that the solve may use
    #[arg(long, value_name = "MB", default_value_t = 4096)]
    solve_memory_mb: u64,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    common: Common,
}

impl Solve {
    pub async fn run(self) -> Result<ExitCode, Fault> {
        let text = |flag: Option<bool>| flag.map(|flag| flag.to_string());
        let mut flags = vec![
            ("name", self.name),
            ("tabs", self.tabs),
            ("target_percent", self.target_percent),
            ("curve", self.curve),
            ("objective", self.objective),
            ("design_for", self.design_for),
            ("validate", text(self.validate)),
            ("grid_step", self.grid_step),
            ("fixed_tabs", self.fixed_tabs),
            ("candidates", self.candidates),
            ("ceramics", self.ceramics),
            ("recipe_step", self.recipe_step),
            ("recipe_ingredients", self.recipe_ingredients),
            ("mixing_error", self.mixing_error),
            ("spacing", self.spacing),
            ("time_limit_s", self.time_limit_s),
            ("gap_percent", self.gap_percent),
            ("presolve", text(self.presolve)),
        ];
        flags.extend(self.compare.into_iter().map(|guide| ("compare", Some(guide))));
        let (dataset, mut request) = self.common.read(flags, JOB_OPTIONS).await?;
        if !request.has("validate") {
            request.add_text("validate", "true")?;
        }
        let origin = self.common.origin(request.take_name()?, &dataset);
        let options = request.into_options(LONGEST_TIME_LIMIT_S)?;
        design::check(&dataset.teeth, &options)?;
        let exports: Vec<_> = self.export.into_iter().map(|export| settled(export, &options)).collect();
        exports.iter().try_for_each(|(export, _)| export.check(&options))?;

        let (preamble, dataset) = (table::reading(&dataset), Arc::new(dataset));
        let (progress, cancel, interrupted) = (watch::Sender::new(None), CancellationToken::new(), interruption()?);
        let watch = async {
            tokio::select! {
                () = interrupted => cancel.cancel(),
                () = show_progress(progress.subscribe(), &options) => {}
            }
            std::future::pending().await
        };
        let (threads, (_cores, share)) = (self.threads.most(), watch::channel(self.threads.most()));
        let allowance =
            Allowance { started: Instant::now(), memory_mb: self.solve_memory_mb, gives_way: false, threads, share };
        let solved = tokio::select! {
            solved = child::solve(dataset.clone(), options.clone(), allowance, &progress, &cancel) => solved?,
            never = watch => never,
        };
        let report = solved.report.ok_or_else(|| system("Stopped before the first guide."))?;

        // The result is printed first, so that a file that cannot be written does not lose it.
        let text = preamble + &table::report(&report, &options);
        let status = self.common.conclude(&report, &text, &report.guide.coverage, &report.warnings)?;
        let mut record = Record { origin, teeth: Arc::unwrap_or_clone(dataset).teeth, options, report };
        if self.without_ids {
            record.remove_ids();
        }
        for (export, path) in exports {
            save(&path, &record.with_guide(None, |subject| export.write(subject, self.batch_g, Form::Document))?)?;
        }
        Ok(status)
    }
}

/// Draws on a terminal only, and clears itself when dropped.
async fn show_progress(progress: watch::Receiver<Option<Progress>>, options: &Options) {
    let style = ProgressStyle::with_template("{elapsed:>4} [{bar:20}] {wide_msg}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new((1000.0 * options.time_limit_s) as u64).with_style(style.progress_chars("=> "));
    let whom = if options.design_for == Audience::Sample { "these teeth" } else { "the smoothed population" };
    loop {
        bar.set_position(bar.elapsed().as_millis() as u64);
        bar.set_message(match *progress.borrow() {
            Some(Progress { value: Some(value), bound: Some(bound), total_weight: Some(total), .. }) => {
                format!(
                    "{} of {whom} matched, at most {} possible",
                    percent(100.0 * value / total),
                    percent(100.0 * bound / total)
                )
            }
            Some(Progress { value: Some(value), bound: Some(bound), .. }) if options.target_percent.is_some() => {
                format!("{value} tabs are enough, at least {bound} are needed")
            }
            Some(Progress { value: Some(value), bound: Some(bound), .. }) => {
                format!("mean ΔE {value:.3}, at least {bound:.3}")
            }
            _ => "looking for a first guide".into(),
        });
        tokio::time::sleep(Duration::from_millis(100)).await;
    }
}

/// The kind of export is told from the file's name.
fn export_path(text: &str) -> Result<(Export, PathBuf), String> {
    let path = Path::new(text);
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let ends_alike = |export: &Export| {
        export.file_name().rsplit_once('.').is_some_and(|(_, extension)| name.ends_with(&format!(".{extension}")))
    };
    let is_named = |export: &Export| export.file_name().split_once('.').is_some_and(|(stem, _)| name.contains(stem));
    let fitting = || Export::ALL.into_iter().filter(ends_alike);
    let export = fitting().find(is_named).or_else(|| fitting().next().filter(|_| !name.ends_with(".csv")));
    export
        .map(|export| (export, path.into()))
        .ok_or_else(|| format!("name it like one of {}", Export::ALL.map(Export::file_name).join(", ")))
}

/// Without ceramics there is nothing to mix, so a name that merely holds the word is a report's.
fn settled((export, path): (Export, PathBuf), options: &Options) -> (Export, PathBuf) {
    let is_exact = path.file_name().is_some_and(|name| name.eq_ignore_ascii_case(export.file_name()));
    let is_report = export == Export::MixingHtml && options.ceramics.is_none() && !is_exact;
    (if is_report { Export::ReportHtml } else { export }, path)
}
