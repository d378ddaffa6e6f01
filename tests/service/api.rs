use serde_json::json;

use crate::support::{Server, colors, endless_job, eventually, recount, sample, small_job};

#[test]
fn a_job_from_post_to_deletion() {
    let (server, teeth) = (Server::start(&[]), colors(&sample("article", 520, 1)));
    let job = server.submit(&json!({"teeth": teeth, "tabs": 10, "validate": false}));
    let result = &server.ended(&job)["result"];
    assert_eq!(result["coverage"]["percent"], recount(result, &teeth));
    assert!(
        result["proof"]["optimal"] == true
            && result["proof"]["bound"] == result["coverage"]["covered_weight"]
    );
    assert_eq!(server.get(&job).header("retry-after"), "");

    let matches = server.get(&format!("{job}/matches")).expect(200).json()["matches"].take();
    assert_eq!(
        result["coverage"]["covered"],
        matches.as_array().unwrap().iter().filter(|m| m["covered"] == true).count()
    );
    assert_eq!(
        server.send("POST", &format!("{job}/cancel"), "").expect(200).json()["status"],
        "succeeded"
    );
    let listed = server.get("/v1/jobs").json()["jobs"].take();
    assert!(listed[0]["teeth_count"] == 520 && listed[0].get("result").is_none());
    server.send("DELETE", &job, "").expect(204);
    server.get(&job).problem(404, "not_found");
}

#[test]
fn a_waiting_post_returns_the_result_and_a_queued_job_says_when_to_ask() {
    let reply = Server::start(&[])
        .with("Prefer", "respond-async, wait=60")
        .post("/v1/jobs", &small_job())
        .expect(202);
    assert_eq!(reply.json()["result"]["coverage"]["uncovered"][0]["id"], "light");

    let idle = Server::start(&["--workers", "0"]);
    let job = idle.submit(&small_job());
    assert_eq!(idle.get(&job).header("retry-after"), "1");
    idle.get(&format!("{job}/tabs.csv")).problem(409, "no_result");
}

#[test]
fn every_error_is_a_problem_document_and_queues_nothing() {
    let server = Server::start(&[]);
    assert_eq!(
        server
            .post("/v1/jobs", &json!({"teeth": [[70, 1, 18], {"L": 7000, "a": 0, "b": 0}]}))
            .problem(422, "invalid_data")["pointer"],
        "/teeth/1/L"
    );
    server
        .post("/v1/jobs", &json!({"teeth": [[70, 1, 18]], "treshold": 2}))
        .problem(422, "unknown_option");
    server.post("/v1/jobs", &json!({"tabs": 2})).problem(422, "invalid_data");
    server.post("/v1/jobs", &json!({"dataset_id": "nothing"})).problem(404, "not_found");
    server.send("POST", "/v1/jobs", r#"{"teeth": ["#).problem(400, "malformed");
    server
        .with("Content-Type", "multipart/form-data")
        .send("POST", "/v1/jobs", "x")
        .problem(400, "malformed");
    server.get("/v1/jobs?limit=many").problem(400, "malformed");
    server.get("/v1/jobs/%00").problem(404, "not_found");
    server.get("/nothing").problem(404, "not_found");
    let refusal = server.send("PUT", "/v1/jobs", "");
    assert!(refusal.header("allow").contains("POST") && !refusal.header("x-request-id").is_empty());
    refusal.problem(405, "method_not_allowed");
    assert_eq!(server.get("/v1/jobs").json()["jobs"], json!([]));
}

#[test]
fn a_workbook_goes_in_and_its_tabs_come_back_as_a_guide() {
    let (server, workbook) = (Server::start(&[]), &include_bytes!("../fixtures/teeth.xls")[..]);
    let job = server
        .form("/v1/jobs", "b", &[("@file", workbook), ("tabs", b"2"), ("curve", b"1-2")])
        .expect(202);
    let job = job.header("location");
    assert_eq!(server.ended(job)["result"]["warnings"][0]["code"], "summary_rows");
    for file in ["matches.csv", "tabs.cgats", "report.xlsx", "report.html", "model.mps"] {
        assert!(
            server
                .get(&format!("{job}/{file}"))
                .expect(200)
                .header("content-disposition")
                .contains(file)
        );
    }
    server.get(&format!("{job}/tabs.csv?tabs=3")).problem(404, "not_found");

    let tabs = server.get(&format!("{job}/tabs.csv?tabs=1")).expect(200).body;
    let evaluation = server
        .form("/v1/evaluations", "b", &[("@file", workbook), ("@guide", &tabs)])
        .expect(200)
        .json();
    assert_eq!(
        (&evaluation["matches"][1]["tab"], &evaluation["coverage"]["covered"]),
        (&json!("T1"), &json!(2))
    );
    let refusal = server
        .form("/v1/jobs", "b", &[("@file", workbook), ("@candidates", b"L,a,b\n70,x,1")])
        .problem(422, "invalid_data");
    assert_eq!((&refusal["pointer"], &refusal["row"]), (&json!("/candidates"), &json!(2)));
}

#[test]
fn a_data_set_serves_jobs_and_evaluations() {
    let server = Server::start(&[]);
    let created =
        server.send("POST", "/v1/datasets?group_column=none", sample("clinic", 40, 1)).expect(201);
    let (path, id) = (created.header("location"), &created.json()["id"]);
    assert_eq!(server.get(path).json()["teeth"][39]["id"], "s40");
    assert_eq!(
        server.get("/v1/datasets").json()["datasets"][0]["reading"]["columns"]["group"],
        json!(null)
    );

    let evaluation = server
        .post("/v1/evaluations", &json!({"dataset_id": id, "guide": "bioform"}))
        .expect(200)
        .json();
    assert_eq!(evaluation["warnings"][0]["code"], "other_instrument");
    assert_eq!(
        server.get("/v1/guides").json()["guides"][2]["provenance"],
        evaluation["provenance"]
    );
    let job = server.submit(&json!({"dataset_id": id, "tabs": 3}));
    server.send("DELETE", path, "").expect(204);
    server.get(path).problem(404, "not_found");
    assert_eq!(server.ended(&job)["result"]["coverage"]["teeth"], 40);
}

#[test]
fn a_cancel_and_a_time_limit_keep_the_best_guide() {
    let (server, mut request) = (Server::start(&[]), endless_job());
    let cancelled = server.submit(&request);
    assert_eq!(server.under_way(&cancelled)["progress"]["tabs"].as_array().unwrap().len(), 24);
    server.send("POST", &format!("{cancelled}/cancel"), "");
    // Plain HiGHS ignores its time limit on a model of this size, so here the child has to be
    // killed.
    (request["time_limit_s"], request["presolve"]) = (json!(1), json!(false));
    let teeth: Vec<[f64; 3]> = serde_json::from_value(request["teeth"].clone()).unwrap();
    for (job, status, stop) in
        [(cancelled, "cancelled", "cancel"), (server.submit(&request), "succeeded", "time_limit")]
    {
        let job = server.ended(&job);
        let (result, proof) = (&job["result"], &job["result"]["proof"]);
        assert!(
            job["status"] == status && proof["stopped_by"] == stop && proof["optimal"] == false,
            "{proof}"
        );
        assert!(
            result["coverage"]["percent"] == recount(result, &teeth)
                && proof["bound"].as_f64() > proof["value"].as_f64()
        );
    }
    crate::support::eventually(|| server.process.solves().is_empty().then_some(()));
}

#[test]
fn teeth_stay_out_of_logs_and_leave_the_disk_when_deleted() {
    let server = Server::start(&[]);
    let job = server
        .with("X-Request-Id", "trace-17")
        .submit(&json!({"teeth": [{"id": "secret-name", "L": 71.2345, "a": 1, "b": 18}]}));
    server.ended(&job);
    server.send("POST", "/v1/datasets?id_column=secret-name", "L,a,b\n71.2345,1,18").expect(422);
    assert!(server.has_on_disk("secret-name"));
    server.send("DELETE", &job, "").expect(204);
    eventually(|| (!server.has_on_disk("secret-name")).then_some(()));

    let log = server.process.log();
    assert!(
        log.contains("trace-17") && !log.contains("secret-name") && !log.contains("71.2345"),
        "{log}"
    );
    assert!(log.lines().all(|line| serde_json::from_str::<serde_json::Value>(line).is_ok()));
    assert!(
        server
            .get("/metrics")
            .text()
            .contains(r#"shadeguide_job_outcomes_total{outcome="succeeded"} 1"#)
    );
}

#[test]
fn an_unknown_coding_is_refused_in_a_body_and_overlooked_for_a_reply() {
    let server = Server::start(&[]);
    assert_eq!(server.with("Accept-Encoding", "br, identity;q=0").get("/v1/jobs").status, 200);
    server
        .with("Content-Encoding", "br")
        .post("/v1/jobs", &small_job())
        .problem(415, "unsupported_encoding");
    assert_eq!(server.get("/v1/jobs").json()["jobs"], json!([]));
}

#[test]
fn a_refusal_that_may_leave_a_body_unread_says_that_the_connection_closes() {
    let server = Server::start(&[]);
    assert_eq!(server.post("/v1/nowhere", &small_job()).expect(404).header("connection"), "close");
    assert_eq!(server.get("/v1/nowhere").expect(404).header("connection"), "");
}

#[test]
fn a_gzipped_body_is_read_to_its_last_member() {
    use std::io::{Read, Write};

    let member = |text: &str| {
        let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        packer.write_all(text.as_bytes()).unwrap();
        packer.finish().unwrap()
    };
    let (server, body) =
        (Server::start(&[]), [member("L,a,b\n72,1,18\n"), member("70,2,20\n")].concat());
    for coding in ["gzip", "GZIP", "x-gzip", "identity, gzip"] {
        let headers = format!(
            "Host: localhost\r\nConnection: close\r\nContent-Encoding: {coding}\r\nContent-Length: {}",
            body.len()
        );
        let (mut stream, mut reply) = (
            server.dial(&format!("POST /v1/datasets HTTP/1.1\r\n{headers}\r\n\r\n")),
            String::new(),
        );
        stream.write_all(&body).unwrap();
        stream.read_to_string(&mut reply).unwrap();
        assert!(reply.contains(r#""count":2"#), "{coding}: {reply}");
    }
}
