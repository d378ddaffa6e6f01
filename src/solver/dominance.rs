//! Drops the sites of a covering problem that another site makes needless.

use std::cmp::Reverse;
use std::ops::Range;

use super::problem::Problem;

/// The sites whose items are not all covered by one other site, in their given order. Of equal
/// sites the first stays.
///
/// Sound only while any site can stand in for any other: not under spacing rules, and not for
/// graded problems.
pub fn undominated(problem: &Problem) -> Vec<usize> {
    let mut largest_first: Vec<usize> = problem.sites().collect();
    largest_first.sort_by_key(|&site| Reverse(problem.items(site).len()));

    let mut kept: Vec<(Signature, usize)> = Vec::new();
    let mut kept_by_item = ListsByItem::with_room_for(problem);
    for site in largest_first {
        let items = problem.items(site);
        // A site that dominates this one covers its rarest item too.
        let Some(rivals) =
            items.iter().map(|&item| kept_by_item.of(item)).min_by_key(|rivals| rivals.len())
        else {
            continue;
        };
        let signature = Signature::of(items);
        let is_dominated =
            rivals.iter().rev().map(|&rival| &kept[rival as usize]).any(|(theirs, rival)| {
                signature.fits_in(theirs)
                    && items.iter().all(|item| problem.items(*rival).binary_search(item).is_ok())
            });
        if !is_dominated {
            items.iter().for_each(|&item| kept_by_item.push(item, kept.len() as u32));
            kept.push((signature, site));
        }
    }
    let mut sites: Vec<usize> = kept.into_iter().map(|(_, site)| site).collect();
    sites.sort_unstable();
    sites
}

/// A growing list for each item. They share one allocation, because the branching makes them anew
/// at every node.
struct ListsByItem {
    spans: Vec<Range<usize>>,
    values: Vec<u32>,
}

impl ListsByItem {
    /// Each list can hold a value for every site that covers its item.
    fn with_room_for(problem: &Problem) -> Self {
        let starts = problem
            .server_counts()
            .into_iter()
            .scan(0, |next, room| Some(std::mem::replace(next, *next + room)));
        Self {
            spans: starts.map(|start| start..start).collect(),
            values: vec![0; problem.pair_count()],
        }
    }

    fn of(&self, item: u32) -> &[u32] {
        &self.values[self.spans[item as usize].clone()]
    }

    fn push(&mut self, item: u32, value: u32) {
        let span = &mut self.spans[item as usize];
        self.values[span.end] = value;
        span.end += 1;
    }
}

/// A set of items folded into 256 bits. A subset's signature fits in its superset's.
struct Signature([u64; 4]);

impl Signature {
    fn of(items: &[u32]) -> Self {
        let mut words = [0; 4];
        items.iter().for_each(|&item| words[item as usize / 64 % 4] |= 1 << (item % 64));
        Self(words)
    }

    fn fits_in(&self, other: &Self) -> bool {
        self.0.iter().zip(other.0).fold(0, |stray, (ours, theirs)| stray | (ours & !theirs)) == 0
    }
}
