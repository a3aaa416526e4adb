//! The lines that deltas add or move, kept apart from the base table.
//!
//! Each base line that has new lines after it heads a ring of them, so placing a line takes
//! constant time and the base is never touched.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::base::Base;
use super::index::SymbolIndex;
use super::{Symbol, Weight};

/// A step of one of the table's scripts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct StepId {
    pub script: u32,
    pub step: u32,
}

/// A line of the overlay, or the head of a ring.
#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub symbol: Symbol,
    /// The step that wrote the line. A base line that a section took along has none.
    pub written: Option<StepId>,
    /// Exact only after [`Overlay::rank`], but always in the right gap.
    pub weight: Weight,
    previous: u32,
    next: u32,
}

/// A place between two lines: just after this node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Cursor(u32);

#[derive(Clone, Debug, Default)]
pub(super) struct Overlay {
    pub index: SymbolIndex,
    pub nodes: Vec<Node>,
    heads: FxHashMap<u32, u32>,
    /// The nodes that are lines, by weight.
    pub order: Vec<u32>,
    pub elements: FxHashMap<Symbol, Arc<str>>,
}

impl Overlay {
    #[inline]
    pub fn node(&self, symbol: Symbol) -> Option<&Node> {
        self.index.get(symbol).line().map(|node| &self.nodes[node])
    }

    /// The place just after a symbol's line, if it has one.
    pub fn after(&mut self, symbol: Symbol, base: &Base) -> Option<Cursor> {
        match self.index.get(symbol).line() {
            Some(node) => Some(Cursor(node as u32)),
            None => base
                .index
                .get(symbol)
                .line()
                .map(|line| self.head(line as u32 + 1)),
        }
    }

    /// The place after the last line.
    pub fn end(&mut self, base: &Base) -> Cursor {
        let head = self.head(base.lines.len() as u32);
        Cursor(self.nodes[head.0 as usize].previous)
    }

    /// The number of the base line that `cursor` is after.
    pub fn gap(&self, cursor: Cursor) -> u32 {
        self.nodes[cursor.0 as usize].weight.gap()
    }

    fn head(&mut self, gap: u32) -> Cursor {
        let new = self.nodes.len() as u32;
        let head = *self.heads.entry(gap).or_insert(new);
        if head == new {
            self.nodes.push(Node {
                symbol: Symbol::PLAIN,
                written: None,
                weight: Weight::at(gap, 0),
                previous: new,
                next: new,
            });
        }
        Cursor(head)
    }

    /// Takes a symbol's line from where it was and puts it at `cursor` (I4a). Returns the place after it.
    pub fn place(&mut self, symbol: Symbol, written: Option<StepId>, cursor: Cursor) -> Cursor {
        let id = match self.index.get(symbol).line() {
            Some(id) if id == cursor.0 as usize => {
                self.nodes[id].written = written;
                return cursor;
            }
            Some(id) => {
                let Node { previous, next, .. } = self.nodes[id];
                self.nodes[previous as usize].next = next;
                self.nodes[next as usize].previous = previous;
                id
            }
            None => {
                self.index.set_line(symbol, self.nodes.len());
                self.nodes.push(self.nodes[cursor.0 as usize]);
                self.nodes.len() - 1
            }
        };
        let Node { weight, next, .. } = self.nodes[cursor.0 as usize];
        self.nodes[id] = Node {
            symbol,
            written,
            weight,
            previous: cursor.0,
            next,
        };
        self.nodes[cursor.0 as usize].next = id as u32;
        self.nodes[next as usize].previous = id as u32;
        Cursor(id as u32)
    }

    /// Gives every line its weight (E1).
    pub fn rank(&mut self) {
        let mut heads: Vec<(u32, u32)> =
            self.heads.iter().map(|(&gap, &head)| (gap, head)).collect();
        heads.sort_unstable();
        self.order.clear();
        self.order.reserve(self.nodes.len());
        for (gap, head) in heads {
            let (mut id, mut step) = (self.nodes[head as usize].next, 1);
            while id != head {
                self.order.push(id);
                let node = &mut self.nodes[id as usize];
                node.weight = Weight::at(gap, step);
                (id, step) = (node.next, step + 1);
            }
        }
    }
}
