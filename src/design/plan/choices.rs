//! The steps that a design takes, and how hard each tries.

use std::ops::RangeInclusive;

use super::claims::{Claims, Unit};
use super::problem::{self, COARSER};
use crate::budget::Budget;
use crate::color::{Formula, Lab};
use crate::design::instance::Instance;
use crate::design::methods::{Climb, Landing, Prover, Step, Touch};
use crate::design::model::Model;
use crate::design::progress::{Shared, Technique};
use crate::design::sites::arrangement;
use crate::request::Options;
use crate::shade::Tooth;
use crate::solver::{MILLI, Method};

/// What a model gets that is only an estimate, or only a start for a picker; and one that leaves
/// out part of the chances.
const ESTIMATE_WORK: u64 = 1000 * MILLI;
const AS_MADE_WORK: u64 = 1200 * MILLI;
/// The same where it is only one start among several, and its bound is on another figure than the
/// one to plan with.
const START_WORK: u64 = 80 * MILLI;

pub struct Plan<'a> {
    pub(super) options: &'a Options,
    pub instance: Instance,
    pub claims: Claims,
    /// From a first guide to the best one and its bound.
    steps: Vec<Step>,
    /// Whether tabs may have any color, and the sites that hold an optimum are few enough to list.
    can_arrange: bool,
    /// Whether first guides come from a model. Otherwise they are sketched: placed greedily, and
    /// polished.
    has_model: bool,
}

/// What a guide is wanted for, and so how much work it is worth.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    Sketch,
    /// To be a first guide, where there is no model.
    Draft,
    /// To see whether a count of tabs is enough.
    Scout,
    /// To be measured, and then thrown away.
    Trial,
    /// To rival a finished guide, starting from another.
    Restart,
    /// To stand beside the main guide.
    Side,
    Main,
}

impl<'a> Plan<'a> {
    pub fn new(teeth: &[&Tooth], options: &'a Options) -> Self {
        let (claims, instance) = (Claims::of(options), problem::instance(teeth, options, 1.0));
        // Off the lattice, the best sites and every bound rest on ΔE being a straight distance.
        let is_straight = options.basis.matching.metric == Formula::Cie76;
        let can_arrange = options.allows_any_color()
            && is_straight
            && claims.unit == Unit::CoveredWeight
            && claims.seeks_proof()
            && arrangement::is_affordable(
                &instance.demand.points,
                options.basis.matching.threshold,
            );
        let mut steps = vec![Step::Solve];
        match claims.unit {
            _ if can_arrange || !options.allows_any_color() => {}
            Unit::CoveredWeight => {
                steps = vec![Step::Propose];
                // What annealing wins on a smoothed population is lost again when the tabs move to
                // suit a picker.
                steps.extend(
                    (!(claims.is_for_picker && claims.is_smoothed)).then_some(Step::Anneal),
                );
                steps.extend(is_straight.then_some(Step::BoundByWiderReach));
            }
            Unit::MeanDeltaE if is_straight => steps = vec![Step::Medians, Step::BoundByPrices],
            Unit::MeanDeltaE => steps = vec![Step::Medians],
            Unit::ExpectedWeight | Unit::Tabs => steps = vec![Step::Propose],
        }
        Self {
            options,
            instance,
            claims,
            steps,
            can_arrange,
            has_model: !(can_arrange || problem::climbs_freely(options)),
        }
    }

    /// For guides that get no proof: those of a fold of the estimate, or of a comparison.
    pub fn for_trials(teeth: &[&Tooth], options: &'a Options, is_hurried: bool) -> Self {
        let claims = Claims::of(options);
        // Annealing covers as well as a lattice that stands in for all colors, and needs no model.
        let has_model = !(problem::climbs_freely(options)
            || options.allows_any_color() && claims.unit == Unit::CoveredWeight);
        // Under CIEDE2000 a smoothed population has more points, and building its model is most of
        // a fold's work. A curve evens out the noise that fewer points add.
        let is_costly =
            options.basis.matching.metric == Formula::Ciede2000 && options.curve.is_some();
        let coarseness =
            if is_hurried || is_costly && !problem::climbs_freely(options) { COARSER } else { 1.0 };
        let instance = Instance {
            has_dominance: claims.counts_teeth(),
            ..problem::instance(teeth, options, coarseness)
        };
        Self { options, instance, claims, steps: Vec::new(), can_arrange: false, has_model }
    }

    /// The model that first guides come from, if there is one for every count of tabs.
    pub fn model(&self) -> Option<Model> {
        self.has_model.then(|| Model::shared(&self.instance)).flatten()
    }

    /// Whether a first guide is made to suit the picker, without a model.
    pub fn climbs_freely(&self) -> bool {
        problem::climbs_freely(self.options)
    }

    /// A model of all colors may take longer to build than the time allows, and a sketch needs
    /// none.
    pub fn sketches_first(&self) -> bool {
        self.options.allows_any_color() && self.has_model
    }

    /// `model` is that of the first guides. Listing the sites of all colors may take much of the
    /// `budget`.
    pub fn prover(&self, model: Option<Model>, tracker: &Shared, budget: &Budget) -> Prover<'_> {
        if self.can_arrange {
            return Prover::on_arrangement(&self.instance, tracker, &budget.share(0.75));
        }
        let model =
            model.or_else(|| (!budget.is_spent()).then(|| Model::shared(&self.instance))?);
        Prover::new(&self.steps, self.instance.clone(), model)
    }

    /// How hard the solver tries. `sharers` is how many guides divide a fixed amount of work.
    pub fn method(&self, sharers: usize) -> Method {
        let is_rough = self.claims.is_smoothed || self.claims.is_for_picker;
        match (self.options.presolve, self.claims.seeks_proof()) {
            (false, _) => Method::Plain,
            (true, true) => Method::Full,
            (true, false) if self.climbs_freely() && sharers > 1 => {
                Method::Unaudited(START_WORK / sharers as u64)
            }
            (true, false) if self.climbs_freely() => Method::Limited(START_WORK),
            (true, false) => Method::Limited(
                if is_rough { ESTIMATE_WORK } else { AS_MADE_WORK } / sharers as u64,
            ),
        }
    }

    /// Gives a guide its last touches, and returns those that moved it.
    pub fn finish(&self, guide: &mut Vec<Lab>, effort: Effort, budget: &Budget) -> Vec<Technique> {
        let (touches, mut moved_by) = (self.touches(effort), Vec::new());
        for (left, touch) in (1..=touches.len()).rev().zip(touches) {
            let before = guide.clone();
            touch.apply(&self.instance, guide, &budget.share(1.0 / left as f64));
            moved_by.extend((*guide != before).then(|| touch.technique()));
        }
        moved_by
    }

    /// What a guide really gives, if it is judged by that: one that suits a picker, or reaches a
    /// target, must not give way to one that only scores more.
    pub fn worth(&self, guide: &[Lab]) -> Option<f64> {
        let has_target = self.options.target_percent().is_some();
        (self.claims.is_for_picker || has_target && !self.claims.scores_truly())
            .then(|| self.instance.worth(guide))
    }

    /// From the fewest to the most tabs that a guide can have.
    pub fn possible_counts(&self) -> RangeInclusive<usize> {
        let (possible, Instance { fixed, sites, .. }) =
            (self.options.possible_counts(), &self.instance);
        possible.from..=possible.to.min(fixed.len().saturating_add(sites.count() as usize))
    }

    /// Whether a bound can show that a count of tabs is too few.
    pub fn can_rule_out_counts(&self) -> bool {
        self.claims.scores_truly() && self.steps == [Step::Solve]
    }

    /// Without a picker, the tracker sees to it that more tabs never do worse.
    pub fn restarts_from_neighbors(&self) -> bool {
        self.claims.is_for_picker
    }

    /// The count to scout after one that was too few. A guide for a picker takes long, and one tab
    /// among many adds little.
    pub fn next_count(&self, count: usize) -> usize {
        count + if self.claims.is_for_picker { count.div_ceil(8) } else { 1 }
    }

    /// A blank and a sentence on what keeps a target out of reach, if anything stands out.
    pub fn likely_obstacle(&self) -> &'static str {
        match (self.claims.is_for_picker, self.options.palette()) {
            (true, _) => " More tabs cannot make up for errors in picking.",
            (false, Some(_)) => {
                " Ask for a number of tabs to see which teeth the ceramics cannot reach."
            }
            (false, None) => "",
        }
    }

    fn touches(&self, effort: Effort) -> Vec<Touch> {
        let (mut touches, claims) = (self.polish(), self.claims);
        match effort {
            Effort::Draft if self.climbs_freely() => touches = vec![self.suit_picker(effort)],
            Effort::Trial if self.climbs_freely() => touches.clear(),
            Effort::Sketch | Effort::Draft => {}
            Effort::Scout | Effort::Trial | Effort::Restart if claims.is_for_picker => {
                touches = vec![self.suit_picker(effort)]
            }
            // With few tabs, the polished covering of a sample is hard to beat, so it must be among
            // the rivals.
            _ if claims.is_for_picker && !claims.is_smoothed => {
                touches.push(self.suit_picker(effort))
            }
            _ if claims.is_for_picker => touches = vec![self.suit_picker(effort)],
            Effort::Scout => touches.clear(),
            Effort::Trial | Effort::Restart => {}
            Effort::Side | Effort::Main => {
                touches.extend(
                    (claims.counts_teeth() && self.options.mixing().is_some())
                        .then_some(Touch::Simplify),
                );
            }
        }
        touches
    }

    /// Moves for what the model cannot see.
    fn polish(&self) -> Vec<Touch> {
        let (is_free, is_smoothed) = (self.options.allows_any_color(), self.claims.is_smoothed);
        match self.claims.unit {
            Unit::CoveredWeight if is_free => vec![Touch::Anneal],
            // A smoothed population leaves no ties to break.
            Unit::CoveredWeight if is_smoothed => Vec::new(),
            Unit::CoveredWeight => vec![Touch::Shorten { keeps_coverage: true }],
            Unit::ExpectedWeight if is_free || is_smoothed => vec![Touch::RaiseChances],
            // Where a proof is about the teeth themselves, the guide stays the one that it is
            // about.
            Unit::ExpectedWeight | Unit::Tabs => Vec::new(),
            Unit::MeanDeltaE if !is_free => vec![Touch::Shorten { keeps_coverage: false }],
            Unit::MeanDeltaE if self.options.basis.matching.metric == Formula::Cie76 => {
                vec![Touch::Medians]
            }
            Unit::MeanDeltaE => vec![Touch::Medians, Touch::Shorten { keeps_coverage: false }],
        }
    }

    fn suit_picker(&self, effort: Effort) -> Touch {
        let ending = match effort {
            Effort::Main if self.options.allows_any_color() => Landing::ShortStrides,
            Effort::Main => Landing::SiteBySite,
            // Candidates lie so far apart that the nearest of them is a poor guess.
            _ if self.options.candidates().is_some() => Landing::SiteBySite,
            _ => Landing::NearestSites,
        };
        Touch::SuitPicker(match effort {
            // So many picks tell guides apart that differ by a quarter of a point. A sample has
            // more local optima.
            Effort::Main if !self.claims.is_smoothed => {
                Climb { median_starts: 23, steps: 1000, judging_picks: 150_000, ending }
            }
            Effort::Main => Climb { median_starts: 7, steps: 1000, judging_picks: 150_000, ending },
            Effort::Side => Climb { median_starts: 1, steps: 500, judging_picks: 60_000, ending },
            Effort::Restart => {
                Climb { median_starts: 0, steps: 300, judging_picks: 30_000, ending }
            }
            // No neighboring counts even out the luck of these guides, which would otherwise be
            // noise in the estimate.
            Effort::Draft if self.options.counts().len() == 1 => {
                Climb { median_starts: 3, steps: 500, judging_picks: 60_000, ending }
            }
            _ => Climb { median_starts: 1, steps: 200, judging_picks: 30_000, ending },
        })
    }
}
