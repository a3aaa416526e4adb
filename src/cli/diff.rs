//! `cttx diff`

use std::cmp::Ordering;
use std::io::Write;
use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args, ValueHint};
use serde_json::{Value, json};

use super::shared::load;
use super::{Answer, Failure, Format, Outcome, Output, Shared, output};
use crate::analysis::diff::{self, Character, Comparison, Finding, Place};
use crate::collate::{Collator, Entries, EntryId, Verdict};
use crate::files::Order;
use crate::syntax::Level;

const EXAMPLES: &str = "\
Examples:
  cttx diff -t 13.0 --to-table 15.0                     What an upgrade reorders
  cttx diff -t 13.0 --to-table 15.0 --words names.txt   Whether it reorders your data
  cttx diff -d old.delta --to-delta new.delta           Whether two deltas give one order

Exit status: 0 proven equivalent, or none of the words affected; 1 otherwise; 2 could not run.";

/// Compare two orders: tables, deltas or locales
///
/// The first is named by -t, -d or --locale, and the second by the --to options. The second keeps
/// the first's table unless it names its own, but never its deltas. Other options apply to both.
#[derive(Args)]
#[command(group(ArgGroup::new("second").required(true).multiple(true)), after_help = EXAMPLES)]
pub struct Diff {
    /// The table of the second order
    #[arg(long, value_name = "NAME|FILE", group = "second", value_hint = ValueHint::FilePath)]
    to_table: Option<PathBuf>,
    /// A delta of the second order; several apply in order
    #[arg(long, value_name = "NAME|FILE", group = "second", value_hint = ValueHint::FilePath)]
    to_delta: Vec<PathBuf>,
    /// A glibc locale source as the second order
    #[arg(long, value_name = "NAME|FILE", group = "second", value_hint = ValueHint::FilePath)]
    #[arg(conflicts_with_all = ["to_table", "to_delta"])]
    to_locale: Option<PathBuf>,
    /// Report only what changes for these words; - is standard input
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    words: Option<PathBuf>,
    #[command(flatten)]
    shared: Shared,
}

impl Diff {
    pub fn run(self, out: &mut Output) -> Outcome {
        let mut first = self.shared.order()?;
        let mut second = self.second(&first);
        // glibc's methods are for the side that is a locale.
        if first.locale.is_some() != second.locale.is_some() {
            let table = if first.locale.is_some() {
                &mut second
            } else {
                &mut first
            };
            table.method.take_if(|method| method.is_libc());
        }
        if !first.deltas.is_empty() && self.to_table.is_some() && self.to_delta.is_empty() {
            output::note("the second order has no delta; to keep one, name it with --to-delta too");
        }
        let collators = [load(&first)?.1, load(&second)?.1];
        match &self.words {
            Some(path) => self.compare_words(collators.each_ref(), path, out),
            None => self.compare(collators.each_ref(), out),
        }
    }

    fn second(&self, first: &Order) -> Order {
        let is_locale = self.to_locale.is_some();
        Order {
            table: self
                .to_table
                .clone()
                .or_else(|| first.table.clone().filter(|_| !is_locale)),
            deltas: self.to_delta.clone(),
            locale: self.to_locale.clone(),
            variable: first.variable.filter(|_| !is_locale),
            ..first.clone()
        }
    }

    fn compare(&self, collators: [&Collator; 2], out: &mut Output) -> Outcome {
        let comparison = diff::compare(collators);
        match self.shared.format {
            Format::Text => write_lines(&comparison.lines(), out)?,
            Format::Json => out.json(&comparison_json(&comparison))?,
        }
        Ok(Answer::yes_if(comparison.finding == Finding::Equivalent))
    }

    fn compare_words(&self, collators: [&Collator; 2], path: &Path, out: &mut Output) -> Outcome {
        let list = self.shared.words(path)?;
        let entries = Entries::new(list.words().clone(), &collators[0].options().preparation);
        let changes = diff::compare_words(collators, &entries);
        let index = |entry: EntryId| entries.word_id(entry).index();
        let ties = |ties: &[Vec<EntryId>]| -> Vec<Vec<_>> {
            (ties
                .iter()
                .map(|tie| tie.iter().map(|&entry| list.typed(index(entry))).collect()))
            .collect()
        };
        let moved = changes.moved.iter().map(|moved| {
            let index = index(moved.entry);
            json!({ "word": list.typed(index), "line": list.line(index), "from": moved.from + 1, "to": moved.to + 1 })
        });
        match self.shared.format {
            Format::Text => write_lines(&changes.lines(&entries), out)?,
            Format::Json => out.json(&json!({
                "from": changes.names[0],
                "to": changes.names[1],
                "words": entries.len(),
                "moved": moved.collect::<Vec<Value>>(),
                "new_ties": ties(&changes.new_ties),
                "split_ties": ties(&changes.split_ties),
            }))?,
        }
        Ok(Answer::yes_if(changes.is_empty()))
    }
}

fn write_lines(lines: &[String], out: &mut Output) -> Result<(), Failure> {
    Ok(lines.iter().try_for_each(|line| writeln!(out, "{line}"))?)
}

fn comparison_json(comparison: &Comparison) -> Value {
    let verdict = |verdict: Verdict| {
        let order = match verdict.order {
            Ordering::Less => "less",
            Ordering::Equal => "equal",
            Ordering::Greater => "greater",
        };
        json!({ "order": order, "level": verdict.level().map(Level::number) })
    };
    let (result, proof) = match &comparison.finding {
        Finding::Equivalent => ("equivalent", Value::Null),
        Finding::Undecided { .. } => ("undecided", Value::Null),
        Finding::Different(proof) => {
            let [from, to] = proof.verdicts.map(verdict);
            (
                "different",
                json!({ "strings": proof.strings, "from": from, "to": to }),
            )
        }
    };
    let character =
        |character: &Character| json!({ "text": character.text, "script": character.script });
    let place = |place: &Place| match place {
        Place::With(text) => json!({ "with": text }),
        Place::After(text) => json!({ "after": text }),
        Place::Before(text) => json!({ "before": text }),
        Place::Alone => Value::Null,
    };
    let characters = &comparison.characters;
    let moved = characters.moved.iter().map(|moved| {
        let mut value = character(&moved.character);
        [value["from"], value["to"]] = moved.places.each_ref().map(place);
        value
    });
    let list = |characters: &[Character]| characters.iter().map(character).collect::<Vec<Value>>();
    json!({
        "from": comparison.names[0],
        "to": comparison.names[1],
        "level": comparison.level.number(),
        "result": result,
        "equivalent_up_to": comparison.equivalent_up_to.map(Level::number),
        "proof": proof,
        "moved": moved.collect::<Vec<Value>>(),
        "regrouped": list(&characters.regrouped),
        "new": list(&characters.new),
        "removed": list(&characters.removed),
    })
}
