//! Makes replacements for the text of a delta.

use super::apply::{Edit, apply};
use crate::analysis::outline::Outline;
use crate::syntax::{Columns, Fix, Origin, Replacement, Source, SourceId, statement_columns};
use crate::table::Table;

/// The text of one delta, and replacements for it.
pub struct Delta {
    pub id: SourceId,
    pub source: Source,
    /// Whether it is a glibc locale's own file, whose syntax is not that of a delta.
    pub is_locale: bool,
}

impl Delta {
    pub fn of(table: &Table, id: SourceId) -> Self {
        Self {
            id,
            source: table.source(id).clone(),
            is_locale: table.is_locale() && id == SourceId::default(),
        }
    }

    /// The table's last delta, or a first one that is still empty.
    pub fn last(table: &Table) -> Self {
        let count = table.sources().len() as u16;
        match (0..count).map(SourceId).rfind(|&id| table.is_delta(id)) {
            Some(id) => Self::of(table, id),
            None => Self {
                id: SourceId(count),
                source: Source::new("", ""),
                is_locale: false,
            },
        }
    }

    fn replace(&self, line: u32, columns: Columns, text: String) -> Replacement {
        Replacement {
            span: Origin {
                source: self.id,
                line,
            }
            .span(columns),
            text,
        }
    }

    /// The line's comment stays.
    pub fn replace_statement(&self, line: u32, text: String) -> Replacement {
        self.replace(line, statement_columns(self.source.line(line)), text)
    }

    pub fn remove(&self, line: u32) -> Replacement {
        self.replace(
            line,
            Columns::new(0..self.source.line(line).len()),
            String::new(),
        )
    }

    pub fn insert_before(&self, line: u32, lines: &[String]) -> Replacement {
        self.replace(line, Columns::default(), lines.join("\n") + "\n")
    }

    pub fn insert_after(&self, line: u32, lines: &[String]) -> Replacement {
        let end = self.source.line(line).len();
        self.replace(
            line,
            Columns::new(end..end),
            format!("\n{}", lines.join("\n")),
        )
    }

    /// Adds lines where the delta declares things, which is before any of them is used.
    pub fn declare(&self, outline: &Outline<'_>, lines: &[String]) -> Option<Replacement> {
        const LONGEST_COMMENT: usize = 20;
        (!lines.is_empty()).then_some(())?;
        if let Some(&last) = outline.preambles.get(&self.id) {
            return Some(self.insert_after(last, lines));
        }
        // A comment stays with the statement under it, unless it heads the file.
        let first = outline.of_source(self.id).first()?.0.line;
        let above = (1..first)
            .rev()
            .take(LONGEST_COMMENT)
            .find(|&line| !self.source.line(line).trim_start().starts_with('%'));
        Some(self.insert_before(
            above.map_or(first, |line| line + 1),
            &[lines, &[String::new()]].concat(),
        ))
    }

    /// Adds a paragraph at the end.
    pub fn append(&self, lines: &[String]) -> Replacement {
        let text = self.source.text();
        let last = text.split('\n').count() as u32;
        let breaks = if text.is_empty() {
            0
        } else {
            2_usize.saturating_sub(text.len() - text.trim_end_matches('\n').len())
        };
        let end = self.source.line(last).len();
        self.replace(
            last,
            Columns::new(end..end),
            format!("{}{}\n", "\n".repeat(breaks), lines.join("\n")),
        )
    }

    pub fn edit(&self, replacements: Vec<Replacement>) -> Edit {
        apply(
            self.source.text(),
            &Fix {
                title: String::new(),
                replacements,
            },
        )
    }
}
