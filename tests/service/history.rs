//! Coming back to earlier jobs.

use serde_json::json;

use crate::support::{Server, sample};

#[test]
fn a_job_is_named_listed_renamed_and_run_again_without_its_file() {
    let (server, teeth) = (Server::start(&[]), sample("clinic", 60, 1));
    let fields =
        [("@file", teeth.as_bytes()), ("name", b"2026"), ("tabs", b"3"), ("group_column", b"none")];
    let first = server.form("/v1/jobs", "x", &fields).expect(202).header("location").to_owned();
    let ended = server.ended(&first);
    let again = server
        .submit(&json!({"job_id": ended["id"], "tabs": 4, "threshold": 2.7, "mixing_error": 1}));
    server.ended(&again);

    let listed = server.get("/v1/jobs").json()["jobs"].take();
    assert_eq!((&listed[0]["name"], &listed[1]["name"]), (&json!(null), &json!("2026")));
    assert_eq!(listed[0]["settings"], json!(["4 tabs", "ΔE 2.7 (CIE76)", "mixing error 1"]));
    assert!(
        listed[0]["file_name"] == "ours.dat"
            && listed[0]["reading_parameters"] == json!({"group_column": "none"})
    );
    assert_eq!(listed[1]["outcome"]["percent"], ended["result"]["coverage"]["percent"]);

    let rename = |body: serde_json::Value| server.send("PATCH", &first, body.to_string());
    assert_eq!(rename(json!({"name": " Zähne "})).expect(200).json()["name"], "Zähne");
    assert_eq!(rename(json!({})).expect(200).json()["name"], "Zähne");
    assert_eq!(
        server.get(&format!("{first}/tabs.csv")).header("content-disposition"),
        "attachment; filename=\"Z_hne-tabs.csv\"; filename*=UTF-8''Z%C3%A4hne-tabs.csv"
    );
    rename(json!({"name": "ä".repeat(200)})).expect(200);
    rename(json!({"name": "ä".repeat(201)})).problem(422, "invalid_option");
    rename(json!({"name": "two\nlines"})).problem(422, "invalid_option");
    assert_eq!(rename(json!({"name": null})).expect(200).json()["name"], json!(null));

    server.send("DELETE", &first, "").expect(204);
    server.post("/v1/jobs", &json!({"job_id": ended["id"]})).problem(404, "not_found");
    server.get(&format!("{again}/matches.csv")).expect(200);
}
