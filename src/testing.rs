//! What the unit tests share.

use std::time::Instant;

use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

use crate::budget::Budget;
use crate::color::Lab;
use crate::design::{self, Snapshot, Stop};
use crate::fault::Fault;
use crate::import::{Dataset, Reading};
use crate::report::{Evaluation, Report, Study};
use crate::request::{EvaluationRequest, Fields, JobRequest, OptionSet, Options};
use crate::shade::Tooth;

/// How many cases a long test tries: the `quick` number, or all under `cargo bench --
/// calibrations`.
pub fn cases<T>(quick: T, all: T) -> T {
    if std::env::var_os("ALL_CASES").is_some() { all } else { quick }
}

/// Property tests try the same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() }
}

/// Every way to choose `count` of the numbers below `total`.
pub fn subsets(total: usize, count: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors(
        (count <= total).then(|| (0..count).collect()),
        move |last: &Vec<usize>| {
            let moved = (0..count).rfind(|&position| last[position] + count - position < total)?;
            Some(last[..moved].iter().copied().chain(last[moved] + 1..).take(count).collect())
        },
    )
}

pub fn request<Set: OptionSet>(fields: &Value) -> Result<Set, Fault> {
    Fields::from_json(fields.to_string().as_bytes())?.into_request()
}

/// Resolves options as a request would, but runs the folds only for a test that asks for them.
pub fn options(fields: &Value) -> Result<Options, Fault> {
    let mut request: JobRequest = request(fields)?;
    request.validate.get_or_insert(false);
    request.resolve(&Reading::default(), 3600.0)
}

/// Runs a whole job in this process.
pub fn solve(teeth: &[Tooth], fields: &Value) -> Result<Report, Fault> {
    crate::request::check(&dataset(teeth), &options(fields)?)?;
    let last =
        design::design(&options(fields)?.plan(&dataset(teeth)), Instant::now(), &mut |_| ())?;
    report(teeth, fields, last, Stop::TimeLimit)
}

/// All that a design publishes.
pub fn snapshots(dataset: &Dataset, fields: &Value) -> Vec<Snapshot> {
    let mut all = Vec::new();
    design::design(&options(fields).unwrap().plan(dataset), Instant::now(), &mut |snapshot| {
        all.push(snapshot)
    })
    .unwrap();
    all
}

pub fn report(
    teeth: &[Tooth],
    fields: &Value,
    snapshot: Snapshot,
    stop: Stop,
) -> Result<Report, Fault> {
    Report::new(&dataset(teeth), &options(fields)?, snapshot, stop, &Budget::endless())
}

pub fn evaluate(dataset: Dataset, fields: &Value) -> Result<Evaluation, Fault> {
    let scoring = request::<EvaluationRequest>(fields)?.resolve(&dataset.reading)?;
    Ok(Study::new(&dataset, &scoring)?.evaluation)
}

pub fn dataset(teeth: &[Tooth]) -> Dataset {
    Dataset { teeth: teeth.to_vec(), reading: Reading::default(), warnings: Vec::new() }
}

pub fn teeth(colors: &[[f64; 3]]) -> Vec<Tooth> {
    let tooth = |(number, &color): (u32, &[f64; 3])| Tooth {
        id: format!("t{number}"),
        color: color.into(),
        weight: 1.0,
        group: None,
        patient: None,
        picked: None,
        set: None,
        readings: None,
        is_fired: None,
    };
    (1..).zip(colors).map(tooth).collect()
}

/// Kubelka and Munk's law for opaque layers, in three bands that stand for X, Y and Z. It is not
/// the law that is fitted.
pub fn opaque(mixture: &[(usize, f64)], colors: &[Lab], scattering: &[f64]) -> Lab {
    let bands = |Lab { l, a, b }: Lab| {
        [a / 500.0, 0.0, -b / 200.0].map(|step| ((l + 16.0) / 116.0 + step).powi(3))
    };
    let total: f64 =
        mixture.iter().map(|&(ceramic, fraction)| fraction * scattering[ceramic]).sum();
    let [x, y, z] = [0, 1, 2].map(|band| {
        let absorption = |&(ceramic, fraction): &(usize, f64)| {
            let reflectance = bands(colors[ceramic])[band];
            fraction * scattering[ceramic] * (1.0 - reflectance).powi(2) / (2.0 * reflectance)
        };
        let ratio = mixture.iter().map(absorption).sum::<f64>() / total;
        (1.0 + ratio - (ratio * ratio + 2.0 * ratio).sqrt()).cbrt()
    });
    Lab::new(116.0 * y - 16.0, 500.0 * (x - y), 200.0 * (y - z))
}
