//! From a design to real tabs: the sheets that a lab is told to weigh, its firings, and what they
//! teach.
//!
//! A [`Ledger`] holds what happened, and a [`State`] is all that follows from it for one guide of a
//! [`Design`].

mod check;
pub mod crown;
mod design;
mod edition;
mod experience;
mod finished;
pub mod finishing;
mod firings;
mod instrument;
mod kiln;
mod ledger;
mod names;
mod next_move;
mod readings;
mod real_tab;
mod recipe;
mod record;
mod sheets;
mod slips;
mod state;
mod status;
mod true_color;
mod warnings;

pub use check::FiredTab;
pub use design::{Design, Target};
pub use edition::Edition;
pub use experience::Experience;
pub use finished::{FinishedGuide, Provenance};
pub use firings::Firings;
pub use kiln::FiredCeramic;
pub use ledger::{Ledger, NewFiring};
pub use next_move::Verdict;
pub use real_tab::{RealTab, RetiredTab, are_sound};
pub use recipe::Weighed;
pub use record::{Firing, Measured, bad_recipe};
pub use sheets::{MixingSheet, Sheets, ToMix};
pub use state::State;
pub use status::{FiringEntry, FiringStatus};
pub use true_color::Prior;
