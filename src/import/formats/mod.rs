//! Bytes to tables. The format is found from the content, never from a name.

mod cgats;
mod cxf;
mod delimited;
mod document;
mod exports;
pub mod json;
mod workbook;

pub use document::{Content, Document};
pub use exports::is_own_tabs;
pub use workbook::is_workbook;

use super::hints::Hints;
use crate::fault::{Code, Fault, Remedy};
use crate::import::encoding;
use crate::warning::Warning;

/// Hands the file's document to `then`, since it may borrow from text that is decoded here.
pub fn open<T>(
    bytes: &[u8],
    hints: &Hints,
    then: impl FnOnce(Document) -> Result<T, Fault>,
) -> Result<T, Fault> {
    if is_workbook(bytes) {
        return then(workbook::read(bytes)?);
    }
    if let Some(text) = str::from_utf8(bytes).ok().filter(|_| exports::is_own_csv(bytes)) {
        return then(delimited::read_own(text)?);
    }
    let (text, encoding) = encoding::decode(bytes, hints.encoding.as_deref())?;
    let text = &*text;
    let mut document = match text.trim_start() {
        "" => Err(Code::InvalidData.because("The file is empty.")),
        start if json::looks_like(start) => json::read(text, hints),
        start if start.starts_with('<') && start.lines().next().is_some_and(cxf::starts_markup) => {
            cxf::read(text)
        }
        _ if cgats::looks_like(text) => cgats::read(text),
        _ => delimited::read(text, hints),
    }?;
    document.reading.encoding = Some(encoding.name().into());
    if hints.encoding.is_none() && encoding.output_encoding() != encoding_rs::UTF_8 {
        let finding = format!(
            "The file does not say how its text is encoded, and {} was guessed.",
            encoding.name()
        );
        let words = "If names look garbled, set `encoding`, for example to gbk or windows-1251.";
        let warning = Warning::new("encoding_guessed", finding);
        document.warnings.push(warning.advising(words, [Remedy::any("encoding")]));
    }
    then(document)
}
