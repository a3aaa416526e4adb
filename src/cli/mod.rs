//! The command line.
//!
//! A command is one file: a clap `Args` struct that flattens [`Shared`], with
//! `fn run(self, out: &mut Output) -> Outcome`. It gets its order and its words from `Shared`,
//! writes results to `out`, and remarks through `output::note`.

mod arguments;
mod check;
mod derive;
mod diagnostics;
mod diff;
mod disorder;
mod explain;
mod export;
mod icu;
mod json;
mod key;
mod list;
mod manual;
mod outcome;
mod output;
mod shared;
mod show;
mod sort;
mod workbench;

use std::io::Write;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use outcome::{Answer, Failure, Outcome};
use output::Output;
use shared::{Format, Shared};

const EXAMPLES: &str = "\
Examples:
  cttx                              Open the workbench on the Danish delta
  cttx -d my.delta words.txt        Edit a delta and watch your words re-sort
  cttx sort -d canadian words.txt   Sort a file
  cttx explain côte coté            Say why two strings order as they do

Exit status: 0 yes, 1 no (not sorted, faults found, orders differ), 2 could not run.";

/// Order strings by ISO/IEC 14651, tailor the order, and see why it is what it is
///
/// Without a command, cttx opens the workbench: the table, a delta to edit, and a list of words
/// that re-sorts on every keystroke.
#[derive(Parser)]
#[command(name = "cttx", version, after_help = EXAMPLES, max_term_width = 100)]
#[command(args_conflicts_with_subcommands = true, args_override_self = true)]
struct Cttx {
    #[command(flatten)]
    workbench: workbench::Workbench,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    Sort(sort::Sort),
    Key(key::Key),
    Explain(explain::Explain),
    Show(show::Show),
    Check(check::Check),
    Diff(diff::Diff),
    Derive(derive::Derive),
    Export(export::Export),
    List(list::List),
    Completions(manual::Completions),
    Man(manual::Man),
}

impl Cttx {
    fn run(self, out: &mut Output) -> Outcome {
        match self.command {
            None => self.workbench.run(),
            Some(Command::Sort(command)) => command.run(out),
            Some(Command::Key(command)) => command.run(out),
            Some(Command::Explain(command)) => command.run(out),
            Some(Command::Show(command)) => command.run(out),
            Some(Command::Check(command)) => command.run(out),
            Some(Command::Diff(command)) => command.run(out),
            Some(Command::Derive(command)) => command.run(out),
            Some(Command::Export(command)) => command.run(out),
            Some(Command::List(command)) => command.run(out),
            Some(Command::Completions(command)) => command.run(out),
            Some(Command::Man(command)) => command.run(out),
        }
    }
}

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    let cttx = match arguments::parse(std::env::args_os().collect()) {
        Ok(cttx) => cttx,
        Err(error) => return arguments::report(&error),
    };
    let mut out = Output::new();
    let outcome = cttx
        .run(&mut out)
        .and_then(|answer| Ok(out.flush().map(|()| answer)?));
    outcome::conclude(outcome)
}
