//! The word list as it is being edited: the file's words, and what was added and removed since.

use std::sync::Arc;

use crate::collate::WordId;
use crate::files::{Entry, WordList};

/// Shares a value, and equals only its own clones, so that comparing requests costs nothing.
#[derive(Debug, Default)]
pub struct Shared<T>(pub Arc<T>);

impl<T> Shared<T> {
    pub fn new(value: T) -> Self {
        Self(Arc::new(value))
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> std::ops::Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

#[derive(Clone, Debug)]
pub struct Word {
    pub typed: String,
    /// What is compared: `typed` with its escapes read.
    pub text: String,
    /// Its row in the file as read, whose other columns it keeps.
    pub origin: Option<usize>,
}

/// One change to the list, at a place in the file's order.
#[derive(Clone, Debug)]
pub struct WordSplice {
    pub at: usize,
    pub removed: Vec<Word>,
    pub inserted: Vec<Word>,
}

impl WordSplice {
    pub fn inverse(&self) -> Self {
        Self {
            at: self.at,
            removed: self.inserted.clone(),
            inserted: self.removed.clone(),
        }
    }
}

/// Cloning is cheap. `added` and `removed` only grow, so the sorter can catch up from any point.
#[derive(Clone, Debug, PartialEq)]
pub struct Words {
    pub read: Shared<WordList>,
    pub added: Shared<Vec<Word>>,
    pub removed: Shared<Vec<WordId>>,
    /// The words in the file's order.
    pub sequence: Shared<Vec<WordId>>,
}

impl Words {
    pub fn new(read: WordList) -> Self {
        let sequence = Shared::new((0..read.words().len() as u32).map(WordId).collect());
        Self {
            read: Shared::new(read),
            added: Shared::default(),
            removed: Shared::default(),
            sequence,
        }
    }

    fn added_word(&self, id: WordId) -> Option<&Word> {
        self.added
            .get(id.index().checked_sub(self.read.words().len())?)
    }

    pub fn text(&self, id: WordId) -> &str {
        self.added_word(id)
            .map_or_else(|| self.read.words().get(id.index()), |word| &word.text)
    }

    pub fn word(&self, id: WordId) -> Word {
        self.added_word(id).cloned().unwrap_or_else(|| Word {
            typed: self.read.typed(id.index()).into_owned(),
            text: self.text(id).to_owned(),
            origin: Some(id.index()),
        })
    }

    /// The words that are compared, in the file's order.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.sequence.iter().map(|&id| self.text(id))
    }

    /// A word's place in the file's order, unless it was removed.
    pub fn place(&self, id: WordId) -> Option<usize> {
        self.sequence.iter().position(|&other| other == id)
    }

    /// Returns the number of the last word that was put in.
    pub fn apply(&mut self, splice: &WordSplice) -> Option<WordId> {
        let first = self.read.words().len() + self.added.len();
        let ids = (first..first + splice.inserted.len()).map(|id| WordId(id as u32));
        Arc::make_mut(&mut self.added.0).extend_from_slice(&splice.inserted);
        let place = splice.at..splice.at + splice.removed.len();
        let removed = Arc::make_mut(&mut self.sequence.0).splice(place, ids.clone());
        Arc::make_mut(&mut self.removed.0).extend(removed);
        ids.into_iter().next_back()
    }

    /// The text to save.
    pub fn file_text(&self) -> String {
        let typed = |&id: &WordId| match self.added_word(id) {
            Some(word) => (word.origin, word.typed.as_str().into()),
            None => (Some(id.index()), self.read.typed(id.index())),
        };
        let typed: Vec<_> = self.sequence.iter().map(typed).collect();
        self.read
            .text_with(typed.iter().map(|(origin, word)| Entry {
                origin: *origin,
                word,
            }))
    }
}
