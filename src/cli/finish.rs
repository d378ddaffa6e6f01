//! `shadeguide finish`: the guide as it was fired, as a file to keep.

use std::path::PathBuf;
use std::process::ExitCode;

use super::bench::{Files, Fired};
use super::flags::{Common, as_json, load, save};
use super::options::{Flags, OfCheck};
use crate::child::read_file;
use crate::dataset::Hints;
use crate::fault::Fault;
use crate::jobs::new_id;
use crate::report::finishing::{self, Label};
use crate::report::formats::batch::Batch;
use crate::report::formats::export::Export;
use crate::report::formats::html::Form;
use crate::report::formats::terminal;
use crate::report::{Check, GuideReport};
use crate::request::{Request, tabs_of};
use crate::shade::{NamedGuide, guides};

#[derive(clap::Args)]
#[command(
    after_help = "--guide is what `solve --json` printed, which has the figure for new patients, or \
             else its tabs.csv. Give the other options as you gave them there."
)]
pub struct Finish {
    #[command(flatten)]
    fired: Fired,
    #[command(flatten)]
    options: Flags<OfCheck>,
    /// What to call the guide
    #[arg(long)]
    name: Option<String>,
    /// Your own name for a tab, as in T1=Pearl; may be repeated
    #[arg(long, value_name = "TAB=NAME", value_parser = old_and_new)]
    rename: Vec<(String, String)>,
    /// Write the guide under a name that ends in .json, or its card.html, tabs.csv, tabs.cgats,
    /// recipes.csv or mixing.html; may be repeated
    #[arg(long, value_name = "FILE", value_parser = export_path)]
    export: Vec<(Option<Export>, PathBuf)>,
    /// For the card: the guide that the dentists know
    #[arg(long, value_name = "GUIDE", default_value = guides::BEST_KNOWN)]
    compare: String,
    /// The weight of one tab's batch, for recipes.csv and mixing.html
    #[arg(long, value_name = "GRAMS", default_value_t)]
    batch_g: Batch,
    #[command(flatten)]
    common: Common,
}

impl Finish {
    pub async fn run(self) -> Result<ExitCode, Fault> {
        let mut files = Files::read(&self.common, self.options, &self.fired.fired).await?;
        if let Some(design) = &files.design {
            design.refuse_other_settings(&files.dataset.teeth, &files.options)?;
            files.options.errors = design.stated_errors();
        }
        let mut request = Request::default();
        request.add_text("name", &self.name.unwrap_or_default())?;
        request
            .add_text("names", &as_json(&std::collections::BTreeMap::from_iter(self.rename))?)?;
        let (finishing, names) = request.into_finishing()?;

        let estimate = files.design.as_ref().and_then(GuideReport::estimate);
        let label = Label { id: new_id(), name: finishing.name, names, job_id: None, estimate };
        let bench = files.bench(&self.fired.keep)?;
        let (guide, familiar) =
            (finishing::of_fired(label, &bench, &files.options)?, familiar(&self.compare).await?);
        let percent = Check::new(&files.dataset, &bench.state()).coverage.percent;
        let status =
            self.common.conclude(&guide, &terminal::finished(&guide), percent, &guide.warnings)?;
        for (export, path) in self.export {
            match export {
                Some(export) => save(
                    &path,
                    &export.write_guide(&guide, &familiar, self.batch_g, Form::Document)?,
                )?,
                None => save(&path, as_json(&guide)?.as_bytes())?,
            }
        }
        Ok(status)
    }
}

async fn familiar(name: &str) -> Result<NamedGuide, Fault> {
    if let Some(built_in) = guides::named(name) {
        return Ok(built_in);
    }
    let colors =
        read_file(load(name.as_ref())?, Hints::default().for_guide(&Default::default())).await;
    let tabs = tabs_of(colors.map_err(|fault| fault.prefaced(name))?, "/compare")?;
    Ok(NamedGuide { name: name.into(), is_name_cut: false, tabs, provenance: None })
}

fn old_and_new(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=').map(|(old, new)| (old.into(), new.into())).ok_or("write it as in T1=Pearl")
}

/// No export stands for the guide itself.
fn export_path(text: &str) -> Result<(Option<Export>, PathBuf), &'static str> {
    let name = text.to_lowercase();
    let export = Export::OF_GUIDE.into_iter().find(|export| name.ends_with(export.file_name()));
    let is_known = export.is_some() || name.ends_with(".json");
    is_known.then(|| (export, text.into())).ok_or(
        "its name must end in .json, card.html, tabs.csv, tabs.cgats, recipes.csv or mixing.html",
    )
}
