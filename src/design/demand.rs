//! What a guide has to serve: the teeth themselves, or their smoothed population.

use crate::color::{Lab, Scatter};
use crate::score::Population;
use crate::score::{Point, TrueColors};
use crate::shade::Tooth;

pub struct Demand {
    /// Only those with weight.
    pub points: Vec<Point>,
    pub total_weight: f64,
    /// Where a picked tab has to match other colors: those behind readings that err, or finer
    /// points of a population.
    true_colors: Option<Vec<Point>>,
}

impl Demand {
    pub fn of_sample(teeth: &[&Tooth], instrument: Option<Scatter>) -> Self {
        let teeth = || teeth.iter().copied();
        let true_colors =
            instrument.map(|_| TrueColors::behind(teeth(), instrument).points(teeth()));
        Self::new(Point::all_of(teeth()), true_colors)
    }

    /// The points are about a `cell` apart. For a picker there can be finer ones.
    pub fn of_population(population: &Population, cell: f64, for_picker: Option<f64>) -> Self {
        Self::new(population.points(cell), for_picker.map(|cell| population.points(cell)))
    }

    fn new(points: Vec<Point>, true_colors: Option<Vec<Point>>) -> Self {
        Self { total_weight: points.iter().map(|point| point.weight).sum(), points, true_colors }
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
