use std::io::{Cursor, Read, Write};

use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};

use super::*;
use crate::fault::Code;

/// Each table starts at cell C4 of its sheet. What reads as a number is stored as one.
pub fn xlsx(sheets: &[(&str, Vec<Vec<String>>)]) -> Vec<u8> {
    let mut workbook = Workbook::new();
    for (name, rows) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name).unwrap();
        for (row, cells) in (3..).zip(rows) {
            for (column, cell) in (2..).zip(cells) {
                match (cell.parse::<f64>(), ExcelDateTime::parse_from_str(cell)) {
                    (Ok(number), _) => sheet.write_number(row, column, number),
                    (_, Ok(date)) => sheet.write_datetime_with_format(
                        row,
                        column,
                        date,
                        &Format::new().set_num_format("d. mmm"),
                    ),
                    _ => sheet.write_string(row, column, cell),
                }
                .unwrap();
            }
        }
    }
    workbook.save_to_buffer().unwrap()
}

fn cells(text: &str) -> Vec<Vec<String>> {
    text.lines().map(|line| line.split(',').map(String::from).collect()).collect()
}

pub const ODS: &[u8] = include_bytes!("../../../tests/fixtures/teeth.ods");
const TABLE: &str =
    "Synthetic teeth\n\nid,L*,a*,b*\nx,72.4,-1.2,18.9\ny,70,0.5,20\nMean,71.2,-0.35,19.45";

/// The xls and the ods hold the same two sheets, saved by LibreOffice.
#[test]
fn the_table_is_found_on_any_sheet_and_below_a_title() {
    let made = xlsx(&[("Notes", cells("Nothing here\n1,2,3")), ("Teeth", cells(TABLE))]);
    let saved = [&include_bytes!("../../../tests/fixtures/teeth.xls")[..], ODS];
    for (bytes, format) in [&made[..], saved[0], saved[1]].into_iter().zip(["xlsx", "xls", "ods"]) {
        let dataset = plain(bytes).unwrap();
        assert_eq!(colors(&dataset), TWO);
        let reading = dataset.reading;
        assert_eq!(
            (&*reading.format, reading.sheet.as_deref(), reading.rows_left_out()),
            (format, Some("Teeth"), vec![9])
        );
    }
}

#[test]
fn two_sheets_of_colors_need_a_choice() {
    let bytes =
        xlsx(&[("Upper", cells("L,a,b\n60,1,20")), ("Empty", Vec::new()), ("Lower", cells(TABLE))]);
    assert_eq!(plain(&bytes).unwrap_err().advice.remedies[0].values, ["Upper", "Lower"]);
    assert_eq!(colors(&hinted(&bytes, &[("sheet", "lower")]).unwrap()), TWO);
}

#[test]
fn a_sheet_that_is_named_after_another_scale_is_refused() {
    let read = |table: &str| plain(xlsx(&[("Hunter Lab", cells(table))]));
    assert_eq!(read("L,a,b\n66.5,-1.1,15.2").unwrap_err().code, Code::LabNeeded);
    assert_eq!(codes(&read("L*,a*,b*\n72.4,-1.2,18.9").unwrap()), [""; 0]);
}

#[test]
fn cgats_that_was_saved_as_a_workbook_loses_no_row() {
    let lines = "CGATS.17\nILLUMINANT,D65\nBEGIN_DATA_FORMAT\nSAMPLE_NAME,LAB_L,LAB_A,LAB_B\nEND_DATA_FORMAT\n\
                 NUMBER_OF_SETS,2\nBEGIN_DATA\nx,72.4,-1.2,18.9\ny,70,0.5,20\nEND_DATA";
    let dataset = plain(xlsx(&[("Teeth", cells(lines))])).unwrap();
    assert_eq!((colors(&dataset), codes(&dataset)), (TWO.into(), vec![]));
    assert_eq!(dataset.reading.conditions.to_string(), "illuminant D65");
}

#[test]
fn a_number_that_became_a_date_is_refused() {
    let fault = plain(xlsx(&[("Teeth", cells("L,a,b\n70,1900-02-01,20"))])).unwrap_err();
    assert!(fault.detail.starts_with(
        r#"sheet "Teeth", row 5, column "a": a* must be a number, not "1900-02-01"."#
    ));
}

#[test]
fn an_archive_that_unpacks_to_too_much_is_refused() {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file("0", zip::write::SimpleFileOptions::default()).unwrap();
    archive.write_all(&vec![b' '; 10 << 20]).unwrap();
    let mut one = archive.finish_into_readable().unwrap();
    let mut bomb = zip::ZipWriter::new(Cursor::new(Vec::new()));
    (0..300).for_each(|copy| {
        bomb.raw_copy_file_rename(one.by_index(0).unwrap(), copy.to_string()).unwrap()
    });
    assert_eq!(plain(bomb.finish().unwrap().into_inner()).unwrap_err().code, Code::TooLarge);
}

/// Four teeth of two patients, whose cells are merged, with the third row hidden and an old copy on
/// a hidden sheet.
fn with_hidden_parts() -> Vec<u8> {
    let mut workbook = Workbook::new();
    for name in ["Teeth ", "Old"] {
        let sheet = workbook.add_worksheet().set_name(name).unwrap().set_hidden(name == "Old");
        sheet.write_row(0, 0, ["patient", "L", "a", "b"]).unwrap().set_row_hidden(2).unwrap();
        sheet
            .write_row_matrix(1, 1, [TWO[0], [60.5, 3.0, 25.0], TWO[1], [61.5, 3.0, 25.0]])
            .unwrap();
        sheet
            .merge_range(1, 0, 2, 0, "P1", &Format::new())
            .unwrap()
            .merge_range(3, 0, 4, 0, "P2", &Format::new())
            .unwrap();
    }
    workbook.save_to_buffer().unwrap()
}

/// The xls and the ods are the same workbook, saved by LibreOffice.
#[test]
fn hidden_rows_are_a_question_and_merged_labels_hold_for_each_row() {
    let saved = [
        &include_bytes!("../../../tests/fixtures/hidden.xls")[..],
        include_bytes!("../../../tests/fixtures/hidden.ods"),
    ];
    for bytes in [&with_hidden_parts()[..], saved[0], saved[1]] {
        let hidden = plain(bytes).unwrap_err().advice.remedies.pop().unwrap().rows;
        let dataset =
            hinted(bytes, &[("keep_rows", &crate::import::account::ranges(&hidden))]).unwrap();
        assert_eq!(codes(&dataset), ["hidden_sheets"], "{}", dataset.reading.format);
        assert_eq!(
            Vec::from_iter(dataset.teeth.iter().flat_map(|tooth| &tooth.patient)),
            ["P1", "P1", "P2", "P2"]
        );
        assert_eq!(dataset.reading.sheet_fates[1].taken_for, "a hidden sheet of colors");
        assert_eq!(
            colors(&hinted(bytes, &[("rows", "visible"), ("sheet", "teeth")]).unwrap())[..2],
            TWO
        );
    }
}

/// The xls and the ods are the same workbook, saved by LibreOffice.
#[test]
fn a_tooth_in_a_hidden_column_is_a_question() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet().write_column(0, 0, ["L*", "a*", "b*"]).unwrap();
    sheet
        .write_column_matrix(0, 1, [TWO[0], [60.5, 3.0, 25.0], [61.5, 3.0, 25.0], TWO[1]])
        .unwrap();
    sheet.set_column_range_hidden(2, 3).unwrap();
    let saved = [
        &include_bytes!("../../../tests/fixtures/hidden-columns.xls")[..],
        include_bytes!("../../../tests/fixtures/hidden-columns.ods"),
    ];
    for bytes in [&workbook.save_to_buffer().unwrap()[..], saved[0], saved[1]] {
        assert!(
            plain(bytes).unwrap_err().detail.contains(r#"sheet: column 3 "60.5, 3, 25", column 4"#)
        );
        assert_eq!(colors(&hinted(bytes, &[("rows", "visible")]).unwrap()), TWO);
    }
}

#[test]
fn a_formula_counts_only_if_it_was_calculated() {
    let with_result = |result: &str| {
        let mut workbook = Workbook::new();
        let sheet = workbook
            .add_worksheet()
            .write_row(0, 0, ["L", "a", "b"])
            .unwrap()
            .write_row(1, 0, [70, 1])
            .unwrap();
        sheet
            .write_formula(1, 2, rust_xlsxwriter::Formula::new("=9*2").set_result(result))
            .unwrap();
        plain(workbook.save_to_buffer().unwrap())
    };
    assert_eq!(colors(&with_result("18").unwrap()), [[70.0, 1.0, 18.0]]);
    assert!(
        with_result("0")
            .unwrap_err()
            .detail
            .contains(r#"row 2, column "b": the formula "=9*2" was never calculated"#)
    );
}

/// An archive with one member changed.
pub fn edited(archive: &[u8], victim: &str, edit: impl Fn(Vec<u8>) -> Vec<u8>) -> Vec<u8> {
    let mut archive = zip::ZipArchive::new(Cursor::new(archive)).unwrap();
    let mut repacked = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..archive.len() {
        let (mut file, mut content) = (archive.by_index(index).unwrap(), Vec::new());
        file.read_to_end(&mut content).unwrap();
        let name = file.name().unwrap().to_string();
        repacked.start_file(&name, zip::write::SimpleFileOptions::default()).unwrap();
        repacked.write_all(&if name == victim { edit(content) } else { content }).unwrap();
    }
    repacked.finish().unwrap().into_inner()
}

#[test]
fn a_wrong_extent_is_overlooked() {
    let garble =
        |xml| String::from_utf8(xml).unwrap().replace("ref=\"C4:", "ref=\"A0:").into_bytes();
    assert_eq!(
        colors(
            &plain(edited(&xlsx(&[("Teeth", cells(TABLE))]), "xl/worksheets/sheet1.xml", garble))
                .unwrap()
        ),
        TWO
    );
}

#[test]
fn a_color_of_whole_numbers_in_merged_cells_is_one_tooth() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet().write_row(0, 0, ["id", "L", "a", "b"]).unwrap();
    sheet.write_column(1, 0, ["x", "x again"]).unwrap();
    for (column, value) in (1..).zip([70, 1, 18]) {
        sheet
            .merge_range(1, column, 2, column, "", &Format::new())
            .unwrap()
            .write(1, column, value)
            .unwrap();
    }
    assert_eq!(colors(&plain(workbook.save_to_buffer().unwrap()).unwrap()), [[70.0, 1.0, 18.0]]);
}
