//! A document as a workbook: its words in the first sheet, and each table and chart in one of its
//! own.

use rust_xlsxwriter::{Chart, ChartType, Format, FormatAlign, Workbook, Worksheet, XlsxError};

use crate::report::document::{Block, Document, LineChart};
use crate::report::table::{Cell, Style, Table};

/// In characters.
const PROSE_WIDTH: usize = 90;
const LONGEST_CELL: usize = 32_000;
/// In points. Excel allows no taller row.
const LINE_HEIGHT: f64 = 15.0;
const TALLEST_ROW: f64 = 409.0;

pub fn write(document: &Document) -> Result<Vec<u8>, XlsxError> {
    let mut prose = vec![(document.title, document.summary.clone())];
    prose.extend(document.origin.name.clone().map(|name| ("Name", name)));
    prose.extend(document.origin.facts());
    prose.extend(document.warnings.iter().map(|warning| ("Warning", warning.message.clone())));

    let mut workbook = Workbook::new();
    workbook.add_worksheet().set_name("Summary")?;
    let lead = document.lead.iter().map(|block| (document.title, block));
    let rest = document
        .sections
        .iter()
        .flat_map(|section| section.blocks.iter().map(|block| (section.title.as_str(), block)));
    for (title, block) in lead.chain(rest) {
        match block {
            Block::Paragraph(text) | Block::Note(text) => prose.push((title, text.clone())),
            Block::Table(table) if table.rows > 0 && !table.as_data().is_empty() => {
                fill(workbook.add_worksheet(), table)?
            }
            Block::Line(chart) => draw(workbook.add_worksheet(), chart)?,
            _ => {}
        }
    }
    write_prose(workbook.worksheet_from_index(0)?, &prose)?;
    workbook.save_to_buffer()
}

/// Sets each row's height too, since not every program fits it to wrapped text.
fn write_prose(sheet: &mut Worksheet, prose: &[(&str, String)]) -> Result<(), XlsxError> {
    let wrapped = Format::new().set_text_wrap().set_align(FormatAlign::Top);
    sheet.set_column_width(0, 30)?.set_column_width(1, PROSE_WIDTH as f64)?;
    for (row, (label, text)) in (0..).zip(prose) {
        let text = &text[..text.floor_char_boundary(LONGEST_CELL)];
        let lines = text.chars().count().div_ceil(PROSE_WIDTH).max(1);
        sheet.write_string_with_format(row, 0, *label, &wrapped.clone().set_bold())?;
        sheet.write_string_with_format(row, 1, text, &wrapped)?;
        sheet.set_row_height(row, TALLEST_ROW.min(LINE_HEIGHT * lines as f64))?;
    }
    Ok(())
}

fn fill(sheet: &mut Worksheet, table: &Table) -> Result<(), XlsxError> {
    // By default a header is set left and a number right, which puts L's value nearer to the header
    // of a.
    let centered = Format::new().set_align(FormatAlign::Center);
    sheet.set_name(table.name)?.set_freeze_panes(1, 0)?;
    for (position, (key, column)) in (0..).zip(table.as_data()) {
        let (mut style, mut width) = (Style::Exact, key.chars().count().max(10));
        sheet.write_string_with_format(0, position, key, &centered.clone().set_bold())?;
        for (line, row) in (1..).zip(0..table.rows) {
            match column.cell(row) {
                Cell::Empty => {}
                Cell::Number(number, own) => {
                    style = own;
                    sheet.write_number(line, position, number)?;
                }
                Cell::Swatch(name, colors) => {
                    let filled =
                        centered.clone().set_background_color(colors[colors.len() - 1].srgb());
                    sheet.write_string_with_format(line, position, name, &filled)?;
                }
                Cell::Text(text) | Cell::Figures(text) => {
                    width = width.max(text.len().min(PROSE_WIDTH));
                    sheet.write_string(line, position, text)?;
                }
            }
        }
        sheet.set_column_width(position, width as f64 + 3.0)?;
        sheet
            .set_column_format(position, &centered.clone().set_num_format(number_format(style)))?;
    }
    Ok(())
}

fn number_format(style: Style) -> String {
    match style {
        Style::Exact => "General".into(),
        Style::Decimals(decimals) => format!("{:.decimals$}", 0.0),
        Style::Signed(decimals) => format!("+{0:.decimals$};-{0:.decimals$}", 0.0),
        Style::Percent => r#"0.0"%""#.into(),
    }
}

fn draw(sheet: &mut Worksheet, line: &LineChart) -> Result<(), XlsxError> {
    const NAME: &str = "Chart";
    let titles = line.legend.map_or(vec![line.y_title], Vec::from);
    let mut points = Table::of(NAME, &line.points).data(line.x_title, |point| point.x);
    for (series, title) in titles.iter().enumerate() {
        points = points.data(title, move |point| {
            Some(Style::Decimals(2).of([Some(point.y), point.other][series]?))
        });
    }
    fill(sheet, &points.table)?;
    let (mut chart, last) =
        (Chart::new(ChartType::ScatterStraightWithMarkers), line.points.len() as u32);
    for column in 1..=titles.len() as u16 {
        let series = chart.add_series().set_name((NAME, 0, column));
        series.set_categories((NAME, 1, 0, last, 0)).set_values((NAME, 1, column, last, column));
    }
    chart.x_axis().set_name(line.x_title);
    chart.y_axis().set_name(line.y_title);
    sheet.insert_chart(1, 4, &chart).map(drop)
}
