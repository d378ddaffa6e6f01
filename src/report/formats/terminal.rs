//! A document as text for a terminal. Plots are left out, and warnings go to standard error.

use crate::fault::{counted, list};
use crate::import::{Dataset, JoinedSource};
use crate::report::document::{Block, Document};
use crate::report::table::Table;

pub fn write(document: &Document) -> String {
    let mut parts = vec![printable(&document.summary) + "\n"];
    parts.extend(document.lead.iter().filter_map(block));
    for section in &document.sections {
        let blocks = Vec::from_iter(section.blocks.iter().filter_map(block));
        if !blocks.is_empty() {
            parts.push(format!(
                "{}\n\n{}",
                printable(&section.title).to_uppercase(),
                blocks.join("\n")
            ));
        }
    }
    parts.join("\n")
}

pub fn reading(dataset: &Dataset) -> String {
    let (reading, columns) = (&dataset.reading, &dataset.reading.columns);
    if !reading.sources.is_empty() {
        let source = |source: &JoinedSource| {
            format!("{} from {}", source.count - source.repeated, source.name)
        };
        let teeth = counted(dataset.teeth.len(), "tooth", "teeth");
        let sources = list(reading.sources.iter().map(source), 12);
        return printable(&format!("Read {teeth}: {sources}")) + ".\n";
    }
    let names =
        [&columns.l, &columns.a, &columns.b, &columns.chroma, &columns.hue].into_iter().flatten();
    let mut line = format!(
        "Read {} from the columns {}",
        counted(dataset.teeth.len(), "tooth", "teeth"),
        list(names.cloned(), 3)
    );
    let details = [
        ("sheet", &reading.sheet),
        ("weights", &columns.weight),
        ("groups", &columns.group),
        ("patients", &columns.patient),
        ("illuminant", &reading.conditions.illuminant),
        ("observer", &reading.conditions.observer),
    ];
    line.extend(
        details
            .into_iter()
            .filter_map(|(label, value)| Some(format!("; {label}: {}", value.as_ref()?))),
    );
    printable(&line) + ".\n"
}

/// Users' text must not be able to steer the terminal.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}

fn block(block: &Block) -> Option<String> {
    match block {
        Block::Paragraph(text) | Block::Note(text) => Some(printable(text) + "\n"),
        Block::Table(table) if block.is_for_readers() => Some(columns(table)),
        _ => None,
    }
}

/// Words are set flush left, and figures flush right.
fn columns(table: &Table) -> String {
    let mut lines = vec![String::new(); table.rows + 1];
    for (title, column) in table.for_readers() {
        let is_text = table.holds_words(column);
        let cells = (0..table.rows).map(|row| printable(&column.cell(row).to_string()));
        let cells = Vec::from_iter(std::iter::once(title.to_owned()).chain(cells));
        let width = cells.iter().map(|cell| cell.chars().count()).max().unwrap_or(0);
        for (line, cell) in lines.iter_mut().zip(cells) {
            *line +=
                &if is_text { format!("{cell:<width$}  ") } else { format!("{cell:>width$}  ") };
        }
    }
    lines.iter().map(|line| line.trim_end().to_owned() + "\n").collect()
}
