//! Any table in any dialect reads back the same.

use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::import::account::ranges;
use crate::testing::seeded;

fn teeth() -> impl Strategy<Value = Vec<(String, [f64; 3])>> {
    let color = (0..10_000, -9000..9000, -9000..9000)
        .prop_map(|(l, a, b)| [l, a, b].map(|x| f64::from(x) / 100.0));
    prop::collection::vec(("Zahn[0-9]{1,2}( Müller|,x|;y)?", color), 1..12)
}

fn encode(text: &str, encoding: &str) -> Vec<u8> {
    match encoding {
        "utf-8" => text.into(),
        "utf-8 with mark" => format!("\u{feff}{text}").into(),
        "utf-16le" => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        "utf-16be" => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => encoding_rs::WINDOWS_1252.encode(&text.replace('−', "–")).0.into(),
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_table_reads_back_in_every_dialect(
        teeth in teeth(),
        order in Just([0, 1, 2, 3, 4]).prop_shuffle(),
        headers in select(vec![["L", "a", "b"], ["L*(D65)", "a*(D65)", "b*(D65)"], ["LAB_L", "LAB_A", "LAB_B"], ["CIE L", "CIE a", "CIE b"]]),
        separator in select(vec![",", ";", "\t", " ", "|", "   "]),
        encoding in select(vec!["utf-8", "utf-8 with mark", "utf-16le", "utf-16be", "windows-1252"]),
        line_end in select(vec!["\n", "\r\n", "\r"]),
        title in select(vec!["", "Zahnfarben März\n\n", "# exported, today; 12:30\n"]),
        [has_comma, has_minus, has_exponent, is_quoted, is_workbook]: [bool; 5],
    ) {
        let number = |value: f64| {
            let text = if has_exponent { format!("{value:e}") } else { value.to_string() };
            text.replace('.', if has_comma { "," } else { "." }).replace('-', if has_minus { "−" } else { "-" })
        };
        let header = ["id", headers[0], headers[1], headers[2], "dE"].map(String::from);
        let body = teeth.iter().map(|(id, [l, a, b])| [id.clone(), number(*l), number(*a), number(*b), number(1.5)]);
        let rows: Vec<Vec<String>> = [header].into_iter().chain(body).map(|row| order.map(|column| row[column].clone()).into()).collect();
        let quote = |cell: &String| if is_quoted || cell.contains(&separator[..1]) { format!("\"{cell}\"") } else { cell.clone() };
        let lines: String = rows.iter().map(|row| row.iter().map(quote).collect::<Vec<_>>().join(separator) + "\n").collect();
        let bytes = match is_workbook && is_quoted && has_minus {
            true => workbooks::xlsx(&[("Teeth", rows)]),
            false => encode(&format!("{title}{lines}").replace('\n', line_end), encoding),
        };
        // The colors are no teeth.
        let read = hinted(&bytes, &[("axes", "Lab")]).or_else(|mut question| {
            let rows = question.advice.remedies.pop().map(|keep| ranges(&keep.rows));
            hinted(&bytes, &[("axes", "Lab"), ("keep_rows", &rows.unwrap_or_default())])
        });
        let read = read.map(|dataset| dataset.teeth.into_iter().map(|tooth| (tooth.id, tooth.color.axes())).collect());
        prop_assert_eq!(read.map_err(|fault| fault.detail), Ok(teeth), "{}", lines);
    }
}
