//! Gives the JSON of formats 1 to 4 the fields of format 5. Those that are gone fall away when it
//! is read as its type.

use serde_json::{Value, json};

pub fn reading(reading: &mut Value) {
    let names = |key: &str| reading[key].as_array().cloned().unwrap_or_default();
    let fate = |name: Value, used: bool| json!({"name": name, "used": used, "taken_for": if used { "the teeth" } else { "nothing" }});
    let is_used = |name: &Value| {
        reading["columns"]
            .as_object()
            .is_some_and(|roles| roles.values().any(|column| column == name))
    };
    let columns = Value::from_iter(
        names("headers").into_iter().map(|name| fate(name.clone(), is_used(&name))),
    );
    let sheets = Value::from_iter(
        names("sheets").into_iter().map(|name| fate(name.clone(), reading["sheet"] == name)),
    );
    let rows = names("rows_left_out");

    fill(reading, "column_fates", columns);
    fill(reading, "sheet_fates", sheets);
    fill(reading, "grouping", json!({"by": "nothing", "sets": 0}));
    let unsorted =
        json!({"why": "missing_reading", "count": rows.len(), "account": "they gave no tooth"});
    fill(reading, "left_out", if rows.is_empty() { json!([]) } else { json!([unsorted]) });
    // The numbers were not stored by their kind, so the first kind gets them all.
    let mut rows = Some(rows);
    for kind in each(&mut reading["left_out"]) {
        fill(kind, "rows", rows.take().unwrap_or_default().into());
    }
}

/// Whatever an old message quotes may name a patient, so its `finding` is without that.
pub fn warnings(warnings: &mut Value) {
    for warning in each(warnings) {
        let words = warning["finding"].as_str().or(warning["message"].as_str()).unwrap_or_default();
        if words.contains('"') {
            let (first, last) = (words.find('"').unwrap_or(0), words.rfind('"').unwrap_or(0));
            warning["finding"] = format!("{}…{}", &words[..first], &words[last + 1..]).into();
        }
    }
}

pub fn fault(mut fault: Value) -> Value {
    let page = format!("/manual/errors.md#{}", fault["code"].as_str().unwrap_or_default());
    fill(&mut fault, "type", page.into());
    if let Some(choices) = fault.get("choices").cloned() {
        fill(&mut fault, "remedies", json!([choices]));
    }
    fault
}

pub fn result(mut result: Value) -> Value {
    guide(&mut result);
    each(&mut result["curve"]).for_each(guide);
    warnings(&mut result["warnings"]);
    fill(&mut result, "conditions", json!({}));
    fill(&mut result["timings"], "report_s", 0.into());
    result
}

fn guide(guide: &mut Value) {
    fill(guide, "methods", "".into());
    // A mixing error that nobody had stated was only an example.
    if guide["as_made"]["is_stated"] == false {
        guide["as_made"] = Value::Null;
    }
    for tab in each(&mut guide["tabs"]) {
        tab["is_fired"] = (tab["fixed"] == true && tab["is_fired"] != false).into();
    }
}

fn fill(object: &mut Value, key: &str, value: Value) {
    if object[key].is_null() {
        object[key] = value;
    }
}

fn each(list: &mut Value) -> impl Iterator<Item = &mut Value> {
    list.as_array_mut().into_iter().flatten()
}
