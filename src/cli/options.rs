//! The declared options as flags.

use std::marker::PhantomData;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};

use crate::declared::{Declared, Domain};
use crate::request::{CHECK_OPTIONS, EVALUATION_OPTIONS, JOB_OPTIONS};

/// The options of one command.
pub trait Offer {
    fn options() -> &'static [Declared];
}

pub struct OfJob;
pub struct OfEvaluation;
pub struct OfCheck;

impl Offer for OfJob {
    fn options() -> &'static [Declared] {
        &JOB_OPTIONS
    }
}

impl Offer for OfEvaluation {
    fn options() -> &'static [Declared] {
        &EVALUATION_OPTIONS
    }
}

impl Offer for OfCheck {
    fn options() -> &'static [Declared] {
        &CHECK_OPTIONS
    }
}

/// The values stay text, to be read as a form's fields are.
pub struct Flags<Of> {
    pub given: Vec<(&'static str, String)>,
    of: PhantomData<Of>,
}

impl<Of: Offer> Args for Flags<Of> {
    fn augment_args(command: Command) -> Command {
        command.args(Of::options().iter().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<Of: Offer> FromArgMatches for Flags<Of> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let values = |option: &'static Declared| {
            matches
                .get_many::<String>(option.name)
                .into_iter()
                .flatten()
                .map(|text| (option.name, text.clone()))
        };
        Ok(Self { given: Of::options().iter().flat_map(values).collect(), of: PhantomData })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}

fn flag(option: &Declared) -> Arg {
    let default = option.default_in_words().map(|default| format!(" [default: {default}]"));
    let help = option.meaning.trim_end_matches('.').to_owned() + &default.unwrap_or_default();
    let flag = Arg::new(option.name).long(option.name.replace('_', "-")).help(help);
    match &option.domain {
        Domain::Number(_) | Domain::ZeroOr(_) => flag.value_name("NUMBER"),
        Domain::Seconds(_) => flag.value_name("SECONDS"),
        Domain::Count(_) => flag.value_name("COUNT"),
        Domain::Divisor => flag.value_name("PERCENT"),
        Domain::Flag => flag.value_name("BOOL").num_args(0..=1).default_missing_value("true"),
        Domain::OneOf { words, .. } => flag.value_name(words.join("|")),
        Domain::Line => flag.value_name("TEXT"),
        Domain::Counts => flag.value_name("FROM-TO"),
        Domain::Gaps => flag.value_name("MIN-MAX").allow_hyphen_values(true),
        Domain::Fired => flag.value_name("JSON").hide(true),
        Domain::Colors => flag.value_name("GUIDE"),
        Domain::Guide => flag.value_name("GUIDE").required(true),
        Domain::Guides => flag.value_name("GUIDE").action(ArgAction::Append),
    }
}
