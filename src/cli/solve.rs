//! `shadeguide solve`: a job without a server.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;
use tokio::sync::watch;
use tokio::time::Instant;
use tokio_util::sync::CancellationToken;

use super::console::{interruption, system};
use super::flags::{Common, GUIDE_HELP, Teeth, save};
use super::gate::Gate;
use super::options::Flags;
use super::threads::Threads;
use crate::child::{self, Allowance};
use crate::design::Progress;
use crate::fault::{Code, Fault, percent};
use crate::report::formats::terminal;
use crate::report::{Batch, Export, FinishedJob, Report, documents};
use crate::request::limits::LONGEST_TIME_LIMIT_S;
use crate::request::{JobRequest, Options};
use crate::shade::Audience;

#[derive(clap::Args)]
#[command(after_help = format!("{GUIDE_HELP} --compare may be repeated. Ctrl-C keeps the best guide so far."))]
pub struct SolveCommand {
    #[command(flatten)]
    options: Flags<JobRequest>,
    /// Write tabs.csv, matches.csv, tabs.cgats, report.xlsx, report.html, recipes.csv, mixing.html
    /// or model.mps; may be repeated
    #[arg(long, value_name = "FILE", value_parser = export_path)]
    export: Vec<(Export, PathBuf)>,
    /// The weight of one tab's batch, for recipes.csv and mixing.html
    #[arg(long, value_name = "GRAMS", default_value_t = Batch::default())]
    batch_g: Batch,
    #[command(flatten)]
    gate: Gate,
    /// The most memory that the solve may use
    #[arg(long, value_name = "MB", default_value_t = 4096)]
    solve_memory_mb: u64,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    common: Common,
}

/// A result with all that `firings` and `finish` need to know about its design.
#[derive(Serialize)]
struct PrintedDesign<'a> {
    #[serde(flatten)]
    result: &'a Report,
    name: Option<String>,
    options: &'a Options,
}

impl SolveCommand {
    pub async fn run(mut self) -> Result<ExitCode, Fault> {
        self.common.outputs = self.export.iter().map(|(_, path)| path.clone()).collect();
        let (Teeth { dataset, mut origin, .. }, mut request) =
            self.common.read(self.options).await?;
        origin.name = request.name.take();
        let options = request.resolve(&dataset.reading, LONGEST_TIME_LIMIT_S)?;
        if self.gate.min_expected.is_some() && !options.validate {
            return Err(Code::ConflictingOptions
                .because("--min-expected needs the estimate that --validate false leaves out."));
        }
        crate::request::check(&dataset, &options)?;
        let exports: Vec<_> =
            self.export.into_iter().map(|export| settled(export, &options)).collect();
        exports.iter().try_for_each(|(export, _)| export.check(&options))?;

        let (preamble, dataset) = (terminal::reading(&dataset), Arc::new(dataset));
        let (progress, cancel, interrupted) =
            (watch::Sender::new(None), CancellationToken::new(), interruption()?);
        let watch = async {
            tokio::select! {
                () = interrupted => cancel.cancel(),
                () = show_progress(progress.subscribe(), &options) => {}
            }
            std::future::pending().await
        };
        let (threads, (_cores, share)) = (self.threads.most(), watch::channel(self.threads.most()));
        let allowance = Allowance {
            started: Instant::now(),
            memory_mb: self.solve_memory_mb,
            gives_way: false,
            threads,
            share,
        };
        let solved = tokio::select! {
            solved = child::solve(dataset.clone(), options.clone(), allowance, &progress, &cancel) => solved?,
            never = watch => never,
        };
        let report = solved.report.ok_or_else(|| system("Stopped before the first guide."))?;

        // The result is printed first, so that a file that cannot be written does not lose it.
        let job = FinishedJob::new(origin, Arc::unwrap_or_clone(dataset), options, report);
        let printed = PrintedDesign {
            result: &job.report,
            name: job.origin.name.clone(),
            options: &job.options,
        };
        let percent = job.report.guide.score.coverage.percent;
        let status = self.common.conclude(
            &printed,
            &documents::design(&job.subject(None)?, self.batch_g),
            &preamble,
            percent,
        )?;
        let status = self.gate.judge(job.report.guide.score.expected.as_ref(), status);

        let presentation = self.common.presentation(self.batch_g);
        for (export, path) in exports {
            save(&path, &export.of_design(job.clone(), None, presentation)?)?;
        }
        Ok(status)
    }
}

/// Draws on a terminal only, and clears itself when dropped.
async fn show_progress(progress: watch::Receiver<Option<Progress>>, options: &Options) {
    let style = ProgressStyle::with_template("{elapsed:>4} [{bar:20}] {wide_msg}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new((1000.0 * options.longest_s()) as u64)
        .with_style(style.progress_chars("=> "));
    let whom = if options.design_for == Audience::Sample {
        "these teeth"
    } else {
        "the smoothed population"
    };
    loop {
        bar.set_position(bar.elapsed().as_millis() as u64);
        bar.set_message(match *progress.borrow() {
            Some(Progress { expected: Some(ref expected), .. }) => {
                format!("about {} of new patients' teeth matched so far", percent(expected.percent))
            }
            Some(Progress {
                value: Some(value),
                bound: Some(bound),
                total_weight: Some(total),
                ..
            }) => {
                format!(
                    "{} of {whom} matched, at most {} possible",
                    percent(100.0 * value / total),
                    percent(100.0 * bound / total)
                )
            }
            Some(Progress { value: Some(value), bound: Some(bound), .. })
                if options.target_percent().is_some() =>
            {
                format!("{value} tabs are enough, at least {bound} are needed")
            }
            Some(Progress { value: Some(value), bound: Some(bound), .. }) => {
                format!("mean ΔE {value:.3}, at least {bound:.3}")
            }
            _ => "looking for a first guide".into(),
        });
        tokio::time::sleep(Duration::from_millis(100)).await;
    }
}

/// The kind of export is told from the file's name.
fn export_path(text: &str) -> Result<(Export, PathBuf), String> {
    let path = Path::new(text);
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let ends_alike = |export: &Export| {
        export
            .file_name()
            .rsplit_once('.')
            .is_some_and(|(_, extension)| name.ends_with(&format!(".{extension}")))
    };
    let is_named = |export: &Export| {
        export.file_name().split_once('.').is_some_and(|(stem, _)| name.contains(stem))
    };
    let fitting = || Export::all().into_iter().filter(ends_alike);
    let export =
        fitting().find(is_named).or_else(|| fitting().next().filter(|_| !name.ends_with(".csv")));
    export.map(|export| (export, path.into())).ok_or_else(|| {
        format!("name it like one of {}", Export::all().map(Export::file_name).join(", "))
    })
}

/// Without ceramics there is nothing to mix, so a name that merely holds the word is a report's.
fn settled((export, path): (Export, PathBuf), options: &Options) -> (Export, PathBuf) {
    let is_exact =
        path.file_name().is_some_and(|name| name.eq_ignore_ascii_case(export.file_name()));
    let is_report = export == Export::MixingHtml && options.mixing().is_none() && !is_exact;
    (if is_report { Export::ReportHtml } else { export }, path)
}
