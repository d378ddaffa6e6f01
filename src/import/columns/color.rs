//! Chooses the color among the triples of a table, or asks.

use std::collections::HashSet;

use super::header::{self, Claim, Heading};
use super::roles::named_column;
use super::triple::{Notation, Triple};
use super::{evidence, quantity, refusal, scale};
use crate::color::Conditions;
use crate::fault::{Code, Fault, quote};
use crate::import::hints::{Hints, chosen};
use crate::import::table::{Row, opening};
use crate::text::number;
use crate::text::words::{mentions, plain};

pub struct Choice {
    pub color: Triple,
    pub has_radians: bool,
    /// With `triple=all`, every color under its name.
    pub all: Vec<Triple>,
    /// Each other triple, and what it was taken for.
    pub others: Vec<(Triple, &'static str)>,
}

pub const DIFFERENCES: &str = "color differences or deviations";
pub const FURTHER: &str = "a further color";
const ALL: &str = "all";
/// A mouth has 32 teeth, and each may be read at several places.
const MOST_TAKEN: usize = 200;
pub const REPEAT: &str = "the same color again";

pub fn choose(heading: &Heading, proposed: Vec<Triple>, hints: &Hints) -> Result<Choice, Fault> {
    let (mut colors, mut others) = candidates(heading, proposed, hints);
    let (named, is_polar) = hints.color_columns();
    let mut color = Triple::new("", [0; 3], if is_polar { Notation::Lch } else { Notation::Lab });
    let (mut is_found, mut all) = (false, Vec::new());
    if named.iter().any(|(_, hint)| hint.is_none()) {
        if colors.is_empty() && named.iter().all(|(_, hint)| hint.is_none()) {
            return Err(explain_none(heading, &others));
        }
        all = pick(heading, &mut colors, hints)?;
        let found = all.first().cloned();
        if let Some(found) = found.filter(|found| {
            found.is_polar() == is_polar || named[1..].iter().all(|(_, hint)| hint.is_none())
        }) {
            if hints.l_column.is_none() && hints.axes.is_none() && !found.is_measured() {
                refuse_other_scale(heading, &found)?;
            }
            (color, is_found) = (found, true);
        }
    }
    for (column, (parameter, hint)) in color.columns.iter_mut().zip(named) {
        match hint {
            Some(hint) => *column = named_column(parameter, hint, heading.names)?,
            None if is_found => {}
            None => {
                return Err(
                    Code::InvalidOption.because(format!("Name the column `{parameter}` too."))
                );
            }
        }
    }
    let [first, second, third] = color.columns;
    if first == second || first == third || second == third {
        return Err(Code::InvalidOption
            .because("The three coordinates of a color need three different columns."));
    }
    others.extend(colors.into_iter().map(|triple| (triple, "another color, which was not chosen")));
    others.extend(all.iter().skip(1).map(|triple| (triple.clone(), FURTHER)));
    if all.len() == 1 {
        all.clear();
    }
    if let Some(axes) = &hints.axes {
        for triple in all.iter_mut().chain([&mut color]) {
            triple.take_as(axes)?;
        }
    }
    Ok(Choice {
        has_radians: color.is_polar() && has_radians(heading, &color, hints)?,
        color,
        all,
        others,
    })
}

/// Spectra and XYZ count only where there is no CIELAB, unless `triple` asks for them by that name.
fn candidates(
    heading: &Heading,
    proposed: Vec<Triple>,
    hints: &Hints,
) -> (Vec<Triple>, Vec<(Triple, &'static str)>) {
    let (measured, cielab) = proposed.into_iter().partition(Triple::is_measured);
    let (mut colors, mut others) = sift(heading, cielab);
    let (mut measured, dismissed) = quantity::sift(heading, measured);
    others.splice(0..0, dismissed.iter().filter(|_| colors.is_empty()).cloned());
    // The user knows better what a header or a title means.
    measured
        .extend(dismissed.into_iter().map(|(triple, _)| triple).filter(|_| hints.triple.is_some()));

    let has_cielab =
        colors.iter().any(|color| evidence::is_light(opening(heading.below), color) == Some(true));
    let is_asked_for = measured.iter().any(|triple| is_called(triple, hints));
    if is_asked_for || !has_cielab && !measured.is_empty() {
        std::mem::swap(&mut colors, &mut measured);
    }
    others.extend(measured.into_iter().map(|triple| (triple, "the color in another form")));
    (colors, others)
}

fn is_called(triple: &Triple, hints: &Hints) -> bool {
    triple.is_measured()
        && hints.triple.as_ref().is_some_and(|hint| plain(hint) == plain(triple.notation.name()))
}

/// Parts the triples of CIELAB that could be the color from those that the values show to be
/// something else.
fn sift(heading: &Heading, proposed: Vec<Triple>) -> (Vec<Triple>, Vec<(Triple, &'static str)>) {
    let rows = opening(heading.below);
    let is_light = |triple: &Triple| evidence::is_light(rows, triple);
    let is_lab = |triple: &&Triple| !triple.is_other_space() && is_light(triple) == Some(true);
    let has_plain =
        proposed.iter().any(|triple| triple.claim().is_none() && is_light(triple) == Some(true));
    let dismissal = |triple: &Triple, kept: &[Triple]| {
        // A triple that only has another L cannot show what this one's a and b are.
        let mut rivals = proposed
            .iter()
            .filter(|other| other.columns[1] != triple.columns[1])
            .filter(is_lab)
            .peekable();
        match (triple.claim(), is_light(triple)) {
            (Some(Claim::Space(space)), _) => return Some(space),
            (Some(Claim::PerhapsSpace(space)), light)
                if has_plain || triple.is_polar() || light != Some(true) =>
            {
                return Some(space);
            }
            (Some(Claim::Difference), Some(false) | None) => return Some(DIFFERENCES),
            (None, Some(false)) if rivals.peek().is_some() => return Some(DIFFERENCES),
            // Samples named A:1, B:1 and L:1 are no axes.
            (None, Some(false)) if refusal::other_space(heading.headers) == Some("spectra") => {
                return Some("spectra");
            }
            _ => {}
        }
        let has_lab_twin =
            |other: &Triple| triple.is_polar() && !other.is_polar() && other.label == triple.label;
        let is_repeat = kept
            .iter()
            .any(|other| has_lab_twin(other) || evidence::repeats(heading.below, other, triple));
        let derived = rivals.find_map(|other| evidence::derived_space(rows, other, triple));
        is_repeat.then_some(REPEAT).or(derived)
    };
    let (mut colors, mut others) = (Vec::new(), Vec::new());
    for triple in &proposed {
        match dismissal(triple, &colors) {
            Some(what) => others.push((triple.clone(), what)),
            None => colors.push(triple.clone()),
        }
    }
    (colors, others)
}

fn explain_none(heading: &Heading, others: &[(Triple, &'static str)]) -> Fault {
    match others.iter().find(|(_, what)| *what != DIFFERENCES) {
        Some((triple, quantity)) if triple.is_measured() => {
            refusal::other_quantity(quantity, triple.notation.name())
        }
        Some((_, space)) => refusal::lab_needed(space),
        None if others.is_empty() => {
            refusal::under_headers(heading.headers, opening(heading.below))
        }
        None => refusal::only_differences(),
    }
}

/// Takes the only color, or those that the hints name.
fn pick(heading: &Heading, colors: &mut Vec<Triple>, hints: &Hints) -> Result<Vec<Triple>, Fault> {
    let name = |triple: &Triple| {
        let is_unique = colors.iter().filter(|other| other.label == triple.label).count() == 1;
        match triple.bands() {
            _ if is_unique && triple.label.contains(char::is_alphabetic) => {
                header::spelled(triple, heading.headers)
            }
            [first, .., last] => {
                format!("{} to {}", heading.names[first.column], heading.names[last.column])
            }
            _ => triple.columns.map(|column| heading.names[column].as_str()).join(" "),
        }
    };
    let mut choices: Vec<String> = colors.iter().map(name).collect();
    let is_all = hints.triple.as_ref().is_some_and(|hint| plain(hint) == ALL);
    let can_be_all = hints.l_column.is_none() && are_teeth_apart(colors, heading);
    if is_all && can_be_all && chosen(ALL, &choices).is_none() {
        let mut all = std::mem::take(colors);
        let labels = Vec::from_iter(all.iter().map(|triple| triple.label.clone()));
        let is_numbered = |label: &String| {
            number::parse(label).is_some()
                && labels.iter().filter(|other| *other == label).count() == 1
        };
        for (triple, name) in all.iter_mut().zip(choices).filter(|(it, _)| !is_numbered(&it.label))
        {
            triple.label = name;
        }
        return Ok(all);
    }
    let position = if let Some(hint) = &hints.triple {
        let by_words = || {
            (0..colors.len())
                .find(|&at| [plain(&choices[at]), plain(&colors[at].label)].contains(&plain(hint)))
        };
        let by_notation = || colors.iter().position(|triple| is_called(triple, hints));
        chosen(hint, &choices)
            .or_else(by_words)
            .or_else(by_notation)
            .ok_or_else(|| format!("There is no triple {}.", quote(hint)))
    } else if colors.len() <= 1 {
        return Ok(std::mem::take(colors));
    } else {
        let lightness = hints.l_column.as_ref().and_then(|hint| chosen(hint, heading.names));
        let named: Vec<usize> =
            (0..colors.len()).filter(|&at| Some(colors[at].columns[0]) == lightness).collect();
        match named[..] {
            [position] => Ok(position),
            _ => Err(format!("Each row holds {} different colors.", colors.len())),
        }
    };
    choices.extend((can_be_all && colors.len() > 1).then(|| ALL.into()));
    let position =
        position.map_err(|why| Code::ChoiceNeeded.because(why).with_choices("triple", choices))?;
    Ok(vec![colors.remove(position)])
}

/// Whether each of the `colors` could be a tooth, and not the same one under another light.
fn are_teeth_apart(colors: &[Triple], heading: &Heading) -> bool {
    let columns = HashSet::<usize>::from_iter(colors.iter().flat_map(|color| color.columns));
    let light = |color: &Triple| Conditions::in_label(&heading.names[color.columns[0]]);
    let any_says = |word: &str| colors.iter().any(|color| mentions(&color.label, &[word]));
    colors.len() <= MOST_TAKEN
        && columns.len() == 3 * colors.len()
        && colors.iter().all(|color| !light(color).conflicts_with(&light(&colors[0])))
        && ![["sci", "sce"], ["white", "black"]]
            .into_iter()
            .any(|kinds| kinds.into_iter().all(any_says))
}

/// Other scales have the same letters without their stars. A title, a column or the luminance gives
/// them away.
fn refuse_other_scale(heading: &Heading, color: &Triple) -> Result<(), Fault> {
    let lightness = &heading.headers[color.columns[0]];
    if lightness.contains('*')
        || mentions(lightness, &["cie", "cielab"])
        || plain(&color.label).starts_with("cie")
    {
        return Ok(());
    }
    let rows = opening(heading.below);
    let luminance =
        heading.headers.iter().position(|header| header == "Y" || header.starts_with("Y("));
    let scale = match luminance {
        Some(luminance) => {
            evidence::is_hunter_by_luminance(rows, color, luminance).then_some("Hunter Lab")
        }
        None => stated_scale(heading),
    };
    scale.map_or(Ok(()), |scale| Err(refusal::seems_other_space(scale)))
}

/// What a title states, or a column's header together with its first cell.
fn stated_scale(heading: &Heading) -> Option<&'static str> {
    let titles = heading.above.iter().map(Row::line);
    let first = heading.below.first()?;
    let settings =
        heading.headers.iter().zip(first.cells()).map(|(header, cell)| format!("{header} {cell}"));
    titles.chain(settings).find_map(|text| scale::stated_in(&text))
}

fn has_radians(heading: &Heading, color: &Triple, hints: &Hints) -> Result<bool, Fault> {
    let hue = &heading.names[color.columns[2]];
    let ask = |code: Code, why: String| {
        Err(code.because(why).with_choices("hue_unit", vec!["radians".into(), "degrees".into()]))
    };
    match hints.hue_unit.as_deref() {
        Some("radians") => Ok(true),
        Some("degrees") => Ok(false),
        Some(other) => {
            ask(Code::InvalidOption, format!("{} is no unit of an angle.", quote(other)))
        }
        None if hue.contains('°') || !evidence::has_radians(opening(heading.below), color) => {
            Ok(false)
        }
        None => ask(
            Code::ChoiceNeeded,
            format!("Every hue in {} is below 6.3, so they may be radians.", quote(hue)),
        ),
    }
}
