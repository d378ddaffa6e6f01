//! The basis that a request asks for. Each part is as it states, or else as its guide has it, or
//! else usual.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::declared::{OptionSet, declare};
use super::domains::{flag, number, one_of};
use super::fields::Fields;
use crate::color::Formula;
use crate::fault::{Code, Fault};
use crate::import::Repeats;
use crate::shade::{Basis, Errors, MOST_MIXING_ERROR, Matching, PickedBy};

declare! {
    #[derive(Clone, Copy, Debug, Default)]
    pub struct LightRequest {
        /// Compare colors even if they were measured for different illuminants or observers.
        pub confirm_light: bool = flag();
    }
}

declare! {
    #[derive(Clone, Debug, Default, Serialize, Deserialize, ToSchema)]
    pub struct BasisRequest {
        /// How a patient's tab is picked, for a guide that is fired and used on patients. It sets
        /// the defaults: `design_for` population, `mixing_error` 1, `reading_error` 1, and by eye
        /// `picking_error` 3.
        pub picked_by: PickedBy = one_of::<PickedBy>();
        /// The largest ΔE that counts as a match. For ciede2000 the default is 1.8.
        pub threshold: f64 = number(0.01..=100.0), default Matching::default().threshold;
        /// The formula for ΔE.
        pub metric: Formula = one_of::<Formula>(), default Matching::default().metric;
        /// CIEDE2000's lightness factor.
        pub k_l: f64 = number(0.5..=4.0), default Matching::default().k_l;
        /// The ΔE below which a mismatch is not seen. For teeth it is 1.2, or 0.8 for ciede2000
        /// (Paravina et al. 2015).
        pub perceptibility: f64 = number(0.01..=100.0);
        /// The ΔE below which a mismatch is accepted. For teeth it is 2.7, or 1.8 for ciede2000.
        pub acceptability: f64 = number(0.01..=100.0);
        /// The mean CIE76 ΔE by which a tab that is still to be fired will miss its target.
        pub mixing_error: f64 = number(0.0..=MOST_MIXING_ERROR);
        /// The mean CIE76 ΔE by which whoever picks a tab misjudges the tooth. By eye it is about
        /// 3.
        pub picking_error: f64 = number(0.0..=20.0);
        /// The mean CIE76 ΔE by which a reading misses the tooth's true color. Without
        /// `picking_error`, the same instrument picks the tab.
        pub reading_error: f64 = number(0.0..=10.0);
    }
}

impl Fields {
    /// Several sources of teeth need this before the rest of the request is understood.
    pub fn confirms_light(&mut self) -> Result<bool, Fault> {
        let is_confirmed = LightRequest::take(self)?.confirm_light == Some(true);
        if is_confirmed {
            self.add_text("confirm_light", "true");
        }
        Ok(is_confirmed)
    }
}

impl BasisRequest {
    /// A request that states all of this `basis`.
    pub fn stating(Basis { matching, errors }: Basis, picked_by: Option<PickedBy>) -> Self {
        Self {
            picked_by,
            threshold: Some(matching.threshold),
            metric: Some(matching.metric),
            k_l: Some(matching.k_l),
            perceptibility: matching.perceptibility,
            acceptability: matching.acceptability,
            mixing_error: errors.mixing_error,
            picking_error: errors.picking_error,
            reading_error: errors.reading_error,
        }
    }

    /// `repeats` are those of the teeth.
    pub fn resolve(&self, inherited: Basis, repeats: Option<&Repeats>) -> Result<Basis, Fault> {
        Ok(Basis {
            matching: self.matching(inherited.matching)?,
            errors: self.errors(inherited.errors, repeats),
        })
    }

    fn matching(&self, inherited: Matching) -> Result<Matching, Fault> {
        let metric = self.metric.unwrap_or(inherited.metric);
        // A threshold is in the units of its formula.
        let base = if metric == inherited.metric { inherited } else { Matching::usual(metric) };
        let k_l = self.k_l.unwrap_or(base.k_l);
        if metric == Formula::Cie76 && k_l != 1.0 {
            return Err(conflict(
                "k_l",
                r#"`k_l` belongs to CIEDE2000. Set `metric` to "ciede2000", or leave it out."#,
            ));
        }
        Ok(Matching {
            threshold: self.threshold.unwrap_or(base.threshold),
            metric,
            k_l,
            perceptibility: self.perceptibility.or(base.perceptibility),
            acceptability: self.acceptability.or(base.acceptability),
        })
    }

    fn errors(&self, inherited: Errors, repeats: Option<&Repeats>) -> Errors {
        let usual = self.picked_by.map_or_else(Errors::default, |_| Errors::USUAL);
        let hundredths = |error: f64| (100.0 * error.min(10.0)).round() / 100.0;
        // What was measured on these very teeth takes the place of what was assumed.
        let assumed = inherited.reading_error.or(usual.reading_error);
        let measured = repeats.filter(|_| assumed.is_some() && self.reading_error.is_none());
        let picking_error = match (self.picked_by, inherited.picking_error) {
            (Some(PickedBy::Eye), of_guide) => of_guide.or(usual.picking_error),
            (None, Some(of_guide)) => Some(of_guide),
            // The teeth are means, but a single reading picks the tab.
            (Some(PickedBy::Instrument), _) | (None, None) => {
                measured.map(|it| hundredths(it.error))
            }
        };
        Errors {
            mixing_error: self.mixing_error.or(inherited.mixing_error).or(usual.mixing_error),
            picking_error: self.picking_error.or(picking_error),
            reading_error: self
                .reading_error
                .or(measured.map(|it| hundredths(it.error_of_means)))
                .or(assumed),
        }
    }
}

pub fn conflict(name: &str, why: &str) -> Fault {
    Code::ConflictingOptions.because(why).at_pointer(format!("/{name}"))
}
