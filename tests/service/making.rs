//! From ceramics to a checked guide, over HTTP.

use serde_json::json;

use crate::support::{Server, sample};

#[test]
fn recipes_are_weighed_out_and_the_fired_tabs_checked() {
    let server = Server::start(&[]);
    let (teeth, ceramics) =
        (sample("clinic", 80, 1), server.get("/static/samples/synthetic-ceramics.csv").body);
    let fields = [
        ("@file", teeth.as_bytes()),
        ("@ceramics", &ceramics),
        ("tabs", b"4"),
        ("mixing_error", b"1.2"),
        ("validate", b"false"),
    ];
    server
        .form("/v1/jobs", "x", &[("@file", teeth.as_bytes()), ("@ceramics", b"")])
        .problem(422, "invalid_data");
    let job = server.form("/v1/jobs", "x", &fields).expect(202).header("location").to_owned();
    let result = server.ended(&job)["result"].take();

    let weighed = server.get(&format!("{job}/recipes.csv?batch_g=0.335")).expect(200).text();
    let grams: f64 = weighed
        .lines()
        .skip(1)
        .map(|line| line.rsplit(',').next().unwrap().parse::<f64>().unwrap())
        .sum();
    assert!((grams - 4.0 * 0.335).abs() < 1e-9, "{weighed}");
    assert!(
        server.get(&format!("{job}/mixing.html")).expect(200).text().contains("starting point")
    );
    server.get(&format!("{job}/mixing.html?batch_g=0")).problem(422, "invalid_option");

    let (check, first) = (format!("{job}/check"), &result["tabs"][0]);
    let file = format!(
        "Probe;L*;a*;b*\nT1;{};{};{}",
        first["L"].as_f64().unwrap() - 2.0,
        first["a"],
        first["b"]
    );
    for reply in [
        server.send("POST", &check, &file),
        server.form(&check, "x", &[("@file", file.as_bytes())]),
    ] {
        let found = reply.expect(200).json();
        assert_eq!(
            (&found["tabs"][0]["direction"], &found["not_measured"]),
            (&json!("too dark"), &json!(["T2", "T3", "T4"]))
        );
    }
    let unknown = server.post(&check, &json!({"tabs": [{"name": "A1", "L": 70, "a": 1, "b": 18}]}));
    assert_eq!(unknown.problem(422, "invalid_data")["pointer"], "/tabs/0");
    let stricter = server
        .post(&check, &json!({"tabs": [{"name": "T1", "L": 70, "a": 1, "b": 18}], "threshold": 2}));
    assert_eq!(stricter.problem(422, "unknown_option")["pointer"], "/threshold");
}

#[test]
fn an_equally_spaced_guide_keeps_its_rows_from_the_job_to_the_card() {
    let server = Server::start(&[]);
    let teeth = crate::support::colors(&crate::support::sample("clinic", 80, 1));
    let job = server.submit(&json!({"teeth": teeth, "tabs": 8, "equal_spacing": true}));
    let ended = server.ended(&job);
    let guide = server.post("/v1/guides", &json!({"job_id": ended["id"]})).expect(201);
    let files = [format!("{job}/report.html"), format!("{}/card.html", guide.header("location"))];
    for file in files {
        let rows = server.get(&file).expect(200).text().matches(r#"<path class="row""#).count();
        assert_eq!(ended["result"]["grid"]["rows"], rows, "{file}");
    }
}
