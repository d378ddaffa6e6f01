//! An upload of fired tabs.

use axum::body::Bytes;
use jiff::Timestamp;

use super::permit::Permit;
use super::upload::{PartKind, Upload, UploadPart};
use crate::blocking::blocking;
use crate::child::read_firing;
use crate::color::Conditions;
use crate::dataset::Hints;
use crate::fault::{Code, Fault, pointer};
use crate::lab::{NewFiring, SheetChoice};
use crate::report::formats::html::Form;
use crate::request::Request;

pub struct FiredFile {
    file: Bytes,
    hints: Hints,
    /// The count of tabs of the curve's guide that they belong to.
    pub count: Option<usize>,
    /// Whether that holds even if they fit another far better.
    pub is_count_confirmed: bool,
    sheet: SheetChoice,
    pub form: Form,
}

impl FiredFile {
    /// `parameters` are those that the route knows.
    pub async fn open(
        upload: Upload,
        parameters: &[&str],
        permit: &mut Permit,
    ) -> Result<Self, Fault> {
        let upload = upload.unpack(permit).await?;
        let (mut request, mut file, mut count) = (Request::default(), None, None);
        for UploadPart { name, kind, content } in upload.parts {
            let text = str::from_utf8(&content).unwrap_or_default();
            match (kind, text.parse::<usize>()) {
                (PartKind::Text, Ok(number)) if name == "tabs" => count = Some(number),
                (kind, _)
                    if matches!(kind, PartKind::Body { .. })
                        || name == "file"
                        || name == "tabs" =>
                {
                    if file.replace(content).is_some() {
                        return Err(Code::InvalidOption
                            .because("send one list of tabs, not several.")
                            .at_pointer("/tabs"));
                    }
                }
                _ => request.add_text(&name, text)?,
            }
        }
        request.refuse_unknown(parameters)?;
        let sheet = match request.take_text("recipes_of")?.as_deref() {
            None => SheetChoice::Latest,
            Some("ask") => SheetChoice::Ask,
            Some(number) => SheetChoice::Number(number.parse().unwrap_or(0)),
        };
        let is_count_confirmed = request.take_flag("confirm_tabs")?.unwrap_or_default();
        let form = Form::of(request.take_flag("fragment")?);
        let file = file.unwrap_or_default();
        let file = blocking(move || refuse_matching(&file).map(|()| file)).await?;
        Ok(Self { file, hints: request.take_hints("")?, count, is_count_confirmed, sheet, form })
    }

    /// Reads them as the firing of this `id`. Spectra are converted for the conditions of the
    /// teeth.
    pub async fn read(&self, id: String, of_teeth: &Conditions) -> Result<NewFiring, Fault> {
        if self.file.is_empty() {
            return Err(Code::InvalidData
                .because("send the fired `tabs`, or a `file` of them.")
                .at_pointer("/tabs"));
        }
        let tabs =
            read_firing(self.file.as_ref().into(), self.hints.clone().for_guide(of_teeth)).await?;
        let created_at = Timestamp::from_second(Timestamp::now().as_second()).unwrap_or_default();
        Ok(NewFiring { id, created_at, tabs, sheet: self.sheet })
    }
}

/// JSON may hold anything beside its tabs, but must not seem to have changed what counts as a
/// match.
fn refuse_matching(file: &[u8]) -> Result<(), Fault> {
    let Ok(request) = Request::from_json(file) else { return Ok(()) };
    let Some(option) =
        ["threshold", "metric", "k_l"].into_iter().find(|option| request.has(option))
    else {
        return Ok(());
    };
    let why = format!(
        "a check uses the job's own `{option}`. For another, score the fired tabs at \
         /v1/evaluations."
    );
    Err(Code::UnknownOption.because(why).at_pointer(pointer("", option)))
}
