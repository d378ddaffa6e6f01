//! CIELAB colors, the distances between them, and their look on a screen.

mod bounds;
mod ciede2000;
mod conditions;
mod direction;
mod frame;
mod lab;
mod lamps;
mod lanes;
mod metric;
mod region;
mod scatter;
mod spectrum;
mod srgb;
mod vector;

pub use bounds::Bounds;
pub use conditions::{Conditions, ILLUMINANT_WORDS, OBSERVER_WORDS, is_daylight};
pub use frame::{Frame, FrameLanes};
pub use lab::{Lab, tidy};
pub use lanes::{LANES, LabLanes, Lanes};
pub use metric::{Formula, Metric, SLACK, within};
pub use region::Region;
pub use scatter::{Scatter, Z_95};
pub use spectrum::{Converter, Measurement, is_tabulated, light_of};
