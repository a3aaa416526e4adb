//! The line of input inside a pane, whose effect shows as it is typed.

use crossterm::event::KeyCode;

use super::{App, Pane};
use crate::collate::WordId;
use crate::tui::keys::Key;
use crate::tui::widgets::{Field, Motion};

pub struct Bar {
    pub purpose: Purpose,
    pub field: Field,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    SearchTable,
    FilterWords,
    AddWords,
    EditWord(WordId),
    /// `from` is where the cursor was.
    Find {
        from: usize,
    },
    /// One of the two strings to compare.
    Pair {
        side: usize,
    },
}

impl Purpose {
    pub fn pane(self) -> Pane {
        match self {
            Self::SearchTable => Pane::Table,
            Self::Find { .. } => Pane::Delta,
            Self::FilterWords | Self::AddWords | Self::EditWord(_) => Pane::Words,
            Self::Pair { .. } => Pane::Why,
        }
    }

    /// What the footer says while it is open.
    pub fn guidance(self) -> &'static str {
        match self {
            Self::SearchTable => {
                "Try å, U+00E5, <S0061> or a ring · ↑↓ choose · Enter go there · Esc back"
            }
            Self::FilterWords => {
                "Tab next level · ↑↓ choose · Enter keep the filter · Esc clear it"
            }
            Self::AddWords => "Enter add it and go on · Esc done",
            Self::EditWord(_) => "Enter accept · Esc leave it as it was",
            Self::Find { .. } => "Enter ↓ next · ↑ previous · Esc done",
            Self::Pair { .. } => "Tab the other string · Enter next, then done · Esc back",
        }
    }
}

impl App {
    pub(super) fn open_bar(&mut self, purpose: Purpose, text: impl Into<String>) {
        if self.pane != purpose.pane() {
            self.jump(purpose.pane());
        }
        self.bar = Some(Bar {
            purpose,
            field: Field::new(text),
        });
    }

    pub(super) fn close_bar(&mut self) {
        self.bar = None;
    }

    /// Whether a pane has given its last row to the bar.
    pub fn has_bar_row(&self, pane: Pane) -> bool {
        let in_last_row = |purpose| !matches!(purpose, Purpose::EditWord(_) | Purpose::Pair { .. });
        self.bar
            .as_ref()
            .is_some_and(|bar| bar.purpose.pane() == pane && in_last_row(bar.purpose))
    }

    /// The rows of a pane that its content has.
    pub fn rows_in(&self, pane: Pane) -> usize {
        self.layout
            .height(pane)
            .saturating_sub(self.has_bar_row(pane).into())
    }

    /// Whether pasted text is words for the list, as against text for the bar.
    pub(super) fn takes_pasted_words(&self, text: &str) -> bool {
        self.bar
            .as_ref()
            .is_none_or(|bar| bar.purpose == Purpose::AddWords && text.contains('\n'))
    }

    pub(super) fn type_in_bar(&mut self, change: impl FnOnce(&mut Field)) {
        let Some(bar) = &mut self.bar else { return };
        let before = bar.field.text.clone();
        change(&mut bar.field);
        let text = bar.field.text.clone();
        match bar.purpose {
            _ if text == before => {}
            Purpose::SearchTable => self.table.search(text),
            Purpose::FilterWords => self.words.filter = text,
            Purpose::Find { from } => self.find_from(&text, from),
            Purpose::Pair { side } => self.why.set_typed(side, text),
            Purpose::AddWords | Purpose::EditWord(_) => {}
        }
    }

    pub(super) fn press_in_bar(&mut self, key: Key) {
        let Some(Bar { purpose, field }) = &self.bar else {
            return;
        };
        let (purpose, text) = (*purpose, field.text.clone());
        let command = self
            .keymap
            .command(key, self.pane)
            .filter(|command| key.text().is_none() && command.dismisses());
        match (purpose, key.code) {
            _ if key.code == KeyCode::Esc || key.is_ctrl('c') => self.cancel_bar(purpose),
            (Purpose::Find { .. }, KeyCode::Enter | KeyCode::Down) => self.find_next(&text),
            (Purpose::Find { .. }, KeyCode::Up) => self.find_previous(&text),
            (Purpose::Pair { side: side @ 0 }, KeyCode::Enter)
            | (Purpose::Pair { side }, KeyCode::Tab | KeyCode::Up | KeyCode::Down) => {
                self.type_side(1 - side)
            }
            (Purpose::FilterWords, KeyCode::Tab) => self.next_match_level(),
            (_, KeyCode::Enter) => self.accept_bar(purpose, &text),
            _ if let Some(command) = command => {
                // What was typed is not lost to Ctrl-S or to a change of pane.
                if matches!(purpose, Purpose::AddWords | Purpose::EditWord(_)) {
                    self.accept_bar(purpose, &text);
                }
                self.close_bar();
                self.run(command);
            }
            (Purpose::SearchTable | Purpose::FilterWords | Purpose::AddWords, code)
                if let Some(motion) = Motion::of(code) =>
            {
                self.go(motion)
            }
            _ => self.type_in_bar(|field| field.press(key)),
        }
    }

    fn accept_bar(&mut self, purpose: Purpose, text: &str) {
        match purpose {
            Purpose::AddWords if !text.is_empty() => {
                if self.insert_words([text]) {
                    self.open_bar(purpose, "");
                }
            }
            Purpose::EditWord(word) => {
                if self.replace_word(word, text) {
                    self.close_bar();
                }
            }
            Purpose::SearchTable => {
                self.table.accept_search();
                self.close_bar();
            }
            _ => self.close_bar(),
        }
    }

    fn cancel_bar(&mut self, purpose: Purpose) {
        self.close_bar();
        match purpose {
            Purpose::SearchTable => self.table.search(String::new()),
            Purpose::FilterWords => self.words.filter.clear(),
            Purpose::Pair { .. } => _ = self.why.back(),
            Purpose::AddWords | Purpose::EditWord(_) | Purpose::Find { .. } => {}
        }
    }
}
