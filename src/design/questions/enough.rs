//! The fewest tabs that are expected to match a share of new patients.

use crate::design::plan::Plan;

use crate::design::progress::{Answer, Estimates, Records};
use crate::design::validation::straightened;
use crate::fault::{Code, Fault, Remedy, counted, rounded_down};
use crate::shade::Errors;

/// The first counts of free tabs to be tested.
const LADDER: [usize; 3] = [6, 12, 24];
/// So many counts between one that is too few and one that is enough are all tested at once.
const NARROW_GAP: usize = 4;

pub struct Enough<'a> {
    pub plan: &'a Plan<'a>,
    pub percent: f64,
    pub advice: &'a str,
}

/// A count of tabs, and its figure for new patients.
type Figure = (usize, f64);

impl Enough<'_> {
    /// The fewest tabs that reach the percentage, or failing that the best. The count below stands
    /// beside it.
    pub fn answer(&self, records: &Records) -> Answer {
        let best = || figures(records).min_by(|one, two| two.1.total_cmp(&one.1));
        let largest = records
            .iter()
            .rfind(|(_, record)| record.best().guide.is_some())
            .map_or(0, |(&count, _)| count);
        let count = self.first_enough(records).or_else(best).map_or(largest, |(count, _)| count);
        let below = figures(records).map(|(other, _)| other).filter(|other| other + 1 == count);
        Answer {
            count,
            is_enough: true,
            fewest_possible: None,
            curve: below.chain([count]).collect(),
        }
    }

    /// The counts to test next: twice as many tabs until they are enough, and then those around the
    /// likely answer.
    pub fn next_counts(&self, records: &Records) -> Vec<usize> {
        let (least, most) = (*self.plan.possible.start(), *self.plan.possible.end());
        let tested =
            || records.iter().filter(|(_, record)| record.is_tested).map(|(&count, _)| count);
        let Some((enough, high)) = self.first_enough(records) else {
            let Some(largest) = tested().next_back() else {
                return LADDER.map(|free| (least - 1 + free).min(most)).into();
            };
            // Each doubling gains less than the one before. One that cannot be enough is not worth
            // a round of its own.
            let last = Vec::from_iter(
                figures(records)
                    .filter(|&(count, _)| 2 * count >= largest)
                    .map(|(_, percent)| percent),
            );
            let may_do = last
                .first()
                .zip(last.last())
                .is_none_or(|(half, whole)| 2.0 * whole - half >= self.percent);
            return vec![if may_do && 3 * largest <= most { 2 * largest } else { most }];
        };
        let too_few = tested().rfind(|&count| count < enough).unwrap_or(least - 1);
        if enough - too_few <= NARROW_GAP + 1 {
            return (too_few + 1..enough).collect();
        }
        let low = figures(records)
            .find(|&(count, _)| count == too_few)
            .map_or(0.0, |(_, percent)| percent);
        let [low, wanted, high] = [low, self.percent, high]
            .map(|percent| straightened((percent / 100.0).clamp(1e-3, 0.999)));
        let guess =
            too_few as f64 * (enough as f64 / too_few as f64).powf((wanted - low) / (high - low));
        let guess = (guess.round() as usize).clamp(too_few + 2, enough - 2);
        (guess - 1..=guess + 1).collect()
    }

    pub fn refuse_if_out_of_reach(&self, records: &Records) -> Result<(), Fault> {
        let (most, count) = (*self.plan.possible.end(), self.answer(records).count);
        let has_tried_most = records.get(&most).is_some_and(|record| record.is_tested);
        let best = records.get(&count).and_then(|record| Some(&record.forecast.as_ref()?.finished));
        // A rough figure refuses nothing that its interval allows.
        let falls_short = |best: &&Estimates| {
            let figure = &best.in_the_end;
            self.percent > if figure.is_rough { figure.high } else { figure.percent }
        };
        let Some(best) = best.filter(|_| has_tried_most).filter(falls_short) else { return Ok(()) };
        let why = format!(
            "no guide of up to {} was found that is expected to match {}% of new patients' teeth. \
             The most was {:.1}%, with {}. {}",
            counted(most, "tab", "tabs"),
            self.percent,
            rounded_down(best.in_the_end.percent, 1),
            counted(count, "tab", "tabs"),
            obstacle(best, self.plan.basis.errors, self.advice),
        );
        let fault = Code::NoGuideFound.because(why).at_pointer("/expected_percent");
        Err(match self.plan.basis.errors.picking_error.filter(|&error| error > 0.0) {
            Some(_) => fault.advising(
                "Set `picked_by` to instrument, without a `picking_error`, to ask for that.",
                [Remedy::one_of("picked_by", ["instrument"])],
            ),
            None => fault,
        })
    }

    fn first_enough(&self, records: &Records) -> Option<Figure> {
        figures(records).find(|&(_, percent)| percent >= self.percent)
    }
}

fn figures(records: &Records) -> impl Iterator<Item = Figure> {
    let with_guides = records.iter().filter(|(_, record)| record.best().guide.is_some());
    with_guides.filter_map(|(&count, record)| {
        Some((count, record.forecast.as_ref()?.finished.in_the_end.percent))
    })
}

/// Names the step that loses the most.
fn obstacle(best: &Estimates, errors: Errors, cure: &str) -> String {
    let (exact, in_the_end) = (best.exact.percent, best.in_the_end.percent);
    let as_made = if errors.kiln().is_some() { best.as_made.percent } else { exact };
    let (by_teeth, by_kiln, by_eye) = (100.0 - exact, exact - as_made, as_made - in_the_end);
    if by_eye > by_teeth.max(by_kiln) {
        let who = if errors.picking_error.is_some() {
            "Picking by eye"
        } else {
            "The instrument's error"
        };
        return format!(
            "{who} holds it down: with the nearest tab always picked, it would be {as_made:.0}%."
        );
    }
    if by_kiln > by_teeth {
        return format!(
            "The miss of fired tabs holds it down: with exact tabs and picks, it would be \
             {exact:.0}%."
        );
    }

    format!(
        "It is held down by new teeth that lie beyond every tab, which are {by_teeth:.1}% even \
         with exact tabs. {cure} or a wider `threshold` may raise it."
    )
}
