//! The solver against brute force and against plain HiGHS, stage by stage and as a whole.

use std::sync::LazyLock;

use proptest::prelude::*;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::blocks::{Blocks, LANES};
use super::incumbent::Incumbent;
use super::node::Node;
use super::relaxation::{Relaxation, StepRule};
use super::swaps::Swaps;
use super::tree::{Goal, Tree};
use super::*;
use crate::budget::Budget;
use crate::testing::{cases, seeded, subsets};

/// Items and sites on a coarse plane, which makes for ties, duplicates and clusters. The seed also
/// picks the weights.
fn instance(seed: u64, items: usize, sites: usize, is_graded: bool) -> Problem {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let weight = |random: &mut Xoshiro256PlusPlus| match seed % 6 {
        0 => 1.0,
        1 => f64::from(random.random_range(1..=9)),
        2 => f64::from(random.random_range(1..=30)) / 10.0,
        3 => random.random_range(0.01..1.0),
        4 => [1.0, 2.0, 1e6][random.random_range(0..3)],
        _ => random.random_range(1.0..2.0) * [1e-3, 1e3][random.random_range(0..2)],
    };
    let weights: Vec<f64> = (0..items).map(|_| weight(&mut random)).collect();
    let (side, clusters) = (3 + sites.isqrt() as i32, 1 + (seed / 6 % 3) as i32);
    let mut place = || {
        (
            random.random_range(0..side / clusters + 2) + 40 * random.random_range(0..clusters),
            random.random_range(0..side),
        )
    };
    let places: Vec<(i32, i32)> = (0..items).map(|_| place()).collect();
    let mut problem = if is_graded {
        Problem::graded(weights.clone())
    } else {
        Problem::covering(weights.clone())
    };
    for (x, y) in (0..sites).map(|_| place()) {
        let gaps =
            places.iter().map(|(u, v)| f64::from(u - x).hypot(f64::from(v - y)) / 2.9).enumerate();
        problem.push_site(
            gaps.filter(|&(_, gap)| gap < 1.0)
                .map(|(item, gap)| (item, weights[item] * (1.0 - gap))),
        );
    }
    problem
}

fn task(problem: &Problem, count: usize, method: Method) -> Task<'_> {
    static ENDLESS: LazyLock<Budget> = LazyLock::new(Budget::endless);
    Task {
        problem,
        count,
        spacing: None,
        keeping: Keeping::default(),
        start: &[],
        bound: f64::INFINITY,
        goal: None,
        gap: 0.0,
        base: 0.0,
        method,
        budget: &ENDLESS,
    }
}

fn brute_force(problem: &Problem, count: usize) -> f64 {
    subsets(problem.site_count(), count.min(problem.site_count()))
        .map(|sites| problem.value(sites))
        .fold(0.0, f64::max)
}

/// Solves, checking that every bound on the way is true and that the end is a proved optimum.
fn assert_solves(task: Task, optimum: f64) {
    let tolerance = Resolution::of(task.problem).step / 2.0;
    let outcome = solve(task, &mut |outcome| {
        assert!(outcome.bound >= optimum - 2.0 * tolerance, "{outcome:?}")
    })
    .unwrap();
    let sites = outcome.sites.clone().unwrap();
    assert!(
        (task.problem.value(sites.clone()) - optimum).abs() <= 2.0 * tolerance * 0.999,
        "{outcome:?} is not {optimum}"
    );
    assert!(
        sites.len() <= task.count && outcome.bound == outcome.value,
        "{outcome:?} is not proved"
    );
    assert!(
        outcome.tally.given_to_highs >= Some(sites.len()) && !outcome.is_refuted,
        "HiGHS is the last step"
    );
}

fn root(problem: &Problem) -> Node {
    Node::root(
        problem.clone(),
        problem.sites().collect(),
        Relaxation::new(problem, Keeping::default()),
    )
}

/// Runs the tree below `node` with no search to help it, so that it alone has to find the optimum.
fn tree_alone(node: Node, problem: &Problem, count: usize) -> f64 {
    let mut tree = Tree::new(node.into());
    let (resolution, budget, mut best) = (Resolution::of(problem), &Budget::endless(), 0.0f64);
    while tree.bound() >= resolution.better_than(best) {
        for choice in tree
            .advance(Goal { problem, count, wanted: resolution.better_than(best), budget })
            .into_iter()
            .filter_map(|exploration| exploration.best)
        {
            assert!(choice.sites.len() <= count);
            best = best.max(problem.value(choice.sites));
        }
    }
    best
}

fn on_threads<T: Send>(count: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(count).build().unwrap().install(work)
}

/// Items and sites without any geometry, which leaves the relaxation far from tight.
fn tangle(seed: u64, items: usize, sites: usize) -> Problem {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut problem = Problem::covering(
        (0..items).map(|_| f64::from(random.random_range(1..=1 + (seed % 3) as u8))).collect(),
    );
    (0..sites).for_each(|_| {
        problem.push_site((0..items).filter(|_| random.random_bool(0.22)).map(|item| (item, 0.0)))
    });
    problem
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn agrees_with_brute_force(seed: u64, items in 1..40usize, sites in 1..18usize, count in 1..6usize, is_graded: bool) {
        let problem = instance(seed, items, sites, is_graded);
        for method in [Method::Full, Method::Plain] {
            assert_solves(task(&problem, count, method), brute_force(&problem, count));
        }
    }

    #[test]
    fn keeps_old_sites_as_brute_force_does(seed: u64, items in 1..40usize, sites in 6..16usize, count in 1..6usize, least in 1..5usize, is_graded: bool) {
        let (problem, keeping) = (instance(seed, items, sites, is_graded), Keeping { old: 4, least: least.min(count) });
        let allowed = subsets(sites, count).filter(|chosen| chosen.iter().filter(|&&site| site >= sites - 4).count() >= keeping.least);
        let optimum = allowed.map(|chosen| problem.value(chosen)).fold(0.0, f64::max);
        for method in [Method::Full, Method::Plain] {
            assert_solves(Task { keeping, ..task(&problem, count, method) }, optimum);
        }
    }

    #[test]
    fn dominance_keeps_an_optimum_and_nothing_needless(seed: u64, items in 1..400usize, count in 1..4usize) {
        let problem = instance(seed, items, 18, false);
        let kept = problem.with_sites(&undominated(&problem));
        prop_assert_eq!(brute_force(&kept, count), brute_force(&problem, count));
        for (one, two) in kept.sites().flat_map(|one| kept.sites().map(move |two| (one, two))) {
            prop_assert!(one == two || !kept.items(one).iter().all(|item| kept.items(two).contains(item)));
        }
    }

    #[test]
    fn certificates_hold_for_every_choice(seed: u64, count in 1..4usize, steps in 0..400usize, is_graded: bool) {
        let problem = instance(seed, 30, 14, is_graded);
        let mut relaxation = Relaxation::new(&problem, Keeping::default());
        let step_rule = StepRule { steps, stride: None, blend: 0.1, patience: 10 };
        relaxation.improve(&problem, count, brute_force(&problem, count), step_rule, &mut 0);
        let certificate = relaxation.certify(&problem, count);
        for sites in subsets(14, count) {
            let value = problem.value(sites.clone());
            prop_assert!(sites.iter().all(|&site| value <= certificate.bound_with(site)));
        }
    }

    #[test]
    fn certificates_with_cuts_hold_for_every_choice(seed: u64, count in 2..5usize) {
        let (problem, step_rule) = (tangle(seed, 30, 14), StepRule { steps: 150, stride: Some(0.1), blend: 0.03, patience: 10 });
        let (mut relaxation, goal, sites) = (Relaxation::new(&problem, Keeping::default()), brute_force(&problem, count), Vec::from_iter(0..14));
        for _ in 0..3 {
            let rows = relaxation.rows(&problem);
            let usage = relaxation.improve_core(&rows, &sites, count, goal, step_rule, &mut 0);
            let certificate = relaxation.certify(&rows, count);
            for chosen in subsets(14, count) {
                let value = problem.value(chosen.clone());
                prop_assert!(chosen.iter().all(|&site| value <= certificate.bound_with(site)));
            }
            relaxation.renew_cuts(&problem, &usage, 20, &mut 0);
        }
    }

    #[test]
    fn a_gap_is_kept_and_its_bound_is_true(seed: u64, gap in 0.01..0.2f64, base in 0.0..20.0f64) {
        let problem = tangle(seed, 40, 16);
        let outcome = solve(Task { gap, base, ..task(&problem, 4, Method::Full) }, &mut |_| ()).unwrap();
        prop_assert!(outcome.bound >= brute_force(&problem, 4) && outcome.bound - outcome.value <= gap * (base + outcome.bound));
    }

    #[test]
    fn the_tree_alone_finds_the_optimum(seed: u64, items in 1..60usize, count in 1..6usize, is_graded: bool) {
        let problem = instance(seed, items, 18, is_graded);
        prop_assert!(brute_force(&problem, count) - tree_alone(root(&problem), &problem, count) < Resolution::of(&problem).step * 0.999);
    }

    #[test]
    fn the_branches_of_any_split_hold_an_optimum(seed: u64, count in 2..5usize, width in 1..=4usize, is_tangled: bool) {
        let problem = if is_tangled { tangle(seed, 40, 14) } else { instance(seed - seed % 6, 40, 14, false) };
        let (node, split) = (root(&problem), Vec::from_iter(0..width));
        let takes = (0..width).map(|position| node.taking(&split[position..=position], &split[..position]));
        let values = takes.chain([node.dropping(&split)]).map(|branch| tree_alone(branch, &problem, count));
        prop_assert_eq!(values.fold(0.0, f64::max), brute_force(&problem, count));
    }

    #[test]
    fn a_goal_is_reached_or_ruled_out(seed: u64, count in 1..5usize, share in 0.7..1.3f64) {
        let problem = instance(seed, 40, 16, false);
        let (optimum, goal) = (brute_force(&problem, count), share * brute_force(&problem, count));
        let outcome = solve(Task { goal: Some(goal), ..task(&problem, count, Method::Full) }, &mut |_| ()).unwrap();
        prop_assert_eq!((outcome.value >= goal, outcome.bound < goal), (optimum >= goal, optimum < goal));
        prop_assert!(outcome.bound >= optimum * (1.0 - 1e-9));
    }

    #[test]
    fn swaps_foretell_their_outcome(seed: u64, is_graded: bool, moves in prop::collection::vec((0..4usize, 0..20usize), 30)) {
        let mut swaps = Swaps::new(instance(seed, 50, 20, is_graded), 4);
        for (slot, site) in moves {
            let foretold = swaps.value() + i64::from(swaps.change(slot, site));
            swaps.put(&[(slot, Some(site))]);
            prop_assert_eq!(swaps.value(), foretold);
        }
    }

    #[test]
    fn blocks_sum_as_a_plain_loop_does(seed: u64, sites in 1..70usize) {
        let problem = instance(seed, 60, sites, false);
        let (values, mut sums) = (Vec::from_iter((0..60u8).map(f32::from)), vec![0.0; sites.next_multiple_of(LANES)]);
        Blocks::of(&problem).sum(&values, &mut sums);
        prop_assert!(problem.sites().all(|site| sums[site] == problem.items(site).iter().sum::<u32>() as f32));
    }
}

proptest! {
    #![proptest_config(seeded(cases(60, 200)))]

    #[test]
    fn agrees_with_plain_highs_beyond_brute_force(seed: u64, items in 80..160usize, count in 5..14usize) {
        let problem = instance(seed, items, 220, false);
        let plain = solve(task(&problem, count, Method::Plain), &mut |_| ()).unwrap();
        assert_solves(task(&problem, count, Method::Full), plain.value);
        // From a start, heavy items are capped.
        let start = search(task(&problem, count, Method::Limited(0))).sites.unwrap();
        assert_solves(Task { start: &start, ..task(&problem, count, Method::Full) }, plain.value);
    }
}

/// The worked example of Cocking's article.
#[test]
fn places_one_facility_as_the_article_does() {
    const CAP: f64 = 10.0;
    let demands = [100.0, 80.0, 70.0, 40.0];
    let distances =
        [[0.0, 6.0, 9.0, 4.0], [6.0, 0.0, 8.0, 7.0], [9.0, 8.0, 0.0, 5.0], [4.0, 7.0, 5.0, 0.0]];
    let mut problem = Problem::graded(demands.map(|demand| demand * CAP).into());
    for from_site in distances {
        problem.push_site((0..4).map(|town| (town, demands[town] * (CAP - from_site[town]))));
    }
    let cost = |value: f64| 290.0 * CAP - value;
    assert_eq!(
        [0, 1, 2, 3].map(|site| cost(problem.value([site]))),
        [1270.0, 1440.0, 1740.0, 1310.0]
    );
    let outcome = solve(task(&problem, 1, Method::Full), &mut |_| ()).unwrap();
    assert_eq!((outcome.sites, cost(outcome.bound)), (Some(vec![0]), 1270.0));
}

#[test]
fn with_no_time_there_is_still_a_choice_and_a_true_bound() {
    let problem = instance(6, 150, 220, false);
    let optimum = solve(task(&problem, 8, Method::Full), &mut |_| ()).unwrap().value;
    let budget = &Budget::endless().share(0.0);
    let hurried = solve(Task { budget, ..task(&problem, 8, Method::Full) }, &mut |_| ()).unwrap();
    assert!(
        hurried.value > 0.8 * optimum && hurried.bound > optimum && budget.has_cut_work(),
        "{hurried:?}"
    );
}

#[test]
fn a_cut_closes_what_three_half_sites_cover() {
    let mut problem = Problem::covering(vec![1.0; 6]);
    for pair in [[0, 1], [1, 2], [0, 2], [3, 4], [4, 5], [3, 5]] {
        problem.push_site(pair.map(|item| (item, 0.0)));
    }
    let (mut relaxation, step_rule) = (
        Relaxation::new(&problem, Keeping::default()),
        StepRule { steps: 500, stride: Some(0.1), blend: 0.02, patience: 20 },
    );
    let bounds = [(); 2].map(|()| {
        let rows = relaxation.rows(&problem);
        relaxation.improve(&rows, 3, 5.0, step_rule, &mut 0);
        let bound = relaxation.certify(&rows, 3).bound;
        relaxation.renew_cuts(&problem, &[0.5; 6], 9, &mut 0);
        bound
    });
    assert!(bounds[0] >= 6.0 && (5.0..5.5).contains(&bounds[1]), "{bounds:?}");
}

#[test]
fn any_number_of_threads_proves_the_same_choice_as_plain_highs_values_it() {
    let mut nodes = 0;
    for seed in 0..12 {
        let problem = tangle(seed, 60, 45);
        let [plain, one, four] =
            [(1, Method::Plain), (1, Method::Full), (4, Method::Full)].map(|(threads, method)| {
                on_threads(threads, || solve(task(&problem, 5, method), &mut |_| ()).unwrap())
            });
        assert_eq!(
            (one.value, one.bound, &one.sites, one.tally.nodes),
            (plain.value, plain.value, &four.sites, four.tally.nodes)
        );
        assert_eq!(tree_alone(root(&problem), &problem, 5), plain.value);
        assert!(one.tally.given_to_highs >= Some(10));
        nodes += one.tally.nodes;
    }
    assert!(nodes > 100, "these cases no longer reach the tree: {nodes}");
}

#[test]
fn highs_catches_a_wrong_bound() {
    let mut problem = Problem::covering(vec![1.0; 5]);
    for items in [&[0][..], &[1, 2], &[0, 3], &[4]] {
        problem.push_site(items.iter().map(|&item| (item, 0.0)));
    }
    let mut ignore = |_: &Solution| ();
    let mut best = Incumbent::new(
        Task { start: &[0, 1], bound: 3.0, ..task(&problem, 2, Method::Full) },
        &mut ignore,
    );
    assert!(best.is_closed());
    super::audit::challenge(&mut best).unwrap();
    let outcome = best.conclude();
    assert_eq!(
        (outcome.sites, outcome.bound, outcome.is_refuted, outcome.is_closed),
        (Some(vec![1, 2]), 5.0, true, false)
    );
}
