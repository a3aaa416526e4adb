//! `cttx sort -c`: the pairs of a list that are out of order, and why.

use std::cmp::Ordering;
use std::io;

use serde::Serialize;

use super::output::{self, counted};
use super::{Format, Output};
use crate::collate::{Collator, Decider, Scratch, Verdict};
use crate::files::WordList;
use crate::syntax::excerpt;

/// What counts as in order.
#[derive(Clone, Copy)]
pub struct Expected {
    pub descending: bool,
    pub without_ties: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reporting {
    /// The first pair of each file.
    First,
    All,
}

/// Two neighbours that are out of order.
#[derive(Serialize)]
struct Disorder {
    file: String,
    line: usize,
    word: String,
    previous_line: usize,
    previous: String,
    /// How `word` compares with `previous`.
    order: &'static str,
    level: Option<usize>,
    explanation: String,
}

#[derive(Serialize)]
struct Report<'a> {
    sorted: bool,
    pairs: usize,
    out_of_order: usize,
    disorders: &'a [Disorder],
}

pub struct Disorders<'c> {
    collator: &'c Collator,
    expected: Expected,
    reporting: Reporting,
    pairs: usize,
    out_of_order: usize,
    explained: Vec<Disorder>,
}

impl<'c> Disorders<'c> {
    pub fn new(collator: &'c Collator, expected: Expected, reporting: Reporting) -> Self {
        Self {
            collator,
            expected,
            reporting,
            pairs: 0,
            out_of_order: 0,
            explained: Vec::new(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.out_of_order == 0
    }

    pub fn check(&mut self, list: &WordList) {
        let words = list.words();
        let wrong = if self.expected.descending {
            Ordering::Greater
        } else {
            Ordering::Less
        };
        let (mut scratch, earlier) = (Scratch::default(), self.out_of_order);
        for index in 1..words.len() {
            let (word, previous) = (words.get(index), words.get(index - 1));
            let verdict = if self.collator.options().preparation.is_empty() {
                self.collator.verdict_on_texts(word, previous, &mut scratch)
            } else {
                self.collator.verdict(word, previous)
            };
            self.pairs += 1;
            if verdict.order == wrong || (verdict.order.is_eq() && self.expected.without_ties) {
                if self.reporting == Reporting::All || self.out_of_order == earlier {
                    self.explained.push(self.explain(list, index, verdict));
                }
                self.out_of_order += 1;
            }
        }
    }

    fn explain(&self, list: &WordList, index: usize, verdict: Verdict) -> Disorder {
        Disorder {
            file: list.name.clone(),
            line: list.line(index),
            word: list.typed(index).into_owned(),
            previous_line: list.line(index - 1),
            previous: list.typed(index - 1).into_owned(),
            order: match verdict.order {
                Ordering::Less => "less",
                Ordering::Equal => "equal",
                Ordering::Greater => "greater",
            },
            level: verdict.level().map(|level| level.number()),
            explanation: match verdict.decided_by {
                Some(Decider::Level(level)) => format!("They differ at level {level}."),
                Some(Decider::TieBreak) => {
                    "They are equal once prepared, so the originals decide.".to_owned()
                }
                None => "They are equal at every level.".to_owned(),
            },
        }
    }

    /// Text goes to standard error, as it does from sort(1).
    pub fn report(&self, format: Format, out: &mut Output) -> io::Result<()> {
        let Self {
            pairs,
            out_of_order,
            ..
        } = *self;
        if format == Format::Json {
            return out.json(&Report {
                sorted: self.is_empty(),
                pairs,
                out_of_order,
                disorders: &self.explained,
            });
        }
        let belongs = if self.expected.descending {
            "belongs, in descending order, before"
        } else {
            "belongs before"
        };
        for disorder in &self.explained {
            let Disorder {
                file,
                line,
                previous_line,
                explanation,
                ..
            } = disorder;
            let (word, previous) = (excerpt(&disorder.word), excerpt(&disorder.previous));
            let relation = if disorder.order == "equal" {
                "ties with"
            } else {
                belongs
            };
            output::remark(&format!(
                "{file}, line {line}: `{word}` {relation} `{previous}` on line {previous_line}"
            ));
            output::remark(&format!("  {explanation}"));
        }
        if out_of_order > 0 {
            let more = if out_of_order > self.explained.len() {
                "; --all explains each"
            } else {
                ""
            };
            output::remark(&format!(
                "{out_of_order} of {} out of order{more}",
                counted(pairs, "pair")
            ));
        }
        Ok(())
    }
}
