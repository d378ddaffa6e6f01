//! The estimate for new patients, and the design for them.

use serde_json::json;

use crate::design::{Phase, Stop};
use crate::import::{Hints, read};
use crate::report::Report;
use crate::shade::{Audience, Tooth};
use crate::synthetic::Population;
use crate::testing::{dataset, evaluate, options, report, snapshots, solve};

fn on_fresh_teeth(report: &Report, population: Population) -> f64 {
    let matching = options(&json!({})).unwrap().basis.matching;
    let (fresh, tabs) = (
        population.sample(20_000, 99),
        Vec::from_iter(report.guide.tabs.iter().map(|tab| tab.color)),
    );
    100.0
        * fresh
            .iter()
            .filter(|tooth| tabs.iter().any(|&tab| matching.matches(tooth.color, tab)))
            .count() as f64
        / 20_000.0
}

#[test]
fn the_estimate_is_seeded_and_right_on_average_where_the_count_is_not() {
    let design = |seed| {
        solve(&Population::Article.sample(200, seed), &json!({"tabs": 10, "validate": true}))
            .unwrap()
    };
    let estimate = |report: &Report| report.guide.new_patients.as_ref().unwrap().percent;
    let reports: Vec<Report> = (1..=24).map(design).collect();
    assert_eq!(estimate(&design(1)), estimate(&reports[0]));
    let bias = |figure: &dyn Fn(&Report) -> f64| {
        reports
            .iter()
            .map(|report| figure(report) - on_fresh_teeth(report, Population::Article))
            .sum::<f64>()
            / 24.0
    };
    let (of_estimate, of_count) =
        (bias(&estimate), bias(&|report| report.guide.score.coverage.percent));
    println!("{of_estimate} {of_count}");
    assert!(of_estimate.abs() < 3.0 && of_count > 10.0, "{of_estimate} and {of_count}");
}

#[test]
fn the_first_folds_already_give_a_rougher_figure_with_a_wider_interval() {
    let (teeth, fields) =
        (Population::Article.sample(200, 1), json!({"tabs": 6, "validate": true}));
    let mut early = snapshots(&dataset(&teeth), &fields).into_iter();
    let first =
        early.find(|snapshot| snapshot.guide.as_ref().unwrap().new_patients.is_some()).unwrap();
    let (stopped, whole) =
        (report(&teeth, &fields, first, Stop::TimeLimit).unwrap(), solve(&teeth, &fields).unwrap());
    let [rough, full] = [&stopped, &whole].map(|report| report.guide.estimate().unwrap());
    assert!(
        rough.is_rough && !full.is_rough && rough.method.contains("only 1 of the folds"),
        "{rough:?}"
    );
    assert!(
        rough.high - rough.low > 2.0 * (full.high - full.low)
            && (rough.low..rough.high).contains(&full.percent)
    );
    assert!(stopped.warnings[0].code == "rough_estimate" && whole.warnings.is_empty());
}

/// What the polish adds to the figure, and what it adds on fresh teeth.
fn gains_of_the_polish(seed: u64) -> [f64; 2] {
    let (teeth, fresh) =
        (Population::HeavyTailed.sample(300, seed), Population::HeavyTailed.sample(5000, 99));
    let fields = json!({"tabs": 8, "picking_error": 6, "validate": true});
    let mut all = snapshots(&dataset(&teeth), &fields);
    let last = all.pop().unwrap();
    let before_polish =
        all.into_iter().find(|snapshot| snapshot.progress.phase == Phase::Polish).unwrap();
    let [(said_stopped, true_stopped), (said, truth)] = [before_polish, last].map(|snapshot| {
        let guide = report(&teeth, &fields, snapshot, Stop::Cancel).unwrap().guide;
        let on_fresh =
            evaluate(dataset(&fresh), &json!({"guide": guide.plain_tabs(), "picking_error": 6}))
                .unwrap();
        (guide.score.expected.unwrap().percent, on_fresh.score.as_picked.unwrap().percent)
    });
    [said - said_stopped, truth - true_stopped]
}

#[test]
fn a_job_that_is_stopped_before_its_polish_has_the_figure_of_the_tabs_that_it_kept() {
    let gains = [1, 2, 3, 4, 5].map(gains_of_the_polish);
    println!("{gains:?}");
    let [said_gain, true_gain] =
        [0, 1].map(|kind| gains.iter().map(|it| it[kind]).sum::<f64>() / 5.0);
    assert!(true_gain > 1.5 && (said_gain - true_gain).abs() < 1.2, "{said_gain} for {true_gain}");
}

#[test]
fn a_patients_teeth_cannot_vouch_for_each_other() {
    let estimate = |names_patients: bool| {
        let copies = |tooth: Tooth| {
            vec![Tooth { patient: names_patients.then(|| tooth.id.clone()), ..tooth }; 4]
        };
        let teeth: Vec<Tooth> =
            Population::Article.sample(40, 3).into_iter().flat_map(copies).collect();
        solve(&teeth, &json!({"tabs": 14, "validate": true}))
            .unwrap()
            .guide
            .new_patients
            .unwrap()
            .percent
    };
    assert!(estimate(true) < estimate(false) - 15.0);
}

#[test]
fn weights_count_in_the_estimate() {
    let mut teeth = Population::Clusters.sample(200, 3);
    teeth.iter_mut().filter(|tooth| tooth.color.l < 78.0).for_each(|tooth| tooth.weight = 0.01);
    let report = solve(&teeth, &json!({"tabs": 4, "validate": true})).unwrap();
    assert!(
        report.guide.new_patients.unwrap().percent > 80.0
            && report.guide.score.coverage.covered < 120
    );
}

#[test]
fn too_few_teeth_get_a_warning_and_a_curve_gets_estimates() {
    let fields = json!({"target_percent": 50, "validate": true, "curve": {"from": 2, "to": 4}});
    let few = solve(&Population::Article.sample(29, 1), &fields).unwrap();
    assert!(few.guide.new_patients.is_none() && few.warnings[0].code == "no_estimate");
    let enough = solve(&Population::Article.sample(60, 1), &fields).unwrap();
    assert!(enough.curve.iter().chain([&enough.guide]).all(|guide| guide.new_patients.is_some()));
}

#[test]
fn smoothing_keeps_the_weight_and_leaves_the_gap_between_clusters_empty() {
    let teeth = Population::Clusters.sample(400, 1);
    let points =
        crate::score::Population::behind(&teeth.iter().collect::<Vec<_>>(), None).points(1.0);
    let weight = |low: f64, high: f64| {
        points.iter().filter(|p| (low..high).contains(&p.color.b)).map(|p| p.weight).sum::<f64>()
    };
    assert!((weight(-200.0, 200.0) - 400.0).abs() < 1e-6);
    assert!(weight(14.0, 19.0) < 8.0, "one Gaussian would put about 60 there");
}

#[test]
fn a_guide_for_the_population_does_better_on_fresh_teeth() {
    let teeth = Population::Skewed.sample(150, 1);
    let [sample, smooth] = ["sample", "population"]
        .map(|whom| solve(&teeth, &json!({"tabs": 10, "design_for": whom})).unwrap());
    assert!(
        on_fresh_teeth(&smooth, Population::Skewed) > on_fresh_teeth(&sample, Population::Skewed)
    );
    assert!(smooth.guide.score.coverage.covered <= sample.guide.score.coverage.covered);
    assert_eq!(smooth.guide.proof.model, Audience::Population);
}

#[test]
fn the_population_works_with_other_options_and_with_one_tooth() {
    for (count, mut fields) in [
        (1, json!({"tabs": 2})),
        (60, json!({"tabs": 3, "objective": "mean_delta_e", "grid_step": 2})),
        (
            60,
            json!({"tabs": 3, "spacing": {"min": 8}, "metric": "ciede2000", "fixed_tabs": [[70, 3, 22]], "grid_step": 2}),
        ),
        (60, json!({"tabs": 3, "candidates": "vita-3d-master", "curve": {"from": 2, "to": 4}})),
    ] {
        fields["design_for"] = json!("population");
        let guide = solve(&Population::Article.sample(count, 1), &fields).unwrap().guide;
        assert!(
            fields["tabs"] == guide.tabs.len() && guide.proof.gap_percent < 10.0,
            "{fields}: {:?}",
            guide.proof
        );
    }
}

#[test]
fn rows_are_called_patients_only_if_they_are_known_to_be_and_untraceable_twins_get_no_estimate() {
    let teeth = Population::Article.sample(60, 3);
    let outcome = |header: &str, is_in_order: bool| {
        let mut content = format!("{header},L,a,b\n");
        for row in 0..180 {
            let (patient, repeat) = if is_in_order {
                (row / 3, row % 3)
            } else {
                (row * (1 + 6 * (row / 60)) % 60, row / 60)
            };
            let [l, a, b] = teeth[patient].color.axes().map(|x| x + 0.1 * repeat as f64);
            content += &format!(
                "{},{l},{a},{b}\n",
                if is_in_order { patient.to_string() } else { String::new() }
            );
        }
        let dataset = read(content.as_bytes(), &Hints::default()).unwrap();
        snapshots(&dataset, &json!({"tabs": 8, "validate": true})).pop()?.guide?.new_patients
    };
    let (stated, found) = (outcome("patient", true).unwrap(), outcome("Nº", true).unwrap());
    let (stated, found) = (stated.exact, found.exact);
    assert_eq!(stated.percent, found.percent);
    assert!(stated.method.contains("60 patients") && found.method.contains("60 sets of rows"));
    assert!(outcome("note", false).is_none());
}

#[test]
fn the_curve_for_new_patients_never_falls_and_a_lead_over_another_guide_has_an_interval() {
    let fields =
        json!({"tabs": 10, "curve": {"from": 6, "to": 16}, "validate": true, "compare": "bioform"});
    let report = solve(&Population::Clinic.sample(150, 1), &fields).unwrap();
    assert!(
        report.curve.iter().map(|guide| guide.new_patients.as_ref().unwrap().percent).is_sorted()
    );

    let (ours, theirs) =
        (report.guide.new_patients.unwrap(), report.comparisons[0].score.coverage.percent);
    let lead = ours.advantages[0].lead;
    assert!((lead.points - (ours.percent - theirs)).abs() < 1e-9);
    assert!(
        lead.low < lead.points - 3.0
            && lead.high > lead.points + 3.0
            && lead.high - lead.low < 30.0,
        "{lead:?}"
    );
}
