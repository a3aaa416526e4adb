//! The options that the commands share, and what they load.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum, ValueHint};

use super::{Failure, diagnostics, output};
use crate::collate::{Collator, Method};
use crate::files::{self, Column, Encoding, Header, Input, Order, Reading, WordList};
use crate::syntax::Level;
use crate::syntax::allkeys::Variable;
use crate::syntax::limits::MAX_LEVELS;
use crate::table::{Normalization, Tailoring};

const ORDER: &str = "Order";
const INPUT: &str = "Input and output";

/// The values of an option: each one's name, meaning and help.
type Choices<T> = &'static [(&'static str, T, &'static str)];

const METHODS: Choices<Method> = &[
    ("iso", Method::Iso, "Clause 6.2.2 of ISO/IEC 14651"),
    ("uca", Method::Uca, "Unicode's UTS #10, shifted"),
    (
        "strcoll",
        Method::Strcoll,
        "With --locale: the order of sort(1), ls and PostgreSQL",
    ),
    (
        "strxfrm",
        Method::Strxfrm,
        "With --locale: the order of glibc's sort keys",
    ),
];
const VARIABLES: Choices<Variable> = &[
    (
        "shifted",
        Variable::Shifted,
        "Spaces and punctuation wait for level 4",
    ),
    (
        "non-ignorable",
        Variable::NonIgnorable,
        "They count at level 1, as letters do",
    ),
];
const NORMALIZATIONS: Choices<Normalization> = &[
    (
        "nfd",
        Normalization::Nfd,
        "Canonically equivalent strings compare equal",
    ),
    ("none", Normalization::None, "The table is read literally"),
];

const STEPS: &str = "\
Prepare strings before they are compared (annex C). Steps are joined with commas:

natural: runs of digits by value
decimal[=comma]: numbers with signs, fractions and exponents
roman[=capitals|any-case|LIST]: Roman numerals, but for the listed words
han: Han numerals
dates[=dmy|mdy]: ISO 8601 and English dates and times; with a choice, 01/02/2024 too
thai-swap: a leading vowel after its consonant
articles[=LIST]: a leading article moves to the end
replace[=LIST]: FROM:TO at the start of a word, by default Mc:Mac
rotate[=LIST]: an entry for each word, but for the listed ones
controls: no escape sequences or control characters

A LIST is written a+b+c, or @FILE with an entry on each line.";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
}

#[derive(Args, Clone, Debug)]
pub struct Shared {
    /// The base table: 15.0 (the default), 13.0, or a file in CTT or allkeys.txt format
    #[arg(short, long, value_name = "NAME|FILE", value_hint = ValueHint::FilePath, help_heading = ORDER)]
    table: Option<PathBuf>,
    /// A delta on the table; several apply in order, and the workbench edits the last
    #[arg(short, long, value_name = "NAME|FILE", value_hint = ValueHint::FilePath, help_heading = ORDER)]
    delta: Vec<PathBuf>,
    /// A glibc locale source, in place of table and delta
    #[arg(long, value_name = "NAME|FILE", value_hint = ValueHint::FilePath, help_heading = ORDER)]
    #[arg(conflicts_with_all = ["table", "delta", "variable"])]
    locale: Option<PathBuf>,
    /// How subkeys are formed; iso by default, strcoll with --locale
    #[arg(long, value_parser = one_of(METHODS), help_heading = ORDER)]
    method: Option<Method>,
    /// How built-in and allkeys.txt tables weigh punctuation; shifted by default
    #[arg(long, value_name = "WEIGHTING", value_parser = one_of(VARIABLES), help_heading = ORDER)]
    variable: Option<Variable>,
    /// Compare up to this level: 1 letters, 2 accents, 3 case, 4 punctuation
    #[arg(long, value_name = "N", value_parser = level, help_heading = ORDER)]
    level: Option<Level>,
    /// Whether text is decomposed first; nfd by default, none with --locale
    #[arg(long, value_name = "FORM", value_parser = one_of(NORMALIZATIONS), help_heading = ORDER)]
    normalize: Option<Normalization>,
    /// Prepare strings: natural, decimal, roman, han, dates, thai-swap, articles, replace, rotate, controls
    #[arg(long, value_name = "STEP,...", long_help = STEPS, help_heading = ORDER)]
    prepare: Vec<String>,
    /// Read \u{XXXX} and \\ in words as escapes; they are printed as typed
    #[arg(long, help_heading = INPUT)]
    escapes: bool,
    /// The encoding of word lists, such as windows-1252; by default it is detected
    #[arg(long, value_name = "NAME", help_heading = INPUT)]
    encoding: Option<Encoding>,
    /// Read CSV or TSV, and order its rows by the column with this header or number
    #[arg(long, value_name = "NAME|N", help_heading = INPUT)]
    column: Option<Column>,
    /// The first row is data like the others
    #[arg(long, requires = "column", help_heading = INPUT)]
    no_header: bool,
    /// Output for people or for programs
    #[arg(long, value_enum, default_value_t, help_heading = INPUT)]
    pub format: Format,
}

fn one_of<T: Copy + Send + Sync>(choices: Choices<T>) -> impl TypedValueParser<Value = T> {
    let names = choices
        .iter()
        .map(|&(name, _, help)| PossibleValue::new(name).help(help));
    PossibleValuesParser::new(names).try_map(move |typed| {
        let chosen = choices.iter().find(|(name, ..)| *name == typed);
        chosen.map(|&(_, value, _)| value).ok_or("no such choice")
    })
}

fn level(typed: &str) -> Result<Level, String> {
    typed
        .parse()
        .ok()
        .and_then(Level::new)
        .ok_or_else(|| format!("a level is a number from 1 to {MAX_LEVELS}"))
}

impl Shared {
    /// The order that the options name, not yet loaded.
    pub fn order(&self) -> Result<Order, Failure> {
        let mut notices = Vec::new();
        let preparation =
            files::read_preparation(&self.prepare.join(","), &mut notices).map_err(Failure::new)?;
        output::tell(&notices);
        Ok(Order {
            table: self.table.clone(),
            deltas: self.delta.clone(),
            locale: self.locale.clone(),
            method: self.method,
            variable: self.variable,
            level: self.level,
            normalization: self.normalize,
            preparation,
            encoding: self.encoding,
        })
    }

    /// The order that the options name, ready for use.
    pub fn collator(&self) -> Result<Collator, Failure> {
        Ok(load(&self.order()?)?.1)
    }

    pub fn reading(&self) -> Reading {
        Reading {
            encoding: self.encoding,
            column: self.column.clone(),
            header: if self.no_header {
                Header::Absent
            } else {
                Header::Present
            },
            escapes: self.escapes,
            ..Reading::default()
        }
    }

    /// Reads a word list; `-` is standard input.
    pub fn words(&self, path: &Path) -> Result<WordList, Failure> {
        read_words(path, &self.reading())
    }

    /// A string from the command line, with its escapes read if the options ask for that.
    pub fn word(&self, typed: &str) -> Result<String, Failure> {
        Ok(self
            .reading()
            .word(typed)
            .map_err(Failure::new)?
            .into_owned())
    }
}

/// Loads an order, and says what is amiss with it. An error stops the command, since going on
/// without the line would give a wrong order in silence.
pub fn load(order: &Order) -> Result<(Tailoring, Collator), Failure> {
    let loaded = order.load()?;
    output::tell(&loaded.notices);
    let evaluation = loaded.tailoring.evaluate();
    diagnostics::require_no_errors(&evaluation)?;
    Ok((
        loaded.tailoring,
        Collator::new(evaluation.table, order.options()),
    ))
}

/// Reads a word list, and says what was guessed or repaired.
pub fn read_words(path: &Path, reading: &Reading) -> Result<WordList, Failure> {
    let input = Input::from_argument(path);
    if input == Input::Standard && std::io::stdin().is_terminal() {
        output::note("reading words from the keyboard, one on each line; Ctrl-D ends them");
    }
    let list = WordList::read(&input, reading)?;
    output::tell(&list.notices);
    Ok(list)
}
