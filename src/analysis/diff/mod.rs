//! What differs between two orders, judged by the order that they give and not by their text.
//!
//! [`equivalence`] proves two orders alike and [`witness`] proves them apart. Where neither
//! succeeds, the answer is that it is not known.

mod characters;
mod equivalence;
mod ranking;
mod repertoire;
mod report;
mod witness;
mod words;

pub use characters::{Character, Characters, Moved, Place};
use repertoire::Survey;
pub use witness::Proof;
pub use words::{MovedWord, WordChanges, compare_other_words, compare_words};

use crate::collate::Collator;
use crate::syntax::Level;

/// The answer to the question of 6.3.5.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Finding {
    /// Proven for all strings.
    Equivalent,
    Different(Proof),
    /// Their weights do not correspond, and yet no two strings were found that order differently.
    Undecided {
        /// Some of the texts whose weights do not correspond.
        suspects: Vec<String>,
    },
}

#[derive(Clone, Debug)]
pub struct Comparison {
    pub names: [String; 2],
    /// The last level that is compared.
    pub level: Level,
    pub finding: Finding,
    /// The last level up to which equivalence is proven.
    pub equivalent_up_to: Option<Level>,
    pub characters: Characters,
}

/// Compares two orders up to the last level of either.
pub fn compare(collators: [&Collator; 2]) -> Comparison {
    let survey = Survey::new(collators);
    let (finding, equivalent_up_to) = judge(collators, &survey);
    Comparison {
        names: collators.map(describe),
        level: last_level(collators),
        characters: match finding {
            Finding::Equivalent => Characters::unmoved(survey.repertoire()),
            _ => Characters::compare(&survey),
        },
        finding,
        equivalent_up_to,
    }
}

/// The finding, and the last level up to which equivalence is proven.
fn judge(collators: [&Collator; 2], survey: &Survey) -> (Finding, Option<Level>) {
    let level = last_level(collators);
    let Some(doubt) = equivalence::first_doubt(collators, level) else {
        return (Finding::Equivalent, Some(level));
    };
    let proven = Level::new(doubt.level.number() - 1);
    match witness::find(collators, &doubt, survey) {
        Some(proof) => (Finding::Different(proof), proven),
        None => (
            Finding::Undecided {
                suspects: doubt.suspects,
            },
            proven,
        ),
    }
}

fn last_level(collators: [&Collator; 2]) -> Level {
    collators[0].last_level().max(collators[1].last_level())
}

/// `15.0 + danish`
pub fn describe(collator: &Collator) -> String {
    let table = collator.table();
    // A locale's other sources are the files that it copies.
    let count = if table.is_locale() {
        1
    } else {
        table.sources().len()
    };
    let named = table.sources().iter().take(count);
    named
        .map(|source| source.name())
        .collect::<Vec<_>>()
        .join(" + ")
}
