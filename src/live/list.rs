//! The list itself, and the changes that can be made to it.

use std::sync::{Arc, OnceLock};
use std::time::Instant;

use super::changes::{self, Changes};
use super::index::{EntrySet, Index};
use super::merge::{Merger, without};
use super::snapshot::{Before, Snapshot, Work};
use crate::collate::{Collator, Entries, EntryId, Sorted, Strings, Ties, WordId};

/// Once more than one entry in this many must move, sorting all of them is quicker.
const SHARE_WORTH_MERGING: usize = 4;

/// A word's number stays the same for as long as the list lives.
#[derive(Debug)]
pub struct List {
    current: Arc<Snapshot>,
    index: Index,
    removed_words: Vec<WordId>,
}

impl List {
    pub fn new(collator: Collator, words: impl Into<Arc<Strings>>) -> Self {
        let started = Instant::now();
        let entries = Entries::new(words, &collator.options().preparation);
        let mut index = Index::default();
        entries
            .ids()
            .for_each(|entry| index.add(entry, entries.text(entry)));
        let order = collator.sort(&entries, Ties::CodePoint);
        let work = Work {
            rekeyed: order.len(),
            elapsed: started.elapsed(),
        };
        let current = Snapshot {
            collator,
            entries: entries.into(),
            order: order.into(),
            work,
            before: None,
            moves: OnceLock::new(),
        };
        Self {
            current: current.into(),
            index,
            removed_words: Vec::new(),
        }
    }

    pub fn snapshot(&self) -> Arc<Snapshot> {
        self.current.clone()
    }

    /// Puts the list in the order of `collator`, at a cost that follows from what differs.
    pub fn set_collator(&mut self, collator: Collator) -> Arc<Snapshot> {
        let started = Instant::now();
        let old = self.snapshot();
        let (entries, order, rekeyed, before) =
            if old.collator.options().preparation != collator.options().preparation {
                let fresh = Self::new(collator.clone(), old.entries.words().clone());
                self.index = fresh.index;
                let Snapshot { entries, order, .. } = &*fresh.current;
                // Under `rotate` the entries are others than before, and none can be said to have moved.
                let are_same = [&old.entries, entries]
                    .iter()
                    .all(|entries| entries.len() == entries.words().len());
                let before = are_same.then(|| Before {
                    order: old.order.clone(),
                    touched: None,
                });
                (
                    entries.clone(),
                    without(order, &self.removed(entries)).into(),
                    order.len(),
                    before,
                )
            } else {
                match changes::between([&old.collator, &collator], &self.index) {
                    Some(Changes {
                        first_level,
                        later_levels,
                        all_later_levels: false,
                    }) if first_level.is_empty() && later_levels.is_empty() => {
                        (old.entries.clone(), old.order.clone(), 0, None)
                    }
                    changes => {
                        let (order, rekeyed, touched) = self.reorder(&collator, changes);
                        (
                            old.entries.clone(),
                            order.into(),
                            rekeyed,
                            Some(Before {
                                order: old.order.clone(),
                                touched,
                            }),
                        )
                    }
                }
            };
        let work = Work {
            rekeyed,
            elapsed: started.elapsed(),
        };
        self.current = Arc::new(Snapshot {
            collator,
            entries,
            order,
            work,
            before,
            moves: OnceLock::new(),
        });
        self.snapshot()
    }

    /// The new order, how many entries it re-keyed, and which it could have moved if not all.
    fn reorder(
        &self,
        collator: &Collator,
        changes: Option<Changes>,
    ) -> (Vec<Sorted>, usize, Option<EntrySet>) {
        let Snapshot { entries, order, .. } = &*self.current;
        let removed = self.removed(entries);
        let holders = |spellings: &[Vec<char>], mut found: EntrySet| {
            spellings
                .iter()
                .for_each(|spelling| self.index.find(spelling, entries, &mut found));
            found.remove_all(&removed);
            found
        };
        let moving = changes
            .as_ref()
            .map(|changes| holders(&changes.first_level, EntrySet::default()));
        // A short list is merged whatever the share, so that the count of its work says what the edit touched.
        let is_worth_merging =
            |moving: &EntrySet| moving.len() <= (order.len() / SHARE_WORTH_MERGING).max(1000);
        let (Some(changes), Some(moving)) = (changes, moving.filter(is_worth_merging)) else {
            let all = collator.sort(entries, Ties::CodePoint);
            return (
                if self.removed_words.is_empty() {
                    all
                } else {
                    without(&all, &removed)
                },
                order.len(),
                None,
            );
        };

        let ids: Vec<EntryId> = moving.iter().collect();
        let mut order = if ids.is_empty() {
            order.to_vec()
        } else {
            without(order, &moving)
        };
        // Finding the holders of a common element takes longer than looking at all ties.
        let is_common = || {
            changes
                .later_levels
                .iter()
                .map(|spelling| self.index.estimate(spelling))
                .sum::<usize>()
                > order.len().max(1000)
        };
        let touched = (!changes.all_later_levels && !is_common())
            .then(|| holders(&changes.later_levels, moving));
        let mut rekeyed = ids.len();
        if touched.is_none() || !changes.later_levels.is_empty() {
            let is_stale = |entry: EntryId| {
                touched
                    .as_ref()
                    .is_none_or(|touched| touched.contains(entry))
            };
            rekeyed += collator.sort_within_groups(entries, &mut order, Ties::CodePoint, is_stale);
        }
        self.put_back(collator, entries, &ids, &mut order);
        (order, rekeyed, touched)
    }

    fn put_back(
        &self,
        collator: &Collator,
        entries: &Entries,
        ids: &[EntryId],
        order: &mut Vec<Sorted>,
    ) {
        if !ids.is_empty() {
            let sorted = collator.sort_some(entries, ids, &self.index.alphabet, Ties::CodePoint);
            Merger { collator, entries }.insert(order, &sorted);
        }
    }

    fn removed(&self, entries: &Entries) -> EntrySet {
        self.removed_words
            .iter()
            .flat_map(|&word| entries.of_word(word))
            .collect()
    }

    /// Removes some words and adds others, and returns the numbers of the new ones.
    /// They follow on from the last number given. To change a word, remove it and add its new form.
    pub fn edit_words(&mut self, remove: &[WordId], add: &[&str]) -> Vec<WordId> {
        let started = Instant::now();
        let Snapshot {
            collator,
            entries,
            order,
            ..
        } = &*self.snapshot();
        let mut entries = entries.clone();
        self.removed_words.extend(
            remove
                .iter()
                .filter(|word| word.index() < entries.words().len()),
        );
        let mut order = without(order, &self.removed(&entries));
        let words: Vec<WordId> = add
            .iter()
            .map(|word| Arc::make_mut(&mut entries).push(word))
            .collect();
        let ids: Vec<EntryId> = words
            .iter()
            .flat_map(|&word| entries.of_word(word))
            .collect();
        ids.iter()
            .for_each(|&entry| self.index.add(entry, entries.text(entry)));
        self.put_back(collator, &entries, &ids, &mut order);
        let work = Work {
            rekeyed: ids.len(),
            elapsed: started.elapsed(),
        };
        self.current = Arc::new(Snapshot {
            collator: collator.clone(),
            entries,
            order: order.into(),
            work,
            before: None,
            moves: OnceLock::new(),
        });
        words
    }
}
