//! Crowns for synthetic teeth, fired in simulated kilns.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

use super::firings::{Job, fire, reading};
use crate::color::{Lab, Scatter};
use crate::fault::{Code, Fault};
use crate::lab::crown::{Crown, CrownKind};
use crate::lab::finishing::Label;
use crate::lab::{FinishedGuide, Weighed};
use crate::report::{CrownReport, Export, Origin, Presentation};
use crate::request::{MatchRequest, Source};
use crate::shade::Tooth;
use crate::synthetic::Population;
use crate::testing::{cases, dataset, evaluate, opaque, request, teeth};

const CERAMICS: [[f64; 3]; 7] = [
    [90., -1., 6.],
    [84., -2., 20.],
    [80., 3., 39.],
    [78., 6., 14.],
    [68., 11., 40.],
    [61., 1., 9.],
    [55., 12., 27.],
];

/// Its ceramics are off in color and in strength.
struct Kiln {
    follows_kubelka_munk: bool,
    colors: [Lab; 7],
    strengths: [f64; 7],
    random: Xoshiro256PlusPlus,
}

impl Kiln {
    fn new(follows_kubelka_munk: bool, seed: u64) -> Self {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let colors = CERAMICS.map(|color| Scatter { sigma: 1.2 }.stray(color.into(), &mut random));
        let strengths = CERAMICS.map(|_| random.random_range(0.7..1.4));
        Self { follows_kubelka_munk, colors, strengths, random }
    }

    fn fire(&mut self, recipe: &[Weighed]) -> Lab {
        let position = |name: &str| name["ceramic ".len()..].parse::<usize>().unwrap() - 1;
        let parts =
            Vec::from_iter(recipe.iter().map(|it| (position(&it.name), it.percent / 100.0)));
        let total: f64 = parts.iter().map(|&(at, part)| part * self.strengths[at]).sum();
        let pull = |sum, &(at, part): &(usize, f64)| {
            sum + self.colors[at] * (part * self.strengths[at] / total)
        };
        let color = match self.follows_kubelka_munk {
            true => opaque(&parts, &self.colors, &self.strengths),
            false => parts.iter().fold(Lab::BLACK, pull),
        };
        Scatter { sigma: 0.15 }.stray(color, &mut self.random)
    }

    /// Every tab is fired so often, each time as it was last advised.
    fn guide(&mut self, job: &Job, rounds: usize) -> FinishedGuide {
        let mut firings = job.unfired();
        for _ in 0..rounds {
            let due = firings.status().next_firing;
            let fired =
                due.iter().map(|it| reading(&it.name, self.fire(&Weighed::all_of(&it.recipe))));
            let fired = Vec::from_iter(fired);
            if !fired.is_empty() {
                fire(&mut firings, &fired);
            }
        }
        let confirmed = job.report.guide.tabs.iter().map(|tab| tab.name.clone()).collect();
        job.finish(Label { confirmed, ..Label::default() }, &firings).unwrap()
    }
}

fn design() -> Job {
    let fields = json!({"tabs": 16, "ceramics": CERAMICS, "recipe_step": 5});
    Job::solved(dataset(&Population::Clinic.sample(300, 1)), &fields)
}

fn matched(teeth: &[Tooth], fields: &Value) -> Result<CrownReport, Fault> {
    let dataset = dataset(teeth);
    let order = request::<MatchRequest>(fields)?.resolve(&dataset, &Source::default())?;
    Ok(CrownReport::new(&dataset, order))
}

#[test]
fn each_chance_is_about_as_often_as_the_fired_crown_matches() {
    let (job, mut worst) = (design(), 0f64);
    for (follows_kubelka_munk, rounds) in [(false, 0), (false, 1), (false, 3), (true, 1), (true, 3)]
    {
        for (threshold, error) in [(1.2, 0.0), (2.7, 0.0), (2.7, 1.5), (3.7, 2.5)] {
            // By kind of crown: how many, the chances that were promised, the matches and the misses.
            let mut sums = [[0.0; 4]; 3];
            for seed in 0..cases(8, 40) {
                let mut kiln = Kiln::new(follows_kubelka_munk, seed);
                // Every other lab meets patients of another kind than its guide was made for.
                let patients = [Population::Clinic, Population::Article][seed as usize % 2];
                let (guide, truths) = (kiln.guide(&job, rounds), patients.sample(40, 50 + seed));
                let mut read = truths.clone();
                for tooth in &mut read {
                    tooth.color = Scatter::with_mean(error).stray(tooth.color, &mut kiln.random);
                }
                let fields =
                    json!({"guide": guide, "threshold": threshold, "reading_error": error});
                for (said, truth) in matched(&read, &fields).unwrap().matches.iter().zip(&truths) {
                    assert!(said.crowns.advised().is_none_or(|crown| crown.delta_e <= threshold));
                    for (kind, crown) in said.crowns.all() {
                        let miss = kiln.fire(crown.recipe.as_ref().unwrap()).euclidean(truth.color);
                        let terms =
                            [1.0, crown.chance_percent, 100.0 * f64::from(miss <= threshold), miss];
                        sums[kind as usize]
                            .iter_mut()
                            .zip(terms)
                            .for_each(|(sum, term)| *sum += term);
                    }
                }
            }
            let means = sums.map(|[count, rest @ ..]| rest.map(|sum| sum / count));
            println!(
                "Kubelka-Munk {follows_kubelka_munk}, {rounds} firings, within {threshold}, error {error}: {means:.1?}"
            );
            worst =
                means.iter().fold(worst, |worst, [promised, found, _]| worst.max(promised - found));
        }
    }
    assert!(worst < 10.0, "{worst} points too much were promised");
}

#[test]
fn the_simplest_crown_that_should_match_is_advised() {
    let guide = Kiln::new(false, 1).guide(&design(), 3);
    let mut kinds = Vec::new();
    for said in
        matched(&Population::Article.sample(100, 5), &json!({"guide": guide, "threshold": 1.5}))
            .unwrap()
            .matches
    {
        let is_good = |crown: &Crown| crown.chance_percent >= 80.0 && crown.delta_e <= 1.5;
        let first_good = said.crowns.all().find(|(_, crown)| is_good(crown));
        assert!(first_good.is_none_or(|(kind, _)| kind == said.crowns.advice));
        let opening =
            ["Use V", "Mix the ceramics of V", "Mix ", "No mixture"][said.crowns.advice as usize];
        assert!(said.summary.starts_with(opening), "{}", said.summary);
        kinds.push(said.crowns.advice);
    }
    assert!(
        [CrownKind::Tab, CrownKind::Between, CrownKind::Own, CrownKind::None]
            .iter()
            .all(|it| kinds.contains(it))
    );
    let dark = matched(&teeth(&[[40.0, 2.0, 12.0]]), &json!({"guide": guide})).unwrap();
    assert!(dark.matches[0].summary.contains("The tooth is darker"));
}

#[test]
fn readings_of_one_tooth_are_averaged_unless_they_are_too_far_apart() {
    let mut readings = teeth(&[[72.0, 0.0, 20.0], [73.0, 0.0, 20.0], [74.0, 0.0, 20.0]]);
    let fields = json!({"guide": [[70, 0, 20]], "reading_error": 2});
    let alone = matched(&readings, &fields).unwrap().matches.remove(1);
    readings.iter_mut().for_each(|reading| reading.id = "11".into());
    let [mean] = &matched(&readings, &fields).unwrap().matches[..] else { panic!() };
    assert_eq!((mean.readings, mean.color), (3, alone.color));
    assert!(mean.crowns.tab.crown.chance_percent > alone.crowns.tab.crown.chance_percent + 10.0);
    readings[2].color.l = 60.0;
    assert_eq!(matched(&readings, &fields).err().unwrap().code, Code::ChoiceNeeded);
}

#[test]
fn a_study_says_what_half_shades_would_add() {
    let teeth = teeth(&[[70.0, 0.0, 20.0], [75.0, 0.0, 20.0], [64.0, 0.0, 20.0]]);
    let fields = json!({"guide": [[58, 0, 20], [70, 0, 20], [80, 0, 20]], "half_shades": true});
    let study = evaluate(dataset(&teeth), &fields).unwrap();
    let halves = &study.comparisons[0];
    assert_eq!(
        (study.score.coverage.covered, halves.tab_count, halves.score.coverage.covered),
        (1, 4, 2)
    );
}

#[test]
fn a_tab_that_was_never_fired_is_no_sure_match() {
    let chance = |is_fired: bool| {
        let fields = json!({"guide": [{"L": 73, "a": 0, "b": 20, "is_fired": is_fired}]});
        let mut report = matched(&teeth(&[[70.0, 0.0, 20.0]]), &fields).unwrap();
        report.matches.remove(0).crowns.tab.crown.chance_percent
    };
    assert!(chance(true) == 100.0 && chance(false) < 90.0);
}

#[test]
fn a_slip_without_ids_gives_no_tooth_the_number_of_another() {
    let mut teeth = teeth(&[[70.0, 0.0, 20.0], [75.0, 1.0, 18.0]]);
    (teeth[0].id, teeth[1].id) = ("2".into(), "1".into());
    let report = matched(&teeth, &json!({"guide": "vita-classical"})).unwrap();
    let origin = Origin::now(None, &report.conditions);
    let slip = Export::SlipHtml.of_crowns(report, origin, Presentation::default()).unwrap();
    let slip = String::from_utf8(slip).unwrap();
    assert!(slip.contains("The 2nd tooth that you gave: L* 75") && !slip.contains("Tooth 2"));
}
