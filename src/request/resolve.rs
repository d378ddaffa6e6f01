//! What options mean together: the defaults that depend on others, and the combinations that have
//! no meaning.

use std::collections::BTreeMap;

use super::fields::Request;
use super::limits;
use super::options::{Aim, Finishing, MOST_TABS, Naming, Options, Scoring};
use crate::color::Formula;
use crate::fault::{Code, Fault, counted, quote};
use crate::lab::FinishedGuide;
use crate::shade::{LONGEST_TEXT, Matching, NamedGuide, Tab};

impl Request {
    /// A job's options. `longest_s` is the greatest time limit allowed.
    pub fn into_options(mut self, longest_s: f64) -> Result<Options, Fault> {
        self.refuse_unused_parameters()?;
        let (has_count, has_threshold) = (self.has("tabs"), self.has("threshold"));
        self.unfold_ceramics()?;
        let mut options: Options = self.take_set(longest_s)?;
        let has_target = options.target_option().is_some();
        options.tabs.take_if(|_| has_target && !has_count);
        if options.replace.is_some() && !has_count && !has_target {
            options.tabs = Some(options.fixed_tabs.len().clamp(1, MOST_TABS));
        }
        options.validate |= options.expected_percent.is_some();
        options.candidates = options.candidates.map(without_repeats);
        settle_matching(&mut options.matching, has_threshold)?;
        settle_recipes(&mut options)?;
        refuse_repeats(&options.fixed_tabs)?;
        refuse_conflicts(&options)?;
        Ok(options)
    }

    /// Also the finished guide that is to be scored, if it is one.
    pub fn into_scoring(mut self) -> Result<(Scoring, Option<FinishedGuide>), Fault> {
        let finished = self.finished_as("guide");
        finished.as_ref().map_or(Ok(()), |guide| self.adopt_matching(guide))?;
        Ok((self.take_scoring()?, finished))
    }

    /// Also the lab's own name for each tab that is to have one, by the design's.
    pub fn into_finishing(mut self) -> Result<(Finishing, BTreeMap<String, String>), Fault> {
        self.refuse_unused_parameters()?;
        let wanted = r#"names of one line each, such as {"T1": "Pearl"}"#;
        let is_name = |name: &String| {
            !name.trim().is_empty()
                && name.chars().count() <= LONGEST_TEXT
                && !name.contains(char::is_control)
        };
        let names = self.take("names", wanted, |names: BTreeMap<String, String>| {
            names.values().all(is_name).then_some(names)
        })?;
        Ok((self.take_set(f64::MAX)?, names.unwrap_or_default()))
    }

    /// The targets of a check, and the options that they were designed with.
    pub fn into_check(mut self) -> Result<(NamedGuide, Options), Fault> {
        let Scoring { guide, matching, .. } = self.take_scoring()?;
        self.add_text("tabs", &guide.tabs.len().min(MOST_TABS).to_string())?;
        Ok((guide, Options { matching, ..self.into_options(f64::MAX)? }))
    }

    pub fn take_name(&mut self) -> Result<Option<String>, Fault> {
        Ok(self.take_set::<Naming>(f64::MAX)?.name)
    }

    fn take_scoring(&mut self) -> Result<Scoring, Fault> {
        if !self.has("guide") {
            return Err(Code::InvalidOption
                .because("give a built-in guide's name or a list of tabs.")
                .at_pointer("/guide"));
        }
        self.refuse_unused_parameters()?;
        let has_threshold = self.has("threshold");
        let mut scoring: Scoring = self.take_set(f64::MAX)?;
        settle_matching(&mut scoring.matching, has_threshold)?;
        Ok(scoring)
    }
}

fn settle_matching(matching: &mut Matching, has_threshold: bool) -> Result<(), Fault> {
    if matching.metric == Formula::Ciede2000 && !has_threshold {
        matching.threshold = matching.metric.acceptable();
    }
    if matching.metric == Formula::Cie76 && matching.k_l != 1.0 {
        return Err(conflict(
            "k_l",
            r#"`k_l` belongs to CIEDE2000. Set `metric` to "ciede2000", or leave it out."#,
        ));
    }
    Ok(())
}

/// Without ceramics the recipes' options are null. Their defaults may still be sent, as a form
/// does.
fn settle_recipes(options: &mut Options) -> Result<(), Fault> {
    if let Some(ceramics) = options.ceramics.take() {
        options.ceramics = Some(named_ceramics(ceramics)?);
        return refuse_other_ceramics(options);
    }
    if !options.fired_tabs.is_empty() {
        return Err(conflict(
            "fired_tabs",
            "`fired_tabs` need the `ceramics` that they were mixed from.",
        ));
    }
    let usual: Options = Request::default().take_set(f64::MAX)?;
    let recipe_options = [
        ("recipe_step", options.recipe_step.take(), usual.recipe_step),
        ("recipe_ingredients", options.recipe_ingredients.take(), usual.recipe_ingredients),
    ];
    match recipe_options.into_iter().find(|(_, given, usual)| given != usual) {
        Some((name, ..)) => Err(conflict(name, &format!("`{name}` needs `ceramics` to mix."))),
        None => Ok(()),
    }
}

fn refuse_other_ceramics(options: &Options) -> Result<(), Fault> {
    for (position, fired) in options.fired_tabs.tabs.iter().enumerate() {
        let mixture = options
            .palette()
            .map(|palette| palette.mixture(fired.recipe.as_deref().unwrap_or_default()));
        mixture
            .transpose()
            .map_err(|why| conflict(&format!("fired_tabs/{position}/recipe"), &why))?;
    }
    Ok(())
}

fn refuse_repeats(fixed: &[Tab]) -> Result<(), Fault> {
    let is_repeat =
        |&later: &usize| fixed[..later].iter().any(|tab| tab.color == fixed[later].color);
    let Some(later) = (0..fixed.len()).find(is_repeat) else { return Ok(()) };
    let why = format!("the color {} is there twice.", fixed[later].color);
    Err(Code::InvalidOption.because(why).at_pointer(format!("/fixed_tabs/{later}")))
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
            let why = format!(
                "two ceramics are named {}. Give each one color and a name of its own.",
                quote(name)
            );
            return Err(Code::InvalidOption
                .because(why)
                .at_pointer(format!("/ceramics/{position}")));
        }
    }
    Ok(ceramics)
}

fn refuse_conflicts(options: &Options) -> Result<(), Fault> {
    if let Some(name) = options.target_option().filter(|_| options.tabs.is_some()) {
        return Err(conflict(
            name,
            &format!("`{name}` decides the number of tabs. Give it or `tabs`, not both."),
        ));
    }
    if options.target_percent.is_some() && options.expected_percent.is_some() {
        let why = "`expected_percent` and `target_percent` each decide the number of tabs. Give one \
                 of them.";
        return Err(conflict("expected_percent", why));
    }
    if options.target_percent.is_some() && options.objective == Aim::MeanDeltaE {
        let why = r#"`target_percent` is a coverage, which the `objective` "mean_delta_e" does not seek. Try `curve`."#;
        return Err(conflict("target_percent", why));
    }
    if options.errors.mixing_error.is_some() && options.objective == Aim::MeanDeltaE {
        let why = r#"`mixing_error` is allowed for in the coverage, which the `objective` "mean_delta_e" does not seek."#;
        return Err(conflict("mixing_error", why));
    }
    if options.replace.is_some() {
        let others = [
            options.target_option(),
            options.curve.and(Some("curve")),
            options.spacing.and(Some("spacing")),
        ];
        if let Some(other) = others.into_iter().flatten().next() {
            return Err(conflict(
                "replace",
                &format!(
                    "`replace` finds the best swap for one number of tabs, and without `{other}`."
                ),
            ));
        }
        if options.fixed_tabs.is_empty() {
            return Err(conflict("replace", "`replace` needs the `fixed_tabs` that may give way."));
        }
    }
    if options.allows_any_color() && options.spacing.is_some() {
        return Err(conflict(
            "spacing",
            "`spacing` needs a lattice. Set `grid_step` above 0, such as to 0.5.",
        ));
    }
    if options.allows_any_color() && !options.presolve {
        return Err(conflict(
            "presolve",
            "the article's model needs a lattice. Set `grid_step` above 0.",
        ));
    }
    if options.candidates.is_some() && options.grid_step != 1.0 {
        return Err(conflict(
            "grid_step",
            "`candidates` take the place of the lattice that `grid_step` describes.",
        ));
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
    let asked = [
        ("tabs", options.tabs),
        ("curve", options.curve.map(|c| c.from)),
        ("curve", options.curve.map(|c| c.to)),
    ];
    let least = options.target_option().map(|name| (name, Some(possible.from.min(MOST_TABS))));
    for (name, count) in
        asked.into_iter().chain(least).filter_map(|(name, count)| Some((name, count?)))
    {
        let (fixed, guide) = (options.least_kept(), counted(count, "tab", "tabs"));
        let why = if count < fixed {
            format!(
                "a guide of {guide} cannot hold the {fixed} `fixed_tabs`, which count toward it."
            )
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
