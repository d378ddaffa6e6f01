//! The declared options as flags.

use std::marker::PhantomData;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};

use crate::request::{Declared, OptionSet};

/// The values stay text, to be read as a form's fields are.
pub struct Flags<Set> {
    pub given: Vec<(Declared, String)>,
    set: PhantomData<Set>,
}

impl<Set: OptionSet> Args for Flags<Set> {
    fn augment_args(command: Command) -> Command {
        command.args(Set::declared().iter().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<Set: OptionSet> FromArgMatches for Flags<Set> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut given = Vec::new();
        for option in Set::declared() {
            let texts = matches.get_many::<String>(option.name).into_iter().flatten();
            given.extend(texts.map(|text| (option.clone(), text.clone())));
        }
        Ok(Self { given, set: PhantomData })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}

fn flag(option: &Declared) -> Arg {
    let default = option.default_in_words().map(|default| format!(" [default: {default}]"));
    let help = option.meaning.trim_end_matches('.').to_owned() + &default.unwrap_or_default();
    let flag = Arg::new(option.name)
        .long(option.name.replace('_', "-"))
        .help(help)
        .value_name(&option.syntax.placeholder);
    match option.name {
        _ if option.syntax.schema["type"] == "boolean" => {
            flag.num_args(0..=1).default_missing_value("true")
        }
        "spacing" => flag.allow_hyphen_values(true),
        "fired_tabs" | "edition_of" => flag.hide(true),
        "guide" => flag.required(true),
        "compare" => flag.action(ArgAction::Append),
        _ => flag,
    }
}
