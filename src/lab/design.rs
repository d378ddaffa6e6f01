//! What the firings aim at.

use super::edition::Edition;
use super::recipe::find_by_name;
use super::record::Measured;
use super::slips::{self, Shot};
use crate::color::{Conditions, Lab};
use crate::fault::{Code, Fault, list, quote};
use crate::median::median;
use crate::shade::grid::Cell;
use crate::shade::{Basis, Ingredient, Palette, Tab, Tooth};

/// Fewer tabs can lie near another guide's by chance.
const FEWEST_TABS: usize = 3;
/// Another guide must be nearer by this much ΔE, and by half.
const CLEAR_LEAD: f64 = 2.0;
/// In ΔE. With an error of 1.5, fewer than one pair of readings in a million differs by more.
const MOST_BETWEEN_READINGS: f64 = 7.5;
/// Less is odd too, if it is so many times as much as is usual among the other tabs.
const LEAST_ODD_GAP: f64 = 2.5;
const ODD: f64 = 3.0;

#[derive(Clone)]
pub struct Target {
    pub name: String,
    pub color: Lab,
    /// Whether the lab has this tab already.
    pub is_fixed: bool,
    pub recipe: Option<Vec<Ingredient>>,
    /// On the card, where that is settled.
    pub row: Option<f64>,
    /// With equal spacing.
    pub cell: Option<Cell>,
}

pub struct Design<'a> {
    /// Those that it was made from, and their light.
    pub teeth: &'a [Tooth],
    pub conditions: &'a Conditions,
    /// Each has another number of tabs, its size. All share the ceramics.
    pub guides: Vec<Vec<Target>>,
    pub basis: Basis,
    pub palette: Option<Palette<'a>>,
    /// The tabs that were fired from those ceramics before.
    pub experience: &'a [Measured],
    /// The guide whose tabs it keeps.
    pub earlier: Option<&'a Edition>,
    /// The fixed tabs and the candidates, which keep the names that they came with.
    pub given: Vec<&'a Tab>,
}

impl Target {
    pub fn as_tab(&self) -> Tab {
        Tab { is_fired: Some(self.is_fixed), ..Tab::new(Some(self.name.clone()), self.color) }
    }
}

impl Design<'_> {
    pub fn targets(&self, size: usize) -> &[Target] {
        self.guides.iter().find(|guide| guide.len() == size).map_or(&[], Vec::as_slice)
    }

    /// The size of a guide that the tabs fit clearly better than the one that they were sent for.
    /// The guides of a curve can be much alike, so a smaller lead will do if the tabs are just
    /// those of the other guide, or are no slips there.
    pub fn likelier_size(&self, size: usize, sent: &[Measured]) -> Option<usize> {
        let own = Agreement::of(self.targets(size), sent);
        let others = self.guides.iter().map(|guide| (Agreement::of(guide, sent), guide.len()));
        let (best, likelier) = others.min_by(|(one, _), (two, _)| one.miss.total_cmp(&two.miss))?;
        let has_other_signs = best.is_whole && !own.is_whole || best.slips < own.slips;
        let least_lead = if has_other_signs { 0.0 } else { CLEAR_LEAD.max(best.miss) };
        (best.tabs >= FEWEST_TABS && own.miss - best.miss > least_lead).then_some(likelier)
    }
}

/// How well some readings agree with one guide.
struct Agreement {
    /// However often each was read.
    tabs: usize,
    /// The mean CIE76 ΔE.
    miss: f64,
    slips: usize,
    /// Whether they are of all its tabs that are to be mixed.
    is_whole: bool,
}

impl Agreement {
    fn of(targets: &[Target], sent: &[Measured]) -> Self {
        let Ok(paired) = pair_by_name(targets, sent) else {
            return Self { tabs: 0, miss: f64::INFINITY, slips: sent.len(), is_whole: false };
        };
        let shot = |(&target, sent): (&usize, &Measured)| Shot {
            color: sent.tab.color,
            target: targets[target].color,
        };
        let mut rows = Vec::from_iter(paired.iter().zip(sent));
        // One reading stands for each tab.
        rows.sort_by_key(|&(target, _)| target);
        rows.dedup_by_key(|&mut (target, _)| target);
        let shots = Vec::from_iter(rows.into_iter().map(shot));
        Self {
            tabs: shots.len(),
            miss: shots.iter().map(|shot| shot.color.euclidean(shot.target)).sum::<f64>()
                / shots.len() as f64,
            slips: slips::in_firing(&shots).into_iter().flatten().count(),
            is_whole: (0..targets.len())
                .all(|target| targets[target].is_fixed || paired.contains(&target)),
        }
    }
}

/// The position of each reading's target. Pairing by nearest color would take a badly fired tab for
/// a good neighbor.
pub(super) fn pair_by_name(targets: &[Target], sent: &[Measured]) -> Result<Vec<usize>, Fault> {
    let mut paired = Vec::new();
    for (position, Measured { tab, .. }) in sent.iter().enumerate() {
        let refuse =
            |why: String| Code::InvalidData.because(why).at_pointer(format!("/tabs/{position}"));
        let Some(name) = &tab.name else {
            return Err(refuse(format!(
                "a fired tab needs the name of its target, which is one of {}.",
                names(targets)
            )));
        };
        paired.push(position_of(targets, name).map_err(refuse)?);
    }
    Ok(paired)
}

/// Several rows of one name are readings of one tab, unless one of them is evidently another tab.
pub(super) fn refuse_mistyped_name(
    targets: &[Target],
    sent: &[Measured],
    paired: &[usize],
) -> Result<(), Fault> {
    let color = |row: usize| sent[row].tab.color;
    let to_nearest_repeat = |row: usize| {
        let repeats = (0..sent.len()).filter(|&other| other != row && paired[other] == paired[row]);
        Some((row, repeats.map(|other| color(other).euclidean(color(row))).min_by(f64::total_cmp)?))
    };
    let mut gaps: Vec<(usize, f64)> = (0..sent.len()).filter_map(to_nearest_repeat).collect();
    gaps.sort_by(|one, two| one.1.total_cmp(&two.1));
    for &(row, gap) in gaps.iter().rev() {
        let own = &targets[paired[row]];
        let of_others =
            gaps.iter().filter(|(other, _)| paired[*other] != paired[row]).map(|&(_, gap)| gap);
        let is_odd = gap > LEAST_ODD_GAP.max(ODD * median(of_others));
        let near = own.color.euclidean(color(row)).min(gap / 2.0);
        let is_near_another = targets.iter().any(|it| it.color.euclidean(color(row)) < near);
        if gap > MOST_BETWEEN_READINGS || is_odd && is_near_another {
            let why = format!(
                "{} is there twice or more, and this row is ΔE {gap:.1} from the others. Readings \
                 of one tab lie closer together, so correct its name. If it is right, send their \
                 mean in one row.",
                quote(&own.name)
            );
            return Err(Code::InvalidData.because(why).at_pointer(format!("/tabs/{row}")));
        }
    }
    Ok(())
}

pub(super) fn position_of(targets: &[Target], name: &str) -> Result<usize, String> {
    let found = find_by_name(targets.iter().map(|target| target.name.as_str()), name);
    found.ok_or_else(|| {
        format!("the guide has no tab {}. Its tabs are {}.", quote(name), names(targets))
    })
}

fn names(targets: &[Target]) -> String {
    list(targets.iter().map(|target| quote(&target.name)), 30)
}
