//! Compares two collators on the elements that a list can hold.
//!
//! Weights are compared by their order, not by their numbers: a line that only took a new number
//! because another was put before it changes nothing.

use rustc_hash::FxHashMap;

use super::index::Index;
use crate::analysis::subsequence::costliest_rising;
use crate::collate::Collator;
use crate::syntax::Level;
use crate::table::{Symbol, Weight};

/// Spellings of elements, normalized.
#[derive(Debug, Default)]
pub(super) struct Changes {
    /// Words that hold one of these may go anywhere.
    pub first_level: Vec<Vec<char>>,
    /// Words that hold one of these may move only among those that they tie with at level 1.
    pub later_levels: Vec<Vec<char>>,
    /// A later level's direction changed, or the number of levels did.
    pub all_later_levels: bool,
}

/// A spelling, and the elements that it gives before and after.
struct Pairing {
    spelling: Vec<char>,
    elements: [Vec<Symbol>; 2],
    /// About how many words would have to move with it.
    cost: usize,
}

/// A weight before and after, and the pairing that has it.
type Shift = ([Weight; 2], usize);

/// `None` where the collators differ in a way that bears on every word.
pub(super) fn between(collators: [&Collator; 2], index: &Index) -> Option<Changes> {
    let [old, new] = collators;
    let scan = |collator: &Collator, level: Level| {
        (
            collator.directions().is_backward(level),
            collator.uses_position(level),
        )
    };
    let reading = |collator: &Collator| {
        (
            collator.options().method,
            collator.options().normalization,
            scan(collator, Level::FIRST),
            // At its last level, glibc tells the empty string from one that is wholly ignored.
            collator.options().method.is_libc() && collator.directions().last() == Level::FIRST,
        )
    };
    // Preparation breaks ties by the original words, which the index does not cover.
    let all_later_levels = !new.options().preparation.is_empty()
        || old.last_level() != new.last_level()
        || old.directions().last() != new.directions().last()
        || new
            .last_level()
            .and_before()
            .any(|level| scan(old, level) != scan(new, level));
    if reading(old) != reading(new) {
        return None;
    }

    let mut pairings = pair(collators, index);
    let mut changes = Changes {
        all_later_levels,
        ..Changes::default()
    };
    for level in new
        .last_level()
        .and_before()
        .take_while(|&level| level == Level::FIRST || !all_later_levels)
    {
        let mut is_changed = changed_at(collators, level, &pairings).into_iter();
        let changed = pairings
            .extract_if(.., |_| is_changed.next() == Some(true))
            .map(|pairing| pairing.spelling);
        if level == Level::FIRST {
            &mut changes.first_level
        } else {
            &mut changes.later_levels
        }
        .extend(changed);
    }
    Some(changes)
}

fn pair(collators: [&Collator; 2], index: &Index) -> Vec<Pairing> {
    let normalized = collators[0].normalized_alphabet(&index.alphabet);
    let mut singles: Vec<Pairing> = Vec::new();
    let new = |spelling: Vec<char>, elements: [Vec<Symbol>; 2]| Pairing {
        cost: index.estimate(&spelling),
        spelling,
        elements,
    };
    collators[0].single_elements(&normalized, |c, elements| {
        singles.push(new(
            vec![c],
            [
                elements.iter().map(|element| element.symbol).collect(),
                Vec::new(),
            ],
        ));
    });
    let mut unfinished = singles.iter_mut();
    collators[1].single_elements(&normalized, |_, elements| {
        unfinished.next().into_iter().for_each(|pairing| {
            pairing.elements[1].extend(elements.iter().map(|element| element.symbol))
        });
    });
    let mut contractions: FxHashMap<&[char], [Vec<Symbol>; 2]> = FxHashMap::default();
    for (side, collator) in collators.into_iter().enumerate() {
        for (spelling, symbol) in collator.contractions(&normalized) {
            contractions.entry(spelling).or_default()[side] = vec![*symbol];
        }
    }
    singles.extend(
        contractions
            .into_iter()
            .map(|(spelling, elements)| new(spelling.to_vec(), elements)),
    );
    singles
}

/// For each pairing, whether it is among those to re-key so that all others keep their order at `level`.
fn changed_at(collators: [&Collator; 2], level: Level, pairings: &[Pairing]) -> Vec<bool> {
    let mut is_changed = vec![false; pairings.len()];
    let mut shifts: Vec<Shift> = Vec::new();
    let (mut before, mut after) = (Vec::new(), Vec::new());
    for (
        number,
        Pairing {
            elements: [old, new],
            ..
        },
    ) in pairings.iter().enumerate()
    {
        before.clear();
        after.clear();
        let is_same_shape = old.len() == new.len()
            && old.iter().zip(new).all(|(&old, &new)| {
                collators[0].contribution(old, level, &mut before)
                    == collators[1].contribution(new, level, &mut after)
                    && before.len() == after.len()
            });
        if is_same_shape {
            shifts.extend(
                before
                    .iter()
                    .zip(&after)
                    .map(|(&before, &after)| ([before, after], number)),
            );
        } else {
            is_changed[number] = true;
        }
    }
    // Falling new weights within one old weight keep a chain from taking two of them.
    shifts.sort_unstable_by_key(|&([before, after], _)| (before, std::cmp::Reverse(after)));
    let groups: Vec<&[Shift]> = shifts.chunk_by(|a, b| a.0 == b.0).collect();
    if !groups.is_sorted_by(|a, b| a[0].0[1] < b[0].0[1]) {
        let cost = |group: &[Shift]| {
            group
                .iter()
                .map(|&(_, number)| pairings[number].cost + 1)
                .sum()
        };
        let stays = costliest_rising(groups.iter().map(|group| (group[0].0[1], cost(group))));
        for (group, _) in groups.iter().zip(stays).filter(|(_, stays)| !stays) {
            group
                .iter()
                .for_each(|&(_, number)| is_changed[number] = true);
        }
    }
    is_changed
}
