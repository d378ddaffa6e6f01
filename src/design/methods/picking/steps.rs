//! Moves one tab at a time to a better allowed color, judged by the smooth estimate on one set of
//! sightings.

use multiversion::multiversion;
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

use super::sightings::{Contest, Sightings, View};
use crate::budget::Budget;
use crate::color::{LANES, Lab, Lanes};
use crate::design::instance::Instance;
use crate::design::methods::moves;

const SIGHTINGS: usize = 32_768;
const PASSES: usize = 3;
/// So many points are tried as the place of one more tab.
const NEW_PLACES: usize = 60;

pub fn improve(
    instance: &Instance,
    sightings: &Sightings,
    mut guide: Vec<Lab>,
    budget: &Budget,
) -> Vec<Lab> {
    moves::in_turns(instance, &mut guide, PASSES, budget, |guide, tab| {
        let sites = [vec![guide[tab]], instance.sites.neighbors(guide[tab], 1)].concat();
        let gains = gains(sightings, guide, tab, &sites);
        let gain = |site: Lab| Some(gains[sites.iter().position(|&listed| listed == site)?]);
        moves::to_best(instance, guide, tab, sites.clone(), gains[0], |site, best| {
            gain(site).filter(|it| it > best)
        })
    });
    guide
}

/// The guide with one tab more, in several ways, the best first. Where every tooth is served
/// already, a further tab mostly draws picks away, so places beyond the teeth are tried too.
pub fn with_one_more(instance: &Instance, guide: &[Lab]) -> Vec<Vec<Lab>> {
    let Some(sightings) = Sightings::new(instance) else { return Vec::new() };
    let (points, center, tab) =
        (instance.demand.true_colors(), instance.demand.center(), guide.len());
    let wishes = points.iter().step_by(points.len().div_ceil(NEW_PLACES)).map(|point| point.color);
    let wishes =
        wishes.flat_map(|color| [0.0, 0.5, 1.5].map(|outward| color + (color - center) * outward));
    let sites = Vec::from_iter(
        wishes.filter_map(|wish| instance.spacing.next_site(&*instance.sites, guide, wish)),
    );
    let mut ranked = Vec::from_iter(gains(&sightings, guide, tab, &sites).into_iter().zip(sites));
    ranked.sort_by(|one, two| two.0.total_cmp(&one.0));
    let grown = ranked.into_iter().map(|(_, site)| [guide, &[site]].concat());
    grown.filter(|guide| instance.spacing.is_kept_by(guide)).collect()
}

/// What a tab at each of the `sites` would add to the others, in place of the one at the position
/// `tab` if there is one.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn gains(sightings: &Sightings, guide: &[Lab], tab: usize, sites: &[Lab]) -> Vec<f64> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
    let (mut gains, mut others) = (vec![Lanes::default(); sites.len()], Vec::<View>::new());
    for turn in 0..SIGHTINGS / LANES {
        let (sighting, mut own_miss) = (sightings.draw(turn, &mut random), Default::default());
        others.clear();
        for position in 0..guide.len().max(tab + 1) {
            let miss = sightings.miss(position, &mut random);
            match guide.get(position).filter(|_| position != tab) {
                Some(&target) => others.push(sightings.view(&sighting, target, miss)),
                None => own_miss = miss,
            }
        }
        let contest = Contest::among(&others);
        for (gain, &site) in gains.iter_mut().zip(sites) {
            *gain = *gain
                + contest.gain(&sightings.view(&sighting, site, own_miss)) * sighting.weights();
        }
    }
    gains.into_iter().map(Lanes::sum).collect()
}
