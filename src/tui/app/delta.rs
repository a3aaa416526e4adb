//! The Delta pane: editing, finding, and keeping the cursor in view.

use std::ops::Range;
use std::sync::Arc;

use ratatui::layout::Position;
use ratatui::text::Line;

use super::completion::Completing;
use super::history::Step;
use super::{App, Effect, Pane, Purpose};
use crate::analysis::edit::{self, Edit};
use crate::syntax::{Directions, Source};
use crate::tui::keys::Key;
use crate::tui::listing::Listing;
use crate::tui::session::{Evaluated, File, MODIFIED};
use crate::tui::text;
use crate::tui::widgets::{Editor, Motion, Splice};
use crate::tui::words::Shared;

/// The columns that stay in view to the right of the cursor.
const SIDE_MARGIN: usize = 6;

pub enum DeltaRow {
    /// A line of the text, counted from 0.
    Line(usize),
    /// A problem of the line above.
    Note(Line<'static>),
}

pub struct DeltaPane {
    pub file: File,
    pub editor: Editor,
    /// The first line and the first column in view.
    pub top: usize,
    pub left: usize,
    pub completion: Option<Completing>,
    pub(super) saved: Shared<String>,
    /// Whether the cursor has jumped, so that the view should centre on it.
    has_jumped: bool,
    sought: String,
}

impl DeltaPane {
    pub(super) fn new(file: File, text: Arc<String>) -> Self {
        let (saved, editor) = (Shared(Arc::clone(&text)), Editor::new(text));
        Self {
            file,
            editor,
            top: 0,
            left: 0,
            completion: None,
            saved,
            has_jumped: false,
            sought: String::new(),
        }
    }

    pub(super) fn text(&self) -> Shared<String> {
        Shared(Arc::clone(self.editor.text()))
    }

    pub fn is_modified(&self) -> bool {
        *self.editor.text() != self.saved.0
    }

    pub fn state(&self) -> &'static str {
        if self.is_modified() {
            MODIFIED
        } else {
            self.file.state()
        }
    }

    /// The width of the marks and line numbers.
    pub fn gutter(&self) -> usize {
        self.editor.line_count().to_string().len().max(3) + 3
    }

    pub(super) fn selection_or_line(&self) -> Range<usize> {
        let line = self.editor.line_range(self.editor.row());
        self.editor
            .selection()
            .unwrap_or(line.start..self.editor.text().len().min(line.end + 1))
    }

    /// `line` counts from 1.
    pub(super) fn show_line(&mut self, line: usize) {
        self.show(self.editor.line_range(line.saturating_sub(1)).start..0);
    }

    /// Selects a stretch of the text, or goes to its start if it is empty.
    pub(super) fn show(&mut self, range: Range<usize>) {
        self.editor.select(range.start..range.end.max(range.start));
        self.has_jumped = true;
    }

    /// The wheel moves the view, and the cursor with it.
    pub(super) fn go(&mut self, motion: Motion, height: usize) {
        let lines = self.editor.line_count();
        self.top = motion.target(self.top, lines, height);
        self.editor.move_to(self.editor.locate(
            motion.target(self.editor.row(), lines, height),
            self.editor.column(),
        ));
        self.completion = None;
    }

    pub(super) fn back(&mut self) -> bool {
        let had_selection = self.editor.selection().is_some();
        self.editor.move_to(self.editor.cursor());
        had_selection
    }
}

impl App {
    /// The rows that the pane shows.
    pub fn delta_rows(&self) -> Vec<DeltaRow> {
        let with_notes = |row| {
            std::iter::once(DeltaRow::Line(row))
                .chain(self.notes_on(row).into_iter().map(DeltaRow::Note))
        };
        (self.delta.top..self.delta.editor.line_count())
            .flat_map(with_notes)
            .take(self.rows_in(Pane::Delta))
            .collect()
    }

    pub(super) fn settle_delta(&mut self) {
        let height = self.rows_in(Pane::Delta);
        if height == 0 {
            return;
        }
        let (row, lines) = (self.delta.editor.row(), self.delta.editor.line_count());
        // The first line from which `last` and its notes still fit.
        let first_for = |last: usize| {
            let mut used = 0;
            let fitting = (0..=last).rev().take_while(|&line| {
                used += 1 + self.notes_on(line).len();
                used <= height
            });
            fitting.last().unwrap_or(last)
        };
        let (least, most) = (
            first_for((row + 1).min(lines - 1)).min(row),
            first_for(lines - 1),
        );
        let delta = &mut self.delta;
        if std::mem::take(&mut delta.has_jumped) && !(least..=row).contains(&delta.top) {
            delta.top = row.saturating_sub(height / 3);
        }
        delta.top = delta.top.min(row.saturating_sub(1)).min(most).max(least);

        let width =
            usize::from(self.layout.inner(Pane::Delta).width).saturating_sub(delta.gutter());
        let column = delta.editor.column();
        let least = (column + 1 + SIDE_MARGIN.min(width / 2))
            .saturating_sub(width)
            .min(column);
        delta.left = if least == 0 {
            0
        } else {
            delta.left.clamp(least, column)
        };
    }

    /// The place in the text under the mouse, or the nearest to it.
    pub(super) fn delta_place_at(&self, at: Position) -> Option<usize> {
        let inner = self.layout.inner(Pane::Delta);
        let rows = self
            .delta_rows()
            .into_iter()
            .take(usize::from(at.y.saturating_sub(inner.y)) + 1);
        let mut lines = rows.filter_map(|row| {
            if let DeltaRow::Line(line) = row {
                Some(line)
            } else {
                None
            }
        });
        let column = usize::from(at.x.saturating_sub(inner.x)).saturating_sub(self.delta.gutter());
        Some(
            self.delta
                .editor
                .locate(lines.next_back()?, self.delta.left + column),
        )
    }

    pub(super) fn press_in_delta(&mut self, key: Key) {
        let shown = self.delta.completion.take();
        match self
            .delta
            .editor
            .press(key, self.layout.height(Pane::Delta))
        {
            Some(splice) => {
                let goes_on = key.text().is_some() || shown.is_some() && splice.inserted.is_empty();
                self.history.push_keystroke(splice);
                if goes_on {
                    self.ask_for_completions(shown);
                }
            }
            None => self.history.end_run(),
        }
    }

    pub(super) fn replace_in_delta(&mut self, range: Range<usize>, text: &str) {
        self.delta.completion = None;
        if let Some(splice) = self.delta.editor.replace(range, text) {
            self.history.push(Step::Delta(splice));
        }
    }

    pub(super) fn insert_in_delta(&mut self, text: &str) {
        let cursor = self.delta.editor.cursor();
        self.replace_in_delta(
            self.delta.editor.selection().unwrap_or(cursor..cursor),
            text,
        );
    }

    /// Gives the delta a new text, as one step to undo.
    pub(super) fn rewrite_delta(&mut self, text: &str) {
        if let Some(Splice {
            at,
            removed,
            inserted,
        }) = Splice::between(self.delta.editor.text(), text)
        {
            self.replace_in_delta(at..at + removed.len(), &inserted);
            self.delta.show(at..at);
        }
    }

    pub(super) fn apply_edit(&mut self, edit: &Edit) {
        self.rewrite_delta(&edit.text);
        self.delta.show_line(edit.line as usize);
    }

    /// The evaluation of the text as it is in the editor, for a command that rewrites that text.
    pub(super) fn evaluated_now(&self) -> Shared<Evaluated> {
        let text = self.delta.editor.text();
        match &self.words.listing {
            Some(Listing {
                request, evaluated, ..
            }) if request.opened == self.opened && request.delta == self.delta.text() => {
                evaluated.clone()
            }
            _ => Shared::new(
                self.opened
                    .with(Source::new(&self.delta.file.name, text.as_str())),
            ),
        }
    }

    pub(super) fn write_directions(&mut self, directions: Directions) {
        self.apply_edit(&edit::set_directions(
            &self.evaluated_now().table,
            directions,
        ));
        self.say(format!("Wrote order_start {directions}"));
    }

    pub fn toggle_block(&mut self) {
        let editor = &self.delta.editor;
        match edit::toggle_block(
            &self.opened.beneath.table,
            editor.text(),
            editor.row() as u32 + 1,
        ) {
            Some(edit) => self.apply_edit(&edit),
            None => self.warn("The cursor is not in a block"),
        }
    }

    pub fn select_all(&mut self) {
        self.delta.editor.select(0..self.delta.editor.text().len());
    }

    pub fn cut(&mut self) {
        self.copy();
        self.notice = None;
        self.replace_in_delta(self.delta.selection_or_line(), "");
    }

    pub fn find(&mut self) {
        let editor = &self.delta.editor;
        self.open_bar(
            Purpose::Find {
                from: editor
                    .selection()
                    .map_or(editor.cursor(), |range| range.start),
            },
            "",
        );
    }

    pub(super) fn find_from(&mut self, needle: &str, from: usize) {
        let found = self.delta.editor.find(needle, from);
        self.show_found(needle, found);
    }

    /// With nothing typed, the last search is repeated.
    fn needle(&self, typed: &str) -> String {
        if typed.is_empty() {
            &self.delta.sought
        } else {
            typed
        }
        .to_owned()
    }

    pub(super) fn find_next(&mut self, typed: &str) {
        self.find_from(&self.needle(typed), self.delta.editor.cursor());
    }

    pub(super) fn find_previous(&mut self, typed: &str) {
        let (editor, needle) = (&self.delta.editor, self.needle(typed));
        let found = editor.find_back(
            &needle,
            editor
                .selection()
                .map_or(editor.cursor(), |range| range.start),
        );
        self.show_found(&needle, found);
    }

    fn show_found(&mut self, needle: &str, found: Option<Range<usize>>) {
        needle.clone_into(&mut self.delta.sought);
        match found {
            Some(range) => self.delta.show(range),
            None => self.warn(format!("The delta has no “{needle}”")),
        }
    }

    pub fn go_to_line(&mut self) {
        let help = format!(
            "The delta has {}.",
            text::count(self.delta.editor.line_count(), "line")
        );
        self.prompt("Go to line", help, "", |app, typed| {
            app.delta.show_line(
                typed
                    .trim()
                    .parse()
                    .map_err(|_| "That is not a line number")?,
            );
            Ok(())
        });
    }

    pub fn edit_externally(&mut self) {
        let (name, line) = (
            self.delta.file.short_name().to_owned(),
            self.delta.editor.row() + 1,
        );
        self.effects.push_back(Effect::Edit {
            name,
            text: self.delta.text(),
            line,
        });
    }
}
