//! Runs the real binary, and talks to it over a real socket.

pub mod client;
pub mod postgres;
pub mod process;
pub mod relay;
pub mod schema;
pub mod sql;

use std::time::{Duration, Instant};

use serde_json::{Value, json};

pub use client::Client;
pub use process::{Process, Server, shadeguide};

/// Synthetic teeth as CSV.
pub fn sample(population: &str, count: usize, seed: usize) -> String {
    let arguments = [
        "sample",
        "--population",
        population,
        "--count",
        &count.to_string(),
        "--seed",
        &seed.to_string(),
    ];
    String::from_utf8(shadeguide().args(arguments).output().unwrap().stdout).unwrap()
}

/// The colors in a CSV from [`sample`].
pub fn colors(csv: &str) -> Vec<[f64; 3]> {
    csv.lines()
        .skip(1)
        .map(|line| [1, 2, 3].map(|column| line.split(',').nth(column).unwrap().parse().unwrap()))
        .collect()
}

pub fn small_job() -> Value {
    json!({"teeth": [{"id": "light", "L": 80, "a": 0, "b": 15}, [65, 0, 15], [64, 1, 16]], "tabs": 1})
}

/// A job that no test waits for the end of.
pub fn endless_job() -> Value {
    json!({"teeth": colors(&sample("article", 4000, 1)), "tabs": 24, "validate": false, "time_limit_s": 600})
}

/// The percentage of `teeth` within ΔE 3.7 of a result's tabs, counted without the product's code.
pub fn recount(result: &Value, teeth: &[[f64; 3]]) -> f64 {
    let tabs: Vec<[f64; 3]> = result["tabs"]
        .as_array()
        .unwrap()
        .iter()
        .map(|tab| ["L", "a", "b"].map(|key| tab[key].as_f64().unwrap()))
        .collect();
    let matches = |tooth: &[f64; 3], tab: &[f64; 3]| {
        (0..3).map(|i| (tooth[i] - tab[i]).powi(2)).sum::<f64>().sqrt() <= 3.7 + 1e-9
    };
    100.0 * teeth.iter().filter(|tooth| tabs.iter().any(|tab| matches(tooth, tab))).count() as f64
        / teeth.len() as f64
}

/// Polls until `look` finds something. The deadline only turns a hang into a failure.
#[track_caller]
pub fn eventually<T>(mut look: impl FnMut() -> Option<T>) -> T {
    let deadline = Instant::now() + Duration::from_secs(180);
    loop {
        if let Some(found) = look() {
            return found;
        }
        assert!(Instant::now() < deadline, "it never happened");
        std::thread::sleep(Duration::from_millis(10));
    }
}
