//! The Words pane: the selection in the sorted list, and edits to the words.

use super::history::Step;
use super::{App, Pane, Purpose};
use crate::analysis::labels::Notation;
use crate::collate::WordId;
use crate::files::Reading;
use crate::syntax::{Level, excerpt};
use crate::tui::command::Command;
use crate::tui::listing::Listing;
use crate::tui::session::{File, MODIFIED, OpenedWords};
use crate::tui::sorter::{Other, Request};
use crate::tui::widgets::{Motion, Scroll};
use crate::tui::words::{Word, WordSplice, Words};

/// An order to show beside the present one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Beside {
    WithoutDelta,
    AsSaved,
}

impl Beside {
    pub fn label(self) -> &'static str {
        match self {
            Self::WithoutDelta => "without the delta",
            Self::AsSaved => "as last saved",
        }
    }
}

pub struct WordsPane {
    pub file: File,
    pub list: Words,
    /// Nothing until the first sort has ended.
    pub listing: Option<Listing>,
    pub scroll: Scroll,
    pub filter: String,
    pub match_level: Level,
    pub expect: bool,
    pub notation: Notation,
    /// How many weights of each subkey are scrolled out of view.
    pub shift: usize,
    pub beside: Option<Beside>,
    pub marked: Option<WordId>,
    /// The row from which the selected word is being carried to another place.
    pub carried: Option<usize>,
    pub(super) reading: Reading,
    pub(super) saved: Words,
    /// Each state of the list has a number, so undoing back to the saved one is noticed.
    pub(super) revision: u64,
    pub(super) saved_revision: Option<u64>,
    revisions: u64,
    /// The word that the selection follows. Until the user moves, the list stays at its top.
    followed: Option<WordId>,
}

impl WordsPane {
    pub(super) fn new(opened: OpenedWords) -> Self {
        Self {
            file: opened.file,
            saved: opened.words.clone(),
            list: opened.words,
            listing: None,
            scroll: Scroll::default(),
            filter: String::new(),
            match_level: Level::FIRST,
            expect: opened.expect,
            notation: Notation::Compact,
            shift: 0,
            beside: None,
            marked: None,
            carried: None,
            reading: opened.reading,
            revision: 0,
            saved_revision: Some(0),
            revisions: 0,
            followed: None,
        }
    }

    pub fn is_modified(&self) -> bool {
        self.saved_revision != Some(self.revision)
    }

    pub fn state(&self) -> &'static str {
        if self.is_modified() {
            MODIFIED
        } else {
            self.file.state()
        }
    }

    pub fn row_count(&self) -> usize {
        self.listing
            .as_ref()
            .map_or(0, |listing| listing.rows.count())
    }

    /// The row of the listing that is shown at `row`, which differs while a word is carried.
    pub fn source_row(&self, row: usize) -> usize {
        match (self.carried, self.scroll.selected) {
            (Some(from), to) if row == to => from,
            (Some(from), to) if (from..to).contains(&row) => row + 1,
            (Some(from), to) if (to..=from).contains(&row) => row - 1,
            _ => row,
        }
    }

    pub fn word_at(&self, row: usize) -> Option<WordId> {
        self.listing.as_ref()?.rows.word(self.source_row(row))
    }

    pub fn selected(&self) -> Option<WordId> {
        self.word_at(self.scroll.selected)
    }

    pub fn failed_pairs(&self) -> Option<usize> {
        Some(self.listing.as_ref()?.expectation.as_ref()?.failed)
    }

    /// The word that the file has above this one, if they sort the other way.
    pub fn belongs_after(&self, word: WordId) -> Option<WordId> {
        self.listing
            .as_ref()?
            .expectation
            .as_ref()?
            .belongs_after(word)
    }

    pub(super) fn receive(&mut self, listing: Listing) {
        if listing.request.words.read != self.list.read {
            return;
        }
        self.put_back();
        let selected = self.scroll.selected;
        let is_refiltered = self
            .listing
            .as_ref()
            .is_some_and(|old| old.request.filter != listing.request.filter);
        match self
            .followed
            .and_then(|word| listing.rows.find(word, selected))
        {
            _ if is_refiltered && let Some(row) = listing.rows.exact => {
                self.scroll.jump(row);
                self.followed = listing.rows.word(row);
            }
            Some(row) => self.scroll.follow(row),
            None if is_refiltered => self.scroll.jump(0),
            None => {}
        }
        self.listing = Some(listing);
    }

    pub(super) fn go(&mut self, motion: Motion) {
        self.scroll.go(motion, self.row_count());
        self.followed = self.selected();
    }

    fn select(&mut self, row: usize) {
        self.scroll.jump(row);
        self.followed = self.selected();
    }

    /// Returns a carried word to its row.
    pub(super) fn put_back(&mut self) {
        self.scroll.selected = self.carried.take().unwrap_or(self.scroll.selected);
    }

    /// Keeps the selected word in view from now on.
    pub(super) fn hold(&mut self) {
        self.followed = self.selected();
    }

    /// `row` counts from the heading.
    pub(super) fn click(&mut self, row: usize) {
        self.put_back();
        if let Some(row) = row
            .checked_sub(1)
            .and_then(|row| self.scroll.visible(self.row_count()).nth(row))
        {
            self.select(row);
        }
    }

    pub(super) fn back(&mut self) -> bool {
        if !self.filter.is_empty() {
            self.hold();
            self.filter.clear();
            return true;
        }
        self.marked.take().is_some() || self.beside.take().is_some()
    }

    pub(super) fn apply(&mut self, splices: &[WordSplice], revision: u64) {
        for splice in splices {
            self.followed = self.list.apply(splice).or(self.followed);
        }
        self.marked = self.marked.filter(|&word| self.list.place(word).is_some());
        self.revision = revision;
    }
}

impl App {
    pub(super) fn sort_request(&self) -> Request {
        let words = &self.words;
        Request {
            opened: self.opened.clone(),
            delta_name: self.delta.file.name.clone(),
            delta: self.delta.text(),
            options: self.order.options(),
            words: words.list.clone(),
            filter: (!words.filter.is_empty()).then(|| (words.filter.clone(), words.match_level)),
            expect: words.expect,
            beside: words.beside.map(|beside| match beside {
                Beside::WithoutDelta => Other::WithoutDelta,
                Beside::AsSaved => Other::WithText(self.delta.saved.clone()),
            }),
        }
    }

    pub(super) fn settle_words(&mut self) {
        let rows = self.rows_in(Pane::Words).saturating_sub(1);
        self.words.match_level = self.words.match_level.min(self.collator.last_level());
        self.words.scroll.settle(self.words.row_count(), rows);
    }

    pub(super) fn change_words(&mut self, splices: Vec<WordSplice>) {
        self.words.revisions += 1;
        let revisions = [self.words.revision, self.words.revisions];
        self.words.apply(&splices, revisions[1]);
        self.history.push(Step::Words { splices, revisions });
    }

    fn read_word(&mut self, typed: &str, origin: Option<usize>) -> Option<Word> {
        let text = self
            .words
            .reading
            .word(typed)
            .map_err(|cause| self.warn(cause))
            .ok()?;
        Some(Word {
            typed: typed.to_owned(),
            text: text.into_owned(),
            origin,
        })
    }

    pub fn add_words(&mut self) {
        self.open_bar(Purpose::AddWords, "");
    }

    /// Returns whether the words could be read.
    pub(super) fn insert_words<'a>(&mut self, typed: impl IntoIterator<Item = &'a str>) -> bool {
        let words: Option<Vec<Word>> = typed
            .into_iter()
            .map(|typed| self.read_word(typed, None))
            .collect();
        let Some(inserted) = words.filter(|words| !words.is_empty()) else {
            return false;
        };
        let list = &self.words.list;
        // A word that is put where it sorts breaks no expected order; moving it can say otherwise.
        let at = match &inserted[..] {
            [word] if self.words.expect => list.sequence.partition_point(|&other| {
                self.collator.compare(list.text(other), &word.text).is_le()
            }),
            _ => list.sequence.len(),
        };
        self.change_words(vec![WordSplice {
            at,
            removed: Vec::new(),
            inserted,
        }]);
        true
    }

    pub fn edit_word(&mut self) {
        match self.words.selected() {
            Some(word) => self.open_bar(Purpose::EditWord(word), self.words.list.word(word).typed),
            None => self.add_words(),
        }
    }

    /// Returns whether the new form could be read.
    pub(super) fn replace_word(&mut self, id: WordId, typed: &str) -> bool {
        let Some(at) = self.words.list.place(id) else {
            return true;
        };
        let old = self.words.list.word(id);
        let Some(new) = self.read_word(typed, old.origin) else {
            return false;
        };
        if new.typed != old.typed {
            self.change_words(vec![WordSplice {
                at,
                removed: vec![old],
                inserted: vec![new],
            }]);
        }
        true
    }

    pub fn remove_word(&mut self) {
        let Some((id, at)) = self
            .words
            .selected()
            .and_then(|id| Some((id, self.words.list.place(id)?)))
        else {
            return;
        };
        let word = self.words.list.word(id);
        self.say(format!(
            "Removed “{}”; {} brings it back",
            excerpt(&word.text),
            self.key_for(Command::Undo)
        ));
        let row = self.words.scroll.selected;
        self.words.followed = self
            .words
            .word_at(row + 1)
            .or_else(|| self.words.word_at(row.checked_sub(1)?));
        self.change_words(vec![WordSplice {
            at,
            removed: vec![word],
            inserted: Vec::new(),
        }]);
    }

    pub fn filter_words(&mut self) {
        self.open_bar(Purpose::FilterWords, self.words.filter.clone());
    }

    pub fn next_match_level(&mut self) {
        let next = Level::new(self.words.match_level.number() + 1)
            .filter(|&level| level <= self.collator.last_level());
        self.words.match_level = next.unwrap_or(Level::FIRST);
        if self.bar.is_none() && self.words.filter.is_empty() {
            self.filter_words();
        }
    }

    pub fn mark_word(&mut self) {
        self.words.marked = self
            .words
            .selected()
            .filter(|&word| Some(word) != self.words.marked);
        if self.words.marked.is_some() {
            self.say("Marked. Select any other word, and Why compares the two");
        }
    }

    pub fn next_notation(&mut self) {
        self.words.notation = match self.words.notation {
            Notation::Compact => Notation::Symbols,
            Notation::Symbols => Notation::Numbers,
            Notation::Numbers => Notation::Compact,
        };
    }

    pub fn shift_subkeys(&mut self, by: isize) {
        let length = self
            .words
            .selected()
            .map_or(0, |word| self.words.list.text(word).len());
        self.words.shift = self.words.shift.saturating_add_signed(by).min(length);
    }

    pub fn next_flagged(&mut self) {
        let (row, count) = (self.words.scroll.selected, self.words.row_count());
        self.select_flagged((row + 1..count).chain(0..=row));
    }

    pub fn previous_flagged(&mut self) {
        let (row, count) = (self.words.scroll.selected, self.words.row_count());
        self.select_flagged((0..row).rev().chain((row..count).rev()));
    }

    fn select_flagged(&mut self, mut rows: impl Iterator<Item = usize>) {
        let Some(listing) = &self.words.listing else {
            return;
        };
        let found = match listing
            .expectation
            .as_ref()
            .filter(|expectation| expectation.failed > 0)
        {
            Some(expectation) => rows.find(|&row| {
                listing
                    .rows
                    .word(row)
                    .and_then(|w| expectation.belongs_after(w))
                    .is_some()
            }),
            None => rows.find(|&row| {
                listing
                    .rows
                    .entry(row)
                    .and_then(|entry| listing.moved_by(entry))
                    .is_some()
            }),
        };
        match found {
            Some(row) => self.words.select(row),
            None => self.say("No word here is out of order or has moved"),
        }
    }

    pub fn toggle_expect(&mut self) {
        self.words.expect = !self.words.expect;
    }

    pub fn next_beside(&mut self) {
        self.words.beside = match self.words.beside {
            None => Some(Beside::WithoutDelta),
            Some(Beside::WithoutDelta) => Some(Beside::AsSaved),
            Some(Beside::AsSaved) => None,
        };
    }
}
