//! The sites that come nearest to displacing those of a choice.

use super::problem::Problem;

/// The `chosen` sites and, for each in turn, the best other to put in its place, until there are
/// `count`. Rising.
pub fn with_strongest(problem: &Problem, chosen: &[usize], count: usize) -> Vec<usize> {
    // A choice without sites has one slot, which holds nothing.
    let slots = chosen.len().max(1);
    // For each item: the best benefit, the second best, and the slot that gives the best.
    let mut served = vec![(0.0, 0.0f64, 0); problem.weights().len()];
    for (slot, &site) in chosen.iter().enumerate() {
        for (item, benefit) in problem.offers(site) {
            let (best, second, holder) = served[item];
            served[item] = if benefit > best {
                (benefit, best, slot)
            } else {
                (best, second.max(benefit), holder)
            };
        }
    }

    // Each site competes for the slot whose loss it makes up for most.
    let mut rivals = vec![Vec::new(); slots];
    let mut rescues = vec![0.0; slots];
    for site in problem.sites().filter(|site| !chosen.contains(site)) {
        let mut gain = 0.0;
        rescues.fill(0.0);
        for (item, benefit) in problem.offers(site) {
            let (best, second, slot) = served[item];
            gain += (benefit - best).max(0.0);
            rescues[slot] += (benefit.min(best) - second).max(0.0);
        }
        let slot =
            (0..slots).max_by(|&one, &two| rescues[one].total_cmp(&rescues[two])).unwrap_or(0);
        rivals[slot].push((gain + rescues[slot], site));
    }
    rivals.iter_mut().for_each(|rivals| rivals.sort_by(|one, two| two.0.total_cmp(&one.0)));

    let ranks =
        (0..count).flat_map(|rank| rivals.iter().filter_map(move |rivals| rivals.get(rank)));
    let mut sites: Vec<usize> = chosen
        .iter()
        .copied()
        .chain(ranks.map(|&(_, site)| site))
        .take(count.max(chosen.len()))
        .collect();
    sites.sort_unstable();
    sites
}
