//! `shadeguide finish`: the guide as it was fired, as a file to keep.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::process::ExitCode;

use super::fired::Fired;
use super::flags::{Common, as_json, save};
use crate::fault::Fault;
use crate::jobs::new_id;
use crate::lab::finishing::Label;
use crate::report::{Batch, Export, Origin, documents};
use crate::request::{GuideRequest, domains};
use crate::shade::{NamedGuide, ask_about_light};

#[derive(clap::Args)]
#[command(mut_arg("fired", |flag| flag.required(false)))]
pub struct Finish {
    #[command(flatten)]
    fired: Fired,
    /// What to call the guide
    #[arg(long)]
    name: Option<String>,
    /// Your own name for a tab, as in T1=Pearl; may be repeated
    #[arg(long, value_name = "TAB=NAME", value_parser = old_and_new)]
    rename: Vec<(String, String)>,
    /// The tabs whose readings were doubted and are right, as in T2,T11
    #[arg(long, value_name = "NAMES")]
    confirm_readings: Option<String>,
    /// Write the guide under a name that ends in .json, or its card.html, tabs.csv, tabs.cgats,
    /// recipes.csv or mixing.html; may be repeated
    #[arg(long, value_name = "FILE", value_parser = export_path)]
    export: Vec<(Option<Export>, PathBuf)>,
    /// For the card: also convert from this guide. Use your own measured copy of it
    #[arg(long, value_name = "GUIDE")]
    compare: Option<String>,
    /// The weight of one tab's batch, for recipes.csv and mixing.html
    #[arg(long, value_name = "GRAMS", default_value_t)]
    batch_g: Batch,
    #[command(flatten)]
    common: Common,
}

impl Finish {
    pub async fn run(mut self) -> Result<ExitCode, Fault> {
        self.common.outputs = self.export.iter().map(|(_, path)| path.clone()).collect();
        let mut fields = self.common.fields();
        let (job, reading) = self.fired.design(&self.common, &mut fields).await?;
        let mut firings = self.fired.firings(&self.common, &mut fields, &job).await?;
        fields.add_text("name", &self.name.unwrap_or_default());
        fields.add_text("confirm_readings", &self.confirm_readings.unwrap_or_default());
        fields.add_text("names", &as_json(&BTreeMap::from_iter(self.rename))?);
        self.common.add_guide(&mut fields, "compare", &self.compare.unwrap_or_default()).await?;
        let familiar = fields.take_as("compare", domains::guide())?.map(|listed| listed.value);
        let GuideRequest { name, names, confirm_readings, .. } = fields.into_request()?;
        let guide = job.finish(
            Label {
                id: new_id(),
                name,
                names: names.unwrap_or_default(),
                confirmed: confirm_readings.unwrap_or_default(),
            },
            &firings,
        )?;

        ask_about_light(
            &guide.conditions,
            familiar.iter().map(NamedGuide::as_list),
            Some(self.fired.confirm_light),
        )?;

        let (origin, percent) = (Origin::of_guide(&guide), firings.status().check.coverage.percent);
        let status = self.common.conclude(
            &guide,
            &documents::card(&guide, familiar.as_ref(), &origin),
            &reading,
            percent,
        )?;
        let presentation = self.common.presentation(self.batch_g);
        for (export, path) in self.export {
            match export {
                Some(export) => {
                    save(&path, &export.of_guide(&guide, familiar.as_ref(), presentation)?)?
                }
                None => save(&path, as_json(&guide)?.as_bytes())?,
            }
        }
        Ok(status)
    }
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
