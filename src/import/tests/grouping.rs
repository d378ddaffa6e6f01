//! Rows that belong together are found, and independent ones are left alone. All teeth are
//! synthetic.

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;

use super::*;
use crate::color::Lab;
use crate::grouping::GroupedBy;
use crate::synthetic::Population;
use crate::testing::cases;

const POPULATIONS: [Population; 5] = [
    Population::Article,
    Population::Clinic,
    Population::Skewed,
    Population::HeavyTailed,
    Population::Clusters,
];

/// 60 patients' rows, each with its patient's number, scattered by `noise` along every axis.
fn repeated(rows_of: fn(usize) -> usize, noise: f64) -> Vec<(usize, Lab)> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(5);
    let patients = Population::Article.sample(60, 8).into_iter().enumerate();
    let rows = patients.flat_map(|(patient, tooth)| vec![(patient, tooth.color); rows_of(patient)]);
    rows.map(|(patient, color)| {
        (patient, color.axes().map(|x| x + noise * random.sample::<f64, _>(StandardNormal)).into())
    })
    .collect()
}

fn shuffled(mut rows: Vec<(usize, Lab)>) -> Vec<(usize, Lab)> {
    rows.shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(6));
    rows
}

fn table(rows: &[(usize, Lab)], label: impl Fn(usize, usize) -> String) -> String {
    let line = |(row, &(patient, Lab { l, a, b })): (usize, &(usize, Lab))| {
        format!("{},{l:.2},{a:.2},{b:.2}\n", label(row, patient))
    };
    std::iter::once("Hasta,L,a,b\n".into()).chain(rows.iter().enumerate().map(line)).collect()
}

fn grouping(content: &str) -> (GroupedBy, usize) {
    let grouping = plain(content).unwrap().reading.grouping;
    (grouping.by, grouping.sets)
}

#[test]
fn a_column_of_patients_is_found_by_its_values() {
    let (even, uneven) = (repeated(|_| 4, 1.5), repeated(|patient| 1 + patient % 5, 1.0));
    for rows in [&even, &uneven, &shuffled(even.clone()), &shuffled(uneven.clone())] {
        assert_eq!(
            grouping(&table(rows, |_, patient| patient.to_string())),
            (GroupedBy::Column, 60)
        );
    }
    assert_eq!(
        grouping(&table(&even, |row, patient| format!("P{patient}-{}", 11 + row % 4))),
        (GroupedBy::Column, 60)
    );
    let labels: [fn(usize, usize) -> String; 5] = [
        |row, patient| format!("P{patient}UR{}", 1 + row % 4),
        |row, patient| format!("Study_{patient}_{}_mid", 11 + row % 4),
        |row, patient| format!("2026_{patient}#{}_mid", 11 + row % 4),
        |row, patient| format!("{}_P{patient}", 11 + row % 4),
        |row, patient| format!("{}{}", patient + 1, 11 + row % 4),
    ];
    for label in labels {
        assert_eq!(grouping(&table(&shuffled(even.clone()), label)), (GroupedBy::Column, 60));
    }
    let first_only = |row: usize, patient| {
        if row.is_multiple_of(4) { format!("P{patient}") } else { String::new() }
    };
    assert_eq!(grouping(&table(&even, first_only)), (GroupedBy::Column, 60));
}

#[test]
fn patients_of_one_age_stay_apart_and_a_patients_teeth_come_together() {
    let aged =
        table(&repeated(|_| 4, 0.5), |_, patient| format!("{},{patient}", 20 + patient % 43));
    assert_eq!(grouping(&format!("Yaş,{aged}")), (GroupedBy::Column, 60));
    let read_twice: Vec<(usize, Lab)> = repeated(|_| 3, 1.2)
        .into_iter()
        .flat_map(|(patient, color)| {
            [(patient, color), (patient, Lab { l: color.l + 0.2, ..color })]
        })
        .collect();
    let teeth = table(&read_twice, |row, patient| format!("{},{patient}", 1000 + row / 2));
    assert_eq!(grouping(&format!("Diş,{teeth}")), (GroupedBy::Column, 60));
}

#[test]
fn patients_may_be_few_and_differ_in_their_number_of_teeth() {
    let first = |patients: usize, noise: f64| {
        let mut rows = repeated(|patient| 2 + patient % 5, noise);
        rows.retain(|&(patient, _)| patient < patients);
        rows
    };
    let number = |_, patient: usize| (100 + patient).to_string();
    assert_eq!(grouping(&table(&first(25, 1.2), number)), (GroupedBy::Column, 25));
    assert_eq!(grouping(&table(&shuffled(first(40, 0.6)), number)), (GroupedBy::Column, 40));
    let rows = first(40, 1.2);
    let tables = rows
        .chunk_by(|one, next| one.0 == next.0)
        .map(|rows| table(rows, |row, _| format!("1{}", row + 1)));
    assert_eq!(grouping(&tables.collect::<String>()), (GroupedBy::Column, 40));
}

#[test]
fn without_a_label_runs_and_copies_are_found_and_the_rest_is_admitted() {
    let unlabelled = |rows: &[(usize, Lab)]| grouping(&table(rows, |_, _| String::new()));
    assert_eq!(unlabelled(&repeated(|_| 4, 1.5)), (GroupedBy::Runs, 60));
    let in_order = repeated(|_| 4, 1.0);
    assert_eq!(
        unlabelled(&Vec::from_iter((0..240).map(|row| in_order[row % 60 * 4 + row / 60]))),
        (GroupedBy::Runs, 60)
    );
    let (by, sets) = unlabelled(&repeated(|patient| 1 + patient % 5, 0.3));
    assert!(by == GroupedBy::Runs && (57..=63).contains(&sets), "{by:?} {sets}");
    assert_eq!(
        unlabelled(&shuffled(repeated(|patient| 1 + patient % 3, 0.0))),
        (GroupedBy::Copies, 60)
    );
    assert_eq!(unlabelled(&shuffled(repeated(|_| 4, 0.3))).0, GroupedBy::Unknown);
    assert_eq!(unlabelled(&repeated(|patient| 3 + patient % 5, 1.2)).0, GroupedBy::Unknown);
}

#[test]
fn stated_patients_are_believed() {
    let stated = |rows: &[(usize, Lab)], label: fn(usize, usize) -> String| {
        grouping(&table(rows, label).replacen("Hasta", "Subject No.", 1))
    };
    let rows = repeated(|_| 4, 0.3);
    assert_eq!(stated(&rows, |row, _| row.to_string()), (GroupedBy::Patient, 240));
    assert_eq!(stated(&rows, |_, patient| patient.to_string()), (GroupedBy::Patient, 60));
    let first_only = |row: usize, patient| {
        if row.is_multiple_of(4) { format!("P{patient}") } else { String::new() }
    };
    assert_eq!(stated(&rows, first_only), (GroupedBy::Column, 60));
}

#[test]
fn a_patient_column_may_name_the_tooth_too_or_be_spelled_unevenly() {
    let rows = repeated(|_| 4, 1.0);
    let labels: [fn(usize, usize) -> String; 4] = [
        |row, patient| format!("K{patient:02}-{}", 11 + row % 4),
        |row, patient| format!("{}{patient:02}", ["K", "k"][row % 2]),
        |row, patient| [format!("D{patient}"), format!("d {patient:03}")][row % 2].clone(),
        |row, patient| format!("{}{patient}_{}", ["K", "k"][row % 2], 11 + row % 4),
    ];
    for label in labels {
        let dataset = plain(table(&rows, label).replacen("Hasta", "Patient", 1)).unwrap();
        let sets = std::collections::HashSet::<_>::from_iter(dataset.teeth.iter().map(|it| it.set));
        assert_eq!((dataset.reading.grouping.sets, sets.len()), (60, 60), "{}", label(1, 7));
    }
}

#[test]
fn a_few_patients_are_known_by_the_numbers_of_their_teeth() {
    let content =
        table(&repeated(|_| 2, 2.0)[..12], |row, patient| format!("K{patient} {}", 11 + row % 2));
    assert_eq!(grouping(&content.replacen("Hasta", "Patient", 1)), (GroupedBy::Column, 6));
}

#[test]
fn repeats_are_offered_and_averaged_within_the_patients_that_were_found() {
    let labels = |row: usize, patient| format!("{},{patient}", 11 + 10 * (row / 3 % 2));
    let content = format!("tooth,{}", table(&repeated(|_| 6, 0.6), labels));
    let offer = plain(&content).unwrap().warnings.pop().unwrap();
    assert_eq!((&*offer.code, &*offer.advice.remedies[0].values[0]), ("rows_repeat", "tooth"));
    let averaged = hinted(&content, &[("repeats_column", "tooth")]).unwrap();
    assert_eq!((averaged.teeth.len(), averaged.reading.grouping.sets), (120, 60));
}

#[test]
fn the_user_has_the_last_word() {
    let content = table(&repeated(|_| 4, 0.3), |_, patient| patient.to_string());
    let by = |column| hinted(&content, &[("patient_column", column)]).unwrap().reading.grouping.by;
    assert_eq!([by("none"), by("Hasta")], [GroupedBy::Nothing, GroupedBy::Patient]);
}

/// The figure in `docs/model.md`.
#[test]
fn independent_teeth_are_seldom_grouped() {
    let vita = &crate::shade::guides::all()[0].tabs;
    let nearest = |color: Lab, tabs: &mut dyn Iterator<Item = Lab>| {
        tabs.enumerate()
            .min_by(|one, two| one.1.euclidean(color).total_cmp(&two.1.euclidean(color)))
            .unwrap()
            .0
    };
    let (mut wrong, files) = (Vec::new(), cases(80, 1000));
    for seed in 0..files {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed as u64 + 9000);
        let mut teeth =
            POPULATIONS[seed % 5].sample([40, 100, 300, 1000][seed / 5 % 4], seed as u64);
        let own_guide: Vec<Lab> =
            POPULATIONS[seed % 5].sample(36, 77).iter().map(|tooth| tooth.color).collect();
        let shade = |color: Lab| {
            vita[nearest(color, &mut vita.iter().map(|tab| tab.color))].name.clone().unwrap()
        };
        match seed / 20 % 4 {
            0 => teeth.sort_by(|one, two| one.color.l.total_cmp(&two.color.l)),
            1 => teeth.sort_by_key(|tooth| shade(tooth.color)),
            2 => teeth.sort_by_key(|tooth| tooth.group.clone()),
            _ => {}
        }
        let decimals = seed % 3;
        let mut content = "id,fdi,sex,age,cohort,shade,tab,L,a,b\n".to_owned();
        for (row, tooth) in teeth.iter().enumerate() {
            let (Lab { l, a, b }, cohort) = (tooth.color, tooth.group.as_ref().unwrap());
            let (fdi, sex) =
                (11 + row % 8 + 10 * (row / 8 % 4), ["f", "m"][random.random_range(0..2)]);
            let age =
                (45.0 + 1.5 * (72.0 - l) + 12.0 * random.sample::<f64, _>(StandardNormal)).round();
            let (shade, tab) =
                (shade(tooth.color), nearest(tooth.color, &mut own_guide.iter().copied()));
            content += &format!(
                "{},{fdi},{sex},{age},{cohort},{shade},T{tab},{l:.decimals$},{a:.decimals$},{b:.decimals$}\n",
                tooth.id
            );
        }
        // Heavy tails have colors that would be asked about.
        let all = format!("2-{}", teeth.len() + 1);
        let found = hinted(&content, &[("keep_rows", &all)]).unwrap().reading.grouping;
        wrong.extend((found.by != GroupedBy::Nothing).then_some((seed, teeth.len(), found)));
    }
    println!("{} of {files} were grouped: {wrong:?}", wrong.len());
    assert!(wrong.len() <= files.div_ceil(100));
}
