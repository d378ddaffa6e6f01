mod dialects;
mod doubts;
mod grouping;
mod layouts;
mod ordinary;
mod overruling;
mod properties;
mod repeats;
mod spectra;
mod structured;
mod summaries;
mod text;
mod workbooks;

use super::hints::Hints;
use super::read;
use super::reading::{Dataset, Reading};
use crate::fault::Fault;

/// What most fixtures hold.
const TWO: [[f64; 3]; 2] = [[72.4, -1.2, 18.9], [70.0, 0.5, 20.0]];

fn plain(content: impl AsRef<[u8]>) -> Result<Dataset, Fault> {
    read(content.as_ref(), &Hints::default())
}

fn hinted(content: impl AsRef<[u8]>, pairs: &[(&str, &str)]) -> Result<Dataset, Fault> {
    read(content.as_ref(), &Hints::of(pairs.iter().map(|&(name, value)| (name, value.into()))))
}

fn colors(dataset: &Dataset) -> Vec<[f64; 3]> {
    dataset.teeth.iter().map(|tooth| tooth.color.axes()).collect()
}

#[track_caller]
fn assert_two(content: &str) -> Dataset {
    let dataset = plain(content).unwrap_or_else(|fault| panic!("{content:?}: {fault}"));
    assert_eq!(colors(&dataset), TWO, "{content:?}");
    dataset
}

fn lightnesses(dataset: &Dataset) -> Vec<f64> {
    dataset.teeth.iter().map(|tooth| tooth.color.l).collect()
}

fn warning(content: &str) -> String {
    let warnings = plain(content).unwrap().warnings;
    warnings.iter().map(|warning| warning.message.as_str()).collect()
}

fn codes(dataset: &Dataset) -> Vec<&str> {
    dataset.warnings.iter().map(|warning| warning.code.as_str()).collect()
}

fn ids(dataset: &Dataset) -> Vec<&str> {
    dataset.teeth.iter().map(|tooth| tooth.id.as_str()).collect()
}

impl Reading {
    fn rows_left_out(&self) -> Vec<usize> {
        let mut rows = Vec::from_iter(self.left_out.iter().flat_map(|kind| kind.rows.clone()));
        rows.sort_unstable();
        rows
    }
}

#[track_caller]
fn assert_refused(content: &str, words: &str) -> Fault {
    let fault = plain(content).expect_err(content);
    assert!(fault.detail.contains(words), "{content:?}: {fault}");
    fault
}
