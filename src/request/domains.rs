//! The kinds of value that options take: how each is read, checked and described.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use utoipa::ToSchema;

use super::declared::{Domain, Syntax};
use super::fields::{Fields, Given};
use super::limits::{MOST_COMPARED_GUIDES, MOST_COMPARED_TABS, MOST_TABS};
use super::lists::{self, Listed};
use super::ranges::TabRange;
use crate::fault::{Fault, quote};
use crate::lab::{Edition, Experience, Measured, are_sound};
use crate::shade::{LONGEST_TEXT, NamedGuide, Spacing, Tab, is_line};

const AS_GUIDE: &str = "Give a built-in guide's name, a finished guide's id, or tabs as JSON.";

pub fn number(range: RangeInclusive<f64>) -> Domain<f64> {
    let (least, most) = (*range.start(), *range.end());
    let schema = json!({"type": "number", "format": "double", "minimum": least, "maximum": most});
    let wanted = format!("a number from {least} to {most}");
    Domain::small("NUMBER", schema, wanted, move |given| {
        given.parse().filter(|it| range.contains(it))
    })
}

/// 0 switches off what the number measures.
pub fn zero_or(range: RangeInclusive<f64>) -> Domain<f64> {
    let wanted = format!("0, or a number from {} to {}", range.start(), range.end());
    Domain::small("NUMBER", number(0.0..=*range.end()).syntax.schema, wanted, move |given| {
        given.parse().filter(|it| *it == 0.0 || range.contains(it)).map(f64::abs)
    })
}

pub fn count(range: RangeInclusive<usize>) -> Domain<usize> {
    let (least, most) = (*range.start(), *range.end());
    let schema = json!({"type": "integer", "format": "int32", "minimum": least, "maximum": most});
    let wanted = format!("a whole number from {least} to {most}");
    Domain::small("COUNT", schema, wanted, move |given| whole(given.parse()?, &range))
}

pub fn divisor() -> Domain<usize> {
    let wanted = "a percentage that divides 100, such as 5, 10 or 25";
    Domain::small("PERCENT", count(1..=100).syntax.schema, wanted, |given| {
        whole(given.parse()?, &(1..=100)).filter(|step| 100 % step == 0)
    })
}

pub fn flag() -> Domain<bool> {
    Domain::small("BOOL", json!({"type": "boolean"}), "true or false", |given| {
        match given.text().map(str::to_lowercase).as_deref() {
            Some("on" | "yes" | "true") => Some(true),
            Some("off" | "no" | "false") => Some(false),
            _ => given.parse(),
        }
    })
}

pub fn one_of<Choice: ToSchema + DeserializeOwned + 'static>() -> Domain<Choice> {
    let words: Vec<String> =
        serde_json::from_value(json!(Choice::schema())["enum"].take()).unwrap_or_default();
    let wanted = Vec::from_iter(words.iter().map(|word| quote(word))).join(" or ");
    Domain::small(&words.join("|"), reference(&Choice::name()), wanted, Given::parse)
}

/// One line of text. A blank one counts as none.
pub fn line() -> Domain<String> {
    let schema = json!({"type": "string", "maxLength": LONGEST_TEXT});
    Domain::new("TEXT", schema, |fields, name| {
        let wanted = format!("one line of at most {LONGEST_TEXT} characters");
        let line = fields.take(name, &wanted, |given| {
            let text = given.text().map(String::from).or_else(|| given.parse())?;
            Some(text.trim().to_owned()).filter(|line| is_line(line))
        })?;
        Ok(line.filter(|line| !line.is_empty()))
    })
}

pub fn name_list() -> Domain<Vec<String>> {
    let schema = json!({"type": "array", "items": line().syntax.schema});
    Domain::small("NAMES", schema, "a list of names", |given| {
        let typed =
            || Some(given.parse::<String>()?.split(',').map(|name| name.trim().into()).collect());
        given.parse().or_else(typed)
    })
}

/// New names by old ones.
pub fn names() -> Domain<BTreeMap<String, String>> {
    let schema = json!({"type": "object", "additionalProperties": line().syntax.schema});
    Domain::small("JSON", schema, r#"names of one line each, such as {"T1": "Pearl"}"#, |given| {
        let names: BTreeMap<String, String> = given.parse()?;
        names.values().all(|name| !name.trim().is_empty() && is_line(name)).then_some(names)
    })
}

pub fn counts() -> Domain<TabRange> {
    let wanted = r#"counts from 1 to 100 such as {"from": 10, "to": 20}"#;
    let domain = Domain::small("FROM-TO", reference("TabRange"), wanted, |given| {
        let [from, to] = ends(given, ["from", "to"])?.map(|end| whole(end?, &(1..=MOST_TABS)));
        Some(TabRange { from: from?, to: to? }).filter(|range| range.from <= range.to)
    });
    domain.in_text("Write it as in `10-20`.")
}

pub fn gaps() -> Domain<Spacing> {
    let wanted = r#"a range of ΔE up to 100 such as {"min": 5, "max": 6}"#;
    let domain = Domain::small("MIN-MAX", reference("Spacing"), wanted, |given| {
        let [min, max] = ends(given, ["min", "max"])?;
        let is_ordered = [0.0, min.unwrap_or(0.0), max.unwrap_or(100.0), 100.0].is_sorted();
        (is_ordered && min.or(max).is_some() && max != Some(0.0)).then_some(Spacing { min, max })
    });
    domain.in_text("Write it as in `5-6`, `5-` or `-6`.")
}

pub fn guide() -> Domain<Listed<NamedGuide>> {
    Domain::new("GUIDE", reference("GuideInput"), lists::take_guide).in_text(AS_GUIDE)
}

pub fn colors() -> Domain<Listed<Vec<Tab>>> {
    let domain = Domain::new("GUIDE", reference("GuideInput"), |fields, name| {
        let guide = lists::take_guide(fields, name)?;
        Ok(guide.map(|Listed { value, finished }| Listed { value: value.tabs, finished }))
    });
    domain.in_text(AS_GUIDE)
}

/// The same for tabs to keep. The list may be empty, or a stored guide with some tabs taken out.
pub fn kept_tabs() -> Domain<Listed<Vec<Tab>>> {
    let Domain { syntax, take } = colors();
    let take = move |fields: &mut Fields, name: &str| {
        fields.drop_empty_list(name);
        let mut listed = take(fields, name)?;
        if let Some(guide) = listed.as_mut().and_then(|listed| listed.finished.as_mut()) {
            fields.restore_tabs(guide);
        }
        Ok(listed)
    };
    Domain { syntax, take: Box::new(take) }
}

pub fn guides() -> Domain<Vec<Listed<NamedGuide>>> {
    let schema = json!({"type": "array", "items": reference("GuideInput"), "maxItems": MOST_COMPARED_GUIDES});
    Domain::new("GUIDE", schema, |fields, _| lists::take_guides(fields).map(Some)).in_text(AS_GUIDE)
}

/// Measured colors, each with its recipe.
pub fn fired() -> Domain<Vec<Measured>> {
    let schema =
        json!({"type": "array", "items": reference("Measured"), "maxItems": Experience::MOST_TABS});
    let wanted =
        format!("at most {} tabs, each with L, a, b and a `recipe`", Experience::MOST_TABS);
    let domain = Domain::small("JSON", schema, wanted, |given| {
        let tabs: Vec<Measured> = given.parse()?;
        let are_possible = tabs.iter().all(|measured| measured.tab.color.is_possible());
        (are_possible && tabs.len() <= Experience::MOST_TABS).then_some(tabs)
    });
    domain.in_text("Give them as JSON.")
}

pub fn edition() -> Domain<Edition> {
    let domain =
        Domain::small("JSON", reference("Edition"), "as a job's options have it", |given| {
            let edition: Edition = given.parse()?;
            let Edition { ref name, ref tabs, ref retired, optimism, .. } = edition;
            let is_figure = optimism.is_none_or(|points| (0.0..=100.0).contains(&points));
            let is_guide =
                (1..=MOST_COMPARED_TABS).contains(&tabs.len()) && are_sound(tabs, retired);
            (is_figure && is_guide && name.as_deref().is_none_or(is_line)).then_some(edition)
        });
    domain.in_text("Give it as JSON.")
}

impl<T: 'static> Domain<T> {
    fn new(
        placeholder: &str,
        schema: Value,
        take: impl Fn(&mut Fields, &str) -> Result<Option<T>, Fault> + 'static,
    ) -> Self {
        let syntax = Syntax { placeholder: placeholder.into(), schema, as_text: None };
        Self { syntax, take: Box::new(take) }
    }

    /// What `accept` does not take is refused with the words that it must be `wanted`.
    fn small(
        placeholder: &str,
        schema: Value,
        wanted: impl Into<String>,
        accept: impl Fn(&Given) -> Option<T> + 'static,
    ) -> Self {
        let wanted = wanted.into();
        Self::new(placeholder, schema, move |fields, name| {
            fields.drop_pythons_null(name);
            fields.take(name, &wanted, &accept)
        })
    }

    fn in_text(mut self, advice: &'static str) -> Self {
        self.syntax.as_text = Some(advice);
        self
    }
}

pub fn reference(schema: &str) -> Value {
    json!({"$ref": format!("#/components/schemas/{schema}")})
}

fn whole(number: f64, range: &RangeInclusive<usize>) -> Option<usize> {
    Some(number as usize).filter(|count| *count as f64 == number && range.contains(count))
}

/// The ends of a range, which is an object with these `keys` or text such as "5-6".
fn ends(given: &Given, keys: [&str; 2]) -> Option<[Option<f64>; 2]> {
    if let Some(mut object) = given.parse::<BTreeMap<String, Option<f64>>>() {
        let ends = keys.map(|key| object.remove(key).flatten());
        return object.is_empty().then_some(ends);
    }
    let text = given.text()?;
    let (first, last) = text.split_once("..").or(text.split_once(['-', ':']))?;
    let end = |end: &str| if end.is_empty() { Some(None) } else { serde_json::from_str(end).ok() };
    Some([end(first)?, end(last)?])
}
