//! A request to keep a guide: a job's, or tabs that were measured.

use std::collections::BTreeMap;

use super::declared::declare;
use super::domains::{count, guide, line, name_list, names};
use super::limits::MOST_TABS;
use super::lists::Listed;
use crate::shade::NamedGuide;

declare! {
    pub struct GuideRequest {
        /// What to call the guide.
        pub name: String = line();
        /// The job whose guide is finished.
        pub job_id: String = line();
        /// With `job_id`: the curve's guide with this many tabs, instead of the main one.
        pub tabs: usize = count(1..=MOST_TABS);
        /// Your own names for tabs, by those that they have in the design.
        pub names: BTreeMap<String, String> = names();
        /// The tabs, by their names in the design, whose readings were doubted and are right.
        pub confirm_readings: Vec<String> = name_list();
        /// In place of `job_id`: your own measured tabs.
        pub guide: Listed<NamedGuide> = guide();
    }
}
