//! The stages of a design, in order.

use std::time::Instant;

use super::drafts::{BRIEF_WORK, Drafts};
use super::model::Model;
use super::plan::{self, Plan, design_time};
use super::progress::{Phase, Records, Shared, Snapshot};
use super::questions::Questions;
use super::reach::guide_of_any_colors;
use super::replace::Replacement;
use super::validation::Validation;
use crate::budget::Budget;
use crate::fault::{Code, Fault};
use crate::import::Dataset;
use crate::request::Options;
use crate::score::{in_fixed_order, no_estimate};

/// Refuses what is too large or plainly impossible, before any work is queued.
pub fn check(dataset: &Dataset, options: &Options) -> Result<(), Fault> {
    if options.expected_percent().is_some()
        && let Err(why) = dataset.patients()
    {
        let why = format!(
            "it needs an estimate for new patients, and {why}. For these teeth alone, use \
             `target_percent`."
        );
        return Err(Code::InvalidOption.because(why).at_pointer("/expected_percent"));
    }
    plan::check(&dataset.teeth, options)
}

/// Designs the guides that `options` ask for. Each improvement is published, so the caller may stop
/// at any time. The time limit counts from `started`; HiGHS and the building of a large model can
/// overrun it.
pub fn design(
    dataset: &Dataset,
    options: &Options,
    started: Instant,
    publish: &mut (dyn FnMut(Snapshot) + Send),
) -> Result<Snapshot, Fault> {
    let (teeth, asked) = (in_fixed_order(&dataset.teeth), options);
    let budget = Budget::until(started + design_time(teeth.len(), options));
    let replacement = Replacement::choose(&teeth, asked, &budget.share(0.5));
    let (options, publish) =
        (&*replacement.options, &mut |snapshot| publish(replacement.restate(snapshot)));
    let plan = Plan::new(&teeth, options);
    let questions = Questions::of(&plan, options);
    let answer = |records: &Records| questions.answer(records);
    let tracker = Shared::new(&plan.instance, options.basis.errors, &answer, started, publish);

    questions.place_greedily(&mut tracker.lock());
    if plan.sketches_first() {
        questions.draft(
            &mut Drafts::new(&plan, None, BRIEF_WORK),
            &tracker,
            &plan.for_proofs(&budget).share(0.5),
        );
    }
    let building = Instant::now();
    let mut drafts = Drafts::new(&plan, plan.model(), BRIEF_WORK);
    let (is_light, build_time) =
        (drafts.model.as_ref().is_none_or(Model::is_light), building.elapsed());
    tracker.lock().enter(Phase::Search);
    questions.draft(&mut drafts, &tracker, &plan.for_proofs(&budget));

    let patients = options.validate.then(|| dataset.patients()).transpose();
    let patients = patients.unwrap_or_else(|why| {
        tracker.lock().warnings.push(no_estimate(&why));
        None
    });
    let validation =
        patients.map(|patients| Validation::new(patients, asked, is_light, build_time));
    let untested = || {
        Some(questions.untested(&tracker.lock().records))
            .filter(|it| !it.is_empty() && !budget.is_spent())
    };
    while let Some((validation, counts)) = validation.as_ref().zip(untested()) {
        let mut undrafted = counts.clone();
        undrafted.retain(|&count| tracker.lock().record(count).first.is_none());
        drafts.offer(&undrafted, &tracker, &budget);
        validation.test(&counts, &tracker, &budget.share(questions.share_of_estimate()));
    }

    let prover = plan.prover(drafts.model, &tracker, &plan.for_proofs(&budget));
    questions.settle_count(&tracker, &prover, &plan.for_proofs(&budget))?;
    if let Some((validation, counts)) = validation.as_ref().zip(untested()) {
        validation.test(&counts, &tracker, &budget.share(questions.share_of_estimate()));
    }
    if options.mixing().is_some() {
        let count = tracker.lock().answer().count;
        tracker.lock().of_any_colors =
            guide_of_any_colors(&dataset.teeth, options, count, &budget.share(0.3));
    }
    questions.prove_guides(&tracker, &prover, &budget);

    let mut tracker = tracker.lock();
    questions.conclude(&mut tracker)?;
    tracker.enter(Phase::Done);
    Ok(replacement.restate(tracker.snapshot()))
}
