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
pub use witness::Proof;
pub use words::{MovedWord, WordChanges, compare_words};

use self::ranking::Ranking;
use self::repertoire::Repertoire;
use crate::collate::{Collator, Options};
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
    let level = collators[0].last_level().max(collators[1].last_level());
    let unprepared = collators.map(|collator| {
        let options = Options { preparation: Default::default(), ..collator.options().clone() };
        Collator::new(collator.table().clone(), options)
    });
    let repertoire = Repertoire::of(unprepared.each_ref());
    let mut comparison = Comparison {
        names: collators.map(describe),
        level,
        finding: Finding::Equivalent,
        equivalent_up_to: Some(level),
        characters: Characters::default(),
    };
    let Some(doubt) = equivalence::first_doubt(collators, &repertoire, level) else {
        comparison.characters = Characters::unmoved(&repertoire);
        return comparison;
    };
    let rankings = unprepared.each_ref().map(|collator| Ranking::of(collator, &repertoire.entries));
    comparison.equivalent_up_to = Level::new(doubt.level.number() - 1);
    comparison.characters = Characters::compare(unprepared.each_ref(), &repertoire, &rankings);
    comparison.finding = match witness::find(collators, &doubt, &repertoire, &rankings) {
        Some(proof) => Finding::Different(proof),
        None => Finding::Undecided { suspects: doubt.suspects },
    };
    comparison
}

/// `15.0 + danish`
pub fn describe(collator: &Collator) -> String {
    let table = collator.table();
    let sources = table.sources().iter().zip(0..);
    // A locale's other sources are the files that it copies.
    let named = sources.filter(|&(_, id)| id == 0 || table.is_delta(crate::syntax::SourceId(id)));
    named.map(|(source, _)| source.name()).collect::<Vec<_>>().join(" + ")
}
