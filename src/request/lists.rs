//! Lists of colors in a request: a built-in guide's name, a list, or a list with a name.

use serde_json::value::RawValue;

use super::limits::{LONGEST_GUIDE_NAME, MOST_COLORS, MOST_COMPARED_GUIDES, MOST_COMPARED_TABS};
use crate::color::Conditions;
use crate::dataset::{self, Dataset, Hints, Omission};
use crate::fault::{Code, Fault, quote};
use crate::lab::{Experience, FinishedGuide, Measured};
use crate::shade::{NamedGuide, Tab, Tooth, guides};
use crate::text::json::{self, Shape};

const MOST_FIRED_BYTES: usize = 2_000_000;

/// What the lists in a request may refer to.
#[derive(Default)]
pub struct Known {
    /// Those of the teeth, once they are read.
    pub conditions: Conditions,
    pub finished: Vec<FinishedGuide>,
}

impl Known {
    /// The guide whose id this value is.
    pub fn finished_guide(&self, value: &RawValue) -> Option<&FinishedGuide> {
        let id: &str = serde_json::from_str(value.get()).ok()?;
        self.finished.iter().find(|guide| guide.id.eq_ignore_ascii_case(id))
    }
}

/// `name` is used if the guide brings none.
pub fn guide(value: &RawValue, at: &str, name: &str, known: &Known) -> Result<NamedGuide, Fault> {
    if let Some(finished) = known.finished_guide(value) {
        return Ok(finished.as_named());
    }
    let (name, list, at) = match json::shape(value, at)? {
        Shape::Scalar(name) => {
            return guides::named(&name).ok_or_else(|| {
                let names = guides::all().into_iter().map(|guide| guide.name).collect();
                let fault = Code::InvalidOption.because(format!(
                    "{} is not a list of colors, a guide's id or a built-in guide.",
                    quote(&name)
                ));
                fault.at_pointer(at).with_choices(at.split('/').nth(1).unwrap_or_default(), names)
            });
        }
        Shape::Array(_) => (name.into(), value, at.into()),
        Shape::Object(members) => {
            let member =
                |key: &str| members.iter().find(|(name, _)| name == key).map(|(_, value)| *value);
            let given =
                member("name").and_then(|name| serde_json::from_str::<String>(name.get()).ok());
            let name = given.unwrap_or_else(|| name.into());
            (
                name,
                member("tabs").unwrap_or(value),
                if member("tabs").is_some() { format!("{at}/tabs") } else { at.into() },
            )
        }
    };
    let tabs = from_dataset(
        dataset::read_json(list, &at, &Hints::default().for_guide(&known.conditions))?,
        &at,
    )?;
    let is_name_cut = name.chars().count() > LONGEST_GUIDE_NAME;
    let name = name.chars().take(LONGEST_GUIDE_NAME).collect();
    Ok(NamedGuide {
        name,
        is_name_cut,
        provenance: guides::recognize(&tabs).and_then(|guide| guide.provenance),
        tabs,
    })
}

/// Tabs with their recipes, as a finished guide lists them.
pub fn fired(list: &RawValue, at: &str) -> Result<Vec<Measured>, Fault> {
    let is_sound = |tabs: &Vec<Measured>| {
        tabs.len() <= Experience::MOST_TABS && tabs.iter().all(|it| it.tab.color.is_possible())
    };
    let tabs = (list.get().len() < MOST_FIRED_BYTES)
        .then(|| serde_json::from_str(list.get()).ok())
        .flatten();
    let why =
        format!("give at most {} tabs, each with L, a, b and a `recipe`.", Experience::MOST_TABS);
    tabs.filter(is_sound).ok_or_else(|| Code::InvalidOption.because(why).at_pointer(at))
}

/// Whether a value is a single color, and no guide.
pub fn is_tab(value: &RawValue) -> bool {
    matches!(json::shape(value, ""), Ok(Shape::Object(members)) if members.iter().all(|(key, _)| key != "tabs"))
}

/// Tells a lone tab from a guide that is keyed by its tabs' names.
pub fn has_lightness(value: &RawValue) -> bool {
    let is_lightness =
        |(key, value): &(String, &RawValue)| key == "L" && !value.get().starts_with(['[', '{']);
    is_tab(value)
        && matches!(json::shape(value, ""), Ok(Shape::Object(members)) if members.iter().any(is_lightness))
}

/// One guide, or a list of them.
pub fn guides(value: &RawValue, guides: &mut Vec<NamedGuide>, known: &Known) -> Result<(), Fault> {
    let is_guide = |element: &&RawValue| match json::shape(element, "") {
        Ok(Shape::Object(members)) => members.iter().any(|(key, _)| key == "tabs"),
        Ok(Shape::Array(colors)) => {
            colors.first().is_none_or(|color| color.get().starts_with(['[', '{']))
        }
        _ => true,
    };
    let located = match json::shape(value, "/compare")? {
        Shape::Array(elements) if elements.first().is_none_or(is_guide) => elements
            .into_iter()
            .enumerate()
            .map(|(index, element)| (element, format!("/compare/{index}")))
            .collect(),
        _ => vec![(value, "/compare".to_owned())],
    };
    for (value, at) in located {
        let guide = guide(value, &at, &format!("guide {}", guides.len() + 1), known)?;
        if guides.len() == MOST_COMPARED_GUIDES || guide.tabs.len() > MOST_COMPARED_TABS {
            let why = format!(
                "compare at most {MOST_COMPARED_GUIDES} guides of at most {MOST_COMPARED_TABS} \
                 tabs."
            );
            return Err(Code::InvalidOption.because(why).at_pointer(at));
        }
        guides.push(guide);
    }
    Ok(())
}

/// A guide with a tab left out is another guide, so unlike teeth its rows must all be whole.
pub fn from_dataset(colors: Dataset, at: &str) -> Result<Vec<Tab>, Fault> {
    if let Some(lost) =
        colors.reading.left_out.iter().find(|rows| {
            ![Omission::Text, Omission::NotChosen, Omission::Dropped].contains(&rows.why)
        })
    {
        let cited = colors.warnings.iter().flat_map(|warning| &warning.rows).find(|row| !row.kept);
        let values = cited.map(|row| format!(" (\"{}\")", row.values)).unwrap_or_default();
        let why = format!(
            "every row of a guide must be a tab with a color. Here {}{values}. Complete the row, \
             or delete it.",
            lost.account
        );
        return Err(Code::InvalidData.because(why).at_pointer(at));
    }
    if colors.teeth.len() > MOST_COLORS {
        return Err(Code::TooLarge
            .because(format!("there are more than {MOST_COLORS} colors."))
            .at_pointer(at));
    }
    // A tooth without an id is given its position, which is no name for a tab unless the others are
    // numbered too.
    let is_named = colors.reading.columns.id.is_some();
    let all_numbered = colors.teeth.iter().all(|tooth| tooth.id.parse::<usize>().is_ok());
    let tab = |(index, tooth): (usize, Tooth)| {
        let has_name = is_named && all_numbered || tooth.id != (index + 1).to_string();
        let Conditions { illuminant, observer } = colors.reading.conditions.clone();
        Tab {
            name: has_name.then_some(tooth.id),
            color: tooth.color,
            illuminant,
            observer,
            is_fired: None,
        }
    };
    Ok(colors.teeth.into_iter().enumerate().map(tab).collect())
}
