//! The options of a job and of an evaluation, each declared once.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::color::{Lab, SLACK, Scatter, within};
use crate::declared::Domain::{
    self, Colors, Count, Counts, Divisor, Fired, Flag, Gaps, Guide, Guides, Line, Number, Seconds,
    ZeroOr,
};
use crate::declared::{Declared, OptionSet, declare};
use crate::lab::Experience;
use crate::score::Simulator;
use crate::shade::{Errors, Matching, NamedGuide, Palette, Tab};

pub const MOST_TABS: usize = 100;
const MOST_INGREDIENTS: usize = 6;

pub static JOB_OPTIONS: LazyLock<Vec<Declared>> =
    LazyLock::new(|| [Naming::declared(), Options::declared()].concat());
pub static EVALUATION_OPTIONS: LazyLock<Vec<Declared>> = LazyLock::new(Scoring::declared);
/// Without a job, a check must be told what the design was told.
pub static CHECK_OPTIONS: LazyLock<Vec<Declared>> = LazyLock::new(|| {
    let names = [
        "guide",
        "ceramics",
        "recipe_step",
        "recipe_ingredients",
        "fixed_tabs",
        "threshold",
        "metric",
        "k_l",
        "perceptibility",
    ];
    names.into_iter().filter_map(declaration).cloned().collect()
});

pub fn declaration(name: &str) -> Option<&'static Declared> {
    JOB_OPTIONS.iter().chain(&*EVALUATION_OPTIONS).find(|option| option.name == name)
}

declare! {
    /// The options of a job as they were resolved. They can be posted again as they are.
    #[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
    pub struct Options {
        flatten matching: Matching;
        flatten errors: Errors;
        /// The number of tabs, fixed ones included, where no percentage decides it.
        pub tabs: Option<usize> = Count(1..=MOST_TABS), default 16;
        /// In place of `tabs`: use the fewest tabs that match this percentage of these teeth.
        pub target_percent: Option<f64> = Number(0.01..=100.0);
        /// In place of `tabs`: use the fewest tabs that are expected to match this percentage of
        /// new patients.
        pub expected_percent: Option<f64> = Number(0.01..=100.0);
        /// Also design a guide for each count in a range, such as 10-20.
        pub curve: Option<TabRange> = Counts;
        /// Whether to match the most teeth, or to come closest on average.
        pub objective: Aim = Domain::one_of::<Aim>(), default "coverage";
        /// Whether to design for these teeth, or for new patients like them.
        pub design_for: Audience = Domain::one_of::<Audience>(), default "sample";
        /// Estimate the coverage of new patients.
        pub validate: bool = Flag, default false;
        /// Tabs have coordinates that are multiples of this. With 0, a tab may have any color.
        pub grid_step: f64 = ZeroOr(0.1..=20.0), default 1;
        /// Tabs that must be in the guide.
        pub fixed_tabs: Vec<Tab> = Colors, default [];
        /// With `fixed_tabs`: up to this many of them may give way to other tabs. The guide then
        /// keeps its size, unless `tabs` is given.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub replace: Option<usize> = Count(0..=MOST_TABS);
        /// The only colors to choose from.
        pub candidates: Option<Vec<Tab>> = Colors;
        /// The measured colors of your fired base ceramics. Tabs are then mixtures of them, each
        /// with its recipe.
        pub ceramics: Option<Vec<Tab>> = Colors;
        /// With `ceramics`: tabs that were fired from them before, each with its `recipe`. Mixtures
        /// then have the colors that these lead one to expect. A finished guide brings its own.
        #[serde(default, skip_serializing_if = "Experience::is_empty")]
        pub fired_tabs: Experience = Fired;
        /// With `ceramics`: shares in a recipe are multiples of this percentage.
        pub recipe_step: Option<usize> = Divisor, default 10;
        /// With `ceramics`: the most of them in one tab.
        pub recipe_ingredients: Option<usize> = Count(1..=MOST_INGREDIENTS), default 3;
        /// The ΔE from each tab to its nearest: 5-6, or with an open end 5- or -6.
        pub spacing: Option<Spacing> = Gaps;
        /// Guides to score on the same teeth.
        pub compare: Vec<NamedGuide> = Guides, default [];
        /// Stop after this many seconds, with the best guide so far.
        pub time_limit_s: f64 = Seconds(0.01), default 60;
        /// Stop as soon as the guide is proved within this percentage of the best.
        #[serde(default)]
        pub gap_percent: f64 = Number(0.0..=50.0), default 0;
        /// With false, HiGHS gets the article's model untouched. That is much slower, and useful as
        /// an audit.
        pub presolve: bool = Flag, default true;
    }
}

declare! {
    /// It is no part of a job's options, since it can be changed later.
    #[derive(Deserialize)]
    pub struct Naming {
        /// A label for the job, its report and its downloads.
        pub name: Option<String> = Line;
    }
}

declare! {
    /// The options of an evaluation.
    #[derive(Deserialize)]
    pub struct Scoring {
        flatten matching: Matching;
        flatten errors: Errors;
        /// The tabs to score, or the targets of a check.
        pub guide: NamedGuide = Guide;
        /// Guides to score on the same teeth.
        pub compare: Vec<NamedGuide> = Guides, default [];
    }
}

declare! {
    /// What makes a guide: a job's, or tabs that were measured.
    #[derive(Deserialize)]
    pub struct Finishing {
        /// What to call the guide.
        pub name: Option<String> = Line;
        /// With `job_id`: the curve's guide with this many tabs, instead of the main one.
        pub tabs: Option<usize> = Count(1..=MOST_TABS);
        /// In place of `job_id`: your own measured tabs.
        pub guide: Option<NamedGuide> = Guide;
    }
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
#[schema(as = Objective)]
pub enum Aim {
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

impl Scoring {
    /// The main one first.
    pub fn guides(&self) -> impl Iterator<Item = &NamedGuide> {
        std::iter::once(&self.guide).chain(&self.compare)
    }

    pub fn tab_count(&self) -> usize {
        self.guides().map(|guide| guide.tabs.len()).sum()
    }
}

impl Options {
    /// How tabs scatter, if the design is to allow for that.
    pub fn scatter(&self) -> Option<Scatter> {
        self.errors.kiln()
    }

    pub fn usage(&self) -> Simulator {
        Simulator::new(self.errors, self.matching)
    }

    /// The option that decides the number of tabs in place of `tabs`, if one does.
    pub fn target_option(&self) -> Option<&'static str> {
        self.target_percent
            .and(Some("target_percent"))
            .or(self.expected_percent.and(Some("expected_percent")))
    }

    pub fn allows_any_color(&self) -> bool {
        self.grid_step == 0.0
    }

    pub fn palette(&self) -> Option<Palette<'_>> {
        Some(Palette {
            ceramics: self.ceramics.as_ref()?,
            step: self.recipe_step?,
            most_ingredients: self.recipe_ingredients?,
            blend: Some(&self.fired_tabs),
        })
    }

    /// How many candidates or mixtures take the place of the lattice, if any do.
    pub fn listed_sites(&self) -> Option<usize> {
        let mixtures = || self.palette().map(|palette| palette.mixture_count() as usize);
        self.candidates.as_ref().map(Vec::len).or_else(mixtures)
    }

    /// The same request, with tabs of any color on the lattice.
    pub fn without_ceramics(&self) -> Self {
        Self {
            ceramics: None,
            fired_tabs: Experience::default(),
            recipe_step: None,
            recipe_ingredients: None,
            ..self.clone()
        }
    }

    /// The same request, once it is settled which of the `fixed_tabs` stay: those among these
    /// colors.
    pub fn keeping(&self, colors: &[Lab]) -> Self {
        let fixed_tabs =
            self.fixed_tabs.iter().filter(|tab| colors.contains(&tab.color)).cloned().collect();
        Self { fixed_tabs, ..self.clone() }
    }

    /// How many of the `fixed_tabs` must stay.
    pub fn least_kept(&self) -> usize {
        self.fixed_tabs.len().saturating_sub(self.replace.unwrap_or(0))
    }

    /// Every count of tabs that is asked for outright, rising.
    pub fn counts(&self) -> Vec<usize> {
        let is_asked = |count: &usize| {
            self.tabs == Some(*count) || self.curve.is_some_and(|curve| curve.holds(*count))
        };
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
            _ if self.allows_any_color() => "of any color".into(),
            (None, Aim::Coverage) => self.lattice_words(),
            (None, Aim::MeanDeltaE) => {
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
            (None, None) => "color that a tab may have",
        }
    }

    /// The fewest and the most tabs that a guide can have.
    pub fn possible_counts(&self) -> TabRange {
        let needs_neighbor = self.spacing.is_some_and(|spacing| spacing.max.is_some());
        let is_free = |tab: &&Tab| self.fixed_tabs.iter().all(|fixed| fixed.color != tab.color);
        let available = self
            .candidates
            .as_ref()
            .map(|tabs| self.fixed_tabs.len() + tabs.iter().filter(is_free).count());
        TabRange {
            from: self.least_kept().max(1 + usize::from(needs_neighbor)),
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
