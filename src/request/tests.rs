//! Reading options.

use serde_json::{Value, json};

use super::{EvaluationRequest, Fields, JobRequest, OptionSet, Options};
use crate::fault::{Code, Fault};
use crate::import::{self, Hints, Reading, Repeats};
use crate::lab::{Edition, RealTab};
use crate::shade::{Audience, Basis, Errors};
use crate::testing::{options, request};

fn resolve(fields: Fields) -> Result<Options, Fault> {
    fields.into_request::<JobRequest>()?.resolve(&Reading::default(), 3600.0)
}

#[test]
fn a_refusal_points_at_its_option() {
    for (fields, code, pointer) in [
        (json!({"tabs": 2.5}), Code::InvalidOption, "/tabs"),
        (json!({"threshold": "wide"}), Code::InvalidOption, "/threshold"),
        (json!({"curve": {"from": 9, "to": 3}}), Code::InvalidOption, "/curve"),
        (json!({"spacing": {"min": 6, "max": 5}}), Code::InvalidOption, "/spacing"),
        (json!({"spacing": {"min": 1, "maks": 5}}), Code::InvalidOption, "/spacing"),
        (json!({"time_limit_s": 1e9}), Code::InvalidOption, "/time_limit_s"),
        (json!({"compare": ["bioform", "vita"]}), Code::InvalidOption, "/compare/1"),
        (json!({"fixed_tabs": [[70, 1, 18], [70, 1, 18]]}), Code::InvalidOption, "/fixed_tabs/1"),
        (json!({"candidates": [[70, 1, 18], [700, 1, 18]]}), Code::InvalidData, "/candidates/1/0"),
        (json!({"candidates": [[70, 1, 18], ["-", "-", "-"]]}), Code::InvalidData, "/candidates/1"),
        (json!({"tabs": 3, "target_percent": 90}), Code::ConflictingOptions, "/target_percent"),
        (
            json!({"objective": "mean_delta_e", "target_percent": 90}),
            Code::ConflictingOptions,
            "/target_percent",
        ),
        (json!({"tabs": 3, "expected_percent": 90}), Code::ConflictingOptions, "/expected_percent"),
        (
            json!({"target_percent": 80, "expected_percent": 90}),
            Code::ConflictingOptions,
            "/expected_percent",
        ),
        (json!({"k_l": 2}), Code::ConflictingOptions, "/k_l"),
        (json!({"candidates": "bioform", "grid_step": 2}), Code::ConflictingOptions, "/grid_step"),
        (json!({"candidates": "bioform", "tabs": 25}), Code::ConflictingOptions, "/tabs"),
        (
            json!({"fixed_tabs": "vita-classical", "curve": {"from": 9, "to": 20}}),
            Code::ConflictingOptions,
            "/curve",
        ),
        (json!({"tabs": 1, "spacing": {"max": 5}}), Code::ConflictingOptions, "/tabs"),
    ] {
        let fault = options(&fields).unwrap_err();
        assert_eq!((fault.code, fault.place.pointer.as_deref()), (code, Some(pointer)), "{fields}");
    }
}

#[test]
fn a_misspelt_option_gets_a_suggestion() {
    let fault = Fields::from_json(br#"{"treshold": 2}"#)
        .unwrap()
        .refuse_unknown(&["tabs", "threshold"])
        .unwrap_err();
    assert_eq!(
        fault.detail,
        r#"/treshold: there is no option "treshold". Did you mean `threshold`?"#
    );
}

#[test]
fn typed_values_and_resolved_options_mean_the_same_as_json() {
    let fields = json!({
        "tabs": 20, "curve": {"from": 17, "to": 22}, "spacing": {"max": 6.5}, "metric": "ciede2000", "validate": true,
        "compare": ["bioform", "vita-classical"], "fixed_tabs": "vita-classical",
    });
    let resolved = json!(options(&fields).unwrap());
    assert_eq!(resolved["threshold"], 1.8);
    assert_eq!(json!(options(&resolved).unwrap()), resolved);

    let mut typed = Fields::default();
    let form = "tabs=20&curve=17-22&spacing=-6.5&metric=ciede2000&validate=on&compare=bioform,vita-classical&fixed_tabs=vita-classical&k_l=";
    form.split('&')
        .filter_map(|field| field.split_once('='))
        .for_each(|(name, text)| typed.add_text(name, text));
    assert_eq!(json!(resolve(typed).unwrap()), resolved);
}

#[test]
fn pythons_null_is_no_value_but_the_word_none_is_a_wrong_one() {
    let threshold = |text: &str| {
        let mut form = Fields::default();
        form.add_text("threshold", text);
        resolve(form).map(|options| options.basis.matching.threshold)
    };
    assert_eq!(threshold("None").unwrap(), 3.7);
    assert_eq!(threshold("none").unwrap_err().code, Code::InvalidOption);
}

#[test]
fn a_list_may_come_as_one_field_for_each_tab() {
    let mut form = Fields::default();
    form.add_text("fixed_tabs", r#"{"name": "one", "L": 70, "a": 1, "b": 18}"#);
    form.add_text("fixed_tabs", r#"{"name": "two", "L": 60, "a": 1, "b": 18}"#);
    for value in [r#"{"L": 70, "a": 1, "b": 18}"#, r#"{"L": 60, "a": 1, "b": 18}"#, "bioform"] {
        form.add_text("compare", value);
    }
    let options = resolve(form).unwrap();
    assert_eq!(options.fixed_tabs[1].name.as_deref(), Some("two"));
    assert!(options.compare.iter().map(|guide| guide.tabs.len()).eq([2, 24]));

    let mut form = Fields::default();
    form.add_text("fixed_tabs", r#"{"L": 70, "a": 1, "b": 18}"#);
    form.add_text("fixed_tabs", "bioform");
    assert!(resolve(form).unwrap_err().detail.contains("given twice"));

    for lone in [r#"{"name": "L", "L": 70, "a": 1, "b": 18}"#, r#"{"L": [70, 1, 18]}"#] {
        let mut form = Fields::default();
        form.add_text("fixed_tabs", lone);
        assert_eq!(resolve(form).unwrap().fixed_tabs[0].name.as_deref(), Some("L"));
    }
}

/// An option that was lost on the way from the request to the stored options would be silently
/// ignored.
#[test]
fn every_option_is_stored_as_it_was_given() {
    let tabs = json!([{"name": "A", "L": 70.0, "a": 1.0, "b": 18.0, "is_fired": false}]);
    let fired =
        json!([{"L": 70.0, "a": 1.0, "b": 18.0, "recipe": [{"name": "A", "percent": 100.0}]}]);
    let old = [RealTab::new(Some("B".into()), [60.0, 1.0, 18.0].into())];
    let edition = Edition { id: Some("1".into()), tabs: old.into(), ..Edition::default() };
    let requests = [
        json!({ "picked_by": "eye", "threshold": 2.0, "metric": "ciede2000", "k_l": 2.0,
            "perceptibility": 1.0, "acceptability": 3.0, "mixing_error": 0.0, "picking_error": 2.0,
            "reading_error": 0.5, "tabs": 3, "curve": {"from": 2, "to": 4}, "grid_step": 2.0,
            "objective": "mean_delta_e", "design_for": "sample", "validate": false,
            "spacing": {"min": 4.0, "max": 9.0}, "compare": [{"name": "old", "tabs": tabs}],
            "time_limit_s": 5.0, "gap_percent": 1.0, "presolve": false,
        }),
        json!({"fixed_tabs": tabs, "replace": 1, "edition_of": edition}),
        json!({"target_percent": 50.0, "candidates": tabs}),
        json!({"equal_spacing": true}),
        json!({
            "expected_percent": 50.0, "ceramics": tabs, "fired_tabs": fired, "recipe_step": 5,
            "recipe_ingredients": 2,
        }),
    ];
    let mut untried = JobRequest::names();
    for request in requests {
        let stored = json!(options(&request).unwrap());
        for (name, value) in request.as_object().unwrap() {
            assert_eq!(&stored[name], value, "{name}");
            untried.retain(|other| other != name);
        }
        assert_eq!(json!(serde_json::from_value::<Options>(stored.clone()).unwrap()), stored);
    }
    assert_eq!(untried, ["name", "take_out", "confirm_light"]);
}

/// A finished guide whose design is usual in nothing, with these `changes` to that.
fn finished(changes: Value) -> Value {
    let mut design = json!({
        "metric": "ciede2000", "threshold": 2.7, "k_l": 2.0, "perceptibility": 1.1,
        "mixing_error": 1.5, "picking_error": 2.5, "reading_error": 0.5, "design_for": "population",
        "own_percent": 50.0, "recipe_step": 5, "recipe_ingredients": 2,
        "ceramics": [{"name": "A", "L": 80.0, "a": 0.0, "b": 15.0}],
        "fired_tabs": [{"L": 79.0, "a": 0.0, "b": 15.0, "recipe": [{"name": "A", "percent": 100.0}]}],
    });
    overwrite(&mut design, &changes);
    json!({
        "id": "", "name": "Spring", "created_at": "2026-01-01T00:00:00Z", "summary": "",
        "tabs": [{"name": "V1C1", "L": 79, "a": 0, "b": 15, "hex": "", "is_fired": true}],
        "conditions": {}, "design": design, "ceramics": [], "warnings": [],
    })
}

fn overwrite(object: &mut Value, changes: &Value) {
    object.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
}

/// The basis of an evaluation of this `guide`, and that of a design that keeps its tabs.
fn bases(guide: &Value, stated: &Value, repeats: Option<&Repeats>) -> [Basis; 2] {
    let (mut evaluation, mut job) = (stated.clone(), stated.clone());
    (evaluation["guide"], job["fixed_tabs"]) = (guide.clone(), guide.clone());
    let reading = &Reading { repeats: repeats.cloned(), ..Reading::default() };
    [
        request::<EvaluationRequest>(&evaluation).unwrap().resolve(reading).unwrap().basis,
        request::<JobRequest>(&job).unwrap().resolve(reading, 60.0).unwrap().basis,
    ]
}

#[test]
fn a_request_inherits_each_part_of_the_basis_that_it_leaves_out() {
    let guide = finished(json!({}));
    for (stated, also_changed) in [
        (json!({}), json!({})),
        (json!({"threshold": 1.0}), json!({})),
        (json!({"perceptibility": 1.0}), json!({})),
        (json!({"reading_error": 1.0}), json!({})),
        (json!({"mixing_error": 0.0, "picking_error": 0.0}), json!({})),
        (json!({"metric": "ciede2000"}), json!({})),
        (json!({"metric": "cie76"}), json!({"threshold": 3.7, "k_l": 1.0, "perceptibility": null})),
        (json!({"picked_by": "eye"}), json!({})),
        (json!({"picked_by": "instrument"}), json!({"picking_error": null})),
    ] {
        let mut wanted = guide["design"].clone();
        overwrite(&mut wanted, &stated);
        overwrite(&mut wanted, &also_changed);
        let wanted: Basis = serde_json::from_value(wanted).unwrap();
        assert_eq!(bases(&guide, &stated, None), [wanted; 2], "{stated}");
    }
}

#[test]
fn picked_by_sets_the_errors_that_are_neither_stated_nor_measured() {
    let readings = "tooth,L,a,b\n1,70,1,18\n1,71,1,18\n2,60,1,18\n2,60,1,20";
    let hints = Hints::of([("repeats_column", "tooth".to_owned())]);
    let repeats = import::read(readings.as_bytes(), &hints).unwrap().reading.repeats.unwrap();
    let [single, mean] =
        [repeats.error, repeats.error_of_means].map(|it| (100.0 * it).round() / 100.0);
    let [eye, instrument] = ["eye", "instrument"].map(|picker| json!({"picked_by": picker}));
    for (stated, repeats, wanted) in [
        (json!({}), Some(&repeats), json!([null, null, null])),
        (eye.clone(), None, json!([1.0, 3.0, 1.0])),
        (eye, Some(&repeats), json!([1.0, 3.0, mean])),
        (instrument.clone(), None, json!([1.0, null, 1.0])),
        (instrument, Some(&repeats), json!([1.0, single, mean])),
        (json!({"picked_by": "eye", "reading_error": 0}), Some(&repeats), json!([1.0, 3.0, 0.0])),
    ] {
        let [scored, designed] = bases(&json!([[70, 1, 18]]), &stated, repeats).map(|it| it.errors);
        let found = [designed.mixing_error, designed.picking_error, designed.reading_error];
        assert_eq!(json!(found), wanted, "{stated}");
        assert_eq!(scored, Errors { mixing_error: None, ..designed }, "{stated}");
    }
    let [scored, _] = bases(&finished(json!({})), &json!({}), Some(&repeats));
    assert_eq!((scored.errors.picking_error, scored.errors.reading_error), (Some(2.5), Some(mean)));

    let least = resolve(Fields::default()).unwrap();
    assert!(least.validate && least.design_for == Audience::Sample);
    assert_eq!(options(&json!({"picked_by": "eye"})).unwrap().design_for, Audience::Population);
}

#[test]
fn kept_tabs_bring_their_ceramics_and_recipes_unless_the_request_has_other_colors() {
    let guide = finished(json!({}));
    let stored = |mut stated: Value| {
        stated["fixed_tabs"] = guide.clone();
        json!(options(&stated).unwrap())
    };
    for stated in [json!({}), json!({"recipe_step": 10}), json!({"design_for": "sample"})] {
        let (found, mut wanted) = (stored(stated.clone()), guide["design"].clone());
        overwrite(&mut wanted, &stated);
        for name in ["design_for", "ceramics", "fired_tabs", "recipe_step", "recipe_ingredients"] {
            assert_eq!(found[name], wanted[name], "{name} with {stated}");
        }
    }
    for stated in [json!({"grid_step": 1}), json!({"candidates": "bioform"})] {
        assert!(stored(stated)["ceramics"].is_null());
    }
    let others = stored(json!({"ceramics": [[70, 1, 18]]}));
    assert!(others["fired_tabs"] == json!([]) && others["recipe_step"] == 5);
}

#[test]
fn a_damaged_guide_is_refused() {
    let mut guides = Vec::from(
        [
            json!({"threshold": -1}),
            json!({"threshold": null}),
            json!({"mixing_error": 1e9}),
            json!({"recipe_step": 0}),
            json!({"recipe_ingredients": 1000}),
            json!({"ceramics": []}),
            json!({"ceramics": [{"L": 1e9, "a": 0, "b": 0}]}),
        ]
        .map(finished),
    );
    for (place, value) in
        [("/tabs", json!([])), ("/tabs/0/L", json!(1e9)), ("/name", json!("a\nb"))]
    {
        let mut guide = finished(json!({}));
        *guide.pointer_mut(place).unwrap() = value;
        guides.push(guide);
    }
    for guide in guides {
        let fault = options(&json!({"fixed_tabs": guide})).unwrap_err();
        assert!(fault.detail.starts_with("/fixed_tabs: this finished guide is damaged"), "{fault}");
    }
}
