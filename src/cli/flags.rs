//! What the commands that read teeth share: reading files and flags into a request, and printing
//! the answer.

use std::fs::{File, Metadata};
use std::io::Read;
use std::os::fd::AsFd;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;

use serde::Serialize;

use super::console::{complain, print, system};
use super::options::Flags;
use crate::child::{read_file, read_files};
use crate::fault::{Code, Fault, rounded_down};
use crate::import::joining::join;
use crate::import::{Dataset, Hints};
use crate::report::formats::terminal;
use crate::report::{Batch, Document, Origin, Presentation};
use crate::request::{Fields, OptionSet, Source};

pub const GUIDE_HELP: &str = "A GUIDE is a file of tabs, the JSON of a finished guide, or one of vita-classical, \
         vita-3d-master and bioform.";

#[derive(clap::Args)]
pub struct Common {
    /// Teeth as CSV, a workbook, JSON, CGATS or CxF; - for standard input. Several files are
    /// joined, and a tooth that is in two of them counts once
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Print the result as JSON, as the API has it
    #[arg(long)]
    json: bool,
    /// Exit with status 1 if less than this percentage of the file's own teeth is matched by the
    /// nearest tab
    #[arg(long, value_name = "PERCENT", value_parser = percentage)]
    min_percent: Option<f64>,
    /// In exports, call each tooth by its position, and leave out patients and the file's name
    /// [default: true, but for matches.csv]
    #[arg(long, value_name = "BOOL", num_args = 0..=1, default_missing_value = "true")]
    without_ids: Option<bool>,
    #[command(flatten)]
    hints: Hints,
    /// One of these parameters for a single file, as in guide.sheet=Tabs or file2.sheet=May; may be
    /// repeated
    #[arg(long, value_name = "FILE.PARAMETER=VALUE", value_parser = setting)]
    set: Vec<(String, String)>,
    /// The files that the command is to write.
    #[arg(skip)]
    pub outputs: Vec<PathBuf>,
}

pub struct Teeth {
    pub dataset: Dataset,
    pub source: Source,
    pub origin: Origin,
    /// Of the files.
    contents: Vec<Arc<[u8]>>,
}

impl Common {
    /// Reads the teeth, and the command's own `flags` as a form's fields would be read.
    pub async fn read<Set: OptionSet>(&self, flags: Flags<Set>) -> Result<(Teeth, Set), Fault> {
        let (lists, others): (Vec<_>, Vec<_>) =
            flags.given.into_iter().partition(|(option, _)| option.takes_colors());
        let mut fields = self.fields();
        for (option, text) in others {
            fields.add_text(option.name, &text);
        }
        let is_light_confirmed = fields.confirms_light()?;
        let teeth = self.read_teeth(&mut fields, is_light_confirmed).await?;
        for (option, text) in lists {
            self.add_guide(&mut fields, option.name, &text).await?;
        }
        if let [content] = &teeth.contents[..] {
            fields.adopt(content, &Set::declared());
        }
        Ok((teeth, fields.into_request()?))
    }

    /// The `fields` learn the teeth's light, for the files beside them.
    pub async fn read_teeth(
        &self,
        fields: &mut Fields,
        is_light_confirmed: bool,
    ) -> Result<Teeth, Fault> {
        let mut files = Vec::<(_, Arc<[u8]>)>::new();
        for path in &self.files {
            let name = path.to_str().filter(|&path| path != "-").map(String::from);
            files.push((name, self.load(path)?.into()));
        }
        let contents = files.iter().map(|(_, content)| content.clone()).collect();
        let parts = read_files(files, &self.hints, fields).await?;
        let source = Source::new(&parts, &self.hints);
        let dataset = join(parts, is_light_confirmed)?;
        fields.conditions = dataset.reading.conditions.clone();
        let origin = Origin::now(source.file_name.clone(), &fields.conditions);
        Ok(Teeth { dataset, source, origin, contents })
    }

    /// Those of `--set`.
    pub fn fields(&self) -> Fields {
        let mut fields = Fields::default();
        for (name, value) in &self.set {
            fields.add_text(name, value);
        }
        fields
    }

    /// The value of an option that takes colors may be a path.
    pub async fn add_guide(
        &self,
        fields: &mut Fields,
        option: &str,
        text: &str,
    ) -> Result<(), Fault> {
        let path = Path::new(text);
        let is_path = path.is_file() || path.extension().is_some() && !text.starts_with(['[', '{']);
        if !is_path {
            fields.add_text(option, text);
            return Ok(());
        }
        let (file, title) =
            (fields.further_file(option)?, path.file_name().unwrap_or_default().to_string_lossy());
        let content: Arc<[u8]> = self.load(path)?.into();
        fields.add_file(
            &file,
            &title,
            &content,
            read_file(content.clone(), file.hints.clone()).await,
        )
    }

    /// Every input is read here, so that none can be replaced by an export, under whatever name or
    /// link.
    pub fn load(&self, path: &Path) -> Result<Vec<u8>, Fault> {
        let unreadable =
            |error| Code::NotFound.because(format!("{} cannot be read: {error}", path.display()));
        let opened = match path.to_str() {
            Some("-") => std::io::stdin().as_fd().try_clone_to_owned().map(File::from),
            _ => File::open(path),
        };
        let mut file = opened.map_err(unreadable)?;
        let identity = |metadata: Metadata| (metadata.dev(), metadata.ino());
        let own = file.metadata().map(identity).map_err(unreadable)?;
        if let Some(output) =
            self.outputs.iter().find(|output| output.metadata().map(identity).ok() == Some(own))
        {
            let why = format!(
                "--export {} would replace a file that this command reads. Give it another name.",
                output.display()
            );
            return Err(Code::InvalidOption.because(why));
        }
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).map(|_| bytes).map_err(unreadable)
    }

    pub fn presentation(&self, batch: Batch) -> Presentation {
        Presentation { batch, is_fragment: false, without_ids: self.without_ids }
    }

    /// Prints `result` as JSON, or else its `document` and how the teeth were read. Judges the
    /// `percent` of the teeth that is matched against `--min-percent`.
    pub fn conclude(
        &self,
        result: &impl Serialize,
        document: &Document,
        reading: &str,
        percent: f64,
    ) -> Result<ExitCode, Fault> {
        if self.json {
            print(&as_json(result)?)?;
        } else {
            print(&format!("{}\n{reading}", terminal::write(document)))?;
            for warning in &document.warnings {
                complain(&format!("warning: {}", terminal::printable(&warning.message)));
            }
        }
        let Some(least) = self.min_percent.filter(|&least| percent < least - 1e-9) else {
            return Ok(ExitCode::SUCCESS);
        };
        let matched = rounded_down(percent, 2);
        complain(&format!(
            "error: {matched}% of these teeth are matched, which is below --min-percent {least}."
        ));
        Ok(ExitCode::from(1))
    }
}

pub fn as_json(value: &impl Serialize) -> Result<String, Fault> {
    Ok(serde_json::to_string_pretty(value).map_err(system)? + "\n")
}

pub fn save(path: &Path, content: &[u8]) -> Result<(), Fault> {
    std::fs::write(path, content).map_err(|error| {
        Code::Internal.because(format!("{} cannot be written: {error}", path.display()))
    })
}

fn setting(text: &str) -> Result<(String, String), &'static str> {
    let is_parameter =
        |(name, _): &(&str, &str)| name.split_once('.').is_some_and(|(_, name)| Hints::has(name));
    let setting = text.split_once('=').filter(is_parameter);
    setting
        .map(|(name, value)| (name.into(), value.into()))
        .ok_or("write it as in guide.sheet=Tabs or ceramics.id_column=2")
}

pub fn percentage(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|percent| (0.0..=100.0).contains(percent))
        .ok_or("it must be a number from 0 to 100")
}
