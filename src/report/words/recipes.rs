//! Recipes and ceramics in words.

use crate::color::tidy;
use crate::fault::{counted, percent};
use crate::lab::Weighed;
use crate::report::figures::{CeramicsReport, Direction};
use crate::request::Options;
use crate::shade::{Audience, Ingredient};

pub const CAUTION: &str = "A recipe is a starting point: fire it, measure it and correct it. Until firings have \
         taught more, its color is predicted as the weighted mean of its ceramics, which one study \
         found accurate for opaque ceramic (Wee, Chen and Johnston, Dent Mater 2005;21:665). We \
         know of no such evidence for translucent ones.";

/// "60% A2 + 40% B1".
pub fn in_words(recipe: &[Ingredient]) -> String {
    shares_in_words(&Weighed::all_of(recipe))
}

pub fn shares_in_words(recipe: &[Weighed]) -> String {
    let shares = recipe.iter().map(|share| format!("{}% {}", tidy(share.percent), share.name));
    Vec::from_iter(shares).join(" + ")
}

/// What the ceramics cannot reach, and what they cost.
pub fn reach(ceramics: &CeramicsReport, options: &Options) -> String {
    let lie = |direction: &Direction| {
        let [l, a, b] = direction.center.axes().map(|coordinate| coordinate.round() as i32);
        format!(
            "{} {}, around L* {l}, a* {a}, b* {b}",
            counted(direction.teeth, "is", "are"),
            direction.direction
        )
    };
    let mut words = match ceramics.unreachable {
        0 => format!("Every tooth is within reach of one of the {} mixtures.", ceramics.mixtures),
        count => format!(
            "Out of reach of all {} mixtures: {} ({}). Compared with the nearest mixture, {}.",
            ceramics.mixtures,
            counted(count, "tooth", "teeth"),
            percent(ceramics.unreachable_percent),
            ceramics.directions.iter().map(lie).collect::<Vec<_>>().join("; "),
        ),
    };
    let whom =
        if options.design_for == Audience::Sample { "these teeth" } else { "patients like these" };
    let setting = match (options.basis.errors.eye(), options.basis.errors.kiln()) {
        (Some(_), _) => format!("As picked, of {whom}"),
        (None, Some(_)) => format!("As made, of {whom}"),
        (None, None) => format!("Of {whom}"),
    };
    match ceramics.any_color_percent.zip(ceramics.percent_lost) {
        Some((free, lost)) if lost >= 0.05 => {
            let [free, own] = [free, free - lost].map(percent);
            words += &format!(
                " {setting}, as many tabs of any color would match {free}, against {own} with \
                 your ceramics."
            );
        }
        Some(_) => {
            words += " Other ceramics would gain little: a brief search of all colors found no \
                     better guide."
        }
        None => {}
    }
    words
}
