//! What makes one guide better than another. Each objective scores a guide and builds its model.

mod coverage;
mod mean_delta_e;
mod objective;

pub use objective::{Formulation, Given, Objective, Polishing};

use std::sync::Arc;

use self::coverage::Coverage;
use self::mean_delta_e::MeanDeltaE;
use crate::request::{self, Options};

/// The objective that `options` ask for.
pub fn of(options: &Options) -> Arc<dyn Objective> {
    match options.objective {
        request::Objective::Coverage => Arc::new(Coverage(options.matching)),
        request::Objective::MeanDeltaE => Arc::new(MeanDeltaE(options.matching.metric())),
    }
}
