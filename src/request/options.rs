//! The options of a job as they were resolved.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::job::{JobRequest, USUAL_GRID_STEP, USUAL_TIME_LIMIT_S};
use super::limits::MOST_TABS;
use super::ranges::TabRange;
use crate::color::Lab;
use crate::lab::{Edition, Experience};
use crate::shade::{Audience, Basis, Errors, NamedGuide, Palette, PickedBy, Spacing, Tab};

/// It is stored, and sent, as the request that states all of it.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "JobRequest", into = "JobRequest")]
pub struct Options {
    pub basis: Basis,
    pub picked_by: Option<PickedBy>,
    pub count: TabCount,
    pub curve: Option<TabRange>,
    pub objective: Aim,
    pub design_for: Audience,
    pub validate: bool,
    pub sites: SiteSource,
    pub fixed_tabs: Vec<Tab>,
    /// Up to so many of those may give way.
    pub replace: Option<usize>,
    /// The guide that they are from, with any tabs that were taken out of it.
    pub earlier: Option<Edition>,
    pub spacing: Option<Spacing>,
    pub equal_spacing: bool,
    pub compare: Vec<NamedGuide>,
    pub time_limit_s: Option<f64>,
    pub gap_percent: f64,
    pub presolve: bool,
}

/// What decides the number of tabs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TabCount {
    Given(usize),
    /// The fewest that match this percentage.
    ForTheseTeeth(f64),
    ForNewPatients(f64),
}

/// The colors that a tab may have.
#[derive(Clone, Debug)]
#[expect(clippy::large_enum_variant, reason = "a job has only one")]
pub enum SiteSource {
    /// With this step.
    Lattice(f64),
    AnyColor,
    Candidates(Vec<Tab>),
    Mixtures(Mixing),
}

#[derive(Clone, Debug)]
pub struct Mixing {
    pub ceramics: Vec<Tab>,
    pub step: usize,
    pub most_ingredients: usize,
    pub experience: Experience,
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

impl Options {
    pub fn tabs(&self) -> Option<usize> {
        let TabCount::Given(count) = self.count else { return None };
        Some(count)
    }

    pub fn target_percent(&self) -> Option<f64> {
        let TabCount::ForTheseTeeth(percent) = self.count else { return None };
        Some(percent)
    }

    pub fn expected_percent(&self) -> Option<f64> {
        let TabCount::ForNewPatients(percent) = self.count else { return None };
        Some(percent)
    }

    pub fn allows_any_color(&self) -> bool {
        matches!(self.sites, SiteSource::AnyColor)
    }

    pub fn candidates(&self) -> Option<&[Tab]> {
        let SiteSource::Candidates(tabs) = &self.sites else { return None };
        Some(tabs)
    }

    /// Those that may come with names.
    pub fn given_tabs(&self) -> impl Iterator<Item = &Tab> {
        self.fixed_tabs.iter().chain(self.candidates().unwrap_or_default())
    }

    pub fn mixing(&self) -> Option<&Mixing> {
        let SiteSource::Mixtures(mixing) = &self.sites else { return None };
        Some(mixing)
    }

    pub fn palette(&self) -> Option<Palette<'_>> {
        self.mixing().map(Mixing::palette)
    }

    /// The errors of picking by eye, if the request does not say how tabs are picked.
    pub fn by_eye(&self) -> Option<Errors> {
        let errors = self.basis.errors;
        let is_said =
            self.picked_by.is_some() || errors.picking_error.is_some() || errors.affect_picks();
        (!is_said).then(|| errors.by_eye())
    }

    /// Where tabs come from, to follow "a guide of 10 tabs". A proof speaks only of those colors.
    pub fn site_words(&self) -> String {
        if self.equal_spacing {
            let mixed = if self.mixing().is_some() { ", mixed from these ceramics" } else { "" };
            return format!("on a grid of equal steps{mixed}");
        }
        let is_boxed =
            matches!((&self.sites, self.objective), (SiteSource::Lattice(_), Aim::MeanDeltaE));
        self.sites.in_words() + if is_boxed { " within the range of these teeth" } else { "" }
    }

    /// How many candidates or mixtures take the place of the lattice, if any do.
    pub fn listed_sites(&self) -> Option<usize> {
        let mixtures = || self.palette().map(|palette| palette.mixture_count() as usize);
        self.candidates().map(<[Tab]>::len).or_else(mixtures)
    }

    /// The same request, once it is settled which of the `fixed_tabs` stay: those among these
    /// colors.
    pub fn keeping(&self, colors: &[Lab]) -> Self {
        let fixed_tabs =
            self.fixed_tabs.iter().filter(|tab| colors.contains(&tab.color)).cloned().collect();
        Self { fixed_tabs, ..self.clone() }
    }

    /// The seconds after which the job ends at the latest.
    pub fn longest_s(&self) -> f64 {
        self.time_limit_s.unwrap_or(USUAL_TIME_LIMIT_S)
    }

    pub fn may_replace(&self) -> bool {
        self.least_kept() < self.fixed_tabs.len()
    }

    /// How many of the `fixed_tabs` must stay.
    pub fn least_kept(&self) -> usize {
        self.fixed_tabs.len().saturating_sub(self.replace.unwrap_or(0))
    }

    /// Each list of colors that came with the request, and what to call it.
    pub fn color_lists(&self) -> impl Iterator<Item = (&str, &[Tab])> {
        let own = [
            ("fixed_tabs", &self.fixed_tabs[..]),
            ("candidates", self.candidates().unwrap_or_default()),
            ("ceramics", self.mixing().map_or(&[], |mixing| &mixing.ceramics)),
        ];
        own.into_iter().chain(self.compare.iter().map(NamedGuide::as_list))
    }

    /// Every count of tabs that is asked for outright, rising.
    pub fn counts(&self) -> Vec<usize> {
        let is_asked = |count: &usize| {
            self.tabs() == Some(*count) || self.curve.is_some_and(|curve| curve.holds(*count))
        };
        (1..=MOST_TABS).filter(is_asked).collect()
    }

    /// The fewest and the most tabs that a guide can have.
    pub fn possible_counts(&self) -> TabRange {
        let needs_neighbor = self.spacing.is_some_and(|spacing| spacing.max.is_some());
        let is_free = |tab: &&Tab| self.fixed_tabs.iter().all(|fixed| fixed.color != tab.color);
        let available = self
            .candidates()
            .map(|tabs| self.fixed_tabs.len() + tabs.iter().filter(is_free).count());
        TabRange {
            from: self.least_kept().max(1 + usize::from(needs_neighbor)),
            to: available.unwrap_or(MOST_TABS).min(MOST_TABS),
        }
    }
}

impl Mixing {
    pub fn palette(&self) -> Palette<'_> {
        let Self { ref ceramics, step, most_ingredients, ref experience } = *self;
        Palette { ceramics, step, most_ingredients, blend: Some(experience) }
    }

    /// Its colors are the weighted means, whatever was fired.
    pub fn stated_palette(&self) -> Palette<'_> {
        Palette { blend: None, ..self.palette() }
    }
}

impl SiteSource {
    pub const USUAL: Self = Self::Lattice(USUAL_GRID_STEP);

    /// To follow "a guide of 10 tabs".
    pub fn in_words(&self) -> String {
        match self {
            Self::Lattice(1.0) => "with whole numbers for L*, a* and b*".into(),
            Self::Lattice(step) => format!("with L*, a* and b* in multiples of {step}"),
            Self::AnyColor => "of any color".into(),
            Self::Candidates(_) => "from these candidates".into(),
            Self::Mixtures(_) => "mixed from these ceramics".into(),
        }
    }

    pub fn noun(&self) -> &'static str {
        match self {
            Self::Lattice(_) | Self::AnyColor => "color that a tab may have",
            Self::Candidates(_) => "candidate",
            Self::Mixtures(_) => "mixture of these ceramics",
        }
    }
}
