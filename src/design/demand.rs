//! What a guide has to serve: the teeth themselves, or their smoothed population.

use super::objectives::Objective;
use crate::color::{Lab, Scatter};
use crate::score::{Point, Population, TrueColors, in_fixed_order};
use crate::shade::Tooth;

pub struct Demand {
    /// Only those with weight.
    pub points: Vec<Point>,
    pub total_weight: f64,
    pub is_smoothed: bool,
    /// Where a picked tab has to match other colors: those behind readings that err, or finer
    /// points of a population.
    true_colors: Option<Vec<Point>>,
}

/// How wide the cells of a smoothed population are, as multiples of what the objective asks for.
#[derive(Clone, Copy)]
pub struct Grain {
    pub of_model: f64,
    /// For a picker there can be finer ones.
    pub of_picker: Option<f64>,
}

impl Grain {
    /// Cells this much wider leave about a third of the points.
    const COARSER: f64 = 1.7;
    pub const USUAL: Self = Self { of_model: 1.0, of_picker: None };
    /// Where the model gives only a start and a bound.
    pub const FOR_PICKER: Self = Self { of_model: Self::COARSER, of_picker: Some(1.0) };

    pub fn coarser(self) -> Self {
        Self {
            of_model: self.of_model * Self::COARSER,
            of_picker: self.of_picker.map(|width| width * Self::COARSER),
        }
    }
}

impl Demand {
    /// With a `grain`, it is the teeth's smoothed population.
    pub fn new<'a>(
        teeth: impl IntoIterator<Item = &'a Tooth>,
        instrument: Option<Scatter>,
        grain: Option<Grain>,
        objective: &dyn Objective,
    ) -> Self {
        let teeth = in_fixed_order(teeth.into_iter().filter(|tooth| tooth.weight > 0.0));
        let (points, true_colors) = if let Some(Grain { of_model, of_picker }) = grain {
            let population = Population::behind(&teeth, instrument);
            let cell = objective.cell_size(population.landmark());
            (
                population.points(of_model * cell),
                of_picker.map(|width| population.points(width * cell)),
            )
        } else {
            let teeth = || teeth.iter().copied();
            let true_colors =
                instrument.map(|_| TrueColors::behind(teeth(), instrument).points(teeth()));
            (Point::all_of(teeth()), true_colors)
        };
        Self {
            total_weight: points.iter().map(|point| point.weight).sum(),
            points,
            is_smoothed: grain.is_some(),
            true_colors,
        }
    }

    /// What a picked tab has to match.
    pub fn true_colors(&self) -> &[Point] {
        self.true_colors.as_deref().unwrap_or(&self.points)
    }

    pub fn center(&self) -> Lab {
        self.points
            .iter()
            .fold(Lab::BLACK, |sum, point| sum + point.color * (point.weight / self.total_weight))
    }
}
