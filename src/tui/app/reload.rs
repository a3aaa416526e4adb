//! Following files that change on disk, and reloading them when asked.

use super::App;
use super::popup::answer;
use super::save::Which;
use crate::files::Document;
use crate::tui::command::Command;
use crate::tui::session::OpenedWords;
use crate::tui::words::Shared;

impl App {
    /// Follows a file that has changed, unless that would drop changes made here.
    pub(super) fn check_files(&mut self) {
        // Most alarms are false, and only reading a whole file tells, so that is done aside.
        let documents = [&self.delta.file, &self.words.file].map(|file| file.document.clone());
        let is_changed = move || documents.iter().flatten().any(Document::changed_on_disk);
        self.on_disk(is_changed, |app, is_changed| {
            if is_changed {
                app.once_written(Self::follow_changes);
            }
        });
    }

    fn follow_changes(&mut self) {
        self.before_next_key(|app| {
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
        if self.writing.is_some() {
            return self.once_written(Self::reload);
        }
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
                .for_each(|&which| app.before_next_key(move |app| app.reload_file(which)))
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
                |app| app.say_done("Reloaded", &app.words.file.name.clone()),
            );
        }
        match document.reload() {
            Ok(read) => {
                let cursor = self.delta.editor.cursor();
                self.rewrite_delta(&read.text);
                self.delta.editor.move_to(cursor);
                self.delta.saved = Shared::new(read.text);
                (self.delta.file.document, self.delta.file.is_disputed) = (Some(document), false);
                self.say_done("Reloaded", &read.name);
                self.report(&read.notices);
            }
            Err(error) => self.warn(error),
        }
    }
}
