//! What to make one patient's crown from: a tab's ceramic, two of those half and half, or a recipe
//! of their own.

use serde::Serialize;
use utoipa::ToSchema;

use super::experience::Experience;
use super::kiln::{Correction, Kiln};
use super::recipe::Weighed;
use super::true_color::{Prior, Uncertain};
use crate::color::{Lab, Scatter, within};
use crate::shade::{Basis, HalfShade, Palette, Tab, Tooth, half_shades};

/// With this chance a crown should match. With less than the second it is not advised at all.
pub const WELL_PERCENT: f64 = 80.0;
const LEAST_PERCENT: f64 = 50.0;
/// Where nothing matches well, a simpler crown may have so many points less than the best.
const SIMPLICITY_POINTS: f64 = 5.0;
/// Where no firings tell more, a half-and-half misses the middle of its tabs by this share of their
/// distance along each axis, since one may tint more than the other.
const UNEVEN_TINT: f64 = 0.03;

/// From the simplest to the most work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum CrownKind {
    Tab,
    Between,
    Own,
    None,
}

#[derive(Serialize, ToSchema)]
pub struct Crowns {
    /// The simplest crown that should match well.
    pub advice: CrownKind,
    pub tab: FromTab,
    /// Null if no half-and-half is nearer than the tab.
    pub between: Option<FromTwoTabs>,
    /// The best mixture of the guide's ceramics, by what its firings taught. Null without any.
    pub own: Option<Crown>,
}

#[derive(Serialize, ToSchema)]
pub struct FromTab {
    #[schema(example = "V2C3")]
    pub name: String,
    /// False for a tab that is still to be fired, whose color is its target.
    pub is_fired: bool,
    #[serde(flatten)]
    pub crown: Crown,
}

#[derive(Serialize, ToSchema)]
pub struct FromTwoTabs {
    #[schema(value_type = Vec<String>)]
    pub tabs: [String; 2],
    #[serde(flatten)]
    pub crown: Crown,
}

#[derive(Serialize, ToSchema)]
pub struct Crown {
    #[serde(flatten)]
    pub color: Lab,
    /// An sRGB swatch, for screens only.
    pub hex: String,
    /// Null if the guide does not say what its tabs were mixed from.
    pub recipe: Option<Vec<Weighed>>,
    /// From the tooth as it was read.
    pub delta_e: f64,
    /// That the fired crown matches the tooth's true color. It allows for the reading's error, the
    /// kiln's scatter, and how little is known of the ceramics.
    pub chance_percent: f64,
}

#[derive(Clone, Copy)]
struct Aim {
    read: Lab,
    truth: Uncertain,
}

/// A guide, with all that is known about making crowns by it.
pub struct CrownMaker<'a> {
    pub basis: Basis,
    /// Each has a name, and its recipe stands at the same position.
    pub tabs: &'a [Tab],
    pub recipes: Vec<Option<Vec<Weighed>>>,
    pub palette: Option<Palette<'a>>,
    pub experience: &'a Experience,
    /// If the guide was made for these patients.
    pub prior: Option<Prior>,
}

/// The maker with what it works out once for all teeth.
struct Prepared<'a> {
    maker: &'a CrownMaker<'a>,
    halves: Vec<HalfShade>,
    kiln: Option<(Palette<'a>, Kiln)>,
}

impl CrownMaker<'_> {
    /// In the order of the `teeth`. The basis has the error of one reading.
    pub fn advise(&self, teeth: &[Tooth]) -> Vec<Crowns> {
        let kiln = self.palette.and_then(|palette| {
            let learned = self.experience.kiln(palette).cloned();
            Some((palette, learned.or_else(|| Kiln::learn(palette, &[]))?))
        });
        let colors = Vec::from_iter(teeth.iter().map(|tooth| tooth.color));
        let metric = self.basis.matching.metric();
        let own = kiln.as_ref().map(|(palette, kiln)| kiln.advise(*palette, &colors, metric));
        let mut own = own.into_iter().flatten();
        let prepared = Prepared { maker: self, halves: half_shades(self.tabs), kiln };
        let error = self.basis.errors.reading_error.unwrap_or(0.0);
        let crowns = |tooth: &Tooth| {
            let scatter = Scatter::with_mean(error / f64::from(tooth.readings.unwrap_or(1)).sqrt());
            let reading = Uncertain { color: tooth.color, scatter };
            let truth = self.prior.as_ref().map_or(reading, |prior| prior.behind(reading));
            prepared.crowns(Aim { read: reading.color, truth }, own.next().flatten())
        };
        teeth.iter().map(crowns).collect()
    }
}

impl Prepared<'_> {
    fn crowns(&self, aim: Aim, own: Option<Correction>) -> Crowns {
        let tab = self.of_tab(aim);
        let between = self.of_two_tabs(aim).filter(|it| it.crown.delta_e < tab.crown.delta_e);
        let own = own.and_then(|own| {
            let recipe = Weighed::all_of(&own.recipe);
            let (color, _) = self.as_fired(&recipe)?;
            Some(self.crown(aim, color.rounded(2), Some(recipe), 0.0))
        });
        let mut crowns = Crowns { advice: CrownKind::None, tab, between, own };
        crowns.advice = crowns.simplest_that_matches(self.maker.basis.matching.threshold);
        crowns
    }

    fn of_tab(&self, aim: Aim) -> FromTab {
        let CrownMaker { basis, tabs, recipes, .. } = self.maker;
        let (at, _) = basis.matching.metric().nearest(aim.read, tabs.iter().map(|tab| tab.color));
        FromTab {
            name: self.name(at),
            is_fired: tabs[at].exists(),
            crown: self.crown(aim, tabs[at].color, recipes[at].clone(), self.variance_of(at)),
        }
    }

    fn of_two_tabs(&self, aim: Aim) -> Option<FromTwoTabs> {
        let CrownMaker { basis, tabs, recipes, .. } = self.maker;
        let colors = self.halves.iter().map(|half| half.color);
        let (at, _) = basis.matching.metric().nearest(aim.read, colors);
        let &HalfShade { tabs: [one, two], color } = self.halves.get(at)?;
        let recipe = recipes[one].as_deref().zip(recipes[two].as_deref());
        let recipe = recipe.map(|(one, two)| Weighed::half_and_half(one, two));
        let variance = (self.variance_of(one) + self.variance_of(two)) / 2.0
            + (UNEVEN_TINT * tabs[one].color.euclidean(tabs[two].color)).powi(2);
        let crown = self.crown(aim, color, recipe, variance);
        Some(FromTwoTabs { tabs: [self.name(one), self.name(two)], crown })
    }

    /// The kiln knows best how a recipe fires. Without that, the crown is taken to fire to its
    /// `color`, with this `variance` along each axis.
    fn crown(&self, aim: Aim, color: Lab, recipe: Option<Vec<Weighed>>, variance: f64) -> Crown {
        let known = recipe.as_deref().and_then(|recipe| self.as_fired(recipe));
        let (center, variance) = known.unwrap_or((color, variance));
        let miss = Scatter { sigma: variance.sqrt().hypot(aim.truth.scatter.sigma) };
        let matching = self.maker.basis.matching;
        let chance = match miss.sigma {
            0.0 => f64::from(matching.matches(aim.truth.color, center)),
            _ => miss.chance(center, &matching.region(aim.truth.color)),
        };
        let delta_e = matching.metric().delta_e(aim.read, color);
        Crown { color, hex: color.hex(), recipe, delta_e, chance_percent: 100.0 * chance }
    }

    /// The likeliest color of a recipe, and the variance around that along each axis.
    fn as_fired(&self, recipe: &[Weighed]) -> Option<(Lab, f64)> {
        let (palette, kiln) = self.kiln.as_ref()?;
        let mixture = palette.mixture(recipe).ok()?;
        Some((kiln.color(&mixture), kiln.spread(&mixture)))
    }

    /// Of a crown around its tab. A tab that exists was itself one firing of its ceramic.
    fn variance_of(&self, tab: usize) -> f64 {
        let of_mixing = self.maker.basis.errors.kiln().filter(|_| !self.maker.tabs[tab].exists());
        let of_firings = self.kiln.as_ref().map_or(0.0, |(_, kiln)| 2.0 * kiln.scatter.powi(2));
        of_mixing.map_or(of_firings, |scatter| scatter.sigma.powi(2))
    }

    fn name(&self, tab: usize) -> String {
        self.maker.tabs[tab].name.clone().unwrap_or_default()
    }
}

impl Crowns {
    /// The simplest first.
    pub fn all(&self) -> impl Iterator<Item = (CrownKind, &Crown)> {
        let between = self.between.as_ref().map(|between| (CrownKind::Between, &between.crown));
        let own = self.own.as_ref().map(|own| (CrownKind::Own, own));
        [Some((CrownKind::Tab, &self.tab.crown)), between, own].into_iter().flatten()
    }

    /// Without a recipe of its own that only repeats a simpler crown's.
    pub fn distinct(&self) -> impl Iterator<Item = (CrownKind, &Crown)> {
        let same = |one: &[Weighed], two: &[Weighed]| one.iter().all(|share| two.contains(share));
        self.all().filter(move |&(kind, crown)| {
            let mut simpler = self.all().take_while(|&(other, _)| other != kind);
            !simpler.any(|(_, other)| {
                other
                    .recipe
                    .as_ref()
                    .zip(crown.recipe.as_ref())
                    .is_some_and(|(one, two)| same(one, two))
            })
        })
    }

    pub fn advised(&self) -> Option<&Crown> {
        self.all().find(|&(kind, _)| kind == self.advice).map(|(_, crown)| crown)
    }

    /// A crown that misses the reading itself owes its chance to assumptions, and is never advised.
    fn simplest_that_matches(&self, threshold: f64) -> CrownKind {
        let near = || self.all().filter(|(_, crown)| within(crown.delta_e, threshold));
        let best = near().map(|(_, crown)| crown.chance_percent).fold(0.0, f64::max);
        let enough = if best >= WELL_PERCENT {
            WELL_PERCENT
        } else {
            LEAST_PERCENT.max(best - SIMPLICITY_POINTS)
        };
        let found = near().find(|(_, crown)| crown.chance_percent >= enough);
        found.map_or(CrownKind::None, |(kind, _)| kind)
    }
}
