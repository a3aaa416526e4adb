//! What the workbench opens. These functions read files, so they run off the screen's thread.

use std::path::Path;
use std::sync::Arc;

use super::Options;
use super::config::DefaultTable;
use super::words::{Shared, Words};
use crate::analysis::labels::Labels;
use crate::builtin::BuiltinDelta;
use crate::files::{Document, FileError, Notice, Order, Reading, Text, WordList};
use crate::syntax::{Diagnostic, Source, SourceId};
use crate::table::{Table, Tailoring};

/// What follows the name of a file whose text has changed.
pub const MODIFIED: &str = " [modified]";
const FIRST_DELTA: &str = "danish";
const SAMPLE_WORDS: &str = include_str!("../../assets/sample-words.txt");

/// Where a text came from, and where saving puts it.
#[derive(Clone, Debug)]
pub struct File {
    pub name: String,
    /// A built-in or untitled text has none until it is saved.
    pub document: Option<Document>,
    /// The file changed while its recovered text lay waiting, so saving must ask first.
    pub is_disputed: bool,
}

impl File {
    pub fn new(name: impl Into<String>, document: Option<Document>) -> Self {
        Self {
            name: name.into(),
            document,
            is_disputed: false,
        }
    }

    pub fn path(&self) -> Option<&Path> {
        self.document.as_ref().map(Document::path)
    }

    /// What follows its name while its text is unchanged. A mistyped path must not pass for an empty file.
    pub fn state(&self) -> &'static str {
        if self.document.as_ref().is_some_and(Document::is_new) {
            " [new file]"
        } else {
            ""
        }
    }

    /// The name without its folders.
    pub fn short_name(&self) -> &str {
        self.name
            .rsplit(std::path::is_separator)
            .next()
            .unwrap_or_default()
    }
}

/// A table with the edited delta on it.
#[derive(Clone, Debug)]
pub struct Evaluated {
    pub tailoring: Tailoring,
    pub table: Table,
    pub labels: Labels,
    pub diagnostics: Vec<Diagnostic>,
    /// Which of the table's sources is the edited one.
    pub edited: SourceId,
    pub beneath: Arc<Beneath>,
}

/// What the edited delta sits on. For a locale, that is what its file copies.
#[derive(Debug)]
pub struct Beneath {
    pub tailoring: Tailoring,
    pub table: Table,
}

impl Evaluated {
    fn new(tailoring: Tailoring, edited: SourceId, beneath: Arc<Beneath>) -> Self {
        let evaluation = tailoring.evaluate();
        let labels = Labels::new(&evaluation.table);
        Self {
            tailoring,
            labels,
            table: evaluation.table,
            diagnostics: evaluation.diagnostics,
            edited,
            beneath,
        }
    }

    /// Puts a delta on top of those that are not edited.
    pub fn on(mut tailoring: Tailoring, delta: Source) -> Self {
        let edited = tailoring.push(delta);
        let mut below = tailoring.clone();
        below.pop();
        let beneath = Beneath {
            table: below.evaluate().table,
            tailoring: below,
        };
        Self::new(tailoring, edited, Arc::new(beneath))
    }

    pub fn source(&self) -> &Source {
        self.table.source(self.edited)
    }

    /// The same with another text for the edited delta.
    pub fn with(&self, delta: Source) -> Self {
        let mut tailoring = self.tailoring.clone();
        tailoring.edit(delta);
        Self::new(tailoring, self.edited, Arc::clone(&self.beneath))
    }
}

pub struct OpenedDelta {
    /// Its deltas are those before the edited one.
    pub order: Order,
    pub evaluated: Shared<Evaluated>,
    pub file: File,
    pub text: Arc<String>,
    pub builtin: Option<&'static BuiltinDelta>,
    pub notices: Vec<Notice>,
}

impl OpenedDelta {
    /// Opens the last delta of `order`, or its locale. With neither, an empty delta is started.
    pub fn open(mut order: Order) -> Result<Self, FileError> {
        let (loaded, edited) = order.load_for_editing()?;
        order.deltas.pop();
        let (source, document, builtin) = match edited {
            Some(delta) => (delta.source, delta.document, delta.builtin),
            None => (Source::new("untitled", ""), None, None),
        };
        Ok(Self {
            order,
            file: File::new(source.name(), document),
            text: Arc::new(source.text().to_owned()),
            evaluated: Shared::new(Evaluated::on(loaded.tailoring, source)),
            builtin,
            notices: [loaded.notices, loaded.copy_notices.take()].concat(),
        })
    }

    /// Starts an empty delta on top of all those of `order`.
    pub fn start(order: Order) -> Result<Self, FileError> {
        let loaded = order.load()?;
        let evaluated = Shared::new(Evaluated::on(loaded.tailoring, Source::new("untitled", "")));
        let file = File::new("untitled", None);
        Ok(Self {
            order,
            evaluated,
            file,
            text: Arc::default(),
            builtin: None,
            notices: loaded.notices,
        })
    }
}

pub struct OpenedWords {
    pub words: Words,
    pub file: File,
    pub reading: Reading,
    pub expect: bool,
}

impl OpenedWords {
    pub fn open(path: &Path, reading: Reading) -> Result<Self, FileError> {
        let (document, list) = WordList::open(path, &reading)?;
        let file = File::new(&list.name, Some(document));
        Ok(Self {
            words: Words::new(list),
            file,
            reading,
            expect: false,
        })
    }

    /// A list that has no file.
    pub fn from_text(name: &str, text: &str, reading: Reading) -> Result<Self, FileError> {
        let text = Text {
            name: name.to_owned(),
            text: text.to_owned(),
            ..Text::default()
        };
        let words = Words::new(WordList::parse(text, &reading)?);
        Ok(Self {
            words,
            file: File::new(name, None),
            reading,
            expect: false,
        })
    }

    /// The words that come with a built-in delta, in their expected order, or else a general sample.
    pub fn sample(delta: Option<&BuiltinDelta>, reading: &Reading) -> Result<Self, FileError> {
        let reading = Reading {
            escapes: reading.escapes,
            ..Reading::default()
        };
        let (name, text) =
            delta.map_or(("sample", SAMPLE_WORDS), |delta| (delta.name, delta.words));
        Ok(Self {
            expect: delta.is_some(),
            ..Self::from_text(&format!("{name} words"), text, reading)?
        })
    }
}

pub struct Session {
    pub delta: OpenedDelta,
    pub words: OpenedWords,
}

impl Session {
    pub fn open(options: Options, default_table: Option<DefaultTable>) -> Result<Self, FileError> {
        let Options {
            words,
            expect,
            mut order,
            reading,
        } = options;
        let has_table = order.table.is_some() || order.locale.is_some();
        if !has_table && words.is_none() && order.deltas.is_empty() {
            order.deltas.push(FIRST_DELTA.into());
        }
        let default_table = default_table.filter(|_| !has_table);
        order.table = order.table.or(default_table
            .as_ref()
            .map(|table| table.name.clone().into()));
        let delta = OpenedDelta::open(order).map_err(|error| match default_table {
            Some(table) if error.file == table.name => {
                FileError::new(table.origin, error.to_string())
            }
            _ => error,
        })?;
        let mut words = match words {
            Some(path) => OpenedWords::open(&path, reading)?,
            None => OpenedWords::sample(delta.builtin, &reading)?,
        };
        words.expect |= expect;
        Ok(Self { delta, words })
    }
}
