//! Word lists: a word on each line, or in one column of each row.

use std::borrow::Cow;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use memchr::memchr_iter;

use super::columns::{Column, Header, Request};
use super::decode::{Decoding, Terminator, Text};
use super::document::Document;
use super::encoding::Encoding;
use super::error::{FileError, Notice, fault_on_lines, line_at};
use super::escapes::unescape;
use super::limits::{MAX_LINE_BYTES, MAX_LIST_BYTES, MAX_WORDS};
use super::read::{Input, too_large};
use super::rows::Table;
use crate::collate::Strings;
use crate::collate::prepare::Preparation;

/// How to read word lists.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Reading {
    pub encoding: Option<Encoding>,
    pub column: Option<Column>,
    pub header: Header,
    /// Whether `\u{XXXX}` and `\\` stand for characters.
    pub escapes: bool,
    pub terminator: Terminator,
}

impl Reading {
    pub fn decoding(&self) -> Decoding {
        Decoding {
            encoding: self.encoding,
            code_page: None,
            terminator: self.terminator,
            limit: MAX_LIST_BYTES,
        }
    }

    /// The word that a typed one stands for, or what is wrong with its escapes.
    pub fn word<'a>(&self, typed: &'a str) -> Result<Cow<'a, str>, String> {
        if self.escapes {
            unescape(typed)
        } else {
            Ok(Cow::Borrowed(typed))
        }
    }
}

/// The words of a file, in its order. Empty lines are empty words, as they are to sort(1).
#[derive(Clone, Debug)]
pub struct WordList {
    pub name: String,
    pub notices: Vec<Notice>,
    /// Whether bad bytes were replaced.
    pub damaged: bool,
    /// Lines or rows as typed, without their ends.
    rows: Arc<Strings>,
    /// What is compared, where that is not the rows themselves.
    words: Option<Arc<Strings>>,
    table: Option<Table>,
    terminator: char,
    ends_in_terminator: bool,
}

/// One word of an edited list.
#[derive(Clone, Copy, Debug)]
pub struct Entry<'a> {
    /// Its index in the list as read, unless it was added.
    pub origin: Option<usize>,
    /// As typed.
    pub word: &'a str,
}

impl WordList {
    pub fn read(input: &Input, reading: &Reading) -> Result<Self, FileError> {
        Self::parse(input.read(reading.decoding())?, reading)
    }

    /// Reads a list for editing; a path with no file starts an empty one. A `.csv` or `.tsv` file
    /// is read by its first column unless another is asked for.
    pub fn open(path: &Path, reading: &Reading) -> Result<(Document, Self), FileError> {
        let is_table = path
            .extension()
            .is_some_and(|e| e.eq_ignore_ascii_case("csv") || e.eq_ignore_ascii_case("tsv"));
        let column = reading
            .column
            .clone()
            .or_else(|| is_table.then(Column::first));
        let reading = Reading {
            column,
            ..reading.clone()
        };
        let (document, text) = Document::open_or_start(path, reading.decoding())?;
        Ok((document, Self::parse(text, &reading)?))
    }

    /// Splits decoded text, which is kept and not copied.
    pub fn parse(decoded: Text, reading: &Reading) -> Result<Self, FileError> {
        let Text {
            name,
            text,
            damaged,
            mut notices,
            ..
        } = decoded;
        let terminator = reading.terminator.byte();
        let ends = memchr_iter(terminator, text.as_bytes()).count();
        if ends > MAX_WORDS {
            return Err(too_many_words(&name));
        }
        let (spans, table, cells) = match &reading.column {
            None => (lines(&text, terminator, ends), None, None),
            Some(column) => {
                let request = Request {
                    name: &name,
                    column,
                    header: reading.header,
                    terminator,
                };
                let layout = request.layout(&text, &mut notices)?;
                let (spans, table, cells) = Table::read(&name, &text, layout, &mut notices)?;
                (spans, Some(table), Some(Arc::new(cells)))
            }
        };
        if text.len() > MAX_LINE_BYTES
            && let Some(long) = spans.iter().find(|span| span.len() > MAX_LINE_BYTES)
        {
            let cause = format!(
                "longer than the limit of {} MiB for a line",
                MAX_LINE_BYTES >> 20
            );
            return Err(
                FileError::new(&name, cause).at_line(line_at(text.as_bytes(), long.start as usize))
            );
        }
        let terminator = char::from(terminator);
        let ends_in_terminator = text.is_empty() || text.ends_with(terminator);
        let has_escapes = reading.escapes && text.contains('\\');
        let rows = Arc::new(Strings::from_spans(text, spans));
        let mut list = Self {
            name,
            notices,
            damaged,
            rows,
            words: cells,
            table,
            terminator,
            ends_in_terminator,
        };
        if has_escapes {
            list.words = Some(Arc::new(list.unescaped()?));
        }
        Ok(list)
    }

    fn unescaped(&self) -> Result<Strings, FileError> {
        let mut words = Strings::default();
        for (index, typed) in self.words().iter().enumerate() {
            let at_its_line = |cause| FileError::new(&self.name, cause).at_line(self.line(index));
            words.push(&unescape(typed).map_err(at_its_line)?);
        }
        Ok(words)
    }

    /// What is compared: each line or cell, with its escapes read.
    pub fn words(&self) -> &Arc<Strings> {
        self.words.as_ref().unwrap_or(&self.rows)
    }

    /// Whether each row is its word, with no other cells and no escapes.
    pub fn is_plain(&self) -> bool {
        self.words.is_none()
    }

    /// The whole lines or rows, as typed.
    pub fn rows(&self) -> &Strings {
        &self.rows
    }

    /// A word as typed: its line or cell, with its escapes unread.
    pub fn typed(&self, index: usize) -> Cow<'_, str> {
        let row = self.rows.get(index);
        let Some(table) = &self.table else {
            return Cow::Borrowed(row);
        };
        table
            .fields(row)
            .get(table.layout.column)
            .map(|field| field.value(row))
            .unwrap_or_default()
    }

    /// The line of the file on which a word stands, from 1.
    pub fn line(&self, index: usize) -> usize {
        self.table
            .as_ref()
            .map_or(index + 1, |table| table.lines[index] as usize)
    }

    /// The title and header of a table, each line with its end.
    pub fn head(&self) -> &str {
        self.table.as_ref().map_or("", |table| &table.head)
    }

    /// A table's columns, by their headers or else their first cells, and which of them holds the words.
    pub fn columns(&self) -> Option<(Vec<String>, usize)> {
        let table = self.table.as_ref()?;
        let row = self.rows.text().get(table.layout.header..)?;
        let fields = table.fields(row).into_iter();
        Some((
            fields.map(|field| field.value(row).into_owned()).collect(),
            table.layout.column,
        ))
    }

    /// The rows of a table that have nothing in them. They are no words.
    pub fn blank_rows(&self) -> impl Iterator<Item = &str> {
        self.table
            .iter()
            .flat_map(|table| &table.blank_rows)
            .map(|(_, row)| row.as_str())
    }

    /// The text of the file with these words in this order. All else in it stays as it was typed.
    pub fn text_with<'a>(&self, entries: impl IntoIterator<Item = Entry<'a>>) -> String {
        let mut text = self.head().to_owned();
        let mut push = |row: &str| text.extend([row, self.terminator.encode_utf8(&mut [0; 4])]);
        let mut blank_rows = self
            .table
            .iter()
            .flat_map(|table| &table.blank_rows)
            .peekable();
        for (position, entry) in entries.into_iter().enumerate() {
            while let Some((_, blank)) = blank_rows.next_if(|(after, _)| *after <= position) {
                push(blank);
            }
            match (&self.table, entry.origin) {
                (None, _) => push(entry.word),
                (_, Some(index)) if self.typed(index) == entry.word => push(self.rows.get(index)),
                (Some(table), origin) => {
                    push(&table.row_with(origin.map(|index| self.rows.get(index)), entry.word))
                }
            }
        }
        blank_rows.for_each(|(_, blank)| push(blank));
        if !self.ends_in_terminator {
            text.pop();
        }
        text
    }

    /// Refuses a list whose rotations would not fit in memory, and names lines that get too few.
    pub fn check_rotations(&self, preparation: &Preparation) -> Result<Option<Notice>, FileError> {
        let expansions = || {
            self.words()
                .iter()
                .map_while(|word| preparation.expansion(word))
        };
        if expansions().map(|expansion| expansion.bytes).sum::<usize>() > MAX_LIST_BYTES {
            return Err(too_large(
                &format!("the rotations of {}", self.name),
                MAX_LIST_BYTES,
            ));
        }
        let cut = expansions()
            .enumerate()
            .filter(|(_, expansion)| expansion.is_cut);
        let lines = cut.map(|(index, _)| self.line(index));
        Ok(fault_on_lines(
            &self.name,
            lines,
            "so long that only its first words are rotated",
        ))
    }

    /// Names the first line that `preparation` may misread.
    pub fn check_choices(&self, preparation: &Preparation) -> Option<Notice> {
        if preparation.is_empty() {
            return None;
        }
        let mut words = self.words().iter().enumerate();
        let (index, advice) =
            words.find_map(|(index, word)| Some((index, preparation.doubt(word)?)))?;
        Some(Notice::guess(&self.name, Some(self.line(index)), advice))
    }

    /// Adds the rows of another file, whose header must be the same.
    pub fn append(&mut self, other: Self) -> Result<(), FileError> {
        if self.rows.len() + other.rows.len() > MAX_WORDS {
            return Err(too_many_words("all the files together"));
        }
        if self.rows.text().len() + other.rows.text().len() > MAX_LIST_BYTES {
            return Err(too_large("all the files together", MAX_LIST_BYTES));
        }
        if self.words.is_some() || other.words.is_some() {
            let words = self.words.get_or_insert_with(|| self.rows.clone());
            Arc::make_mut(words).extend(other.words().iter());
        }
        if let (Some(table), Some(more)) = (&mut self.table, other.table) {
            if self.rows.is_empty() && table.head.is_empty() {
                (table.head, table.layout) = (more.head, more.layout);
            } else if table.head != more.head && !more.head.is_empty() {
                let cause = format!(
                    "its title or header differs from that of {}, so their rows cannot be merged",
                    self.name
                );
                return Err(FileError::new(other.name, cause));
            }
            table.blank_rows.extend(
                more.blank_rows
                    .into_iter()
                    .map(|(after, row)| (after + self.rows.len(), row)),
            );
            table.lines.extend(more.lines);
        }
        Arc::make_mut(&mut self.rows).extend(other.rows.iter());
        self.damaged |= other.damaged;
        Ok(())
    }
}

fn too_many_words(name: &str) -> FileError {
    FileError::new(
        name,
        format!(
            "more than the limit of {} million lines",
            MAX_WORDS / 1_000_000
        ),
    )
}

fn lines(text: &str, terminator: u8, ends: usize) -> Vec<Range<u32>> {
    let mut spans = Vec::with_capacity(ends + 1);
    let mut start = 0;
    for end in memchr_iter(terminator, text.as_bytes()) {
        spans.push(start..end as u32);
        start = end as u32 + 1;
    }
    if (start as usize) < text.len() {
        spans.push(start..text.len() as u32);
    }
    spans
}
