//! The same teeth give the same answer, and a proof that is out of reach is given up.

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use serde_json::{Value, json};

use crate::design::Stop;
use crate::shade::Tooth;
use crate::synthetic::Population;
use crate::testing::{dataset, evaluate, solve};

/// Two orders of the same teeth, which have patients, groups and weights.
fn two_orders() -> [Vec<Tooth>; 2] {
    let mut teeth = Population::Clinic.sample(120, 3);
    for (number, tooth) in (0u8..).zip(&mut teeth) {
        tooth.patient = Some(format!("P{}", number / 2));
        tooth.weight = 0.1 + f64::from(number % 7);
    }
    let mut shuffled = teeth.clone();
    shuffled.shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(1));
    [teeth, shuffled]
}

#[test]
fn a_design_is_the_same_in_any_order_of_rows() {
    for fields in [
        json!({"tabs": 5, "compare": ["vita-classical"]}),
        json!({"tabs": 4, "picked_by": "eye"}),
        json!({"tabs": 4, "objective": "mean_delta_e", "grid_step": 2}),
        json!({"fixed_tabs": "vita-classical", "replace": 1}),
    ] {
        let [one, two] = two_orders().map(|teeth| {
            let mut fields = fields.clone();
            fields["validate"] = json!(true);
            let mut result = json!(solve(&teeth, &fields).unwrap());
            result["timings"] = Value::Null;
            result
        });
        assert!(one["expected"].is_object(), "{fields}");
        assert_eq!(one, two, "{fields}");
    }
}

#[test]
fn an_evaluation_is_the_same_in_any_order_and_lists_its_matches_by_row() {
    let fields =
        json!({"guide": "vita-classical", "compare": ["vita-3d-master"], "picked_by": "eye"});
    let [one, two] = two_orders().map(|teeth| {
        let mut evaluation = evaluate(dataset(&teeth), &fields).unwrap();
        let matches = std::mem::take(&mut evaluation.matches);
        assert!(matches.iter().map(|it| &it.id).eq(teeth.iter().map(|tooth| &tooth.id)));
        json!(evaluation)
    });
    assert_eq!(one, two);
}

#[test]
fn a_hopeless_proof_is_given_up_unless_a_time_limit_is_stated() {
    let (teeth, mut fields) =
        (Population::Article.sample(200, 1), json!({"tabs": 10, "spacing": {"min": 7}}));
    let report = solve(&teeth, &fields).unwrap();
    let proof = report.guide.proof;
    assert!(proof.stopped_by == Stop::WorkLimit && proof.bound > proof.value, "{proof:?}");
    assert!(report.summary.contains("a gap of") && report.summary.contains("`time_limit_s`"));

    fields["time_limit_s"] = json!(0.5);
    assert_eq!(solve(&teeth, &fields).unwrap().guide.proof.stopped_by, Stop::TimeLimit);
}

#[test]
fn replacing_more_never_does_worse() {
    for (seed, errors, step) in
        [(1, "mixing_error", 1), (2, "mixing_error", 0), (3, "picking_error", 1)]
    {
        let old = Vec::from_iter(
            Population::Article.sample(5, seed).iter().map(|tooth| tooth.color.axes()),
        );
        let teeth = Population::Clinic.sample(40, seed);
        let percents = [1, 2, 3, 5].map(|most| {
            let fields = json!({"fixed_tabs": old, "replace": most, errors: 3, "grid_step": step});
            solve(&teeth, &fields).unwrap().guide.score.percent()
        });
        assert!(percents.is_sorted() && percents[0] < percents[3], "{errors}: {percents:?}");
    }
}
