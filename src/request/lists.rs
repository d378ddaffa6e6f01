//! Lists of colors in a request: a built-in guide's name, a finished guide or its id, a list, or a
//! list with a name.

use serde::{Deserialize, Serialize};
use serde_json::Value;
use serde_json::value::{RawValue, to_raw_value};

use super::declared::Declared;
use super::fields::{Fields, Given, LONGEST_VALUE, only};
use super::job::JobRequest;
use super::limits::{MOST_COLORS, MOST_COMPARED_GUIDES, MOST_COMPARED_TABS};
use crate::color::Conditions;
use crate::fault::{Code, Fault, pointer, quote, shortened};
use crate::import::encoding;
use crate::import::{self, Dataset, Hints, Subject};
use crate::lab::{FinishedGuide, Provenance, RealTab, are_sound};
use crate::shade::{Expected, LONGEST_TEXT, NamedGuide, Tab, Tooth, guides, is_line};
use crate::text::json::{self, Shape};

/// What was read from a list of colors, and the finished guide if it was one.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Listed<T> {
    pub value: T,
    #[serde(skip)]
    pub finished: Option<FinishedGuide>,
}

impl<T> From<T> for Listed<T> {
    fn from(value: T) -> Self {
        Self { value, finished: None }
    }
}

impl<T> Listed<T> {
    pub fn design(&self) -> Option<&Provenance> {
        self.finished.as_ref()?.design.as_ref()
    }
}

impl Fields {
    /// Each of these `options` that names a guide by its id, with that id.
    pub fn guide_ids(&self, options: &[Declared]) -> Vec<(String, String)> {
        let takes_colors =
            |name: &str| options.iter().any(|option| option.name == name && option.takes_colors());
        let mut ids = Vec::new();
        for (option, given) in self.given.iter().filter(|(name, _)| takes_colors(name)) {
            let values: Vec<Box<RawValue>> = given.parse().unwrap_or_default();
            let in_list = values.iter().map(|value| value.get());
            for text in in_list.chain(given.written().split(',')) {
                let id = uuid::Uuid::try_parse(text.trim().trim_matches('"'));
                ids.extend(id.ok().map(|id| (option.clone(), id.to_string())));
            }
        }
        ids.truncate(2 * MOST_COMPARED_GUIDES);
        ids
    }

    /// That of the finished guide whose JSON is the `fixed_tabs`.
    pub fn kept_guide_id(&self) -> Option<String> {
        let (_, given) = self.given.iter().find(|(name, _)| name == "fixed_tabs")?;
        let guide = json::parse(given.written()).ok().filter(|value| is_finished(value))?;
        let id = json::member(guide, "id")?.get().trim_matches('"');
        Some(uuid::Uuid::try_parse(id).ok()?.to_string())
    }

    /// Gives the copy of a stored guide the tabs back that were deleted from it.
    pub(super) fn restore_tabs(&self, copy: &mut FinishedGuide) {
        let Some(stored) = self.stored_guides.iter().find(|it| it.id == copy.id) else { return };
        let is_lacking = |tab: &&RealTab| {
            copy.tabs.iter().all(|own| own.name != tab.name && own.color != tab.color)
        };
        let lacking = Vec::from_iter(stored.tabs.iter().filter(is_lacking).cloned());
        copy.tabs.extend(lacking);
    }
}

pub fn take_guide(fields: &mut Fields, option: &str) -> Result<Option<Listed<NamedGuide>>, Fault> {
    let at = pointer("", option);
    match only(option, take_lists(fields, option, false)?)? {
        None => Ok(None),
        Some(Given::File(guide)) => Ok(Some(guide.into())),
        Some(other) => guide(json::parse(other.written())?, &at, "your guide", fields).map(Some),
    }
}

/// Those of `compare`, each of whose values is one guide or a list of them.
pub fn take_guides(fields: &mut Fields) -> Result<Vec<Listed<NamedGuide>>, Fault> {
    let mut guides = Vec::new();
    for given in take_lists(fields, "compare", true)? {
        if let Given::File(guide) = given {
            add_compared(&mut guides, guide.into(), "/compare")?;
            continue;
        }
        for (value, at) in each_guide(json::parse(given.written())?)? {
            let name = format!("guide {}", guides.len() + 1);
            add_compared(&mut guides, guide(value, &at, &name, fields)?, &at)?;
        }
    }
    Ok(guides)
}

/// The content of a file, if it is a finished guide.
pub fn finished_json(content: &[u8]) -> Option<Box<RawValue>> {
    let (text, _) = encoding::decode(content, None).ok()?;
    json::parse(&text).ok().filter(|value| is_finished(value)).map(RawValue::to_owned)
}

/// The values of an option as files or as JSON. A form may give a list as one field for each tab.
fn take_lists(fields: &mut Fields, option: &str, are_several: bool) -> Result<Vec<Given>, Fault> {
    let at = |fault: Fault| fault.at_pointer(pointer("", option));
    let as_json = |value: Value| Given::Json(to_raw_value(&value).unwrap_or_default());
    fields.drop_pythons_null(option);
    let mut lists = Vec::new();
    let mut values = fields.take_all(option).into_iter().peekable();
    while let Some(given) = values.next() {
        lists.push(match given.text() {
            _ if is_lone_tab(&given) => {
                let mut tabs = vec![given.written().to_owned()];
                while let Some(next) = values.next_if(is_lone_tab) {
                    tabs.push(next.written().into());
                }
                Given::Text(format!("[{}]", tabs.join(",")))
            }
            Some(text) if text.starts_with(['[', '{', '"']) => {
                json::parse(text).map_err(at).map(drop).and(Ok(given))?
            }
            Some(names) if are_several => as_json(names.split(',').map(str::trim).collect()),
            Some(name) => as_json(name.into()),
            None => given,
        });
    }
    Ok(lists)
}

/// `name` is used if the guide brings none.
fn guide(
    value: &RawValue,
    at: &str,
    name: &str,
    fields: &Fields,
) -> Result<Listed<NamedGuide>, Fault> {
    let finished = |guide: FinishedGuide| Listed { value: guide.as_named(), finished: Some(guide) };
    if is_finished(value) {
        return checked(value).map(finished).map_err(|why| {
            Code::InvalidData
                .because(format!("this finished guide is damaged: {why}"))
                .at_pointer(at)
        });
    }
    if let Shape::Scalar(name) = json::shape(value, at)? {
        let stored = fields.stored_guides.iter().find(|guide| guide.id.eq_ignore_ascii_case(&name));
        let found =
            stored.cloned().map(finished).or_else(|| guides::named(&name).map(Listed::from));
        return found.ok_or_else(|| {
            let why = format!(
                "{} is not a list of colors, a guide's id or a built-in guide.",
                quote(&name)
            );
            let names = guides::all().into_iter().map(|guide| guide.name).collect();
            let option = at.split('/').nth(1).unwrap_or_default();
            Code::InvalidOption.because(why).at_pointer(at).with_choices(option, names)
        });
    }
    let own_name = json::member(value, "name")
        .and_then(|name| serde_json::from_str::<String>(name.get()).ok());
    if own_name.as_deref().is_some_and(|name| !is_line(name)) {
        let why = format!("a guide's name must be one line of at most {LONGEST_TEXT} characters.");
        return Err(Code::InvalidOption.because(why).at_pointer(format!("{at}/name")));
    }
    let (list, at) =
        json::member(value, "tabs").map_or((value, at.into()), |tabs| (tabs, format!("{at}/tabs")));
    let hints = Hints::default().for_tabs(Subject::Palette, &fields.conditions);
    let colors = import::read_json(list, &at, &hints).map_err(without_remedies)?;
    let mut guide = guides::listed(own_name.as_deref().unwrap_or(name), from_dataset(colors, &at)?);
    // A job's options can be posted again.
    if let Some(prints) = json::member(value, "fingerprints") {
        let damaged = |_| Code::InvalidData.because("its fingerprints are damaged.").at_pointer(at);
        guide.fingerprints = serde_json::from_str(prints.get()).map_err(damaged)?;
    }
    Ok(guide.into())
}

/// A list within a request takes no reading parameters.
fn without_remedies(fault: Fault) -> Fault {
    let Some(finding) = fault.advice.finding.clone() else { return fault };
    let code = if fault.code == Code::ChoiceNeeded { Code::InvalidData } else { fault.code };
    Fault { place: fault.place, ..code.because(finding) }
}

/// Anyone can edit a guide's JSON, so it is held to the limits of a request.
fn checked(value: &RawValue) -> Result<FinishedGuide, String> {
    if value.get().len() > LONGEST_VALUE {
        return Err("it is larger than any guide can be.".into());
    }
    let guide: FinishedGuide = serde_json::from_str(value.get())
        .map_err(|error| format!("{}.", shortened(&error.to_string(), 200)))?;
    if !(1..=MOST_COMPARED_TABS).contains(&guide.tabs.len()) {
        return Err(format!("it must have 1 to {MOST_COMPARED_TABS} tabs."));
    }
    if !is_line(&guide.name) || !are_sound(&guide.tabs, &guide.retired) {
        return Err(
            "it has a name that is not one short line, or an impossible color or recipe.".into()
        );
    }
    let is_figure = |it: &Expected| [0.0, it.low, it.percent, it.high, 100.0].is_sorted();
    if !guide.expected.as_ref().is_none_or(is_figure) {
        return Err("its `expected` is no percentage within its interval.".into());
    }
    if let Some(design) = json::member(value, "design").filter(|_| guide.design.is_some()) {
        let settings = Fields::from_json(design.get().as_bytes());
        settings.and_then(Fields::into_request::<JobRequest>).map_err(|fault| fault.detail)?;
    }
    Ok(guide)
}

/// Each with its pointer.
fn each_guide(value: &RawValue) -> Result<Vec<(&RawValue, String)>, Fault> {
    let is_guide = |element: &&RawValue| match json::shape(element, "") {
        Ok(Shape::Object(_)) => json::member(element, "tabs").is_some(),
        Ok(Shape::Array(colors)) => {
            colors.first().is_none_or(|color| color.get().starts_with(['[', '{']))
        }
        _ => true,
    };
    Ok(match json::shape(value, "/compare")? {
        Shape::Array(elements) if elements.first().is_none_or(is_guide) => {
            elements.into_iter().zip((0..).map(|index| format!("/compare/{index}"))).collect()
        }
        _ => vec![(value, "/compare".into())],
    })
}

fn add_compared(
    guides: &mut Vec<Listed<NamedGuide>>,
    mut guide: Listed<NamedGuide>,
    at: &str,
) -> Result<(), Fault> {
    if guides.len() == MOST_COMPARED_GUIDES || guide.value.tabs.len() > MOST_COMPARED_TABS {
        let why = format!(
            "compare at most {MOST_COMPARED_GUIDES} guides of at most {MOST_COMPARED_TABS} tabs."
        );
        return Err(Code::InvalidOption.because(why).at_pointer(at));
    }
    // A lead says by this name whom it is over.
    if guides.iter().any(|other| other.value.name == guide.value.name) {
        guide.value.name = format!("{:.190} ({})", guide.value.name, guides.len() + 1);
    }
    guides.push(guide);
    Ok(())
}

fn is_finished(value: &RawValue) -> bool {
    ["tabs", "design", "created_at"].into_iter().all(|key| json::member(value, key).is_some())
}

/// Tells a single color from a guide, which may be keyed by its tabs' names.
fn is_lone_tab(given: &Given) -> bool {
    let Ok(value) = json::parse(given.written()) else { return false };
    let lightness = json::member(value, "L").or_else(|| json::member(value, "L*"));
    json::member(value, "tabs").is_none()
        && lightness.is_some_and(|it| !it.get().starts_with(['[', '{']))
}

pub fn from_dataset(colors: Dataset, at: &str) -> Result<Vec<Tab>, Fault> {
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
            is_fired: tooth.is_fired,
        }
    };
    Ok(colors.teeth.into_iter().enumerate().map(tab).collect())
}
