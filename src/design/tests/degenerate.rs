//! Tiny and degenerate teeth through every plan.

use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

use crate::fault::Code;
use crate::testing::{cases, seeded, solve, teeth};

fn any_of(choices: Value) -> impl Strategy<Value = Value> {
    select(choices.as_array().unwrap().clone())
}

#[test]
fn one_tooth_gets_two_tabs_of_any_color() {
    let fields = json!({"tabs": 2, "grid_step": 0, "objective": "mean_delta_e"});
    for colors in
        [&[[70.123, 1.456, 18.789]][..], &[[70.123, 1.456, 18.789], [61.00007, 2.5, 20.0]]]
    {
        let guide = solve(&teeth(colors), &fields).unwrap().guide;
        assert!(
            guide.score.coverage.mean_delta_e == 0.0 && guide.proof.optimal,
            "{:?}",
            guide.proof
        );
    }
}

proptest! {
    #![proptest_config(seeded(cases(60, 150)))]

    /// The colors repeat, lie in a line or at the corners of the space, and are fewer than the
    /// tabs.
    #[test]
    fn every_plan_gives_distinct_tabs_and_finite_figures_unless_its_target_is_out_of_reach(
        colors in prop::collection::vec(select(vec![
            [70.123, 1.456, 18.789], [70.0, 0.0, 20.0], [73.7, 0.0, 20.0], [77.4, 0.0, 20.0], [0.0; 3], [110.0, 160.0, -160.0],
        ]), 1..4),
        weights in select(vec![[1.0, 1.0, 1.0], [1e-9, 0.0, 1e9]]),
        sites in any_of(json!([{"grid_step": 0}, {"grid_step": 0}, {"grid_step": 4}, {"grid_step": 4, "spacing": {"min": 5}},
            {"candidates": "bioform"}, {"ceramics": [[80, 0, 10], [60, 5, 30]], "recipe_step": 25}])),
        aim in any_of(json!([{}, {"objective": "mean_delta_e"}, {"mixing_error": 1}, {"picking_error": 2}])),
        question in any_of(json!([{"tabs": 1}, {"tabs": 4}, {"tabs": 2, "curve": {"from": 1, "to": 3}}, {"target_percent": 30}])),
        more in any_of(json!([{}, {"design_for": "population"}, {"metric": "ciede2000"}, {"fixed_tabs": [[70, 0, 20]]}])),
    ) {
        let mut teeth = teeth(&colors);
        teeth.iter_mut().zip(weights).for_each(|(tooth, weight)| tooth.weight = weight);
        let parts = [sites, aim, question, more, json!({"time_limit_s": 0.3})];
        let fields = Value::from_iter(parts.into_iter().flat_map(|part| part.as_object().unwrap().clone()));
        match solve(&teeth, &fields) {
            Err(fault) => {
                // Only a target can be out of reach, and only where the tabs are held back.
                let has = |name: &str| fields.get(name).is_some();
                let is_held_back = fields["grid_step"] != 0 || has("mixing_error") || has("picking_error");
                let is_expected = match fault.code {
                    Code::ConflictingOptions => has("objective"),
                    Code::Impossible | Code::NoGuideFound => is_held_back,
                    _ => false,
                };
                prop_assert!(has("target_percent") && is_expected, "{}: {}", fields, fault);
            }
            Ok(report) => {
                let guide = report.guide;
                prop_assert!(fields.get("tabs").is_none_or(|tabs| *tabs == guide.tabs.len()), "{}", fields);
                prop_assert!(guide.tabs.iter().all(|tab| tab.nearest_tab_delta_e != Some(0.0)), "{}", fields);
                prop_assert!((guide.score.percent() + guide.proof.gap_percent + guide.score.coverage.mean_delta_e).is_finite(), "{}", fields);
                prop_assert!(report.warnings.iter().all(|warning| warning.code != "proof_withdrawn"), "{}", fields);
            }
        }
    }
}
