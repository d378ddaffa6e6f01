//! What is read, and still gets a word.

use super::*;
use crate::fault::Remedy;
use crate::import::doubts::strays;
use crate::synthetic::Population;

#[test]
fn a_target_is_left_out_where_its_name_and_the_differences_show_it() {
    let content = "id,L,a,b,dL,da,db\nTarget,74,1,17,,,\nx,72.4,-1.2,18.9,-1.6,-2.2,1.9\ny,70,0.5,20,-4,-0.5,3";
    assert_eq!(codes(&assert_two(content)), ["reference_rows"]);
    assert_eq!(codes(&assert_two(&content.replace(",,,", ",0,0,0"))), ["reference_rows"]);
    let ordinary = plain(content.replace("Target", "w")).unwrap();
    assert_eq!((ordinary.teeth.len(), codes(&ordinary)), (3, vec![]));
    let last = "id,L,a,b,dE*ab\nx,72.4,-1.2,18.9,3.3\ny,70,0.5,20,5.0\nStandard,74,1,17,---";
    assert_eq!(codes(&assert_two(last)), ["reference_rows"]);
    assert_refused(&last.replace("5.0", "2.0"), "named like an instrument's target");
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
fn a_table_can_be_left_out_by_its_title() {
    let teeth = "L,a,b\nx,72.4,-1.2,18.9\ny,70,0.5,20";
    for (content, advice) in [
        (format!("Standard\nid,L,a,b\nA2,74,1,17\nSamples\nid,{teeth}"), "table!=Standard"),
        (format!("Standard Name,L,a,b\nA2,74,1,17\nBatch Name,{teeth}"), "table!=Standard Name"),
        (format!("SCI\nid,{teeth}\nSCE\nid,L,a,b\nx,68,1,20"), "table=SCI"),
    ] {
        assert_eq!(plain(&content).unwrap_err().code, Code::ChoiceNeeded, "{content}");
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
fn a_row_far_from_all_others_is_a_question() {
    let teeth: String =
        (0..20).map(|tooth| format!("\nt{tooth},{},1.{tooth},18", 65 + tooth * 7 % 20)).collect();
    let typed = format!("id,L,a,b{teeth}\nu,27.4,1.2,18.9\nv,28.1,1,17");
    assert_eq!(
        plain(&typed).unwrap_err().advice.remedies[0],
        Remedy::of_rows("drop_rows", vec![22, 23])
    );
    assert_eq!(codes(&hinted(&typed, &[("keep_rows", "22-23")]).unwrap()), [""; 0]);
    for population in [Population::Article, Population::Clinic] {
        assert!((0..100).all(|seed| {
            strays(&population.sample(4 + 10 * seed as usize, seed), false).is_empty()
        }));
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
    assert_eq!(choices.values, ["L a b", "UV", "all"]);
    for second in ["L,a,b\n70,0.5,20", "L,a,b,\ny,70,0.5,20", ",L,a,b\ny,70,0.5,20"] {
        assert_two(&format!("id,L,a,b\nx,72.4,-1.2,18.9\nLower jaw\n{second}"));
    }
}
