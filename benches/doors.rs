//! Every route and command that does work, for a usual number of teeth and for ten times as many.

use std::path::Path;
use std::time::Instant;

use serde_json::{Value, json};

use crate::support::{Server, sample, shadeguide};
use crate::table;

const CERAMICS: &str = include_str!("../static/samples/synthetic-ceramics.csv");

/// What was done, and the seconds that it took.
#[derive(Default)]
struct Stopwatch(Vec<(String, f64)>);

impl Stopwatch {
    fn time<T>(&mut self, what: &str, work: impl FnOnce() -> T) -> T {
        let started = Instant::now();
        let outcome = work();
        self.0.push((what.into(), started.elapsed().as_secs_f64()));
        outcome
    }
}

pub fn every_route_and_command() {
    let [usual, tenfold] = [520, 5200].map(|count| {
        let (teeth, mut watch) = (sample("clinic", count, 43), Stopwatch::default());
        routes(&teeth, &mut watch);
        commands(&teeth, &mut watch);
        watch.0
    });
    table(&["Request", "520 teeth", "5,200 teeth"]);
    for ((what, usual), (_, tenfold)) in usual.into_iter().zip(tenfold) {
        println!("| {what} | {usual:.3} s | {tenfold:.3} s |");
    }
}

fn routes(teeth: &str, watch: &mut Stopwatch) {
    let server = Server::start(&["--workers", "1"]);
    let waiting = server.with("Prefer", "wait=60");
    let post = |path: &str| waiting.send("POST", path, teeth);
    watch.time("`POST readings`", || post("/v1/readings").expect(200));
    let dataset = watch.time("`POST datasets`", || post("/v1/datasets").expect(201));
    watch.time("`GET` a data set", || server.get(dataset.header("location")).expect(200));
    for query in [
        "tabs=16",
        "picked_by=eye",
        "picked_by=eye&curve=14-18",
        "picked_by=eye&expected_percent=60",
        "target_percent=85",
        "objective=mean_delta_e",
        "mixing_error=1",
        "equal_spacing=true",
        "equal_spacing=true&picked_by=eye",
        "fixed_tabs=vita-classical&replace=3",
        "fixed_tabs=vita-classical&replace=3&picked_by=eye",
    ] {
        let job =
            watch.time(&format!("A job, `{query}`"), || post(&format!("/v1/jobs?{query}")).json());
        assert_eq!(job["status"], "succeeded", "{query}");
    }

    let fields = [("@file", teeth), ("@ceramics", CERAMICS), ("picked_by", "eye")];
    let fields = fields.map(|(name, value)| (name, value.as_bytes()));
    let job = watch.time("A job, `picked_by=eye` with `ceramics`", || {
        waiting.form("/v1/jobs", "boundary", &fields).json()
    });
    let (path, fired) =
        (format!("/v1/jobs/{}", job["id"].as_str().unwrap()), fired(&job["result"]));
    for file in [
        "matches",
        "tabs.csv",
        "matches.csv",
        "model.mps",
        "mixing.html",
        "report.html",
        "report.xlsx",
    ] {
        watch.time(&format!("`GET {file}`"), || server.get(&format!("{path}/{file}")).expect(200));
    }
    watch
        .time("`POST check`", || server.send("POST", &format!("{path}/check"), &fired).expect(200));
    watch.time("`POST firings`", || {
        server.send("POST", &format!("{path}/firings"), &fired).expect(201)
    });
    watch.time("`GET` the next sheet", || {
        server.get(&format!("{path}/firings/files/mixing.html")).expect(200)
    });
    let finishing = json!({"job_id": job["id"], "name": "Spring"});
    let guide = watch.time("`POST guides`", || server.post("/v1/guides", &finishing).expect(201));
    watch.time("`GET card.html`", || {
        server.get(&format!("{}/card.html", guide.header("location"))).expect(200)
    });

    let matches = format!("/v1/matches?guide={}", guide.json()["id"].as_str().unwrap());
    for (what, count) in [("one tooth", 1), ("200 teeth", 200)] {
        let day = sample("clinic", count, 44);
        watch.time(&format!("`POST matches`, {what}"), || {
            server.send("POST", &matches, &day).expect(200)
        });
    }

    let query = format!("guide={}&compare=vita-classical", guide.json()["id"].as_str().unwrap());
    for route in ["evaluations", "evaluations/report.html", "evaluations/report.xlsx"] {
        watch.time(&format!("`POST {route}`, two guides"), || {
            post(&format!("/v1/{route}?{query}")).expect(200)
        });
    }
}

fn commands(teeth: &str, watch: &mut Stopwatch) {
    let folder = tempfile::tempdir().unwrap();
    let write =
        |name: &str, content: &[u8]| std::fs::write(folder.path().join(name), content).unwrap();
    write("teeth.csv", teeth.as_bytes());
    write("ceramics.csv", CERAMICS.as_bytes());
    let mut run = |name: &str, flags: &str| {
        watch.time(&format!("`shadeguide {name}`"), || command(folder.path(), name, flags))
    };
    let design = run("solve", "--picked-by eye --ceramics ceramics.csv --json");
    write("design.json", &design);
    write("fired.csv", fired(&serde_json::from_slice(&design).unwrap()).as_bytes());
    run("firings", "--guide design.json --fired fired.csv");
    run("finish", "--guide design.json --fired fired.csv --export guide.json");
    run("evaluate", "--guide guide.json");
    write("teeth.csv", sample("clinic", 200, 44).as_bytes());
    run("match", "--guide guide.json");
}

fn command(folder: &Path, name: &str, flags: &str) -> Vec<u8> {
    let output = shadeguide()
        .args([name, "teeth.csv"])
        .args(flags.split(' '))
        .current_dir(folder)
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

/// A simulated firing, in which every tab comes out a little too dark.
fn fired(result: &Value) -> String {
    let mut csv = "name,L,a,b\n".to_owned();
    for tab in result["tabs"].as_array().unwrap() {
        let (name, l) = (tab["name"].as_str().unwrap(), tab["L"].as_f64().unwrap() - 1.5);
        csv += &format!("{name},{l},{},{}\n", tab["a"], tab["b"]);
    }
    csv
}
