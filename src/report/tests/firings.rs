//! Firings of a guide for synthetic teeth, in a simulated kiln that fires everything too dark.

use std::collections::BTreeMap;

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use serde_json::{Value, json};

use crate::color::{Lab, Scatter};
use crate::fault::{Code, Fault};
use crate::import::Dataset;
use crate::lab::{FiringStatus, Firings, Ledger, Measured, NewFiring, ToMix, Verdict, Weighed};
use crate::report::words::recipes;
use crate::report::{FinishedJob, Origin};
use crate::request::SiteSource;
use crate::shade::Tab;
use crate::synthetic::Population;
use crate::testing::{dataset, options, solve, teeth};

pub type Job = FinishedJob;

impl Job {
    pub fn solved(dataset: Dataset, fields: &Value) -> Self {
        let report = solve(&dataset.teeth, fields).unwrap();
        Self::new(Origin::default(), dataset, options(fields).unwrap(), report)
    }

    pub fn usual(tabs: usize) -> Self {
        let ceramics = json!([[92, 0, 6], [55, 8, 30], [80, 2, 38], [58, 1, 9]]);
        Self::solved(
            dataset(&Population::Clinic.sample(60, 1)),
            &json!({"tabs": tabs, "ceramics": ceramics, "recipe_step": 2}),
        )
    }

    pub fn unfired(&self) -> Firings<'_> {
        self.firings(None, Ledger::default()).unwrap()
    }

    /// Each tab this far from its target.
    pub fn off_target(&self, miss: Lab) -> Vec<Measured> {
        self.report.guide.tabs.iter().map(|tab| reading(&tab.name, tab.color + miss)).collect()
    }

    /// The lab does not say by which recipes.
    pub fn in_kiln(&self, due: &[ToMix]) -> Vec<Measured> {
        let palette = self.options.palette().unwrap();
        let fire = |due: &ToMix| {
            let parts = palette.mixture(&Weighed::all_of(&due.recipe)).unwrap();
            let color = parts
                .iter()
                .fold(DARKER * 3.0, |sum, &(at, part)| sum + palette.ceramics[at].color * part);
            reading(&due.name.to_lowercase(), color)
        };
        due.iter().map(fire).collect()
    }
}

pub const DARKER: Lab = Lab::new(-1.0, 0.0, 0.0);

pub fn reading(name: &str, color: Lab) -> Measured {
    Measured::new(Tab::new(Some(name.into()), color), None)
}

fn entry(id: usize, tabs: &[Measured], sheet: Option<usize>) -> NewFiring {
    NewFiring {
        id: id.to_string(),
        created_at: jiff::Timestamp::UNIX_EPOCH,
        tabs: tabs.into(),
        sheet,
    }
}

/// A firing's id is its number.
pub fn fire_by(
    firings: &mut Firings,
    tabs: &[Measured],
    sheet: Option<usize>,
) -> Result<FiringStatus, Fault> {
    firings.fire(entry(firings.ledger.firings.len() + 1, tabs, sheet))
}

pub fn fire(firings: &mut Firings, tabs: &[Measured]) -> FiringStatus {
    fire_by(firings, tabs, None).unwrap()
}

fn codes(status: &FiringStatus) -> Vec<&str> {
    status.check.warnings.iter().map(|warning| warning.code.as_str()).collect()
}

#[test]
fn fired_tabs_teach_the_unfired_and_the_advice_comes_to_an_end() {
    let job = Job::usual(4);
    let mut firings = job.unfired();
    let designed = firings.status().next_firing;
    let first = fire(&mut firings, &job.in_kiln(&designed[..3]));
    assert!(
        first
            .check
            .summary
            .starts_with("Remake every tab that was fired; 1 tab is still to be fired.")
    );
    assert_ne!(first.next_firing[3].recipe, designed[3].recipe);

    let mut last = fire_by(&mut firings, &job.in_kiln(&first.next_firing), Some(2)).unwrap();
    assert_eq!(last.firings[1].tabs[3].recipe, Some(Weighed::all_of(&first.next_firing[3].recipe)));
    assert_eq!((last.firings[1].sheet, last.next_sheet, codes(&last)), (2, 3, vec![]));
    while !last.next_firing.is_empty() && last.firings.len() < 5 {
        last = fire(&mut firings, &job.in_kiln(&last.next_firing));
    }
    assert!(
        last.check
            .tabs
            .iter()
            .all(|tab| tab.verdict == Verdict::Keep && tab.corrected_recipe.is_none())
    );
    assert!(
        (last.firings[0].mean_delta_e - 3.0).abs() < 1e-6 && last.firings[1].mean_delta_e < 1.5
    );
}

#[test]
fn a_stated_recipe_must_be_one_of_these_ceramics() {
    let job = Job::usual(4);
    let state = |words: &str| {
        let tab = Measured {
            recipe: Some(Weighed::parse_all(words).unwrap()),
            ..job.off_target(DARKER).remove(0)
        };
        fire_by(&mut job.unfired(), &[tab], None)
            .map(|mut status| status.check.tabs.remove(0).recipe)
    };
    let kept = state("33,3% ceramic 1+33.3% Ceramic 2 + 33.3 %ceramic 3").unwrap().unwrap();
    assert_eq!(recipes::in_words(&kept), "33% ceramic 1 + 34% ceramic 2 + 33% ceramic 3");
    for (words, why) in [
        ("100% pink+", "no ceramic \"pink+\""),
        ("60% ceramic 1 + 30% ceramic 2", "add up to 90"),
        ("50% ceramic 1 + 50% ceramic 1", "one percentage"),
    ] {
        let detail = state(words).unwrap_err().detail;
        assert!(detail.contains(why) && detail.contains("\"T1\""), "{detail}");
    }
}

#[test]
fn where_two_sheets_could_be_meant_the_lab_is_asked() {
    let job = Job::usual(4);
    let designed = job.unfired().status().next_firing;
    let rest = |sheet: Option<usize>| {
        let mut firings = job.unfired();
        fire(&mut firings, &job.in_kiln(&designed[..3]));
        fire_by(&mut firings, &job.in_kiln(&designed[3..]), sheet)
    };
    let stated = rest(Some(1)).unwrap();
    assert_eq!(
        (&stated.firings[1].tabs[0].recipe, codes(&stated)),
        (&Some(Weighed::all_of(&designed[3].recipe)), vec![])
    );
    assert_eq!(rest(Some(2)).unwrap().firings[1].sheet, 2);
    assert_eq!(rest(None).err().unwrap().advice.remedies[0].values, ["2", "1"]);
    assert!(
        [0, 3].into_iter().all(|it| rest(Some(it)).err().unwrap().detail.contains("from 1 to 2"))
    );
}

#[test]
fn a_mistyped_firing_that_is_entered_again_has_the_recipes_that_were_weighed() {
    let job = Job::usual(4);
    let mut firings = job.unfired();
    fire(&mut firings, &job.off_target(DARKER * 6.0));
    firings.ledger.take_back("1").unwrap();
    let question = fire_by(&mut firings, &job.off_target(DARKER), None).err().unwrap();
    assert_eq!(question.advice.remedies[0].values, ["1", "2"]);
    let again = fire_by(&mut firings, &job.off_target(DARKER), Some(1)).unwrap();
    assert_eq!((again.firings[0].sheet, again.next_sheet), (1, 3));
}

#[test]
fn a_worse_remake_is_pointed_out_and_the_earlier_tab_can_be_kept() {
    let job = Job::usual(4);
    let mut firings = job.unfired();
    fire(&mut firings, &job.off_target(DARKER));
    let worse = fire(&mut firings, &job.off_target(DARKER * 2.5)[..1]);
    assert_eq!((worse.check.tabs[0].better_firing, codes(&worse)), (Some(1), vec!["remake_worse"]));
    for (firing, miss) in [("1", 1.0), ("2", 2.5), ("1", 1.0)] {
        firings.ledger.keep(&firings.design, firing, &["t1".into()]).unwrap();
        assert!((firings.status().check.tabs[0].delta_e - miss).abs() < 1e-9);
    }
    assert!(
        firings
            .ledger
            .keep(&firings.design, "2", &["T2".into()])
            .unwrap_err()
            .detail
            .contains("no tab \"T2\"")
    );
    assert_eq!(fire(&mut firings, &job.off_target(DARKER * 0.2)[..1]).check.tabs[0].firing, 3);
}

#[test]
fn an_old_firing_that_is_entered_again_does_not_become_the_latest() {
    let job = Job::usual(4);
    let mut firings = job.unfired();
    fire(&mut firings, &job.off_target(DARKER * 3.0));
    let second = fire(&mut firings, &job.off_target(DARKER));
    let again = fire(&mut firings, &job.off_target(DARKER * 3.0));
    assert!(
        again.check.warnings[0].message.starts_with("Firing 3 repeats the readings of firing 1")
    );
    assert_eq!(
        (again.check.mixing_error, again.next_firing),
        (second.check.mixing_error, second.next_firing)
    );

    let mut retyped = job.off_target(DARKER * 3.0);
    retyped[0].tab.color.b += 0.1;
    assert_eq!(fire(&mut firings, &retyped).check.tabs[0].firing, 2);
}

#[test]
fn a_remake_that_differs_in_one_value_counts_beside_the_kept_tabs() {
    let job = Job::usual(4);
    let (mut firings, mut tabs) = (job.unfired(), job.off_target(DARKER * 0.3));
    tabs[0].tab.color.b += 2.0;
    fire(&mut firings, &tabs);
    tabs[0].tab.color.b -= 1.4;
    let remade = fire(&mut firings, &tabs);
    assert_eq!(Vec::from_iter(remade.check.tabs.iter().map(|tab| tab.firing)), [2, 1, 1, 1]);
    assert_eq!(codes(&remade), [""; 0]);
}

#[test]
fn slips_get_a_warning_and_teach_nothing() {
    let job = Job::usual(6);
    let sound = job.off_target(DARKER * 0.4);
    let with = |change: &dyn Fn(&mut Vec<Measured>)| {
        let (mut tabs, mut firings) = (sound.clone(), job.unfired());
        change(&mut tabs);
        (fire(&mut firings, &tabs), firings.state().experience.tabs.len())
    };
    let swap = |tabs: &mut Vec<Measured>| {
        (tabs[0].tab.name, tabs[4].tab.name) = (Some("T5".into()), Some("T1".into()))
    };
    let paste =
        |tabs: &mut Vec<Measured>| tabs.iter_mut().for_each(|it| it.tab.color = sound[2].tab.color);
    let slide = |tabs: &mut [Measured]| {
        let colors = Vec::from_iter(tabs.iter().map(|it| it.tab.color));
        tabs.iter_mut()
            .zip(colors.iter().cycle().skip(1))
            .for_each(|(it, &color)| it.tab.color = color);
    };
    for ((status, taught), code, sound_tabs) in [
        (with(&|tabs| slide(tabs)), "labels_swapped", 0),
        (with(&|tabs| slide(&mut tabs[..3])), "labels_swapped", 3),
        (with(&|tabs| tabs.iter_mut().for_each(|it| it.tab.color.a *= -1.0)), "wrong_sign", 0),
        (with(&|tabs| tabs[0].tab.color.b *= -1.0), "wrong_sign", 5),
        (with(&|tabs| tabs[5].tab.color.a *= -1.0), "wrong_sign", 5),
        (with(&swap), "labels_swapped", 4),
        (with(&paste), "same_reading", 0),
        (
            with(&|tabs| *tabs = vec![reading("T1", sound[0].tab.color + DARKER * 27.0)]),
            "far_miss",
            0,
        ),
    ] {
        assert_eq!((codes(&status), taught), (vec![code], sound_tabs));
        assert!(status.check.mixing_error.is_none_or(|error| (error - 0.4).abs() < 1e-9), "{code}");
        assert!(
            status.check.tabs.iter().any(|tab| tab.reason.contains("a slip in typing")),
            "{code}"
        );
    }
    let mut firings = job.unfired();
    fire(&mut firings, &job.off_target(DARKER * 12.0)[..1]);
    assert_eq!(
        codes(&fire(&mut firings, &job.off_target(DARKER * 11.5)[..1])),
        [""; 0],
        "a miss that comes again is real"
    );
}

#[test]
fn ordinary_misses_are_seldom_taken_for_slips() {
    let (job, mut random) = (Job::usual(10), Xoshiro256PlusPlus::seed_from_u64(1));
    let targets = job.off_target(Lab::BLACK);
    let mut plain = job;
    plain.options.sites = SiteSource::USUAL;
    for (miss, most) in [(1.0, 0), (2.6, 20)] {
        let is_doubted = |_: &usize| {
            let mut tabs = targets.clone();
            tabs.iter_mut().for_each(|it| {
                it.tab.color = Scatter::with_mean(miss).stray(it.tab.color, &mut random)
            });
            !fire(&mut plain.unfired(), &tabs).check.warnings.is_empty()
        };
        let doubted = (0..1000).filter(is_doubted).count();
        println!("With a mean miss of {miss}, {doubted} of 1000 firings are doubted");
        assert!(doubted <= most);
    }
}

/// Each ceramic fires off its stated color, each tab scatters by ΔE 0.5, and each reading by 1.5.
#[test]
fn with_three_readings_of_each_tab_the_advice_does_not_chase_the_instrument() {
    let (job, mut ends, mut errors, mut misses) =
        (Job::usual(12), Vec::new(), Vec::new(), Vec::new());
    for seed in 0..12 {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let palette = job.options.palette().unwrap();
        let ceramics = Vec::from_iter(
            palette.ceramics.iter().map(|it| Scatter::with_mean(3.0).stray(it.color, &mut random)),
        );
        let (mut firings, mut real) = (job.unfired(), BTreeMap::new());
        let mut status = firings.status();
        while !status.next_firing.is_empty() && status.firings.len() < 8 {
            let mut readings = Vec::new();
            for due in &status.next_firing {
                let parts = palette.mixture(&Weighed::all_of(&due.recipe)).unwrap();
                let mixed =
                    parts.iter().fold(Lab::BLACK, |sum, &(at, part)| sum + ceramics[at] * part);
                let color = Scatter::with_mean(0.5).stray(mixed, &mut random);
                real.insert(due.name.clone(), color.euclidean(due.target));
                readings.extend((0..3).map(|_| {
                    reading(&due.name, Scatter::with_mean(1.5).stray(color, &mut random))
                }));
            }
            status = fire(&mut firings, &readings);
        }
        ends.push(status.firings.len());
        errors.push(status.check.reading_error.unwrap());
        misses.push((real.values().sum::<f64>() / 12.0, status.check.mixing_error.unwrap()));
    }
    println!("Firings {ends:?}, errors {errors:.2?}, true and reported misses {misses:.2?}");
    assert!(ends.iter().filter(|&&firings| firings <= 6).count() >= 10);
    assert!(errors.iter().all(|error| (error - 1.5).abs() < 0.3));
    assert!(misses.iter().map(|(real, reported)| real - reported).sum::<f64>().abs() / 12.0 < 0.3);
}

#[test]
fn a_mistyped_name_is_not_taken_for_a_second_reading() {
    let job = Job::usual(10);
    let once = job.off_target(DARKER * 0.5);
    for mut tabs in [
        once.clone(),
        [once.clone(), job.off_target(DARKER), job.off_target(DARKER * 0.2)].concat(),
    ] {
        let (neighbor, _) = job
            .options
            .basis
            .matching
            .metric()
            .nearest(once[0].tab.color, once[1..].iter().map(|it| it.tab.color));
        tabs[1 + neighbor].tab.name = Some("T1".into());
        assert!(
            fire_by(&mut job.unfired(), &tabs, None)
                .err()
                .unwrap()
                .detail
                .contains("correct its name")
        );
    }
    let apart = [reading("T1", once[0].tab.color), reading("T1", once[0].tab.color - DARKER * 6.0)];
    assert_eq!(codes(&fire(&mut job.unfired(), &apart)), ["repeats_differ"]);
}

#[test]
fn without_ceramics_the_next_sheet_has_only_what_is_to_be_remade() {
    let job = Job::solved(dataset(&Population::Clinic.sample(60, 1)), &json!({"tabs": 3}));
    let mut tabs = job.off_target(DARKER * 0.3);
    tabs[1].tab.color.l -= 2.0;
    let due = fire(&mut job.unfired(), &tabs).next_firing;
    assert_eq!(
        Vec::from_iter(due.iter().map(|tab| (tab.name.as_str(), tab.recipe.len()))),
        [("T2", 0)]
    );
}

#[test]
fn a_check_pairs_tabs_by_name_and_counts_what_a_remake_would_win() {
    let teeth =
        teeth(&[[80.0, 0.0, 15.0], [70.0, 0.0, 15.0], [71.0, 0.0, 15.0], [60.0, 0.0, 15.0]]);
    let ceramics = json!({"light": [80, 0, 15], "dark": [60, 0, 15]});
    let job = Job::solved(dataset(&teeth), &json!({"tabs": 3, "ceramics": ceramics}));
    let check = |fired: &[(&str, [f64; 3])]| {
        let tabs = Vec::from_iter(fired.iter().map(|&(name, color)| reading(name, color.into())));
        fire_by(&mut job.unfired(), &tabs, None).map(|status| status.check)
    };

    // T2 came out nearer to T3 than to its own target.
    let found = check(&[("T2", [64.0, 0.0, 15.0]), ("t1", [80.0, 0.0, 16.0])]).unwrap();
    let second = &found.tabs[1];
    assert_eq!((second.delta_e, &*second.direction), (6.0, "too dark"));
    assert_eq!((second.remake_gains_teeth, second.remake_gains_percent), (2, 50.0));
    let lighter = &second.corrected_recipe.as_ref().unwrap()[0];
    assert!(lighter.name == "light" && lighter.percent >= 70, "{lighter:?}");
    assert_eq!(
        (found.coverage.covered, found.mixing_error, &*found.tabs[0].direction),
        (2, Some(3.5), "too yellow")
    );
    assert_eq!(found.not_measured, ["T3"]);
    assert!(found.summary.contains("from 2 fired tabs that is a rough figure"));
    for (fired, words) in [
        (&[("T9", [70.0; 3])][..], "no tab \"T9\""),
        (&[("T1", [70.0; 3]), ("T1", [78.0; 3])], "twice"),
    ] {
        let fault = check(fired).err().unwrap();
        assert!(fault.code == Code::InvalidData && fault.detail.contains(words));
    }
}
