use serde_json::json;

use crate::support::{Server, shadeguide, small_job};

#[test]
fn labs_are_kept_apart() {
    let server = Server::start(&["--api-keys", "north:nnnnnnnnnnnnnnnn,south:ssssssssssssssss"]);
    let [north, south, stranger] = ["n", "s", "x"]
        .map(|letter| server.with("Authorization", &format!("Bearer {}", letter.repeat(16))));
    for client in [&server, &stranger] {
        assert!(client.get("/v1/guides").header("www-authenticate").starts_with("Bearer realm="));
        client.post("/v1/jobs", &small_job()).problem(401, "unauthorized");
    }
    let job = north.submit(&small_job());
    let dataset = north.send("POST", "/v1/datasets", "70 1 18").expect(201);
    north.ended(&job);
    for (method, tail) in [
        ("GET", ""),
        ("GET", "/matches"),
        ("GET", "/report.html"),
        ("GET", "/firings"),
        ("POST", "/firings"),
        ("POST", "/cancel"),
        ("DELETE", ""),
    ] {
        south.send(method, &format!("{job}{tail}"), "").problem(404, "not_found");
    }
    for method in ["GET", "DELETE"] {
        south.send(method, dataset.header("location"), "").problem(404, "not_found");
    }
    south.send("PATCH", &job, r#"{"name": "ours"}"#).problem(404, "not_found");
    south.post("/v1/jobs", &json!({"job_id": job.rsplit('/').next()})).problem(404, "not_found");
    south.post("/v1/jobs", &json!({"dataset_id": dataset.json()["id"]})).problem(404, "not_found");
    assert_eq!(
        (
            south.get("/v1/jobs").json()["jobs"].take(),
            south.get("/v1/datasets").json()["datasets"].take()
        ),
        (json!([]), json!([]))
    );
    north.get(&job).expect(200);
    server.get("/readyz").expect(200);
}

#[test]
fn without_keys_other_sites_are_refused_unless_invited() {
    let server = Server::start(&[
        "--cors-origins",
        "https://friend.invalid",
        "--allowed-hosts",
        "shades.invalid",
    ]);
    server
        .with("Origin", "https://foe.invalid")
        .post("/v1/jobs", &small_job())
        .problem(403, "foreign_origin");
    server.with("Origin", "null").get("/v1/jobs").problem(403, "foreign_origin");
    server.with("Host", "foe.invalid").get("/v1/jobs").problem(421, "foreign_host");
    server.with("Host", "shades.invalid:80").get("/v1/jobs").expect(200);
    assert_eq!(
        server
            .with("Origin", &server.url)
            .get("/v1/jobs")
            .expect(200)
            .header("access-control-allow-origin"),
        ""
    );
    let invited = server.with("Origin", "https://friend.invalid").get("/v1/jobs").expect(200);
    assert_eq!(invited.header("access-control-allow-origin"), "https://friend.invalid");
}

#[test]
fn unsafe_settings_are_refused_at_the_start() {
    let folder = tempfile::tempdir().unwrap();
    for (flags, words) in [
        (["--listen", "0.0.0.0:0"], "--allow-anonymous"),
        (["--api-keys", "north:hunter2"], "at least 16"),
    ] {
        let output = shadeguide().arg("serve").args(flags).current_dir(&folder).output().unwrap();
        let said = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(2) && said.contains(words) && !said.contains("hunter2"),
            "{said}"
        );
    }
}

#[test]
fn a_retried_form_makes_one_job_whatever_its_boundary() {
    let server = Server::start(&[]);
    let post = |boundary, tabs: &[u8]| {
        server.with("Idempotency-Key", "run-17").form(
            "/v1/jobs",
            boundary,
            &[("@file", b"70 1 18"), ("tabs", tabs)],
        )
    };
    assert_eq!(
        post("one", b"1").expect(202).json()["id"],
        post("two", b"1").expect(202).json()["id"]
    );
    post("one", b"2").problem(422, "key_reused");
    server
        .with("Idempotency-Key", "\"run-17\"")
        .post("/v1/jobs", &small_job())
        .problem(422, "key_reused");
}

#[test]
fn refusals_name_what_would_be_accepted() {
    let server = Server::start(&[
        "--api-keys",
        "north:0123456789abcdef",
        "--cors-origins",
        "https://lab.example",
    ]);
    let head = |line: &str, headers: &str| {
        let mut reply = String::new();
        let request =
            format!("{line} HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n{headers}\r\n\r\n");
        std::io::Read::read_to_string(&mut server.dial(&request), &mut reply).unwrap();
        reply
    };
    let without_key = head("GET /v1/jobs", "Accept: */*");
    assert!(without_key.contains("Bearer realm=") && !without_key.contains("invalid_token"));
    assert!(
        head("GET /v1/jobs", "Authorization: Bearer wrong").contains(r#"error="invalid_token""#)
    );
    for (line, coding) in
        [("GET /healthz", "BR"), ("POST /v1/jobs", "lz4"), ("PATCH /v1/jobs/1", "gzip, br")]
    {
        let reply = head(line, &format!("Content-Encoding: {coding}"));
        assert!(
            reply.starts_with("HTTP/1.1 415") && reply.contains("accept-encoding: gzip"),
            "{reply}"
        );
    }
    let preflight = head(
        "OPTIONS /v1/jobs",
        "Origin: https://lab.example\r\nAccess-Control-Request-Method: POST",
    );
    assert!(preflight.contains("content-encoding"), "{preflight}");
    let methods = preflight.lines().find(|line| line.starts_with("access-control-allow-methods"));
    for method in ["GET", "POST", "PUT", "PATCH", "DELETE"] {
        assert!(methods.unwrap().contains(method), "{preflight}");
    }
}
