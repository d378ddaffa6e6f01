//! The one place that looks at the options. It chooses the problem, the steps that solve it, what
//! judges a guide, and what may be claimed of it. The main guide, a curve, the fewest tabs and the
//! folds of the estimate all run this plan.

mod choices;
mod claims;
mod feasibility;
mod problem;
mod time;

pub use choices::{Effort, Plan};
pub use claims::{Claims, Unit};
pub use feasibility::{check, is_reached};
pub use problem::{instance, sites};
pub use time::design_time;
