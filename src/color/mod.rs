//! CIELAB colors, the distances between them, and their look on a screen.

mod bounds;
mod ciede2000;
mod conditions;
mod direction;
mod lab;
mod metric;
mod scatter;
mod srgb;

pub use bounds::Bounds;
pub use conditions::{Conditions, is_daylight};
pub use lab::{Lab, tidy};
pub use metric::{Formula, Metric, SLACK, within};
pub use scatter::{Region, Scatter};
