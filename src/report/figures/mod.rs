//! Every number that a user sees, recomputed from the teeth and the tabs.

mod ceramics;
mod comparison;
pub mod curve;
mod guide;
mod headline;
mod losses;
mod nearest;
mod picks;
mod proof;
mod review;
mod study;
mod swap;
pub mod tabs;

pub use ceramics::{CeramicsReport, Direction};
pub use comparison::{Comparison, comparisons};
pub use curve::{WORTHWHILE_POINTS, enough_tabs, gains};
pub use guide::GuideReport;
pub use headline::Headline;
pub use losses::{AsMade, AsPicked, Making};
pub use nearest::NearestTabs;
pub use picks::Picks;
pub use proof::Proof;
pub use review::{Review, fired_first};
pub use study::{Outlook, Rival, Study};
pub use swap::Swap;
pub use tabs::{TabReport, tabs_as_designed};
