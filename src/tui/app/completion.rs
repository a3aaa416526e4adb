//! Completion in the delta. Only Tab accepts unasked, so that typing straight through never changes.

use std::ops::Range;

use crossterm::event::KeyCode;

use super::App;
use crate::analysis::edit::{self, Completion};
use crate::tui::keys::Key;
use crate::tui::widgets::Motion;

const PAGE: usize = 8;

pub struct Completing {
    pub offers: Vec<Completion>,
    pub selected: usize,
    /// The text that an offer replaces.
    range: Range<usize>,
    /// Whether the user has asked for the list or moved in it, after which Enter accepts too.
    is_chosen: bool,
}

impl App {
    pub(super) fn offer_completions(&mut self) {
        let editor = &self.delta.editor;
        let (line, start) = (
            editor.line(editor.row()),
            editor.line_range(editor.row()).start,
        );
        let found = edit::complete(&self.evaluated.labels, line, editor.offset());
        let is_useful = |found: &edit::Completions| {
            !found
                .items
                .iter()
                .any(|item| item.insert.trim_end() == &line[found.range.clone()])
        };
        self.delta.completion = found
            .filter(|found| !found.range.is_empty() && is_useful(found))
            .map(|found| Completing {
                range: start + found.range.start..start + found.range.end,
                offers: found.items,
                selected: 0,
                is_chosen: false,
            });
    }

    pub fn complete(&mut self) {
        self.offer_completions();
        match &mut self.delta.completion {
            Some(completing) => completing.is_chosen = true,
            None => self
                .say("Type a letter, the start of a name or of a keyword, and completions appear"),
        }
    }

    /// Returns whether the list took the key.
    pub(super) fn press_in_completion(&mut self, key: Key) -> bool {
        let Some(completing) = self
            .delta
            .completion
            .as_mut()
            .filter(|_| key.modifiers.is_empty())
        else {
            return false;
        };
        match key.code {
            KeyCode::Esc => self.delta.completion = None,
            code if code == KeyCode::Tab || code == KeyCode::Enter && completing.is_chosen => {
                let (range, text) = (
                    completing.range.clone(),
                    completing.offers[completing.selected].insert.clone(),
                );
                self.replace_in_delta(range, &text);
            }
            code if let Some(motion) = Motion::of(code) => {
                completing.selected =
                    motion.target(completing.selected, completing.offers.len(), PAGE);
                completing.is_chosen = true;
            }
            _ => return false,
        }
        true
    }
}
