//! Finished guides for synthetic teeth: their names, their figure, and its review.

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use serde_json::json;

use super::firings::{Job, fire};
use crate::color::{Lab, Scatter};
use crate::lab::{FinishedGuide, RealTab, named_tabs};
use crate::report::figures::Review;
use crate::report::finishing::{Label, of_fired};
use crate::score::Assessment;
use crate::shade::Tab;
use crate::synthetic::Population;
use crate::testing::dataset;

/// Each tab is fired once, and misses by a mean of ΔE 1.5.
fn finished(seed: u64) -> (Job, FinishedGuide) {
    let job = Job::new(
        dataset(&Population::Article.sample(300, seed)),
        &json!({"tabs": 8, "validate": true}),
    );
    let (mut fired, mut random, mut firings) =
        (job.off_target(Lab::BLACK), Xoshiro256PlusPlus::seed_from_u64(seed), job.firings());
    fired
        .iter_mut()
        .for_each(|it| it.tab.color = Scatter::with_mean(1.5).stray(it.tab.color, &mut random));
    fire(&mut firings, &fired);
    let label = Label {
        id: String::new(),
        name: None,
        names: [].into(),
        job_id: None,
        estimate: job.report.guide.estimate(),
    };
    let guide = of_fired(label, &firings, &job.options).unwrap();
    drop(firings);
    (job, guide)
}

#[test]
fn the_figure_is_that_of_the_real_tabs_and_a_review_tells_whether_it_holds() {
    let (mut errors, mut inside, mut alarms, mut reviews_inside) = (Vec::new(), 0, 0, 0);
    for seed in 0..50 {
        let (job, guide) = finished(seed);
        let (expected, matching) = (guide.expected.clone().unwrap(), job.options.basis.matching);
        let truth = Assessment::new(
            &Population::Article.sample(20_000, 99),
            &guide.as_named().tabs,
            matching,
        )
        .coverage()
        .percent;
        errors.push(expected.percent - truth);
        inside += usize::from((expected.low..=expected.high).contains(&truth));
        for later in 0..6 {
            let review = Review::new(
                &dataset(&Population::Article.sample(100, 1000 + 6 * seed + later)),
                &guide,
                matching,
            )
            .unwrap();
            alarms += usize::from(review.holds == Some(false));
            reviews_inside += usize::from((review.found.low..=review.found.high).contains(&truth));
        }
        let mut darker = Population::Article.sample(300, 7);
        darker.iter_mut().for_each(|tooth| tooth.color.l -= 15.0);
        assert_eq!(Review::new(&dataset(&darker), &guide, matching).unwrap().holds, Some(false));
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
fn tabs_are_named_by_value_and_chroma_unless_they_have_names() {
    let tab = |name: Option<&str>, l: f64, b: f64| {
        RealTab::new(name.map(String::from), Lab::new(l, 0.0, b))
    };
    let tabs = vec![
        tab(None, 70.0, 20.0),
        tab(None, 80.0, 20.0),
        tab(None, 78.0, 12.0),
        tab(Some("v1c2"), 71.0, 10.0),
    ];
    let retired = [Tab::new(Some("V2C2".into()), Lab::BLACK)];
    let names: Vec<String> =
        named_tabs(tabs, &retired).unwrap().into_iter().map(|tab| tab.name).collect();
    assert_eq!(names, ["V1C1", "V1C2b", "v1c2", "V2C2b"]);
    assert!(
        named_tabs(vec![tab(Some("A1"), 70.0, 20.0), tab(Some("a1"), 80.0, 20.0)], &[]).is_err()
    );
}
