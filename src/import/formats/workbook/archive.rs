//! The ZIP archive around an xlsx, xlsb or ods workbook.

use std::io::{Cursor, Read, Write};

use crate::fault::{Code, Fault};

const MOST_UNPACKED_MB: u64 = 400;
/// Declarations stand within this many bytes of the start of a member.
const OPENING: u64 = 4096;
const DIMENSION: &[u8] = b"dimension ref=";

/// Refuses an archive that unpacks to too much, whatever it declares, or whose XML could define
/// entities.
pub fn inspect(bytes: &[u8]) -> Result<(), Fault> {
    let too_large = || {
        Code::TooLarge.because(format!("The workbook unpacks to more than {MOST_UNPACKED_MB} MB."))
    };
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(&error))?;
    let mut room = MOST_UNPACKED_MB << 20;
    if archive.decompressed_size().is_some_and(|size| size > u128::from(room)) {
        return Err(too_large());
    }
    for index in 0..archive.len() {
        let mut member = archive.by_index(index).map_err(|error| damaged(&error))?.take(room + 1);
        let mut opening = Vec::new();
        member.by_ref().take(OPENING).read_to_end(&mut opening).map_err(|error| damaged(&error))?;
        if opening.windows(8).any(|window| window == b"<!ENTITY") {
            return Err(damaged(&"its XML defines entities"));
        }
        let rest =
            std::io::copy(&mut member, &mut std::io::sink()).map_err(|error| damaged(&error))?;
        room = room.checked_sub(opening.len() as u64 + rest).ok_or_else(too_large)?;
    }
    Ok(())
}

/// The archive without the extent that each sheet declares. Some programs write a wrong one, such
/// as "A0:B2", which spreadsheet programs overlook and the reader of cells does not.
pub fn without_dimensions(bytes: &[u8]) -> zip::result::ZipResult<Vec<u8>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes))?;
    let mut repaired = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..archive.len() {
        let (mut member, mut content) = (archive.by_index(index)?, Vec::new());
        member.read_to_end(&mut content)?;
        let tag = content
            .windows(DIMENSION.len())
            .take(OPENING as usize)
            .position(|window| window == DIMENSION);
        if let Some(start) = tag {
            // An element of an unknown name is passed over.
            content[start] = b'_';
        }
        let stored = zip::write::SimpleFileOptions::default()
            .compression_method(zip::CompressionMethod::Stored);
        repaired.start_file(member.name()?, stored)?;
        repaired.write_all(&content)?;
    }
    Ok(repaired.finish()?.into_inner())
}

pub fn damaged(why: &dyn std::fmt::Display) -> Fault {
    Code::Malformed
        .because(format!("The workbook cannot be opened: {why}. Save it again as xlsx or CSV."))
}
