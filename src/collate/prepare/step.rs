//! The steps, and how they are written on the command line.

use std::fmt;

use super::articles::Articles;
use super::dates::FieldOrder;
use super::numerals::{DecimalMark, Roman};
use super::replace::Replacements;
use super::rotate::StopWords;
use super::thai;
use super::words::{List, composed};

/// One step of preparation.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    /// Runs of digits, by value (C.3.1, C.3.2).
    Natural,
    /// Signs, fractions and exponents (C.3.4 to C.3.6).
    Decimal(DecimalMark),
    /// Roman numerals (C.3.3).
    Roman(Roman),
    /// Han numerals (C.3.3).
    Han,
    /// Dates and times of day (C.3.7). Those like 01/02/2024 are read only if their order is given.
    Dates(Option<FieldOrder>),
    /// Leading vowels after their consonant (C.2.2.1).
    ThaiSwap,
    /// A leading article moves to the end (C.1).
    Articles(Articles),
    /// Abbreviations in their fuller form (C.1).
    Replace(Replacements),
    /// One string for each keyword (C.1).
    Rotate(StopWords),
    /// No escape sequences or control characters (6.1).
    Controls,
}

/// Why a step could not be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StepError {
    step: String,
    cause: String,
}

impl fmt::Display for StepError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "preparation step `{}`: {}", self.step, self.cause)
    }
}

impl std::error::Error for StepError {}

impl Step {
    /// Every step, with its default choice or list.
    pub fn all() -> [Step; 10] {
        [
            Step::Natural,
            Step::Decimal(DecimalMark::Point),
            Step::Roman(Roman::default()),
            Step::Han,
            Step::Dates(None),
            Step::ThaiSwap,
            Step::Articles(Articles::default()),
            Step::Replace(Replacements::default()),
            Step::Rotate(StopWords::default()),
            Step::Controls,
        ]
    }

    /// The step's name in `--prepare`.
    pub fn name(&self) -> &'static str {
        match self {
            Step::Natural => "natural",
            Step::Decimal(_) => "decimal",
            Step::Roman(_) => "roman",
            Step::Han => "han",
            Step::Dates(_) => "dates",
            Step::ThaiSwap => "thai-swap",
            Step::Articles(_) => "articles",
            Step::Replace(_) => "replace",
            Step::Rotate(_) => "rotate",
            Step::Controls => "controls",
        }
    }

    /// What the step does, in a few words.
    pub fn summary(&self) -> &'static str {
        match self {
            Step::Natural => "runs of digits by value: 9 before 10",
            Step::Decimal(_) => "numbers with signs, fractions and exponents by value",
            Step::Roman(_) => "Roman numerals by value: V before IX",
            Step::Han => "Han numerals by value",
            Step::Dates(_) => "ISO 8601 and English dates and times by point in time",
            Step::ThaiSwap => "a Thai or Lao leading vowel after its consonant",
            Step::Articles(_) => "a leading article moves to the end",
            Step::Replace(_) => "the start of a word is replaced: Mc as Mac",
            Step::Rotate(_) => "one entry for each word (keyword in context)",
            Step::Controls => "no escape sequences or control characters",
        }
    }

    pub(super) fn reads_numerals(&self) -> bool {
        matches!(
            self,
            Step::Natural | Step::Decimal(_) | Step::Roman(_) | Step::Han | Step::Dates(_)
        )
    }

    /// Applies a step that maps one text to one other; any other leaves it as it is.
    pub(super) fn rewrite(&self, text: String) -> String {
        match self {
            Step::ThaiSwap => thai::swap_leading_vowels(&text),
            Step::Articles(articles) => articles.move_to_end(&text).unwrap_or(text),
            Step::Replace(replacements) => replacements.apply(&text),
            _ => text,
        }
    }

    pub(super) fn parse(
        written: &str,
        read_list: &mut dyn FnMut(&str) -> Result<String, String>,
    ) -> Result<Step, StepError> {
        let step = match written.split_once(['=', ':']) {
            None => Step::named(written),
            Some((name, value)) => Step::named(name).and_then(|step| step.with(value, read_list)),
        };
        step.map_err(|cause| StepError {
            step: written.to_owned(),
            cause,
        })
    }

    fn named(name: &str) -> Result<Step, String> {
        let name = name.trim().to_lowercase();
        let found = Step::all().into_iter().find(|step| step.name() == name);
        found.ok_or_else(|| {
            let names = Step::all().map(|step| step.name());
            match names.iter().find(|n| strsim::jaro(n, &name) > 0.8) {
                Some(near) => format!("there is no such step; did you mean `{near}`?"),
                None => format!(
                    "there is no such step; choose from {} (a step's own list is joined with `+`)",
                    names.join(", ")
                ),
            }
        })
    }

    fn with(
        self,
        value: &str,
        read_list: &mut dyn FnMut(&str) -> Result<String, String>,
    ) -> Result<Step, String> {
        match self {
            Step::Decimal(_) => match value {
                "point" => Ok(Step::Decimal(DecimalMark::Point)),
                "comma" => Ok(Step::Decimal(DecimalMark::Comma)),
                _ => Err("write `decimal=point` or `decimal=comma`".to_owned()),
            },
            Step::Dates(_) => match value {
                "dmy" => Ok(Step::Dates(Some(FieldOrder::DayFirst))),
                "mdy" => Ok(Step::Dates(Some(FieldOrder::MonthFirst))),
                _ => Err("write `dates`, `dates=dmy` or `dates=mdy`".to_owned()),
            },
            Step::Roman(_) => Roman::new(list(value, read_list)?).map(Step::Roman),
            Step::Articles(_) => Ok(Step::Articles(Articles::new(list(value, read_list)?))),
            Step::Replace(_) => Replacements::new(list(value, read_list)?).map(Step::Replace),
            Step::Rotate(_) => Ok(Step::Rotate(StopWords::new(list(value, read_list)?))),
            _ => Err(format!("`{}` takes no value", self.name())),
        }
    }
}

/// Reads `a+b+c`, or with `@FILE` one entry from each line that is neither blank nor a comment.
fn list(
    value: &str,
    read_list: &mut dyn FnMut(&str) -> Result<String, String>,
) -> Result<List, String> {
    let entries: Vec<String> = if let Some(path) = value.strip_prefix('@') {
        let text = read_list(path)?;
        let lines = text.lines().map(str::trim);
        lines
            .filter(|line| !line.is_empty() && !line.starts_with('#'))
            .map(composed)
            .collect()
    } else if !value.contains([':', '=']) && (value.contains('/') || value.ends_with(".txt")) {
        return Err(format!("to read the list from a file, write `@{value}`"));
    } else {
        let entries = value.split('+').map(str::trim);
        entries.filter(|e| !e.is_empty()).map(composed).collect()
    };
    if entries.is_empty() {
        return Err("the list is empty".to_owned());
    }
    Ok(List {
        written: value.to_owned(),
        entries,
    })
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = match self {
            Step::Decimal(DecimalMark::Comma) => "comma",
            Step::Dates(Some(FieldOrder::DayFirst)) => "dmy",
            Step::Dates(Some(FieldOrder::MonthFirst)) => "mdy",
            Step::Roman(roman) => &roman.written,
            Step::Articles(articles) => &articles.written,
            Step::Replace(replacements) => &replacements.written,
            Step::Rotate(stop_words) => &stop_words.written,
            _ => "",
        };
        match value {
            "" => f.write_str(self.name()),
            value => write!(f, "{}={value}", self.name()),
        }
    }
}
