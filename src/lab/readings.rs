//! Every tab of every firing beside its target, and which of them to believe.

use super::design::{Design, Target};
use super::record::{Firing, Measured};
use super::slips::{self, Shot, Slip};

/// Two firings of a tab that agree within this ΔE are no slips, however far they are from its
/// target.
const CONFIRMING: f64 = 3.0;

/// One tab of one firing.
#[derive(Clone, Copy)]
pub struct FiredReading<'a> {
    pub firing: &'a Firing,
    /// The firing's, counted from 1 for each guide.
    pub number: usize,
    pub measured: &'a Measured,
    pub target: &'a Target,
    /// From the target, by the job's formula.
    pub delta_e: f64,
    pub(super) slip: Option<Slip>,
}

impl FiredReading<'_> {
    pub fn is_slip(&self) -> bool {
        self.slip.is_some()
    }

    pub fn is_repeat(&self) -> bool {
        matches!(self.slip, Some(Slip::Repeated(_)))
    }

    /// How many of its three values another reading has, if that is of the same tab.
    fn shared_values(&self, measured: &Measured, target: &Target) -> usize {
        let pairs = self.measured.tab.color.axes().into_iter().zip(measured.tab.color.axes());
        pairs.filter(|(one, two)| std::ptr::eq(self.target, target) && one == two).count()
    }
}

/// The latest, unless the lab has set that aside.
pub fn current<'r, 'a>(
    readings: &'r [FiredReading<'a>],
    target: &Target,
) -> Option<&'r FiredReading<'a>> {
    let own = readings
        .iter()
        .filter(|reading| reading.target.name == target.name && !reading.is_repeat());
    own.max_by_key(|reading| (!reading.measured.is_set_aside, reading.number))
}

pub fn readings<'a>(design: &'a Design, firings: &'a [Firing]) -> Vec<FiredReading<'a>> {
    let mut readings: Vec<FiredReading> = Vec::new();
    for (position, firing) in firings.iter().enumerate() {
        let number = 1 + firings[..position]
            .iter()
            .filter(|other| other.guide_tabs == firing.guide_tabs)
            .count();
        let targets = design.targets(firing.guide_tabs);
        let with_target = |measured: &'a Measured| {
            Some((measured, targets.iter().find(|it| it.name == measured.name())?))
        };
        let tabs: Vec<(&Measured, &Target)> = firing.tabs.iter().filter_map(with_target).collect();
        let shots =
            Vec::from_iter(tabs.iter().map(|(measured, target)| Shot {
                color: measured.tab.color,
                target: target.color,
            }));
        let copied = Vec::from_iter(tabs.iter().filter_map(|&(measured, target)| {
            readings.iter().find(|earlier| earlier.shared_values(measured, target) == 3).copied()
        }));
        for ((measured, target), slip) in tabs.into_iter().zip(slips::in_firing(&shots)) {
            let slip = repeated(&readings, &copied, measured, target).or(slip);
            let delta_e = design.basis.matching.metric().delta_e(target.color, measured.tab.color);
            readings.push(FiredReading { firing, number, measured, target, delta_e, slip });
        }
    }
    let far: Vec<FiredReading> =
        readings.iter().filter(|reading| reading.slip == Some(Slip::Far)).copied().collect();
    for reading in readings.iter_mut().filter(|reading| reading.slip == Some(Slip::Far)) {
        let confirms = |other: &FiredReading| {
            let is_near =
                other.measured.tab.color.euclidean(reading.measured.tab.color) < CONFIRMING;
            std::ptr::eq(other.target, reading.target) && other.number != reading.number && is_near
        };
        reading.slip = reading.slip.filter(|_| !far.iter().any(confirms));
    }
    readings
}

/// If one of the `earlier` readings is this one, or is mended by it. Those that its firing has
/// `copied` exactly may be the tabs that were kept, beside a remake that differs in one value
/// alone. So that is a mended reading only if the first was a slip, or if an outdated list has come
/// again.
fn repeated(
    earlier: &[FiredReading],
    copied: &[FiredReading],
    measured: &Measured,
    target: &Target,
) -> Option<Slip> {
    let is_outdated = |old: &FiredReading| {
        let own = earlier.iter().filter(|it| std::ptr::eq(it.target, old.target));
        current(&Vec::from_iter(own.copied()), old.target).is_some_and(|it| it.number != old.number)
    };
    let is_mended = |old: &FiredReading| {
        let was_slip = old.is_slip() && !old.is_repeat();
        copied.iter().any(|copy| was_slip || copy.number == old.number && is_outdated(copy))
    };
    let agrees = |old: &&FiredReading| match old.shared_values(measured, target) {
        3 => true,
        2 => is_mended(old),
        _ => false,
    };
    earlier.iter().find(agrees).map(|old| Slip::Repeated(old.number))
}
