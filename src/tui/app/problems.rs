//! Errors and lints: showing them under their lines, stepping through them, and fixing them.

use ratatui::text::{Line, Span};

use super::popup::{PREVIEW_WIDTH, item};
use super::{App, Pane};
use crate::analysis::edit;
use crate::analysis::labels::line_label;
use crate::syntax::{Diagnostic, Origin};
use crate::tui::analyst::Checked;
use crate::tui::command::Command;
use crate::tui::text;

/// No one reads a longer list, and a broken table can have a fault on every line.
const MOST_LISTED: usize = 2000;

#[derive(Default)]
pub struct Problems {
    checked: Option<Checked>,
    errors: usize,
    pub(super) unlisted: Vec<(char, String)>,
}

impl Problems {
    /// Warnings about files that are not being edited are for `cttx check` to tell.
    pub(super) fn receive(&mut self, mut checked: Checked) {
        let edited = checked.evaluated.edited;
        checked
            .diagnostics
            .retain(|problem| problem.is_error() || problem.span.origin.source == edited);
        self.errors = checked
            .diagnostics
            .iter()
            .filter(|problem| problem.is_error())
            .count();
        self.checked = Some(checked);
    }

    fn all(&self) -> &[Diagnostic] {
        self.checked
            .as_ref()
            .map_or(&[], |checked| &checked.diagnostics)
    }
}

impl App {
    /// The numbers of errors and of warnings.
    pub fn problem_counts(&self) -> (usize, usize) {
        let problems = &self.problems;
        (
            problems.errors,
            problems.all().len() - problems.errors + problems.unlisted.len(),
        )
    }

    /// The problems of a line of the delta, errors first. There are none if it has changed since.
    pub fn problems_on(&self, row: usize) -> impl Iterator<Item = &Diagnostic> {
        self.problems.checked.iter().flat_map(
            move |Checked {
                      evaluated,
                      diagnostics,
                  }| {
                let origin = Origin {
                    source: evaluated.edited,
                    line: row as u32 + 1,
                };
                let rest = &diagnostics
                    [diagnostics.partition_point(|problem| problem.span.origin < origin)..];
                let is_current =
                    move || evaluated.source().line(origin.line) == self.delta.editor.line(row);
                rest.iter()
                    .take_while(move |problem| problem.span.origin == origin && is_current())
            },
        )
    }

    /// The rows under a line: its first problem, or on the cursor's line all, with their hints.
    pub(super) fn notes_on(&self, row: usize) -> Vec<Line<'static>> {
        let theme = &self.theme;
        let message = |problem: &Diagnostic| {
            let (word, style) = if problem.is_error() {
                ("error", theme.error.not_bold())
            } else {
                ("warning", theme.warning)
            };
            let rule = problem
                .rule
                .map_or_else(String::new, |_| format!(" {}", problem.code()));
            Line::styled(format!("{word}{rule}: {}", problem.message), style)
        };
        if row != self.delta.editor.row() {
            return self
                .problems_on(row)
                .next()
                .map(message)
                .into_iter()
                .collect();
        }
        if self
            .delta
            .completion
            .as_ref()
            .is_some_and(|completing| completing.offers.is_some())
        {
            // A word that is still being typed is no fault yet.
            return Vec::new();
        }
        let mut lines = Vec::new();
        for problem in self.problems_on(row).take(self.rows_in(Pane::Delta)) {
            lines.push(message(problem));
            let fix = problem.fix.as_ref().map(|fix| fix.title.as_str());
            lines.extend(fix.map(|title| {
                Line::from(vec![
                    Span::styled(self.key_for(Command::QuickFix), theme.accent),
                    Span::raw(format!(" {title}")),
                ])
            }));
            let hints = problem
                .hints
                .iter()
                .filter(|hint| Some(hint.as_str()) != fix);
            lines.extend(hints.map(|hint| Line::styled(hint.clone(), theme.faint)));
        }
        let width = usize::from(self.layout.inner(Pane::Delta).width)
            .saturating_sub(self.delta.gutter() + 1);
        lines
            .iter()
            .flat_map(|line| text::wrap(line, width))
            .take(self.rows_in(Pane::Delta) * 2 / 3)
            .collect()
    }

    pub(super) fn has_fix(&self) -> bool {
        match self.pane {
            Pane::Delta => self
                .problems_on(self.delta.editor.row())
                .any(|problem| problem.fix.is_some()),
            Pane::Words => self
                .words
                .selected()
                .and_then(|word| self.words.belongs_after(word))
                .is_some(),
            Pane::Table | Pane::Why => false,
        }
    }

    pub fn quick_fix(&mut self) {
        if self.pane != Pane::Delta {
            return self.suggest_expected_place();
        }
        let editor = &self.delta.editor;
        let is_current = self
            .problems
            .checked
            .as_ref()
            .is_some_and(|checked| checked.evaluated.source().text() == **editor.text());
        let fixes = self
            .problems_on(editor.row())
            .filter_map(|problem| problem.fix.as_ref());
        let mut items: Vec<_> = fixes
            .map(|fix| {
                let (edit, title, before) = (
                    edit::apply(editor.text(), fix),
                    fix.title.clone(),
                    self.delta.text(),
                );
                item(&fix.title, "", move |app| {
                    app.accept(&before, &edit, &format!("Fixed: {title}"))
                })
            })
            .collect();
        match items.len() {
            _ if !is_current => self.say("The delta is still being checked"),
            0 => self.say(format!(
                "There is no fix for this line; {} goes to the next problem",
                self.key_for(Command::NextProblem)
            )),
            1 => (items.remove(0).value)(self),
            _ => self.menu("Fixes", items),
        }
    }

    pub fn next_problem(&mut self) {
        let (edited, line) = (self.evaluated.edited, self.delta.editor.row() as u32 + 1);
        let mut spans = self
            .problems
            .all()
            .iter()
            .map(|problem| problem.span)
            .filter(|span| span.origin.source == edited);
        let Some(span) = spans
            .clone()
            .find(|span| span.origin.line > line)
            .or_else(|| spans.next())
        else {
            return self.list_problems();
        };
        let line = self
            .delta
            .editor
            .line_range(span.origin.line.saturating_sub(1) as usize);
        let at = line.end.min(line.start + span.columns.range().start);
        self.delta.show(at..at);
        self.jump(Pane::Delta);
    }

    pub fn list_problems(&mut self) {
        let Some(checked) = self
            .problems
            .checked
            .as_ref()
            .filter(|_| self.problem_counts() != (0, 0))
        else {
            return self.say("There are no problems");
        };
        let in_lines = checked.diagnostics.iter().map(|problem| {
            let (origin, mark) = (
                problem.span.origin,
                if problem.is_error() { '✗' } else { '!' },
            );
            let label = format!(
                "{mark} {}: {}",
                line_label(&checked.evaluated.table, origin),
                problem.message
            );
            (
                item(label, "", move |app| app.jump_to_line(origin, None)),
                problem.message.clone(),
            )
        });
        let in_words = self
            .problems
            .unlisted
            .iter()
            .map(|&(character, ref message)| {
                (
                    item(format!("! {message}"), "", move |app| {
                        app.jump_to_symbol(character.into())
                    }),
                    message.clone(),
                )
            });
        let width = usize::from(self.layout.popup(PREVIEW_WIDTH, 0).width).saturating_sub(4);
        let items = in_lines
            .chain(in_words)
            .take(MOST_LISTED)
            .map(|(mut item, message)| {
                item.preview = text::wrap(&Line::raw(message), width);
                item
            });
        self.menu("Problems", items.collect());
    }
}
