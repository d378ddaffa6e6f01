//! The parameter `rows`, which chooses rows by their values.

use crate::dataset::columns::Section;
use crate::dataset::hints::{Hints, chosen};
use crate::dataset::number;
use crate::dataset::table::Row;
use crate::fault::{Code, Fault, list, quote};

/// Stands for the number of a table among several below each other, unless a column has that name.
const TABLE: &str = "table";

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
        for clause in
            hints.rows.iter().flat_map(|text| text.split(';')).map(str::trim).filter(|clause| !clause.is_empty())
        {
            if clause.eq_ignore_ascii_case("visible") {
                selection.is_visible_only = true;
                continue;
            }
            let (column, values) = clause.split_once('=').ok_or_else(|| {
                Code::InvalidOption
                    .because(format!("`rows` must be like site=middle or mode!=SCE, not {}.", quote(clause)))
            })?;
            selection.clauses.push(Clause {
                column: column.trim_end_matches('!').trim().into(),
                values: values.split('|').map(|value| value.trim().to_lowercase()).collect(),
                is_wanted: !column.ends_with('!'),
            });
        }
        Ok(selection)
    }

    pub fn names_tables(&self) -> bool {
        self.clauses.iter().any(|clause| clause.column.eq_ignore_ascii_case(TABLE))
    }

    /// The test for the rows of a section, which is the file's table of this `number`. JSON records may lack a key.
    pub fn test(&self, section: &Section, names: &[String], number: usize) -> Result<impl Fn(&Row) -> bool, Fault> {
        let mut cells = Vec::new();
        for clause in &self.clauses {
            let is_table = clause.column.eq_ignore_ascii_case(TABLE);
            let column = chosen(&clause.column, names);
            if column.is_none() && !is_table && !section.table.is_json_records() {
                let known = list(names.iter().map(|name| quote(name)), 30);
                let why = format!("`rows` names the column {}, but the columns are {known}.", quote(&clause.column));
                return Err(Code::InvalidOption.because(why));
            }
            cells.push((column, if is_table { number.to_string() } else { String::new() }));
        }
        Ok(move |row: &Row| {
            let is_met = |(clause, (column, otherwise)): (&Clause, &(Option<usize>, String))| {
                clause.is_met_by(column.map_or(otherwise.as_str(), |column| row.cell(column)))
            };
            !(self.is_visible_only && row.is_hidden) && self.clauses.iter().zip(&cells).all(is_met)
        })
    }
}

impl Clause {
    fn is_met_by(&self, cell: &str) -> bool {
        let (text, number) = (cell.to_lowercase(), number::parse(cell));
        let is_listed =
            self.values.iter().any(|value| *value == text || number.is_some() && number::parse(value) == number);
        is_listed == self.is_wanted
    }
}
