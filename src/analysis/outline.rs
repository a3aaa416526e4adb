//! An index of what a table's deltas say, for lints and edits. It costs the size of the deltas.

use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::{UnicodeNormalization, is_nfd};

use crate::syntax::{Origin, SourceId};
use crate::table::{Instruction, Symbol, Table};

pub type Located<'t> = (Origin, Instruction<'t>);

pub struct Outline<'t> {
    pub table: &'t Table,
    /// In the order of their origins.
    pub instructions: Vec<Located<'t>>,
    /// The symbols that weigh on another's line.
    pub weights: FxHashSet<Symbol>,
    /// Where a block or a section relies on a symbol's line, in order.
    pub anchors: FxHashMap<Symbol, Vec<Origin>>,
    /// Where each symbol is first declared.
    pub declarations: FxHashMap<Symbol, Origin>,
    /// For each delta that starts with declarations, the line of the last of them.
    pub preambles: FxHashMap<SourceId, u32>,
    /// How many lines each symbol has, in force or not.
    pub placements: FxHashMap<Symbol, u32>,
    /// The elements and the precomposed characters that deltas name, by their decomposition.
    spellings: FxHashMap<String, Vec<Symbol>>,
    /// The first element that deltas name for each text.
    elements: FxHashMap<&'t str, Symbol>,
    /// The last that has a line, the table's own included. Few callers need it.
    placed_elements: OnceCell<FxHashMap<String, Symbol>>,
}

/// A `reorder-after` line and the instructions that it governs.
pub struct Block<'a, 't> {
    pub start: Origin,
    pub anchor: Option<Symbol>,
    pub body: &'a [Located<'t>],
    /// Its `reorder-end`, unless the next block or the end of the delta closes it.
    pub end: Option<Origin>,
}

impl<'t> Outline<'t> {
    pub fn new(table: &'t Table) -> Self {
        let mut outline = Self {
            table,
            instructions: table.instructions().collect(),
            weights: FxHashSet::default(),
            anchors: FxHashMap::default(),
            declarations: FxHashMap::default(),
            preambles: FxHashMap::default(),
            placements: FxHashMap::default(),
            spellings: FxHashMap::default(),
            elements: FxHashMap::default(),
            placed_elements: OnceCell::new(),
        };
        for delta in outline
            .instructions
            .chunk_by(|a, b| a.0.source == b.0.source)
        {
            let leading = delta
                .iter()
                .take_while(|located| matches!(located.1, Instruction::Declare(_)));
            outline.preambles.extend(
                leading
                    .last()
                    .map(|(origin, _)| (origin.source, origin.line)),
            );
        }
        for index in 0..outline.instructions.len() {
            outline.note(outline.instructions[index]);
        }
        outline
    }

    fn note(&mut self, (origin, instruction): Located<'t>) {
        for anchor in anchors_of(instruction) {
            self.anchors.entry(anchor).or_default().push(origin);
        }
        self.weights.extend(weights_of(instruction));
        let (Instruction::Declare(symbol) | Instruction::Place { symbol, .. }) = instruction else {
            return;
        };
        let is_plain = symbol
            .as_char()
            .is_some_and(|c| is_nfd(c.encode_utf8(&mut [0; 4])));
        if !is_plain
            && !self.names(symbol)
            && let Some(text) = self.table.text(symbol)
        {
            self.spellings
                .entry(text.nfd().collect())
                .or_default()
                .push(symbol);
        }
        if let Some(text) = self.table.element_text(symbol) {
            self.elements.entry(text).or_insert(symbol);
        }
        if matches!(instruction, Instruction::Declare(_)) {
            self.declarations.entry(symbol).or_insert(origin);
        } else {
            *self.placements.entry(symbol).or_default() += 1;
        }
    }

    /// Whether a delta declares a symbol or has a line for it.
    pub fn names(&self, symbol: Symbol) -> bool {
        self.placements.contains_key(&symbol) || self.declarations.contains_key(&symbol)
    }

    /// The character or element that deltas name for exactly this text.
    pub fn spelled(&self, text: &str) -> Option<Symbol> {
        (text.parse::<char>().ok().map(Symbol::from))
            .filter(|&symbol| self.names(symbol))
            .or_else(|| self.elements.get(text).copied())
    }

    /// The element with a line that spells `text`, whatever its name.
    pub fn placed_element(&self, text: &str) -> Option<Symbol> {
        let by_text = self.placed_elements.get_or_init(|| {
            placed_elements(self.table)
                .map(|(symbol, text)| (text.to_owned(), symbol))
                .collect()
        });
        by_text.get(text).copied()
    }

    /// The characters and elements that deltas name, and that are canonically equivalent to `text`.
    pub fn equivalents(&self, text: &str) -> impl Iterator<Item = Symbol> {
        let decomposed: String = text.nfd().collect();
        let plain = (self.spelled(&decomposed)).filter(|symbol| symbol.as_char().is_some());
        plain.into_iter().chain(
            self.spellings
                .get(&decomposed)
                .into_iter()
                .flatten()
                .copied(),
        )
    }

    /// The decompositions of the elements and the precomposed characters that deltas name.
    pub fn decompositions(&self) -> impl Iterator<Item = &str> {
        self.spellings.keys().map(String::as_str)
    }

    /// The instructions of each line: one, or as many as its range has members.
    pub fn lines(&self) -> impl Iterator<Item = &[Located<'t>]> {
        self.instructions.chunk_by(|a, b| a.0 == b.0)
    }

    pub fn at(&self, origin: Origin) -> &[Located<'t>] {
        let rest = &self.instructions[self
            .instructions
            .partition_point(|located| located.0 < origin)..];
        &rest[..rest.partition_point(|located| located.0 == origin)]
    }

    pub fn is_range(&self, origin: Origin) -> bool {
        self.at(origin).len() > 1
    }

    pub fn of_source(&self, source: SourceId) -> &[Located<'t>] {
        let rest = &self.instructions[self
            .instructions
            .partition_point(|located| located.0.source < source)..];
        &rest[..rest.partition_point(|located| located.0.source == source)]
    }

    pub fn blocks(&self) -> impl Iterator<Item = Block<'_, 't>> {
        let is_same = |a: &Located<'_>, b: &Located<'_>| {
            a.0.source == b.0.source
                && a.1 != Instruction::ReorderEnd
                && !matches!(b.1, Instruction::ReorderAfter(_))
        };
        self.instructions
            .chunk_by(is_same)
            .filter_map(|run| match run {
                [
                    (start, Instruction::ReorderAfter(anchor)),
                    body @ ..,
                    (end, Instruction::ReorderEnd),
                ] => Some(Block {
                    start: *start,
                    anchor: *anchor,
                    body,
                    end: Some(*end),
                }),
                [(start, Instruction::ReorderAfter(anchor)), body @ ..] => Some(Block {
                    start: *start,
                    anchor: *anchor,
                    body,
                    end: None,
                }),
                _ => None,
            })
    }
}

/// The elements that have a line, with their texts.
pub fn placed_elements(table: &Table) -> impl Iterator<Item = (Symbol, &str)> {
    let named = table.names().iter().map(|(symbol, _)| symbol);
    named
        .filter(|&symbol| table.place(symbol).is_some())
        .filter_map(|symbol| Some((symbol, table.element_text(symbol)?)))
}

/// The symbols that an instruction gives as weights, but for the line's own.
pub fn weights_of(instruction: Instruction<'_>) -> impl Iterator<Item = Symbol> {
    let (own, weights) = match instruction {
        Instruction::Place {
            symbol,
            weights: Some(list),
        } => (Some(symbol), list.symbols()),
        _ => (None, &[][..]),
    };
    weights
        .iter()
        .copied()
        .filter(move |&weight| Some(weight) != own)
}

/// The symbols whose lines an instruction starts from or moves.
pub fn anchors_of(instruction: Instruction<'_>) -> impl Iterator<Item = Symbol> {
    let (anchor, members) = match instruction {
        Instruction::ReorderAfter(anchor) => (anchor, &[][..]),
        Instruction::ReorderSectionAfter(anchor) => (Some(anchor), &[][..]),
        Instruction::Section(members) => (None, members),
        _ => (None, &[][..]),
    };
    anchor.into_iter().chain(members.iter().copied())
}
