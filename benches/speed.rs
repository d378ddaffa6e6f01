//! Time from posting a job to its result, and the solve's memory.

use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::support::{Server, colors, sample};
use crate::{CASES, kmeans, memory_mb, table};

/// As many as shadeguide has for a population.
const FOLDS: usize = 5;

struct Run {
    result: Value,
    seconds: f64,
    first_guide_s: f64,
    first_figure_s: Option<f64>,
    peak_mb: f64,
}

fn run(request: &Value) -> Run {
    run_with(&[], request)
}

/// The folds are timed only for a request that asks for them.
fn run_with(flags: &[&str], request: &Value) -> Run {
    let mut request = request.clone();
    request["validate"] = json!(request["validate"] == true);
    let server = Server::start(&[&["--workers", "1"], flags].concat());
    let (started, mut first_guide_s, mut first_figure_s, mut peak_mb) =
        (Instant::now(), None, None, 0.0f64);
    let path = server.submit(&request);
    loop {
        let mut job = server.get(&path).json();
        if job["progress"]["value"].is_number() {
            first_guide_s.get_or_insert(started.elapsed().as_secs_f64());
        }
        if job["progress"]["expected"].is_object() {
            first_figure_s.get_or_insert(started.elapsed().as_secs_f64());
        }
        if job["finished_at"].is_string() {
            assert_eq!(job["status"], "succeeded", "{}", job["error"]);
            let seconds = started.elapsed().as_secs_f64();
            return Run {
                result: job["result"].take(),
                seconds,
                first_guide_s: first_guide_s.unwrap(),
                first_figure_s,
                peak_mb,
            };
        }
        peak_mb =
            solves(&server).filter_map(|solve| memory_mb(solve, "VmHWM")).fold(peak_mb, f64::max);
        std::thread::sleep(Duration::from_millis(5).max(started.elapsed() / 200));
    }
}

/// From `/proc`, since starting a program at every poll would disturb the timing.
fn solves(server: &Server) -> impl Iterator<Item = u32> {
    let threads = std::fs::read_dir(format!("/proc/{}/task", server.process.child.id()))
        .into_iter()
        .flatten()
        .flatten();
    threads.filter_map(|thread| {
        std::fs::read_to_string(thread.path().join("children")).ok()?.trim().parse().ok()
    })
}

pub fn against_plain_highs() {
    table(&[
        "Teeth",
        "Tabs",
        "Covered",
        "Plain HiGHS",
        "shadeguide",
        "Ratio",
        "Memory, plain",
        "Memory",
        "Sites after each stage",
        "Nodes",
    ]);
    let mut ratios = Vec::new();
    for (population, count, seed, sizes) in CASES {
        for tabs in sizes {
            let teeth = colors(&sample(population, count, seed));
            let [fast, plain] = [true, false]
                .map(|presolve| run(&json!({"teeth": teeth, "tabs": tabs, "presolve": presolve, "time_limit_s": 240})));
            let (value, is_plain_proved) =
                (&fast.result["proof"]["value"], plain.result["proof"]["optimal"] == true);
            assert!(
                fast.result["proof"]["optimal"] == true
                    && (!is_plain_proved || *value == plain.result["proof"]["value"])
            );
            ratios.push(plain.seconds / fast.seconds);
            let (model, over) = (&fast.result["model"], if is_plain_proved { "" } else { "over " });
            let stages = ["sites", "after_dominance", "after_bound", "given_to_highs"]
                .map(|stage| model[stage].to_string())
                .join(" → ");
            println!(
                "| {count} {population}, seed {seed} | {tabs} | {} | {over}{:.0} s | {:.2} s | \
                 {over}{:.0}× | {:.0} MB | {:.0} MB | {stages} | {} |",
                fast.result["coverage"]["covered"],
                plain.seconds,
                fast.seconds,
                plain.seconds / fast.seconds,
                plain.peak_mb,
                fast.peak_mb,
                model["nodes"],
            );
        }
    }
    println!(
        "\nGeometric mean of the ratios: {:.0}×",
        (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
    );
}

/// A guide for patients, with a curve. k-means gets the same counts and folds, and the same
/// evaluations.
pub fn by_eye() {
    let headers = ["First guide", "First figure", "Result", "Memory", "Fresh teeth matched"];
    table(
        &[
            &["Teeth", "Other options"],
            &headers[..],
            &["With `reading_error`", "k-means", "It matches"],
        ]
        .concat(),
    );
    let (judge, fresh) = (Server::start(&[]), colors(&sample("clinic", 50_000, 1000)));
    let ceramics = include_str!("../static/samples/synthetic-ceramics.csv");
    let ceramics = Vec::from_iter(ceramics.lines().skip(1).map(|line| {
        Vec::from_iter(line.split(',').skip(1).map(|cell| cell.parse::<f64>().unwrap()))
    }));
    for (count, words, other) in [
        (520, "", json!({})),
        (300, "`ceramics`", json!({"ceramics": ceramics})),
        (1064, "CIEDE2000", json!({"metric": "ciede2000"})),
        (5200, "`grid_step` 0", json!({"grid_step": 0})),
    ] {
        let (teeth, metric) = (colors(&sample("clinic", count, 1)), other["metric"].clone());
        let matched = |guide: &Value, teeth: &[[f64; 3]]| {
            let request = json!({"teeth": teeth, "guide": guide, "metric": metric, "mixing_error": 1, "picking_error": 3});
            judge.send("POST", "/v1/evaluations", request.to_string()).json()["as_picked"]["percent"].as_f64().unwrap()
        };
        let mut request = json!({"teeth": teeth, "tabs": 16, "curve": {"from": 14, "to": 18}, "validate": true,
            "design_for": "population", "mixing_error": 1, "picking_error": 3});
        request.as_object_mut().unwrap().extend(other.as_object().cloned().unwrap());
        let Run { result, seconds, first_guide_s, first_figure_s, peak_mb } = run(&request);
        request["reading_error"] = json!(1);
        let with_reading_error_s = run(&request).seconds;

        let started = Instant::now();
        let guides = [14, 15, 16, 17, 18].map(|tabs| {
            for fold in 0..FOLDS {
                let held_out = fold * count / FOLDS..(fold + 1) * count / FOLDS;
                let known = [&teeth[..held_out.start], &teeth[held_out.end..]].concat();
                matched(&json!(kmeans::centers(&known, tabs)), &teeth[held_out]);
            }
            json!(kmeans::centers(&teeth, tabs))
        });
        let their_s = started.elapsed().as_secs_f64();
        println!(
            "| {count} | {words} | {first_guide_s:.2} s | {:.2} s | {seconds:.1} s | {peak_mb:.0} \
             MB | {:.1}% | {with_reading_error_s:.1} s | {their_s:.1} s | {:.1}% |",
            first_figure_s.unwrap(),
            matched(&result["tabs"], &fresh),
            matched(&guides[2], &fresh),
        );
    }
}

pub fn at_study_sizes() {
    table(&["Teeth", "Options", "One thread", "All cores", "Ratio", "Gap", "Nodes"]);
    let curve = json!({"from": 10, "to": 20});
    for (population, count, mut request) in [
        ("article", 520, json!({"tabs": 26, "metric": "ciede2000"})),
        ("article", 520, json!({"curve": curve})),
        ("article", 1064, json!({"tabs": 16})),
        ("article", 1064, json!({"tabs": 24, "threshold": 2.7})),
        ("clinic", 1064, json!({"tabs": 26, "metric": "ciede2000"})),
        ("clinic", 2000, json!({"tabs": 16})),
        (
            "article",
            520,
            json!({"design_for": "population", "metric": "ciede2000", "curve": curve, "validate": true}),
        ),
    ] {
        let options =
            request.to_string().replace(['"', '{', '}'], "").replace(':', " ").replace(',', ", ");
        request["teeth"] = json!(colors(&sample(population, count, 1)));
        let (single, all) = (run_with(&["--solve-threads", "1"], &request), run(&request));
        println!(
            "| {count} {population} | {options} | {:.1} s | {:.1} s | {:.1}× | {} | {} |",
            single.seconds,
            all.seconds,
            single.seconds / all.seconds,
            gap(&all.result),
            all.result["model"]["nodes"],
        );
    }
}

/// Requests whose proof may be out of reach, as they are and with a minute to use.
pub fn with_and_without_a_limit() {
    table(&["Teeth", "Request", "Without a limit", "With 60 s", "Sooner by"]);
    for (count, words, mut request) in [
        (52_000, "", json!({})),
        (5200, "", json!({})),
        (5200, "Mean ΔE", json!({"objective": "mean_delta_e"})),
        (520, "`spacing` of at least 6", json!({"spacing": {"min": 6}})),
        (520, "`spacing` of 5 to 6", json!({"spacing": {"min": 5, "max": 6}})),
        (2000, "Any color", json!({"grid_step": 0})),
        (520, "Any color, CIEDE2000", json!({"grid_step": 0, "metric": "ciede2000"})),
    ] {
        request["teeth"] = json!(colors(&sample("article", count, 41)));
        request["validate"] = json!(true);
        let unlimited = run(&request);
        request["time_limit_s"] = json!(60);
        let limited = run(&request);
        let [short, long] = [&unlimited, &limited].map(|Run { result, seconds, .. }| {
            let value = (1000.0 * result["proof"]["value"].as_f64().unwrap()).round() / 1000.0;
            format!("{value} in {seconds:.1} s, {}", gap(result))
        });
        println!(
            "| {count} | {words} | {short} | {long} | {:.1}× |",
            limited.seconds / unlimited.seconds
        );
    }
}

pub fn at_scale() {
    table(&["Teeth", "`grid_step`", "Tabs", "Sites", "First guide", "Result", "Gap", "Memory"]);
    for (count, step, tabs, limit) in [
        (520, 1.0, 16, 60),
        (520, 0.5, 15, 20),
        (520, 0.2, 10, 60),
        (5200, 1.0, 16, 10),
        (52_000, 1.0, 16, 60),
        (200_000, 1.0, 16, 60),
    ] {
        let teeth = colors(&sample("article", count, 1));
        let Run { result, seconds, first_guide_s, peak_mb, .. } =
            run(&json!({"teeth": teeth, "tabs": tabs, "grid_step": step, "time_limit_s": limit}));
        let sites = &result["model"]["sites"];
        println!(
            "| {count} | {step} | {tabs} | {sites} | {first_guide_s:.2} s | {seconds:.1} s | {} | \
             {peak_mb:.0} MB |",
            gap(&result)
        );
    }
}

/// shadeguide runs twice: with the time that k-medians took, and with 10 s.
pub fn mean_delta_e() {
    table(&[
        "Teeth",
        "Tabs",
        "k-medians",
        "Its time",
        "shadeguide in that time",
        "With up to 10 s",
        "Gap",
    ]);
    for (count, tabs) in [(1064, 24), (8153, 26), (8153, 92)] {
        let (teeth, started) = (colors(&sample("article", count, 1)), Instant::now());
        let theirs = kmeans::mean_delta_e(&teeth, &kmeans::medians(&teeth, tabs));
        let their_s = started.elapsed().as_secs_f64();
        let [brief, full] = [their_s.max(0.1), 10.0].map(|limit| {
            run(&json!({"teeth": teeth, "tabs": tabs, "objective": "mean_delta_e", "grid_step": 0, "time_limit_s": limit}))
        });
        let outcome = |run: &Run| {
            format!(
                "{:.3} in {:.2} s",
                run.result["coverage"]["mean_delta_e"].as_f64().unwrap(),
                run.seconds
            )
        };
        println!(
            "| {count} | {tabs} | {theirs:.3} | {their_s:.2} s | {} | {} | {} |",
            outcome(&brief),
            outcome(&full),
            gap(&full.result)
        );
    }
}

pub fn of_any_color() {
    table(&[
        "Teeth",
        "Tabs",
        "Within ΔE",
        "Matched on the lattice",
        "With any color",
        "Gap",
        "Time",
    ]);
    for (count, tabs, threshold) in [(80, 6, 3.7), (520, 10, 3.7), (8153, 92, 1.2)] {
        let teeth = colors(&sample("article", count, 1));
        let [lattice, any] = [1, 0].map(|step| {
            run(&json!({"teeth": teeth, "tabs": tabs, "threshold": threshold, "grid_step": step, "time_limit_s": 30}))
        });
        let [coarse, fine] = [&lattice, &any].map(|run| &run.result["coverage"]["covered"]);
        println!(
            "| {count} | {tabs} | {threshold} | {coarse} | {fine} | {} | {:.1} s |",
            gap(&any.result),
            any.seconds
        );
    }
}

/// A job with far more work than fits its limit.
pub fn under_a_limit() {
    let request = |limit: u32| {
        json!({"teeth": colors(&sample("article", 5000, 1)), "curve": {"from": 1, "to": 40}, "metric": "ciede2000",
            "mixing_error": 1.6, "design_for": "population", "validate": true, "time_limit_s": limit})
    };
    let Run { result, seconds, .. } = run(&request(5));
    let server = Server::start(&[]);
    let job = server.submit(&request(60));
    std::thread::sleep(Duration::from_secs(5));
    let cancelled = Instant::now();
    server.send("POST", &format!("{job}/cancel"), "");
    server.ended(&job);
    table(&["Limit", "Ended after", "By its own account", "A cancel took"]);
    println!(
        "| 5 s | {seconds:.1} s | {:.1} s | {:.1} s |",
        result["timings"]["total_s"].as_f64().unwrap(),
        cancelled.elapsed().as_secs_f64()
    );
}

fn gap(result: &Value) -> String {
    let proof = &result["proof"];
    if proof["optimal"] == true {
        "proved".into()
    } else {
        format!("{:.2}%", proof["gap_percent"].as_f64().unwrap())
    }
}
