//! Shows the faults of tables and deltas, to people and to programs.

use std::io::{self, Write};
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::Failure;
use super::output::{self, counted};
use crate::analysis::display::visible;
use crate::syntax::{Diagnostic, Severity, Source, SourceId, Span};
use crate::table::{Evaluation, Table};

/// How many faults of one kind a delta's author is shown before the rest are only counted.
const SHOWN_IN_A_DELTA: usize = 20;
/// How many errors are shown when they stop another command than `check`.
const SHOWN_WHEN_STOPPING: usize = 10;
/// Bytes of a line that are shown on each side of a fault.
const CONTEXT: usize = 200;

/// Whether faults of one kind are folded into one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Grouping {
    /// A table's all, since a published one repeats a fault thousands of times; a delta's past the first few.
    Usual,
    Always,
    Never,
}

/// A fault, which may stand for more of its kind in its file.
pub struct Fault {
    diagnostic: Diagnostic,
    source: Source,
    count: usize,
}

/// The faults to show, in the order of their places.
pub fn faults(
    table: &Table,
    diagnostics: impl IntoIterator<Item = Diagnostic>,
    grouping: Grouping,
) -> Vec<Fault> {
    fold(diagnostics, grouping, |id| {
        (table.source(id), table.is_delta(id))
    })
}

/// The faults of a text that is no part of the table, such as a word list.
pub fn faults_in(
    source: &Source,
    diagnostics: impl IntoIterator<Item = Diagnostic>,
    grouping: Grouping,
) -> Vec<Fault> {
    fold(diagnostics, grouping, |_| (source, true))
}

/// `source_of` gives a text, and whether it is the user's own.
fn fold<'s>(
    diagnostics: impl IntoIterator<Item = Diagnostic>,
    grouping: Grouping,
    source_of: impl Fn(SourceId) -> (&'s Source, bool),
) -> Vec<Fault> {
    let mut faults: Vec<Fault> = Vec::new();
    let mut shown = FxHashMap::<_, Vec<usize>>::default();
    for diagnostic in diagnostics {
        let source = diagnostic.span.origin.source;
        let (text, is_own) = source_of(source);
        let most = match grouping {
            Grouping::Never => usize::MAX,
            Grouping::Usual if is_own => SHOWN_IN_A_DELTA,
            Grouping::Usual | Grouping::Always => 1,
        };
        let alike = shown
            .entry((source, diagnostic.kind, diagnostic.severity))
            .or_default();
        if let Some(&last) = alike.get(most - 1) {
            faults[last].count += 1;
        } else {
            alike.push(faults.len());
            faults.push(Fault {
                diagnostic,
                source: text.clone(),
                count: 1,
            });
        }
    }
    faults
}

pub fn count(faults: &[Fault], severity: Severity) -> usize {
    faults
        .iter()
        .filter(|fault| fault.diagnostic.severity == severity)
        .map(|fault| fault.count)
        .sum()
}

/// Shows errors in full, and fails if there are any. A delta's warnings get a line each; a table's
/// are left to `check`, since its user can seldom mend them, unless we had to guess at its order.
pub fn require_no_errors(evaluation: &Evaluation) -> Result<(), Failure> {
    let Evaluation { table, diagnostics } = evaluation;
    let matters = |warning: &&Diagnostic| {
        // Most locales are the system's, so theirs are left to `check` too.
        (table.is_delta(warning.span.origin.source) && !table.is_locale())
            || warning.kind == "unplaced-symbol"
    };
    let warnings = diagnostics
        .iter()
        .filter(|diagnostic| !diagnostic.is_error())
        .filter(matters);
    for fault in faults(table, warnings.cloned(), Grouping::Always) {
        output::warn(&fault.in_one_line());
    }
    let errors = faults(
        table,
        diagnostics.iter().filter(|d| d.is_error()).cloned(),
        Grouping::Usual,
    );
    let Some(first) = errors.first() else {
        return Ok(());
    };
    let renderer = renderer(output::has_color(&io::stderr()));
    for fault in errors.iter().take(SHOWN_WHEN_STOPPING) {
        _ = writeln!(io::stderr(), "{}\n", fault.render(&renderer));
    }
    let of_first = errors.partition_point(|fault| fault.source.name() == first.source.name());
    let (name, errors) = (
        first.source.name(),
        counted(count(&errors[..of_first], Severity::Error), "error"),
    );
    Err(Failure::new(format!(
        "{name} has {errors}, so its order is undefined; `cttx check` lists every fault"
    )))
}

pub fn renderer(has_color: bool) -> Renderer {
    if has_color {
        Renderer::styled()
    } else {
        Renderer::plain()
    }
}

impl Fault {
    fn in_one_line(&self) -> String {
        let Diagnostic {
            span,
            message,
            hints,
            ..
        } = &self.diagnostic;
        let hint = hints
            .first()
            .map(|hint| format!("; {hint}"))
            .unwrap_or_default();
        let more = if self.count > 1 {
            format!(" (and {} more like it)", self.count - 1)
        } else {
            String::new()
        };
        format!(
            "{}, line {}: {message} [{}]{hint}{more}",
            self.source.name(),
            span.origin.line,
            self.diagnostic.code()
        )
    }

    /// The message, the line with the fault marked, and how to mend it.
    pub fn render(&self, renderer: &Renderer) -> String {
        let Diagnostic {
            severity,
            span,
            message,
            hints,
            ..
        } = &self.diagnostic;
        let (line, marked) = self.shown_line(*span);
        let snippet = Snippet::source(line)
            .path(visible(self.source.name()))
            .line_start(span.origin.line as usize)
            .annotation(AnnotationKind::Primary.span(marked));
        let level = if *severity == Severity::Error {
            Level::ERROR
        } else {
            Level::WARNING
        };
        let more = (self.count > 1).then(|| {
            let message = format!(
                "{} faults of this kind from here on; `cttx check --all` shows each",
                self.count
            );
            Level::NOTE.message(message)
        });
        let group = level
            .primary_title(visible(message))
            .id(self.diagnostic.code())
            .element(snippet)
            .elements(hints.iter().map(|hint| Level::HELP.message(visible(hint))))
            .elements(more);
        renderer.render(&[group])
    }

    /// A span's line and its range there, on character boundaries whatever the span says.
    fn locate(&self, span: Span) -> (&str, Range<usize>) {
        let line = self.source.line(span.origin.line);
        let Range { start, end } = span.columns.range();
        (
            line,
            line.floor_char_boundary(start)..line.ceil_char_boundary(end.max(start)),
        )
    }

    /// The line made safe and cut to a readable length, and where the span lies in that.
    fn shown_line(&self, span: Span) -> (String, Range<usize>) {
        let (line, marked) = self.locate(span);
        let from = line.floor_char_boundary(marked.start.saturating_sub(50 * CONTEXT));
        let end = line.floor_char_boundary(marked.end.min(marked.start + CONTEXT));
        let to = line.floor_char_boundary(end + CONTEXT);
        let [before, inside, after] = [from..marked.start, marked.start..end, end..to]
            .map(|part| visible(&line[part].replace('\t', " ")).into_owned());
        let range = before.len()..before.len() + inside.len();
        // An empty text would have no line to show.
        ([before, inside, after, "\n".to_owned()].concat(), range)
    }

    fn place(&self, span: Span) -> Place {
        let (line, range) = self.locate(span);
        let column = |offset: usize| line[..offset].chars().count() + 1;
        Place {
            line: span.origin.line,
            column: column(range.start),
            end_column: column(range.end),
        }
    }

    pub fn to_json(&self) -> impl Serialize {
        let diagnostic = &self.diagnostic;
        let fix = diagnostic.fix.as_ref().map(|fix| JsonFix {
            title: &fix.title,
            replacements: fix
                .replacements
                .iter()
                .map(|r| JsonReplacement {
                    place: self.place(r.span),
                    text: &r.text,
                })
                .collect(),
        });
        JsonFault {
            severity: if diagnostic.is_error() {
                "error"
            } else {
                "warning"
            },
            code: diagnostic.code(),
            kind: diagnostic.kind,
            file: self.source.name(),
            place: self.place(diagnostic.span),
            message: &diagnostic.message,
            hints: &diagnostic.hints,
            fix,
            count: self.count,
        }
    }
}

/// Counted from 1, in characters. The end is the first column after the text.
#[derive(Serialize)]
struct Place {
    line: u32,
    column: usize,
    end_column: usize,
}

#[derive(Serialize)]
struct JsonFault<'a> {
    severity: &'static str,
    code: String,
    kind: &'static str,
    file: &'a str,
    #[serde(flatten)]
    place: Place,
    message: &'a str,
    hints: &'a [String],
    fix: Option<JsonFix<'a>>,
    count: usize,
}

#[derive(Serialize)]
struct JsonFix<'a> {
    title: &'a str,
    replacements: Vec<JsonReplacement<'a>>,
}

#[derive(Serialize)]
struct JsonReplacement<'a> {
    #[serde(flatten)]
    place: Place,
    text: &'a str,
}
