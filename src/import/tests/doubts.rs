//! What is read, and still gets a word.

use super::*;
use crate::fault::Remedy;
use crate::import::doubts::strays;
use crate::synthetic::Population;

#[test]
fn a_target_is_left_out_where_the_differences_show_it_and_doubted_elsewhere() {
    let content =
        "id,L,a,b,dL,da,db\nZiel,74,1,17,,,\nx,72.4,-1.2,18.9,-1.6,-2.2,1.9\ny,70,0.5,20,-4,-0.5,3";
    assert_eq!(codes(&assert_two(content)), ["reference_rows"]);
    assert_eq!(
        codes(&assert_two(&content.replace("Ziel,74,1,17,,,", "Standard 1,74,1,17,0,0,0"))),
        ["reference_rows"]
    );
    let baseline = plain(content.replace(",,,", ",0,0,0")).unwrap();
    assert_eq!((baseline.teeth.len(), codes(&baseline)), (3, vec![]), "it may be a tooth");
    let last = "id,L,a,b,dE*ab\nx,72.4,-1.2,18.9,3.3\ny,70,0.5,20,5.0\nZiel,74,1,17,---";
    assert_eq!(codes(&assert_two(last)), ["reference_rows"]);
    assert_eq!(plain(last.replace("5.0", "2.0")).unwrap().teeth.len(), 3);
    assert!(
        warning("id,L,a,b\nW,96.5,-0.2,1.1\nx,70,1,18\ny,71,1,18").contains("calibration tile")
    );
    assert!(
        warning("id,L,a,b\nWhite tile,95,0,2\nx,70,1,18")
            .contains("named like an instrument's target")
    );
}

#[test]
fn summaries_are_known_by_their_numbers_in_any_language() {
    let teeth = "id,L,a,b\nx,76,0,15\ny,70,1,21\nz,64,5,24";
    for summaries in ["Мин,64,0,15\nМакс,76,5,24", "Media,70,2,20\nw,71,1,18"] {
        let dataset = plain(format!("{teeth}\n{summaries}")).unwrap();
        assert!(
            ids(&dataset).iter().all(|id| id.len() == 1) && codes(&dataset) == ["summary_rows"],
            "{summaries}"
        );
    }
}

#[test]
fn a_statistics_programs_means_are_read_without_their_counts_and_deviations() {
    let rest = |id: &str| format!("{id},N,30,30,30\n{id},Std. Deviation,1.2,0.3,0.9");
    let content = format!(
        "Shade,,L,a,b\nA1,Mean,72.4,-1.2,18.9\n{}\nA2,Mean,70,0.5,20\n{}",
        rest("A1"),
        rest("A2")
    );
    assert_eq!(codes(&assert_two(&content)), ["summary_rows"]);
}

#[test]
fn a_mean_that_no_word_or_place_gives_away_is_doubted() {
    let teeth = [
        [76.0, 0.0, 15.0],
        [70.5, 1.0, 21.0],
        [64.0, 5.0, 24.0],
        [72.0, 1.5, 17.0],
        [68.0, 2.5, 23.0],
    ];
    let rows: String =
        teeth.iter().zip('a'..).map(|([l, a, b], id)| format!("\n{id},{l},{a},{b}")).collect();
    let headed = format!("id,L,a,b\nKeskiarvo,70.1,2,20{rows}");
    assert!(warning(&headed).contains("mean of other rows"));
    assert_eq!(codes(&hinted(&headed, &[("rows", "id!=Keskiarvo")]).unwrap()), [""; 0]);
    assert_eq!(warning(&headed.replace("70.1", "70.3")), "");
    let members: String =
        teeth.iter().zip(11..).map(|(color, id)| format!(r#""{id}": {color:?}, "#)).collect();
    assert!(
        warning(&format!(r#"{{{members}"mean": [70.1, 2, 20]}}"#))
            .contains(r#"index 5 "mean, 70.1"#)
    );
    let women: String = teeth
        .iter()
        .map(|[l, a, b]| format!("\nx,f,{l},{a},{b}\ny,f,{},{a},{b}", l + 1.0))
        .collect();
    assert!(
        warning(&format!("id,sex,L,a,b\nz,m,60,4,25{women}\nWomen,,70.6,2,20"))
            .contains(r#"row 13 "Women, "#)
    );
}

#[test]
fn unlike_readings_are_doubted_until_one_kind_is_chosen() {
    let content =
        "id,Mode,L,a,b\nx,SCI,72.4,-1.2,18.9\nx,SCE,68,1,20\ny,SCI,70,0.5,20\ny,SCE,66,1,21";
    assert!(warning(content).contains("\"Mode=SCI\""));
    let chosen = hinted(content, &[("rows", "Mode=SCI")]).unwrap();
    assert_eq!((colors(&chosen), codes(&chosen)), (TWO.into(), vec![]));
    let in_names = content.replacen("Mode,", "", 1).replace(",SC", " SC");
    assert!(warning(&in_names).contains("\"id=*SCI*\""));
    assert_eq!(colors(&hinted(in_names, &[("rows", "id=*SCI*")]).unwrap()), TWO);
    for (header, one, two) in [
        ("Geometry", "di:8°", "de:8°"),
        ("S/C", "I", "E"),
        ("Glanz", "mit", "ohne"),
        ("Fondo", "blanco", "negro"),
    ] {
        assert!(
            warning(&format!("{header},L,a,b\n{one},72,1,18\n{two},68,1,20"))
                .contains(&format!("{header}={one}"))
        );
    }
    assert_eq!(
        warning("Stain,Status,L,a,b\nE,Included patients,72,1,18\nI,Excluded patients,68,1,20"),
        ""
    );
    let late = format!("Light,L,a,b\n{}A,72,5,20", "D65,70,1,18\n".repeat(400));
    assert!(warning(&late).contains("others for illuminant A"));
}

#[test]
fn a_table_can_be_left_out_by_its_title() {
    let teeth = "L,a,b\nx,72.4,-1.2,18.9\ny,70,0.5,20";
    for (content, advice) in [
        (format!("Standard\nid,L,a,b\nA2,74,1,17\nSamples\nid,{teeth}"), "table!=Standard"),
        (format!("Standard Name,L,a,b\nA2,74,1,17\nBatch Name,{teeth}"), "table!=Standard Name"),
        (format!("SCI\nid,{teeth}\nSCE\nid,L,a,b\nx,68,1,20"), "table=SCI"),
    ] {
        assert!(warning(&content).contains("are read as one"), "{content}");
        let chosen = hinted(&content, &[("rows", advice)]).unwrap();
        assert_eq!((colors(&chosen), codes(&chosen)), (TWO.into(), vec![]));
    }
}

#[test]
fn a_second_color_in_json_gives_way_with_a_word() {
    let content = r#"[{"L": 72.4, "a": 1.2, "b": 18.9, "L_end": 77, "a_end": 1, "b_end": 15}]"#;
    assert!(warning(content).contains(r#""L_end", "a_end", "b_end" hold another"#));
    let chosen = hinted(content, &[("triple", "end")]).unwrap();
    assert_eq!((colors(&chosen), codes(&chosen)), (vec![[77.0, 1.0, 15.0]], vec![]));
    assert_eq!(warning(r#"[{"L": 72.4, "a": 1.2, "b": 18.9, "dL": 2, "da": 1, "db": 1}]"#), "");
}

#[test]
fn body_weight_is_doubted_and_a_count_is_not() {
    assert!(warning("Weight,L,a,b\n61.5,70,1,18\n84,71,1,18").contains("body weight"));
    assert_eq!(
        warning("Weight,L,a,b\n2,70,1,18\n84,71,1,18")
            + &warning("Count,L,a,b\n61,70,1,18\n84,71,1,18"),
        ""
    );
}

#[test]
fn a_swap_is_suggested_only_where_it_would_explain_the_values() {
    assert!(warning("L,a,b\n72,19,1\n70,22,3").contains("a* and b* swapped"));
    assert!(warning("L,a,b\n19,1,72\n22,3,70").contains("L* and b* swapped"));
    assert_eq!(warning("L,a,b\n50,24,15\n47,28,14\n55,21,13\n31,10,11\n62,14,16\n38,12,13"), "");
    let blue = warning("L,a,b\n45,-4,-46");
    assert!(blue.contains("far from") && !blue.contains("swapped"));
}

#[test]
fn the_second_of_two_people_who_measured_is_no_2_degree_observer() {
    let stated = |first: &str, second: &str| {
        let dataset = plain(format!("Observer,L,a,b\n{first},70,1,18\n{second},71,1,18")).unwrap();
        dataset.reading.conditions.to_string()
    };
    assert_eq!([stated("1", "2"), stated("Rater 2", "Rater 3")], ["not stated"; 2]);
    assert_eq!(stated("2", "2"), "2° observer");
}

#[test]
fn conditions_are_found_wherever_they_are_stated() {
    for (opening, stated) in [
        ("Illuminant/Observer,D65/10\nL,a,b", "illuminant D65, 10° observer"),
        ("Lichtart: F11\nL,a,b", "illuminant F11"),
        ("L*(C),a*(C),b*(C)", "illuminant C"),
        ("A-2deg-L,A-2deg-a,A-2deg-b", "illuminant A, 2° observer"),
        ("L*(10°/D50),a*(10°/D50),b*(10°/D50)", "illuminant D50, 10° observer"),
        ("A2 L*,A2 a*,A2 b*", "not stated"),
        ("L*,a*,b*", "not stated"),
    ] {
        assert_eq!(
            plain(format!("{opening}\n70,1,18")).unwrap().reading.conditions.to_string(),
            stated,
            "{opening}"
        );
    }
}

#[test]
fn a_row_far_from_all_others_is_doubted_and_kept() {
    let teeth: String =
        (0..20).map(|tooth| format!("\nt{tooth},{},1.{tooth},18", 65 + tooth * 7 % 20)).collect();
    let typed = format!("id,L,a,b{teeth}\nu,27.4,1.2,18.9\nv,28.1,1,17");
    let dataset = plain(&typed).unwrap();
    assert_eq!((dataset.teeth.len(), codes(&dataset)), (22, vec!["unusual_colors"]));
    assert_eq!(dataset.warnings[0].advice.remedies, [Remedy::of_rows("drop_rows", vec![22, 23])]);
    assert_eq!(codes(&hinted(&typed, &[("keep_rows", "22-23")]).unwrap()), [""; 0]);
    for population in [Population::Article, Population::Clinic] {
        assert!(
            (0..100)
                .all(|seed| strays(&population.sample(4 + 10 * seed as usize, seed)).is_empty())
        );
    }
}

#[test]
fn all_garbled_cells_are_named_at_once() {
    let fault = plain("id,L,a,b\nx,7O,1,1B\ny,70,1,18\nz,700,1,18").unwrap_err();
    assert!(
        ["\"7O\"", "\"1B\"", "\"700\""].iter().all(|cell| fault.detail.contains(cell)),
        "{fault}"
    );
    assert_eq!(
        (fault.place.row, fault.advice.remedies),
        (Some(2), vec![Remedy::of_rows("drop_rows", vec![2, 4])])
    );
    assert_refused(&format!("id,L,a,b\nx,70,1,18{}", "\ny,7O,1,18".repeat(25)), "5 further cells");
}

#[test]
fn a_color_with_the_lamps_uv_is_a_choice_and_a_table_without_names_is_none() {
    let choices =
        plain("L,a,b,L_UV,a_UV,b_UV\n70,1,18,71,1,16").unwrap_err().advice.remedies.remove(0);
    assert_eq!(choices.values, ["L a b", "UV"]);
    for second in ["L,a,b\n70,0.5,20", "L,a,b,\ny,70,0.5,20", ",L,a,b\ny,70,0.5,20"] {
        assert_two(&format!("id,L,a,b\nx,72.4,-1.2,18.9\nLower jaw\n{second}"));
    }
}
