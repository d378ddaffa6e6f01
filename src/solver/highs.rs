//! Runs HiGHS. This takes `unsafe`, because callbacks need the raw handle.
#![allow(unsafe_code)]

use std::ffi::{c_char, c_int, c_void};
use std::time::Duration;

use highs::{HighsModelStatus, HighsSolutionStatus, RowProblem, Sense};
use highs_sys::{HighsCallbackDataIn, HighsCallbackDataOut};

use super::milp::Milp;

#[derive(Debug, thiserror::Error)]
#[error("HiGHS failed: {0}")]
pub struct HighsError(String);

pub struct Settings {
    /// Multiplies the profits, so that HiGHS's absolute tolerances are far below any difference
    /// that matters.
    pub scale: f64,
    pub time: Duration,
    /// It stops at the first chance after so many simplex iterations.
    pub iterations: u64,
    /// Values of the columns at a good solution. With one, HiGHS's own heuristics are a waste of
    /// time.
    pub start: Option<Vec<f64>>,
}

pub enum News<'a> {
    /// The values of the columns.
    Choice(&'a [f64]),
    /// Minus infinity if the program has no solution.
    Bound(f64),
}

struct Listener<'a> {
    report: &'a mut dyn FnMut(News) -> bool,
    scale: f64,
    iterations: u64,
}

pub fn version() -> String {
    // SAFETY: these functions take nothing and return constants.
    let [major, minor, patch] = unsafe {
        [
            highs_sys::Highs_versionMajor(),
            highs_sys::Highs_versionMinor(),
            highs_sys::Highs_versionPatch(),
        ]
    };
    format!("{major}.{minor}.{patch}")
}

/// Maximizes `milp`, reporting solutions and bounds as they come, until `report` says that it has
/// heard enough. HiGHS may overrun its time.
pub fn maximize(
    milp: Milp,
    settings: &Settings,
    report: &mut dyn FnMut(News) -> bool,
) -> Result<(), HighsError> {
    let mut model = load(milp, settings)?;
    let mut listener = Listener { report, scale: settings.scale, iterations: settings.iterations };
    // SAFETY: the handle is live, and `listener` outlives the solve, the only time that HiGHS calls
    // back. It is not touched in between, and with one thread the calls come from this one.
    unsafe {
        highs_sys::Highs_setCallback(
            model.as_mut_ptr(),
            Some(on_event),
            (&raw mut listener).cast(),
        );
        highs_sys::Highs_startCallback(
            model.as_mut_ptr(),
            highs_sys::kHighsCallbackMipImprovingSolution,
        );
        highs_sys::Highs_startCallback(model.as_mut_ptr(), highs_sys::kHighsCallbackMipInterrupt);
    }
    let solved = model.try_solve().map_err(failure)?;

    // Without this test, the solution would be all zeros when there is none.
    if solved.primal_solution_status() == HighsSolutionStatus::Feasible {
        (listener.report)(News::Choice(solved.get_solution().columns()));
    }
    match solved.status() {
        HighsModelStatus::Infeasible => _ = (listener.report)(News::Bound(f64::NEG_INFINITY)),
        HighsModelStatus::Optimal
        | HighsModelStatus::ReachedTimeLimit
        | HighsModelStatus::ReachedInterrupt => {
            listener.bound(solved.double_info_value(c"mip_dual_bound").map_err(failure)?);
        }
        status => return Err(failure(status)),
    }
    Ok(())
}

fn load(milp: Milp, settings: &Settings) -> Result<highs::Model, HighsError> {
    let mut program = RowProblem::default();
    let columns: Vec<_> = (milp.columns.iter())
        .map(|column| {
            program.add_column_with_integrality(
                column.profit * settings.scale,
                0..=1,
                column.is_binary,
            )
        })
        .collect();
    for row in milp.rows {
        let least = if row.is_equality { row.limit } else { f64::NEG_INFINITY };
        let terms =
            row.terms.iter().map(|&(column, factor)| (columns[column as usize], f64::from(factor)));
        program.add_row(least..=row.limit, terms);
    }
    let mut model = program.try_optimise(Sense::Maximise).map_err(failure)?;
    model.try_set_option("threads", 1).map_err(failure)?;
    model.try_set_option("mip_rel_gap", 0.0).map_err(failure)?;
    model.try_set_option("time_limit", settings.time.as_secs_f64()).map_err(failure)?;
    if let Some(start) = &settings.start {
        model.try_set_option("mip_pscost_minreliable", 0).map_err(failure)?;
        model.try_set_option("mip_heuristic_effort", 0.0).map_err(failure)?;
        for heuristic in ["feasibility_jump", "rins", "rens", "root_reduced_cost"] {
            model
                .try_set_option(format!("mip_heuristic_run_{heuristic}"), false)
                .map_err(failure)?;
        }
        model.try_set_solution(Some(start), None, None, None).map_err(failure)?;
    }
    Ok(model)
}

impl Listener<'_> {
    fn bound(&mut self, scaled: f64) -> bool {
        // HiGHS prunes what is within its feasibility tolerance of the best solution.
        scaled.is_finite() && (self.report)(News::Bound((scaled + 1e-5) / self.scale))
    }
}

unsafe extern "C" fn on_event(
    event: c_int,
    _message: *const c_char,
    data: *const HighsCallbackDataOut,
    reply: *mut HighsCallbackDataIn,
    listener: *mut c_void,
) {
    // SAFETY: HiGHS passes its own live data, and the pointer that `maximize` gave it.
    let (data, listener) = unsafe { (&*data, &mut *listener.cast::<Listener>()) };
    if event == highs_sys::kHighsCallbackMipInterrupt {
        let is_tired = data.mip_total_lp_iterations.unsigned_abs() > listener.iterations;
        if (listener.bound(data.mip_dual_bound) || is_tired) && !reply.is_null() {
            // SAFETY: HiGHS passes its own live reply.
            unsafe { (*reply).user_interrupt = 1 };
        }
    } else if !data.mip_solution.is_null() {
        // SAFETY: HiGHS keeps that many values there for the length of the call.
        let values = unsafe {
            std::slice::from_raw_parts(data.mip_solution, data.mip_solution_size as usize)
        };
        (listener.report)(News::Choice(values));
    }
}

fn failure(cause: impl std::fmt::Debug) -> HighsError {
    HighsError(format!("{cause:?}"))
}
