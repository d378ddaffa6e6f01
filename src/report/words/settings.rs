//! A job's options in plain words.

use crate::fault::counted;
use crate::request::{Aim, Mixing, Options, SiteSource, TabCount};
use crate::shade::{Audience, Basis};

/// The size of the guide, and whatever differs from the defaults in a way that shapes it.
pub fn settings(options: &Options) -> Vec<String> {
    let Basis { matching, errors } = options.basis;
    let mut words = vec![match options.count {
        TabCount::Given(count) => counted(count, "tab", "tabs"),
        TabCount::ForTheseTeeth(target) => format!("fewest tabs for {target}%"),
        TabCount::ForNewPatients(target) => format!("fewest tabs for {target}% of new patients"),
    }];
    if options.design_for == Audience::Population {
        words.push("for new patients".into());
    }
    if options.objective == Aim::MeanDeltaE {
        words.push("closest on average".into());
    }
    if !matching.is_default() {
        words.push(matching.in_words(matching.threshold));
    }
    words.extend(errors.named().map(|(name, error)| format!("{name} {error}")));
    match &options.sites {
        SiteSource::Lattice(1.0) => {}
        SiteSource::Lattice(step) => words.push(format!("rounded to {step}")),
        SiteSource::AnyColor => words.push("any color".into()),
        SiteSource::Candidates(tabs) => words.push(counted(tabs.len(), "candidate", "candidates")),
        SiteSource::Mixtures(Mixing { ceramics, step, most_ingredients, .. }) => {
            let ceramics = counted(ceramics.len(), "ceramic", "ceramics");
            words.push(format!("{ceramics}, up to {most_ingredients} in a tab, by {step}%"));
        }
    }
    match (options.fixed_tabs.len(), options.replace) {
        (0, _) => {}
        (all, None) => words.push(format!("{all} kept")),
        (all, Some(_)) => words.push(format!("{} or more of {all} kept", options.least_kept())),
    }
    words.extend(options.spacing.map(|spacing| format!("spaced {spacing}")));
    words.extend(options.equal_spacing.then(|| "equally spaced".into()));
    if options.gap_percent > 0.0 {
        words.push(format!("within {}% of the best", options.gap_percent));
    }
    words
}
