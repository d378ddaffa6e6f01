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
    let stated = Sets::by_key(dataset.teeth.iter().map(|tooth| tooth.patient.as_deref()));
    let has_patients = dataset.teeth.iter().any(|tooth| tooth.patient.is_some());
    let mut grouping = Grouping { by: Basis::Nothing, column: None, sets: stated.count() };
    if has_patients {
        grouping.by = Basis::Patient;
        grouping.column.clone_from(&dataset.reading.columns.patient);
    }
    // A user who names the column, or says that there is none, knows best.
    let is_open = hints.patient_column.is_none() && !hints.is_guide;
    if is_open && let Some(Found { by, column, sets }) = find(dataset, &stated, labels) {
        grouping = Grouping { by, column, sets: sets.count() };
        if by != Basis::Unknown {
            dataset.teeth.iter_mut().zip(sets.of_row).for_each(|(tooth, set)| tooth.set = Some(set + 1));
        }
        dataset.warnings.push(explain(&grouping, dataset.teeth.len()));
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

/// Rows that belong together, and what showed it.
struct Found {
    by: Basis,
    column: Option<String>,
    sets: Sets,
}

fn find(Dataset { teeth, reading, .. }: &Dataset, stated: &Sets, labels: &[Label]) -> Option<Found> {
    let cloud = Cloud::new(teeth.iter().map(|tooth| tooth.color).collect());
    if stated.are_all_single() {
        return among_single_rows(&cloud, labels);
    }
    if let Some((clinic, sets)) = by_label::restarting(stated, labels, &cloud) {
        let column = format!("{} + {}", clinic.name, reading.columns.patient.as_deref().unwrap_or("patient"));
        return Some(Found { by: Basis::Column, column: Some(column), sets }.with_copies(&cloud));
    }
    // Where every row states its patient, only a column is evidence enough of more.
    let is_incomplete = teeth.iter().any(|tooth| tooth.patient.is_none());
    let found = above(stated, &cloud, labels).filter(|found| found.by == Basis::Column || is_incomplete);
    found.map(|found| found.with_copies(&cloud)).or_else(|| Found::copies(&cloud, stated))
}

fn among_single_rows(cloud: &Cloud, labels: &[Label]) -> Option<Found> {
    let singles = Sets::singles(cloud.len());
    let unknown = || Found { by: Basis::Unknown, column: None, sets: singles.clone() };
    let candidates = by_label::candidates(labels, cloud);
    let has_clumps = LazyCell::new(|| by_color::has_clumps(cloud));
    let for_clumps = || by_label::best_for_clumps(&candidates, cloud).filter(|_| *has_clumps);
    if let Some(best) = by_label::best(&candidates, cloud).or_else(for_clumps) {
        let found = Found { by: Basis::Column, column: Some(best.column.clone()), sets: best.sets.clone() };
        return Some(found.with_copies(cloud));
    }
    if let Some(sets) = by_color::runs(cloud) {
        return Some(Found { by: Basis::Runs, column: None, sets }.with_copies(cloud));
    }
    if *has_clumps {
        return Some(unknown());
    }
    let in_order = candidates.iter().filter(|candidate| candidate.sets.are_runs());
    let explained = in_order.map(|candidate| candidate.cohesion.share).fold(0.0, f64::max);
    Found::copies(cloud, &singles).or_else(|| by_color::has_alike_neighbors(cloud, explained).then(unknown))
}

/// What is stated as the patient may be a tooth that was read twice, or be filled in for a few rows only. Each stated
/// set is represented by one row here, since its own closeness would be credited to any column that it agrees in.
fn above(stated: &Sets, cloud: &Cloud, labels: &[Label]) -> Option<Found> {
    let rows = stated.first_rows();
    let cloud = Cloud::new(rows.iter().map(|&row| cloud.colors[row]).collect());
    let labels: Vec<Label> = labels.iter().map(|label| label.of_teeth(&rows)).collect();
    let found = among_single_rows(&cloud, &labels)?;
    let sets = Sets::by_key(stated.of_row.iter().map(|&set| Some(found.sets.of_row[set as usize])));
    Some(Found { sets, ..found })
}

impl Found {
    fn copies(cloud: &Cloud, known: &Sets) -> Option<Self> {
        Some(Self { by: Basis::Copies, column: None, sets: known.joined(&by_color::copies(cloud, known)?) })
    }

    fn with_copies(self, cloud: &Cloud) -> Self {
        match by_color::copies(cloud, &self.sets) {
            Some(copies) => Self { sets: self.sets.joined(&copies), ..self },
            None => self,
        }
    }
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
