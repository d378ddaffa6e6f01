//! Whether a better guide can exist. Bounds are rounded outward, so that they stay true.

use crate::design::Stop;
use crate::fault::{counted, rounded_down};
use crate::report::figures::{GuideReport, Proof};
use crate::request::{Claims, Options, Unit};
use crate::shade::Audience;

pub fn verdict(guide: &GuideReport, options: &Options) -> String {
    let Proof { optimal, value, bound, stopped_by, unit, model, .. } = guide.proof;
    let coverage = &guide.score.coverage;
    let (claims, source) = (Claims::of(options), options.site_words());
    let is_bound =
        options.spacing.is_some() || !options.fixed_tabs.is_empty() || options.replace.is_some();
    let rules = if is_bound { " under these rules" } else { "" };
    let rivals = format!("guide of {} {source}{rules}", counted(guide.tabs.len(), "tab", "tabs"));
    let up = |weight: f64| (1000.0 * weight / coverage.total_weight - 1e-9).ceil() / 10.0 + 0.0;
    let lead = format!("{:.1} percentage points", up(bound - value));
    let target = options.target_percent().unwrap_or_default();
    if claims.is_on_grid && !optimal {
        return "This is the best equally spaced guide that was found, and a better one may exist."
            .into();
    }
    if claims.is_for_picker && unit != Unit::Tabs {
        let whom =
            if model == Audience::Population { "patients like these" } else { "these teeth" };
        if unit != Unit::CoveredWeight || bound >= coverage.total_weight {
            return "This is the best guide for the simulated picker that was found, and a better \
                    one may exist."
                .into();
        }
        return format!(
            "A better guide for the simulated picker may exist, but even with the nearest tab \
             always picked, no {rivals} would match more than {:.1}% of {whom}.",
            up(bound)
        );
    }
    let claim = match (unit, optimal) {
        (Unit::CoveredWeight, true) if coverage.is_weighted() => {
            format!("no {rivals} can match more by weight")
        }
        (Unit::CoveredWeight, true) => format!("no {rivals} can match more"),
        (Unit::CoveredWeight, false) if model == Audience::Population => {
            format!("no {rivals} beats this one by more than {lead}")
        }
        (Unit::CoveredWeight, false) if bound >= coverage.total_weight => {
            format!("a better {rivals} may exist")
        }
        (Unit::CoveredWeight, false) if coverage.is_weighted() => {
            format!(
                "a better {rivals} may exist, but none matches more than {:.1}% by weight",
                up(bound)
            )
        }
        (Unit::CoveredWeight, false) => {
            format!(
                "a better {rivals} may exist, but none matches more than {}",
                (bound + 1e-6).floor()
            )
        }
        (Unit::ExpectedWeight, true) => format!("no {rivals} does better as made"),
        (Unit::ExpectedWeight, false) => {
            format!("no {rivals} beats this one as made by more than {lead}")
        }
        (Unit::MeanDeltaE, true) => {
            format!("the mean ΔE is {value:.2}, and no {rivals} has a lower one")
        }
        (Unit::MeanDeltaE, false) if bound <= 0.0 => {
            format!("the mean ΔE is {value:.2}, and a better {rivals} may exist")
        }
        (Unit::MeanDeltaE, false) => {
            format!(
                "the mean ΔE is {value:.2}, and no {rivals} can go below {:.2}",
                rounded_down(bound, 2)
            )
        }
        (Unit::Tabs, true) => {
            format!("this guide reaches {target}%, and none with fewer tabs {source}{rules} does")
        }
        (Unit::Tabs, false) if guide.proof.gap_percent < 100.0 && !claims.scores_truly() => {
            format!(
                "this guide reaches {target}% as fired and picked, and no smaller one was found \
                 that does, though one may exist"
            )
        }
        (Unit::Tabs, false) if guide.proof.gap_percent < 100.0 => format!(
            "this guide reaches {target}%, and as few as {} {source}{rules} might too, but no \
             fewer",
            counted(bound as usize, "tab", "tabs")
        ),
        (Unit::Tabs, false) if bound <= 1.0 => {
            format!("it is not known how many tabs are needed to reach {target}%")
        }
        (Unit::Tabs, false) => {
            format!(
                "reaching {target}% takes at least {bound} tabs {source}{rules}, and perhaps more"
            )
        }
    };
    // It follows the figure for new patients, about which nothing is proved.
    let count = format!("The nearest tab matches {}, and", coverage.in_words());
    let opening = match (model, stopped_by) {
        (Audience::Population, _) => "For patients like these, as far as these teeth tell,".into(),
        (_, Stop::Proof) => format!("{count} for these teeth it is proved that"),
        (_, Stop::Gap) => format!("{count} the work stopped within the gap that you allowed:"),
        (_, Stop::WorkLimit) if unit != Unit::ExpectedWeight => {
            format!("{count} the search ended without a proof:")
        }
        (_, Stop::TimeLimit | Stop::Cancel | Stop::WorkLimit) => format!("{count} for these teeth"),
    };
    let counting = if unit == Unit::ExpectedWeight {
        ", counting each tooth's likeliest tab alone"
    } else {
        ""
    };
    format!("{opening} {claim}{counting}.")
}
