//! A source's statements, with ranges expanded (I2, I3) and names resolved, ready to evaluate.

use std::ops::Range;
use std::sync::Arc;

use super::{Names, Symbol, WeightList};
use crate::syntax::limits::{MAX_DIAGNOSTICS, MAX_NAMES, MAX_SOURCE_WEIGHTS, MAX_STATEMENTS};
use crate::syntax::{
    Columns, Diagnostic, Directions, LevelToken, Name, Origin, SourceId, Statement, Symbols,
    parse_line,
};

#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub line: u32,
    pub action: Action,
}

/// Lists of symbols are offsets into the script's store.
#[derive(Clone, Copy, Debug)]
pub(super) enum Action {
    Declare(Symbol),
    Element {
        symbol: Symbol,
        from: u32,
    },
    Place {
        symbol: Symbol,
        weights: Option<u32>,
    },
    OrderStart(Directions),
    OrderEnd,
    ReorderAfter(Option<Symbol>),
    ReorderEnd,
    Section {
        name: Symbol,
        members: Option<u32>,
    },
    ReorderSectionAfter {
        name: Symbol,
        target: Symbol,
    },
}

/// Whether a script is part of the table or tailors it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Table,
    Delta,
}

#[derive(Clone, Debug)]
pub(super) struct Script {
    pub source: SourceId,
    pub role: Role,
    /// In the order of their lines.
    pub steps: Vec<Step>,
    /// Weight lists. Other lists of symbols are stored as weight lists of one level.
    pub store: Vec<u32>,
    /// The faults that a line shows on its own, in the order of their lines.
    pub diagnostics: Vec<Diagnostic>,
    /// Whether a limit ended the reading.
    pub is_cut_short: bool,
}

impl Script {
    pub fn new(source: SourceId, role: Role) -> Self {
        Self {
            source,
            role,
            steps: Vec::new(),
            store: Vec::new(),
            diagnostics: Vec::new(),
            is_cut_short: false,
        }
    }

    #[inline]
    pub fn origin(&self, line: u32) -> Origin {
        Origin {
            source: self.source,
            line,
        }
    }

    pub fn list(&self, offset: u32) -> WeightList<'_> {
        WeightList::at(&self.store, offset)
    }

    /// Reads `text`, whose first line has the number `first`, onto the end of the script.
    pub fn read(&mut self, text: &str, first: u32, names: &mut Arc<Names>) {
        for (line, number) in text.split('\n').zip(first..) {
            let origin = self.origin(number);
            if let Some(statement) = parse_line(line, origin, &mut self.diagnostics) {
                self.push(number, &statement, names);
            }
            if self.diagnostics.len() > MAX_DIAGNOSTICS {
                self.stop(number, MAX_DIAGNOSTICS, "faults");
            }
            if self.is_cut_short {
                return;
            }
        }
    }

    /// Puts the lines of `text` in place of the `old` ones, and leaves all others unread.
    pub fn replace(&mut self, old: Range<u32>, text: &str, names: &mut Arc<Names>) {
        let new_count = line_count(text);
        let shift = new_count as i32 - old.len() as i32;
        let (step_count, diagnostic_count) = (self.steps.len(), self.diagnostics.len());
        self.read(text, old.start, names);
        splice(
            &mut self.steps,
            step_count,
            &old,
            |step| step.line,
            |step| step.line = step.line.wrapping_add_signed(shift),
        );
        splice(
            &mut self.diagnostics,
            diagnostic_count,
            &old,
            |fault| fault.span.origin.line,
            |fault| fault.shift_lines(shift),
        );
    }

    /// Adds a statement, unless that would go past a limit.
    pub fn push(&mut self, line: u32, statement: &Statement<'_>, names: &mut Arc<Names>) {
        let (count, width) = size(statement);
        if self.steps.len() + count as usize > MAX_STATEMENTS {
            return self.stop(line, MAX_STATEMENTS, "statements");
        }
        if self.store.len() as u64 + u64::from(count) * width > MAX_SOURCE_WEIGHTS as u64 {
            return self.stop(line, MAX_SOURCE_WEIGHTS, "weights");
        }
        for index in 0..count {
            let action = self.resolve(statement, index, names);
            if names.list().len() > MAX_NAMES {
                return self.stop(line, MAX_NAMES, "names");
            }
            self.steps.push(Step { line, action });
        }
    }

    pub fn stop(&mut self, line: u32, limit: usize, what: &str) {
        let span = self.origin(line).span(Columns::default());
        let message =
            format!("the limit of {limit} {what} is reached here, and the rest is not read");
        self.diagnostics
            .push(Diagnostic::error("limit", span, message));
        self.is_cut_short = true;
    }

    fn resolve(&mut self, statement: &Statement<'_>, index: u32, names: &mut Arc<Names>) -> Action {
        let mut intern = |name: &Name<'_>| Names::intern(names, name);
        match statement {
            Statement::Symbol(symbols) => Action::Declare(intern(&symbols.nth(index))),
            Statement::Element { name, from } => Action::Element {
                symbol: intern(&name.nth(index)),
                from: self.keep(from.iter().map(|part| intern(&part.nth(index))).collect()),
            },
            Statement::Line { head, levels } => {
                let symbol = intern(&head.nth(index));
                let level = |level: usize| match &levels[level] {
                    LevelToken::Ignore => Vec::new(),
                    LevelToken::Itself => vec![symbol],
                    LevelToken::Group(group) => group
                        .iter()
                        .map(|weight| intern(&weight.nth(index)))
                        .collect(),
                };
                let weights = (!levels.is_empty())
                    .then(|| WeightList::store(&mut self.store, levels.len(), level));
                Action::Place { symbol, weights }
            }
            Statement::OrderStart(directions) => Action::OrderStart(*directions),
            Statement::OrderEnd => Action::OrderEnd,
            Statement::ReorderAfter(target) => {
                Action::ReorderAfter(target.as_ref().map(|target| intern(&target.first)))
            }
            Statement::ReorderEnd => Action::ReorderEnd,
            Statement::Section { name, members } => {
                let name = intern(&Name::Simple((*name).into()));
                let all = members
                    .iter()
                    .flat_map(|member| (0..member.count).map(|index| member.nth(index)));
                let all: Vec<Symbol> = all.take(MAX_NAMES).map(|member| intern(&member)).collect();
                Action::Section {
                    name,
                    members: (!all.is_empty()).then(|| self.keep(all)),
                }
            }
            Statement::ReorderSectionAfter { name, target } => Action::ReorderSectionAfter {
                name: intern(&Name::Simple((*name).into())),
                target: intern(&target.first),
            },
        }
    }

    fn keep(&mut self, symbols: Vec<Symbol>) -> u32 {
        WeightList::store(&mut self.store, 1, |_| symbols.iter().copied())
    }
}

pub(super) fn line_count(text: &str) -> usize {
    memchr::memchr_iter(b'\n', text.as_bytes()).count() + 1
}

/// How many steps a statement expands to, and how much of the store each takes.
fn size(statement: &Statement<'_>) -> (u32, u64) {
    match statement {
        Statement::Symbol(symbols) => (symbols.count, 0),
        Statement::Element { name, from } => (name.count, from.len() as u64 + 2),
        Statement::Line { head, levels } => {
            let width = |level: &LevelToken<'_>| match level {
                LevelToken::Group(group) => group.len() as u64 + 1,
                _ => 2,
            };
            (head.count, levels.iter().map(width).sum())
        }
        Statement::Section { members, .. } => {
            // A section takes a whole statement's worth of work for each member.
            let per_member = (MAX_SOURCE_WEIGHTS / MAX_NAMES + 1) as u64;
            (
                1,
                members
                    .iter()
                    .map(|member: &Symbols<'_>| u64::from(member.count) * per_member)
                    .sum(),
            )
        }
        _ => (1, 0),
    }
}

/// Moves the items from `first_new` on to where those of the `old` lines were.
fn splice<T>(
    items: &mut Vec<T>,
    first_new: usize,
    old: &Range<u32>,
    line: impl Fn(&T) -> u32,
    shift: impl Fn(&mut T),
) {
    let new = items.split_off(first_new);
    let start = items.partition_point(|item| line(item) < old.start);
    let end = items.partition_point(|item| line(item) < old.end);
    items[end..].iter_mut().for_each(shift);
    items.splice(start..end, new);
}
