//! What a lab should look at again before it trusts a guide's state.

use serde_json::json;

use super::next_move::WORTH_REMAKING;
use super::readings::FiredReading;
use super::slips::Slip;
use super::state::State;
use crate::fault::{Code, Fault, Remedy, list, quote};
use crate::warning::Warning;

/// Even in the mouth, we know of no instrument that errs by more.
const LIKELY_MOST_READING_ERROR: f64 = 2.5;
const UNTIL_CORRECTED: &str = "Until that firing is corrected, such a reading teaches nothing, and the mixing error \
         leaves it out.";

impl<'a> State<'a> {
    pub fn warnings(&self) -> Vec<Warning> {
        let mut warnings: Vec<Warning> = Vec::new();
        for firing in self.readings.chunk_by(|one, next| one.number == next.number) {
            warnings.extend(self.repeated(firing));
            warnings.extend(slips_in(firing));
        }
        warnings.extend(self.worse_remakes());
        warnings.extend(self.differing_repeats());
        warnings
    }

    /// About the tabs that are in the guide now, for as long as it is used.
    pub fn doubts(&self) -> Vec<Warning> {
        let names = list(self.doubted_tabs().map(quote), 16);
        let message = format!(
            "These readings may be slips in typing or in labelling, by the design's names: {names}."
        );
        Vec::from_iter((!names.is_empty()).then(|| Warning::new("doubtful_readings", message)))
    }

    /// Copies of a guide are mixed by its readings, so each doubted one must be corrected, or be
    /// among the `confirmed`.
    pub fn ask_about_slips(&self, confirmed: &[String]) -> Result<(), Fault> {
        let open = list(
            self.doubted_tabs().filter(|name| !confirmed.iter().any(|it| it == name)).map(quote),
            100,
        );
        if open.is_empty() {
            return Ok(());
        }
        let why = format!(
            "These readings may be slips in typing or in labelling: {open}. Correct their firing, \
             or fire them again."
        );
        let all = Vec::from_iter(self.doubted_tabs());
        let value = if all.iter().any(|name| name.contains(',')) {
            json!(all).to_string()
        } else {
            all.join(",")
        };
        let words = format!("If they are right, set `confirm_readings` to {value}.");
        Err(Code::ChoiceNeeded
            .because(why)
            .advising(&words, [Remedy::one_of("confirm_readings", [value])]))
    }

    /// A kept tab that no longer matches itself would give its name another meaning.
    fn doubted_tabs(&self) -> impl Iterator<Item = &str> {
        let has_strayed = |reading: &FiredReading| {
            reading.target.is_fixed && reading.delta_e > self.design.basis.matching.threshold
        };
        let current = self.targets.iter().filter_map(|target| self.current(target));
        current
            .filter(move |reading| reading.is_slip() || has_strayed(reading))
            .map(|reading| reading.target.name.as_str())
    }

    /// An earlier tab that came clearly closer than the one in the guide, whose miss matters.
    pub fn better_than(&self, current: &FiredReading) -> Option<&FiredReading<'a>> {
        let is_earlier = |other: &&FiredReading| {
            other.target.name == current.target.name && other.number < current.number
        };
        let earlier = self.readings.iter().filter(is_earlier).filter(|other| !other.is_slip());
        let best = earlier.min_by(|one, two| one.delta_e.total_cmp(&two.delta_e))?;
        let matters = !current.target.is_fixed
            && current.delta_e > self.design.basis.matching.visible() / 2.0;
        (matters
            && best.delta_e
                < current.delta_e - WORTH_REMAKING.max(self.instrument.error_in(current.measured)))
        .then_some(best)
    }

    fn differing_repeats(&self) -> Option<Warning> {
        let is_wide = |error: &f64| *error > LIKELY_MOST_READING_ERROR;
        let error = self.instrument.error.filter(is_wide)?;
        let mut wide = self
            .readings
            .iter()
            .filter(|it| it.measured.reading_error.as_ref().is_some_and(is_wide))
            .peekable();
        wide.peek()?;
        let message = format!(
            "Rows with one name were averaged, but they differ as if the instrument erred by ΔE \
             {error:.1}. See whether a name was mistyped: {}.",
            list(
                wide.map(|reading| format!(
                    "{} in firing {}",
                    quote(&reading.target.name),
                    reading.number
                )),
                8
            )
        );
        Some(Warning::new("repeats_differ", message))
    }

    fn worse_remakes(&self) -> Option<Warning> {
        let in_words = |current: &FiredReading| {
            let (name, better) = (quote(&current.target.name), self.better_than(current)?);
            Some(format!(
                "{name} misses by ΔE {:.2}, and by {:.2} in firing {}",
                current.delta_e, better.delta_e, better.number
            ))
        };
        let worse: Vec<String> =
            self.targets.iter().filter_map(|target| in_words(self.current(target)?)).collect();
        let message =
            format!("A remake came out worse: {}. You can keep the earlier tab.", worse.join("; "));
        (!worse.is_empty()).then(|| Warning::new("remake_worse", message))
    }

    /// No two firings agree in every digit. A list may well show the tabs that were kept again,
    /// beside the new ones.
    fn repeated(&self, firing: &[FiredReading]) -> Option<Warning> {
        let is_outdated = |reading: &FiredReading| {
            self.current(reading.target)
                .is_some_and(|it| it.measured.tab.color != reading.measured.tab.color)
        };
        let is_whole = firing.iter().all(FiredReading::is_repeat);
        let repeat = firing
            .iter()
            .find(|reading| reading.is_repeat() && (is_whole || is_outdated(reading)))?;
        let Some(Slip::Repeated(earlier)) = repeat.slip else { return None };
        let tab =
            if is_whole { String::new() } else { format!(" for {}", quote(&repeat.target.name)) };
        let message = format!(
            "Firing {} repeats the readings{tab} of firing {earlier}, and they count only there. \
             If it was entered twice, take it back. To mend a reading, correct firing {earlier}.",
            repeat.number
        );
        Some(Warning::new("repeated_firing", message))
    }
}

/// One warning for each kind.
fn slips_in(firing: &[FiredReading]) -> Vec<Warning> {
    let describe = |(position, reading): (usize, &FiredReading)| {
        let name = quote(&reading.target.name);
        match reading.slip? {
            Slip::Pasted => Some(("same_reading", name)),
            Slip::Swapped(other) if other > position => Some((
                "labels_swapped",
                format!("{name} and {}", quote(&firing[other].target.name)),
            )),
            Slip::Mislabelled => Some(("labels_swapped", name)),
            Slip::WrongSign(axis) => Some(("wrong_sign", format!("{axis} of {name}"))),
            Slip::Far => Some(("far_miss", format!("{name} by ΔE {:.0}", reading.delta_e))),
            Slip::Swapped(_) | Slip::Repeated(_) => None,
        }
    };
    let slips: Vec<(&str, String)> = firing.iter().enumerate().filter_map(describe).collect();
    let kinds = [
        ("same_reading", "one reading stands in several rows"),
        ("labels_swapped", "tabs lie near each other's targets, as if their labels were swapped"),
        ("wrong_sign", "a value seems to have the wrong sign"),
        ("far_miss", "a tab misses too far for an error of mixing"),
    ];
    let warning = |(code, finding): (&str, &str)| {
        let tabs =
            list(slips.iter().filter(|(kind, _)| *kind == code).map(|(_, tab)| tab.clone()), 8);
        let message =
            format!("In firing {}, {finding}: {tabs}. {UNTIL_CORRECTED}", firing[0].number);
        (!tabs.is_empty()).then(|| Warning::new(code, message))
    };
    kinds.into_iter().filter_map(warning).collect()
}
