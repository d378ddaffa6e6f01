//! Compares the tabs that people really picked with the nearest ones.

use serde::Serialize;
use utoipa::ToSchema;

use crate::budget::Budget;
use crate::color::{Lab, Scatter, Z_95, tidy, within};
use crate::score::{Assessment, Fit, Point, Simulator, distance, percent_of, weight};
use crate::shade::Tooth;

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
    /// 20.
    #[schema(example = 3.1)]
    pub picking_error: Option<f64>,
    /// The ends of a 95% interval for it, from ten picks or more.
    pub picking_error_range: Option<[f64; 2]>,
}

impl Picks {
    /// `None` if no tooth with a weight names one of the tabs.
    pub fn new(assessment: &Assessment) -> Option<Self> {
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

        let simulated = ERRORS.map(|error| simulate(assessment, &nearest, error));
        // Few picks seldom show the rare wide misses, so their own scatter counts only where it is
        // the greater.
        let curve = |side: f64| {
            simulated.map(|(mean, deviation)| mean + side * Z_95 * deviation.max(own_deviation))
        };
        let [low, high] = [1.0, -1.0].map(|side| error_with(&curve(side), least, mean));
        // A small error changes no pick at all, so picks that were all the nearest show none.
        let picking_error =
            if mean - least < 1e-9 { Some(0.0) } else { error_with(&curve(0.0), least, mean) };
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

    /// The teeth whose pick is no tab of the guide, each with that pick.
    pub fn unknown<'a>(assessment: &Assessment<'a>) -> Vec<(&'a Tooth, &'a str)> {
        let picks =
            assessment.teeth.iter().filter_map(|tooth| Some((tooth, tooth.picked.as_deref()?)));
        picks.filter(|(_, name)| tab_named(assessment, name).is_none()).collect()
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

/// The simulated picker's mean ΔE on these teeth, and its standard deviation from one round of
/// picks to the next.
fn simulate(assessment: &Assessment, fits: &[Fit], error: f64) -> (f64, f64) {
    let tabs: Vec<Lab> = assessment.tabs.iter().map(|tab| tab.color).collect();
    let (rounds, total) = ((PICKS / fits.len()).max(2), weight(fits));
    let repeated =
        |fit: &Fit| std::iter::repeat_n(Point { color: fit.tooth.color, weight: 1.0 }, rounds);
    let teeth: Vec<Point> = fits.iter().flat_map(repeated).collect();
    let usage = Simulator {
        eye: Some(Scatter::with_mean(error)),
        picks: teeth.len(),
        ..Simulator::faultless(assessment.matching)
    };
    let picks = Vec::from_iter(
        usage.scores(&teeth, &tabs, tabs.len(), &Budget::endless()).into_iter().flatten(),
    );
    let (mut mean, mut variance) = (0.0, 0.0);
    for (fit, picks) in fits.iter().zip(picks.chunks(rounds)) {
        let (share, own) = (
            fit.tooth.weight / total,
            picks.iter().map(|pick| pick.delta_e).sum::<f64>() / rounds as f64,
        );
        mean += share * own;
        variance += share.powi(2)
            * picks.iter().map(|pick| (pick.delta_e - own).powi(2)).sum::<f64>()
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
