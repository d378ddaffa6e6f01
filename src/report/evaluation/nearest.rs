//! The tab to hold beside each of one patient's teeth.

use crate::color::Scatter;
use crate::score::{Assessment, Fit, sets_of};

const TEETH_IN_A_MOUTH: usize = 32;

/// One sentence, which starts with the tab. `None` unless the teeth are one patient's.
pub fn in_words(guide: &Assessment, instrument: Option<Scatter>) -> Option<String> {
    if guide.fits.len() > TEETH_IN_A_MOUTH || sets_of(guide.teeth()).count() > 1 {
        return None;
    }
    let clause = |&Fit { tooth, tab, delta_e, is_covered }: &Fit| {
        let unfired = if guide.tabs[tab].exists() { "" } else { ", which was never fired," };
        let whose =
            if guide.fits.len() == 1 { String::new() } else { format!(" for {}", tooth.id) };
        let verdict = match instrument {
            Some(scatter) => {
                let chance =
                    scatter.chance(guide.tabs[tab].color, &guide.matching.region(tooth.color));
                format!("the chance of a match is about {:.0}%", (100.0 * chance).clamp(1.0, 99.0))
            }
            None => if is_covered { "a match" } else { "no match" }.into(),
        };
        let name = guide.tab_name(tab);
        format!("{name}{unfired} is the nearest tab{whose}, at ΔE {delta_e:.2}: {verdict}")
    };
    Some(Vec::from_iter(guide.by_row().map(clause)).join("; ") + ".")
}
