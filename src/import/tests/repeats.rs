//! Several readings of one tooth.

use super::*;
use crate::color::Lab;

const READINGS: &str = "patient,tooth,take,L,a,b\nP1,11,1,70,1,18\nP1,21,1,75,0,15\nP2,11,1,60,3,24\n\
                        P1,11,2,72,1,18\nP2,11,2,60,3,26\nP2,,1,66,2,20\nP2,,2,67,2,20";

/// Two pairs differ by 2, so the variance along an axis is 4 / 6.
#[test]
fn repeats_are_averaged_and_measure_the_instrument() {
    let dataset = hinted(READINGS, &[("repeats_column", "tooth")]).unwrap();
    let colors: Vec<Lab> = dataset.teeth.iter().map(|tooth| tooth.color).collect();
    assert_eq!(
        colors[..3],
        [[71.0, 1.0, 18.0], [75.0, 0.0, 15.0], [60.0, 3.0, 25.0]].map(Lab::from)
    );
    assert_eq!((colors.len(), codes(&dataset)), (5, vec!["repeats_averaged"]));
    let repeats = dataset.reading.repeats.unwrap();
    assert!(
        (repeats.error - 1.303).abs() < 1e-3
            && (repeats.error_of_means - 1.303 * 0.8_f64.sqrt()).abs() < 1e-3
    );
    assert_eq!(hinted(READINGS, &[]).unwrap().teeth.len(), 7);
}

#[test]
fn a_column_that_does_not_name_the_tooth_is_pointed_out() {
    let hints = Hints { repeats_column: Some("tooth".into()), ..Hints::default() };
    let answers = answers(&READINGS.replace("patient", "Hasta"), &hints);
    assert_eq!(Vec::from_iter(answers.iter().map(|it| it.teeth.len())), [5, 7]);
    assert_eq!(
        codes(&hinted("id,L,a,b\np,70,1,18\nq,72,1,18", &[("repeats_column", "id")]).unwrap()),
        ["no_repeats"]
    );
    assert!(
        hinted(READINGS, &[("repeats_column", "site")])
            .unwrap_err()
            .detail
            .contains("no column \"site\"")
    );
}

#[test]
fn a_slip_stays_out_of_the_error_and_picks_that_differ_are_kept_together() {
    let pair = |tooth: usize| {
        format!(
            "\nt{tooth},A1,{0},1,18\nt{tooth},A2,{0},1,{1}",
            60 + 2 * tooth,
            if tooth == 2 { 9 } else { 19 }
        )
    };
    let content = "id,shade,L,a,b".to_owned() + &String::from_iter((0..6).map(pair));
    let hints = Hints::of([("repeats_column", "id".into()), ("picked_column", "shade".into())]);
    let [dropped, dataset] = &answers(&content, &hints)[..] else { panic!() };
    assert_eq!((dropped.teeth.len(), dataset.teeth.len()), (5, 6));
    assert!((dataset.reading.repeats.as_ref().unwrap().error - 0.651).abs() < 1e-3);
    assert_eq!(dataset.teeth[0].picked.as_deref(), Some("A1/A2"));
}
