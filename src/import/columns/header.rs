//! Proposes colors from headers. Three headers that are alike but for the letter of an axis make
//! one, whatever else they say: `L*(D65)`, `LAB_L`, `A2 L*`, `BodyL`. What else they say is a
//! claim, for the values to bear out.

use super::triple::{Notation, Triple};
use crate::import::table::Row;
use crate::text::words::{plain, words};

/// A table's header, with the rows around it.
pub struct Heading<'a> {
    pub headers: &'a [String],
    /// The headers, each made distinct.
    pub names: &'a [String],
    pub above: &'a [Row],
    pub below: &'a [Row],
}

/// What a label says that its columns are, if not CIELAB colors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    /// Or a spread. "D3", "day d0" and the initials SD make this claim too.
    Difference,
    Space(&'static str),
    /// Or only where they came from, as in "L_sRGB" or "HunterLab L*". They give way to a color
    /// without such a word.
    PerhapsSpace(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    L,
    A,
    B,
    Chroma,
    Hue,
    Red,
    Green,
}

/// One way to read a header. "A2 a" has two.
struct Mention<'a> {
    text: &'a str,
    column: usize,
    axis: Axis,
    label: String,
    /// How many of the label's words stand before the axis.
    position: usize,
    /// Whether the axis is a word of its own, and the likeliest such.
    is_plain: bool,
}

/// How alike three headers must be. Each pass looks at the columns that the passes before it left.
#[derive(Clone, Copy, PartialEq)]
enum Likeness {
    Pattern,
    Words,
    /// Headers that each explain themselves, as in "a* (green-red)".
    None,
}

const CARTESIAN: [Axis; 3] = [Axis::L, Axis::A, Axis::B];
const POLAR: [Axis; 3] = [Axis::L, Axis::Chroma, Axis::Hue];
/// Words that say nothing about which color a column belongs to.
const FILLER: &[&str] = &[
    "lab", "lch", "cie", "cielab", "cielch", "star", "ab", "value", "color", "colour", "deg", "rad",
];
pub const DIFFERENCES: &str =
    "d delta diff difference differenz dev deviation sd stdev stddev err error tol tolerance";
/// Each with the words that suggest it, and whether its axes are called L, a and b.
const SPACES: [(&str, &str, bool); 8] = [
    ("Hunter Lab", "hunter hunterlab", true),
    ("DIN99", "99", true),
    ("Oklab", "oklab oklch", true),
    ("Oklab", "ok", false),
    ("CIELUV", "luv uv", false),
    ("Munsell", "munsell", false),
    ("RGB", "rgb srgb hsb hsl hsv", false),
    ("CMYK", "cmyk cmy density", false),
];

impl Triple {
    pub fn is_other_space(&self) -> bool {
        matches!(self.claim(), Some(Claim::Space(_)))
    }

    pub fn claim(&self) -> Option<Claim> {
        // CIELUV has no a and b. Beside those, UV is a setting of the lamp.
        claim(&self.label, self.is_starred)
            .filter(|&claim| self.is_polar() || claim != Claim::PerhapsSpace("CIELUV"))
    }
}

/// Every L*a*b* triple from left to right, then every L*C*h triple that has an L* of its own.
pub fn triples(headers: &[String]) -> Vec<Triple> {
    let mut mentions = mentions_in(headers);
    let mut triples: Vec<Triple> = Vec::new();
    for axes in [CARTESIAN, POLAR] {
        for likeness in [Likeness::Pattern, Likeness::Words, Likeness::None] {
            let has_color = triples.iter().any(|triple| triple.claim().is_none());
            let found = combine(&mentions, axes, likeness, has_color);
            mentions.retain(|mention| {
                !found.iter().any(|triple| triple.columns.contains(&mention.column))
            });
            triples.extend(found);
        }
    }
    triples.sort_by_key(|triple| (triple.is_polar(), triple.columns[1]));
    triples
}

/// A column outside `triples` that is headed like one inside, as `L`, `L*` and `L.1` are, makes
/// another triple. Each comes with its original.
pub fn namesakes<'a>(headers: &[String], triples: &'a [Triple]) -> Vec<(&'a Triple, Triple)> {
    let is_taken = |column: usize| triples.iter().any(|triple| triple.columns.contains(&column));
    let with_spare = |original: &'a Triple, spare: &Mention| {
        let axes = if original.is_polar() { POLAR } else { CARTESIAN };
        let at = axes.iter().position(|&axis| axis == spare.axis)?;
        let unnumbered = spare.label.trim_end_matches(char::is_numeric).trim_end();
        let is_alike = headers[original.columns[at]] == spare.text
            || spare.is_plain && unnumbered == original.label;
        let mut rival = original.clone();
        rival.columns[at] = spare.column;
        is_alike.then_some((original, rival))
    };
    let mut spare = mentions_in(headers);
    spare.retain(|mention| !is_taken(mention.column));
    spare
        .iter()
        .filter_map(|spare| triples.iter().find_map(|original| with_spare(original, spare)))
        .collect()
}

fn mentions_in(headers: &[String]) -> Vec<Mention<'_>> {
    let mut mentions =
        headers.iter().enumerate().flat_map(|(column, text)| read(column, text)).collect();
    drop_blues(&mut mentions);
    mentions
}

fn combine(
    mentions: &[Mention],
    axes: [Axis; 3],
    likeness: Likeness,
    has_color: bool,
) -> Vec<Triple> {
    let is_usable = |mention: &&Mention| match likeness {
        Likeness::Pattern => true,
        Likeness::Words => mention.is_plain,
        // Beside a color, stray letters make no second one unless they are starred.
        Likeness::None => {
            mention.is_plain
                && claim(&mention.label, false).is_none()
                && (!has_color || mention.text.contains('*'))
        }
    };
    let is_alike = |one: &Mention, two: &Mention| match likeness {
        Likeness::Pattern => one.label == two.label && one.position == two.position,
        Likeness::Words => one.label == two.label,
        Likeness::None => true,
    };
    let mut triples: Vec<Triple> = Vec::new();
    for second in mentions.iter().filter(is_usable).filter(|mention| mention.axis == axes[1]) {
        let [firsts, seconds, thirds] = axes.map(|axis| {
            let fitting = mentions
                .iter()
                .filter(is_usable)
                .filter(|other| other.axis == axis && is_alike(other, second));
            fitting.map(|other| other.column).collect::<Vec<_>>()
        });
        if likeness == Likeness::None
            && [&firsts, &seconds, &thirds].iter().any(|columns| columns.len() != 1)
        {
            break;
        }
        // An axis that stands a different number of times goes with its nearest. A tie goes to the
        // usual order.
        let partner = |columns: &[usize], usual: usize| {
            if columns.len() == seconds.len() {
                return Some(columns[seconds.partition_point(|&column| column < second.column)]);
            }
            columns.iter().copied().min_by_key(|column| (2 * column + 1).abs_diff(usual))
        };
        let (Some(first), Some(third)) =
            (partner(&firsts, 2 * second.column), partner(&thirds, 2 * second.column + 2))
        else {
            continue;
        };
        let columns = [first, second.column, third];
        let is_new = !triples.iter().any(|triple| triple.columns[1] == second.column);
        if is_new && first != third && first != second.column && third != second.column {
            let label =
                if likeness == Likeness::None { String::new() } else { second.label.clone() };
            let notation = if axes == POLAR { Notation::Lch } else { Notation::Lab };
            triples.push(Triple {
                label,
                columns,
                notation,
                is_starred: second.text.contains('*'),
            });
        }
    }
    triples
}

fn claim(label: &str, is_starred: bool) -> Option<Claim> {
    let words = words(label);
    let has = |any_of: &str| any_of.split(' ').any(|name| words.iter().any(|word| word == name));
    match SPACES.into_iter().find(|(_, names, _)| has(names)) {
        Some((space, _, true)) if !is_starred => Some(Claim::Space(space)),
        _ if has(DIFFERENCES) => Some(Claim::Difference),
        found => found.map(|(space, ..)| Claim::PerhapsSpace(space)),
    }
}

/// What a color is called in a question: the text that its headers share, as they spell it.
pub fn spelled(triple: &Triple, headers: &[String]) -> String {
    let [first, second, _] =
        triple.columns.map(|column| headers.get(column).map_or("", String::as_str));
    let shared: String = first
        .chars()
        .zip(second.chars())
        .filter(|(one, two)| one == two)
        .map(|(one, _)| one)
        .collect();
    let shared = shared.trim_matches(|c: char| !c.is_alphanumeric());
    let telling: String =
        words(shared).into_iter().filter(|word| !FILLER.contains(&word.as_str())).collect();
    if [plain(shared), telling].contains(&plain(&triple.label)) {
        shared.into()
    } else {
        triple.label.clone()
    }
}

fn read(column: usize, text: &str) -> Vec<Mention<'_>> {
    // R's readr tells repeated headers apart by their position, as in "L*...5".
    let text = text
        .rsplit_once("...")
        .filter(|(_, at)| at.parse::<u16>().is_ok())
        .map_or(text, |(header, _)| header);
    // A Δ that was saved in a code page without one becomes a question mark.
    let words = if text.starts_with('?') { words(&format!("delta {text}")) } else { words(text) };
    let mention = |at: usize, found: Axis, rest_of_word: &str, is_plain: bool| {
        let tells = |word: &&String| {
            !FILLER.contains(&word.as_str()) && (word.len() == 1 || axis(word) != Some(found))
        };
        let mut label: Vec<&str> = words[..at].iter().filter(tells).map(String::as_str).collect();
        let position = label.len();
        label.extend(Some(rest_of_word).filter(|rest| !rest.is_empty()));
        label.extend(words[at + 1..].iter().filter(tells).map(String::as_str));
        Mention { text, column, axis: found, label: label.join(" "), position, is_plain }
    };

    // The starred letter is the axis in "Observer A L*"; the first one is in "L (A)", where A is an
    // illuminant.
    let named = || words.iter().enumerate().filter_map(|(at, word)| Some((at, axis(word)?)));
    let lower = text.to_lowercase();
    let starred =
        named().find(|&(at, _)| words[at].len() == 1 && lower.contains(&format!("{}*", words[at])));
    let likeliest = starred.or(named().next());
    let is_possible =
        |&(_, found): &(usize, Axis)| starred.is_none_or(|(_, starred)| starred == found);
    let mut mentions: Vec<Mention> = named()
        .filter(is_possible)
        .map(|(at, found)| mention(at, found, "", likeliest == Some((at, found))))
        .collect();

    for (at, word) in
        words.iter().enumerate().filter(|(_, word)| word.len() > 1 && axis(word).is_none())
    {
        if let Some((rest, last)) = word.split_at_checked(word.len() - 1)
            && let Some(found) = axis(last)
        {
            // "Bodya" goes with "BodyL", which falls into two words.
            let mention = mention(at, found, if FILLER.contains(&rest) { "" } else { rest }, false);
            mentions.push(Mention {
                position: mention.position + usize::from(!FILLER.contains(&rest)),
                ..mention
            });
        }
        if let Some((first, rest)) = word.split_at_checked(1)
            && let Some(found) = axis(first)
        {
            mentions.push(mention(at, found, rest, false));
        }
    }
    mentions.dedup_by(|one, two| {
        (one.axis, &one.label, one.position) == (two.axis, &two.label, two.position)
    });
    mentions
}

fn axis(word: &str) -> Option<Axis> {
    let word = ["cielab", "cie", "lab"]
        .iter()
        .find_map(|prefix| word.strip_prefix(prefix))
        .unwrap_or(word);
    Some(match word.strip_suffix("star").unwrap_or(word) {
        "l" | "lightness" | "helligkeit" => Axis::L,
        // The second of each is Cyrillic.
        "a" | "а" | "redness" => Axis::A,
        "b" | "yellowness" => Axis::B,
        "c" | "с" | "cab" | "chroma" => Axis::Chroma,
        "h" | "hab" | "hº" | "hue" => Axis::Hue,
        "r" => Axis::Red,
        "g" => Axis::Green,
        _ => return None,
    })
}

/// Where there are an R and a G, one B is their blue: the one spelled like the G, and nearest to
/// it.
fn drop_blues(mentions: &mut Vec<Mention>) {
    let beside = |green: &Mention, axis: Axis| {
        let label = green.label.clone();
        mentions.iter().filter(move |other| other.axis == axis && other.label == label)
    };
    let blue_of = |green: &Mention| {
        beside(green, Axis::Red).next()?;
        let rivals = beside(green, Axis::B).filter(|b| !b.text.contains('*'));
        let is_alike = |b: &Mention| {
            b.text.replace('B', "G").replace('b', "g") == green.text.replace('b', "g")
        };
        let unlikeness =
            |b: &&Mention| (!is_alike(b), b.column.abs_diff(green.column), b.column < green.column);
        rivals
            .min_by_key(unlikeness)
            .filter(|b| is_alike(b) || b.is_plain && b.column == green.column + 1)
            .map(|b| b.column)
    };
    let greens = mentions.iter().filter(|mention| mention.axis == Axis::Green);
    let blues: Vec<usize> = greens.filter_map(blue_of).collect();
    mentions.retain(|mention| !blues.contains(&mention.column));
}
