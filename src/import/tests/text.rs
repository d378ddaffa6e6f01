//! Each kind of trouble in a text table.

use super::*;

#[test]
fn headers_as_instruments_and_people_spell_them() {
    for header in [
        "L,a,b",
        "l*,A*,b*",
        "L*(D65),a*(D65),b*(D65)",
        "L*(A),a*(A),b*(A)",
        "LAB_L,LAB_A,LAB_B",
        "colour.L,colour.a,colour.b",
        "CIE L,CIE a,CIE b",
        "CIEL*,CIEa*,CIEb*",
        "Lstar,astar,bstar",
        "L-Wert,a-Wert,b-Wert",
        "L1,a1,b1",
        "Lightness (L*),a* (green-red),b* (blue-yellow)",
        "#L,a,b",
        "Ｌ＊,ａ＊,ｂ＊",
        " L , a , b ",
    ] {
        assert_two(&format!("{header}\n72.4,-1.2,18.9\n70,0.5,20\n"));
    }
}

#[test]
fn neither_blue_nor_a_difference_is_taken_for_a_color() {
    assert_two("R,G,B,L,a,b\n200,180,150,72.4,-1.2,18.9\n1,2,3,70,0.5,20");
    assert_two("L,A,B,R,G,B\n72.4,-1.2,18.9,1,2,3\n70,0.5,20,1,2,3");
    assert_two("B,b,G,a,L,R\n150,18.9,180,-1.2,72.4,200\n3,20,2,0.5,70,1");
    assert_two("dL*,da*,db*,ΔL,Δa,Δb,L*,a*,b*\n1,1,1,2,2,2,72.4,-1.2,18.9\n1,1,1,2,2,2,70,0.5,20");
    assert_two("L,L SD,a,a SD,b,b SD\n72.4,1,-1.2,1,18.9,1\n70,1,0.5,1,20,1");
    assert_refused("L,a,R,G,B\n72,1,100,90,80", "RGB");
    assert_refused("id,Delta L,Delta a,Delta b\nx,1,2,3", "No L*, a*, b*");
}

#[test]
fn other_color_spaces_are_told_that_lab_is_needed() {
    for (content, space) in [
        ("R,G,B\n100,90,80", "RGB"),
        ("id;X;Y;Z\nt1;41,2;43,1;30", "XYZ"),
        ("400,410,420,430,440,450,460,470\n.1,.1,.1,.1,.1,.1,.1,.1", "spectra"),
        ("Hunter L,Hunter a,Hunter b\n70,1,18", "Hunter Lab"),
    ] {
        assert_eq!(assert_refused(content, space).code, Code::LabNeeded);
    }
}

#[test]
fn tables_without_a_header() {
    assert_eq!(assert_two("72.4 -1.2 18.9\n70 0.5 20").warnings[0].code, "no_header");
    assert_eq!(assert_two("My teeth\nx1;72,4;-1,2;18,9\nx2;70;0,5;20").teeth[1].id, "x2");
    assert_two("1,72.4,-1.2,18.9\n2,70,0.5,20");
    assert_two("11,72.4,-1.2,18.9\n21,70,0.5,20");
    assert_refused("T1,7O.1,1.2,18.3\nT2,71,2,17", "row 1");
    assert_two("72,4 -1,2 18,9\n70 0,5 20");
    let wide = "11,34,72.4,-1.2,18.9\n21,58,70,0.5,20";
    assert_refused(wide, "l_column");
    assert_eq!(
        colors(&hinted(wide, &[("l_column", "3"), ("a_column", "4"), ("b_column", "5")]).unwrap()),
        TWO
    );
}

#[test]
fn titles_comments_units_and_repeated_headers() {
    assert_two(
        "sep=|\nValues of L*, a*, b*\n\n# note\nid|L|a|b\n|[-]|[-]|[-]\nx|72.4|-1.2|18.9\n|||\nid|L|a|b\ny|70|0.5|20\nEnd of export",
    );
    assert_two("Values of L*, a*, b*\nid,L,a,b\n#11,72.4,-1.2,18.9\n#21,70,0.5,20");
    assert_two("\"L\" \"a\" \"b\"\n\"1\" 72.4 -1.2 18.9\n\"2\" 70 0.5 20");
    assert_two("# id L a b\nx 72.4 -1.2 18.9\n\"y z\" 70 0.5 20");
    assert_two(
        "Name      CIE L   CIE a   CIE b\nupper 1   72.4    -1.2    18.9\nupper 2   70      0.5     20",
    );
}

#[test]
fn every_row_left_out_is_named() {
    let rows = "id,L,a,b\nx,72.4,-1.2,18.9\n\ngap,-,*,NA\n# y,1,2,3\nMax,70,0.5,20\nhalf,70,,\nMean,71.2,-0.35,19.45\nSD,1.7,1.2,0.8\nMax,72.4,0.5,20\nn,200,200,200";
    let dataset = assert_two(rows);
    assert_eq!(dataset.reading.rows_left_out(), [4, 5, 7, 8, 9, 10, 11]);
    assert!(
        dataset
            .warnings
            .iter()
            .any(|warning| warning.message.ends_with("add 8–11 to `keep_rows`."))
    );
    assert_eq!(
        assert_two("id,L,a,b\nx,72.4,-1.2,18.9\ny,70,0.5,20\n,71.2,-0.35,19.45\n,1.7,1.2,0.8")
            .reading
            .rows_left_out(),
        [4, 5]
    );
}

#[test]
fn summaries_are_known_by_their_numbers_too() {
    let (x, y, mean) = ("72.4,-1.2,18.9", "70,0.5,20", "71.2,-0.35,19.45");
    assert_two(&format!("patient,L,a,b\nP1,{x}\nP1,{y}\nP1 Average,{mean}\nGrand Average,{mean}"));
    assert_two(&format!("id,repeat,L,a,b\nT1,1,{x}\nT1,2,{y}\nT1,Mean,{mean}\nT1,SD,1.7,1.2,0.8"));
    assert_two(&format!("patient,note,L,a,b\nSD,mean of 3,{x}\nMax,mean of 3,{y}"));
    let unknown_label =
        format!("id,L,a,b\n{}Keskiarvo,{mean}", format!("x,{x}\ny,{y}\n").repeat(3));
    assert_eq!(plain(unknown_label).unwrap().teeth.len(), 7);
    assert_eq!(plain(format!("L,a,b\n{}", format!("{x}\n").repeat(9))).unwrap().teeth.len(), 9);
}

#[test]
fn doubtful_columns_get_a_warning() {
    for (content, code) in [
        ("patient,L,a,b\nP1,70,1,18\n,71,1,18", "labels_missing"),
        ("weight,L,a,b\n2,70,1,18\n0,71,1,18", "doubtful_weights"),
    ] {
        assert_eq!(plain(content).unwrap().warnings[0].code, code);
    }
}

#[test]
fn what_cannot_be_read_is_refused_with_its_place() {
    let fault =
        assert_refused("title\n\nid,L*,a*,b*\nx,72,1,18\n\ny,7O.4,1,18", "must be a number");
    assert_eq!((fault.place.row, fault.place.column.as_deref()), (Some(6), Some("L*")));
    assert_refused("L,a,b\n72,1,18\n720,1,18", "row 3");
    assert_refused("L,a,b\n72,inf,18", "must be a number");
    assert_refused("id,L,a,b,group\nx,72,4,1,18,young", "6 cells for 5 columns");
    assert_refused("id age L a b\nx 30 72 1 18\ny 72 1 18", "row 3");
    assert_refused("id,L,a,b\nx,72,1,18\n\"y,70,1,18\nz,70,1,18\nw,70,1,18", "quotation mark");

    assert_refused("L,a,b\n", "no teeth");
}

#[test]
fn two_triples_need_a_choice_unless_they_are_the_same() {
    let thirds = "cervical L*,cervical a*,cervical b*,middle L*,middle a*,middle b*\n60,3,25,72.4,-1.2,18.9\n60,3,25,70,0.5,20";
    let merged =
        ",Cervical,,,Middle,,\nid,L,a,b,L,a,b\nx,60,3,25,72.4,-1.2,18.9\ny,60,3,25,70,0.5,20";
    for content in [thirds, merged] {
        assert_eq!(assert_refused(content, "`triple`").advice.remedies[0].values.len(), 3);
        for choice in ["middle", "2"] {
            assert_eq!(colors(&hinted(content, &[("triple", choice)]).unwrap()), TWO);
        }
    }
    assert_two("L,a,b,L,a,b\n72.4,-1.2,18.9,72.4,-1.2,18.9\n70,0.5,20,70,0.5,20");
    assert_two("L,C,h,L,a,b\n72.4,18.9,93.6,72.4,-1.2,18.9\n70,20,88.6,70,0.5,20");
    assert_refused("L,C,h,Target L,Target a,Target b\n70,18,86,75,1,12", "`triple`");
    for differences in ["L*,C*,h,?L*,?a*,?b*", "Tooth,,,Difference,,\nL,C,h,L,a,b"] {
        assert_eq!(
            colors(&plain(format!("{differences}\n70,20,90,2,1,1")).unwrap()),
            [[70.0, 0.0, 20.0]]
        );
    }
}

#[test]
fn lightness_chroma_and_hue() {
    assert_eq!(
        colors(&plain("L*;C*ab;h°\n70;20;90°\n60;10;180").unwrap()),
        [[70.0, 0.0, 20.0], [60.0, -10.0, 0.0]]
    );
}

#[test]
fn roles_and_conditions_are_found_or_named() {
    let content = "Illuminant: D65\nObserver 10°\nPatient ID;Name;Age group;Weight;Weight (kg);L;a;b\np7;x;young;1.234;80;72,4;-1,2;18,9\np7;y;;0,5;80;70;0,5;20";
    let Dataset { teeth, reading, .. } = hinted(content, &[("weight_column", "Weight")]).unwrap();
    assert_eq!(
        (&*teeth[0].id, teeth[0].group.as_deref(), teeth[0].patient.as_deref()),
        ("x", Some("young"), Some("p7"))
    );
    assert_eq!((teeth[0].weight, teeth[1].weight), (1234.0, 0.5));
    assert_eq!(
        (reading.conditions.illuminant.as_deref(), reading.conditions.observer.as_deref()),
        (Some("D65"), Some("10"))
    );
    let renamed =
        hinted(content, &[("weight_column", "none"), ("id_column", "patient id")]).unwrap();
    assert_eq!((&*renamed.teeth[0].id, renamed.teeth[0].weight), ("p7", 1.0));
    assert_refused("L;a;b;weight\n70;1;18;1,234", "decimals or thousands");
}

#[test]
fn look_alike_characters_and_stray_bytes() {
    let teeth =
        assert_two("group,L,a,b\nold men\0,７２．４,－１．２,18.9\nold\u{a0}men,70,0.5,20").teeth;
    assert_eq!(teeth[0].group, teeth[1].group);
    let damaged = ["id,L,a,b\nÄöü,70,1,18\n".as_bytes(), b"\xff,70,1,18"].concat();
    assert_eq!(codes(&plain(&damaged).unwrap()), ["encoding_guessed"]);
    let fault = hinted(damaged, &[("encoding", "utf-8")]).unwrap_err();
    assert!(fault.detail.contains("Line 3 is not valid UTF-8"));
}
