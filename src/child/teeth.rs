//! Reads the files of teeth of a request.

use super::workbook::read_file;
use crate::fault::{Code, Fault, quote};
use crate::import::Hints;
use crate::import::joining::{Part, refuse_too_many};
use crate::request::{Fields, file_name};

/// Each file comes with its path. It is read with the `shared` parameters, and with its own among
/// the `fields`, such as `file2.sheet`.
pub async fn read_files(
    files: Vec<(Option<String>, impl AsRef<[u8]> + Send + 'static)>,
    shared: &Hints,
    fields: &mut Fields,
) -> Result<Vec<Part>, Fault> {
    let are_several = files.len() > 1;
    if are_several && (shared.keep_rows.is_some() || shared.drop_rows.is_some()) {
        return Err(Code::ConflictingOptions
            .because("Each file has rows of its own, so name the file, as in `file2.drop_rows`."));
    }
    refuse_too_many(files.len(), 0)?;

    let (mut parts, mut teeth) = (Vec::new(), 0);
    for (number, (path, content)) in (1..).zip(files) {
        let (prefix, file_name) = (format!("file{number}"), path.as_deref().and_then(file_name));
        let hints = fields.take_hints(&format!("{prefix}."))?.or(shared);
        let mut dataset = match read_file(content, hints).await {
            Err(fault) if are_several => {
                let name = file_name.map(|name| format!(", {}", quote(&name))).unwrap_or_default();
                let place = format!("In file {number}{name}");
                return Err(fault.with_prefix(&prefix, Hints::names()).prefaced(&place));
            }
            read => read?,
        };
        // Warnings go into reports, which name no file.
        for warning in dataset.warnings.iter_mut().filter(|_| are_several) {
            warning.advice.prefix(&mut warning.message, &prefix, Hints::names());
            warning.advice.preface(&mut warning.message, &format!("In file {number}"));
        }
        teeth += dataset.teeth.len();
        refuse_too_many(number, teeth)?;
        parts.push(Part { name: None, file_name, dataset });
    }
    Ok(parts)
}
