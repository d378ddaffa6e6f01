//! A job's options, with every default filled in.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::palette::Palette;
use super::tab::{NamedGuide, Tab};
use crate::color::{Formula, Lab, Metric, Region, SLACK, Scatter, within};

pub const MOST_TABS: usize = 100;
/// The threshold for CIE76, as Cocking's article has it.
pub(super) const DEFAULT_THRESHOLD: f64 = 3.7;

/// What counts as a match.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, ToSchema)]
pub struct Matching {
    /// The largest ΔE that counts as a match.
    #[schema(example = 3.7)]
    pub threshold: f64,
    pub metric: Formula,
    /// CIEDE2000's lightness factor.
    #[schema(example = 1)]
    pub k_l: f64,
}

/// The options of a job as they were resolved. They can be posted again as they are.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct Options {
    /// Null when `target_percent` decides.
    #[schema(example = 10)]
    pub tabs: Option<usize>,
    pub target_percent: Option<f64>,
    pub curve: Option<TabRange>,
    #[serde(flatten)]
    pub matching: Matching,
    pub objective: Objective,
    pub design_for: Audience,
    pub validate: bool,
    #[schema(example = 1)]
    pub grid_step: f64,
    pub fixed_tabs: Vec<Tab>,
    pub candidates: Option<Vec<Tab>>,
    pub ceramics: Option<Vec<Tab>>,
    /// Null without `ceramics`.
    pub recipe_step: Option<usize>,
    pub recipe_ingredients: Option<usize>,
    /// The mean CIE76 ΔE by which a fired tab misses its target.
    pub mixing_error: Option<f64>,
    pub spacing: Option<Spacing>,
    pub compare: Vec<NamedGuide>,
    #[schema(example = 60)]
    pub time_limit_s: f64,
    #[serde(default)]
    pub gap_percent: f64,
    pub presolve: bool,
}

/// Counts of tabs, both ends included.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, ToSchema)]
pub struct TabRange {
    #[schema(minimum = 1, maximum = 100, example = 10)]
    pub from: usize,
    #[schema(minimum = 1, maximum = 100, example = 20)]
    pub to: usize,
}

/// What makes one guide better than another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Objective {
    #[default]
    Coverage,
    MeanDeltaE,
}

/// Whether a guide is made for the uploaded teeth, or for the population that they were drawn from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Audience {
    #[default]
    Sample,
    Population,
}

/// How far, in ΔE, each tab must be from its nearest other tab.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, ToSchema)]
pub struct Spacing {
    #[schema(minimum = 0, maximum = 100, example = 5)]
    pub min: Option<f64>,
    #[schema(exclusive_minimum = 0, maximum = 100, example = 6)]
    pub max: Option<f64>,
}

impl Matching {
    pub fn metric(self) -> Metric {
        Metric { formula: self.metric, k_l: self.k_l }
    }

    pub fn is_default(self) -> bool {
        self.metric == Formula::Cie76 && self.threshold == DEFAULT_THRESHOLD
    }

    /// A ΔE with its formula: "ΔE 1.8 (CIEDE2000, kL 2)".
    pub fn in_words(self, delta_e: f64) -> String {
        let factor = if self.k_l == 1.0 { String::new() } else { format!(", kL {}", self.k_l) };
        format!("ΔE {delta_e} ({}{factor})", self.metric.name())
    }

    pub fn is_matched(self, tooth: Lab, guide: &[Lab]) -> bool {
        guide.iter().any(|&tab| self.matches(tooth, tab))
    }

    /// The chance that some tab matches, once the `targets` are fired. The `fixed` tabs exist already.
    pub fn chance_as_made(self, tooth: Lab, fixed: &[Lab], targets: &[Lab], scatter: Scatter) -> f64 {
        if self.is_matched(tooth, fixed) {
            return 1.0;
        }
        if scatter.sigma == 0.0 {
            return if self.is_matched(tooth, targets) { 1.0 } else { 0.0 };
        }
        let region = self.region(tooth);
        1.0 - targets.iter().map(|&target| 1.0 - scatter.chance(target, &region)).product::<f64>()
    }

    pub fn region(self, tooth: Lab) -> Region {
        Region { tooth, metric: self.metric(), threshold: self.threshold }
    }

    pub fn matches(self, tooth: Lab, tab: Lab) -> bool {
        self.metric().delta_e_within(tooth, tab, self.threshold).is_some()
    }
}

impl Options {
    /// The error whose cost a report gives: the stated one, or else ΔE 1 as an example.
    pub fn reported_mixing_error(&self) -> f64 {
        self.mixing_error.unwrap_or(1.0)
    }

    /// How tabs scatter, if the design is to allow for that.
    pub fn scatter(&self) -> Option<Scatter> {
        self.mixing_error.filter(|&error| error > 0.0).map(Scatter::with_mean)
    }

    /// Otherwise the model is itself an estimate, and the work on it is limited.
    pub fn seeks_proof(&self) -> bool {
        self.design_for == Audience::Sample && self.scatter().is_none()
    }

    pub fn palette(&self) -> Option<Palette<'_>> {
        Some(Palette {
            ceramics: self.ceramics.as_ref()?,
            step: self.recipe_step?,
            most_ingredients: self.recipe_ingredients?,
        })
    }

    /// How many candidates or mixtures take the place of the lattice, if any do.
    pub fn listed_sites(&self) -> Option<usize> {
        let mixtures = || self.palette().map(|palette| palette.mixture_count() as usize);
        self.candidates.as_ref().map(Vec::len).or_else(mixtures)
    }

    /// The same request, with tabs of any color on the lattice.
    pub fn without_ceramics(&self) -> Self {
        Self { ceramics: None, recipe_step: None, recipe_ingredients: None, ..self.clone() }
    }

    /// Every count of tabs that is asked for outright, rising.
    pub fn counts(&self) -> Vec<usize> {
        let is_asked = |count: &usize| self.tabs == Some(*count) || self.curve.is_some_and(|curve| curve.holds(*count));
        (1..=MOST_TABS).filter(is_asked).collect()
    }

    /// Each list of colors that came with the request, and what to call it.
    pub fn color_lists(&self) -> impl Iterator<Item = (&str, &[Tab])> {
        let compared = self.compare.iter().map(|guide| (guide.name.as_str(), &guide.tabs[..]));
        let own = [
            ("fixed_tabs", Some(&self.fixed_tabs)),
            ("candidates", self.candidates.as_ref()),
            ("ceramics", self.ceramics.as_ref()),
        ];
        compared.chain(own.into_iter().filter_map(|(name, tabs)| Some((name, &tabs?[..]))))
    }

    /// Where tabs come from, to follow "a guide of 10 tabs". A proof speaks only of those colors.
    pub fn site_words(&self) -> String {
        match (&self.candidates, self.objective) {
            _ if self.ceramics.is_some() => "mixed from these ceramics".into(),
            (Some(_), _) => "from these candidates".into(),
            (None, Objective::Coverage) => self.lattice_words(),
            (None, Objective::MeanDeltaE) => {
                format!("{} within the range of these teeth", self.lattice_words())
            }
        }
    }

    pub fn lattice_words(&self) -> String {
        if self.grid_step == 1.0 {
            return "with whole numbers for L*, a* and b*".into();
        }
        format!("with L*, a* and b* in multiples of {}", self.grid_step)
    }

    pub fn site_noun(&self) -> &'static str {
        match (&self.ceramics, &self.candidates) {
            (Some(_), _) => "mixture of these ceramics",
            (None, Some(_)) => "candidate",
            (None, None) => "color on the lattice",
        }
    }

    /// The fewest and the most tabs that a guide can have.
    pub fn possible_counts(&self) -> TabRange {
        let needs_neighbor = self.spacing.is_some_and(|spacing| spacing.max.is_some());
        let is_free = |tab: &&Tab| self.fixed_tabs.iter().all(|fixed| fixed.color != tab.color);
        let available =
            self.candidates.as_ref().map(|tabs| self.fixed_tabs.len() + tabs.iter().filter(is_free).count());
        TabRange {
            from: self.fixed_tabs.len().max(1 + usize::from(needs_neighbor)),
            to: available.unwrap_or(MOST_TABS).min(MOST_TABS),
        }
    }
}

impl TabRange {
    pub fn holds(self, count: usize) -> bool {
        (self.from..=self.to).contains(&count)
    }
}

impl Spacing {
    pub fn is_too_close(self, delta_e: f64) -> bool {
        self.min.is_some_and(|min| delta_e < min - SLACK)
    }

    pub fn is_near(self, delta_e: f64) -> bool {
        self.max.is_none_or(|max| within(delta_e, max))
    }
}

impl std::fmt::Display for Spacing {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match (self.min, self.max) {
            (Some(min), Some(max)) => write!(f, "ΔE {min} to {max}"),
            (None, Some(max)) => write!(f, "at most ΔE {max}"),
            (min, None) => write!(f, "at least ΔE {}", min.unwrap_or(0.0)),
        }
    }
}
