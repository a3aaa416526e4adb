//! A text of many lines, with a cursor and a selection.
//!
//! The textarea rescans all its lines at each edit, so it is only ever given the cursor's line,
//! through `Field`. Every change is returned as a `Splice`, which is also how it is undone.

use std::ops::Range;
use std::sync::Arc;

use crossterm::event::{KeyCode, KeyModifiers};

use super::{Field, Motion};
use crate::tui::keys::Key;
use crate::tui::text;

/// One change to a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Splice {
    pub at: usize,
    pub removed: String,
    pub inserted: String,
}

impl Splice {
    /// The smallest single change from one text to another, if they differ.
    pub fn between(old: &str, new: &str) -> Option<Self> {
        fn common(pairs: impl Iterator<Item = (char, char)>) -> usize {
            pairs
                .take_while(|(a, b)| a == b)
                .map(|(c, _)| c.len_utf8())
                .sum()
        }
        let at = common(old.chars().zip(new.chars()));
        let (old, new) = (&old[at..], &new[at..]);
        let kept = common(old.chars().rev().zip(new.chars().rev()));
        (old != new).then(|| Self {
            at,
            removed: old[..old.len() - kept].to_owned(),
            inserted: new[..new.len() - kept].to_owned(),
        })
    }

    pub fn inverse(&self) -> Self {
        Self {
            at: self.at,
            removed: self.inserted.clone(),
            inserted: self.removed.clone(),
        }
    }

    /// Takes in the next keystroke if it goes on with the same line of typing or of deleting.
    pub fn absorb(&mut self, next: &Self) -> bool {
        let types_on = next.removed.is_empty()
            && next.at == self.at + self.inserted.len()
            && !self.inserted.is_empty()
            && !self.inserted.ends_with('\n');
        let deletes_on = self.inserted.is_empty()
            && next.inserted.is_empty()
            && next.at + next.removed.len() == self.at
            && !self.removed.starts_with('\n');
        if types_on {
            self.inserted.push_str(&next.inserted);
        } else if deletes_on {
            self.at = next.at;
            self.removed.insert_str(0, &next.removed);
        }
        types_on || deletes_on
    }
}

#[derive(Debug)]
pub struct Editor {
    text: Arc<String>,
    line_starts: Vec<usize>,
    cursor: usize,
    anchor: Option<usize>,
    /// The screen column that moving up and down aims for.
    goal: Option<usize>,
}

impl Editor {
    pub fn new(text: Arc<String>) -> Self {
        let mut editor = Self {
            text,
            line_starts: Vec::new(),
            cursor: 0,
            anchor: None,
            goal: None,
        };
        editor.index_lines();
        editor
    }

    fn index_lines(&mut self) {
        self.line_starts.clear();
        self.line_starts.push(0);
        self.line_starts
            .extend(memchr::memchr_iter(b'\n', self.text.as_bytes()).map(|at| at + 1));
    }

    pub fn text(&self) -> &Arc<String> {
        &self.text
    }

    pub fn line_count(&self) -> usize {
        self.line_starts.len()
    }

    /// The bytes of a line, without its line end. A row past the end gives the last line.
    pub fn line_range(&self, row: usize) -> Range<usize> {
        let row = row.min(self.line_count() - 1);
        self.line_starts[row]
            ..self
                .line_starts
                .get(row + 1)
                .map_or(self.text.len(), |next| next - 1)
    }

    pub fn line(&self, row: usize) -> &str {
        &self.text[self.line_range(row)]
    }

    pub fn cursor(&self) -> usize {
        self.cursor
    }

    pub fn row(&self) -> usize {
        self.line_starts
            .partition_point(|&start| start <= self.cursor)
            - 1
    }

    /// The cursor's byte offset in its line.
    pub fn offset(&self) -> usize {
        self.cursor - self.line_starts[self.row()]
    }

    /// The cursor's screen column.
    pub fn column(&self) -> usize {
        text::column_at(self.line(self.row()), self.offset())
    }

    pub fn selection(&self) -> Option<Range<usize>> {
        let anchor = self.anchor.filter(|&anchor| anchor != self.cursor)?;
        Some(anchor.min(self.cursor)..anchor.max(self.cursor))
    }

    pub fn move_to(&mut self, at: usize) {
        self.cursor = self.text.floor_char_boundary(at);
        self.anchor = None;
        self.goal = None;
    }

    /// Moves the cursor and selects what it passes.
    pub fn extend_to(&mut self, at: usize) {
        let anchor = self.anchor.unwrap_or(self.cursor);
        self.move_to(at);
        self.anchor = Some(anchor);
    }

    pub fn select(&mut self, range: Range<usize>) {
        self.move_to(range.start);
        self.extend_to(range.end);
    }

    /// The place in the text that a row and a screen column show.
    pub fn locate(&self, row: usize, column: usize) -> usize {
        self.line_range(row).start + text::offset_at(self.line(row), column)
    }

    pub fn apply(&mut self, splice: &Splice) {
        let range = splice.at..splice.at + splice.removed.len();
        Arc::make_mut(&mut self.text).replace_range(range, &splice.inserted);
        self.index_lines();
        self.move_to(splice.at + splice.inserted.len());
    }

    pub fn replace(&mut self, range: Range<usize>, inserted: &str) -> Option<Splice> {
        let splice = Splice {
            at: range.start,
            removed: self.text.get(range)?.to_owned(),
            inserted: inserted.to_owned(),
        };
        self.apply(&splice);
        (splice.removed != splice.inserted).then_some(splice)
    }

    /// Puts text in place of the selection, or at the cursor.
    pub fn insert(&mut self, text: &str) -> Option<Splice> {
        self.replace(self.selection().unwrap_or(self.cursor..self.cursor), text)
    }

    /// Carries out a key in a window of `height` rows.
    pub fn press(&mut self, key: Key, height: usize) -> Option<Splice> {
        let line = self.line_range(self.row());
        let (at_start, at_end) = (self.cursor == line.start, self.cursor == line.end);
        let whole_text = key.modifiers.contains(KeyModifiers::CONTROL);
        let mut goal = None;
        let target = match key.code {
            KeyCode::Char(c) if key.text().is_some() => {
                return self.insert(c.encode_utf8(&mut [0; 4]));
            }
            KeyCode::Enter => return self.insert("\n"),
            KeyCode::Backspace | KeyCode::Delete if self.selection().is_some() => {
                return self.insert("");
            }
            KeyCode::Backspace if at_start => {
                return self.replace(self.cursor.checked_sub(1)?..self.cursor, "");
            }
            KeyCode::Delete if at_end => return self.replace(self.cursor..self.cursor + 1, ""),
            KeyCode::Left if at_start => self.cursor.saturating_sub(1),
            KeyCode::Right if at_end => self.cursor + 1,
            KeyCode::Home if whole_text => 0,
            KeyCode::End if whole_text => self.text.len(),
            code if let Some(motion) = Motion::of(code) => {
                let column = *goal.insert(self.goal.unwrap_or_else(|| self.column()));
                self.locate(motion.target(self.row(), self.line_count(), height), column)
            }
            _ => {
                let mut field = Field {
                    text: self.text[line.clone()].to_owned(),
                    cursor: self.offset(),
                };
                field.press(key);
                let cursor = line.start + field.cursor;
                let deleted = line.len() - field.text.len();
                if deleted > 0 {
                    return self.replace(cursor..cursor + deleted, "");
                }
                cursor
            }
        };
        if key.modifiers.contains(KeyModifiers::SHIFT) {
            self.extend_to(target);
        } else {
            self.move_to(target);
        }
        self.goal = goal;
        None
    }

    /// The first match at or after `from`, going round the end. ASCII case does not count.
    pub fn find(&self, needle: &str, from: usize) -> Option<Range<usize>> {
        let (text, needle) = (self.text.to_ascii_lowercase(), needle.to_ascii_lowercase());
        let from = text.ceil_char_boundary(from);
        let start = text[from..]
            .find(&needle)
            .map(|at| from + at)
            .or_else(|| text.find(&needle))?;
        Some(start..start + needle.len())
    }

    /// The last match that starts before `until`, going round the start.
    pub fn find_back(&self, needle: &str, until: usize) -> Option<Range<usize>> {
        let (text, needle) = (self.text.to_ascii_lowercase(), needle.to_ascii_lowercase());
        let start = text[..text.floor_char_boundary(until)]
            .rfind(&needle)
            .or_else(|| text.rfind(&needle))?;
        Some(start..start + needle.len())
    }
}
