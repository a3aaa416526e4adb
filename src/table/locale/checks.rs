//! The faults of a locale that show only once all its lines are known.

use rustc_hash::{FxHashMap, FxHashSet};

use super::fault::Fault;
use crate::syntax::Origin;
use crate::syntax::glibc::miswritten_character;
use crate::syntax::limits::MAX_DIAGNOSTICS;
use crate::table::script::Action;
use crate::table::{Line, Normalization, Prefix, Symbol, Table};

/// The faults of the overlay's lines, one for each line of a source.
pub(super) fn of_lines(table: &Table) -> Vec<(Origin, Fault)> {
    let mut spellings = FxHashMap::default();
    let mut faults: Vec<_> = (table.changed_lines())
        .filter_map(|line| Some((line.origin, of_line(table, line, &mut spellings)?)))
        .collect();
    faults.dedup_by_key(|(origin, _)| *origin);
    faults.truncate(MAX_DIAGNOSTICS);
    faults
}

fn of_line<'t>(
    table: &'t Table,
    line: Line<'t>,
    spellings: &mut FxHashMap<&'t str, Symbol>,
) -> Option<Fault> {
    let Line {
        symbol, weights, ..
    } = line;
    let text = table.element_text(symbol);
    if text.is_none() && !symbol.is_predeclared() {
        // Reading has reported <U1F600> already.
        let is_known = table.is_declared(symbol);
        if !is_known && miswritten_character(&table.names.bare(symbol)).is_some() {
            return None;
        }
        return match (is_known, weights) {
            (false, None) => Some(Fault::Unused(symbol)),
            (false, Some(_)) => Some(Fault::UndeclaredElement(symbol)),
            (true, Some(_)) => Some(Fault::WeightsOnSymbol(symbol)),
            (true, None) => None,
        };
    }
    let mut weights = weights.iter().flat_map(|list| list.symbols());
    if let Some(&weight) = weights.find(|&&weight| table.place(weight).is_none()) {
        return Some(Fault::Unplaced(weight));
    }
    let text = text?;
    let twin = spellings
        .insert(text, symbol)
        .or_else(|| spelled_in_base(table, text));
    twin.filter(|&twin| twin != symbol)
        .map(|twin| Fault::SameText { symbol, twin })
}

/// The character or the base's element that `text` spells.
fn spelled_in_base(table: &Table, text: &str) -> Option<Symbol> {
    let lexicon = table.base_lexicon(Normalization::None);
    match text.parse::<char>() {
        Ok(c) => table.place(c.into()).map(|_| c.into()),
        Err(_) => {
            (text.chars())
                .try_fold(Prefix::EMPTY, |prefix, c| lexicon.step(prefix, c))?
                .element
        }
    }
}

/// The overlay's elements that have no line.
pub(super) fn of_elements(table: &Table) -> Vec<(Origin, Fault)> {
    let mut faults = Vec::new();
    for script in table.scripts.iter() {
        for step in &script.steps {
            if let Action::Element { symbol, .. } = step.action
                && table.element_text(symbol).is_some()
                && table.place(symbol).is_none()
                && faults.len() < MAX_DIAGNOSTICS
            {
                let origin = script.origin(step.line);
                faults.push((origin, Fault::ElementWithoutLine(symbol)));
            }
        }
    }
    faults
}

/// Drops the faults that the overlay's lines have made good.
pub(super) fn still_holding(
    mut faults: Vec<(Origin, Fault)>,
    table: &Table,
) -> Vec<(Origin, Fault)> {
    let mut unused: FxHashSet<Symbol> = (faults.iter())
        .filter_map(|(_, fault)| match fault {
            Fault::Unused(symbol) => Some(*symbol),
            _ => None,
        })
        .collect();
    for script in table.scripts.iter() {
        for step in &script.steps {
            match step.action {
                _ if unused.is_empty() => break,
                Action::ReorderAfter(Some(anchor)) => _ = unused.remove(&anchor),
                Action::Place {
                    weights: Some(offset),
                    ..
                } => (script.list(offset).symbols().iter())
                    .for_each(|weight| _ = unused.remove(weight)),
                _ => {}
            }
        }
    }
    faults.retain(|(_, fault)| match *fault {
        Fault::Unused(symbol) => unused.contains(&symbol),
        Fault::Unplaced(symbol) | Fault::ElementWithoutLine(symbol) => {
            table.place(symbol).is_none()
        }
        _ => true,
    });
    faults
}
