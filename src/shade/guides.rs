//! Published measurements of commercial shade guides.

use super::tab::{NamedGuide, Tab};
use crate::color::Lab;

struct BuiltIn {
    name: &'static str,
    title: &'static str,
    provenance: &'static str,
    illuminant: Option<&'static str>,
    tabs: &'static [(&'static str, f64, f64, f64)],
}

/// The built-in guides.
pub fn all() -> Vec<NamedGuide> {
    let guide = |guide: BuiltIn| {
        let illuminant = guide.illuminant.map(String::from);
        let tab = |&(name, l, a, b): &(&str, f64, f64, f64)| Tab {
            illuminant: illuminant.clone(),
            ..Tab::new(Some(name.into()), Lab::new(l, a, b))
        };
        NamedGuide {
            provenance: Some(guide.provenance.into()),
            ..NamedGuide::new(guide.name, guide.tabs.iter().map(tab).collect())
        }
    };
    [VITA_CLASSICAL, VITA_3D_MASTER, BIOFORM].map(guide).into()
}

pub fn named(name: &str) -> Option<NamedGuide> {
    all().into_iter().find(|guide| guide.name.eq_ignore_ascii_case(name))
}

/// Tabs that came with a request, with their source if they are those of a built-in guide.
pub fn listed(name: &str, tabs: Vec<Tab>) -> NamedGuide {
    NamedGuide {
        provenance: recognize(&tabs).and_then(|guide| guide.provenance),
        ..NamedGuide::new(name, tabs)
    }
}

/// What a dentist calls the guide of this name. Any but a built-in one keeps its name.
pub fn title(name: &str) -> &str {
    [VITA_CLASSICAL, VITA_3D_MASTER, BIOFORM]
        .iter()
        .find(|guide| guide.name == name)
        .map_or(name, |guide| guide.title)
}

/// The built-in guide that `tabs` are all taken from.
pub fn recognize(tabs: &[Tab]) -> Option<NamedGuide> {
    let is_in = |tab: &Tab, guide: &NamedGuide| {
        guide.tabs.iter().any(|own| own.name == tab.name && own.color == tab.color)
    };
    all().into_iter().find(|guide| !tabs.is_empty() && tabs.iter().all(|tab| is_in(tab, guide)))
}

const VITA_CLASSICAL: BuiltIn = BuiltIn {
    name: "vita-classical",
    title: "VITA classical",
    provenance: "A second-hand copy, from VITA-CLASSICAL.cns in github.com/RafaelConejo/PyFCS (MIT). \
             The original table was not seen, and the measuring conditions are not stated.",
    illuminant: None,
    tabs: &[
        ("A1", 78.17, -0.32, 12.77),
        ("A2", 75.7, 1.51, 16.09),
        ("A3", 73.33, 1.89, 17.58),
        ("A3.5", 71.09, 2.93, 21.34),
        ("A4", 67.32, 4.14, 19.02),
        ("B1", 77.62, -0.08, 9.1),
        ("B2", 74.67, 0.61, 15.62),
        ("B3", 73.07, 2.31, 21.07),
        ("B4", 71.19, 2.87, 23.23),
        ("C1", 73.62, 0.3, 13.15),
        ("C2", 71.17, 0.9, 16.47),
        ("C3", 69.57, 1.82, 18.19),
        ("C4", 64.32, 3.52, 18.07),
        ("D2", 73.44, 0.48, 11.97),
        ("D3", 71.32, 1.58, 14.55),
        ("D4", 71.29, 1.4, 18.38),
    ],
};

const VITA_3D_MASTER: BuiltIn = BuiltIn {
    name: "vita-3d-master",
    title: "VITA 3D-Master",
    provenance: "A second-hand copy of Bayindir, Kuo, Johnston and Wee, J Prosthet Dent 2007;98:175, \
             as quoted by github.com/dr-lamia/AI-Dental-Shade-Detection. The paper's own table was \
             not seen, and the measuring conditions are not stated.",
    illuminant: None,
    tabs: &[
        ("1M1", 83.1, -0.1, 12.5),
        ("1M2", 84.0, -0.2, 18.8),
        ("2L1.5", 79.0, 0.0, 18.5),
        ("2L2.5", 79.5, 0.2, 24.5),
        ("2M1", 78.0, 0.8, 14.0),
        ("2M2", 78.7, 0.9, 19.9),
        ("2M3", 79.2, 0.7, 25.3),
        ("2R1.5", 77.8, 1.5, 16.3),
        ("2R2.5", 79.5, 1.7, 23.3),
        ("3L1.5", 73.1, 1.5, 20.3),
        ("3L2.5", 73.9, 1.9, 26.2),
        ("3M1", 73.4, 1.8, 15.4),
        ("3M2", 74.6, 2.0, 21.5),
        ("3M3", 75.0, 2.6, 27.9),
        ("3R1.5", 73.4, 2.7, 17.9),
        ("3R2.5", 73.6, 3.5, 25.9),
        ("4L1.5", 69.2, 2.8, 21.7),
        ("4L2.5", 69.1, 3.7, 28.5),
        ("4M1", 68.3, 2.9, 17.0),
        ("4M2", 70.1, 3.7, 23.7),
        ("4M3", 69.5, 4.8, 30.7),
        ("4R1.5", 69.6, 4.3, 20.8),
        ("4R2.5", 69.2, 5.1, 26.3),
        ("5M1", 64.4, 4.2, 19.4),
        ("5M2", 65.1, 5.7, 26.3),
        ("5M3", 65.9, 7.0, 33.4),
    ],
};

const BIOFORM: BuiltIn = BuiltIn {
    name: "bioform",
    title: "Trubyte Bioform",
    provenance: "A second-hand copy of O'Brien, Groh and Boenke, Dent Mater 1989;5:371, as quoted by \
             the R package munsellinterpol. The paper's own table was not seen. Beckman ACTA CIII, \
             illuminant C.",
    illuminant: Some("C"),
    tabs: &[
        ("B-96", 67.34, 1.31, 19.93),
        ("B-84", 68.01, 2.74, 21.21),
        ("B-85", 68.23, 2.91, 27.38),
        ("B-81", 68.65, 1.43, 19.24),
        ("B-95", 70.36, 0.03, 17.07),
        ("B-94", 71.11, -0.32, 19.48),
        ("B-69", 71.24, 0.03, 19.11),
        ("B-83", 71.52, 2.25, 23.94),
        ("B-77", 72.32, 0.5, 20.16),
        ("B-93", 72.93, 0.4, 18.34),
        ("B-67", 73.74, 0.14, 22.66),
        ("B-55", 74.28, -0.39, 20.69),
        ("B-56", 74.73, 0.66, 21.0),
        ("B-92", 75.28, -0.66, 15.27),
        ("B-65", 75.57, 1.73, 21.48),
        ("B-54", 75.58, 0.46, 19.13),
        ("B-53", 75.72, 0.33, 17.76),
        ("B-91", 75.84, -0.42, 14.14),
        ("B-62", 76.05, -0.64, 16.53),
        ("B-63", 76.1, 0.87, 19.64),
        ("B-52", 76.36, -1.28, 16.94),
        ("B-66", 76.84, -0.42, 20.18),
        ("B-51", 79.21, -0.99, 16.31),
        ("B-59", 79.49, -1.1, 15.26),
    ],
};
