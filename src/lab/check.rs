//! Compares the tabs that a lab fired with the targets that it aimed at.

use serde::Serialize;
use utoipa::ToSchema;

use super::design::Design;
use super::instrument::without_noise;
use super::next_move::NextMove;
use super::readings::FiredReading;
use crate::budget::Budget;
use crate::color::{Lab, Scatter};
use crate::fault::{counted, list, percent};
use crate::lab::{State, Target, Verdict, Weighed};
use crate::score::{Cohort, Coverage};
use crate::shade::{Errors, Ingredient, MOST_MIXING_ERROR, Matching, Tab, Tooth, other_conditions};
use crate::warning::Warning;

/// The mean miss of fewer has a standard error of about a fifth of itself, or more.
const FEW_TABS: usize = 5;

#[derive(Serialize, ToSchema)]
pub struct Check {
    /// The result in plain words.
    pub summary: String,
    /// Those that were fired, in the guide's order.
    pub tabs: Vec<FiredTab>,
    /// The names of those that were never fired, which count at their targets.
    pub not_measured: Vec<String>,
    /// Of the guide as it really is.
    pub coverage: Coverage,
    /// The coverage with every tab at its target.
    pub designed_percent: f64,
    /// The mean CIE76 ΔE of the fired tabs from their targets, to give the next design. Fixed tabs
    /// and slips are left out, and without any other it is null.
    #[schema(example = 1.3)]
    pub mixing_error: Option<f64>,
    /// The ends of a 95% interval for it.
    pub mixing_error_range: Option<[f64; 2]>,
    /// The mean CIE76 ΔE of one reading, if tabs were read several times. Verdicts and
    /// `mixing_error` allow for it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reading_error: Option<f64>,
    pub options: Matching,
    pub warnings: Vec<Warning>,
}

#[derive(Serialize, ToSchema)]
pub struct FiredTab {
    #[schema(example = "T4")]
    pub name: String,
    /// As measured.
    #[serde(flatten)]
    pub color: Lab,
    pub target: Lab,
    /// By the job's formula.
    pub delta_e: f64,
    #[schema(example = "too dark, too yellow")]
    pub direction: String,
    /// How many more teeth would be matched if this tab alone were remade on target, and their
    /// percentage by weight. Negative if the miss happens to suit these teeth.
    pub remake_gains_teeth: i64,
    pub remake_gains_percent: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub recipe: Option<Vec<Ingredient>>,
    /// A recipe that is expected to come nearer, by what all firings have taught.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub corrected_recipe: Option<Vec<Ingredient>>,
    /// The ΔE to expect of that, by the job's formula.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub corrected_delta_e: Option<f64>,
    pub verdict: Verdict,
    #[schema(example = "It is as close as firing again will get it.")]
    pub reason: &'static str,
    /// The number of the firing that this tab is from.
    pub firing: usize,
    /// That of an earlier one in which it came clearly closer.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub better_firing: Option<usize>,
}

impl Check {
    pub fn new(state: &State) -> Self {
        let Design { teeth, conditions, basis, .. } = *state.design;
        let (matching, targets) = (basis.matching, state.targets);
        let as_fired = |target: &Target| {
            state.current(target).map_or(target.as_tab(), |it| it.measured.tab.clone())
        };
        let real: Vec<Tab> = targets.iter().map(as_fired).collect();
        let cohort = Cohort::new(teeth, basis.with(Errors::default()));
        let count =
            |tabs: Vec<Tab>| cohort.score(&cohort.assess(tabs), &Budget::endless()).coverage;
        let coverage = count(real.clone());
        let matches = |tooth: &Tooth| {
            real.iter().filter(|tab| matching.matches(tooth.color, tab.color)).count()
        };
        let match_counts: Vec<usize> = teeth.iter().map(matches).collect();

        let describe = |(target, next): (&Target, &NextMove)| {
            let (reading, (verdict, reason)) = (state.current(target)?, next.verdict?);
            let color = reading.measured.tab.color;
            let (remake_gains_teeth, weight) =
                remake_gain(teeth, &match_counts, matching, color, target.color);
            Some(FiredTab {
                name: target.name.clone(),
                color,
                target: target.color,
                delta_e: reading.delta_e,
                direction: color.faults_against(target.color),
                remake_gains_teeth,
                remake_gains_percent: 100.0 * weight / coverage.total_weight,
                recipe: next.recipe.as_deref().map(Weighed::rounded),
                corrected_recipe: next.correction.as_ref().map(|advice| advice.recipe.clone()),
                corrected_delta_e: next.correction.as_ref().map(|advice| advice.expected_delta_e),
                verdict,
                reason,
                firing: reading.number,
                better_firing: state.better_than(reading).map(|better| better.number),
            })
        };
        let (misses, noises): (Vec<f64>, Vec<f64>) = mixing_misses(state).unzip();
        let mean = |figures: &[f64]| {
            (!figures.is_empty()).then(|| figures.iter().sum::<f64>() / figures.len() as f64)
        };
        let noise = mean(&noises).unwrap_or(0.0);
        let own = |miss: f64| without_noise(miss, noise * noise);
        let unfired = targets.iter().filter(|it| !it.is_fixed && state.current(it).is_none());
        let other_light = other_conditions(conditions, "the fired tabs", &real);
        let mut check = Self {
            summary: advice(state),
            tabs: targets.iter().zip(&state.moves).filter_map(describe).collect(),
            not_measured: unfired.map(|target| target.name.clone()).collect(),
            designed_percent: count(targets.iter().map(Target::as_tab).collect()).percent,
            mixing_error: mean(&misses).map(own),
            mixing_error_range: mean(&misses)
                .map(|mean| Scatter::range_of_mean(mean, misses.len()).map(own)),
            reading_error: state.instrument.error,
            options: matching,
            warnings: other_light.into_iter().chain(state.warnings()).collect(),
            coverage,
        };
        if !check.tabs.is_empty() {
            check.summary += &check.coverage_in_words();
            check.summary.extend(check.mixing_error_in_words(misses.len()));
        }
        check
    }

    fn coverage_in_words(&self) -> String {
        let unmeasured =
            if self.not_measured.is_empty() { "" } else { ", with the others at their targets" };
        format!(
            " As fired{unmeasured}, the nearest tab matches {} {}, where on target it would be {}.",
            self.coverage.in_words(),
            self.options.within(),
            percent(self.designed_percent)
        )
    }

    /// It rests on so many tabs.
    fn mixing_error_in_words(&self, tabs: usize) -> Option<String> {
        let (error, [low, high]) = self.mixing_error.zip(self.mixing_error_range)?;
        let advice = if error > MOST_MIXING_ERROR {
            "too far for an error of mixing, so see whether they belong to this guide".into()
        } else if tabs < FEW_TABS {
            let tabs = counted(tabs, "fired tab", "fired tabs");
            format!(
                "from {tabs} that is a rough figure, and your mixing error may be from {low:.1} \
                 to {high:.1}"
            )
        } else {
            "give that as the mixing error of your next design".into()
        };
        let subject = if self.reading_error.is_some() {
            "Without the instrument's error, the tabs"
        } else {
            "The tabs"
        };
        Some(format!(" {subject} miss by a mean ΔE of {error:.2} (CIE76): {advice}."))
    }
}

/// What to do next.
fn advice(state: &State) -> String {
    let (mut kept, mut remakes, mut unfired) = (0, Vec::new(), 0);
    for (target, next) in state.targets.iter().zip(&state.moves) {
        match next.verdict {
            Some((Verdict::Keep, _)) => kept += 1,
            Some((Verdict::Remake, _)) => remakes.push(target.name.clone()),
            None => unfired += usize::from(!target.is_fixed),
        }
    }
    let of_fired = match (kept, remakes.len()) {
        (0, 0) => return "No tab of this guide has been fired yet.".into(),
        (_, 0) => "Keep every tab that was fired".into(),
        (0, 2..) => "Remake every tab that was fired".into(),
        (0, _) => format!("Remake {}", list(remakes, 16)),
        _ => format!("Keep {}, and remake {}", counted(kept, "tab", "tabs"), list(remakes, 16)),
    };
    match unfired {
        0 => format!("{of_fired}."),
        _ => format!("{of_fired}; {} still to be fired.", counted(unfired, "tab is", "tabs are")),
    }
}

/// By CIE76, of the tabs that were mixed for this guide and whose readings can be believed. Each
/// comes with the instrument's error in it.
fn mixing_misses(state: &State) -> impl Iterator<Item = (f64, f64)> {
    let fired = state
        .targets
        .iter()
        .filter(|target| !target.is_fixed)
        .filter_map(|target| state.current(target));
    let miss = |FiredReading { target, measured, .. }: &FiredReading| {
        (target.color.euclidean(measured.tab.color), state.instrument.error_in(measured))
    };
    fired.filter(|reading| !reading.is_slip()).map(miss)
}

/// The teeth and the weight that are won, less those lost, when a tab moves from `fired` to
/// `target`.
fn remake_gain(
    teeth: &[Tooth],
    match_counts: &[usize],
    matching: Matching,
    fired: Lab,
    target: Lab,
) -> (i64, f64) {
    let (mut count, mut weight) = (0, 0.0);
    for (tooth, &matches) in teeth.iter().zip(match_counts).filter(|&(_, &matches)| matches <= 1) {
        let (was_matched, is_matched) =
            (matching.matches(tooth.color, fired), matching.matches(tooth.color, target));
        if matches == 0 && is_matched {
            (count, weight) = (count + 1, weight + tooth.weight);
        } else if was_matched && !is_matched {
            (count, weight) = (count - 1, weight - tooth.weight);
        }
    }
    (count, weight)
}
