//! Each option's range and default, and the combinations that have no meaning.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::fields::Request;
use super::limits::{self, MOST_INGREDIENTS};
use super::lists;
use super::options::{DEFAULT_THRESHOLD, MOST_TABS, Matching, Objective, Options, Spacing, TabRange};
use super::tab::{NamedGuide, Tab};
use crate::color::Formula;
use crate::fault::{Code, Fault, counted, quote};

const DEFAULT_TABS: usize = 16;
const DEFAULT_RECIPE_STEP: usize = 10;
const DEFAULT_INGREDIENTS: usize = 3;
const DEFAULT_TIME_LIMIT_S: f64 = 60.0;

impl Request {
    /// A job's options. `longest_s` is the greatest time limit allowed.
    pub fn into_options(mut self, longest_s: f64) -> Result<Options, Fault> {
        let target_percent = self.number("target_percent", 0.01..=100.0)?;
        let tabs = self.take("tabs", &format!("a whole number from 1 to {MOST_TABS}"), count)?;
        let mut compare = Vec::new();
        for guides in self.take_lists("compare") {
            lists::guides(&guides, &mut compare)?;
        }
        let (ceramics, recipe_step, recipe_ingredients) = self.ceramics()?;
        let options = Options {
            tabs: tabs.or(target_percent.is_none().then_some(DEFAULT_TABS)),
            target_percent,
            curve: self.take("curve", r#"counts from 1 to 100 such as {"from": 10, "to": 20}"#, curve)?,
            matching: self.matching()?,
            objective: self.take("objective", r#""coverage" or "mean_delta_e""#, Some)?.unwrap_or_default(),
            design_for: self.take("design_for", r#""sample" or "population""#, Some)?.unwrap_or_default(),
            validate: self.take_flag("validate")?.unwrap_or(false),
            grid_step: self.number("grid_step", 0.1..=20.0)?.unwrap_or(1.0),
            fixed_tabs: self.fixed_tabs()?,
            candidates: self.guide("candidates")?.map(|guide| guide.tabs).map(without_repeats),
            ceramics,
            recipe_step,
            recipe_ingredients,
            mixing_error: self.number("mixing_error", 0.0..=limits::MOST_MIXING_ERROR)?,
            spacing: self.take("spacing", r#"a range of ΔE up to 100 such as {"min": 5, "max": 6}"#, spacing)?,
            compare,
            time_limit_s: self.number("time_limit_s", 0.01..=longest_s)?.unwrap_or(DEFAULT_TIME_LIMIT_S.min(longest_s)),
            gap_percent: self.number("gap_percent", 0.0..=50.0)?.unwrap_or(0.0),
            presolve: self.take_flag("presolve")?.unwrap_or(true),
        };
        refuse_conflicts(&options)?;
        Ok(options)
    }

    /// The guide of an evaluation, and what counts as a match.
    pub fn into_evaluation(mut self) -> Result<(NamedGuide, Matching), Fault> {
        Ok((self.required_guide()?, self.matching()?))
    }

    /// The targets of a check, and the options that they were designed with.
    pub fn into_check(mut self) -> Result<(NamedGuide, Options), Fault> {
        let guide = self.required_guide()?;
        self.add_text("tabs", &guide.tabs.len().min(MOST_TABS).to_string())?;
        Ok((guide, self.into_options(DEFAULT_TIME_LIMIT_S)?))
    }

    fn required_guide(&mut self) -> Result<NamedGuide, Fault> {
        let missing =
            || Code::InvalidOption.because("give a built-in guide's name or a list of tabs.").at_pointer("/guide");
        self.guide("guide")?.ok_or_else(missing)
    }

    fn matching(&mut self) -> Result<Matching, Fault> {
        let metric = self.take("metric", r#""cie76" or "ciede2000""#, Some)?.unwrap_or_default();
        let usual_threshold = match metric {
            Formula::Cie76 => DEFAULT_THRESHOLD,
            Formula::Ciede2000 => metric.acceptable(),
        };
        let threshold = self.number("threshold", 0.01..=100.0)?.unwrap_or(usual_threshold);
        let k_l = self.number("k_l", 0.5..=4.0)?.unwrap_or(1.0);
        if metric == Formula::Cie76 && k_l != 1.0 {
            return Err(conflict(
                "k_l",
                r#"`k_l` belongs to CIEDE2000. Set `metric` to "ciede2000", or leave it out."#,
            ));
        }
        Ok(Matching { threshold, metric, k_l })
    }

    fn number(&mut self, name: &str, range: RangeInclusive<f64>) -> Result<Option<f64>, Fault> {
        let wanted = format!("a number from {} to {}", range.start(), range.end());
        self.take(name, &wanted, |number| range.contains(&number).then_some(number))
    }

    fn guide(&mut self, name: &str) -> Result<Option<NamedGuide>, Fault> {
        self.take_list(name).map(|value| lists::guide(&value, &format!("/{name}"), "your guide")).transpose()
    }

    /// The ceramics with the step and the number of ingredients, or none of the three.
    #[expect(clippy::type_complexity, reason = "these are three options as they are stored")]
    fn ceramics(&mut self) -> Result<(Option<Vec<Tab>>, Option<usize>, Option<usize>), Fault> {
        let divisor = |number| count(number).filter(|&step| 100 % step == 0);
        let step = self.take("recipe_step", "a percentage that divides 100, such as 5, 10 or 25", divisor)?;
        let few = |number| count(number).filter(|&count| count <= MOST_INGREDIENTS);
        let most = self.take("recipe_ingredients", &format!("a whole number from 1 to {MOST_INGREDIENTS}"), few)?;
        let (step, most) = (step.unwrap_or(DEFAULT_RECIPE_STEP), most.unwrap_or(DEFAULT_INGREDIENTS));
        match self.guide("ceramics")? {
            Some(guide) => Ok((Some(named_ceramics(guide.tabs)?), Some(step), Some(most))),
            None if step != DEFAULT_RECIPE_STEP => {
                Err(conflict("recipe_step", "`recipe_step` needs `ceramics` to mix."))
            }
            None if most != DEFAULT_INGREDIENTS => {
                Err(conflict("recipe_ingredients", "`recipe_ingredients` needs `ceramics` to mix."))
            }
            None => Ok((None, None, None)),
        }
    }

    fn fixed_tabs(&mut self) -> Result<Vec<Tab>, Fault> {
        let is_empty = |list: &str| list.chars().all(|c| "[] \t\r\n".contains(c));
        self.fields.retain(|(name, value)| name != "fixed_tabs" || !is_empty(value.get()));
        let tabs = self.guide("fixed_tabs")?.map(|guide| guide.tabs).unwrap_or_default();
        match (0..tabs.len()).find(|&later| tabs[..later].iter().any(|tab| tab.color == tabs[later].color)) {
            Some(later) => {
                let why = format!("the color {} is there twice.", tabs[later].color);
                Err(Code::InvalidOption.because(why).at_pointer(format!("/fixed_tabs/{later}")))
            }
            None => Ok(tabs),
        }
    }
}

fn count(number: f64) -> Option<usize> {
    (number.fract() == 0.0 && (1.0..=MOST_TABS as f64).contains(&number)).then_some(number as usize)
}

fn curve(ends: BTreeMap<String, f64>) -> Option<TabRange> {
    let (from, to) = (count(*ends.get("from")?)?, count(*ends.get("to")?)?);
    (ends.len() == 2 && from <= to).then_some(TabRange { from, to })
}

fn spacing(mut ends: BTreeMap<String, Option<f64>>) -> Option<Spacing> {
    let (min, max) = (ends.remove("min").flatten(), ends.remove("max").flatten());
    let is_ordered = [0.0, min.unwrap_or(0.0), max.unwrap_or(100.0), 100.0].is_sorted() && max != Some(0.0);
    (ends.is_empty() && min.or(max).is_some() && is_ordered).then_some(Spacing { min, max })
}

/// Of candidates with the same color, the first stays.
fn without_repeats(mut tabs: Vec<Tab>) -> Vec<Tab> {
    let mut seen = std::collections::HashSet::new();
    tabs.retain(|tab| seen.insert(tab.color.bits()));
    tabs
}

/// A recipe must say which pot to reach for.
fn named_ceramics(mut ceramics: Vec<Tab>) -> Result<Vec<Tab>, Fault> {
    let mut seen = std::collections::HashSet::new();
    for (position, ceramic) in ceramics.iter_mut().enumerate() {
        let name = ceramic.name.get_or_insert_with(|| format!("ceramic {}", position + 1));
        if !seen.insert(name.clone()) {
            let why = format!("two ceramics are named {}. Give each one color and a name of its own.", quote(name));
            return Err(Code::InvalidOption.because(why).at_pointer(format!("/ceramics/{position}")));
        }
    }
    Ok(ceramics)
}

fn refuse_conflicts(options: &Options) -> Result<(), Fault> {
    if options.target_percent.is_some() && options.tabs.is_some() {
        return Err(conflict(
            "target_percent",
            "`target_percent` decides the number of tabs. Give it or `tabs`, not both.",
        ));
    }
    if options.target_percent.is_some() && options.objective == Objective::MeanDeltaE {
        let why = r#"`target_percent` is a coverage, which the `objective` "mean_delta_e" does not seek. Try `curve`."#;
        return Err(conflict("target_percent", why));
    }
    if options.mixing_error.is_some() && options.objective == Objective::MeanDeltaE {
        let why =
            r#"`mixing_error` is allowed for in the coverage, which the `objective` "mean_delta_e" does not seek."#;
        return Err(conflict("mixing_error", why));
    }
    if options.candidates.is_some() && options.grid_step != 1.0 {
        return Err(conflict("grid_step", "`candidates` take the place of the lattice that `grid_step` describes."));
    }
    if let Some(palette) = options.palette() {
        if options.candidates.is_some() {
            return Err(conflict(
                "ceramics",
                "`ceramics` and `candidates` each say what a tab may be. Give one of them.",
            ));
        }
        if options.grid_step != 1.0 {
            return Err(conflict(
                "grid_step",
                "mixtures of `ceramics` take the place of the lattice that `grid_step` describes.",
            ));
        }
        limits::check_mixtures(palette)?;
    }
    let possible = options.possible_counts();
    let asked =
        [("tabs", options.tabs), ("curve", options.curve.map(|c| c.from)), ("curve", options.curve.map(|c| c.to))];
    let least = ("target_percent", options.target_percent.map(|_| possible.from.min(MOST_TABS)));
    for (name, count) in asked.into_iter().chain([least]).filter_map(|(name, count)| Some((name, count?))) {
        let (fixed, guide) = (options.fixed_tabs.len(), counted(count, "tab", "tabs"));
        let why = if count < fixed {
            format!("a guide of {guide} cannot hold the {fixed} `fixed_tabs`, which count toward it.")
        } else if count < possible.from {
            "a single tab has no neighbor for the `max` of `spacing` to apply to.".into()
        } else if count > possible.to {
            format!("a guide of {guide} cannot be chosen from {} `candidates`.", possible.to)
        } else {
            continue;
        };
        return Err(conflict(name, &why));
    }
    Ok(())
}

fn conflict(name: &str, why: &str) -> Fault {
    Code::ConflictingOptions.because(why).at_pointer(format!("/{name}"))
}
