//! Readings that miss the true colors. All teeth are synthetic, and the instrument is simulated.

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use serde_json::{Value, json};

use crate::color::Scatter;
use crate::shade::{Tab, Tooth};
use crate::synthetic::Population;
use crate::testing::{dataset, evaluate, solve, teeth};

fn as_read(mut teeth: Vec<Tooth>, error: f64, seed: u64) -> Vec<Tooth> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed + 1000);
    teeth
        .iter_mut()
        .for_each(|tooth| tooth.color = Scatter::with_mean(error).stray(tooth.color, &mut random));
    teeth
}

/// On the true colors of other teeth.
fn truth(population: Population, tabs: &[Tab], mut fields: Value) -> f64 {
    fields["guide"] = json!(tabs);
    evaluate(dataset(&population.sample(30_000, 999)), &fields)
        .unwrap()
        .score
        .as_picked
        .unwrap()
        .percent
}

#[test]
fn the_figure_is_for_true_colors_in_every_design() {
    let readings = as_read(Population::Clinic.sample(500, 1), 2.5, 1);
    for (mut fields, in_use) in [
        (json!({"design_for": "population"}), json!({"picking_error": 2.5})),
        (
            json!({"picking_error": 3, "mixing_error": 1}),
            json!({"picking_error": 3, "mixing_error": 1}),
        ),
        (
            json!({"metric": "ciede2000", "candidates": "vita-3d-master"}),
            json!({"picking_error": 2.5, "metric": "ciede2000"}),
        ),
    ] {
        (fields["tabs"], fields["reading_error"], fields["validate"]) =
            (json!(10), json!(2.5), json!(true));
        let report = solve(&readings, &fields).unwrap();
        let (expected, truth) = (
            report.guide.score.expected.clone().unwrap(),
            truth(Population::Clinic, &report.guide.plain_tabs(), in_use),
        );
        assert!((expected.percent - truth).abs() < 3.5, "{expected:?} for {truth}: {fields}");
        assert_eq!(json!(expected.allows_for).as_array().unwrap().last().unwrap(), "reading_error");
        assert!(report.guide.methods.contains("constant bias") && !report.guide.proof.optimal);
        assert!(report.warnings.iter().all(|warning| warning.code != "reading_error_too_large"));
    }
}

#[test]
fn intervals_for_true_colors_hold_the_truth() {
    let guide =
        solve(&Population::Clinic.sample(300, 5), &json!({"tabs": 8})).unwrap().guide.plain_tabs();
    for (count, error) in [(60, 2.5), (300, 2.5), (300, 1.0)] {
        let truth = truth(Population::Clinic, &guide, json!({"picking_error": error}));
        let holds = |&seed: &u64| {
            let readings = dataset(&as_read(Population::Clinic.sample(count, seed), error, seed));
            let found =
                evaluate(readings, &json!({"guide": guide, "reading_error": error})).unwrap();
            found.score.expected.is_some_and(|it| (it.low..=it.high).contains(&truth))
        };
        let held = (0..100).filter(holds).count();
        println!("{count} readings that err by {error}: {held} of 100 intervals hold");
        assert!(held >= 90);
    }
}

#[test]
fn weights_and_groups_count_for_true_colors_too() {
    let mut readings = as_read(Population::Clinic.sample(900, 2), 2.0, 2);
    let fields = json!({"guide": "vita-3d-master", "reading_error": 2});
    let groups = evaluate(dataset(&readings), &fields).unwrap().score.as_picked.unwrap().groups;
    readings
        .iter_mut()
        .for_each(|tooth| tooth.weight = if tooth.group == groups[0].name { 3.0 } else { 0.0 });
    let alone = evaluate(dataset(&readings), &fields).unwrap();
    let (picked, expected) = (alone.score.as_picked.unwrap(), alone.score.expected.unwrap());
    assert!((picked.percent - groups[0].percent).abs() < 3.0 && picked.groups.len() == 1);
    assert!((picked.percent - expected.percent).abs() < 1e-9);
}

#[test]
fn an_error_beyond_the_spread_of_the_readings_is_pointed_out() {
    let is_doubted = |error: f64, stated: f64| {
        let readings = dataset(&as_read(Population::Clinic.sample(200, 3), error, 3));
        let found =
            evaluate(readings, &json!({"guide": "bioform", "reading_error": stated})).unwrap();
        found.warnings.iter().any(|warning| warning.code == "reading_error_too_large")
    };
    assert!(is_doubted(1.0, 5.0) && !is_doubted(5.0, 5.0));
}

/// The picker's error is stated apart, so that only the true colors depend on the reading error.
#[test]
fn no_more_noise_is_taken_out_than_the_readings_can_hold() {
    let readings = as_read(Population::Clinic.sample(200, 3), 1.0, 3);
    let [right, large, huge] = [1, 6, 10].map(|stated| {
        let fields =
            json!({"guide": "vita-3d-master", "reading_error": stated, "picking_error": 0});
        evaluate(dataset(&readings), &fields).unwrap().score.percent()
    });
    assert!(large == huge && (large - right).abs() < 10.0, "{right} {large} {huge}");
}

/// A ball of 1.538 deviations holds half of a round Gaussian.
#[test]
fn one_reading_gives_the_chance_of_its_tab() {
    let fields = json!({"guide": [[70, 1, 18], [50, 1, 18]], "reading_error": Scatter { sigma: 3.7 / 1.538 }.mean()});
    let found = evaluate(dataset(&teeth(&[[70.0, 1.0, 18.0]])), &fields).unwrap();
    assert!(
        found
            .summary
            .starts_with("T1 is the nearest tab, at ΔE 0.00: the chance of a match is about 50%.")
    );
    assert!(
        (found.score.as_picked.unwrap().percent - 50.0).abs() < 4.0
            && found.score.expected.is_none()
    );
}
