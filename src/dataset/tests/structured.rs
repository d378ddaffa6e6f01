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
fn json_errors_have_a_pointer() {
    assert_refused(r#"{"teeth": [[70, 1, 18], {"L": "x", "a": 1, "b": 2}]}"#, "/teeth/1/L: L* must be a number");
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
    assert_eq!((&*dataset.teeth[0].id, dataset.reading.conditions.illuminant.as_deref()), ("upper 1", Some("D65")));
    assert_refused(&CGATS.replace("END_DATA\n", ""), "cut off");
    assert_refused(&CGATS.replace("LAB_L LAB_A LAB_B", "XYZ_X XYZ_Y XYZ_Z").replace("RGB_B", "N"), "XYZ");
    assert_refused(&CGATS.repeat(2), "`sheet`");
}

#[test]
fn cxf() {
    let dataset = assert_two(CXF);
    assert_eq!((&*dataset.teeth[0].id, dataset.reading.conditions.illuminant.as_deref()), ("A & B", Some("D50")));
    assert_refused(&CXF.replace("ColorCIELab", "Other"), "RGB");
    assert_refused(&CXF.replace("72.4", "7&#50;.4"), "must be a number");
    assert_refused(&CXF.replace("?>", "?><!DOCTYPE c [<!ENTITY a \"b\">]>"), "entities");
    assert_refused(&format!("<CxF>{}", "<a>".repeat(100_000)), "nested too deeply");
}
