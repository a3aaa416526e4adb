//! What lies over the panes and takes the keys until it is answered or dismissed.

use std::rc::Rc;

use crossterm::event::KeyCode;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{App, Pane};
use crate::tui::command::Command;
use crate::tui::keys::Key;
use crate::tui::layout::Layout;
use crate::tui::text;
use crate::tui::widgets::{Field, Item, Motion, Picker};

const DIALOG_WIDTH: usize = 76;
pub const PREVIEW_WIDTH: usize = 88;
const PAGE_WIDTH: usize = 132;
const MENU_ROWS: usize = 16;

/// What a choice leads to.
pub type Action = Rc<dyn Fn(&mut App)>;
/// Takes typed text, or says what is wrong with it.
pub type Submit = Rc<dyn Fn(&mut App, &str) -> Result<(), String>>;

pub fn item(
    label: impl Into<String>,
    note: impl Into<String>,
    action: impl Fn(&mut App) + 'static,
) -> Item<Action> {
    Item::new(label, note, Rc::new(action))
}

pub struct Answer {
    pub key: char,
    pub label: &'static str,
    action: Action,
}

pub fn answer(key: char, label: &'static str, action: impl Fn(&mut App) + 'static) -> Answer {
    Answer {
        key,
        label,
        action: Rc::new(action),
    }
}

/// What a menu does with a query that is itself the answer.
pub struct Typed {
    pub verb: &'static str,
    /// Whether a query is the answer even if items match it.
    pub wins: fn(&str) -> bool,
    pub submit: Submit,
}

impl Typed {
    pub fn takes(&self, picker: &Picker<Action>) -> bool {
        let query = picker.query.text.trim();
        !query.is_empty() && (picker.match_count() == 0 || (self.wins)(query))
    }
}

pub struct Popup {
    pub title: String,
    pub body: Body,
}

pub enum Body {
    Menu {
        picker: Picker<Action>,
        typed: Option<Typed>,
    },
    Prompt {
        help: String,
        field: Field,
        error: Option<String>,
        submit: Submit,
    },
    Question {
        text: String,
        answers: Vec<Answer>,
    },
    Page {
        lines: Vec<Line<'static>>,
        top: usize,
    },
    Help {
        top: usize,
    },
}

/// A popup's place, and its text broken to fit.
pub struct Shape {
    pub frame: Rect,
    pub lines: Vec<Line<'static>>,
    /// The rows that a menu's list or a page's text has.
    pub rows: usize,
}

impl Popup {
    pub fn shape(&self, app: &App) -> Shape {
        let layout: &Layout = &app.layout;
        let fitted = |lines: &[Line], width: usize| -> Vec<_> {
            let inner = usize::from(layout.popup(width, 0).width).saturating_sub(4);
            lines
                .iter()
                .flat_map(|line| text::wrap(line, inner))
                .collect()
        };
        let paragraphs = |text: &str| {
            fitted(
                &text.lines().map(Line::raw).collect::<Vec<_>>(),
                DIALOG_WIDTH,
            )
        };
        let (width, lines, fixed_rows, rows) = match &self.body {
            Body::Menu { picker, .. } => {
                let preview = picker
                    .items()
                    .iter()
                    .map(|item| item.preview.len())
                    .max()
                    .unwrap_or(0);
                let lines = picker
                    .selected()
                    .map_or_else(Vec::new, |item| item.preview.clone());
                let (width, preview) = match preview {
                    0 => (DIALOG_WIDTH, 0),
                    rows => (
                        PREVIEW_WIDTH,
                        (rows + 1).min(usize::from(layout.screen.height) / 2),
                    ),
                };
                (
                    width,
                    lines,
                    2 + preview,
                    picker.items().len().clamp(1, MENU_ROWS),
                )
            }
            Body::Prompt { help, error, .. } => {
                let mut lines = paragraphs(help);
                let error = error
                    .iter()
                    .flat_map(|error| paragraphs(&format!("✗ {error}")));
                lines.extend(error.map(|line| line.style(app.theme.error)));
                let rows = lines.len();
                (DIALOG_WIDTH, lines, 2, rows)
            }
            Body::Question { text, .. } => {
                let lines = paragraphs(text);
                let rows = lines.len();
                (DIALOG_WIDTH, lines, 2, rows)
            }
            Body::Page { lines, .. } => {
                let width = (lines.iter().map(text::line_width).max().unwrap_or(0) + 4)
                    .clamp(DIALOG_WIDTH, PAGE_WIDTH);
                let lines = fitted(lines, width);
                let rows = lines.len();
                (width, lines, 0, rows)
            }
            Body::Help { .. } => {
                let lines =
                    app.help(usize::from(layout.popup(PAGE_WIDTH, 0).width).saturating_sub(4));
                let rows = lines.len();
                (PAGE_WIDTH, lines, 0, rows)
            }
        };
        let frame = layout.popup(width, 2 + fixed_rows + rows);
        Shape {
            frame,
            lines,
            rows: usize::from(frame.height).saturating_sub(2 + fixed_rows),
        }
    }
}

impl App {
    pub(super) fn open(&mut self, title: impl Into<String>, body: Body) {
        self.popups.push(Popup {
            title: title.into(),
            body,
        });
    }

    pub(super) fn menu(&mut self, title: impl Into<String>, items: Vec<Item<Action>>) {
        self.open(
            title,
            Body::Menu {
                picker: Picker::new(items),
                typed: None,
            },
        );
    }

    /// A menu of values for a setting, which opens on the one in force.
    pub(super) fn choose<T: Clone + PartialEq + 'static>(
        &mut self,
        title: &str,
        options: impl IntoIterator<Item = Item<T>>,
        current: &T,
        set: fn(&mut App, T),
    ) {
        let mut selected = 0;
        let items = options.into_iter().enumerate().map(
            |(
                row,
                Item {
                    label,
                    mut note,
                    value,
                    ..
                },
            )| {
                if value == *current {
                    selected = row;
                    note.push_str(" ✓");
                } else {
                    note.push_str("  ");
                }
                item(label, note, move |app| set(app, value.clone()))
            },
        );
        let mut picker = Picker::new(items.collect());
        picker.scroll.selected = selected;
        self.open(
            title,
            Body::Menu {
                picker,
                typed: None,
            },
        );
    }

    pub(super) fn prompt(
        &mut self,
        title: impl Into<String>,
        help: impl Into<String>,
        text: &str,
        submit: impl Fn(&mut App, &str) -> Result<(), String> + 'static,
    ) {
        let (help, field, submit) = (help.into(), Field::new(text), Rc::new(submit));
        self.open(
            title,
            Body::Prompt {
                help,
                field,
                error: None,
                submit,
            },
        );
    }

    pub(super) fn ask(&mut self, title: &str, text: impl Into<String>, answers: Vec<Answer>) {
        self.open(
            title,
            Body::Question {
                text: text.into(),
                answers,
            },
        );
    }

    pub(super) fn settle_popup(&mut self) {
        let Some(shape) = self.popups.last().map(|popup| popup.shape(self)) else {
            return;
        };
        match self.popups.last_mut().map(|popup| &mut popup.body) {
            Some(Body::Menu { picker, .. }) => {
                picker.scroll.settle(picker.match_count(), shape.rows)
            }
            Some(Body::Page { top, .. } | Body::Help { top }) => {
                *top = (*top).min(shape.lines.len().saturating_sub(shape.rows));
            }
            _ => {}
        }
    }

    pub(super) fn move_in_popup(&mut self, motion: Motion) {
        let Some(shape) = self.popups.last().map(|popup| popup.shape(self)) else {
            return;
        };
        match self.popups.last_mut().map(|popup| &mut popup.body) {
            Some(Body::Menu { picker, .. }) => picker.scroll.go(motion, picker.match_count()),
            Some(Body::Page { top, .. } | Body::Help { top }) => {
                *top = motion.target(*top, shape.lines.len(), shape.rows)
            }
            _ => {}
        }
    }

    /// Changes the text field of the popup, if it has one.
    pub(super) fn type_in_popup(&mut self, change: impl FnOnce(&mut Field)) {
        match self.popups.last_mut().map(|popup| &mut popup.body) {
            Some(Body::Menu { picker, .. }) => {
                change(&mut picker.query);
                picker.narrow();
            }
            Some(Body::Prompt { field, error, .. }) => {
                change(field);
                *error = None;
            }
            _ => {}
        }
    }

    pub(super) fn press_in_popup(&mut self, key: Key) {
        let Some(popup) = self.popups.last() else {
            return;
        };
        let command = self.keymap.command(key, Pane::Why);
        let is_page = matches!(popup.body, Body::Page { .. } | Body::Help { .. });
        match (&popup.body, key.code, command) {
            _ if key.code == KeyCode::Esc || key.is_ctrl('c') => drop(self.popups.pop()),
            (Body::Question { answers, .. }, ..) => {
                let typed = key.text().map(|c| c.to_ascii_lowercase());
                if let Some(answer) = answers.iter().find(|answer| Some(answer.key) == typed) {
                    let action = Rc::clone(&answer.action);
                    self.popups.pop();
                    action(self);
                }
            }
            (_, KeyCode::Enter, _) => self.confirm_popup(),
            (_, _, Some(Command::Quit | Command::Help)) if is_page && !key.is_ctrl('q') => {
                drop(self.popups.pop())
            }
            (_, _, Some(command)) if is_page && command.is_motion() => self.run(command),
            (_, _, Some(command)) if key.text().is_none() && command.dismisses() => {
                self.popups.pop();
                self.run(command);
            }
            (_, code, _) if let Some(motion) = Motion::of(code) => self.move_in_popup(motion),
            _ => self.type_in_popup(|field| field.press(key)),
        }
    }

    pub(super) fn confirm_popup(&mut self) {
        let Some(mut popup) = self.popups.pop() else {
            return;
        };
        let refusal = match &mut popup.body {
            Body::Menu { picker, typed } => {
                let query = picker.query.text.trim();
                match (picker.selected(), typed) {
                    (_, Some(typed)) if typed.takes(picker) => (typed.submit)(self, query)
                        .map_err(|cause| self.warn(cause))
                        .is_err(),
                    (Some(chosen), _) => {
                        (chosen.value)(self);
                        false
                    }
                    (None, _) => true,
                }
            }
            Body::Prompt {
                field,
                error,
                submit,
                ..
            } => {
                *error = submit(self, &field.text).err();
                error.is_some()
            }
            Body::Question { .. } => true,
            Body::Page { .. } | Body::Help { .. } => false,
        };
        if refusal {
            self.popups.push(popup);
        }
    }
}
