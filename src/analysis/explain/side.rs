//! One string on its way from what was typed to its subkeys.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;
use unicode_segmentation::GraphemeCursor;

use super::Difference;
use crate::collate::{Collator, Element, Part};
use crate::syntax::Level;
use crate::table::Normalization;

/// Bytes on each side of an element that may belong to its character. Marks can pile up without end.
const REACH: usize = 256;

#[derive(Clone, Debug)]
pub struct Side {
    pub typed: String,
    pub prepared: String,
    pub normalized: String,
    /// Their spans lie in `prepared`.
    pub elements: Vec<Element>,
    /// One for each level that is compared, in the order in which its weights are read.
    pub subkeys: Vec<Vec<Part>>,
}

impl Side {
    pub(super) fn new(collator: &Collator, typed: &str) -> Self {
        let options = collator.options();
        let prepared = options.preparation.prepare(typed).text;
        let normalized = if options.normalization == Normalization::Nfd {
            prepared.nfd().collect()
        } else {
            prepared.clone()
        };
        let elements = collator.elements(&prepared);
        Self {
            typed: typed.to_owned(),
            subkeys: collator.subkeys(&elements),
            prepared,
            normalized,
            elements,
        }
    }

    pub(super) fn subkey(&self, level: Level) -> &[Part] {
        self.subkeys.get(level.index()).map_or(&[], Vec::as_slice)
    }

    /// The weight that this string has where the two differ.
    pub fn part_at(&self, difference: Difference) -> Option<Part> {
        self.subkey(difference.level).get(difference.index).copied()
    }

    pub(super) fn element_of(&self, part: Part) -> Element {
        self.elements[part.element as usize]
    }

    /// The bytes of what a reader takes for an element's character: an accent comes with its letter.
    pub(super) fn character_span(&self, element: Element) -> Range<usize> {
        let span = element.span();
        let offset = self
            .prepared
            .floor_char_boundary(span.start.saturating_sub(REACH));
        let text = &self.prepared[offset..self.prepared.ceil_char_boundary(span.end + REACH)];
        let cursor = |at: usize| GraphemeCursor::new(at, text.len(), true);
        let is_inside = |at: usize| cursor(at).is_boundary(text, 0) == Ok(false);
        let (mut start, mut end) = (span.start - offset, span.end - offset);
        if is_inside(start) {
            start = cursor(start)
                .prev_boundary(text, 0)
                .ok()
                .flatten()
                .unwrap_or(start);
        }
        if is_inside(end) {
            end = cursor(end)
                .next_boundary(text, 0)
                .ok()
                .flatten()
                .unwrap_or(end);
        }
        offset + start..offset + end
    }

    pub(super) fn character(&self, element: Element) -> &str {
        &self.prepared[self.character_span(element)]
    }
}

pub(super) fn first_difference(sides: &[Side; 2], level: Level) -> Option<Difference> {
    let [a, b] = sides.each_ref().map(|side| side.subkey(level));
    let index = a
        .iter()
        .zip(b)
        .take_while(|(a, b)| a.weight == b.weight)
        .count();
    (index < a.len().max(b.len())).then_some(Difference { level, index })
}

/// The stretch of each list that is left once their common start and common end are taken off.
pub(super) fn differing([a, b]: [&[Element]; 2]) -> [Range<usize>; 2] {
    let is_same = |(a, b): &(&Element, &Element)| a.symbol == b.symbol;
    let start = a.iter().zip(b).take_while(is_same).count();
    let end = a[start..]
        .iter()
        .rev()
        .zip(b[start..].iter().rev())
        .take_while(is_same)
        .count();
    [start..a.len() - end, start..b.len() - end]
}
