//! Turns the text of a whole table into a base.
//!
//! The base is everything before the first reordering. The rest of the file is kept as a script
//! that runs before any delta, so a table with a delta pasted after it means what the two do apart.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::base::Base;
use super::evaluator::Evaluator;
use super::fault::Fault;
use super::references::ForwardReference;
use super::script::{Action, Role, Script, Step};
use super::{Implicit, Names, Symbol, Table, Tailoring};
use crate::syntax::{Columns, Diagnostic, Level, Origin, Source, SourceId};

impl Tailoring {
    /// Reads a table in the syntax of 6.3.1. Its faults come with every evaluation.
    pub fn load(source: Source) -> Self {
        let mut names = Arc::new(Names::default());
        let mut head = Script::new(SourceId(0), Role::Table);
        head.read(source.text(), 1, &mut names);
        let mut diagnostics = std::mem::take(&mut head.diagnostics);
        let whole_table_faults = check_whole(&head);
        let levels = levels(&head);
        let tail = split_off_tailoring(&mut head);
        let placed_later: FxHashSet<Symbol> = tail
            .iter()
            .flat_map(|tail| &tail.steps)
            .filter_map(placed_symbol)
            .collect();

        let (empty, scripts, left_out) = (
            Arc::new(Base::default()),
            [Arc::new(head)],
            FxHashSet::default(),
        );
        let mut evaluator = Evaluator::run(&empty, &scripts, levels, &left_out);
        evaluator.faults.extend(whole_table_faults);
        evaluator.check_elements(&scripts, |symbol| placed_later.contains(&symbol));
        for reference in evaluator.unplaced_references(|symbol| placed_later.contains(&symbol)) {
            place_by_use(&mut evaluator, &scripts[0], reference);
        }
        let implicit = implicit_weights(&mut evaluator, &scripts[0], source.text());

        let Evaluator {
            mut overlay,
            faults,
            sections,
            order_start,
            ..
        } = evaluator;
        overlay.rank();
        diagnostics.extend(
            faults
                .into_iter()
                .map(|(origin, fault)| fault.describe(origin, &source, &names)),
        );
        if overlay.order.is_empty() && tail.is_none() && diagnostics.is_empty() {
            let span = Origin {
                source: SourceId(0),
                line: 1,
            }
            .span(Columns::default());
            diagnostics.push(Diagnostic::error(
                "empty-table",
                span,
                "this table has no lines",
            ));
        }
        let sources: Arc<[Source]> = Arc::new([source]);
        let table = Table {
            base: empty,
            overlay: Arc::new(overlay),
            names: names.clone(),
            sources: sources.clone(),
            scripts: Arc::new(scripts),
            levels,
            order_start,
            scans: None,
        };
        Self::from_base(
            Base::freeze(&table, sections, implicit),
            names,
            sources.to_vec(),
            tail,
            diagnostics,
        )
    }
}

fn placed_symbol(step: &Step) -> Option<Symbol> {
    match step.action {
        Action::Place { symbol, .. } => Some(symbol),
        _ => None,
    }
}

fn first_weight_list(script: &Script) -> Option<(u32, usize)> {
    script.steps.iter().find_map(|step| match step.action {
        Action::Place {
            weights: Some(offset),
            ..
        } => Some((step.line, script.list(offset).level_count())),
        _ => None,
    })
}

/// The first weight list sets the number of levels (WF3).
fn levels(script: &Script) -> Level {
    let declared = || {
        script.steps.iter().find_map(|step| match step.action {
            Action::OrderStart(directions) => Some(directions.last()),
            _ => None,
        })
    };
    first_weight_list(script)
        .and_then(|(_, count)| Level::new(count))
        .or_else(declared)
        .unwrap_or(Level::FOURTH)
}

/// The conditions on a table as a whole: WF4, WF10, and at least three levels.
fn check_whole(script: &Script) -> Vec<(Origin, Fault)> {
    let Some(last) = script.steps.last() else {
        return Vec::new();
    };
    let at = |line: u32| script.origin(line);
    let (first_list, count) = first_weight_list(script).unwrap_or((last.line, 3));
    let has = |wanted: fn(&Action) -> bool| script.steps.iter().any(|step| wanted(&step.action));
    [
        (!has(|action| matches!(action, Action::OrderStart(_))))
            .then_some((at(first_list), Fault::NoOrderStart)),
        (!has(|action| matches!(action, Action::OrderEnd)))
            .then_some((at(last.line), Fault::NoOrderEnd)),
        (count < 3).then_some((at(first_list), Fault::TooFewLevels)),
    ]
    .into_iter()
    .flatten()
    .collect()
}

fn split_off_tailoring(script: &mut Script) -> Option<Script> {
    let reorders = |step: &Step| {
        matches!(
            step.action,
            Action::ReorderAfter(_) | Action::ReorderSectionAfter { .. }
        )
    };
    let steps = script
        .steps
        .split_off(script.steps.iter().position(reorders)?);
    Some(Script {
        steps,
        store: script.store.clone(),
        ..Script::new(script.source, Role::Table)
    })
}

/// CTT_V16_0 never places some of its first-level symbols, but it lists their characters in order.
/// So such a symbol follows the one on the line above. Any other symbol without a line is an error.
fn place_by_use(evaluator: &mut Evaluator<'_>, script: &Script, reference: ForwardReference) {
    let ForwardReference {
        symbol,
        origin,
        step,
        ..
    } = reference;
    if evaluator.has_line(symbol) {
        return;
    }
    let first_weight = |step: &Step| match step.action {
        Action::Place {
            weights: Some(offset),
            ..
        } => {
            let list = script.list(offset);
            let level = list.levels().find(|level| !level.is_empty())?;
            level.first().copied()
        }
        _ => None,
    };
    let is_named_after_a_character = symbol
        .named_after()
        .is_some_and(|c| evaluator.has_line(c.into()));
    let above = (step.step as usize)
        .checked_sub(1)
        .and_then(|above| first_weight(&script.steps[above]));
    match above
        .filter(|_| is_named_after_a_character)
        .and_then(|above| evaluator.overlay.after(above, evaluator.base))
    {
        Some(cursor) => {
            evaluator.overlay.place(symbol, None, cursor);
            evaluator.fault(origin, Fault::PlacedByUse(symbol));
        }
        None => evaluator.fault(origin, Fault::Unplaced(symbol)),
    }
}

/// The table's implicit weights, if it has the symbols for them. A missing lead follows the one below it.
fn implicit_weights(
    evaluator: &mut Evaluator<'_>,
    script: &Script,
    text: &str,
) -> Option<Implicit> {
    if ![Symbol::lead(0xFB40), Symbol::trail(0x8000)]
        .into_iter()
        .all(|symbol| evaluator.has_line(symbol))
    {
        return None;
    }
    if text.lines().any(|line| line == Implicit::DISCLAIMER) {
        return None;
    }
    let implicit = Implicit::read(text);
    for lead in implicit.leads() {
        let symbol = Symbol::lead(lead);
        let below = (0..lead)
            .rev()
            .map(Symbol::lead)
            .find_map(|below| evaluator.overlay.node(below).copied());
        let Some(below) = below.filter(|_| !evaluator.has_line(symbol)) else {
            continue;
        };
        let cursor = evaluator.overlay.after(below.symbol, evaluator.base)?;
        evaluator.overlay.place(symbol, None, cursor);
        if let Some(written) = below.written {
            let origin = script.origin(script.steps[written.step as usize].line);
            evaluator.fault(origin, Fault::MissingLead(symbol));
        }
    }
    Some(implicit)
}
