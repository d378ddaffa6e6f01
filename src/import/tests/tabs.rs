//! Files of guides, ceramics and firings.

use super::*;

const SHADES: [(&str, [f64; 3]); 4] = [
    ("A1", [79.0, -0.2, 13.0]),
    ("A2", [75.5, 1.0, 17.0]),
    ("A3", [72.0, 1.9, 21.0]),
    ("C4", [64.0, 2.8, 19.5]),
];
const NAMES: [&str; 4] = ["A1", "A2", "A3", "C4"];

/// Each shade so many `times`, a little darker each time. The labels get the row's number, the
/// shade and the reading's number.
fn table(headers: &str, times: usize, labels: impl Fn(usize, &str, usize) -> String) -> String {
    let mut text = format!("{headers},L,a,b");
    for (shade, (name, [l, a, b])) in SHADES.into_iter().enumerate() {
        for time in 0..times {
            let labels = labels(shade * times + time + 1, name, time + 1);
            text += &format!("\n{labels},{},{a},{b}", l - 0.5 * time as f64);
        }
    }
    text
}

fn once() -> String {
    table("name", 1, |_, name, _| name.into())
}

fn guide(content: &str) -> Dataset {
    read(content.as_bytes(), &of_tabs(Subject::Guide))
        .unwrap_or_else(|it| panic!("{content}: {it}"))
}

fn firing(content: &str) -> Result<Dataset, Fault> {
    read(content.as_bytes(), &of_tabs(Subject::Firing(NAMES.map(String::from).into())))
}

#[test]
fn a_tab_that_was_read_three_times_is_one_tab() {
    for content in [
        table("shade,reading", 3, |_, name, time| format!("{name},{time}")),
        table("ID,Kleur", 3, |row, name, _| format!("R{row},{name}")),
        table("Name,Shade", 3, |row, name, _| format!("Sample {row},{name}")),
        table("tab,operator", 3, |_, name, time| {
            format!("{name},{}", ["AB", "CD", "EF"][time - 1])
        }),
        table("name", 3, |_, name, time| format!("{name}_{time}")),
        table("name", 3, |_, name, time| format!("{name} ({time})")),
        table("name", 3, |_, name, time| if time == 1 { name.into() } else { String::new() }),
        table("name", 3, |_, name, time| if time == 2 { name.to_lowercase() } else { name.into() }),
    ] {
        let tabs = guide(&content);
        assert_eq!((ids(&tabs), tabs.teeth[0].color.l), (NAMES.into(), 78.5), "{content}");
    }
}

#[test]
fn tabs_that_share_a_family_or_a_stem_stay_apart() {
    let families = table("id,family", 1, |row, name, _| format!("T{row},{}", &name[..1]));
    assert_eq!(ids(&guide(&families)), ["T1", "T2", "T3", "T4"]);
    let stems =
        table("name", 1, |row, _, _| format!("{} {row}", ["Enamel", "Dentin"][(row - 1) / 2]));
    assert_eq!(guide(&stems).teeth.len(), 4);
}

#[test]
fn a_doubted_row_is_a_question() {
    for row in ["B1,28,1,18", "B1,7.48,1,18", "W,96,0,1", "Calibration,88,0,5", "A1,70,2,19"] {
        let answers = answers(&format!("{}\n{row}", once()), &of_tabs(Subject::Palette));
        assert!(ids(&answers[0]).ends_with(&NAMES[1..]), "{row}");
    }
    let lost = read(format!("{}\nB1,,,", once()).as_bytes(), &of_tabs(Subject::Guide)).unwrap_err();
    assert_eq!(lost.advice.remedies[0].rows, [6]);
}

#[test]
fn two_guides_and_two_backings_are_a_question() {
    let either = |header: &str, cells: [&'static str; 2]| {
        let content = table(header, 2, |_, name, time| format!("{name},{}", cells[time - 1]));
        let answers = answers(&content, &of_tabs(Subject::Guide));
        Vec::from_iter(
            answers.iter().map(|answer| (answer.teeth.len(), answer.teeth[0].id.clone())),
        )
    };
    let [one, both] = [(4, "A1".to_owned()), (8, "old A1".to_owned())];
    assert_eq!(either("shade,age", ["old", "new"]), [one.clone(), one.clone(), both, one.clone()]);
    assert_eq!(either("shade,Messung", ["Weiß", "Schwarz"]).len(), 2);
    let makers = table("System,shade", 1, |row, name, _| format!("{},{name}", ["X", "Y"][row % 2]));
    assert_eq!(answers(&makers, &of_tabs(Subject::Guide)).len(), 3);
    assert!(read(makers.as_bytes(), &of_tabs(Subject::Palette)).is_ok());
    let stacked = format!("Classical\n{}\nOurs\nname,L,a,b\nT1,77,1,15\nT2,70,2,22", once());
    assert_eq!(ids(&answers(&stacked, &of_tabs(Subject::Guide))[1]), ["T1", "T2"]);
}

#[test]
fn units_and_totals_are_no_tabs() {
    for units in ["unit,-,-,-", ",[0-100],[±128],[±128]", "-,-,-,-", ",CIE,CIE,CIE"] {
        assert_eq!(ids(&guide(&once().replacen('\n', &format!("\n{units}\n"), 1))), NAMES);
    }
    for total in
        ["Total,290.5,5.5,70.5", "Total,4,4,4", "Total,4,,", "Total: 4 tabs", "Mean,72.6,1.4,17.6"]
    {
        assert_eq!(ids(&guide(&format!("{}\n{total}", once()))), NAMES);
    }
}

#[test]
fn the_names_are_no_serial_number() {
    for pattern in ["@", "M@", "10@", "S00@", "Sample @", "2024-A0@"] {
        let labels = |row: usize, name: &str, _| {
            format!("{},{name}", pattern.replace('@', &row.to_string()))
        };
        assert_eq!(ids(&guide(&table("ID,Kleur", 1, labels))), NAMES, "{pattern}");
    }
}

#[test]
fn a_firing_keeps_its_readings_under_the_guides_names() {
    let content =
        table("Name,Aim", 2, |row, name, _| format!("disc{},{name}", b"abcdefghi"[row] as char));
    assert_eq!(ids(&firing(&content).unwrap())[..3], ["A1", "A1", "A2"]);
}

#[test]
fn recipes_are_known_under_any_header() {
    let recipe = |content: &str| firing(content).map(|mut it| it.teeth.remove(0).picked);
    let (used, note) = ("70% Ivory + 30% Honey", "5% too dark");
    let content = format!("name,L,a,b,Remark,Einwaage\nA1,79,0,13,{note},{used}");
    assert_eq!(recipe(&content).unwrap().as_deref(), Some(used));
    assert_eq!(recipe(&content.replace(used, "2 g")).unwrap(), None);
    let two = recipe(&content.replace(note, "100% Ivory")).unwrap_err();
    assert_eq!(two.advice.remedies[0].values, ["Remark", "Einwaage"]);
}
