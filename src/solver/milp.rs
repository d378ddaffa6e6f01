//! The problem as a mixed-integer linear program.
//!
//! The maximal covering model, from Cocking, "Finding an Optimal Tooth Color Match", ACM Crossroads
//! 14.3:
//!
//! ```text
//! maximize   Σ w(i)·x(i)
//! such that  x(i) ≤ Σ z(j) over the sites j that cover i     for every item i
//!            Σ z(j) = p                                      x, z binary
//! ```
//!
//! A graded problem has instead a share y(i, j) ≤ z(j) for each offer, with Σ y(i, j) ≤ 1 for every
//! item.

use std::ops::Range;

use super::problem::Problem;
use super::spacing::{Gap, GapRules};

/// A program to maximize over columns between 0 and 1. The first columns are the sites.
pub struct Milp {
    pub columns: Vec<Column>,
    pub rows: Vec<Constraint>,
}

pub struct Column {
    pub profit: f64,
    pub is_binary: bool,
}

/// `Σ coefficient · column ≤ limit`, or `= limit`.
pub struct Constraint {
    pub terms: Vec<(u32, f32)>,
    pub limit: f64,
    pub is_equality: bool,
}

impl Milp {
    /// The model for choosing `count` sites, or with `may_fall_short` at most that many.
    pub fn new(problem: &Problem, count: usize, may_fall_short: bool) -> Self {
        let columns = problem.sites().map(|_| Column { profit: 0.0, is_binary: true }).collect();
        let mut milp = Self { columns, rows: Vec::new() };
        let mut by_item = vec![Vec::new(); problem.weights().len()];
        for site in problem.sites() {
            for (item, benefit) in problem.offers(site) {
                if problem.is_graded() {
                    let share = milp.add_column(benefit, false);
                    milp.at_most(0.0, vec![(share, 1.0), (site as u32, -1.0)]);
                    by_item[item].push((share, 1.0));
                } else {
                    by_item[item].push((site as u32, -1.0));
                }
            }
        }
        for (mut terms, &weight) in by_item.into_iter().zip(problem.weights()) {
            if problem.is_graded() {
                milp.at_most(1.0, terms);
            } else {
                terms.push((milp.add_column(weight, true), 1.0));
                milp.at_most(0.0, terms);
            }
        }
        let terms = problem.sites().map(|site| (site as u32, 1.0)).collect();
        milp.rows.push(Constraint { terms, limit: count as f64, is_equality: !may_fall_short });
        milp
    }

    /// The best values of all columns, given which sites are chosen.
    pub fn complete(&self, chosen: &[bool]) -> Vec<f64> {
        let mut values: Vec<f64> = chosen.iter().map(|&is_chosen| f64::from(is_chosen)).collect();
        values.resize(self.columns.len(), 0.0);
        let mut room = Vec::new();
        let mut rows_of = vec![Vec::new(); self.columns.len()];
        for (number, row) in self.rows.iter().enumerate() {
            room.push(
                row.limit
                    - row
                        .terms
                        .iter()
                        .map(|&(c, k)| values[c as usize] * f64::from(k))
                        .sum::<f64>(),
            );
            row.terms.iter().for_each(|&(column, _)| rows_of[column as usize].push(number));
        }
        // The other columns have coefficient 1 wherever they stand, so the most profitable that fit
        // are best.
        let mut others: Vec<usize> = (chosen.len()..self.columns.len()).collect();
        others.sort_by(|&one, &two| self.columns[two].profit.total_cmp(&self.columns[one].profit));
        for column in others {
            if rows_of[column].iter().all(|&row| room[row] >= 1.0) {
                values[column] = 1.0;
                rows_of[column].iter().for_each(|&row| room[row] -= 1.0);
            }
        }
        values
    }

    /// Adds the rule that so many of these sites are chosen.
    pub fn with_at_least(mut self, least: usize, sites: Range<usize>) -> Self {
        if least > 0 {
            self.at_most(-(least as f64), sites.map(|site| (site as u32, -1.0)).collect());
        }
        self
    }

    /// Adds the spacing rules, where `sites` names the site of each column. Gives up beyond
    /// `most_terms` terms.
    pub fn with_spacing(
        mut self,
        spacing: &GapRules,
        sites: &[usize],
        count: usize,
        most_terms: usize,
    ) -> Option<Self> {
        let mut too_close = vec![Vec::new(); sites.len()];
        let mut terms = 0;
        let needs_neighbor = spacing.needs_neighbor && spacing.has_all_neighbors;
        let is_neighbor =
            |one: usize, two: usize| one != two && (spacing.gap)(one, two) == Gap::Neighborly;
        let is_alone = |place: usize| {
            needs_neighbor && !spacing.anchors.clone().any(|other| is_neighbor(place, other))
        };
        let neighbors = |place: usize| -> Vec<(u32, f32)> {
            (0..sites.len())
                .filter(|&other| is_neighbor(place, sites[other]))
                .map(|other| (other as u32, -1.0))
                .collect()
        };
        for (column, &site) in sites.iter().enumerate() {
            let clashes = |&other: &usize| {
                other != column && (spacing.gap)(site, sites[other]) == Gap::TooSmall
            };
            too_close[column] = (0..sites.len()).filter(clashes).collect();
            terms += too_close[column].len() / 2;
            if is_alone(site) {
                let mut row = neighbors(site);
                row.push((column as u32, 1.0));
                terms += row.len();
                self.at_most(0.0, row);
            }
            if terms > most_terms {
                return None;
            }
        }
        for anchor in spacing.anchors.clone().filter(|&anchor| is_alone(anchor)) {
            self.at_most(-1.0, neighbors(anchor));
        }
        self.forbid_pairs(&too_close, count);
        Some(self)
    }

    /// A row per pair would be huge and weak. Each site gets a clique of mutually clashing sites,
    /// which tightens the relaxation, and one row for its remaining clashes, which makes the model
    /// exact.
    fn forbid_pairs(&mut self, too_close: &[Vec<usize>], count: usize) {
        let clash = |one: usize, two: usize| too_close[one].binary_search(&two).is_ok();
        let mut cliques = std::collections::BTreeSet::new();
        let mut is_rival = vec![false; too_close.len()];
        for (site, rivals) in too_close.iter().enumerate().filter(|(_, rivals)| !rivals.is_empty())
        {
            // Rivals that share the most rivals with the site lie nearest to it, and make the
            // largest clique.
            rivals.iter().for_each(|&rival| is_rival[rival] = true);
            let mut nearest_first = rivals.clone();
            nearest_first.sort_by_cached_key(|&rival| {
                let shared = too_close[rival].iter().filter(|&&other| is_rival[other]).count();
                too_close[rival].len() - 2 * shared + rivals.len()
            });
            rivals.iter().for_each(|&rival| is_rival[rival] = false);
            let mut clique = vec![site];
            for rival in nearest_first {
                if clique.iter().all(|&member| clash(member, rival)) {
                    clique.push(rival);
                }
            }
            clique.sort_unstable();
            let others = rivals
                .iter()
                .filter(|&&rival| rival > site && clique.binary_search(&rival).is_err());
            let mut terms: Vec<(u32, f32)> = others.map(|&rival| (rival as u32, 1.0)).collect();
            if !terms.is_empty() {
                let room = terms.len().min(count);
                terms.push((site as u32, room as f32));
                self.at_most(room as f64, terms);
            }
            cliques.insert(clique);
        }
        for clique in cliques {
            self.at_most(1.0, clique.into_iter().map(|site| (site as u32, 1.0)).collect());
        }
    }

    fn add_column(&mut self, profit: f64, is_binary: bool) -> u32 {
        self.columns.push(Column { profit, is_binary });
        self.columns.len() as u32 - 1
    }

    fn at_most(&mut self, limit: f64, terms: Vec<(u32, f32)>) {
        self.rows.push(Constraint { terms, limit, is_equality: false });
    }
}
