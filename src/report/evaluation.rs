//! Scores a guide that already exists.

use serde::Serialize;
use utoipa::ToSchema;

use super::coverage::{Assessment, Coverage, Match};
use super::nearest::NearestTabs;
use super::tabs::{self, TabReport};
use super::{warnings, wording};
use crate::color::Conditions;
use crate::dataset::Dataset;
use crate::fault::{Code, Fault, Warning};
use crate::request::{Matching, Scoring};

/// The most pairs of a tooth and a tab. An evaluation is answered at once, so it must stay short.
const MOST_PAIRS: usize = 30_000_000;

#[derive(Serialize, ToSchema)]
pub struct Evaluation {
    /// The result in plain words.
    pub summary: String,
    #[schema(example = "vita-classical")]
    pub guide: String,
    pub provenance: Option<String>,
    pub options: Matching,
    /// In the guide's own order.
    pub tabs: Vec<TabReport>,
    pub coverage: Coverage,
    /// In the order of the teeth.
    pub matches: Vec<Match>,
    /// For up to 32 teeth, as of one patient: the three nearest tabs of each. Otherwise empty.
    pub nearest_tabs: Vec<NearestTabs>,
    /// Those of the teeth.
    pub conditions: Conditions,
    pub warnings: Vec<Warning>,
}

impl Evaluation {
    pub fn new(dataset: Dataset, Scoring { guide, matching }: Scoring) -> Result<Self, Fault> {
        let (teeth, conditions, mut warnings) = (&dataset.teeth, dataset.reading.conditions, dataset.warnings);
        if teeth.len() * guide.tabs.len() > MOST_PAIRS {
            let (teeth, tabs) = (teeth.len(), guide.tabs.len());
            let why = format!(
                "{teeth} teeth against {tabs} tabs is more than {MOST_PAIRS} comparisons. Send fewer at a time."
            );
            return Err(Code::TooLarge.because(why));
        }
        warnings.extend(warnings::shortened_name(&guide));
        warnings.extend(guide.provenance.is_some().then(|| warnings::other_instrument(&guide.name)));
        warnings.extend(warnings::other_conditions(&conditions, &guide.name, &guide.tabs));
        let tabs = tabs::with_distinct_names(guide.tabs);
        let assessment = Assessment::new(teeth, &tabs, matching);
        let coverage = assessment.coverage_in_full();
        Ok(Self {
            summary: wording::matched(tabs.len(), &coverage, matching),
            guide: guide.name,
            provenance: guide.provenance,
            options: matching,
            tabs: tabs::report(&assessment, &[]),
            coverage,
            matches: assessment.matches(),
            nearest_tabs: NearestTabs::of_few(&assessment),
            conditions,
            warnings,
        })
    }
}
