//! Spectra and XYZ become CIELAB once the illuminant and the observer are known.

use super::*;

const VIEWING: &[(&str, &str)] = &[("illuminant", "D65"), ("observer", "2")];

/// Level spectra are gray, and a reflectance of 18.42% has an L* of 50.
#[test]
fn spectra_are_converted_in_every_layout() {
    let bands = || (400..=700).step_by(10);
    let join = |cell: &dyn Fn(usize) -> String, glue: &str| bands().map(cell).collect::<Vec<_>>().join(glue);
    let level = |value: &str, glue: &str| join(&|_| value.into(), glue);
    for content in [
        format!("id,{}\nx,{}\ngap,{}", join(&|nm| format!("R{nm} nm"), ","), level("0.18419", ","), level("-", ",")),
        format!("Spring\nnm;x\n{}", join(&|nm| format!("{};18,419", 1100 - nm), "\n")),
        format!("wavelength,x\n{}", join(&|nm| format!("{nm},18.419"), "\n")),
        format!("nm x\n{}", join(&|nm| format!("{nm} 0,18419"), "\n")),
        format!(r#"[{{"id": "x", {}}}]"#, join(&|nm| format!(r#""{nm}": 18.419"#), ",")),
        format!(
            "CGATS.17\nBEGIN_DATA_FORMAT\nSAMPLE_NAME {}\nEND_DATA_FORMAT\nBEGIN_DATA\nx {}\nEND_DATA",
            join(&|nm| format!("SPECTRAL_NM_{nm}"), " "),
            level("0.18419", " ")
        ),
    ] {
        assert_refused(&content, "set `illuminant` and `observer`");
        let dataset = hinted(&content, VIEWING).unwrap();
        assert_eq!((ids(&dataset), colors(&dataset)), (vec!["x"], vec![[50.0, 0.0, 0.0]]), "{content}");
    }
    let garbled = format!("id,{}\nx,oops,{}", join(&|nm| nm.to_string(), ","), &level("0.2", ",")[4..]);
    let fault = hinted(format!("{garbled}\ny,{}", level("0.2", ",")), VIEWING).unwrap_err();
    assert!(fault.place.row == Some(2) && fault.detail.contains(r#"must be a number, not "oops""#), "{fault}");
}

#[test]
fn xyz_is_converted_for_the_conditions_that_the_file_states() {
    for rows in ["id,X,Y,Z\nx,17.507,18.419,20.055", "id,XYZ_X,XYZ_Y,XYZ_Z\nx,0.17507,0.18419,0.20055"] {
        let dataset = plain(format!("Illuminant/Observer: D65/2\n{rows}")).unwrap();
        assert!(dataset.teeth[0].color.euclidean([50.0, 0.0, 0.0].into()) < 0.02, "{:?}", dataset.teeth);
    }
    let unknown = hinted("X,Y,Z\n17,18,20", &[("illuminant", "TL84"), ("observer", "2")]).unwrap_err();
    assert_eq!(unknown.choices.unwrap().parameter, "illuminant");
    assert_eq!(colors(&hinted("X,Y,Z,L,a,b\n17,18,20,72.4,-1.2,18.9", VIEWING).unwrap()), TWO[..1]);
}
