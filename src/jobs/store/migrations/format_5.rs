//! Rewrites what formats 1 to 4 stored, so that nothing has to be repaired when it is read.

use serde::de::DeserializeOwned;
use serde_json::Value;
use sqlx::Row;

use super::old_json;
use crate::budget::Budget;
use crate::fault::Fault;
use crate::grouping::GroupedBy;
use crate::import::{Dataset, Hints};
use crate::jobs::store::database::{Statement, Store, from_json, to_json};
use crate::lab::{FinishedGuide, Ledger, State};
use crate::report::words::{methods, summary};
use crate::report::{FinishedJob, Origin, Outcome, Report};
use crate::request::Options;
use crate::score::Cohort;
use crate::shade::Expected;

impl Store {
    pub(super) async fn upgrade_dataset(&self, id: &str) -> Result<Vec<Statement<'static>>, Fault> {
        let select = self.query("SELECT reading, warnings FROM datasets WHERE id = $1");
        let Some(row) = self.bulky_row(select.bind(id)).await? else { return Ok(Vec::new()) };
        let (mut reading, mut warnings): (Value, Value) =
            (object(row.try_get("reading")?)?, from_json(row.try_get("warnings")?)?);
        let grouped_by = reading["grouping"]["by"].clone();
        old_json::reading(&mut reading);
        old_json::warnings(&mut warnings);
        let mut dataset =
            Dataset { teeth: Vec::new(), reading: typed(reading)?, warnings: typed(warnings)? };

        let mut changes = Vec::new();
        if grouped_by.is_null() || grouped_by == "unknown" {
            dataset.teeth = from_json(&self.receive_teeth(id).await?.unwrap_or("[]".into()))?;
            // Format 1 did not look for rows that belong together, and format 2 could overlook the
            // stated patients.
            if grouped_by.is_null() {
                group_by_labels(&mut dataset);
                changes.push(
                    self.query("UPDATE datasets SET teeth = $2 WHERE id = $1")
                        .bind(id)
                        .bind(to_json(&dataset.teeth)?),
                );
            } else if dataset.teeth.iter().any(|tooth| tooth.patient.is_some()) {
                dataset.reading.grouping.by = GroupedBy::Patient;
            }
        }
        let update =
            self.query("UPDATE datasets SET reading = $2, warnings = $3 WHERE id = $1").bind(id);
        changes.push(update.bind(to_json(&dataset.reading)?).bind(to_json(&dataset.warnings)?));
        Ok(changes)
    }

    pub(super) async fn upgrade_job(&self, id: &str) -> Result<Vec<Statement<'static>>, Fault> {
        let select = self
            .query("SELECT lab, idempotency_key, error, options, result FROM jobs WHERE id = $1");
        let Some(row) = self.bulky_row(select.bind(id)).await? else { return Ok(Vec::new()) };
        let text = |column: &str| row.try_get::<Option<&str>, _>(column);
        let mut changes = Vec::new();

        // Format 1 stored a quoted key with its quotes. If a later job has the bare key, a retry
        // means that one.
        let unquoted =
            text("idempotency_key")?.and_then(|key| serde_json::from_str::<String>(key).ok());
        if let Some(key) = unquoted.filter(|key| !key.is_empty() && !key.contains('\0')) {
            let update = self.query(
                "UPDATE jobs SET idempotency_key = $2
                 WHERE id = $1 AND NOT EXISTS (SELECT 1 FROM jobs AS other WHERE other.lab = jobs.lab AND other.idempotency_key = $2)",
            );
            changes.push(update.bind(id).bind(key));
        }
        if let Some(error) = text("error")? {
            let fault: Fault = typed(old_json::fault(object(error)?))?;
            changes.push(
                self.query("UPDATE jobs SET error = $2 WHERE id = $1")
                    .bind(id)
                    .bind(to_json(&fault)?),
            );
        }
        let Some(result) = text("result")? else { return Ok(changes) };
        let (options, report) =
            (from_json(row.try_get("options")?)?, typed(old_json::result(object(result)?))?);
        let job = completed(self.teeth_of(id).await?, options, report);
        let update = self.query("UPDATE jobs SET result = $2, outcome = $3 WHERE id = $1").bind(id);
        changes.push(
            update.bind(to_json(&job.report)?).bind(to_json(&Outcome::of(&job.report.guide))?),
        );

        let before = self.ledger(row.try_get("lab")?, id).await?.ledger;
        changes.extend(self.changes_to(id, &before, &with_sheets(&job, before.clone())?, None)?);
        Ok(changes)
    }

    /// A guide takes over what it did not keep of its design, if that job is still there.
    pub(super) async fn upgrade_guide(&self, id: &str) -> Result<Vec<Statement<'static>>, Fault> {
        let Some((mut guide, _, options)) = self.guide_with_options(id).await? else {
            return Ok(Vec::new());
        };
        let Some(design) = &mut guide.design else { return Ok(Vec::new()) };
        design.basis = options.basis;
        design.design_for = Some(options.design_for);
        (design.recipe_step, design.recipe_ingredients) =
            options.mixing().map(|it| (it.step, it.most_ingredients)).unzip();
        Ok(vec![
            self.query("UPDATE guides SET guide = $2 WHERE id = $1")
                .bind(id)
                .bind(to_json(&guide)?),
        ])
    }

    /// With the id and the options of its job. `None` if either is gone.
    pub(super) async fn guide_with_options(
        &self,
        id: &str,
    ) -> Result<Option<(FinishedGuide, String, Options)>, Fault> {
        let select = self.query("SELECT guide FROM guides WHERE id = $1").bind(id);
        let Some(row) = self.bulky_row(select).await? else { return Ok(None) };
        let guide: FinishedGuide = from_json(row.try_get("guide")?)?;
        let job =
            guide.design.as_ref().and_then(|design| design.job_id.clone()).unwrap_or_default();
        let select = self.query("SELECT options FROM jobs WHERE id = $1").bind(&job);
        let Some(row) = self.bulky_row(select).await? else { return Ok(None) };
        Ok(Some((guide, job, from_json(row.try_get("options")?)?)))
    }
}

/// With the figures and the words that earlier results lack. No figure that was stored changes.
fn completed(dataset: Dataset, options: Options, mut report: Report) -> FinishedJob {
    for guide in std::iter::once(&mut report.guide).chain(&mut report.curve) {
        let errors = options.basis.errors;
        let expected = guide.estimate().map(|estimate| Expected::new(estimate.with_ends(), errors));
        guide.score.expected = guide.score.expected.take().or(expected);
        if guide.methods.is_empty() {
            guide.methods =
                methods::of_design(&dataset, guide, None, &options, &report.versions.shadeguide);
        }
    }
    report.summary = summary::summary(&report.guide, &report.curve, &options);
    if !report.comparisons.is_empty() {
        let cohort =
            Cohort::new(&dataset.teeth, options.basis).of_new_patients(dataset.reading.grouping.by);
        for (other, guide) in report.comparisons.iter_mut().zip(&options.compare) {
            let score = cohort.score(&cohort.assess(guide.tabs.clone()), &Budget::endless());
            (other.score.expected, other.score.coverage_error) =
                (score.expected, score.coverage_error);
        }
    }
    FinishedJob::new(Origin::default(), dataset, options, report)
}

/// Format 3 stored no sheets, and numbered them by the firings that they followed.
fn with_sheets(job: &FinishedJob, mut ledger: Ledger) -> Result<Ledger, Fault> {
    let design = job.firings(None, Ledger::default())?.design;
    for size in design.guides.iter().map(Vec::len) {
        if ledger.sheets.count(size) > 1 {
            continue;
        }
        for number in 1..=ledger.firings.iter().filter(|firing| firing.guide_tabs == size).count() {
            let due = State::new(&design, size, ledger.before(size, number + 1)).due();
            ledger.sheets.issue(size, due);
        }
    }
    Ok(ledger)
}

/// Of the rows of stored teeth, only the ids and the groups are left to tell by.
fn group_by_labels(dataset: &mut Dataset) {
    let (teeth, columns) = (&dataset.teeth, &dataset.reading.columns);
    let ids = teeth.iter().map(|tooth| tooth.id.as_str());
    let groups = teeth.iter().map(|tooth| tooth.group.as_deref().unwrap_or_default());
    let labels = [
        crate::import::Label::of(columns.id.as_deref().unwrap_or("id"), ids),
        crate::import::Label::of(columns.group.as_deref().unwrap_or("group"), groups),
    ];
    crate::import::group(dataset, &labels, &Hints::default());
}

/// Setting a member of anything else would panic.
fn object(text: &str) -> Result<Value, Fault> {
    from_json(text).map(Value::Object)
}

fn typed<T: DeserializeOwned>(value: Value) -> Result<T, Fault> {
    from_json(&value.to_string())
}
