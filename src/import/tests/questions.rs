//! Where going on could give a wrong guide, the reader asks, and every answer settles the question.

use super::*;

use crate::synthetic::Population;

/// The rows of `count` synthetic teeth, each after an id and before its `label`.
fn rows(count: usize, label: impl Fn(usize) -> String) -> String {
    let mut text = String::new();
    for (row, tooth) in Population::Clinic.sample(count, 4).iter().enumerate() {
        let [l, a, b] = tooth.color.axes();
        text += &format!("\nt{row},{l},{a},{b},{}", label(row));
    }
    text
}

fn alternating(header: &str, cells: [&str; 2]) -> String {
    format!("id,L,a,b,{header}{}", rows(12, |row| cells[row % 2].into()))
}

fn counts(answers: &[Dataset]) -> Vec<usize> {
    answers.iter().map(|dataset| dataset.teeth.len()).collect()
}

#[test]
fn all_doubted_rows_come_in_one_question() {
    let odd = "\ngrey card,50.2,0.1,-0.4,1\nW,95,-1,2,1\nu,7.45,1,18,1\nv,72,19,1,1\nw,71,1,18,\nMean,74.1,1.1,18.1,1";
    let content = format!("id,L,a,b,weight{}{odd}", rows(20, |_| "2".into()));
    let remedies = plain(&content).unwrap_err().advice.remedies;
    assert_eq!(remedies[0].rows, Vec::from_iter(22..=27));
    assert_eq!(counts(&answers(&content, &Hints::default())), [20, 26]);
}

#[test]
fn an_odd_color_is_only_told_where_it_is_negligible_or_a_program_names_each_axis() {
    let many = format!("id,L,a,b,note{}\nu,7.45,1,18,", rows(1500, |_| String::new()));
    assert_eq!(codes(&plain(many).unwrap()), ["unusual_colors"]);
    let listed = r#"[{"L": 72, "a": 19, "b": 1, "weight": 80}, {"L": 70, "a": 22, "b": 3}]"#;
    assert_eq!(codes(&plain(listed).unwrap()), ["unusual_colors"]);
    assert_eq!(plain("[[72, 19, 1], [70, 22, 3]]").unwrap_err().code, Code::ChoiceNeeded);
}

#[test]
fn readings_that_cannot_be_compared_are_a_question() {
    for (header, cells) in [
        ("Illuminant", ["D65", "A"]),
        ("Light source", ["F2", "A"]),
        ("Setting", ["A/10", "D65/10"]),
        ("Observer", ["2°", "10°"]),
        ("Mode", ["SCI", "SCE"]),
        ("Geometry", ["di:8°", "de:8°"]),
        ("S/C", ["I", "E"]),
        ("Specular", ["Included", "Excluded"]),
        ("Fondo", ["blanco", "negro"]),
        ("Substrate", ["W", "K"]),
        ("Condition", ["over white", "over black"]),
    ] {
        assert_eq!(counts(&answers(&alternating(header, cells), &Hints::default())), [6, 6]);
    }
    let titled = "Illuminant D65\nL,a,b\n72,1,18\n70,2,20\nIlluminant A\nL,a,b\n74,6,21";
    assert_eq!(counts(&answers(titled, &Hints::default())), [2, 1]);
    let in_names = "id,L,a,b\nx SCI,72,1,18\nx SCE,68,1,20\ny SCI,70,2,20";
    assert_eq!(counts(&answers(in_names, &Hints::default())), [2, 1]);
}

#[test]
fn an_answer_keeps_the_rows_that_were_chosen_before() {
    let hints = Hints { rows: Some("id!=t0".into()), ..Hints::default() };
    assert_eq!(counts(&answers(&alternating("Mode", ["SCI", "SCE"]), &hints)), [5, 6]);
}

#[test]
fn look_alikes_are_no_question() {
    for (header, cells) in [
        ("Ethnic background", ["White", "Black"]),
        ("Race", ["white", "black"]),
        ("Coffee", ["black", "white"]),
        ("Status", ["Included", "Excluded"]),
        ("Light", ["on", "off"]),
        ("Illuminant", ["D65", "d 65"]),
        ("count", ["1", "1"]),
        ("weight", ["2", "40"]),
        ("weight", ["", ""]),
    ] {
        let dataset = plain(alternating(header, cells)).expect(header);
        assert_eq!((dataset.teeth.len(), codes(&dataset)), (12, vec![]), "{header}");
    }
}

#[test]
fn a_column_weighs_only_if_it_plainly_should() {
    for (header, cells) in
        [("Frequency", ["2", "0"]), ("count", ["3", "7"]), ("Weight", ["61.5", "84"])]
    {
        let answers = answers(&alternating(header, cells), &Hints::default());
        let weights = [0, 1].map(|answer| answers[answer].teeth[0].weight);
        assert_eq!(weights, [1.0, cells[0].parse().unwrap()]);
    }
}

#[test]
fn the_order_of_the_axes_is_asked_for_where_no_teeth_result() {
    for content in [
        "L,a,b\n72.4,18.9,-1.2\n70,20,0.5",
        "id,L,a,b\nx,18.9,-1.2,72.4\ny,20,0.5,70",
        "x 18.9 -1.2 72.4\ny 20 0.5 70",
    ] {
        assert_eq!(colors(&answers(content, &Hints::default())[0]), TWO, "{content}");
    }
    let polar = answers("70 20 90\n60 25 90", &Hints::default());
    assert_eq!(colors(&polar[0]), [[70.0, 0.0, 20.0], [60.0, 0.0, 25.0]]);
    assert_eq!(counts(&answers("42.1 44.2 31.4\n39.0 40.8 27.2", &Hints::default())), [2]);
    assert_eq!(warning("L,a,b\n50,24,15\n47,28,14\n55,21,13\n31,10,11\n62,14,16\n38,12,13"), "");
    assert!(warning("L,a,b\n45,-4,-46").contains("far from"));
}

#[test]
fn every_color_of_a_row_can_be_a_tooth_of_its_patient() {
    let all = |content: &str| {
        assert_eq!(plain(content).unwrap_err().advice.remedies[0].values[2], "all");
        let teeth = hinted(content, &[("triple", "all")]).unwrap().teeth;
        Vec::from_iter(teeth.into_iter().map(|it| format!("{}: {}", it.patient.unwrap(), it.id)))
    };
    let numbered =
        "name,L_11,a_11,b_11,L_21,a_21,b_21\nx,72,1,18,71,1,19\ny,,,,66,2,22\nz,0,0,0,69,2,20";
    assert_eq!(all(numbered), ["x: 11", "x: 21", "y: 21", "z: 21"]);
    assert_eq!(all("Neck,,,Body,,\nL,a,b,L,a,b\n68,3,24,72,1,18"), ["row 3: Neck", "row 3: Body"]);
    let lights = "L*(D65),a*(D65),b*(D65),L*(A),a*(A),b*(A)\n72,1,18,74,6,21";
    assert_eq!(counts(&answers(lights, &Hints::default())), [1, 1]);
    assert!(hinted(lights, &[("triple", "all")]).is_err());
}

#[test]
fn a_mean_is_read_without_its_scatter() {
    for pattern in ["@ ± 0.3", "@±0.3", "@ +/- 0.3", "@ (0,3)", "@(0.3)a", "@ (SD 0.3)"] {
        for separator in
            ["\t", ";", " "].into_iter().filter(|&it| it != " " || !pattern.contains(['/', 'S']))
        {
            let row = |cells: [&str; 3]| cells.map(|it| pattern.replace('@', it)).join(separator);
            let header = ["L*", "b*", "a*"].join(separator);
            let (x, y) = (row(["72,4", "18,9", "-1,2"]), row(["70", "20", "0,5"]));
            assert_two(&format!("{header}\n{x}\n{y}"));
        }
    }
}

#[test]
fn a_line_with_the_colors_headers_is_a_header() {
    assert_two("id,L*,a*,b*,1,2,3\nx,72.4,-1.2,18.9,0,0,0\n,L*,b*,a*,4,5,6\ny,70,20,0.5,0,0,0");
}

#[test]
fn xyz_is_relative_to_the_white_that_cgats_states() {
    let read = |statement: &str, xyz: &str| {
        let content = format!(
            "CGATS.17\n{statement}\nBEGIN_DATA_FORMAT\nXYZ_X XYZ_Y XYZ_Z\nEND_DATA_FORMAT\n\
             BEGIN_DATA\n{xyz}\nEND_DATA"
        );
        let dataset = hinted(content, &[("illuminant", "D65"), ("observer", "10")]).unwrap();
        assert!(dataset.teeth[0].color.chroma() < 0.1, "{statement}");
        dataset.reading.conditions.illuminant.unwrap()
    };
    assert_eq!(read("WHITE_POINT_XYZ \"0.9642 1.0 0.8249\"", "48.21 50 41.25"), "D50");
    assert_eq!(read("ILLUMINANT_WHITE_POINT_XYZ 109.85, 100, 35.58", "54.925 50 17.79"), "A");
    assert_eq!(read("REFERENCE_WHITE 90 100 70", "45 50 35"), "custom white");
    assert_eq!(read("MEDIA_WHITE_POINT 90 100 70", "47.405 50 53.66"), "D65");
}
