//! What lets a guide know the teeth that it was made from, without holding their colors.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize};
use utoipa::ToSchema;

use super::recognition::{hundredths, recognize};
use super::tooth::Tooth;
use crate::color::Lab;

/// One color in so many has the fingerprint of some tooth. Longer ones would give the colors away
/// to anyone who tries them all.
const COLORS_PER_FIT: u64 = 1024;
/// Of more, the oldest are forgotten, so that a guide stays small enough to be sent.
const MOST: usize = 400_000;
/// The same for designs, since each takes a pass over the teeth that are looked up.
const MOST_LOTS: usize = 200;

/// Short hashes of the teeth that a guide and its earlier editions were made from. Each fits a
/// great many colors.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, ToSchema)]
#[schema(value_type = Vec<String>)]
pub struct Fingerprints(#[serde(deserialize_with = "few_lots")] Vec<Lot>);

/// Those of one design, rising, or none if its teeth are not known. They are written as the steps
/// between them, in hexadecimal.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
struct Lot(Vec<u64>);

impl Fingerprints {
    /// Of a guide that is older than its fingerprints.
    pub fn unknown() -> Self {
        Self(vec![Lot(Vec::new())])
    }

    pub fn lack_some(&self) -> bool {
        self.0.iter().any(|Lot(prints)| prints.is_empty())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether each of the `teeth` is one of these.
    pub fn seen(&self, teeth: &[&Tooth]) -> Vec<bool> {
        let mut seen = vec![false; teeth.len()];
        for Lot(prints) in self.0.iter().filter(|Lot(prints)| !prints.is_empty()) {
            let open = Vec::from_iter((0..teeth.len()).filter(|&at| !seen[at]));
            let colors = Vec::from_iter(open.iter().map(|&at| teeth[at].color));
            let print = |color| fingerprint(color, prints.len());
            for (at, is_seen) in open.into_iter().zip(recognize(prints.clone(), &colors, print)) {
                seen[at] = is_seen;
            }
        }
        seen
    }

    pub fn unseen<'a>(&self, teeth: &[&'a Tooth]) -> Vec<&'a Tooth> {
        let marked = teeth.iter().zip(self.seen(teeth));
        marked.filter(|(_, is_seen)| !is_seen).map(|(&tooth, _)| tooth).collect()
    }

    /// These, and those of the `teeth` that are new.
    pub fn with(mut self, teeth: &[&Tooth]) -> Self {
        let new = self.unseen(teeth);
        let mut prints = Vec::from_iter(new.iter().map(|it| fingerprint(it.color, new.len())));
        prints.sort_unstable();
        self.0.extend((!prints.is_empty()).then_some(Lot(prints)));
        while self.0.len() > MOST_LOTS
            || self.0.iter().map(|Lot(prints)| prints.len()).sum::<usize>() > MOST
        {
            self.0.remove(0);
        }
        self
    }
}

fn few_lots<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<Lot>, D::Error> {
    let lots = Some(Vec::<Lot>::deserialize(from)?).filter(|lots| lots.len() <= MOST_LOTS);
    lots.ok_or_else(|| D::Error::custom("it has the fingerprints of too many designs"))
}

/// For a lot of `count` teeth. Stored guides rest on this, so it must never change.
fn fingerprint(color: Lab, count: usize) -> u64 {
    let pack = |key: u64, axis: &i32| key << 16 | u64::from(*axis as u16);
    let key = hundredths(color).iter().fold(0, pack);
    Xoshiro256PlusPlus::seed_from_u64(key).next_u64() % (COLORS_PER_FIT * count as u64)
}

impl From<Lot> for String {
    fn from(Lot(prints): Lot) -> Self {
        let steps = prints.iter().zip([0].iter().chain(&prints));
        Vec::from_iter(steps.map(|(print, before)| format!("{:x}", print - before))).join("-")
    }
}

impl TryFrom<String> for Lot {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let (mut prints, mut print) = (Vec::new(), 0);
        for step in text.split_terminator('-') {
            print += u64::from(u32::from_str_radix(step, 16).or(Err("a fingerprint is damaged"))?);
            prints.push(print);
        }
        Ok(Self(prints))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::synthetic::Population;

    fn sample(count: usize, seed: u64, decimals: i32) -> Vec<Tooth> {
        let mut teeth = Population::Article.sample(count, seed);
        teeth.iter_mut().for_each(|tooth| tooth.color = tooth.color.rounded(decimals));
        teeth
    }

    fn count_seen(prints: &Fingerprints, teeth: &[Tooth]) -> usize {
        prints.seen(&Vec::from_iter(teeth)).into_iter().filter(|&is_seen| is_seen).count()
    }

    #[test]
    fn a_growing_file_is_told_from_a_new_one_however_it_is_rounded() {
        for decimals in 0..=2 {
            let mut false_alarms = 0;
            for seed in 0..100 {
                let (old, new) = (sample(500, seed, decimals), sample(300, 1000 + seed, decimals));
                let written =
                    serde_json::to_string(&Fingerprints::default().with(&Vec::from_iter(&old)));
                let prints: Fingerprints = serde_json::from_str(&written.unwrap()).unwrap();
                false_alarms += usize::from(count_seen(&prints, &new) > 0);
                assert_eq!(count_seen(&prints, &[old, new].concat()), 500);
            }
            println!("With {decimals} decimals, {false_alarms} of 100 new files seem to be known");
            assert!(false_alarms <= 1, "{decimals} decimals: {false_alarms}");
        }
    }

    #[test]
    fn a_fingerprint_never_changes_and_fits_many_colors() {
        let wanted = fingerprint(Lab::new(72.4, -1.2, 18.9), 500);
        assert_eq!(wanted, 502_283);
        let near = (0..4_000_000).map(|at| [at / 40_000, at / 200 % 200, at % 200]);
        let colors =
            near.map(|steps| Lab::new(70.0, 0.0, 18.0) + Lab::from(steps.map(f64::from)) * 0.01);
        assert!(colors.filter(|&color| fingerprint(color, 500) == wanted).count() > 2);
    }
}
