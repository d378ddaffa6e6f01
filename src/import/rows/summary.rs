//! Finds the rows that sum up other rows. Its label must suggest one, and its numbers bear
//! that out. Among many teeth, some equal a mean of others by chance.

use std::cell::OnceCell;
use std::collections::{BTreeMap, HashMap};

use super::entry::{Entry, LABEL_COLUMNS, Mark};

use crate::import::statistic::{Statistic, Values, is_small};

/// A mean may be given to one decimal.
const MEAN_ROUNDING: f64 = 0.051;
/// So many teeth may have been added below the range that a formula names.
const MOST_ADDED: usize = 10;
/// A mark that has failed this much more often than it has held is an ordinary label, such as `Max`
/// for the maxilla.
const STRIKES: usize = 4;
const MOST_GROUPS: usize = 10;
/// These bound the work: the rows in a block, and the searches through the whole table.
const LONGEST_BLOCK: usize = 1000;
const MOST_WIDE_SEARCHES: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Finding {
    Summary,

    /// It is called a mean in place of a name, and its numbers are not that.
    OnlyNamed,
}

/// Positions among the entries.
type Rows = Vec<usize>;

/// What was found about each entry.
pub fn find(entries: &[Entry]) -> Vec<Option<Finding>> {
    let mut search = SummarySearch { entries, ..SummarySearch::default() };
    for at in 0..entries.len() {
        search.judge(at);
    }
    // A word that teeth carry as often as summaries do has held by chance.
    for tally in search.tallies.values().filter(|tally| tally.held.len() <= tally.failed) {
        tally.held.iter().for_each(|&at| search.findings[at] = None);
    }
    search.findings
}

#[derive(Default)]
struct SummarySearch<'a> {
    entries: &'a [Entry<'a>],

    findings: Vec<Option<Finding>>,
    /// The rows so far that are no summaries, and how many of them stand above the last summary.
    teeth: Rows,
    block_start: usize,
    /// The first summary after each block.
    means: Rows,
    /// What the row above sums up, if it is a summary.
    summed_up: Option<Rows>,
    tallies: HashMap<Mark, Votes>,
    wide_searches: usize,
    groups: OnceCell<Vec<Rows>>,
}

#[derive(Default)]
struct Votes {
    held: Rows,
    failed: usize,
}

impl SummarySearch<'_> {
    fn judge(&mut self, at: usize) {
        let summed_up = self.by_mark(at);
        if summed_up.is_some() {
            self.means.extend(self.summed_up.is_none().then_some(at));
            self.block_start = self.teeth.len();
            self.findings.push(Some(Finding::Summary));
        } else {
            self.findings.push(self.doubt(at));
            self.teeth.push(at);
        }
        self.summed_up = summed_up;
    }

    fn by_mark(&mut self, at: usize) -> Option<Rows> {
        for &mark in &self.entries[at].marks {
            if self
                .tallies
                .get(&mark)
                .is_some_and(|tally| tally.failed >= tally.held.len() + STRIKES)
            {
                continue;
            }
            let mut found =
                self.blocks_beside(at).into_iter().find(|rows| self.bears_out(at, mark, rows));
            if found.is_none() && self.wide_searches < MOST_WIDE_SEARCHES {
                self.wide_searches += 1;
                found = self.wide_sets(at, mark).find(|rows| self.bears_out(at, mark, rows));
            }
            let tally = self.tallies.entry(mark).or_default();
            if found.is_some() {
                // Within a run of summaries, none holds by chance.
                tally.held.extend((found != self.summed_up).then_some(at));
                return found;
            }
            tally.failed += 1;
        }
        None
    }

    fn doubt(&self, at: usize) -> Option<Finding> {
        let follows_doubt = self.findings.last().is_some_and(Option::is_some);
        let is_named = |mark: &Mark| {
            let Mark::Word { statistic, column, in_place_of_name: true } = *mark else {
                return false;
            };
            // MW may be someone's initials.
            follows_doubt
                || statistic == Statistic::Mean && self.entries[at].row.cell(column) != "MW"
        };
        self.entries[at].marks.iter().any(is_named).then_some(Finding::OnlyNamed)
    }

    /// A summary differs in its label from the rows that it sums up, unless it follows another.
    fn bears_out(&self, at: usize, mark: Mark, rows: &[usize]) -> bool {
        let is_apart = self.summed_up.as_deref() == Some(rows)
            || rows.iter().all(|&row| !self.entries[row].marks.contains(&mark));
        let fewest = if mark == Mark::Unlabelled { 2 } else { 1 };
        // The sheet may show its teeth with fewer digits than it reckons with.
        let of_teeth = rows
            .iter()
            .map(|&row| self.entries[row].rounding() / 2.0)
            .fold(MEAN_ROUNDING, f64::min);
        let tolerance = self.entries[at].rounding().max(of_teeth);
        let Some(color) = self.entries[at].color() else { return false };
        let values: Vec<Values> = rows.iter().map(|&row| self.entries[row].values).collect();
        let holds = |statistic: Statistic| statistic.is_held(color, &values, tolerance);
        is_apart && rows.len() >= fewest && mark.statistics().into_iter().any(holds)
    }

    /// The rows since the last summary, gap or change of a label, and those below up to the next
    /// summary.
    fn blocks_beside(&self, at: usize) -> Vec<Rows> {
        let above = &self.teeth[self.teeth.len().saturating_sub(LONGEST_BLOCK)..];
        let row = |at: &usize| self.entries[*at].row;
        let mut blocks = Vec::from_iter(self.summed_up.clone());
        blocks.push(
            self.teeth[self.block_start..].iter().rev().take(LONGEST_BLOCK).copied().collect(),
        );
        blocks.extend(
            above
                .chunk_by(|one, next| row(one).number + 1 == row(next).number)
                .next_back()
                .map(Rows::from),
        );
        for column in 0..LABEL_COLUMNS {
            // A label may stand in the first of its rows only.
            let continues = |one: &usize, next: &usize| {
                ["", row(one).cell(column)].contains(&row(next).cell(column))
            };
            blocks.extend(above.chunk_by(continues).next_back().map(Rows::from));
        }
        let below = (at + 1..self.entries.len())
            .take(LONGEST_BLOCK)
            .skip_while(|&row| self.is_set_apart(row));
        blocks.push(below.take_while(|&row| !self.is_set_apart(row)).collect());
        blocks
    }

    /// All rows above, the means above, and the groups of the whole table.
    fn wide_sets(&self, at: usize, mark: Mark) -> impl Iterator<Item = Rows> {
        let is_other = move |&row: &usize| row != at && !self.entries[row].marks.contains(&mark);
        let groups =
            self.groups().iter().map(move |rows| rows.iter().copied().filter(is_other).collect());
        let block = &self.teeth[self.block_start..];
        let most_added =
            if mark.is_in_place_of_name() { MOST_ADDED.min(block.len() / 2) } else { 0 };
        let ranges = (0..=most_added).map(move |added| block[..block.len() - added].into());
        ranges.chain([self.teeth.clone(), self.means.clone(), (0..at).collect()]).chain(groups)
    }

    /// All rows that may be teeth, and those that share a value in a column of few values.
    fn groups(&self) -> &[Rows] {
        self.groups.get_or_init(|| {
            let all: Rows =
                (0..self.entries.len()).filter(|&row| !self.is_set_apart(row)).collect();
            let mut groups: Vec<Rows> = (0..LABEL_COLUMNS)
                .filter_map(|column| self.divide(&all, column))
                .flatten()
                .collect();
            groups.retain(|group| group.len() < all.len());
            groups.push(all);
            groups
        })
    }

    fn divide(&self, rows: &[usize], column: usize) -> Option<Vec<Rows>> {
        let mut groups = BTreeMap::<&str, Rows>::new();
        for &row in rows {
            groups.entry(self.entries[row].row.cell(column)).or_default().push(row);
            if groups.len() > MOST_GROUPS {
                return None;
            }
        }
        Some(groups.into_values().collect())
    }

    fn is_set_apart(&self, at: usize) -> bool {
        let entry = &self.entries[at];
        entry.marks.iter().any(|mark| mark.is_in_place_of_name())
            || entry.color().is_some_and(is_small)
    }
}
