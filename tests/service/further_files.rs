//! The files that come beside the teeth: they take the teeth's light, and have reading parameters
//! of their own.

use serde_json::json;

use crate::support::{Server, shadeguide};

/// Level spectra are gray, and a reflectance of 18.42% has an L* of 50.
fn gray_spectrum(name: &str) -> String {
    (400..=700).step_by(10).fold(format!("nm,{name}"), |file, nm| format!("{file}\n{nm},18.419"))
}

const TEETH: &str = "Illuminant D65, observer 10\nid,L,a,b\nx,51,0,1\ny,72,1,18";
const TWO_COLORS: &str = "name,L wet,a wet,b wet,L dry,a dry,b dry\nA1,70,1,18,74,1,16";

#[test]
fn guides_ceramics_and_fired_tabs_may_be_spectra() {
    let (server, gray) = (Server::start(&[]), gray_spectrum("T1"));
    let fields = [("@guide", gray.as_bytes()), ("@file", TEETH.as_bytes())];
    assert_eq!(
        server.form("/v1/evaluations", "x", &fields).expect(200).json()["tabs"][0]["L"],
        50.0
    );
    let unlit = server
        .form("/v1/evaluations", "x", &[fields[0], ("@file", b"72 1 18")])
        .problem(422, "lab_needed");
    assert_eq!(unlit["remedies"][0]["parameter"], "guide.illuminant");

    let fields = [("@file", TEETH.as_bytes()), ("@ceramics", gray.as_bytes()), ("tabs", b"1")];
    let job = server.form("/v1/jobs", "x", &fields).expect(202).header("location").to_owned();
    assert_eq!(server.ended(&job)["options"]["ceramics"][0]["L"], 50.0);
    assert_eq!(
        server.send("POST", &format!("{job}/firings"), &gray).expect(201).json()["tabs"][0]["delta_e"],
        0.0
    );

    let workbook = server.get(&format!("{job}/report.xlsx")).body;
    let scored =
        server.form("/v1/evaluations", "x", &[("@file", TEETH.as_bytes()), ("@guide", &workbook)]);
    assert_eq!(scored.expect(200).json()["tabs"][0]["name"], "T1");
}

#[test]
fn a_question_about_a_guide_is_answered_under_its_name() {
    let (server, folder) = (Server::start(&[]), tempfile::tempdir().unwrap());
    let (teeth, guide) = (("@file", TEETH.as_bytes()), ("@guide", TWO_COLORS.as_bytes()));
    let question =
        server.form("/v1/evaluations", "x", &[teeth, guide]).problem(422, "choice_needed");
    assert_eq!(
        question["remedies"],
        json!([{"parameter": "guide.triple", "values": ["wet", "dry", "all"]}])
    );
    let answered =
        server.form("/v1/evaluations?guide.triple=dry", "x", &[teeth, guide]).expect(200).json();
    assert_eq!(answered["tabs"][0]["L"], 74.0);
    server
        .form("/v1/evaluations?guide.triple=dry", "x", &[teeth, ("guide", b"bioform")])
        .problem(422, "unknown_option");

    std::fs::write(folder.path().join("teeth.csv"), TEETH).unwrap();
    std::fs::write(folder.path().join("two.csv"), TWO_COLORS).unwrap();
    let solve = |flags: &str| {
        let command =
            format!("solve teeth.csv --tabs 1 --json --compare two.csv --compare two.csv {flags}");
        shadeguide().args(command.split_whitespace()).current_dir(&folder).output().unwrap()
    };
    assert!(
        String::from_utf8(solve("--set compare.triple=wet").stderr)
            .unwrap()
            .contains("--set compare2.triple=")
    );
    assert!(solve("--set compare.triple=wet --set compare2.triple=dry").status.success());
}
