//! `cttx sort -c`: the pairs of a list that are out of order, and why.

use std::cmp::Ordering;
use std::io;

use serde::Serialize;

use super::output::{self, counted};
use super::{Format, Output};
use crate::analysis::explain::{explain, order_name};
use crate::collate::{Collator, Scratch, Verdict};
use crate::files::WordList;
use crate::syntax::{Level, excerpt};

/// What counts as in order.
#[derive(Clone, Copy)]
pub struct Expected {
    pub descending: bool,
    pub without_ties: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reporting {
    Nothing,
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

/// Checks lists. Text goes to standard error as it is found, as it does from sort(1).
pub struct Disorders<'c> {
    collator: &'c Collator,
    expected: Expected,
    reporting: Reporting,
    format: Format,
    pairs: usize,
    out_of_order: usize,
    explained: usize,
    for_json: Vec<Disorder>,
}

impl<'c> Disorders<'c> {
    pub fn new(
        collator: &'c Collator,
        expected: Expected,
        reporting: Reporting,
        format: Format,
    ) -> Self {
        Self {
            collator,
            expected,
            reporting,
            format,
            pairs: 0,
            out_of_order: 0,
            explained: 0,
            for_json: Vec::new(),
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
                self.out_of_order += 1;
                match self.reporting {
                    Reporting::Nothing => return,
                    Reporting::First if self.out_of_order > earlier + 1 => {}
                    Reporting::First | Reporting::All => self.report(list, index, verdict),
                }
            }
        }
    }

    fn report(&mut self, list: &WordList, index: usize, verdict: Verdict) {
        self.explained += 1;
        let pair = [index, index - 1].map(|index| list.words().get(index));
        let disorder = Disorder {
            file: list.name.clone(),
            line: list.line(index),
            word: list.typed(index).into_owned(),
            previous_line: list.line(index - 1),
            previous: list.typed(index - 1).into_owned(),
            order: order_name(verdict.order),
            level: verdict.level().map(Level::number),
            explanation: explain(self.collator, pair, None).sentence(),
        };
        if self.format == Format::Json {
            return self.for_json.push(disorder);
        }
        let relation = match verdict.order {
            Ordering::Less => "belongs before",
            Ordering::Equal => "ties with",
            Ordering::Greater => "belongs, in descending order, before",
        };
        let Disorder {
            file,
            line,
            previous_line,
            explanation,
            ..
        } = &disorder;
        let (word, previous) = (excerpt(&disorder.word), excerpt(&disorder.previous));
        output::remark(&format!(
            "{file}, line {line}: `{word}` {relation} `{previous}` on line {previous_line}"
        ));
        output::remark(&format!("  {explanation}"));
    }

    pub fn conclude(&self, out: &mut Output) -> io::Result<()> {
        let Self {
            pairs,
            out_of_order,
            ..
        } = *self;
        if self.reporting == Reporting::Nothing {
            return Ok(());
        }
        if self.format == Format::Json {
            return out.json(&Report {
                sorted: self.is_empty(),
                pairs,
                out_of_order,
                disorders: &self.for_json,
            });
        }
        if out_of_order > 0 {
            let more = if out_of_order > self.explained {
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
