//! Scores guides that already exist.

mod nearest;
mod picks;
mod ranking;
mod review;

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
use crate::score::{Assessment, Cohort, Match, Score};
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
    /// All guides, from the one that matches the most. Like every figure with an interval, it
    /// leaves out the teeth that a finished guide was made from.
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

    #[serde(skip_serializing_if = "Option::is_none")]
    pub repeats: Option<Repeats>,
    /// Those of the teeth.
    pub conditions: Conditions,
    pub warnings: Vec<Warning>,
}

/// Guides on one cohort.
struct Scores<'a> {
    assessments: Vec<Assessment<'a>>,
    score: Score,
    comparisons: Vec<Comparison>,
}

impl<'a> Scores<'a> {
    fn of(cohort: &Cohort<'a>, guides: &[NamedGuide]) -> Self {
        let assess =
            |guide: &NamedGuide| cohort.assess(tabs::with_distinct_names(guide.tabs.clone()));
        let assessments = Vec::from_iter(guides.iter().map(assess));
        let compare = |(guide, other): (&NamedGuide, &Assessment)| Comparison {
            difference: cohort.difference(other, &assessments[0]),
            ..Comparison::new(guide, cohort.score(other, &Budget::endless()))
        };
        let comparisons = guides.iter().zip(&assessments).skip(1).map(compare).collect();
        Self { score: cohort.score(&assessments[0], &Budget::endless()), comparisons, assessments }
    }

    /// Counts are always of all teeth. Only the figures with intervals stay those of the new ones.
    fn lend_counts(self, score: &mut Score, comparisons: &mut [Comparison]) -> Vec<Assessment<'a>> {
        let others = comparisons
            .iter_mut()
            .zip(self.comparisons)
            .map(|(new, all)| (&mut new.score, all.score));
        for (new, all) in std::iter::once((score, self.score)).chain(others) {
            (new.coverage, new.as_made, new.as_picked) = (all.coverage, all.as_made, all.as_picked);
        }
        self.assessments
    }
}

impl<'a> Study<'a> {
    pub fn new(dataset: &'a Dataset, scoring: &Scoring) -> Result<Self, Fault> {
        refuse_too_much(dataset, scoring)?;
        let (Scoring { basis, guides, finished }, reading) = (scoring, &dataset.reading);
        let all = Cohort::new(&dataset.teeth, *basis);
        let mut new = all.teeth.clone();
        for guide in guides {
            new = guide.fingerprints.unseen(&new);
        }
        let left_out = all.teeth.len() - new.len();
        let of_new = || Cohort::new(new, *basis).of_new_patients(reading.grouping.by);
        // With too few new patients, the guides are only counted.
        let (cohort, beside) = match (left_out > 0).then(of_new) {
            None => (all.of_new_patients(reading.grouping.by), None),
            Some(new) if new.patients.is_none() => (all, None),
            Some(new) => (new, Some(all)),
        };
        let Scores { assessments, mut score, mut comparisons } = Scores::of(&cohort, guides);
        let shared = scoring.shared_basis();
        let scores = std::iter::once(&score).chain(comparisons.iter().map(|other| &other.score));
        let ranking = ranking::ranking(guides, scores, shared.errors.are_none());
        let assessments = match &beside {
            Some(all) => Scores::of(all, guides).lend_counts(&mut score, &mut comparisons),
            None => assessments,
        };
        let (main, all) = (&assessments[0], beside.as_ref().unwrap_or(&cohort));

        let measured = reading.repeats.as_ref().map(|repeats| repeats.error_of_means);
        let instrument =
            Errors { reading_error: basis.errors.reading_error.or(measured), ..basis.errors }
                .instrument();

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
        let review = finished
            .as_ref()
            .filter(|guide| guide.design.is_some() && cohort.patients.is_some())
            .map(|guide| Review::new(guide, &cohort, &score, left_out, reading.repeats.as_ref()));
        if let Some(Err(why)) = &review {
            warnings.push(Warning::new("no_review", format!("The guide was not reviewed: {why}.")));
        }
        if !matches!(review, Some(Ok(_))) {
            warnings.extend(warnings::teeth_left_out(left_out, beside.is_some()));
        }
        if cohort.patients.is_some() {
            warnings.extend(warnings::teeth_unknown(guides.iter().map(|it| &it.fingerprints)));
        }

        let titles =
            Vec::from_iter(guides.iter().map(|guide| guides::title(&guide.name).to_owned()));
        let paper_table =
            tables::paper(&titles[0], &score.coverage, &comparisons, basis.matching).to_text();
        let mut evaluation = Evaluation {
            summary: String::new(),
            ranking,
            guide: guides[0].name.clone(),
            provenance: guides[0].provenance.clone(),
            options: *basis,
            // An interval narrows with the root of the number of patients.
            patients_to_halve: cohort.patients.as_ref().map(|patients| 4 * patients.sets.len()),
            methods: methods::of_study(
                dataset,
                scoring,
                cohort.patients.as_ref(),
                all.teeth.len() - cohort.teeth.len(),
            ),
            tabs: tabs::report(main, &[]),
            paper_table,
            picks: Picks::new(main, &all.truth),
            review: review.and_then(Result::ok),
            matches: main.matches(),

            repeats: reading.repeats.clone(),
            conditions: reading.conditions.clone(),
            score,
            comparisons,
            warnings,
        };
        evaluation.summary = evaluation.in_words(shared, nearest::in_words(main, instrument));
        Ok(Self { evaluation, guides: titles.into_iter().zip(assessments).collect() })
    }
}

impl Evaluation {
    fn in_words(&self, basis: Basis, of_one_patient: Option<String>) -> String {
        let (mut sentences, is_one_patient) = (Vec::new(), of_one_patient.is_some());
        if let Some(nearest) = of_one_patient {
            sentences.push(nearest);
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
            && self.review.is_none()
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
