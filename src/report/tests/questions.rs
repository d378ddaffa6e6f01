//! What a lab is asked about its firings, and how seldom without cause. The teeth are synthetic,
//! and the kiln is simulated.

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use serde_json::json;

use super::firings::{DARKER, Job, fire, fire_by, reading};
use crate::color::{Lab, Scatter};
use crate::fault::Code;
use crate::lab::finishing::Label;
use crate::lab::{Measured, NewFiring, Target};
use crate::synthetic::Population;
use crate::testing::cases;
use crate::testing::dataset;

#[test]
fn the_second_part_of_a_firing_is_asked_about_even_beside_remakes() {
    let job = Job::usual(6);
    let mut firings = job.unfired();
    let designed = firings.status().next_firing;
    let due = fire(&mut firings, &job.in_kiln(&designed[..3])).next_firing;
    for part in [&designed[3..], &due[..]] {
        let question = fire_by(&mut firings, &job.in_kiln(part), None).err().unwrap();
        assert!(question.code == Code::ChoiceNeeded && firings.ledger.firings.len() == 1);
        assert_eq!(question.advice.remedies[0].parameter, "recipes_of");
    }
    assert_eq!(fire(&mut firings, &job.in_kiln(&due[..3])).firings[1].sheet, 2);
}

#[test]
fn whole_firings_and_their_remakes_are_not_asked_about() {
    let (job, mut random) = (Job::usual(8), Xoshiro256PlusPlus::seed_from_u64(1));
    for _ in 0..10 {
        let mut firings = job.unfired();
        let mut status = firings.status();
        while !status.next_firing.is_empty() && status.firings.len() < 4 {
            let mut tabs = job.in_kiln(&status.next_firing);
            for Measured { tab, .. } in &mut tabs {
                tab.color = Scatter::with_mean(1.0).stray(tab.color, &mut random);
            }
            let sheet = status.next_sheet;
            status = fire(&mut firings, &tabs);
            assert_eq!(status.firings.last().unwrap().sheet, sheet);
        }
        assert!(status.firings.len() > 1);
    }
}

#[test]
fn finishing_asks_about_slips_until_they_are_corrected_or_confirmed() {
    let job = Job::usual(6);
    let (mut firings, sound) = (job.unfired(), job.off_target(DARKER * 0.4));
    let mut swapped = sound.clone();
    (swapped[0].tab.color, swapped[4].tab.color) = (sound[4].tab.color, sound[0].tab.color);
    fire(&mut firings, &swapped);
    let finish = |names: &[&str]| {
        let confirmed = names.iter().map(|&name| name.into()).collect();
        job.finish(Label { confirmed, ..Label::default() }, &firings)
    };
    for names in [&[][..], &["T1"], &["T1", "T2"]] {
        let question = finish(names).unwrap_err();
        assert!(question.code == Code::ChoiceNeeded && question.detail.contains("\"T5\""));
        assert_eq!(question.advice.remedies[0].values, ["T1,T5"]);
    }
    let confirmed = finish(&["T1", "T5"]).unwrap();
    assert!(confirmed.warnings.iter().any(|warning| warning.code == "doubtful_readings"));

    let created_at = jiff::Timestamp::UNIX_EPOCH;
    let correction = NewFiring { id: "1".into(), created_at, tabs: sound, sheet: None };
    firings.ledger.correct(&firings.design, &correction).unwrap();
    let corrected = job.finish(Label::default(), &firings).unwrap();
    assert!(corrected.warnings.iter().all(|warning| warning.code != "doubtful_readings"));
}

/// In half of the firings, half of the squared miss is common to all tabs.
fn in_kiln(targets: &[Target], miss: f64, random: &mut Xoshiro256PlusPlus) -> Vec<Measured> {
    let leans = random.random_bool(0.5);
    let scatter = Scatter::with_mean(if leans { miss / 2f64.sqrt() } else { miss });
    let lean = if leans { scatter.stray(Lab::BLACK, random) } else { Lab::BLACK };
    let fire = |target: &Target| reading(&target.name, scatter.stray(target.color + lean, random));
    targets.iter().map(fire).collect()
}

#[test]
fn a_neighboring_sizes_sheet_is_asked_about_and_the_right_one_seldom() {
    let trials = cases(50, 200);
    let ceramics = json!([[92, 0, 6], [55, 8, 30], [80, 2, 38], [58, 1, 9]]);
    let jobs = Vec::from_iter((1..=6).map(|seed| {
        let mut fields = json!({"tabs": 16, "curve": {"from": 14, "to": 17}});
        match seed % 3 {
            0 => (fields["ceramics"], fields["recipe_step"]) = (ceramics.clone(), json!(5)),
            1 => fields["grid_step"] = json!(2),
            _ => fields["picked_by"] = json!("eye"),
        }
        Job::solved(dataset(&Population::Clinic.sample(150, seed)), &fields)
    }));
    // Where the guide of 16 only adds a tab to that of 15, neither sheet is wrong.
    let has_wrong_sheet = |job: &&Job| {
        let design = job.unfired().design;
        design.targets(15).iter().zip(design.targets(16)).any(|(one, two)| one.color != two.color)
    };
    let wrong_sheets = jobs.iter().filter(has_wrong_sheet).count();
    let (mut random, mut rates) = (Xoshiro256PlusPlus::seed_from_u64(1), Vec::new());
    for miss in [1.0, 2.0, 3.0] {
        let mut asked = [0; 5];
        for firings in jobs.iter().map(Job::unfired) {
            for _ in 0..trials {
                let [wrong, whole] =
                    [15, 16].map(|size| in_kiln(firings.design.targets(size), miss, &mut random));
                let (mut shuffled, some) = (whole.clone(), random.random_range(3..15));
                shuffled.shuffle(&mut random);
                let cases = [&wrong[..], &whole, &whole[..15], &whole[..some], &shuffled[..some]];
                for (asked, tabs) in asked.iter_mut().zip(cases) {
                    *asked += usize::from(firings.ask_about(tabs, None, None).is_err());
                }
            }
        }
        let mut percents = asked.map(|asked| 100.0 * asked as f64 / (trials * jobs.len()) as f64);
        percents[0] = 100.0 * asked[0] as f64 / (trials * wrong_sheets) as f64;
        println!(
            "With a mean miss of {miss}, {percents:.1?}% are asked about: the wrong sheet, and of \
             the right one all tabs, the first 15, the first few, and any few"
        );
        rates.push(percents);
    }
    for [caught, false_alarms @ ..] in rates {
        assert!(caught >= 90.0 && false_alarms.iter().all(|&percent| percent <= 2.0));
    }
}

#[test]
fn three_readings_of_one_tab_do_not_tell_its_guide() {
    let fields = json!({"tabs": 3, "curve": {"from": 1, "to": 3}});
    let job = Job::solved(dataset(&Population::Clinic.sample(60, 1)), &fields);
    let firings = job.unfired();
    let Target { name, color, .. } = &firings.design.targets(1)[0];
    assert!(firings.ask_about(&vec![reading(name, *color); 3], None, None).is_ok());
}
