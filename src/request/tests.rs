//! Reading options.

use serde_json::json;

use super::fields::Request;
use super::{JOB_OPTIONS, Options};
use crate::fault::Code;
use crate::testing::options;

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
        (json!({"candidates": [[70, 1, 18], ["-", "-", "-"]]}), Code::InvalidData, "/candidates"),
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
    let fault = Request::from_json(br#"{"treshold": 2}"#)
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

    let mut typed = Request::default();
    let form = "tabs=20&curve=17-22&spacing=-6.5&metric=ciede2000&validate=on&compare=bioform,vita-classical&fixed_tabs=vita-classical&k_l=";
    form.split('&')
        .filter_map(|field| field.split_once('='))
        .for_each(|(name, text)| typed.add_text(name, text).unwrap());
    assert_eq!(json!(typed.into_options(3600.0).unwrap()), resolved);
}

#[test]
fn pythons_null_is_no_value_but_the_word_none_is_a_wrong_one() {
    let threshold = |text: &str| {
        let mut form = Request::default();
        form.add_text("threshold", text).unwrap();
        form.into_options(60.0).map(|options| options.matching.threshold)
    };
    assert_eq!(threshold("None").unwrap(), 3.7);
    assert_eq!(threshold("none").unwrap_err().code, Code::InvalidOption);
}

#[test]
fn a_list_may_come_as_one_field_for_each_tab() {
    let mut form = Request::default();
    form.add_text("fixed_tabs", r#"{"name": "one", "L": 70, "a": 1, "b": 18}"#).unwrap();
    form.add_text("fixed_tabs", r#"{"name": "two", "L": 60, "a": 1, "b": 18}"#).unwrap();
    assert!(form.add_text("fixed_tabs", "bioform").unwrap_err().detail.contains("given twice"));
    for value in [r#"{"L": 70, "a": 1, "b": 18}"#, r#"{"L": 60, "a": 1, "b": 18}"#, "bioform"] {
        form.add_text("compare", value).unwrap();
    }
    let options = form.into_options(60.0).unwrap();
    assert_eq!(options.fixed_tabs[1].name.as_deref(), Some("two"));
    assert!(options.compare.iter().map(|guide| guide.tabs.len()).eq([2, 24]));

    for lone in [r#"{"name": "L", "L": 70, "a": 1, "b": 18}"#, r#"{"L": [70, 1, 18]}"#] {
        let mut form = Request::default();
        form.add_text("fixed_tabs", lone).unwrap();
        assert_eq!(form.into_options(60.0).unwrap().fixed_tabs[0].name.as_deref(), Some("L"));
    }
}

/// A domain that did not fit its field's type would fail only when the option is used.
#[test]
fn every_option_takes_a_value_of_its_domain() {
    for option in JOB_OPTIONS.iter().filter(|option| option.name != "name") {
        let text = match &option.domain {
            Domain::Number(range) | Domain::ZeroOr(range) => range.end().to_string(),
            Domain::Count(range) => range.end().to_string(),
            Domain::Seconds(_) | Domain::Divisor | Domain::Line => "25".into(),
            Domain::Flag => "off".into(),
            Domain::OneOf { words, .. } => words[1].clone(),
            Domain::Counts | Domain::Gaps => "5-6".into(),
            Domain::Colors | Domain::Guide | Domain::Guides => "bioform".into(),
            Domain::Fired => r#"[{"L": 70, "a": 1, "b": 18, "recipe": []}]"#.into(),
        };
        let mut request = Request::default();
        request.add_text(option.name, &text).unwrap();
        let taken = json!(request.take_set::<Options>(60.0).unwrap());
        assert!(!taken[option.name].is_null() && !request.has(option.name), "{}", option.name);
    }
}
