//! The rule on how far each tab is from its nearest. A request without one has a rule that allows
//! everything.

use std::collections::HashSet;

use super::sites::{Reach, Sites, Wish, nearest_first};
use crate::budget::Budget;
use crate::color::{Lab, Metric};
use crate::fault::{Code, Fault, quote};
use crate::shade::{Spacing, Tab};
use crate::solver::{self, Gap};

/// The most sites that may be looked at to find those that serve only as another tab's neighbor.
/// Only HiGHS needs them all, and a model with more would be too large for it anyway.
const MOST_NEIGHBOR_TRIALS: f64 = 6e6;

#[derive(Clone, Copy)]
pub struct SpacingRule {
    pub range: Option<Spacing>,
    pub metric: Metric,
}

/// Sites that serve no point, but may be needed as a neighbor or as the only room left.
#[derive(Default)]
pub struct IdleSites {
    pub colors: Vec<Lab>,
    /// Whether there were too many possible neighbors to list.
    pub lacks_neighbors: bool,
    /// Whether there is always room for one more tab.
    pub is_endless: bool,
}

impl SpacingRule {
    pub fn is_set(self) -> bool {
        self.range.is_some()
    }

    pub fn lifted(self) -> Option<Self> {
        self.is_set().then_some(Self { range: None, ..self })
    }

    pub fn is_kept_by(self, guide: &[Lab]) -> bool {
        let Some(range) = self.range else { return true };
        (0..guide.len())
            .map(|tab| self.gap(guide, tab))
            .all(|gap| !range.is_too_close(gap) && range.is_near(gap))
    }

    /// Whether a site could be in one guide with these tabs.
    pub fn admits(self, site: Lab, tabs: &[Lab]) -> bool {
        let clashes = |tab: Lab| {
            self.range.is_some_and(|range| range.is_too_close(self.metric.delta_e(tab, site)))
        };
        !tabs.iter().any(|&tab| tab == site || clashes(tab))
    }

    /// A site near `color` that can join `guide`. If a tab lacks a neighbor, it becomes that
    /// neighbor.
    pub fn next_site(self, sites: &dyn Sites, guide: &[Lab], color: Lab) -> Option<Lab> {
        let Some(range) = self.range else {
            let wish = Wish { color, anchors: &[], gap: 0.0..=f64::INFINITY };
            return sites.nearest(&wish, self.metric, &|site| self.admits(site, guide));
        };
        let anchors: Vec<Lab> =
            match (0..guide.len()).find(|&tab| !range.is_near(self.gap(guide, tab))) {
                Some(lonely) => vec![guide[lonely]],
                None => nearest_first(color, guide.iter().copied()).collect(),
            };
        let has_neighbor =
            |site: Lab| range.is_near(self.metric.nearest(site, anchors.iter().copied()).1);
        let wish = Wish {
            color,
            anchors: &anchors,
            gap: range.min.unwrap_or(0.0)..=range.max.unwrap_or(f64::INFINITY),
        };
        sites.nearest(&wish, self.metric, &|site| {
            guide.is_empty() || has_neighbor(site) && self.admits(site, guide)
        })
    }

    /// Where there is always room, only possible neighbors of the `known` sites and `fixed` tabs
    /// are listed.
    pub fn idle_sites(self, sites: &dyn Sites, known: &[Lab], fixed: &[Lab]) -> IdleSites {
        let Some(range) = self.range else { return IdleSites::default() };
        let all = sites.all();
        let mut idle = IdleSites {
            is_endless: all.is_none(),
            colors: all.unwrap_or_default(),
            lacks_neighbors: false,
        };
        if let Some(max) = range.max.filter(|_| idle.is_endless) {
            let hosts: Vec<Reach> = known.iter().chain(fixed).map(|&color| (color, max)).collect();
            idle.lacks_neighbors = sites.pair_estimate(&hosts, self.metric) >= MOST_NEIGHBOR_TRIALS;
            if !idle.lacks_neighbors {
                sites.scan(&hosts, self.metric, &Budget::endless(), &mut |color, _| {
                    idle.colors.push(color)
                });
            }
        }
        let mut seen: HashSet<_> = known.iter().map(|color| color.bits()).collect();
        idle.colors.retain(|&color| seen.insert(color.bits()) && self.admits(color, fixed));
        idle
    }

    /// The rule in the solver's terms, for sites of these `colors`.
    pub fn for_solver<'a>(
        self,
        colors: &'a [Lab],
        fixed: &'a [Lab],
        idle: &IdleSites,
    ) -> Option<solver::GapRules<'a>> {
        let range = self.range?;
        let farthest = range.max.or(range.min)?;
        let color = |place: usize| {
            if place < colors.len() { colors[place] } else { fixed[place - colors.len()] }
        };
        let gap = move |one, two| match self.metric.delta_e_within(color(one), color(two), farthest)
        {
            Some(delta_e) if range.is_too_close(delta_e) => Gap::TooSmall,
            Some(_) => Gap::Neighborly,
            None => Gap::Wide,
        };
        Some(solver::GapRules {
            gap: Box::new(gap),
            needs_neighbor: range.max.is_some(),
            anchors: colors.len()..colors.len() + fixed.len(),
            may_fall_short: idle.is_endless,
            has_all_neighbors: !idle.lacks_neighbors,
        })
    }

    /// Refuses a rule that the sites or the `fixed` tabs break from the start, in a guide of
    /// `count`.
    pub fn check(
        self,
        sites: &dyn Sites,
        fixed: &[Tab],
        count: Option<usize>,
    ) -> Result<(), Fault> {
        let Some(range) = self.range else { return Ok(()) };

        if let Some(step) =
            sites.least_gap(self.metric).filter(|&step| fixed.is_empty() && !range.is_near(step))
        {
            let why = format!(
                "tabs lie at least a `grid_step` of {step} apart, so they cannot be {range} apart."
            );
            return Err(Code::Impossible.because(why).at_pointer("/spacing"));
        }
        let describe =
            |tab: &Tab| tab.name.as_deref().map_or_else(|| format!("({})", tab.color), quote);
        for (position, tab) in fixed.iter().enumerate() {
            let others = || fixed.iter().filter(|other| other.color != tab.color);
            let (nearest, gap) = self.metric.nearest(tab.color, others().map(|other| other.color));
            let Some(other) = others().nth(nearest) else { continue };
            let cure = if range.is_too_close(gap) {
                "Lower `min`, or free one of them."
            } else if count == Some(fixed.len()) && !range.is_near(gap) {
                "There is no free tab to put nearer. Raise `max`, or add tabs."
            } else {
                continue;
            };
            let (one, two) = (describe(tab), describe(other));
            let why = format!(
                "the fixed tabs {one} and {two} are ΔE {gap:.2} apart, but `spacing` asks for \
                 {range}. {cure}"
            );
            return Err(Code::Impossible
                .because(why)
                .at_pointer(format!("/fixed_tabs/{position}")));
        }
        Ok(())
    }

    /// The ΔE from a tab to its nearest other.
    fn gap(self, guide: &[Lab], tab: usize) -> f64 {
        self.metric.nearest(guide[tab], guide[..tab].iter().chain(&guide[tab + 1..]).copied()).1
    }
}
