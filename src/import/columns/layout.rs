//! Which column holds what.

use std::collections::BTreeSet;

use super::header::{self, Heading};
use super::roles::{Roles, distinct_names};
use super::start::Seek;
use super::triple::{Notation, Triple};
use super::{color, evidence, names, refusal};
use crate::color::{Conditions, ILLUMINANT_WORDS, OBSERVER_WORDS, is_daylight};
use crate::fault::{Code, Fault};
use crate::import::hints::{Hints, chosen};
use crate::import::reading::{ColumnFate, Columns};
use crate::import::table::{Row, opening};
use crate::text::number;
use crate::text::words::{mentions, words};

pub const OVERRULED: &str = "another color, which gave way to L, a and b";
/// Of columns that repeat a coordinate's header, so many are offered as choices. Any other can be
/// named.
const MOST_NAMESAKES: usize = 20;
const MOST_LIGHTS: usize = 12;
const LIGHT_WORDS: &[&str] =
    &["light", "lighting", "lamp", "licht", "lichtquelle", "illum", "illumination"];

#[derive(Clone, Debug)]
pub struct Layout {
    /// A distinct name for every column.
    pub names: Vec<String>,
    pub color: Triple,
    /// With `triple=all`, every color of a row under its name. The first is `color`.
    pub all_colors: Vec<Triple>,
    pub has_radians: bool,
    /// What a perfect white has in a spectrum or in Y.
    pub white: f64,
    pub roles: Roles,
    /// Each other triple, and what it was taken for.
    pub others: Vec<(Triple, &'static str)>,
}

impl Layout {
    /// For a table with a header.
    pub fn headed(
        headers: &[String],
        above: &[Row],
        below: &[Row],
        hints: &Hints,
        seek: Seek,
    ) -> Result<Self, Fault> {
        let proposed = seek.within(hints).triples(headers);
        let (mut measured, mut triples): (Vec<Triple>, Vec<Triple>) =
            proposed.into_iter().partition(Triple::is_measured);
        for alike in [&mut triples, &mut measured] {
            if let (2.., Some(above)) = (alike.len(), above.last()) {
                label_from_above(alike, above);
            }
        }
        let rows = opening(below);
        let spectra = measured.iter().filter(|triple| !triple.bands().is_empty());
        let taken: Vec<usize> =
            triples.iter().chain(spectra).flat_map(Triple::all_columns).collect();
        let mut unnamed = evidence::unnamed_colors(rows, &taken);
        unnamed.retain(|run| {
            run.columns[2] < headers.len()
                && triples.iter().any(|named| evidence::are_akin(rows, named, run))
        });
        triples.extend(unnamed);
        triples.extend(rivals_by_one_column(headers, &triples, below));
        triples.extend(measured);
        Self::new(headers, above, below, triples, hints)
            .map(|layout| layout.with_id_by_values(rows, hints))
    }

    /// For rows of numbers without a header, whose color is in `columns` unless the hints say
    /// otherwise.
    pub fn bare(rows: &[Row], columns: Option<[usize; 3]>, hints: &Hints) -> Result<Self, Fault> {
        let headers = vec![String::new(); rows[0].width()];
        let mut layout =
            Self::new(&headers, &[], rows, Vec::from_iter(columns.map(Triple::cartesian)), hints)?;
        if hints.id_column.is_none() {
            layout.roles.id = (0..layout.color.columns[0]).find(|column| {
                !rows[0].cell(*column).is_empty() && !layout.color.columns.contains(column)
            });
        }
        Ok(layout)
    }

    /// For JSON records, whose keys are the headers. The API promises to ignore a tooth's other
    /// fields, so "L", "a" and "b" are the color beyond question, and a "count" is no weight.
    pub fn of_records(keys: &[String], rows: &[Row], hints: &Hints) -> Result<Self, Fault> {
        let exact = ["L", "a", "b"].map(|axis| keys.iter().position(|key| key == axis));
        let triples = match exact {
            [Some(l), Some(a), Some(b)] if hints.triple.is_none() => {
                let color = Triple::cartesian([l, a, b]);
                let named = |column: usize| Some(keys[column].clone());
                let hints =
                    Hints { l_column: hints.l_column.clone().or(named(l)), ..hints.clone() };
                return Ok(
                    Self::of_keys(keys, rows, vec![color], &hints)?.with_overruled(keys, rows)
                );
            }
            _ => Seek::Any.within(hints).triples(keys),
        };
        if triples.is_empty() && hints.l_column.is_none() {
            let why = r#"a color needs "L", "a" and "b", as in {"L": 72.4, "a": 1.2, "b": 18.9} or [72.4, 1.2, 18.9]. Put all teeth in one list."#;
            return Err(refusal::other_space(keys)
                .map_or_else(|| Code::InvalidData.because(why), refusal::lab_needed));
        }
        Self::of_keys(keys, rows, triples, hints)
    }

    fn of_keys(
        keys: &[String],
        rows: &[Row],
        triples: Vec<Triple>,
        hints: &Hints,
    ) -> Result<Self, Fault> {
        // A tooth for which nothing was picked may lack the key.
        let picked_column = hints.picked_column.clone().filter(|name| chosen(name, keys).is_some());
        let hints = &Hints { picked_column, ..hints.clone() };
        let mut layout = Self::new(keys, &[], rows, triples, hints)?;
        let is_weight = |&key: &usize| {
            hints.weight_column.is_some() || keys[key].eq_ignore_ascii_case("weight")
        };
        layout.roles.weight = layout.roles.weight.filter(is_weight);
        Ok(if hints.is_of_tabs() { layout.with_id_by_values(opening(rows), hints) } else { layout })
    }

    fn new(
        headers: &[String],
        above: &[Row],
        below: &[Row],
        triples: Vec<Triple>,
        hints: &Hints,
    ) -> Result<Self, Fault> {
        let names = distinct_names(headers);
        let heading = Heading { headers, names: &names, above, below };
        let choice = color::choose(&heading, triples, hints)?;
        let roles = Roles::by_header(&heading, choice.color.columns, hints)?;
        let white = choice.color.white(opening(below));
        Ok(Self {
            names,
            color: choice.color,
            all_colors: choice.all,
            has_radians: choice.has_radians,
            white,
            roles,
            others: choice.others,
        })
    }

    fn with_overruled(mut self, keys: &[String], rows: &[Row]) -> Self {
        let is_other_color = |triple: &Triple| {
            let is_color =
                !triple.is_polar() && evidence::is_light(opening(rows), triple) == Some(true);
            is_color && !triple.is_other_space() && !evidence::repeats(rows, &self.color, triple)
        };
        // Each record may have keys of its own, and most have too few for two colors.
        let triples = if keys.len() < 6 { Vec::new() } else { header::triples(keys) };
        let others: Vec<Triple> = triples.into_iter().filter(is_other_color).collect();
        self.others.extend(others.into_iter().map(|triple| (triple, OVERRULED)));
        self
    }

    fn with_id_by_values(mut self, rows: &[Row], hints: &Hints) -> Self {
        if hints.id_column.is_none() {
            let readings: Vec<&Row> = rows.iter().filter(|row| self.color.is_in(row)).collect();
            let mut taken = self.color.all_columns();
            taken.extend(self.condition_columns(rows).into_iter().flatten());
            let Roles { weight, group, patient, picked, is_fired, .. } = self.roles;
            taken.extend([weight, picked, is_fired].into_iter().flatten());
            self.roles.id = if hints.is_of_tabs() {
                names::of_tabs(&self.names, &readings, &self.color, &taken, &hints.subject)
            } else {
                taken.extend([group, patient].into_iter().flatten());
                self.roles.id.or_else(|| names::of_teeth(self.names.len(), &readings, &taken))
            };
        }
        self
    }

    /// With `triple=all`, the layout of each color.
    pub fn of_each_color(&self, rows: &[Row]) -> Vec<Self> {
        let of = |color: &Triple| Self {
            color: color.clone(),
            white: color.white(opening(rows)),
            all_colors: Vec::new(),
            others: Vec::new(),
            names: self.names.clone(),
            ..*self
        };
        self.all_colors.iter().map(of).collect()
    }

    /// The columns that state each row's illuminant and observer.
    pub fn condition_columns(&self, rows: &[Row]) -> [Option<usize>; 2] {
        let color = self.color.all_columns();
        let columns = || (0..self.names.len()).filter(|column| !color.contains(column));
        let headed =
            |names: &[&str]| columns().find(|&column| mentions(&self.names[column], names));
        let readings = || opening(rows).iter().filter(|row| self.color.is_in(row));
        let states_lights = |&column: &usize| {
            let mut cells = BTreeSet::from_iter(readings().map(|row| row.cell(column)));
            cells.retain(|cell| !number::is_missing(cell));
            // Codes such as D50 may also run through a column of names.
            let is_few = Some(column) != self.roles.id && (1..=MOST_LIGHTS).contains(&cells.len());
            let is_daylit = |cell: &&str| words(cell).first().is_some_and(|word| is_daylight(word));
            let is_lamp = |cell: &&str| {
                Conditions::in_title(&format!("illuminant {cell}")).illuminant.is_some()
            };
            is_few
                && (cells.iter().any(is_daylit)
                    || mentions(&self.names[column], LIGHT_WORDS) && cells.iter().all(is_lamp))
        };
        // An observer may also be the person who measured, and the second of them is no 2°
        // observer.
        let states_degrees = |&column: &usize| {
            let mut cells =
                readings().map(|row| row.cell(column)).filter(|cell| !number::is_missing(cell));
            cells.all(|cell| Conditions::new(None, Some(cell)).degrees().is_some())
        };
        [
            headed(&["illuminant", "lichtart"])
                .or_else(|| columns().find(states_lights))
                .or_else(|| headed(ILLUMINANT_WORDS).filter(|_| self.color.is_measured())),
            headed(OBSERVER_WORDS).filter(states_degrees),
        ]
    }

    /// The columns that might label a row: all but those of measurements.
    pub fn label_columns(&self, rows: &[Row]) -> impl Iterator<Item = usize> {
        let triples = self.others.iter().map(|(triple, _)| triple).chain([&self.color]);
        let colors: Vec<usize> = triples.flat_map(Triple::all_columns).collect();
        let is_measured = |column: usize| {
            let has_decimals = |row: &Row| {
                number::parse(row.cell(column)).is_some_and(|value| value.fract() != 0.0)
            };
            colors.contains(&column) || opening(rows).iter().any(has_decimals)
        };
        (0..self.names.len())
            .filter(|&column| Some(column) == self.roles.id || !is_measured(column))
            .collect::<Vec<_>>()
            .into_iter()
    }

    /// The columns of the differences from some target, if there are any.
    pub fn differences(&self) -> Option<&Triple> {
        self.others
            .iter()
            .find(|(triple, what)| *what == color::DIFFERENCES && triple.notation == Notation::Lab)
            .map(|(triple, _)| triple)
    }

    pub fn columns(&self) -> Columns {
        let name = |column: Option<usize>| column.map(|column| self.names[column].clone());
        let [first, second, third] = self.color.columns.map(Some);
        let (cartesian, polar) = if self.color.is_polar() {
            ([None; 2], [second, third])
        } else {
            ([second, third], [None; 2])
        };
        let axis = |axis: &str, column: Option<usize>| {
            if self.color.is_measured() {
                Some(format!("{axis} from {}", self.color.notation.name()))
            } else {
                name(column)
            }
        };
        Columns {
            l: axis("L*", first),
            a: axis("a*", cartesian[0]),
            b: axis("b*", cartesian[1]),
            chroma: name(polar[0]),
            hue: name(polar[1]),
            id: name(self.roles.id),
            weight: name(self.roles.weight),
            group: name(self.roles.group),
            patient: name(self.roles.patient),
            picked: name(self.roles.picked),
            repeats: name(self.roles.repeats),
        }
    }

    pub fn usages(&self, rows: &[Row]) -> Vec<ColumnFate> {
        let axes = self.color.notation.axes().into_iter().cycle();
        let Roles { id, weight, group, patient, picked, repeats, is_fired } = self.roles;
        let [illuminant, observer] = self.condition_columns(rows);
        let roles = [
            (id, "id"),
            (weight, "weight"),
            (group, "group"),
            (patient, "patient"),
            (picked, "picked tab, or a fired tab's recipe"),
            (repeats, "the tooth of repeated readings"),
            (is_fired, "whether the tab was fired"),
            (illuminant, "illuminant"),
            (observer, "observer"),
        ];
        let uses: Vec<(Option<usize>, &str)> =
            self.color.all_columns().into_iter().map(Some).zip(axes).chain(roles).collect();
        let others: Vec<_> =
            self.others.iter().map(|(triple, what)| (triple.all_columns(), *what)).collect();
        let usage = |(column, name): (usize, &String)| {
            let used = uses.iter().find(|(user, _)| *user == Some(column)).map(|(_, role)| *role);
            let other =
                others.iter().find(|(columns, _)| columns.contains(&column)).map(|(_, what)| *what);
            ColumnFate::new(
                name,
                used.is_some() || other == Some(color::FURTHER),
                used.or(other).unwrap_or("nothing that a design needs"),
            )
        };
        self.names.iter().enumerate().map(usage).collect()
    }
}

/// A spreadsheet may name each of several triples in a merged cell above it, which may begin above
/// its names.
fn label_from_above(triples: &mut [Triple], above: &Row) {
    let before = |triple: &Triple| {
        (1..=2).filter_map(|step| triple.first_column().checked_sub(step)).collect::<Vec<_>>()
    };
    let text_at = |columns: &[usize]| {
        columns.iter().flat_map(|&column| above.cell(column).chars()).take(100).collect()
    };
    let mut labels: Vec<String> =
        triples.iter().map(|triple| text_at(&triple.all_columns())).collect();
    let leading: Vec<String> = triples.iter().map(|triple| text_at(&before(triple))).collect();
    if labels.iter().all(String::is_empty) && !leading.iter().any(String::is_empty) {
        labels = leading;
    }
    for (triple, label) in
        triples.iter_mut().zip(labels).filter(|(triple, _)| triple.label.is_empty())
    {
        triple.label = label;
    }
}

/// The same header twice is reason enough to ask. A similar one must also have values that could be
/// the coordinate.
fn rivals_by_one_column(headers: &[String], triples: &[Triple], rows: &[Row]) -> Vec<Triple> {
    let headers_of = |triple: &Triple| triple.columns.map(|column| headers.get(column));
    let is_rival = |(original, rival): &(&Triple, Triple)| {
        let could_be = headers_of(original) == headers_of(rival)
            || evidence::are_akin(opening(rows), original, rival);
        could_be && !evidence::repeats(rows, original, rival)
    };
    let rivals = header::namesakes(headers, triples).into_iter().filter(is_rival);
    rivals.take(MOST_NAMESAKES).map(|(_, rival)| rival).collect()
}
