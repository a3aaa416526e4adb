//! `cttx export`

use std::io::Write;

use clap::{Args, ValueEnum};

use super::{Answer, Failure, Format, Outcome, Output, Shared};
use crate::analysis::export::{Declaration, NormalForm};

/// Write the order out, as a whole table or in another format
#[derive(Args)]
pub struct Export {
    /// What to write
    #[arg(value_enum, value_name = "FORMAT")]
    target: Target,
    #[command(flatten)]
    shared: Shared,
}

#[derive(Clone, Copy, ValueEnum)]
enum Target {
    /// The tailored table in normal form; --table reads it
    Table,
    /// The statement of conformance that clauses 2, 6.4 and 6.5 ask for
    Declaration,
}

impl Export {
    pub fn run(self, out: &mut Output) -> Outcome {
        if self.shared.format == Format::Json {
            return Err(Failure::new(
                "an export has its own format, so --format json does not apply",
            ));
        }
        let collator = self.shared.collator()?;
        match self.target {
            Target::Table => write!(out, "{}", NormalForm::new(&collator))?,
            Target::Declaration => write!(out, "{}", Declaration::new(&collator))?,
        }
        Ok(Answer::Yes)
    }
}
