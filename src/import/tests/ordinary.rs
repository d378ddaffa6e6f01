//! Tidy tables are read whole and in silence, whatever their words. All teeth are synthetic.

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};

use super::*;
use crate::color::Lab;
use crate::import::reading::Omission;
use crate::synthetic::Population;
use crate::testing::cases;

const TITLES: [&str; 9] = [
    "Hunter Street Dental",
    "Dr Hunter and partners",
    "Tooth colors of 99 adults",
    "OK Lab, Oklahoma",
    "Bangkok lab",
    "Printed on DIN A4",
    "Mean tooth color by age",
    "Standard protocol, total sample",
    "HunterLab ColorFlex",
];
const LABELS: [(&str, &[&str]); 14] = [
    ("plaque", &["low", "average", "high"]),
    ("jaw", &["Max.", "Mand."]),
    ("staining", &["min", "mean", "max"]),
    ("system", &["VITA 3D-MASTER", "classical"]),
    ("arm", &["Standard", "Reference", "Target", "Control"]),
    ("surface", &["mesial", "median", "distal"]),
    ("prosthesis", &["total", "partial", "(None)"]),
    ("rater", &["SD", "SE", "CV", "MW"]),
    ("smoker", &["Y", "N"]),
    ("status", &["Included", "Excluded"]),
    ("background", &["urban", "rural"]),
    ("instrument", &["HunterLab MiniScan"]),
    ("specular", &["SCI/SCE"]),
    ("frequency", &["daily", "weekly"]),
];
const HEADERS: [&str; 9] =
    ["@", "@*", "@_UV", "@ (avg)", "@_ok", "HunterLab @*", "@_rgb", "@ median", "CIE @* D65"];

struct MadeColumn {
    header: String,
    cells: Vec<String>,
}

fn column(header: &str, cells: impl Iterator<Item = impl ToString>) -> MadeColumn {
    MadeColumn { header: header.into(), cells: cells.map(|cell| cell.to_string()).collect() }
}

/// A table, and its colors.
fn tidy_table(seed: u64) -> (String, Vec<[f64; 3]>) {
    let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
    let population = [Population::Article, Population::Clinic].choose(random).unwrap();
    let scale = *[10.0, 100.0, 100.0].choose(random).unwrap();
    let teeth = population.sample(*[12, 40, 100, 300].choose(random).unwrap(), seed);
    let teeth: Vec<Lab> = teeth
        .iter()
        .map(|tooth| tooth.color.axes().map(|x| (x * scale).round() / scale).into())
        .collect();

    let mut columns = vec![column("id", (1..=teeth.len()).map(|number| format!("P{number}")))];
    let count = random.random_range(0..4);
    for (header, words) in LABELS.sample(random, count).collect::<Vec<_>>() {
        columns.push(column(header, teeth.iter().map(|_| words.choose(random).unwrap())));
    }
    columns.shuffle(random);
    let pattern = HEADERS.choose(random).unwrap();
    for (axis, letter) in ["L", "a", "b"].into_iter().enumerate() {
        columns.push(column(
            &pattern.replace('@', letter),
            teeth.iter().map(|tooth| tooth.axes()[axis]),
        ));
    }
    if random.random_bool(0.3) {
        let channel =
            |tooth: &Lab, at: usize| u8::from_str_radix(&tooth.hex()[at..at + 2], 16).unwrap();
        columns.extend([("R", 1), ("G", 3), ("B", 5)].map(|(name, at)| {
            column(&format!("sRGB {name}"), teeth.iter().map(|tooth| channel(tooth, at)))
        }));
    }
    if random.random_bool(0.3) {
        columns.push(column(
            "whiteness",
            teeth.iter().map(|tooth| (0.511 * tooth.l - 2.324 * tooth.a - 1.1 * tooth.b).round()),
        ));
    }

    let mut order: Vec<usize> = (0..teeth.len()).collect();
    if random.random_bool(0.4) {
        let cells = &columns.choose(random).unwrap().cells;
        let number = |row: usize| cells[row].parse().unwrap_or(0.0f64);
        order.sort_by(|&one, &two| {
            number(one).total_cmp(&number(two)).then(cells[one].cmp(&cells[two]))
        });
    }
    let line = |cell: &dyn Fn(&MadeColumn) -> &str| {
        columns.iter().map(cell).collect::<Vec<_>>().join(",") + "\n"
    };
    let mut text = if random.random_bool(0.3) {
        format!("{:?}\n", TITLES.choose(random).unwrap())
    } else {
        String::new()
    };
    text += &line(&|column| &column.header);
    text.extend(order.iter().map(|&row| line(&|column| &column.cells[row])));
    (text, order.iter().map(|&row| teeth[row].axes()).collect())
}

/// The figure in `docs/files.md`.
#[test]
fn tidy_tables_are_read_whole_and_seldom_doubted() {
    let (mut doubted, mut asked, tables) = (Vec::new(), 0, cases(200, 1000));
    for seed in 0..tables {
        let (text, teeth) = tidy_table(seed);
        // Now and then a synthetic tooth is truly gray, and only that may be asked about.
        let has_gray = teeth.iter().any(|&tooth| Lab::from(tooth).chroma() <= 2.0);
        let dataset = match plain(&text) {
            Err(fault) if has_gray && fault.detail.contains("gray card") => {
                asked += 1;
                continue;
            }
            read => read.unwrap_or_else(|fault| panic!("{fault}\n{text}")),
        };
        assert_eq!(colors(&dataset), teeth, "{text}");
        doubted.extend(dataset.warnings.first().map(|warning| (seed, warning.message.clone())));
    }
    println!("Of {tables}, {asked} got a question and {} a warning: {doubted:#?}", doubted.len());
    assert!((asked + doubted.len()) as u64 <= tables / 200);
}

#[test]
fn a_baseline_is_a_tooth() {
    for (first, later) in [
        ("P1,before", "P1,after"),
        ("P1,reference", "P1,week 2"),
        ("P1 T0,", "P1 T1,"),
        ("1,T0", "2,T1"),
    ] {
        for differences in ["0,0,0", ",,"] {
            let content = format!(
                "id,visit,L,a,b,dL,da,db\n{first},72.4,-1.2,18.9,{differences}\n{later},70,0.5,20,-2.4,1.7,1.1"
            );
            assert_eq!(codes(&assert_two(&content)), [""; 0], "{content}");
        }
    }
}

#[test]
fn a_column_without_a_header_shifts_no_other() {
    assert_refused("id,L,a,b\n1,72.4,-1.2,18.9,34\n2,70,0.5,20,51", "Give every column a header");
    assert_two("id,L,a,b,\n1,72.4,-1.2,18.9,34\n2,70,0.5,20,51");
    assert_two("L,a,b,\n1,72.4,-1.2,18.9\n2,70,0.5,20");
}

#[test]
fn teeth_above_the_header_are_a_question_and_a_standard_there_is_not() {
    let answers = answers("Spring\nx,72.4,-1.2,18.9\nid,L,a,b\ny,70,0.5,20", &Hints::default());
    assert_eq!(colors(&answers[1]), TWO);
    assert_eq!(
        codes(&assert_two("Standard,74,1,17\nid,L,a,b\nx,72.4,-1.2,18.9\ny,70,0.5,20")),
        [""; 0]
    );
}

#[test]
fn zeros_and_the_codes_of_statistics_programs_are_missing_readings() {
    for row in ["0,0,0,0", "z,0.0,0.0,0.0", "z,.a,.b,.a", "z,(NA),._,."] {
        assert_eq!(
            codes(&assert_two(&format!("id,L,a,b\nx,72.4,-1.2,18.9\ny,70,0.5,20\n{row}"))),
            ["missing_readings"]
        );
    }
}

#[test]
fn a_doubtful_weight_points_to_its_parameter() {
    assert!(
        warning("weight,L,a,b\n2,72,1,18\n0,66,3,24")
            .contains(r#"row 3 "0, 66, 3, 24". If that column"#)
    );
    assert_refused("weight,L,a,b\n61.2,72,1,18\n58.3*,66,3,24", "`weight_column`");
}

#[test]
fn other_quantities_do_not_pass_for_cielab() {
    assert_refused("Wavelength,A:1,B:1,L:1\n400,0.15,0.16,0.17\n410,0.16,0.17,0.18", "spectr");
}

#[test]
fn a_header_may_take_two_rows() {
    let dataset =
        assert_two("Subject Number,Tooth,Color,,\n,,L*,a*,b*\n7,11,72.4,-1.2,18.9\n7,21,70,0.5,20");
    assert_eq!((ids(&dataset), dataset.teeth[1].patient.as_deref()), (vec!["11", "21"], Some("7")));
    assert_eq!(
        codes(&assert_two("id,L*,a*,b*\n,D65/10,D65/10,D65/10\nx,72.4,-1.2,18.9\ny,70,0.5,20")),
        [""; 0]
    );
    let heading = |jaw: &str| format!("Sample,Mass,Color,,\n{jaw},1,L*,a*,b*");
    assert_two(&format!(
        "{}\nx,1.2,72.4,-1.2,18.9\n\n{}\ny,1.2,70,0.5,20",
        heading("Upper"),
        heading("Lower")
    ));
}

#[test]
fn json_may_have_metadata_beside_the_teeth() {
    let about = r#""about": {"when": [[2026, 5, 17], [9, 30, 12]], "Illuminant": "D65"}"#;
    let teeth = r#""x": [72.4, -1.2, 18.9], "y": [70, 0.5, 20]"#;
    for content in [
        format!(r#"{{{about}, "colors": {{{teeth}}}}}"#),
        format!(r#"{{{about}, {teeth}}}"#),
        format!(
            r#"{{"staff": [{{"role": "nurse"}}], "readings": [[72.4, -1.2, 18.9], [70, 0.5, 20]], {about}}}"#
        ),
    ] {
        assert_eq!(assert_two(&content).reading.conditions.illuminant.as_deref(), Some("D65"));
    }
}

#[test]
fn json_may_nest_teeth_under_patients() {
    let (x, y) = (r#"{"L": 72.4, "a": -1.2, "b": 18.9}"#, r#"{"L": 70, "a": 0.5, "b": 20}"#);
    for content in [
        format!(
            r#"[{{"patient": "P1", "weight": 80, "teeth": [{x}]}}, {{"patient": "P2", "teeth": [{y}]}}]"#
        ),
        format!(
            r#"{{"study": "s", "patients": [{{"id": "P1", "readings": [{x}]}}, {{"id": "P2", "readings": [{y}]}}]}}"#
        ),
        format!(
            r#"[{{"id": "P0", "teeth": []}}, {{"id": "P1", "skin": {y}, "teeth": [{x}]}}, {{"patient": {{"id": "P2"}}, "teeth": [{y}]}}]"#
        ),
        format!(r#"{{"P1": [{x}], "P2": [{y}], "P3": []}}"#),
        format!(r#"{{"patients": {{"P1": {{"11": {x}}}, "P2": {{"21": {y}}}}}}}"#),
        format!(r#"{{"P1": {{"age": 30, "teeth": [{x}]}}, "P2": {{"age": 40, "teeth": [{y}]}}}}"#),
    ] {
        let teeth = assert_two(&content).teeth;
        assert_eq!((teeth[0].weight, teeth[1].patient.as_deref()), (1.0, Some("P2")), "{content}");
    }
}

#[test]
fn a_ceramic_goes_by_its_name_and_is_never_lost() {
    let guide = |content: &str| read(content.as_bytes(), &of_tabs(Subject::Palette));
    for header in ["Lot,Ceramic,Weight", "Ref,Pulver,Weight"] {
        let ceramics =
            guide(&format!("{header},L,a,b\nZ0412K,A1,1.2 g,72,1,18\nZ0987M,B1,0,70,2,20"))
                .unwrap();
        assert_eq!((ids(&ceramics), ceramics.teeth[1].weight), (vec!["A1", "B1"], 1.0));
    }
    let why = |content: &str| guide(content).unwrap().reading.left_out[0].why;
    assert_eq!(guide("name,L,a,b\nA1,72,1,18\nOpal\nB1,70,2,20").unwrap_err().place.row, Some(3));
    assert_eq!(why("name,L,a,b\nDentin\nA1,72,1,18\nEnamel\nE1,70,2,20"), Omission::Text);
}

#[test]
fn a_blue_that_is_headed_like_b_is_no_second_color() {
    let headers = |light: &str| {
        ["L", "a", "b", "r", "g", "b"].map(|axis| format!("{light}-2deg-{axis}")).join(",")
    };
    let content = format!(
        "{},{}\n73,4,18,194,176,144,72.4,-1.2,18.9,190,176,147",
        headers("A"),
        headers("D65")
    );
    assert_eq!(
        assert_refused(&content, "`triple`").advice.remedies[0].values,
        ["A-2deg", "D65-2deg"]
    );
    assert_eq!(colors(&hinted(&content, &[("triple", "D65-2deg")]).unwrap()), TWO[..1]);
}
