//! Makes one data set of several.

use std::collections::{HashMap, HashSet};

use super::reading::{Columns, Dataset, Grouping, JoinedSource, Reading};
use super::repeats::Repeats;
use crate::color::Conditions;
use crate::fault::{Code, Fault, Remedy, counted, quote, shortened};
use crate::grouping::{GroupedBy, Sets};
use crate::score::sets_of;
use crate::shade::{LONGEST_TEXT, MOST_TEETH, Tooth, hundredths, recognize};
use crate::warning::Warning;

pub const MOST_SOURCES: usize = 100;

/// One file, or one stored data set.
pub struct Part {
    /// A data set's own.
    pub name: Option<String>,
    pub file_name: Option<String>,
    pub dataset: Dataset,
}

/// Whose a tooth is. Patients of one name are one person, whichever source they are in.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Person {
    Named(String),
    Unnamed { source: usize, set: u32 },
}

/// A tooth's patient, its id if that tells anything, and its color.
type Identity = (Option<String>, Option<String>, [i32; 3]);

pub fn refuse_too_many(sources: usize, teeth: usize) -> Result<(), Fault> {
    if sources <= MOST_SOURCES && teeth <= MOST_TEETH {
        return Ok(());
    }
    Err(Code::TooLarge.because(format!(
        "A request may have {MOST_SOURCES} files or data sets, with {MOST_TEETH} teeth in all."
    )))
}

/// A single part stays as it is. Of several, a tooth that an earlier one has is left out, and a
/// tooth without a group gets its source's name as one.
pub fn join(mut parts: Vec<Part>, is_light_confirmed: bool) -> Result<Dataset, Fault> {
    if parts.len() == 1 {
        return Ok(parts.remove(0).dataset);
    }
    let names = distinct_names(&parts);
    ask_about_weights(&parts, &names)?;
    let mut reading = Reading {
        format: "joined".into(),
        conditions: shared_light(&parts, &names, is_light_confirmed)?,
        repeats: pooled_repeats(&parts),
        ..Reading::default()
    };
    let by = grouped_by(&parts);

    let (mut teeth, mut people, mut warnings) = (Vec::<Tooth>::new(), Vec::new(), Vec::new());
    let (mut identities, mut labels) = (HashMap::new(), HashMap::new());
    for (source, (part, name)) in parts.into_iter().zip(names).enumerate() {
        let Dataset { teeth: own, reading: own_reading, warnings: own_warnings } = part.dataset;
        let are_repeated = repeated(&own, &teeth, &mut identities);
        let (before, count, persons) = (teeth.len(), own.len(), persons(&own, source));
        for (row, (mut tooth, person)) in own.into_iter().zip(persons).enumerate() {
            if are_repeated[row] {
                continue;
            }
            if own_reading.columns.id.is_none() && is_numbered(&tooth, row) {
                tooth.id = (teeth.len() + 1).to_string();
            }
            tooth.group.get_or_insert_with(|| name.clone());
            // Rows that agree in all of these would be taken for readings of one tooth.
            let label = (tooth.id.clone(), tooth.patient.clone(), tooth.group.clone());
            if *labels.entry(label).or_insert(source) != source {
                tooth.id = format!("{:.95} ({name:.95})", tooth.id);
            }
            teeth.push(tooth);
            people.push(person);
        }
        warnings.extend(own_warnings);
        let Columns { id, weight, picked, .. } = &mut reading.columns;
        *id = id.take().or(own_reading.columns.id);
        *weight = weight.take().or(own_reading.columns.weight);
        *picked = picked.take().or(own_reading.columns.picked);
        reading.file_groups.extend(own_reading.file_groups);
        if part.name.is_none() && part.file_name.is_some() {
            reading.file_groups.push(name.clone());
        }
        reading.sources.push(JoinedSource { name, count, repeated: before + count - teeth.len() });
    }

    let sets = Sets::by_key(people.into_iter().map(Some));
    reading.grouping = Grouping { by, column: None, sets: sets.count() };
    if sets.count() < teeth.len() {
        for (tooth, set) in teeth.iter_mut().zip(sets.of_row) {
            tooth.set = Some(set + 1);
        }
    }
    warnings.extend(of_repeated(&reading.sources));
    Ok(Dataset { teeth, reading, warnings })
}

fn distinct_names(parts: &[Part]) -> Vec<String> {
    let (mut names, mut taken) = (Vec::new(), HashSet::new());
    for (number, part) in (1..).zip(parts) {
        let given = part.name.as_ref().or(part.file_name.as_ref());
        let mut name = match given {
            Some(name) => shortened(&name.replace(char::is_control, " "), LONGEST_TEXT - 10),
            None => format!("source {number}"),
        };
        while !taken.insert(name.clone()) {
            name += &format!(" ({number})");
        }
        names.push(name);
    }
    names
}

fn shared_light(parts: &[Part], names: &[String], is_confirmed: bool) -> Result<Conditions, Fault> {
    let mut light = Conditions::default();
    for (part, name) in parts.iter().zip(names) {
        let own = &part.dataset.reading.conditions;
        if own.conflicts_with(&light) && !is_confirmed {
            let why = format!(
                "The teeth of {} are for {own}, and those before them for {light}.",
                quote(name)
            );
            let words = "Another light gives other figures for the same tooth, so export all for \
                         the same one. To join them all the same, set `confirm_light` to true.";
            let remedy = Remedy::one_of("confirm_light", ["true"]);
            return Err(Code::ChoiceNeeded.because(why).advising(words, [remedy]));
        }
        light = light.or(own);
    }
    Ok(light)
}

/// A tooth without a weight counts 1, which beside percentages or fractions means anything.
fn ask_about_weights(parts: &[Part], names: &[String]) -> Result<(), Fault> {
    let is_on_another_scale = |Part { dataset, .. }: &Part| {
        let total: f64 = dataset.teeth.iter().map(|tooth| tooth.weight).sum();
        !(0.5..=2.0).contains(&(total / dataset.teeth.len() as f64))
    };
    let lacks_weights = |part: &Part| part.dataset.reading.columns.weight.is_none();
    let (Some(weighted), Some(plain)) =
        (parts.iter().position(is_on_another_scale), parts.iter().position(lacks_weights))
    else {
        return Ok(());
    };
    let why = format!(
        "The teeth of {} have weights, and those of {} have none, so it is not clear how much each \
         counts.",
        quote(&names[weighted]),
        quote(&names[plain])
    );
    let words = "Give all of them weights, or send them as files with `weight_column` set to none.";
    Err(Code::ChoiceNeeded
        .because(why)
        .advising(words, [Remedy::one_of("weight_column", ["none"])]))
}

/// Teeth can be compared only if one instrument read them, so any source's repeats speak for all.
fn pooled_repeats(parts: &[Part]) -> Option<Repeats> {
    let (mut readings, mut single, mut averaged) = (0, 0.0, 0.0);
    let (mut squares, mut squares_of_means) = (0.0, 0.0);
    for Part { dataset, .. } in parts {
        let count = dataset.teeth.len() as f64;
        let Some(own) = &dataset.reading.repeats else {
            readings += dataset.teeth.len();
            single += count;
            continue;
        };
        readings += own.readings;
        averaged += count;
        squares += count * own.error.powi(2);
        squares_of_means += count * own.error_of_means.powi(2);
    }
    let variance = (averaged > 0.0).then(|| squares / averaged)?;
    let error_of_means = ((squares_of_means + single * variance) / (averaged + single)).sqrt();
    Some(Repeats { readings, error: variance.sqrt(), error_of_means })
}

fn grouped_by(parts: &[Part]) -> GroupedBy {
    let ways = Vec::from_iter(parts.iter().map(|part| part.dataset.reading.grouping.by));
    match ways[..] {
        _ if ways.contains(&GroupedBy::Unknown) => GroupedBy::Unknown,
        [first, ..] if ways.iter().all(|&way| way == first) => first,
        _ => GroupedBy::Column,
    }
}

/// Which of a source's teeth are among the `earlier` ones, whose `identities` it adds to. An export
/// may number its rows anew, so the colors alone can tell too.
fn repeated(
    own: &[Tooth],
    earlier: &[Tooth],
    identities: &mut HashMap<Identity, usize>,
) -> Vec<bool> {
    let colors = Vec::from_iter(own.iter().map(|tooth| tooth.color));
    let known = earlier.iter().map(|tooth| hundredths(tooth.color));
    let by_color = recognize(known, &colors, hundredths);

    let (mut by_identity, mut counts) = (vec![false; own.len()], HashMap::<_, usize>::new());
    for (row, tooth) in own.iter().enumerate() {
        let identity = identity(tooth);
        let known = identities.get(&identity).copied().unwrap_or(0);
        let count = counts.entry(identity).or_default();
        *count += 1;
        // Coarse colors in the same row of two files agree by chance.
        let is_telling = tooth.patient.is_some() || is_fine(tooth) || !is_numbered(tooth, row);
        by_identity[row] = is_telling && *count <= known;
    }
    for (identity, count) in counts {
        let known = identities.entry(identity).or_default();
        *known = count.max(*known);
    }

    // Where names tell most of them, the other colors that agree do so by chance.
    let count = |found: &[bool]| found.iter().filter(|&&is_found| is_found).count();
    if 2 * count(&by_identity) >= count(&by_color) { by_identity } else { by_color }
}

/// A mere number may be given anew by each export, so a fine color does without it.
fn identity(tooth: &Tooth) -> Identity {
    let is_needless = is_fine(tooth) && tooth.id.parse::<usize>().is_ok();
    (tooth.patient.clone(), (!is_needless).then(|| tooth.id.clone()), hundredths(tooth.color))
}

fn is_fine(tooth: &Tooth) -> bool {
    tooth.color.rounded(1) != tooth.color.rounded(2)
}

/// A tooth without an id is called by its position.
fn is_numbered(tooth: &Tooth, row: usize) -> bool {
    tooth.id == (row + 1).to_string()
}

fn persons(teeth: &[Tooth], source: usize) -> Vec<Person> {
    let sets = sets_of(teeth.iter());
    let name = |members: Vec<&Tooth>| members.iter().find_map(|tooth| tooth.patient.clone());
    let names = Vec::from_iter(sets.divide(teeth).into_iter().map(name));
    let person = |&set: &u32| {
        names[set as usize].clone().map_or(Person::Unnamed { source, set }, Person::Named)
    };
    sets.of_row.iter().map(person).collect()
}

fn of_repeated(sources: &[JoinedSource]) -> Option<Warning> {
    let count = sources.iter().map(|source| source.repeated).sum();
    let finding = format!(
        "{} in an earlier file or data set too. Each counts once, for the first that has it.",
        counted(count, "tooth is", "teeth are")
    );
    (count > 0).then(|| Warning::new("teeth_repeated", finding))
}
