//! Tabs of any color, against brute force.

use std::time::Instant;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use serde_json::json;

use crate::budget::Budget;
use crate::color::Lab;
use crate::design::progress::{Phase, Shared};
use crate::design::solve::{Models, Solver};
use crate::fault::Code;
use crate::shade::Tooth;
use crate::synthetic::Population;
use crate::testing::{dataset, options, snapshots, solve, subsets, teeth};

/// Every other case has whole numbers in a small box, so that teeth are equal, in line, or exactly
/// a reach apart.
fn case(seed: u64) -> Vec<Tooth> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut color = || [70.0, 0.0, 15.0].map(|low| low + random.random_range(0.0..6.0f64));
    let colors: Vec<[f64; 3]> =
        (0..9).map(|_| Lab::from(color()).rounded(2 * (seed % 2) as i32).axes()).collect();
    let mut teeth = teeth(&colors);
    teeth.iter_mut().for_each(|tooth| tooth.weight = f64::from(random.random_range(1..4)));
    teeth
}

/// The center of the smallest ball around any teeth is equally far from up to four of them, and
/// lies among those.
fn centers(teeth: &[Tooth]) -> Vec<Lab> {
    let center = |chosen: Vec<usize>| {
        let origin = teeth[chosen[0]].color;
        let mut edges: Vec<Lab> =
            chosen[1..].iter().map(|&tooth| teeth[tooth].color - origin).collect();
        let mut sides: Vec<f64> = edges.iter().map(|edge| edge.dot(*edge) / 2.0).collect();
        match edges[..] {
            [] => return Some(origin),
            [edge] => return Some(origin + edge * 0.5),
            [one, two] => _ = (edges.push(one.cross(two)), sides.push(0.0)),
            _ => {}
        }
        let volume = edges[0].dot(edges[1].cross(edges[2]));
        let term =
            |at: usize| edges[(at + 1) % 3].cross(edges[(at + 2) % 3]) * (sides[at] / volume);
        (volume.abs() > 1e-9).then(|| origin + term(0) + term(1) + term(2))
    };
    (1..=4).flat_map(|size| subsets(teeth.len(), size)).filter_map(center).collect()
}

#[test]
fn the_optimum_is_that_of_brute_force() {
    for seed in 0..120 {
        let (teeth, threshold) = (case(seed), [1.5, 2.0, 2.5][seed as usize % 3]);
        let fixed = if seed % 5 == 0 { vec![Lab::new(72.0, 3.0, 18.0)] } else { vec![] };
        let fields = json!({"tabs": 2 + fixed.len(), "grid_step": 0, "threshold": threshold, "fixed_tabs": fixed});
        let matching = options(&fields).unwrap().basis.matching;
        let covered = |tabs: &[Lab]| {
            (0..9)
                .filter(|&at| matching.is_matched(teeth[at].color, tabs))
                .map(|at| 1 << at)
                .sum::<u32>()
        };
        let mut sets: Vec<u32> = centers(&teeth)
            .into_iter()
            .map(|center| covered(&[center]) | covered(&fixed))
            .collect();
        sets.sort_unstable();
        sets.dedup();
        let weight = |set: u32| {
            (0..9).filter(|at| set >> at & 1 == 1).map(|at| teeth[at].weight).sum::<f64>()
        };
        let best = sets
            .iter()
            .flat_map(|one| sets.iter().map(move |two| one | two))
            .map(weight)
            .fold(0.0, f64::max);
        let guide = solve(&teeth, &fields).unwrap().guide;
        assert_eq!(
            (guide.score.coverage.covered_weight, guide.proof.optimal),
            (best, true),
            "seed {seed}"
        );
        assert!(guide.tabs.iter().all(|tab| tab.color.rounded(10) == tab.color), "seed {seed}");
    }
}

#[test]
fn a_list_of_sites_that_is_cut_short_proves_nothing_and_leaves_a_true_bound() {
    let (teeth, fields) =
        (Population::Article.sample(330, 1), json!({"tabs": 5, "grid_step": 0, "validate": true}));
    let all = snapshots(&dataset(&teeth), &fields);
    let best = all.last().unwrap().guide.as_ref().unwrap();
    let before_listing = all.iter().rfind(|it| it.progress.phase == Phase::Sites).unwrap();
    let first = before_listing.guide.as_ref().unwrap();
    assert!(best.is_optimal && before_listing.progress.expected.is_some());
    assert!(
        first.value > 0.95 * best.value && (best.value..1.2 * best.value).contains(&first.bound),
        "{first:?}"
    );

    let (options, dataset) = (options(&fields).unwrap(), dataset(&teeth));
    let (plan, models) = (options.plan(&dataset), Models::default());
    let tracker = Shared::silent(&plan.instance);
    let solver = Solver::new(&plan.instance, &tracker, &models);
    assert!(!solver.model(&Budget::until(Instant::now())).unwrap().is_complete);
    solver.solve(5, &plan.main, &Budget::endless());
    let cut_short = tracker.lock().record(5).best().clone();
    assert!(cut_short.bound > best.value && cut_short.score > 0.95 * best.value);
}

#[test]
fn the_least_mean_lies_between_its_bound_and_a_fine_lattice() {
    for seed in 0..8 {
        let teeth = case(seed);
        let proof = |step: f64| {
            solve(&teeth, &json!({"tabs": 2, "objective": "mean_delta_e", "grid_step": step}))
                .unwrap()
                .guide
                .proof
        };
        let (free, fine) = (proof(0.0), proof(0.25));
        assert!(
            free.bound <= free.value && free.value <= fine.value + 1e-4 && free.gap_percent < 10.0,
            "{free:?} {fine:?}"
        );
    }
}

/// For a picker the sites are not listed, so its bound comes from tabs that reach further.
#[test]
fn where_no_optimum_is_listed_the_bound_still_holds_for_all_colors() {
    for seed in 0..4 {
        let proof =
            |fields| solve(&Population::Article.sample(60, seed), &fields).unwrap().guide.proof;
        let best = proof(json!({"tabs": 3, "grid_step": 0}));
        let bound = proof(json!({"tabs": 3, "grid_step": 0, "picking_error": 2})).bound;
        assert!(
            best.optimal && (best.value..best.value + 6.0).contains(&bound),
            "{bound} for {best:?}"
        );
    }
}

#[test]
fn without_a_bound_any_color_beats_the_lattice_and_claims_nothing() {
    let teeth = Population::Article.sample(60, 3);
    for mut fields in [
        json!({"metric": "ciede2000"}),
        json!({"mixing_error": 1}),
        json!({"objective": "mean_delta_e", "metric": "ciede2000"}),
    ] {
        fields["tabs"] = json!(4);
        let whole = solve(&teeth, &fields).unwrap().guide;
        fields["grid_step"] = json!(0);
        let free = solve(&teeth, &fields).unwrap().guide;
        let gain = (free.proof.value - whole.proof.value)
            * if fields["objective"].is_null() { 1.0 } else { -1.0 };
        assert!(
            gain >= 0.0 && !free.proof.optimal && [0.0, 60.0].contains(&free.proof.bound),
            "{fields}: {:?}",
            free.proof
        );
    }
}

#[test]
fn it_answers_every_question_or_says_why_not() {
    let teeth = Population::Article.sample(60, 4);
    let report =
        solve(&teeth, &json!({"grid_step": 0, "target_percent": 60, "curve": {"from": 1, "to": 6}, "validate": true}))
            .unwrap();
    let enough = report.curve.iter().find(|guide| guide.score.coverage.percent >= 60.0).unwrap();
    assert!(
        report.guide.proof.optimal
            && report.guide.tabs.len() == enough.tabs.len()
            && enough.new_patients.is_some()
    );
    for fields in [
        json!({"grid_step": 0, "spacing": {"min": 5}}),
        json!({"grid_step": 0, "candidates": "bioform"}),
    ] {
        assert_eq!(options(&fields).unwrap_err().code, Code::ConflictingOptions);
    }
    for objective in ["coverage", "mean_delta_e"] {
        let guide = solve(&teeth[..2], &json!({"grid_step": 0, "tabs": 5, "objective": objective}))
            .unwrap()
            .guide;
        assert!(
            guide.score.coverage.covered == 2
                && guide.tabs.iter().all(|tab| tab.nearest_tab_delta_e > Some(0.0))
        );
    }
}
