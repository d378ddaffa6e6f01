//! Observations guides that already exist.

use serde::Serialize;
use utoipa::ToSchema;

use super::figures::{
    AsMade, AsPicked, NearestTabs, Outlook, Picks, Review, Rival, Study, TabReport, tabs,
};
use super::words::paper::PaperTable;
use super::words::study::{self, Line};
use super::words::{finished, warnings, wording};
use crate::budget::Budget;
use crate::color::Conditions;
use crate::dataset::{Dataset, Repeats};
use crate::fault::{Code, Fault};
use crate::lab::FinishedGuide;
use crate::request::Scoring;
use crate::score::{Assessment, Coverage, Match};
use crate::shade::{Errors, Matching, guides};
use crate::warning::Warning;

/// The most pairs of a tooth and a tab. An evaluation is answered at once, so it must stay short.
const MOST_PAIRS: usize = 30_000_000;
const MOST_PICKED_TABS: usize = 200;
/// The summary names the tab for each of so many teeth of one patient.
const MOST_TEETH_IN_WORDS: usize = 8;

#[derive(Serialize, ToSchema)]
pub struct Evaluation {
    /// The result in plain words.
    pub summary: String,
    #[schema(example = "vita-classical")]
    pub guide: String,
    pub provenance: Option<String>,
    pub options: Matching,
    #[serde(flatten)]
    pub outlook: Outlook,
    /// About how many patients in all would make the intervals half as wide.
    pub patients_to_halve: Option<usize>,
    /// One for each guide of `compare`.
    pub comparisons: Vec<Rival>,
    /// What was done, as a paragraph for a paper.
    pub methods: String,
    /// In the guide's own order.
    pub tabs: Vec<TabReport>,
    pub coverage: Coverage,
    /// The figures of `coverage` that papers print, as text.
    pub paper_table: PaperTable,
    /// With `mixing_error`: if the tabs are targets that are still to be fired.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub as_made: Option<AsMade>,
    /// With `picking_error` or `reading_error`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub as_picked: Option<AsPicked>,
    /// With `picked_column`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub picks: Option<Picks>,
    /// For a finished guide, and teeth of at least 30 people.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub review: Option<Review>,
    /// In the order of the teeth.
    pub matches: Vec<Match>,
    /// For up to 32 teeth, as of one patient: the three nearest tabs of each. Otherwise empty.
    pub nearest_tabs: Vec<NearestTabs>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub repeats: Option<Repeats>,
    /// Those of the teeth.
    pub conditions: Conditions,
    pub warnings: Vec<Warning>,
}

impl Evaluation {
    /// The main guide may be a `finished` one.
    pub fn new(
        dataset: &Dataset,
        scoring: &Scoring,
        finished: Option<&FinishedGuide>,
    ) -> Result<Self, Fault> {
        refuse_too_much(dataset, scoring)?;
        let Scoring { ref guide, ref compare, matching, errors: stated } = *scoring;
        let (teeth, repeats) = (&dataset.teeth, dataset.reading.repeats.as_ref());
        let is_one_patient = teeth.len() <= MOST_TEETH_IN_WORDS
            && teeth.iter().all(|it| it.patient == teeth[0].patient);
        let is_at_chair =
            teeth.len() == 1 || is_one_patient && (finished.is_some() || repeats.is_some());
        // A finished guide is read and picked as its design assumed, unless the request says
        // otherwise.
        let assumed = finished
            .and_then(|guide| guide.design.as_ref())
            .map(|design| design.errors)
            .unwrap_or_default();
        let errors = if stated.are_stated() || is_at_chair {
            stated
        } else {
            Errors { mixing_error: None, ..assumed }
        };
        let study = Study::new(dataset, matching, errors);
        let tabs = tabs::with_distinct_names(guide.tabs.clone());
        let assessment = Assessment::new(teeth, &tabs, matching);
        let (coverage, making) = (assessment.coverage_in_full(), study.making(&assessment));
        let (outlook, as_picked) = study.score(&making, &assessment, &coverage);
        let comparisons: Vec<Rival> =
            compare.iter().map(|guide| study.rival(guide, &assessment)).collect();
        let reading_error =
            errors.reading_error.or(repeats.map(|it| it.error_of_means)).or(assumed.reading_error);
        let nearest_tabs =
            NearestTabs::of_few(&assessment, Errors { reading_error, ..errors }.instrument());

        let mut warnings = dataset.warnings.clone();
        warnings.extend(
            scoring
                .guides()
                .flat_map(|guide| warnings::of_scored(guide, &dataset.reading.conditions)),
        );
        warnings.extend(warnings::of_instrument(&study.truth, errors));
        warnings.extend(warnings::unknown_picks(&assessment));
        if dataset.reading.columns.picked.is_some()
            && teeth.iter().all(|tooth| tooth.picked.is_none())
        {
            warnings
                .push(Warning::new("no_picks", "The column that `picked_column` names is empty."));
        }
        let review = finished.map(|guide| Review::new(dataset, guide, matching));
        if let Some(Err(why)) = review.as_ref().filter(|_| nearest_tabs.is_empty()) {
            warnings.push(Warning::new("no_review", format!("The guide was not reviewed: {why}.")));
        }
        let others = comparisons.iter().map(|rival| &rival.comparison);
        let mut evaluation = Self {
            summary: String::new(),
            guide: guide.name.clone(),
            provenance: guide.provenance.clone(),
            options: matching,
            outlook,
            patients_to_halve: study.patients_to_halve(),
            methods: study::methods(dataset, scoring, errors, study.patients.as_ref()),
            tabs: tabs::report(&assessment, &[]),
            paper_table: PaperTable::new(guides::title(&guide.name), &coverage, others, matching),
            as_made: errors.mixing_error.map(|_| making.as_made(&Budget::endless())),
            as_picked,
            picks: Picks::new(&assessment),
            review: review.and_then(Result::ok),
            matches: assessment.matches(),
            repeats: dataset.reading.repeats.clone(),
            conditions: dataset.reading.conditions.clone(),
            comparisons,
            coverage,
            nearest_tabs,
            warnings,
        };
        evaluation.summary = evaluation.in_words(errors, is_at_chair);
        Ok(evaluation)
    }

    /// The main guide first.
    pub fn lines(&self) -> Vec<Line<'_>> {
        let (picked, made) = (self.as_picked.as_ref(), self.as_made.as_ref());
        let percent = picked
            .map(|it| it.percent)
            .or(made.map(|it| it.percent))
            .unwrap_or(self.coverage.percent);
        let main = Line {
            name: &self.guide,
            tabs: self.tabs.len(),
            percent,
            outlook: &self.outlook,
            difference: None,
        };
        let others =
            self.comparisons.iter().map(|Rival { comparison, outlook, difference }| Line {
                name: &comparison.name,
                tabs: comparison.tab_count,
                percent: comparison.percent(),
                outlook,
                difference: *difference,
            });
        [main].into_iter().chain(others).collect()
    }

    /// Where the figures of each built-in guide come from.
    pub fn sources(&self) -> impl Iterator<Item = String> {
        let others = self
            .comparisons
            .iter()
            .map(|rival| (&rival.comparison.name, &rival.comparison.provenance));
        let guides = [(&self.guide, &self.provenance)].into_iter().chain(others);
        guides.filter_map(|(name, source)| {
            Some(format!("{}: {}", guides::title(name), source.as_ref()?))
        })
    }

    /// A review has a figure for new patients of its own.
    fn in_words(&self, errors: Errors, is_at_chair: bool) -> String {
        let matched = wording::matched(self.tabs.len(), &self.coverage, self.options);
        let outlook = Some(&self.outlook).filter(|_| !is_at_chair && self.review.is_none());
        let coverage_error =
            outlook.and_then(|outlook| outlook.coverage_error).zip(self.patients_to_halve);
        // Beside the nearest tab's own chance, further shares would only confuse.
        let has_chance = is_at_chair && errors.instrument().is_some();
        let sentences = [
            is_at_chair.then(|| finished::nearest(&self.nearest_tabs)),
            self.review.as_ref().map(finished::review),
            Some(if self.review.is_some() {
                format!("With exact picks, {matched}")
            } else {
                matched
            })
            .filter(|_| !(is_at_chair && self.coverage.teeth == 1)),
            self.as_made.as_ref().filter(|_| !has_chance).map(wording::as_made),
            self.as_picked
                .as_ref()
                .filter(|it| !(has_chance && it.is_by_instrument()))
                .map(wording::as_picked),
            outlook
                .and_then(|outlook| outlook.expected.as_ref())
                .map(|expected| study::expected(expected, errors)),
            coverage_error.map(|(error, patients)| study::coverage_error(error, patients)),
            self.picks.as_ref().map(wording::picks),
        ];
        Vec::from_iter(
            sentences.into_iter().flatten().chain(self.comparisons.iter().map(study::difference)),
        )
        .join(" ")
    }
}

fn refuse_too_much(dataset: &Dataset, scoring: &Scoring) -> Result<(), Fault> {
    let (teeth, tabs) = (dataset.teeth.len(), scoring.tab_count());
    let has_picks =
        scoring.errors.of_picker().is_some() || dataset.reading.columns.picked.is_some();
    let why = if teeth * tabs > MOST_PAIRS {
        format!(
            "{teeth} teeth against {tabs} tabs is more than {MOST_PAIRS} comparisons. Send fewer \
             at a time."
        )
    } else if has_picks && scoring.guides().any(|guide| guide.tabs.len() > MOST_PICKED_TABS) {
        format!("Picks are simulated for guides of at most {MOST_PICKED_TABS} tabs.")
    } else {
        return Ok(());
    };
    Err(Code::TooLarge.because(why))
}
