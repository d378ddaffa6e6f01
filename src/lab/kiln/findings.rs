//! Which ceramic seems to be off, and by how much.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::fit::{Ceramic, Kiln};
use crate::color::Lab;
use crate::shade::Palette;

/// A color's error lies within this many times its root mean square in 19 cases of 20, if it is
/// round.
const SURE_SHIFT: f64 = 1.6;
const SURE_STRENGTH: f64 = 2.0;
/// Less than this ΔE, or this share of a strength, is not worth a word.
const LEAST_SHIFT: f64 = 1.0;
const LEAST_STRENGTH: f64 = 0.1;

/// A ceramic as the firings show it. Each ΔE is CIE76.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct FiredCeramic {
    pub name: String,
    /// The color that it seems to fire to.
    #[serde(flatten)]
    pub color: Lab,
    pub stated: Lab,
    pub delta_e: f64,
    /// How far that color may still be from the truth.
    pub uncertainty: f64,
    /// How strongly it tints, as a multiple of the ceramics' mean.
    #[schema(example = 1.2)]
    pub strength: f64,
    /// In words, if it is off by more than the uncertainty explains.
    #[schema(example = "fires darker, yellower than stated, by ΔE 2.9")]
    pub finding: Option<String>,
}

impl FiredCeramic {
    /// Those that were fired, the furthest off first.
    pub fn all(kiln: &Kiln, palette: Palette) -> Vec<Self> {
        let mut all: Vec<Self> =
            kiln.ceramics().map(|ceramic| Self::new(&ceramic, palette)).collect();
        all.sort_by(|one, two| two.delta_e.total_cmp(&one.delta_e));
        all
    }

    fn new(
        &Ceramic { position, color, uncertainty, strength, strength_deviation }: &Ceramic,
        palette: Palette,
    ) -> Self {
        let (color, stated) = (color.rounded(2), palette.ceramics[position].color);
        let (delta_e, mut findings) = (color.euclidean(stated), Vec::new());
        if delta_e > LEAST_SHIFT.max(SURE_SHIFT * uncertainty) {
            findings.push(format!(
                "fires {} than stated, by ΔE {delta_e:.1}",
                color.compared_with(stated)
            ));
        }
        if strength.ln().abs() > LEAST_STRENGTH.max(SURE_STRENGTH * strength_deviation) {
            let manner = if strength > 1.0 { "more" } else { "less" };
            findings.push(format!(
                "tints {:.0}% {manner} than the average",
                100.0 * (strength - 1.0).abs()
            ));
        }
        let finding = (!findings.is_empty()).then(|| findings.join(", and "));
        Self {
            name: palette.name(position).into(),
            color,
            stated,
            delta_e,
            uncertainty,
            strength,
            finding,
        }
    }
}
