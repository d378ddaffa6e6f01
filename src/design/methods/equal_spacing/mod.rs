//! Equally spaced tabs. An outer search moves the grid, and the covering model then chooses among
//! its points. Nothing is proved over all grids.

mod annealing;
mod judge;

use std::sync::Arc;

use self::annealing::Annealing;
use self::judge::Judge;
use super::exact::Exact;
use crate::budget::Budget;
use crate::color::Lab;
use crate::design::instance::Instance;
use crate::design::layout::Layout;
use crate::design::model::Model;
use crate::design::progress::Shared;
use crate::design::sites::Candidates;
use crate::shade::grid::are_one_piece;
use crate::threads;

/// Grids have many local optima. So many short searches start, and each round goes on with the best
/// of the one before, for longer and from a cooler stage.
const ROUNDS: usize = 5;
const SHRINKING: f64 = 2.5;
const FEWEST_SEARCHES: usize = 6;
const COOLEST_START: f64 = 0.7;
/// The moves of a first search, for each tab and for each of the grid's eight measures.
const FIRST_MOVES: usize = 30;
const MEASURES: usize = 8;
/// The first rounds judge by fewer points of the demand than the others.
const ROUGH_ROUNDS: usize = 3;
const ROUGH_POINTS: usize = 512;
const FINE_POINTS: usize = 4096;

/// The best grid of `count` tabs that turns up with about so much `work`. It does no worse than
/// the `start`, as far as the search can tell.
pub fn fit(
    instance: &Instance,
    count: usize,
    mut start: Option<Layout>,
    work: u64,
    budget: &Budget,
) -> Option<Layout> {
    let [rough, fine] = [ROUGH_POINTS, FINE_POINTS].map(|size| Judge::new(instance, size));
    let first_moves = FIRST_MOVES * (count + MEASURES);
    let work = (work as f64 / ROUNDS as f64).max(first_moves as f64 * rough.work_for(count));
    let moves = |judge: &Judge| (work / judge.work_for(count)) as usize;
    let starts = (moves(&rough) / first_moves).max(1);

    let (mut layouts, mut size) = (vec![None; starts], starts);
    for round in 0..ROUNDS {
        let judge = if round < ROUGH_ROUNDS { &rough } else { &fine };
        let budget = budget.share(1.0 / (ROUNDS - round) as f64);
        let from = COOLEST_START * round as f64 / (ROUNDS - 1) as f64;
        let each = moves(judge) / layouts.len().max(1);
        let search = |(rank, layout): (usize, Option<Layout>)| {
            if rank > 0 && layout.is_none() && budget.is_spent() {
                return None;
            }
            let mut annealing = Annealing::new(instance, judge, (rank * ROUNDS + round) as u64);
            let layout = layout.or_else(|| annealing.any_layout(count))?;
            Some(annealing.run(layout, from, budget.steps(each)))
        };
        let found = threads::map(layouts.into_iter().enumerate().collect(), search);
        let mut found = Vec::from_iter(found.into_iter().flatten());
        found.sort_by(|one, two| two.0.total_cmp(&one.0));
        size = ((size as f64 / SHRINKING) as usize).max(starts.min(FEWEST_SEARCHES));
        let best = found.into_iter().take(size).map(|(_, layout)| layout);
        layouts = best.chain(start.take()).map(Some).collect();
    }
    layouts.into_iter().next()?.map(Layout::counted_from_zero)
}

/// Lets the covering model choose among the points in and around a `layout`. `None` if its choice
/// is not in one piece.
pub fn choose(layout: &Layout, exact: Exact) -> Option<Layout> {
    let Exact { instance, tracker, count, budget, .. } = exact;
    let mut around = layout.clone();
    for _ in 0..2 {
        around.cells.extend(around.frontier());
    }
    let sites = around.tabs(&*instance.sites, instance.metric);
    let on_grid = Instance {
        sites: Arc::new(Candidates::new(sites.clone(), None)),
        is_equally_spaced: false,
        has_dominance: false,
        ..instance.clone()
    };
    let own = Shared::silent_about(&on_grid, count);
    let model = Model::shared(&on_grid, budget);
    Exact { instance: &on_grid, tracker: &own, ..exact }.solve(model.as_ref(), sites.get(..count));

    let mut own = own.lock();
    tracker.lock().credit(&own, count);
    let cell_of = |tab: &Lab| Some(around.cells[sites.iter().position(|site| site == tab)?]);
    let cells =
        own.record(count).best().guide.as_ref()?.iter().map(cell_of).collect::<Option<Vec<_>>>()?;
    are_one_piece(&cells).then(|| Layout { cells, ..around }.counted_from_zero())
}
