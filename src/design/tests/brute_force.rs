//! Combinations of options against trying every guide.

use proptest::prelude::*;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

use crate::color::{Formula, Lab, Metric, Scatter, within};
use crate::design::sites::{Lattice, Sites};
use crate::fault::Code;
use crate::report::Report;
use crate::request::{Aim, Options};
use crate::shade::Tooth;
use crate::testing::{self, cases, seeded, subsets};

struct Case {
    teeth: Vec<Tooth>,
    fields: Value,
}

/// A random mix of options on a few teeth, within `side` of each other.
fn case(seed: u64, side: i32, with_candidates: bool) -> Case {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut colors = |count: usize| -> Vec<[f64; 3]> {
        (0..count)
            .map(|_| {
                [68.0, 0.0, 16.0].map(|low| low + f64::from(random.random_range(0..2 * side)) / 2.0)
            })
            .collect()
    };
    let (mut teeth, candidates, fixed) = (testing::teeth(&colors(12)), colors(12), colors(1));
    let mut fields = json!({"threshold": 3.0});
    let mut maybe = |changes: Value| {
        if random.random_bool(0.4) {
            fields.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
        }
    };
    maybe(json!({"metric": "ciede2000", "threshold": 2.0, "k_l": 1 + seed % 2}));
    maybe(json!({"objective": "mean_delta_e"}));
    maybe(json!({"fixed_tabs": fixed}));
    maybe(json!({"spacing": {"min": 4 + seed % 3}}));
    maybe(
        [json!({"spacing": {"max": 4}}), json!({"spacing": {"min": 3, "max": 5}})]
            [seed as usize % 2]
            .clone(),
    );
    fields["presolve"] = json!(!seed.is_multiple_of(5));
    fields[if with_candidates { "candidates" } else { "grid_step" }] =
        if with_candidates { json!(candidates) } else { json!(4) };
    teeth
        .iter_mut()
        .for_each(|tooth| tooth.weight = [1.0, 1.0, 0.3, 7.0][random.random_range(0..4)]);
    Case { teeth, fields }
}

/// The covered weight, or minus the mean ΔE; `None` if the spacing is broken.
fn score(teeth: &[Tooth], options: &Options, guide: &[Lab]) -> Option<f64> {
    let metric = options.basis.matching.metric();
    let gap = |color: Lab, tabs: &mut dyn Iterator<Item = &Lab>| {
        tabs.map(|&tab| metric.delta_e(color, tab)).fold(f64::INFINITY, f64::min)
    };
    let is_spaced = options.spacing.is_none_or(|rule| {
        let range = rule.min.unwrap_or(0.0) - 1e-9..=rule.max.unwrap_or(f64::INFINITY) + 1e-9;
        guide
            .iter()
            .all(|&tab| range.contains(&gap(tab, &mut guide.iter().filter(|&&other| other != tab))))
    });
    let total: f64 = teeth.iter().map(|tooth| tooth.weight).sum();
    let term = |tooth: &Tooth| match (options.objective, gap(tooth.color, &mut guide.iter())) {
        (Aim::Coverage, _) if let Some(scatter) = options.basis.errors.kiln() => {
            tooth.weight * likeliest(tooth, guide, options, scatter)
        }
        (Aim::Coverage, gap) => {
            tooth.weight * f64::from(within(gap, options.basis.matching.threshold))
        }
        (Aim::MeanDeltaE, gap) => -tooth.weight * gap / total,
    };
    is_spaced.then(|| teeth.iter().map(term).sum())
}

/// The chance of a tooth's likeliest tab, under CIE76.
fn likeliest(tooth: &Tooth, guide: &[Lab], options: &Options, scatter: Scatter) -> f64 {
    let chance = |&tab: &Lab| {
        let exists = options.fixed_tabs.iter().any(|fixed| fixed.color == tab && fixed.exists());
        let scatter = if exists { Scatter { sigma: 0.0 } } else { scatter };
        scatter.chance_in_ball(tooth.color.euclidean(tab), options.basis.matching.threshold)
    };
    guide.iter().map(chance).filter(|&chance| chance >= 0.01).fold(0.0, f64::max)
}

fn best(teeth: &[Tooth], options: &Options, sites: &[Lab], count: usize) -> Option<f64> {
    let fixed: Vec<Lab> = options.fixed_tabs.iter().map(|tab| tab.color).collect();
    let free: Vec<Lab> = sites.iter().copied().filter(|site| !fixed.contains(site)).collect();
    let guide = |chosen: Vec<usize>| {
        [fixed.clone(), chosen.iter().map(|&site| free[site]).collect()].concat()
    };
    subsets(free.len(), count - fixed.len())
        .filter_map(|chosen| score(teeth, options, &guide(chosen)))
        .reduce(f64::max)
}

fn candidates(options: &Options) -> Vec<Lab> {
    options.candidates().unwrap_or_default().iter().map(|tab| tab.color).collect()
}

fn assert_best(teeth: &[Tooth], options: &Options, report: &Report, count: usize, optimum: f64) {
    let guide = report.guide_with(Some(count)).unwrap();
    let colors: Vec<Lab> = guide.tabs.iter().map(|tab| tab.color).collect();
    assert!(options.fixed_tabs.iter().all(|tab| colors.contains(&tab.color)));
    assert!((0..colors.len()).all(|tab| !colors[..tab].contains(&colors[tab])));
    let score = score(teeth, options, &colors).expect("the spacing is kept");
    assert!((score - optimum).abs() < 1e-7, "{score} is not the optimum {optimum}: {options:?}");
    assert!(
        guide.proof.optimal && (guide.proof.bound - optimum.abs()).abs() < 1e-7,
        "{:?}: {options:?}",
        guide.proof
    );
}

proptest! {
    #![proptest_config(seeded(cases(100, 250)))]

    #[test]
    fn candidates_with_a_curve_and_every_other_option(seed: u64) {
        let Case { teeth, mut fields } = case(seed, 9, true);
        (fields["tabs"], fields["curve"]) = (json!(3), json!({"from": 2, "to": 5}));
        let options = testing::options(&fields).unwrap();
        let optimum = |count| best(&teeth, &options, &candidates(&options), count);
        match (testing::solve(&teeth, &fields), optimum(3)) {
            (Ok(report), Some(_)) => {
                let possible: Vec<usize> = (2..=5).filter(|&count| optimum(count).is_some()).collect();
                prop_assert_eq!(report.curve.iter().map(|guide| guide.tabs.len()).collect::<Vec<_>>(), possible);
                prop_assert_eq!(report.guide.tabs.len(), 3);
                for count in report.curve.iter().map(|guide| guide.tabs.len()) {
                    assert_best(&teeth, &options, &report, count, optimum(count).unwrap());
                }
            }
            (outcome, optimum) => prop_assert_eq!((outcome.err().map(|fault| fault.code), optimum), (Some(Code::Impossible), None)),
        }
    }

    #[test]
    fn fewest_candidates_for_a_target(seed: u64, target in 20..100u8) {
        let Case { teeth, mut fields } = case(seed, 7, true);
        (fields["target_percent"], fields["objective"]) = (json!(target), json!("coverage"));
        let options = testing::options(&fields).unwrap();
        let wanted = teeth.iter().map(|tooth| tooth.weight).sum::<f64>() * f64::from(target) / 100.0 - 1e-9;
        let possible = options.possible_counts();
        let fewest = (possible.from..=possible.to).find(|&count| best(&teeth, &options, &candidates(&options), count) >= Some(wanted));
        let found = testing::solve(&teeth, &fields).map(|report| (report.guide.tabs.len(), report.guide.proof.optimal));
        prop_assert_eq!(found.map_err(|fault| fault.code), fewest.map(|count| (count, true)).ok_or(Code::Impossible));
    }

    #[test]
    fn a_mixing_error_with_fixed_tabs_and_spacing(seed: u64, is_one_unfired: bool) {
        let Case { teeth, mut fields } = case(seed, 9, true);
        (fields["metric"], fields["k_l"], fields["objective"]) = (Value::Null, Value::Null, Value::Null);
        (fields["threshold"], fields["mixing_error"], fields["tabs"]) = (json!(3), json!(1.2), json!(3));
        if is_one_unfired {
            let [l, a, b] = teeth[0].color.axes();
            let mut fixed = fields["fixed_tabs"].as_array().cloned().unwrap_or_default();
            fixed = fixed.iter().map(|color| json!({"L": color[0], "a": color[1], "b": color[2]})).collect();
            fixed.push(json!({"L": l + 1.25, "a": a, "b": b, "is_fired": false}));
            (fields["fixed_tabs"], fields["spacing"]) = (json!(fixed), Value::Null);
        }
        let options = testing::options(&fields).unwrap();
        if let Some(optimum) = best(&teeth, &options, &candidates(&options), 3) {
            let proof = testing::solve(&teeth, &fields).unwrap().guide.proof;
            // The model leaves out chances under about 1%, and where exactly it does so is not
            // worth repeating here.
            prop_assert!((proof.value - optimum).abs() < 0.011 * 7.0 && proof.optimal, "{:?} {}", proof, optimum);
            prop_assert!(proof.bound >= optimum - 1e-4);
        }
    }

    #[test]
    fn the_scan_misses_no_site(seed: u64, step in prop::sample::select(vec![0.7, 1.0, 2.5]), is_2000: bool) {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let center = Lab::new(random.random_range(0.0..105.0), random.random_range(-25.0..25.0), random.random_range(-25.0..35.0));
        let metric = Metric { formula: if is_2000 { Formula::Ciede2000 } else { Formula::Cie76 }, k_l: 1.5 };
        let (lattice, mut found) = (Lattice::whole(step), 0);
        lattice.scan(&[(center, 2.0)], metric, &crate::budget::Budget::endless(), &mut |_, _| found += 1);
        let far_around = lattice.in_box(center, [7.0, 12.0, 12.0], usize::MAX);
        prop_assert_eq!(found, far_around.filter(|&site| within(metric.delta_e(center, site), 2.0)).count());
    }
}

proptest! {
    #![proptest_config(seeded(cases(30, 80)))]

    #[test]
    fn mixtures_of_ceramics_with_every_other_option(seed: u64) {
        let Case { teeth, mut fields } = case(seed, 9, true);
        let mut ceramics = fields["candidates"].take();
        ceramics.as_array_mut().unwrap().truncate(3);
        (fields["ceramics"], fields["recipe_step"], fields["tabs"]) = (ceramics, json!(25), json!(3));
        let options = testing::options(&fields).unwrap();
        let bases: Vec<Lab> = options.mixing().unwrap().ceramics.iter().map(|tab| tab.color).collect();
        let mix = |shares: [usize; 3]| Lab::from([0, 1, 2].map(|axis| (0..3).map(|at| bases[at].axes()[axis] * shares[at] as f64 / 4.0).sum()));
        let mut sites: Vec<Lab> = (0..=4).flat_map(|one| (0..=4 - one).map(move |two| [one, two, 4 - one - two])).map(mix).collect();
        sites.sort_by_key(|site| site.bits());
        sites.dedup();
        match (testing::solve(&teeth, &fields), best(&teeth, &options, &sites, 3)) {
            (Ok(report), Some(optimum)) => assert_best(&teeth, &options, &report, report.guide.tabs.len(), optimum),
            (outcome, optimum) => prop_assert_eq!((outcome.err().map(|fault| fault.code), optimum), (Some(Code::Impossible), None)),
        }
    }

    #[test]
    fn the_lattice_with_every_other_option(seed: u64) {
        let Case { teeth, mut fields } = case(seed, 8, false);
        let count = 2 + usize::from(fields.get("fixed_tabs").is_some());
        fields["tabs"] = json!(count);
        let options = testing::options(&fields).unwrap();
        let sites: Vec<Lab> = match options.objective {
            Aim::Coverage => Lattice::whole(4.0).in_box(Lab::new(72.0, 4.0, 20.0), [12.0, 16.0, 16.0], usize::MAX).collect(),
            Aim::MeanDeltaE => Lattice::around_all(4.0, teeth.iter().map(|tooth| tooth.color), count).all().unwrap(),
        };
        match (testing::solve(&teeth, &fields), best(&teeth, &options, &sites, count)) {
            (Ok(report), Some(optimum)) => assert_best(&teeth, &options, &report, report.guide.tabs.len(), optimum),
            (outcome, optimum) => prop_assert_eq!((outcome.err().map(|fault| fault.code), optimum), (Some(Code::Impossible), None)),
        }
    }
}

#[test]
fn replace_finds_the_best_swap_and_proves_it() {
    for seed in 0..cases(60, 150u64) {
        let Case { teeth, mut fields } = case(seed, 9, true);
        let (old, most) = (
            case(seed + 1000, 9, true).fields["candidates"].as_array().unwrap()[..4].to_vec(),
            1 + seed as usize % 3,
        );
        let count = [4, 4, 3, 5][seed as usize % 4];
        fields
            .as_object_mut()
            .unwrap()
            .extend([("fixed_tabs".into(), json!(old)), ("spacing".into(), Value::Null)]);
        (fields["replace"], fields["tabs"]) = (json!(most), json!(count));
        let Ok(options) = testing::options(&fields) else { continue };
        let sites = Vec::from_iter(
            options
                .fixed_tabs
                .iter()
                .chain(options.candidates().unwrap_or_default().iter())
                .map(|tab| tab.color),
        );
        let allowed = subsets(sites.len(), count)
            .filter(|chosen| chosen.iter().filter(|&&site| site < 4).count() + most >= 4);
        let scores = allowed.filter_map(|chosen| {
            score(&teeth, &options, &Vec::from_iter(chosen.iter().map(|&site| sites[site])))
        });
        let best = scores.fold(f64::MIN, f64::max);

        let guide = testing::solve(&teeth, &fields).unwrap().guide;
        let found =
            score(&teeth, &options, &Vec::from_iter(guide.tabs.iter().map(|tab| tab.color)))
                .unwrap();
        assert!(
            guide.tabs.len() == count && guide.swap.unwrap().replaced.len() <= most,
            "{fields}"
        );
        assert!(guide.proof.optimal && (found - best).abs() < 1e-7, "{found} of {best}: {fields}");
    }
}
