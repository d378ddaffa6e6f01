//! The order of a design's work, and how its time is shared out.

use std::time::{Duration, Instant};

use super::arrange::complete;
use super::board::Board;
use super::brief::Brief;
use super::first::Sketcher;
use super::polish::polish;
use super::prove::{Attempt, Prover};
use super::{Draft, Phase, validation};
use crate::dataset::Tooth;
use crate::fault::{Code, Fault, Warning, counted};
use crate::request::{Audience, Objective, Options};
use crate::solver::{MILLI, Method};

/// Designs the guides that `options` ask for. Each improvement is published, so the caller may stop at any time.
/// The time limit counts from `started`; HiGHS and the building of a large model can overrun it.
pub fn design(
    teeth: &[Tooth],
    options: &Options,
    started: Instant,
    publish: &mut dyn FnMut(Draft),
) -> Result<Draft, Fault> {
    let brief = Brief::new(&teeth.iter().collect::<Vec<_>>(), options);
    let after = |share: f64| started + Duration::from_secs_f64(options.time_limit_s * share);
    // The last of the time is for polishing, which takes longer the more there is to polish.
    let polishing = Duration::from_secs_f64(0.05 + 2e-5 * (brief.points.len() * options.counts().len().max(1)) as f64);
    let deadline = after(1.0).checked_sub(polishing).unwrap_or(started).max(after(0.9));

    let mut board = Board::new(&brief, started, publish);
    place_roughly(&brief, &mut board);
    let mut prover = sketch(&brief, &mut board, deadline);
    if options.validate {
        board.enter(Phase::Validation);
        validation::estimate(teeth, options, &mut board, halfway(deadline));
    }
    if let Some(target) = brief.target_score() {
        find_fewest(
            &brief,
            &mut board,
            &mut prover,
            target,
            if options.curve.is_some() { halfway(deadline) } else { deadline },
        );
    }
    prove_all(&brief, &mut board, &mut prover, deadline, after(1.0));
    conclude(&brief, &mut board)
}

/// A guide for every count within milliseconds, in case there is time for nothing more.
fn place_roughly(brief: &Brief, board: &mut Board) {
    let options = brief.options;
    let for_target = options.target_percent.map(|_| options.possible_counts().from);
    let mut guide = brief.fixed.clone();
    for count in for_target.into_iter().chain(options.counts()) {
        if let Some(grown) = complete(brief, options.spacing, guide.clone(), count) {
            board.offer(grown.clone());
            guide = grown;
        }
    }
}

/// Builds the model and gives every count its first guide.
fn sketch<'a>(brief: &'a Brief, board: &mut Board, deadline: Instant) -> Prover<'a> {
    let mut sketcher = Sketcher::new(brief, 2 * MILLI, deadline);
    board.enter(Phase::Search);
    let mut note = |guide: Vec<_>| {
        board.plan(guide.len()).first = Some(guide.clone());
        board.offer(guide);
    };
    if let Some(target) = brief.target_score() {
        sketcher.until_target(target, &mut note);
    }
    brief.options.counts().into_iter().filter_map(|count| sketcher.guide(count)).for_each(note);
    Prover::new(brief, sketcher.model)
}

/// Tries each count below the best known, from the least up, until one reaches the target.
fn find_fewest(brief: &Brief, board: &mut Board, prover: &mut Prover, target: f64, deadline: Instant) {
    let possible = brief.options.possible_counts();
    // A quick pass settles most counts, so that the long one starts between close ends.
    for method in [Method::Limited(300 * MILLI), method(brief.options, 1)] {
        for count in possible.from..=possible.to {
            let best = &board.plan(count).best;
            if best.score < target && best.bound >= target && Instant::now() < deadline {
                prover.prove(board, Attempt { count, goal: Some(target), method, deadline });
            }
            if board.plan(count).best.score >= target {
                break;
            }
        }
    }
    board.is_count_finished = Instant::now() < deadline;
}

/// Works on the main guide and then on the curve, each with a share of the time that is left.
fn prove_all(brief: &Brief, board: &mut Board, prover: &mut Prover, deadline: Instant, end: Instant) {
    let (options, main) = (brief.options, board.main_count());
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
                prover.prove(board, Attempt { count, goal: None, method, deadline: Instant::now() + slice });
            }
            if board.plan(count).is_finished {
                finish(brief, board, count, end);
            }
        }
        open.retain(|&count| !board.plan(count).is_finished);
    }
    open.into_iter().for_each(|count| finish(brief, board, count, end));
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

fn finish(brief: &Brief, board: &mut Board, count: usize, end: Instant) {
    // A smoothed population leaves no ties to break.
    let has_no_ties =
        brief.options.design_for == Audience::Population && brief.options.objective == Objective::Coverage;
    if let Some(mut guide) = board.plan(count).best.guide.clone().filter(|_| !has_no_ties) {
        board.enter(Phase::Polish);
        polish(brief, &mut guide, end);
        board.offer(guide);
    }
}

/// Explains a request that got no guide. "Impossible" is said only of what was proved so.
fn conclude(brief: &Brief, board: &mut Board) -> Result<Draft, Fault> {
    let options = brief.options;
    let mut lack = |count: usize| {
        let (plan, spacing) = (board.plan(count), options.spacing?);
        let (tabs, source) = (counted(count, "tab", "tabs"), options.site_words());
        let cure = if plan.is_finished { "" } else { ", or raise `time_limit_s`" };
        plan.best.guide.is_none().then(|| match plan.best.bound == f64::NEG_INFINITY {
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
    board.warnings.extend(gaps.into_iter().map(|fault| Warning::new("curve_point_missing", fault.detail)));

    let most = options.possible_counts().to;
    if let (Some(target), true) = (options.target_percent, board.fewest_possible() > Some(most)) {
        let found = (100.0 * board.plan(board.main_count()).best.score / brief.total_weight).max(0.0);
        let why =
            format!("no guide of up to {most} tabs covers {target}%. The best that was found covers {found:.1}%.");
        return Err(Code::Impossible.because(why).at_pointer("/target_percent"));
    }
    board.enter(Phase::Done);
    Ok(board.draft())
}

fn halfway(deadline: Instant) -> Instant {
    deadline - deadline.saturating_duration_since(Instant::now()) / 2
}
