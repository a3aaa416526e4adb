//! The list as it stands after one change.

use std::sync::{Arc, OnceLock};
use std::time::Duration;

use rustc_hash::FxHashMap;

use super::index::EntrySet;
use crate::analysis::subsequence::longest_rising;
use crate::collate::{Collator, Entries, EntryId, Sorted, WordId};

/// What a change cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Work {
    /// Entries whose subkeys were formed anew.
    pub rekeyed: usize,
    pub elapsed: Duration,
}

/// Immutable, so one thread can draw it while another makes the next.
#[derive(Debug)]
pub struct Snapshot {
    pub(super) collator: Collator,
    pub(super) entries: Arc<Entries>,
    pub(super) order: Arc<Vec<Sorted>>,
    pub(super) work: Work,
    /// The order before a change of collator that could move something.
    pub(super) before: Option<Before>,
    pub(super) moves: OnceLock<FxHashMap<EntryId, i32>>,
}

#[derive(Debug)]
pub(super) struct Before {
    pub order: Arc<Vec<Sorted>>,
    /// Where it is known, the entries that the change touched. All others kept their order.
    pub touched: Option<EntrySet>,
}

impl Snapshot {
    /// A snapshot in which nothing has moved.
    pub(super) fn new(
        collator: Collator,
        entries: Arc<Entries>,
        order: Arc<Vec<Sorted>>,
        work: Work,
    ) -> Self {
        Self {
            collator,
            entries,
            order,
            work,
            before: None,
            moves: OnceLock::new(),
        }
    }

    pub fn collator(&self) -> &Collator {
        &self.collator
    }

    /// All words and texts by their numbers, those that were removed included.
    pub fn entries(&self) -> &Arc<Entries> {
        &self.entries
    }

    /// The list in order. Equal words go by code point.
    pub fn order(&self) -> &[Sorted] {
        &self.order
    }

    pub fn work(&self) -> Work {
        self.work
    }

    /// The first row that shows a word. It searches the whole list.
    pub fn position(&self, word: WordId) -> Option<usize> {
        self.order
            .iter()
            .position(|item| self.entries.word_id(item.entry()) == word)
    }

    /// The fewest entries whose moving explains the change, each with the rows that it went down
    /// (or up, if negative). The first call takes time in proportion to the list.
    pub fn moves(&self) -> &FxHashMap<EntryId, i32> {
        self.moves.get_or_init(|| {
            self.before
                .as_ref()
                .map(|before| self.find_moves(before))
                .unwrap_or_default()
        })
    }

    fn find_moves(&self, before: &Before) -> FxHashMap<EntryId, i32> {
        let is_same = |(old, new): &(&Sorted, &Sorted)| old.entry() == new.entry();
        let start = before
            .order
            .iter()
            .zip(&*self.order)
            .take_while(is_same)
            .count();
        let (old, new) = (&before.order[start..], &self.order[start..]);
        let end = old.len() - old.iter().zip(new).rev().take_while(is_same).count();
        let mut old_rows = vec![0; self.entries.len()];
        old[..end]
            .iter()
            .zip(0..)
            .for_each(|(item, row)| old_rows[item.entry().0 as usize] = row);
        let rows: Vec<(u32, bool)> = (new[..end].iter().map(|item| item.entry()))
            .map(|entry| {
                (
                    old_rows[entry.0 as usize],
                    before
                        .touched
                        .as_ref()
                        .is_none_or(|touched| touched.contains(entry)),
                )
            })
            .collect();

        // Untouched entries stay. Between two of them, as many others stay as can.
        let mut moves = FxHashMap::default();
        let (mut row, mut floor) = (0, 0);
        for stretch in rows.split_inclusive(|&(_, is_touched)| !is_touched) {
            let (touched, ceiling) = match stretch {
                [touched @ .., (untouched, false)] => (touched, *untouched),
                _ => (stretch, u32::MAX),
            };
            let stays = longest_rising(touched.iter().map(|&(old_row, _)| {
                Some(old_row).filter(|old_row| (floor..ceiling).contains(old_row))
            }));
            for (offset, _) in stays.into_iter().enumerate().filter(|(_, stays)| !stays) {
                moves.insert(
                    new[row + offset].entry(),
                    (row + offset) as i32 - touched[offset].0 as i32,
                );
            }
            (row, floor) = (row + stretch.len(), ceiling);
        }
        moves
    }
}
