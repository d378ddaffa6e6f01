//! What the allowed colors cannot do.

use crate::budget::Budget;
use crate::color::Lab;
use crate::design::sites::{Sites, Wish};
use crate::request::options::Options;
use crate::shade::Tooth;

/// A tooth that no allowed color matches.
pub struct Unreached<'a> {
    pub tooth: &'a Tooth,
    /// The allowed color that is nearest by CIE76.
    pub nearest: Lab,
}

/// Those of `teeth` that no allowed color matches, or `None` if the time ran out.
pub fn unreached<'a>(
    teeth: impl Iterator<Item = &'a Tooth>,
    options: &Options,
    budget: &Budget,
) -> Option<Vec<Unreached<'a>>> {
    let (sites, mut found) = (options.all_sites(), Vec::new());
    for tooth in teeth {
        if budget.is_spent() {
            return None;
        }
        if !is_reached(tooth.color, options.basis.matching.threshold, &*sites, options) {
            let wish = Wish { color: tooth.color, anchors: &[], gap: 0.0..=f64::INFINITY };
            let nearest = sites
                .nearest(&wish, options.basis.matching.metric(), &|_| true)
                .unwrap_or(tooth.color);
            found.push(Unreached { tooth, nearest });
        }
    }
    Some(found)
}

/// Whether a fixed tab matches the tooth, or a site lies within `reach` of it.
pub fn is_reached(tooth: Lab, reach: f64, sites: &dyn Sites, options: &Options) -> bool {
    let (matching, fixed_tabs) = (options.basis.matching, &options.fixed_tabs);
    fixed_tabs.iter().any(|tab| matching.matches(tooth, tab.color))
        || sites.serves((tooth, reach), matching.metric())
}
