//! The teeth that no guide can match.

use super::sites;
use crate::dataset::Tooth;
use crate::request::Options;

/// Those of `teeth` that no allowed color matches.
pub fn unreachable<'a>(teeth: impl Iterator<Item = &'a Tooth>, options: &Options) -> Vec<&'a Tooth> {
    let (matching, sites) = (options.matching, sites::of(options, None));
    let is_reached = |tooth: &Tooth| {
        options.fixed_tabs.iter().any(|tab| matching.matches(tooth.color, tab.color))
            || sites.serves((tooth.color, matching.threshold), matching.metric())
    };
    teeth.filter(|tooth| !is_reached(tooth)).collect()
}
