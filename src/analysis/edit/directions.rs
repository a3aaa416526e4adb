//! Writes a delta's `order_start`.

use super::{Delta, Edit};
use crate::syntax::{Directions, Origin, Statement, parse_line};
use crate::table::{Symbol, Table};

/// `reorder-after` with the last symbol before the weight lists, where `order_start` belongs (WF4).
pub fn before_weight_lists(table: &Table) -> String {
    let is_unmoved = |symbol: Symbol| table.base_line(symbol).is_some();
    let symbols = table
        .lines()
        .filter(|line| is_unmoved(line.symbol))
        .take_while(|line| line.weights.is_none());
    let anchor = if is_unmoved(Symbol::SFFFF) {
        None
    } else {
        symbols.last()
    };
    format!(
        "reorder-after {}",
        table.spell(anchor.map_or(Symbol::SFFFF, |line| line.symbol))
    )
}

/// Makes the table's last delta say these directions. A locale has them by section, and stays as it is.
pub fn set_directions(table: &Table, directions: Directions) -> Edit {
    let delta = Delta::last(table);
    if delta.is_locale {
        return delta.edit(Vec::new());
    }
    let statement = format!("order_start {directions}");
    let says_directions = |line: &str| {
        // A line that is being typed does not parse yet.
        line.trim_start().starts_with("order_start")
            || matches!(
                parse_line(line, Origin::default(), &mut Vec::new()),
                Some(Statement::OrderStart(_))
            )
    };
    let mut lines = (1..)
        .zip(delta.source.text().split('\n'))
        .filter(|(_, line)| says_directions(line))
        .map(|(number, _)| number);
    let first = match lines.next() {
        Some(line) => delta.replace_statement(line, statement),
        None => delta.append(&[
            before_weight_lists(table),
            statement,
            "reorder-end".to_owned(),
        ]),
    };
    delta.edit(
        lines
            .map(|line| delta.remove(line))
            .chain([first])
            .collect(),
    )
}
