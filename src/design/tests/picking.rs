//! Guides as a simulated picker uses them. All teeth are synthetic.

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use serde_json::{Value, json};

use crate::color::{Lab, Scatter};
use crate::design::{Snapshot, Stop};
use crate::report::Evaluation;
use crate::shade::{Tooth, guides};
use crate::synthetic::Population;
use crate::testing::{dataset, evaluate, snapshots, solve, teeth};

/// The wrong tab is picked when the tooth is seen more than 3 darker, which is 1.596 deviations.
#[test]
fn two_tabs_are_confused_as_often_as_the_normal_distribution_says() {
    let mut teeth = teeth(&[[70.0, 1.0, 18.0], [40.0, 1.0, 18.0]]);
    (teeth[0].weight, teeth[0].group) = (3.0, Some("light".into()));
    let fields = json!({"guide": [[70, 1, 18], [64, 1, 18]], "picking_error": 3});
    let picked = evaluate(dataset(&teeth), &fields).unwrap().score.as_picked.unwrap();
    assert!(
        (picked.groups[1].percent - 94.47).abs() < 0.15
            && (picked.groups[1].mean_delta_e - 0.332).abs() < 0.01
    );
    assert!((picked.percent - 0.75 * 94.47).abs() < 0.15);
    assert_eq!(
        evaluate(dataset(&teeth), &fields).unwrap().score.as_picked.unwrap().percent,
        picked.percent
    );
}

#[test]
fn a_faultless_picker_gets_the_coverage_as_made() {
    let score = |picking_error: f64| {
        let fields = json!({"guide": "vita-3d-master", "picking_error": picking_error, "mixing_error": 1.5, "metric": "ciede2000"});
        evaluate(dataset(&Population::Clinic.sample(50, 1)), &fields).unwrap().score
    };
    let (simulated, without_error) = (score(0.001), score(0.0));
    assert!(without_error.as_picked.is_none());
    assert!((simulated.as_picked.unwrap().percent - without_error.percent()).abs() < 0.4);
}

#[test]
fn a_guide_for_the_picker_beats_the_covering_one_within_every_rule() {
    let teeth = Population::Article.sample(150, 2);
    let ceramics = json!([[85, 0, 10], [58, 8, 30], [75, 2, 32], [62, 2, 14]]);
    for rules in [
        json!({"tabs": 12, "grid_step": 0, "fixed_tabs": [[70, 3, 22]]}),
        json!({"tabs": 12, "ceramics": ceramics}),
        json!({"tabs": 6, "spacing": {"min": 5}}),
    ] {
        let mut fields = rules.clone();
        let covering = solve(&teeth, &fields).unwrap().guide;
        let plain =
            evaluate(dataset(&teeth), &json!({"guide": covering.plain_tabs(), "picking_error": 3}))
                .unwrap()
                .score
                .as_picked
                .unwrap();
        fields["picking_error"] = json!(3);
        let guide = solve(&teeth, &fields).unwrap().guide;
        assert!(guide.score.as_picked.unwrap().percent > plain.percent, "{rules}");
        assert!(
            !guide.proof.optimal && guide.proof.bound >= covering.score.coverage.covered_weight,
            "{rules}"
        );
        assert_eq!(
            guide.tabs.iter().filter(|tab| tab.fixed).count(),
            usize::from(rules["fixed_tabs"].is_array())
        );
        assert_eq!(guide.tabs.iter().all(|tab| tab.recipe.is_some()), rules["ceramics"].is_array());
        assert!(
            rules["spacing"].is_null()
                || guide.tabs.iter().all(|tab| tab.nearest_tab_delta_e >= Some(5.0))
        );
    }
}

#[test]
fn the_figure_to_plan_with_allows_for_each_stated_error_and_comes_first() {
    let teeth = Population::Clinic.sample(80, 3);
    let report = |errors: Value| {
        let mut fields = errors;
        (fields["tabs"], fields["validate"]) = (json!(3), json!(true));
        json!(solve(&teeth, &fields).unwrap())
    };
    for (errors, source, allows_for) in [
        (json!({}), "/new_patients", json!(["new_patients"])),
        (
            json!({"mixing_error": 1}),
            "/as_made/new_patients",
            json!(["new_patients", "mixing_error"]),
        ),
        (
            json!({"mixing_error": 1, "picking_error": 2}),
            "/as_picked/new_patients",
            json!(["new_patients", "mixing_error", "picking_error"]),
        ),
    ] {
        let result = report(errors);
        assert_eq!(
            (&result["expected"]["percent"], &result["expected"]["allows_for"]),
            (&result.pointer(source).unwrap()["percent"], &allows_for)
        );
        assert!(result["summary"].as_str().unwrap().contains("tabs, expect a match for about"));
    }
}

#[test]
fn along_a_curve_more_tabs_do_better_as_picked() {
    let fields =
        json!({"tabs": 20, "curve": {"from": 20, "to": 27}, "picking_error": 4, "grid_step": 2});
    let curve = solve(&Population::Clinic.sample(100, 1), &fields).unwrap().curve;
    let percents = Vec::from_iter(curve.iter().map(|guide| guide.score.percent()));
    assert!(percents.is_sorted(), "{percents:?}");
}

#[test]
fn a_guide_for_a_population_suits_the_picker_and_has_a_figure_before_the_solver_starts() {
    let fields = json!({"tabs": 6, "curve": {"from": 5, "to": 7}, "design_for": "population", "validate": true,
        "mixing_error": 1, "picking_error": 3});
    let all = snapshots(&dataset(&Population::Clinic.sample(150, 4)), &fields);
    let (first, last) =
        (all.iter().find(|it| it.progress.expected.is_some()).unwrap(), all.last().unwrap());
    assert!(first.sizes.given_to_highs.is_none() && last.sizes.given_to_highs == Some(12));
    let on_fresh_teeth = |snapshot: &Snapshot| {
        let fields = json!({"guide": snapshot.guide.as_ref().unwrap().colors, "mixing_error": 1, "picking_error": 3});
        evaluate(dataset(&Population::Clinic.sample(5000, 9)), &fields)
            .unwrap()
            .score
            .as_picked
            .unwrap()
            .percent
    };
    let expected = last.progress.expected.as_ref().unwrap();
    assert!((on_fresh_teeth(first) - on_fresh_teeth(last)).abs() < 1.0);
    assert!((expected.low..expected.high).contains(&on_fresh_teeth(last)));
}

/// Bluish colors take the formula's long way.
#[test]
fn the_picks_in_lanes_agree_with_picks_made_one_by_one() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(7);
    for (metric, shift) in [("cie76", 0.0), ("ciede2000", 0.0), ("ciede2000", -22.0)] {
        let mut teeth = Population::Clinic.sample(37, 2);
        teeth.iter_mut().for_each(|tooth| tooth.color.b += shift);
        let guide = Vec::from_iter(teeth[..7].iter().map(|tooth| tooth.color));
        let fields =
            json!({"guide": guide, "metric": metric, "mixing_error": 1.5, "picking_error": 3});
        let found = evaluate(dataset(&teeth), &fields).unwrap();
        let is_matched = |tooth: &&Tooth| {
            let fired = Vec::from_iter(
                guide.iter().map(|&tab| Scatter::with_mean(1.5).stray(tab, &mut random)),
            );
            let seen = Scatter::with_mean(3.0).stray(tooth.color, &mut random);
            found.options.matching.matches(
                tooth.color,
                fired[found.options.matching.metric().nearest(seen, fired.iter().copied()).0],
            )
        };
        let percent =
            teeth.iter().cycle().take(37 * 4000).filter(is_matched).count() as f64 / (37.0 * 40.0);
        assert!(
            (found.score.as_picked.unwrap().percent - percent).abs() < 0.5,
            "{metric}, {shift}: {percent}"
        );
    }
}

#[test]
fn what_the_ceramics_cost_is_counted_as_picked() {
    let teeth = Population::Clinic.sample(100, 1);
    let mut fields = json!({"tabs": 5, "picking_error": 3});
    let of_any_colors = solve(&teeth, &fields).unwrap().guide.score.percent();
    fields["ceramics"] = json!([[80, 0, 10], [65, 3, 18]]);
    let report = solve(&teeth, &fields).unwrap();
    let (free, lost) =
        report.ceramics.and_then(|it| it.any_color_percent.zip(it.percent_lost)).unwrap();
    assert!(
        (free - of_any_colors).abs() < 1.5
            && (free - lost - report.guide.score.percent()).abs() < 0.01,
        "{free} {lost}"
    );
}

#[test]
fn a_picker_search_that_the_time_cut_short_says_so() {
    let fields = json!({"tabs": 30, "picking_error": 3, "time_limit_s": 0.01});
    assert_eq!(
        solve(&Population::Clinic.sample(300, 1), &fields).unwrap().guide.proof.stopped_by,
        Stop::TimeLimit
    );
}

#[test]
fn a_target_is_held_against_the_picks() {
    let report = solve(
        &Population::Clinic.sample(80, 3),
        &json!({"target_percent": 40, "picking_error": 3}),
    )
    .unwrap();
    assert!(report.guide.score.as_picked.unwrap().percent >= 40.0 && !report.guide.proof.optimal);
}

/// Lets a simulated picker choose among the tabs of 3D-Master.
fn pick(teeth: &mut [Tooth], error: f64, random: &mut Xoshiro256PlusPlus) -> Evaluation {
    let tabs = guides::all().swap_remove(1).tabs;
    for tooth in teeth.iter_mut() {
        let seen: Lab = Scatter::with_mean(error).stray(tooth.color, random);
        let nearest = tabs
            .iter()
            .min_by(|one, two| one.color.euclidean(seen).total_cmp(&two.color.euclidean(seen)));
        tooth.picked = nearest.unwrap().name.as_ref().map(|name| name.to_lowercase());
    }
    evaluate(dataset(teeth), &json!({"guide": "vita-3d-master"})).unwrap()
}

#[test]
fn the_range_of_a_picking_error_holds_the_truth_with_ten_picks() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(6);
    let holds = |&seed: &u64| {
        let error = [1.5, 3.0, 5.0][seed as usize % 3];
        let picks =
            pick(&mut Population::Clinic.sample(10, seed), error, &mut random).picks.unwrap();
        picks
            .picking_error_range
            .is_some_and(|[low, high]| (low..=high).contains(&error) && high - low < 15.0)
    };
    let held = (0..150).filter(holds).count();
    println!("{held} of 150");
    assert!(held >= 138, "{held} of 150");
}

#[test]
fn the_picking_error_is_recovered_from_the_picks() {
    let (mut teeth, mut random) =
        (Population::Clinic.sample(1500, 5), Xoshiro256PlusPlus::seed_from_u64(4));
    for error in [0.0, 1.5, 3.0, 6.0] {
        let found = pick(&mut teeth, error, &mut random).picks.unwrap().picking_error.unwrap();
        assert!((found - error).abs() <= 0.1 * error, "{found} for {error}");
    }
    (teeth[7].picked, teeth[9].picked) = (Some("9Z9".into()), Some("2M2/3M2".into()));
    let found = evaluate(dataset(&teeth), &json!({"guide": "vita-3d-master"})).unwrap();
    assert_eq!(found.picks.unwrap().teeth, 1498);
    let warning = found.warnings.iter().find(|it| it.code == "unknown_picks").unwrap();
    assert!(warning.teeth.iter().map(|tooth| &tooth.id).eq(["s8", "s10"]));
    assert!(warning.message.contains(r#""2M2/3M2""#) && warning.message.contains(r#""9Z9""#));
}

#[test]
fn the_picking_error_is_net_of_a_stated_reading_error() {
    let (mut teeth, mut random) =
        (Population::Clinic.sample(1500, 5), Xoshiro256PlusPlus::seed_from_u64(4));
    pick(&mut teeth, 2.5, &mut random);
    for tooth in &mut teeth {
        tooth.color = Scatter::with_mean(2.0).stray(tooth.color, &mut random);
    }
    let [gross, net] = [0, 2].map(|reading_error| {
        let fields = json!({"guide": "vita-3d-master", "reading_error": reading_error});
        evaluate(dataset(&teeth), &fields).unwrap().picks.unwrap().picking_error.unwrap()
    });
    assert!(gross > 2.9 && (net - 2.5).abs() < 0.3, "{gross} and {net}");
}

#[test]
fn by_eye_is_the_figure_of_these_tabs_and_is_given_only_if_the_picker_is_not() {
    let teeth = Population::Clinic.sample(300, 1);
    let design = |mut fields: Value| {
        (fields["tabs"], fields["validate"], fields["grid_step"]) =
            (json!(5), json!(true), json!(2));
        solve(&teeth, &fields).unwrap()
    };
    for mixing_error in [None, Some(3)] {
        let report = design(json!({"mixing_error": mixing_error}));
        let fields = json!({"guide": report.guide.plain_tabs(), "mixing_error": mixing_error.unwrap_or(1), "picking_error": 3});
        let fresh = evaluate(dataset(&Population::Clinic.sample(5000, 9)), &fields).unwrap();
        let (by_eye, truth) = (report.guide.by_eye.unwrap(), fresh.score.percent());
        assert!((by_eye.low..by_eye.high).contains(&truth), "{by_eye:?} for {truth}");
        assert!(by_eye.percent < report.guide.score.expected.unwrap().percent);
        assert!(report.summary.contains("`picked_by`"));
    }
    for said in [json!({"picked_by": "instrument"}), json!({"picking_error": 0})] {
        assert!(design(said).guide.by_eye.is_none());
    }
}
