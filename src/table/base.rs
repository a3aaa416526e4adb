//! The evaluated base table: flat, immutable, and shared by every tailoring of it.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use bytemuck::{Pod, Zeroable};
use rustc_hash::FxHashMap;

use super::index::SymbolIndex;
use super::{Implicit, Lexicon, Symbol, Table, WeightList, canonical};
use crate::syntax::{Directions, Level, Origin, SourceId};

const NO_WEIGHTS: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub(super) struct BaseLine {
    pub symbol: Symbol,
    weights: u32,
    source: u32,
    line: u32,
}

impl BaseLine {
    pub fn origin(self) -> Origin {
        Origin {
            source: SourceId(self.source as u16),
            line: self.line,
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct Base {
    /// In the order of their weights.
    pub lines: Cow<'static, [BaseLine]>,
    pub store: Cow<'static, [u32]>,
    pub index: SymbolIndex,
    pub elements: FxHashMap<Symbol, Arc<str>>,
    pub sections: FxHashMap<Symbol, Vec<Symbol>>,
    /// How many levels its weight lists have. An empty base has none.
    pub levels: Option<Level>,
    pub order_start: Option<(Directions, Origin)>,
    pub implicit: Option<Implicit>,
    /// The lines for text that is not in NFD which say something else than its decomposition's do.
    pub independent: Vec<Symbol>,
    /// One for each `Normalization`, built on first use.
    pub lexicons: [OnceLock<Lexicon>; 2],
}

impl Base {
    /// Flattens a table that was evaluated on an empty base.
    pub fn freeze(
        table: &Table,
        sections: FxHashMap<Symbol, Vec<Symbol>>,
        implicit: Option<Implicit>,
    ) -> Self {
        let (mut lines, mut store, mut index) =
            (Vec::new(), Vec::new(), table.overlay.index.clone());
        for line in table.lines() {
            index.set_line(line.symbol, lines.len());
            // A delta is not to blame for using a symbol that the table forgot to declare.
            index.declare(line.symbol);
            let weights = line.weights.map_or(NO_WEIGHTS, |_| store.len() as u32);
            store.extend(line.weights.iter().flat_map(|list| list.raw()));
            lines.push(BaseLine {
                symbol: line.symbol,
                weights,
                source: line.origin.source.0.into(),
                line: line.origin.line,
            });
        }
        let mut base = Self {
            lines: lines.into(),
            store: store.into(),
            index,
            elements: table.overlay.elements.clone(),
            sections,
            levels: Some(table.levels),
            order_start: table.order_start,
            implicit,
            ..Self::default()
        };
        base.independent = canonical::independent_lines(&base);
        base
    }

    #[inline]
    pub fn weights(&self, line: BaseLine) -> Option<WeightList<'_>> {
        (line.weights != NO_WEIGHTS).then(|| WeightList::at(&self.store, line.weights))
    }

    #[inline]
    pub fn line(&self, symbol: Symbol) -> Option<BaseLine> {
        self.index.get(symbol).line().map(|line| self.lines[line])
    }

    /// The characters of a character's or an element's symbol.
    pub fn text(&self, symbol: Symbol) -> Option<String> {
        symbol
            .as_char()
            .map(String::from)
            .or_else(|| self.elements.get(&symbol).map(|text| text.to_string()))
    }
}
