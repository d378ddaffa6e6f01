mod crowns;
mod editions;
mod exports;
mod finishing;
mod firings;
mod questions;
mod studies;

use serde_json::json;

use self::exports::write;
use self::firings::{DARKER, Job, fire};
use super::*;
use crate::budget::Budget;
use crate::color::Conditions;
use crate::design::Stop;
use crate::fault::percent;
use crate::lab::finishing::Label;
use crate::synthetic::Population;
use crate::testing::{evaluate, options, snapshots, solve, teeth};

#[test]
fn figures_match_a_count_by_hand() {
    let mut teeth =
        teeth(&[[71.0, 0.0, 20.0], [73.0, 0.0, 20.0], [76.0, 0.0, 20.0], [60.0, 0.0, 20.0]]);
    (teeth[3].weight, teeth[3].group) = (5.0, Some("dark".into()));
    let fields = json!({"guide": [[70, 0, 20], [74, 0, 20]]});
    let Evaluation { score, tabs, matches, summary, .. } =
        evaluate(crate::testing::dataset(&teeth), &fields).unwrap();
    let coverage = score.coverage;

    assert_eq!(
        matches.iter().map(|found| found.delta_e).collect::<Vec<_>>(),
        [1.0, 1.0, 2.0, 10.0]
    );
    assert_eq!((coverage.covered, coverage.percent, coverage.mean_delta_e), (3, 37.5, 54.0 / 8.0));
    assert_eq!(
        (coverage.median_delta_e, coverage.p95_delta_e, coverage.max_delta_e),
        (10.0, 10.0, 10.0)
    );
    assert_eq!((coverage.imperceptible.percent, coverage.acceptable.percent), (25.0, 37.5));
    assert_eq!(coverage.histogram.iter().map(|bin| bin.teeth).sum::<usize>(), 4);
    assert_eq!(
        coverage.groups.iter().map(|group| group.percent).collect::<Vec<_>>(),
        [Some(100.0), Some(0.0)]
    );
    assert_eq!(coverage.uncovered[0].id, "t4");

    assert_eq!(
        tabs.iter().map(|tab| (tab.teeth, tab.covered, tab.only_covers)).collect::<Vec<_>>(),
        [(2, 1, 0), (2, 2, 1)]
    );
    assert_eq!(
        summary,
        "With 2 tabs, a match is found for 3 of these 4 teeth (37.5% by weight) within ΔE 3.7 \
         (CIE76), if tabs and picks are exact."
    );
}

#[test]
fn almost_all_is_not_rounded_to_all() {
    assert_eq!([-0.0, 0.01, 99.99, 100.0].map(percent), ["0.0%", "0.1%", "99.9%", "100.0%"]);
}

#[test]
fn a_confirmed_other_illuminant_keeps_a_warning_and_k_l_leaves_the_observers_shares_alone() {
    let mut dataset = crate::testing::dataset(&teeth(&[[73.0, 0.0, 20.0], [70.5, 0.0, 20.0]]));
    dataset.reading.conditions = Conditions::new(Some("D65"), Some("10_Degree"));
    let evaluate = |k_l: u8, illuminant: &str| {
        let guide = json!([{"L": 70, "a": 0, "b": 20, "illuminant": illuminant, "observer": 10}]);
        evaluate(
            dataset.clone(),
            &json!({"guide": guide, "metric": "ciede2000", "k_l": k_l, "confirm_light": true}),
        )
        .unwrap()
    };
    let (same, other) = (evaluate(1, "d65"), evaluate(2, "A"));
    assert_eq!(
        [2, 6].map(|at| &*other.paper_table.headers[at]),
        ["ΔE (CIEDE2000, kL 2), mean ± SD", "% ≤ 0.8 (kL 1)"]
    );
    assert!(same.warnings.is_empty() && other.warnings[0].code == "conditions_differ");
    assert_eq!(
        [&same, &other]
            .map(|found| (found.score.coverage.covered, found.score.coverage.acceptable.percent)),
        [(1, 50.0), (2, 50.0)]
    );
}

#[test]
fn the_report_says_when_there_are_too_few_teeth() {
    let report = solve(&teeth(&[[50.0, 1.0, 18.0]]), &json!({})).unwrap();
    assert_eq!(report.warnings[0].code, "too_few_teeth");
}

/// The clock here counts how often it is read.
#[test]
fn a_report_is_cut_short_wherever_its_time_ends_and_says_so() {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicU64, Ordering};
    use std::time::Duration;

    let dataset = crate::testing::dataset(&Population::Clinic.sample(1500, 1));
    let ceramics = json!([[80, 0, 10], [60, 4, 28], [72, 1, 22]]);
    let fields = json!({"tabs": 3, "curve": {"from": 1, "to": 3}, "mixing_error": 1, "ceramics": ceramics, "compare": ["bioform"]});
    let options = options(&fields).unwrap();
    let snapshot = snapshots(&dataset, &fields).pop().unwrap();
    let report_within = |readings: u64| {
        let taken = Arc::new(AtomicU64::new(0));
        let counter = taken.clone();
        let clock = move || {
            Duration::from_secs(readings.saturating_sub(counter.fetch_add(1, Ordering::Relaxed)))
        };
        let budget = &Budget::on(clock);
        let report =
            Report::new(&dataset, &options, snapshot.clone(), Stop::TimeLimit, budget).unwrap();
        (report, taken.load(Ordering::Relaxed))
    };
    let is_cut =
        |report: &Report| report.warnings.iter().any(|warning| warning.code == "report_cut_short");
    let (whole, _) = report_within(1_000_000);
    assert!(!is_cut(&whole) && whole.curve.len() == 3 && whole.ceramics.is_some());
    for readings in [0, 10, 30, 100] {
        let (report, taken) = report_within(readings);
        assert!(is_cut(&report) && taken <= readings + 12, "{taken} readings of {readings}");
        assert_eq!(report.guide.score.coverage.covered, whole.guide.score.coverage.covered);
        assert!(
            (report.guide.score.as_made.unwrap().percent
                - whole.guide.score.as_made.as_ref().unwrap().percent)
                .abs()
                < 5.0
        );
    }
}

#[test]
fn a_papers_figures_are_those_worked_by_hand() {
    let mut teeth = teeth(&[[69.0, 0.0, 20.0], [70.0, 0.0, 23.0], [70.0, 12.0, 16.0]]);
    (teeth[0].group, teeth[1].group) = (Some("near".into()), Some("near".into()));
    let fields =
        json!({"tabs": 1, "candidates": [[70, 0, 20]], "perceptibility": 1, "acceptability": 3});
    let coverage = solve(&teeth, &fields).unwrap().guide.score.coverage;
    let rows =
        tables::paper("G", &coverage, &[], options(&fields).unwrap().basis.matching).to_text().rows;
    // The third tooth is as strong as the tab, and √160 redder.
    assert_eq!(rows[0], ["G", "3", "5.55 ± 6.23", "+0.33", "-1.00", "+4.22", "33.3", "66.7"]);
    assert_eq!(rows[1], ["G: no group", "1", "12.65", "+0.00", "+0.00", "+12.65", "0.0", "0.0"]);
    assert_eq!(
        rows[2],
        ["G: near", "2", "2.00 ± 1.41", "+0.50", "-1.50", "+0.00", "50.0", "100.0"]
    );
}

#[test]
fn the_methods_name_what_placed_these_tabs_and_nothing_else() {
    let teeth = Population::Clinic.sample(60, 1);
    for (mut fields, named, absent) in [
        (
            json!({}),
            ["HiGHS", "proves the guide optimal for these colors"],
            ["ascent", "cross-validation"],
        ),
        (
            json!({"picking_error": 6}),
            ["gradient ascent", "not proved optimal."],
            ["integer programming", "Fired"],
        ),
        (
            json!({"design_for": "population", "validate": true}),
            ["smoothed", "5-fold"],
            ["picker", "annealing"],
        ),
        (
            json!({"grid_step": 0, "metric": "ciede2000"}),
            ["simulated annealing", "CIEDE2000"],
            ["proves", "medians"],
        ),
        (
            json!({"grid_step": 0, "objective": "mean_delta_e"}),
            ["p-median", "medians"],
            ["covering", "annealing"],
        ),
        (
            json!({"picking_error": 3, "time_limit_s": 0.01}),
            ["was stopped", "not moved"],
            ["ascent", "proves"],
        ),
    ] {
        fields["tabs"] = json!(4);
        let snapshot = snapshots(&crate::testing::dataset(&teeth), &fields);
        let snapshot =
            if fields["time_limit_s"].is_null() { snapshot.last() } else { snapshot.first() };
        let report =
            crate::testing::report(&teeth, &fields, snapshot.unwrap().clone(), Stop::TimeLimit)
                .unwrap();
        let methods = report.guide.methods;
        assert!(named.iter().all(|words| methods.contains(words)), "{methods}");
        assert!(!absent.iter().any(|words| methods.contains(words)), "{methods}");
    }
}

#[test]
fn a_swap_names_its_tabs_and_says_if_it_cannot_be_seen() {
    let teeth = crate::testing::teeth(&[[70.0, 1.0, 18.0], [77.0, 1.0, 18.0]]);
    for (old, is_seen) in [(73, false), (70, true)] {
        let fields = json!({"fixed_tabs": [{"name": "Old", "L": old, "a": 1, "b": 18}], "replace": 1, "grid_step": 0.5});
        let job = Job::solved(crate::testing::dataset(&teeth), &fields);
        assert!(job.report.summary.contains("take out Old and put in T1;"));
        let html = String::from_utf8(write(&job, Export::ReportHtml)).unwrap();
        assert!(html.contains("the old guide matches 50.0% of these teeth"));
        assert_eq!(html.contains("T1 is too like Old to tell apart, at ΔE 0.5"), !is_seen);
    }
}

#[test]
fn no_summary_has_more_than_three_sentences() {
    let mut teeth = Population::Clinic.sample(60, 1);
    let mut summaries = Vec::new();
    for mut fields in [
        json!({"tabs": 3}),
        json!({"tabs": 3, "picked_by": "eye", "compare": "bioform"}),
        json!({"expected_percent": 30, "mixing_error": 1}),
        json!({"fixed_tabs": [[70, 1, 18], [50, 1, 18]], "replace": 1}),
    ] {
        (fields["validate"], fields["grid_step"]) = (json!(true), json!(2));
        let mut job = Job::solved(crate::testing::dataset(&teeth), &fields);
        summaries.push(job.report.summary.clone());
        job.report.note_cancel(&job.options);
        summaries.push(job.report.summary.clone());

        let mut firings = job.unfired();
        summaries.push(fire(&mut firings, &job.off_target(DARKER * 3.0)[..1]).check.summary);
        let guide = job.finish(Label::default(), &firings).unwrap();
        teeth.iter_mut().for_each(|tooth| tooth.picked = Some(guide.tabs[0].name.clone()));
        for (count, compare) in [(1, None), (60, None), (60, Some("bioform"))] {
            let fields = json!({"guide": guide, "compare": compare});
            summaries
                .push(evaluate(crate::testing::dataset(&teeth[..count]), &fields).unwrap().summary);
        }
        summaries.push(guide.summary);
    }
    for summary in summaries {
        assert!(summary.ends_with('.') && summary.split(". ").count() <= 3, "{summary}");
    }
}
