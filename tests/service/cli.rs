use std::process::Output;

use serde_json::Value;

use crate::support::{colors, recount, sample, shadeguide};

/// Runs a command in a folder that has `teeth.csv`.
fn run(folder: &tempfile::TempDir, command: &str) -> (Option<i32>, String, String) {
    std::fs::write(folder.path().join("teeth.csv"), sample("clinic", 80, 1)).unwrap();
    let Output { status, stdout, stderr } =
        shadeguide().args(command.split(' ')).current_dir(folder).output().unwrap();
    (status.code(), String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap())
}

#[test]
fn solve_prints_a_table_that_says_whose_percentage_is_whose() {
    let (status, out, errors) = run(&tempfile::tempdir().unwrap(), "solve teeth.csv --tabs 4");
    assert_eq!((status, &*errors), (Some(0), ""), "no progress bar off a terminal");
    for words in [
        "\nT4 ",
        "of these 80 teeth",
        "% of new patients' teeth",
        "these teeth it is proved",
        "synthetic elderly",
    ] {
        assert!(out.contains(words), "{words}: {out}");
    }
}

#[test]
fn min_percent_fails_a_pipeline_and_still_prints() {
    let (status, out, errors) =
        run(&tempfile::tempdir().unwrap(), "solve teeth.csv --tabs 2 --json --min-percent 99");
    let result: Value = serde_json::from_str(&out).unwrap();
    assert_eq!(result["coverage"]["percent"], recount(&result, &colors(&sample("clinic", 80, 1))));
    assert!(status == Some(1) && errors.contains("--min-percent 99"));
}

#[test]
fn min_expected_gates_on_the_figure_for_new_patients() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("few.csv"), sample("clinic", 20, 1)).unwrap();
    let result: Value =
        serde_json::from_str(&run(&folder, "solve teeth.csv --tabs 12 --json").1).unwrap();
    let [expected, own] =
        ["expected", "coverage"].map(|figure| result[figure]["percent"].as_f64().unwrap());
    for (flags, status, words) in [
        (format!("teeth.csv --min-expected {expected}"), 0, ""),
        (format!("teeth.csv --min-expected {own} --min-percent {own}"), 1, "below --min-expected"),
        ("few.csv --min-expected 1".into(), 1, "there is no estimate"),
        ("teeth.csv --min-expected 1 --validate false".into(), 2, "needs the estimate"),
    ] {
        let (found, _, errors) = run(&folder, &format!("solve --tabs 12 {flags}"));
        assert!(found == Some(status) && errors.contains(words), "{flags}: {errors}");
    }
}

#[test]
fn exported_tabs_serve_as_a_guide_and_as_fixed_tabs() {
    let folder = tempfile::tempdir().unwrap();
    let json = |command| serde_json::from_str::<Value>(&run(&folder, command).1).unwrap();
    let designed = json("solve teeth.csv --tabs 3 --json --export our-tabs.csv");
    assert_eq!(
        json("evaluate teeth.csv --guide our-tabs.csv --json")["coverage"],
        designed["coverage"]
    );
    let grown = json(
        "solve teeth.csv --tabs 5 --fixed-tabs our-tabs.csv --compare our-tabs.csv --compare \
         bioform --json",
    );
    assert_eq!(
        grown["tabs"].as_array().unwrap().iter().filter(|tab| tab["fixed"] == true).count(),
        3
    );
    assert_eq!(grown["comparisons"][0]["coverage"]["percent"], designed["coverage"]["percent"]);
}

#[test]
fn a_request_file_brings_its_options_and_flags_override_them() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("job.json"),
        r#"{"teeth": [[70, 1, 18]], "tabs": 2, "threshold": 1.5}"#,
    )
    .unwrap();
    let (_, out, _) = run(&folder, "solve job.json --tabs 3");
    assert!(out.contains("(100.0%) within ΔE 1.5 (CIE76)") && out.contains("\nT3 "), "{out}");
}

#[test]
fn bad_input_exits_with_2_and_names_the_cause() {
    for (command, words) in [
        ("solve absent.csv", "absent.csv cannot be read"),
        ("solve teeth.csv --tabs 0", "whole number from 1 to 100"),
        ("evaluate teeth.csv --guide vita", "vita-classical"),
        ("worker", "postgres://"),
    ] {
        let (status, out, errors) = run(&tempfile::tempdir().unwrap(), command);
        assert!(
            status == Some(2) && out.is_empty() && errors.contains(words),
            "{command}: {errors}"
        );
    }
}

#[test]
fn the_exit_status_stays_when_nobody_reads_the_output() {
    let folder = tempfile::tempdir().unwrap();
    // The missing header brings a warning.
    std::fs::write(folder.path().join("bare.csv"), "70,1,18\n50,1,18").unwrap();
    for (command, expected) in [
        ("solve bare.csv --tabs 1", 0),
        ("solve bare.csv --tabs 1 --min-percent 99", 1),
        ("solve absent.csv", 2),
    ] {
        let closed = || std::io::pipe().unwrap().1;
        let status = shadeguide()
            .args(command.split(' '))
            .current_dir(&folder)
            .stdout(closed())
            .stderr(closed())
            .status();
        assert_eq!(status.unwrap().code(), Some(expected), "{command}");
    }
}

#[test]
fn a_name_that_mentions_mixing_is_a_report_unless_there_is_something_to_mix() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("teeth.csv"), "L,a,b\n70,1,18").unwrap();
    let export = |name: &str| {
        let arguments = ["solve", "teeth.csv", "--tabs", "1", "--export", name];
        shadeguide().args(arguments).current_dir(&folder).output().unwrap().status.success()
    };
    assert!(export("mixing-study.html") && !export("mixing.html"));
}

#[test]
fn no_export_replaces_an_input() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    std::fs::write(path("design.json"), run(&folder, "solve teeth.csv --tabs 1 --json").1).unwrap();
    std::fs::write(path("tabs.csv"), "name,L,a,b\nT1,72,1,18").unwrap();
    std::fs::copy(path("tabs.csv"), path("fired.html")).unwrap();
    std::os::unix::fs::symlink("teeth.csv", path("soft.html")).unwrap();
    std::fs::hard_link(path("teeth.csv"), path("hard.xlsx")).unwrap();
    let inputs = || {
        ["teeth.csv", "tabs.csv", "fired.html", "design.json"]
            .map(|name| std::fs::read(path(name)).unwrap())
    };
    let before = inputs();
    for command in [
        "solve hard.xlsx --export hard.xlsx",
        "solve hard.xlsx --export new.html --export ./hard.xlsx",
        "solve teeth.csv --export soft.html",
        "solve soft.html --export hard.xlsx",
        "solve - --export hard.xlsx",
        "solve teeth.csv --fixed-tabs tabs.csv --export tabs.csv",
        "solve teeth.csv --ceramics tabs.csv --export tabs.csv",
        "solve teeth.csv --compare tabs.csv --export tabs.csv",
        "evaluate teeth.csv --guide bioform --export hard.xlsx",
        "evaluate teeth.csv --guide fired.html --export fired.html",
        "firings teeth.csv --guide design.json --fired fired.html --export fired.html",
        "finish teeth.csv --guide design.json --fired tabs.csv --export tabs.csv",
        "finish teeth.csv --guide design.json --fired tabs.csv --export design.json",
        "finish teeth.csv --guide design.json --fired fired.html --compare tabs.csv --export \
         tabs.csv",
    ] {
        let teeth = std::fs::File::open(path("teeth.csv")).unwrap();
        let output =
            shadeguide().args(command.split(' ')).current_dir(&folder).stdin(teeth).output();
        let Output { status, stderr, .. } = output.unwrap();
        let errors = String::from_utf8(stderr).unwrap();
        assert!(
            status.code() == Some(2) && errors.contains("would replace"),
            "{command}: {errors}"
        );
        assert!(inputs() == before && !path("new.html").exists(), "{command}");
    }
    let (status, ..) = run(&folder, "solve teeth.csv --tabs 2 --export tabs.csv");
    assert!(status == Some(0) && inputs() != before, "any other file is replaced");
}
