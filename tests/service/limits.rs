use std::io::{Cursor, ErrorKind, Read, Write};
use std::net::TcpStream;
use std::time::Duration;

use flate2::Compression;
use flate2::write::GzEncoder;
use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
use serde_json::{Value, json};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::support::client::Reply;
use crate::support::process::confined;
use crate::support::{Server, sample, small_job};

#[test]
fn what_is_too_much_is_refused_by_a_server_with_little_memory() {
    let flags = ["--max-queued", "1", "--workers", "0"];
    let server = Server::launch(confined("ulimit -d 700000"), tempfile::tempdir().unwrap(), &flags);
    let list =
        |element: &str, count: usize| format!(r#"{{"teeth": [{}1]}}"#, element.repeat(count));
    for body in [
        " ".repeat(81 << 20),
        list("1,", 30_000_000),
        "70 1 18\n".repeat(250_001),
        ",".repeat(60 << 20),
    ] {
        server.send("POST", "/v1/jobs", body).problem(413, "too_large");
    }
    server.send("POST", "/v1/jobs", list("[", 1_000_000)).problem(400, "malformed");
    // Two cells far apart, for which the reader allocates all between them.
    let mut workbook = rust_xlsxwriter::Workbook::new();
    workbook.add_worksheet().write(0, 0, "L").unwrap().write(1_048_575, 80, 1).unwrap();
    server
        .send("POST", "/v1/datasets", workbook.save_to_buffer().unwrap())
        .problem(413, "too_large");

    server.send("POST", "/v1/jobs", sample("article", 200_000, 1)).expect(202);
    let refusal = server.post("/v1/jobs", &small_job());
    assert_eq!(refusal.header("retry-after"), "5");
    refusal.problem(429, "queue_full");
}

fn idle_server(flags: &[&str]) -> Server {
    Server::start(&[&["--workers", "0"], flags].concat())
}

/// `send` is accepted at `limit`, and refused with this status and code one past it.
#[track_caller]
fn both_sides(limit: usize, (status, code): (u16, &str), send: impl Fn(usize) -> Reply) {
    let accepted = send(limit);
    assert!(accepted.status < 300, "{}", accepted.text());
    send(limit + 1).problem(status, code);
}

const TOO_LARGE: (u16, &str) = (413, "too_large");
const MODEL_TOO_LARGE: (u16, &str) = (422, "model_too_large");
const INVALID_OPTION: (u16, &str) = (422, "invalid_option");

fn teeth(count: usize) -> Vec<[u8; 3]> {
    vec![[70, 1, 18]; count]
}

/// Distinct colors, far from those of `teeth`.
fn colors(count: usize) -> Vec<[f64; 3]> {
    (0..count).map(|n| [20.0 + n as f64 / 1000.0, 5.0 * (n as f64).sin(), 5.0]).collect()
}

#[test]
fn the_body_limit_holds_packed_or_not() {
    let server = idle_server(&["--max-body-mb", "1"]);
    let padded = |bytes: usize| format!("[[70, 1, 18]]{}", " ".repeat(bytes - 13));
    let packed = |bytes: usize| {
        let mut packer = GzEncoder::new(Vec::new(), Compression::fast());
        packer.write_all(padded(bytes).as_bytes()).unwrap();
        packer.finish().unwrap()
    };
    both_sides(1 << 20, TOO_LARGE, |bytes| server.send("POST", "/v1/jobs", padded(bytes)));
    both_sides(1 << 20, TOO_LARGE, |bytes| {
        server.with("Content-Encoding", "gzip").send("POST", "/v1/jobs", packed(bytes))
    });
    both_sides(1 << 20, TOO_LARGE, |bytes| {
        server.form("/v1/jobs", "x", &[("@file", &packed(bytes))])
    });
    server.send("POST", "/v1/jobs", &packed(100)[..20]).problem(400, "malformed");
}

#[test]
fn the_limits_on_files_hold_from_both_sides() {
    let server = idle_server(&[]);
    let upload = |content: String| server.send("POST", "/v1/datasets", content);
    both_sides(250_000, TOO_LARGE, |count| upload(sample("article", count, 1)));
    both_sides(200_000, TOO_LARGE, |bytes| {
        upload(format!("L,a,b,remark\n70,1,18,{}\n", "x".repeat(bytes - 8)))
    });
    both_sides(200, (422, "invalid_data"), |length| {
        upload(format!("id,L,a,b\n{},70,1,18", "é".repeat(length)))
    });
    both_sides(32, (400, "malformed"), |depth| {
        let color =
            "<Object Name='x'><ColorCIELab><L>70</L><A>1</A><B>18</B></ColorCIELab></Object>";
        upload(format!("<CxF>{color}{}{}</CxF>", "<x>".repeat(depth - 1), "</x>".repeat(depth - 1)))
    });
}

/// A workbook of one tooth, padded so that it unpacks to this many bytes.
fn workbook_of(bytes: usize) -> Vec<u8> {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    workbook
        .add_worksheet()
        .write_row(0, 0, ["L", "a", "b"])
        .unwrap()
        .write_row(1, 0, [70, 1, 18])
        .unwrap();
    let packed = Cursor::new(workbook.save_to_buffer().unwrap());
    let mut members = ZipArchive::new(packed.clone()).unwrap();
    let unpadded: usize =
        (0..members.len()).map(|index| members.by_index(index).unwrap().size() as usize).sum();
    let mut archive = ZipWriter::new_append(packed).unwrap();
    archive.start_file("padding", SimpleFileOptions::default().compression_level(Some(1))).unwrap();
    std::io::copy(&mut std::io::repeat(0).take((bytes - unpadded) as u64), &mut archive).unwrap();
    archive.finish().unwrap().into_inner()
}

#[test]
fn the_limit_on_a_workbook_holds_from_both_sides() {
    let server = idle_server(&[]);
    both_sides(400 << 20, TOO_LARGE, |bytes| {
        server.send("POST", "/v1/datasets", workbook_of(bytes))
    });
}

#[test]
fn a_connection_past_the_limit_waits_for_one_to_close() {
    // The other tests need files too, and many systems start with room for 1,024.
    let files = getrlimit(Resource::Nofile);
    setrlimit(Resource::Nofile, Rlimit { current: files.current.max(Some(4096)), ..files })
        .unwrap();
    let server = idle_server(&["--client-timeout-s", "600"]);
    let ask = || server.dial("GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n");
    let first_byte =
        |mut stream: &TcpStream| stream.read_exact(&mut [0]).map_err(|error| error.kind());
    let mut seated: Vec<TcpStream> =
        (0..900).map(|_| ask()).inspect(|stream| first_byte(stream).unwrap()).collect();

    let (waiting, patience) = (ask(), seated[0].read_timeout().unwrap());
    waiting.set_read_timeout(Some(Duration::from_millis(300))).unwrap();
    assert_eq!(first_byte(&waiting), Err(ErrorKind::WouldBlock));
    waiting.set_read_timeout(patience).unwrap();
    seated.pop();
    assert_eq!(first_byte(&waiting), Ok(()));
}

#[test]
fn the_limits_on_jobs_hold_from_both_sides() {
    let server = idle_server(&["--max-time-limit-s", "30"]);
    let post = |request: Value| server.post("/v1/jobs", &request);
    both_sides(30, INVALID_OPTION, |seconds| {
        post(json!({"teeth": teeth(1), "time_limit_s": seconds}))
    });
    both_sides(10_000, TOO_LARGE, |count| {
        post(json!({"teeth": teeth(1), "candidates": colors(count)}))
    });
    both_sides(10, INVALID_OPTION, |count| {
        post(json!({"teeth": teeth(1), "compare": vec!["bioform"; count]}))
    });
    both_sides(200, INVALID_OPTION, |count| {
        post(json!({"teeth": teeth(1), "compare": colors(count)}))
    });
    both_sides(50_000, MODEL_TOO_LARGE, |count| {
        post(json!({"teeth": teeth(count), "candidates": colors(10_000)}))
    });
    // 55 ceramics make 957,880 mixtures.
    both_sides(55, MODEL_TOO_LARGE, |count| {
        post(json!({"teeth": teeth(1), "ceramics": colors(count)}))
    });
    both_sides(2087, MODEL_TOO_LARGE, |count| {
        post(json!({"teeth": teeth(count), "ceramics": colors(55)}))
    });
    // Each tooth makes 4.3 million pairs here.
    for (limit, option, value) in [
        (35, "presolve", json!(true)),
        (11, "presolve", json!(false)),
        (8, "mixing_error", json!(0.001)),
    ] {
        both_sides(limit, MODEL_TOO_LARGE, |count| {
            post(
                json!({"teeth": teeth(count), "threshold": 10.05, "grid_step": 0.1, option: value}),
            )
        });
    }
}

#[test]
fn the_limits_on_evaluations_and_the_exported_model_hold_from_both_sides() {
    let server = Server::start(&[]);
    let evaluate = |count: usize, guide: Value| {
        server.post("/v1/evaluations", &json!({"teeth": teeth(count), "guide": guide}))
    };
    both_sides(10_000, TOO_LARGE, |tabs| evaluate(1, json!(colors(tabs))));
    both_sides(30_000, TOO_LARGE, |count| evaluate(count, json!(colors(1000))));
    let named = |length: usize| evaluate(1, json!({"name": "é".repeat(length), "tabs": colors(1)}));
    assert_eq!(named(200).expect(200).json()["guide"], "é".repeat(200));
    named(201).problem(422, "invalid_option");
    both_sides(14_128, MODEL_TOO_LARGE, |count| {
        let job = server.submit(&json!({"teeth": teeth(count), "tabs": 1, "validate": false}));
        server.ended(&job);
        server.get(&format!("{job}/model.mps"))
    });
}
