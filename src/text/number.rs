//! Numbers as people and instruments write them.

use crate::fault::quote;

/// The decimal mark that a file's colors use.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum DecimalMark {
    #[default]
    Unknown,
    Point,
    Comma,
}

impl DecimalMark {
    pub fn of(text: &str) -> Option<Self> {
        parse(text)?;
        text.contains(',').then_some(Self::Comma).or(text.contains('.').then_some(Self::Point))
    }
}

const MINUS_SIGNS: [char; 6] = ['−', '–', '—', '‐', '‑', '－'];

/// Whether a cell stands for a reading that was not taken.
pub fn is_missing(text: &str) -> bool {
    const WORDS: [&str; 14] = [
        "na", "n/a", "n.a.", "n.d.", "k.a.", "nan", "null", "none", "missing", "#n/a", "#nv",
        "#div/0!", "#null!", "<na>",
    ];
    let text = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
    // Stata and SAS tell reasons apart by a letter, as in ".a".
    matches!(text.as_bytes(), [b'.', b'a'..=b'z' | b'A'..=b'Z' | b'_'])
        || text.chars().all(|c| "-*?./".contains(c) || MINUS_SIGNS.contains(&c))
        || WORDS.iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// A finite number with either decimal mark. No color reaches 1,000, so neither mark can be
/// grouping thousands.
pub fn parse(text: &str) -> Option<f64> {
    let tidied = || {
        let text = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(text);
        let text =
            without_scatter(text).trim_start_matches('\'').trim_end().trim_end_matches('°').trim();
        (text.len() < 100).then(|| text.chars().map(plain).collect::<String>().parse().ok())?
    };
    text.parse().ok().or_else(tidied).filter(|number: &f64| number.is_finite())
}

/// Papers print a mean with its scatter, as in "76.5 ± 0.3" and "76,5 (0,3)".
fn without_scatter(text: &str) -> &str {
    let start =
        text.find(['±', '(', '（', '[']).or_else(|| text.find("+/-")).or_else(|| text.find("+-"));
    match start.map(|start| text.split_at(start)) {
        Some((mean, scatter)) if scatter.contains(|c: char| c.is_ascii_digit()) => mean,
        _ => text,
    }
}

fn plain(c: char) -> char {
    match narrow(c) {
        ',' => '.',
        c if MINUS_SIGNS.contains(&c) => '-',
        c => c,
    }
}

/// The ASCII character for a full-width one, as East Asian keyboards type them.
pub fn narrow(c: char) -> char {
    if ('！'..='～').contains(&c) {
        char::from_u32(u32::from(c) - 0xfee0).unwrap_or(c)
    } else {
        c
    }
}

/// A number that may be large, where "1,234" has two readings and the file's decimal mark picks
/// one.
pub fn parse_grouped(text: &str, mark: DecimalMark) -> Result<f64, String> {
    let (grouping, decimal) = if mark == DecimalMark::Comma { ('.', ',') } else { (',', '.') };
    let (whole, fraction) = text.split_once(decimal).unwrap_or((text, "0"));
    let groups: Vec<&str> = whole.split([grouping, ' ', '\u{a0}', '\u{202f}', '\'', '’']).collect();
    let is_grouped = matches!(&groups[..], [first, rest @ ..] if !rest.is_empty()
        && (1..=3).contains(&first.len()) && !first.starts_with('0') && rest.iter().all(|group| group.len() == 3));
    if is_grouped
        && mark == DecimalMark::Unknown
        && groups.len() == 2
        && text.contains(',')
        && !text.contains('.')
    {
        return Err(format!(
            "the comma in {} could mark decimals or thousands. Write it without.",
            quote(text)
        ));
    }
    let number =
        if is_grouped { parse(&format!("{}.{fraction}", groups.concat())) } else { parse(text) };
    number.ok_or_else(|| format!("a weight must be a number, not {}.", quote(text)))
}
