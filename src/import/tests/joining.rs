//! Several sources of synthetic teeth.

use crate::import::joining::{Part, join};
use crate::import::{Dataset, Hints, Repeats, read};
use crate::shade::Tooth;
use crate::synthetic::Population;

/// `label` gives the cells before a row's color, under the `header`.
fn part(
    name: &str,
    header: &str,
    teeth: &[Tooth],
    label: impl Fn(usize, &Tooth) -> String,
) -> Part {
    let mut text = format!("{header}L,a,b\n");
    for (row, tooth) in teeth.iter().enumerate() {
        let [l, a, b] = tooth.color.axes();
        text += &format!("{}{l},{a},{b}\n", label(row, tooth));
    }
    let dataset = read(text.as_bytes(), &Hints::default()).unwrap();
    Part { name: None, file_name: Some(name.into()), dataset }
}

fn counts(joined: &Dataset) -> Vec<usize> {
    joined.reading.sources.iter().map(|source| source.count - source.repeated).collect()
}

#[test]
fn a_tooth_in_two_files_counts_once_however_it_is_labelled() {
    let teeth = Population::Article.sample(100, 1);
    type Label = fn(usize, &Tooth) -> String;
    let labels: [(&str, Label); 3] = [
        ("id,", |_, tooth| format!("{},", tooth.id)),
        ("id,", |row, _| format!("reading {row},")),
        ("", |_, _| String::new()),
    ];
    for (header, label) in labels {
        let parts = [&teeth[..60], &teeth[40..]].map(|teeth| part("a.csv", header, teeth, label));
        let joined = join(parts.into(), false).unwrap();
        assert_eq!(counts(&joined), [60, 40]);
        assert!(joined.teeth.iter().zip(&teeth).all(|(one, two)| one.color == two.color));
        assert_eq!(joined.teeth[99].group.as_deref(), Some("a.csv (2)"));
    }
}

#[test]
fn teeth_that_only_look_alike_all_count() {
    for decimals in 0..=2 {
        let mut losses = 0;
        for seed in 0..100 {
            let clinic = |seed: u64| {
                let mut teeth = Population::Article.sample(300, seed);
                teeth.iter_mut().for_each(|tooth| tooth.color = tooth.color.rounded(decimals));
                part("teeth.csv", "", &teeth, |_, _| String::new())
            };
            let joined = join(vec![clinic(seed), clinic(1000 + seed)], false).unwrap();
            losses += usize::from(joined.teeth.len() < 600);
        }
        println!("With {decimals} decimals, {losses} of 100 pairs of clinics lose a tooth");
        assert!(losses <= 1, "{decimals} decimals: {losses}");
    }
}

#[test]
fn a_patient_stays_one_person_and_a_light_must_agree() {
    let file = |text: &str| Part {
        name: None,
        file_name: None,
        dataset: read(text.as_bytes(), &Hints::default()).unwrap(),
    };
    let files = |light: &str| {
        let may = file("patient,L,a,b,illuminant\nP1,70,1,18,D65\nP1,71,1,19,D65\nP2,75,0,15,D65");
        vec![
            may,
            file(&format!("patient,L,a,b,illuminant\nP2,76,0,16,{light}\nP3,65,3,24,{light}")),
        ]
    };
    assert_eq!(join(files("D65"), false).unwrap().reading.grouping.sets, 3);
    assert_eq!(join(files("A"), false).unwrap_err().advice.remedies[0].parameter, "confirm_light");
    assert_eq!(join(files("A"), true).unwrap().teeth.len(), 5);
}

#[test]
fn numbered_teeth_keep_their_numbers_and_count_once() {
    for decimals in [1, 2] {
        let mut teeth = Population::Article.sample(20, 1);
        teeth.iter_mut().for_each(|tooth| tooth.color = tooth.color.rounded(decimals));
        let numbered = |from: usize, teeth: &[Tooth]| {
            part("a.csv", "id,", teeth, move |row, _| format!("{},", from + row))
        };
        let parts =
            vec![numbered(1, &teeth[..10]), numbered(10, &teeth[9..15]), numbered(1, &teeth[15..])];
        let joined = join(parts, false).unwrap();
        assert_eq!((counts(&joined), &*joined.teeth[15].id), (vec![10, 5, 5], "1"));
    }
}

#[test]
fn weights_beside_none_are_asked_about_unless_they_are_near_one() {
    let teeth = Population::Article.sample(20, 1);
    for (scale, is_asked) in [(0.01, true), (1.0, false), (5.0, true)] {
        let weight = |row: usize, _: &Tooth| format!("{},", scale * [0.8, 1.4][row % 2]);
        let plain = part("b.csv", "", &teeth[10..], |_, _| String::new());
        let joined = join(vec![part("a.csv", "weight,", &teeth[..10], weight), plain], false);
        assert_eq!(joined.is_err(), is_asked);
    }
}

#[test]
fn namesakes_of_two_files_stay_two_teeth_also_when_those_are_joined_again() {
    let teeth = Population::Article.sample(6, 1);
    let file = |name: &str, teeth: &[Tooth]| {
        part(name, "id,group,weight,", teeth, |row, _| format!("{},incisor,5,", row + 1))
    };
    let dataset =
        join(vec![file("north", &teeth[..2]), file("south", &teeth[2..4])], false).unwrap();
    let stored = Part { name: Some("Spring".into()), file_name: None, dataset };
    let joined = join(vec![stored, file("east", &teeth[4..])], false).unwrap();
    let ids = Vec::from_iter(joined.teeth.iter().map(|tooth| tooth.id.as_str()));
    assert_eq!(ids, ["1", "2", "1 (south)", "2 (south)", "1 (east)", "2 (east)"]);
}

#[test]
fn the_repeats_of_one_source_measure_the_instrument_of_all() {
    let teeth = Population::Article.sample(20, 1);
    let [mut averaged, once] =
        [&teeth[..10], &teeth[10..]].map(|teeth| part("a.csv", "", teeth, |_, _| String::new()));
    averaged.dataset.reading.repeats =
        Some(Repeats { readings: 40, error: 2.0, error_of_means: 1.0 });
    let pooled = join(vec![averaged, once], false).unwrap().reading.repeats.unwrap();
    assert_eq!((pooled.readings, pooled.error, pooled.error_of_means), (50, 2.0, 2.5f64.sqrt()));
}
