//! Where the color is, and what becomes of everything else.

use super::*;

const X: &str = "72.4,-1.2,18.9";
const Y: &str = "70,0.5,20";

fn taken_for<'a>(dataset: &'a Dataset, column: &str) -> &'a str {
    &dataset.reading.column_fates.iter().find(|usage| usage.name == column).unwrap().taken_for
}

#[test]
fn headers_may_say_anything_else() {
    for header in [
        "BodyL,Bodya,Bodyb",
        "Lmean,amean,bmean",
        "lightness,redness,yellowness",
        "C-10deg-L,C-10deg-a,C-10deg-b",
        "B1 L,B1 a,B1 b",
        "L_d0,a_d0,b_d0",
        "SD L*,SD a*,SD b*",
    ] {
        assert_two(&format!("{header}\n{X}\n{Y}"));
    }
    let graded = assert_two(&format!(
        "L* (light),a* (red-green),b* (yellow-blue),Chroma,Hue\n{X},2,3\n{Y},1,1"
    ));
    assert_eq!(taken_for(&graded, "Hue"), "nothing that a design needs");
}

#[test]
fn two_possible_colors_are_a_question_whose_every_answer_works() {
    for (header, choices) in [
        ("L_d0,a_d0,b_d0,L_end,a_end,b_end", ["d0", "end"]),
        ("D2 L*,D2 a*,D2 b*,A1 L*,A1 a*,A1 b*", ["D2", "A1"]),
        ("L_A,a_A,b_A,L_B,a_B,b_B", ["A", "B"]),
        ("L...1,a...2,b...3,L...4,a...5,b...6", ["L...1 a...2 b...3", "L...4 a...5 b...6"]),
        ("L,a,b,hell,rot,gelb", ["L a b", "hell rot gelb"]),
    ] {
        let content = format!("{header}\n{X},75.5,0.1,17.2\n{Y},73.1,0.2,19.3");
        assert_eq!(assert_refused(&content, "`triple`").advice.remedies[0].values[..2], choices);
        assert_eq!(colors(&hinted(&content, &[("triple", choices[0])]).unwrap()), TWO);
        assert_eq!(
            colors(&hinted(&content, &[("triple", choices[1])]).unwrap())[1],
            [73.1, 0.2, 19.3]
        );
    }
}

#[test]
fn a_coordinate_that_stands_twice_is_a_question_if_its_values_differ() {
    for (header, choices, second) in [
        ("L,a,b,L", ["L a b", "L (4) a b"], [31.5, 0.5, 20.0]),
        ("L*,a*,b*,b*", ["L* a* b*", "L* a* b* (4)"], [70.0, 0.5, 31.5]),
    ] {
        let content = format!("{header}\n{X},30.5\n{Y},31.5");
        assert_eq!(assert_refused(&content, "`triple`").advice.remedies[0].values, choices);
        assert_eq!(colors(&hinted(&content, &[("triple", choices[0])]).unwrap()), TWO);
        assert_eq!(colors(&hinted(&content, &[("triple", choices[1])]).unwrap())[1], second);
    }
    for header in ["L,a,b,L*", "L,a,b,L.1"] {
        assert_refused(&format!("{header}\n{X},66.5\n{Y},63.8"), "`triple`");
        assert_two(&format!("{header}\n{X},1\n{Y},0"));
    }
    assert!(hinted(format!("L,a,b,b\n{X},30\n{Y},31"), &[("l_column", "L")]).is_err());
    assert_two(&format!("L,a,b,L\n{X},72.4\n{Y},70"));
    assert_two(&format!("L,a,b,b\n{X},buccal\n{Y},buccal"));
    assert_two(&format!("l,a,b,r,g,b\n{X},190,175,140\n{Y},185,170,135"));
}

#[test]
fn replicates_under_merged_headers_are_a_question() {
    for second_row in ["", ",1,2,1,2,1,2\n"] {
        let content =
            format!(",L*,,a*,,b*,\n{second_row}x,73,72.4,-1,-1.2,19,18.9\ny,71,70,1,0.5,21,20");
        assert_eq!(assert_refused(&content, "`triple`").advice.remedies[0].values.len(), 3);
        assert_eq!(colors(&hinted(&content, &[("triple", "2")]).unwrap()), TWO);
    }
}

#[test]
fn the_values_tell_other_scales_from_cielab() {
    for (others, first, second, what) in [
        ("L,a,b", "66.53,-1.1,15.2", "63.84,0.4,15.6", "Hunter Lab"),
        ("Lx,ax,bx", "80.47,1.1,11.2", "78.58,2.3,11.6", "DIN99"),
        ("L99,a99,b99", "60,1,9", "61,2,8", "DIN99"),
        ("L Abw,a Abw,b Abw", "-1.6,0.2,1.9", "4,1,1", "color differences or deviations"),
        ("L,C,h", "72.4,30,50", "70,30,50", "the same color again"),
    ] {
        let dataset = assert_two(&format!("{others},L*,a*,b*\n{first},{X}\n{second},{Y}"));
        assert_eq!(taken_for(&dataset, others.split(',').next_back().unwrap()), what);
    }
    assert_refused("L,a,b,Y\n66.53,-1.1,15.2,44.26\n63.84,0.4,15.6,40.75", "Hunter Lab");
    let titled = format!("Scale: Hunter\nL,a,b\n{X}\n{Y}");
    assert_refused(&titled, "Hunter Lab");
    assert_eq!(
        colors(
            &hinted(titled, &[("l_column", "L"), ("a_column", "a"), ("b_column", "b")]).unwrap()
        ),
        TWO
    );
    assert_refused(&format!("Farbraum: DIN99\nL,a,b\n{X}"), "DIN99");
    assert_refused(&format!("L,a,b,Scale\n{X},Hunter\n{Y},Hunter"), "Hunter Lab");
    assert_two(&format!("L,a,b,Patient\n{X},Hunter\n{Y},Hunter"));
    let [hunter, smith] =
        [format!("{X},Hunter\n"), format!("{Y},Smith\n")].map(|row| row.repeat(12));
    assert_eq!(plain(format!("L,a,b,Nom\n{hunter}{smith}")).unwrap().teeth.len(), 24);
    assert_two(&format!("Hunter,,,CIE,,\nL,a,b,L,a,b\n66.53,-1.1,15.2,{X}\n63.84,0.4,15.6,{Y}"));
    let stated = format!(r#"{{"space": "Hunter Lab", "data": [[{X}], [{Y}]]}}"#);
    assert_refused(&stated, "`axes`");
    assert_eq!(colors(&hinted(stated, &[("axes", "Lab")]).unwrap()), TWO);
    assert_two(&format!("HunterLab UltraScan\nL*,a*,b*\n{X}\n{Y}"));
}

#[test]
fn hues_that_may_be_radians_are_a_question() {
    let content = "L,C,h\n70,20,1.5707963267949\n60,10,1.5707963267949";
    assert_refused(content, "`hue_unit`");
    assert_eq!(
        colors(&hinted(content, &[("hue_unit", "radians")]).unwrap()),
        [[70.0, 0.0, 20.0], [60.0, 0.0, 10.0]]
    );
}

#[test]
fn long_and_transposed_tables() {
    for content in [
        "id,axis,value\nx,L,72.4\n,a,-1.2\n,b,18.9\ny,L,70\n,a,0.5\n,b,20",
        "id,age,axis,value\nx,61.5,L,72.4\nx,61.5,a,-1.2\nx,61.5,b,18.9\ny,30.5,L,70\ny,30.5,a,0.5\ny,30.5,b,20",
        "Sample,x\nPatient,1\nL*,72.4\na*,-1.2\nb*,18.9\nSample,y\nPatient,2\nL*,70\na*,0.5\nb*,20",
        "Lab,north\nSample,x\nDay,Monday\nL,72.4\na,-1.2\nb,18.9\nLab,north\nSample,y\nDay,Monday\nL,70\na,0.5\nb,20",
        "n,id,axis,value\n1,x,L*,72.4\n2,x,a*,-1.2\n3,x,b*,18.9\n4,x,dE,3\n5,y,b*,20\n6,y,a*,0.5\n7,y,L*,70",
        "id;variable;value\nx;L;72,4\ny;L;70\nx;a;-1,2\ny;a;0,5\nx;b;18,9\ny;b;20",
        "x,y,Tooth\n72.4,70,L*\n-1.2,0.5,a*\n18.9,20,b*",
        "No,x,Tooth,y\n1,72.4,L*,70\n2,-1.2,a*,0.5\n3,18.9,b*,20",
        "Colors\nTooth,x,y\nL*,72.4,70\na*,-1.2,0.5\nb*,18.9,20",
        "Measured in the lab in 2026\n  x y\nL 72.4 70\na -1.2 0.5\nb 18.9 20",
        "x\ty\nL\t72.4\t70\na\t-1.2\t0.5\nb\t18.9\t20",
        "Nom,x,y\nL*,72.4,70,\na*,-1.2,0.5,\nb*,18.9,20,",
    ] {
        assert_eq!(ids(&assert_two(content)), ["x", "y"], "{content}");
    }
    assert_refused(
        "id,axis,v\nx,L,72\nx,a,1\nx,b,18\nx,L,73\nx,b,19\nx,L,74\nx,a,2\nx,b,20",
        "not clear which go together",
    );
    assert_refused("id,axis,v\nx,L,72\nx,a,1\nx,b,18\ny,L,73\ny,a,l\ny,b,19", "row 6");
    assert_eq!(
        ids(&plain("Farbe,A1,A2\nL,72,70,66\na,1,2,3\nb,18,20,23").unwrap()),
        ["A1", "A2", "3"]
    );
    assert_refused(
        "id x y z\nL 72 70 66\na 1 3\nb 18 20 23",
        "row 3: there are 3 cells for 4 columns",
    );
    assert_eq!(
        plain("L,72,1,18\nA,70,2,19\nB,71,3,20").unwrap().teeth[2].color.axes(),
        [71.0, 3.0, 20.0]
    );
}

#[test]
fn a_long_tables_numbered_columns_are_offered_by_their_headers() {
    let content =
        "id,axis,0,14\nx,L,60,72.4\nx,a,3,-1.2\nx,b,25,18.9\ny,L,61,70\ny,a,3,0.5\ny,b,24,20";
    assert_eq!(
        assert_refused(content, "`triple`").advice.remedies[0].values,
        ["L 0 a 0 b 0", "L 14 a 14 b 14", "all"]
    );
    assert_eq!(colors(&hinted(content, &[("triple", "L 14 a 14 b 14")]).unwrap()), TWO);
}

#[test]
fn a_block_without_its_name_does_not_get_the_next_ones() {
    let blocks = |second: &str| {
        format!(
            "Sample,x\nL,72.4\na,-1.2\nb,18.9\n{second}L,70\na,0.5\nb,20\nSample,z\nL,66\na,3\nb,23"
        )
    };
    let unnamed = plain(blocks("")).unwrap();
    assert_eq!((ids(&unnamed), &colors(&unnamed)[..2]), (vec!["1", "2", "3"], &TWO[..]));
    assert!(unnamed.warnings[0].message.contains(r#"not read: "Sample""#));
    assert_eq!(ids(&plain(blocks("Sample,\n")).unwrap()), ["x", "2", "z"], "the advice works");
}

#[test]
fn transposed_tables_below_each_other_are_read_whole() {
    let (upper, lower) = ("L*,72.4,68\na*,1.2,2\nb*,18.9,21", "L*,75,64.9\na*,0.4,3\nb*,15,24");
    for content in [
        format!("Zahn,11,12\n{upper}\n\nZahn,41,42\n{lower}"),
        format!("Upper\nZahn,11,12\nPatient,P,P\n{upper}\nLower\nZahn,41,42\nPatient,Q,Q\n{lower}"),
    ] {
        let dataset = plain(&content).unwrap();
        assert_eq!(
            (ids(&dataset), colors(&dataset)[3]),
            (vec!["11", "12", "41", "42"], [64.9, 3.0, 24.0])
        );
    }
    let wrapped =
        plain("  o p q r\nL 74 72 70 68\na 0 1 2 3\nb 16 18 20 22\n  s t u\nL 66 64 61\na 3 4 6\nb 23 25 24").unwrap();
    assert_eq!(
        (ids(&wrapped), colors(&wrapped)[4]),
        (vec!["o", "p", "q", "r", "s", "t", "u"], [66.0, 3.0, 23.0])
    );
    let unheaded = plain(format!("Upper\n,p,q\n{upper}\nLower\n,r,s\n{lower}")).unwrap();
    assert_eq!(ids(&unheaded), ["p", "q", "r", "s"]);
}

#[test]
fn a_transposed_table_of_two_sites_is_a_question_of_the_site() {
    let labelled = "Site,Axis,x,y,z\nneck,L*,68,66,63\nneck,a*,2,3,4\nneck,b*,22,24,25\n\
                    body,L*,72.4,70,66\nbody,a*,-1.2,0.5,3\nbody,b*,18.9,20,23";
    let labelled_once = ["neck,a", "neck,b", "body,a", "body,b"]
        .iter()
        .fold(labelled.replace("Site,Axis", ","), |content, label| {
            content.replace(label, &label[4..])
        });
    for content in [labelled, &labelled_once] {
        assert_eq!(
            assert_refused(content, "`triple`").advice.remedies[0].values,
            ["neck", "body", "all"]
        );
        let dataset = hinted(content, &[("triple", "body")]).unwrap();
        assert_eq!((ids(&dataset), &colors(&dataset)[..2]), (vec!["x", "y", "z"], &TWO[..]));
    }
}

#[test]
fn names_that_look_like_axes_do_not_turn_the_table() {
    for content in [
        "Name,A1,B1,2L1.5\nL*,72.4,70,75\na*,-1.2,0.5,1\nb*,18.9,20,15",
        r#"{"A1": [72.4, -1.2, 18.9], "B1": [70, 0.5, 20], "2L1.5": [75, 1, 15]}"#,
        r#"{"name": ["A1", "B1", "2L1.5"], "L": [72.4, 70, 75], "a": [-1.2, 0.5, 1], "b": [18.9, 20, 15]}"#,
    ] {
        let dataset = plain(content).unwrap();
        assert_eq!(
            (ids(&dataset), &colors(&dataset)[..2]),
            (vec!["A1", "B1", "2L1.5"], &TWO[..]),
            "{content}"
        );
    }
    assert_eq!(
        colors(
            &hinted("id,L,a,b\nL,72,1,18\nA,20,2,19\nB,71,3,20", &[("keep_rows", "3")]).unwrap()
        )[1],
        [20.0, 2.0, 19.0]
    );
}

#[test]
fn row_names_without_a_header_cell() {
    assert_eq!(ids(&assert_two(&format!("L,a,b\nA1,{X}\nB2,{Y}"))), ["A1", "B2"]);
    assert_eq!(ids(&assert_two(&format!("L,a,b\n7,{X}\n12,{Y}"))), ["1", "2"]);
    assert_refused("L,a,b\n72,4,1,18\n70,2,1,19", "4 cells for 3 columns");
}

#[test]
fn stacked_tables_are_one_unless_they_differ() {
    let alike = format!("Jaw,Color,,\nupper,L,a,b\nx,{X}\n\nJaw,Color,,\nlower,b,a,L\ny,20,0.5,70");
    assert_eq!(codes(&assert_two(&alike)), ["stacked_tables"]);
    let days = format!("L day0,a day0,b day0\n60,1,20\nL day7,a day7,b day7\n{X}\n{Y}");
    assert_eq!(
        assert_refused(&days, "`rows`").advice.remedies[0].values,
        ["table=1", "table=2", "table=1|2"]
    );
    assert_eq!(colors(&hinted(&days, &[("rows", "table=2")]).unwrap()), TWO);
    for other in ["dL,da,db\n1,1,1", "X,Y,Z\n42.1,44.2,31.4"] {
        assert_eq!(codes(&assert_two(&format!("L,a,b\n{X}\n{Y}\n{other}"))), ["other_table_rows"]);
    }
}

#[test]
fn tables_side_by_side_keep_their_own_names() {
    for content in [
        format!("Men,,,,,Women\nid,L,a,b,,id,L,a,b\nm,60,3,25,,x,{X}\nn,61,3,25,,y,{Y}"),
        format!("Men,,,,Women\nL,a,b,id,L,a,b,id\n60,3,25,m,{X},x\n61,3,25,n,{Y},y"),
    ] {
        assert_eq!(
            assert_refused(&content, "`triple`").advice.remedies[0].values,
            ["Men", "Women", "all"]
        );
        let [men, women] =
            ["Men", "Women"].map(|triple| hinted(&content, &[("triple", triple)]).unwrap());
        assert_eq!(
            (ids(&men), ids(&women), colors(&women)),
            (vec!["m", "n"], vec!["x", "y"], TWO.into())
        );
    }
}

#[test]
fn a_header_that_stands_twice_in_one_table_means_its_first_column() {
    assert_eq!(
        ids(&assert_two(&format!("Name,Device,Name,L,a,b\nx,D1,lab,{X}\ny,D1,lab,{Y}"))),
        ["x", "y"]
    );
}

#[test]
fn rows_are_chosen_by_their_values() {
    let content = format!(
        "site,tooth,L,a,b\nMiddle,11,{X}\ncervical,11,60,3,25\nmiddle,21,{Y}\nmiddle,13,61,3,25"
    );
    for rows in ["site=middle;tooth=11|21", "site != cervical; tooth!=13"] {
        let dataset = hinted(&content, &[("rows", rows)]).unwrap();
        assert_eq!((colors(&dataset), dataset.reading.left_out[0].count), (TWO.into(), 2));
    }
    assert!(
        hinted(&content, &[("rows", "place=middle")])
            .unwrap_err()
            .detail
            .contains("the columns are \"site\"")
    );
    assert!(
        hinted(&content, &[("rows", "site=edge")])
            .unwrap_err()
            .detail
            .contains("`rows` does not choose")
    );
}

#[test]
fn names_are_kept_under_any_header() {
    assert_eq!(
        ids(&assert_two(&format!("Datum,Teinte,L,a,b\n1.2.2026,A1,{X}\n2.2.2026,B1,{Y}"))),
        ["A1", "B1"]
    );
    for (content, names) in [
        (format!("Farbe,L,a,b\n110,{X}\n120,{Y}"), ["110", "120"]),
        (format!("Pos,L,a,b,Chromascop\n1,{X},110\n2,{Y},120"), ["110", "120"]),
        (format!("Name,Farbe,L,a,b\nVITA,A1,{X}\nVITA,B1,{Y}"), ["A1", "B1"]),
        (format!("id,Kleur,L,a,b\n1,A1,{X}\n2,B1,{Y}"), ["A1", "B1"]),
        (format!("index,Kleur,L,a,b\n0,A1,{X}\n1,B1,{Y}"), ["A1", "B1"]),
        (
            r#"[{"Farbe": "A1", "L": 70, "a": 1, "b": 9}, {"Farbe": "B1", "L": 71, "a": 1, "b": 9}]"#.into(),
            ["A1", "B1"],
        ),
    ] {
        assert_eq!(ids(&read(content.as_bytes(), &of_tabs(Subject::Guide)).unwrap()), names);
    }
}

#[test]
fn a_refusal_names_the_true_cause() {
    let counts = "id,p,q,r,s,t,u,v,w\nx,400,410,420,430,440,450,460,470";
    assert!(!assert_refused(counts, "No L*, a*, b*").detail.contains("spectra"));
    assert_refused(
        &format!("Mode: reflectance\nid,明度,赤み,黄み\nx,{X}\ny,{Y}"),
        r#""明度", "赤み", "黄み" could be them"#,
    );
    assert_refused("dL,da,db\n1,2,3", "only differences");
}

#[test]
fn an_encoding_is_named_or_said_to_be_guessed() {
    let bytes = encoding_rs::GBK.encode("id,L,a,b\n上颌,70,1,18").0;
    assert_eq!(codes(&plain(&bytes).unwrap()), ["encoding_guessed"]);
    let named = hinted(&bytes, &[("encoding", "gbk")]).unwrap();
    assert_eq!((ids(&named), codes(&named)), (vec!["上颌"], vec![]));

    assert!(hinted(&bytes, &[("encoding", "chinese!")]).unwrap_err().detail.contains("`encoding`"));
}

#[test]
fn more_layouts_that_labs_have() {
    assert_two(&format!("明度L*,a*,b*\n{X}\n{Y}"));
    assert_two(&format!("id,L,a,b\nx,{X}\nz,71,#NULL!,19\ny,{Y}"));
    assert_two(&format!("L*,а*,b*\n{X}\n{Y}"));
    assert_two(
        "id,coord,mean,sd\nx,L,72.4,0.3\nx,a,-1.2,0.1\nx,b,18.9,0.3\ny,L,70,0.1\ny,a,0.5,0.3\ny,b,20,0.2",
    );
    let stacked =
        plain("Upper,p,q,r\nL,70,71,72\na,1,1,1\nb,18,19,20\nLower,s,t,u\nL,60,61,62\na,2,2,2\nb,21,22,23").unwrap();
    assert_eq!(
        (ids(&stacked), colors(&stacked)[5]),
        (vec!["p", "q", "r", "s", "t", "u"], [62.0, 2.0, 23.0])
    );
    assert_eq!(
        plain(format!("tooth,site,L,a,b\n11,mesial,{X}\n,median,{Y}\n,distal,60,3,25"))
            .unwrap()
            .teeth
            .len(),
        3
    );
    let lists = r#"{"upper": [{"L": 70, "a": 1, "b": 9}, {"L": 71, "a": 1, "b": 9}], "lower": [{"L": 60, "a": 1, "b": 9}]}"#;
    assert_eq!(assert_refused(lists, "`sheet`").advice.remedies[0].values, ["upper", "lower"]);
}
