//! Firings over HTTP, on both databases. The teeth are synthetic, and the kiln is simulated.

use serde_json::{Value, json};

use crate::releases::Stored;
use crate::support::postgres::Postgres;
use crate::support::{Server, colors, eventually, sample, shadeguide};

/// Returns the job's path and its result.
pub fn design(server: &Server) -> (String, Value) {
    let ceramics = json!([[92, 0, 6], [55, 8, 30], [80, 2, 38], [58, 1, 9]]);
    let teeth = colors(&sample("clinic", 60, 1));
    let job = server.submit(
        &json!({"teeth": teeth, "tabs": 3, "curve": {"from": 3, "to": 6}, "ceramics": ceramics, "validate": false}),
    );
    let result = server.ended(&job)["result"].take();
    (job, result)
}

pub fn too_dark(guide: &Value, by: f64) -> Value {
    let fire = |tab: &Value| json!({"name": tab["name"], "L": tab["L"].as_f64().unwrap() - by, "a": tab["a"], "b": tab["b"]});
    json!({"tabs": Vec::from_iter(guide["tabs"].as_array().unwrap().iter().map(fire))})
}

fn nothing_is_lost(flags: &[&str]) {
    let server = Server::start(flags);
    let (job, result) = design(&server);
    let (firings, fired) = (format!("{job}/firings"), too_dark(&result, 3.0));
    let retried = server.with("Idempotency-Key", "first");
    let ids: Vec<Value> = std::thread::scope(|scope| {
        let racers = [(); 4].map(|()| {
            scope.spawn(|| retried.post(&firings, &fired).expect(201).json()["id"].take())
        });
        racers.map(|racer| racer.join().unwrap()).into()
    });
    assert!(ids.iter().all(|id| *id == ids[0]));
    retried.post(&firings, &too_dark(&result, 1.0)).problem(422, "key_reused");

    let server = server.restart(flags);
    let status = server.get(&firings).expect(200).json();
    assert_eq!(
        (status["firings"].as_array().unwrap().len(), &status["tabs"][0]["verdict"]),
        (1, &json!("remake"))
    );
    for _ in 1..50 {
        server.post(&firings, &fired).expect(201);
    }
    assert!(
        server.post(&firings, &fired).problem(422, "invalid_data")["detail"]
            .to_string()
            .contains("at most 50")
    );
    let first = format!("{firings}/{}", ids[0].as_str().unwrap());
    server.send("DELETE", &first, "").expect(204);
    server.send("DELETE", &first, "").problem(404, "not_found");
    server.post(&format!("{firings}?recipes_of=1"), &fired).expect(201);
    assert_eq!(server.get(&job).json()["result"], result);
    server.send("DELETE", &job, "").expect(204);
    server.get(&firings).problem(404, "not_found");
}

#[test]
fn nothing_is_lost_on_sqlite() {
    nothing_is_lost(&[]);
}

#[test]
fn nothing_is_lost_on_postgres() {
    nothing_is_lost(&["--database", &Postgres::start().url()]);
}

#[test]
fn a_stated_recipe_is_kept_backed_up_and_erased_with_the_job() {
    let (server, folder) = (Server::start(&[]), tempfile::tempdir().unwrap());
    let (job, _) = design(&server);
    let firings = format!("{job}/firings");
    let file = |recipe: &str| format!("name;L;a;b;Recipe\nT1;77,12345;1;18;{recipe}\nT2;70;2;22;");
    let unknown = server.send("POST", &firings, file("100% pink")).problem(422, "invalid_data");
    assert!(
        unknown["pointer"] == "/tabs/0/recipe" && unknown["detail"].to_string().contains("pink")
    );
    let stored =
        server.send("POST", &firings, file("62,5% ceramic 1 + 37,5% ceramic 2")).expect(201).json();
    assert_eq!(
        stored["firings"][0]["tabs"][0]["recipe"][0],
        json!({"name": "ceramic 1", "percent": 62.5})
    );
    for name in ["report.html", "report.xlsx", "mixing.html?batch_g=5"] {
        server.get(&format!("{firings}/files/{name}")).expect(200);
    }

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
    assert_eq!(
        Server::launch(shadeguide(), folder, &[]).get(&firings).json()["firings"],
        stored["firings"]
    );
    assert!(server.has_on_disk("77.12345"));
    server.send("DELETE", &job, "").expect(204);
    assert!(!server.has_on_disk("77.12345"));
}

#[test]
fn tabs_of_another_guide_of_the_curve_are_not_taken_for_misfired() {
    let server = Server::start(&[]);
    let (job, result) = design(&server);
    let (firings, mut fired) = (format!("{job}/firings"), too_dark(&result["curve"][3], 0.0));
    assert_eq!(
        server.post(&firings, &fired).problem(422, "choice_needed")["remedies"][0]["values"],
        json!(["6"])
    );
    let main_size = format!("{firings}?tabs=3");
    server.post(&main_size, &fired).problem(422, "choice_needed");
    let three = too_dark(&result, 0.0);
    let question = server.post(&format!("{firings}?tabs=6"), &three).problem(422, "choice_needed");
    assert_eq!(question["remedies"][1]["parameter"], "confirm_tabs");
    let status = server.post(&format!("{firings}?tabs=6"), &fired).expect(201).json();
    assert!(status["summary"].as_str().unwrap().starts_with("Keep every tab that was fired."));
    assert_eq!(status["fired_guides"], json!([6]));
    assert_eq!(server.get(&firings).json()["firings"], json!([]));
    let sheet = server.get(&format!("{firings}/files/mixing.html?tabs=6")).text();
    assert!(sheet.contains("for further copies") && sheet.matches("<tbody>").count() == 6);

    fired["tabs"].as_array_mut().unwrap().truncate(3);
    let confirmed = server.post(&format!("{firings}?confirm_tabs=true"), &fired).expect(201).json();
    assert_eq!(confirmed["fired_guides"], json!([3, 6]));
    assert!(confirmed["warnings"].to_string().contains("other_guide"));
}

#[test]
fn a_check_replies_as_the_firing_would_and_stores_nothing() {
    let server = Server::start(&[]);
    let (job, result) = design(&server);
    let (check, firings) = (format!("{job}/check"), format!("{job}/firings"));
    for (earlier, by) in [3.0, 1.0].into_iter().enumerate() {
        let before = server.get(&firings).json();
        let tried = server.post(&check, &too_dark(&result, by)).expect(200).json();
        assert_eq!(server.get(&firings).json(), before);
        let stored = server.post(&firings, &too_dark(&result, by)).expect(201).json();
        let [tried, stored] = [tried, stored].map(|mut reply| {
            for place in [
                "/id",
                &format!("/firings/{earlier}/id"),
                &format!("/firings/{earlier}/created_at"),
            ] {
                reply.pointer_mut(place).unwrap().take();
            }
            reply
        });
        assert_eq!(tried, stored);
    }
    server.post(&check, &too_dark(&result["curve"][3], 0.0)).problem(422, "choice_needed");
}

/// Both fixtures were made by the release a7868dd.
#[test]
fn a_job_of_format_2_takes_firings_on_both_databases() {
    for fixture in ["format-2-a7868dd.db", "format-2-a7868dd.sql"] {
        let database = Stored::from(fixture);
        let server = database.serve();
        let job = format!(
            "/v1/jobs/{}",
            server.get("/v1/jobs").json()["jobs"][0]["id"].as_str().unwrap()
        );
        let stored = server.get(&job).json();
        assert_eq!(
            (&stored["name"], &stored["result"]["coverage"]["covered"]),
            (&json!("Zähne"), &json!(30))
        );
        assert!(server.get(&format!("{job}/report.html")).expect(200).text().contains(">57%</b>"));
        let status = server
            .post(&format!("{job}/firings"), &too_dark(&stored["result"], 3.0))
            .expect(201)
            .json();
        assert_eq!(status["next_firing"].as_array().unwrap().len(), 3);
    }
}

#[test]
fn a_correction_keeps_the_repeats_of_a_tab_that_it_leaves_alone() {
    let server = Server::start(&[]);
    let (job, result) = design(&server);
    let rows =
        [1.0, 1.4].map(|by| too_dark(&result, by)["tabs"].as_array().unwrap().clone()).concat();
    let stored = server.post(&format!("{job}/firings"), &json!({"tabs": rows})).expect(201).json();
    let as_shown =
        |tab: &Value| json!({"name": tab["name"], "L": tab["L"], "a": tab["a"], "b": tab["b"]});
    let mut tabs =
        Vec::from_iter(stored["firings"][0]["tabs"].as_array().unwrap().iter().map(as_shown));
    tabs[0]["a"] = json!(0.123);
    let path = format!("{job}/firings/{}", stored["id"].as_str().unwrap());
    let corrected = server.send("PUT", &path, json!({"tabs": tabs}).to_string()).expect(200).json();
    let times_read = |tab: usize| corrected["firings"][0]["tabs"][tab]["times_read"].as_u64();
    assert_eq!([0, 1, 2].map(times_read), [None, Some(2), Some(2)]);
}

#[test]
fn retention_counts_from_the_last_firing_on_both_databases() {
    for fixture in ["format-5.db", "format-5.sql"] {
        let stored = Stored::from(fixture);
        let server = stored.serve();
        let [(idle, _), (busy, result)] = [(); 2].map(|()| design(&server));
        for job in [&idle, &busy] {
            server.post(&format!("{job}/firings"), &too_dark(&result, 3.0)).expect(201);
        }
        stored.run("UPDATE jobs SET finished_at = 0; UPDATE firings SET created_at = 0");
        server.post(&format!("{busy}/firings"), &too_dark(&result, 1.0)).expect(201);
        let server = server.restart(&["--database", &stored.url, "--retention-days", "1"]);
        eventually(|| (server.get(&idle).status == 404).then_some(()));
        let status = server.get(&format!("{busy}/firings")).expect(200).json();
        assert_eq!(status["firings"].as_array().unwrap().len(), 2);
    }
}

#[test]
fn the_second_part_of_a_firing_is_asked_about_at_both_doors() {
    let (server, folder) = (Server::start(&[]), tempfile::tempdir().unwrap());
    let (job, result) = design(&server);
    let fired = too_dark(&result["curve"][3], 3.0);
    let [first, second] =
        [0..3, 3..6].map(|part| json!({"tabs": fired["tabs"].as_array().unwrap()[part]}));
    let firings = format!("{job}/firings?tabs=6");
    server.post(&firings, &first).expect(201);
    let question = server.post(&firings, &second).problem(422, "choice_needed");
    assert_eq!(question["remedies"], json!([{"parameter": "recipes_of", "values": ["2", "1"]}]));
    let stored = server.post(&format!("{firings}&recipes_of=1"), &second).expect(201).json();

    for (name, content) in [
        ("teeth.json", json!(colors(&sample("clinic", 60, 1)))),
        ("design.json", server.get(&job).json()),
        ("1.json", first),
        ("2.json", second),
    ] {
        std::fs::write(folder.path().join(name), content.to_string()).unwrap();
    }
    let run = |flags: &str| {
        let line = format!(
            "firings teeth.json --guide design.json --tabs 6 --fired 1.json --fired 2.json {flags}"
        );
        shadeguide().args(line.split_whitespace()).current_dir(&folder).output().unwrap()
    };
    for (flags, words) in [
        ("", "--recipes-of 2=SHEET"),
        ("--recipes-of 2=3", "from 1 to 2"),
        ("--recipes-of 2=1 --recipes-of 3=1", "a firing that is not there"),
    ] {
        let output = run(flags);
        let errors = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.code() == Some(2) && errors.contains(words), "{flags}: {errors}");
    }
    let printed: Value = serde_json::from_slice(&run("--recipes-of 2=1 --json").stdout).unwrap();
    assert_eq!(printed["firings"][1]["sheet"], 1);
    assert_eq!(printed["firings"][1]["tabs"], stored["firings"][1]["tabs"]);
}
