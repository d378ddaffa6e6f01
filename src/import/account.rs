//! The account of the rows that were left out or doubted. Every message about a row is worded here.

use std::collections::BTreeMap;

use super::hints::Hints;
use super::reading::{LeftOut, Omission};
use super::table::Row;
use crate::fault::{Advice, Code, Fault, Remedy, list};
use crate::warning::{CitedRow, MOST_CITED, MOST_IN_MESSAGE, Warning};

/// Why a row may not be what it was taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Doubt {
    NoWeight,
    ZeroWeight,
    Hidden,
    AboveHeader,
    NamedSummary,
    NamedReference,
    Neutral,
    Pale,
    TooLight,
    Swapped,
    Unusual,
    Stray,
    FarReading,
    BandMissing,
    Spike,
    NoPatient,
    NoGroup,
}

#[derive(Default)]
pub struct Account {
    left_out: BTreeMap<Omission, CitedRows>,
    doubted: BTreeMap<Doubt, CitedRows>,
}

#[derive(Default)]
struct CitedRows {
    numbers: Vec<usize>,
    cited: Vec<CitedRow>,
}

impl Account {
    /// `color` is the columns whose values must be among those cited.
    pub fn leave_out(&mut self, row: &Row, color: &[usize], why: Omission) {
        self.left_out.entry(why).or_default().add(row, color, false);
    }

    pub fn doubt(&mut self, row: &Row, color: &[usize], why: Doubt) {
        self.doubted.entry(why).or_default().add(row, color, true);
    }

    /// Drops the doubts that the whole file answers. `is_answered` also gets the number of rows.
    pub fn withdraw(&mut self, is_answered: impl Fn(Doubt, usize) -> bool) {
        self.doubted.retain(|&doubt, rows| !is_answered(doubt, rows.numbers.len()));
    }

    /// Asks in one question about all rows whose doubt `is_open`, which also gets their number.
    pub fn ask(
        &self,
        noun: &str,
        hints: &Hints,
        is_open: impl Fn(Doubt, usize) -> bool,
    ) -> Result<(), Fault> {
        let (mut doubts, mut findings, mut numbers) = (Vec::new(), Vec::new(), Vec::new());
        for (&doubt, rows) in
            self.doubted.iter().filter(|(why, it)| is_open(**why, it.numbers.len()))
        {
            doubts.push(doubt);
            findings.push(format!(
                "Doubted because {}: {}.",
                doubt_words(doubt).1,
                rows.excerpts(noun)
            ));
            numbers.extend(&rows.numbers);
        }
        numbers.sort_unstable();
        numbers.dedup();
        let fault = Code::ChoiceNeeded.because(findings.join(" "));
        let fault = match doubts[..] {
            [] => return Ok(()),
            [Doubt::Hidden] => fault.with_choices("rows", hints.narrowed(["visible".into()])),
            [Doubt::NoWeight] => fault.with_choices("weight_column", vec!["none".into()]),
            _ => fault,
        };
        let words = format!(
            "Correct the file, or add each of {} to `drop_rows` or to `keep_rows`.",
            ranges(&numbers)
        );
        Err(fault.advising(
            &words,
            ["drop_rows", "keep_rows"].map(|it| Remedy::of_rows(it, numbers.clone())),
        ))
    }

    /// `noun` is what the numbers of rows count.
    pub fn left_out(&self, noun: &str) -> Vec<LeftOut> {
        let entry = |(&why, rows): (&Omission, &CitedRows)| LeftOut {
            why,
            count: rows.numbers.len(),
            rows: rows.numbers.clone(),
            account: format!("{}: {noun} {}", omission_words(why).1, ranges(&rows.numbers)),
        };
        self.left_out.iter().map(entry).collect()
    }

    /// What the user left out needs no warning.
    pub fn warnings(&self, noun: &str) -> Vec<Warning> {
        let mut warnings = Vec::new();
        for (&why, rows) in &self.left_out {
            let (code, reason) = omission_words(why);
            let advice = match why {
                Omission::NotChosen | Omission::Dropped => continue,
                Omission::MissingReading | Omission::Text | Omission::OtherTable => {
                    rows.adding("A tooth needs all its values: fill them in, or", "drop_rows")
                }
                _ => rows.adding("To read it as a tooth,", "keep_rows"),
            };
            warnings.push(rows.warning(code, &format!("Left out because {reason}"), noun, advice));
        }
        for (&why, rows) in &self.doubted {
            let (code, reason) = doubt_words(why);
            let advice = match why {
                Doubt::ZeroWeight => (
                    "If that column holds no weights, set `weight_column` to none.".into(),
                    Remedy::one_of("weight_column", ["none"]),
                ),

                _ => rows.adding("To leave it out,", "drop_rows"),
            };
            warnings.push(rows.warning(code, &format!("Kept, although {reason}"), noun, advice));
        }
        warnings
    }
}

impl CitedRows {
    fn add(&mut self, row: &Row, color: &[usize], kept: bool) {
        // A row may hold several colors.
        if self.numbers.last() == Some(&row.number) {
            return;
        }
        self.numbers.push(row.number);
        if self.cited.len() < MOST_CITED {
            self.cited.push(CitedRow { number: row.number, values: row.excerpt(color), kept });
        }
    }

    /// The advice to add these rows to a `parameter`.
    fn adding(&self, purpose: &str, parameter: &str) -> (String, Remedy) {
        (
            format!("{purpose} add {} to `{parameter}`.", ranges(&self.numbers)),
            Remedy::of_rows(parameter, self.cited.iter().map(|row| row.number).collect()),
        )
    }

    fn excerpts(&self, noun: &str) -> String {
        let cite = |row: &CitedRow| format!("{noun} {} \"{}\"", row.number, row.values);
        let mut rows =
            self.cited.iter().take(MOST_IN_MESSAGE).map(cite).collect::<Vec<_>>().join(", ");
        if let more @ 1.. = self.numbers.len().saturating_sub(MOST_IN_MESSAGE) {
            rows += &format!(" and {more} more");
        }
        rows
    }

    fn warning(
        &self,
        code: &str,
        verdict: &str,
        noun: &str,
        (words, remedy): (String, Remedy),
    ) -> Warning {
        let rows = self.excerpts(noun);
        Warning {
            rows: self.cited.clone(),
            row_count: Some(self.numbers.len()),
            advice: Advice { finding: Some(format!("{verdict}.")), remedies: vec![remedy] },
            ..Warning::new(code, format!("{verdict}: {rows}. {words}"))
        }
    }
}

/// A warning's code, and the reason in words.
pub fn omission_words(why: Omission) -> (&'static str, &'static str) {
    match why {
        Omission::MissingReading => ("missing_readings", "a reading is missing"),
        Omission::Zeros => ("missing_readings", "its values are all 0"),
        Omission::Summary => ("summary_rows", "it sums up other rows, as a mean does"),
        Omission::Comment => ("comment_rows", "it is marked as a comment"),
        Omission::Text => ("text_rows", "it holds no readings"),
        Omission::Reference => {
            ("reference_rows", "it is the instrument's target, standard or backing")
        }
        Omission::OtherTable => ("other_table_rows", "it is in a table without CIELAB colors"),
        Omission::OtherQuantity => {
            ("other_quantity_rows", "it is labelled as another quantity than reflectance")
        }
        Omission::NotChosen => ("rows_not_chosen", "`rows` does not choose it"),
        Omission::Dropped => ("rows_dropped", "`drop_rows` names it"),
    }
}

fn doubt_words(why: Doubt) -> (&'static str, &'static str) {
    match why {
        Doubt::NoWeight => ("weights_missing", "its weight is missing, so that it counts as 1"),
        Doubt::ZeroWeight => ("doubtful_weights", "its weight is 0, so that it counts for nothing"),
        Doubt::Hidden => ("hidden_rows", "it is hidden or filtered out in the sheet"),
        Doubt::AboveHeader => ("rows_above_header", "it stands above the header"),
        Doubt::NamedSummary => ("summary_rows_kept", "it is named like a mean or another summary"),
        Doubt::NamedReference => {
            ("reference_rows_kept", "it is named like an instrument's target or backing")
        }
        Doubt::Neutral | Doubt::Pale => {
            ("reference_rows_kept", "it is as neutral as a gray card or a calibration tile")
        }
        Doubt::TooLight => {
            ("lightness_above_100", "its L* is above 100, lighter than any tab can be")
        }
        Doubt::Swapped => ("unusual_colors", "it looks like a tooth with its coordinates swapped"),
        Doubt::Unusual => ("unusual_colors", "it is far from the colors of teeth, gums and skin"),
        Doubt::Stray => ("unusual_colors", "it lies far from all other colors in the file"),
        Doubt::FarReading => (
            "repeats_differ",
            "it is far from the other readings of the same name, and spoils their mean",
        ),
        Doubt::BandMissing => (
            "bands_missing",
            "a band of its spectrum is missing, and is filled in from its neighbors",
        ),
        Doubt::Spike => (
            "unusual_colors",
            "one band of its spectrum is far from both its neighbors, and may be mistyped",
        ),
        Doubt::NoPatient => ("labels_missing", "it names no patient"),
        Doubt::NoGroup => ("labels_missing", "it names no group"),
    }
}

/// "3, 7–9, 12".
pub fn ranges(rows: &[usize]) -> String {
    let run = |rows: &[usize]| match rows {
        [first, .., last] => format!("{first}–{last}"),
        _ => rows.iter().map(usize::to_string).collect(),
    };
    list(rows.chunk_by(|one, next| one + 1 == *next).map(run), 200)
}
