//! CxF3 (ISO 17972), the XML format of color exchange. A row number counts the file's objects.

use std::collections::HashMap;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::document::Document;
use crate::color::Conditions;
use crate::fault::{Code, Fault};
use crate::import::columns;
use crate::import::reading::Omission;
use crate::import::table::{Alignment, Row, Table, too_many_rows};
use crate::shade::MOST_TEETH;

const DEEPEST: usize = 32;
const MOST_KINDS: usize = 20;

pub fn starts_markup(line: &str) -> bool {
    line.starts_with("<?")
        || line.starts_with("<!")
        || line.contains("CxF")
        || !line.contains([',', ';', '\t'])
}

/// What has been gathered from the elements so far.
#[derive(Default)]
struct Elements {
    objects: Vec<Object>,
    /// By id.
    specifications: HashMap<String, Specification>,
    current_specification: String,
    other_space: Option<&'static str>,
}

struct Object {
    name: String,
    kind: String,
    colors: Vec<CxfColor>,
}

struct CxfColor {
    name: String,
    specification: String,
    is_polar: bool,
    values: [String; 3],
}

/// What of a specification bears on the numbers. Some programs write the same one again for every
/// object.
#[derive(Clone, Default, PartialEq)]
struct Specification {
    conditions: Conditions,
    geometry: String,
}

/// The colors that go into the same three columns.
struct ColorKind<'a> {
    label: &'a str,
    specification: Specification,
    is_polar: bool,
    /// Where an object has several colors that are otherwise alike: their name, and which of that
    /// name.
    name: Option<(&'a str, usize)>,
}

pub fn read(text: &str) -> Result<Document<'static>, Fault> {
    let elements = parse(text)?;
    let (kinds, rows) = elements.rows()?;
    if kinds.is_empty() {
        let none =
            || Code::LabNeeded.because("The file holds no ColorCIELab or ColorCIELCh values.");
        return Err(elements.other_space.map_or_else(none, columns::lab_needed));
    }
    let mut headers = vec!["name".to_owned(), "ObjectType".to_owned()];
    let mut conditions_by_column = Vec::new();
    for kind in kinds {
        conditions_by_column.push((headers.len(), kind.specification.conditions));
        let axes = if kind.is_polar { ["L", "C", "h"] } else { ["L", "a", "b"] };
        headers.extend(axes.map(|axis| format!("{axis}* {}", kind.label)));
    }
    let table =
        Table::new(Alignment::Fixed, std::iter::once(Row::new(0, headers)).chain(rows).map(Ok))?;
    let marked = elements.references().into_iter().map(|row| (row, Omission::Reference)).collect();
    Ok(Document::of_table(
        "cxf",
        Table { conditions_by_column, is_verbatim: true, marked, ..table },
    ))
}

fn parse(text: &str) -> Result<Elements, Fault> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let (mut elements, mut path, mut content) =
        (Elements::default(), Vec::<String>::new(), String::new());
    loop {
        let event = reader.read_event();
        let malformed = |why: &dyn std::fmt::Display| {
            let line = text
                .bytes()
                .take(reader.buffer_position() as usize)
                .filter(|&byte| byte == b'\n')
                .count()
                + 1;
            Code::Malformed.because(format!("The XML cannot be read at line {line}: {why}."))
        };
        match event.map_err(|error| malformed(&error))? {
            Event::DocType(_) => {
                return Err(malformed(&"a DOCTYPE can define entities, and CxF needs none"));
            }
            Event::Start(_) if path.len() == DEEPEST => {
                return Err(malformed(&"it is nested too deeply"));
            }
            Event::Start(element) => {
                let name = element.local_name().as_ref().to_owned();
                if path.is_empty() && name != "CxF" {
                    return Err(Code::Malformed.because(
                        "The file is XML or HTML, but not CxF3. Save it as xlsx or CSV.",
                    ));
                }
                elements.open(&name, &element).map_err(|error| malformed(&error))?;
                if elements.objects.len() > MOST_TEETH {
                    return Err(too_many_rows());
                }
                path.push(name);
                content.clear();
            }
            Event::Text(text) => content.push_str(&text),
            Event::CData(text) => content.push_str(&text),
            // Kept as written, so that a number with a reference in it is refused rather than cut
            // short.
            Event::GeneralRef(name) => content.extend(["&", &name, ";"]),
            Event::End(_) => {
                elements.close(&path, content.trim());
                path.pop();
            }
            Event::Eof if path.is_empty() => return Ok(elements),
            Event::Eof => return Err(malformed(&"the file is cut off")),
            _ => {}
        }
    }
}

impl Elements {
    fn open(&mut self, name: &str, element: &BytesStart) -> Result<(), quick_xml::Error> {
        let attribute = |key: &str| -> Result<Option<String>, quick_xml::Error> {
            let found = element.try_get_attribute(key)?;
            found
                .map(|found| {
                    Ok(found.normalized_value(quick_xml::XmlVersion::Implicit1_0)?.into_owned())
                })
                .transpose()
        };
        match (name, self.objects.last_mut()) {
            ("Object", _) => self.objects.push(Object {
                name: attribute("Name")?.or(attribute("Id")?).unwrap_or_default(),
                kind: attribute("ObjectType")?.unwrap_or_default(),
                colors: Vec::new(),
            }),
            ("ColorCIELab" | "ColorCIELCh", Some(object)) if object.colors.len() <= MOST_KINDS => {
                object.colors.push(CxfColor {
                    name: attribute("Name")?.unwrap_or_default(),
                    specification: attribute("ColorSpecification")?.unwrap_or_default(),
                    is_polar: name == "ColorCIELCh",
                    values: Default::default(),
                })
            }
            ("ColorSpecification", _) => {
                self.current_specification = attribute("Id")?.unwrap_or_default()
            }
            ("ColorSRGB" | "ColorAdobeRGB" | "ColorRGB", _) => self.other_space = Some("RGB"),
            ("ColorCIEXYZ" | "ColorCIExyY", _) => self.other_space = Some("XYZ"),
            ("ReflectanceSpectrum" | "TransmittanceSpectrum", _) => {
                self.other_space = Some("spectra")
            }
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, path: &[String], content: &str) {
        let [.., parent, name] = path else { return };
        let axis = match (parent.as_str(), name.as_str()) {
            ("ColorCIELab" | "ColorCIELCh", "L") => 0,
            ("ColorCIELab", "A") | ("ColorCIELCh", "C") => 1,
            ("ColorCIELab", "B") | ("ColorCIELCh", "H") => 2,
            (
                _,
                "Illuminant" | "Observer" | "SphereGeometry" | "IlluminationAngle"
                | "MeasurementAngle" | "Backing",
            ) => {
                let specification =
                    self.specifications.entry(self.current_specification.clone()).or_default();
                let stated = Conditions::new(
                    (name == "Illuminant").then_some(content),
                    (name == "Observer").then_some(content),
                );
                if stated.is_unstated() {
                    specification.geometry.extend(content.chars().take(40));
                }
                specification.conditions = stated.or(&specification.conditions);
                return;
            }
            _ => return,
        };
        let object = self.objects.last_mut().filter(|_| path.iter().any(|name| name == "Object"));
        if let Some(color) = object.and_then(|object| object.colors.last_mut()) {
            color.values[axis] = content.into();
        }
    }

    /// A row for each object, with three cells for each kind of color.
    fn rows(&self) -> Result<(Vec<ColorKind<'_>>, Vec<Row>), Fault> {
        let specification = |color: &CxfColor| {
            self.specifications.get(&color.specification).cloned().unwrap_or_default()
        };
        let is_alike = |one: &CxfColor, two: &CxfColor| {
            one.is_polar == two.is_polar && specification(one) == specification(two)
        };
        let has_alike = |colors: &[CxfColor]| {
            (1..colors.len())
                .any(|at| colors[..at].iter().any(|other| is_alike(other, &colors[at])))
        };
        let needs_names = self.objects.iter().any(|object| has_alike(&object.colors));

        let (mut kinds, mut rows) = (Vec::<ColorKind>::new(), Vec::new());
        for (number, object) in (1..).zip(&self.objects) {
            let mut cells = vec![object.name.as_str(), object.kind.as_str()];
            for (at, color) in object.colors.iter().enumerate() {
                let namesakes = object.colors[..at]
                    .iter()
                    .filter(|other| is_alike(other, color) && other.name == color.name);
                let name = needs_names.then(|| (color.name.as_str(), namesakes.count()));
                let label = if needs_names && !color.name.is_empty() {
                    &color.name
                } else {
                    &color.specification
                };
                let kind = ColorKind {
                    label,
                    specification: specification(color),
                    is_polar: color.is_polar,
                    name,
                };
                let is_same = |known: &ColorKind| {
                    (&known.specification, known.is_polar, known.name)
                        == (&kind.specification, kind.is_polar, name)
                };
                let position = kinds.iter().position(is_same).unwrap_or(kinds.len());
                kinds.extend((position == kinds.len()).then_some(kind));
                if kinds.len() > MOST_KINDS {
                    return Err(Code::TooLarge
                        .because(format!("A CxF file may hold {MOST_KINDS} kinds of color.")));
                }
                let first = 2 + 3 * position;
                cells.resize(cells.len().max(first + 3), "");
                cells.splice(first..first + 3, color.values.iter().map(String::as_str));
            }
            rows.push(Row::new(number, cells));
        }
        Ok((kinds, rows))
    }

    /// The numbers of the objects that are no samples. A file of nothing but standards or targets
    /// is a guide.
    fn references(&self) -> Vec<usize> {
        let is = |object: &Object, kinds: &[&str]| {
            kinds.iter().any(|kind| object.kind.eq_ignore_ascii_case(kind))
        };
        let choices: [&[&str]; 2] = [&["Standard", "Target", "Substrate"], &["Substrate"]];
        let kinds = choices
            .into_iter()
            .find(|kinds| self.objects.iter().any(|object| !is(object, kinds)))
            .unwrap_or_default();
        (1..)
            .zip(&self.objects)
            .filter(|(_, object)| is(object, kinds))
            .map(|(number, _)| number)
            .collect()
    }
}
