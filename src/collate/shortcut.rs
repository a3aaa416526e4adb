//! The fast path for text that needs no normalization or contraction.
//!
//! Most characters give the same elements whatever stands around them. Those are worked out once
//! for each collator, a small page at a time, along with what could make a neighbour matter.

use std::cmp::Ordering;
use std::sync::OnceLock;

use super::edges::Edges;
use super::{Collator, Element};
use crate::syntax::Level;
use crate::table::{Symbol, Weight};

const PAGE: usize = 32;
/// The BMP. Characters beyond it take the general path.
const PAGES: usize = 0x1_0000 / PAGE;
const BOOK: usize = 32;

type Page = OnceLock<Box<[Shortcut; PAGE]>>;

#[derive(Debug)]
pub(super) struct Shortcuts([OnceLock<Box<[Page; BOOK]>>; PAGES / BOOK]);

impl Default for Shortcuts {
    fn default() -> Self {
        Self([const { OnceLock::new() }; PAGES / BOOK])
    }
}

/// What a character gives on its own.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shortcut {
    /// Its first-level weights, padded with [`Weight::END`].
    pub weights: [Weight; 3],
    elements: [Symbol; 3],
    element_count: u8,
    pub edges: Edges,
}

const NO_SHORTCUT: Shortcut = Shortcut {
    weights: [Weight::END; 3],
    elements: [Symbol::PLAIN; 3],
    element_count: 0,
    edges: Edges::NO_SHORTCUT,
};

impl Collator {
    #[inline]
    pub(super) fn shortcut(&self, c: char) -> &Shortcut {
        let (page, slot) = (c as usize / PAGE, c as usize % PAGE);
        let Some(book) = self.derived.shortcuts.0.get(page / BOOK) else {
            return &NO_SHORTCUT;
        };
        let book = book.get_or_init(|| Box::new([const { OnceLock::new() }; BOOK]));
        &book[page % BOOK].get_or_init(|| self.work_out_page(page))[slot]
    }

    #[cold]
    fn work_out_page(&self, page: usize) -> Box<[Shortcut; PAGE]> {
        let (mut units, mut elements) = (Vec::new(), Vec::new());
        Box::new(std::array::from_fn(|slot| {
            let shortcut = char::from_u32((page * PAGE + slot) as u32).and_then(|c| {
                self.split_with_spans(c.encode_utf8(&mut [0; 4]), &mut units, &mut elements);
                self.work_out(c, &elements)
            });
            shortcut.unwrap_or(NO_SHORTCUT)
        }))
    }

    fn work_out(&self, c: char, elements: &[Element]) -> Option<Shortcut> {
        let mut shortcut = Shortcut {
            element_count: elements.len() as u8,
            edges: self.edges(c),
            ..NO_SHORTCUT
        };
        let mut weights = shortcut.weights.iter_mut();
        for (index, element) in elements.iter().enumerate() {
            *shortcut.elements.get_mut(index)? = element.symbol;
            for &symbol in self.symbols_at(&self.weighting(element.symbol), Level::FIRST) {
                *weights.next()? = self.table.weight(symbol);
            }
        }
        Some(shortcut)
    }

    /// Whether a first-level subkey is just its elements' weights, one after the other.
    pub(super) fn has_plain_first_level(&self) -> bool {
        !self.directions.is_backward(Level::FIRST)
            && !self.directions.has_position(Level::FIRST)
            && self.table.has_plain_sections()
    }

    /// Finds the elements of `text` if each of its characters stands alone.
    #[inline]
    pub(super) fn shortcut_elements(&self, text: &str, elements: &mut Vec<Element>) -> bool {
        elements.clear();
        let mut previous = Edges::START;
        text.chars().all(|c| {
            let shortcut = self.shortcut(c);
            for &symbol in &shortcut.elements[..usize::from(shortcut.element_count)] {
                elements.push(Element {
                    symbol,
                    start: 0,
                    end: 0,
                });
            }
            shortcut
                .edges
                .stands_alone_after(std::mem::replace(&mut previous, shortcut.edges))
        })
    }

    /// Compares first levels from where the texts part, unless that takes the general path.
    #[inline]
    pub(super) fn shortcut_first_level(&self, text: &str, other: &str) -> Option<Ordering> {
        if !self.has_plain_first_level() {
            return None;
        }
        let same = text
            .bytes()
            .zip(other.bytes())
            .take_while(|(a, b)| a == b)
            .count();
        let mut start = text.floor_char_boundary(same);
        // Back to where no element of either text reaches across.
        let (mut a, mut b) = (
            Weights::new(self, &text[start..]),
            Weights::new(self, &other[start..]),
        );
        while let Some(c) = text[..start].chars().next_back() {
            let previous = self.shortcut(c).edges;
            if previous.hides_nothing() && a.cuts_after(previous) && b.cuts_after(previous) {
                break;
            }
            start -= c.len_utf8();
            (a, b) = (
                Weights::new(self, &text[start..]),
                Weights::new(self, &other[start..]),
            );
        }
        loop {
            let (left, right) = (a.next()?, b.next()?);
            if left != right || left == Weight::END {
                return Some(left.cmp(&right));
            }
        }
    }
}

/// The first-level weights of a text, for as long as shortcuts give them.
struct Weights<'a> {
    collator: &'a Collator,
    chars: std::str::Chars<'a>,
    ahead: Option<&'a Shortcut>,
    pending: &'a [Weight],
}

impl<'a> Weights<'a> {
    #[inline]
    fn new(collator: &'a Collator, text: &'a str) -> Self {
        let mut chars = text.chars();
        Self {
            collator,
            ahead: chars.next().map(|c| collator.shortcut(c)),
            chars,
            pending: &[],
        }
    }

    #[inline]
    fn cuts_after(&self, previous: Edges) -> bool {
        self.ahead
            .is_none_or(|ahead| ahead.edges.cuts_after(previous))
    }

    /// [`Weight::END`] at the end, and `None` where the general path must take over.
    #[inline]
    fn next(&mut self) -> Option<Weight> {
        loop {
            if let Some((&weight, rest)) = self
                .pending
                .split_first()
                .filter(|(weight, _)| **weight != Weight::END)
            {
                self.pending = rest;
                return Some(weight);
            }
            let Some(current) = self.ahead else {
                return Some(Weight::END);
            };
            self.ahead = self.chars.next().map(|c| self.collator.shortcut(c));
            if !current.edges.has_shortcut() || !self.cuts_after(current.edges) {
                return None;
            }
            self.pending = &current.weights;
        }
    }
}
