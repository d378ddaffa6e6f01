//! One client's trouble stays its own. A request that waited for the troubled client would wait for
//! ever here.

use std::io::Read;
use std::net::TcpStream;

use flate2::read::GzDecoder;
use serde_json::json;

use crate::support::{Client, Server, sample};

const NORTH: &str = "Bearer nnnnnnnnnnnnnnnn";

fn two_labs(client_timeout_s: &str) -> (Server, Client, Client) {
    let keys = "north:nnnnnnnnnnnnnnnn,south:ssssssssssssssss";
    let server = Server::start(&["--api-keys", keys, "--client-timeout-s", client_timeout_s]);
    let [north, south] =
        [NORTH, "Bearer ssssssssssssssss"].map(|key| server.with("Authorization", key));
    (server, north, south)
}

/// A data set whose download is too large to buffer.
fn bulky_dataset(north: &Client) -> String {
    let teeth: Vec<_> = (0..100_000)
        .map(|n| json!({"id": format!("{n:0200}"), "group": "g".repeat(200), "L": 70, "a": 1, "b": 18}))
        .collect();
    north
        .post("/v1/datasets?patient_column=none", &json!(teeth))
        .expect(201)
        .header("location")
        .into()
}

/// While it goes unread, it holds one of north's two turns at large work, and all the room for
/// replies that it can get.
fn unread_download(server: &Server, path: &str) -> TcpStream {
    let mut stream =
        server.dial(&format!("GET {path} HTTP/1.1\r\nHost: x\r\nAuthorization: {NORTH}\r\n\r\n"));
    stream.read_exact(&mut [0]).unwrap();
    stream
}

#[test]
fn a_reply_that_goes_unread_holds_up_no_other() {
    let (server, north, _) = two_labs("600");
    let path = bulky_dataset(&north);
    let _unread = unread_download(&server, &path);
    let plain = north.get(&path).expect(200).body;
    let packed = north.with("Accept-Encoding", "gzip").get(&path).expect(200).body;
    let mut unpacked = Vec::new();
    GzDecoder::new(&packed[..]).read_to_end(&mut unpacked).unwrap();
    assert!(plain.len() > 40 << 20 && unpacked == plain);
}

#[test]
fn small_requests_and_other_labs_pass_a_labs_large_work_which_stops_when_its_client_goes() {
    let (server, north, south) = two_labs("600");
    let path = bulky_dataset(&north);
    let downloads = [unread_download(&server, &path), unread_download(&server, &path)];
    let small = north
        .send("POST", "/v1/jobs?tabs=1&validate=false", sample("article", 4500, 1))
        .expect(202);
    north.ended(small.header("location"));
    assert!(north.get(&format!("{}/matches", small.header("location"))).body.len() > 256 << 10);
    north.send("POST", "/v1/datasets", include_bytes!("../fixtures/teeth.xls")).expect(201);
    let theirs = south.send("POST", "/v1/datasets", sample("article", 30_000, 1)).expect(201);
    assert_eq!(south.get(theirs.header("location")).json()["teeth"][29_999]["id"], "s30000");

    drop(downloads);
    assert_eq!(north.get(&path).json()["teeth"].as_array().unwrap().len(), 100_000);
}

#[test]
fn a_client_that_stops_reading_is_cut_off() {
    let (server, north, _) = two_labs("2");
    let path = bulky_dataset(&north);
    let downloads = [unread_download(&server, &path), unread_download(&server, &path)];
    let whole = north.get(&path).expect(200).body.len();
    let received =
        downloads.map(|mut stream| std::io::copy(&mut stream, &mut std::io::sink()).unwrap_or(0));
    assert!(received.iter().any(|&bytes| (bytes as usize) < whole / 2), "{received:?} of {whole}");
}

#[test]
fn trickling_uploads_hold_only_what_they_have_sent() {
    let server = Server::start(&["--client-timeout-s", "600"]);
    let start =
        "POST /v1/jobs HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\n100000\r\n";
    let _trickles = [(); 8].map(|()| server.dial(&format!("{start}{}", " ".repeat(600_000))));
    server.send("POST", "/v1/datasets", sample("article", 100_000, 1)).expect(201);
}

#[test]
fn a_client_that_stalls_is_sent_away() {
    let server = Server::start(&["--client-timeout-s", "1"]);
    let stall = |sent: &str| std::io::read_to_string(server.dial(sent)).unwrap();
    assert_eq!(stall("GET / HTTP/1.1\r\nHost: local"), "");
    assert!(
        stall("POST /v1/jobs HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\n{")
            .contains("slow_request")
    );
}
