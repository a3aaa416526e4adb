//! Opening other files from inside.

use std::path::PathBuf;
use std::sync::Arc;

use ratatui::text::Line;

use super::browse::{built_in_deltas, installed_locales};
use super::history::Step;
use super::popup::item;
use super::save::Which;
use super::{App, Body, DeltaPane, Pane, TablePane, WordsPane};
use crate::builtin;
use crate::files::{Column, FileError, Notice, Order, Reading};
use crate::tui::session::{OpenedDelta, OpenedWords};

impl App {
    pub fn choose_delta(&mut self) {
        self.pick("Open a delta", built_in_deltas, Self::open_delta);
    }

    pub fn choose_words(&mut self) {
        let built_in = |_| {
            let sample = |delta| {
                move |app: &mut App| {
                    app.load_words(move |reading| OpenedWords::sample(Some(delta), &reading))
                }
            };
            builtin::DELTAS
                .iter()
                .map(|delta| item(format!("{} words", delta.name), "built in", sample(delta)))
                .collect()
        };
        let open = |app: &mut App, path: PathBuf| {
            app.load_words(move |reading| OpenedWords::open(&path, reading))
        };
        self.pick("Open a word list", built_in, open);
    }

    pub fn choose_column(&mut self) {
        let read = &self.words.list.read;
        let (Some(path), Some((names, current))) =
            (self.words.file.path().map(PathBuf::from), read.columns())
        else {
            return self.warn("The words are not from a CSV or TSV file");
        };
        let items = names.into_iter().enumerate().map(|(index, name)| {
            let (path, mark) = (path.clone(), if index == current { "✓" } else { " " });
            item(name, format!("column {} {mark}", index + 1), move |app| {
                let (path, column) = (path.clone(), Column::at(index));
                app.after_saving(&[Which::Words], move |app| {
                    let reading = Reading {
                        column: Some(column.clone()),
                        ..app.words.reading.clone()
                    };
                    let path = path.clone();
                    app.read_words(
                        move || OpenedWords::open(&path, reading),
                        |app| app.focus(Pane::Words),
                    );
                });
            })
        });
        self.menu("Column", items.collect());
    }

    pub fn choose_locale(&mut self) {
        self.pick("Open a glibc locale", installed_locales, Self::open_locale);
    }

    /// The order on which another delta would go. A locale's method is no use to a delta.
    pub(super) fn order_for_delta(&self) -> Order {
        let method = self.order.method.filter(|_| self.order.locale.is_none());
        Order {
            locale: None,
            method,
            ..self.order.clone()
        }
    }

    fn open_delta(&mut self, name: PathBuf) {
        let mut order = self.order_for_delta();
        order.deltas.push(name);
        self.load_delta(order, OpenedDelta::open);
    }

    pub(super) fn order_for_locale(&self, name: PathBuf) -> Order {
        let Order {
            level,
            preparation,
            encoding,
            ..
        } = self.order.clone();
        Order {
            locale: Some(name),
            level,
            preparation,
            encoding,
            ..Order::default()
        }
    }

    fn open_locale(&mut self, name: PathBuf) {
        self.load_delta(self.order_for_locale(name), OpenedDelta::open);
    }

    pub fn new_delta(&mut self) {
        self.load_delta(self.order_for_delta(), OpenedDelta::start);
    }

    pub fn new_words(&mut self) {
        self.load_words(|reading| OpenedWords::from_text("untitled", "", reading));
    }

    fn load_delta(&mut self, order: Order, load: fn(Order) -> Result<OpenedDelta, FileError>) {
        self.after_saving(&[Which::Delta], move |app| {
            let (order, text) = (order.clone(), app.delta.text());
            app.start(
                "opening the delta",
                move || load(order),
                move |app, opened| match opened {
                    Ok(_) if app.delta.text() != text => {
                        app.warn("Not opened, since the delta was edited meanwhile")
                    }
                    Ok(opened) => {
                        // Sample words go with their delta; the user's own stay.
                        let has_sample = app.words.file.document.is_none()
                            && !app.words.is_modified()
                            && !app.words.list.sequence.is_empty();
                        if has_sample && (opened.builtin.is_some() || app.words.expect) {
                            OpenedWords::sample(opened.builtin, &app.words.reading)
                                .into_iter()
                                .for_each(|words| app.adopt_words(words));
                        }
                        app.adopt_delta(opened);
                        app.focus(Pane::Delta);
                    }
                    Err(error) => app.fail("Not opened", &error),
                },
            );
        });
    }

    fn load_words(
        &mut self,
        load: impl Fn(Reading) -> Result<OpenedWords, FileError> + Send + Sync + 'static,
    ) {
        let load = Arc::new(load);
        self.after_saving(&[Which::Words], move |app| {
            // A column or an encoding was asked for with the first file in mind.
            let reading = Reading {
                escapes: app.words.reading.escapes,
                ..Reading::default()
            };
            let load = Arc::clone(&load);
            app.read_words(move || load(reading), |app| app.focus(Pane::Words));
        });
    }

    pub(super) fn read_words(
        &mut self,
        read: impl FnOnce() -> Result<OpenedWords, FileError> + Send + 'static,
        then: fn(&mut App),
    ) {
        let list = self.words.list.clone();
        self.start("reading the words", read, move |app, opened| match opened {
            Ok(_) if app.words.list != list => {
                app.warn("Not opened, since the words were edited meanwhile")
            }
            Ok(opened) => {
                app.adopt_words(opened);
                then(app);
            }
            Err(error) => app.fail("Not opened", &error),
        });
    }

    pub(super) fn adopt_delta(&mut self, opened: OpenedDelta) {
        self.history.forget(|step| matches!(step, Step::Delta(_)));
        self.bar.take_if(|bar| bar.purpose.pane() == Pane::Delta);
        self.order = opened.order;
        self.table = TablePane::new(&opened.evaluated.table);
        self.opened = opened.evaluated;
        self.delta = DeltaPane::new(opened.file, opened.text);
        self.report(&opened.notices);
    }

    pub(super) fn adopt_words(&mut self, opened: OpenedWords) {
        self.history
            .forget(|step| matches!(step, Step::Words { .. }));
        self.bar.take_if(|bar| bar.purpose.pane() == Pane::Words);
        self.report(&opened.words.read.notices);
        let old = std::mem::replace(&mut self.words, WordsPane::new(opened));
        self.words.notation = old.notation;
        if old.file.path().is_some() && old.file.path() == self.words.file.path() {
            let words = &mut self.words;
            (words.expect, words.filter, words.match_level, words.beside) =
                (old.expect, old.filter, old.match_level, old.beside);
        }
    }

    /// Shows what was guessed or repaired while reading. A fault must be dismissed; a guess need not.
    pub(super) fn report(&mut self, notices: &[Notice]) {
        match notices {
            [] => {}
            [guess] if !guess.is_fault => self.warn(guess),
            _ => self.open(
                "While reading",
                Body::Page {
                    lines: notices.iter().map(|n| Line::raw(n.to_string())).collect(),
                    top: 0,
                },
            ),
        }
    }

    pub(super) fn fail(&mut self, title: &str, cause: &dyn std::fmt::Display) {
        self.open(
            title,
            Body::Page {
                lines: vec![Line::raw(cause.to_string())],
                top: 0,
            },
        );
    }
}
