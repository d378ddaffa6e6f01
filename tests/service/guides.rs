//! Finished guides, over HTTP and on the command line. The teeth are synthetic, and the kiln is
//! simulated.

use serde_json::{Value, json};

use crate::firings::{design, too_dark};
use crate::support::postgres::Postgres;
use crate::support::sql::Sql;
use crate::support::{Server, colors, eventually, sample, shadeguide};

/// Of the six tabs, the last is never fired. Returns the job's path and the guide.
fn finish(server: &Server) -> (String, Value) {
    let (job, result) = design(server);
    let mut fired = too_dark(&result["curve"][3], 1.0);
    fired["tabs"].as_array_mut().unwrap().pop();
    fired["tabs"][0]["recipe"] = json!("62.5% ceramic 1+37.5% ceramic 2");
    server.post(&format!("{job}/firings?tabs=6"), &fired).expect(201);
    let question = server
        .post("/v1/guides", &json!({"job_id": job.rsplit('/').next()}))
        .problem(422, "choice_needed");
    assert_eq!(question["remedies"][0]["values"][0], "6");
    let request = json!({"job_id": job.rsplit('/').next(), "tabs": 6, "name": "<b>Spring", "names": {"T2": "=Pearl"}});
    let retried = server.with("Idempotency-Key", "finish");
    let guide = retried.post("/v1/guides", &request).expect(201).json();
    assert_eq!(retried.post("/v1/guides", &request).expect(201).json(), guide);
    retried.post("/v1/guides", &json!({"guide": "bioform"})).problem(422, "key_reused");
    (job, guide)
}

fn tab<'a>(guide: &'a Value, design_name: &str) -> &'a Value {
    guide["tabs"].as_array().unwrap().iter().find(|tab| tab["design_name"] == design_name).unwrap()
}

fn outlives_its_job(flags: &[&str]) {
    let server = Server::start(flags);
    let (job, guide) = finish(&server);
    let path = format!("/v1/guides/{}", guide["id"].as_str().unwrap());
    server.send("DELETE", &job, "").expect(204);
    let server = server.restart(flags);
    assert_eq!(server.get(&path).expect(200).json(), guide);
    assert_eq!(
        (&tab(&guide, "T1")["recipe"][0]["percent"], &tab(&guide, "T2")["name"]),
        (&json!(62.5), &json!("=Pearl"))
    );

    assert_eq!(
        server.send("PATCH", &path, r#"{"name": "Autumn"}"#).expect(200).json()["tabs"],
        guide["tabs"]
    );
    server.send("PATCH", &path, r#"{"name": null}"#).problem(422, "invalid_option");
    let listed = server.get("/v1/guides").json()["guides"][3].take();
    assert_eq!((&listed["name"], &listed["id"]), (&json!("Autumn"), &guide["id"]));
    for _ in 1..200 {
        server.send("POST", "/v1/guides", "shade,L,a,b\nA1,79,0,15").expect(201);
    }
    assert!(
        server
            .post("/v1/guides", &json!({"guide": "bioform"}))
            .problem(422, "invalid_data")
            .to_string()
            .contains("200")
    );
    server.send("DELETE", &path, "").expect(204);
    server.get(&path).problem(404, "not_found");
    server
        .post("/v1/evaluations", &json!({"teeth": [[70, 1, 18]], "guide": guide["id"]}))
        .problem(404, "not_found");
}

#[test]
fn a_guide_outlives_its_job_on_sqlite() {
    outlives_its_job(&[]);
}

#[test]
fn a_guide_outlives_its_job_on_postgres() {
    outlives_its_job(&["--database", &Postgres::start().url()]);
}

#[test]
fn a_guide_outlives_the_retention_and_is_backed_up() {
    let (server, folder) = (Server::start(&[]), tempfile::tempdir().unwrap());
    let (job, guide) = finish(&server);
    Sql::connect(&server.database_url())
        .run("UPDATE jobs SET created_at = 0, finished_at = 0; UPDATE firings SET created_at = 0");
    let server = server.restart(&["--retention-days", "1"]);
    eventually(|| (server.get(&job).status == 404).then_some(()));
    let copy = folder.path().join("shadeguide.db");
    assert!(
        shadeguide()
            .arg("backup")
            .arg(&copy)
            .current_dir(&server.folder)
            .output()
            .unwrap()
            .status
            .success()
    );
    let restored = Server::launch(shadeguide(), folder, &[]);
    assert_eq!(
        restored.get(&format!("/v1/guides/{}", guide["id"].as_str().unwrap())).json(),
        guide
    );
}

#[test]
fn a_tab_that_was_never_fired_is_marked_everywhere() {
    let server = Server::start(&[]);
    let (_, guide) = finish(&server);
    let (path, unfired) =
        (format!("/v1/guides/{}", guide["id"].as_str().unwrap()), tab(&guide, "T6"));
    for (file, mark) in [
        ("card.html", "never fired"),
        ("mixing.html", "never fired"),
        ("tabs.cgats", "false"),
        ("tabs.csv", "false"),
        ("recipes.csv", "false"),
    ] {
        let content = server.get(&format!("{path}/{file}")).expect(200).text();
        assert!(
            content.contains(mark) && content.contains(unfired["name"].as_str().unwrap()),
            "{file}"
        );
        assert!(
            !content.contains("<b>Spring")
                && (!file.ends_with("csv") || content.contains("'=Pearl")),
            "{file}"
        );
    }
    for file in ["tabs.csv", "tabs.cgats"] {
        let again = server
            .send("POST", "/v1/guides", server.get(&format!("{path}/{file}")).body)
            .expect(201)
            .json();
        let identity = |guide: &Value| {
            Vec::from_iter(
                guide["tabs"]
                    .as_array()
                    .unwrap()
                    .iter()
                    .map(|it| json!([it["name"], it["L"], it["is_fired"]])),
            )
        };
        assert_eq!(identity(&again), identity(&guide), "{file}");
    }
    let teeth = json!([[unfired["L"], unfired["a"], unfired["b"]]]);
    let matched = server
        .post("/v1/evaluations", &json!({"teeth": teeth, "guide": guide["id"]}))
        .expect(200)
        .json();
    let answer = format!(
        "{}, which was never fired, is the nearest tab, at ΔE 0.00: a match.",
        unfired["name"].as_str().unwrap()
    );
    assert!(matched["summary"].as_str().unwrap().starts_with(&answer), "{}", matched["summary"]);
    let compared = server.ended(
        &server.submit(&json!({"teeth": teeth, "tabs": 1, "compare": [guide["id"], "bioform"]})),
    );
    assert!(compared["result"]["warnings"].to_string().contains("never_fired"));
}

#[test]
fn a_guide_is_improved_from_its_own_tabs_and_ceramics() {
    let server = Server::start(&[]);
    let (_, guide) = finish(&server);
    let teeth = colors(&sample("article", 80, 2));
    let request =
        json!({"teeth": teeth, "fixed_tabs": guide["id"], "replace": 2, "validate": false});
    let job = server.ended(&server.submit(&request));
    let result = &job["result"];
    assert!(
        result["proof"]["optimal"] == true
            && result["swap"]["replaced"].as_array().unwrap().len() == 2,
        "{result}"
    );
    assert_eq!(job["options"]["fired_tabs"], guide["design"]["fired_tabs"]);

    let mut again = job["options"].clone();
    again["job_id"] = job["id"].clone();
    assert_eq!(server.ended(&server.submit(&again))["result"]["coverage"], result["coverage"]);
    let next = server.post("/v1/guides", &json!({"job_id": job["id"]})).expect(201).json();
    let kept = next["tabs"].as_array().unwrap().iter().filter_map(|new| {
        guide["tabs"]
            .as_array()
            .unwrap()
            .iter()
            .find(|old| old["L"] == new["L"])
            .map(|old| (old, new))
    });
    for (old, new) in kept.filter(|(old, _)| old["is_fired"] == true) {
        assert_eq!(
            (&new["name"], &new["recipe"], &new["is_fired"]),
            (&old["name"], &old["recipe"], &json!(true))
        );
    }
}

#[test]
fn a_guide_means_the_same_by_id_as_a_file_and_inline() {
    let server = Server::start(&[]);
    let teeth = sample("clinic", 60, 1);
    let job = server.ended(&server.submit(&json!({
        "teeth": colors(&teeth), "tabs": 3, "threshold": 2.7, "picked_by": "eye", "grid_step": 2,
    })));
    let guide = server.post("/v1/guides", &json!({"job_id": job["id"]})).expect(201).json();
    let (id, file) = (guide["id"].as_str().unwrap().as_bytes(), guide.to_string());
    for (path, option, status) in
        [("/v1/evaluations", "guide", 200), ("/v1/jobs", "fixed_tabs", 202)]
    {
        let as_file = format!("@{option}");
        let send =
            |field: (&str, &[u8])| server.form(path, "x", &[("@file", teeth.as_bytes()), field]);
        let [by_id, inline, filed] =
            [(option, id), (option, file.as_bytes()), (&as_file, file.as_bytes())].map(|field| {
                let reply = send(field).expect(status).json();
                json!([reply["options"], reply["expected"], reply["review"]])
            });
        assert!(by_id == inline && by_id == filed, "{by_id}");
        for name in ["threshold", "mixing_error", "picking_error", "reading_error"] {
            assert_eq!(by_id[0][name], job["options"][name], "{name}");
        }
        let damaged = file.replace(r#""threshold":2.7"#, r#""threshold":0"#);
        let refusal = send((&as_file, damaged.as_bytes())).problem(422, "invalid_data");
        assert!(refusal["detail"].as_str().unwrap().contains("damaged"), "{refusal}");
    }
}

#[test]
fn the_command_line_takes_a_designs_settings_from_its_json_and_refuses_anything_else() {
    let (server, folder) = (Server::start(&[]), tempfile::tempdir().unwrap());
    let run =
        |line: &str| shadeguide().args(line.split(' ')).current_dir(&folder).output().unwrap();
    let write =
        |name: &str, content: &str| std::fs::write(folder.path().join(name), content).unwrap();
    write("teeth.csv", "L,a,b\n76,0,15\n78,0,17\n74,0,13");
    write("others.csv", "L,a,b\n76,0,15\n60,0,17");
    write("c.csv", "name,L,a,b\nlight,80,0,15\ndark,60,0,15");
    write("fired.csv", "name,L,a,b\nT1,75,0,15\nT2,,,");
    let solve = "solve teeth.csv --tabs 1 --ceramics c.csv --recipe-step 5 --threshold 2.7 \
                 --picking-error 3 --json --export tabs.csv";
    let printed: Value = serde_json::from_slice(&run(solve).stdout).unwrap();
    let mut request = printed["options"].clone();
    request["teeth"] = json!([[76, 0, 15], [78, 0, 17], [74, 0, 13]]);
    let job = server.ended(&server.submit(&request));

    let command = |name: &str, teeth: &str, design: &str| {
        write("design.json", design);
        run(&format!("{name} {teeth} --guide design.json --fired fired.csv --json"))
    };
    for design in [&printed, &job] {
        let [status, guide] = ["firings", "finish"].map(|name| {
            let output = command(name, "teeth.csv", &design.to_string());
            assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
            serde_json::from_slice::<Value>(&output.stdout).unwrap()
        });
        assert_eq!(status["options"]["threshold"], 2.7);
        for name in ["threshold", "picking_error", "ceramics", "recipe_step"] {
            assert_eq!(guide["design"][name], printed["options"][name], "{name}");
        }
    }

    let edited = |place: &str, value: Value| {
        let mut design = printed.clone();
        *design.pointer_mut(place).unwrap() = value;
        design.to_string()
    };
    let tabs = std::fs::read_to_string(folder.path().join("tabs.csv")).unwrap();
    for (teeth, design, why) in [
        ("others.csv", printed.to_string(), "Give the teeth that it was made from"),
        ("teeth.csv", tabs, "this is no design"),
        ("teeth.csv", job["result"].to_string(), "this is no design"),
        ("teeth.csv", edited("/options/recipe_step", json!(0)), "`recipe_step` must be"),
        ("teeth.csv", edited("/tabs", json!([])), "damaged"),
        ("teeth.csv", edited("/tabs/0/recipe/0/name", json!("pink")), "damaged"),
        ("teeth.csv", edited("/name", json!("two\nlines")), "damaged"),
    ] {
        for name in ["firings", "finish"] {
            let output = command(name, teeth, &design);
            let errors = String::from_utf8(output.stderr).unwrap();
            assert!(output.status.code() == Some(2) && errors.contains(why), "{why}: {errors}");
        }
    }
}

#[test]
fn a_guide_is_held_to_the_limits_inline_and_as_a_file() {
    let server = Server::start(&[]);
    let (_, guide) = finish(&server);
    let edited = |changes: Value| {
        let mut guide = guide.clone();
        guide.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
        guide
    };
    let figure = |percent: u8| json!({"expected": {"percent": percent, "low": 40, "high": 60, "allows_for": []}});
    let send = |path: &str, field: &str, guide: &Value| {
        let (guide, teeth) = (guide.to_string(), ("@file", &b"70 1 18\n72 1 20"[..]));
        let fields = [(field, guide.as_bytes()), teeth];
        server.form(path, "x", &fields[..if path == "/v1/guides" { 1 } else { 2 }])
    };
    for (path, status) in [("/v1/guides", 201), ("/v1/evaluations", 200)] {
        for field in ["guide", "@guide"] {
            send(path, field, &guide).expect(status);
            for changes in [
                json!({"name": "a\0b"}),
                json!({"name": "n".repeat(201)}),
                json!({"summary": "s".repeat(2_000_000)}),
                json!({"tabs": []}),
                figure(200),
            ] {
                let reply = send(path, field, &edited(changes));
                assert!([413, 422].contains(&reply.status), "{path}, {field}: {}", reply.status);
            }
        }
        for name in ["a\0b".into(), "n".repeat(201)] {
            let plain = json!({"name": name, "tabs": [[70, 1, 18]]});
            assert_eq!(send(path, "guide", &plain).expect(422).json()["pointer"], "/guide/name");
        }
    }

    let tab = |number: u32| {
        let mut tab = guide["tabs"][0].clone();
        (tab["name"], tab["L"]) =
            (json!(format!("N{number}")), json!(60.0 + f64::from(number) / 100.0));
        tab
    };
    let mut crowded = edited(json!({"tabs": Vec::from_iter((0..2000).map(tab))}));
    crowded["design"]["picking_error"] = json!(3);
    for field in ["guide", "@guide"] {
        for path in ["/v1/guides", "/v1/evaluations"] {
            let reply = send(path, field, &crowded);
            assert!([413, 422].contains(&reply.status), "{path}, {field}: {}", reply.status);
        }
    }
}

#[test]
fn the_card_converts_only_on_request() {
    let server = Server::start(&[]);
    let card = format!("/v1/guides/{}/card.html", finish(&server).1["id"].as_str().unwrap());
    let converts = |query: &str| {
        let page = server.get(&format!("{card}{query}")).expect(200).text();
        ["VITA", "A3.5"].map(|words| page.contains(words))
    };
    assert_eq!([converts(""), converts("?compare=vita-classical")], [[false; 2], [true; 2]]);
}

#[test]
fn a_guide_keeps_how_it_is_picked() {
    let (server, teeth) = (Server::start(&[]), colors(&sample("clinic", 20, 1)));
    let design = |mut request: Value| {
        (request["teeth"], request["validate"]) = (json!(teeth), json!(false));
        server.ended(&server.submit(&request))
    };
    let job = design(json!({"tabs": 2, "picked_by": "instrument", "picking_error": 1.5}));
    let guide = server.post("/v1/guides", &json!({"job_id": job["id"]})).expect(201).json();
    assert_eq!(guide["design"]["picked_by"], "instrument");
    for (stated, picked_by, error) in [(None, "instrument", 1.5), (Some("eye"), "eye", 3.0)] {
        let next = design(json!({"tabs": 3, "fixed_tabs": guide["id"], "picked_by": stated}));
        assert!(
            next["options"]["picked_by"] == picked_by && next["options"]["picking_error"] == error
        );
        let request = json!({"teeth": teeth, "guide": guide, "picked_by": stated});
        let study = server.post("/v1/evaluations", &request).expect(200).json();
        assert_eq!(study["options"]["picking_error"], error);
    }
}

#[test]
fn the_remedy_for_doubted_readings_finishes_the_guide() {
    let server = Server::start(&[]);
    let (job, result) = design(&server);
    let mut fired = too_dark(&result, 0.5);
    fired["tabs"][0]["L"] = json!(38);
    server.post(&format!("{job}/firings"), &fired).expect(201);
    let mut request = json!({"job_id": job.rsplit('/').next()});
    let remedy =
        server.post("/v1/guides", &request).problem(422, "choice_needed")["remedies"][0].take();
    request[remedy["parameter"].as_str().unwrap()] = remedy["values"][0].clone();
    server.post("/v1/guides", &request).expect(201);
}
