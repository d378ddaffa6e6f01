//! Teeth on a basis, and the one function that scores a guide on them.

use std::collections::BTreeMap;

use super::coverage::{Assessment, Coverage, Group};
use super::figures::{AsMade, AsPicked, GroupScore, Score};
use super::intervals::{Interval, Observations};
use super::patients::Patients;
use super::population::{Population, TrueColors};
use super::sets::in_fixed_order;
use super::simulator::{PICKS, Simulator, ToothScore};
use crate::budget::Budget;
use crate::color::Lab;
use crate::grouping::GroupedBy;
use crate::shade::{Basis, Errors, Expected, Tab, Tooth, fired_first};

/// With fewer, the spread between patients is a guess.
const FEWEST_PATIENTS: f64 = 5.0;

/// Teeth that guides are scored on, and what all those scores rest on.
pub struct Cohort<'a> {
    /// In their fixed order.
    pub teeth: Vec<&'a Tooth>,
    pub basis: Basis,
    pub truth: TrueColors,
    /// If the teeth stand for new patients. Scores then have intervals.
    pub patients: Option<Patients<'a>>,
}

impl<'a> Cohort<'a> {
    /// For guides that were made from these teeth, or that are only to be counted on them.
    pub fn new(teeth: impl IntoIterator<Item = &'a Tooth>, basis: Basis) -> Self {
        let teeth = in_fixed_order(teeth);
        let truth = TrueColors::behind(teeth.iter().copied(), basis.errors.instrument());
        Self { teeth, basis, truth, patients: None }
    }

    /// For guides that were made without these teeth.
    pub fn of_new_patients(self, grouped_by: GroupedBy) -> Self {
        let patients = Patients::at_least(FEWEST_PATIENTS, self.teeth.clone(), grouped_by).ok();
        Self { patients, ..self }
    }

    /// Finds each tooth's nearest tab.
    pub fn assess(&self, tabs: Vec<Tab>) -> Assessment<'a> {
        Assessment::new(self.teeth.iter().copied(), tabs, self.basis.matching)
    }

    /// The count is always made. What the `budget` does not allow for rests on fewer teeth or
    /// picks, and says so.
    pub fn score(&self, guide: &Assessment, budget: &Budget) -> Score {
        let errors = self.basis.for_tabs(&guide.tabs).errors;
        let (colors, fired) = fired_first(&guide.tabs);
        let with_errors = |errors: Errors, budget: &Budget| {
            self.by_tooth(&self.teeth, (&colors, fired), errors, PICKS, budget)
        };
        let for_picks = budget.share(if errors.kiln().is_some() { 0.5 } else { 1.0 }).apart();
        let picked = errors.affect_picks().then(|| with_errors(errors, &for_picks));
        let made = errors.kiln().map(|_| with_errors(errors.as_made(), budget));
        let exact = Vec::from_iter(guide.fits.iter().map(|fit| Some(fit.score())));
        let in_the_end = picked.as_ref().or(made.as_ref()).unwrap_or(&exact);

        let coverage = guide.coverage_in_full();
        let groups = self.groups(&coverage, in_the_end);
        let as_made = made.as_deref().map(|scores| AsMade {
            mixing_error: errors.mixing_error.unwrap_or_default(),
            percent: self.mean(scores).percent(),
            sampled_teeth: Some(scores.iter().flatten().count())
                .filter(|&count| count < scores.len()),
            new_patients: None,
        });
        let as_picked = picked.as_deref().map(|scores| self.mean(scores)).map(|mean| AsPicked {
            picking_error: errors.of_picker().unwrap_or_default(),
            reading_error: errors.instrument().and(errors.reading_error),
            percent: mean.percent(),
            mean_delta_e: mean.delta_e,
            new_patients: None,
            groups: groups.clone(),
            is_rough: for_picks.has_cut_work(),
        });
        let matched = self.observe(|tooth| Some(in_the_end[tooth]?.probability));
        let expected = matched.and_then(|matched| self.share_with_ends(&matched));
        let coverage_error =
            self.observe(|tooth| Some(guide.fits[tooth].delta_e)).map(|it| it.mean_with_interval());
        Score {
            expected: expected.map(|figures| Expected::new(figures, errors)),
            coverage,
            coverage_error: coverage_error
                .map(|error| Interval { low: error.low.max(0.0), ..error }),
            as_made,
            as_picked,
            groups,
        }
    }

    /// How each of some `teeth` does with a guide, whose first tabs exist already.
    pub fn by_tooth(
        &self,
        teeth: &[&Tooth],
        (guide, fired): (&[Lab], usize),
        errors: Errors,
        picks: usize,
        budget: &Budget,
    ) -> Vec<Option<ToothScore>> {
        let truth = if errors.instrument().is_some() { &self.truth } else { &TrueColors::AS_READ };
        truth.scores(
            Simulator { picks, ..Simulator::new(self.basis.with(errors)) },
            teeth,
            guide,
            fired,
            budget,
        )
    }

    /// The mean ΔE of one guide minus that of another, tooth by tooth.
    pub fn difference(&self, one: &Assessment, other: &Assessment) -> Option<Interval> {
        let differences =
            self.observe(|tooth| Some(one.fits[tooth].delta_e - other.fits[tooth].delta_e))?;
        Some(differences.mean_with_interval())
    }

    fn observe(&self, figure: impl Fn(usize) -> Option<f64>) -> Option<Observations> {
        Some(self.patients.as_ref()?.observe(|_| (), figure).pop_first()?.1)
    }

    fn mean(&self, scores: &[Option<ToothScore>]) -> ToothScore {
        ToothScore::mean(self.teeth.iter().map(|tooth| tooth.weight).zip(scores.iter().copied()))
            .unwrap_or_default()
    }

    /// A percentage, and the ends of its 95% interval.
    fn share_with_ends(&self, matched: &Observations) -> Option<[f64; 3]> {
        let size = Some(matched.effective_size()).filter(|&size| size > FEWEST_PATIENTS - 1e-6)?;
        let (low, high) = matched
            .interval(matched.share(), matched.small_sample_factor() * self.truth.widening());
        let (below, above) = self.truth.allowance(size);
        Some(
            [matched.share(), low - below, high + above].map(|share| 100.0 * share.clamp(0.0, 1.0)),
        )
    }

    /// For those groups of the `coverage` that have a weight.
    fn groups(&self, coverage: &Coverage, scores: &[Option<ToothScore>]) -> Vec<GroupScore> {
        if coverage.groups.is_empty() {
            return Vec::new();
        }
        let mut members = BTreeMap::<_, Vec<_>>::new();
        for (tooth, &score) in self.teeth.iter().zip(scores) {
            members.entry(&tooth.group).or_default().push((tooth.weight, score));
        }
        let probability = |tooth: usize| Some(scores[tooth]?.probability);
        let matched = self
            .patients
            .as_ref()
            .map(|patients| patients.observe(|tooth| &tooth.group, probability));
        let group = |Group { name, .. }: &Group| {
            let mean = ToothScore::mean(members.get(name)?.iter().copied())?;
            let ends =
                matched.as_ref().and_then(|matched| self.share_with_ends(matched.get(name)?));
            let (low, high) = ends.map(|[_, low, high]| (low, high)).unzip();
            Some(GroupScore {
                name: name.clone(),
                percent: mean.percent(),
                low,
                high,
                mean_delta_e: mean.delta_e,
            })
        };
        coverage.groups.iter().filter_map(group).collect()
    }
}

/// The percentage of the teeth's smoothed population that each guide matches. Unlike a count, it
/// does not favor a guide for being made from these teeth.
pub fn on_population<'a, const N: usize>(
    teeth: impl IntoIterator<Item = &'a Tooth>,
    basis: Basis,
    guides: [&[Tab]; N],
    budget: &Budget,
) -> [f64; N] {
    let weighty = in_fixed_order(teeth.into_iter().filter(|tooth| tooth.weight > 0.0));
    let population = Population::behind(&weighty, basis.errors.instrument());
    let points = population.points(basis.matching.cell_size(population.landmark()));
    guides.map(|tabs| {
        let (colors, fired) = fired_first(tabs);
        Simulator::new(basis).mean_score(&points, &colors, fired, budget).percent()
    })
}
