//! Putting one letter after another, and taking in edits that were written for the user.

use std::rc::Rc;

use ratatui::text::Line;
use unicode_segmentation::UnicodeSegmentation;

use super::popup::{Typed, item};
use super::{App, Body, Pane};
use crate::analysis::edit::{self, Edit, Placement, Relation};
use crate::analysis::write;
use crate::collate::Collator;
use crate::syntax::excerpt;
use crate::tui::command::Command;
use crate::tui::widgets::{Item, Picker};
use crate::tui::words::Shared;

const PREVIEW_LINES: usize = 14;
pub const NOT_IN_LOCALES: &str = "Blocks are written for deltas; in a locale, type the lines";

impl App {
    /// Applies an edit that was worked out from `before`, as one step to undo.
    pub(super) fn accept(&mut self, before: &Shared<String>, edit: &Edit, done: &str) {
        if *self.delta.editor.text() != before.0 {
            return self.warn("The delta has changed meanwhile, so nothing was written");
        }
        self.apply_edit(edit);
        self.say(format!("{done}. {} undoes it", self.key_for(Command::Undo)));
    }

    pub fn place_letter(&mut self) {
        if self.order.locale.is_some() {
            return self.warn(NOT_IN_LOCALES);
        }
        if self.pane == Pane::Table {
            return match self
                .table
                .symbol()
                .and_then(|symbol| self.evaluated.labels.characters(symbol))
            {
                Some(letter) => self.ask_for_anchor(letter),
                None => self.warn("This line stands for no letter"),
            };
        }
        self.words.hold();
        let word = self.words.selected().map_or(String::new(), |word| {
            excerpt(self.words.list.text(word)).to_lowercase()
        });
        let mut letters: Vec<&str> = Vec::new();
        for letter in word.graphemes(true) {
            if !letters.contains(&letter) {
                letters.push(letter);
            }
        }
        // The letters that need placing are seldom those of ASCII.
        letters.sort_by_key(|letter| letter.is_ascii());
        let items = letters.into_iter().map(|letter| {
            let chosen = letter.to_owned();
            item(letter, write::text_name(letter), move |app| {
                app.ask_for_anchor(chosen.clone())
            })
        });
        let submit = |app: &mut App, letter: &str| {
            app.ask_for_anchor(letter.to_owned());
            Ok(())
        };
        let typed = Some(Typed {
            verb: "put",
            wins: |_| true,
            submit: Rc::new(submit),
        });
        self.open(
            "Put which letter? Choose one, or type any, such as ch",
            Body::Menu {
                picker: Picker::new(items.collect()),
                typed,
            },
        );
    }

    fn ask_for_anchor(&mut self, letter: String) {
        let help = format!("Type the letter that {letter} is to follow. Its capitals go with it.");
        self.prompt(
            format!("Put {letter} after"),
            help,
            "",
            move |app, after| {
                let after = if after.trim().is_empty() {
                    after
                } else {
                    after.trim()
                };
                app.ask_for_relation(&letter, after)
            },
        );
    }

    fn ask_for_relation(&mut self, letter: &str, after: &str) -> Result<(), String> {
        let collator = Collator::new(self.evaluated_now().table.clone(), self.order.options());
        let (mut items, mut refusal) = (Vec::new(), None);
        for relation in Relation::ALL {
            let (label, note) = (
                relation.title(),
                format!("differs at level {}", relation.level()),
            );
            match edit::put(
                &collator,
                &Placement {
                    letter: letter.to_owned(),
                    after: after.to_owned(),
                    relation,
                },
            ) {
                Ok(edit) => {
                    let (before, done) = (self.delta.text(), format!("Put {letter} after {after}"));
                    let preview = self.changed_lines(&edit.text, PREVIEW_LINES);
                    items.push(Item {
                        preview,
                        ..item(label, note, move |app| app.accept(&before, &edit, &done))
                    });
                }
                Err(cause) => refusal = refusal.or(Some(cause)),
            }
        }
        if let Some(cause) = refusal.filter(|_| items.is_empty()) {
            return Err(cause);
        }
        self.menu(format!("Put {letter} after {after}"), items);
        Ok(())
    }

    /// The lines that a new text of the delta adds and drops.
    pub(super) fn changed_lines(&self, new: &str, most: usize) -> Vec<Line<'static>> {
        let old = self.delta.editor.text();
        let only_in = |text: &str, other: &str, mark: char, style| -> Vec<Line<'static>> {
            let others: rustc_hash::FxHashSet<&str> = other.lines().collect();
            let lines = text
                .lines()
                .filter(|line| !line.is_empty() && !others.contains(line));
            lines
                .map(|line| Line::styled(format!("{mark} {line}"), style))
                .collect()
        };
        let mut lines = [
            only_in(new, old, '+', self.theme.good),
            only_in(old, new, '-', self.theme.warning),
        ]
        .concat();
        if lines.len() > most {
            let more = lines.drain(most - 1..).count();
            lines.push(Line::styled(
                format!("  and {more} more lines"),
                self.theme.faint,
            ));
        }
        lines
    }
}
