//! The tabs as CGATS.17, which color management software imports.

use jiff::Timestamp;

use crate::color::{Conditions, Lab};
use crate::shade::Tab;

/// `version` is that of the release which made the tabs.
pub fn write(tabs: &[Tab], conditions: &Conditions, version: &str, date: Timestamp) -> String {
    let mut lines: Vec<String> = vec![
        "CGATS.17".into(),
        format!("ORIGINATOR \"shadeguide {version}\""),
        "DESCRIPTOR \"Shade guide tabs, under the illuminant and observer of the measured teeth\""
            .into(),
        format!("CREATED \"{}\"", date.strftime("%Y-%m-%dT%H:%M:%SZ")),
    ];
    // Programs differ in the keywords that they know, and take D50 and 2° if they find none.
    if let Some(name) = conditions.illuminant_name() {
        lines.push(format!(
            "WEIGHTING_FUNCTION \"ILLUMINANT, {name}\"\nKEYWORD \"ILLUMINATION_NAME\"\nILLUMINATION_NAME \"{name}\""
        ));
    }
    if let Some(angle) = conditions.degrees() {
        lines.push(format!(
            "WEIGHTING_FUNCTION \"OBSERVER, {angle} degree\"\nKEYWORD \"OBSERVER_ANGLE\"\nOBSERVER_ANGLE \"{angle}\""
        ));
    }
    lines.extend([
        "KEYWORD \"IS_FIRED\"\nNUMBER_OF_FIELDS 6".into(),
        "BEGIN_DATA_FORMAT\nSAMPLE_ID\tSAMPLE_NAME\tLAB_L\tLAB_A\tLAB_B\tIS_FIRED\nEND_DATA_FORMAT"
            .into(),
        format!("NUMBER_OF_SETS {}\nBEGIN_DATA", tabs.len()),
    ]);
    for (number, tab) in (1..).zip(tabs) {
        // Not every reader knows an escape for a quotation mark, and none has one for a line break.
        let name = tab
            .name
            .as_deref()
            .unwrap_or_default()
            .replace('"', "'")
            .replace(char::is_control, " ");
        let Lab { l, a, b } = tab.color;
        lines.push(format!("{number}\t\"{name}\"\t{l}\t{a}\t{b}\t\"{}\"", tab.exists()));
    }
    lines.join("\n") + "\nEND_DATA\n"
}
