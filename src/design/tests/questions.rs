//! What a design promises beyond its optimum.

use std::time::Instant;

use serde_json::json;

use crate::color::Lab;

use crate::design::progress::{Answer, Phase, Records, Rules, Shared, Stop};
use crate::fault::Code;
use crate::report::Report;
use crate::synthetic::Population;
use crate::testing::{dataset, options, report, snapshots, solve, teeth};

const APART: [[f64; 3]; 3] = [[50.0, 0.0, 15.0], [65.0, 0.0, 15.0], [80.0, 0.0, 15.0]];

fn colors(report: &Report) -> Vec<Lab> {
    report.guide.tabs.iter().map(|tab| tab.color).collect()
}

#[test]
fn a_proved_guide_is_the_same_every_time() {
    let teeth = Population::Article.sample(300, 5);
    let [one, two] = [60, 50]
        .map(|seconds| solve(&teeth, &json!({"tabs": 9, "time_limit_s": seconds})).unwrap());
    assert!(one.guide.proof.optimal);
    assert_eq!(colors(&one), colors(&two));
}

#[test]
fn of_equally_good_guides_the_closest_is_chosen() {
    let report = solve(&teeth(&APART), &json!({"tabs": 3})).unwrap();
    assert_eq!(colors(&report), [APART[2], APART[1], APART[0]].map(Lab::from));
}

#[test]
fn spare_tabs_are_distinct_and_on_the_lattice() {
    for objective in ["coverage", "mean_delta_e"] {
        let report = solve(
            &teeth(&[[100.0, 0.0, 0.0]]),
            &json!({"tabs": 100, "grid_step": 0.2, "objective": objective}),
        )
        .unwrap();
        let distinct: std::collections::HashSet<String> =
            colors(&report).iter().map(Lab::to_string).collect();
        assert_eq!(distinct.len(), 100);
        assert!(
            colors(&report)
                .iter()
                .all(|tab| tab.l <= 100.0
                    && tab.axes().iter().all(|x| (x * 5.0).round() / 5.0 == *x))
        );
    }
}

#[test]
fn a_curve_is_whole_before_any_proof_and_never_falls() {
    let fields = json!({"tabs": 5, "curve": {"from": 3, "to": 9}});
    let snapshots = snapshots(&dataset(&Population::Clinic.sample(200, 2)), &fields);
    assert_eq!(
        snapshots
            .iter()
            .find(|snapshot| snapshot.progress.phase == Phase::Bound)
            .unwrap()
            .curve
            .len(),
        7
    );
    let last = snapshots.last().unwrap();
    assert!(last.curve.iter().all(|guide| guide.is_optimal));
    for snapshot in &snapshots {
        assert!(snapshot.curve.is_sorted_by_key(|guide| guide.value));
        assert!(
            snapshot.curve.iter().zip(&last.curve).all(|(early, end)| early.bound >= end.value)
        );
    }
}

#[test]
fn an_early_snapshot_is_not_called_optimal() {
    let (teeth, fields) =
        (Population::Article.sample(100, 2), json!({"tabs": 5, "validate": true}));
    let report =
        report(&teeth, &fields, snapshots(&dataset(&teeth), &fields).remove(0), Stop::Cancel)
            .unwrap();
    assert_eq!((report.guide.proof.optimal, report.guide.proof.stopped_by), (false, Stop::Cancel));
    assert_eq!(report.warnings[0].code, "no_estimate");
    assert!(report.summary.contains("may exist"), "{}", report.summary);
}

#[test]
fn names_are_kept_and_new_ones_do_not_clash() {
    let fixed = json!([{"name": "T1", "L": 50.25, "a": 0, "b": 15}]);
    let report = solve(&teeth(&APART), &json!({"tabs": 3, "fixed_tabs": fixed})).unwrap();
    let names: Vec<_> =
        report.guide.tabs.iter().map(|tab| (tab.name.as_str(), tab.fixed)).collect();
    assert_eq!(names, [("T2", false), ("T3", false), ("T1", true)]);
}

#[test]
fn with_no_free_tab_the_only_guide_is_proved_at_any_size() {
    let fields = json!({"tabs": 1, "fixed_tabs": [[70, 3, 22]], "design_for": "population"});
    assert!(solve(&Population::Article.sample(100, 1), &fields).unwrap().guide.proof.optimal);
}

#[test]
fn spacing_reports_its_cost_and_each_gap() {
    let report =
        solve(&teeth(&APART), &json!({"tabs": 3, "grid_step": 2, "spacing": {"min": 4, "max": 6}}))
            .unwrap();
    assert_eq!(
        (report.guide.score.coverage.covered, report.guide.spacing_cost.unwrap().unspaced_covered),
        (2, 3)
    );
    assert!(
        report.guide.tabs.iter().all(|tab| (4.0..=6.0).contains(&tab.nearest_tab_delta_e.unwrap()))
    );
}

#[test]
fn the_impossible_is_explained() {
    let close =
        json!([{"name": "A1", "L": 70, "a": 0, "b": 15}, {"name": "A2", "L": 72, "a": 0, "b": 15}]);
    for (fields, words) in [
        (
            json!({"tabs": 3, "fixed_tabs": close, "spacing": {"min": 5}}),
            r#""A1" and "A2" are ΔE 2.00 apart"#,
        ),
        (
            json!({"target_percent": 90, "candidates": [APART[0], APART[1]]}),
            r#"1 tooth ("t3"), so at most 66.66%"#,
        ),
        (json!({"tabs": 3, "spacing": {"max": 0.5}}), "at least a `grid_step` of 1 apart"),
        (
            json!({"tabs": 3, "candidates": APART, "spacing": {"min": 20}}),
            "No 3 tabs from these candidates",
        ),
    ] {
        let fault = solve(&teeth(&APART), &fields).unwrap_err();
        assert!(fault.code == Code::Impossible && fault.detail.contains(words), "{fault}");
    }
}

#[test]
fn warns_of_unreachable_teeth_and_borrowed_figures() {
    let report =
        solve(&teeth(&[[108.0, 0.0, 5.0], APART[0]]), &json!({"tabs": 2, "compare": ["bioform"]}))
            .unwrap();
    let codes: Vec<&str> = report.warnings.iter().map(|warning| warning.code.as_str()).collect();
    assert_eq!(codes, ["unreachable_teeth", "other_instrument"]);
    assert_eq!(
        (report.comparisons[0].tab_count, report.comparisons[0].score.coverage.covered),
        (24, 0)
    );
}

#[test]
fn a_model_too_large_is_refused_by_what_makes_it_so() {
    let teeth = Population::Article.sample(5000, 1);
    let fault =
        crate::request::check(&dataset(&teeth), &options(&json!({"grid_step": 0.1})).unwrap())
            .unwrap_err();
    assert!(
        fault.code == Code::ModelTooLarge
            && fault.detail.contains("grid_step")
            && fault.detail.contains("threshold")
    );
}

#[test]
fn a_gap_stops_the_work_and_is_not_called_optimal() {
    let teeth = Population::Article.sample(600, 5);
    for objective in ["coverage", "mean_delta_e"] {
        let report = solve(
            &teeth,
            &json!({"tabs": 18, "gap_percent": 4, "objective": objective, "grid_step": 2}),
        )
        .unwrap();
        let proof = report.guide.proof;
        assert!(
            !proof.optimal && proof.stopped_by == Stop::Gap && proof.gap_percent <= 4.0,
            "{proof:?}"
        );
        assert!(report.summary.contains("gap that you allowed"));
    }
}

#[test]
fn a_guide_that_beats_a_bound_withdraws_the_proof_whichever_came_first() {
    let (teeth, options) = (teeth(&APART), options(&json!({"tabs": 2})).unwrap());
    let instance = options.plan(&crate::testing::dataset(&teeth)).instance;
    for (rules, before, after) in
        [(Rules::AsAsked, 1.0, 2.0), (Rules::AsAsked, 2.0, 1.0), (Rules::Unspaced, 1.0, 2.0)]
    {
        let answer = |_: &Records| Answer::of(2);
        let mut ignore = |_| ();
        let shared =
            Shared::new(&instance, Default::default(), answer, Instant::now(), Some(&mut ignore));
        let mut tracker = shared.lock();
        tracker.record(2).limit(rules, before);
        tracker.offer(vec![APART[0].into(), APART[1].into()]);
        tracker.record(2).limit(rules, after);
        let snapshot = tracker.snapshot();
        let guide = snapshot.guide.unwrap();
        assert_eq!(
            (guide.bound, guide.is_optimal, &*snapshot.warnings[0].code),
            (3.0, false, "proof_withdrawn")
        );
    }
}
