mod dialects;
mod doubts;
mod grouping;
mod joining;
mod layouts;
mod ordinary;
mod overruling;
mod properties;
mod questions;
mod repeats;
mod spectra;
mod structured;
mod summaries;
mod tabs;
mod text;
mod workbooks;

use super::hints::{Hints, Subject};
use super::read;
use super::reading::{Dataset, Reading};
use crate::color::Conditions;
use crate::fault::{Code, Fault};

/// What most fixtures hold.
const TWO: [[f64; 3]; 2] = [[72.4, -1.2, 18.9], [70.0, 0.5, 20.0]];

fn plain(content: impl AsRef<[u8]>) -> Result<Dataset, Fault> {
    read(content.as_ref(), &Hints::default())
}

fn hinted(content: impl AsRef<[u8]>, pairs: &[(&str, &str)]) -> Result<Dataset, Fault> {
    read(content.as_ref(), &Hints::of(pairs.iter().map(|&(name, value)| (name, value.into()))))
}

fn of_tabs(subject: Subject) -> Hints {
    Hints::default().for_tabs(subject, &Conditions::default())
}

/// What each way out of a file's question gives, which must be teeth.
#[track_caller]
fn answers(content: &str, hints: &Hints) -> Vec<Dataset> {
    let question = read(content.as_bytes(), hints).expect_err(content);
    assert_eq!(question.code, Code::ChoiceNeeded, "{content}: {question}");
    let mut answers = Vec::new();
    for remedy in &question.advice.remedies {
        let rows = Vec::from_iter(remedy.rows.iter().map(usize::to_string)).join(",");
        for value in remedy.values.iter().chain(Some(&rows).filter(|rows| !rows.is_empty())) {
            let mut fields = hints.fields();
            fields.insert(remedy.parameter.clone(), value.as_str().into());
            let answer = read(content.as_bytes(), &serde_json::from_value(fields.into()).unwrap());
            answers.push(answer.unwrap_or_else(|fault| panic!("{content}\n{value}: {fault}")));
        }
    }
    answers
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
