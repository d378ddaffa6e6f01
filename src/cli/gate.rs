//! `--min-expected`, by which a pipeline judges a guide.

use std::process::ExitCode;

use super::console::complain;
use super::flags::percentage;
use crate::fault::rounded_down;
use crate::shade::Expected;

#[derive(clap::Args)]
pub struct Gate {
    /// Exit with status 1 unless this percentage of new patients' teeth is expected to be matched
    #[arg(long, value_name = "PERCENT", value_parser = percentage)]
    pub min_expected: Option<f64>,
}

impl Gate {
    /// The `status` so far, if the guide passes. Without an estimate nothing shows that it is good
    /// enough, so the gate stays shut.
    pub fn judge(&self, expected: Option<&Expected>, status: ExitCode) -> ExitCode {
        let why = match (self.min_expected, expected) {
            (None, _) => return status,
            (Some(least), Some(expected)) if expected.percent >= least => return status,
            (Some(least), Some(expected)) => format!(
                "{}% of new patients' teeth are expected to be matched, which is below \
                 --min-expected {least}",
                rounded_down(expected.percent, 2)
            ),
            (Some(least), None) => format!(
                "there is no estimate for new patients to hold against --min-expected {least}"
            ),
        };
        complain(&format!("error: {why}."));
        ExitCode::from(1)
    }
}
