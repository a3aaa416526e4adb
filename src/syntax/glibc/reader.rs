//! Reads a whole category: joins continued lines, and turns `..` into the range that it stands for.

use std::borrow::Cow;
use std::ops::ControlFlow;

use super::parser::{Said, parse};
use super::scanner::Scanner;
use super::{Category, Control, Dialect, Directive};
use crate::syntax::limits::MAX_STATEMENTS;
use crate::syntax::{
    Columns, Diagnostic, LevelToken, Name, Origin, Source, SourceId, Span, Statement, Symbols,
    statement_columns,
};

/// Takes what a file says, in the order of its lines. It may end the reading.
pub trait Receiver {
    fn directive(&mut self, line: u32, directive: Directive<'_>) -> ControlFlow<()>;
    fn fault(&mut self, diagnostic: Diagnostic) -> ControlFlow<()>;
}

/// Reads the LC_COLLATE of a locale source.
pub fn read(source: &Source, id: SourceId, receiver: &mut impl Receiver) -> ControlFlow<()> {
    let whole_line =
        |line: u32| Origin { source: id, line }.span(statement_columns(source.line(line)));
    let Some(category) = Category::find(source.text(), Category::COLLATE) else {
        let error = Diagnostic::error("no-collation", whole_line(1), "this file has no LC_COLLATE");
        return receiver.fault(error.hint(
            "a locale's order stands between the lines `LC_COLLATE` and `END LC_COLLATE`; a delta opens with -d",
        ));
    };
    if !category.has_end {
        let message = "this category has no `END LC_COLLATE`";
        let span = whole_line(category.line);
        receiver.fault(Diagnostic::error("no-end", span, message))?;
    }
    let body = &source.text()[category.body];
    let lines: Vec<_> = joined_lines(body, category.line + 1, category.dialect)
        .take(MAX_STATEMENTS + 1)
        .collect();
    if let Some((line, _)) = lines.get(MAX_STATEMENTS) {
        let message = format!(
            "the limit of {MAX_STATEMENTS} statements is reached here, so the file is not read"
        );
        return receiver.fault(Diagnostic::error("limit", whole_line(*line), message));
    }
    let mut reader = Reader {
        receiver,
        dialect: category.dialect,
        is_in_block: false,
        previous: None,
        ellipsis: None,
    };
    for (line, text) in &lines {
        let origin = Origin {
            source: id,
            line: *line,
        };
        let first_part = matches!(text, Cow::Owned(_)).then(|| whole_line(*line));
        reader.line(text, origin, first_part)?;
    }
    reader.close_ellipsis(None)
}

/// Each line with its number. One that ends in the escape character takes in the next.
fn joined_lines(
    text: &str,
    first: u32,
    dialect: Dialect,
) -> impl Iterator<Item = (u32, Cow<'_, str>)> {
    let mut lines = (first..)
        .zip(text.lines())
        .filter(move |(_, line)| !line.trim_ascii_start().starts_with(dialect.comment));
    std::iter::from_fn(move || {
        let (number, mut line) = lines.find(|(_, line)| !line.trim_ascii().is_empty())?;
        if !line.ends_with(dialect.escape) {
            return Some((number, line.into()));
        }
        let mut joined = String::new();
        while let Some(part) = line.strip_suffix(dialect.escape) {
            joined.push_str(part.split(dialect.comment).next().unwrap_or_default());
            line = lines.next().map_or("", |(_, next)| next);
        }
        Some((number, (joined + line).into()))
    })
}

struct Reader<'a, R> {
    receiver: &'a mut R,
    dialect: Dialect,
    is_in_block: bool,
    /// The character that the last line placed.
    previous: Option<u32>,
    ellipsis: Option<(Span, Vec<LevelToken<'a>>)>,
}

impl<'a, R: Receiver> Reader<'a, R> {
    /// The faults of a joined line all point at its `first_part`, since a span lies in one line.
    fn line(&mut self, text: &'a str, origin: Origin, first_part: Option<Span>) -> ControlFlow<()> {
        let mut scanner = Scanner::new(text, origin, self.dialect);
        let opens_block = scanner.peek_word() == "reorder-after";
        let (said, faults) = match parse(&mut scanner) {
            Ok(said) => (said, scanner.warnings),
            Err(error) if opens_block => {
                (Said::Statement(Statement::ReorderAfter(None)), vec![error])
            }
            Err(error) => (Said::Nothing, vec![error]),
        };
        for mut fault in faults {
            if let Some(span) = first_part {
                (fault.span, fault.fix) = (span, None);
            }
            self.receiver.fault(fault)?;
        }
        match said {
            Said::Nothing => ControlFlow::Continue(()),
            Said::Ellipsis(span, levels) => self.open_ellipsis(first_part.unwrap_or(span), levels),
            Said::Statement(statement) => self.statement(origin.line, statement),
            Said::Control(control) => {
                if let Control::Section { directions, .. } = control {
                    self.statement(origin.line, Statement::OrderStart(directions))?;
                }
                self.receiver
                    .directive(origin.line, Directive::Control(control))
            }
        }
    }

    fn statement(&mut self, line: u32, statement: Statement<'a>) -> ControlFlow<()> {
        let character = match &statement {
            Statement::Line {
                head:
                    Symbols {
                        first: Name::CodePoint(code),
                        ..
                    },
                ..
            } => Some(*code),
            _ => None,
        };
        self.close_ellipsis(character)?;
        self.previous = character;
        match statement {
            Statement::ReorderAfter(_) => self.is_in_block = true,
            Statement::ReorderEnd | Statement::OrderStart(_) => self.is_in_block = false,
            _ => {}
        }
        self.receiver
            .directive(line, Directive::Statement(statement))
    }

    fn open_ellipsis(&mut self, span: Span, levels: Vec<LevelToken<'a>>) -> ControlFlow<()> {
        if self.is_in_block {
            let message = "glibc passes over `..` in a `reorder-after` block";
            let warning = Diagnostic::warning("ellipsis-in-block", span, message);
            return self
                .receiver
                .fault(warning.hint("give each character a line of its own"));
        }
        self.close_ellipsis(None)?;
        self.ellipsis = Some((span, levels));
        ControlFlow::Continue(())
    }

    /// Gives the lines of a waiting `..`, now that the character after it is known.
    fn close_ellipsis(&mut self, next: Option<u32>) -> ControlFlow<()> {
        let Some((span, levels)) = self.ellipsis.take() else {
            return ControlFlow::Continue(());
        };
        match self.previous.zip(next) {
            Some((before, after)) if before + 1 == after => ControlFlow::Continue(()),
            Some((before, after)) if before < after => {
                let head = Symbols {
                    first: Name::CodePoint(before + 1),
                    count: after - before - 1,
                    columns: Columns::default(),
                };
                let statement = Directive::Statement(Statement::Line { head, levels });
                self.receiver.directive(span.origin.line, statement)
            }
            _ => self.receiver.fault(Diagnostic::error(
                "bad-range",
                span,
                "`..` must stand between the lines of two characters, the lower one first",
            )),
        }
    }
}
