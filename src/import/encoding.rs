//! Turns bytes into text with plain line ends.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::Encoding;

use crate::fault::{Code, Fault, Remedy, quote};

/// The detector is slow, and so many bytes beyond ASCII are plenty for it.
const SAMPLE: usize = 1 << 18;

/// A byte-order mark overrules the `label`, as in a browser.
pub fn decode<'a>(
    bytes: &'a [u8],
    label: Option<&str>,
) -> Result<(Cow<'a, str>, &'static Encoding), Fault> {
    let encoding = label.map_or_else(|| Ok(detect(bytes)), named)?;
    let (mut text, encoding, is_damaged) = encoding.decode(bytes);
    if is_damaged {
        let line = text.split('\u{fffd}').next().unwrap_or_default().matches('\n').count() + 1;
        let why = format!("Line {line} is not valid {}.", encoding.name());
        if Encoding::for_bom(bytes).is_some() {
            return Err(Code::Malformed.because(why + " Correct it, and save the file again."));
        }
        let words = "Save the file as UTF-8, or name its `encoding`.";
        return Err(Code::Malformed.because(why).advising(words, [Remedy::any("encoding")]));
    }
    // Programs pad titles with NUL, and end files with Ctrl-Z.
    let stray = ['\0', '\u{1a}', '\u{feff}'];
    if text.contains(stray) || text.contains('\r') {
        let lines = text.replace(stray, "").replace("\r\r\n", "\n").replace("\r\n", "\n");
        text = lines.replace('\r', "\n").into();
    }
    Ok((text, encoding))
}

fn detect(bytes: &[u8]) -> &'static Encoding {
    let end = bytes.len().min(Encoding::ascii_valid_up_to(bytes) + SAMPLE);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..end], end == bytes.len());
    detector.guess(None, Utf8Detection::Allow)
}

fn named(label: &str) -> Result<&'static Encoding, Fault> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        let examples = "utf-8, windows-1252, windows-1251, gbk, big5, shift_jis or euc-kr";
        Code::InvalidOption.because(format!(
            "`encoding` must be a label such as {examples}, not {}.",
            quote(label)
        ))
    })
}
