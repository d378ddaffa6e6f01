//! Colors that were measured for two lights are compared only once the user has confirmed it.

use serde_json::{Value, json};

use crate::support::client::Reply;
use crate::support::{Server, shadeguide};

const TEETH: &str = "Illuminant D65, observer 10\nid,L,a,b\nx,70,1,17\ny,72,1,18";
const OTHER: &str = "Illuminant A, observer 10\nname,L,a,b\nT1,72,2,19";

/// Holds `send` to asking without a query, and to leading on with the remedy's.
#[track_caller]
fn confirmed(status: u16, send: impl Fn(&str) -> Reply) -> Reply {
    let question = send("").problem(422, "choice_needed");
    assert_eq!(question["remedies"], json!([{"parameter": "confirm_light", "values": ["true"]}]));
    send("confirm_light=true").expect(status)
}

fn is_warned(result: &Value) -> bool {
    result["warnings"].to_string().contains("conditions_differ")
}

#[test]
fn every_list_of_colors_is_asked_about() {
    let (server, same) = (Server::start(&[]), OTHER.replace(" A,", " D65,"));
    for (path, option, status) in [
        ("/v1/evaluations?", "@guide", 200),
        ("/v1/evaluations?guide=vita-classical&", "@compare", 200),
        ("/v1/jobs?tabs=1&", "@compare", 202),
        ("/v1/jobs?tabs=1&", "@fixed_tabs", 202),
        ("/v1/jobs?tabs=1&", "@candidates", 202),
        ("/v1/jobs?tabs=1&", "@ceramics", 202),
    ] {
        let send = |query: &str, colors: &str| {
            let fields = [("@file", TEETH.as_bytes()), (option, colors.as_bytes())];
            server.form(&format!("{path}{query}"), "x", &fields)
        };
        let reply = confirmed(status, |query| send(query, OTHER));
        let result = match reply.header("location") {
            "" => reply.json(),
            job => server.ended(job)["result"].take(),
        };
        assert!(is_warned(&result), "{option}");
        send("", &same.replace("observer 10", "observer 2")).problem(422, "choice_needed");
        send("", &same).expect(status);
        send("", OTHER.split_once('\n').unwrap().1).expect(status);
    }
}

#[test]
fn firings_cards_and_reports_are_asked_about() {
    let server = Server::start(&[]);
    let job =
        server.send("POST", "/v1/jobs?tabs=1", TEETH).expect(202).header("location").to_owned();
    let job_id = server.ended(&job)["id"].take();
    let id = |reply: Reply| reply.json()["id"].as_str().unwrap().to_owned();
    confirmed(200, |query| server.send("POST", &format!("{job}/check?{query}"), OTHER));
    let firing =
        id(confirmed(201, |query| server.send("POST", &format!("{job}/firings?{query}"), OTHER)));
    confirmed(200, |query| server.send("PUT", &format!("{job}/firings/{firing}?{query}"), OTHER));
    server.send("DELETE", &format!("{job}/firings/{firing}"), "").expect(204);

    let ours = id(server.post("/v1/guides", &json!({"job_id": job_id})).expect(201));
    let theirs = id(server.send("POST", "/v1/guides", OTHER).expect(201));
    for file in [format!("/v1/guides/{ours}/card.html"), format!("{job}/report.html")] {
        let page = confirmed(200, |query| server.get(&format!("{file}?compare={theirs}&{query}")));
        assert!(page.text().contains("are held against"), "{file}");
    }
}

#[test]
fn the_command_line_asks_too() {
    let folder = tempfile::tempdir().unwrap();
    let write =
        |name: &str, content: &[u8]| std::fs::write(folder.path().join(name), content).unwrap();
    let run =
        |line: &str| shadeguide().args(line.split(' ')).current_dir(&folder).output().unwrap();
    write("teeth.csv", TEETH.as_bytes());
    write("other.csv", OTHER.as_bytes());
    write("fired.csv", b"name,L,a,b\nT1,71,1,18");
    write(
        "design.json",
        &run("solve teeth.csv --tabs 1 --compare other.csv --json --confirm-light").stdout,
    );
    for line in [
        "solve teeth.csv --tabs 1 --ceramics other.csv",
        "evaluate teeth.csv --guide other.csv",
        "firings teeth.csv --guide design.json --fired other.csv",
        "finish teeth.csv --guide design.json --fired fired.csv --compare other.csv",
    ] {
        let errors = String::from_utf8(run(line).stderr).unwrap();
        assert!(errors.contains("`confirm_light`"), "{line}: {errors}");
        assert!(run(&format!("{line} --confirm-light")).status.success(), "{line}");
    }
}
