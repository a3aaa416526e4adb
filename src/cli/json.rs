//! The pieces of JSON that several commands share.

use serde::Serialize;

use crate::syntax::Origin;
use crate::table::{Symbol, Table, Weight};

/// A line of a table or a delta.
#[derive(Serialize)]
pub struct Location<'a> {
    file: &'a str,
    line: u32,
    text: &'a str,
}

impl<'a> Location<'a> {
    pub fn new(table: &'a Table, origin: Origin) -> Self {
        let source = table.source(origin.source);
        Self {
            file: source.name(),
            line: origin.line,
            text: source.line(origin.line),
        }
    }
}

/// The weights of one level, by name and by number.
#[derive(Serialize)]
pub struct JsonSubkey {
    level: usize,
    symbols: Vec<String>,
    weights: Vec<u64>,
}

impl JsonSubkey {
    pub fn new(table: &Table, level: usize, parts: impl Iterator<Item = (Symbol, Weight)>) -> Self {
        let (symbols, weights) = parts
            .map(|(symbol, weight)| (table.spell(symbol), weight.number()))
            .unzip();
        Self {
            level,
            symbols,
            weights,
        }
    }
}
