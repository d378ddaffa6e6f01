//! Finished guides for synthetic teeth: their figure, and its review.

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use serde_json::json;

use super::firings::{Job, fire};
use crate::color::{Lab, Scatter};
use crate::lab::FinishedGuide;
use crate::lab::finishing::Label;
use crate::score::Assessment;
use crate::shade::Tooth;
use crate::synthetic::Population;
use crate::testing::{dataset, evaluate};

/// Each tab is fired once, and misses by a mean of ΔE 1.5.
fn finished(seed: u64) -> (Job, FinishedGuide) {
    let job = Job::solved(
        dataset(&Population::Article.sample(300, seed)),
        &json!({"tabs": 8, "validate": true}),
    );
    let (mut fired, mut random, mut firings) =
        (job.off_target(Lab::BLACK), Xoshiro256PlusPlus::seed_from_u64(seed), job.unfired());
    fired
        .iter_mut()
        .for_each(|it| it.tab.color = Scatter::with_mean(1.5).stray(it.tab.color, &mut random));
    fire(&mut firings, &fired);
    // Now and then an honest miss looks like a slip.
    let confirmed = fired.iter().map(|tab| tab.name().into()).collect();
    let label = Label { confirmed, ..Label::default() };
    let guide = job.finish(label, &firings).unwrap();
    drop(firings);
    (job, guide)
}

#[test]
fn the_figure_is_that_of_the_real_tabs_and_a_review_tells_whether_it_holds() {
    let (mut errors, mut inside, mut alarms, mut reviews_inside) = (Vec::new(), 0, 0, 0);
    for seed in 0..50 {
        let (job, guide) = finished(seed);
        let (expected, matching) = (guide.expected.clone().unwrap(), job.options.basis.matching);
        let truth =
            Assessment::new(&Population::Article.sample(20_000, 99), guide.plain_tabs(), matching)
                .coverage()
                .percent;
        errors.push(expected.percent - truth);
        inside += usize::from((expected.low..=expected.high).contains(&truth));
        let review = |teeth: &[Tooth]| {
            evaluate(dataset(teeth), &json!({"guide": guide})).unwrap().review.unwrap()
        };
        for later in 0..6 {
            let review = review(&Population::Article.sample(100, 1000 + 6 * seed + later));
            alarms += usize::from(!review.holds);
            reviews_inside += usize::from((review.found.low..=review.found.high).contains(&truth));
        }
        let mut darker = Population::Article.sample(300, 7);
        darker.iter_mut().for_each(|tooth| tooth.color.l -= 15.0);
        assert!(!review(&darker).holds);
    }
    let bias = errors.iter().sum::<f64>() / 50.0;
    println!(
        "Bias {bias:.1} points, {inside} of 50 intervals hold; of 300 reviews {reviews_inside} \
         hold and {alarms} alarm"
    );
    assert!(
        bias.abs() < 2.5 && inside >= 45 && (275..=295).contains(&reviews_inside) && alarms <= 12
    );
}

#[test]
fn a_guide_is_reviewed_only_on_its_own_basis() {
    let (_, guide) = finished(1);
    for (mut fields, patients, is_reviewed) in [
        (json!({}), 100, true),
        (json!({"threshold": 3.7, "perceptibility": 1, "picking_error": 0}), 100, true),
        // Every tab was fired.
        (json!({"mixing_error": 2}), 100, true),
        (json!({"threshold": 2.7}), 100, false),
        (json!({"metric": "ciede2000"}), 100, false),
        (json!({"picked_by": "eye"}), 100, false),
        (json!({}), 20, false),
    ] {
        let case = fields.to_string();
        fields["guide"] = json!(guide);
        let found = evaluate(dataset(&Population::Article.sample(patients, 7)), &fields).unwrap();
        let is_warned = found.warnings.iter().any(|warning| warning.code == "no_review");
        assert_eq!((found.review.is_some(), is_warned), (is_reviewed, !is_reviewed), "{case}");
        if let Some(review) = found.review {
            assert_eq!(review.found.percent, found.score.expected.unwrap().percent);
        }
    }
}
