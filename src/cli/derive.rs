//! `cttx derive`

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args, ValueHint};
use serde::Serialize;

use super::output::{self, counted};
use super::shared::load;
use super::{Answer, Failure, Format, Outcome, Output, Shared, icu};
use crate::analysis::derive::{Derived, from_letters, from_sorted, split_alphabet};
use crate::collate::Options;
use crate::files;
use crate::table::Tailoring;

/// Contradicting words that are named on standard error. JSON has them all.
const MOST_REPORTED: usize = 200;

const EXAMPLES: &str = "\
Examples:
  cttx derive --alphabet 'a b c ch d e/é f' > my.delta
  cttx derive --sorted dictionary.txt -o my.delta
  cttx derive --icu de.xml --type phonebook > phonebook.delta";

/// Write a delta from an alphabet, a sorted list or ICU's rules
///
/// The delta is for the table that -t names, after any deltas that -d names.
#[derive(Args)]
#[command(group(ArgGroup::new("example").required(true)), after_help = EXAMPLES)]
pub struct Derive {
    /// Letters in order, with blanks between them; / joins forms of one letter, as in a/á or a/A
    #[arg(
        long,
        value_name = "TEXT",
        group = "example",
        allow_hyphen_values = true
    )]
    alphabet: Option<String>,
    /// A word list in the wanted order, or - for standard input; a few mistakes do no harm
    #[arg(long, value_name = "FILE", group = "example", value_hint = ValueHint::FilePath)]
    sorted: Option<PathBuf>,
    /// ICU's rules, such as &z < æ <<< Æ, as text or as CLDR's XML; - for standard input
    #[arg(long, value_name = "FILE", group = "example", value_hint = ValueHint::FilePath)]
    icu: Option<PathBuf>,
    /// Which collation to take from CLDR's XML, such as phonebook; by default the file's own choice
    #[arg(long = "type", value_name = "NAME", conflicts_with_all = ["alphabet", "sorted"])]
    kind: Option<String>,
    /// Write the delta to this file; it is replaced whole or not at all
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    #[command(flatten)]
    shared: Shared,
}

#[derive(Default, Serialize)]
struct Report {
    delta: String,
    contradicting: Vec<Contradicting>,
}

#[derive(Serialize)]
struct Contradicting {
    line: usize,
    word: String,
}

impl Derive {
    pub fn run(self, out: &mut Output) -> Outcome {
        let order = self.shared.order()?;
        if order.locale.is_some() {
            return Err(Failure::new(
                "a delta tailors a table, not a locale: leave out --locale",
            ));
        }
        let output = self
            .output
            .as_deref()
            .filter(|&path| path != Path::new("-"));
        let mut inputs = self
            .sorted
            .iter()
            .chain(&self.icu)
            .chain(&order.table)
            .chain(&order.deltas);
        if let Some(input) =
            inputs.find(|input| output.is_some_and(|output| files::is_same_file(input, output)))
        {
            let name = files::name_of(input);
            return Err(Failure::new(format!(
                "{name}: the delta would replace its own input; write to another file"
            )));
        }
        let (base, collator) = load(&order)?;
        let report = match (&self.alphabet, &self.sorted, &self.icu) {
            (.., Some(path)) => Report {
                delta: icu::import(path, self.kind.as_deref(), order.encoding, &collator)?,
                ..Report::default()
            },
            (_, Some(path), _) => self.sorted(path, &base, collator.options())?,
            (alphabet, None, None) => self.alphabet(
                alphabet.as_deref().unwrap_or_default(),
                &base,
                collator.options(),
            )?,
        };
        if let Some(path) = output {
            files::write_atomically(path, |file| file.write_all(report.delta.as_bytes()))?;
        }
        match (self.shared.format, output) {
            (Format::Json, _) => out.json(&report)?,
            (Format::Text, None) => out.write_all(report.delta.as_bytes())?,
            (Format::Text, Some(_)) => {}
        }
        Ok(Answer::Yes)
    }

    fn alphabet(&self, text: &str, base: &Tailoring, options: &Options) -> Result<Report, Failure> {
        let unescaped = |forms: Vec<&str>| {
            forms
                .into_iter()
                .map(|form| self.shared.word(form))
                .collect()
        };
        let letters: Vec<Vec<String>> = split_alphabet(text)
            .into_iter()
            .map(unescaped)
            .collect::<Result<_, _>>()?;
        if letters.len() == 1 {
            output::warn("the alphabet has only one letter; put blanks between letters");
        }
        let delta = from_letters(base, options, &letters).map_err(Failure::new)?;
        Ok(Report {
            delta,
            ..Report::default()
        })
    }

    fn sorted(&self, path: &Path, base: &Tailoring, options: &Options) -> Result<Report, Failure> {
        let list = self.shared.words(path)?;
        let derived: Derived = from_sorted(base, options, list.words())
            .map_err(|error| Failure::new(format!("{}: {error}", list.name)))?;
        let contradicting: Vec<Contradicting> = (derived.contradicting.iter())
            .map(|&index| Contradicting {
                line: list.line(index),
                word: list.typed(index).into_owned(),
            })
            .collect();
        for Contradicting { line, word } in contradicting.iter().take(MOST_REPORTED) {
            output::warn(&format!(
                "{}:{line}: {word} contradicts the rest, and is not fitted",
                list.name
            ));
        }
        if let Some(more @ 1..) = contradicting.len().checked_sub(MOST_REPORTED) {
            output::warn(&format!(
                "and {}; --format json lists them all",
                counted(more, "more word")
            ));
        }
        if contradicting.len() * 4 > list.words().len() {
            output::warn(
                "over a quarter of the words are left out of order: is the list sorted, or does it need --prepare?",
            );
        }
        Ok(Report {
            delta: derived.text,
            contradicting,
        })
    }
}
