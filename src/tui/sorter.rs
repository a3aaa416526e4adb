//! Keeps the list in step with the screen. A request says all that is wanted, and the sorter does
//! only what differs from the last one that it served, so any number of them can be dropped.

use std::sync::Arc;

use super::app::Message;
use super::session::Evaluated;
use super::words::{Shared, Words};
use crate::collate::{Collator, EntryId, Gap, Matcher, Options, WordId};
use crate::live::{List, Snapshot, Work};
use crate::syntax::{Level, Source};

/// A filter looks for a newer request after this many words.
const FILTER_STRIDE: usize = 1 << 14;

#[derive(Clone, PartialEq)]
pub struct Request {
    /// The table and deltas as they were opened.
    pub opened: Shared<Evaluated>,
    pub delta_name: String,
    pub delta: Shared<String>,
    pub options: Options,
    pub words: Words,
    pub filter: Option<(String, Level)>,
    pub expect: bool,
    pub beside: Option<Other>,
}

/// An order that is to be shown too.
#[derive(Clone, PartialEq)]
pub enum Other {
    WithoutDelta,
    WithText(Shared<String>),
}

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

    fn new(
        snapshot: Arc<Snapshot>,
        filter: Option<&(String, Level)>,
        is_stale: &mut dyn FnMut() -> bool,
    ) -> Option<Self> {
        let Some((query, level)) = filter else {
            return Some(Self {
                snapshot,
                passing: None,
                exact: None,
            });
        };
        let mut matcher = Matcher::new(snapshot.collator(), query, *level);
        let mut passing = Vec::new();
        for stretch in snapshot.order().chunks(FILTER_STRIDE) {
            if is_stale() {
                return None;
            }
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
        Some(Self {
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
    fn new(snapshot: &Snapshot, sequence: &[WordId]) -> Self {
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

/// A live list, and the words that it has caught up with.
struct Tracked {
    list: List,
    words: Words,
}

impl Tracked {
    /// Returns the work that the words took, if they changed.
    fn catch_up<'a>(
        slot: &'a mut Option<Self>,
        words: &Words,
        collator: &Collator,
    ) -> (&'a mut List, Option<Work>) {
        slot.take_if(|tracked| tracked.words.read != words.read);
        let mut changed = slot.is_none();
        let tracked = slot.get_or_insert_with(|| Self {
            list: List::new(collator.clone(), words.read.words().clone()),
            words: Words {
                added: Shared::default(),
                removed: Shared::default(),
                ..words.clone()
            },
        });
        let added: Vec<&str> = words.added[tracked.words.added.len()..]
            .iter()
            .map(|word| &*word.text)
            .collect();
        let removed = &words.removed[tracked.words.removed.len()..];
        // A word may have come and gone since the last request, and must be added to be removed.
        let known = tracked.words.read.words().len() + tracked.words.added.len();
        let (old, new): (Vec<WordId>, Vec<WordId>) =
            removed.iter().partition(|word| word.index() < known);
        for (remove, add) in [(old, added), (new, Vec::new())] {
            if !remove.is_empty() || !add.is_empty() {
                tracked.list.edit_words(&remove, &add);
                changed = true;
            }
        }
        tracked.words = words.clone();
        let work = changed.then(|| tracked.list.snapshot().work());
        (&mut tracked.list, work)
    }
}

#[derive(Default)]
pub struct Sorter {
    served: Option<(Request, Shared<Evaluated>)>,
    main: Option<Tracked>,
    beside: Option<Tracked>,
    /// Whether `main` has yet to be given the order of `served`.
    is_behind: bool,
    work: Work,
    moved: Option<Arc<Snapshot>>,
}

impl Sorter {
    /// Sends each result as soon as it has it, and gives up between steps once `is_stale`.
    pub fn serve(
        &mut self,
        request: Request,
        is_stale: &mut dyn FnMut() -> bool,
        send: &mut dyn FnMut(Message),
    ) {
        let (evaluated, collator) = self.evaluate(&request);
        send(Message::Evaluated(
            evaluated.clone(),
            Box::new(collator.clone()),
        ));
        let snapshot = self.sort(&request.words, &collator);
        if let Some(listing) = self.list(request, evaluated, snapshot, is_stale) {
            send(Message::Listed(Box::new(listing)));
        }
    }

    fn evaluate(&mut self, request: &Request) -> (Shared<Evaluated>, Collator) {
        let last = self
            .served
            .take()
            .filter(|(last, _)| last.opened == request.opened);
        self.is_behind |= last
            .as_ref()
            .is_none_or(|(last, _)| last.options != request.options);
        let mut evaluated = last.map_or_else(|| request.opened.clone(), |(_, evaluated)| evaluated);
        if evaluated.source().text() != *request.delta
            || evaluated.source().name() != request.delta_name
        {
            evaluated = Shared::new(
                evaluated.with(Source::new(&request.delta_name, request.delta.as_str())),
            );
            self.is_behind = true;
        }
        self.served = Some((request.clone(), evaluated.clone()));
        let collator = Collator::new(evaluated.table.clone(), request.options.clone());
        (evaluated, collator)
    }

    fn sort(&mut self, words: &Words, collator: &Collator) -> Arc<Snapshot> {
        let is_new = self
            .main
            .as_ref()
            .is_none_or(|tracked| tracked.words.read != words.read);
        let (list, word_work) = Tracked::catch_up(&mut self.main, words, collator);
        if let Some(work) = word_work {
            (self.work, self.moved) = (work, None);
        }
        if std::mem::take(&mut self.is_behind) && !is_new {
            let rotated = list
                .snapshot()
                .collator()
                .options()
                .preparation
                .duplicates();
            let snapshot = list.set_collator(collator.clone());
            self.work = snapshot.work();
            if !snapshot.moves().is_empty()
                || rotated != collator.options().preparation.duplicates()
            {
                self.moved = Some(snapshot);
            }
        }
        list.snapshot()
    }

    fn list(
        &mut self,
        request: Request,
        evaluated: Shared<Evaluated>,
        snapshot: Arc<Snapshot>,
        is_stale: &mut dyn FnMut() -> bool,
    ) -> Option<Listing> {
        let (mut moved, mut beside) = (self.moved.clone(), None);
        if let Some(other) = &request.beside {
            let table = match other {
                Other::WithoutDelta => evaluated.beneath.table.clone(),
                Other::WithText(text) => {
                    evaluated
                        .with(Source::new(&request.delta_name, text.as_str()))
                        .table
                }
            };
            let other = Collator::new(table, request.options.clone());
            let (list, _) = Tracked::catch_up(&mut self.beside, &request.words, &other);
            beside = Some(Rows::new(
                list.set_collator(other),
                request.filter.as_ref(),
                is_stale,
            )?);
            // Moves are found at first use, which must not be left to the screen's thread.
            moved = Some(list.set_collator(snapshot.collator().clone()))
                .filter(|now| !now.moves().is_empty());
        } else {
            self.beside = None;
        }
        let expectation = request
            .expect
            .then(|| Expectation::new(&snapshot, &request.words.sequence));
        let rows = Rows::new(snapshot, request.filter.as_ref(), is_stale)?;
        Some(Listing {
            request,
            evaluated,
            rows,
            work: self.work,
            moved,
            expectation,
            beside,
        })
    }
}
