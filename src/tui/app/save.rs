//! Saving, and the questions that keep work from being dropped or overwritten.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

use super::popup::answer;
use super::{App, Continuation, Effect, Pane};
use crate::builtin;
use crate::files::{self, Decoding, Document, ErrorKind, FileError, LocaleFolders};
use crate::tui::session::File;
use crate::tui::words::{Shared, Words};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Which {
    Delta,
    Words,
}

impl Which {
    pub const BOTH: &[Self] = &[Self::Delta, Self::Words];

    pub fn noun(self) -> &'static str {
        match self {
            Self::Delta => "the delta",
            Self::Words => "the words",
        }
    }
}

/// What follows once everything is saved.
type Next = Arc<dyn Fn(&mut App) + Send + Sync>;

/// One attempt to write a file, and what is to follow it.
#[derive(Clone)]
struct Saving {
    which: Which,
    document: Document,
    may_overwrite: bool,
    next: Next,
}

/// A write that is under way. Editing goes on meanwhile.
pub struct Writing {
    pub started: Instant,
    /// What depends on its outcome, such as quitting or opening another file.
    waiting: Vec<Continuation>,
}

/// A text as it was when its write began.
enum Content {
    Delta(Shared<String>),
    Words { list: Words, revision: u64 },
}

/// A typed path, in which `~` is the home folder.
pub fn typed_path(typed: &str) -> PathBuf {
    match (typed.trim().strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => typed.trim().into(),
    }
}

/// Root may write an installed locale, but should not do so by pressing Ctrl-S out of habit.
fn is_installed(document: &Document) -> bool {
    document
        .path()
        .starts_with(LocaleFolders::from_environment().system)
}

impl App {
    pub(super) fn file(&self, which: Which) -> &File {
        match which {
            Which::Delta => &self.delta.file,
            Which::Words => &self.words.file,
        }
    }

    pub(super) fn file_mut(&mut self, which: Which) -> &mut File {
        match which {
            Which::Delta => &mut self.delta.file,
            Which::Words => &mut self.words.file,
        }
    }

    pub(super) fn has_changes(&self, which: Which) -> bool {
        match which {
            Which::Delta => self.delta.is_modified(),
            Which::Words => self.words.is_modified(),
        }
    }

    pub fn is_modified(&self) -> bool {
        Which::BOTH.iter().any(|&which| self.has_changes(which))
    }

    fn changed(&self, among: &[Which]) -> Vec<Which> {
        among
            .iter()
            .copied()
            .filter(|&which| self.has_changes(which))
            .collect()
    }

    /// Saves what has changed. If nothing has, it gives the focused text a file if it has none yet.
    pub fn save(&mut self) {
        if self.writing.is_some() {
            return self.once_written(Self::save);
        }
        let focused = if self.pane == Pane::Words {
            Which::Words
        } else {
            Which::Delta
        };
        match self.changed(Which::BOTH) {
            changed if !changed.is_empty() => self.save_each(changed, Arc::new(|_| {})),
            _ if self
                .file(focused)
                .document
                .as_ref()
                .is_none_or(|document| !files::exists(document.path())) =>
            {
                self.save_each(vec![focused], Arc::new(|_| {}));
            }
            _ => self.say("Everything is saved"),
        }
    }

    pub fn save_delta_as(&mut self) {
        self.save_as(Which::Delta, "", Arc::new(|_| {}));
    }

    pub fn save_words_as(&mut self) {
        self.save_as(Which::Words, "", Arc::new(|_| {}));
    }

    pub fn quit(&mut self) {
        self.after_saving(Which::BOTH, |app| {
            app.adopted.iter_mut().for_each(files::Recovery::discard);
            app.effects.extend([Effect::Keep(None), Effect::Quit]);
        });
    }

    /// Does `next` once the changes to these files are saved, or given up by the user.
    pub(super) fn after_saving(
        &mut self,
        among: &'static [Which],
        next: impl Fn(&mut App) + Send + Sync + 'static,
    ) {
        self.ask_to_save(among, Arc::new(next));
    }

    fn ask_to_save(&mut self, among: &'static [Which], next: Next) {
        if self.writing.is_some() {
            return self.once_written(move |app| app.ask_to_save(among, next));
        }
        let changed = self.changed(among);
        if changed.is_empty() {
            return next(self);
        }
        let names: Vec<_> = changed
            .iter()
            .map(|&which| format!("{} ({})", which.noun(), self.file(which).short_name()))
            .collect();
        let discard = Arc::clone(&next);
        let answers = vec![
            answer('y', "save", move |app| {
                // What is typed while the files are written must be asked about too.
                let next = Arc::clone(&next);
                app.save_each(
                    changed.clone(),
                    Arc::new(move |app| app.ask_to_save(among, Arc::clone(&next))),
                )
            }),
            answer('n', "discard", move |app| discard(app)),
        ];
        self.ask(
            "Unsaved changes",
            format!("Save the changes to {}?", names.join(" and ")),
            answers,
        );
    }

    fn save_each(&mut self, mut files: Vec<Which>, next: Next) {
        if files.is_empty() {
            return next(self);
        }
        let which = files.remove(0);
        let next: Next = Arc::new(move |app| app.save_each(files.clone(), Arc::clone(&next)));
        match self.file(which).clone() {
            File { document: None, .. } => self.save_as(which, "", next),
            File {
                document: Some(document),
                name,
                ..
            } if is_installed(&document) => {
                self.save_as(
                    which,
                    &format!("{name} belongs to the system, and an upgrade would replace it.\n"),
                    next,
                );
            }
            File {
                document: Some(document),
                is_disputed,
                ..
            } => {
                let saving = Saving {
                    which,
                    document,
                    may_overwrite: false,
                    next,
                };
                if is_disputed {
                    self.confirm_overwrite(saving)
                } else {
                    self.write(saving)
                }
            }
        }
    }

    fn save_as(&mut self, which: Which, reason: &str, next: Next) {
        let file = self.file(which);
        let suggestion = match (&file.document, which) {
            (Some(document), _) if document.is_read_only() || is_installed(document) => {
                file.short_name().to_owned()
            }
            (Some(_), _) => file.name.clone(),
            (None, Which::Delta) => format!("{}.delta", file.short_name()),
            (None, Which::Words) => format!("{}.txt", file.short_name().replace(' ', "-")),
        };
        let help = format!("{reason}Type a path, or press Enter for {suggestion}.");
        self.prompt(
            format!("Save {} as", which.noun()),
            help,
            "",
            move |app, typed| {
                let mut path = typed_path(if typed.trim().is_empty() {
                    &suggestion
                } else {
                    typed
                });
                if path.to_str().and_then(builtin::delta).is_some() {
                    path = PathBuf::from(".").join(path);
                }
                if let Some(role) = app.other_use(which, &path) {
                    return Err(format!("That file is open as {role}. Choose another name."));
                }
                let document = match &app.file(which).document {
                    Some(document) if document.path() == path => document.clone(),
                    Some(document) => document.copy_at(&path),
                    None => Document::start(&path, Decoding::SOURCE),
                };
                app.write(Saving {
                    which,
                    document,
                    may_overwrite: false,
                    next: Arc::clone(&next),
                });
                Ok(())
            },
        );
    }

    /// What else than `which` the workbench has read from `path`.
    fn other_use(&self, which: Which, path: &Path) -> Option<&'static str> {
        let others = Which::BOTH.iter().filter(|&&other| other != which);
        let edited = others.filter_map(|&other| Some((self.file(other).path()?, other.noun())));
        let deltas = self
            .order
            .deltas
            .iter()
            .map(|delta| (delta.as_path(), "an earlier delta"));
        let table = self
            .order
            .table
            .as_deref()
            .map(|table| (table, "the table"));
        let mut uses = edited.chain(deltas).chain(table);
        uses.find(|(used, _)| *used == path || files::is_same_file(used, path))
            .map(|(_, role)| role)
    }

    /// Does `then` now, or as soon as no file is being written.
    pub(super) fn once_written(&mut self, then: impl FnOnce(&mut App) + Send + 'static) {
        match &mut self.writing {
            Some(writing) => writing.waiting.push(Box::new(then)),
            None => then(self),
        }
    }

    fn write(&mut self, mut saving: Saving) {
        if self.writing.is_some() {
            return self.once_written(|app| app.write(saving));
        }
        let content = match saving.which {
            Which::Delta => Content::Delta(self.delta.text()),
            Which::Words => Content::Words {
                list: self.words.list.clone(),
                revision: self.words.revision,
            },
        };
        self.writing = Some(Writing {
            started: Instant::now(),
            waiting: Vec::new(),
        });
        let work = move || {
            let write = if saving.may_overwrite {
                Document::overwrite
            } else {
                Document::save
            };
            let outcome = match &content {
                Content::Delta(text) => write(&mut saving.document, text),
                Content::Words { list, .. } => write(&mut saving.document, &list.file_text()),
            };
            (saving, outcome.map(|()| content))
        };
        self.on_disk(work, |app, (saving, outcome)| {
            let waiting = app
                .writing
                .take()
                .into_iter()
                .flat_map(|writing| writing.waiting);
            match outcome {
                Ok(content) => app.note_saved(saving, content),
                Err(error) => app.offer_way_out(saving, &error),
            }
            waiting.for_each(|then| app.once_written(then));
        });
    }

    fn note_saved(
        &mut self,
        Saving {
            which,
            document,
            next,
            ..
        }: Saving,
        content: Content,
    ) {
        match content {
            Content::Delta(text) => self.delta.saved = text,
            Content::Words { list, revision } => {
                (self.words.saved, self.words.saved_revision) = (list, Some(revision))
            }
        }
        let name = files::name_of(document.path());
        self.say_done("Saved", &name);
        *self.file_mut(which) = File::new(name, Some(document));
        next(self);
    }

    fn offer_way_out(&mut self, saving: Saving, error: &FileError) {
        match error.kind {
            ErrorKind::ChangedOnDisk => self.confirm_overwrite(saving),
            ErrorKind::Unencodable => {
                let convert = answer('y', "save as UTF-8", move |app| {
                    let mut saving = saving.clone();
                    saving.document.convert_to_utf8();
                    app.write(saving);
                });
                self.ask("Not saved", error.to_string(), vec![convert]);
            }
            _ => self.save_as(
                saving.which,
                &format!("Not saved: {error}\nYour text is still here. "),
                saving.next,
            ),
        }
    }

    fn confirm_overwrite(&mut self, saving: Saving) {
        let name = files::name_of(saving.document.path());
        let text = match saving.document.is_new() {
            true => format!("{name} exists already. Replace it?"),
            false => format!(
                "{name} has changed on disk since it was read. Replace it with the text here?"
            ),
        };
        let (which, next) = (saving.which, Arc::clone(&saving.next));
        let answers = vec![
            answer('y', "replace it", move |app| {
                app.write(Saving {
                    may_overwrite: true,
                    ..saving.clone()
                })
            }),
            answer('a', "save as", move |app| {
                app.save_as(which, "", Arc::clone(&next))
            }),
        ];
        self.ask("Not saved yet", text, answers);
    }
}
