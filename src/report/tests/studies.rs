//! Studies of existing guides on synthetic teeth.

use serde_json::json;

use crate::color::Lab;
use crate::shade::{Expected, Tooth};
use crate::synthetic::Population;
use crate::testing::{dataset, evaluate, teeth};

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
        let share = found.score.expected.unwrap();
        let [error, difference] =
            [found.score.coverage_error, found.comparisons[0].difference].map(Option::unwrap);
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
    let [large, small] =
        [study(small.patients_to_halve.unwrap()), small].map(|it| it.score.coverage_error.unwrap());
    assert!(((small.high - small.low) / (large.high - large.low) - 2.0).abs() < 0.25);
}

#[test]
fn few_teeth_get_their_share_without_an_interval() {
    let found = evaluate(
        dataset(&patients(4, 1)),
        &json!({"guide": "bioform", "compare": "vita-classical"}),
    )
    .unwrap();
    assert!(found.score.coverage_error.is_none() && found.comparisons[0].difference.is_none());
    assert!(
        found.ranking.iter().all(|rank| rank.all.teeth == 7 && rank.all.low.is_none())
            && found.summary.contains("VITA classical with")
    );
}

#[test]
fn eight_teeth_are_judged_as_nine_are() {
    let fields = json!({"guide": [[72, 1, 18], [66, 1, 18]], "threshold": 2.7, "picked_by": "eye"});
    let [eight, nine] = [8, 9]
        .map(|count| evaluate(dataset(&teeth(&vec![[70.0, 1.0, 18.0]; count])), &fields).unwrap());
    assert_eq!(eight.options, nine.options);
    assert!((eight.score.percent() - nine.score.percent()).abs() < 1.0);
    assert!([eight, nine].iter().all(|it| it.summary.starts_with("With 2 tabs, expect a match")));
}

#[test]
fn a_ranking_has_each_guides_own_figures_also_by_group() {
    let (teeth, guides) =
        (Population::Clinic.sample(200, 1), ["bioform", "vita-3d-master", "vita-classical"]);
    let fields = json!({"guide": guides[0], "compare": guides[1..], "picking_error": 3});
    let ranking = evaluate(dataset(&teeth), &fields).unwrap().ranking;
    assert!(ranking.len() == 3 && ranking.iter().rev().map(|rank| rank.all.percent).is_sorted());
    for rank in &ranking {
        let alone = |teeth: &[Tooth]| {
            let fields = json!({"guide": rank.guide, "picking_error": 3});
            evaluate(dataset(teeth), &fields).unwrap().score
        };
        let Expected { percent, low, high, .. } = alone(&teeth).expected.unwrap();
        assert!((rank.all.percent - percent).abs() < 1e-9);
        assert_eq!((rank.all.low, rank.all.high, rank.groups.len()), (Some(low), Some(high), 3));
        for group in &rank.groups {
            let members = Vec::from_iter(teeth.iter().filter(|it| it.group == group.name).cloned());
            let (score, tally) = (alone(&members), group.tally);
            assert_eq!((tally.teeth, tally.covered), (members.len(), None));
            assert!((tally.percent - score.percent()).abs() < 0.5);
            assert!((tally.low.unwrap() - score.expected.unwrap().low).abs() < 0.5);
        }
    }
}

#[test]
fn a_ranking_has_counts_only_where_no_error_applies_to_any_guide() {
    let teeth = Population::Clinic.sample(60, 1);
    let unfired = json!({"name": "new", "tabs": [{"L": 72, "a": 1, "b": 18, "is_fired": false}]});
    let fired = json!([{"L": 75, "a": 1, "b": 18, "is_fired": true}]);
    for (mut fields, is_counted) in [
        (json!({"compare": "vita-classical"}), true),
        (json!({"compare": "vita-classical", "mixing_error": 1}), true),
        (json!({"compare": unfired, "mixing_error": 1}), false),
        (json!({"compare": "vita-classical", "reading_error": 1}), false),
    ] {
        fields["guide"] = fired.clone();
        for rank in evaluate(dataset(&teeth), &fields).unwrap().ranking {
            assert_eq!(rank.unfired_tabs, usize::from(rank.guide == "new"));
            for tally in rank.groups.iter().map(|group| group.tally).chain([rank.all]) {
                let count = (tally.percent * tally.teeth as f64 / 100.0).round() as usize;
                assert_eq!(tally.covered, is_counted.then_some(count), "{fields}");
            }
        }
    }
}
