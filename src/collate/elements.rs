//! Breaks text into collating elements by longest match (6.2.2; UTS #10, S2.1).

use std::ops::Range;

use unicode_normalization::char::{canonical_combining_class, decompose_canonical};

use super::{Collator, Part};
use crate::table::{Lexicon, Normalization, Prefix, Symbol};

/// A collating element of some text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Element {
    /// The symbol of its line, or of a character that has none.
    pub symbol: Symbol,
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Element {
    /// The bytes of the text that it comes from. The parts of a decomposed character share them,
    /// and an element that skipped a mark spans it.
    pub fn span(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Buffers to reuse from one string to the next.
#[derive(Debug, Default)]
pub struct Scratch {
    pub(super) units: Vec<Unit>,
    pub(super) elements: [Vec<Element>; 2],
    pub(super) parts: [Vec<Part>; 2],
}

/// A character of normalized text.
///
/// In a run of marks, only the first of each combining class can join an earlier element. Knowing
/// where each class ends keeps a long run linear.
#[derive(Clone, Copy, Debug)]
pub(super) struct Unit {
    c: char,
    class: u8,
    start: u32,
    end: u32,
    /// Where the marks of this class end.
    class_end: u32,
    /// On the first mark of a class: the first that no earlier element has taken.
    resume: u32,
}

/// Where some characters lead in the deltas' lexicon and in the base's.
#[derive(Clone, Copy)]
struct Walk([Option<Prefix>; 2]);

impl Walk {
    #[inline]
    fn step(self, lexicons: [&Lexicon; 2], c: char) -> Self {
        Self([0, 1].map(|side| {
            self.0[side]
                .filter(|prefix| prefix.has_longer)
                .and_then(|prefix| lexicons[side].step(prefix, c))
        }))
    }

    fn element(self) -> Option<Symbol> {
        self.0
            .into_iter()
            .flatten()
            .find_map(|prefix| prefix.element)
    }

    fn has_longer(self) -> bool {
        self.0.into_iter().flatten().any(|prefix| prefix.has_longer)
    }
}

pub(super) fn is_hangul_syllable(c: char) -> bool {
    ('\u{AC00}'..='\u{D7A3}').contains(&c)
}

impl Collator {
    /// The elements of `text`, without their spans.
    #[inline]
    pub(super) fn split(&self, text: &str, units: &mut Vec<Unit>, elements: &mut Vec<Element>) {
        if !self.shortcut_elements(text, elements) {
            self.split_with_spans(text, units, elements);
        }
    }

    pub(super) fn split_with_spans(
        &self,
        text: &str,
        units: &mut Vec<Unit>,
        elements: &mut Vec<Element>,
    ) {
        self.normalize(text, units);
        elements.clear();
        let lexicons = self.lexicons();
        let mut at = 0;
        while at < units.len() {
            let (element, next) = self.longest_match(lexicons, units, at);
            at = untaken(units, next);
            if self.options.method.is_libc() {
                self.push_as_libc(element, elements);
                continue;
            }
            match element
                .symbol
                .as_char()
                .filter(|&c| is_hangul_syllable(c) && self.table.place(c.into()).is_none())
            {
                Some(syllable) => decompose_canonical(syllable, |jamo| {
                    elements.push(Element {
                        symbol: jamo.into(),
                        ..element
                    })
                }),
                None => elements.push(element),
            }
        }
    }

    fn normalize(&self, text: &str, units: &mut Vec<Unit>) {
        units.clear();
        let decomposes = self.options.normalization == Normalization::Nfd;
        let mut has_marks = false;
        for (start, whole) in text.char_indices() {
            let (start, end) = (start as u32, (start + whole.len_utf8()) as u32);
            let mut push = |c: char, class: u8| {
                let index = units.len() as u32;
                has_marks |= class != 0;
                units.push(Unit {
                    c,
                    class,
                    start,
                    end,
                    class_end: index + 1,
                    resume: index,
                });
            };
            if decomposes && !whole.is_ascii() {
                decompose_canonical(whole, |c| push(c, canonical_combining_class(c)));
            } else {
                push(whole, 0);
            }
        }
        if has_marks {
            order_marks(units);
        }
    }

    /// The element that starts at `at`, and where its contiguous part ends.
    fn longest_match(
        &self,
        lexicons: [&Lexicon; 2],
        units: &mut [Unit],
        at: usize,
    ) -> (Element, usize) {
        let first = units[at];
        let mut walk = Walk([Some(Prefix::EMPTY); 2]).step(lexicons, first.c);
        let own = Symbol::from(first.c);
        let symbol = match walk
            .0
            .map(|prefix| prefix.and_then(|prefix| prefix.element))
        {
            [Some(symbol), _] => symbol,
            [None, Some(symbol)] if !self.table.is_rewritten(own) => symbol,
            _ => own,
        };
        let mut element = Element {
            symbol,
            start: first.start,
            end: first.end,
        };
        let (mut matched, mut next) = (walk, at + 1);

        let (mut ahead, mut end) = (untaken(units, next), element.end);
        while walk.has_longer() && ahead < units.len() {
            walk = walk.step(lexicons, units[ahead].c);
            end = end.max(units[ahead].end);
            if let Some(symbol) = walk.element() {
                (element.symbol, element.end, matched, next) = (symbol, end, walk, ahead + 1);
            }
            ahead = untaken(units, ahead + 1);
        }

        // The mark right after the match does not extend it, and so blocks the rest of its class.
        let mut class = units
            .get(untaken(units, next))
            .filter(|unit| unit.class != 0)
            .map_or(units.len(), |unit| unit.class_end as usize);
        while matched.has_longer() && units.get(class).is_some_and(|unit| unit.class != 0) {
            let Unit {
                resume, class_end, ..
            } = units[class];
            let candidate = (resume < class_end).then(|| units[resume as usize]);
            let longer = candidate.map(|mark| (mark, matched.step(lexicons, mark.c)));
            match longer.and_then(|(mark, walk)| Some((mark, walk, walk.element()?))) {
                Some((mark, walk, symbol)) => {
                    (element.symbol, element.end, matched) =
                        (symbol, element.end.max(mark.end), walk);
                    units[class].resume += 1;
                }
                None => class = class_end as usize,
            }
        }
        (element, next)
    }
}

/// The first unit from `at` on that no element has taken out of turn.
#[inline]
fn untaken(units: &[Unit], mut at: usize) -> usize {
    while let Some(unit) = units.get(at).filter(|unit| unit.resume as usize != at) {
        at = unit.resume as usize;
    }
    at
}

/// Canonical ordering.
fn order_marks(units: &mut [Unit]) {
    let mut index = 0;
    for run in units.chunk_by_mut(|a, b| a.class != 0 && b.class != 0) {
        if run.len() == 1 {
            index += 1;
            continue;
        }
        run.sort_by_key(|unit| unit.class);
        for class in run.chunk_by_mut(|a, b| a.class == b.class) {
            let class_end = index + class.len() as u32;
            for unit in class {
                (unit.resume, unit.class_end) = (index, class_end);
                index += 1;
            }
        }
    }
}
