//! Completion in the delta. Only Tab accepts unasked, so that typing straight through never changes.

use crossterm::event::KeyCode;

use super::App;
use crate::analysis::edit::Completions;
use crate::tui::analyst::Stem;
use crate::tui::keys::Key;
use crate::tui::widgets::Motion;

const PAGE: usize = 8;

#[derive(Default)]
pub struct Completing {
    /// Until the analyst answers, they are those of the keystroke before.
    pub offers: Option<Completions>,
    pub selected: usize,
    /// What the analyst has yet to answer.
    pub(super) pending: Option<Stem>,
    /// Whether the user has asked for the list or moved in it, after which Enter accepts too.
    is_chosen: bool,
}

impl App {
    /// Asks the analyst, since completing by name searches the whole table.
    pub(super) fn ask_for_completions(&mut self, shown: Option<Completing>) {
        let editor = &self.delta.editor;
        let stem = Stem {
            line: editor.line(editor.row()).to_owned(),
            cursor: editor.offset(),
        };
        let offers = shown.and_then(|shown| shown.offers);
        self.delta.completion = Some(Completing {
            offers,
            pending: Some(stem),
            ..Completing::default()
        });
    }

    pub(super) fn receive_completions(&mut self, stem: &Stem, offers: Option<Completions>) {
        if self
            .delta
            .completion
            .as_ref()
            .is_some_and(|completing| completing.pending.as_ref() == Some(stem))
        {
            self.delta.completion = offers.is_some().then(|| Completing {
                offers,
                ..Completing::default()
            });
        }
    }

    /// Does not wait for the analyst, so that a key means the same however fast it follows.
    fn complete_now(&mut self) {
        if let Some(stem) = self
            .delta
            .completion
            .as_ref()
            .and_then(|completing| completing.pending.clone())
        {
            self.receive_completions(&stem, stem.complete(&self.evaluated.labels));
        }
    }

    pub fn complete(&mut self) {
        self.ask_for_completions(None);
        self.complete_now();
        match &mut self.delta.completion {
            Some(completing) => completing.is_chosen = true,
            None => {
                self.say("Type a letter, or the start of a name or keyword, and completions appear")
            }
        }
    }

    /// Returns whether the list took the key.
    pub(super) fn press_in_completion(&mut self, key: Key) -> bool {
        let is_shown = self
            .delta
            .completion
            .as_ref()
            .is_some_and(|completing| completing.offers.is_some());
        let is_for_the_list =
            key.code == KeyCode::Tab || is_shown && Motion::of(key.code).is_some();
        if !key.modifiers.is_empty() {
            return false;
        } else if is_for_the_list {
            self.complete_now();
        }
        let Some(Completing {
            offers: Some(offers),
            selected,
            pending,
            is_chosen,
        }) = &mut self.delta.completion
        else {
            return false;
        };
        match key.code {
            KeyCode::Esc => self.delta.completion = None,
            _ if pending.is_some() => return false,
            code if code == KeyCode::Tab || code == KeyCode::Enter && *is_chosen => {
                let start = self.delta.editor.line_range(self.delta.editor.row()).start;
                let (range, text) = (
                    start + offers.range.start..start + offers.range.end,
                    offers.items[*selected].insert.clone(),
                );
                self.replace_in_delta(range, &text);
            }
            code if let Some(motion) = Motion::of(code) => {
                (*selected, *is_chosen) =
                    (motion.target(*selected, offers.items.len(), PAGE), true);
            }
            _ => return false,
        }
        true
    }
}
