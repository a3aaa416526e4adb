//! Faults of deltas beyond the well-formedness conditions, and fixes for all faults that have one.
//!
//! The work is in proportion to the deltas. The base table is only looked into.

mod effect;
mod forms;
mod mend;
mod suggest;
mod unused;
mod words;

use std::cell::{Cell, OnceCell};

use rustc_hash::FxHashSet;

pub use words::unlisted;

use super::edit::{Delta, OFF};
use super::labels::Labels;
use super::outline::{Located, Outline};
use super::write::code_points;
use crate::collate::Collator;
use crate::syntax::{
    Diagnostic, Fix, Origin, Replacement, SourceId, Span, TokenKind, statement_columns, tokens,
};
use crate::table::{Symbol, Table};

/// How many fixes may each cost the size of the deltas, or of the table's list of names.
const COSTLY_FIXES: usize = 24;

/// The diagnostics of the evaluation that gave the collator's table, with suggestions and fixes
/// added, and the lints of its deltas among them.
pub fn diagnose(collator: &Collator, mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let table = collator.table();
    // Only a fault has use for the outline of a locale, whose own file can be long.
    if table.is_locale() && diagnostics.is_empty() {
        return diagnostics;
    }
    let outline = Outline::new(table);
    let faulty: FxHashSet<Origin> = diagnostics
        .iter()
        .filter(|diagnostic| diagnostic.is_error())
        .map(|error| error.span.origin)
        .collect();
    let linter = Linter {
        collator,
        table,
        outline: &outline,
        labels: Labels::new(table),
        mentioned: mentioned(table, &faulty),
        faulty,
        budget: Cell::new(COSTLY_FIXES),
        weight_lists_start: OnceCell::new(),
    };
    diagnostics.retain(|diagnostic| {
        diagnostic.kind != "element-without-line" || !linter.is_about_mentioned(diagnostic)
    });
    let mut diagnostics = linter.mend_all(diagnostics);
    // The lints go by the standard's rules. In a locale, even a line that repeats the template's
    // has an effect, since it takes other directions.
    if table.is_locale() {
        return diagnostics;
    }
    linter.overridden_lines(&mut diagnostics);
    linter.unused_symbols(&mut diagnostics);
    linter.lines_without_effect(&mut diagnostics);
    linter.missing_forms(&mut diagnostics);
    linter.disagreeing_equivalents(&mut diagnostics);
    diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    diagnostics
}

struct Linter<'a> {
    collator: &'a Collator,
    table: &'a Table,
    outline: &'a Outline<'a>,
    labels: Labels,
    /// The lines with errors.
    faulty: FxHashSet<Origin>,
    /// The symbols on lines that have errors or are switched off. What they lack is no second fault.
    mentioned: FxHashSet<Symbol>,
    budget: Cell<usize>,
    weight_lists_start: OnceCell<String>,
}

fn mentioned(table: &Table, faulty: &FxHashSet<Origin>) -> FxHashSet<Symbol> {
    let deltas = (0..table.sources().len() as u16)
        .map(SourceId)
        .filter(|&id| table.is_delta(id));
    let switched_off = deltas.flat_map(|id| {
        table
            .source(id)
            .text()
            .lines()
            .filter_map(|line| line.strip_prefix(OFF))
    });
    let with_errors = faulty
        .iter()
        .filter(|origin| table.is_delta(origin.source))
        .map(|origin| table.source(origin.source).line(origin.line));
    let symbols = switched_off
        .chain(with_errors)
        .flat_map(tokens)
        .filter(|token| matches!(token.kind, TokenKind::Symbol | TokenKind::OpenSymbol));
    symbols
        .filter_map(|token| table.symbol(token.text.trim_matches(['<', '>'])))
        .collect()
}

fn fix(title: impl Into<String>, replacements: impl IntoIterator<Item = Replacement>) -> Fix {
    Fix {
        title: title.into(),
        replacements: replacements.into_iter().collect(),
    }
}

impl Linter<'_> {
    fn line(&self, origin: Origin) -> &str {
        self.table.source(origin.source).line(origin.line)
    }

    fn text_at(&self, span: Span) -> &str {
        self.line(span.origin)
            .get(span.columns.range())
            .unwrap_or_default()
    }

    fn statement(&self, origin: Origin) -> Span {
        origin.span(statement_columns(self.line(origin)))
    }

    /// The first symbol of a line.
    fn head(&self, origin: Origin) -> Span {
        let symbol = tokens(self.line(origin)).find(|token| token.kind == TokenKind::Symbol);
        symbol.map_or_else(
            || self.statement(origin),
            |token| origin.span(token.columns),
        )
    }

    fn delta(&self, origin: Origin) -> Delta {
        Delta::of(self.table, origin.source)
    }

    fn removal(&self, origin: Origin) -> Fix {
        fix("remove this line", [self.delta(origin).remove(origin.line)])
    }

    fn is_about_mentioned(&self, diagnostic: &Diagnostic) -> bool {
        self.table
            .symbol(self.text_at(diagnostic.span))
            .is_some_and(|symbol| self.mentioned.contains(&symbol))
    }

    fn sound_lines(&self) -> impl Iterator<Item = &[Located<'_>]> {
        self.outline
            .lines()
            .filter(|line| !self.faulty.contains(&line[0].0))
    }

    fn is_relied_on(&self, symbol: Symbol) -> bool {
        self.outline.weights.contains(&symbol)
            || self.outline.anchors.contains_key(&symbol)
            || self.mentioned.contains(&symbol)
    }

    /// Whether one more costly fix may be worked out.
    fn can_afford(&self) -> bool {
        self.budget.replace(self.budget.get().saturating_sub(1)) > 0
    }

    /// `U+00E4 (ä)` for a character or an element, and the spelling of any other symbol.
    fn named(&self, symbol: Symbol) -> String {
        self.table
            .text(symbol)
            .map_or_else(|| self.table.spell(symbol), |text| named(&text))
    }
}

fn named(text: &str) -> String {
    format!("{} ({text})", code_points(text))
}
