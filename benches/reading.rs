//! How often an evaluation's interval holds the truth, if the instrument errs.

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;
use serde_json::{Value, json};

use crate::held_out::{color, patients_of};
use crate::support::Server;
use crate::table;

const PEOPLE: usize = 430;
const STUDIES: usize = 60;
/// The mean length of a round Gaussian in three dimensions, in deviations.
const MEAN_MISS: f64 = 1.595_769;

/// Each person's first color counts as true. A study draws people, and reads each with an error.
pub fn of_a_file(path: Option<&str>) {
    let (server, mut random) = (Server::start(&[]), Xoshiro256PlusPlus::seed_from_u64(1));
    let people = Vec::from_iter(patients_of(&server, path).iter().map(|teeth| color(&teeth[0])));
    let mut study = |error: f64| {
        let mut readings = Vec::new();
        for _ in 0..PEOPLE {
            let person = people.choose(&mut random).unwrap();
            let mut miss = || error / MEAN_MISS * random.sample::<f64, _>(StandardNormal);
            readings.push(person.map(|axis| axis + miss()));
        }
        readings
    };
    let design = json!({"teeth": study(0.0), "tabs": 10, "validate": false, "gap_percent": 5});
    let guide = server.ended(&server.submit(&design))["result"]["tabs"].take();
    let evaluate = |request: Value| server.post("/v1/evaluations", &request).expect(200).json();

    table(&["`reading_error`", "True share", "Mean estimate", "Mean width", "Interval held"]);
    for error in [1.0, 2.5, 4.0] {
        let exact = evaluate(json!({"teeth": people, "guide": guide, "picking_error": error}));
        let truth = exact["as_picked"]["percent"].as_f64().unwrap();
        let (mut estimate, mut width, mut held) = (0.0, 0.0, 0);
        for _ in 0..STUDIES {
            let found =
                evaluate(json!({"teeth": study(error), "guide": guide, "reading_error": error}));
            let [percent, low, high] =
                ["percent", "low", "high"].map(|key| found["expected"][key].as_f64().unwrap());
            estimate += percent / STUDIES as f64;
            width += (high - low) / STUDIES as f64;
            held += usize::from((low..=high).contains(&truth));
        }
        println!("| {error} | {truth:.1}% | {estimate:.1}% | {width:.1} | {held} of {STUDIES} |");
    }
}
