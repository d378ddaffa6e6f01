//! What makes one guide better than another. Each objective scores a guide and builds its model.

mod as_made;
mod coverage;
mod mean_delta_e;
mod objective;

pub use objective::{Formulation, Given, Objective, Polishing};

use std::sync::Arc;

use self::as_made::AsMade;
use self::coverage::Coverage;
use self::mean_delta_e::MeanDeltaE;
use crate::request::{self, Options};

/// The objective that `options` ask for.
pub fn of(options: &Options) -> Arc<dyn Objective> {
    match (options.objective, options.scatter()) {
        (request::Objective::Coverage, None) => Arc::new(Coverage(options.matching)),
        (request::Objective::Coverage, Some(scatter)) => Arc::new(AsMade::new(options.matching, scatter)),
        (request::Objective::MeanDeltaE, _) => Arc::new(MeanDeltaE(options.matching.metric())),
    }
}
