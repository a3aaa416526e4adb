//! Reads the arguments, wherever the options stand.

use std::ffi::OsString;
use std::process::ExitCode;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Arg, Command, CommandFactory, FromArgMatches};

use super::outcome::COULD_NOT_RUN;
use super::{Cttx, output};

pub fn parse(mut arguments: Vec<OsString>) -> Result<Cttx, clap::Error> {
    let command = Cttx::command();
    // Options before the command become the command's own. Declared global, a `-d` after the
    // command would silently replace one before it.
    if let Some(position) = subcommand_position(&command, &arguments) {
        arguments[1..=position].rotate_right(1);
    }
    let matches = command.try_get_matches_from(&arguments);
    Cttx::from_arg_matches(&matches.map_err(|error| with_advice(error, &arguments))?)
}

/// The command that an argument misses by one slip.
pub fn mistyped_command(typed: &str) -> Option<String> {
    let cttx = Cttx::command();
    let mut names = cttx.get_subcommands().map(Command::get_name);
    let meant = names.find(|name| strsim::osa_distance(name, typed) == 1)?;
    Some(format!(
        "no such command or file; did you mean `cttx {meant}`?"
    ))
}

/// Puts what the user will have wanted in place of clap's general tips.
fn with_advice(mut error: clap::Error, arguments: &[OsString]) -> clap::Error {
    let first = arguments
        .get(1)
        .and_then(|first| first.to_str())
        .unwrap_or_default();
    if error.use_stderr()
        && let Some(advice) = mistyped_command(first)
    {
        return clap::Error::raw(ErrorKind::InvalidSubcommand, advice);
    }
    let unknown = error
        .get(ContextKind::InvalidArg)
        .filter(|_| error.kind() == ErrorKind::UnknownArgument);
    let advice = match (first, unknown.map(ToString::to_string).as_deref()) {
        ("sort", Some("-n" | "-g" | "--numeric-sort" | "--general-numeric-sort")) => {
            "--prepare decimal orders numbers by value"
        }
        ("sort", Some("-V" | "--version-sort")) => {
            "--prepare natural orders runs of digits by value"
        }
        ("sort", Some("-k" | "--key" | "--field-separator")) => {
            "--column NAME|N orders rows by one column, and finds the separator"
        }
        ("sort", Some("-f" | "--ignore-case")) => "--level 2 leaves case out",
        (_, Some("-o" | "--output")) => "this command writes to standard output; add `> FILE`",
        _ => return error,
    };
    error.insert(
        ContextKind::Suggested,
        ContextValue::StyledStrs(vec![advice.into()]),
    );
    error.remove(ContextKind::SuggestedArg);
    error
}

/// Where the first argument is that is neither an option nor its value, if it names a command.
fn subcommand_position(command: &Command, arguments: &[OsString]) -> Option<usize> {
    let takes_value = |is_it: &dyn Fn(&Arg) -> bool| {
        command
            .get_arguments()
            .any(|option| is_it(option) && option.get_action().takes_values())
    };
    let mut position = 1;
    loop {
        let argument = arguments.get(position)?.to_string_lossy();
        let has_separate_value = match (argument.strip_prefix("--"), argument.strip_prefix('-')) {
            (Some(""), _) | (_, Some("")) => return None,
            (Some(long), _) => takes_value(&|option| option.get_long() == Some(long)),
            (_, Some(short)) => {
                takes_value(&|option| option.get_short().is_some_and(|s| short.chars().eq([s])))
            }
            _ => return command.find_subcommand(&*argument).map(|_| position),
        };
        position += 1 + usize::from(has_separate_value);
    }
}

/// Prints help, the version, or what is wrong with the arguments.
pub fn report(error: &clap::Error) -> ExitCode {
    if error.use_stderr() {
        // The message quotes the arguments.
        error.to_string().lines().for_each(output::remark);
        return ExitCode::from(COULD_NOT_RUN);
    }
    // Help that nobody reads to its end has done its job.
    _ = error.print();
    ExitCode::SUCCESS
}
