//! How a guide does on teeth.

mod coverage;
mod fit;
mod intervals;
mod patients;
mod picker;
mod population;
mod sets;
mod simulator;
mod statistics;

pub use coverage::{Assessment, Bin, Coverage, Group, Match};
pub use fit::{Fit, distance, percent_of, weight};
pub use intervals::{Interval, Observations};
pub use patients::{NO_ESTIMATE, Patients, no_estimate};
pub use population::{Population, TrueColors, USUAL_POINTS};
pub use sets::effective_size;
pub use simulator::{Point, Simulator, ToothScore};
pub use statistics::{Differences, Share};
