//! Reads each option by its declaration, and holds it to its domain.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use serde::de::DeserializeOwned;
use serde_json::{Map, Value, json};

use super::fields::Request;
use super::lists;
use super::options::{MOST_TABS, Spacing, TabRange};
use crate::declared::{Declared, Domain, OptionSet};
use crate::fault::{Fault, pointer};
use crate::shade::LONGEST_TEXT;

impl Request {
    /// A set of options with their defaults filled in. `longest_s` is the greatest time limit
    /// allowed.
    pub(super) fn take_set<Set: OptionSet + DeserializeOwned>(
        &mut self,
        longest_s: f64,
    ) -> Result<Set, Fault> {
        let mut values = Map::new();
        for option in Set::declared() {
            let value = self.take_value(&option, longest_s)?.or(option.default);
            values.extend(value.map(|value| (option.name.into(), value)));
        }
        serde_json::from_value(values.into()).map_err(|_| Fault::of_our_own())
    }

    fn take_value(
        &mut self,
        Declared { name, domain, default, .. }: &Declared,
        longest_s: f64,
    ) -> Result<Option<Value>, Fault> {
        let (wanted, at) = (&domain.in_words(), &pointer("", name));
        match domain {
            Domain::Number(range) => self
                .take(name, wanted, |number: f64| range.contains(&number).then(|| json!(number))),
            Domain::ZeroOr(range) => self.take(name, wanted, |number: f64| {
                (number == 0.0 || range.contains(&number)).then(|| json!(number.abs()))
            }),
            Domain::Seconds(least) => {
                let option = Declared {
                    name,
                    meaning: String::new(),
                    domain: Domain::Number(*least..=longest_s),
                    default: None,
                };
                let usual = default
                    .as_ref()
                    .and_then(Value::as_f64)
                    .map(|seconds| json!(seconds.min(longest_s)));
                Ok(self.take_value(&option, longest_s)?.or(usual))
            }
            Domain::Count(range) => {
                self.take(name, wanted, |number| count(number, range).map(Value::from))
            }
            Domain::Divisor => self.take(name, wanted, |number| {
                count(number, &(1..=100)).filter(|step| 100 % step == 0).map(Value::from)
            }),
            Domain::Flag => self.take(name, wanted, |flag: bool| Some(flag.into())),
            Domain::OneOf { words, .. } => {
                self.take(name, wanted, |word: String| words.contains(&word).then(|| word.into()))
            }
            Domain::Line => self.take(name, wanted, line),
            Domain::Counts => self.take(name, wanted, |ends| Some(json!(counts(ends)?))),
            Domain::Gaps => self.take(name, wanted, |ends| Some(json!(gaps(ends)?))),
            Domain::Colors | Domain::Guide => {
                // A list may be empty where that is its default.
                let is_empty =
                    |list: &str| default.is_some() && list.chars().all(|c| "[] \t\r\n".contains(c));
                let Some(list) = self.take_list(name).filter(|list| !is_empty(list.get())) else {
                    return Ok(None);
                };
                let guide = lists::guide(&list, at, "your guide", &self.known)?;
                Ok(Some(if matches!(domain, Domain::Guide) {
                    json!(guide)
                } else {
                    json!(guide.tabs)
                }))
            }
            Domain::Fired => self
                .take_raw(name)
                .map(|list| lists::fired(&list, at).map(|tabs| json!(tabs)))
                .transpose(),
            Domain::Guides => {
                let mut guides = Vec::new();
                self.take_lists(name)
                    .iter()
                    .try_for_each(|list| lists::guides(list, &mut guides, &self.known))?;
                Ok(Some(json!(guides)))
            }
        }
    }
}

fn count(number: f64, range: &RangeInclusive<usize>) -> Option<usize> {
    Some(number as usize).filter(|count| *count as f64 == number && range.contains(count))
}

/// A blank one counts as none.
fn line(text: String) -> Option<Value> {
    let line = text.trim();
    let is_fit = line.chars().count() <= LONGEST_TEXT && !line.contains(char::is_control);
    is_fit.then(|| json!(Some(line).filter(|line| !line.is_empty())))
}

fn counts(ends: BTreeMap<String, f64>) -> Option<TabRange> {
    let end = |key: &str| count(*ends.get(key)?, &(1..=MOST_TABS));
    let (from, to) = (end("from")?, end("to")?);
    (ends.len() == 2 && from <= to).then_some(TabRange { from, to })
}

fn gaps(mut ends: BTreeMap<String, Option<f64>>) -> Option<Spacing> {
    let (min, max) = (ends.remove("min").flatten(), ends.remove("max").flatten());
    let is_ordered =
        [0.0, min.unwrap_or(0.0), max.unwrap_or(100.0), 100.0].is_sorted() && max != Some(0.0);
    (ends.is_empty() && min.or(max).is_some() && is_ordered).then_some(Spacing { min, max })
}
