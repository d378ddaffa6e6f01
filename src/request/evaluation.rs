//! A request to score guides that exist already.

use super::basis::{BasisRequest, LightRequest};
use super::declared::declare;
use super::domains::{guide, guides};
use super::lists::Listed;
use crate::fault::{Code, Fault};
use crate::import::Reading;
use crate::lab::FinishedGuide;
use crate::shade::{Basis, Fingerprints, NamedGuide, ask_about_light};

declare! {
    pub struct EvaluationRequest {
        flatten basis: BasisRequest;
        flatten light: LightRequest;
        /// The guide to score. A finished one brings its basis, as far as the request states none.
        pub guide: Listed<NamedGuide> = guide();
        /// Guides to score on the same teeth.
        pub compare: Vec<Listed<NamedGuide>> = guides();
    }
}

/// What is to be scored.
pub struct Scoring {
    pub basis: Basis,
    /// The main one first.
    pub guides: Vec<NamedGuide>,
    /// The main one, if it is a finished guide.
    pub finished: Option<FinishedGuide>,
    /// Of the teeth that any of the guides was made from.
    pub fingerprints: Fingerprints,
}

impl EvaluationRequest {
    pub fn resolve(self, reading: &Reading) -> Result<Scoring, Fault> {
        let missing = || {
            Code::InvalidOption
                .because("give a built-in guide's name or a list of tabs.")
                .at_pointer("/guide")
        };
        let main = self.guide.ok_or_else(missing)?;
        let inherited =
            main.design().map(|design| design.basis_for(self.basis.picked_by)).unwrap_or_default();
        let mut basis = self.basis.resolve(inherited, reading.repeats.as_ref())?;
        // `picked_by` brings no mixing error here, since it does not make targets of the tabs.
        basis.errors.mixing_error = self.basis.mixing_error.or(inherited.errors.mixing_error);

        let Listed { value: mut guide, finished } = main;
        // A stated one does, unless they are known to be fired.
        if basis.errors.kiln().is_some() {
            for tab in &mut guide.tabs {
                tab.is_fired.get_or_insert(false);
            }
        }
        let mut fingerprints =
            finished.as_ref().map(|it| it.fingerprints.clone()).unwrap_or_default();
        let mut guides = vec![guide];
        for other in self.compare.unwrap_or_default() {
            fingerprints.add(other.finished.map(|it| it.fingerprints).unwrap_or_default());
            guides.push(other.value);
        }
        ask_about_light(
            &reading.conditions,
            guides.iter().map(NamedGuide::as_list),
            self.light.confirm_light,
        )?;
        Ok(Scoring { basis, guides, finished, fingerprints })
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
