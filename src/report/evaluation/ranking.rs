//! The guides of a study, from the best to the worst.

use serde::Serialize;
use utoipa::ToSchema;

use crate::fault::percent;
use crate::score::{Coverage, Group, GroupScore, Score};
use crate::shade::{NamedGuide, guides};

#[derive(Serialize, ToSchema)]
pub struct Rank {
    #[schema(example = "vita-classical")]
    pub guide: String,
    pub tab_count: usize,
    /// Only these have a mixing error.
    pub unfired_tabs: usize,
    #[serde(flatten)]
    pub all: Tally,
    pub groups: Vec<GroupTally>,
}

#[derive(Serialize, ToSchema)]
pub struct GroupTally {
    /// Null for the teeth without a group.
    pub name: Option<String>,
    #[serde(flatten)]
    pub tally: Tally,
}

#[derive(Clone, Copy, Serialize, ToSchema)]
pub struct Tally {
    pub teeth: usize,
    /// Those that are matched. Null where an error applies, since the share is then an estimate and
    /// no count.
    pub covered: Option<usize>,
    /// The share that is matched, allowing for every error.
    pub percent: f64,
    /// The ends of its 95% interval for new patients. They take five people.
    pub low: Option<f64>,
    pub high: Option<f64>,
}

/// Each of the `guides` has one of the `scores`, which are counts if no error applies to any.
pub fn ranking<'a>(
    guides: &[NamedGuide],
    scores: impl Iterator<Item = &'a Score>,
    is_counted: bool,
) -> Vec<Rank> {
    let mut ranking = Vec::from_iter(
        guides.iter().zip(scores).map(|(guide, score)| Rank::new(guide, score, is_counted)),
    );
    ranking.sort_by(|one, two| two.all.percent.total_cmp(&one.all.percent));
    ranking
}

impl Rank {
    fn new(guide: &NamedGuide, score: &Score, is_counted: bool) -> Self {
        let Coverage { teeth, covered, ref groups, .. } = score.coverage;
        let (low, high) = score.expected.as_ref().map(|it| (it.low, it.high)).unzip();
        let of_group = |&GroupScore { ref name, percent, low, high, .. }: &GroupScore| {
            let &Group { teeth, covered, .. } = groups.iter().find(|group| group.name == *name)?;
            Some(GroupTally {
                name: name.clone(),
                tally: Tally { teeth, covered: is_counted.then_some(covered), percent, low, high },
            })
        };
        Self {
            guide: guide.name.clone(),
            tab_count: guide.tabs.len(),
            unfired_tabs: guide.tabs.iter().filter(|tab| !tab.exists()).count(),
            all: Tally {
                teeth,
                covered: is_counted.then_some(covered),
                percent: score.percent(),
                low,
                high,
            },
            groups: score.groups.iter().filter_map(of_group).collect(),
        }
    }

    /// "VITA classical with 61.0% (57% to 65%)".
    pub fn in_words(&self) -> String {
        let ends = self.all.low.zip(self.all.high);
        let range = ends.map(|(low, high)| format!(" ({}% to {}%)", low.floor(), high.ceil()));
        let unfired = if self.unfired_tabs > 0 { ", still to be fired," } else { "" };
        format!(
            "{}{unfired} with {}{}",
            guides::title(&self.guide),
            percent(self.all.percent),
            range.unwrap_or_default()
        )
    }
}
