//! The fewest tabs that reach a target.

use std::ops::RangeInclusive;
use std::time::Instant;

use super::count;
use crate::color::Lab;
use crate::dataset::Tooth;
use crate::design::instance::Instance;
use crate::design::progress::{Answer, Record, Records, Shared, Tracker};
use crate::design::prove::{Attempt, Prover};
use crate::design::reach::unreachable;
use crate::design::search::Search;
use crate::fault::{Code, Fault, counted, list, quote};
use crate::request::{Audience, Options};
use crate::solver::{MILLI, Method};

/// A quick pass settles most counts, so that the long one starts between close ends.
const QUICK_PASS: Method = Method::Limited(300 * MILLI);

pub struct Fewest {
    percent: f64,
    /// The least score that reaches it.
    target: f64,
    pub possible: RangeInclusive<usize>,
}

impl Fewest {
    pub fn of(instance: &Instance) -> Option<Self> {
        let (percent, possible) = (instance.options.target_percent?, instance.options.possible_counts());
        // A little is taken off, to forgive the rounding of this product.
        let target = instance.demand.total_weight * (percent / 100.0 - 1e-12);
        let most = possible.to.min(instance.fixed.len().saturating_add(instance.sites.count() as usize));
        Some(Self { percent, target, possible: possible.from..=most })
    }

    /// The fewest tabs that reach the target, or failing that the best guide so far.
    pub fn answer(&self, records: &Records) -> Answer {
        let merit = |record: &Record| record.best.score.min(self.target);
        let best = records.iter().min_by(|(_, one), (_, two)| merit(two).total_cmp(&merit(one)));
        let may_reach = |count: &usize| records.get(count).is_none_or(|record| record.best.may_reach(self.target));
        Answer {
            count: best.map_or(*self.possible.start(), |(&count, _)| count),
            is_enough: best.is_some_and(|(_, record)| record.best.score >= self.target),
            fewest_possible: (*self.possible.start()..).find(may_reach),
        }
    }

    /// Finds guides for rising counts until one reaches the target.
    pub fn search(&self, search: &mut Search, mut found: impl FnMut(Vec<Lab>)) {
        for count in self.possible.clone() {
            let guide = search.guide(count);
            let is_enough = guide.as_ref().is_some_and(|guide| search.instance.score(guide) >= self.target);
            guide.into_iter().for_each(&mut found);
            if is_enough || Instant::now() >= search.deadline {
                return;
            }
        }
    }

    /// Tries each count below the best known, from the least up, until one reaches the target.
    pub fn prove(&self, instance: &Instance, tracker: &mut Tracker, prover: &Prover, deadline: Instant) {
        for method in [QUICK_PASS, count::method(instance, 1)] {
            for count in self.possible.clone() {
                let best = &tracker.record(count).best;
                if best.score < self.target && best.bound >= self.target && Instant::now() < deadline {
                    prover.prove(&Shared::new(tracker), Attempt { count, goal: Some(self.target), method, deadline });
                }
                if tracker.record(count).best.score >= self.target
                    || is_near_enough(&tracker.answer(), instance.options.gap_percent)
                {
                    break;
                }
            }
        }
        tracker.is_count_finished = Instant::now() < deadline;
    }

    pub fn refuse_if_ruled_out(&self, instance: &Instance, tracker: &mut Tracker) -> Result<(), Fault> {
        let (answer, most) = (tracker.answer(), *self.possible.end());
        if answer.fewest_possible <= Some(most) {
            return Ok(());
        }
        let found = (100.0 * tracker.record(answer.count).best.score / instance.demand.total_weight).max(0.0);
        let counting = instance.options.scatter().map_or("", |_| " as made, counting each tooth's likeliest tab");
        let cure = instance
            .options
            .palette()
            .map_or("", |_| " Ask for a number of tabs to see which teeth the ceramics cannot reach.");
        let why = format!(
            "no guide of up to {most} tabs covers {}%{counting}. The best that was found covers {found:.1}%.{cure}",
            self.percent
        );
        Err(Code::Impossible.because(why).at_pointer("/target_percent"))
    }
}

fn is_near_enough(answer: &Answer, gap_percent: f64) -> bool {
    let spare = answer.fewest_possible.map_or(0, |fewest| answer.count.saturating_sub(fewest));
    answer.is_enough && 100.0 * spare as f64 <= gap_percent * answer.count as f64
}

/// Refuses a target that the teeth within reach of any site do not add up to.
pub fn check_target(teeth: &[Tooth], options: &Options) -> Result<(), Fault> {
    let (Some(target), Audience::Sample) = (options.target_percent, options.design_for) else { return Ok(()) };
    let lost = unreachable(teeth.iter().filter(|tooth| tooth.weight > 0.0), options);
    let total: f64 = teeth.iter().map(|tooth| tooth.weight).sum();
    let most = 100.0 * (1.0 - lost.iter().map(|tooth| tooth.weight).sum::<f64>() / total);
    if most >= target - 1e-10 {
        return Ok(());
    }
    let why = format!(
        "no {} comes within ΔE {} of {} ({}), so at most {:.2}% can be covered, not {target}%.",
        options.site_noun(),
        options.matching.threshold,
        counted(lost.len(), "tooth", "teeth"),
        list(lost.iter().map(|tooth| quote(&tooth.id)), 20),
        (most * 100.0).floor() / 100.0,
    );
    Err(Code::Impossible.because(why).at_pointer("/target_percent"))
}
