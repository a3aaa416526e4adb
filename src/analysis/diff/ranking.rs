//! A sorted list, and where each entry stands in it.

use crate::collate::{Collator, Entries, EntryId, Gap, Sorted, Ties};

#[derive(Clone, Debug)]
pub struct Ranking {
    pub order: Vec<Sorted>,
    /// By entry.
    positions: Vec<Position>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Position {
    pub row: u32,
    /// The first row of the entries that it ties with.
    pub rank: u32,
    /// The first row of those that it ties with at level 1.
    pub letter: u32,
}

impl Ranking {
    pub fn of(collator: &Collator, entries: &Entries) -> Self {
        let order = collator.sort(entries, Ties::CodePoint);
        let mut positions = vec![Position::default(); order.len()];
        let mut position = Position::default();
        for (sorted, row) in order.iter().zip(0..) {
            position = match sorted.gap() {
                Gap::FirstLevel => Position {
                    row,
                    rank: row,
                    letter: row,
                },
                Gap::Later => Position {
                    row,
                    rank: row,
                    ..position
                },
                Gap::None => Position { row, ..position },
            };
            positions[sorted.entry().0 as usize] = position;
        }
        Self { order, positions }
    }

    pub fn position(&self, entry: EntryId) -> Position {
        self.positions[entry.0 as usize]
    }

    pub fn entries(&self) -> impl DoubleEndedIterator<Item = EntryId> {
        self.order.iter().map(|sorted| sorted.entry())
    }
}
