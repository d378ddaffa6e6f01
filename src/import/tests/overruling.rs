//! The user has the last word on every row.

use super::*;

const WITH_MEAN: &str = "id,L,a,b\nx,72,1,18\ny,70,2,20\nz,68,3,25\nMean,70,2,21";

fn with(content: &str, parameter: &str, rows: &str) -> Dataset {
    hinted(content, &[(parameter, rows)]).unwrap()
}

#[test]
fn a_message_gives_the_row_its_values_the_verdict_and_the_way_to_change_that() {
    let expected = r#"Left out because it sums up other rows, as a mean does: row 5 "Mean, 70, 2, 21". To read it as a tooth, add 5 to `keep_rows`."#;
    assert_eq!(warning(WITH_MEAN), expected);
    let kept = with(WITH_MEAN, "keep_rows", "5");
    assert_eq!((lightnesses(&kept), codes(&kept)), (vec![72.0, 70.0, 68.0, 70.0], vec![]));
}

#[test]
fn a_mean_stays_one_without_the_dropped_rows() {
    assert_eq!(lightnesses(&with(WITH_MEAN, "drop_rows", "2–3")), [68.0]);
    assert_eq!(
        lightnesses(&with(&WITH_MEAN.replace("Mean", "odd,50,9,9\nMean"), "drop_rows", "5")),
        [72.0, 70.0, 68.0]
    );
}

#[test]
fn the_row_that_a_refusal_names_can_be_dropped_in_every_layout() {
    for (content, row) in [
        ("id,L,a,b\nx,72.4,-1.2,18.9\nz,7O,1,18\ny,70,0.5,20", "3"),
        ("id,L,a,b\nx,72.4,-1.2,18.9\nz,70,1,18,5\ny,70,0.5,20", "3"),
        ("id,x,z,y\nL,72.4,700,70\na,-1.2,1,0.5\nb,18.9,18,20", "3"),
        (
            "id,axis,v\nx,L,72.4\nx,a,-1.2\nx,b,18.9\nz,L,73\nz,a,l\nz,b,19\ny,L,70\ny,a,0.5\ny,b,20",
            "6",
        ),
        ("[[700, 1, 18], [72.4, -1.2, 18.9], [70, 0.5, 20]]", "0"),
    ] {
        assert_refused(content, &format!("add {row} to `drop_rows`"));
        let dataset = with(content, "drop_rows", row);
        assert_eq!((colors(&dataset), codes(&dataset)), (TWO.into(), vec![]), "{content}");
    }
    assert_eq!(
        colors(&with(
            "@demo\n0\t100\t-128\t127\n72.4\t-1.2\t18.9\n70\t0.5\t20",
            "drop_rows",
            "1-2"
        )),
        TWO
    );
}

#[test]
fn row_numbers_that_cannot_be_meant_are_refused() {
    for (hints, words) in [
        (&[("drop_rows", "three")][..], "such as 3,7-9"),
        (&[("drop_rows", "4-2")], "such as 3,7-9"),
        (&[("drop_rows", "77")], "the last is row 5"),
        (&[("drop_rows", "1")], "which is the header"),
        (&[("keep_rows", "1")], "no three values"),
        (&[("keep_rows", "2-4"), ("drop_rows", "4")], "Row 4 is in both"),
    ] {
        assert!(hinted(WITH_MEAN, hints).unwrap_err().detail.contains(words), "{hints:?}");
    }
}
