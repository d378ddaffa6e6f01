//! Receives a POST as named parts: the query's fields, and a form's or else the body. Memory is claimed as bytes arrive.

use std::error::Error;
use std::sync::Arc;

use axum::body::Bytes;
use axum::extract::{FromRequest, FromRequestParts, Multipart, Query, Request};
use axum::http::header;
use futures_util::{Stream, StreamExt};
use sha2::{Digest, Sha256};

use super::app::{App, Limits};
use super::capacity::{PIECE, Size};
use super::commons::Portion;
use super::turn::Turn;
use super::{codings, problem};
use crate::blocking::blocking;
use crate::fault::{Code, Fault};

/// A list of tabs may come as a field for each.
const MOST_FIELDS: usize = 1000;

/// What was sent, not yet understood.
pub struct Upload {
    pub parts: Vec<Part>,
    room: Room,
}

pub struct Part {
    pub name: String,
    pub kind: Kind,
    pub content: Bytes,
}

pub enum Kind {
    Text,
    File { file_name: String },
    Body { says_json: bool },
}

/// The memory that an upload holds.
#[derive(Default)]
struct Room {
    bytes: usize,
    pieces: Vec<Portion>,
    pass: Option<Portion>,
}

impl FromRequest<Arc<App>> for Upload {
    type Rejection = Fault;

    async fn from_request(request: Request, app: &Arc<App>) -> Result<Self, Fault> {
        let (mut head, body) = request.into_parts();
        let turn = Turn::from_request_parts(&mut head, app).await?;
        let media_type = head.headers.get(header::CONTENT_TYPE).and_then(|value| value.to_str().ok());
        let media_type = media_type.unwrap_or_default().to_ascii_lowercase();
        let Query(query) = Query::<Vec<(String, String)>>::try_from_uri(&head.uri)
            .map_err(|error| Code::Malformed.because(error.body_text()))?;
        let mut parts: Vec<Part> =
            query.into_iter().map(|(name, text)| Part { name, kind: Kind::Text, content: text.into() }).collect();

        let mut room = Room::default();
        if media_type.starts_with("multipart/form-data") {
            let unreadable = |error: &(dyn Error + 'static)| unreadable(error, app.limits);
            let form = Multipart::from_request(Request::from_parts(head, body), app).await;
            let mut form = form.map_err(|error| unreadable(&error))?;
            while let Some(field) = form.next_field().await.map_err(|error| unreadable(&error))? {
                let name = field.name().unwrap_or_default().to_owned();
                // Browsers and curl write a quotation mark in a file's name as %22.
                let file_name = field.file_name().map(|file_name| file_name.replace("%22", "\""));
                let kind = file_name.map_or(Kind::Text, |file_name| Kind::File { file_name });
                parts.push(Part { name, kind, content: room.receive(field, &turn).await? });
                if parts.len() > MOST_FIELDS {
                    return Err(Code::TooLarge.because(format!("A form may have {MOST_FIELDS} fields.")));
                }
            }
        } else {
            let content = room.receive(body.into_data_stream(), &turn).await?;
            let kind = Kind::Body { says_json: media_type.contains("json") };
            parts.insert(0, Part { name: String::new(), kind, content });
        }
        Ok(Self { parts, room })
    }
}

impl Upload {
    /// Waits for a turn to read the parts, and unpacks those that are gzip files.
    pub async fn unpack(mut self, turn: &mut Turn) -> Result<Self, Fault> {
        if !self.parts.iter().any(|part| codings::is_gzip(&part.content)) {
            return turn.wait(Size::of_bytes(self.room.bytes)).await.map(|()| self);
        }
        turn.wait(Size::Large).await?;
        let limits = turn.app.limits;
        blocking(move || {
            let mut bytes_left = limits.body_bytes;
            for part in self.parts.iter_mut().filter(|part| codings::is_gzip(&part.content)) {
                part.content = codings::gunzip(&part.content, &mut bytes_left, limits)?;
            }
            Ok(self)
        })
        .await
    }

    /// The same for a retry, though a form's boundary changes each time.
    pub fn fingerprint(&self) -> String {
        let mut digest = Sha256::new();
        for bytes in self.parts.iter().flat_map(|part| [part.name.as_bytes(), &part.content]) {
            digest.update((bytes.len() as u64).to_le_bytes());
            digest.update(bytes);
        }
        digest.finalize().iter().map(|byte| format!("{byte:02x}")).collect()
    }
}

impl Room {
    async fn receive<E: Error + 'static>(
        &mut self,
        mut chunks: impl Stream<Item = Result<Bytes, E>> + Unpin,
        turn: &Turn,
    ) -> Result<Bytes, Fault> {
        let mut content = Vec::new();
        while let Some(chunk) = chunks.next().await {
            let chunk = chunk.map_err(|error| unreadable(&error, turn.app.limits))?;
            turn.unless_abandoned(self.grow(chunk.len(), turn)).await?;
            content.extend_from_slice(&chunk);
        }
        Ok(content.into())
    }

    async fn grow(&mut self, bytes: usize, turn: &Turn) {
        self.bytes += bytes;
        while self.pass.is_none() && self.pieces.len() < self.bytes / PIECE {
            tokio::select! {
                biased;
                piece = turn.app.capacity.upload_room.take(&turn.lab, 1) => self.pieces.push(piece),
                pass = turn.app.capacity.upload_passes.take(&turn.lab, 1) => self.pass = Some(pass),
            }
        }
    }
}

/// Finds out why a body broke off.
fn unreadable(error: &(dyn Error + 'static), limits: Limits) -> Fault {
    let causes = || std::iter::successors(Some(error), |&error| error.source());
    if causes().any(|cause| cause.is::<tower_http::timeout::TimeoutError>()) {
        problem::too_slow()
    } else if causes().any(|cause| cause.is::<http_body_util::LengthLimitError>()) {
        problem::too_large(limits)
    } else {
        Code::Malformed.because(format!("The body cannot be read: {}.", causes().last().unwrap_or(error)))
    }
}
