//! The rows of a CSV or TSV file: reading their cells, and writing one back.

use std::ops::Range;

use memchr::memchr_iter;

use super::columns::Layout;
use super::csv::{Field, RowFault};
use super::error::{FileError, Notice, fault_on_lines, line_at};
use super::limits::MAX_FIELDS;
use crate::collate::Strings;

/// What a CSV or TSV file has besides its rows.
#[derive(Clone, Debug)]
pub struct Table {
    pub layout: Layout,
    /// Title and header.
    pub head: String,
    /// Rows with nothing in them, each after how many others it came.
    pub blank_rows: Vec<(usize, String)>,
    /// The line on which each row begins.
    pub lines: Vec<u32>,
}

impl Table {
    /// Gives where the rows lie, the table, and the cell of each row.
    pub fn read(
        name: &str,
        text: &str,
        layout: Layout,
        notices: &mut Vec<Notice>,
    ) -> Result<(Vec<Range<u32>>, Self, Strings), FileError> {
        let terminator = layout.dialect.terminator;
        let count_lines = |text: &str| memchr_iter(terminator, text.as_bytes()).count();
        let mut head = text[..layout.body].to_owned();
        let mut line = count_lines(&head) + 1;
        if head.bytes().last().is_some_and(|last| last != terminator) {
            head.push(terminator.into());
        }
        let mut table = Self {
            layout,
            head,
            blank_rows: Vec::new(),
            lines: Vec::new(),
        };
        let (mut spans, mut cells, mut fields) = (Vec::new(), Strings::default(), Vec::new());
        let (mut short, mut long) = (Vec::new(), Vec::new());
        let mut start = layout.body;
        while start < text.len() {
            let row = layout.dialect.row(text, start, &mut fields).map_err(|fault| match fault {
                RowFault::UnclosedQuote(at) => {
                    let cause = "a quoted field is never closed; inside quotes, a quote is written twice";
                    FileError::new(name, cause).at_line(line_at(text.as_bytes(), at))
                }
                RowFault::TooManyFields => {
                    let cause = format!("the row has more than the limit of {MAX_FIELDS} fields");
                    FileError::new(name, cause).at_line(line)
                }
            })?;
            if fields.iter().all(|field| field.value(text).is_empty()) {
                table
                    .blank_rows
                    .push((spans.len(), text[row.clone()].to_owned()));
            } else {
                let cell = fields.get(layout.column).map(|field| field.value(text));
                short.extend(cell.is_none().then_some(line));
                let mut extra = fields.iter().skip(layout.width);
                long.extend(
                    extra
                        .any(|field| !field.value(text).is_empty())
                        .then_some(line),
                );
                cells.push(&cell.unwrap_or_default());
                spans.push(row.start as u32..row.end as u32);
                table.lines.push(line as u32);
            }
            start = row.end + 1;
            line += count_lines(&text[row]) + 1;
        }
        let lacking = format!(
            "the row has no column {}, which counts as empty",
            layout.column + 1
        );
        notices.extend(fault_on_lines(name, short.into_iter(), &lacking));
        let surplus = format!(
            "the row has more than {} fields; a separator in a value needs quotes around it",
            layout.width
        );
        notices.extend(fault_on_lines(name, long.into_iter(), &surplus));
        Ok((spans, table, cells))
    }

    pub fn fields(&self, row: &str) -> Vec<Field> {
        let mut fields = Vec::new();
        // The row has been split once, so its quotes are closed.
        _ = self.layout.dialect.row(row, 0, &mut fields);
        fields
    }

    /// An old row with `word` in its cell, or a new one with nothing else in it.
    pub fn row_with(&self, old: Option<&str>, word: &str) -> String {
        let Layout {
            dialect,
            column,
            width,
            ..
        } = self.layout;
        let mut row = old.unwrap_or_default().to_owned();
        let wanted = if old.is_some() {
            column + 1
        } else {
            width.max(column + 1)
        };
        let missing = wanted.saturating_sub(self.fields(&row).len());
        row.extend(std::iter::repeat_n(char::from(dialect.separator), missing));
        let field = self.fields(&row).swap_remove(column);
        row.replace_range(field.range.clone(), &dialect.write(word, Some(&field)));
        row
    }
}
