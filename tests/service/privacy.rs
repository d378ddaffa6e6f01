//! Files that are passed around name no patient unless they are told to. The teeth are synthetic.

use std::io::Cursor;

use calamine::{Reader, Xlsx};

use crate::firings::too_dark;
use crate::support::{Server, colors, sample, shadeguide};

/// Forty patients with two teeth each, and a row without a color for a warning to cite. The first
/// tooth's id is also the name of a `site`.
fn teeth() -> String {
    let mut file = String::from("id,patient,site,L,a,b\n");
    for (row, [l, a, b]) in colors(&sample("clinic", 80, 1)).into_iter().enumerate() {
        let id = if row == 0 { "1".into() } else { format!("secret-tooth-{row}") };
        file += &format!("{id},secret-{},{},{l},{a},{b}\n", row / 2, 1 + row / 40);
    }
    file + "secret-gap,secret-0,1,,,\n"
}

/// A workbook has a line for each cell.
fn text(name: &str, content: Vec<u8>) -> String {
    if !name.ends_with("xlsx") {
        return String::from_utf8(content).unwrap();
    }
    let sheets = Xlsx::new(Cursor::new(content)).unwrap().worksheets();
    let cells = sheets.iter().flat_map(|(_, sheet)| sheet.used_cells());
    cells.map(|(.., cell)| format!("{cell}\n")).collect()
}

/// Each number with decimals, and each percentage, but for the seconds that a solve took.
fn figures(text: &str) -> Vec<&str> {
    let is_gap = |letter: char| !letter.is_ascii_digit() && !".%".contains(letter);
    let timeless = text.split(" s").map(|before| before.trim_end_matches(|it| !is_gap(it)));
    let words = timeless.flat_map(|part| part.split(is_gap));
    words.filter(|word| word.trim_matches('.').contains(['.', '%'])).collect()
}

/// `write` gives a file by default, or with `without_ids` false.
#[track_caller]
fn names_only_on_request(name: &str, group: &str, write: impl Fn(bool) -> Vec<u8>) {
    let [plain, named] = [false, true].map(|with_ids| text(name, write(with_ids)));
    assert!(!plain.contains("secret") && named.contains("secret"), "{name} by {group}: {plain}");
    if group != "patient" {
        assert_eq!(figures(&plain), figures(&named), "{name}");
    }
}

#[test]
fn the_servers_files_name_nobody_by_default() {
    let (server, teeth) = (Server::start(&[]), teeth());
    let ceramics = "ceramics=%5B%5B92,0,6%5D,%5B55,8,30%5D,%5B80,2,38%5D%5D";
    for group in ["site", "patient"] {
        let query =
            format!("file_name=secret.csv&group_column={group}&compare=bioform&reading_error=1");
        let posted = server.send("POST", &format!("/v1/jobs?{query}&tabs=3&{ceramics}"), &teeth);
        let job = posted.expect(202).header("location").to_owned();
        let result = server.ended(&job)["result"].take();
        assert!(result["warnings"].to_string().contains("secret"), "{}", result["warnings"]);
        server.post(&format!("{job}/firings"), &too_dark(&result, 2.0)).expect(201);
        let ids = |with_ids: bool| if with_ids { "without_ids=false" } else { "" };
        for name in ["report.html", "report.xlsx", "mixing.html"] {
            for path in [
                format!("{job}/{name}?"),
                format!("{job}/{name}?compare=vita-classical&"),
                format!("{job}/firings/files/{name}?"),
            ] {
                names_only_on_request(name, group, |with_ids| {
                    server.get(&format!("{path}{}", ids(with_ids))).expect(200).body
                });
            }
        }
        for name in ["report.html", "report.xlsx"] {
            names_only_on_request(name, group, |with_ids| {
                let path = format!(
                    "/v1/evaluations/{name}?{query}&guide=vita-classical&{}",
                    ids(with_ids)
                );
                server.send("POST", &path, &teeth).expect(200).body
            });
        }
        for name in ["matches", "matches.csv"] {
            let get = |query: &str| server.get(&format!("{job}/{name}{query}")).expect(200).text();
            assert!(
                get("").contains("secret-tooth-79") && !get("?without_ids=true").contains("secret")
            );
        }
    }
}

#[test]
fn the_command_lines_files_name_nobody_by_default() {
    let folder = tempfile::tempdir().unwrap();
    let write =
        |name: &str, content: &[u8]| std::fs::write(folder.path().join(name), content).unwrap();
    write("secret.csv", teeth().as_bytes());
    write("ceramics.csv", b"name,L,a,b\nlight,92,0,6\ndark,55,8,30\nwarm,80,2,38");
    write("fired.csv", b"name,L,a,b\nT1,76,1,17");
    for group in ["site", "patient"] {
        let run = |command: &str| {
            let line = format!("{command} secret.csv --group-column {group}");
            let output =
                shadeguide().args(line.split_whitespace()).current_dir(&folder).output().unwrap();
            assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
            output.stdout
        };
        let export = |command: &str, name: &str, flags: &str| {
            run(&format!("{command} {flags} --export {name}"));
            std::fs::read(folder.path().join(name)).unwrap()
        };
        let solve = "solve --tabs 3 --validate false --ceramics ceramics.csv --compare bioform";
        write("design.json", &run(&format!("{solve} --json")));
        let all = ["report.html", "report.xlsx", "mixing.html"];
        for (command, names) in [
            (solve, &all[..]),
            ("firings --guide design.json --fired fired.csv", &all),
            ("evaluate --guide vita-classical --compare bioform", &all[..2]),
        ] {
            for name in names {
                names_only_on_request(name, group, |with_ids| {
                    export(command, name, if with_ids { "--without-ids false" } else { "" })
                });
            }
        }
        let matches = |flags: &str| text("csv", export(solve, "matches.csv", flags));
        assert!(
            matches("").contains("secret-tooth-79") && !matches("--without-ids").contains("secret")
        );
    }
}
