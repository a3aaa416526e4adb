//! What two orders do differently to a list of words.

use super::ranking::Ranking;
use crate::analysis::subsequence::longest_rising;
use crate::collate::{Collator, Entries, EntryId, Sorted};

/// An entry and its rows in the two orders, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MovedWord {
    pub entry: EntryId,
    pub from: usize,
    pub to: usize,
}

#[derive(Clone, Debug)]
pub struct WordChanges {
    pub names: [String; 2],
    /// The list in each order. Equal words go by code point.
    pub orders: [Vec<Sorted>; 2],
    /// The fewest entries without which no two change places, in the second order.
    pub moved: Vec<MovedWord>,
    /// Entries that tie in the second order, and did not all tie in the first.
    pub new_ties: Vec<Vec<EntryId>>,
    /// Entries that tied in the first order, and do not all tie in the second.
    pub split_ties: Vec<Vec<EntryId>>,
}

impl WordChanges {
    /// Whether any two of the words compare alike in both orders.
    pub fn is_empty(&self) -> bool {
        self.moved.is_empty() && self.new_ties.is_empty() && self.split_ties.is_empty()
    }
}

/// Both collators must have the preparation that `entries` were made with.
pub fn compare_words(collators: [&Collator; 2], entries: &Entries) -> WordChanges {
    compare_other_words(collators, entries, None)
}

/// As [`compare_words`], but one word is free to go anywhere, and is not among those that moved.
pub fn compare_other_words(
    collators: [&Collator; 2],
    entries: &Entries,
    free: Option<&str>,
) -> WordChanges {
    let [from, to] = collators.map(|collator| Ranking::of(collator, entries));
    // Words that tie can stand in any order, so they are taken in the one that moves none of them.
    let mut listed: Vec<EntryId> = from
        .entries()
        .filter(|&entry| free != Some(entries.word(entry)))
        .collect();
    listed.sort_by_key(|&entry| (from.position(entry).rank, to.position(entry).rank));
    let ranks = listed.iter().enumerate();
    let stays = longest_rising(ranks.map(|(index, &entry)| Some((to.position(entry).rank, index))));
    let mut moved: Vec<MovedWord> = (listed.iter().zip(stays).filter(|(_, stays)| !stays))
        .map(|(&entry, _)| MovedWord {
            entry,
            from: from.position(entry).row as usize,
            to: to.position(entry).row as usize,
        })
        .collect();
    moved.sort_by_key(|word| word.to);
    WordChanges {
        names: collators.map(super::describe),
        moved,
        new_ties: ties_of_one(&to, &from),
        split_ties: ties_of_one(&from, &to),
        orders: [from.order, to.order],
    }
}

/// The ties in `one` that `other` does not keep together, each in the order of `other`.
fn ties_of_one(one: &Ranking, other: &Ranking) -> Vec<Vec<EntryId>> {
    let rank = |ranking: &Ranking, sorted: &Sorted| ranking.position(sorted.entry()).rank;
    let ties = one.order.chunk_by(|a, b| rank(one, a) == rank(one, b));
    ties.filter(|tie| {
        tie.iter()
            .any(|sorted| rank(other, sorted) != rank(other, &tie[0]))
    })
    .map(|tie| {
        let mut entries: Vec<EntryId> = tie.iter().map(|sorted| sorted.entry()).collect();
        entries.sort_by_key(|&entry| other.position(entry).row);
        entries
    })
    .collect()
}
