//! A row is left out as a summary only if its name and its numbers agree.

use super::*;

const TEETH: &str = "x,76,0,15\ny,70.5,1,21\nz,64,5,24\nv,72,1.5,17\nw,68,2.5,23";

#[test]
fn every_usual_statistic_is_known_above_the_teeth_and_below() {
    let summaries = "Mean,70.1,2,20\nSD,4.48,1.9,3.87\nMin,64,0,15\n25%,68,1,17\nMedian,70.5,1.5,21\nMax,76,5,24\n\
                     Sum,350.5,10,100\nn,5,5,5";
    for content in
        [format!("id,L,a,b\n{TEETH}\n{summaries}"), format!("id,L,a,b\n{summaries}\n{TEETH}")]
    {
        let dataset = plain(&content).unwrap();
        assert_eq!(
            (ids(&dataset), codes(&dataset)),
            (vec!["x", "y", "z", "v", "w"], vec!["summary_rows"])
        );
    }
    for summary in [
        "Mean,70,2,20",
        "Mean ± SD,70.1 ± 4.5,2.0 ± 1.9,20.0 ± 3.9",
        "Mean,=AVERAGE(B2:B6),=C7,=D7",
    ] {
        assert_eq!(
            plain(format!("id,L,a,b\n{TEETH}\n{summary}")).unwrap().teeth.len(),
            5,
            "{summary}"
        );
    }
}

#[test]
fn a_word_alone_removes_no_row() {
    assert_refused(&format!("id,L,a,b\n{TEETH}\nMean,71.3,2.2,19.1"), "named like a mean");
    let arches = "arch,id,L,a,b\nMand,1,72.4,1.2,18.9\nMand,2,70,0.5,20\nMean,,71.2,0.85,19.45\nMax,3,75,0.2,16\nMax,4,68,2.1,22";
    assert_eq!(lightnesses(&plain(arches).unwrap()), [72.4, 70.0, 75.0, 68.0]);
    let replicates =
        "id,hygiene,L,a,b\nx,Average,70,1,18\nx,Average,70.2,1.2,18.2\nx,Average,70.1,1.1,18.1";
    assert_eq!(plain(replicates).unwrap().teeth.len(), 3);
}

#[test]
fn the_means_of_groups_that_alternate_are_known() {
    let content = "id,sex,L,a,b\n1,f,76,0,15\n2,m,64,5,24\n3,f,72,1.5,17\n4,m,68,2.5,23\nMean,f,74,0.75,16\nMean,m,66,3.75,23.5";
    assert_eq!(lightnesses(&plain(content).unwrap()), [76.0, 64.0, 72.0, 68.0]);
}

#[test]
fn a_mean_may_rest_on_hidden_digits_or_on_fewer_rows_than_there_are_now() {
    for foot in [
        "Mean,70.13,1.98,20.02",
        "Mean,70.63,1.88,19.25",
        "Mean,70.1,2,20\nTotal,420.6,12,120",
        "Q1,68,1,17",
    ] {
        assert_eq!(plain(format!("id,L,a,b\n{TEETH}\n{foot}")).unwrap().teeth.len(), 5, "{foot}");
    }
}

#[test]
fn a_row_with_an_ordinary_name_is_a_tooth_whatever_its_numbers() {
    let block =
        |n: usize| format!("\nr{n},{},1,18\ns{n},{},3,20\nt{n},{},2,19", 60 + n, 62 + n, 61 + n);
    let blocks = String::from_iter((0..12).map(block));
    for (rows, count) in [(format!("\n{TEETH}\nu,70.1,2,20"), 6), (blocks, 36)] {
        let dataset = plain(format!("id,L,a,b{rows}")).unwrap();
        assert_eq!((dataset.teeth.len(), dataset.reading.rows_left_out()), (count, vec![]));
    }
}
