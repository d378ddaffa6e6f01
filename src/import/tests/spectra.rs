//! Spectra and XYZ become CIELAB once the illuminant and the observer are known. The right colors
//! are those that Python's colour-science computes by ASTM E308.

use super::*;
use crate::color::{Conditions, Lab};
use crate::fault::{Code, Remedy};

pub const VIEWING: &[(&str, &str)] = &[("illuminant", "D65"), ("observer", "10")];
const NAMES: [&str; 3] = ["p", "q", "r"];
/// The synthetic teeth of [`reflectance`] for D65 and 10°, and for D50 and 2°.
const D65: [[f64; 3]; 3] = [[70.2, 0.14, 16.99], [74.47, 0.11, 13.76], [77.44, 0.09, 10.29]];
const D50: [[f64; 3]; 3] = [[70.89, 0.54, 17.14], [75.05, 0.45, 13.93], [77.89, 0.35, 10.46]];
const XYZ_D65: [&str; 3] = ["38.942,41.029,30.587", "45.020,47.443,38.589", "49.591,52.272,46.010"];
const XYZ_D50: [&str; 3] = ["40.697,42.024,24.083", "46.788,48.356,30.190", "51.254,53.018,35.803"];

/// In percent.
fn reflectance(tooth: usize, nm: f64) -> f64 {
    let (level, rise) = [(34.0, 12.0), (41.0, 11.0), (47.0, 9.0)][tooth];
    level + rise * ((nm - 490.0) / 70.0).tanh()
}

fn bands() -> impl Iterator<Item = f64> {
    (400..=700).step_by(10).map(f64::from)
}

fn across(cell: impl Fn(f64) -> String) -> String {
    bands().map(|nm| format!(",{}", cell(nm))).collect()
}

fn down(line: impl Fn(f64) -> String) -> String {
    bands().map(|nm| format!("\n{}", line(nm))).collect()
}

fn each(part: impl Fn(usize) -> String) -> String {
    (0..NAMES.len()).map(part).collect()
}

fn value(tooth: usize, nm: f64) -> String {
    format!("{:.2}", reflectance(tooth, nm))
}

fn values(nm: f64) -> String {
    each(|tooth| format!(",{}", value(tooth, nm)))
}

fn wide(header: impl Fn(f64) -> String, cell: impl Fn(usize, f64) -> String) -> String {
    format!(
        "id{}{}",
        across(header),
        each(|tooth| format!("\n{}{}", NAMES[tooth], across(|nm| cell(tooth, nm))))
    )
}

fn usual() -> String {
    wide(|nm| nm.to_string(), value)
}

fn xyz(header: &str, rows: [&str; 3]) -> String {
    format!("{header}{}", each(|tooth| format!("\n{},{}", NAMES[tooth], rows[tooth])))
}

#[track_caller]
fn assert_colors(content: &str, hints: &[(&str, &str)], right: &[[f64; 3]]) -> Dataset {
    let dataset = hinted(content, hints).unwrap_or_else(|fault| panic!("{content:.300}: {fault}"));
    let is_near = |(found, right): (&[f64; 3], &[f64; 3])| {
        Lab::from(*found).euclidean((*right).into()) < 0.06
    };
    let found = colors(&dataset);
    assert!(
        found.len() == right.len() && found.iter().zip(right).all(is_near),
        "{content:.300}: {found:?}"
    );
    dataset
}

#[test]
fn spectra_are_read_in_every_layout() {
    let fine = |from: u32, to: u32, per_nm: u32| -> String {
        (from * per_nm..=to * per_nm)
            .map(|step| f64::from(step) / f64::from(per_nm))
            .map(|nm| format!("\n{nm:.1}{}", values(nm)))
            .collect()
    };
    let long = |tooth: usize, nm: f64| format!("{},{nm},{}", NAMES[tooth], value(tooth, nm));
    let json = |tooth: usize| across(|nm| format!(r#""{nm}": {}"#, value(tooth, nm)));
    for content in [
        usual(),
        wide(|nm| format!("{nm:.1} nm"), |tooth, nm| value(tooth, nm) + "%"),
        wide(
            |nm| format!("R{}", 1100.0 - nm),
            |tooth, nm| format!("{:.4}", reflectance(tooth, 1100.0 - nm) / 100.0),
        ),
        usual()
            .replacen(",400", ",380,390,400", 1)
            .replace("\np,", "\np,,,")
            .replace("\nq,", "\nq,-,-,")
            .replace("\nr,", "\nr,NA,,"),
        format!("Spring\nnm,p,q,r{}", down(|nm| format!("{nm}{}", values(nm)))),
        format!(
            "Meter 7{}\nnm,p,q,r{}",
            "\0".repeat(60),
            down(|nm| format!("{nm}{}", values(nm).replace(',', "%,")[1..].to_owned() + "%"))
        ),
        format!(",wl,p,q,r{}", down(|nm| format!("{},{nm}{}", (nm - 400.0) / 10.0, values(nm)))),
        format!("wl,p,q,r{}", down(|nm| format!("{},{nm}{}", (nm - 390.0) / 10.0, values(nm)))),
        format!("Mode: Reflectance\nTransmittance: off\n{}", usual()),
        format!("p,q,r,wavelength{}", down(|nm| format!("{},{nm}", &values(nm)[1..]))),
        format!("nm,p,q,r{}", fine(180, 900, 1)).replace(',', "\t").replace('.', ","),
        format!("nm,p,q,r{}", fine(360, 800, 10)),
        format!(
            "p,,q,,r,\n{}{}",
            "nm,%R,".repeat(3),
            down(|nm| each(|tooth| format!("{nm},{},", value(tooth, nm))))
        ),
        format!("tooth,wavelength,reflectance{}", each(|tooth| down(|nm| long(tooth, nm)))),
        format!(
            "tooth,wavelength,reflectance{}",
            bands().map(|nm| each(|tooth| format!("\n{}", long(tooth, nm)))).collect::<String>()
        ),
        each(|tooth| {
            format!(
                "Wavelength,{}{}\n\n",
                NAMES[tooth],
                down(|nm| format!("{nm},{}", value(tooth, nm)))
            )
        }),
        each(|tooth| {
            format!(
                "Sample\nnm,{}{}\n",
                NAMES[tooth],
                down(|nm| format!("{nm},{}", value(tooth, nm)))
            )
        }),
        each(|tooth| format!("id,nm,R{}\n", down(|nm| long(tooth, nm)))),
        format!(
            "[{}]",
            &each(|tooth| format!(r#",{{"id": "{}"{}}}"#, NAMES[tooth], json(tooth)))[1..]
        ),
        format!(
            "CGATS.17\nBEGIN_DATA_FORMAT\n{}\nEND_DATA",
            wide(|nm| format!("SPECTRAL_NM_{nm}"), value)
                .replacen('\n', "\nEND_DATA_FORMAT\nBEGIN_DATA\n", 1)
                .replace(',', " ")
        ),
    ] {
        let question = assert_refused(&content, "set `illuminant` and `observer`").advice.remedies;
        assert_eq!(question[1], Remedy::one_of("observer", ["2", "10"]));
        let dataset = assert_colors(&content, VIEWING, &D65);
        assert_eq!(ids(&dataset), NAMES, "{content:.300}");
        assert!(
            codes(&dataset).iter().all(|&code| code == "stacked_tables"),
            "{content:.300}: {:?}",
            dataset.warnings
        );
    }
    let one_tooth = format!("tooth,nm,R{}", down(|nm| format!("11,{nm},{}", value(0, nm))));
    assert_eq!(ids(&assert_colors(&one_tooth, VIEWING, &D65[..1])), ["11"]);
}

#[test]
fn xyz_belongs_to_its_light_and_a_spectrum_to_any() {
    let fractions = ["0.3,0.3,0.3"; 3];
    assert!(
        hinted(xyz("id,XYZ_X,XYZ_Y,XYZ_Z", fractions), VIEWING).unwrap().teeth[0].color.l > 61.0
    );
    let titled = xyz("Illuminant/Observer: D50/2\nid,X,Y,Z", XYZ_D50);
    for content in [&titled, &xyz("id,X(2°/D50),Y(2°/D50),Z(2°/D50)", XYZ_D50)] {
        assert_eq!(codes(&assert_colors(content, &[], &D50)), [""; 0]);
        let overruled = assert_colors(content, VIEWING, &D50);
        assert_eq!(overruled.reading.conditions, Conditions::new(Some("D50"), Some("2")));
        assert!(["D50", "D65"].iter().all(|light| overruled.warnings[0].message.contains(light)));
    }
    let lab = hinted("Illuminant D50, observer 2\nid,L,a,b\np,72,1,18", VIEWING).unwrap();
    assert_eq!(
        (codes(&lab), lab.reading.conditions.illuminant.as_deref()),
        (vec!["conditions_conflict"], Some("D50"))
    );

    let mixed =
        format!("id,Illuminant,Observer,X,Y,Z\np,D65,10,{}\nq,D50,2,{}", XYZ_D65[0], XYZ_D50[1]);
    let remedies = plain(&mixed).unwrap_err().advice.remedies;
    assert_eq!(
        remedies,
        [Remedy::one_of("rows", ["Illuminant=D65;Observer=10", "Illuminant=D50;Observer=2"])]
    );
    assert_eq!(codes(&assert_colors(&mixed, &[("rows", "Illuminant=D50")], &D50[1..2])), [""; 0]);

    let spectra = format!("Illuminant D50, observer 2\n{}", usual());
    assert_colors(&spectra, &[], &D50);
    assert_eq!(codes(&assert_colors(&spectra, VIEWING, &D65)), [""; 0]);
    let unknown =
        hinted("X,Y,Z\n17,18,20", &[("illuminant", "TL84"), ("observer", "2")]).unwrap_err();
    assert_eq!(unknown.advice.remedies[0].parameter, "illuminant");
}

#[test]
fn tabs_are_converted_for_the_conditions_of_the_teeth() {
    let as_tabs = |content: &str| {
        read(
            content.as_bytes(),
            &Hints::default().for_tabs(Subject::Guide, &Conditions::new(Some("D65"), Some("10"))),
        )
        .unwrap()
    };
    assert_eq!(
        colors(&as_tabs(&format!("Illuminant D50\n{}", usual()))),
        colors(&hinted(usual(), VIEWING).unwrap())
    );
    assert!(as_tabs("id,L,a,b\nA1,72,1,18").reading.conditions.is_unstated());
}

#[test]
fn of_two_in_a_row_the_user_chooses() {
    let row = |cells: &dyn Fn(usize) -> String| {
        each(|tooth| format!("\n{}{}", NAMES[tooth], cells(tooth)))
    };
    let side_by_side =
        row(&|tooth| across(|nm| value(2 - tooth, nm)) + &across(|nm| value(tooth, nm)));
    let interleaved =
        row(&|tooth| across(|nm| format!("{},{}", value(2 - tooth, nm), value(tooth, nm))));
    let numbers = across(|nm| nm.to_string());
    let long = |tooth: usize| {
        down(|nm| format!("{},{nm},{},{}", NAMES[tooth], value(2 - tooth, nm), value(tooth, nm)))
    };
    for (content, second) in [
        (
            format!(
                "id{}{}{side_by_side}",
                across(|nm| format!("SCI_{nm}")),
                across(|nm| format!("SCE_{nm}"))
            ),
            "SCE",
        ),
        (format!("id{}{interleaved}", across(|nm| format!("{nm} white,{nm} black"))), "black"),
        (format!(",SCI{},SCE\nid{numbers}{numbers}{side_by_side}", ",".repeat(30)), "SCE"),
        (format!("id{numbers}{}{side_by_side}", across(|nm| format!("{nm}.1"))), "400.1 to 700.1"),
        (format!("id,nm,SCI,SCE{}", each(long)), "SCE"),
        (
            format!(
                "id,cervical X,cervical Y,cervical Z,middle X,middle Y,middle Z{}",
                row(&|tooth| format!(",{},{}", XYZ_D65[2 - tooth], XYZ_D65[tooth]))
            ),
            "middle",
        ),
    ] {
        let choices = hinted(&content, VIEWING).expect_err(&content).advice.remedies.remove(0);
        assert_eq!((choices.parameter.as_str(), choices.values[1].as_str()), ("triple", second));
        assert_colors(&content, &[VIEWING, &[("triple", second)]].concat(), &D65);
    }
}

#[test]
fn cielab_beside_spectra_is_read_unless_they_are_asked_for() {
    let both = usual()
        .replace("id,", "id,L,a,b,")
        .replace("\np", "\np,70,1,18")
        .replace("\nq", "\nq,71,1,18")
        .replace("\nr", "\nr,72,1,18");
    assert_eq!(lightnesses(&hinted(&both, VIEWING).unwrap()), [70.0, 71.0, 72.0]);
    assert_colors(&both, &[VIEWING, &[("triple", "spectra")]].concat(), &D65);
    let below = format!("id,L,a,b\nx,72.4,-1.2,18.9\ny,70,0.5,20\n{}", xyz("id,X,Y,Z", XYZ_D65));
    assert_eq!(codes(&assert_two(&below)), ["other_table_rows"]);
}

#[test]
fn each_sample_may_have_its_own_wavelengths() {
    let pairs = |nm: u32| {
        let own = |tooth: usize| f64::from(nm) + [0.0, 10.0, 0.0][tooth];
        each(|tooth| format!("{},{},", own(tooth), value(tooth, own(tooth))))
    };
    let rows: String = (380..=720).step_by(10).map(|nm| format!("\n{}", pairs(nm))).collect();
    assert_eq!(ids(&assert_colors(&format!("nm,p,nm,q,nm,r,{rows}"), VIEWING, &D65)), NAMES);
}

#[test]
fn names_and_remarks_are_no_quantities() {
    let named = usual().replace("\np,", "\nOD A1,").replace("\nq,", "\nTrans,");
    let noted =
        usual().replace("id,", "id,by,note,").replace("\np,", "\np,KS,high light transmission,");
    for content in
        [named, noted.replace("\nq,", "\nq,KS,low intensity,").replace("\nr,", "\nr,KS,,")]
    {
        assert_eq!(codes(&assert_colors(&content, VIEWING, &D65)), [""; 0]);
    }
}

#[test]
fn summaries_and_gaps_are_handled_as_among_colors() {
    let mean = |nm: f64| (0..3).map(|tooth| reflectance(tooth, nm)).sum::<f64>() / 3.0;
    let summed_up = format!(
        "{}\nMean{}\nSD{}",
        usual(),
        across(|nm| format!("{:.2}", mean(nm))),
        across(|_| "6.1".into())
    );
    assert_eq!(codes(&assert_colors(&summed_up, VIEWING, &D65)), ["summary_rows"]);

    let lacking = |lost: &[f64]| {
        wide(
            |nm| nm.to_string(),
            |tooth, nm| {
                if tooth == 1 && lost.contains(&nm) { String::new() } else { value(tooth, nm) }
            },
        )
    };
    for lost in [400.0, 560.0, 630.0] {
        assert_eq!(codes(&assert_colors(&lacking(&[lost]), VIEWING, &D65)), ["bands_missing"]);
    }
    assert_eq!(
        codes(&assert_colors(&lacking(&[500.0, 510.0]), VIEWING, &[D65[0], D65[2]])),
        ["missing_readings"]
    );

    for slip in ["0", "4.86", "486"] {
        let fault = hinted(usual().replace(&value(1, 550.0), slip), VIEWING).unwrap_err();
        assert!(fault.detail.contains("far from both its neighbors"), "{slip}");
    }

    let fault = hinted(usual().replace(&value(1, 410.0), "oops"), VIEWING).unwrap_err();
    assert!(
        fault
            .detail
            .starts_with(r#"row 3, column "410": reflectance must be a number, not "oops""#),
        "{fault}"
    );
    let short: String = usual()
        .lines()
        .map(|line| line.split(',').take(25).collect::<Vec<_>>().join(",") + "\n")
        .collect();
    assert_refused(&short, "from 400 to 700 nm");
}

#[test]
fn other_quantities_are_converted_or_refused_by_name() {
    let turned = |header: &str| format!("{header}{}", down(|nm| format!("{nm}{}", values(nm))));
    for (content, quantity) in [
        (wide(|nm| format!("%T {nm}"), value), "transmittance"),
        (wide(|nm| format!("T{nm}"), value), "transmittance"),
        (wide(|nm| format!("K/S {nm}"), value), "K/S"),
        (format!("Spectral radiance\n{}", usual()), "radiance"),
        (format!("YUNITS,ABSORBANCE\n{}", turned("nm,p,q,r")), "absorbance"),
        (turned("Transmittance,p,q,r"), "transmittance"),
        (turned("nm,T (%),q T%,r % T"), "transmittance"),
        (turned("nm,K/S p,K/S q,K/S r"), "K/S"),
        (turned("nm,p Abs,q Abs,r Abs"), "absorbance"),
        (turned("nm,p,q,r\n[nm],[counts],[counts],[counts]"), "counts"),
        (
            format!(
                "id,nm,absorbance{}",
                each(|tooth| down(|nm| format!("t{tooth},{nm},{}", value(tooth, nm))))
            ),
            "absorbance",
        ),
    ] {
        let fault = hinted(&content, VIEWING).expect_err(&content);
        assert!(fault.code == Code::LabNeeded && fault.detail.contains(quantity), "{fault}");
        assert_colors(
            &content,
            &[VIEWING, &[("triple", &fault.advice.remedies[0].values[0])]].concat(),
            &D65,
        );
    }
    let beside = turned("nm,Sample,Dark,Reflectance\n[nm],[counts],[counts],[%]");
    assert_eq!(codes(&assert_colors(&beside, VIEWING, &D65[2..])), ["other_quantity_rows"]);

    let parts =
        XYZ_D65.map(|row| row.split(',').map(|part| part.parse().unwrap()).collect::<Vec<f64>>());
    let shares = |tooth: usize, axes: usize| -> String {
        (0..axes)
            .map(|axis| format!(",{:.5}", parts[tooth][axis] / parts[tooth].iter().sum::<f64>()))
            .collect()
    };
    let table = |header: &str, cells: &dyn Fn(usize) -> String| {
        header.to_owned() + &each(|tooth| format!("\nt{tooth}{}", cells(tooth)))
    };
    assert_colors(
        &table("id,x,y,z,X,Y,Z", &|tooth| format!("{},{}", shares(tooth, 3), XYZ_D65[tooth])),
        VIEWING,
        &D65,
    );
    assert_colors(
        &table("id,Y,x,y", &|tooth| format!(",{}{}", parts[tooth][1], shares(tooth, 2))),
        VIEWING,
        &D65,
    );
    assert_refused(&table("id,x,y,z", &|tooth| shares(tooth, 3)), "chromaticities");
    assert_colors(&format!(r#"{{"xyz": {parts:?}}}"#), VIEWING, &D65);
    assert_refused(r#"{"rgb": [[200, 180, 150]]}"#, "RGB");
}
