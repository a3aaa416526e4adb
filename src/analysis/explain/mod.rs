//! Why two strings order as they do.
//!
//! The order is always the collator's own verdict. This module only finds words for it.

mod libc;
mod notes;
mod reason;
mod side;
mod tie;
mod wording;

use std::cmp::Ordering;

pub use side::Side;

use super::labels::{Labels, level_label};
use crate::collate::{Collator, Decider, Verdict};
use crate::syntax::{Level, Origin};
use wording::word;

/// Its texts quote the user's, so they must be made safe before they are shown.
#[derive(Clone, Debug)]
pub struct Explanation {
    pub verdict: Verdict,
    /// In the order in which they were given.
    pub sides: [Side; 2],
    pub difference: Option<Difference>,
    /// `Karl < karl at level 3 (case and form).`
    pub headline: String,
    /// The characters, symbols and line that decide, or why nothing does.
    pub reason: String,
    /// The line to change in order to change the order.
    pub cause: Option<Origin>,
    pub notes: Vec<Note>,
    pub baseline: Option<Baseline>,
}

/// Where the subkeys first differ. One of them may have ended there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Difference {
    pub level: Level,
    pub index: usize,
}

/// Something about the order that may surprise.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    /// A lasting name, such as `contraction`.
    pub kind: &'static str,
    pub text: String,
}

/// The order without the deltas.
#[derive(Clone, Debug)]
pub struct Baseline {
    pub verdict: Verdict,
    pub text: String,
}

impl Explanation {
    pub fn sentence(&self) -> String {
        format!("{} {}", self.headline, self.reason)
    }
}

/// `less`, `equal` or `greater`, as JSON has it.
pub fn order_name(order: Ordering) -> &'static str {
    match order {
        Ordering::Less => "less",
        Ordering::Equal => "equal",
        Ordering::Greater => "greater",
    }
}

/// Two strings under comparison, with the one that comes first in front.
struct Pair<'a> {
    collator: &'a Collator,
    labels: Labels,
    sides: [&'a Side; 2],
    difference: Option<Difference>,
}

/// Explains the order of two words. `baseline` is the same order with fewer deltas, or none.
pub fn explain(collator: &Collator, words: [&str; 2], baseline: Option<&Collator>) -> Explanation {
    let verdict = collator.verdict(words[0], words[1]);
    let sides = words.map(|word| Side::new(collator, word));
    let difference = verdict
        .level()
        .and_then(|level| side::first_difference(&sides, level));
    let pair = Pair {
        collator,
        labels: Labels::new(collator.table()),
        sides: in_order(sides.each_ref(), verdict),
        difference,
    };
    let (reason, cause) = match (verdict.decided_by, difference) {
        (Some(Decider::Level(_)), Some(difference)) => pair.reason(difference),
        (Some(Decider::Level(_)), None) => (
            "This method tells them apart, though their weights at that level are the same."
                .to_owned(),
            None,
        ),
        (Some(Decider::TieBreak), _) => (pair.tie_break(), None),
        (None, _) => pair.tie(),
    };
    let notes = pair.notes(verdict);
    let baseline = baseline.map(|baseline| without_deltas(collator, baseline, words, verdict));
    Explanation {
        verdict,
        headline: format!("{}.", relation(words, verdict)),
        reason,
        cause,
        notes,
        baseline,
        difference,
        sides,
    }
}

fn in_order<T>([a, b]: [T; 2], verdict: Verdict) -> [T; 2] {
    if verdict.order.is_gt() {
        [b, a]
    } else {
        [a, b]
    }
}

/// The words stay in the order given, so that the sign answers the question that was asked.
fn relation(words: [&str; 2], verdict: Verdict) -> String {
    let [a, b] = words.map(word);
    let sign = if verdict.order.is_lt() { '<' } else { '>' };
    match verdict.decided_by {
        Some(Decider::Level(level)) => {
            format!("{a} {sign} {b} at level {level} ({})", level_label(level))
        }
        Some(Decider::TieBreak) => format!("{a} {sign} {b} by the tie-break of preparation"),
        None => format!("{a} = {b}: they tie"),
    }
}

fn without_deltas(
    collator: &Collator,
    baseline: &Collator,
    words: [&str; 2],
    tailored: Verdict,
) -> Baseline {
    let verdict = baseline.verdict(words[0], words[1]);
    let removed = collator
        .table()
        .sources()
        .len()
        .saturating_sub(baseline.table().sources().len());
    let without = if removed > 1 {
        "Without the deltas"
    } else {
        "Without the delta"
    };
    let text = if verdict == tailored {
        format!("{without} the order is the same.")
    } else {
        format!("{without}, {}.", relation(words, verdict))
    };
    Baseline { verdict, text }
}
