//! What a lab has fired from its ceramics before a design, so that the design starts from what that
//! taught.

use std::sync::OnceLock;

use super::kiln::{FiredCeramic, Kiln, fractions};
use super::record::Measured;
use crate::color::Lab;
use crate::shade::{Blend, Palette, Part};

/// The kiln is fitted when it is first asked.
#[derive(Clone, Debug, Default)]
pub struct Experience {
    pub tabs: Vec<Measured>,

    kiln: OnceLock<Option<Kiln>>,
}

impl Experience {
    pub const MOST_TABS: usize = 500;

    /// Of more `tabs` than can be kept, the latest.
    pub fn of(mut tabs: Vec<Measured>) -> Self {
        Self {
            tabs: tabs.split_off(tabs.len().saturating_sub(Self::MOST_TABS)),
            kiln: OnceLock::new(),
        }
    }

    pub fn ceramics(&self, palette: Palette) -> Vec<FiredCeramic> {
        self.kiln(palette).map(|kiln| FiredCeramic::all(kiln, palette)).unwrap_or_default()
    }

    pub(super) fn kiln(&self, palette: Palette) -> Option<&Kiln> {
        let learn = || {
            let specimens =
                Vec::from_iter(self.tabs.iter().filter_map(|tab| tab.specimen(palette)));
            (!specimens.is_empty()).then(|| Kiln::learn(palette, &specimens))?
        };
        self.kiln.get_or_init(learn).as_ref()
    }
}

impl Blend for Experience {
    fn color(&self, palette: Palette, parts: &[Part]) -> Option<Lab> {
        Some(self.kiln(palette)?.color(&fractions(parts)).rounded(2))
    }
}
