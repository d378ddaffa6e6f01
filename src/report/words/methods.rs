//! A paragraph for a paper: how this very guide was made and tested.

use crate::design::{Stop, Technique};
use crate::fault::{counted, joined};
use crate::import::Dataset;
use crate::report::figures::{GuideReport, Proof};
use crate::request::{Claims, Unit};
use crate::request::{Options, Scoring};
use crate::score::Patients;
use crate::shade::{Errors, Matching, NamedGuide, guides};
use crate::solver::highs_version;

const SOURCE: &str = "after Cocking, “Finding an Optimal Tooth Color Match”, ACM Crossroads 14.3";

/// `techniques` are those that worked on the guide, if they are known, and `version` is that of the
/// release.
pub fn of_design(
    dataset: &Dataset,
    guide: &GuideReport,
    techniques: Option<&[Technique]>,
    options: &Options,
    version: &str,
) -> String {
    let sentences = [
        Some(data(
            &format!("The guide was designed with shadeguide {version}"),
            dataset,
            options.basis.matching,
        )),
        Claims::of(options).is_smoothed.then(|| {
            "The colors were first smoothed into a population, by a Gaussian mixture with a \
                 kernel density in each cluster."
                .into()
        }),
        errors(options.basis.errors),
        Some(aim(guide, options)),
        techniques.map(|techniques| search(techniques, Claims::of(options))),
        Some(proof(&guide.proof, Claims::of(options))),
        guide.estimate().map(|estimate| {
            format!(
                "The share of new patients' teeth that are matched was estimated by {}. The \
                 guides of the folds came from a shorter search.",
                estimate.method
            )
        }),
        options.expected_percent().map(|target| {
            format!("That estimate was used to seek the fewest tabs that reach {target}%.")
        }),
    ];
    Vec::from_iter(sentences.into_iter().flatten()).join(" ")
}

pub fn of_study(
    dataset: &Dataset,
    scoring: &Scoring,
    patients: Option<&Patients>,
    left_out: usize,
) -> String {
    let (basis, guides) = (scoring.shared_basis(), &scoring.guides);
    let describe = |guide: &NamedGuide| {
        format!("{} ({})", guides::title(&guide.name), counted(guide.tabs.len(), "tab", "tabs"))
    };
    let names = joined(guides.iter().map(describe).collect());
    let done = format!(
        "{names} {} scored with shadeguide {}",
        if guides.len() == 1 { "was" } else { "were" },
        env!("CARGO_PKG_VERSION")
    );

    let sentences = [
        Some(data(&done, dataset, basis.matching)),
        Some("The coverage error is the mean ΔE from each color to its nearest tab.".into()),
        errors(basis.errors),
        (left_out > 0).then(|| format!("The ranking and the intervals leave out {left_out} colors that a guide was made from.")),
        patients.map(|Patients { sets, units, .. }| {
            format!(
                "The 95% intervals rest on {} {units}: Student's for means, and Wilson's for \
                     shares, each with the variance between them.",
                sets.len()
            )
        }),
        patients.and(basis.errors.instrument()).map(|_| {
            "Those for shares were widened for the shape of the population that the reading \
                 error hides."
                .into()
        }),
        patients.filter(|_| guides.len() > 1).map(|_| {
            "Differences from the guide that is named first were paired tooth by tooth, and were \
             not adjusted for multiple comparisons."
                .into()
        }),
    ];
    Vec::from_iter(sentences.into_iter().flatten()).join(" ")
}

/// `done` is what was done with the colors, as in "The guide was designed".
fn data(done: &str, Dataset { teeth, reading, .. }: &Dataset, matching: Matching) -> String {
    let weighted = if teeth.iter().any(|tooth| tooth.weight != 1.0) { "weighted " } else { "" };
    let conditions = [
        ("illuminant", &reading.conditions.illuminant),
        ("observer", &reading.conditions.observer),
    ];
    let stated: String = conditions
        .iter()
        .filter_map(|(name, value)| Some(format!(", {name} {}", value.as_ref()?)))
        .collect();
    let averaged = reading.repeats.as_ref().map_or(String::new(), |repeats| {
        format!(
            ", the means of {} readings that each erred by a mean CIE76 ΔE of {:.2}",
            repeats.readings, repeats.error
        )
    });
    format!(
        "{done} from {} {weighted}{} (CIELAB{stated}){averaged}. A tab matched \
         a tooth within {}.",
        teeth.len(),
        if teeth.len() == 1 { "color" } else { "colors" },
        matching.in_words(matching.threshold),
    )
}

/// How the stated ones were modelled.
fn errors(errors: Errors) -> Option<String> {
    let miss = |error: f64| format!("a round Gaussian with a mean CIE76 ΔE of {error}");
    let picker = if errors.picking_error.is_some() { "picker" } else { "instrument" };
    let sentences =
        [
            errors.instrument().and(errors.reading_error).map(miss).map(|miss| {
                format!(
                    "Each measured color was modelled as the true one displaced by {miss}, so a \
                     constant bias of the instrument is not covered. Matches were judged on draws \
                     of the true color given the measured one."
                )
            }),
            errors.kiln().and(errors.mixing_error).map(miss).map(|miss| {
                format!("Fired tabs were modelled as missing their targets by {miss}.")
            }),
            errors.eye().and(errors.of_picker()).map(miss).map(|miss| {
                format!(
                    "A simulated {picker} saw each tooth displaced by {miss}, and took the tab \
                     nearest to what it saw."
                )
            }),
        ];
    errors.named().next().map(|_| Vec::from_iter(sentences.into_iter().flatten()).join(" "))
}

fn aim(guide: &GuideReport, options: &Options) -> String {
    let (claims, fixed) = (Claims::of(options), options.fixed_tabs.len());
    let goal = match claims.unit {
        _ if claims.is_for_picker => "the most teeth matched by the picked tab".into(),
        Unit::MeanDeltaE => "the lowest mean ΔE to the nearest tab (the p-median problem)".into(),
        Unit::ExpectedWeight => {
            "the most teeth matched as fired (a gradual covering problem)".into()
        }
        Unit::CoveredWeight | Unit::Tabs => {
            format!("the most teeth matched (the maximal covering problem, {SOURCE})")
        }
    };
    let mut words = format!(
        "The aim was a guide of {} {}, with {goal}.",
        counted(guide.tabs.len(), "tab", "tabs"),
        options.site_words()
    );
    if let Some(target) = options.target_percent() {
        words += &format!(" The number of tabs was sought as the fewest that match {target}%.");
    }
    if fixed > 0 {
        words += &format!(" Of the tabs, {} given beforehand.", counted(fixed, "was", "were"));
    }
    words.extend(
        options
            .replace
            .map(|most| format!(" Up to {most} tabs of the earlier guide could be replaced.")),
    );
    words.extend(
        options.spacing.map(|spacing| format!(" Each tab had to lie {spacing} from its nearest.")),
    );
    words
}

fn search(techniques: &[Technique], claims: Claims) -> String {
    if claims.is_on_grid {
        let highs = format!(
            ", and a covering model over its points was solved with HiGHS {}",
            highs_version()
        );
        let model = if techniques.contains(&Technique::Highs) { &highs } else { "" };
        return format!(
            "The grid has three steps of one CIE76 length, two of which keep L*. It was moved \
             together with its tabs by simulated annealing{model}."
        );
    }
    if techniques.contains(&Technique::Ascent) {
        return "The tabs were placed by stochastic gradient ascent on a smooth estimate of those \
                matches, starting from covering and median guides."
            .into();
    }
    let (mut ways, mut moves) = (vec!["greedy placement".to_owned()], Vec::new());
    for technique in techniques {
        match technique {
            Technique::LocalSearch => ways.push("local search".into()),
            Technique::Relaxation => ways.push("Lagrangian relaxation".into()),
            Technique::Branching => ways.push("branch and bound".into()),
            Technique::Highs => {
                ways.push(format!("integer programming with HiGHS {}", highs_version()))
            }
            Technique::Annealing => ways.push("simulated annealing".into()),
            Technique::Medians => {
                ways.push("Weiszfeld's iteration toward geometric medians".into())
            }
            Technique::Centering => {
                moves.push("to the middle of the teeth that they match".to_owned())
            }
            Technique::Shortening => moves.push("to lower the mean ΔE".into()),
            Technique::RaisingChances => {
                moves.push("to raise the chance that any fired tab matches".into())
            }
            Technique::Simplifying => moves.push("to recipes of fewer ingredients".into()),
            Technique::Ascent => {}
        }
    }
    let mut words = format!("The tabs were sought by {}", joined(ways));
    if !moves.is_empty() {
        words += &format!(", and were then moved {}", joined(moves));
    }
    words
        + if claims.is_for_picker {
            ", all for the nearest tab. They were not moved to suit the picker."
        } else {
            "."
        }
}

fn proof(proof: &Proof, claims: Claims) -> String {
    let within = proof.rounded_gap();
    let model = if claims.unit == Unit::ExpectedWeight {
        ", counting each tooth's likeliest tab alone"
    } else {
        ""
    };
    let whom = if claims.is_smoothed { "that population" } else { "these colors" };
    let claim = match proof.unit {
        Unit::Tabs if proof.optimal => {
            format!("A bound proves that no fewer tabs reach that for {whom}.")
        }
        Unit::Tabs => "It is not proved that no fewer tabs reach that.".into(),
        _ if proof.optimal => format!("A bound proves the guide optimal for {whom}{model}."),
        _ if claims.is_for_picker || claims.is_on_grid || within >= 100.0 => {
            "The guide is not proved optimal.".into()
        }
        _ => format!(
            "The guide is not proved optimal, but a bound puts it within {within}% of the best \
             for {whom}{model}."
        ),
    };
    let is_stopped = matches!(proof.stopped_by, Stop::TimeLimit | Stop::Cancel);
    if is_stopped { format!("The search was stopped before its end. {claim}") } else { claim }
}
