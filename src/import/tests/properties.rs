//! Known teeth in any layout give those teeth or a question, and no bytes cause a panic.

use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::spectra::VIEWING;
use super::structured::{CGATS, CXF};
use super::*;
use crate::fault::Code;
use crate::synthetic::Population;
use crate::testing::{cases, seeded};

type Lines = Vec<Vec<String>>;

#[derive(Clone, Copy, Debug)]
enum Arrangement {
    Wide,
    RowNames,
    Stacked,
    Transposed,
    TransposedRowNames,
    Long,
    JsonRecords,
    JsonKeyed,
    JsonLong,
    Cgats,
}

/// What may stand beside the color.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Beside {
    Nothing,
    Differences,
    Polar,
    Rgb,
    SecondColor,
}

const SHAPES: [Arrangement; 10] = [
    Arrangement::Wide,
    Arrangement::RowNames,
    Arrangement::Stacked,
    Arrangement::Transposed,
    Arrangement::TransposedRowNames,
    Arrangement::Long,
    Arrangement::JsonRecords,
    Arrangement::JsonKeyed,
    Arrangement::JsonLong,
    Arrangement::Cgats,
];

fn cells(teeth: &[[f64; 3]], pattern: &str, beside: Beside, is_first: bool) -> Lines {
    let other_headers: &[&str] = match beside {
        Beside::Nothing => &[],
        Beside::Differences => &["dL*", "da*", "db*"],
        Beside::Polar => &["L*", "C*", "h"],
        Beside::Rgb => &["sRGB_R", "sRGB_G", "sRGB_B"],
        Beside::SecondColor => &["L_d7", "a_d7", "b_d7"],
    };
    let others = |&[l, a, b]: &[f64; 3]| match beside {
        Beside::Nothing => vec![],
        Beside::Differences => vec![l - 70.0, a - 1.0, b - 20.0],
        Beside::Polar => vec![l, a.hypot(b), b.atan2(a).to_degrees()],
        Beside::Rgb => vec![2.0 * l + 30.0, 2.0 * l + 10.0, 2.0 * l - b],
        Beside::SecondColor => vec![l + 2.5, a - 0.3, b - 2.0],
    };
    let row = |id: String, color: Vec<String>, others: Vec<String>| {
        if is_first {
            [vec![id], color, others].concat()
        } else {
            [vec![id], others, color].concat()
        }
    };
    let texts = |values: &[f64]| values.iter().map(|value| format!("{value:.2}")).collect();
    let header = row(
        "id".into(),
        ["L", "a", "b"].map(|axis| pattern.replace('@', axis)).into(),
        other_headers.iter().map(|&text| text.into()).collect(),
    );
    std::iter::once(header)
        .chain(
            teeth.iter().enumerate().map(|(number, tooth)| {
                row(format!("t{number}"), texts(tooth), texts(&others(tooth)))
            }),
        )
        .collect()
}

fn write(mut rows: Lines, shape: Arrangement, separator: &str, as_workbook: bool) -> Vec<u8> {
    let header = rows[0].clone();
    let members = |row: &[String], from: usize| {
        let members: Vec<String> =
            (from..row.len()).map(|cell| format!("{:?}: {:?}", header[cell], row[cell])).collect();
        format!("{{{}}}", members.join(", "))
    };
    let joined = |each: &dyn Fn(&Vec<String>) -> String, glue: &str| {
        rows[1..].iter().map(each).collect::<Vec<_>>().join(glue)
    };
    match shape {
        Arrangement::JsonRecords => {
            return format!("[{}]", joined(&|row| members(row, 0), ",")).into();
        }
        Arrangement::JsonKeyed => {
            return format!(
                "{{{}}}",
                joined(&|row| format!("{:?}: {}", row[0], members(row, 1)), ",")
            )
            .into();
        }
        Arrangement::JsonLong => {
            let record = |row: &[String], cell: usize| {
                format!(
                    r#"{{"id": {:?}, "what": {:?}, "reading": {}}}"#,
                    row[0], header[cell], row[cell]
                )
            };
            let records = |row: &Vec<String>| {
                Vec::from_iter((1..row.len()).map(|cell| record(row, cell))).join(",")
            };
            return format!("[{}]", joined(&records, ",")).into();
        }
        Arrangement::Cgats => {
            let (format, data) = (
                header
                    .iter()
                    .map(|name| name.replace(' ', "_"))
                    .collect::<Vec<_>>()
                    .join(separator),
                joined(&|row| row.join(separator), "\n"),
            );
            return format!("CGATS.17\nBEGIN_DATA_FORMAT\n{format}\nEND_DATA_FORMAT\nBEGIN_DATA\n{data}\nEND_DATA")
                .into();
        }
        Arrangement::Wide | Arrangement::RowNames => {}
        Arrangement::Stacked => {
            _ = rows.splice(2..2, [vec![], vec!["Lower jaw".into()], header.clone()])
        }
        Arrangement::Transposed | Arrangement::TransposedRowNames => {
            rows = (0..header.len())
                .map(|cell| rows.iter().map(|row| row[cell].clone()).collect())
                .collect()
        }
        Arrangement::Long => {
            let long = rows[1..].iter().flat_map(|row| {
                (1..row.len())
                    .map(|cell| vec![row[0].clone(), header[cell].clone(), row[cell].clone()])
            });
            rows = std::iter::once(["id", "what", "reading"].map(String::from).into())
                .chain(long)
                .collect();
        }
    }
    match shape {
        Arrangement::RowNames | Arrangement::TransposedRowNames if as_workbook => {
            rows[0][0].clear()
        }
        Arrangement::RowNames | Arrangement::TransposedRowNames => _ = rows[0].remove(0),
        _ => {}
    }
    if as_workbook {
        return workbooks::xlsx(&[("Teeth", rows)]);
    }
    let text: String = rows.iter().map(|row| row.join(separator) + "\r\n").collect();
    if separator == ";" { text.replace('.', ",").into() } else { text.into() }
}

proptest! {
    #![proptest_config(seeded(cases(600, 2500)))]

    #[test]
    fn known_teeth_in_any_layout_give_those_teeth_or_a_question(
        (seed, count) in (any::<u64>(), 2..9usize),
        shape in select(&SHAPES[..]),
        pattern in select(vec!["CIE @*", "@*(D65)", "LAB_@", "D3 @*", "A2 @", "@_d0", "mean@"]),
        beside in select(vec![Beside::Nothing, Beside::Differences, Beside::Polar, Beside::Rgb, Beside::SecondColor]),
        separator in select(vec![",", ";", "\t"]),
        (is_first, as_workbook) in (any::<bool>(), prop::bool::weighted(0.1)),
    ) {
        let teeth: Vec<[f64; 3]> = Population::Clinic.sample(count, seed).iter().map(|tooth| tooth.color.axes()).collect();
        let bytes = write(cells(&teeth, pattern, beside, is_first), shape, separator, as_workbook);
        let shown = String::from_utf8_lossy(if as_workbook { b"" } else { &bytes[..] });
        match plain(&bytes) {
            Ok(dataset) => {
                prop_assert!(colors(&dataset) == teeth && beside != Beside::SecondColor, "{:?} from {}", colors(&dataset), shown);
                prop_assert_eq!(ids(&dataset), Vec::from_iter((0..count).map(|number| format!("t{number}"))), "from {}", shown);
            }
            Err(fault) => prop_assert!(fault.code == Code::ChoiceNeeded && beside == Beside::SecondColor, "{} from {}", fault, shown),
        }
    }
}

/// The rows of synthetic teeth in a notation that must be converted.
fn measured(teeth: &[[f64; 3]], pattern: &str, is_spectrum: bool) -> Lines {
    let axes: Vec<String> = if is_spectrum {
        (400..=700).step_by(20).map(|nm| nm.to_string()).collect()
    } else {
        ["X", "Y", "Z"].map(String::from).into()
    };
    let row = |(number, &[l, a, b]): (usize, &[f64; 3])| {
        let luminance = 100.0 * ((l + 16.0) / 116.0).powi(3);
        let spectrum = (0..axes.len())
            .map(|band| luminance * (1.0 + (b / 60.0) * ((band as f64 - 7.0) / 4.0).tanh()));
        let values = if is_spectrum {
            spectrum.collect()
        } else {
            vec![(0.95 + a / 130.0) * luminance, luminance, (1.07 - b / 55.0) * luminance]
        };
        std::iter::once(format!("t{number}"))
            .chain(values.iter().map(|value| format!("{value:.2}")))
            .collect()
    };
    let header = std::iter::once("id".into())
        .chain(axes.iter().map(|axis| pattern.replace('@', axis)))
        .collect();
    std::iter::once(header).chain(teeth.iter().enumerate().map(row)).collect()
}

proptest! {
    #![proptest_config(seeded(cases(300, 1500)))]

    #[test]
    fn a_layout_that_is_read_as_cielab_is_read_as_xyz_and_as_spectra(
        (seed, count) in (any::<u64>(), 2..9usize),
        shape in select(&SHAPES[..]),
        pattern in select(vec!["@", "CIE @", "@(D65)", "D3 @", "A2_@", "@_d0", "mean@"]),
        separator in select(vec![",", ";", "\t"]),
        (is_spectrum, as_workbook) in (any::<bool>(), prop::bool::weighted(0.1)),
    ) {
        let teeth: Vec<[f64; 3]> = Population::Clinic.sample(count, seed).iter().map(|tooth| tooth.color.axes()).collect();
        let right = hinted(write(measured(&teeth, "@", is_spectrum), Arrangement::Wide, ",", false), VIEWING);
        // These made-up values can give a color that is asked about.
        prop_assume!(right.is_ok());
        let right = right.unwrap();
        let bytes = write(measured(&teeth, pattern, is_spectrum), shape, separator, as_workbook);
        let shown = String::from_utf8_lossy(if as_workbook { b"" } else { &bytes[..] });
        let found = hinted(&bytes, VIEWING).map(|dataset| dataset.teeth).map_err(|fault| fault.detail);
        prop_assert_eq!(found, Ok(right.teeth), "from {}", shown);
    }
}

type Edits = Vec<(Index, usize, u8)>;

fn edits() -> impl Strategy<Value = Edits> {
    prop::collection::vec(
        (
            any::<Index>(),
            0..6usize,
            prop_oneof![select(&b"\n\"',;\t #[]{}<>/-.0eLab"[..]), any::<u8>()],
        ),
        1..8,
    )
}

fn damaged(mut bytes: Vec<u8>, edits: &Edits) -> Vec<u8> {
    for &(at, length, byte) in edits {
        let at = at.index(bytes.len() + 1);
        bytes.splice(at..(at + length).min(bytes.len()), [byte]);
    }
    bytes
}

fn assert_survives(bytes: &[u8], hints: &[(&str, &str)]) {
    match hinted(bytes, hints) {
        Ok(dataset) => assert!(colors(&dataset).iter().flatten().all(|value| value.abs() <= 160.0)),
        Err(fault) => assert!(fault.status < 500),
    }
}

proptest! {
    #![proptest_config(seeded(cases(4000, 20_000)))]

    #[test]
    fn damaged_text_gives_usable_teeth_or_a_refusal(
        sample in prop_oneof![
            select(vec![
                CGATS, CXF, "", "t\nid;L*;a*;b*;weight\n\"x\";72,4;−1,2;18,9;1.000\nMean;1;2;3;4\n", "1 72.4 1 18\n2 70 1 20\n", ",L,,a,,b,\nx,70,71,1,1,9,9",
                r#"{"teeth": [{"L": 70, "a": 1, "b": 18, "x": {"y": [1]}}, [70, 1, 18]]}"#, r#"[["L", "C", "h"], [70, 1, 18]]"#,
            ]).prop_map(Vec::from),
            select(&SHAPES[..]).prop_map(|shape| write(cells(&TWO, "@*", Beside::Differences, true), shape, ",", false)),
            (select(&SHAPES[..]), any::<bool>()).prop_map(|(shape, is_spectrum)| write(measured(&TWO, "@", is_spectrum), shape, ",", false)),
        ],
        edits in edits(),
        hints in select(vec![&[][..], &[("l_column", "2")], &[("l_column", "1"), ("c_column", "2"), ("h_column", "3")], &[("triple", "1"), ("id_column", "9")], &[("rows", "1!=x")], VIEWING]),
    ) {
        assert_survives(&damaged(sample, &edits), hints);
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    /// The damage is done inside the archive, where no checksum catches it first.
    #[test]
    fn a_damaged_archive_gives_usable_teeth_or_a_refusal(is_ods: bool, member: Index, edits in edits()) {
        let sound = if is_ods { workbooks::ODS.to_vec() } else { write(cells(&TWO, "@*", Beside::Nothing, true), Arrangement::Wide, ",", true) };
        let victim = *member.get(if is_ods { &["content.xml"][..] } else { &["xl/workbook.xml", "xl/worksheets/sheet1.xml", "xl/sharedStrings.xml"] });
        assert_survives(&workbooks::edited(&sound, victim, |content| damaged(content, &edits)), &[]);
}
}
