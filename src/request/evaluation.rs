//! A request to score guides that exist already.

use super::basis::{BasisRequest, LightRequest};
use super::declared::declare;
use super::domains::{flag, guide, guides};
use super::limits::check_half_shades;
use super::lists::Listed;
use crate::color::Conditions;
use crate::fault::{Code, Fault};
use crate::import::{Reading, Repeats};
use crate::lab::FinishedGuide;
use crate::shade::{Basis, NamedGuide, ask_about_light, guides};

declare! {
    pub struct GuideOnBasis {
        flatten basis: BasisRequest;
        flatten light: LightRequest;
        /// The guide to hold against the teeth. A finished one brings its basis, as far as the
        /// request states none.
        pub guide: Listed<NamedGuide> = guide();
    }
}

declare! {
    pub struct EvaluationRequest {
        flatten main: GuideOnBasis;
        /// Guides to score on the same teeth.
        pub compare: Vec<Listed<NamedGuide>> = guides();
        /// Also score the guide with every half-and-half of two tabs that are at most CIE76 ΔE 10
        /// apart.
        pub half_shades: bool = flag();
    }
}

/// What is to be scored.
pub struct Scoring {
    pub basis: Basis,
    /// The main one first.
    pub guides: Vec<NamedGuide>,
    /// The main one, if it is a finished guide.
    pub finished: Option<FinishedGuide>,
}

impl GuideOnBasis {
    /// The teeth were measured in this `light`, with these `repeats`.
    pub fn resolve(
        self,
        light: &Conditions,
        repeats: Option<&Repeats>,
    ) -> Result<(Listed<NamedGuide>, Basis), Fault> {
        let missing = || {
            Code::InvalidOption
                .because("give a built-in guide's name or a list of tabs.")
                .at_pointer("/guide")
        };
        let mut main = self.guide.ok_or_else(missing)?;
        let inherited =
            main.design().map(|design| design.basis_for(self.basis.picked_by)).unwrap_or_default();
        let mut basis = self.basis.resolve(inherited, repeats)?;
        // `picked_by` brings no mixing error here, since it does not make targets of the tabs.
        basis.errors.mixing_error = self.basis.mixing_error.or(inherited.errors.mixing_error);

        // A stated one does, unless they are known to be fired.
        if basis.errors.kiln().is_some() {
            for tab in &mut main.value.tabs {
                tab.is_fired.get_or_insert(false);
            }
        }
        ask_about_light(light, [main.value.as_list()], self.light.confirm_light)?;
        Ok((main, basis))
    }
}

impl EvaluationRequest {
    pub fn resolve(self, reading: &Reading) -> Result<Scoring, Fault> {
        let is_light_confirmed = self.main.light.confirm_light;
        let (Listed { value: guide, finished }, basis) =
            self.main.resolve(&reading.conditions, reading.repeats.as_ref())?;
        let mut guides = vec![guide];
        guides.extend(self.compare.into_iter().flatten().map(|other| other.value));
        ask_about_light(
            &reading.conditions,
            guides.iter().map(NamedGuide::as_list),
            is_light_confirmed,
        )?;
        if self.half_shades == Some(true) {
            check_half_shades(&guides[0])?;
            guides.push(guides[0].with_half_shades(guides::title(&guides[0].name)));
        }
        Ok(Scoring { basis, guides, finished })
    }
}

impl Scoring {
    /// The basis as far as it bears on any of the guides.
    pub fn shared_basis(&self) -> Basis {
        self.basis
            .for_tabs(&Vec::from_iter(self.guides.iter().flat_map(|guide| guide.tabs.clone())))
    }

    pub fn tab_count(&self) -> usize {
        self.guides.iter().map(|guide| guide.tabs.len()).sum()
    }
}
