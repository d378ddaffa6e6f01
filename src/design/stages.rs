//! The order of a design's work, and how its time is shared out.

use std::time::{Duration, Instant};

use super::greedy::complete;
use super::instance::Instance;
use super::polish::polish;
use super::progress::{Phase, Snapshot, Tracker};
use super::prove::{Attempt, Prover};
use super::search::Search;
use super::validation;
use crate::dataset::Tooth;
use crate::fault::{Code, Fault, Warning, counted};
use crate::request::{Audience, Options};
use crate::solver::{MILLI, Method};

/// Designs the guides that `options` ask for. Each improvement is published, so the caller may stop at any time.
/// The time limit counts from `started`; HiGHS and the building of a large model can overrun it.
pub fn design(
    teeth: &[Tooth],
    options: &Options,
    started: Instant,
    publish: &mut dyn FnMut(Snapshot),
) -> Result<Snapshot, Fault> {
    let instance = Instance::new(&teeth.iter().collect::<Vec<_>>(), options);
    let after = |share: f64| started + Duration::from_secs_f64(options.time_limit_s * share);
    // The last of the time is for polishing, which takes longer the more there is to polish.
    let polishing =
        Duration::from_secs_f64(0.05 + 2e-5 * (instance.demand.points.len() * options.counts().len().max(1)) as f64);
    let deadline = after(1.0).checked_sub(polishing).unwrap_or(started).max(after(0.9));

    let mut tracker = Tracker::new(&instance, started, publish);
    place_roughly(&instance, &mut tracker);
    let mut prover = search(&instance, &mut tracker, deadline);
    if options.validate {
        tracker.enter(Phase::Validation);
        validation::estimate(teeth, options, &mut tracker, halfway(deadline));
    }
    if let Some(target) = instance.target_score() {
        find_fewest(
            &instance,
            &mut tracker,
            &mut prover,
            target,
            if options.curve.is_some() { halfway(deadline) } else { deadline },
        );
    }
    prove_all(&instance, &mut tracker, &mut prover, deadline, after(1.0));
    conclude(&instance, &mut tracker)
}

/// A guide for every count within milliseconds, in case there is time for nothing more.
fn place_roughly(instance: &Instance, tracker: &mut Tracker) {
    let options = instance.options;
    let for_target = options.target_percent.map(|_| options.possible_counts().from);
    let mut guide = instance.fixed.clone();
    for count in for_target.into_iter().chain(options.counts()) {
        if let Some(grown) = complete(instance, guide.clone(), count) {
            tracker.offer(grown.clone());
            guide = grown;
        }
    }
}

/// Builds the model and gives every count its first guide.
fn search<'a>(instance: &'a Instance, tracker: &mut Tracker, deadline: Instant) -> Prover<'a> {
    let mut search = Search::new(instance, 2 * MILLI, deadline);
    tracker.enter(Phase::Search);
    let mut note = |guide: Vec<_>| {
        tracker.record(guide.len()).first = Some(guide.clone());
        tracker.offer(guide);
    };
    if let Some(target) = instance.target_score() {
        search.until_target(target, &mut note);
    }
    instance.options.counts().into_iter().filter_map(|count| search.guide(count)).for_each(note);
    Prover::new(instance.clone(), search.model)
}

/// Tries each count below the best known, from the least up, until one reaches the target.
fn find_fewest(instance: &Instance, tracker: &mut Tracker, prover: &mut Prover, target: f64, deadline: Instant) {
    let possible = instance.options.possible_counts();
    // A quick pass settles most counts, so that the long one starts between close ends.
    for method in [Method::Limited(300 * MILLI), method(instance.options, 1)] {
        for count in possible.from..=possible.to {
            let best = &tracker.record(count).best;
            if best.score < target && best.bound >= target && Instant::now() < deadline {
                prover.prove(tracker, Attempt { count, goal: Some(target), method, deadline });
            }
            if tracker.record(count).best.score >= target {
                break;
            }
        }
    }
    tracker.is_count_finished = Instant::now() < deadline;
}

/// Works on the main guide and then on the curve, each with a share of the time that is left.
fn prove_all(instance: &Instance, tracker: &mut Tracker, prover: &mut Prover, deadline: Instant, end: Instant) {
    let (options, main) = (instance.options, tracker.main_count());
    let mut open = vec![main];
    open.extend(options.counts().into_iter().filter(|&count| count != main));
    let all = open.clone();
    // Time that the easy counts leave over goes to the hard ones, in a second round.
    for _ in 0..2 {
        for (position, &count) in open.iter().enumerate() {
            let shares = if count == main { open.len().min(2) } else { open.len() - position };
            let slice = deadline.saturating_duration_since(Instant::now()) / shares as u32;
            let method = match method(options, if count == main { 1 } else { all.len() as u64 }) {
                // The count was the question; the best coverage at that count is a courtesy.
                Method::Full if !options.counts().contains(&count) => Method::Limited(2000 * MILLI),
                method => method,
            };
            if !slice.is_zero() {
                prover.prove(tracker, Attempt { count, goal: None, method, deadline: Instant::now() + slice });
            }
            if tracker.record(count).is_finished {
                finish(instance, tracker, count, end);
            }
        }
        open.retain(|&count| !tracker.record(count).is_finished);
    }
    open.into_iter().for_each(|count| finish(instance, tracker, count, end));
}

/// `sharers` is how many guides divide a fixed amount of work.
fn method(options: &Options, sharers: u64) -> Method {
    match (options.presolve, options.design_for) {
        (false, _) => Method::Plain,
        (true, Audience::Sample) => Method::Full,
        // The last fraction of a percent would be finer than the smoothing itself, so it is not pursued.
        (true, Audience::Population) => Method::Limited(1000 * MILLI / sharers),
    }
}

fn finish(instance: &Instance, tracker: &mut Tracker, count: usize, end: Instant) {
    if let Some(mut guide) = tracker.record(count).best.guide.clone() {
        tracker.enter(Phase::Polish);
        polish(instance, &mut guide, end);
        tracker.offer(guide);
    }
}

/// Explains a request that got no guide. "Impossible" is said only of what was proved so.
fn conclude(instance: &Instance, tracker: &mut Tracker) -> Result<Snapshot, Fault> {
    let options = instance.options;
    let mut lack = |count: usize| {
        let (record, spacing) = (tracker.record(count), options.spacing?);
        let (tabs, source) = (counted(count, "tab", "tabs"), options.site_words());
        let cure = if record.is_finished { "" } else { ", or raise `time_limit_s`" };
        record.best.guide.is_none().then(|| match record.best.bound == f64::NEG_INFINITY {
            true => Code::Impossible.because(format!(
                "No {tabs} {source} each lie {spacing} from their nearest. Widen `spacing`, or change the number of tabs."
            )),
            false => Code::NoGuideFound.because(format!(
                "The search found no {tabs} that each lie {spacing} from their nearest, though it did not prove that \
                 there are none. Widen `spacing`{cure}."
            )),
        })
    };
    let gaps: Vec<Fault> = options.counts().into_iter().filter_map(&mut lack).collect();
    if let Some(fault) = options.tabs.and_then(lack) {
        return Err(fault);
    }
    tracker.warnings.extend(gaps.into_iter().map(|fault| Warning::new("curve_point_missing", fault.detail)));

    let most = options.possible_counts().to;
    if let (Some(target), true) = (options.target_percent, tracker.fewest_possible() > Some(most)) {
        let found = (100.0 * tracker.record(tracker.main_count()).best.score / instance.demand.total_weight).max(0.0);
        let why =
            format!("no guide of up to {most} tabs covers {target}%. The best that was found covers {found:.1}%.");
        return Err(Code::Impossible.because(why).at_pointer("/target_percent"));
    }
    tracker.enter(Phase::Done);
    Ok(tracker.snapshot())
}

fn halfway(deadline: Instant) -> Instant {
    deadline - deadline.saturating_duration_since(Instant::now()) / 2
}
