//! What is told about a design, a study, firings or a guide. It is built once, and each format only
//! lays it out.

use super::origin::Origin;
use super::table::Table;
use crate::color::Lab;
use crate::score::Assessment;
use crate::shade::Tab;
use crate::shade::grid::Cell;
use crate::warning::Warning;

pub struct Document<'a> {
    pub title: &'static str,
    pub origin: &'a Origin,
    /// The figure that leads, if one does.
    pub figure: Option<String>,
    pub summary: String,
    pub warnings: Vec<Warning>,
    /// What comes before the first section.
    pub lead: Vec<Block<'a>>,
    pub sections: Vec<Section<'a>>,
}

pub struct Section<'a> {
    /// What the page knows it by.
    pub part: String,
    pub title: String,
    pub blocks: Vec<Block<'a>>,
}

pub enum Block<'a> {
    Paragraph(String),
    /// Small print.
    Note(String),
    Table(Table<'a>),
    /// The tabs in a row, as teeth.
    Picture(Vec<Tab>),
    /// The tabs in rows of like lightness.
    Chairside(Vec<PlacedTab<'a>>),
    /// Teeth and tabs in three planes, and the histogram of their ΔE.
    Planes(&'a Assessment<'a>),
    /// Equally spaced tabs, with their rows and steps.
    Grid(Vec<(&'a str, Lab, Cell)>),
    Line(LineChart),
}

pub struct PlacedTab<'a> {
    pub name: &'a str,
    pub color: Lab,
    /// The number of its row, where that is settled.
    pub row: Option<f64>,
    pub remark: Option<&'static str>,
}

pub struct LineChart {
    /// For a file of it.
    pub name: &'static str,
    pub x_title: &'static str,
    pub y_title: &'static str,
    /// What the first and the second line show, if there are two.
    pub legend: Option<[&'static str; 2]>,
    /// The highest figure that there can be.
    pub ceiling: Option<f64>,
    pub points: Vec<ChartPoint>,
}

pub struct ChartPoint {
    pub x: usize,
    pub y: f64,
    pub interval: Option<(f64, f64)>,
    /// On a second line.
    pub other: Option<f64>,
    /// Whether the document is about this one.
    pub is_shown: bool,
}

impl<'a> Document<'a> {
    pub fn new(
        title: &'static str,
        origin: &'a Origin,
        summary: impl Into<String>,
        warnings: &[Warning],
    ) -> Self {
        let (summary, warnings) = (summary.into(), warnings.to_vec());
        Self {
            title,
            origin,
            figure: None,
            summary,
            warnings,
            lead: Vec::new(),
            sections: Vec::new(),
        }
    }

    /// Returns its blocks, to add more.
    pub fn section(
        &mut self,
        part: &str,
        title: &str,
        blocks: impl IntoIterator<Item = Block<'a>>,
    ) -> &mut Vec<Block<'a>> {
        let section =
            Section { part: part.into(), title: title.into(), blocks: Vec::from_iter(blocks) };
        &mut self.sections.push_mut(section).blocks
    }
}

impl Section<'_> {
    pub fn is_for_readers(&self) -> bool {
        self.blocks.iter().any(Block::is_for_readers)
    }
}

impl Block<'_> {
    pub fn note(text: impl Into<String>) -> Self {
        Self::Note(text.into())
    }

    /// A table of nothing but data is for a workbook alone.
    pub fn is_for_readers(&self) -> bool {
        !matches!(self, Self::Table(table) if table.for_readers().is_empty())
    }
}
