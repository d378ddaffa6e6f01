//! Takes out of a report whatever may name a patient.

use std::collections::HashSet;

use super::origin::Origin;

use crate::score::sets_of;
use crate::shade::Tooth;
use crate::warning::Warning;

/// Calls each tooth by its position. The files' names go too, and so does what warnings cite.
pub fn remove_ids(
    teeth: &mut [Tooth],
    warnings: &mut Vec<Warning>,
    origin: &mut Origin,
    file_groups: &[String],
) {
    origin.file_name = None;
    teeth.iter_mut().for_each(|tooth| rename(&mut tooth.group, file_groups));
    *warnings = std::mem::take(warnings).into_iter().map(Warning::without_ids).collect();

    // A group names a patient if all its teeth bear that name. The first tooth may well be in a
    // group "1".
    let bears_another =
        |tooth: &&Tooth| tooth.group.as_ref() != Some(&tooth.id) && tooth.group != tooth.patient;
    let true_groups = HashSet::<String>::from_iter(
        teeth.iter().filter(bears_another).filter_map(|tooth| tooth.group.clone()),
    );
    // A patient's teeth must still count as one person's.
    let sets = sets_of(teeth.iter()).of_row;
    for ((position, tooth), set) in (1..).zip(teeth).zip(sets) {
        (tooth.id, tooth.patient, tooth.set) = (format!("tooth {position}"), None, Some(set));
        tooth.group.take_if(|group| !true_groups.contains(group));
    }
}

/// A file may be named after a patient.
pub fn rename(group: &mut Option<String>, file_groups: &[String]) {
    if let Some(position) = file_groups.iter().position(|name| group.as_ref() == Some(name)) {
        *group = Some(format!("file {}", position + 1));
    }
}
