//! The table that papers on shade guides print, with the guides side by side.

use serde::Serialize;
use utoipa::ToSchema;

use crate::color::Formula;
use crate::report::figures::Comparison;
use crate::score::{Coverage, Differences, Group, Share};
use crate::shade::{Matching, guides};

#[derive(Clone, Serialize, ToSchema)]
pub struct PaperTable {
    #[schema(value_type = Vec<String>)]
    pub headers: [String; 8],
    #[schema(value_type = Vec<Vec<String>>)]
    pub rows: Vec<[String; 8]>,
}

impl PaperTable {
    /// A row for the guide that is called `name` and for each of the `others`, and then for each
    /// one's groups.
    pub fn new<'a>(
        name: &'a str,
        coverage: &'a Coverage,
        others: impl IntoIterator<Item = &'a Comparison>,
        matching: Matching,
    ) -> Self {
        let of_guide = |&(name, it): &(&str, &Coverage)| {
            row(
                name,
                it.teeth,
                Some(it.mean_delta_e),
                it.sd_delta_e,
                it.mean_differences,
                [Some(it.imperceptible), Some(it.acceptable)],
            )
        };
        let of_group = |name: &str, it: &Group| {
            let name = format!("{name}: {}", it.name.as_deref().unwrap_or("no group"));
            row(
                &name,
                it.teeth,
                it.mean_delta_e,
                it.sd_delta_e,
                it.mean_differences,
                [it.imperceptible, it.acceptable],
            )
        };
        let others = others.into_iter().map(|other| (guides::title(&other.name), &other.coverage));
        let guides: Vec<(&str, &Coverage)> = [(name, coverage)].into_iter().chain(others).collect();
        let mut rows: Vec<_> = guides.iter().map(of_guide).collect();
        for (name, coverage) in guides.into_iter().filter(|(_, coverage)| coverage.groups.len() > 1)
        {
            rows.extend(coverage.groups.iter().map(|group| of_group(name, group)));
        }
        // The thresholds were published for kL 1, so the shares are counted at that, whatever the
        // mean is.
        let (factor, standard) = match matching.metric {
            Formula::Cie76 => (String::new(), ""),
            Formula::Ciede2000 => (format!(", kL {}", matching.k_l), " (kL 1)"),
        };
        let [seen, accepted] = [coverage.imperceptible, coverage.acceptable]
            .map(|share| format!("% ≤ {}{standard}", share.threshold));
        let error = format!("ΔE ({}{factor}), mean ± SD", matching.metric.name());
        Self {
            headers: ["Guide", "n", &error, "ΔL*", "ΔC*", "ΔH*", &seen, &accepted]
                .map(String::from),
            rows,
        }
    }
}

fn row(
    name: &str,
    teeth: usize,
    mean: Option<f64>,
    deviation: Option<f64>,
    differences: Option<Differences>,
    shares: [Option<Share>; 2],
) -> [String; 8] {
    let error: Vec<String> =
        mean.into_iter().chain(deviation).map(|value| format!("{value:.2}")).collect();
    // With a true minus sign, a spreadsheet would take the number for text.
    let signed = |value: f64| format!("{:+.2}", (100.0 * value).round() / 100.0 + 0.0);
    let [lightness, chroma, hue] =
        differences.map(|it| [it.lightness, it.chroma, it.hue].map(signed)).unwrap_or_default();
    let [seen, accepted] =
        shares.map(|share| share.map(|share| format!("{:.1}", share.percent)).unwrap_or_default());
    [name.into(), teeth.to_string(), error.join(" ± "), lightness, chroma, hue, seen, accepted]
}
