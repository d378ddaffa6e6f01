//! One figure under one name: in JSON, in the list of jobs, on the terminal, in HTML and in the
//! workbook.

use std::io::Cursor;

use calamine::{DataType, Reader, Xlsx};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use serde_json::Value;

use crate::support::{Server, sample, shadeguide};

/// A header, and then the rows.
type Table = Vec<Vec<String>>;

fn random_options(random: &mut Xoshiro256PlusPlus) -> Vec<(&'static str, &'static str)> {
    let validate = if random.random_bool(0.6) { "true" } else { "false" };
    let always = [
        ("tabs", "4"),
        ("curve", "3-5"),
        ("compare", "bioform"),
        ("grid_step", "2"),
        ("validate", validate),
    ];
    let maybe = [
        ("mixing_error", "1.5"),
        ("picking_error", "3"),
        ("design_for", "population"),
        ("metric", "ciede2000"),
        ("reading_error", "1.5"),
    ];
    always.into_iter().chain(maybe.into_iter().filter(|_| random.random_bool(0.5))).collect()
}

fn expected(guide: &Value) -> Option<f64> {
    guide["expected"]["percent"].as_f64()
}

/// With every stated error.
fn these_teeth(guide: &Value) -> f64 {
    guide["as_picked"]["percent"]
        .as_f64()
        .or(guide["as_made"]["percent"].as_f64())
        .or(guide["coverage"]["percent"].as_f64())
        .unwrap()
}

/// Cells are parted by two blanks or more.
fn terminal_tables(text: &str) -> Vec<Table> {
    let cells = |line: &str| {
        line.split("  ").map(str::trim).filter(|cell| !cell.is_empty()).map(String::from).collect()
    };
    text.split("\n\n").map(|paragraph| paragraph.lines().map(cells).collect()).collect()
}

fn html_tables(html: &str) -> Vec<Table> {
    let cells =
        |row: &str| row.split("</t").map(text_of).map(|cell| cell.trim().to_owned()).collect();
    let rows = |table: &str| {
        table.split("</table>").next().unwrap().split("<tr").skip(1).map(cells).collect()
    };
    html.split("<table").skip(1).map(rows).collect()
}

/// Of HTML that starts within a tag.
fn text_of(html: &str) -> String {
    html.split('<')
        .filter_map(|piece| Some(piece.split_once('>')?.1))
        .collect::<String>()
        .replace("&#39;", "'")
}

/// The figures under `label` in the table whose first header is `first`, without their intervals.
fn column(tables: &[Table], first: &str, label: &str) -> Option<Vec<String>> {
    let has_both = |table: &&Table| {
        table.first().is_some_and(|header| header[0] == first && header.contains(&label.into()))
    };
    let table = tables.iter().find(has_both)?;
    let position = table[0].iter().position(|header| header == label)?;
    let figure = |row: &Vec<String>| row[position].split(" (").next().unwrap().to_owned();
    Some(table[1..].iter().map(figure).collect())
}

fn tenths(percents: impl IntoIterator<Item = Option<f64>>) -> Option<Vec<String>> {
    percents.into_iter().map(|percent| Some(format!("{:.1}%", percent?))).collect()
}

#[test]
fn every_format_has_the_same_figures_under_the_same_names() {
    let (server, folder) = (Server::start(&[]), tempfile::tempdir().unwrap());
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for seed in 0..8 {
        // Too few teeth get no estimate, though it was asked for.
        let (teeth, options) = (
            sample("clinic", if seed % 4 == 3 { 25 } else { 60 }, seed),
            random_options(&mut random),
        );
        let query =
            Vec::from_iter(options.iter().map(|(name, value)| format!("{name}={value}"))).join("&");
        let posted = server.send("POST", &format!("/v1/jobs?{query}"), &teeth).expect(202);
        let job = posted.header("location");
        let result = &server.ended(job)["result"];
        let (curve, rival) = (result["curve"].as_array().unwrap(), &result["comparisons"][0]);
        let rival = expected(result).and(expected(rival)).unwrap_or(these_teeth(rival));
        let (summary, methods) =
            (result["summary"].as_str().unwrap(), result["methods"].as_str().unwrap());
        let (headline, words, label) = match expected(result) {
            Some(percent) => {
                (percent, format!("{percent:.0}% of new patients' teeth"), "New patients")
            }
            None => (
                these_teeth(result),
                format!("{:.1}% of these teeth", these_teeth(result)),
                "These teeth",
            ),
        };
        let figure = words.split(' ').next().unwrap();
        assert!(
            summary.split('%').next().unwrap().ends_with(figure.trim_end_matches('%')),
            "{query}: {summary}"
        );
        assert_eq!(
            summary.contains("which `validate` estimates"),
            query.contains("validate=false"),
            "{query}: {summary}"
        );

        let outcome = &server.get("/v1/jobs").json()["jobs"][0]["outcome"];
        assert!(
            outcome["headline"]["percent"] == headline
                && outcome["summary"] == format!("4 tabs match {words}"),
            "{query}"
        );

        std::fs::write(folder.path().join("teeth.csv"), &teeth).unwrap();
        let flags =
            options.iter().map(|(name, value)| format!("--{}={value}", name.replace('_', "-")));
        let printed = shadeguide()
            .args(["solve", "teeth.csv"])
            .args(flags)
            .current_dir(&folder)
            .output()
            .unwrap();
        let terminal = String::from_utf8(printed.stdout).unwrap();
        assert!(
            terminal.replace('\n', " ").starts_with(summary) && terminal.contains(methods),
            "{query}: {terminal}"
        );

        let html = server.get(&format!("{job}/report.html")).expect(200).text();
        let opening = text_of(html.split(r#"class="summary""#).nth(1).unwrap());
        assert!(
            opening.trim_start().starts_with(figure)
                && opening.contains(summary)
                && opening.contains(methods),
            "{query}: {opening}"
        );

        for tables in [terminal_tables(&terminal), html_tables(&html)] {
            assert_eq!(
                column(&tables, "Tabs", "New patients"),
                tenths(curve.iter().map(expected)),
                "{query}"
            );
            assert_eq!(
                column(&tables, "Tabs", "These teeth"),
                tenths(curve.iter().map(these_teeth).map(Some)),
                "{query}"
            );
            assert_eq!(
                column(&tables, "Guide", label),
                tenths([Some(headline), Some(rival)]),
                "{query}"
            );
        }

        let mut workbook =
            Xlsx::new(Cursor::new(server.get(&format!("{job}/report.xlsx")).expect(200).body))
                .unwrap();
        let notes = workbook.worksheet_range("Summary").unwrap();
        assert!(notes[(0, 1)] == summary && notes.rows().any(|row| row[1] == methods), "{query}");
        let mut numbers = |sheet: &str, label: &str| {
            let sheet = workbook.worksheet_range(sheet).unwrap();
            let position = sheet.headers()?.iter().position(|header| header == label)?;
            sheet.rows().skip(1).map(|row| row[position].get_float()).collect::<Option<Vec<f64>>>()
        };
        assert_eq!(
            numbers("Curve", "New patients"),
            curve.iter().map(expected).collect(),
            "{query}"
        );
        assert_eq!(
            numbers("Curve", "These teeth"),
            Some(curve.iter().map(these_teeth).collect()),
            "{query}"
        );
        assert_eq!(numbers("Compared", label), Some(vec![headline, rival]), "{query}");
    }
}

#[test]
fn every_format_of_a_cancelled_job_says_that_it_was_stopped() {
    let server = Server::start(&[]);
    let query = "tabs=60&curve=40-60&picking_error=3&design_for=population&time_limit_s=600";
    let posted =
        server.send("POST", &format!("/v1/jobs?{query}"), sample("clinic", 300, 1)).expect(202);
    let job = posted.header("location");
    server.under_way(job);
    server.send("POST", &format!("{job}/cancel"), "");
    let ended = server.ended(job);
    assert_eq!(ended["result"]["proof"]["stopped_by"], "cancel");
    let mut workbook =
        Xlsx::new(Cursor::new(server.get(&format!("{job}/report.xlsx")).body)).unwrap();
    let html = server.get(&format!("{job}/report.html")).text();
    for text in [
        ended["result"]["summary"].to_string(),
        ended["outcome"]["summary"].to_string(),
        workbook.worksheet_range("Summary").unwrap()[(0, 1)].to_string(),
        html.split(r#"class="summary""#).nth(1).unwrap().split("</p>").next().unwrap().into(),
    ] {
        assert!(text.contains("stopped"), "{text}");
    }
}
