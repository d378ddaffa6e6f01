//! The steps that a design takes, and how hard each tries.

use super::claims::{Claims, Unit};
use super::instance::climbs_freely;
use crate::color::Formula;
use crate::design::sites::arrangement;
use crate::design::{Climb, Effort, Instance, Landing, Step, Touch};
use crate::request::options::Options;
use crate::solver::{MILLI, Method};

/// Enough to settle a greedy guide, and to choose which old tabs go in one round.
const DRAFT_WORK: u64 = 2 * MILLI;
const ROUND_WORK: u64 = 200 * MILLI;
/// For all folds together. With too little their guides are worse than the real one, and the
/// estimate too low.
const FOLDS_WORK: u64 = 100 * MILLI;
const RIVAL_WORK: u64 = 150 * MILLI;
/// Without a stated time limit: about ten seconds for a proof, and two for the search alone. Under a
/// spacing the search gains for longer.
const PROOF_WORK: u64 = 15_000 * MILLI;
const SEARCH_WORK: u64 = 3000 * MILLI;
const SPACED_SEARCH_WORK: u64 = 4500 * MILLI;
/// For a model whose sites are only some of the allowed colors. With a stated time limit it gets
/// six times as much.
const PROPOSAL_WORK: u64 = 1000 * MILLI;
/// Where the count itself was the question, the best coverage at that count is a courtesy.
const COURTESY_WORK: u64 = 2000 * MILLI;
/// For a model that is only an estimate, a start for a picker, or leaves out part of the chances.
const ESTIMATE_WORK: u64 = 1000 * MILLI;
/// For one that is only one start among several, and bounds another figure than the one to plan
/// with.
const START_WORK: u64 = 80 * MILLI;

/// For the search of a grid: its first guide, all folds together, and the guide that is shown.
const GRID_DRAFT_WORK: u64 = 14 * MILLI;
const GRID_FOLDS_WORK: u64 = 500 * MILLI;
const GRID_WORK: u64 = 700 * MILLI;

const ROUGH_BOUND: Step = Step::BoundByWiderReach { most_pairs: 1e6, work: 40 * MILLI };
const FINE_BOUND: Step = Step::BoundByWiderReach { most_pairs: 4e6, work: 600 * MILLI };

/// So many picks tell guides apart that differ by a quarter of a point.
const THOROUGH: Climb =
    Climb { median_starts: 7, steps: 1000, judging_picks: 150_000, ending: Landing::SiteBySite };
const FAIR: Climb =
    Climb { median_starts: 1, steps: 500, judging_picks: 60_000, ending: Landing::NearestSites };
const BRIEF: Climb = Climb { steps: 200, judging_picks: 30_000, ..FAIR };
const ONWARD: Climb = Climb { median_starts: 0, steps: 300, ..BRIEF };
const GLANCE: Climb = Climb { steps: 150, judging_picks: 10_000, ..ONWARD };

pub struct Efforts<'a> {
    options: &'a Options,
    claims: Claims,
    /// Whether first guides come from a model. Otherwise they are placed greedily, and touched up.
    has_model: bool,
    has_arrangement: bool,
    /// Whether listing the arrangement takes longer than a rough bound.
    lists_slowly: bool,
}

impl<'a> Efforts<'a> {
    pub fn new(options: &'a Options, instance: &Instance, has_arrangement: bool) -> Self {
        let claims = Claims::of(options);
        let has_model = match claims.unit {
            Unit::MeanDeltaE => false,
            // Annealing covers as well as a lattice that stands in for all colors.
            Unit::CoveredWeight if options.allows_any_color() => false,
            _ => !climbs_freely(options),
        };
        let threshold = options.basis.matching.threshold;
        let lists_slowly =
            has_arrangement && !arrangement::is_quick(&instance.demand.points, threshold);
        Self { options, claims, has_model, has_arrangement, lists_slowly }
    }

    pub fn draft(&self) -> Effort {
        if self.claims.is_on_grid {
            return on_grid(GRID_DRAFT_WORK);
        }
        let mut draft = self.first_guide(DRAFT_WORK);
        if self.exchanges_in_rounds() && self.has_model {
            draft.steps.retain(|step| !matches!(step, Step::Search));
            draft.steps.insert(0, Step::Propose);
            draft.method = Method::Limited(ROUND_WORK);
        }
        if self.claims.is_for_picker && self.options.may_replace() {
            draft.touches = self.climb(Climb { ending: Landing::SiteBySite, ..FAIR });
        } else if self.claims.is_for_picker && self.options.target_percent().is_some() {
            draft.touches = self.climb(BRIEF);
        }
        if self.lists_slowly && !self.options.may_replace() {
            draft.steps.insert(0, ROUGH_BOUND);
        }
        draft
    }

    pub fn draft_of_folds(&self) -> Effort {
        if self.claims.is_on_grid { on_grid(GRID_FOLDS_WORK) } else { self.first_guide(FOLDS_WORK) }
    }

    pub fn touches_of_folds(&self) -> Vec<Touch> {
        match self.claims.is_for_picker {
            _ if self.claims.is_on_grid => Vec::new(),
            true if self.has_model && !self.options.may_replace() => self.climb(BRIEF),
            true => Vec::new(),
            false => self.polish(),
        }
    }

    /// For a guide that is not held to the lab's ceramics, or to a grid.
    pub fn rival(&self) -> Effort {
        Effort { touches: self.finish(FAIR), ..self.first_guide(RIVAL_WORK) }
    }

    pub fn main(&self) -> Effort {
        if self.claims.is_on_grid {
            return self.side();
        }
        if self.options.target_percent().is_some() {
            let is_courtesy = self.method().seeks_proof() && self.options.curve.is_none();
            let method = if is_courtesy { Method::Limited(COURTESY_WORK) } else { self.method() };
            return Effort { method, ..self.side() };
        }

        // The rounds of its draft have chosen the guide. One more search could beat that of a request
        // that may replace more.
        if self.exchanges_in_rounds() {
            let steps = [self.steps(), vec![Step::Revert]].concat();
            return Effort { steps, method: self.method(), touches: Vec::new() };
        }
        Effort { touches: self.finish(THOROUGH), ..self.side() }
    }

    pub fn side(&self) -> Effort {
        if self.claims.is_on_grid {
            return Effort {
                steps: vec![Step::FitGrid, Step::ChooseOnGrid(START_WORK)],
                ..on_grid(GRID_WORK)
            };
        }
        Effort { steps: self.steps(), method: self.method(), touches: self.finish(FAIR) }
    }

    /// A proof that a count is too few needs no touches.
    pub fn for_fewer_tabs(&self) -> Effort {
        if !self.can_rule_out_counts() {
            return self.side();
        }
        let mut steps = self.steps();
        steps.retain(|step| matches!(step, Step::SolveUnspaced | Step::Solve));
        Effort { steps, method: self.method(), touches: Vec::new() }
    }

    pub fn can_rule_out_counts(&self) -> bool {
        self.claims.scores_truly() && self.has_all_sites()
    }

    /// Without a picker, the tracker sees to it that more tabs never do worse.
    pub fn restart(&self) -> Vec<Touch> {
        if self.claims.is_on_grid { Vec::new() } else { self.climb(ONWARD) }
    }

    fn first_guide(&self, work: u64) -> Effort {
        let (is_for_picker, may_replace) = (self.claims.is_for_picker, self.options.may_replace());
        let (step, touches) = if may_replace && is_for_picker {
            (Step::Exchange(self.climb(GLANCE)), Vec::new())
        } else if may_replace && self.has_model {
            (Step::Search, self.polish())
        } else if may_replace {
            (Step::Exchange(self.polish()), Vec::new())
        } else if self.has_model {
            (Step::Search, Vec::new())
        } else if climbs_freely(self.options) && self.options.counts().len() == 1 {
            // No neighboring counts even out the luck of these guides, which would otherwise be
            // noise in the estimate.
            (Step::Grow, self.climb(Climb { median_starts: 3, ..FAIR }))
        } else if climbs_freely(self.options) {
            (Step::Grow, self.climb(BRIEF))
        } else {
            (Step::Grow, [self.polish(), self.climb(BRIEF)].concat())
        };
        Effort { steps: vec![step], method: Method::Limited(work), touches }
    }

    /// From a first guide to the best one and its bound.
    fn steps(&self) -> Vec<Step> {
        // Off the lattice, every bound rests on ΔE being a straight distance.
        let is_straight = self.options.basis.matching.metric == Formula::Cie76;
        let is_covering = self.claims.unit == Unit::CoveredWeight;
        let is_mean = self.claims.unit == Unit::MeanDeltaE;
        let is_open = !self.has_all_sites();
        let steps = [
            (Step::SolveUnspaced, self.options.spacing.is_some()),
            (Step::Solve, !is_open),
            (Step::Propose, is_open && !is_mean),
            // What annealing wins on a smoothed population is lost again when the tabs move to suit
            // a picker.
            (
                Step::Anneal,
                self.options.allows_any_color() && is_covering && !climbs_freely(self.options),
            ),
            (Step::Medians, is_open && is_mean),
            (FINE_BOUND, is_open && is_covering && is_straight),
            (Step::BoundByPrices, is_open && is_mean && is_straight && !self.options.may_replace()),
        ];
        steps.into_iter().filter_map(|(step, applies)| applies.then_some(step)).collect()
    }

    /// Where the score is not the reported figure, no single solve can choose the old tabs that go.
    fn exchanges_in_rounds(&self) -> bool {
        self.options.may_replace() && !self.claims.scores_truly()
    }

    fn has_all_sites(&self) -> bool {
        self.has_arrangement || !self.options.allows_any_color()
    }

    fn method(&self) -> Method {
        let is_limit_stated = self.options.time_limit_s.is_some();
        if !self.options.presolve {
            Method::Plain
        } else if climbs_freely(self.options) {
            Method::Limited(START_WORK)
        } else if self.exchanges_in_rounds() {
            Method::Limited(ROUND_WORK)
        } else if !self.claims.seeks_proof() {
            Method::Limited(ESTIMATE_WORK)
        } else if !self.has_all_sites() {
            Method::Limited(PROPOSAL_WORK * if is_limit_stated { 6 } else { 1 })
        } else if is_limit_stated {
            Method::Full
        } else {
            let least =
                if self.options.spacing.is_some() { SPACED_SEARCH_WORK } else { SEARCH_WORK };
            Method::Within { reach: PROOF_WORK, least }
        }
    }

    /// The last touches to a guide that is shown.
    fn finish(&self, climb: Climb) -> Vec<Touch> {
        let Claims { is_for_picker, is_smoothed, .. } = self.claims;
        match is_for_picker {
            true if is_smoothed => self.climb(climb),
            // With few tabs, the polished covering of a sample is hard to beat, so it must be among
            // the rivals.
            true => [self.polish(), self.climb(climb)].concat(),
            false if self.claims.counts_teeth() && self.options.mixing().is_some() => {
                [self.polish(), vec![Touch::Simplify]].concat()
            }
            false => self.polish(),
        }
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

    /// The touch that suits a guide to the picker, if there is one.
    fn climb(&self, climb: Climb) -> Vec<Touch> {
        let ending = match climb.ending {
            Landing::SiteBySite if self.options.allows_any_color() => Landing::ShortStrides,
            // Candidates lie so far apart that the nearest of them is a poor guess.
            _ if self.options.candidates().is_some() => Landing::SiteBySite,
            ending => ending,
        };
        Vec::from_iter(
            self.claims.is_for_picker.then_some(Touch::SuitPicker(Climb { ending, ..climb })),
        )
    }
}

fn on_grid(work: u64) -> Effort {
    Effort { steps: vec![Step::FitGrid], method: Method::Limited(work), touches: Vec::new() }
}
