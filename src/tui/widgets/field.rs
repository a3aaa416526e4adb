//! One line of text with a cursor. This is the only module that uses the textarea crate.

use crossterm::event::{KeyCode, KeyModifiers};
use tui_textarea::{CursorMove, TextArea};
use unicode_segmentation::UnicodeSegmentation;

use crate::tui::keys::Key;

#[derive(Clone, Debug, Default)]
pub struct Field {
    pub text: String,
    /// A byte offset.
    pub cursor: usize,
}

impl Field {
    pub fn new(text: impl Into<String>) -> Self {
        let text = text.into();
        Self {
            cursor: text.len(),
            text,
        }
    }

    pub fn insert(&mut self, text: &str) {
        self.text.insert_str(self.cursor, text);
        self.cursor += text.len();
    }

    /// Carries out a key that types, deletes or moves within the line; any other does nothing.
    pub fn press(&mut self, key: Key) {
        let by_word = key
            .modifiers
            .intersects(KeyModifiers::CONTROL | KeyModifiers::ALT);
        let (before, after) = self.text.split_at(self.cursor);
        match key.code {
            KeyCode::Char(c) if key.text().is_some() => self.insert(c.encode_utf8(&mut [0; 4])),
            // The cursor steps over a letter and its accents; Backspace takes them off one by one.
            KeyCode::Left if !by_word => {
                self.cursor -= before.graphemes(true).next_back().map_or(0, str::len)
            }
            KeyCode::Right if !by_word => {
                self.cursor += after.graphemes(true).next().map_or(0, str::len)
            }
            _ => self.press_in_textarea(key),
        }
    }

    fn press_in_textarea(&mut self, key: Key) {
        let by_word = key
            .modifiers
            .intersects(KeyModifiers::CONTROL | KeyModifiers::ALT);
        let mut area = TextArea::default();
        area.set_lines(
            vec![self.text.clone()],
            (0, self.text[..self.cursor].chars().count()),
        );
        match key.code {
            KeyCode::Left => area.move_cursor(CursorMove::WordBack),
            KeyCode::Right => area.move_cursor(CursorMove::WordForward),
            KeyCode::Home => area.move_cursor(CursorMove::Head),
            KeyCode::End => area.move_cursor(CursorMove::End),
            KeyCode::Backspace if by_word => _ = area.delete_word(),
            KeyCode::Backspace => _ = area.delete_char(),
            KeyCode::Delete if by_word => _ = area.delete_next_word(),
            KeyCode::Delete => _ = area.delete_next_char(),
            _ if key.is_ctrl('a') => area.move_cursor(CursorMove::Head),
            _ if key.is_ctrl('e') => area.move_cursor(CursorMove::End),
            _ if key.is_ctrl('w') => _ = area.delete_word(),
            _ if key.is_ctrl('u') => _ = area.delete_line_by_head(),
            _ if key.is_ctrl('k') => _ = area.delete_line_by_end(),
            _ => return,
        }
        let (_, column) = area.cursor();
        self.text = area.into_lines().concat();
        self.cursor = self.text.chars().take(column).map(char::len_utf8).sum();
    }
}
