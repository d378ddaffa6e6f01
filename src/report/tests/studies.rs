//! Studies of existing guides on synthetic teeth.

use serde_json::json;

use crate::color::Lab;
use crate::shade::Tooth;
use crate::synthetic::Population;
use crate::testing::{dataset, evaluate};

/// Patients have one to three teeth, which are nearly alike.
fn patients(count: usize, seed: u64) -> Vec<Tooth> {
    let mouth = |(number, tooth): (usize, Tooth)| {
        let patient = Some(tooth.id.clone());
        let one = move |at: usize| Tooth {
            color: tooth.color + Lab::new(0.1 * at as f64, 0.0, 0.0),
            patient: patient.clone(),
            ..tooth.clone()
        };
        (0..=number % 3).map(one)
    };
    Population::Clinic.sample(count, seed).into_iter().enumerate().flat_map(mouth).collect()
}

#[test]
fn about_95_of_100_intervals_hold_the_truth() {
    let fields = json!({"guide": "vita-3d-master", "compare": ["bioform"]});
    let figures = |count: usize, seed: u64| {
        let found = evaluate(dataset(&patients(count, seed)), &fields).unwrap();
        let share = found.outlook.expected.unwrap();
        let [error, difference] =
            [found.outlook.coverage_error, found.comparisons[0].difference].map(Option::unwrap);
        [
            [share.percent, share.low, share.high],
            [error.mean, error.low, error.high],
            [difference.mean, difference.low, difference.high],
        ]
    };
    let truths = figures(25_000, 0).map(|[figure, ..]| figure);
    for count in [10, 40, 150] {
        let mut held = [0; 3];
        for seed in 1..=1000 {
            for ((held, [_, low, high]), truth) in
                held.iter_mut().zip(figures(count, seed)).zip(truths)
            {
                *held += usize::from((low..=high).contains(&truth));
            }
        }
        println!("With {count} patients, {held:?} of 1000 hold: shares, means and differences");
        assert!(held.iter().all(|held| (915..=985).contains(held)));
    }
}

#[test]
fn four_times_the_patients_halve_an_interval() {
    let study = |count: usize| {
        evaluate(dataset(&patients(count, 1)), &json!({"guide": "bioform"})).unwrap()
    };
    let small = study(300);
    let [large, small] = [study(small.patients_to_halve.unwrap()), small]
        .map(|it| it.outlook.coverage_error.unwrap());
    assert!(((small.high - small.low) / (large.high - large.low) - 2.0).abs() < 0.25);
}

#[test]
fn few_teeth_get_their_share_without_an_interval() {
    let found = evaluate(
        dataset(&patients(4, 1)),
        &json!({"guide": "bioform", "compare": "vita-classical"}),
    )
    .unwrap();
    assert!(found.outlook.coverage_error.is_none() && found.comparisons[0].difference.is_none());
    assert!(
        found.summary.contains("of these 7 teeth")
            && found.summary.contains("VITA classical matches")
    );
}
