//! Reads the arguments, wherever the options stand.

use std::ffi::OsString;
use std::process::ExitCode;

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
    Cttx::from_arg_matches(&command.try_get_matches_from(arguments)?)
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
