//! `cttx` without a command.

use std::path::PathBuf;

use clap::{Args, CommandFactory, ValueHint};

use super::{Answer, Cttx, Failure, Outcome, Shared};
use crate::{files, tui};

#[derive(Args)]
pub struct Workbench {
    /// A word list to open in the workbench; a new path starts a new one
    #[arg(value_hint = ValueHint::FilePath)]
    words: Option<PathBuf>,
    /// The list's own order is the right one: mark the pairs that sort otherwise
    #[arg(long)]
    expect: bool,
    #[command(flatten)]
    shared: Shared,
}

impl Workbench {
    pub fn run(self) -> Outcome {
        if let Some(command) = self.mistyped_command() {
            return Err(Failure::new(format!(
                "no such command or file; did you mean `cttx {command}`?"
            )));
        }
        let options = tui::Options {
            order: self.shared.order()?,
            reading: self.shared.reading(),
            words: self.words,
            expect: self.expect,
        };
        tui::run(options).map_err(Failure::new)?;
        Ok(Answer::Yes)
    }

    /// `cttx srot` is a slip, and not the wish to start a word list of that name.
    fn mistyped_command(&self) -> Option<String> {
        let typed = self
            .words
            .as_deref()
            .filter(|path| !files::exists(path))?
            .to_str()?;
        let cttx = Cttx::command();
        let mut names = cttx.get_subcommands().map(clap::Command::get_name);
        names
            .find(|name| strsim::osa_distance(name, typed) == 1)
            .map(str::to_owned)
    }
}
