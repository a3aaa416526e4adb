//! `cttx export`

use std::io::Write;
use std::path::PathBuf;

use clap::{Args, ValueEnum, ValueHint};

use super::{Answer, Failure, Format, Outcome, Output, Shared, icu, output};
use crate::analysis::export::{Chart, Declaration, LocaleSource, NormalForm};
use crate::builtin;
use crate::collate::Collator;

/// Write the order out, as a whole table or in another format
#[derive(Args)]
pub struct Export {
    /// What to write
    #[arg(value_enum, value_name = "FORMAT")]
    target: Target,
    /// Sample words for `html`, or - for standard input; by default those of a built-in delta
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    words: Option<PathBuf>,
    #[command(flatten)]
    shared: Shared,
}

#[derive(Clone, Copy, ValueEnum)]
enum Target {
    /// The tailored table in normal form; --table reads it
    Table,
    /// The statement of conformance that clauses 2, 6.4 and 6.5 ask for
    Declaration,
    /// A complete locale source for glibc's localedef
    Glibc,
    /// Rules for ICU and for PostgreSQL's CREATE COLLATION
    Icu,
    /// One page with the alphabet and sample words, for people to review
    Html,
}

impl Export {
    pub fn run(self, out: &mut Output) -> Outcome {
        if self.shared.format == Format::Json {
            return Err(Failure::new(
                "an export has its own format, so --format json does not apply",
            ));
        }
        if self.words.is_some() && !matches!(self.target, Target::Html) {
            return Err(Failure::new(
                "only `export html` shows words, so --words does not apply",
            ));
        }
        let collator = self.shared.collator()?;
        match self.target {
            Target::Table if collator.options().method.is_libc() => {
                return Err(Failure::new(
                    "the standard's syntax cannot state glibc's way of comparing; \
                     add --method iso to export the locale's lines as the standard reads them",
                ));
            }
            Target::Table if collator.table().lines().next().is_none() => {
                return Err(Failure::new(
                    "this order goes by code point, and has no table",
                ));
            }
            Target::Table => write!(out, "{}", NormalForm::new(&collator))?,
            Target::Declaration => write!(out, "{}", Declaration::new(&collator))?,
            Target::Glibc => {
                let source = LocaleSource::new(&collator);
                for loss in source.losses() {
                    output::warn(&format!(
                        "not expressed: {}",
                        loss.describe(collator.table())
                    ));
                }
                write!(out, "{source}")?;
            }
            Target::Icu => icu::export(&collator, out)?,
            Target::Html => self.chart(&collator, out)?,
        }
        Ok(Answer::Yes)
    }

    fn chart(&self, collator: &Collator, out: &mut Output) -> Result<(), Failure> {
        if let Some(path) = &self.words {
            let list = self.shared.words(path)?;
            return Ok(write!(
                out,
                "{}",
                Chart::new(collator, list.words().iter())
            )?);
        }
        let mut sources = collator.table().sources().iter().rev();
        let built_in = sources.find_map(|source| builtin::delta(source.name()));
        let words = built_in.map_or("", |delta| delta.words);
        Ok(write!(out, "{}", Chart::new(collator, words.lines()))?)
    }
}
