//! What is committed or was released stays true of the code.

use std::path::Path;

use serde_json::json;

use crate::support::postgres::Postgres;
use crate::support::sql::Sql;
use crate::support::{Server, sample, schema, shadeguide};

#[test]
fn openapi_yaml_is_what_the_code_generates() {
    let (path, served) = (
        Path::new(env!("CARGO_MANIFEST_DIR")).join("openapi.yaml"),
        Server::start(&[]).get("/openapi.yaml").text(),
    );
    if std::env::var_os("UPDATE_OPENAPI").is_some() {
        std::fs::write(&path, &served).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap() == served,
        "run UPDATE_OPENAPI=1 cargo test --release openapi_yaml"
    );
}

/// The tests' client holds every reply to the description too.
#[test]
fn the_description_explains_each_parameter_and_lets_a_client_send_a_recipe() {
    let paths = schema::api()["paths"].as_object().unwrap().values();
    for operation in paths.flat_map(|methods| methods.as_object().unwrap().values()) {
        for parameter in operation["parameters"].as_array().into_iter().flatten() {
            assert!(
                parameter["description"].as_str().is_some_and(|words| words.len() > 10),
                "{parameter}"
            );
        }
    }
    // Generators make a field with a default one that must be sent.
    assert!(!schema::api().to_string().contains(r#""default":"#));
    let firing = json!({"tabs": [{"name": "T1", "L": 70, "a": 1, "b": 18, "recipe": [{"name": "Light", "percent": 100}]}]});
    schema::check(&json!({"$ref": "#/components/schemas/FiringRequest"}), &firing, "A firing");
}

#[test]
fn the_samples_are_what_the_generator_makes() {
    let server = Server::start(&[]);
    assert!(server.get("/static/samples/synthetic-520.csv").text() == sample("article", 520, 1));
    assert!(
        server.get("/static/samples/synthetic-clinic-300.csv").text() == sample("clinic", 300, 1)
    );
}

/// A fixture is never regenerated: a new format gets one of its own.
fn opened(fixture: &[u8]) -> Server {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("shadeguide.db"), fixture).unwrap();
    Server::launch(shadeguide(), folder, &[])
}

#[test]
fn a_database_of_format_1_opens_whole() {
    let server = opened(include_bytes!("../fixtures/format-1.db"));
    let listed = server.get("/v1/jobs").json()["jobs"].take();
    let paths: Vec<String> = listed
        .as_array()
        .unwrap()
        .iter()
        .map(|job| format!("/v1/jobs/{}", job["id"].as_str().unwrap()))
        .collect();
    let jobs: Vec<_> = paths.iter().map(|path| server.ended(path)).collect();

    // The newest was stored while it was queued.
    assert_eq!(
        json!(Vec::from_iter(jobs.iter().map(|job| &job["status"]))),
        json!(["succeeded", "cancelled", "failed", "succeeded"])
    );
    assert_eq!(listed[3]["outcome"]["percent"], 82.5);
    assert_eq!(jobs[2]["error"]["code"], "impossible");
    assert!(
        jobs[3]["result"]["summary"]
            .as_str()
            .unwrap()
            .starts_with("4 tabs match 33 of these 40 teeth (82.5%)")
    );
    for file in [
        "matches",
        "tabs.csv",
        "matches.csv",
        "tabs.cgats",
        "report.xlsx",
        "report.html",
        "model.mps",
    ] {
        server.get(&format!("{}/{file}", paths[3])).expect(200);
    }
    let dataset =
        server.get(&format!("/v1/datasets/{}", jobs[3]["dataset_id"].as_str().unwrap())).json();
    assert_eq!(
        (&dataset["count"], &dataset["teeth"][39]),
        (
            &json!(40),
            &json!({"id": "s40", "L": 78.61, "a": 0.28, "b": 19.9, "weight": 1.0, "group": "synthetic young"})
        )
    );
}

#[test]
fn a_database_of_format_2_opens_whole() {
    let server = opened(include_bytes!("../fixtures/format-2.db"));
    let listed = server.get("/v1/jobs").json()["jobs"].take();
    let [queued, done] =
        [0, 1].map(|position| format!("/v1/jobs/{}", listed[position]["id"].as_str().unwrap()));

    assert!(
        listed[1]["name"] == "Zähne"
            && listed[1]["file_name"] == "teeth.csv"
            && listed[1]["outcome"]["tabs"] == 4
    );
    assert_eq!(listed[1]["reading_parameters"], json!({"illuminant": "D65"}));
    for file in ["tabs.csv?tabs=3", "report.xlsx", "report.html", "recipes.csv", "mixing.html"] {
        server.get(&format!("{done}/{file}")).expect(200);
    }
    server.send("POST", &format!("{done}/check"), "name,L,a,b\nT1,80,0,17").expect(200);
    assert_eq!(server.ended(&queued)["result"]["coverage"]["teeth"], 40);
}

#[test]
fn a_database_of_format_3_opens_whole() {
    let server = opened(include_bytes!("../fixtures/format-3.db"));
    let listed = server.get("/v1/jobs").json()["jobs"][0].take();
    let job = format!("/v1/jobs/{}", listed["id"].as_str().unwrap());
    let expected = server.get(&job).json()["result"]["expected"].take();
    assert_eq!(expected["allows_for"], json!(["new_patients", "picking_error"]));
    assert_eq!(listed["outcome"]["headline"]["percent"], expected["percent"]);
    let firings = server.get(&format!("{job}/firings")).json()["firings"].take();
    let recipe = json!([{"name": "Light", "percent": 62.5}, {"name": "Lemon", "percent": 37.5}]);
    assert!(
        firings[0]["mean_delta_e"] == 2.0 && firings[1]["tabs"][0]["recipe"] == recipe,
        "{firings}"
    );
    for file in ["report.html", "firings/files/report.html", "firings/files/mixing.html"] {
        server.get(&format!("{job}/{file}")).expect(200);
    }
}

/// The release 6df1a6c made it. It stored no sheets, and numbered them as the firings.
#[test]
fn firings_of_format_3_keep_their_recipes_and_sheets_on_postgres() {
    let database = Postgres::start();
    Sql::connect(&database.url()).run(include_str!("../fixtures/format-3-6df1a6c.sql"));
    let server = Server::start(&["--database", &database.url()]);
    let firings = format!(
        "/v1/jobs/{}/firings",
        server.get("/v1/jobs").json()["jobs"][0]["id"].as_str().unwrap()
    );
    let standing = server.get(&firings).expect(200).json();
    let second = &standing["firings"][1];
    assert_eq!((&second["sheet"], &standing["next_sheet"]), (&json!(2), &json!(3)));
    let sheet = server.get(&format!("{firings}/files/recipes.csv?recipes_of=2")).expect(200).text();
    for share in second["tabs"][0]["recipe"].as_array().unwrap() {
        assert!(
            sheet.contains(&format!(
                "\"T1\",{},{},",
                share["name"],
                share["percent"].as_f64().unwrap()
            )),
            "{sheet}"
        );
    }
}

#[test]
fn a_database_of_format_4_opens_whole() {
    let database = Postgres::start();
    Sql::connect(&database.url()).run(include_str!("../fixtures/format-4.sql"));
    for server in [
        Server::start(&["--database", &database.url()]),
        opened(include_bytes!("../fixtures/format-4.db")),
    ] {
        let job = format!(
            "/v1/jobs/{}",
            server.get("/v1/jobs").json()["jobs"][0]["id"].as_str().unwrap()
        );
        let standing = server.get(&format!("{job}/firings")).expect(200).json();
        assert_eq!(standing["firings"][1]["tabs"][0]["is_set_aside"], true);
        server.get(&format!("{job}/firings/files/mixing.html?recipes_of=3")).expect(200);

        let id = server.get("/v1/guides").json()["guides"][3]["id"].take();
        let guide = server.get(&format!("/v1/guides/{}", id.as_str().unwrap())).expect(200).json();
        assert!(guide["name"] == "Zähne" && guide["expected"]["percent"].is_number(), "{guide}");
        let request = json!({"teeth": [[74, 1, 18]], "tabs": 1, "ceramics": id});
        assert_eq!(
            server.ended(&server.submit(&request))["options"]["fired_tabs"]
                .as_array()
                .unwrap()
                .len(),
            4
        );
    }
}
