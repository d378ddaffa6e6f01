//! Guides scored on teeth that they were not made from, and the honesty of the estimate of that
//! score.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::support::{Server, colors, recount, sample};
use crate::{CASES, kmeans, table};

const POPULATIONS: [&str; 5] = ["article", "clinic", "skewed", "heavy-tailed", "clusters"];
/// Teeth and tabs. Each trial has a sample of its own.
const TRIALS: [(usize, usize); 12] = [
    (520, 10),
    (520, 15),
    (520, 20),
    (520, 10),
    (520, 15),
    (520, 20),
    (520, 12),
    (520, 16),
    (150, 8),
    (150, 12),
    (150, 16),
    (60, 8),
];
const FRESH_TEETH: usize = 50_000;
/// So many that a guide can no longer fit their accidents.
const CEILING_TEETH: usize = 40_000;
const HEADERS: [&str; 5] =
    ["Guide", "Own teeth", "Fresh teeth", "Estimate off by", "Interval held"];

#[derive(Default)]
struct Record {
    own: Vec<f64>,
    fresh: Vec<f64>,
    errors: Vec<f64>,
    held: usize,
}

impl Record {
    fn add(&mut self, result: &Value, own: &[[f64; 3]], fresh: &[[f64; 3]]) {
        let truth = recount(result, fresh);
        self.own.push(recount(result, own));
        self.fresh.push(truth);
        if let [Some(low), Some(percent), Some(high)] =
            ["low", "percent", "high"].map(|key| result["new_patients"][key].as_f64())
        {
            self.errors.push((percent - truth).abs());
            self.held += usize::from((low..=high).contains(&truth));
        }
    }

    fn cells(&self) -> String {
        let honesty = match self.errors.len() {
            0 => " | ".into(),
            count => format!("{:.1} | {} of {count}", mean(&self.errors), self.held),
        };
        format!("{:.1}% | {:.1}% | {honesty}", mean(&self.own), mean(&self.fresh))
    }
}

/// The ways to place tabs, by name.
#[derive(Default)]
struct Contest(BTreeMap<&'static str, Record>);

impl Contest {
    fn trial(&mut self, server: &Server, teeth: &[[f64; 3]], tabs: usize, fresh: &[[f64; 3]]) {
        let submit = |whom| {
            server.submit(
                &json!({"teeth": teeth, "tabs": tabs, "design_for": whom, "validate": true, "time_limit_s": 10}),
            )
        };
        for (guide, job) in [("`sample`", submit("sample")), ("`population`", submit("population"))]
        {
            self.add(guide, &server.ended(&job)["result"], teeth, fresh);
        }
        let centers: Vec<Value> = kmeans::centers(teeth, tabs)
            .iter()
            .map(|[l, a, b]| json!({"L": l, "a": a, "b": b}))
            .collect();
        self.add("k-means", &json!({"tabs": centers}), teeth, fresh);
    }

    fn add(&mut self, guide: &'static str, result: &Value, own: &[[f64; 3]], fresh: &[[f64; 3]]) {
        self.0.entry(guide).or_default().add(result, own, fresh);
    }

    fn print(&self, opening: &str) {
        self.0
            .iter()
            .for_each(|(guide, record)| println!("{opening} {guide} | {} |", record.cells()));
    }
}

pub fn on_fresh_teeth() {
    let server = Server::start(&[]);
    at_the_articles_size(&server);
    println!();
    by_population(&server);
}

fn at_the_articles_size(server: &Server) {
    let mut contest = Contest::default();
    for (population, count, seed, sizes) in CASES {
        let [teeth, fresh, many] =
            [(count, seed), (FRESH_TEETH, 1000), (CEILING_TEETH, 2000 + seed)]
                .map(|(count, seed)| colors(&sample(population, count, seed)));
        for &tabs in sizes {
            contest.trial(server, &teeth, tabs, &fresh);
            let job = server.submit(
                &json!({"teeth": many, "tabs": tabs, "validate": false, "time_limit_s": 10}),
            );
            contest.add("made from 40,000 teeth", &server.ended(&job)["result"], &many, &fresh);
        }
    }
    table(&HEADERS);
    contest.print("|");
}

fn by_population(server: &Server) {
    table(&[&["Population"], &HEADERS[..]].concat());
    for population in POPULATIONS {
        let (fresh, mut contest) =
            (colors(&sample(population, FRESH_TEETH, 1000)), Contest::default());
        for (seed, (count, tabs)) in TRIALS.into_iter().enumerate() {
            contest.trial(server, &colors(&sample(population, count, seed)), tabs, &fresh);
        }
        contest.print(&format!("| {population} |"));
    }
}

/// The estimate for a count on a curve, which is smoothed, against that for the same count asked
/// alone, which is not.
pub fn along_a_curve() {
    let server = Server::start(&[]);
    table(&["Guide", "Alone: off by", "On a curve: off by", "On a curve: interval held"]);
    for whom in ["population", "sample"] {
        let (mut alone, mut on_curve) = (Record::default(), Record::default());
        for (seed, population) in POPULATIONS.into_iter().cycle().take(10).enumerate() {
            let [teeth, fresh] = [(300, seed), (FRESH_TEETH, 1000)]
                .map(|(count, seed)| colors(&sample(population, count, seed)));
            let submit = |tabs: usize, curve: Value| {
                server.submit(
                    &json!({"teeth": teeth, "tabs": tabs, "curve": curve, "design_for": whom, "validate": true}),
                )
            };
            let curve = submit(8, json!({"from": 8, "to": 16}));
            for tabs in [8, 12, 16] {
                alone.add(&server.ended(&submit(tabs, Value::Null))["result"], &teeth, &fresh);
                on_curve.add(&server.ended(&curve)["result"]["curve"][tabs - 8], &teeth, &fresh);
            }
        }
        let (held, count) = (on_curve.held, on_curve.errors.len());
        println!(
            "| `{whom}` | {:.1} | {:.1} | {held} of {count} |",
            mean(&alone.errors),
            mean(&on_curve.errors)
        );
    }
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}
