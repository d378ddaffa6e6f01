//! The files that come beside the teeth, such as a guide's. Each has its own reading parameters, as
//! in `guide.sheet`.

use super::fields::{Fields, Given};
use super::lists;
use crate::fault::{Code, Fault, pointer, quote};
use crate::import::{Dataset, Hints, Subject};
use crate::shade::guides;

pub struct FurtherFile {
    pub hints: Hints,
    option: String,
    /// The option's name, with a number from its second file on.
    prefix: String,
}

impl Fields {
    /// The next file for an `option`.
    pub fn further_file(&mut self, option: &str) -> Result<FurtherFile, Fault> {
        self.further_files.push(option.into());
        let prefix = match self.further_files.iter().filter(|earlier| *earlier == option).count() {
            1 => option.to_owned(),
            number => format!("{option}{number}"),
        };
        let is_guide = ["guide", "compare", "fixed_tabs"].contains(&option);
        let subject = if is_guide { Subject::Guide } else { Subject::Palette };
        let hints = self.take_hints(&format!("{prefix}."))?.for_tabs(subject, &self.conditions);
        Ok(FurtherFile { hints, option: option.into(), prefix })
    }

    /// Where there are no teeth, the plain reading parameters are for the file of this `option`.
    pub fn direct_parameters_to(&mut self, option: &str) {
        for (name, _) in self.given.iter_mut().filter(|(name, _)| Hints::has(name)) {
            *name = format!("{option}.{name}");
        }
    }

    /// Refuses a reading parameter whose file has not come.
    pub(super) fn refuse_unused_parameters(&self) -> Result<(), Fault> {
        let Some((name, _)) = self.given.iter().find(|(name, _)| name.contains('.')) else {
            return Ok(());
        };
        let why =
            format!("there is no option {}, since no file came that it could be for.", quote(name));
        Err(Code::UnknownOption.because(why).at_pointer(pointer("", name)))
    }

    /// Adds the `colors` that were read from a file's `content`, as the value of an option that
    /// takes colors.
    pub fn add_file(
        &mut self,
        file: &FurtherFile,
        title: &str,
        content: &[u8],
        colors: Result<Dataset, Fault>,
    ) -> Result<(), Fault> {
        let given = match lists::finished_json(content) {
            Some(guide) => Given::Json(guide),
            None => {
                let colors = colors.map_err(|fault| file.blame(fault))?;
                let tabs = lists::from_dataset(colors, &pointer("", &file.option))?;
                Given::File(guides::listed(title, tabs))
            }
        };
        self.given.push((file.option.clone(), given));
        Ok(())
    }
}

impl FurtherFile {
    /// Says that a fault lies in this file.
    pub fn blame(&self, fault: Fault) -> Fault {
        let mut fault = fault.with_prefix(&self.prefix, Hints::names());
        fault.place.pointer = Some(pointer("", &self.option));
        fault.prefaced(&format!("In the file for `{}`", self.prefix))
    }
}
