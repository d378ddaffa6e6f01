//! What tells one report from another, once it is filed.

use jiff::Timestamp;

use crate::color::Conditions;
use crate::lab::FinishedGuide;

/// Of a job's name, so many characters go into a file's.
const LONGEST_STEM: usize = 60;

#[derive(Clone, Default)]
pub struct Origin {
    pub name: Option<String>,
    pub date: Timestamp,
    /// Of a finished guide.
    pub edition: Option<usize>,
    pub file_name: Option<String>,
    /// `None` without a server.
    pub job: Option<String>,
    pub conditions: Conditions,
}

impl Origin {
    /// For work that is not stored.
    pub fn now(file_name: Option<String>, conditions: &Conditions) -> Self {
        Self {
            date: Timestamp::now(),
            file_name,
            conditions: conditions.clone(),
            ..Self::default()
        }
    }

    pub fn of_guide(guide: &FinishedGuide) -> Self {
        Self {
            name: Some(guide.name.clone()),
            date: guide.created_at,
            edition: Some(guide.edition),
            conditions: guide.conditions.clone(),
            ..Self::default()
        }
    }

    /// Everything but the name, which is the heading.
    pub fn facts(&self) -> Vec<(&'static str, String)> {
        let mut facts = vec![("Date", self.date.strftime("%Y-%m-%d %H:%M UTC").to_string())];
        facts.extend(self.edition.map(|number| ("Edition", number.to_string())));
        facts.extend(self.file_name.clone().map(|name| ("Teeth from", name)));
        facts.push(("Illuminant and observer", self.conditions.to_string()));
        facts.extend(self.job.clone().map(|id| ("Job", id)));
        facts
    }

    /// `file` with the job's name before it, in letters and digits that any file system takes.
    pub fn download_name(&self, file: &str) -> String {
        let name: String =
            self.name.iter().flat_map(|name| name.chars()).take(LONGEST_STEM).collect();
        let words =
            name.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
        words.chain([file]).collect::<Vec<_>>().join("-")
    }
}
