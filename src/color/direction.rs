//! The way from one color to another, in a technician's words.

use super::lab::Lab;

/// A smaller difference along an axis is not worth a word.
const NOTICEABLE: f64 = 0.25;
/// Nor is one that is under this share of the greatest.
const MINOR: f64 = 0.4;

impl Lab {
    /// How this differs from `target`, the most telling first: "too dark, too yellow".
    pub fn faults_against(self, target: Self) -> String {
        self.words_against(
            target,
            [
                ["too dark", "too light"],
                ["not red enough", "too red"],
                ["not yellow enough", "too yellow"],
            ],
            "on target",
        )
    }

    /// How this differs from `other`: "darker, yellower".
    pub fn compared_with(self, other: Self) -> String {
        self.words_against(
            other,
            [["darker", "lighter"], ["less red", "redder"], ["less yellow", "yellower"]],
            "alike",
        )
    }

    fn words_against(self, other: Self, words: [[&str; 2]; 3], sameness: &str) -> String {
        let mut gaps = [0, 1, 2].map(|axis| (self.axes()[axis] - other.axes()[axis], words[axis]));
        gaps.sort_by(|one, two| two.0.abs().total_cmp(&one.0.abs()));
        let least = NOTICEABLE.max(MINOR * gaps[0].0.abs());
        let telling = gaps.iter().filter(|(gap, _)| gap.abs() >= least);
        let said: Vec<&str> =
            telling.map(|&(gap, [less, more])| if gap < 0.0 { less } else { more }).collect();
        if said.is_empty() { sameness.into() } else { said.join(", ") }
    }
}
