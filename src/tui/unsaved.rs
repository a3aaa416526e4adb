//! The copy of unsaved work that the next start is offered.

use std::hash::{BuildHasher, BuildHasherDefault};
use std::path::{self, Path, PathBuf};

use rustc_hash::FxHasher;
use serde::{Deserialize, Serialize};

use super::session::{File, OpenedDelta, OpenedWords};
use super::words::{Shared, Words};
use crate::builtin;
use crate::files::{FileError, Header, Order, Reading, name_of};

/// The unsaved work as the workbench holds it. Cloning and comparing are cheap.
#[derive(Clone, PartialEq)]
pub struct Unsaved {
    pub order: Order,
    pub reading: Reading,
    pub delta: Draft<Shared<String>>,
    pub words: Draft<Words>,
}

#[derive(Clone, PartialEq)]
pub struct Draft<T> {
    pub name: String,
    pub path: Option<PathBuf>,
    pub saved: T,
    /// Nothing if it is as saved.
    pub changed: Option<T>,
}

impl<T> Draft<T> {
    pub fn new(file: &File, saved: T, changed: Option<T>) -> Self {
        Self {
            name: file.name.clone(),
            path: file.path().map(Path::to_owned),
            saved,
            changed,
        }
    }

    fn record(&self, text: impl Fn(&T) -> String) -> FileRecord {
        // A list of a million words that is as its file has it is not written out at each keystroke.
        let saved = (self.changed.is_some() || self.path.is_none()).then(|| text(&self.saved));
        FileRecord {
            name: self.name.clone(),
            path: self.path.as_deref().map(absolute),
            saved_hash: saved.as_deref().map_or(0, hash),
            is_changed: self.changed.is_some(),
            text: self.changed.as_ref().map(text).or(saved),
        }
    }
}

/// The stored form, as JSON.
#[derive(Clone, Serialize, Deserialize)]
pub struct Record {
    table: Option<String>,
    earlier_deltas: Vec<String>,
    is_locale: bool,
    encoding: Option<String>,
    column: Option<String>,
    #[serde(default)]
    has_no_header: bool,
    escapes: bool,
    delta: FileRecord,
    words: FileRecord,
}

#[derive(Clone, Serialize, Deserialize)]
struct FileRecord {
    name: String,
    path: Option<String>,
    /// Tells whether the file has changed since. A false alarm costs only a question.
    saved_hash: u64,
    is_changed: bool,
    /// Left out where the file has it.
    text: Option<String>,
}

fn hash(text: &str) -> u64 {
    BuildHasherDefault::<FxHasher>::default().hash_one(text)
}

/// The next start may be in another folder.
fn absolute(path: &Path) -> String {
    path::absolute(path)
        .as_deref()
        .unwrap_or(path)
        .to_string_lossy()
        .into_owned()
}

/// A stored path, as short as it can be from here.
fn nearby(stored: &str) -> PathBuf {
    let here = std::env::current_dir().unwrap_or_default();
    let is_plain = |short: &&Path| {
        short
            .to_str()
            .is_some_and(|name| builtin::delta(name).is_none())
    };
    Path::new(stored)
        .strip_prefix(here)
        .ok()
        .filter(is_plain)
        .unwrap_or(Path::new(stored))
        .to_owned()
}

impl Unsaved {
    pub fn to_json(&self) -> String {
        let named = |path: &PathBuf| match path.to_str() {
            Some(name) if builtin::table(name).is_some() || builtin::delta(name).is_some() => {
                name.to_owned()
            }
            _ => absolute(path),
        };
        let record = Record {
            table: self.order.table.as_ref().map(named),
            earlier_deltas: self.order.deltas.iter().map(named).collect(),
            is_locale: self.order.locale.is_some(),
            encoding: self.reading.encoding.map(|encoding| encoding.to_string()),
            column: self.reading.column.as_ref().map(ToString::to_string),
            has_no_header: self.reading.header == Header::Absent,
            escapes: self.reading.escapes,
            delta: self.delta.record(|text| text.to_string()),
            words: self.words.record(Words::file_text),
        };
        serde_json::to_string(&record).expect("a record holds only strings and numbers")
    }
}

/// The files as they are now, and the unsaved texts to put over them.
pub struct Recovered {
    pub delta: OpenedDelta,
    pub words: OpenedWords,
    pub unsaved_delta: Option<String>,
    pub unsaved_words: Option<Words>,
}

impl Record {
    pub fn from_json(json: &str) -> Option<Self> {
        serde_json::from_str(json).ok()
    }

    /// The names of the files that have unsaved changes.
    pub fn changed(&self) -> impl Iterator<Item = String> {
        let changed = [&self.delta, &self.words]
            .into_iter()
            .filter(|file| file.is_changed);
        changed.map(|file| {
            file.path
                .as_deref()
                .map_or_else(|| file.name.clone(), |path| name_of(&nearby(path)))
        })
    }

    /// Opens what was open. A file that can no longer be read does not keep the texts from coming back.
    pub fn open(self, current: &Order) -> Result<Recovered, FileError> {
        let mut delta = self
            .open_delta(current)
            .or_else(|_| OpenedDelta::start(Order::default()))?;
        if delta.file.document.is_none() {
            delta.file.name.clone_from(&self.delta.name);
        }
        let unsaved_delta = self.delta.text.clone().filter(|text| *text != *delta.text);
        delta.file.is_disputed =
            unsaved_delta.is_some() && hash(&delta.text) != self.delta.saved_hash;

        let reading = Reading {
            encoding: self.encoding.as_deref().and_then(|name| name.parse().ok()),
            column: self.column.as_deref().and_then(|name| name.parse().ok()),
            header: if self.has_no_header {
                Header::Absent
            } else {
                Header::Present
            },
            escapes: self.escapes,
            ..Reading::default()
        };
        let from_text = |text: &str| {
            OpenedWords::from_text(&self.words.name, text, reading.clone())
                .or_else(|_| OpenedWords::from_text(&self.words.name, text, Reading::default()))
        };
        let text = self.words.text.as_deref();
        let mut words = match self
            .words
            .path
            .as_ref()
            .map(|path| OpenedWords::open(&nearby(path), reading.clone()))
        {
            Some(Ok(words)) => words,
            _ => from_text(text.unwrap_or_default())?,
        };
        let unsaved_words = text
            .filter(|_| self.words.is_changed)
            .map(from_text)
            .transpose()?
            .map(|list| list.words);
        words.file.is_disputed =
            unsaved_words.is_some() && hash(&words.words.file_text()) != self.words.saved_hash;
        Ok(Recovered {
            delta,
            words,
            unsaved_delta,
            unsaved_words,
        })
    }

    fn open_delta(&self, current: &Order) -> Result<OpenedDelta, FileError> {
        let mut order = Order {
            table: self.table.as_ref().map(PathBuf::from),
            deltas: self.earlier_deltas.iter().map(PathBuf::from).collect(),
            locale: None,
            method: current
                .method
                .filter(|_| current.locale.is_some() == self.is_locale),
            ..current.clone()
        };
        match &self.delta.path {
            Some(path) if self.is_locale => order.locale = Some(path.into()),
            Some(path) => order.deltas.push(nearby(path)),
            None if builtin::delta(&self.delta.name).is_some() => {
                order.deltas.push(self.delta.name.clone().into())
            }
            None => return OpenedDelta::start(order),
        }
        OpenedDelta::open(order)
    }
}
