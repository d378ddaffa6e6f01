//! How large a request may be. `docs/operations.md` lists these limits.

use super::options::Options;
use crate::fault::{Code, Fault, counted};
use crate::shade::{Audience, NamedGuide, Palette};

pub const MOST_TABS: usize = 100;
pub const MOST_INGREDIENTS: usize = 6;
pub const LONGEST_TIME_LIMIT_S: f64 = 1e6;
/// In one list of colors.
pub const MOST_COLORS: usize = 10_000;
pub const MOST_COMPARED_GUIDES: usize = 10;
pub const MOST_COMPARED_TABS: usize = 200;
/// The most pairs of a tooth and a site in a model, and the most where dominated sites cannot be
/// dropped on the way.
const MOST_PAIRS: f64 = 150e6;
const MOST_UNREDUCED_PAIRS: f64 = 50e6;
/// A pair that has a benefit of its own takes more memory.
const MOST_GRADED_PAIRS: f64 = 35e6;
const MOST_MIXTURES: f64 = 1e6;
const MOST_MIXTURE_PAIRS: usize = 2_000_000_000;
const MOST_BOXED_SITES: f64 = 2e6;
const MOST_CANDIDATE_PAIRS: usize = 500_000_000;

const FEWER_MIXTURES: &str =
    "Raise `recipe_step`, lower `recipe_ingredients`, or send fewer `ceramics`.";

pub fn most_pairs(is_reduced: bool, is_covering: bool) -> f64 {
    match (is_reduced, is_covering) {
        (true, _) => MOST_PAIRS,
        (false, true) => MOST_UNREDUCED_PAIRS,
        (false, false) => MOST_GRADED_PAIRS,
    }
}

pub fn check_pairs(pairs: f64, most: f64, options: &Options) -> Result<(), Fault> {
    if pairs <= most {
        return Ok(());
    }
    let mut cure =
        "Raise `grid_step` or lower `threshold`: doubling the one or halving the other makes it 8 \
         times smaller."
            .to_owned();
    if options.mixing().is_some() {
        cure = FEWER_MIXTURES.into();
    }
    if options.basis.errors.kiln().is_some() && options.design_for == Audience::Sample {
        cure += r#" With `mixing_error`, `design_for` "population" takes any number of teeth."#;
    }
    let (pairs, most) = (pairs / 1e6, most / 1e6);
    Err(Code::ModelTooLarge.because(format!(
        "The model would have about {pairs:.0} million pairs of a tooth and a site, and the \
             limit is {most:.0} million. {cure}"
    )))
}

pub fn check_boxed_sites(sites: f64) -> Result<(), Fault> {
    if sites <= MOST_BOXED_SITES {
        return Ok(());
    }
    let why = format!(
        "The teeth span {sites} sites, and the limit is {MOST_BOXED_SITES}. Raise `grid_step`."
    );
    Err(Code::ModelTooLarge.because(why))
}

pub fn check_candidates(candidates: usize, teeth: usize) -> Result<(), Fault> {
    if candidates * teeth <= MOST_CANDIDATE_PAIRS {
        return Ok(());
    }
    Err(Code::ModelTooLarge.because(format!(
        "{candidates} `candidates` for {teeth} teeth make more than {MOST_CANDIDATE_PAIRS} pairs. \
         Send fewer of either."
    )))
}

pub fn check_half_shades(guide: &NamedGuide) -> Result<(), Fault> {
    if guide.tabs.len() <= MOST_COMPARED_TABS {
        return Ok(());
    }
    let why = format!("half shades are mixed for guides of at most {MOST_COMPARED_TABS} tabs.");
    Err(Code::TooLarge.because(why).at_pointer("/guide"))
}

pub fn check_mixtures(palette: Palette) -> Result<(), Fault> {
    let (ceramics, count) = (palette.ceramics.len(), palette.mixture_count());
    if count <= MOST_MIXTURES {
        return Ok(());
    }
    let why = format!(
        "{ceramics} ceramics make {count:.0} mixtures, and the limit is {MOST_MIXTURES}. \
         {FEWER_MIXTURES}"
    );
    Err(Code::ModelTooLarge.because(why).at_pointer("/ceramics"))
}

pub fn check_mixture_pairs(mixtures: usize, teeth: usize) -> Result<(), Fault> {
    if mixtures * teeth <= MOST_MIXTURE_PAIRS {
        return Ok(());
    }
    Err(Code::ModelTooLarge
        .because(format!("{mixtures} mixtures are too many for {teeth} teeth. {FEWER_MIXTURES}")))
}

pub fn check_enough_mixtures(mixtures: usize, fixed: usize, tabs: usize) -> Result<(), Fault> {
    if mixtures + fixed >= tabs {
        return Ok(());
    }
    let colors = counted(mixtures, "color", "colors");
    let why = format!(
        "they mix to only {colors} in all, which is too few for {tabs} tabs. Lower `recipe_step`, \
         or send more."
    );
    Err(Code::Impossible.because(why).at_pointer("/ceramics"))
}
