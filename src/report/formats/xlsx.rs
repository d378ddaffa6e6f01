//! The report as a workbook: summary, tabs with swatches, matches, and the curve with its chart.

use rust_xlsxwriter::{Chart, ChartType, Format, FormatAlign, Workbook, Worksheet, XlsxError};

use super::batch::Batch;
use super::origin::Origin;
use super::sheets::{self, Cell, Sheet};
use super::subject::{Subject, Survey};
use super::weighing::Weighing;
use crate::design::Estimate;
use crate::report::check::Check;
use crate::report::figures::{GuideReport, Headline};
use crate::report::words::summary::summary;
use crate::report::words::{recipes, settings, wording};
use crate::warning::Warning;

/// In characters.
const PROSE_WIDTH: usize = 90;
const LONGEST_CELL: usize = 32_000;
/// In points.
const LINE_HEIGHT: f64 = 15.0;

const TAB_COLUMNS: &str = "teeth: those to which it is the nearest tab. covered: those of them that it matches. \
         only_covers: the teeth that would lose their match without it.";

pub fn write(subject: &Subject, batch: Batch) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    summarize(workbook.add_worksheet().set_name("Summary")?, subject)?;

    let tabs = workbook.add_worksheet().set_name("Tabs")?;
    fill(tabs, sheets::tabs(subject))?;
    for (row, tab) in (1..).zip(&subject.guide.tabs) {
        tabs.write_string_with_format(
            row,
            4,
            &tab.hex,
            &centered().set_background_color(tab.color.srgb()),
        )?;
    }
    if subject.options.ceramics.is_some() {
        fill(
            workbook.add_worksheet().set_name("Recipes")?,
            sheets::recipes(&Weighing::of_sheet(&subject.first_sheet(), batch)),
        )?;
    }
    fill(workbook.add_worksheet().set_name("Matches")?, sheets::matches(subject))?;
    if !subject.report.curve.is_empty() {
        draw_curve(workbook.add_worksheet().set_name("Curve")?, &subject.report.curve)?;
    }
    workbook.save_to_buffer()
}

pub fn write_check(check: &Check, origin: &Origin) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = with_summary(&check.summary, identity(origin), &check.warnings)?;
    fill(workbook.add_worksheet().set_name("Fired tabs")?, sheets::fired_tabs(check))?;
    if check.tabs.iter().any(|tab| tab.corrected_recipe.is_some()) {
        fill(
            workbook.add_worksheet().set_name("Corrected recipes")?,
            sheets::corrected_recipes(check),
        )?;
    }
    workbook.save_to_buffer()
}

pub fn write_survey(survey: &Survey) -> Result<Vec<u8>, XlsxError> {
    let (evaluation, guides) = (survey.evaluation, survey.assessments());
    let mut notes = identity(survey.origin);
    notes.push(("Methods", evaluation.methods.clone()));
    notes.extend(evaluation.sources().map(|source| ("Source", source)));
    let mut workbook = with_summary(&evaluation.summary, notes, &evaluation.warnings)?;
    fill(workbook.add_worksheet().set_name("Guides")?, sheets::guides(&evaluation.lines()))?;
    fill(
        workbook.add_worksheet().set_name("Table for a paper")?,
        sheets::paper(&evaluation.paper_table),
    )?;
    let headers = guides
        .iter()
        .flat_map(|(title, _)| [format!("tab of {title}"), format!("delta_e to {title}")]);
    fill(
        workbook.add_worksheet().set_name("Teeth")?,
        sheets::teeth_by_guide(survey, &guides, &Vec::from_iter(headers)),
    )?;
    workbook.save_to_buffer()
}

/// A workbook whose first sheet is prose.
fn with_summary(
    result: &str,
    notes: Vec<(&str, String)>,
    warnings: &[Warning],
) -> Result<Workbook, XlsxError> {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet().set_name("Summary")?;
    sheet.set_column_width(0, 14)?.set_column_width(1, PROSE_WIDTH as f64)?;
    write_note(sheet, 0, "Result", result)?;
    let warnings = warnings.iter().map(|warning| ("Warning", warning.message.clone()));
    for (row, (name, text)) in (2..).zip(notes.into_iter().chain(warnings)) {
        write_note(sheet, row, name, &text)?;
    }
    Ok(workbook)
}

fn summarize(sheet: &mut Worksheet, subject: &Subject) -> Result<(), XlsxError> {
    let Subject { options, report, guide, .. } = *subject;
    let figure = Format::new().set_num_format("0.00").set_align(FormatAlign::Left);
    let mut figures: Vec<(String, f64)> = Vec::new();
    if let Headline::NewPatients { percent, low, high } = Headline::of(guide) {
        figures.push(("To plan with: % of new patients".into(), percent));
        figures.extend([
            ("Low end of its 95% interval".into(), low),
            ("High end of its 95% interval".into(), high),
        ]);
    }
    figures.extend([
        ("These teeth: % matched".into(), guide.own_percent()),
        ("These teeth: % with exact tabs and picks".into(), guide.coverage.percent),
        ("These teeth: mean ΔE".into(), guide.coverage.mean_delta_e),
        ("These teeth: median ΔE".into(), guide.coverage.median_delta_e),
        ("These teeth: 95th percentile ΔE".into(), guide.coverage.p95_delta_e),
        ("These teeth: worst ΔE".into(), guide.coverage.max_delta_e),
    ]);
    figures.extend(
        guide
            .as_picked
            .iter()
            .map(|picked| ("These teeth: % matched as picked".into(), picked.percent)),
    );
    figures.extend(
        guide
            .new_patients
            .iter()
            .map(|estimate| ("New patients: % with exact tabs and picks".into(), estimate.percent)),
    );
    if let Some(made) = &guide.as_made {
        let missing = format!("with tabs that miss by ΔE {}", made.mixing_error);
        figures.push((format!("These teeth: % expected {missing}"), made.percent));
        figures.extend(
            made.new_patients
                .iter()
                .map(|estimate| (format!("New patients: % expected {missing}"), estimate.percent)),
        );
    }
    let compared = report.comparisons.iter();
    figures.extend(
        compared
            .map(|other| (format!("These teeth: % matched by {}", other.name), other.percent())),
    );
    let mut notes = identity(subject.origin);
    notes.extend(settings::in_full(options));
    notes.extend(guide.methods.clone().map(|methods| ("Methods", methods)));
    notes.extend(
        wording::curve_advice(&report.curve, options).map(|advice| ("How many tabs", advice)),
    );
    for (position, other) in report.comparisons.iter().enumerate() {
        let lead = wording::lead(guide, position);
        notes.extend(
            lead.map(|lead| ("Lead on new patients", format!("Over {}: {lead}", other.name))),
        );
    }
    notes.push(("Columns of the sheet Tabs", TAB_COLUMNS.into()));
    notes.extend(wording::spacing_cost(guide, options).map(|cost| ("Spacing", cost)));
    notes.extend(report.comparisons.iter().filter_map(|other| {
        Some(("Source", format!("{}: {}", other.name, other.provenance.as_ref()?)))
    }));
    notes.extend(report.ceramics.iter().flat_map(|ceramics| {
        [("Ceramics", recipes::reach(ceramics, options)), ("Recipes", recipes::CAUTION.into())]
    }));
    notes.extend(report.warnings.iter().map(|warning| ("Warning", warning.message.clone())));

    sheet.set_column_width(0, 56)?.set_column_width(1, PROSE_WIDTH as f64)?;
    write_note(sheet, 0, "Result", &summary(guide, &report.curve, options))?;
    for (row, (name, value)) in (2..).zip(&figures) {
        sheet
            .write_string_with_format(row, 0, name, &label())?
            .write_number_with_format(row, 1, *value, &figure)?;
    }
    for (row, (name, text)) in (figures.len() as u32 + 3..).zip(notes) {
        write_note(sheet, row, name, &text)?;
    }
    Ok(())
}

fn identity(origin: &Origin) -> Vec<(&'static str, String)> {
    origin.name.iter().map(|name| ("Name", name.clone())).chain(origin.facts()).collect()
}

/// Sets the row's height too, since not every program fits it to wrapped text.
fn write_note(sheet: &mut Worksheet, row: u32, name: &str, text: &str) -> Result<(), XlsxError> {
    let prose = Format::new().set_text_wrap().set_align(FormatAlign::Top);
    let text = &text[..text.floor_char_boundary(LONGEST_CELL)];
    let lines = text.chars().count().div_ceil(PROSE_WIDTH);
    sheet
        .write_string_with_format(row, 0, name, &label())?
        .write_string_with_format(row, 1, text, &prose)?;
    sheet.set_row_height(row, LINE_HEIGHT * lines as f64).map(drop)
}

fn label() -> Format {
    Format::new().set_bold().set_align(FormatAlign::Top)
}

/// By default a header is set left and a number right, which puts L's value nearer to the header of
/// a.
fn centered() -> Format {
    Format::new().set_align(FormatAlign::Center)
}

fn fill(sheet: &mut Worksheet, table: Sheet) -> Result<(), XlsxError> {
    for (column, header) in (0..).zip(&table.headers) {
        sheet.write_string_with_format(0, column, *header, &centered().set_bold())?;
        sheet.set_column_width(
            column,
            if ["group", "ceramic", "direction", "guide", "Guide"].contains(header)
                || header.contains("recipe")
            {
                24.0
            } else {
                header.len().max(10) as f64 + 3.0
            },
        )?;
        let is_computed = header.contains("delta_e") || header.contains('%');
        sheet.set_column_format(
            column,
            &if is_computed { centered().set_num_format("0.00") } else { centered() },
        )?;
    }
    for (row, cells) in (1..).zip(table.rows) {
        for (column, cell) in (0..).zip(cells) {
            match cell {
                Cell::Text(text) => sheet.write_string(row, column, text)?,
                Cell::Number(number) => sheet.write_number(row, column, number)?,
            };
        }
    }
    sheet.set_freeze_panes(1, 0).map(drop)
}

fn draw_curve(sheet: &mut Worksheet, curve: &[GuideReport]) -> Result<(), XlsxError> {
    let row = |guide: &GuideReport| {
        let expected = |figure: fn(&Estimate) -> f64| {
            guide.estimate().map(figure).map_or(Cell::Text(""), Cell::Number)
        };
        vec![
            Cell::Number(guide.tabs.len() as f64),
            Cell::Number(guide.own_percent()),
            expected(|estimate| estimate.percent),
            Cell::Number(guide.coverage.mean_delta_e),
            Cell::Text(if guide.proof.optimal { "yes" } else { "no" }),
            Cell::Number(guide.proof.gap_percent),
            expected(|estimate| estimate.low),
            expected(|estimate| estimate.high),
            Cell::Number(guide.coverage.percent),
        ]
    };
    let headers = vec![
        "tabs",
        "% of these teeth",
        "% of new patients",
        "mean_delta_e",
        "proved best",
        "% room to improve",
        "% of new patients, low",
        "% of new patients, high",
        "% of these teeth, exact tabs and picks",
    ];
    fill(sheet, Sheet { headers, rows: Box::new(curve.iter().map(row)) })?;

    let mut chart = Chart::new(ChartType::ScatterStraightWithMarkers);
    let last = curve.len() as u32;
    for column in 1..=1 + u16::from(curve.iter().any(|guide| guide.estimate().is_some())) {
        let series = chart.add_series().set_name(("Curve", 0, column));
        series
            .set_categories(("Curve", 1, 0, last, 0))
            .set_values(("Curve", 1, column, last, column));
    }
    chart.title().set_name("Coverage against the number of tabs");
    chart.x_axis().set_name("Tabs");
    chart.y_axis().set_name("% matched").set_max(100).set_num_format("0");
    sheet.insert_chart(last + 2, 0, &chart).map(drop)
}
