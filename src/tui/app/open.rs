//! Opening other files from inside, and following those that change on disk.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use ratatui::text::Line;

use super::history::Step;
use super::popup::{Typed, answer, item};
use super::save::{Which, typed_path};
use super::{Action, App, Body, DeltaPane, Pane, TablePane, WordsPane};
use crate::builtin;
use crate::files::{
    self, Document, FileError, InstalledLocale, LocaleFolders, Notice, Order, Reading,
};
use crate::tui::command::Command;
use crate::tui::session::{OpenedDelta, OpenedWords};
use crate::tui::widgets::{Item, Picker};
use crate::tui::words::Shared;

/// A picker of files: its title, the built-ins that it lists too, and what it does with a choice.
#[derive(Clone, Copy)]
pub struct Browser {
    pub title: &'static str,
    pub built_in: fn() -> Vec<Item<Action>>,
    pub open: fn(&mut App, PathBuf),
}

pub fn installed_locales(open: fn(&mut App, PathBuf)) -> Vec<Item<Action>> {
    let installed = LocaleFolders::from_environment().installed();
    if installed.is_empty() {
        return vec![item("no locale sources are installed", "", |app| {
            app.fail("No locales", &LocaleFolders::NONE_INSTALLED)
        })];
    }
    let choice = |InstalledLocale { name, title }| {
        item(name.clone(), title, move |app| {
            open(app, name.clone().into())
        })
    };
    installed.into_iter().map(choice).collect()
}

impl App {
    pub(super) fn browse(&mut self, browser: Browser, folder: PathBuf) {
        self.on_disk(move |app| {
            let entries = match files::list_folder(&folder) {
                Ok(entries) => entries,
                Err(error) => return app.fail("Not opened", &error),
            };
            let is_here = folder == Path::new(".");
            let mut items = if is_here {
                (browser.built_in)()
            } else {
                Vec::new()
            };
            let (folders, files): (Vec<_>, Vec<_>) = entries
                .into_iter()
                .filter(|entry| !entry.name.starts_with('.'))
                .partition(|entry| entry.is_folder);
            let files = files.into_iter().map(|entry| {
                // Only a name that is also a built-in's needs its `./`.
                let is_plain =
                    builtin::delta(&entry.name).is_none() && builtin::table(&entry.name).is_none();
                let path = entry
                    .path
                    .strip_prefix(".")
                    .ok()
                    .filter(|_| is_plain)
                    .unwrap_or(&entry.path)
                    .to_owned();
                item(entry.name, "", move |app| (browser.open)(app, path.clone()))
            });
            items.splice(..0, files);
            let folders = folders
                .into_iter()
                .map(|entry| (entry.name, entry.path))
                .chain([("..".into(), folder.join(".."))]);
            items.extend(folders.map(|(name, path)| {
                item(format!("{name}/"), "folder", move |app| {
                    app.browse(browser, path.clone())
                })
            }));
            let base = if is_here {
                PathBuf::new()
            } else {
                folder.clone()
            };
            let submit = Rc::new(move |app: &mut App, typed: &str| {
                let path = base.join(typed_path(typed));
                app.on_disk(move |app| match files::list_folder(&path) {
                    Ok(_) => app.browse(browser, path),
                    Err(_) => (browser.open)(app, path),
                });
                Ok(())
            });
            let title = if is_here {
                browser.title.to_owned()
            } else {
                format!("{} in {}", browser.title, files::name_of(&folder))
            };
            app.open(
                title,
                Body::Menu {
                    picker: Picker::new(items),
                    typed: Some(Typed {
                        verb: "open",
                        wins: |query| query.contains(std::path::is_separator),
                        submit,
                    }),
                },
            );
        });
    }

    pub fn choose_delta(&mut self) {
        let built_in = || {
            let deltas = builtin::DELTAS.iter();
            deltas
                .map(|delta| {
                    item(delta.name, delta.description(), |app| {
                        app.open_delta(delta.name.into())
                    })
                })
                .collect()
        };
        self.browse(
            Browser {
                title: "Open a delta",
                built_in,
                open: Self::open_delta,
            },
            ".".into(),
        );
    }

    pub fn choose_words(&mut self) {
        let built_in = || {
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
        self.browse(
            Browser {
                title: "Open a word list",
                built_in,
                open,
            },
            ".".into(),
        );
    }

    pub fn choose_locale(&mut self) {
        let built_in = || installed_locales(Self::open_locale);
        self.browse(
            Browser {
                title: "Open a glibc locale",
                built_in,
                open: Self::open_locale,
            },
            ".".into(),
        );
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

    fn read_words(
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

    /// Follows a file that has changed, unless that would drop changes made here.
    pub(super) fn check_files(&mut self) {
        self.on_disk(|app| {
            for &which in Which::BOTH {
                if !app
                    .file(which)
                    .document
                    .as_ref()
                    .is_some_and(Document::changed_on_disk)
                {
                    continue;
                }
                if app.has_changes(which) {
                    let (name, key) = (
                        app.file(which).short_name().to_owned(),
                        app.key_for(Command::Reload),
                    );
                    app.warn(format!(
                        "{name} has changed on disk; {key} loads it in place of your changes"
                    ));
                } else {
                    app.reload_file(which);
                }
            }
        });
    }

    pub fn reload(&mut self) {
        let on_disk = |which: &Which| self.file(*which).document.as_ref().is_some();
        let files: Vec<Which> = Which::BOTH.iter().copied().filter(on_disk).collect();
        let changed: Vec<_> = files
            .iter()
            .filter(|&&which| self.has_changes(which))
            .map(|which| which.noun())
            .collect();
        if files.is_empty() {
            return self.say("Neither the delta nor the words have a file");
        }
        let reload = move |app: &mut App| {
            files
                .iter()
                .for_each(|&which| app.on_disk(move |app| app.reload_file(which)))
        };
        if changed.is_empty() {
            return reload(self);
        }
        let text = format!("Reloading drops your changes to {}.", changed.join(" and "));
        self.ask("Reload", text, vec![answer('y', "reload", reload)]);
    }

    fn reload_file(&mut self, which: Which) {
        let Some(mut document) = self.file(which).document.clone() else {
            return;
        };
        if which == Which::Words {
            let (path, reading) = (document.path().to_owned(), self.words.reading.clone());
            return self.read_words(
                move || OpenedWords::open(&path, reading),
                |app| app.say(format!("Reloaded {}", app.words.file.name)),
            );
        }
        match document.reload() {
            Ok(read) => {
                let cursor = self.delta.editor.cursor();
                self.rewrite_delta(&read.text);
                self.delta.editor.move_to(cursor);
                self.delta.saved = Shared::new(read.text);
                (self.delta.file.document, self.delta.file.is_disputed) = (Some(document), false);
                self.say(format!("Reloaded {}", read.name));
                self.report(&read.notices);
            }
            Err(error) => self.warn(error),
        }
    }
}
