//! The article's covering model in free MPS, for checking a result in another solver.

use crate::design::article_model;
use crate::fault::{Code, Fault};
use crate::report::documents::DesignSubject;
use crate::request::Aim;
use crate::shade::Audience;

pub fn write(subject: &DesignSubject) -> Result<String, Fault> {
    let colors = Vec::from_iter(subject.guide.tabs.iter().map(|tab| tab.color));
    let (options, count) = (&subject.options.keeping(&colors), colors.len());
    let teeth = Vec::from_iter(subject.assessment.by_row().map(|fit| fit.tooth));
    let fixed = Vec::from_iter(options.fixed_tabs.iter().map(|tab| tab.color));
    let (milp, colors) =
        article_model(&teeth, options.basis.matching, &*options.all_sites(), &fixed, count)
            .ok_or_else(|| {
                Code::ModelTooLarge.because(
                    "The model has over 3 million pairs of a tooth and a site, and is too large to \
             export. A greater `grid_step` or lower `threshold` shrinks it.",
                )
            })?;
    let column_name = |column: usize| match colors.get(column) {
        Some(color) => format!("z_{}_{}_{}", color.l, color.a, color.b).replace('-', "m"),
        None => format!("x{}", column - colors.len() + 1),
    };
    let row_name = |row: usize| {
        if milp.rows[row].is_equality { "tabs".into() } else { format!("tooth{}", row + 1) }
    };

    let mut lines = vec![
        format!(
            "* Maximal covering: {count} tabs, threshold {}, {}.",
            options.basis.matching.threshold,
            options.basis.matching.metric.name()
        ),
        "* z_L_a_b chooses that color (m is a minus sign); xN covers the Nth tooth.".into(),
        "* The objective is minus the covered weight, because not every solver reads OBJSENSE."
            .into(),
    ];
    if options.spacing.is_some()
        || options.equal_spacing
        || options.basis.errors.kiln().is_some()
        || options.objective != Aim::Coverage
        || options.design_for != Audience::Sample
    {
        lines.push(
            "* The job's spacing, mixing_error, objective and design_for are NOT part of this \
                 model."
                .into(),
        );
    }
    lines.extend(["NAME shadeguide FREE", "ROWS", " N covered"].map(String::from));
    let mut entries = vec![Vec::new(); milp.columns.len()];
    for (number, row) in milp.rows.iter().enumerate() {
        lines.push(format!(" {} {}", if row.is_equality { "E" } else { "L" }, row_name(number)));
        row.terms
            .iter()
            .for_each(|&(column, factor)| entries[column as usize].push((number, factor)));
    }

    let mut text = lines.join("\n") + "\nCOLUMNS\n M1 'MARKER' 'INTORG'\n";
    for (number, (column, entries)) in milp.columns.iter().zip(entries).enumerate() {
        let name = column_name(number);
        text.extend(
            (column.profit != 0.0).then(|| format!(" {name} covered {}\n", -column.profit)),
        );
        text.extend(
            entries
                .into_iter()
                .map(|(row, factor)| format!(" {name} {} {factor}\n", row_name(row))),
        );
    }
    text += &format!(" M2 'MARKER' 'INTEND'\nRHS\n RHS tabs {}\nBOUNDS\n", count.min(colors.len()));
    let kind = |column: usize| if column < options.fixed_tabs.len() { "FX" } else { "UP" };
    text.extend(
        (0..milp.columns.len())
            .map(|column| format!(" {} BND {} 1\n", kind(column), column_name(column))),
    );
    Ok(text + "ENDATA\n")
}
