//! Takes an upload apart into files and fields: JSON, a form with files, or a file with options
//! in the query.

use axum::body::Bytes;

use super::permit::Permit;
use super::upload::{PartKind, Room, Upload, UploadPart};
use crate::blocking::blocking;
use crate::child::read_file;
use crate::fault::{Code, Fault, pointer};
use crate::request::{Declared, Fields};

#[derive(Default)]
pub struct Parts {
    pub fields: Fields,
    /// Each with its path.
    pub files: Vec<(Option<String>, Bytes)>,
    /// The options that take colors. They wait for the teeth, whose conditions their spectra need.
    pub lists: Vec<UploadPart>,
    /// To be held until the files have been read.
    pub room: Room,
}

impl Parts {
    /// A body may be a request in JSON, unless it `is_always_file`.
    pub async fn of(
        upload: Upload,
        permit: &mut Permit,
        options: &[Declared],
        is_always_file: bool,
    ) -> Result<Self, Fault> {
        let upload = upload.unpack(permit).await?;
        let mut parts = Self { room: upload.room, ..Self::default() };
        for UploadPart { name, kind, content } in upload.parts {
            match kind {
                PartKind::Body { .. } if content.is_empty() => {}
                PartKind::Body { .. } if is_always_file => parts.files.push((None, content)),
                PartKind::Body { says_json } => {
                    let body = content.clone();
                    match blocking(move || Fields::from_json(&body)).await {
                        Ok(parsed) => parts.fields = parsed,
                        Err(fault) if is_meant_as_json(&content, says_json) => return Err(fault),
                        Err(_) => parts.files.push((None, content)),
                    }
                }
                PartKind::File { file_name } if name == "file" || name == "teeth" => {
                    parts.files.push((Some(file_name), content))
                }
                PartKind::Text if name == "file" || name == "teeth" => {
                    parts.files.push((None, content))
                }
                // A browser sends an empty part for a file that was not picked.
                PartKind::File { file_name } if content.is_empty() && file_name.is_empty() => {}
                kind if options
                    .iter()
                    .any(|option| option.name == name && option.takes_colors()) =>
                {
                    parts.lists.push(UploadPart { name, kind, content })
                }
                _ => parts.fields.add_text(&name, text_of(&name, &content)?),
            }
        }
        Ok(parts)
    }
}

/// Also fetches the lab's guides that the `options` name.
pub async fn add_lists(
    fields: &mut Fields,
    lists: Vec<UploadPart>,
    options: &[Declared],
    permit: &Permit,
) -> Result<(), Fault> {
    for UploadPart { name, kind, content } in lists {
        if let PartKind::File { file_name } = kind {
            let file = fields.further_file(&name)?;
            fields.add_file(
                &file,
                &file_name,
                &content,
                read_file(content.clone(), file.hints.clone()).await,
            )?;
        } else {
            fields.add_text(&name, text_of(&name, &content)?);
        }
    }
    for (option, id) in fields.guide_ids(options) {
        let guide = permit.app.store.guide(&permit.lab, &id).await;
        fields.stored_guides.push(guide.map_err(|fault| fault.at_pointer(pointer("", &option)))?);
    }
    // A guide's JSON serves without the guide, which may be gone or another server's.
    if let Some(id) = fields.kept_guide_id() {
        match permit.app.store.guide(&permit.lab, &id).await {
            Err(fault) if fault.code == Code::NotFound => {}
            found => fields.stored_guides.push(found?),
        }
    }
    Ok(())
}

fn text_of<'a>(name: &str, content: &'a [u8]) -> Result<&'a str, Fault> {
    let not_text = |_| {
        Code::InvalidOption.because("this must be text in UTF-8.").at_pointer(pointer("", name))
    };
    str::from_utf8(content).map_err(not_text)
}

/// A broken request deserves JSON's error. A body of JSON Lines is no fields, but it is a file.
fn is_meant_as_json(body: &[u8], says_json: bool) -> bool {
    let mut values =
        serde_json::Deserializer::from_slice(body).into_iter::<serde::de::IgnoredAny>();
    let has_several = values.next().is_some_and(|first| first.is_ok())
        && values.next().is_some_and(|next| next.is_ok());
    let starts_as_json = body.trim_ascii_start().starts_with(b"{");
    !(has_several && starts_as_json) && (says_json || starts_as_json)
}
