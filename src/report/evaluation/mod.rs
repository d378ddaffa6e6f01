//! Scores guides that already exist.

mod nearest;
mod picks;
mod ranking;
mod review;

pub use nearest::NearestTabs;
pub use picks::Picks;
pub use ranking::Rank;
pub use review::Review;

use serde::Serialize;
use utoipa::ToSchema;

use self::picks::unknown_picks;
use super::figures::{Comparison, TabReport, tabs};
use super::table::TextTable;
use super::tables;
use super::words::summary::{self, MOST_SENTENCES};
use super::words::{methods, warnings};
use crate::budget::Budget;
use crate::color::Conditions;
use crate::fault::{Code, Fault};
use crate::import::{Dataset, Repeats};
use crate::request::Scoring;
use crate::score::{Assessment, Cohort, Match, Score, sets_of};
use crate::shade::{Basis, Errors, NamedGuide, guides, of_scored};
use crate::warning::Warning;

/// The most pairs of a tooth and a tab. An evaluation is answered at once, so it must stay short.
const MOST_PAIRS: usize = 30_000_000;
const MOST_PICKED_TABS: usize = 200;

/// An evaluation, with what it was counted from.
pub struct Study<'a> {
    pub evaluation: Evaluation,
    /// Each guide by its title, the main one first.
    pub guides: Vec<(String, Assessment<'a>)>,
}

#[derive(Serialize, ToSchema)]
pub struct Evaluation {
    /// The result in plain words.
    pub summary: String,
    /// All guides, from the one that matches the most.
    pub ranking: Vec<Rank>,
    #[schema(example = "vita-classical")]
    pub guide: String,
    pub provenance: Option<String>,
    /// What every figure rests on.
    pub options: Basis,
    #[serde(flatten)]
    pub score: Score,
    /// About how many patients in all would make the intervals half as wide.
    pub patients_to_halve: Option<usize>,
    /// One for each guide of `compare`.
    pub comparisons: Vec<Comparison>,
    /// What was done, as a paragraph for a paper.
    pub methods: String,
    /// In the guide's own order.
    pub tabs: Vec<TabReport>,
    /// The figures of `coverage` that papers print.
    pub paper_table: TextTable,
    /// With `picked_column`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub picks: Option<Picks>,
    /// For a finished guide with a figure of its own, on its own basis and teeth of at least 30
    /// people.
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

impl<'a> Study<'a> {
    pub fn new(dataset: &'a Dataset, scoring: &Scoring) -> Result<Self, Fault> {
        refuse_too_much(dataset, scoring)?;
        let (Scoring { basis, guides, finished }, reading) = (scoring, &dataset.reading);
        let cohort = Cohort::new(&dataset.teeth, *basis).of_new_patients(reading.grouping.by);
        let assess =
            |guide: &NamedGuide| cohort.assess(tabs::with_distinct_names(guide.tabs.clone()));
        let assessments = Vec::from_iter(guides.iter().map(assess));
        let (main, score) = (&assessments[0], cohort.score(&assessments[0], &Budget::endless()));
        let compare = |(guide, other): (&NamedGuide, &Assessment)| Comparison {
            difference: cohort.difference(other, main),
            ..Comparison::new(guide, cohort.score(other, &Budget::endless()))
        };
        let comparisons = Vec::from_iter(guides.iter().zip(&assessments).skip(1).map(compare));

        let measured = reading.repeats.as_ref().map(|repeats| repeats.error_of_means);
        let instrument =
            Errors { reading_error: basis.errors.reading_error.or(measured), ..basis.errors }
                .instrument();
        let is_one_patient = sets_of(dataset.teeth.iter()).count() == 1;

        let mut warnings = dataset.warnings.clone();
        warnings.extend(
            guides.iter().flat_map(|guide| of_scored(guide, &reading.conditions, basis.errors)),
        );
        warnings.extend(warnings::of_instrument(&cohort));
        warnings.extend(unknown_picks(main));
        if reading.columns.picked.is_some()
            && dataset.teeth.iter().all(|tooth| tooth.picked.is_none())
        {
            warnings
                .push(Warning::new("no_picks", "The column that `picked_column` names is empty."));
        }
        let promising =
            finished.as_ref().filter(|guide| guide.design.is_some() && cohort.patients.is_some());
        let review = promising.map(|guide| Review::new(dataset, *basis, &score, guide));
        if let Some(Err(why)) = &review {
            warnings.push(Warning::new("no_review", format!("The guide was not reviewed: {why}.")));
        }

        let scores = std::iter::once(&score).chain(comparisons.iter().map(|other| &other.score));
        let titles =
            Vec::from_iter(guides.iter().map(|guide| guides::title(&guide.name).to_owned()));
        let paper_table =
            tables::paper(&titles[0], &score.coverage, &comparisons, basis.matching).to_text();
        let shared = scoring.shared_basis();
        let mut evaluation = Evaluation {
            summary: String::new(),
            ranking: ranking::ranking(guides, scores, shared.errors.named().next().is_none()),
            guide: guides[0].name.clone(),
            provenance: guides[0].provenance.clone(),
            options: *basis,
            // An interval narrows with the root of the number of patients.
            patients_to_halve: cohort.patients.as_ref().map(|patients| 4 * patients.sets.len()),
            methods: methods::of_study(dataset, scoring, cohort.patients.as_ref()),
            tabs: tabs::report(main, &[]),
            paper_table,
            picks: Picks::new(main, &cohort.truth),
            review: review.and_then(Result::ok),
            matches: main.matches(),
            nearest_tabs: NearestTabs::of_few(main, instrument),
            repeats: reading.repeats.clone(),
            conditions: reading.conditions.clone(),
            score,
            comparisons,
            warnings,
        };
        evaluation.summary = evaluation.in_words(shared, is_one_patient);
        Ok(Self { evaluation, guides: titles.into_iter().zip(assessments).collect() })
    }
}

impl Evaluation {
    fn in_words(&self, basis: Basis, is_one_patient: bool) -> String {
        let mut sentences = Vec::new();
        if is_one_patient && !self.nearest_tabs.is_empty() {
            sentences.push(NearestTabs::in_words(&self.nearest_tabs));
        } else if self.comparisons.is_empty() {
            sentences.push(summary::headline(&self.score, self.tabs.len(), basis));
        } else {
            let ranks = Vec::from_iter(self.ranking.iter().map(Rank::in_words)).join(", then ");
            sentences.push(format!(
                "By the share of teeth that is matched {}, first comes {ranks}.",
                basis.in_words()
            ));
        }
        sentences.extend(self.review.as_ref().map(Review::in_words));
        sentences.extend(self.picks.as_ref().map(Picks::in_words));
        let is_count_told = self.score.expected.is_none() && basis.errors.are_none();
        if sentences.len() < MOST_SENTENCES
            && self.comparisons.is_empty()
            && !is_one_patient
            && !is_count_told
        {
            sentences.push(format!("The nearest tab matches {}.", self.score.coverage.in_words()));
        }
        sentences.join(" ")
    }
}

fn refuse_too_much(dataset: &Dataset, scoring: &Scoring) -> Result<(), Fault> {
    let (teeth, tabs) = (dataset.teeth.len(), scoring.tab_count());
    let has_picks =
        scoring.basis.errors.eye().is_some() || dataset.reading.columns.picked.is_some();
    let why = if teeth * tabs > MOST_PAIRS {
        format!(
            "{teeth} teeth against {tabs} tabs is more than {MOST_PAIRS} comparisons. Send fewer \
             at a time."
        )
    } else if has_picks && scoring.guides.iter().any(|guide| guide.tabs.len() > MOST_PICKED_TABS) {
        format!("Picks are simulated for guides of at most {MOST_PICKED_TABS} tabs.")
    } else {
        return Ok(());
    };
    Err(Code::TooLarge.because(why))
}
