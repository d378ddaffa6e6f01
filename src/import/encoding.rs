//! Turns bytes into text with plain line ends.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::fault::{Code, Fault, Remedy, quote};
use crate::warning::Warning;

pub struct Decoded<'a> {
    pub text: Cow<'a, str>,
    pub encoding: &'static Encoding,
    pub doubt: Option<Warning>,
}

/// A byte-order mark overrules the `label`, as in a browser.
pub fn decode<'a>(bytes: &'a [u8], label: Option<&str>) -> Result<Decoded<'a>, Fault> {
    let given = label.map(named).transpose()?;
    let (encoding, mark) =
        Encoding::for_bom(bytes).unwrap_or_else(|| (given.unwrap_or_else(|| guess(bytes)), 0));
    let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    let is_binary = |c: char| c.is_control() && !c.is_whitespace();
    // Some programs end a file with Ctrl-Z or with padding.
    let content = text.trim_end_matches(['\u{1a}', '\0']);
    // A title of fixed length is padded with a run of them.
    let opening: Vec<char> = content.chars().take(1000).collect();
    if opening
        .chunk_by(|one, next| [one, next] == [&'\0'; 2])
        .filter(|run| is_binary(run[0]))
        .count()
        > 20
    {
        return Err(Code::Malformed.because(
            "The file is neither text nor a workbook. Send CSV, JSON, xlsx, xls, ods, CGATS or \
             CxF, not compressed.",
        ));
    }
    if is_damaged {
        let line = content.split('\u{fffd}').next().unwrap_or_default().matches('\n').count() + 1;
        let fault =
            Code::Malformed.because(format!("Line {line} is not valid {}.", encoding.name()));
        return Err(fault.advising(
            "Save the file as UTF-8, or name its `encoding`.",
            [Remedy::any("encoding")],
        ));
    }
    let doubt = (given.is_none() && ![UTF_8, UTF_16LE, UTF_16BE].contains(&encoding)).then(|| {
        let finding = format!(
            "The file does not say how its text is encoded, and {} was guessed.",
            encoding.name()
        );
        let words = "If names look garbled, set `encoding`, for example to gbk or windows-1251.";
        Warning::new("encoding_guessed", finding).advising(words, [Remedy::any("encoding")])
    });
    if content.len() < text.len() || content.contains(['\r', '\0', '\u{feff}']) {
        let tidy = content
            .replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', "\n")
            .replace(['\0', '\u{feff}'], "");
        return Ok(Decoded { text: Cow::Owned(tidy), encoding, doubt });
    }
    Ok(Decoded { text, encoding, doubt })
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

/// UTF-8 with a stray byte is damaged UTF-8. Taking it for a code page would garble every name in
/// it.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (sound, stray) = bytes.utf8_chunks().fold((0, 0), |(sound, stray), chunk| {
        (
            sound + chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count(),
            stray + chunk.invalid().len(),
        )
    });
    sound >= 3 * stray
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // A table is mostly digits, which in UTF-16 have a zero as every other byte.
    let (pairs, _) = bytes[..bytes.len().min(2000)].as_chunks::<2>();
    let is_zero_at =
        |side: usize| 2 * pairs.iter().filter(|pair| pair[side] == 0).count() > pairs.len();
    match (is_zero_at(0), is_zero_at(1)) {
        (false, true) => UTF_16LE,
        (true, false) => UTF_16BE,
        _ if is_mostly_utf8(bytes) => UTF_8,
        _ => {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            let telling = bytes
                .split_inclusive(|&byte| byte == b'\n')
                .filter(|line| !line.is_ascii())
                .take(500);
            telling.for_each(|line| _ = detector.feed(&line[..line.len().min(10_000)], false));
            detector.feed(&[], true);
            detector.guess(None, Utf8Detection::Deny)
        }
    }
}
