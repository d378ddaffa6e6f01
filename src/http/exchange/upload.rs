//! Receives a POST as named parts: the query's fields, and a form's or else the body. Memory is
//! claimed as bytes arrive.

use std::error::Error;
use std::sync::Arc;

use axum::body::{Body, Bytes};
use axum::extract::{FromRequest, FromRequestParts, Multipart, Request};
use axum::http::header;
use futures_util::StreamExt;
use http_body_util::{LengthLimitError, Limited};
use sha2::{Digest, Sha256};
use tokio::time::timeout;

use super::permit::Permit;
use super::query::query_fields;
use crate::blocking::blocking;
use crate::fault::{Code, Fault};
use crate::http::layers::{codings, problem};
use crate::http::state::{App, FairPermit, PIECE, Size};
use crate::import::is_workbook;

/// A list of tabs may come as a field for each.
const MOST_FIELDS: usize = 1000;

/// What was sent, not yet understood.
pub struct Upload {
    pub parts: Vec<UploadPart>,
    /// To be held until the parts have been read.
    pub room: Room,
}

pub struct UploadPart {
    pub name: String,
    pub kind: PartKind,
    pub content: Bytes,
}

pub enum PartKind {
    Text,
    File { file_name: String },
    Body { says_json: bool },
}

/// The memory that an upload holds.
#[derive(Default)]
pub struct Room {
    bytes: usize,
    pieces: Vec<FairPermit>,
    pass: Option<FairPermit>,
}

impl FromRequest<Arc<App>> for Upload {
    type Rejection = Fault;

    async fn from_request(request: Request, app: &Arc<App>) -> Result<Self, Fault> {
        let (mut head, body) = request.into_parts();
        let permit = Permit::from_request_parts(&mut head, app).await?;
        let media_type =
            head.headers.get(header::CONTENT_TYPE).and_then(|value| value.to_str().ok());
        let media_type = media_type.unwrap_or_default().to_ascii_lowercase();

        let mut parts: Vec<UploadPart> = query_fields(&head)?
            .into_iter()
            .map(|(name, text)| UploadPart { name, kind: PartKind::Text, content: text.into() })
            .collect();

        let mut room = Room::default();
        let content = room.receive(body, &permit).await?;
        if media_type.starts_with("multipart/form-data") {
            parts.extend(fields_of(Request::from_parts(head, content.into())).await?);
        } else {
            let kind = PartKind::Body { says_json: media_type.contains("json") };
            parts.insert(0, UploadPart { name: String::new(), kind, content });
        }
        let mut bytes_left = app.limits.body_bytes;
        for part in parts.iter_mut().filter(|part| codings::is_gzip(&part.content)) {
            let unpacked = Limited::new(codings::gunzip(part.content.clone().into()), bytes_left);
            part.content = room.receive(Body::new(unpacked), &permit).await?;
            bytes_left -= part.content.len();
        }
        Ok(Self { parts, room })
    }
}

async fn fields_of(form: Request) -> Result<Vec<UploadPart>, Fault> {
    let mut form = Multipart::from_request(form, &()).await.map_err(|error| unreadable(&error))?;
    let mut parts = Vec::new();
    while let Some(field) = form.next_field().await.map_err(|error| unreadable(&error))? {
        if parts.len() == MOST_FIELDS {
            return Err(Code::TooLarge.because(format!("A form may have {MOST_FIELDS} fields.")));
        }
        let name = field.name().unwrap_or_default().to_owned();
        // Browsers and curl write a quotation mark in a file's name as %22.
        let file_name = field.file_name().map(|file_name| file_name.replace("%22", "\""));
        let kind = file_name.map_or(PartKind::Text, |file_name| PartKind::File { file_name });
        parts.push(UploadPart {
            name,
            kind,
            content: field.bytes().await.map_err(|error| unreadable(&error))?,
        });
    }
    Ok(parts)
}

impl Upload {
    /// Waits for a permit to read the parts.
    pub async fn unpack(self, permit: &mut Permit) -> Result<Self, Fault> {
        permit.wait(Size::of_bytes(self.room.bytes)).await?;
        if self.parts.iter().any(|part| is_workbook(&part.content)) {
            permit.wait(Size::SmallWorkbook).await?;
        }
        Ok(self)
    }

    /// The same for a retry, though a form's boundary changes each time.
    pub async fn fingerprint(&self, permit: &mut Permit) -> Result<String, Fault> {
        permit.wait(Size::of_bytes(self.room.bytes)).await?;
        let names_and_contents =
            self.parts.iter().flat_map(|part| [part.name.clone().into(), part.content.clone()]);
        let pieces: Vec<Bytes> = names_and_contents.collect();
        blocking(move || Ok(digest(&pieces))).await
    }
}

impl Room {
    /// Only a pause of the client's own counts against it, not a wait for room.
    async fn receive(&mut self, body: Body, permit: &Permit) -> Result<Bytes, Fault> {
        let (limits, mut chunks, mut content) =
            (permit.app.limits, body.into_data_stream(), Vec::new());
        while let Some(chunk) =
            timeout(limits.patience, chunks.next()).await.map_err(|_| problem::too_slow())?
        {
            let chunk = chunk.map_err(|error| {
                let is_too_large = causes(&error).any(|cause| cause.is::<LengthLimitError>());
                if is_too_large { problem::too_large(limits) } else { unreadable(&error) }
            })?;
            permit.unless_abandoned(self.grow(chunk.len(), permit)).await?;
            content.extend_from_slice(&chunk);
            // A file that is being unpacked never makes this loop wait.
            tokio::task::yield_now().await;
        }
        Ok(content.into())
    }

    async fn grow(&mut self, bytes: usize, permit: &Permit) {
        self.bytes += bytes;
        while self.pass.is_none() && self.pieces.len() < self.bytes / PIECE {
            tokio::select! {
                biased;
                piece = permit.app.capacity.upload_room.take(&permit.lab, 1) => self.pieces.push(piece),
                pass = permit.app.capacity.upload_passes.take(&permit.lab, 1) => self.pass = Some(pass),
            }
        }
    }
}

fn digest(pieces: &[Bytes]) -> String {
    let mut digest = Sha256::new();
    for bytes in pieces {
        digest.update((bytes.len() as u64).to_le_bytes());
        digest.update(bytes);
    }
    digest.finalize().iter().map(|byte| format!("{byte:02x}")).collect()
}

fn unreadable(error: &(dyn Error + 'static)) -> Fault {
    Code::Malformed
        .because(format!("The body cannot be read: {}.", causes(error).last().unwrap_or(error)))
}

fn causes<'a>(error: &'a (dyn Error + 'static)) -> impl Iterator<Item = &'a (dyn Error + 'static)> {
    std::iter::successors(Some(error), |&error| error.source())
}
