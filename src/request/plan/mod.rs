//! Resolves options to the [`Plan`] of a design: its instance, what is asked of that, and the
//! efforts. Nothing after this looks at an option.

mod claims;
mod efforts;
mod feasibility;
mod instance;
mod reach;
mod time;

pub use claims::{Claims, Unit};
pub use feasibility::check;
pub use reach::{Unreached, unreached};

use self::efforts::Efforts;
use super::options::{Options, SiteSource, TabCount};

use crate::design::{Folds, Plan, Size};
use crate::grouping::GroupedBy;
use crate::import::Dataset;
use crate::lab::Edition;
use crate::score::{Cohort, Patients, no_estimate};
use crate::shade::{Audience, Errors, Tooth};

impl Options {
    pub fn plan<'a>(&self, dataset: &'a Dataset) -> Plan<'a> {
        let (instance, has_arrangement) = instance::of(&dataset.teeth, self);
        let efforts = Efforts::new(self, &instance, has_arrangement);
        let (folds, warnings) = match self.validate.then(|| self.folds(dataset, &efforts)) {
            Some(Ok(folds)) => (Some(folds), Vec::new()),
            Some(Err(why)) => (None, vec![no_estimate(&why)]),
            None => (None, Vec::new()),
        };
        let possible = self.possible_counts();
        let available = self.fixed_tabs.len().saturating_add(instance.sites.count() as usize);
        let lattice = self
            .mixing()
            .filter(|_| !self.equal_spacing)
            .map(|_| instance::sites(self, &SiteSource::USUAL, &dataset.teeth));
        let lattice = lattice.filter(|sites| {
            feasibility::check_size(&dataset.teeth, self, &SiteSource::USUAL, &**sites).is_ok()
        });
        Plan {
            basis: self.basis,
            size: self.size(&efforts),
            curve: self.curve.into_iter().flat_map(|curve| curve.from..=curve.to).collect(),
            possible: possible.from..=possible.to.min(available),
            draft: efforts.draft(),
            main: efforts.main(),
            side: efforts.side(),
            restart: efforts.restart(),
            folds,
            any_colors: lattice.map(|sites| (sites, efforts.rival())),
            unspaced: self
                .equal_spacing
                .then(|| self.unspaced_plan(dataset))
                .flatten()
                .map(Box::new),
            gap_percent: self.gap_percent,
            time: self.design_time(dataset.teeth.len()),
            site_words: self.site_words(),
            warnings,
            instance,
        }
    }

    /// `None` if its model would be too large.
    fn unspaced_plan<'a>(&self, dataset: &'a Dataset) -> Option<Plan<'a>> {
        let options =
            Self { equal_spacing: false, curve: None, compare: Vec::new(), ..self.clone() };
        check(dataset, &options).ok()?;
        let plan = options.plan(dataset);
        Some(Plan { main: Efforts::new(&options, &plan.instance, false).rival(), ..plan })
    }

    fn size(&self, efforts: &Efforts) -> Size {
        match self.count {
            TabCount::Given(count) => Size::Given(count),
            TabCount::ForTheseTeeth(percent) => {
                let advice = if Claims::of(self).is_for_picker {
                    " More tabs cannot make up for errors in picking."
                } else if self.mixing().is_some() {
                    " Ask for a number of tabs to see which teeth the ceramics cannot reach."
                } else {
                    ""
                };
                let (effort, is_provable) =
                    (efforts.for_fewer_tabs(), efforts.can_rule_out_counts());
                Size::ForTheseTeeth { percent, effort, is_provable, advice }
            }
            TabCount::ForNewPatients(percent) => {
                let advice = match (self.listed_sites(), self.design_for) {
                    (Some(_), _) => "More colors to choose or mix from",
                    (None, Audience::Sample) => r#"More measured teeth, `design_for` "population""#,
                    (None, Audience::Population) => "More measured teeth",
                };
                Size::ForNewPatients { percent, advice }
            }
        }
    }

    /// Otherwise, why there can be no estimate.
    fn folds<'a>(&self, dataset: &'a Dataset, efforts: &Efforts) -> Result<Folds<'a>, String> {
        let mut patients = dataset.patients()?;
        let (tested, optimism) = self.to_test_on(&mut patients)?;
        let (errors, grain) = (self.basis.errors, instance::grain(self));

        // Many teeth or smoothing make a fold slow, and they also make it matter less how many
        // teeth are left out.
        let is_quick = patients.teeth.len() <= 2000 && grain.is_none();
        Ok(Folds {
            patients,
            tested,
            optimism,
            count: if is_quick { 10 } else { 5 },
            grain,
            draft: efforts.draft_of_folds(),
            touches: efforts.touches_of_folds(),
            stages: [Errors::default(), errors.as_made(), errors, self.by_eye().unwrap_or(errors)],
            rivals: self.compare.clone(),
            old: self.earlier.as_ref().map(Edition::plain_tabs),
        })
    }

    /// Those that the design's figure for new patients rests on, unless they are all.
    pub fn tested_cohort<'a>(&self, teeth: &'a [Tooth], by: GroupedBy) -> Option<Cohort<'a>> {
        self.earlier.as_ref()?;
        let mut patients = Patients::of(teeth, by).ok()?;
        let (tested, _) = self.to_test_on(&mut patients).ok()?;
        let teeth = (0..tested).flat_map(|set| patients.teeth_of(set));
        (tested < patients.sets.len()).then(|| Cohort::new(teeth, self.basis).of_new_patients(by))
    }

    /// Kept tabs do too well on the patients that they were made from, so only the others are
    /// tested on. If those are too few, all are, and what that flatters is taken off.
    fn to_test_on(&self, patients: &mut Patients) -> Result<(usize, f64), String> {
        let all = patients.sets.len();
        let Some(earlier) = self.earlier.as_ref().filter(|_| !self.fixed_tabs.is_empty()) else {
            return Ok((all, 0.0));
        };
        let new = patients.put_new_first(&earlier.fingerprints);
        if patients.are_enough(new) {
            return Ok((new, 0.0));
        }
        let points = earlier.optimism.ok_or("the tabs that are kept were made from these teeth")?;
        let kept = self.least_kept() as f64 / earlier.tabs.len().max(self.least_kept()) as f64;
        Ok((all, points / 100.0 * kept * (all - new) as f64 / all as f64))
    }
}
