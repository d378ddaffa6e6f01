//! Compares the tabs that people really picked with the nearest ones.

use std::collections::BTreeSet;

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use serde::Serialize;
use utoipa::ToSchema;

use crate::color::{Lab, Scatter, Z_95, tidy, within};
use crate::fault::{counted, list, quote};
use crate::score::{Assessment, Fit, Picker, Point, TrueColors, distance, percent_of, weight};

use crate::warning::Warning;

/// The simulated picker is tried with each of these errors.
const ERRORS: [f64; 15] =
    [0.0, 0.5, 1.0, 1.5, 2.0, 2.5, 3.0, 3.5, 4.0, 5.0, 6.0, 8.0, 11.0, 15.0, 20.0];
const PICKS: usize = 60_000;
/// With fewer picks, their mean is too far from normal for an interval.
const FEWEST_FOR_RANGE: usize = 10;

/// Of the teeth for which `picked_column` names a tab.
#[derive(Serialize, ToSchema)]
pub struct Picks {
    pub teeth: usize,
    /// Those that the picked tab matches, and the mean ΔE to it.
    pub percent: f64,
    pub mean_delta_e: f64,
    /// The same for the nearest tab, and how often that was the one picked.
    pub nearest_percent: f64,
    pub nearest_mean_delta_e: f64,
    pub agreement_percent: f64,
    /// The error with which the simulated picker has the same mean ΔE. Null if that would be above
    /// 20. Without a `reading_error`, it includes the instrument's.
    #[schema(example = 3.1)]
    pub picking_error: Option<f64>,
    /// The ends of a 95% interval for it, from ten picks or more.
    pub picking_error_range: Option<[f64; 2]>,
}

impl Picks {
    /// `None` if no tooth with a weight names one of the tabs.
    pub fn new(assessment: &Assessment, truth: &TrueColors) -> Option<Self> {
        let (mut nearest, mut picked) = (Vec::new(), Vec::new());
        for fit in assessment.fits.iter().filter(|fit| fit.tooth.weight > 0.0) {
            let Some(tab) = fit.tooth.picked.as_ref().and_then(|name| tab_named(assessment, name))
            else {
                continue;
            };
            let delta_e =
                assessment.matching.metric().delta_e(fit.tooth.color, assessment.tabs[tab].color);
            picked.push(Fit {
                tab,
                delta_e,
                is_covered: within(delta_e, assessment.matching.threshold),
                ..*fit
            });
            nearest.push(*fit);
        }
        let total = Some(weight(&picked)).filter(|&total| total > 0.0)?;
        let covered =
            |fits: &[Fit]| percent_of(weight(fits.iter().filter(|fit| fit.is_covered)), total);
        let pairs = || picked.iter().zip(&nearest);
        let (mean, least) = (distance(&picked) / total, distance(&nearest) / total);
        let residual = |(picked, nearest): (&Fit, &Fit)| {
            picked.tooth.weight * (picked.delta_e - nearest.delta_e - (mean - least)) / total
        };
        let own_deviation = pairs().map(|pair| residual(pair).powi(2)).sum::<f64>().sqrt();

        let behind = truth.points(nearest.iter().map(|fit| fit.tooth));
        let simulated = ERRORS.map(|error| simulate(assessment, &nearest, &behind, error));
        // Few picks seldom show the rare wide misses, so their own scatter counts only where it is
        // the greater.
        let curve = |side: f64| {
            simulated.map(|(mean, deviation)| mean + side * Z_95 * deviation.max(own_deviation))
        };
        // With a reading error, even a perfect eye often picks another tab than the nearest to the
        // reading.
        let flawless = simulated[0].0;
        let [low, high] = [1.0, -1.0].map(|side| error_with(&curve(side), flawless, mean));
        // A small error changes no pick at all, so picks that were all the nearest show none.
        let picking_error = if mean - flawless < 1e-9 {
            Some(0.0)
        } else {
            error_with(&curve(0.0), flawless, mean)
        };
        Some(Self {
            teeth: picked.len(),
            percent: covered(&picked),
            mean_delta_e: mean,
            nearest_percent: covered(&nearest),
            nearest_mean_delta_e: least,
            agreement_percent: percent_of(
                weight(pairs().filter(|(one, two)| one.tab == two.tab).map(|(fit, _)| fit)),
                total,
            ),
            picking_error,
            picking_error_range: low
                .zip(high)
                .filter(|_| picked.len() >= FEWEST_FOR_RANGE)
                .map(Into::into),
        })
    }

    pub fn in_words(&self) -> String {
        let advice = match (self.picking_error, self.picking_error_range) {
            (Some(error), Some([low, high])) => {
                format!("a picking error of {error:.1} ({low:.1} to {high:.1})")
            }
            (Some(error), None) => format!("a picking error of roughly {error:.1}"),
            (None, _) => {
                "too far for a picking error, so see whether the picks belong to this guide".into()
            }
        };
        format!(
            "The tabs that were picked miss by a mean ΔE of {:.2}, against {:.2} for the nearest, \
         which is {advice}.",
            self.mean_delta_e, self.nearest_mean_delta_e
        )
    }
}

/// People write "a3,5" for A3.5, and "2 M2" for 2M2.
fn tab_named(assessment: &Assessment, name: &str) -> Option<usize> {
    let tabs = || 0..assessment.tabs.len();
    let loosely = |name: &str| name.to_lowercase().replace(' ', "").replace(',', ".");
    tabs().find(|&tab| assessment.tab_name(tab) == name).or_else(|| {
        let alike: Vec<usize> =
            tabs().filter(|&tab| loosely(assessment.tab_name(tab)) == loosely(name)).collect();
        alike.first().copied().filter(|_| alike.len() == 1)
    })
}

/// The mean ΔE from these readings to a simulated picker's tabs, and its standard deviation from
/// one round of picks to the next. The picker looks at the true colors `behind` the readings, of
/// which each has as many.
fn simulate(assessment: &Assessment, fits: &[Fit], behind: &[Point], error: f64) -> (f64, f64) {
    let guide: Vec<Lab> = assessment.tabs.iter().map(|tab| tab.color).collect();
    let metric = assessment.matching.metric();
    let picker = Picker {
        metric,
        eye: Scatter::with_mean(error),
        kiln: None,
        guide: &guide,
        fired: guide.len(),
    };
    let (rounds, total) = ((PICKS / fits.len()).max(2), weight(fits));
    let truths = behind.chunks(behind.len() / fits.len());
    let seen = Vec::from_iter(
        truths.flat_map(|own| own.iter().cycle().take(rounds)).map(|point| point.color),
    );
    let picks = picker.picks(&seen, &mut Xoshiro256PlusPlus::seed_from_u64(1));

    let (mut mean, mut variance) = (0.0, 0.0);
    for (fit, picks) in fits.iter().zip(picks.chunks(rounds)) {
        let misses =
            Vec::from_iter(picks.iter().map(|&pick| metric.delta_e(fit.tooth.color, pick)));
        let (share, own) = (fit.tooth.weight / total, misses.iter().sum::<f64>() / rounds as f64);
        mean += share * own;
        variance += share.powi(2) * misses.iter().map(|miss| (miss - own).powi(2)).sum::<f64>()
            / (rounds - 1) as f64;
    }
    (mean, variance.sqrt())
}

/// The error at which `means`, one for each of the [`ERRORS`], rise above `mean`. A picker's excess
/// over the `least` mean grows about with the square of the error, so its root is interpolated.
fn error_with(means: &[f64], least: f64, mean: f64) -> Option<f64> {
    let excess = |mean: f64| {
        let excess = tidy(mean - least);
        excess.abs().sqrt().copysign(excess)
    };
    match means.iter().position(|&simulated| simulated > mean + 1e-9)? {
        0 => Some(0.0),
        above => {
            let (low, high) = (excess(means[above - 1]), excess(means[above]));
            let share = ((excess(mean) - low) / (high - low)).max(0.0);
            Some(ERRORS[above - 1] + (ERRORS[above] - ERRORS[above - 1]) * share)
        }
    }
}

pub fn unknown_picks(assessment: &Assessment) -> Option<Warning> {
    let picks = assessment.teeth().filter_map(|tooth| Some((tooth, tooth.picked.as_deref()?)));
    let unknown = Vec::from_iter(picks.filter(|(_, name)| tab_named(assessment, name).is_none()));
    let picks = BTreeSet::from_iter(unknown.iter().map(|&(_, pick)| pick));
    let finding = format!(
        "The guide does not have the tab that was picked for {}, so these picks are left out.",
        counted(unknown.len(), "tooth", "teeth")
    );
    let names = format!(
        "It lacks {}, and has {}.",
        list(picks.into_iter().map(quote), 30),
        list((0..assessment.tabs.len()).map(|tab| quote(assessment.tab_name(tab))), 30),
    );
    let cited = unknown.iter().map(|(tooth, _)| tooth.cited()).collect();
    let warning = Warning::new("unknown_picks", finding).about(cited).advising(&names, []);
    (!unknown.is_empty()).then_some(warning)
}
