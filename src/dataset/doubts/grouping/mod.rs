//! Finds the rows that belong together, as a patient's teeth or one tooth's readings do. A guide that is tested on
//! the twins of the teeth that it was made from seems far better than it is.

mod by_color;
mod by_label;
mod cloud;
mod sets;

use std::cell::LazyCell;

use self::cloud::Cloud;
use self::sets::Sets;
use crate::dataset::hints::Hints;
use crate::dataset::labels::Label;
use crate::dataset::reading::{Basis, Dataset, Grouping};
use crate::fault::{Warning, counted, quote};

/// Records the grouping in the teeth and in the reading, and says what was found.
pub fn group(dataset: &mut Dataset, labels: &[Label], hints: &Hints) {
    let cloud = Cloud::new(dataset.teeth.iter().map(|tooth| tooth.color).collect());
    let stated = Sets::by_key(dataset.teeth.iter().map(|tooth| tooth.patient.as_deref()));
    let has_patients = dataset.teeth.iter().any(|tooth| tooth.patient.is_some());
    let mut grouping = Grouping { by: Basis::Nothing, column: None, sets: stated.count() };
    if has_patients {
        grouping.by = Basis::Patient;
        grouping.column.clone_from(&dataset.reading.columns.patient);
    }
    // A user who names the column, or says that there is none, knows best.
    let found = if hints.patient_column.is_some() || hints.is_guide { None } else { find(&cloud, &stated, labels) };
    if let Some((by, column, sets)) = found {
        let sets = stated.joined(&sets);
        grouping = Grouping { by, column, sets: sets.count() };
        if by != Basis::Unknown {
            dataset.teeth.iter_mut().zip(sets.of_row).for_each(|(tooth, set)| tooth.set = Some(set + 1));
        }
        dataset.warnings.push(explain(&grouping, cloud.len()));
    }
    dataset.reading.grouping = Some(grouping);
}

/// For teeth that were stored without a grouping, of whose rows only the ids and groups are left.
pub fn group_stored(dataset: &mut Dataset) {
    if dataset.reading.grouping.is_none() {
        let (teeth, columns) = (&dataset.teeth, &dataset.reading.columns);
        let labels = [
            Label::of(columns.id.as_deref().unwrap_or("id"), teeth.iter().map(|tooth| tooth.id.as_str())),
            Label::of(
                columns.group.as_deref().unwrap_or("group"),
                teeth.iter().map(|tooth| tooth.group.as_deref().unwrap_or_default()),
            ),
        ];
        group(dataset, &labels, &Hints::default());
    }
}

fn find(cloud: &Cloud, stated: &Sets, labels: &[Label]) -> Option<(Basis, Option<String>, Sets)> {
    let with_copies =
        |sets: Sets| by_color::copies(cloud, &sets).map_or_else(|| sets.clone(), |copies| sets.joined(&copies));
    let only_copies = || Some((Basis::Copies, None, by_color::copies(cloud, stated)?));
    if !stated.are_all_single() {
        let Some((column, sets)) = above(stated, cloud, labels) else { return only_copies() };
        return Some((Basis::Column, Some(column), with_copies(sets)));
    }
    let candidates = by_label::candidates(labels, cloud);
    let in_order = candidates.iter().filter(|candidate| candidate.sets.are_runs());
    let explained = in_order.map(|candidate| candidate.cohesion.share).fold(0.0, f64::max);
    let has_clumps = LazyCell::new(|| by_color::has_clumps(cloud));
    let best =
        by_label::best(&candidates, cloud).or_else(|| by_label::best_for_clumps(&candidates).filter(|_| *has_clumps));
    if let Some(best) = best {
        return Some((Basis::Column, Some(best.column.clone()), with_copies(best.sets.clone())));
    }
    if let Some(runs) = by_color::runs(cloud) {
        return Some((Basis::Runs, None, with_copies(runs)));
    }
    if *has_clumps {
        return Some((Basis::Unknown, None, stated.clone()));
    }
    only_copies()
        .or_else(|| by_color::has_alike_neighbors(cloud, explained).then(|| (Basis::Unknown, None, stated.clone())))
}

/// What is stated as the patient may be a tooth that was read twice, or be filled in for a few rows only. Each stated
/// set is represented by one row here, since its own closeness would be credited to any column that it agrees in.
fn above(stated: &Sets, cloud: &Cloud, labels: &[Label]) -> Option<(String, Sets)> {
    let rows = stated.first_rows();
    let cloud = Cloud::new(rows.iter().map(|&row| cloud.colors[row]).collect());
    let labels: Vec<Label> = labels.iter().map(|label| label.of_teeth(&rows)).collect();
    let candidates = by_label::candidates(&labels, &cloud);
    let best = by_label::best(&candidates, &cloud)?;
    let keys = stated.of_row.iter().map(|&set| Some(best.sets.of_row[set as usize]));
    Some((best.column.clone(), Sets::by_key(keys)))
}

fn explain(grouping: &Grouping, rows: usize) -> Warning {
    let evidence = match (grouping.by, &grouping.column) {
        (Basis::Unknown, _) => {
            let message = "Many rows are far closer in color to each other than different people's teeth are, but nothing \
                           says which belong together. There will be no estimate for new patients, since it would be too \
                           high. Add a column of patients, or set `patient_column` to none if every row is another person.";
            return Warning::new("rows_related", message);
        }
        (_, Some(column)) => {
            format!("Rows that agree in the column {} are far closer in color than others", quote(column))
        }
        (Basis::Copies, _) => "Some rows are exact copies of others".into(),
        _ => "Like colors come in runs or in rounds".into(),
    };
    let message = format!(
        "{evidence}, so the {rows} rows count as {} that belong together when new patients are estimated. To change \
         that, set `patient_column` to a column or to none.",
        counted(grouping.sets, "set", "sets"),
    );
    Warning::new("rows_grouped", message)
}
