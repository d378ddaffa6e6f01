//! `shadeguide evaluate`: how an existing guide does on the teeth in a file.

use std::process::ExitCode;

use super::flags::Common;
use super::table;
use crate::fault::Fault;
use crate::report::Evaluation;
use crate::request::EVALUATION_OPTIONS;

#[derive(clap::Args)]
pub struct Evaluate {
    /// A file of tabs, or one of vita-classical, vita-3d-master and bioform
    #[arg(long)]
    guide: String,
    #[command(flatten)]
    common: Common,
}

impl Evaluate {
    pub async fn run(self) -> Result<ExitCode, Fault> {
        let (dataset, request) = self.common.read(vec![("guide", Some(self.guide))], EVALUATION_OPTIONS).await?;
        let (guide, matching) = request.into_evaluation()?;
        let preamble = table::reading(&dataset);
        let evaluation = Evaluation::new(dataset, guide, matching)?;
        let text = preamble + &table::evaluation(&evaluation);
        self.common.conclude(&evaluation, &text, &evaluation.coverage, &evaluation.warnings)
    }
}
