//! Studies of existing guides, in every format. The teeth are synthetic.

use std::io::Cursor;

use calamine::{DataType, Reader, Xlsx};
use serde_json::json;

use crate::support::{Server, colors, sample, shadeguide};

#[test]
fn a_days_teeth_get_the_same_crowns_at_each_door_and_nothing_is_stored() {
    let (server, teeth) = (Server::start(&[]), sample("clinic", 200, 3).replace("s7,", "Secret,"));
    let path = server.folder.path().join("day.csv");
    std::fs::write(&path, &teeth).unwrap();
    let reply = server.send("POST", "/v1/matches?guide=vita-3d-master", &teeth).expect(200).json();
    let printed =
        shadeguide().arg("match").arg(&path).args(["--guide", "vita-3d-master", "--json"]).output();
    assert_eq!(
        serde_json::from_slice::<serde_json::Value>(&printed.unwrap().stdout).unwrap(),
        reply
    );
    assert_eq!(reply["matches"][6]["id"], "Secret");
    std::fs::remove_file(path).unwrap();

    let slip = server.send("POST", "/v1/matches/slip.html?guide=vita-3d-master&batch_g=3", &teeth);
    let slip = slip.expect(200).text();
    assert!(slip.contains("half and half") && slip.contains("1.500") && !slip.contains("Secret"));
    assert!(!server.has_on_disk("Secret"));
    server
        .send("POST", "/v1/matches?guide=bioform", sample("clinic", 1001, 1))
        .problem(413, "too_large");
}

#[test]
fn a_study_has_the_same_figures_in_every_format() {
    let (server, folder, teeth) =
        (Server::start(&[]), tempfile::tempdir().unwrap(), sample("clinic", 60, 1));
    let rival = json!({"name": "=<b>ours", "tabs": [[75, 0, 18], [68, 2, 24]]}).to_string();
    let fields: [(&str, &[u8]); 5] = [
        ("@file", teeth.as_bytes()),
        ("guide", b"vita-classical"),
        ("compare", b"bioform"),
        ("compare", rival.as_bytes()),
        ("reading_error", b"1"),
    ];
    let post = |tail: &str| server.form(&format!("/v1/evaluations{tail}"), "x", &fields);
    let study = post("").expect(200).json();
    let (ours, summary) = (&study["comparisons"][1], study["summary"].as_str().unwrap());
    assert_eq!(
        (&study["patients_to_halve"], &ours["expected"]["allows_for"][1]),
        (&json!(240), &json!("reading_error"))
    );
    assert_eq!(study["paper_table"]["rows"].as_array().unwrap().len(), 3 + 3 * 3);
    let difference = format!("{:+.2} (", ours["difference"]["mean"].as_f64().unwrap());

    let page = post("/report.html").expect(200).text();
    assert!(
        page.contains(&difference)
            && !page.contains("<b>ours")
            && page.matches("data-name=\"L-b\"").count() == 3
    );
    let mut workbook = Xlsx::new(Cursor::new(post("/report.xlsx").expect(200).body)).unwrap();
    assert_eq!(workbook.worksheet_range("Summary").unwrap()[(0, 1)], summary);
    let ranking = workbook.worksheet_range("Ranking").unwrap();
    let rank = ranking.rows().find(|row| row[0] == "=<b>ours").unwrap();
    let share = ranking.headers().unwrap().iter().position(|header| header == "Share").unwrap();
    for (cell, key) in rank[share..].iter().zip(["percent", "low", "high"]) {
        assert!((cell.as_f64().unwrap() - ours["expected"][key].as_f64().unwrap()).abs() < 1e-9);
    }
    let rows = workbook.worksheet_range("Teeth").unwrap();
    let paired: f64 =
        rows.rows().skip(1).map(|row| row[12].as_f64().unwrap() - row[8].as_f64().unwrap()).sum();
    assert!((paired / 60.0 - ours["difference"]["mean"].as_f64().unwrap()).abs() < 1e-9);
    assert!(post("/report.html?fragment=true").expect(200).text().trim().starts_with("<article"));
    post("/tabs.csv").problem(404, "not_found");

    std::fs::write(folder.path().join("teeth.csv"), &teeth).unwrap();
    let line = "evaluate teeth.csv --guide vita-classical --reading-error 1 --export study.html \
             --compare bioform --compare";
    let output =
        shadeguide().args(line.split(' ')).arg(&rival).current_dir(&folder).output().unwrap();
    assert!(String::from_utf8(output.stdout).unwrap().starts_with(summary));
    assert!(
        std::fs::read_to_string(folder.path().join("study.html")).unwrap().contains(&difference)
    );
}

#[test]
fn three_readings_of_a_patients_tooth_give_one_tab() {
    let readings = "tooth,L,a,b\n11,74.1,1.0,17.2\n11,75.6,1.9,16.1\n11,74.7,1.0,17.4";
    let found = Server::start(&[]).send(
        "POST",
        "/v1/evaluations?guide=vita-classical&repeats_column=tooth",
        readings,
    );
    let found = found.expect(200).json();
    assert!(
        found["summary"]
            .as_str()
            .unwrap()
            .starts_with("A2 is the nearest tab, at ΔE 1.23: the chance of a match is")
    );
}

#[test]
fn a_guide_that_is_compared_afterwards_has_the_figures_that_the_job_would_have_given() {
    let server = Server::start(&[]);
    let mut request =
        json!({"teeth": colors(&sample("clinic", 60, 1)), "tabs": 4, "picking_error": 3});
    let alone = server.submit(&request);
    request["compare"] = json!(["bioform"]);
    let compared = server.submit(&request);
    let percent = server.ended(&compared)["result"]["comparisons"][0]["expected"]["percent"]
        .as_f64()
        .unwrap();
    server.ended(&alone);
    for job in [&alone, &compared] {
        let page = server.get(&format!("{job}/report.html?compare=bioform")).expect(200).text();
        let table =
            page.split("data-part=\"compared\"").nth(1).unwrap().split("</table>").next().unwrap();
        assert!(
            table.contains(&format!("{percent:.1}%")) && table.matches("Bioform<").count() == 1,
            "{table}"
        );
    }
    let workbook = server.get(&format!("{alone}/report.xlsx?compare=bioform")).expect(200).body;
    let guides = Xlsx::new(Cursor::new(workbook)).unwrap().worksheet_range("Compared").unwrap();
    assert_eq!(guides[(2, 2)], percent);
    assert!(!server.get(&format!("{alone}/report.html")).text().contains("Bioform"));
    server.get(&format!("{alone}/report.html?compare=nothing")).problem(404, "not_found");
}

#[test]
fn a_file_can_be_read_without_being_stored() {
    let server = Server::start(&[]);
    let read =
        server.send("POST", "/v1/readings?drop_rows=2", sample("clinic", 9, 1)).expect(200).json();
    assert_eq!((&read["count"], &read["preview"][0]["id"]), (&json!(8), &json!("s2")));
    assert_eq!(server.get("/v1/datasets").json()["datasets"], json!([]));
}
