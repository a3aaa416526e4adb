//! What the sorter gives the screen: the rows in order, and how they stand to the file's own order.

use std::sync::Arc;

use super::session::Evaluated;
use super::sorter::Request;
use super::words::Shared;
use crate::collate::progress::{Observer, Progress, Stage};
use crate::collate::{EntryId, Gap, Matcher, WordId};
use crate::live::{Snapshot, Work};
use crate::syntax::Level;

/// A filter tells its progress after this many words.
const FILTER_STRIDE: usize = 1 << 14;

/// A sorted list, or the part of it that passes the filter.
pub struct Rows {
    pub snapshot: Arc<Snapshot>,
    passing: Option<Vec<EntryId>>,
    /// The first row whose whole word is what the filter asks for.
    pub exact: Option<usize>,
}

impl Rows {
    pub fn count(&self) -> usize {
        self.passing
            .as_ref()
            .map_or(self.snapshot.order().len(), Vec::len)
    }

    pub fn entry(&self, row: usize) -> Option<EntryId> {
        match &self.passing {
            Some(passing) => passing.get(row).copied(),
            None => self.snapshot.order().get(row).map(|sorted| sorted.entry()),
        }
    }

    pub fn word(&self, row: usize) -> Option<WordId> {
        self.entry(row)
            .map(|entry| self.snapshot.entries().word_id(entry))
    }

    /// The row of a word, which is looked for at `likely` first.
    pub fn find(&self, word: WordId, likely: usize) -> Option<usize> {
        match self.passing {
            _ if self.word(likely) == Some(word) => Some(likely),
            None => self.snapshot.position(word),
            Some(_) => (0..self.count()).find(|&row| self.word(row) == Some(word)),
        }
    }

    pub(super) fn new<Stop>(
        snapshot: Arc<Snapshot>,
        filter: Option<&(String, Level)>,
        observe: Observer<'_, Stop>,
    ) -> Result<Self, Stop> {
        let Some((query, level)) = filter else {
            return Ok(Self {
                snapshot,
                passing: None,
                exact: None,
            });
        };
        let mut matcher = Matcher::new(snapshot.collator(), query, *level);
        let mut passing = Vec::new();
        let order = snapshot.order();
        for (stretch, done) in order
            .chunks(FILTER_STRIDE)
            .zip((0..).step_by(FILTER_STRIDE))
        {
            observe(Progress::new(Stage::Filtering, done, order.len()))?;
            let entries = stretch.iter().map(|sorted| sorted.entry());
            passing.extend(entries.filter(|&entry| matcher.is_in(snapshot.entries().word(entry))));
        }
        let is_exact = |&entry: &EntryId| {
            let word = snapshot.entries().word(entry);
            // Counting characters spares a comparison for most words.
            word.chars().count() <= 2 * query.chars().count()
                && snapshot
                    .collator()
                    .verdict(word, query)
                    .level()
                    .is_none_or(|differs| differs > *level)
        };
        let exact = passing.iter().position(is_exact);
        Ok(Self {
            snapshot,
            passing: Some(passing),
            exact,
        })
    }
}

/// How the order stands to the file's own.
pub struct Expectation {
    pub pairs: usize,
    pub failed: usize,
    /// By word: the word above it in the file, if that sorts after it.
    belongs_after: Vec<Option<WordId>>,
}

impl Expectation {
    pub(super) fn new(snapshot: &Snapshot, sequence: &[WordId]) -> Self {
        let entries = snapshot.entries();
        let mut ranks = vec![0_u32; entries.len()];
        let mut rank = 0;
        for sorted in snapshot.order() {
            rank += u32::from(sorted.gap() != Gap::None);
            ranks[sorted.entry().0 as usize] = rank;
        }
        let rank = |word: WordId| {
            entries
                .of_word(word)
                .next()
                .map(|entry| ranks[entry.0 as usize])
        };
        let mut belongs_after = vec![None; entries.words().len()];
        for pair in sequence
            .windows(2)
            .filter(|pair| rank(pair[0]) > rank(pair[1]))
        {
            belongs_after[pair[1].index()] = Some(pair[0]);
        }
        Self {
            pairs: sequence.len().saturating_sub(1),
            failed: belongs_after.iter().flatten().count(),
            belongs_after,
        }
    }

    pub fn belongs_after(&self, word: WordId) -> Option<WordId> {
        *self.belongs_after.get(word.index())?
    }
}

/// The answer to a request.
pub struct Listing {
    pub request: Request,
    pub evaluated: Shared<Evaluated>,
    pub rows: Rows,
    pub work: Work,
    /// The snapshot whose moves are marked: the last that moved anything, or that against `beside`.
    pub moved: Option<Arc<Snapshot>>,
    pub expectation: Option<Expectation>,
    pub beside: Option<Rows>,
}

impl Listing {
    pub fn moved_by(&self, entry: EntryId) -> Option<i32> {
        self.moved.as_ref()?.moves().get(&entry).copied()
    }
}
