//! The grid of a guide with equal spacing.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::tabs::TabReport;
use crate::design::Guide;
use crate::shade::grid::Grid;

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub struct GridReport {
    #[serde(flatten)]
    pub grid: Grid,
    pub rows: usize,
    /// In L*.
    pub row_gap: f64,
    /// The greatest `grid_delta_e` of the tabs.
    pub farthest_delta_e: f64,
}

impl GridReport {
    /// Also tells the `guide`'s `tabs` their places.
    pub fn new(guide: &Guide, tabs: &mut [TabReport]) -> Option<Self> {
        let layout = guide.layout.as_ref()?;
        let (mut rows, mut farthest_delta_e) = (0, 0f64);
        for (color, &cell) in guide.colors.iter().zip(&layout.cells) {
            let tab = tabs.iter_mut().find(|tab| tab.color == *color)?;
            let (row, gap) = (cell[2] + 1, layout.grid.point(cell).rounded(2).euclidean(*color));
            (tab.cell, tab.row, tab.grid_delta_e) = (Some(cell), Some(row.into()), Some(gap));
            (rows, farthest_delta_e) = (rows.max(row as usize), farthest_delta_e.max(gap));
        }
        Some(Self { grid: layout.grid, rows, row_gap: layout.grid.row_gap(), farthest_delta_e })
    }

    pub fn in_words(&self) -> String {
        let (step, gap) = (self.grid.step, self.row_gap);
        let rows = match self.rows {
            1 => "one row of equal lightness".into(),
            rows => format!("{rows} rows that are {gap:.1} apart in L*"),
        };
        let mixed = match self.farthest_delta_e {
            0.0 => String::new(),
            miss => format!(
                ", and each mixture lies within ΔE {:.1} of its point",
                (10.0 * miss).ceil() / 10.0
            ),
        };
        format!("Steps of ΔE {step:.1} (CIE76) join the tabs, in {rows}{mixed}.")
    }
}
