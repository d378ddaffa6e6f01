//! A choice of sites that knows at all times what every swap would gain.
//!
//! The bookkeeping follows Resende and Werneck's fast swap search for facility location. Benefits
//! are scaled to integers, so that millions of updates leave no drift; callers score what they keep
//! on the problem itself.

use multiversion::multiversion;

use super::problem::Problem;

/// What all weights add up to once scaled.
const SCALED_TOTAL: f64 = (1u32 << 29) as f64;

pub struct Swaps {
    problem: Problem,
    scale: f64,
    /// For each item, the sites that serve it and, in a graded problem, their benefits.
    servers: Vec<Servers>,
    slots: Vec<Option<usize>>,
    /// For each item, the slots that serve it, greatest benefit first.
    holders: Vec<Vec<(i32, u32)>>,
    /// The assignment of each item that the three tables below reflect.
    booked: Vec<Assignment>,
    /// By site: what adding it would earn.
    gain: Vec<i32>,
    /// By slot: what emptying it would lose.
    loss: Vec<i32>,
    /// By slot and site: how much of that loss the site would make good.
    rescue: Vec<Vec<i32>>,
    value: i64,
    pub work: u64,
}

#[derive(Clone, Default)]
struct Servers {
    sites: Vec<u32>,
    benefits: Vec<i32>,
}

/// An item's best and second-best benefit, and the slot that gives the best.
#[derive(Clone, Copy, Default, PartialEq)]
struct Assignment {
    best: i32,
    second: i32,
    slot: u32,
}

impl Swaps {
    pub fn new(problem: Problem, count: usize) -> Self {
        let (items, sites) = (problem.weights().len(), problem.site_count());
        let scale = SCALED_TOTAL / problem.weights().iter().sum::<f64>();
        let reserve = |size| Servers { sites: Vec::with_capacity(size), benefits: Vec::new() };
        let mut servers: Vec<Servers> = problem.server_counts().into_iter().map(reserve).collect();
        let mut gain = vec![0; sites];
        for site in problem.sites() {
            for (item, benefit) in problem.offers(site) {
                gain[site] += scaled(benefit, scale);
                servers[item].sites.push(site as u32);
                if problem.is_graded() {
                    servers[item].benefits.push(scaled(benefit, scale));
                }
            }
        }
        Self {
            work: 3 * problem.pair_count() as u64,
            problem,
            scale,
            servers,
            slots: vec![None; count],
            holders: vec![Vec::new(); items],
            booked: vec![Assignment::default(); items],
            gain,
            loss: vec![0; count],
            rescue: vec![vec![0; sites]; count],
            value: 0,
        }
    }

    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    pub fn slots(&self) -> &[Option<usize>] {
        &self.slots
    }

    /// The choice's value on the integer scale.
    pub fn value(&self) -> i64 {
        self.value
    }

    /// What putting `site` in `slot` would gain.
    pub fn change(&self, slot: usize, site: usize) -> i32 {
        self.gain[site] + self.rescue[slot][site] - self.loss[slot]
    }

    /// The first site whose change, less its `fine` of zero or more, is greatest; and that amount.
    /// Few sites are worth asking for their fine.
    pub fn best_site(&self, slot: usize, mut fine: impl FnMut(usize) -> i64) -> (usize, i64) {
        const CHUNK: usize = 64;
        let mut best = (0, i64::MIN);
        let chunks = self.gain.chunks(CHUNK).zip(self.rescue[slot].chunks(CHUNK));
        for (first, (gains, rescues)) in (0..).step_by(CHUNK).zip(chunks) {
            if i64::from(greatest_sum(gains, rescues) - self.loss[slot]) <= best.1 {
                continue;
            }
            for site in first..first + gains.len() {
                let change = i64::from(self.change(slot, site));
                if change > best.1 {
                    best = std::cmp::max_by_key((site, change - fine(site)), best, |it| it.1);
                }
            }
        }
        best
    }

    /// The greatest change of any site.
    pub fn best_change(&self, slot: usize) -> i32 {
        greatest_sum(&self.gain, &self.rescue[slot]) - self.loss[slot]
    }

    /// Fills or empties slots. Items that end where they began cost nothing, so one call beats
    /// several.
    pub fn put(&mut self, moves: &[(usize, Option<usize>)]) {
        let mut touched = Vec::new();
        for &(slot, site) in moves {
            if let Some(old) = std::mem::replace(&mut self.slots[slot], site) {
                for &item in self.problem.items(old) {
                    self.holders[item as usize].retain(|&(_, holder)| holder != slot as u32);
                }
                touched.extend_from_slice(self.problem.items(old));
            }
            if let Some(new) = site {
                for (item, benefit) in self.problem.offers(new) {
                    let (holders, benefit) = (&mut self.holders[item], scaled(benefit, self.scale));
                    holders.insert(
                        holders.partition_point(|&(other, _)| other >= benefit),
                        (benefit, slot as u32),
                    );
                }
                touched.extend_from_slice(self.problem.items(new));
            }
        }
        self.work += 10 * touched.len() as u64;
        touched.into_iter().for_each(|item| self.rebook(item as usize));
    }

    fn rebook(&mut self, item: usize) {
        let now = match self.holders[item][..] {
            [] => Assignment::default(),
            [(best, slot)] => Assignment { best, second: 0, slot },
            [(best, _), (second, _), ..] if best == second => Assignment { best, second, slot: 0 },
            [(best, slot), (second, _), ..] => Assignment { best, second, slot },
        };
        let before = std::mem::replace(&mut self.booked[item], now);
        if before != now {
            self.book(item, before, -1);
            self.book(item, now, 1);
        }
    }

    /// Adds an item's part to the tables, or with `sign` −1 takes it out.
    fn book(&mut self, item: usize, Assignment { best, second, slot }: Assignment, sign: i32) {
        let Servers { sites, benefits } = &self.servers[item];
        let (gain, rescue) = (&mut self.gain[..], &mut self.rescue[slot as usize][..]);
        self.value += i64::from(sign * best);
        self.loss[slot as usize] += sign * (best - second);
        self.work += (sites.len() + benefits.len()) as u64;
        if self.problem.is_graded() {
            for (&site, &benefit) in sites.iter().zip(benefits) {
                gain[site as usize] += sign * (benefit - best).max(0);
                rescue[site as usize] += sign * (benefit.min(best) - second).max(0);
            }
        } else if second == 0 {
            let amount = sign * scaled(self.problem.weights()[item], self.scale);
            let table = if best == 0 { gain } else { rescue };
            sites.iter().for_each(|&site| table[site as usize] += amount);
        }
    }
}

fn scaled(benefit: f64, scale: f64) -> i32 {
    (benefit * scale) as i32 + 1
}

#[multiversion(targets("x86_64+avx2"))]
fn greatest_sum(left: &[i32], right: &[i32]) -> i32 {
    left.iter().zip(right).map(|(l, r)| l + r).fold(0, i32::max)
}
