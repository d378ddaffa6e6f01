//! First guides: good ones, quickly, without proof. They start the full solve, and are all that a
//! trial gets.

use super::greedy::regrow;
use super::methods::search;
use super::model::Model;
use super::plan::{Effort, Plan};
use super::progress::{Shared, Technique};
use crate::budget::Budget;
use crate::color::Lab;
use crate::solver::MILLI;

/// Enough to settle a greedy guide.
pub const BRIEF_WORK: u64 = 2 * MILLI;

/// Makes guides for one count after another, each starting from the one before.
pub struct Drafts<'a> {
    pub plan: &'a Plan<'a>,
    /// Without one, a guide is sketched.
    pub model: Option<Model>,
    previous: Vec<Lab>,
    /// How much searching each guide gets.
    work: u64,
}

impl<'a> Drafts<'a> {
    pub fn new(plan: &'a Plan, model: Option<Model>, work: u64) -> Self {
        Self { plan, model, previous: plan.instance.fixed.clone(), work }
    }

    /// Gives the tracker a first guide for each of the `counts`, which rise. The main one may take
    /// all of the `budget`, and the others a part.
    pub fn offer(&mut self, counts: &[usize], tracker: &Shared, budget: &Budget) {
        let (main, for_others) = (tracker.lock().answer().count, budget.share(0.25));
        for &count in counts {
            let guide = if count == main {
                self.next(count, budget)
            } else {
                self.next_or_grown(count, &for_others)
            };
            let Some(guide) = guide else { continue };
            tracker.lock().offer_first(guide.clone());
            // It suits the picker already, and must not give way to one that only scores more.
            if self.plan.climbs_freely() {
                let worth = self.plan.worth(&guide);
                tracker.lock().offer_touched(guide, worth, vec![Technique::Ascent]);
            }
        }
    }

    /// Once the budget is spent it only adds tabs, since even a search that ends at once takes a
    /// while to set up.
    pub fn next_or_grown(&mut self, count: usize, budget: &Budget) -> Option<Vec<Lab>> {
        if self.previous.len() > count || !budget.is_spent() {
            return self.next(count, budget);
        }
        self.previous = regrow(&self.plan.instance, &self.previous, count)?;
        Some(self.previous.clone())
    }

    /// `None` if no guide that keeps the spacing turned up.
    pub fn next(&mut self, count: usize, budget: &Budget) -> Option<Vec<Lab>> {
        let instance = &self.plan.instance;
        let smaller = if self.previous.len() > count { &instance.fixed } else { &self.previous };
        if let Some(model) = &mut self.model {
            self.previous = search(instance, model, smaller, count, self.work, budget)?;
        } else {
            self.previous = regrow(instance, smaller, count)?;
            self.plan.finish(&mut self.previous, Effort::Draft, budget);
        }
        Some(self.previous.clone())
    }
}
