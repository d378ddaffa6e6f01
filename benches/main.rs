//! Benchmarks of the release binary, on synthetic teeth. They print the tables in `docs/`.
//!
//! `cargo bench -- NAME…` runs those named; with no name, all. `held-out` and `reading` may be
//! followed by a file of teeth.

mod doors;
mod held_out;
mod kmeans;
mod load;
mod patients;
mod reading;
mod speed;
#[path = "../tests/service/support/mod.rs"]
#[expect(dead_code, unused_imports, reason = "the tests use more of it")]
mod support;

/// Problems of the article's size: a population, a number of teeth, a seed, and numbers of tabs.
const CASES: [(&str, usize, usize, &[usize]); 3] = [
    ("article", 520, 1, &[10, 15, 20]),
    ("article", 520, 2, &[10, 15, 20]),
    ("clinic", 674, 3, &[10, 16]),
];

fn main() {
    let benchmarks: [(&str, fn()); 17] = [
        ("doors", doors::every_route_and_command),
        ("waiting", speed::with_and_without_a_limit),
        ("by-eye", speed::by_eye),
        ("speed", speed::against_plain_highs),
        ("study", speed::at_study_sizes),
        ("scale", speed::at_scale),
        ("mean", speed::mean_delta_e),
        ("any-color", speed::of_any_color),
        ("limit", speed::under_a_limit),
        ("patients", patients::on_fresh_teeth),
        ("curve", patients::along_a_curve),
        ("held-out", || held_out::of_a_file(file_after("held-out").as_deref())),
        ("reading", || reading::of_a_file(file_after("reading").as_deref())),
        ("polling", load::polling),
        ("heavy", load::heavy_requests),
        ("memory", load::memory),
        ("calibrations", calibrations),
    ];
    let chosen: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    for (name, run) in benchmarks
        .into_iter()
        .filter(|(name, _)| chosen.is_empty() || chosen.iter().any(|chosen| chosen == name))
    {
        println!("\n## {name}\n");
        run();
    }
}

/// The unit tests with all of their cases. Those that the manual quotes print their figures.
fn calibrations() {
    let mut tests = std::process::Command::new(env!("CARGO"));
    tests
        .args(["test", "--release", "--locked", "--lib", "--", "--nocapture"])
        .env("ALL_CASES", "1");
    assert!(tests.status().unwrap().success());
}

fn file_after(name: &str) -> Option<String> {
    std::env::args().skip_while(|word| word != name).nth(1).filter(|word| word.contains('.'))
}

/// Starts a Markdown table.
fn table(headers: &[&str]) {
    println!("| {} |\n|{}", headers.join(" | "), "---|".repeat(headers.len()));
}

/// A figure from Linux's account of a process's memory, in megabytes.
fn memory_mb(process: u32, figure: &str) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kilobytes: f64 = status
        .lines()
        .find_map(|line| line.strip_prefix(figure))?
        .split_whitespace()
        .nth(1)?
        .parse()
        .ok()?;
    Some(kilobytes / 1024.0)
}
