//! Carrying a word to where it belongs, and choosing among the edits that would put it there.

use ratatui::text::{Line, Span};

use super::place::NOT_IN_LOCALES;
use super::popup::item;
use super::{Action, App};
use crate::analysis::edit::Edit;
use crate::analysis::suggest::{List, Suggestion, Wish, suggest};
use crate::collate::{Strings, WordId};
use crate::syntax::excerpt;
use crate::tui::command::Command;
use crate::tui::text;
use crate::tui::widgets::{Item, Motion, Splice};
use crate::tui::words::{Shared, WordSplice};

/// How many moved words, and how many changed lines, a preview shows.
const PREVIEW_WORDS: usize = 6;
const PREVIEW_LINES: usize = 8;

fn refile_only(word: WordId, after: Option<WordId>) -> Item<Action> {
    item(
        "move it in the word file only",
        "changes the expected order",
        move |app| app.move_in_file(word, after),
    )
}

impl App {
    pub fn carry_word(&mut self, motion: Motion) {
        if self.words.selected().is_some() {
            self.words.hold();
            let count = self.words.row_count();
            self.words.carried.get_or_insert(self.words.scroll.selected);
            self.words.scroll.go(motion, count);
        }
    }

    /// While a word is carried, moving takes it along and Enter puts it down. Returns whether that was all.
    pub(super) fn run_while_carrying(&mut self, command: Command) -> bool {
        let Some(from) = self.words.carried else {
            return false;
        };
        if command.is_motion() || matches!(command, Command::MoveUp | Command::MoveDown) {
            return false;
        }
        let (words, to) = (&self.words, self.words.scroll.selected);
        let (word, after, before) = (
            words.selected(),
            to.checked_sub(1).and_then(|row| words.word_at(row)),
            words.word_at(to + 1),
        );
        self.words.put_back();
        if let Some(word) = word.filter(|_| command == Command::JumpToCause && from != to) {
            self.suggest_place(word, after, before);
        }
        matches!(command, Command::JumpToCause | Command::Back)
    }

    /// Offers the edits that put a word that is out of order where the file has it.
    pub(super) fn suggest_expected_place(&mut self) {
        let words = &self.words;
        let Some((word, after)) = words
            .selected()
            .and_then(|word| Some((word, words.belongs_after(word)?)))
        else {
            return self.say("There is nothing to fix here: this key mends a line of the delta, or a word marked ✗");
        };
        self.words.hold();
        self.suggest_place(word, Some(after), None);
    }

    fn suggest_place(&mut self, word: WordId, after: Option<WordId>, before: Option<WordId>) {
        let (evaluated, options, list) = (
            self.evaluated_now(),
            self.order.options(),
            self.words.list.clone(),
        );
        let (text, asked) = (self.delta.text(), list.clone());
        // A word that is moved against the file's order says that the file is not the last word.
        let follows_file = after.is_none_or(|after| list.place(after) < list.place(word))
            && before.is_none_or(|before| list.place(word) < list.place(before));
        let refiled = (self.words.expect && !follows_file).then_some((word, after));
        if self.order.locale.is_some() {
            return match refiled {
                Some(_) => self.menu(NOT_IN_LOCALES, vec![refile_only(word, after)]),
                None => self.warn(NOT_IN_LOCALES),
            };
        }
        let kind = if self.words.expect && follows_file {
            List::Expected
        } else {
            List::Unordered
        };
        let work = move || {
            let words: Strings = list.texts().collect();
            let wish = Wish {
                word: list.text(word),
                after: after.map(|id| list.text(id)),
                before: before.map(|id| list.text(id)),
            };
            (
                suggest(&evaluated.tailoring, &options, &words, wish, kind),
                words,
            )
        };
        self.start(
            "looking for edits",
            work,
            move |app, (suggestions, words)| {
                if app.words.list != asked {
                    return app.warn("The words have changed meanwhile");
                }
                let mut items: Vec<_> = suggestions
                    .into_iter()
                    .map(|found| app.offer(found, &words, &text, refiled))
                    .collect();
                items.extend(refiled.map(|(word, after)| refile_only(word, after)));
                let quoted = |id: WordId| excerpt(asked.text(id));
                let title = match (after, before) {
                    (Some(after), _) => format!("To put {} after {}", quoted(word), quoted(after)),
                    (None, _) => format!("To put {} first", quoted(word)),
                };
                if items.is_empty() {
                    return app.fail(
                        &title,
                        &"No small edit does that. Try “Put a letter after another”.",
                    );
                }
                app.menu(title, items);
            },
        );
    }

    /// `refiled` is a word that the file is to have after another, or first, once the edit is made.
    fn offer(
        &self,
        found: Suggestion,
        words: &Strings,
        before: &Shared<String>,
        refiled: Option<(WordId, Option<WordId>)>,
    ) -> Item<Action> {
        let Suggestion {
            title, text, moved, ..
        } = found;
        let mut also = Line::styled(
            if moved.is_empty() {
                "No other word moves."
            } else {
                "Also moves: "
            },
            self.theme.faint,
        );
        for other in moved
            .iter()
            .take(PREVIEW_WORDS)
            .filter(|other| (other.entry.0 as usize) < words.len())
        {
            let arrow = if other.to < other.from { '↑' } else { '↓' };
            also.push_span(Span::styled(
                excerpt(words.get(other.entry.0 as usize)),
                self.theme.strong,
            ));
            also.push_span(Span::styled(
                format!(" {arrow}{}  ", other.to.abs_diff(other.from)),
                self.theme.warning,
            ));
        }
        if moved.len() > PREVIEW_WORDS {
            also.push_span("…");
        }
        let preview = [vec![also], self.changed_lines(&text, PREVIEW_LINES)].concat();
        let (note, before) = (
            format!("moves {}", text::count(moved.len(), "other word")),
            before.clone(),
        );
        Item {
            preview,
            ..item(title, note, move |app| {
                let is_written = app.accept_text(&before, &text, "Written");
                if let Some((word, after)) = refiled.filter(|_| is_written) {
                    app.move_in_file(word, after);
                    app.history.join_last_two();
                }
            })
        }
    }

    fn move_in_file(&mut self, id: WordId, after: Option<WordId>) {
        let list = &self.words.list;
        let Some(from) = list.place(id) else { return };
        let to = after
            .and_then(|after| list.place(after))
            .map_or(0, |at| if at < from { at + 1 } else { at });
        let word = vec![list.word(id)];
        self.change_words(vec![
            WordSplice {
                at: from,
                removed: word.clone(),
                inserted: Vec::new(),
            },
            WordSplice {
                at: to,
                removed: Vec::new(),
                inserted: word,
            },
        ]);
    }

    /// As `accept`, for a new text. The cursor goes to its first change. Returns whether it was written.
    fn accept_text(&mut self, before: &Shared<String>, text: &str, done: &str) -> bool {
        let first_change =
            |splice: Splice| splice.at + splice.inserted.find(|c| c != '\n').unwrap_or(0);
        let same = Splice::between(before, text).map_or(0, first_change);
        let line = text[..same].matches('\n').count() as u32 + 1;
        self.accept(
            before,
            &Edit {
                text: text.to_owned(),
                line,
            },
            done,
        );
        self.delta.text() != *before && **self.delta.editor.text() == text
    }
}
