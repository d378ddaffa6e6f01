//! Reads a POST in any of its forms: JSON, a form with files, or a file as the body with options in the query.

use std::error::Error;
use std::sync::Arc;

use axum::body::{Body, Bytes};
use axum::extract::{FromRequest, Multipart, Query};
use axum::http::header;
use sha2::{Digest, Sha256};
use tokio::sync::OwnedSemaphorePermit;

use super::addresses::known_id;
use super::app::{App, Limits};
use super::keys::Owner;
use super::problem;
use crate::blocking::blocking;
use crate::child::read_file;
use crate::dataset::{Dataset, Hints, Source};
use crate::fault::{Code, Fault, pointer};
use crate::jobs::{Holder, StoredTeeth};
use crate::report::export::CheckExport;
use crate::report::html::Form;
use crate::request::{GUIDE_OPTIONS, Request, Tab, tabs_of};

/// A list of tabs may come as a field for each.
const MOST_FIELDS: usize = 1000;

/// What was sent, not yet understood.
pub struct Submission {
    parts: Vec<Part>,
    _room: Option<OwnedSemaphorePermit>,
}

struct Part {
    name: String,
    kind: Kind,
    content: Bytes,
}

enum Kind {
    Text,
    File { file_name: String },
    Body { says_json: bool },
}

/// A submission taken apart.
pub struct Contents {
    pub dataset: Dataset,
    pub source: Source,
    /// Where the teeth are, if they are stored already.
    pub stored: Option<StoredTeeth>,
    pub request: Request,
}

impl FromRequest<Arc<App>> for Submission {
    type Rejection = Fault;

    async fn from_request(request: axum::extract::Request, app: &Arc<App>) -> Result<Self, Fault> {
        let headers = request.headers();
        let text = |name| headers.get(name).and_then(|value| value.to_str().ok());
        let media_type = text(header::CONTENT_TYPE).unwrap_or_default().to_ascii_lowercase();
        let length =
            text(header::CONTENT_LENGTH).and_then(|length| length.parse().ok()).unwrap_or(app.limits.body_bytes);
        // Small bodies round down to nothing, so they never wait behind large ones.
        let room =
            app.upload_room.clone().acquire_many_owned((length.min(app.limits.body_bytes) >> 20) as u32).await.ok();

        let Query(query) = Query::<Vec<(String, String)>>::try_from_uri(request.uri())
            .map_err(|e| Code::Malformed.because(e.body_text()))?;
        let mut parts: Vec<Part> =
            query.into_iter().map(|(name, text)| Part { name, kind: Kind::Text, content: text.into() }).collect();
        let unreadable = |error: &(dyn Error + 'static)| unreadable(error, app.limits);
        if media_type.starts_with("multipart/form-data") {
            let mut form = Multipart::from_request(request, app).await.map_err(|error| unreadable(&error))?;
            while let Some(field) = form.next_field().await.map_err(|error| unreadable(&error))? {
                let name = field.name().unwrap_or_default().to_owned();
                let kind = field.file_name().map_or(Kind::Text, |file_name| Kind::File { file_name: file_name.into() });
                parts.push(Part { name, kind, content: field.bytes().await.map_err(|error| unreadable(&error))? });
                if parts.len() > MOST_FIELDS {
                    return Err(Code::TooLarge.because(format!("A form may have {MOST_FIELDS} fields.")));
                }
            }
        } else {
            let body: Body = request.into_body();
            let content = axum::body::to_bytes(body, usize::MAX).await.map_err(|error| unreadable(&error))?;
            parts.insert(
                0,
                Part { name: String::new(), kind: Kind::Body { says_json: media_type.contains("json") }, content },
            );
        }
        Ok(Self { parts, _room: room })
    }
}

impl Submission {
    /// The same for a retry, though a form's boundary changes each time.
    pub fn fingerprint(&self) -> String {
        let mut digest = Sha256::new();
        for bytes in self.parts.iter().flat_map(|part| [part.name.as_bytes(), &part.content]) {
            digest.update((bytes.len() as u64).to_le_bytes());
            digest.update(bytes);
        }
        digest.finalize().iter().map(|byte| format!("{byte:02x}")).collect()
    }

    /// Reads the teeth, and refuses any field that is not among `options`. With none, a body is always a file.
    pub async fn open(self, app: &App, owner: &Owner, options: &[&str]) -> Result<Contents, Fault> {
        let (mut request, mut file, mut path) = (Request::default(), None, None);
        for Part { name, kind, content } in self.parts {
            match kind {
                Kind::Body { .. } if content.is_empty() => {}
                Kind::Body { .. } if options.is_empty() => file = Some(content),
                Kind::Body { says_json } => {
                    let body = content.clone();
                    match blocking(move || Request::from_json(&body)).await {
                        Ok(parsed) => request = parsed,
                        Err(fault) if is_meant_as_json(&content, says_json) => return Err(fault),
                        Err(_) => file = Some(content),
                    }
                }
                kind if name == "file" || name == "teeth" => {
                    if let Kind::File { file_name } = kind {
                        path = Some(file_name);
                    }
                    if file.replace(content).is_some() {
                        return Err(Code::InvalidOption
                            .because("send one file of teeth, not several.")
                            .at_pointer("/file"));
                    }
                }
                // A browser sends an empty part for a file that was not picked.
                Kind::File { .. } if content.is_empty() => {}
                Kind::File { file_name } if GUIDE_OPTIONS.contains(&name.as_str()) => {
                    request.add_guide(&name, &file_name, read_file(content, Hints::for_guide()).await)?;
                }
                _ => {
                    let not_text =
                        |_| Code::InvalidOption.because("this must be text in UTF-8.").at_pointer(pointer("", &name));
                    request.add_text(&name, std::str::from_utf8(&content).map_err(not_text)?)?;
                }
            }
        }
        request.refuse_unknown(&[options, &["teeth", "file_name", "dataset_id", "job_id"]].concat())?;
        let (hints, holder) = (request.take_hints()?, take_holder(&mut request)?);
        let source = Source::new(request.take_text("file_name")?.or(path).as_deref(), &hints);

        let (dataset, stored) = match (file, request.has("teeth"), holder) {
            (Some(file), false, None) => {
                request.adopt(&file, options);
                (read_file(file, hints).await?, None)
            }
            (None, true, None) => {
                let dataset;
                (dataset, request) = blocking(move || Ok((request.take_teeth(&hints)?, request))).await?;
                (dataset, None)
            }
            (None, false, Some(holder)) if hints == Hints::default() => {
                let stored = app.store.find_teeth(&owner.0, &holder).await?;
                (app.store.dataset(&stored).await?.1, Some(stored))
            }
            (None, false, None) => {
                return Err(Code::InvalidData
                    .because("send `teeth`, a `file`, a `dataset_id` or a `job_id`.")
                    .at_pointer("/teeth"));
            }
            _ => {
                return Err(several_sources());
            }
        };
        Ok(Contents { dataset, source, stored, request })
    }
}

fn take_holder(request: &mut Request) -> Result<Option<Holder>, Fault> {
    let known = |id: String, what, pointer| known_id(&id, what).map_err(|fault| fault.at_pointer(pointer));
    match (request.take_text("dataset_id")?, request.take_text("job_id")?) {
        (Some(id), None) => Ok(Some(Holder::Dataset(known(id, "data set", "/dataset_id")?))),
        (None, Some(id)) => Ok(Some(Holder::Job(known(id, "job", "/job_id")?))),
        (None, None) => Ok(None),
        (Some(_), Some(_)) => Err(several_sources()),
    }
}

fn several_sources() -> Fault {
    Code::ConflictingOptions.because(
        "Send only one of `teeth`, `file`, `dataset_id` and `job_id`. Stored teeth have been read already, so they \
         take no sheet or column.",
    )
}

/// Fired tabs, and how to answer.
pub struct Firing {
    pub tabs: Vec<Tab>,
    /// The count of tabs of the curve's guide that they belong to.
    pub count: Option<usize>,
    pub export: Option<CheckExport>,
    pub form: Form,
}

impl Submission {
    /// Reads a body or a form's file as fired tabs.
    pub async fn open_firing(self) -> Result<Firing, Fault> {
        let (mut request, mut file, mut count) = (Request::default(), None, None);
        for Part { name, kind, content } in self.parts {
            let text = str::from_utf8(&content).unwrap_or_default();
            match (kind, text.parse::<usize>()) {
                (Kind::Text, Ok(number)) if name == "tabs" => count = Some(number),
                (kind, _) if matches!(kind, Kind::Body { .. }) || name == "file" || name == "tabs" => {
                    if file.replace(content).is_some() {
                        return Err(Code::InvalidOption
                            .because("send one list of tabs, not several.")
                            .at_pointer("/tabs"));
                    }
                }
                _ => request.add_text(&name, text)?,
            }
        }
        request.refuse_unknown(&["tabs", "format", "fragment"])?;
        let form = Form::of(request.take_flag("fragment")?);
        let export =
            match request.take_text("format")?.filter(|format| format != "json") {
                Some(format) => Some(CheckExport::by_extension(&format).ok_or_else(|| {
                    Code::InvalidOption.because("it must be json, html or xlsx.").at_pointer("/format")
                })?),
                None => None,
            };
        let missing = || Code::InvalidData.because("send the fired `tabs`, or a `file` of them.").at_pointer("/tabs");
        let colors = read_file(
            file.filter(|file| !file.is_empty()).ok_or_else(missing)?,
            Hints { is_guide: true, ..request.take_hints()? },
        )
        .await?;
        Ok(Firing { tabs: tabs_of(colors, "/tabs")?, count, export, form })
    }
}

/// A broken request deserves JSON's error. A body of JSON Lines is no request, but it is a file.
fn is_meant_as_json(body: &[u8], says_json: bool) -> bool {
    let mut values = serde_json::Deserializer::from_slice(body).into_iter::<serde::de::IgnoredAny>();
    let has_several =
        values.next().is_some_and(|first| first.is_ok()) && values.next().is_some_and(|next| next.is_ok());
    let starts_as_json = body.trim_ascii_start().starts_with(b"{");
    !(has_several && starts_as_json) && (says_json || starts_as_json)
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
