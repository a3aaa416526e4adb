//! `cttx key`

use std::borrow::Cow;
use std::fmt::Write as _;
use std::io::{self, Write};
use std::path::Path;

use clap::Args;
use serde::Serialize;

use super::json::JsonSubkey;
use super::output::{self, write_json};
use super::{Answer, Format, Outcome, Output, Shared};
use crate::analysis::display::visible;
use crate::collate::{Collator, Part, Scratch};
use crate::files;

/// Print the subkeys of strings, level by level
#[derive(Args)]
pub struct Key {
    /// Strings; with none, the lines of standard input
    #[arg(value_name = "STRING", allow_negative_numbers = true)]
    strings: Vec<String>,
    /// Print one line of hex for each string: a key that sorts right under memcmp
    #[arg(long)]
    binary: bool,
    /// Print weights as numbers, not as symbols
    #[arg(long, conflicts_with = "binary")]
    numbers: bool,
    #[command(flatten)]
    shared: Shared,
}

#[derive(Serialize)]
struct JsonKey<'a> {
    string: &'a str,
    prepared: &'a str,
    subkeys: Vec<JsonSubkey>,
    key: String,
}

impl Key {
    pub fn run(self, out: &mut Output) -> Outcome {
        let collator = self.shared.collator()?;
        if self.strings.is_empty() {
            let list = self.shared.words(Path::new("-"))?;
            let words = list.words().iter().enumerate();
            self.write_all(
                &collator,
                words.map(|(index, word)| (list.typed(index), word)),
                out,
            )?;
        } else {
            if let Some(name) = self
                .strings
                .iter()
                .find(|name| files::is_file(Path::new(name)))
            {
                output::note(&format!(
                    "`{name}` is taken as a string; for the lines of that file, write `< {name}`"
                ));
            }
            let words: Vec<String> = self
                .strings
                .iter()
                .map(|typed| self.shared.word(typed))
                .collect::<Result<_, _>>()?;
            let pairs = self.strings.iter().zip(&words);
            self.write_all(
                &collator,
                pairs.map(|(typed, word)| (typed.into(), word.as_str())),
                out,
            )?;
        }
        Ok(Answer::Yes)
    }

    /// Each word comes as typed and as meant.
    fn write_all<'a>(
        &self,
        collator: &Collator,
        words: impl Iterator<Item = (Cow<'a, str>, &'a str)>,
        out: &mut Output,
    ) -> io::Result<()> {
        let mut scratch = Scratch::default();
        let is_json = self.shared.format == Format::Json;
        if is_json {
            write!(out, "[")?;
        }
        for (index, (typed, word)) in words.enumerate() {
            if out.is_closed() {
                break;
            } else if is_json {
                writeln!(out, "{}", if index == 0 { "" } else { "," })?;
                write_as_json(collator, &typed, word, &mut scratch, out)?;
            } else if self.binary {
                writeln!(out, "{}", hex_key(collator, word, &mut scratch))?;
            } else {
                self.write_as_text(collator, &typed, word, out)?;
            }
        }
        if is_json {
            writeln!(out, "\n]")
        } else {
            Ok(())
        }
    }

    fn write_as_text(
        &self,
        collator: &Collator,
        typed: &str,
        word: &str,
        out: &mut Output,
    ) -> io::Result<()> {
        writeln!(out, "{}", visible(typed))?;
        let (prepared, subkeys) = subkeys(collator, word);
        if prepared != word {
            writeln!(out, "  prepared {}", visible(&prepared))?;
        }
        for (level, subkey) in (1..).zip(subkeys) {
            let show = |part: &Part| {
                if self.numbers {
                    part.weight.to_string()
                } else {
                    collator.table().spell(part.symbol)
                }
            };
            let weights: Vec<String> = subkey.iter().map(show).collect();
            let weights = if weights.is_empty() {
                "(empty)".to_owned()
            } else {
                weights.join(" ")
            };
            writeln!(out, "  level {level:<2} {}", visible(&weights))?;
        }
        Ok(())
    }
}

/// A word as prepared, and its subkeys.
fn subkeys(collator: &Collator, word: &str) -> (String, Vec<Vec<Part>>) {
    let prepared = collator.options().preparation.prepare(word).text;
    let subkeys = collator.subkeys(&collator.elements(&prepared));
    (prepared, subkeys)
}

fn write_as_json(
    collator: &Collator,
    typed: &str,
    word: &str,
    scratch: &mut Scratch,
    out: &mut Output,
) -> io::Result<()> {
    let (prepared, subkeys) = subkeys(collator, word);
    let subkeys = (1..).zip(subkeys).map(|(level, subkey)| {
        JsonSubkey::new(
            collator.table(),
            level,
            subkey.iter().map(|part| (part.symbol, part.weight)),
        )
    });
    let key = hex_key(collator, word, scratch);
    write_json(
        out,
        &JsonKey {
            string: typed,
            prepared: &prepared,
            subkeys: subkeys.collect(),
            key,
        },
    )
}

fn hex_key(collator: &Collator, word: &str, scratch: &mut Scratch) -> String {
    let mut key = Vec::with_capacity(word.len() + 8);
    collator.append_binary_key(word, scratch, &mut key);
    let mut hex = String::with_capacity(2 * key.len());
    key.iter().for_each(|byte| _ = write!(hex, "{byte:02x}"));
    hex
}
