//! How a mixture fires, given what is unknown about its ceramics.
//!
//! ```text
//! color = Σ pull(c) · (stated(c) + lean + shift(c))  +  Σ fraction(c) · fraction(d) · bend(c, d)
//! pull(c) ∝ fraction(c) · strength(c)
//! ```
//!
//! The second sum is Scheffé's (1958) term for pairs that do not blend in a straight line. Each
//! unknown is counted in its usual size, so that before any firing all are standard Gaussians.

use std::collections::BTreeMap;

use nalgebra::DVector;

use crate::color::Lab;

/// The usual sizes along each axis of CIELAB: of what all ceramics are off by, and of what one is
/// off by besides.
const LEAN: f64 = 0.8;
const SHIFT: f64 = 1.5;
/// That of a strength's logarithm.
const STRENGTH: f64 = 0.25;
/// So many ceramics, and so many pairs, get unknowns of their own. Those that were fired most come
/// first.
const MOST_LEARNED: usize = 60;
const AXES: [Lab; 3] = [Lab::new(1.0, 0.0, 0.0), Lab::new(0.0, 1.0, 0.0), Lab::new(0.0, 0.0, 1.0)];

pub type Unknowns = DVector<f64>;
type Parts<'a> = &'a [(usize, f64)];

#[derive(Clone, Debug)]
pub struct Law {
    pub stated: Vec<Lab>,
    /// Where the unknowns begin: a ceramic has a shift and a strength, and a pair has a bend. The
    /// lean comes first.
    ceramics: BTreeMap<usize, usize>,
    pairs: BTreeMap<(usize, usize), usize>,
    /// The usual size of a bend. A mixture of halves is off its straight line by a quarter of this.
    bend: f64,
}

impl Law {
    pub fn new(stated: Vec<Lab>, fired: &[Parts], bend: f64) -> Self {
        let ceramics = most_used(fired.iter().flat_map(|parts| parts.iter().copied()));
        let pairs = most_used(fired.iter().flat_map(|parts| pairs_in(parts)));
        let first_pair = 3 + 4 * ceramics.len();
        Self {
            stated,
            ceramics: ceramics.into_iter().zip((3..).step_by(4)).collect(),
            pairs: pairs.into_iter().zip((first_pair..).step_by(3)).collect(),
            bend,
        }
    }

    pub fn count_of_unknowns(&self) -> usize {
        3 + 4 * self.ceramics.len() + 3 * self.pairs.len()
    }

    pub fn learned(&self) -> impl Iterator<Item = usize> {
        self.ceramics.keys().copied()
    }

    pub fn color(&self, parts: Parts, unknowns: &Unknowns) -> Lab {
        let bends = pairs_in(parts).filter_map(|(pair, weight)| {
            Some(three(unknowns, *self.pairs.get(&pair)?) * (self.bend * weight))
        });
        bends.fold(self.blend(parts, unknowns), |color, bend| color + bend)
    }

    /// How the color changes with each unknown that it depends on.
    pub fn slopes(&self, parts: Parts, unknowns: &Unknowns) -> Vec<(usize, Lab)> {
        let along_axes = |first: usize, size: f64| (first..).zip(AXES.map(|axis| axis * size));
        let (blend, mut slopes) =
            (self.blend(parts, unknowns), Vec::from_iter(along_axes(0, LEAN)));
        for (ceramic, pull) in self.pulls(parts, unknowns) {
            let Some(&first) = self.ceramics.get(&ceramic) else { continue };
            slopes.extend(along_axes(first, SHIFT * pull));
            slopes.push((first + 3, (self.pure(ceramic, unknowns) - blend) * (STRENGTH * pull)));
        }
        for (pair, weight) in pairs_in(parts) {
            slopes.extend(
                self.pairs
                    .get(&pair)
                    .into_iter()
                    .flat_map(|&first| along_axes(first, self.bend * weight)),
            );
        }
        slopes
    }

    /// The variance of the color that comes from ceramics and pairs about which nothing was
    /// learned.
    pub fn untried_variance(&self, parts: Parts, unknowns: &Unknowns) -> f64 {
        let blend = self.blend(parts, unknowns);
        let of_ceramic = |(ceramic, pull): (usize, f64)| {
            pull * pull
                * (3.0 * SHIFT * SHIFT
                    + STRENGTH * STRENGTH * self.stated[ceramic].squared_distance(blend))
        };
        let ceramics =
            self.pulls(parts, unknowns).filter(|(ceramic, _)| !self.ceramics.contains_key(ceramic));
        let pairs = pairs_in(parts).filter(|(pair, _)| !self.pairs.contains_key(pair));
        ceramics
            .map(of_ceramic)
            .chain(pairs.map(|(_, weight)| 3.0 * (self.bend * weight).powi(2)))
            .sum()
    }

    /// How the logarithm of a ceramic's strength, less the mean of those that were learned, changes
    /// with the unknowns. Only such ratios show in a color.
    pub fn relative_strength(&self, ceramic: usize) -> Unknowns {
        let mut slopes = Unknowns::zeros(self.count_of_unknowns());
        for (&other, &first) in &self.ceramics {
            slopes[first + 3] =
                STRENGTH * (f64::from(other == ceramic) - 1.0 / self.ceramics.len() as f64);
        }
        slopes
    }

    fn blend(&self, parts: Parts, unknowns: &Unknowns) -> Lab {
        self.pulls(parts, unknowns)
            .fold(Lab::BLACK, |blend, (ceramic, pull)| blend + self.pure(ceramic, unknowns) * pull)
    }

    fn pure(&self, ceramic: usize, unknowns: &Unknowns) -> Lab {
        let shift = self.ceramics.get(&ceramic).map_or(Lab::BLACK, |&first| three(unknowns, first));
        self.stated[ceramic] + three(unknowns, 0) * LEAN + shift * SHIFT
    }

    fn pulls(&self, parts: Parts, unknowns: &Unknowns) -> impl Iterator<Item = (usize, f64)> {
        let strength = |ceramic| {
            self.ceramics.get(&ceramic).map_or(1.0, |&first| (STRENGTH * unknowns[first + 3]).exp())
        };
        let total: f64 =
            parts.iter().map(|&(ceramic, fraction)| fraction * strength(ceramic)).sum();
        parts
            .iter()
            .map(move |&(ceramic, fraction)| (ceramic, fraction * strength(ceramic) / total))
    }
}

fn three(unknowns: &Unknowns, first: usize) -> Lab {
    Lab::new(unknowns[first], unknowns[first + 1], unknowns[first + 2])
}

/// Each with the product of its fractions.
fn pairs_in(parts: Parts) -> impl Iterator<Item = ((usize, usize), f64)> {
    parts
        .iter()
        .enumerate()
        .flat_map(|(at, two)| parts[..at].iter().map(|one| ((one.0, two.0), one.1 * two.1)))
}

fn most_used<Key: Ord>(uses: impl Iterator<Item = (Key, f64)>) -> Vec<Key> {
    let mut totals = BTreeMap::<Key, f64>::new();
    uses.for_each(|(key, amount)| *totals.entry(key).or_default() += amount);
    let mut totals = Vec::from_iter(totals);
    totals.sort_by(|(_, one), (_, two)| two.total_cmp(one));
    totals.into_iter().take(MOST_LEARNED).map(|(key, _)| key).collect()
}
