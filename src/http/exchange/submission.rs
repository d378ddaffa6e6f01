//! The teeth of an upload, wherever they are, and the request about them.

use super::addresses::known_id;
use super::parts::{Parts, add_lists};
use super::permit::Permit;
use super::upload::Upload;
use crate::blocking::blocking;
use crate::child::read_file;
use crate::fault::{Code, Fault};
use crate::http::state::Size;
use crate::import::{Dataset, Hints};
use crate::jobs::{Holder, StoredTeeth};
use crate::request::{Fields, OptionSet, Source};

pub struct Submission<Set> {
    pub dataset: Dataset,
    pub source: Source,
    /// Where the teeth are, if they are stored already.
    pub stored: Option<StoredTeeth>,
    pub request: Set,
}

impl<Set: OptionSet> Submission<Set> {
    /// Reads the teeth, and refuses any field that is not among the options. With none, a body is
    /// always a file.
    pub async fn open(upload: Upload, permit: &mut Permit) -> Result<Self, Fault> {
        let options = &Set::declared();
        let Parts { mut fields, file, path, lists, room: _room } =
            Parts::of(upload, permit, options).await?;
        let (hints, holder) = (fields.take_hints("")?, take_holder(&mut fields)?);
        let source = Source::new(fields.take_text("file_name")?.or(path).as_deref(), &hints);

        let known = options.iter().map(|option| option.name).chain([
            "teeth",
            "file_name",
            "dataset_id",
            "job_id",
        ]);
        fields.refuse_unknown(&known.collect::<Vec<_>>())?;

        let (dataset, stored) = match (file.clone(), fields.has("teeth"), holder) {
            (Some(file), false, None) => (read_file(file, hints).await?, None),
            (None, true, None) => {
                let dataset;
                (dataset, fields) =
                    blocking(move || Ok((fields.take_teeth(&hints)?, fields))).await?;
                (dataset, None)
            }
            (None, false, Some(holder)) if hints == Hints::default() => {
                let stored = permit.app.store.find_teeth(&permit.lab, &holder).await?;
                permit.wait(Size::of_teeth(stored.count, 1)).await?;
                (permit.app.store.dataset(&stored).await?.1, Some(stored))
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
        fields.conditions = dataset.reading.conditions.clone();
        add_lists(&mut fields, lists, options, permit).await?;
        if let Some(file) = file {
            fields.adopt(&file, options);
        }
        permit.wait(Size::of_teeth(dataset.teeth.len(), 1)).await?;
        let request = blocking(move || fields.into_request()).await?;
        Ok(Self { dataset, source, stored, request })
    }
}

fn take_holder(fields: &mut Fields) -> Result<Option<Holder>, Fault> {
    let known =
        |id: String, what, pointer| known_id(&id, what).map_err(|fault| fault.at_pointer(pointer));
    match (fields.take_text("dataset_id")?, fields.take_text("job_id")?) {
        (Some(id), None) => Ok(Some(Holder::Dataset(known(id, "data set", "/dataset_id")?))),
        (None, Some(id)) => Ok(Some(Holder::Job(known(id, "job", "/job_id")?))),
        (None, None) => Ok(None),
        (Some(_), Some(_)) => Err(several_sources()),
    }
}

fn several_sources() -> Fault {
    Code::ConflictingOptions.because(
        "Send only one of `teeth`, `file`, `dataset_id` and `job_id`. Stored teeth have been read \
         already, so they take no sheet or column.",
    )
}
