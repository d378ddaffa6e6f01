//! What a finished guide brings to a request beside its tabs.

use serde_json::json;

use super::fields::{Request, takes_colors};
use super::limits::MOST_COMPARED_GUIDES;
use crate::declared::OptionSet;
use crate::fault::Fault;
use crate::lab::FinishedGuide;
use crate::shade::{Errors, Matching, Tab};

impl Request {
    /// Each option that names a guide by its id, with that id.
    pub fn guide_ids(&self) -> Vec<(String, String)> {
        let mut ids = Vec::new();
        for (option, value) in self.fields.iter().filter(|(name, _)| takes_colors(name)) {
            let values = serde_json::from_str(value.get()).unwrap_or_else(|_| vec![&**value]);
            let texts = values
                .into_iter()
                .filter_map(|value| serde_json::from_str::<&str>(value.get()).ok());
            let is_known = |id: &str| self.known.finished.iter().any(|guide| guide.id == id);
            let unknown = texts
                .filter_map(|text| Some(uuid::Uuid::try_parse(text).ok()?.to_string()))
                .filter(|id| !is_known(id));
            ids.extend(unknown.take(MOST_COMPARED_GUIDES + 1).map(|id| (option.clone(), id)));
        }
        ids.truncate(2 * MOST_COMPARED_GUIDES);
        ids
    }

    /// The id under which a file is known from now on, if it is a finished guide with these `tabs`.
    pub(super) fn adopt_finished(&mut self, content: &[u8], tabs: &[Tab]) -> Option<String> {
        let mut guide: FinishedGuide = serde_json::from_slice(content).ok()?;
        if !guide.tabs.iter().map(|tab| tab.color).eq(tabs.iter().map(|tab| tab.color)) {
            return None;
        }
        if let Some(design) = &guide.design {
            // Anyone can edit a file, so its settings are held to the limits of a request's.
            let mut settings = Self::default();
            settings.add_all(&design.matching).and(settings.add_all(&design.errors)).ok()?;
            settings.take_set::<Matching>(0.0).and(settings.take_set::<Errors>(0.0)).ok()?;
        }
        guide.id = format!("file {}", self.known.finished.len());
        self.known.finished.push(guide);
        self.known.finished.last().map(|guide| guide.id.clone())
    }

    /// As `ceramics`, a guide stands for those that it was mixed from, and for what its firings
    /// taught.
    pub(super) fn unfold_ceramics(&mut self) -> Result<(), Fault> {
        let Some(design) = self.finished_as("ceramics").and_then(|guide| guide.design) else {
            return Ok(());
        };
        let Some(ceramics) = design.ceramics else { return Ok(()) };
        self.take_raw("ceramics");
        self.add_value("ceramics", &json!(ceramics))?;
        self.add_value("fired_tabs", &json!(design.fired_tabs))
    }

    /// A guide is scored by its own idea of a match, unless the request has one.
    pub(super) fn adopt_matching(&mut self, guide: &FinishedGuide) -> Result<(), Fault> {
        let is_stated = Matching::declared().iter().any(|option| self.has(option.name));
        guide
            .design
            .as_ref()
            .filter(|_| !is_stated)
            .map_or(Ok(()), |design| self.add_all(&design.matching))
    }

    pub(super) fn finished_as(&self, option: &str) -> Option<FinishedGuide> {
        let (_, value) = self.fields.iter().find(|(name, _)| name == option)?;
        self.known.finished_guide(value).cloned()
    }

    fn add_all(&mut self, options: &impl serde::Serialize) -> Result<(), Fault> {
        let options = json!(options);
        for (name, value) in options.as_object().into_iter().flatten() {
            self.take_raw(name);
            self.add_value(name, value)?;
        }
        Ok(())
    }
}
