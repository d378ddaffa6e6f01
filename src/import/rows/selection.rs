//! The parameter `rows`, which chooses rows by their values.

use crate::fault::{Code, Fault, list, quote};
use crate::import::columns::Section;
use crate::import::hints::{Hints, chosen};
use crate::import::table::Row;
use crate::text::number;

/// Stands for the number or the title of a table among several below each other, unless a column
/// has that name.
pub const TABLE: &str = "table";

/// A row must meet every clause.
#[derive(Default)]
pub struct Selection {
    clauses: Vec<Clause>,
    is_visible_only: bool,
}

struct Clause {
    column: String,
    /// In lower case.
    values: Vec<String>,
    is_wanted: bool,
}

impl Selection {
    pub fn parse(hints: &Hints) -> Result<Self, Fault> {
        let mut selection = Self::default();
        for clause in hints
            .rows
            .iter()
            .flat_map(|text| text.split(';'))
            .map(str::trim)
            .filter(|clause| !clause.is_empty())
        {
            if clause.eq_ignore_ascii_case("visible") {
                selection.is_visible_only = true;
                continue;
            }
            let (column, values) = clause.split_once('=').ok_or_else(|| {
                Code::InvalidOption.because(format!(
                    "`rows` must be like site=middle or mode!=SCE, not {}.",
                    quote(clause)
                ))
            })?;
            selection.clauses.push(Clause {
                column: column.trim_end_matches('!').trim().into(),
                values: values.split('|').map(|value| value.trim().to_lowercase()).collect(),
                is_wanted: !column.ends_with('!'),
            });
        }
        Ok(selection)
    }

    /// Whether the user has said which values of this column to take.
    pub fn chooses_by(&self, column: &str) -> bool {
        let is_table = column == TABLE;
        self.clauses
            .iter()
            .any(|it| it.column.eq_ignore_ascii_case(column) && (it.is_wanted || is_table))
    }

    /// The test for the rows of a section, which is the file's table of this `number`. JSON records
    /// may lack a key.
    pub fn test(
        &self,
        section: &Section,
        names: &[String],
        number: usize,
    ) -> Result<impl Fn(&Row) -> bool, Fault> {
        let mut by_cell = Vec::new();
        let mut is_section_chosen = true;
        for clause in &self.clauses {
            if let Some(column) = chosen(&clause.column, names) {
                by_cell.push((clause, column));
            } else if clause.column.eq_ignore_ascii_case(TABLE) {
                is_section_chosen &= clause.is_met_by(&[&number.to_string(), &section.title()]);
            } else if section.table.is_json_records() {
                is_section_chosen &= clause.is_met_by(&[""]);
            } else {
                let known = list(names.iter().map(|name| quote(name)), 30);
                let why = format!(
                    "`rows` names the column {}, but the columns are {known}.",
                    quote(&clause.column)
                );
                return Err(Code::InvalidOption.because(why));
            }
        }
        Ok(move |row: &Row| {
            let is_met =
                |&(clause, column): &(&Clause, usize)| clause.is_met_by(&[row.cell(column)]);
            is_section_chosen
                && !(self.is_visible_only && row.is_hidden)
                && by_cell.iter().all(is_met)
        })
    }
}

/// The clause for the rows that have one of these `values`. It cannot hold its own separators.
pub fn clause<'a>(column: &str, values: impl IntoIterator<Item = &'a str>) -> String {
    let written = |value: &str| match value.split([';', '|']).max_by_key(|part| part.len()) {
        Some(part) if part != value => format!("*{part}*"),
        _ => value.into(),
    };
    format!("{column}={}", Vec::from_iter(values.into_iter().map(written)).join("|"))
}

impl Clause {
    /// For something that goes by any of these `names`.
    fn is_met_by(&self, names: &[&str]) -> bool {
        names.iter().any(|name| self.lists(name)) == self.is_wanted
    }

    fn lists(&self, cell: &str) -> bool {
        let (text, number) = (cell.to_lowercase(), number::parse(cell));
        self.values.iter().any(|value| {
            let part = value
                .strip_prefix('*')
                .and_then(|rest| rest.strip_suffix('*'))
                .filter(|part| !part.is_empty());
            *value == text
                || part.is_some_and(|part| text.contains(part))
                || number.is_some() && number::parse(value) == number
        })
    }
}
