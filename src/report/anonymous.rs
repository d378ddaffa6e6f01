//! Takes out of a report whatever may name a patient.

use super::origin::Origin;
use crate::grouping::Sets;
use crate::shade::Tooth;
use crate::warning::Warning;

/// Calls each tooth by its position. The file's name goes too, and so does what warnings cite.
pub fn remove_ids(teeth: &mut [Tooth], warnings: &mut Vec<Warning>, origin: &mut Origin) {
    origin.file_name = None;
    *warnings = std::mem::take(warnings).into_iter().map(Warning::without_ids).collect();

    // A patient's teeth must still count as one person's.
    let sets = Sets::by_key(teeth.iter().map(|tooth| tooth.patient.as_deref())).of_row;
    for ((position, tooth), set) in (1..).zip(teeth).zip(sets) {
        let id = std::mem::replace(&mut tooth.id, format!("tooth {position}"));
        let patient = tooth.patient.take();
        tooth.set = tooth.set.or(patient.as_ref().map(|_| set + 1));
        tooth.group.take_if(|group| *group == id || Some(&*group) == patient.as_ref());
    }
}
