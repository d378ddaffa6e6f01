//! JSON, CGATS and CxF.

use super::*;

pub const CGATS: &str = "CGATS.17\nILLUMINANT \"D65\"\nNUMBER_OF_FIELDS 5\nBEGIN_DATA_FORMAT\nSAMPLE_NAME\t\tRGB_B\nLAB_L LAB_A LAB_B\n\
    END_DATA_FORMAT\nNUMBER_OF_SETS 2\nBEGIN_DATA\n\"upper 1\"\t\t150 72.4 -1.2 18.9\n# a remark\nx 150 70 0.5 20\nEND_DATA\n";

pub const CXF: &str = r#"<?xml version="1.0"?><c:CxF xmlns:c="urn:cxf"><c:Resources><c:ObjectCollection>
    <c:Object Name="A &amp; B"><c:ColorValues><c:ColorSRGB><c:R>1</c:R><c:G>2</c:G><c:B>3</c:B></c:ColorSRGB>
    <c:ColorCIELab ColorSpecification="S"><c:L>72.4</c:L><c:A>-1.2</c:A><c:B>18.9</c:B></c:ColorCIELab></c:ColorValues></c:Object>
    <c:Object Id="2"><c:ColorValues><c:ColorCIELab ColorSpecification="S"><c:L>70</c:L><c:A>0.5</c:A><c:B>20</c:B></c:ColorCIELab>
    </c:ColorValues></c:Object></c:ObjectCollection><c:ColorSpecificationCollection><c:ColorSpecification Id="S">
    <c:TristimulusSpec><c:Illuminant>D50</c:Illuminant></c:TristimulusSpec></c:ColorSpecification>
    </c:ColorSpecificationCollection></c:Resources></c:CxF>"#;

#[test]
fn json_as_people_write_it() {
    for content in [
        "\u{feff}[[72.4, -1.2, 18.9], [70, 0.5, 20]]",
        r#"[["x", 72.4, -1.2, 18.9], ["y", 70, 0.5, 20]]"#,
        r#"{"columns": ["b", "a", "L"], "index": [0, 1], "data": [[18.9, -1.2, 72.4], [20, 0.5, 70]]}"#,
        r#"{"L": {"0": 72.4, "1": 70}, "a": [-1.2, 0.5], "b": [18.9, 20]}"#,
        r#"[["b", "a", "L"], [18.9, -1.2, 72.4], [20, 0.5, 70]]"#,
        r#"{"tabs": 3, "teeth": [{"L*": "72,4", "a*": "−1.2", "b*": 1.89e1}, {"b": 20, "a": 0.5, "L": 70, "count": -1}]}"#,
        r#"{"export": {"readings": [{"lab": [72.4, -1.2, 18.9]}, {"color": {"l": 70, "a": 0.5, "b": 20}, "notes": [[{}]]}]}}"#,
        "{\"L\": 72.4, \"a\": -1.2, \"b\": 18.9}\n\n{\"L\": null, \"a\": null, \"b\": null}\n[70, 0.5, 20]\n",
    ] {
        assert_two(content);
    }
}

#[test]
fn a_data_frame_is_joined_by_its_keys_and_keeps_its_names() {
    for content in [
        r#"{"L": {"x": 72.4, "y": 70}, "a": {"y": 0.5, "x": -1.2}, "b": {"x": 18.9, "y": 20}}"#,
        r#"{"id": ["x", "y", "x", "y", "x", "y"], "axis": ["L", "L", "a", "a", "b", "b"],
            "value": [72.4, 70, -1.2, 0.5, 18.9, 20]}"#,
        r#"{"id": {"0": "x", "1": "x", "2": "x", "3": "y", "4": "y", "5": "y"},
            "axis": {"0": "L", "1": "a", "2": "b", "3": "L", "4": "a", "5": "b"},
            "value": {"0": 72.4, "1": -1.2, "2": 18.9, "3": 70, "4": 0.5, "5": 20}}"#,
        r#"{"columns": ["L", "a", "b"], "index": ["x", "y"], "data": [[72.4, -1.2, 18.9], [70, 0.5, 20]]}"#,
    ] {
        assert_eq!(ids(&assert_two(content)), ["x", "y"]);
    }
    assert_refused(
        r#"{"L": {"x": 72}, "a": {"y": 1}, "b": {"x": 18}}"#,
        "/a: this column has other keys",
    );
}

#[test]
fn a_second_list_of_colors_beside_data_is_a_question() {
    let beside = |other: &str| {
        format!(r#"{{"data": [[72.4, -1.2, 18.9], [70, 0.5, 20]], "more": [{other}]}}"#)
    };
    let rivals = beside(r#"{"L": 60, "a": 3, "b": 25}"#);
    assert_eq!(assert_refused(&rivals, "`sheet`").advice.remedies[0].values, ["data", "more"]);
    assert_eq!(colors(&hinted(&rivals, &[("sheet", "data")]).unwrap()), TWO);
    assert_two(&beside(r#"{"page": 2}"#));
}

#[test]
fn json_errors_have_a_pointer() {
    assert_refused(
        r#"{"teeth": [[70, 1, 18], {"L": "x", "a": 1, "b": 2}]}"#,
        "/teeth/1/L: L* must be a number",
    );
    assert_refused(r#"[{"L": 70, "a": null, "b": 18}]"#, "/0/a: this coordinate is missing");
    assert_refused(r#"[{"L": [70], "a": 1, "b": 18}]"#, "/0/L: L* must be a number");
    assert_refused(r#"[{"L": 70, "a": 1}]"#, "/0: a color needs");
    assert_refused(r#"[{"L": 70, "L": 71, "a": 1, "b": 18}]"#, "/0/L: this key is given twice");
    assert_refused(r#"[{"L": 70, "a": 1, "b": 18, "weight": -1}]"#, "/0/weight");
    assert_refused("[70, 1, 18]\n\n[70, 1, true]", "row 3");
    assert_refused(&"[".repeat(100_000), "cannot be parsed");
}

#[test]
fn cgats() {
    let dataset = assert_two(CGATS);
    assert_eq!(
        (&*dataset.teeth[0].id, dataset.reading.conditions.illuminant.as_deref()),
        ("upper 1", Some("D65"))
    );
    assert_refused(&CGATS.replace("END_DATA\n", ""), "cut off");
    assert_refused(
        &CGATS.replace("LAB_L LAB_A LAB_B", "XYZ_X XYZ_Y XYZ_Z").replace("RGB_B", "N"),
        "XYZ",
    );
    assert_refused(&CGATS.repeat(2), "`sheet`");
}

#[test]
fn cxf() {
    let dataset = assert_two(CXF);
    assert_eq!(
        (&*dataset.teeth[0].id, dataset.reading.conditions.illuminant.as_deref()),
        ("A & B", Some("D50"))
    );
    assert_refused(&CXF.replace("ColorCIELab", "Other"), "RGB");
    assert_refused(&CXF.replace("72.4", "7&#50;.4"), "must be a number");
    assert_refused(&CXF.replace("?>", "?><!DOCTYPE c [<!ENTITY a \"b\">]>"), "entities");
    assert_refused(&format!("<CxF>{}", "<a>".repeat(100_000)), "nested too deeply");
}

#[test]
fn json_keyed_by_name() {
    for content in [
        r#"{"A1": {"L": 72.4, "a": -1.2, "b": 18.9}, "L2": {"L": 70, "a": 0.5, "b": 20}}"#,
        r#"{"A1": {"L": [72.4], "a": [-1.2], "b": [18.9]}, "L2": {"L": [70], "a": [0.5], "b": [20]}}"#,
        r#"{"illuminant": "D65", "tabs": {"A1": [72.4, -1.2, 18.9], "L2": [70, 0.5, 20]}}"#,
    ] {
        assert_eq!(ids(&assert_two(content)), ["A1", "L2"]);
    }
    assert_refused(
        r#"{"A1": [70, 1, 9], "A2": [71, 1, 9], "A3": {"L": 700, "a": 1, "b": 9}}"#,
        "/A3/L: L* must be",
    );
}

#[test]
fn cgats_with_comments_and_after_a_spreadsheet() {
    let with = |end: &str, format: &str, first: &str, second: &str| {
        let lines = [
            "CGATS.17",
            "\"OBSERVER \"\"10\"\"\"",
            "BEGIN_DATA_FORMAT",
            format,
            "END_DATA_FORMAT",
            "BEGIN_DATA",
            first,
            second,
            "END_DATA",
        ];
        lines
            .map(|line| format!("{line}{}\n", if line.contains(['\t', ';']) { "" } else { end }))
            .concat()
    };
    let spaced = "SAMPLE_NAME LAB_L LAB_A LAB_B";
    for content in [
        with("", spaced, "\"A 1\" 72.4 -1.2 18.9 # it's \"first\"", "'#2' 70 0.5 20"),
        with("", spaced, "'A 1' 72.4 -1.2 18.9", "\"#2\" 70 0.5 20"),
        with("", spaced, "\"\"\"A 1\"\" 72.4 -1.2 18.9\"", "x 70 0.5 20"),
        with("\t\t\t", &spaced.replace(' ', "\t"), "A 1\t72.4\t-1.2\t18.9", "x\t70\t0.5\t20"),
        with(";;;", &spaced.replace(' ', ";"), "A 1;72,4;-1,2;18,9", "x;70;0,5;20"),
    ] {
        let dataset = assert_two(&content);
        assert_eq!(
            (ids(&dataset)[0], dataset.reading.conditions.observer.as_deref()),
            ("A 1", Some("10")),
            "{content}"
        );
    }
}

#[test]
fn a_reading_in_a_cgats_comment_is_accounted_for() {
    let content = CGATS.replace("# a remark", "#11 150 60 2 22");
    let dataset = assert_two(&content.replace("NUMBER_OF_SETS 2", ""));
    assert_eq!(
        (codes(&dataset), &dataset.reading.rows_left_out()[..]),
        (vec!["comment_rows"], &[11][..])
    );
    assert_eq!(codes(&assert_two(&content)), [""; 0], "the count shows that it is a comment");
}

#[test]
fn each_cgats_table_has_its_own_conditions() {
    let both = format!("{CGATS}{}", CGATS.replace("D65", "A"));
    let illuminant =
        |sheet| hinted(&both, &[("sheet", sheet)]).unwrap().reading.conditions.illuminant.unwrap();
    assert_eq!(["1", "2"].map(illuminant), ["D65", "A"]);
}

#[test]
fn cxf_with_named_colors_references_and_a_specification_each() {
    let color = |attributes: &str, [l, a, b]: [f64; 3]| {
        format!("<ColorCIELab {attributes}><L>{l}</L><A>{a}</A><B>{b}</B></ColorCIELab>")
    };
    let object = |kind: &str, colors: String| {
        format!(r#"<Object ObjectType="{kind}" Name="n">{colors}</Object>"#)
    };
    let named = TWO
        .map(|tooth| {
            object(
                "Trial",
                color(r#"Name="neck""#, [60.0, 3.0, 25.0]) + &color(r#"Name="body""#, tooth),
            )
        })
        .concat();
    let named = format!("<CxF>{named}</CxF>");
    assert_eq!(
        assert_refused(&named, "`triple`").advice.remedies[0].values,
        ["neck", "body", "all"]
    );
    assert_eq!(colors(&hinted(&named, &[("triple", "body")]).unwrap()), TWO);

    let own = |id: usize, kind: &str, tooth| {
        let specification = format!(
            r#"<ColorSpecification Id="s{id}"><Illuminant>D65</Illuminant></ColorSpecification>"#
        );
        object(kind, color(&format!(r#"ColorSpecification="s{id}""#), tooth)) + &specification
    };
    let dataset = assert_two(&format!(
        "<CxF>{}</CxF>",
        [own(1, "Standard", [75.0, 1.0, 16.0]), own(2, "Trial", TWO[0]), own(3, "Trial", TWO[1])]
            .concat()
    ));
    assert_eq!(
        (codes(&dataset), dataset.reading.conditions.to_string()),
        (vec!["reference_rows"], "illuminant D65".into())
    );
}
