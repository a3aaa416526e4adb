//! Deriving the whole delta, from an alphabet or from the order of the word file.

use ratatui::text::Line;

use super::{App, Body};
use crate::analysis::derive;
use crate::analysis::edit::Edit;
use crate::collate::Strings;
use crate::syntax::excerpt;

const NOT_FOR_LOCALES: &str = "A derived delta cannot replace a locale; start a new delta first";

impl App {
    pub fn derive_from_alphabet(&mut self) {
        if self.order.locale.is_some() {
            return self.warn(NOT_FOR_LOCALES);
        }
        let help = "Type the letters in their order, with spaces between them: a b c ch d … n ñ o\n\
                    A slash joins forms of one letter: a/á. The result replaces the delta, and can be undone.";
        self.prompt("Derive from an alphabet", help, "", |app, alphabet| {
            let derived = derive::from_alphabet(
                &app.opened.beneath.tailoring,
                &app.order.options(),
                alphabet,
            );
            let text = derived.map_err(|error| error.to_string())?;
            app.accept(
                &app.delta.text(),
                &Edit { text, line: 1 },
                "Derived the delta",
            );
            Ok(())
        });
    }

    pub fn derive_from_list(&mut self) {
        if self.order.locale.is_some() {
            return self.warn(NOT_FOR_LOCALES);
        }
        let (beneath, options, list, before) = (
            self.opened.beneath.tailoring.clone(),
            self.order.options(),
            self.words.list.clone(),
            self.delta.text(),
        );
        let work = move || {
            let words: Strings = list.texts().collect();
            (derive::from_sorted(&beneath, &options, &words), words)
        };
        self.start(
            "deriving",
            work,
            move |app, (derived, words)| match derived {
                Ok(derived) => {
                    app.words.expect = true;
                    app.accept(
                        &before,
                        &Edit {
                            text: derived.text,
                            line: 1,
                        },
                        "Derived the delta",
                    );
                    if !derived.contradicting.is_empty() {
                        let heading = Line::raw(
                            "These words contradict the rest, so the delta was not fitted to them:",
                        );
                        let listed =
                            derived.contradicting.iter().take(1000).map(|&index| {
                                Line::raw(format!("  {}", excerpt(words.get(index))))
                            });
                        app.open(
                            "Derived",
                            Body::Page {
                                lines: std::iter::once(heading).chain(listed).collect(),
                                top: 0,
                            },
                        );
                    }
                }
                Err(error) => app.fail("Not derived", &error),
            },
        );
    }
}
