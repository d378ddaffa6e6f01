//! What a format makes of a file.

use crate::fault::Fault;
use crate::import::reading::Reading;
use crate::import::table::Table;
use crate::warning::Warning;

pub struct Document<'a> {
    /// As much of the account as the format knows.
    pub reading: Reading,
    pub content: Content<'a>,
    pub warnings: Vec<Warning>,
    /// Another scale than CIELAB that the file states beside its tables.
    pub scale: Option<&'static str>,
}

pub enum Content<'a> {
    /// One of them is to be read.
    Sheets(Vec<Table>),
    /// All are to be read: each is a run of JSON records with the same keys.
    Records(Box<dyn Iterator<Item = Result<Table, Fault>> + 'a>),
}

impl<'a> Document<'a> {
    pub fn new(format: &str, content: Content<'a>) -> Self {
        Self {
            reading: Reading { format: format.into(), ..Reading::default() },
            content,
            warnings: Vec::new(),
            scale: None,
        }
    }

    pub fn of_table(format: &str, table: Table) -> Self {
        Self::new(format, Content::Sheets(vec![table]))
    }
}
