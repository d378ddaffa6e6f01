//! Readings that were taken in ways that cannot be compared.

use crate::fault::{Code, Fault, quote};
use crate::import::grouping::Label;
use crate::import::hints::Hints;
use crate::import::rows::{Selection, clause};
use crate::text::words::{plain, words};

/// Kinds of reading that do not go together, and the words for each.
struct Geometries {
    kinds: &'static [&'static str],
    /// Unless there are none, the header or a value must have one of these words.
    subjects: &'static str,
    described: &'static str,
}

const SPECULAR: &str = "with the specular component (SCI) and without it (SCE)";
const BACKINGS: &str = "on different backings";
/// The CIE writes SCI as di:8° and SCE as de:8°.
const GEOMETRIES: [Geometries; 3] = [
    Geometries { kinds: &["sci spin di8", "sce spex de8"], subjects: "", described: SPECULAR },
    Geometries {
        kinds: &[
            "included include incl inc in i on yes mit",
            "excluded exclude excl exc ex e off no ohne",
        ],
        subjects: "specular spec gloss glanz sc",
        described: SPECULAR,
    },
    Geometries {
        kinds: &[
            "white w wb weiß weiss blanc blanco branco bianco 白",
            "black b k bb schwarz noir negro preto nero 黑 黒",
            "gray grey grau gris",
        ],
        subjects: "backing background backdrop bg substrate underlay base over on hintergrund \
                   untergrund unterlage auf fond fondo fundo sfondo 背景",
        described: BACKINGS,
    },
];
/// People have a background too.
const OF_PEOPLE: &str = "ethnic ethnicity racial race";
/// Of more values than this, a choice names the word that they share.
const MOST_LISTED: usize = 10;
/// So many values of a column are enough to tell what it holds.
const LOOKED_AT: usize = 2000;

/// `is_of_ceramic` says that white and black can mean nothing but backings.
pub fn ask_for_geometry(
    labels: &[Label],
    selection: &Selection,
    hints: &Hints,
    is_of_ceramic: bool,
) -> Result<(), Fault> {
    for label in labels.iter().filter(|label| !selection.chooses_by(&label.name)) {
        for geometries in &GEOMETRIES {
            let choices = geometries.choices(label, is_of_ceramic);
            if choices.len() > 1 {
                let why = format!(
                    "The column {} mixes readings {}, which cannot be compared.",
                    quote(&label.name),
                    geometries.described
                );
                return Err(Code::ChoiceNeeded
                    .because(why)
                    .with_choices("rows", hints.narrowed(choices)));
            }
        }
    }
    Ok(())
}

impl Geometries {
    /// A clause of `rows` for each kind that the column holds.
    fn choices(&self, label: &Label, is_of_ceramic: bool) -> Vec<String> {
        let values = &label.distinct()[..label.distinct().len().min(LOOKED_AT)];
        let is_headed = said(&label.name, self.subjects).is_some();
        let mut by_kind = vec![Vec::new(); self.kinds.len()];
        for value in values {
            let is_about_it =
                is_headed || self.subjects.is_empty() || said(value, self.subjects).is_some();
            let mut kinds = self
                .kinds
                .iter()
                .enumerate()
                .filter_map(|(kind, words)| Some((kind, said(value, words)?)));
            // A value that names two kinds is a setting of the instrument.
            match (kinds.next(), kinds.next()) {
                (Some((kind, word)), None)
                    if is_about_it
                        || is_of_ceramic && word.len() > 4 && self.described == BACKINGS =>
                {
                    by_kind[kind].push((value.as_str(), word))
                }
                (None, _) if !self.subjects.is_empty() => return Vec::new(),
                _ => {}
            }
        }
        if said(&label.name, OF_PEOPLE).is_some()
            || !self.subjects.is_empty() && by_kind.concat().len() < values.len()
        {
            return Vec::new();
        }
        let choice = |values: &Vec<(&str, &str)>| match values.first()? {
            (_, word) if values.len() > MOST_LISTED => Some(format!("{}=*{word}*", label.name)),
            _ => Some(clause(&label.name, values.iter().map(|&(value, _)| value))),
        };
        by_kind.iter().filter_map(choice).collect()
    }
}

/// The first of these words that a text has, or is.
fn said(text: &str, any_of: &'static str) -> Option<&'static str> {
    let (words, whole) = (words(text), plain(text));
    any_of.split_whitespace().find(|word| *word == whole || words.iter().any(|own| own == word))
}
