//! Teeth that keep arriving, and a guide's later editions. The teeth are synthetic.

use serde_json::{Value, json};

use crate::support::{Server, sample, shadeguide};

fn groups(result: &Value) -> Value {
    let groups = result["coverage"]["groups"].as_array().unwrap();
    groups.iter().map(|group| json!([group["name"], group["teeth"]])).collect()
}

/// Without ids or groups.
fn bare(count: usize, seed: usize) -> String {
    let colors = crate::support::colors(&sample("clinic", count, seed));
    colors.iter().fold("L,a,b\n".into(), |text, [l, a, b]| format!("{text}{l},{a},{b}\n"))
}

#[test]
fn several_sources_give_the_same_at_each_door() {
    let (server, north, south) = (Server::start(&[]), bare(60, 1), bare(50, 2));
    let stored = [("north.csv", &north), ("south.csv", &south)].map(|(name, teeth)| {
        std::fs::write(server.folder.path().join(name), teeth).unwrap();
        server.send("POST", &format!("/v1/datasets?name={name}"), teeth).expect(201).json()["id"]
            .take()
    });
    let request = json!({"dataset_id": [stored[0], stored[1], stored[0]], "guide": "bioform"});
    let over_http = server.post("/v1/evaluations", &request).expect(200).json();
    assert_eq!(groups(&over_http), json!([["north.csv", 60], ["south.csv", 50]]));
    assert!(over_http["warnings"].to_string().contains("60 teeth are in an earlier"));

    let command = "evaluate north.csv south.csv --guide bioform --json --export report.html";
    let printed = shadeguide().args(command.split(' ')).current_dir(&server.folder).output();
    let printed: Value = serde_json::from_slice(&printed.unwrap().stdout).unwrap();
    assert_eq!(
        (&printed["coverage"], &printed["expected"]),
        (&over_http["coverage"], &over_http["expected"])
    );
    let report = std::fs::read_to_string(server.folder.path().join("report.html")).unwrap();
    assert!(report.contains("file 2") && !report.contains("south"));

    let path = format!("/v1/datasets/{}", stored[0].as_str().unwrap());
    server.send("PATCH", &path, r#"{"name": "North"}"#).expect(200);
    let id = stored[0].as_str().unwrap().as_bytes();
    let job = server.form(
        "/v1/jobs",
        "x",
        &[("dataset_id", id), ("@file", south.as_bytes()), ("tabs", b"3")],
    );
    let job = job.expect(202).header("location").to_owned();
    server.send("DELETE", &path, "").expect(204);
    assert_eq!(groups(&server.ended(&job)["result"])[0], json!(["North", 60]));
}

#[test]
fn each_file_has_its_own_questions() {
    let (server, plain) = (Server::start(&[]), bare(40, 1));
    let two_colors = "id,L1,a1,b1,L2,a2,b2\n1,70,1,18,71,1,19\n";
    let mut fields = vec![("@file", plain.as_bytes()), ("@file", two_colors.as_bytes())];
    let question = server.form("/v1/readings", "x", &fields).problem(422, "choice_needed");
    assert_eq!(question["remedies"][0]["parameter"], "file2.triple");
    fields.push(("file2.triple", b"2"));
    assert_eq!(server.form("/v1/readings", "x", &fields).expect(200).json()["count"], 41);
    fields.push(("drop_rows", b"2"));
    server.form("/v1/readings", "x", &fields).problem(422, "conflicting_options");
}

#[test]
fn an_edition_outlives_the_guides_before_it() {
    let server = Server::start(&[]);
    let mut first =
        server.post("/v1/guides", &json!({"guide": "vita-classical"})).expect(201).json();
    let (id, gone) = (first["id"].clone(), first["tabs"].as_array_mut().unwrap().remove(3));
    let teeth = crate::support::colors(&sample("article", 100, 1));
    let job = server.submit(&json!({"teeth": teeth, "fixed_tabs": first}));
    let design = server.ended(&job);
    assert_eq!(design["result"]["swap"]["replaced"][0]["name"], gone["name"]);
    server.send("DELETE", &format!("/v1/guides/{}", id.as_str().unwrap()), "").expect(204);

    // A job's options can be posted again as they are.
    let mut again = design["options"].clone();
    again["job_id"] = design["id"].clone();
    let mut request = json!({"job_id": server.ended(&server.submit(&again))["id"]});
    let second = server.post("/v1/guides", &request).expect(201).json();
    assert_eq!((&second["edition"], &second["edition_of"]), (&json!(2), &id));
    let card =
        server.get(&format!("/v1/guides/{}/card.html", second["id"].as_str().unwrap())).text();
    assert!(
        card.contains("<dt>Edition</dt> <dd><bdi>2<") && card.contains("and retires A3.5."),
        "{card}"
    );
    request["names"] = json!({"T1": "a3.5"});
    server.post("/v1/guides", &request).problem(422, "invalid_data");
}
