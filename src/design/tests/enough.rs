//! How many tabs new patients need. All teeth are synthetic.

use serde_json::json;

use crate::design::Stop;
use crate::fault::Code;
use crate::synthetic::Population;
use crate::testing::{dataset, report, snapshots, solve};

#[test]
fn the_answer_reaches_the_percentage_and_the_count_below_it_does_not() {
    let teeth = Population::Clinic.sample(120, 1);
    for (target, mut fields) in [
        (40, json!({})),
        (70, json!({"mixing_error": 1, "design_for": "population", "grid_step": 2})),
        (45, json!({"picking_error": 3, "curve": {"from": 2, "to": 3}, "validate": false})),
        (75, json!({"fixed_tabs": "vita-classical", "grid_step": 2})),
        (60, json!({"objective": "mean_delta_e", "grid_step": 2})),
    ] {
        fields["expected_percent"] = json!(target);
        let report = solve(&teeth, &fields).unwrap();
        let count = report.guide.tabs.len();
        let figure = |count: usize| {
            report.guide_with(Some(count)).unwrap().score.expected.as_ref().unwrap().percent
        };
        assert!(
            figure(count) >= f64::from(target) && figure(count - 1) < f64::from(target),
            "{fields}"
        );
        assert!(
            report.summary.contains(&format!("For {target}% you need {count} tabs:")),
            "{}",
            report.summary
        );
        assert_eq!(report.curve.last().unwrap().tabs.len(), count, "{fields}");
    }
}

#[test]
fn one_tab_can_be_enough() {
    let report = solve(&Population::Clinic.sample(60, 1), &json!({"expected_percent": 1})).unwrap();
    assert!(
        report.curve.len() == 1 && report.summary.contains("For 1% you need 1 tab."),
        "{}",
        report.summary
    );
}

#[test]
fn what_is_out_of_reach_names_the_most_that_was_reached_and_the_greatest_loss() {
    let teeth = Population::Clinic.sample(60, 1);
    for (mut fields, obstacle) in [
        (
            json!({"picking_error": 8, "threshold": 7, "candidates": "vita-3d-master"}),
            "Picking by eye",
        ),
        (
            json!({"mixing_error": 10, "threshold": 7, "candidates": "vita-3d-master"}),
            "The miss of fired tabs",
        ),
        (json!({"candidates": "bioform"}), "More colors to choose"),
        (json!({"threshold": 1.5}), "More measured teeth"),
    ] {
        fields["expected_percent"] = json!(99);
        let fault = solve(&teeth, &fields).unwrap_err();
        assert_eq!(fault.code, Code::NoGuideFound);
        assert!(
            fault.detail.contains("The most was") && fault.detail.contains(obstacle),
            "{}",
            fault.detail
        );
    }
}

#[test]
fn without_an_estimate_it_is_refused_before_any_work() {
    let fault =
        solve(&Population::Clinic.sample(29, 1), &json!({"expected_percent": 50})).unwrap_err();
    assert!(
        fault.code == Code::InvalidOption && fault.detail.contains("teeth of 30 people"),
        "{}",
        fault.detail
    );
}

#[test]
fn wherever_it_is_stopped_it_has_a_guide_and_claims_only_what_that_reaches() {
    let (teeth, fields) =
        (Population::Clinic.sample(80, 2), json!({"expected_percent": 70, "grid_step": 2}));
    for snapshot in snapshots(&dataset(&teeth), &fields) {
        let report = report(&teeth, &fields, snapshot, Stop::Cancel).unwrap();
        let reaches = report.guide.score.expected.is_some_and(|expected| expected.percent >= 70.0);
        assert_eq!(report.warnings.iter().all(|warning| warning.code != "target_missed"), reaches);
        assert!(reaches || !report.summary.contains("you need"), "{}", report.summary);
    }
}
