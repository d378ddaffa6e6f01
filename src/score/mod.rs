//! How a guide does on teeth. [`Cohort::score`] gives every figure that is reported.

mod cohort;
mod coverage;
mod figures;
mod fit;
mod intervals;
mod patients;
mod picker;
mod population;
mod sets;
mod simulator;
mod statistics;

pub use cohort::{Cohort, on_population};
pub use coverage::{Assessment, Bin, Coverage, Group, Match};
pub use figures::{Advantage, Difference, Estimate, GroupScore, Score};
pub use fit::{Fit, distance, percent_of, weight};
pub use intervals::{Interval, Observations};
pub use patients::{NO_ESTIMATE, Patients, no_estimate};
pub use picker::Picker;
pub use population::{Population, TrueColors, USUAL_POINTS};
pub use sets::{effective_size, in_fixed_order, sets_of};
pub use simulator::{Point, Simulator, ToothScore};
pub use statistics::Share;
