//! Tabs that are mixed and fired: their scatter, their recipes and their check.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;
use serde_json::{Value, json};

use crate::color::{Lab, Scatter};
use crate::report::Report;
use crate::report::words::recipes;
use crate::shade::Tooth;
use crate::synthetic::Population;
use crate::testing::{options, solve, teeth};

fn ceramics() -> Value {
    json!([
        {"name": "light", "L": 80, "a": 0, "b": 15},
        {"name": "dark", "L": 60, "a": 0, "b": 15},
        {"name": "yellow", "L": 70, "a": 0, "b": 35},
    ])
}

/// The percentage of `teeth` matched, over many firings of the guide.
fn simulated(report: &Report, teeth: &[Tooth], fields: &Value, firings: u32) -> f64 {
    let (matching, mut random) =
        (options(fields).unwrap().basis.matching, Xoshiro256PlusPlus::seed_from_u64(3));
    let sigma = Scatter::with_mean(1.6).sigma;
    let mut fire = |_| {
        let mut miss = |x: f64| x + sigma * random.sample::<f64, _>(StandardNormal);
        let fired: Vec<Lab> = report
            .guide
            .tabs
            .iter()
            .map(
                |tab| if tab.is_fired { tab.color } else { tab.color.axes().map(&mut miss).into() },
            )
            .collect();
        teeth.iter().filter(|tooth| matching.is_matched(tooth.color, &fired)).count() as f64
    };
    100.0 * (0..firings).map(&mut fire).sum::<f64>() / f64::from(firings) / teeth.len() as f64
}

#[test]
fn the_expectation_is_what_firing_the_guide_again_and_again_gives() {
    let teeth = Population::Clinic.sample(60, 4);
    let fixed = json!([{"L": 78, "a": 0, "b": 17}, {"L": 71, "a": 2, "b": 21, "is_fired": false}]);
    for metric in ["cie76", "ciede2000"] {
        let fields = json!({"tabs": 5, "mixing_error": 1.6, "metric": metric, "fixed_tabs": fixed, "grid_step": 2});
        let report = solve(&teeth, &fields).unwrap();
        let (said, found) = (
            report.guide.score.as_made.as_ref().unwrap().percent,
            simulated(&report, &teeth, &fields, 8000),
        );
        assert!((said - found).abs() < 0.25, "{metric}: {said} against {found}");
        assert!(report.summary.contains("each tooth's likeliest tab alone"), "{}", report.summary);
    }
}

#[test]
fn allowing_for_the_error_pays_on_fresh_teeth() {
    let (teeth, fresh) = (Population::Article.sample(150, 2), Population::Article.sample(2000, 99));
    let plain = solve(&teeth, &json!({"tabs": 8})).unwrap();
    let robust = solve(
        &teeth,
        &json!({"tabs": 8, "mixing_error": 1.6, "design_for": "population", "validate": true}),
    )
    .unwrap();
    let [before, after] =
        [&plain, &robust].map(|report| simulated(report, &fresh, &json!({}), 200));
    let estimate = robust.guide.score.as_made.unwrap().new_patients.unwrap();
    assert!(
        after > before + 2.0 && (estimate.low..estimate.high).contains(&after),
        "{before} {after} {estimate:?}"
    );
    assert!(plain.guide.score.as_made.is_none());
}

#[test]
fn a_target_and_a_curve_hold_as_made() {
    let fields = json!({"target_percent": 60, "curve": {"from": 2, "to": 4}, "mixing_error": 1, "ceramics": ceramics()});
    let report =
        solve(&teeth(&[[78.0, 0.0, 15.0], [62.0, 0.0, 16.0], [70.0, 0.0, 31.0]]), &fields).unwrap();
    assert!(report.guide.tabs.len() == 2 && report.guide.score.as_made.unwrap().percent >= 60.0);
    assert!(
        report
            .curve
            .iter()
            .all(|guide| guide.score.as_made.is_some() && guide.tabs[0].recipe.is_some())
    );
}

#[test]
fn a_target_as_made_takes_no_more_tabs_than_the_full_expectation_needs_and_claims_no_proof() {
    let teeth = Population::Clinic.sample(80, 4);
    let made = |report: &Report| report.guide.score.as_made.as_ref().unwrap().percent;
    let fewest =
        solve(&teeth, &json!({"target_percent": 75, "mixing_error": 2.5, "grid_step": 2})).unwrap();
    let one_less =
        json!({"tabs": fewest.guide.tabs.len() - 1, "mixing_error": 2.5, "grid_step": 2});
    assert!(
        made(&fewest) >= 75.0 && made(&solve(&teeth, &one_less).unwrap()) < 75.0,
        "{}",
        fewest.summary
    );
    assert!(
        !fewest.guide.proof.optimal && fewest.summary.contains("without a proof"),
        "{}",
        fewest.summary
    );
    let beyond =
        json!({"target_percent": 99, "mixing_error": 6, "ceramics": ceramics(), "recipe_step": 50});
    let fault = solve(&crate::testing::teeth(&[[70.0, 0.0, 15.0]]), &beyond).unwrap_err();
    assert!(
        fault
            .detail
            .contains("no guide of up to 6 tabs was found that, as fired and picked, covers 99%"),
        "{fault}"
    );
}

#[test]
fn of_equal_guides_the_simplest_is_mixed_and_teeth_out_of_reach_are_placed() {
    let teeth =
        teeth(&[[78.0, 0.0, 16.5], [70.0, 0.0, 17.0], [50.0, 0.0, 15.0], [52.0, 0.0, 15.0]]);
    let report = solve(&teeth, &json!({"tabs": 2, "ceramics": ceramics()})).unwrap();
    let mixed: Vec<String> = report
        .guide
        .tabs
        .iter()
        .map(|tab| recipes::in_words(tab.recipe.as_ref().unwrap()))
        .collect();
    assert_eq!(mixed, ["100% light", "60% dark + 40% light"]);
    let reach = report.ceramics.unwrap();
    assert_eq!((reach.mixtures, reach.unreachable, reach.percent_lost), (66, 2, Some(25.0)));
    assert_eq!(
        (&*reach.teeth[0].id, reach.teeth[0].delta_e, &*reach.directions[0].direction),
        ("t3", 10.0, "darker")
    );
}

#[test]
fn the_cost_of_the_ceramics_is_counted_as_the_design_counts() {
    let fields = json!({"tabs": 1, "mixing_error": 1.6, "ceramics": ceramics()});
    let report = solve(&teeth(&[[70.0, 3.0, 20.0]]), &fields).unwrap();
    let (reach, made) = (report.ceramics.unwrap(), report.guide.score.as_made.unwrap().percent);
    let aimed_at_the_tooth = 100.0 * Scatter::with_mean(1.6).chance_in_ball(0.0, 3.7);
    assert!(report.guide.score.coverage.percent == 100.0 && made < 70.0, "{made}");
    assert!((reach.percent_lost.unwrap() - (aimed_at_the_tooth - made)).abs() < 1e-6, "{reach:?}");
}

#[test]
fn what_has_no_meaning_or_is_too_much_is_refused_by_name() {
    let many: Vec<[f64; 3]> = (0..60).map(|step| [40.0 + f64::from(step), 0.0, 15.0]).collect();
    for (fields, pointer) in [
        (json!({"ceramics": ceramics(), "recipe_step": 30}), "/recipe_step"),
        (json!({"recipe_ingredients": 2}), "/recipe_ingredients"),
        (json!({"ceramics": ceramics(), "candidates": "bioform"}), "/ceramics"),
        (json!({"ceramics": [["x", 70, 0, 9], ["x", 60, 0, 9]]}), "/ceramics/1"),
        (json!({"ceramics": many}), "/ceramics"),
        (json!({"ceramics": ceramics(), "recipe_ingredients": 1, "tabs": 4}), "/ceramics"),
    ] {
        assert_eq!(
            solve(&teeth(&[[70.0, 0.0, 15.0]]), &fields).unwrap_err().place.pointer.unwrap(),
            pointer,
            "{fields}"
        );
    }
    assert_eq!(
        options(&json!({"ceramics": "vita-3d-master"})).unwrap().palette().unwrap().mixture_count(),
        96_551.0
    );
}

#[test]
fn a_target_that_scatter_brings_within_reach_is_not_called_impossible() {
    let teeth = crate::testing::teeth(&[[66.2, 1.0, 18.0], [73.8, 1.0, 18.0]]);
    let aim = |percent: f64| {
        solve(
            &teeth,
            &json!({"candidates": [[70, 1, 18]], "mixing_error": 1.6, "target_percent": percent}),
        )
    };
    assert!(aim(30.0).unwrap().guide.score.as_made.unwrap().percent >= 30.0);
    assert_eq!(aim(90.0).unwrap_err().code, crate::fault::Code::NoGuideFound);
}

#[test]
fn a_kept_tab_that_was_never_fired_misses_like_any_other() {
    let as_made = |is_fired: bool| {
        let fixed = json!([{"L": 73, "a": 0, "b": 15, "is_fired": is_fired}]);
        let fields = json!({"tabs": 1, "fixed_tabs": fixed, "mixing_error": 1.6});
        solve(&teeth(&[[70.0, 0.0, 15.0]]), &fields).unwrap().guide.score.percent()
    };
    let chance = 100.0 * Scatter::with_mean(1.6).chance_in_ball(3.0, 3.7);
    assert!(as_made(true) == 100.0 && (as_made(false) - chance).abs() < 0.1);
}
