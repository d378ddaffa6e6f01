//! The README and the manual do what they say.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::{Command, Output};

use tempfile::TempDir;

use crate::support::{Process, Server, eventually, small_job};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The blocks that are marked `sh`. Those marked `bash` build or serve, and are not run.
fn commands(page: &Path) -> Vec<String> {
    let text = std::fs::read_to_string(page).unwrap();
    text.split("```sh\n").skip(1).map(|rest| rest.split("```").next().unwrap().into()).collect()
}

/// A folder in which the samples and the binary are where they are in the project.
fn workplace() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("target")).unwrap();
    let programs = Path::new(env!("CARGO_BIN_EXE_shadeguide")).parent().unwrap();
    std::os::unix::fs::symlink(programs, folder.path().join("target/release")).unwrap();
    std::os::unix::fs::symlink(Path::new(ROOT).join("static"), folder.path().join("static"))
        .unwrap();
    folder
}

fn run(script: &str, folder: &TempDir, server: &Server) -> Output {
    shell(script, folder, server).output().unwrap()
}

fn shell(script: &str, folder: &TempDir, server: &Server) -> Command {
    let script = script.replace("http://127.0.0.1:8080", &server.url);
    let path =
        format!("{}/target/release:{}", folder.path().display(), std::env::var("PATH").unwrap());
    let mut shell = Command::new("sh");
    shell.args(["-ec", &script]).current_dir(folder).env_clear().env("PATH", path);
    shell.env("SHADEGUIDE_DATABASE", server.database_url());
    shell
}

#[test]
fn every_command_works() {
    let (server, mut blocks) = (Server::start(&[]), 0);
    let manual =
        std::fs::read_dir(Path::new(ROOT).join("docs")).unwrap().map(|entry| entry.unwrap().path());
    for page in manual
        .filter(|page| page.extension().unwrap() == "md")
        .chain([Path::new(ROOT).join("README.md")])
    {
        let folder = workplace();
        for script in commands(&page) {
            let Output { status, stdout, stderr } = run(&script, &folder, &server);
            let said = String::from_utf8_lossy(&[stdout, stderr].concat()).into_owned();
            assert!(status.success() && !said.contains("/manual/errors.md"), "{script}\n{said}");
            blocks += 1;
        }
    }
    assert!(blocks > 15);
}

fn pipeline() -> String {
    let scripts = commands(&Path::new(ROOT).join("README.md"));
    scripts.into_iter().find(|script| script.contains("while")).unwrap()
}

#[test]
fn the_readmes_pipeline_survives_a_full_queue_and_restarts_with_one_job() {
    let (server, folder) = (Server::start(&["--max-queued", "1", "--workers", "0"]), workplace());
    let (blocker, address) = (server.submit(&small_job()), server.url.replace("http://", ""));
    let jobs = |server: &Server| server.get("/v1/jobs").json()["jobs"].as_array().unwrap().len();
    let mut pipeline = Process::start(&mut shell(&pipeline(), &folder, &server));
    let reply = || std::fs::read_to_string(folder.path().join("job.json")).unwrap_or_default();
    eventually(|| {
        (reply().contains("queue_full") || server.process.log().contains("429")).then_some(())
    });

    // The job is stored, and the server dies before it replies.
    server.send("DELETE", &blocker, "").expect(204);
    eventually(|| (jobs(&server) == 1).then_some(()));
    let server = server.restart(&["--listen", &address]);
    assert!(pipeline.child.wait().unwrap().success(), "{}", pipeline.log());
    assert_eq!(jobs(&server), 1);
}

#[test]
fn the_readmes_pipeline_fails_when_it_should_and_says_why() {
    let (server, folder) = (Server::start(&[]), workplace());
    for (from, to, words) in [
        (">= 90", ">= 99.9", "% of new patients' teeth"),
        ("@static/samples/synthetic-job.json", "'{}'", "send `teeth`"),
    ] {
        let output = run(&pipeline().replace(from, to), &folder, &server);
        assert!(
            output.status.code() == Some(1)
                && String::from_utf8(output.stdout).unwrap().contains(words),
            "{to}"
        );
    }
}

#[test]
fn every_link_and_every_problems_type_leads_somewhere() {
    let server = Server::start(&[]);
    let codes = server.get("/openapi.json").json()["components"]["schemas"]["Code"]["enum"].take();
    let mut open: Vec<String> = codes
        .as_array()
        .unwrap()
        .iter()
        .map(|code| format!("errors.md#{}", code.as_str().unwrap()))
        .collect();
    assert_eq!(server.get("/nothing").json()["type"], "/manual/errors.md#not_found");
    let mut seen = BTreeSet::new();
    while let Some(link) = open.pop() {
        let (file, anchor) = link.split_once('#').unwrap_or((&link, ""));
        let path = file.strip_prefix("..").map_or_else(|| format!("/manual/{file}"), String::from);
        let page = server.get(&path).expect(200).text();
        assert!(anchor.is_empty() || page.contains(&format!("id=\"{anchor}\"")), "{link}");
        if seen.insert(path) {
            let links =
                page.split("<a href=\"").skip(1).map(|rest| rest.split('"').next().unwrap());
            let own = links.filter(|link| !link.starts_with(['/', 'h']));
            open.extend(own.map(|link| {
                if link.starts_with('#') { format!("{file}{link}") } else { link.into() }
            }));
        }
    }
    assert!(seen.len() > 9);
}

#[test]
fn the_worked_example_gives_the_figures_that_it_names() {
    let (server, folder, page) =
        (Server::start(&[]), workplace(), Path::new(ROOT).join("docs/ceramic.md"));
    let text = std::fs::read_to_string(&page).unwrap();
    let mut steps = commands(&page);
    steps[0] += "\ncat design.json";
    let steps = steps
        .into_iter()
        .map(|step| String::from_utf8(run(&step, &folder, &server).stdout).unwrap());
    let said = String::from_iter(steps);
    for figure in
        ["59% of new patients", "a mean ΔE of 1.25", "a mean ΔE of 0.88", "38% of new patients"]
    {
        assert!(said.contains(figure) && text.contains(figure), "{figure}: {said}");
    }
    let second = std::fs::read_to_string(folder.path().join("autumn.json")).unwrap();
    assert!(second.contains(r#""edition": 2"#) && !second.contains("never fired"), "{second}");
}
