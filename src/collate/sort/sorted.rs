//! A sorted list: its entries, and how each stands to the one before.

use std::cmp::Ordering;

use crate::collate::{Entries, EntryId};

/// How entries that compare equal are ordered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ties {
    CodePoint,
    Input,
}

impl Ties {
    pub fn order(self, entries: &Entries, [a, b]: [EntryId; 2]) -> Ordering {
        match self {
            Self::CodePoint => entries.word(a).cmp(entries.word(b)).then(a.cmp(&b)),
            Self::Input => a.cmp(&b),
        }
    }
}

/// How an entry stands to the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    /// They differ at level 1, or there is none before it.
    FirstLevel,
    Later,
    /// They compare equal.
    None,
}

/// An entry in a sorted list, and its [`Gap`]. There are fewer than 2³⁰ entries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sorted(u32);

impl Sorted {
    pub fn new(entry: EntryId, gap: Gap) -> Self {
        Self(entry.0 | (gap as u32) << 30)
    }

    #[inline]
    pub fn entry(self) -> EntryId {
        EntryId(self.0 & ((1 << 30) - 1))
    }

    #[inline]
    pub fn gap(self) -> Gap {
        match self.0 >> 30 {
            0 => Gap::FirstLevel,
            1 => Gap::Later,
            _ => Gap::None,
        }
    }
}
