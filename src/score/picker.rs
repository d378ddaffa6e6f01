//! A simulated picker, who sees a tooth displaced, and takes the fired tab that is nearest to what
//! they see.

use multiversion::multiversion;
use rand::rngs::Xoshiro256PlusPlus;

use crate::color::{LANES, Lab, LabLanes, Lanes, Metric, Scatter};

pub struct Picker<'a> {
    pub metric: Metric,
    pub eye: Scatter,
    /// Without it, tabs are fired on target. The first `fired` of them exist already.
    pub kiln: Option<Scatter>,
    pub guide: &'a [Lab],
    pub fired: usize,
}

impl Picker<'_> {
    /// Fires a guide for each lane, and gives the color of the tab that is picked for each of the
    /// `teeth`.
    pub fn picks(&self, teeth: &[Lab], random: &mut Xoshiro256PlusPlus) -> Vec<Lab> {
        picks(self, teeth, random)
    }
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn picks(picker: &Picker, teeth: &[Lab], random: &mut Xoshiro256PlusPlus) -> Vec<Lab> {
    let &Picker { metric, eye, kiln, guide, fired } = picker;
    let mut misses = vec![LabLanes::default(); guide.len()];
    if let Some(kiln) = kiln {
        for miss in &mut misses[fired..] {
            *miss = kiln.strays(random);
        }
    }
    let mut picks = Vec::with_capacity(teeth.len());
    for teeth in teeth.chunks(LANES) {
        let seen = LabLanes::of(teeth.iter().copied()) + eye.strays(random);
        let (mut least, mut picked) = (Lanes::all(f64::INFINITY), Lanes::default());
        for (position, (&target, &miss)) in guide.iter().zip(&misses).enumerate() {
            let squared = metric.squared_in_lanes(seen, LabLanes::all(target) + miss);
            picked = squared.if_below(least, Lanes::all(position as f64), picked);
            least = squared.min(least);
        }
        let tab = |lane: usize| picked.0[lane] as usize;
        picks.extend((0..teeth.len()).map(|lane| guide[tab(lane)] + misses[tab(lane)].lane(lane)));
    }
    picks
}
