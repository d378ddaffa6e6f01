//! What is written reads back, and stays text.

use std::io::Cursor;

use calamine::{Data, Reader};
use serde_json::json;

use super::firings::{DARKER, Job, fire};
use crate::color::Conditions;
use crate::import::{self, Hints};
use crate::lab::finishing::Label;
use crate::report::*;
use crate::synthetic::Population;
use crate::testing::{options, teeth};
use crate::warning::{CitedTooth, Warning};

const HOSTILE: &str = "=1+1\";<script>,'";

/// An export of a job in which every text is hostile.
fn export(export: Export) -> (Report, Vec<u8>) {
    let mut teeth = teeth(&[[70.0, -2.0, 18.0], [90.0, 1.0, 9.0], [40.0, 1.0, 30.0]]);
    teeth.iter_mut().for_each(|tooth| {
        (tooth.id, tooth.group) = (HOSTILE.into(), Some(format!("{HOSTILE}{}", tooth.color.l)))
    });
    let tab = json!([{"name": HOSTILE, "L": 70.125, "a": -2, "b": 18}]);
    let fields = json!({"tabs": 2, "fixed_tabs": tab, "curve": {"from": 1, "to": 3}, "compare": {"name": HOSTILE, "tabs": tab}});
    let origin =
        Origin { name: Some(HOSTILE.into()), file_name: Some(HOSTILE.into()), ..Origin::default() };
    let record = Job { origin, ..Job::solved(crate::testing::dataset(&teeth), &fields) };
    let bytes = write(&record, export);
    (record.report, bytes)
}

/// With the ids.
pub fn write(record: &FinishedJob, export: Export) -> Vec<u8> {
    let presentation = Presentation { without_ids: Some(false), ..Presentation::default() };
    export.of_design(record.clone(), None, presentation).unwrap()
}

#[test]
fn exported_tabs_read_back() {
    for kind in [Export::TabsCsv, Export::TabsCgats, Export::ReportXlsx] {
        let (report, bytes) = export(kind);
        let hints = Hints {
            sheet: (kind == Export::ReportXlsx).then(|| "Tabs".into()),
            ..Hints::default()
        };
        let read = import::read(&bytes, &hints).unwrap().teeth;
        let written = report.guide.tabs.iter().map(|tab| (tab.name.replace('"', "'"), tab.color));
        assert!(
            read.iter().map(|tooth| (tooth.id.replace('"', "'"), tooth.color)).eq(written),
            "{kind:?}: {read:?}"
        );
    }
}

#[test]
fn text_never_becomes_a_formula_and_negative_numbers_stay_numbers() {
    let csv = export(Export::MatchesCsv).1;
    let row = csv::Reader::from_reader(&csv[..]).records().next().unwrap().unwrap();
    assert_eq!((&row[0], &row[5]), (&*format!("'{HOSTILE}"), "-2"));

    let mut workbook = calamine::Xlsx::new(Cursor::new(export(Export::ReportXlsx).1)).unwrap();

    assert!(
        workbook
            .sheet_names()
            .iter()
            .all(|sheet| workbook.worksheet_formula(sheet).unwrap().is_empty())
    );
    let matches = workbook.worksheet_range("Matches").unwrap();
    assert_eq!(
        (&matches[(1, 0)], &matches[(1, 5)]),
        (&Data::String(HOSTILE.into()), &Data::Float(-2.0))
    );
}

/// The texts of these teeth and tabs hold no figures, so a cell that starts with one was a number.
#[test]
fn every_figure_in_a_workbooks_tables_is_a_number() {
    let dataset = crate::testing::dataset(&Population::Clinic.sample(60, 1));
    let fields = json!({
        "tabs": 3, "curve": {"from": 2, "to": 4}, "validate": true, "picked_by": "eye",
        "compare": "vita-classical", "ceramics": [[92, 0, 6], [55, 8, 30], [80, 2, 38]],
    });
    let job = Job::solved(dataset.clone(), &fields);
    let mut firings = job.unfired();
    fire(&mut firings, &job.off_target(DARKER * 3.0));
    fire(&mut firings, &job.off_target(DARKER));
    let fields = json!({"guide": "vita-classical", "compare": "vita-classical"});
    let scoring = crate::testing::request::<crate::request::EvaluationRequest>(&fields).unwrap();
    let scoring = scoring.resolve(&dataset.reading).unwrap();
    let (export, plain) = (Export::ReportXlsx, Presentation::default());
    for bytes in [
        write(&job, export),
        export.of_firings(&mut firings, None, &job.origin, plain).unwrap(),
        export.of_study(dataset, &scoring, job.origin.clone(), plain).unwrap(),
    ] {
        let sheets = calamine::Xlsx::new(Cursor::new(bytes)).unwrap().worksheets();
        assert!(sheets.len() > 2);
        for (name, sheet) in sheets.iter().filter(|(name, _)| name != "Summary") {
            for cell in sheet.rows().skip(1).flatten() {
                let is_figures = |text: &str| {
                    !text.replace(" to ", "").contains(char::is_alphabetic)
                        && !text.starts_with('#')
                };
                assert!(!matches!(cell, Data::String(text) if is_figures(text)), "{name}: {cell}");
            }
        }
    }
}

#[test]
fn whether_a_tab_was_fired_survives_every_round_trip() {
    let fixed = json!([{"L": 80, "a": 0, "b": 15, "is_fired": false}, {"L": 70, "a": 0, "b": 15}]);
    let dataset = crate::testing::dataset(&teeth(&[[60.0, 0.0, 15.0]]));
    let job = Job::solved(dataset, &json!({"tabs": 3, "fixed_tabs": fixed}));
    let guide = job.finish(Label::default(), &job.unfired()).unwrap();

    let mut lists = vec![json!(job.report.guide.tabs), json!(guide.tabs), json!(guide)];
    for export in [Export::TabsCsv, Export::TabsCgats] {
        let of_guide = export.of_guide(&guide, None, Presentation::default()).unwrap();
        for file in [write(&job, export), of_guide] {
            let hints = Hints::default().for_tabs(import::Subject::Guide, &Conditions::default());
            let colors = import::read(&file, &hints).unwrap();
            lists.push(json!(crate::request::tabs_of(colors, "").unwrap()));
        }
    }
    for list in lists {
        let stored = json!(options(&json!({"fixed_tabs": list})).unwrap());
        let tabs = options(&stored).unwrap().fixed_tabs;
        assert!(tabs.iter().map(|tab| tab.exists()).eq([false, true, false]), "{list}");
    }
}

#[test]
fn text_never_becomes_markup() {
    let html = String::from_utf8(export(Export::ReportHtml).1).unwrap();
    assert!(
        html.contains("&#60;script&#62;") && !html.contains("<script") && !html.contains("NaN")
    );
}

#[test]
fn the_exported_model_has_a_row_per_tooth_and_holds_the_fixed_tab() {
    let mps = String::from_utf8(export(Export::ModelMps).1).unwrap();
    assert_eq!(mps.matches("\n L tooth").count(), 3);
    for line in [" RHS tabs 2", " FX BND z_70.125_m2_18 1", " z_90_1_9 tooth2 -1", " x3 covered -1"]
    {
        assert!(mps.lines().any(|written| written == line), "{line}");
    }
}

#[test]
fn exports_upload_again_whole_whatever_the_names() {
    let names = [
        "mean",
        "#c",
        "Total",
        "Target",
        "a\u{1}\u{2}b\r\n1,2,3\n4,5,6".repeat(10).as_str(),
        &"=".repeat(200),
        "// x",
        "L*",
    ]
    .map(String::from);
    let colors: Vec<[f64; 3]> =
        (0..8).map(|step| [50.0 + 5.0 * f64::from(step), 1.0, 18.0]).collect();
    let mut teeth = teeth(&colors);
    teeth.iter_mut().zip(&names).for_each(|(tooth, name)| tooth.id.clone_from(name));
    let tabs: Vec<_> = names
        .iter()
        .zip(&colors)
        .map(|(name, [l, a, b])| json!({"name": name, "L": l, "a": a, "b": b}))
        .collect();
    let fields = json!({"tabs": 8, "fixed_tabs": tabs});
    let mut record = Job::solved(crate::testing::dataset(&teeth), &fields);
    record.report.conditions = Conditions::new(Some("D65"), Some("10"));
    for (kind, sheet) in [
        (Export::TabsCsv, None),
        (Export::MatchesCsv, None),
        (Export::TabsCgats, None),
        (Export::ReportXlsx, Some("Tabs")),
        (Export::ReportXlsx, Some("Matches")),
    ] {
        let bytes = write(&record, kind);
        let mut read =
            import::read(&bytes, &Hints { sheet: sheet.map(String::from), ..Hints::default() })
                .unwrap();
        read.teeth.sort_by(|one, two| one.color.l.total_cmp(&two.color.l));
        // CGATS has no way to write a control character.
        let spelled = |id: &str| {
            if kind == Export::TabsCgats { id.replace(char::is_control, " ") } else { id.into() }
        };
        assert_eq!(
            Vec::from_iter(read.teeth.iter().map(|tooth| (tooth.id.clone(), tooth.color))),
            Vec::from_iter(teeth.iter().map(|tooth| (spelled(&tooth.id), tooth.color))),
            "{kind:?}"
        );
        assert_eq!(read.reading.conditions, record.report.conditions, "{kind:?}");
    }
}

#[test]
fn a_report_without_ids_names_no_patient_anywhere() {
    let mut teeth = teeth(&[[70.0, 1.0, 18.0], [40.0, 1.0, 18.0]]);
    (teeth[1].id, teeth[1].patient, teeth[1].group) =
        ("a\"secret".into(), Some("secret".into()), Some("secret".into()));
    let fields = json!({"tabs": 1, "candidates": [[70, 1, 18]]});
    let origin = Origin { file_name: Some("secret.csv".into()), ..Origin::default() };
    let mut record = Job { origin, ..Job::solved(crate::testing::dataset(&teeth), &fields) };
    let text = |record: &FinishedJob| {
        String::from_utf8(
            [Export::ReportHtml, Export::MatchesCsv].map(|kind| write(record, kind)).concat(),
        )
        .unwrap()
    };
    record
        .report
        .warnings
        .push(Warning::new("any", "A row is odd.").advising(r#"Set `rows` to "id!=secret"."#, []));
    record.report.warnings.push(
        Warning::new("any", "A tooth is far.")
            .about(vec![CitedTooth { id: "11".into(), patient: Some("secret".into()) }]),
    );
    assert!(text(&record).matches("secret").count() > 5);
    record.remove_ids();
    assert!(!text(&record).contains("secret") && text(&record).contains("\"tooth 2\""));
    assert_eq!(record.report.warnings.last().unwrap().message, "A tooth is far.");
}
