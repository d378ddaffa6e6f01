//! What is committed or was released stays true of the code.

use std::collections::HashSet;
use std::path::Path;

use serde_json::{Value, json};

use crate::support::postgres::Postgres;
use crate::support::sql::Sql;
use crate::support::{Process, Server, eventually, sample, schema, shadeguide, small_job};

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
fn the_description_explains_each_parameter_once_and_lets_a_client_send_a_recipe() {
    let paths = schema::api()["paths"].as_object().unwrap().values();
    for operation in paths.flat_map(|methods| methods.as_object().unwrap().values()) {
        for reference in operation["parameters"].as_array().into_iter().flatten() {
            let parameter = schema::resolved(reference);
            assert!(reference["$ref"].is_string(), "{reference}");
            assert!(
                parameter["description"].as_str().is_some_and(|words| words.len() > 10),
                "{parameter}"
            );
        }
    }
    let shared = schema::api()["components"]["parameters"].as_object().unwrap();
    assert_eq!(HashSet::<&Value>::from_iter(shared.values()).len(), shared.len());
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

/// A copy of a fixture, in the database that it is for. A fixture is never regenerated: a new
/// format gets one of its own.
pub struct Stored {
    pub url: String,
    postgres: Option<Postgres>,
    _folder: tempfile::TempDir,
}

impl Stored {
    pub fn from(fixture: &str) -> Self {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(fixture);
        let folder = tempfile::tempdir().unwrap();
        if fixture.ends_with(".db") {
            let copy = folder.path().join("copy.db");
            std::fs::copy(path, &copy).unwrap();
            return Self {
                url: format!("sqlite://{}", copy.display()),
                postgres: None,
                _folder: folder,
            };
        }
        let postgres = Postgres::start();
        Sql::connect(&postgres.url()).run(&std::fs::read_to_string(path).unwrap());
        Self { url: postgres.url(), postgres: Some(postgres), _folder: folder }
    }

    pub fn serve(&self) -> Server {
        Server::start(&["--database", &self.url])
    }

    pub fn run(&self, statements: &str) {
        Sql::connect(&self.url).run(statements);
    }
}

/// The oldest job, as it is listed and in full.
fn first_job(server: &Server) -> [Value; 2] {
    let listed = server.get("/v1/jobs").json()["jobs"].as_array_mut().unwrap().pop().unwrap();
    let job =
        server.get(&format!("/v1/jobs/{}", listed["id"].as_str().unwrap())).expect(200).json();
    [listed, job]
}

#[test]
fn the_upgrade_gives_old_rows_all_that_new_ones_have() {
    for fixture in [
        "format-1.db",
        "format-2.db",
        "format-2-a7868dd.db",
        "format-2-a7868dd.sql",
        "format-3.db",
        "format-3-6df1a6c.sql",
        "format-4.db",
        "format-4.sql",
    ] {
        let stored = Stored::from(fixture);
        // Earlier releases kept a key's quotes, and could overlook the patients.
        stored.run(
            r#"UPDATE jobs SET idempotency_key = '"old"', fingerprint = 'any' WHERE result IS NOT NULL;
            UPDATE datasets SET listed = 1, reading = replace(reading, '"by":"nothing"', '"by":"unknown"'),
                teeth = replace(teeth, '"id":"s', '"id":"11","patient":"s') WHERE count > 1"#,
        );
        let server = stored.serve();
        let [listed, job] = first_job(&server);
        let (result, outcome) = (&job["result"], &listed["outcome"]);
        for guide in result["curve"].as_array().unwrap().iter().chain([result]) {
            assert_eq!(
                guide["expected"].is_object(),
                guide["new_patients"].is_object(),
                "{fixture}"
            );
            assert!(guide["methods"].as_str().unwrap().contains("shadeguide"), "{fixture}");
        }
        let leading = result["expected"].get("percent").unwrap_or(&result["coverage"]["percent"]);
        assert_eq!(&outcome["headline"]["percent"], leading, "{fixture}");
        let dataset = server.get(&format!("/v1/datasets/{}", job["dataset_id"].as_str().unwrap()));
        assert_eq!(dataset.json()["reading"]["grouping"]["by"], "patient", "{fixture}");
        server
            .with("Idempotency-Key", "old")
            .post("/v1/jobs", &small_job())
            .problem(422, "key_reused");
    }
}

#[test]
fn an_upgrade_that_was_interrupted_goes_on_at_the_next_start() {
    for fixture in ["format-3.db", "format-3-6df1a6c.sql"] {
        // It fails after the teeth, at the first job.
        let stored = Stored::from(fixture);
        let [obstruct, clear] = match stored.postgres {
            Some(_) => [
                "ALTER TABLE jobs ADD CONSTRAINT obstacle CHECK (result NOT LIKE '%by_eye%')",
                "ALTER TABLE jobs DROP CONSTRAINT obstacle",
            ],
            None => [
                "CREATE TRIGGER obstacle BEFORE UPDATE OF result ON jobs BEGIN SELECT \
                 RAISE(ABORT, 'no'); END",
                "DROP TRIGGER obstacle",
            ],
        };
        stored.run(obstruct);
        let serve = ["serve", "--listen", "127.0.0.1:0", "--database", &stored.url];
        let mut interrupted = Process::start(shadeguide().args(serve));
        assert!(!eventually(|| interrupted.child.try_wait().unwrap()).success());
        stored.run(clear);

        let [resumed, whole] = [stored, Stored::from(fixture)].map(|stored| {
            let server = stored.serve();
            let [listed, job] = first_job(&server);
            let firings = server.get(&format!("/v1/jobs/{}/firings", job["id"].as_str().unwrap()));
            [listed, job, firings.expect(200).json()]
        });
        assert_eq!(resumed, whole);
        assert!(whole[2]["sheet_count"].as_u64() > Some(2), "{fixture}");
    }
}

#[test]
fn a_damaged_row_does_not_stop_the_upgrade() {
    for fixture in ["format-4.db", "format-4.sql"] {
        for damage in ["UPDATE jobs SET result = '{'", "UPDATE datasets SET reading = '[]'"] {
            let stored = Stored::from(fixture);
            stored.run(damage);
            let server = stored.serve().restart(&["--database", &stored.url]);
            assert!(server.process.log().contains("was not upgraded"), "{fixture}: {damage}");
            let id = server.get("/v1/guides").expect(200).json()["guides"][3]["id"].take();
            server.get(&format!("/v1/guides/{}", id.as_str().unwrap())).expect(200);
            assert_eq!(server.ended(&server.submit(&small_job()))["status"], "succeeded");
            let listed = server.get("/v1/jobs").expect(200).json()["jobs"][1].take();
            let damaged = format!("/v1/jobs/{}", listed["id"].as_str().unwrap());
            server.send("DELETE", &damaged, "").expect(204);
        }
    }
}

#[test]
fn a_guides_file_from_format_4_still_serves() {
    let dump = include_str!("../fixtures/format-4.sql");
    let row = dump.lines().find(|line| line.starts_with("INSERT INTO public.guides")).unwrap();
    let file = row[row.find('{').unwrap()..=row.rfind('}').unwrap()].replace("''", "'");
    let (server, teeth) = (Server::start(&[]), sample("clinic", 40, 2));
    let fields = [("@file", teeth.as_bytes()), ("@guide", file.as_bytes())];
    assert!(server.form("/v1/evaluations", "x", &fields).expect(200).json()["review"].is_object());
}

#[test]
fn a_database_of_format_1_opens_whole() {
    let stored = Stored::from("format-1.db");
    let server = stored.serve();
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
        jobs[3]["result"]["summary"].as_str().unwrap().contains("33 of these 40 teeth (82.5%)")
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
    let stored = Stored::from("format-2.db");
    let server = stored.serve();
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
    let stored = Stored::from("format-3.db");
    let server = stored.serve();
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
    let stored = Stored::from("format-3-6df1a6c.sql");
    let server = stored.serve();
    let firings = format!(
        "/v1/jobs/{}/firings",
        server.get("/v1/jobs").json()["jobs"][0]["id"].as_str().unwrap()
    );
    let status = server.get(&firings).expect(200).json();
    let second = &status["firings"][1];
    assert_eq!((&second["sheet"], &status["next_sheet"]), (&json!(2), &json!(3)));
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
fn databases_of_formats_4_to_6_open_whole() {
    for fixture in [
        "format-4.db",
        "format-4.sql",
        "format-5.db",
        "format-5.sql",
        "format-6.db",
        "format-6.sql",
    ] {
        let stored = Stored::from(fixture);
        let server = stored.serve();
        let job = format!(
            "/v1/jobs/{}",
            server.get("/v1/jobs").json()["jobs"][0]["id"].as_str().unwrap()
        );
        let status = server.get(&format!("{job}/firings")).expect(200).json();
        assert_eq!(status["firings"][1]["tabs"][0]["is_set_aside"], true);
        server.get(&format!("{job}/firings/files/mixing.html?recipes_of=3")).expect(200);

        let id = server.get("/v1/guides").json()["guides"][3]["id"].take();
        let guide = server.get(&format!("/v1/guides/{}", id.as_str().unwrap())).expect(200).json();
        assert!(guide["name"] == "Zähne" && guide["expected"]["percent"].is_number(), "{guide}");
        assert!(guide["design"]["design_for"].is_string() && guide["design"]["recipe_step"] == 10);
        let on_own_teeth = json!({"job_id": guide["design"]["job_id"], "guide": id});
        let warnings = server.post("/v1/evaluations", &on_own_teeth).json()["warnings"].take();
        assert!(warnings.to_string().contains("teeth_not_new"), "{fixture}: {warnings}");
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
