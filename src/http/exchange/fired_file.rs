//! An upload of fired tabs.

use axum::body::Bytes;
use jiff::Timestamp;

use super::permit::Permit;
use super::query::CurveQuery;
use super::upload::{PartKind, Upload, UploadPart};
use crate::blocking::blocking;
use crate::child::read_firing;
use crate::fault::{Code, Fault, pointer};
use crate::import::Hints;
use crate::lab::NewFiring;
use crate::report::Report;
use crate::request::domains::{count, flag};
use crate::request::{Fields, LightRequest, OptionSet, declare};

declare! {
    pub struct FiringQuery {
        flatten curve: CurveQuery;
        flatten light: LightRequest;
        /// The firing is of that guide even if it fits another better.
        pub confirm_tabs: bool = flag();
        /// The number of the sheet that the tabs were mixed by. If several could be meant, you are
        /// asked for it.
        pub recipes_of: usize = count(1..=100_000);
    }
}

pub struct FiredFile {
    file: Bytes,
    hints: Hints,
    pub query: FiringQuery,
}

impl FiredFile {
    pub async fn open(upload: Upload, permit: &mut Permit) -> Result<Self, Fault> {
        let upload = upload.unpack(permit).await?;
        let (mut fields, mut file) = (Fields::default(), None);
        for UploadPart { name, kind, content } in upload.parts {
            let text = str::from_utf8(&content).unwrap_or_default();
            // `tabs` is the curve's count of them, or the tabs themselves.
            let is_count = matches!(kind, PartKind::Text) && text.parse::<usize>().is_ok();
            let is_file = matches!(kind, PartKind::Body { .. })
                || name == "file"
                || name == "tabs" && !is_count;
            if !is_file {
                fields.add_text(&name, text);
            } else if file.replace(content).is_some() {
                return Err(Code::InvalidOption
                    .because("send one list of tabs, not several.")
                    .at_pointer("/tabs"));
            }
        }
        fields.refuse_unknown(&FiringQuery::names())?;
        let file = file.unwrap_or_default();
        let file = blocking(move || refuse_matching(&file).map(|()| file)).await?;
        Ok(Self { file, hints: fields.take_hints("")?, query: fields.into_request()? })
    }

    /// Reads them as the firing of this `id`. Spectra are converted for the conditions of the
    /// teeth.
    pub async fn read(&self, id: String, design: &Report) -> Result<NewFiring, Fault> {
        if self.file.is_empty() {
            return Err(Code::InvalidData
                .because("send the fired `tabs`, or a `file` of them.")
                .at_pointer("/tabs"));
        }
        let tabs = read_firing(self.file.as_ref().into(), self.hints.clone(), design).await?;
        let created_at = Timestamp::from_second(Timestamp::now().as_second()).unwrap_or_default();
        Ok(NewFiring { id, created_at, tabs, sheet: self.query.recipes_of })
    }
}

/// JSON may hold anything beside its tabs, but must not seem to have changed what counts as a
/// match.
fn refuse_matching(file: &[u8]) -> Result<(), Fault> {
    let Ok(request) = Fields::from_json(file) else { return Ok(()) };
    let Some(option) =
        ["threshold", "metric", "k_l"].into_iter().find(|option| request.has(option))
    else {
        return Ok(());
    };
    let why = format!(
        "a firing is judged by the job's own `{option}`. For another, score the fired tabs at \
         /v1/evaluations."
    );
    Err(Code::UnknownOption.because(why).at_pointer(pointer("", option)))
}
