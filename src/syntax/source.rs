//! Named texts, and places in them.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

/// The text of a table or a delta, with LF line ends. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Source(Arc<Contents>);

#[derive(Debug)]
struct Contents {
    name: String,
    text: std::borrow::Cow<'static, str>,
    line_starts: OnceLock<Vec<usize>>,
}

impl Source {
    /// Takes text with any line ends, with or without a byte-order mark.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let mut text: String = text.into();
        if text.starts_with('\u{FEFF}') {
            text.remove(0);
        }
        if memchr::memchr(b'\r', text.as_bytes()).is_some() {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        Self::from_contents(name.into(), text.into())
    }

    /// Takes text that is part of the binary and has LF line ends, without reading it.
    pub fn embedded(name: impl Into<String>, text: &'static str) -> Self {
        Self::from_contents(name.into(), text.into())
    }

    fn from_contents(name: String, text: std::borrow::Cow<'static, str>) -> Self {
        Self(Arc::new(Contents {
            name,
            text,
            line_starts: OnceLock::new(),
        }))
    }

    /// What messages call this text: a path, or the name of a built-in.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The name without its folders, for what is passed on to others.
    pub fn file_name(&self) -> &str {
        let mut parts = self.name().rsplit(std::path::is_separator);
        parts.next().unwrap_or_default()
    }

    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The line with this number, counted from 1; empty if there is none.
    pub fn line(&self, number: u32) -> &str {
        let text = self.text();
        let starts = self.0.line_starts.get_or_init(|| {
            let after_breaks = memchr::memchr_iter(b'\n', text.as_bytes()).map(|at| at + 1);
            std::iter::once(0).chain(after_breaks).collect()
        });
        let Some(&start) = (number as usize)
            .checked_sub(1)
            .and_then(|index| starts.get(index))
        else {
            return "";
        };
        &text[start
            ..starts
                .get(number as usize)
                .map_or(text.len(), |next| next - 1)]
    }
}

/// Which of a table's sources is meant: an index into `Table::sources`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SourceId(pub u16);

/// A line of a source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Origin {
    pub source: SourceId,
    /// Counted from 1.
    pub line: u32,
}

impl Origin {
    pub fn span(self, columns: Columns) -> Span {
        Span {
            origin: self,
            columns,
        }
    }
}

/// A range of bytes within one line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Columns {
    pub start: u32,
    pub end: u32,
}

impl Columns {
    pub fn new(range: Range<usize>) -> Self {
        Self {
            start: range.start as u32,
            end: range.end as u32,
        }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// From the start of these columns to the end of `last`.
    pub fn through(self, last: Self) -> Self {
        Self {
            start: self.start,
            end: last.end,
        }
    }
}

/// A stretch of one line of a source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub origin: Origin,
    pub columns: Columns,
}
