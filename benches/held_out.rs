//! Guides made from some patients of any file, and scored on the others: with exact tabs, as made
//! and as picked.

use std::collections::BTreeMap;

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use serde_json::{Value, json};

use crate::support::{Server, sample};
use crate::{kmeans, table};

const MIXING_ERROR: f64 = 1.6;
const PICKING_ERROR: f64 = 3.0;
const KNOWN_TEETH: usize = 520;
const SPLITS: u64 = 3;

pub fn of_a_file(path: Option<&str>) {
    let server = Server::start(&[]);
    let mut patients = patients_of(&server, path);

    let mut scores = BTreeMap::<&str, Vec<[f64; 3]>>::new();
    for seed in 0..SPLITS {
        patients.shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(seed));
        let (mut known, mut fresh) = (Vec::new(), Vec::new());
        let wanted = KNOWN_TEETH.min(patients.concat().len() / 2);
        for teeth in &patients {
            if known.len() < wanted { &mut known } else { &mut fresh }
                .extend(teeth.iter().cloned());
        }
        for tabs in [10, 16] {
            for (name, guide) in guides(&server, &known, tabs) {
                scores.entry(name).or_default().push(score(&server, &guide, &fresh));
            }
        }
    }
    table(&["Guide", "Exact tabs, nearest picked", "Mixing error of 1.6", "Picking error of 3"]);
    for (name, scores) in scores {
        let [exact, made, picked] = [0, 1, 2]
            .map(|at| scores.iter().map(|score| score[at]).sum::<f64>() / scores.len() as f64);
        println!("| {name} | {exact:.1}% | {made:.1}% | {picked:.1}% |");
    }
}

/// The teeth of each. Without a file, they are synthetic.
pub fn patients_of(server: &Server, path: Option<&str>) -> Vec<Vec<Value>> {
    let file = path
        .map_or_else(|| sample("article", 20_000, 1).into(), |path| std::fs::read(path).unwrap());
    let dataset = server.send("POST", "/v1/datasets", file).expect(201);
    let teeth = server.get(dataset.header("location")).json()["teeth"].take();
    let mut patients = BTreeMap::<String, Vec<Value>>::new();
    for (position, tooth) in teeth.as_array().unwrap().iter().enumerate() {
        let key = [&tooth["set"], &tooth["patient"]].into_iter().find(|key| !key.is_null());
        patients
            .entry(key.map_or_else(|| format!("row {position}"), Value::to_string))
            .or_default()
            .push(tooth.clone());
    }
    patients.into_values().collect()
}

pub fn color(tooth: &Value) -> [f64; 3] {
    ["L", "a", "b"].map(|axis| tooth[axis].as_f64().unwrap())
}

fn guides(server: &Server, teeth: &[Value], tabs: usize) -> [(&'static str, Vec<[f64; 3]>); 7] {
    let design = |mut request: Value| {
        (request["teeth"], request["tabs"], request["time_limit_s"]) =
            (json!(teeth), json!(tabs), json!(20));
        request["validate"] = json!(false);
        server.ended(&server.submit(&request))["result"]["tabs"]
            .as_array()
            .unwrap()
            .iter()
            .map(color)
            .collect()
    };
    [
        ("`sample`", design(json!({}))),
        ("`population`", design(json!({"design_for": "population"}))),
        (
            "`population` with `mixing_error`",
            design(json!({"design_for": "population", "mixing_error": MIXING_ERROR})),
        ),
        (
            "`population` with `picking_error`",
            design(json!({"design_for": "population", "picking_error": PICKING_ERROR})),
        ),
        (
            "`population` with `equal_spacing`",
            design(json!({"design_for": "population", "equal_spacing": true})),
        ),
        ("least mean ΔE", design(json!({"objective": "mean_delta_e"}))),
        ("k-means", kmeans::centers(&Vec::from_iter(teeth.iter().map(color)), tabs)),
    ]
}

fn score(server: &Server, guide: &[[f64; 3]], teeth: &[Value]) -> [f64; 3] {
    let evaluate = |error: &str, size: f64| {
        server
            .send(
                "POST",
                "/v1/evaluations",
                json!({"teeth": teeth, "guide": guide, error: size}).to_string(),
            )
            .expect(200)
            .json()
    };
    let (made, picked) =
        (evaluate("mixing_error", MIXING_ERROR), evaluate("picking_error", PICKING_ERROR));
    [&made["coverage"], &made["as_made"], &picked["as_picked"]]
        .map(|figures| figures["percent"].as_f64().unwrap())
}
