//! Words, and the prepared texts by which they are ordered.

use std::cmp::Ordering;
use std::sync::Arc;

use super::parallel::{in_order, threads_for};
use super::prepare::Preparation;
use super::progress::{Observer, Progress, Stage, unobserved};
use super::{Collator, Decider, Scratch, Strings, Verdict};

/// Rotations multiply the text. Past this, which nears the most that [`Strings`] holds, a word
/// stands for itself.
const FULL: usize = 2 << 30;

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
    fn new<Stop>(
        words: &Strings,
        preparation: &Preparation,
        observe: Observer<'_, Stop>,
    ) -> Result<Self, Stop> {
        const JOB: usize = 1024;
        let empty = || Self {
            preparation: preparation.clone(),
            ..Self::default()
        };
        let prepare = |start: usize, (): &mut ()| {
            let mut part = empty();
            let indices = start..words.len().min(start + JOB);
            indices
                .clone()
                .for_each(|index| part.push(words.get(index), WordId(index as u32)));
            (indices, part)
        };
        let starts = (0..words.len()).step_by(JOB);
        in_order(threads_for(words.len()), starts, prepare, |parts| {
            let mut all = empty();
            for (indices, part) in parts {
                observe(Progress::new(Stage::Preparing, indices.start, words.len()))?;
                if all.bytes() + part.bytes() > FULL {
                    indices.for_each(|index| all.push(words.get(index), WordId(index as u32)));
                } else {
                    all.texts.extend(part.texts.iter());
                    all.ties.extend(part.ties.iter());
                    all.words.extend(part.words);
                }
            }
            Ok(all)
        })
    }

    fn bytes(&self) -> usize {
        self.texts.text().len().max(self.ties.text().len())
    }

    fn push(&mut self, word: &str, id: WordId) {
        let all = if self.bytes() > FULL {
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
        let Ok(entries) = Self::observed(words.into(), preparation, &mut unobserved);
        entries
    }

    /// As [`Self::new`], unless `observe` stops it.
    pub fn observed<Stop>(
        words: Arc<Strings>,
        preparation: &Preparation,
        observe: Observer<'_, Stop>,
    ) -> Result<Self, Stop> {
        let prepared = (!preparation.is_empty())
            .then(|| PreparedEntries::new(&words, preparation, observe))
            .transpose()?;
        Ok(Self { words, prepared })
    }

    /// A copy of some entries, numbered anew, with their texts close together in memory.
    /// Prepared entries are not copied, since the rotations of a word share it.
    pub(super) fn copy_of(&self, ids: impl ExactSizeIterator<Item = EntryId>) -> Option<Self> {
        self.prepared.is_none().then(|| Self {
            words: Arc::new(self.words.copy_of(ids.map(|entry| entry.0 as usize))),
            prepared: None,
        })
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

    /// Brings texts into the processor's cache.
    #[inline]
    pub fn fetch(&self, entries: impl Iterator<Item = EntryId>) {
        self.texts().fetch(entries.map(|entry| entry.0 as usize));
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
