//! Learning from simulated kilns. The ceramics and the targets are synthetic.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::fit::Ceramic;
use super::*;
use crate::color::{Formula, Lab, Metric, Scatter};
use crate::lab::Weighed;
use crate::lab::recipe::Mixture;
use crate::shade::{Palette, Tab};
use crate::testing::opaque;

const CIE76: Metric = Metric { formula: Formula::Cie76, k_l: 1.0 };
const CERAMICS: [[f64; 3]; 7] = [
    [90., -1., 6.],
    [84., -2., 20.],
    [80., 3., 39.],
    [78., 6., 14.],
    [68., 11., 40.],
    [61., 1., 9.],
    [55., 12., 27.],
];

fn ceramics() -> Vec<Tab> {
    (1..)
        .zip(CERAMICS)
        .map(|(number, color): (u32, _)| Tab::new(Some(format!("C{number}")), color.into()))
        .collect()
}

fn palette(ceramics: &[Tab]) -> Palette<'_> {
    Palette { ceramics, step: 5, most_ingredients: 3, blend: None }
}

/// Ten mixtures, with the colors that they should have.
fn designs() -> Vec<(Mixture, Lab)> {
    let mixtures = (0..10).map(|at| {
        let mut mixture = vec![(at % 2, 0.5), (2 + at % 3, 0.3), (5 + at / 5, 0.2)];
        mixture.sort_by_key(|&(ceramic, _)| ceramic);
        mixture
    });
    mixtures
        .map(|mixture| (mixture.clone(), straight(&mixture, &CERAMICS.map(Lab::from))))
        .collect()
}

fn straight(mixture: &Mixture, colors: &[Lab]) -> Lab {
    mixture.iter().fold(Lab::BLACK, |sum, &(ceramic, fraction)| sum + colors[ceramic] * fraction)
}

#[test]
fn recipes_converge_in_a_kiln_with_another_law() {
    let (ceramics, mut misses, mut floor) = (ceramics(), [0.0; 5], 0.0);
    for seed in 0..6 {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let colors = CERAMICS.map(|color| Scatter { sigma: 1.0 }.stray(color.into(), &mut random));
        let scattering = CERAMICS.map(|_| random.random_range(0.7..1.4));
        let (mut mixtures, targets): (Vec<Mixture>, Vec<Lab>) = designs().into_iter().unzip();
        let mut possible = Vec::new();
        palette(&ceramics).for_each(|parts, _| {
            possible.push(opaque(&correction::fractions(parts), &colors, &scattering))
        });
        for &target in &targets {
            floor +=
                possible.iter().map(|color| color.euclidean(target)).fold(f64::INFINITY, f64::min)
                    / 60.0;
        }
        let mut specimens = Vec::new();
        for miss in &mut misses {
            for (mixture, &target) in mixtures.into_iter().zip(&targets) {
                let color = Scatter { sigma: 0.15 }
                    .stray(opaque(&mixture, &colors, &scattering), &mut random);
                *miss += color.euclidean(target) / 60.0;
                specimens.push(Specimen { mixture, color });
            }
            let advice = Kiln::learn(palette(&ceramics), &specimens).unwrap().advise(
                palette(&ceramics),
                &targets,
                CIE76,
            );
            let mixture = |advice: Option<Correction>| {
                palette(&ceramics).mixture(&Weighed::all_of(&advice.unwrap().recipe)).unwrap()
            };
            mixtures = advice.into_iter().map(mixture).collect();
        }
    }
    println!("mean ΔE by firing: {misses:.2?}; with the best recipes and no scatter: {floor:.2}");
    assert!(misses[0] > 3.0 && misses[2..].iter().all(|&miss| miss < floor + 0.4), "{misses:?}");
}

fn fired_twice(colors: &[Lab], sigma: f64) -> Vec<Specimen> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(9);
    let fire = |(mixture, _): (Mixture, Lab)| Specimen {
        color: Scatter { sigma }.stray(straight(&mixture, colors), &mut random),
        mixture,
    };
    designs().into_iter().chain(designs()).map(fire).collect()
}

#[test]
fn the_ceramic_that_is_off_is_found_despite_a_slip_of_the_pen() {
    let (ceramics, mut colors) = (ceramics(), CERAMICS.map(Lab::from));
    colors[3].b += 6.0;
    let mut specimens = fired_twice(&colors, 0.1);
    specimens[0].color.a += 15.0;
    let kiln = Kiln::learn(palette(&ceramics), &specimens).unwrap();
    let shift = |ceramic: &Ceramic| ceramic.color.euclidean(CERAMICS[ceramic.position].into());
    assert_eq!(
        kiln.ceramics().max_by(|one, two| shift(one).total_cmp(&shift(two))).unwrap().position,
        3
    );
    assert!(kiln.color(&specimens[0].mixture).euclidean(specimens[10].color) < 0.5);
}

#[test]
fn scatter_is_not_taken_for_a_fault_of_the_ceramics() {
    let ceramics = ceramics();
    let kiln =
        Kiln::learn(palette(&ceramics), &fired_twice(&CERAMICS.map(Lab::from), 0.8)).unwrap();
    assert!((0.5..1.2).contains(&kiln.scatter), "{}", kiln.scatter);
    assert!(
        kiln.ceramics().all(|ceramic| ceramic.color.euclidean(CERAMICS[ceramic.position].into())
            < 1.5 * ceramic.uncertainty)
    );
}
