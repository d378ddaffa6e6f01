//! Equally spaced guides for synthetic teeth.

use serde_json::{Value, json};

use crate::fault::Code;
use crate::report::Report;
use crate::synthetic::Population;
use crate::testing::{dataset, options, snapshots, solve, teeth};

const CERAMICS: [[i32; 3]; 5] = [[92, -1, 6], [55, 12, 32], [82, 1, 40], [56, 1, 9], [78, 7, 14]];

fn evenly(count: usize, mut fields: Value) -> Report {
    fields["equal_spacing"] = json!(true);
    solve(&Population::Article.sample(count, 3), &fields).unwrap()
}

/// By the distances of the points alone.
fn assert_even(report: &Report) {
    for guide in report.guides() {
        let grid = guide.grid.as_ref().unwrap().grid;
        let points = Vec::from_iter(guide.tabs.iter().map(|tab| grid.point(tab.cell.unwrap())));
        let (mut joined, mut apart) = (vec![points[0]], points[1..].to_vec());
        for at in 0..points.len() {
            let from = *joined.get(at).expect("the tabs are in one piece");
            assert!(apart.iter().all(|point| point.euclidean(from) > grid.step - 0.02));
            joined.extend(apart.extract_if(.., |point| point.euclidean(from) < grid.step + 0.02));
        }
        for (tab, point) in guide.tabs.iter().zip(points) {
            assert!((tab.color.euclidean(point) - tab.grid_delta_e.unwrap()).abs() < 1e-9);
            assert!(tab.recipe.is_some() || tab.grid_delta_e == Some(0.0));
            assert!(
                (grid.origin.l - point.l - (tab.row.unwrap() - 1.0) * grid.row_gap()).abs() < 1e-9
            );
        }
        let is_perfect = guide.score.coverage.percent == 100.0;
        assert!(grid.row_gap() >= 2.0 && (!guide.proof.optimal || is_perfect));
    }
}

#[test]
fn the_tabs_are_even_with_every_option_that_combines() {
    for fields in [
        json!({"tabs": 1}),
        json!({"tabs": 100}),
        json!({"tabs": 8, "metric": "ciede2000", "mixing_error": 1}),
        json!({"tabs": 8, "picked_by": "eye", "ceramics": CERAMICS}),
        json!({"tabs": 5, "threshold": 0.01}),
        json!({"tabs": 40, "threshold": 100}),
    ] {
        assert_even(&evenly(80, fields));
    }
    let lone = teeth(&[[110.0, 160.0, -160.0]]);
    assert_even(&solve(&lone, &json!({"tabs": 30, "equal_spacing": true})).unwrap());
}

#[test]
fn more_tabs_match_more_and_the_fewest_are_found() {
    let report = evenly(150, json!({"tabs": 6, "curve": {"from": 4, "to": 12}}));
    assert_even(&report);
    assert!(report.curve.iter().map(|guide| guide.score.coverage.covered).is_sorted());
    let report = evenly(150, json!({"expected_percent": 70}));
    assert_even(&report);
    assert!(
        report.guide.score.expected.unwrap().percent >= 70.0 && report.summary.contains("you need")
    );
}

#[test]
fn the_cost_is_the_lead_of_an_unspaced_guide_on_new_patients() {
    let report = evenly(200, json!({"tabs": 8, "validate": true}));
    let (own, cost) = (report.guide.score.expected.unwrap(), report.guide.spacing_cost.unwrap());
    let (free, lost) = (cost.unspaced_expected.unwrap(), cost.points_lost.unwrap());
    assert!((free.percent - own.percent - lost.points).abs() < 1e-9 && lost.low < lost.high);
    assert!(cost.unspaced_covered > report.guide.score.coverage.covered);
    assert!(report.model.given_to_highs.is_some() && !report.guide.methods.contains("bound"));
}

#[test]
fn a_design_that_is_stopped_at_any_time_has_only_even_guides() {
    let dataset = dataset(&Population::Article.sample(100, 3));
    let fields = json!({"tabs": 6, "curve": {"from": 4, "to": 8}, "equal_spacing": true});
    for snapshot in snapshots(&dataset, &fields) {
        assert!(snapshot.guide.iter().chain(&snapshot.curve).all(|guide| guide.layout.is_some()));
    }
    assert_even(&evenly(5000, json!({"tabs": 30, "time_limit_s": 0.01})));
}

#[test]
fn what_places_tabs_otherwise_is_refused() {
    let others = json!({
        "fixed_tabs": "bioform", "candidates": "bioform", "grid_step": 2, "spacing": {"min": 4},
        "objective": "mean_delta_e", "target_percent": 80, "presolve": false,
    });
    for (name, value) in others.as_object().unwrap() {
        let fault = options(&json!({"equal_spacing": true, name: value})).unwrap_err();
        assert_eq!(
            (fault.code, fault.place.pointer),
            (Code::ConflictingOptions, Some(format!("/{name}")))
        );
    }
}

#[test]
fn tabs_that_no_tooth_needs_stay_near_the_teeth() {
    let teeth = Population::Article.sample(30, 3);
    let report = solve(&teeth, &json!({"tabs": 60, "equal_spacing": true})).unwrap();
    for tab in &report.guide.tabs {
        assert!(teeth.iter().any(|tooth| tooth.color.euclidean(tab.color) < 12.0), "{}", tab.color);
    }
}

#[test]
fn ceramics_that_cannot_keep_the_steps_are_told_of() {
    let is_told = |ceramics: &[[i32; 3]]| {
        let report = evenly(80, json!({"tabs": 10, "ceramics": ceramics, "recipe_step": 5}));
        report.warnings.iter().any(|warning| warning.code == "uneven_steps")
    };
    assert!(is_told(&[[74, 1, 20], [70, 2, 21]]) && !is_told(&CERAMICS));
}
