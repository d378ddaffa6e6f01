//! `keep_rows` and `drop_rows`, with which the user has the last word on a row.

use std::ops::RangeInclusive;

use super::hints::Hints;
use crate::fault::{Code, Fault, quote};

pub struct Overrule {
    pub keep: RowList,
    pub drop: RowList,
}

/// Row numbers as the messages give them, such as `3,7-9`. The ranges rise and do not overlap.
pub struct RowList(Vec<RangeInclusive<usize>>);

impl Overrule {
    pub fn parse(hints: &Hints) -> Result<Self, Fault> {
        let keep = RowList::parse("keep_rows", hints.keep_rows.as_deref())?;
        let drop = RowList::parse("drop_rows", hints.drop_rows.as_deref())?;
        let starts = keep.0.iter().chain(&drop.0).map(|range| *range.start());
        if let Some(row) = starts.into_iter().find(|&row| keep.has(row) && drop.has(row)) {
            let why =
                format!("Row {row} is in both `keep_rows` and `drop_rows`. Take it out of one.");
            return Err(Code::ConflictingOptions.because(why));
        }
        Ok(Self { keep, drop })
    }
}

impl RowList {
    fn parse(parameter: &str, text: Option<&str>) -> Result<Self, Fault> {
        let mut given = Vec::new();
        for item in text
            .unwrap_or_default()
            .split([',', ';'])
            .map(str::trim)
            .filter(|item| !item.is_empty())
        {
            let why =
                || format!("`{parameter}` must be row numbers such as 3,7-9, not {}.", quote(item));
            given.push(range(item).ok_or_else(|| Code::InvalidOption.because(why()))?);
        }
        given.sort_by_key(|range| *range.start());
        let mut ranges: Vec<RangeInclusive<usize>> = Vec::new();
        for range in given {
            match ranges.last_mut() {
                Some(last) if last.contains(range.start()) => {
                    *last = *last.start()..=*last.end().max(range.end())
                }
                _ => ranges.push(range),
            }
        }
        Ok(Self(ranges))
    }

    pub fn has(&self, row: usize) -> bool {
        let first_not_before = self.0.partition_point(|range| *range.end() < row);
        self.0.get(first_not_before).is_some_and(|range| range.contains(&row))
    }

    /// The start of a range that holds none of the `rows`, which must rise.
    pub fn first_without(&self, rows: &[usize]) -> Option<usize> {
        let holds_one = |range: &&RangeInclusive<usize>| {
            rows.get(rows.partition_point(|row| row < range.start()))
                .is_some_and(|row| range.contains(row))
        };
        self.0.iter().find(|range| !holds_one(range)).map(|range| *range.start())
    }

    pub fn first_beyond(&self, last_row: usize) -> Option<usize> {
        self.0.iter().map(|range| *range.start()).find(|&start| start > last_row)
    }
}

fn range(text: &str) -> Option<RangeInclusive<usize>> {
    let (first, last) = text.split_once(['-', '–']).unwrap_or((text, text));
    let range = first.trim().parse().ok()?..=last.trim().parse().ok()?;
    (!range.is_empty()).then_some(range)
}
