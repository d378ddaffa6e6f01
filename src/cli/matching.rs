//! `shadeguide match`: what to make each patient's crown from.

use std::path::PathBuf;
use std::process::ExitCode;

use super::flags::{Common, GUIDE_HELP, Teeth, save};
use super::options::Flags;
use crate::fault::Fault;
use crate::lab::crown::CrownKind;
use crate::report::formats::terminal;
use crate::report::{Batch, CrownReport, Export, documents};
use crate::request::MatchRequest;

#[derive(clap::Args)]
#[command(after_help = GUIDE_HELP)]
#[command(mut_arg("min_percent", |flag| flag.help("Exit with status 1 if a crown is advised for less than this percentage of the teeth")))]
pub struct MatchCommand {
    #[command(flatten)]
    options: Flags<MatchRequest>,
    /// Write a slip to print, under a name that ends in .html
    #[arg(long, value_name = "FILE", value_parser = slip_path)]
    export: Option<PathBuf>,
    /// The weight of one crown's ceramic
    #[arg(long, value_name = "GRAMS", default_value_t)]
    batch_g: Batch,
    #[command(flatten)]
    common: Common,
}

impl MatchCommand {
    pub async fn run(mut self) -> Result<ExitCode, Fault> {
        self.common.outputs.extend(self.export.clone());
        let (Teeth { dataset, origin, source, .. }, request) =
            self.common.read(self.options).await?;
        let report = CrownReport::new(&dataset, request.resolve(&dataset, &source)?);
        let advised = report.matches.iter().filter(|tooth| tooth.crowns.advice != CrownKind::None);
        let percent = 100.0 * advised.count() as f64 / report.matches.len() as f64;
        let slip = documents::slip(&report, &origin, self.batch_g);
        let status = self.common.conclude(&report, &slip, &terminal::reading(&dataset), percent)?;
        drop(slip);
        if let Some(path) = self.export {
            let presentation = self.common.presentation(self.batch_g);
            save(&path, &Export::SlipHtml.of_crowns(report, origin, presentation)?)?;
        }
        Ok(status)
    }
}

fn slip_path(text: &str) -> Result<PathBuf, &'static str> {
    text.to_lowercase().ends_with(".html").then(|| text.into()).ok_or("its name must end in .html")
}
