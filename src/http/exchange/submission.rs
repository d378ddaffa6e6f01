//! The teeth of an upload, wherever they are, and the request about them.

use super::addresses::known_id;
use super::parts::{Parts, add_lists};
use super::permit::Permit;
use super::upload::Upload;
use crate::blocking::blocking;
use crate::child::read_files;
use crate::fault::{Code, Fault};
use crate::http::state::Size;
use crate::import::joining::{Part, join, refuse_too_many};
use crate::import::{Dataset, Hints};
use crate::jobs::{Holder, StoredTeeth};
use crate::request::{Fields, OptionSet, Source, file_name};

const TEETH_FIELDS: [&str; 4] = ["teeth", "file_name", "dataset_id", "job_id"];

pub struct Submission<Set> {
    pub dataset: Dataset,
    pub source: Source,
    /// Where the teeth are, if all are stored in one place already.
    pub stored: Option<StoredTeeth>,
    pub request: Set,
}

impl<Set: OptionSet> Submission<Set> {
    /// Reads the teeth, and refuses any field that is not among the options.
    pub async fn open(upload: Upload, permit: &mut Permit) -> Result<Self, Fault> {
        Self::of_parts(Parts::of(upload, permit, &Set::declared(), false).await?, permit).await
    }

    pub async fn of_parts(parts: Parts, permit: &mut Permit) -> Result<Self, Fault> {
        let Parts { mut fields, mut files, lists, room: _room } = parts;
        fields.refuse_unknown(&[Set::names(), TEETH_FIELDS.into()].concat())?;
        let (options, hints) = (&Set::declared(), fields.take_hints("")?);
        let (holders, path) = (take_holders(&mut fields)?, fields.take_text("file_name")?);
        match (fields.has("teeth"), files.len(), holders.len()) {
            (false, 0, 0) => {
                return Err(Code::InvalidData
                    .because("send `teeth`, a `file`, a `dataset_id` or a `job_id`.")
                    .at_pointer("/teeth"));
            }
            (false, 0, _) if hints != Hints::default() => return Err(several_sources()),
            (false, ..) | (true, 0, 0) => {}
            (true, ..) => return Err(several_sources()),
        }

        let mut stored = find_all(&holders, permit).await?;
        let mut parts = load_all(&stored, permit).await?;
        if let [(own_path, _)] = &mut files[..] {
            *own_path = path.clone().or(own_path.take());
        }
        parts.extend(read_files(files.clone(), &hints, &mut fields).await?);
        if fields.has("teeth") {
            let hints = hints.clone();
            let dataset;
            (dataset, fields) = blocking(move || Ok((fields.take_teeth(&hints)?, fields))).await?;
            let file_name = path.as_deref().and_then(file_name);
            parts.push(Part { name: None, file_name, dataset });
        }

        let count = parts.iter().map(|part| part.dataset.teeth.len()).sum();
        refuse_too_many(parts.len(), count)?;
        permit.wait(Size::of_teeth(count, 1)).await?;
        let (source, is_confirmed) = (Source::new(&parts, &hints), fields.confirms_light()?);
        let stored = stored.pop().filter(|_| parts.len() == 1);
        let dataset = blocking(move || join(parts, is_confirmed)).await?;

        fields.conditions = dataset.reading.conditions.clone();
        add_lists(&mut fields, lists, options, permit).await?;
        if let [(_, file)] = &files[..] {
            fields.adopt(file, options);
        }
        let request = blocking(move || fields.into_request()).await?;
        Ok(Self { dataset, source, stored, request })
    }
}

fn take_holders(fields: &mut Fields) -> Result<Vec<Holder>, Fault> {
    let known =
        |id: String, what, pointer| known_id(&id, what).map_err(|fault| fault.at_pointer(pointer));
    let mut holders = Vec::new();
    for id in fields.take_texts("dataset_id")? {
        holders.push(Holder::Dataset(known(id, "data set", "/dataset_id")?));
    }
    if let Some(id) = fields.take_text("job_id")? {
        holders.push(Holder::Job(known(id, "job", "/job_id")?));
    }
    refuse_too_many(holders.len(), 0)?;
    Ok(holders)
}

async fn find_all(holders: &[Holder], permit: &Permit) -> Result<Vec<StoredTeeth>, Fault> {
    let mut stored = Vec::new();
    for holder in holders {
        stored.push(permit.app.store.find_teeth(&permit.lab, holder).await?);
    }
    Ok(stored)
}

async fn load_all(stored: &[StoredTeeth], permit: &mut Permit) -> Result<Vec<Part>, Fault> {
    let count = stored.iter().map(|teeth| teeth.count).sum();
    refuse_too_many(stored.len(), count)?;
    permit.wait(Size::of_teeth(count, 1)).await?;
    let mut parts = Vec::new();
    for (number, teeth) in (1..).zip(stored) {
        let (summary, mut dataset) = permit.app.store.dataset(teeth).await?;
        for warning in dataset.warnings.iter_mut().filter(|_| stored.len() > 1) {
            warning.advice.preface(&mut warning.message, &format!("In data set {number}"));
        }
        parts.push(Part { name: summary.name, file_name: summary.source.file_name, dataset });
    }
    Ok(parts)
}

fn several_sources() -> Fault {
    Code::ConflictingOptions.because(
        "Send `teeth`, or else files and stored teeth. Stored teeth have been read already, so \
         they take no sheet or column.",
    )
}
