//! The options that the command shares with the service's query, as flags.

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};

use crate::format::json::misnomer;
use crate::format::options::{Group, Kind, OPTIONS, Options, Spec};
use crate::model::Error;

/// Each option that was given, with its text.
pub(super) struct Flags(Vec<(&'static str, String)>);

impl Flags {
    pub fn options(&self) -> Result<Options, Error> {
        let mut options = Options::default();
        self.0.iter().try_for_each(|(name, text)| options.set(name, text))?;
        Ok(options)
    }
}

/// The flag for an option, without its two hyphens.
pub(super) fn flag(name: &str) -> String {
    name.replace('_', "-")
}

/// Replaces clap's suggestion by our own advice, if `solve` was given a flag by a name that other tools use.
pub(super) fn with_advice(mut error: clap::Error) -> clap::Error {
    let is_solve = std::env::args_os().nth(1).is_some_and(|command| command == "solve");
    let names = Vec::from_iter(OPTIONS.iter().map(|spec| spec.name).chain(["constraints"]));
    if is_solve
        && error.kind() == ErrorKind::UnknownArgument
        && let Some(ContextValue::String(given)) = error.get(ContextKind::InvalidArg)
        && let Some(advice) = given.strip_prefix("--").and_then(|name| misnomer(name, &names))
    {
        let as_flag = |text: String, name: &&str| text.replace(&format!("`{name}`"), &format!("--{}", flag(name)));
        let advice = names.iter().fold(advice.to_owned(), as_flag);
        error.remove(ContextKind::SuggestedArg);
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![advice.into()]));
    }
    error
}

pub(super) fn heading(group: Group) -> &'static str {
    match group {
        Group::Output => "Output",
        Group::Curve => "The curve (these override a JSON request)",
        Group::Scheme => "Options of a scheme (give --scheme too)",
        Group::Sampling => "Sampling (give at most one)",
        Group::Input => "Reading the files",
    }
}

fn argument(spec: &Spec) -> Arg {
    // clap needs a `'static` name. There are few, and they are made once.
    let long: &'static str = flag(spec.name).leak();
    let argument = Arg::new(spec.name).long(long).help(&spec.help).help_heading(heading(spec.group()));
    let argument = if long == spec.name { argument } else { argument.alias(spec.name) };
    match spec.kind {
        Kind::Number(value) => argument.value_name(value).allow_hyphen_values(true),
        Kind::Count => argument.value_name("N"),
        Kind::Switch => argument.value_name("BOOL").num_args(0..=1).require_equals(true).default_missing_value("true"),
        Kind::Text(value) => argument.value_name(value),
        Kind::Name => argument.value_name("NAME"),
        Kind::Points => argument.value_name("POINT").action(ArgAction::Append),
        Kind::PointNumbers(value, _) => argument.value_name(value).action(ArgAction::Append),
    }
}

impl Args for Flags {
    fn augment_args(command: Command) -> Command {
        command.args(OPTIONS.iter().map(argument))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Flags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = |spec: &'static Spec| {
            matches.get_many::<String>(spec.name).into_iter().flatten().map(|text| (spec.name, text.clone()))
        };
        Ok(Self(OPTIONS.iter().flat_map(given).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}
