//! How well a set of tabs serves a set of teeth.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::fit::{Fit, distance, percent_of, weight};
use super::sets::in_fixed_order;
use super::statistics::{Differences, Share, standard_deviation};
use crate::color::within;
use crate::fault::percent;
use crate::shade::{Matching, Tab, Tooth};

const MOST_UNCOVERED: usize = 1000;
const MOST_GROUPS: usize = 200;

/// Percentages, means and percentiles are weighted. `teeth` and `covered` count rows.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct Coverage {
    #[schema(example = 520)]
    pub teeth: usize,
    #[schema(example = 410)]
    pub covered: usize,
    pub total_weight: f64,
    pub covered_weight: f64,
    #[schema(example = 78.85)]
    pub percent: f64,
    /// The mean ΔE from a tooth to its nearest tab, known in the literature as the coverage error.
    #[schema(example = 3.2)]
    pub mean_delta_e: f64,
    /// With n − 1. Null for a single tooth.
    pub sd_delta_e: Option<f64>,
    pub mean_differences: Option<Differences>,
    pub median_delta_e: f64,
    pub p95_delta_e: f64,
    pub max_delta_e: f64,
    /// Teeth within `perceptibility`, at kL 1.
    pub imperceptible: Share,
    /// Teeth within `acceptability`, at kL 1.
    pub acceptable: Share,
    pub histogram: Vec<Bin>,
    /// The worst first, at most 1,000. The job's `matches` has them all.
    pub uncovered: Vec<Match>,
    /// By name; of more than 200, the largest.
    pub groups: Vec<Group>,
}

/// The teeth whose ΔE is above `from` and up to `to`. The first bin includes 0.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, ToSchema)]
pub struct Bin {
    pub from: f64,
    /// Null in a last bin that takes all the rest.
    pub to: Option<f64>,
    pub teeth: usize,
    pub percent: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct Group {
    /// Null for the teeth without a group.
    pub name: Option<String>,
    pub teeth: usize,
    pub covered: usize,
    /// Null if the group has no weight.
    pub percent: Option<f64>,
    pub mean_delta_e: Option<f64>,
    pub sd_delta_e: Option<f64>,
    pub mean_differences: Option<Differences>,
    pub imperceptible: Option<Share>,
    pub acceptable: Option<Share>,
}

/// A tooth and its nearest tab.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct Match {
    #[schema(example = "p1")]
    pub id: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub patient: Option<String>,
    #[schema(example = "T4")]
    pub tab: String,
    #[schema(example = 1.87)]
    pub delta_e: f64,
    pub covered: bool,
}

/// Each tooth with its nearest tab.
pub struct Assessment<'a> {
    pub tabs: Vec<Tab>,
    pub matching: Matching,
    /// In the fixed order of the teeth.
    pub fits: Vec<Fit<'a>>,
}

impl Coverage {
    /// All teeth as one group.
    pub fn as_group(&self) -> Group {
        Group {
            name: None,
            teeth: self.teeth,
            covered: self.covered,
            percent: Some(self.percent),
            mean_delta_e: Some(self.mean_delta_e),
            sd_delta_e: self.sd_delta_e,
            mean_differences: self.mean_differences,
            imperceptible: Some(self.imperceptible),
            acceptable: Some(self.acceptable),
        }
    }

    pub fn is_weighted(&self) -> bool {
        self.total_weight != self.teeth as f64 || self.covered_weight != self.covered as f64
    }

    /// "410 of these 520 teeth (78.8%)".
    pub fn in_words(&self) -> String {
        let teeth = if self.teeth == 1 {
            "this 1 tooth".into()
        } else {
            format!("these {} teeth", self.teeth)
        };
        let weighted = if self.is_weighted() { " by weight" } else { "" };
        format!("{} of {teeth} ({}{weighted})", self.covered, percent(self.percent))
    }
}

impl<'a> Assessment<'a> {
    pub fn new(
        teeth: impl IntoIterator<Item = &'a Tooth>,
        tabs: Vec<Tab>,
        matching: Matching,
    ) -> Self {
        let fit = |tooth| Fit::of(tooth, &tabs, matching);
        let fits = in_fixed_order(teeth).into_iter().map(fit).collect();
        Self { tabs, matching, fits }
    }

    pub fn teeth(&self) -> impl Iterator<Item = &'a Tooth> {
        self.fits.iter().map(|fit| fit.tooth)
    }

    /// The positions of the fits in the order of the rows, which is that of the teeth in memory.
    pub fn rows(&self) -> Vec<usize> {
        let mut rows = Vec::from_iter(0..self.fits.len());
        rows.sort_unstable_by_key(|&at| std::ptr::from_ref(self.fits[at].tooth));
        rows
    }

    pub fn by_row(&self) -> impl Iterator<Item = &Fit<'a>> {
        self.rows().into_iter().map(|at| &self.fits[at])
    }

    pub fn tab_name(&self, tab: usize) -> &str {
        self.tabs[tab].name.as_deref().unwrap_or_default()
    }

    pub fn matches(&self) -> Vec<Match> {
        self.by_row().map(|fit| self.describe(fit)).collect()
    }

    pub fn uncovered_teeth(&self) -> impl Iterator<Item = &'a Tooth> {
        self.fits.iter().filter(|fit| !fit.is_covered).map(|fit| fit.tooth)
    }

    /// The figures, without the lists of teeth and groups.
    pub fn coverage(&self) -> Coverage {
        let total_weight = weight(&self.fits);
        let covered = || self.fits.iter().filter(|fit| fit.is_covered);
        let [imperceptible, acceptable] = self.shares(&self.fits);
        let mut sorted = self.fits.clone();
        sorted.sort_by(|one, two| one.delta_e.total_cmp(&two.delta_e));
        Coverage {
            teeth: self.fits.len(),
            covered: covered().count(),
            total_weight,
            covered_weight: weight(covered()),
            percent: percent_of(weight(covered()), total_weight),
            mean_delta_e: distance(&self.fits) / total_weight,
            sd_delta_e: standard_deviation(&self.fits),
            mean_differences: Differences::mean(&self.fits, &self.tabs),
            median_delta_e: median(&sorted, total_weight),
            p95_delta_e: percentile(&sorted, 0.95 * total_weight * (1.0 - 1e-12)),
            max_delta_e: sorted.last().map_or(0.0, |fit| fit.delta_e),
            imperceptible,
            acceptable,
            histogram: histogram(&sorted, self.matching.threshold, total_weight),
            uncovered: Vec::new(),
            groups: Vec::new(),
        }
    }

    pub fn coverage_in_full(&self) -> Coverage {
        let mut uncovered: Vec<&Fit> = self.fits.iter().filter(|fit| !fit.is_covered).collect();
        uncovered.sort_by(|one, two| two.delta_e.total_cmp(&one.delta_e));
        let uncovered =
            uncovered.into_iter().take(MOST_UNCOVERED).map(|fit| self.describe(fit)).collect();
        Coverage { uncovered, groups: self.groups(), ..self.coverage() }
    }

    /// The imperceptible and the acceptable. Thresholds are published for kL 1, whatever the job's.
    fn shares(&self, fits: &[Fit]) -> [Share; 2] {
        let Matching { metric, k_l, acceptability, .. } = self.matching;
        let standard = Matching { k_l: 1.0, ..self.matching };
        let refit = |&fit: &Fit<'_>| {
            if k_l == 1.0 { fit.delta_e } else { Fit::of(fit.tooth, &self.tabs, standard).delta_e }
        };
        let fits: Vec<Fit> = fits.iter().map(|fit| Fit { delta_e: refit(fit), ..*fit }).collect();
        [self.matching.visible(), acceptability.unwrap_or(metric.acceptable())]
            .map(|threshold| Share::of(&fits, threshold))
    }

    fn describe(&self, fit: &Fit) -> Match {
        Match {
            id: fit.tooth.id.clone(),
            patient: fit.tooth.patient.clone(),
            tab: self.tab_name(fit.tab).into(),
            delta_e: fit.delta_e,
            covered: fit.is_covered,
        }
    }

    fn groups(&self) -> Vec<Group> {
        if self.teeth().all(|tooth| tooth.group.is_none()) {
            return Vec::new();
        }
        let mut members = BTreeMap::<Option<&String>, Vec<Fit>>::new();
        self.fits
            .iter()
            .for_each(|fit| members.entry(fit.tooth.group.as_ref()).or_default().push(*fit));
        let group = |(name, fits): (Option<&String>, Vec<Fit>)| {
            let (covered, total) = (
                fits.iter().filter(|fit| fit.is_covered),
                Some(weight(&fits)).filter(|&w| w > 0.0),
            );
            let [imperceptible, acceptable] =
                self.shares(&fits).map(|share| total.and(Some(share)));
            Group {
                name: name.cloned(),
                teeth: fits.len(),
                covered: covered.clone().count(),
                percent: total.map(|total| percent_of(weight(covered), total)),
                mean_delta_e: total.map(|total| distance(&fits) / total),
                sd_delta_e: standard_deviation(&fits),
                mean_differences: Differences::mean(&fits, &self.tabs),
                imperceptible,
                acceptable,
            }
        };

        let mut groups: Vec<Group> = members.into_iter().map(group).collect();
        groups.sort_by_key(|group| std::cmp::Reverse(group.teeth));
        groups.truncate(MOST_GROUPS);
        groups.sort_by(|one, two| one.name.cmp(&two.name));
        groups
    }
}

/// The least ΔE that teeth of this much weight stay within.
fn percentile(sorted: &[Fit], weight: f64) -> f64 {
    let mut running = 0.0;
    let reached = sorted.iter().find(|fit| {
        running += fit.tooth.weight;
        running >= weight
    });
    reached.or(sorted.last()).map_or(0.0, |fit| fit.delta_e)
}

/// Halfway between the two middle values where the weight divides evenly, as a spreadsheet has it.
fn median(sorted: &[Fit], total_weight: f64) -> f64 {
    [-1e-12, 1e-12]
        .map(|nudge| percentile(sorted, (0.5 + nudge) * total_weight))
        .iter()
        .sum::<f64>()
        / 2.0
}

/// The threshold is an edge between bins, so that each is wholly covered or wholly not.
fn histogram(sorted: &[Fit], threshold: f64, total_weight: f64) -> Vec<Bin> {
    const BINS_PER_THRESHOLD: f64 = 10.0;
    const MOST_BINS: usize = 30;
    let edge = |bin: usize| crate::color::tidy(threshold * bin as f64 / BINS_PER_THRESHOLD);
    let (mut bins, mut rest) = (Vec::new(), sorted);
    while !rest.is_empty() {
        let to = (bins.len() < MOST_BINS).then(|| edge(bins.len() + 1));
        let inside;
        (inside, rest) =
            rest.split_at(rest.partition_point(|fit| to.is_none_or(|to| within(fit.delta_e, to))));
        bins.push(Bin {
            from: edge(bins.len()),
            to,
            teeth: inside.len(),
            percent: percent_of(weight(inside), total_weight),
        });
    }
    bins
}
