//! Words, and the prepared texts by which they are ordered.

use std::cmp::Ordering;
use std::sync::Arc;

use super::prepare::Preparation;
use super::{Collator, Decider, Scratch, Strings, Verdict};

/// One thing to be sorted: a word, or under `rotate` one rotation of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EntryId(pub u32);

/// The index of a word in its list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct WordId(pub u32);

impl WordId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Entries are numbered in the order of their words. Without `rotate`, they have the words' numbers.
#[derive(Clone, Debug)]
pub struct Entries {
    words: Arc<Strings>,
    prepared: Option<PreparedEntries>,
}

#[derive(Clone, Debug, Default)]
struct PreparedEntries {
    preparation: Preparation,
    texts: Strings,
    ties: Strings,
    words: Vec<WordId>,
}

impl PreparedEntries {
    fn push(&mut self, word: &str, id: WordId) {
        // Rotations multiply the text. Near the most that `Strings` holds, a word stands for itself.
        let is_full = self.texts.text().len().max(self.ties.text().len()) > 2 << 30;
        let all = if is_full {
            vec![Preparation::default().prepare(word)]
        } else {
            self.preparation.expand(word)
        };
        for prepared in all {
            self.texts.push(&prepared.text);
            self.ties.push(&prepared.tie);
            self.words.push(id);
        }
    }
}

impl Entries {
    pub fn new(words: impl Into<Arc<Strings>>, preparation: &Preparation) -> Self {
        let words: Arc<Strings> = words.into();
        let prepared = (!preparation.is_empty()).then(|| {
            let mut prepared = PreparedEntries {
                preparation: preparation.clone(),
                ..PreparedEntries::default()
            };
            words
                .iter()
                .zip(0..)
                .for_each(|(word, id)| prepared.push(word, WordId(id)));
            prepared
        });
        Self { words, prepared }
    }

    pub fn push(&mut self, word: &str) -> WordId {
        let id = WordId(self.words.len() as u32);
        Arc::make_mut(&mut self.words).push(word);
        if let Some(prepared) = &mut self.prepared {
            prepared.push(word, id);
        }
        id
    }

    #[allow(clippy::len_without_is_empty, reason = "nothing asks")]
    pub fn len(&self) -> usize {
        self.texts().len()
    }

    pub fn ids(&self) -> impl ExactSizeIterator<Item = EntryId> + use<> {
        (0..self.len() as u32).map(EntryId)
    }

    /// The entries of one word.
    pub fn of_word(&self, word: WordId) -> impl ExactSizeIterator<Item = EntryId> + use<> {
        let first_from = |word: u32| {
            self.prepared.as_ref().map_or(word, |prepared| {
                prepared.words.partition_point(|id| id.0 < word) as u32
            })
        };
        (first_from(word.0)..first_from(word.0 + 1)).map(EntryId)
    }

    pub fn words(&self) -> &Arc<Strings> {
        &self.words
    }

    #[inline]
    pub fn word_id(&self, entry: EntryId) -> WordId {
        self.prepared
            .as_ref()
            .map_or(WordId(entry.0), |prepared| prepared.words[entry.0 as usize])
    }

    #[inline]
    pub fn word(&self, entry: EntryId) -> &str {
        self.words.get(self.word_id(entry).index())
    }

    /// The prepared text.
    #[inline]
    pub fn text(&self, entry: EntryId) -> &str {
        self.texts().get(entry.0 as usize)
    }

    /// Brings texts into the processor's cache. No read waits for another, so they overlap.
    #[inline]
    pub fn fetch(&self, entries: impl Iterator<Item = EntryId>) {
        let texts = self.texts();
        let first_byte =
            |entry: EntryId| texts.bytes(entry.0 as usize).first().copied().unwrap_or(0);
        std::hint::black_box(entries.fold(0, |all, entry| all ^ first_byte(entry)));
    }

    #[inline]
    pub(super) fn texts(&self) -> &Strings {
        self.prepared
            .as_ref()
            .map_or(&self.words, |prepared| &prepared.texts)
    }

    /// What orders entries whose prepared texts tie, if there is a preparation.
    pub(super) fn tie(&self, entry: EntryId) -> Option<&str> {
        self.prepared
            .as_ref()
            .map(|prepared| prepared.ties.get(entry.0 as usize))
    }
}

impl Collator {
    /// As [`Collator::verdict`], for words that are prepared already.
    #[inline]
    pub fn verdict_on_entries(
        &self,
        entries: &Entries,
        [a, b]: [EntryId; 2],
        scratch: &mut Scratch,
    ) -> Verdict {
        let verdict = self.verdict_on_texts(entries.text(a), entries.text(b), scratch);
        match (verdict.order, entries.tie(a).zip(entries.tie(b))) {
            (Ordering::Equal, Some(ties)) => {
                self.break_tie(ties.into(), [entries.word(a), entries.word(b)], scratch)
            }
            _ => verdict,
        }
    }

    /// Keeps words apart that only preparation made alike (D2.9 of the 1998 draft).
    pub(super) fn break_tie(
        &self,
        ties: [&str; 2],
        words: [&str; 2],
        scratch: &mut Scratch,
    ) -> Verdict {
        let order = ties[0]
            .cmp(ties[1])
            .then_with(|| self.verdict_on_texts(words[0], words[1], scratch).order);
        Verdict {
            order,
            decided_by: order.is_ne().then_some(Decider::TieBreak),
        }
    }
}
