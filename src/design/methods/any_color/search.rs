//! Improves a guide off the lattice, and gives its tabs colors that can be written down.

use super::annealing::anneal;
use super::ball;
use super::medians::Medians;
use crate::budget::Budget;
use crate::color::{Frame, Lab};
use crate::design::instance::Instance;
use crate::score::Point;
use crate::threads;

/// The steps of a full search, and of the brief one in a polish.
const STEPS: usize = 3000;
const BRIEF_STEPS: usize = 100;
/// A step looks at every point, so with more than this many there are fewer steps.
const USUAL_POINTS: usize = 3000;
/// No instrument gives more.
const DECIMALS: i32 = 2;
const MOST_DECIMALS: i32 = 10;

/// A way to move the free tabs of a guide, given a seed and its steps.
pub type Improver = fn(&Instance, &mut [Lab], u64, &mut dyn Iterator<Item = f64>);

/// The outcomes of two searches. The old tabs of the `start` stay.
pub fn searches(
    instance: &Instance,
    improve: Improver,
    start: &[Lab],
    budget: &Budget,
) -> Vec<Vec<Lab>> {
    let (settled, steps) = (instance.keeping(start), scaled(STEPS, instance));
    let search = |seed: u64| {
        let share = if threads::share() == 1 && seed == 1 { 0.5 } else { 1.0 };
        let found = improved(&settled, improve, start, seed, budget.share(share).steps(steps));
        instance.with_old_first(&found)
    };
    threads::map(vec![1, 2], search)
}

pub fn polish(instance: &Instance, improve: Improver, guide: &mut [Lab], budget: &Budget) {
    let polished =
        improved(instance, improve, guide, 0, budget.steps(scaled(BRIEF_STEPS, instance)));
    if instance.score(&polished) >= instance.score(guide) {
        guide.copy_from_slice(&polished);
    }
}

fn scaled(steps: usize, instance: &Instance) -> usize {
    (steps * USUAL_POINTS / instance.demand.points.len()).clamp(steps / 20, steps)
}

fn improved(
    instance: &Instance,
    improve: Improver,
    start: &[Lab],
    seed: u64,
    mut steps: impl Iterator<Item = f64>,
) -> Vec<Lab> {
    let mut guide = start.to_vec();
    if guide.len() > instance.fixed.len() {
        improve(instance, &mut guide, seed, &mut steps);
    }
    guide
}

pub fn cover_more(
    instance: &Instance,
    guide: &mut [Lab],
    seed: u64,
    steps: &mut dyn Iterator<Item = f64>,
) {
    let matching = instance.simulator.matching;
    let mut open = instance.demand.points.clone();
    open.retain(|point| !matching.is_matched(point.color, &instance.fixed));
    if !open.is_empty() {
        anneal(
            &open,
            instance.metric,
            matching.threshold,
            &mut guide[instance.fixed.len()..],
            seed,
            steps,
        );
    }
    for tab in instance.fixed.len()..guide.len() {
        guide[tab] = centered(instance, guide, tab, &open);
    }
}

/// In the middle of what it covers, a tab has the most room for rounding and for a miss in the
/// kiln. It gets the fewest decimals with which it still covers all of that.
fn centered(instance: &Instance, guide: &[Lab], tab: usize, open: &[Point]) -> Lab {
    let (home, matching) = (guide[tab], instance.simulator.matching);
    let covered: Vec<Lab> = open
        .iter()
        .map(|point| point.color)
        .filter(|&color| matching.matches(color, home))
        .collect();
    let frame = Frame::at(home, instance.metric);
    let even: Vec<Lab> = covered.iter().map(|&color| frame.even(color)).collect();
    let center = ball::center(&even).map_or(home, |center| frame.true_color(center));
    let roundings = (DECIMALS..=MOST_DECIMALS)
        .flat_map(|decimals| [center, home].map(|color| color.rounded(decimals)));
    let mut distinct = roundings.filter(|&color| color == home || !guide.contains(&color));
    distinct
        .find(|&color| covered.iter().all(|&tooth| matching.matches(tooth, color)))
        .unwrap_or(home)
}

pub fn come_closer(
    instance: &Instance,
    guide: &mut [Lab],
    seed: u64,
    steps: &mut dyn Iterator<Item = f64>,
) {
    let placed =
        tab_on_every_color(instance, guide.len()).unwrap_or_else(|| instance.fixed.clone());
    guide[..placed.len()].copy_from_slice(&placed);
    for (tab, median) in
        medians(instance, guide, seed, steps).into_iter().enumerate().skip(placed.len())
    {
        guide[tab] =
            instance.spacing.next_site(&*instance.sites, &guide[..tab], median).unwrap_or(median);
    }
}

/// The fixed tabs and every other color that is served, if `count` tabs are enough for that. These
/// keep all their decimals, since rounding would be the whole of the mean.
fn tab_on_every_color(instance: &Instance, count: usize) -> Option<Vec<Lab>> {
    let mut tabs = instance.fixed.clone();
    for point in &instance.demand.points {
        if !tabs.contains(&point.color) {
            tabs.push(point.color);
        }
        if tabs.len() > count {
            return None;
        }
    }
    Some(tabs)
}

/// A guide with a low mean ΔE, whatever colors are allowed. Under CIEDE2000 it is sought where that
/// formula is nearly a straight distance.
pub fn medians(
    instance: &Instance,
    start: &[Lab],
    seed: u64,
    steps: impl Iterator<Item = f64>,
) -> Vec<Lab> {
    let (frame, fixed) =
        (Frame::at(instance.demand.center(), instance.metric), instance.fixed.len());
    let even = |point: &Point| Point { color: frame.even(point.color), ..*point };
    let points: Vec<Point> = instance.demand.points.iter().map(even).collect();
    let mut medians =
        Medians::new(&points, start.iter().map(|&tab| frame.even(tab)).collect(), fixed);
    medians.search(seed, steps);
    instance
        .fixed
        .iter()
        .copied()
        .chain(medians.tabs[fixed..].iter().map(|&tab| frame.true_color(tab)))
        .collect()
}
