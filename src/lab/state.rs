//! One guide as it stands: the reading that counts for each tab, what all readings teach, and what
//! to fire next.

use super::design::{Design, Target};
use super::experience::Experience;
use super::instrument::Instrument;
use super::kiln::FiredCeramic;
use super::next_move::{NextMove, Verdict};
use super::readings::{FiredReading, current, readings};
use super::recipe::Weighed;
use super::record::{Firing, Measured};
use super::sheets::ToMix;

pub struct State<'a> {
    pub design: &'a Design<'a>,
    pub targets: &'a [Target],
    /// This guide's, from the first to the latest.
    pub readings: Vec<FiredReading<'a>>,
    /// The design's own, and the sound readings of all its guides.
    pub experience: Experience,
    pub instrument: Instrument,
    /// In the guide's order.
    pub moves: Vec<NextMove>,
}

impl<'a> State<'a> {
    pub fn new(design: &'a Design<'a>, size: usize, firings: &'a [Firing]) -> Self {
        let mut readings = readings(design, firings);
        let sound: Vec<Measured> = readings
            .iter()
            .filter(|reading| !reading.is_slip() && reading.measured.recipe.is_some())
            .map(|reading| {
                Measured::new(reading.measured.tab.clone(), reading.measured.recipe.clone())
            })
            .collect();
        let experience = Experience::of([design.experience, &sound].concat());
        let believed =
            || readings.iter().filter(|reading| !reading.is_slip()).map(|reading| reading.measured);
        let instrument = Instrument::of(believed());
        let noise = believed().map(|tab| instrument.variance_in(tab)).sum::<f64>()
            / believed().count().max(1) as f64;
        readings.retain(|reading| reading.firing.guide_tabs == size);

        let (targets, metric) = (design.targets(size), design.basis.matching.metric());
        // Until something new is learned, the design's recipes stand.
        let palette = design.palette.filter(|_| !sound.is_empty());
        let kiln = palette
            .and_then(|palette| experience.kiln(palette))
            .map(|kiln| kiln.without_noise(noise));
        let kiln = kiln.as_ref();
        let colors = Vec::from_iter(targets.iter().map(|target| target.color));
        let advice = kiln.zip(palette).map(|(kiln, palette)| kiln.advise(palette, &colors, metric));
        let mut advice = advice.into_iter().flatten();
        let next_move = |target: &Target| {
            NextMove::new(
                design,
                kiln,
                instrument,
                target,
                current(&readings, target),
                advice.next().flatten(),
            )
        };
        let moves = targets.iter().map(next_move).collect();
        Self { design, targets, readings, experience, instrument, moves }
    }

    /// The tab that is in the guide now.
    pub fn current(&self, target: &Target) -> Option<&FiredReading<'a>> {
        current(&self.readings, target)
    }

    /// The tabs to remake and those not yet fired, each with the recipe that is now advised.
    pub fn due(&self) -> Vec<ToMix> {
        let to_mix = |(target, next): (&Target, &NextMove)| {
            let is_due = !target.is_fixed
                && next.verdict.is_none_or(|(verdict, _)| verdict == Verdict::Remake);
            let correction = next.correction.as_ref().map(|advice| advice.recipe.clone());
            let recipe =
                correction.or(next.recipe.as_deref().map(Weighed::rounded)).unwrap_or_default();
            is_due.then(|| ToMix { name: target.name.clone(), target: target.color, recipe })
        };
        self.targets.iter().zip(&self.moves).filter_map(to_mix).collect()
    }

    pub fn ceramics(&self) -> Vec<FiredCeramic> {
        self.design.palette.map(|palette| self.experience.ceramics(palette)).unwrap_or_default()
    }
}
