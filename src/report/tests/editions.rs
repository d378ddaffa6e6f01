//! Seeded random lives of a guide, held against a plain model. The teeth are synthetic, and the
//! kiln is simulated.

use std::collections::{BTreeMap, BTreeSet};

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

use super::firings::{Job, fire, reading};
use crate::color::{Lab, Scatter};
use crate::import::Repeats;
use crate::lab::finishing::{Label, of_copy};
use crate::lab::{FinishedGuide, RealTab, Weighed};
use crate::report::{Export, Presentation};
use crate::score::Assessment;
use crate::shade::{Fingerprints, Tooth};
use crate::synthetic::Population;
use crate::testing::{cases, dataset, evaluate, solve};

type Random = Xoshiro256PlusPlus;

/// What each name has ever meant.
type Meanings = BTreeMap<String, (Lab, Option<f64>, Option<Vec<Weighed>>)>;

/// Each delivery fires a little lighter.
fn ceramics(delivery: usize) -> Value {
    let colors = [[92, 0, 6], [50, 8, 32], [80, 2, 38], [52, 1, 9]];
    json!(colors.map(|[l, a, b]| [l + delivery, a, b]))
}

fn patients(random: &mut Random) -> Vec<Tooth> {
    let drift = Scatter::with_mean(5.0).stray(Lab::BLACK, random);
    let mut teeth = Population::Clinic.sample(60, random.random());
    teeth.iter_mut().for_each(|tooth| tooth.color = (tooth.color + drift).rounded(2));
    teeth
}

/// Fires the new tabs, and perhaps names one. Everything passes through JSON, as in the store.
fn finish(teeth: &[Tooth], fields: &Value, number: usize, random: &mut Random) -> FinishedGuide {
    let mut job = Job::solved(dataset(teeth), fields);
    job.options = serde_json::from_value(json!(job.options)).unwrap();
    let new = job.report.guide.tabs.iter().filter(|tab| !tab.fixed);
    let kiln = Scatter::with_mean(0.7);
    let fired = Vec::from_iter(new.map(|tab| reading(&tab.name, kiln.stray(tab.color, random))));
    let mut firings = job.unfired();
    if !fired.is_empty() {
        fire(&mut firings, &fired);
    }
    let status = firings.status();
    assert!(status.check.not_measured.is_empty());

    let confirmed = Vec::from_iter(fired.iter().map(|tab| tab.name().to_owned()));
    let named = confirmed.choose(random).filter(|_| random.random_bool(0.4));
    let names = BTreeMap::from_iter(named.map(|tab| (tab.clone(), format!("Own {number}"))));
    let is_as_shown = names.is_empty();
    let label = Label { id: number.to_string(), name: None, names, confirmed };
    let guide = job.finish(label, &firings).unwrap();
    for tab in guide.tabs.iter().filter(|_| is_as_shown) {
        assert_eq!(status.names[tab.design_name.as_ref().unwrap()], tab.name);
    }
    serde_json::from_value(json!(guide)).unwrap()
}

fn assert_in_order(guide: &FinishedGuide) {
    let rows = Vec::from_iter(guide.tabs.chunk_by(|one, next| one.row == next.row));
    let lightness = |row: &[RealTab]| Vec::from_iter(row.iter().map(|tab| tab.color.l));
    for pair in rows.windows(2) {
        let is_darker = |darker: f64| lightness(pair[0]).iter().all(|&lighter| darker < lighter);
        assert!(pair[0][0].row < pair[1][0].row && lightness(pair[1]).into_iter().all(is_darker));
    }
    for row in rows {
        assert!(row.is_sorted_by_key(|tab| tab.color.chroma().round() as i64));
        let places = Vec::from_iter(row.iter().filter_map(RealTab::place));
        assert!(places.is_sorted() && places.iter().all(|place| Some(place.0) == row[0].row));
    }
}

#[test]
fn names_rows_and_recipes_stay_true_through_many_editions() {
    let mut halves = 0;
    for seed in 0..cases(12, 200) {
        let random = &mut Random::seed_from_u64(seed);
        let mut measured = patients(random);
        let mut guide = finish(&measured, &json!({"tabs": 8, "ceramics": ceramics(0)}), 1, random);
        let mut meanings = Meanings::new();
        for number in 2..=7 {
            let meaning = |tab: &RealTab| (tab.color, tab.row, tab.recipe.clone());
            meanings.extend(guide.tabs.iter().map(|tab| (tab.name.clone(), meaning(tab))));
            let taken_out = guide.tabs.choose(random).unwrap().name.clone();
            let mut fields = match random.random_range(0..4) {
                0 => json!({"replace": 3}),
                1 => json!({"take_out": [taken_out], "replace": 1}),
                2 => json!({"tabs": guide.tabs.len() + 2}),
                _ => json!({"replace": 2, "ceramics": ceramics(number)}),
            };
            fields["fixed_tabs"] = json!(guide);
            let later = patients(random);
            measured.extend(later.clone());
            let teeth = if random.random() { &measured } else { &later };
            let earlier = std::mem::replace(&mut guide, finish(teeth, &fields, number, random));

            assert_eq!((guide.edition, guide.edition_of.as_ref()), (number, Some(&earlier.id)));
            for tab in &guide.tabs {
                let kept = earlier.tabs.iter().find(|old| old.color == tab.color);
                assert_eq!(kept.map(|old| &old.name), (!tab.is_new).then_some(&tab.name));
                assert_eq!(meanings.get(&tab.name), kept.and(Some(&meaning(tab))), "{seed}");
                assert!(tab.recipe.is_some());
                halves += usize::from(tab.is_new && tab.name.contains('.'));
            }
            let in_use = BTreeSet::from_iter(guide.tabs.iter().map(|tab| &tab.name));
            let retired = BTreeSet::from_iter(guide.retired.iter().map(|tab| &tab.name));
            assert_eq!(retired, meanings.keys().filter(|name| !in_use.contains(name)).collect());
            assert_in_order(&guide);
            // A new tooth can share a fingerprint by chance, or go unrecognized in a growing file.
            assert!(guide.fingerprints.unseen(&Vec::from_iter(&measured)).len() <= 2, "{seed}");
        }
    }
    assert!(halves > 10, "{halves}");
}

fn first_edition(teeth: &[Tooth]) -> FinishedGuide {
    finish(teeth, &json!({"tabs": 12, "validate": true}), 1, &mut Random::seed_from_u64(1))
}

#[test]
fn a_review_counts_only_new_teeth() {
    let (own, later) = (Population::Clinic.sample(400, 1), Population::Article.sample(100, 2));
    let guide = first_edition(&own);
    let scored = |teeth: &[Tooth]| evaluate(dataset(teeth), &json!({"guide": guide})).unwrap();
    let (alone, mixed) = (scored(&later), scored(&[&later[..], &own].concat()));
    assert_eq!(json!(mixed.score.expected), json!(alone.score.expected));
    assert_eq!(json!(mixed.ranking), json!(alone.ranking));
    assert!(mixed.score.coverage.teeth == 500 && mixed.matches.len() == 500);
    assert!(mixed.summary.contains("on 100 new teeth and without the 400"), "{}", mixed.summary);
    assert!(!mixed.review.unwrap().holds);

    let old = scored(&own);
    assert!(old.score.expected.is_none() && old.review.is_none());
    assert_eq!(old.ranking[0].all.percent, old.score.coverage.percent);
    assert!(old.warnings.iter().any(|warning| warning.message.contains("from 400 of these")));
    let beside = json!({"guide": "vita-classical", "compare": [guide]});
    assert!(evaluate(dataset(&own), &beside).unwrap().comparisons[0].score.expected.is_none());
    let hardly_new = scored(&[&later[..2], &own].concat());
    assert_eq!(hardly_new.ranking[0].all.teeth, 402);
    assert!(mixed.methods.contains("leave out 400") && !hardly_new.methods.contains("leave out"));
}

#[test]
fn a_review_takes_the_repeats_of_its_teeth_but_no_other_basis() {
    let (teeth, random) = (Population::Clinic.sample(100, 1), &mut Random::seed_from_u64(1));
    let guide =
        finish(&teeth, &json!({"tabs": 5, "picked_by": "eye", "validate": true}), 1, random);
    let mut later = dataset(&Population::Clinic.sample(100, 2));
    later.reading.repeats = Some(Repeats { readings: 300, error: 1.2, error_of_means: 0.7 });
    assert!(evaluate(later.clone(), &json!({"guide": guide})).unwrap().review.is_some());
    assert!(
        evaluate(later, &json!({"guide": guide, "picking_error": 1})).unwrap().review.is_none()
    );
}

#[test]
fn a_rival_is_not_judged_on_its_own_teeth() {
    let (own, later) = (Population::Clinic.sample(400, 1), Population::Article.sample(100, 2));
    let guide = first_edition(&own);
    let fields = json!({"tabs": 6, "compare": [guide.as_named()], "validate": true});
    let growing = [&later[..], &own].concat();
    for (teeth, leads) in [(&own, 0), (&growing, 1)] {
        let report = solve(teeth, &fields).unwrap();
        assert!(report.comparisons[0].score.expected.is_none());
        assert_eq!(report.guide.new_patients.unwrap().advantages.len(), leads);
    }

    // A swap is tested on the new patients alone, and so are the guides beside it.
    let fields =
        json!({"fixed_tabs": guide, "replace": 1, "compare": [guide, guide], "validate": true});
    let [alone, mixed] = [&later, &growing].map(|teeth| solve(teeth, &fields).unwrap().comparisons);
    assert_eq!(
        mixed[0].score.expected.as_ref().unwrap().percent,
        alone[0].score.expected.as_ref().unwrap().percent
    );
    assert_ne!(mixed[0].name, mixed[1].name);
}

#[test]
fn teeth_that_a_first_edition_does_not_know_are_told_of_in_later_ones() {
    let [own, later, last] = [1, 2, 3].map(|seed| Population::Clinic.sample(100, seed));
    let first = FinishedGuide { fingerprints: Fingerprints::default(), ..first_edition(&own) };
    let fields = json!({"fixed_tabs": first, "replace": 1, "validate": true});
    let second = finish(&later, &fields, 2, &mut Random::seed_from_u64(1));
    let study = evaluate(dataset(&last), &json!({"guide": second, "compare": [first]})).unwrap();
    assert_eq!(study.guide, format!("{}, edition 2", study.comparisons[0].name));
    let alone = evaluate(dataset(&last), &json!({"guide": second})).unwrap();
    for warnings in [solve(&later, &fields).unwrap().warnings, alone.warnings] {
        assert!(warnings.iter().any(|warning| warning.code == "teeth_unknown"));
    }
}

#[test]
fn a_copy_with_other_names_is_the_next_edition() {
    let guide = first_edition(&Population::Clinic.sample(100, 1));
    let [one, two] = [0, 1].map(|tab| guide.tabs[tab].name.as_str());
    let copy = |names: &[(&str, &str)], of: &FinishedGuide| {
        let names = names.iter().map(|&(old, new)| (old.into(), new.into())).collect();
        of_copy(Label { names, ..Label::default() }, of.clone())
    };
    assert_eq!(copy(&[], &guide).unwrap().edition, 1);
    assert!(copy(&[(one, two), (two, one)], &guide).is_err());
    let second = copy(&[(one, "Pearl")], &guide).unwrap();
    assert_eq!((second.edition, &*second.retired[0].name), (2, one));
    assert!(second.summary.ends_with(&format!("This edition renames {one} to Pearl.")));
    assert!(copy(&[(two, one)], &second).is_err());
    let in_design = guide.tabs[1].design_name.as_deref().unwrap();
    let confusing = copy(&[(one, in_design)], &guide).unwrap();
    assert_eq!(copy(&[(in_design, "Pearl")], &confusing).unwrap().tabs[0].name, "Pearl");
    assert_eq!(copy(&[("Pearl", one)], &second).unwrap().retired[0].name, "Pearl");
}

#[test]
fn a_kept_tab_that_reads_as_another_color_is_asked_about() {
    let teeth = Population::Clinic.sample(100, 1);
    let guide = first_edition(&teeth);
    let job = Job::solved(dataset(&teeth), &json!({"fixed_tabs": guide, "tabs": 12}));
    for (drift, is_asked) in [(0.5, false), (6.0, true)] {
        let (mut firings, tab) = (job.unfired(), &guide.tabs[0]);
        fire(&mut firings, &[reading(&tab.name, tab.color + Lab::new(drift, 0.0, 0.0))]);
        assert_eq!(job.finish(Label::default(), &firings).is_err(), is_asked);
    }
}

/// The patients do not change, and the file is new, growing, or the very same.
#[test]
fn a_swap_is_not_flattered_by_any_file() {
    let (fresh, runs) = (Population::Article.sample(20_000, 99), cases(8, 60));
    let (mut errors, mut claims, mut held) = ([0.0; 3], 0, 0);
    for seed in 0..runs {
        let [own, later] = [seed, 1000 + seed].map(|seed| Population::Article.sample(200, seed));
        let guide = first_edition(&own);
        let truth = |tabs| Assessment::new(&fresh, tabs, guide.basis().matching).coverage().percent;
        for (error, teeth) in
            errors.iter_mut().zip([later.clone(), [&own[..], &later].concat(), own])
        {
            let fields = json!({"fixed_tabs": guide, "replace": 2, "validate": true});
            let report = solve(&teeth, &fields).unwrap();
            let (new, old) = (truth(report.guide.plain_tabs()), truth(guide.plain_tabs()));
            let gain = report.guide.swap.unwrap().gain.unwrap();
            *error += (report.guide.score.expected.unwrap().percent - new) / runs as f64;
            held += u64::from((gain.low..=gain.high).contains(&(new - old)));
            claims += u64::from(gain.low > 0.0 && new <= old);
            assert_eq!(report.summary.starts_with("Keep the guide"), gain.low <= 0.0);
        }
    }
    println!("Off by {errors:.1?}; of {} gains, {held} hold, {claims} are false", 3 * runs);
    assert!(
        errors.iter().all(|error| error.abs() < 3.0) && claims <= runs / 20 && held >= 5 * runs / 2
    );
}

#[test]
fn tabs_that_the_lab_takes_out_count_as_replaced() {
    let guide = first_edition(&Population::Clinic.sample(200, 1));
    let (teeth, name) = (Population::Clinic.sample(200, 2), &guide.tabs[5].name);
    let report = solve(&teeth, &json!({"fixed_tabs": guide, "take_out": [name]})).unwrap();
    let (swap, matching) = (report.guide.swap.unwrap(), guide.basis().matching);
    assert_eq!((report.guide.tabs.len(), &swap.replaced[..]), (12, &guide.plain_tabs()[5..6]));
    assert_eq!(
        swap.percent_before,
        Assessment::new(&teeth, guide.plain_tabs(), matching).coverage().percent
    );
    let fault = solve(&teeth, &json!({"fixed_tabs": guide, "take_out": ["A9"]})).unwrap_err();
    assert_eq!(fault.place.pointer.as_deref(), Some("/take_out"));
}

#[test]
fn an_equally_spaced_guide_is_named_by_the_rows_of_its_grid() {
    let (teeth, random) = (Population::Article.sample(200, 1), &mut Random::seed_from_u64(1));
    let guide = finish(&teeth, &json!({"tabs": 16, "equal_spacing": true}), 1, random);
    for tab in &guide.tabs {
        assert_eq!(tab.known_row(), Some(f64::from(tab.cell.unwrap()[2] + 1)));
        assert!(tab.place().is_none_or(|(row, _)| Some(row) == tab.row));
    }
    let card = Export::CardHtml.of_guide(&guide, None, Presentation::default()).unwrap();
    let card = String::from_utf8(card).unwrap();
    assert_eq!(card.matches(r#"<path class="row""#).count(), guide.rows().len());
}

#[test]
fn an_edited_guide_is_held_to_what_a_lab_can_have() {
    let teeth = Population::Clinic.sample(40, 1);
    let guide = json!(first_edition(&teeth));
    let is_taken = |guide: Value| evaluate(dataset(&teeth), &json!({"guide": guide})).is_ok();
    // A firing takes shares that add up to 101%.
    for (percent, is_sound) in [(101, true), (0, false), (-50, false), (150, false)] {
        let mut edited = guide.clone();
        edited["tabs"][0]["recipe"] = json!([{"name": "Body", "percent": percent}]);
        assert_eq!(is_taken(edited), is_sound, "{percent}");
    }
    for (designs, is_sound) in [(200, true), (201, false)] {
        let mut edited = guide.clone();
        edited["fingerprints"] = json!(vec!["1"; designs]);
        assert_eq!(is_taken(edited), is_sound, "{designs}");
    }
}
