//! Preparation of strings before they are compared (6.1 and annex C).
//!
//! Steps are of two kinds. Those that rewrite text run in the order given. Those that read numerals
//! share one last pass, so that none of them ever reads the digits that another wrote.

mod articles;
mod controls;
mod dates;
mod doubt;
mod numerals;
mod replace;
mod rotate;
mod step;
mod thai;
mod words;

use std::fmt;
use std::str::FromStr;

use numerals::Numerals;
pub use rotate::Expansion;
pub use step::{Step, StepError};

/// A chain of preparation steps.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Preparation {
    steps: Vec<Step>,
}

/// A string as it is to be compared.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Prepared {
    /// What the key is built from.
    pub text: String,
    /// Compared bytewise where the keys are equal: orders `+05`, `+5`, `05` and `5` (C.3.4).
    pub tie: String,
}

impl Preparation {
    /// Reads steps as `--prepare` takes them, such as `natural,articles=@list.txt`.
    /// `read_list` gives the text of a list that is named after `@`.
    pub fn parse(
        steps: &str,
        mut read_list: impl FnMut(&str) -> Result<String, String>,
    ) -> Result<Self, StepError> {
        let mut preparation = Self::default();
        for written in steps.split(',').map(str::trim) {
            if written.is_empty() {
                continue;
            }
            let step = Step::parse(written, &mut read_list)?;
            if step.reads_numerals() {
                // A numeral has one reading, so the later choice stands.
                preparation.steps.retain(|old| old.name() != step.name());
            }
            preparation.steps.push(step);
        }
        Ok(preparation)
    }

    /// Whether strings are compared as they are.
    pub fn is_empty(&self) -> bool {
        self.steps.is_empty()
    }

    /// The steps, in the order given.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Whether the chain has a step of this name, with whatever choice or list.
    pub fn has(&self, name: &str) -> bool {
        self.steps.iter().any(|step| step.name() == name)
    }

    /// Removes the steps named like `step`, or appends it if there is none.
    pub fn toggle(&mut self, step: Step) {
        if self.has(step.name()) {
            self.steps.retain(|old| old.name() != step.name());
        } else {
            self.steps.push(step);
        }
    }

    /// Whether one string can become several (C.1).
    pub fn duplicates(&self) -> bool {
        self.steps.iter().any(|s| matches!(s, Step::Rotate(_)))
    }

    /// What rotating a string may come to, told without doing it.
    pub fn expansion(&self, text: &str) -> Option<Expansion> {
        self.duplicates().then(|| Expansion::of(text))
    }

    /// Advice on a string that another choice for a step would read otherwise.
    pub fn doubt(&self, text: &str) -> Option<&'static str> {
        self.steps.iter().find_map(|step| doubt::about(step, text))
    }

    /// Prepares a string without rotating it.
    pub fn prepare(&self, text: &str) -> Prepared {
        self.finish(self.clean(text), &self.steps)
    }

    /// Prepares a string once for each of its rotations; there is always at least one.
    pub fn expand(&self, text: &str) -> Vec<Prepared> {
        let mut text = self.clean(text);
        for (index, step) in self.steps.iter().enumerate() {
            if let Step::Rotate(stop_words) = step {
                return rotate::rotations(&text, stop_words)
                    .into_iter()
                    .map(|rotation| self.finish(rotation, &self.steps[index + 1..]))
                    .collect();
            }
            text = step.rewrite(text);
        }
        vec![self.finish(text, &[])]
    }

    /// Escape sequences go first wherever `controls` stands, since they would hide words from the
    /// other steps. Composing makes every step treat canonically equivalent strings alike.
    fn clean(&self, text: &str) -> String {
        if self.is_empty() {
            text.to_owned()
        } else if self.steps.contains(&Step::Controls) {
            words::composed(&controls::strip(&words::composed(text)))
        } else {
            words::composed(text)
        }
    }

    fn finish(&self, text: String, rewriting: &[Step]) -> Prepared {
        let text = rewriting.iter().fold(text, |text, step| step.rewrite(text));
        match Numerals::of(&self.steps) {
            Some(numerals) => numerals.encode(&text),
            None => Prepared {
                text,
                tie: String::new(),
            },
        }
    }
}

/// Reads steps whose lists, if any, are written out in place.
impl FromStr for Preparation {
    type Err = StepError;

    fn from_str(steps: &str) -> Result<Self, StepError> {
        Self::parse(steps, |_| Err("no file can be read here".to_owned()))
    }
}

/// Writes the steps as `--prepare` takes them.
impl fmt::Display for Preparation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let steps: Vec<String> = self.steps.iter().map(Step::to_string).collect();
        f.write_str(&steps.join(","))
    }
}
