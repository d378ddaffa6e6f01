//! What a client asks for: the options, how they are read, and their limits.

mod fields;
mod finished;
mod further;
pub mod limits;
mod lists;
mod options;
mod resolve;
mod source;
#[cfg(test)]
mod tests;
mod values;

pub use fields::{Request, takes_colors};
pub use lists::from_dataset as tabs_of;
pub use options::{
    Aim, Audience, CHECK_OPTIONS, EVALUATION_OPTIONS, Finishing, JOB_OPTIONS, Options, Scoring,
    Spacing,
};
pub use source::Source;
