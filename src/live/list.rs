//! The list itself, and the changes that can be made to it.

use std::sync::Arc;
use std::time::Instant;

use super::changes::{self, Changes};
use super::index::{EntrySet, Index};
use super::merge::{Merger, without};
use super::snapshot::{Before, Snapshot, Work};
use crate::collate::progress::{Observer, Progress, Stage, unobserved};
use crate::collate::{Collator, Entries, EntryId, Sorted, Strings, Ties, WordId};

/// Once more than one entry in this many must move, sorting all of them is quicker.
const SHARE_WORTH_MERGING: usize = 4;
/// Indexing tells its progress after this many entries.
const INDEXING_STRIDE: usize = 1 << 14;

/// A word's number stays the same for as long as the list lives.
#[derive(Debug)]
pub struct List {
    current: Arc<Snapshot>,
    index: Index,
    removed_words: Vec<WordId>,
}

impl List {
    /// Sorts `words`, unless `observe` stops it.
    pub fn new<Stop>(
        collator: Collator,
        words: impl Into<Arc<Strings>>,
        observe: Observer<'_, Stop>,
    ) -> Result<Self, Stop> {
        let started = Instant::now();
        let entries = Entries::observed(words.into(), &collator.options().preparation, observe)?;
        let ids: Vec<EntryId> = entries.ids().collect();
        let mut index = Index::default();
        for (batch, done) in ids
            .chunks(INDEXING_STRIDE)
            .zip((0..).step_by(INDEXING_STRIDE))
        {
            observe(Progress::new(Stage::Indexing, done, ids.len()))?;
            batch
                .iter()
                .for_each(|&entry| index.add(entry, entries.text(entry)));
        }
        let order = collator.sort_some(&entries, &ids, &index.alphabet, observe)?;
        let work = Work {
            rekeyed: order.len(),
            elapsed: started.elapsed(),
        };
        Ok(Self {
            current: Snapshot::new(collator, entries.into(), order.into(), work).into(),
            index,
            removed_words: Vec::new(),
        })
    }

    pub fn snapshot(&self) -> Arc<Snapshot> {
        self.current.clone()
    }

    /// Puts the list in the order of `collator`, at a cost that follows from what differs.
    /// If `observe` stops it, the list stays as it was.
    pub fn set_collator<Stop>(
        &mut self,
        collator: Collator,
        observe: Observer<'_, Stop>,
    ) -> Result<Arc<Snapshot>, Stop> {
        let started = Instant::now();
        let mut next =
            if self.current.collator.options().preparation != collator.options().preparation {
                self.prepare_anew(collator, observe)?
            } else {
                match changes::between([&self.current.collator, &collator], &self.index) {
                    Some(Changes {
                        first_level,
                        later_levels,
                        all_later_levels: false,
                    }) if first_level.is_empty() && later_levels.is_empty() => Snapshot::new(
                        collator,
                        self.current.entries.clone(),
                        self.current.order.clone(),
                        Work::default(),
                    ),
                    changes => self.reorder(collator, changes, observe)?,
                }
            };
        next.work.elapsed = started.elapsed();
        self.current = Arc::new(next);
        Ok(self.snapshot())
    }

    fn prepare_anew<Stop>(
        &mut self,
        collator: Collator,
        observe: Observer<'_, Stop>,
    ) -> Result<Snapshot, Stop> {
        let old = &self.current;
        let fresh = Self::new(collator.clone(), old.entries.words().clone(), observe)?;
        let Snapshot {
            entries,
            order,
            work,
            ..
        } = &*fresh.current;
        let mut next = Snapshot::new(
            collator,
            entries.clone(),
            without(order, &self.removed(entries)).into(),
            *work,
        );
        // Under `rotate` the entries are others than before, and none can be said to have moved.
        let are_same = [&old.entries, entries]
            .iter()
            .all(|entries| entries.len() == entries.words().len());
        next.before = are_same.then(|| Before {
            order: old.order.clone(),
            touched: None,
        });
        self.index = fresh.index;
        Ok(next)
    }

    /// The snapshot of a new order of the same entries. `touched` is those that could have moved, if not all.
    fn reordered(
        &self,
        collator: Collator,
        order: Vec<Sorted>,
        rekeyed: usize,
        touched: Option<EntrySet>,
    ) -> Snapshot {
        let work = Work {
            rekeyed,
            ..Work::default()
        };
        Snapshot {
            before: Some(Before {
                order: self.current.order.clone(),
                touched,
            }),
            ..Snapshot::new(collator, self.current.entries.clone(), order.into(), work)
        }
    }

    fn reorder<Stop>(
        &self,
        collator: Collator,
        changes: Option<Changes>,
        observe: Observer<'_, Stop>,
    ) -> Result<Snapshot, Stop> {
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
            let ids: Vec<EntryId> = entries
                .ids()
                .filter(|&entry| !removed.contains(entry))
                .collect();
            let all = collator.sort_some(entries, &ids, &self.index.alphabet, observe)?;
            return Ok(self.reordered(collator, all, ids.len(), None));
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
        self.put_back(&collator, entries, &ids, &mut order, observe)?;
        Ok(self.reordered(collator, order, rekeyed, touched))
    }

    fn put_back<Stop>(
        &self,
        collator: &Collator,
        entries: &Entries,
        ids: &[EntryId],
        order: &mut Vec<Sorted>,
        observe: Observer<'_, Stop>,
    ) -> Result<(), Stop> {
        if !ids.is_empty() {
            let sorted = collator.sort_some(entries, ids, &self.index.alphabet, observe)?;
            Merger { collator, entries }.insert(order, &sorted);
        }
        Ok(())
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
        let Ok(()) = self.put_back(collator, &entries, &ids, &mut order, &mut unobserved);
        let work = Work {
            rekeyed: ids.len(),
            elapsed: started.elapsed(),
        };
        self.current = Arc::new(Snapshot::new(collator.clone(), entries, order.into(), work));
        words
    }
}
