//! Subkeys as glibc's `strcoll` and `strxfrm` read them.
//!
//! Direction belongs to each element, `position` counts the ignored elements before a weight, and
//! a character without a line is a row of bytes. `docs/glibc.md` has the rules.

use super::{Collator, Element, Method, Part};
use crate::syntax::Level;
use crate::table::Symbol;

impl Collator {
    /// The element whose weights glibc gives to each byte of `element`, if that has no line.
    #[inline]
    pub fn stand_in_for(&self, element: Symbol) -> Option<Symbol> {
        self.stand_in
            .filter(|_| self.table.place(element).is_none())
    }

    /// Appends a matched element, or one for each byte of a character that glibc does not know.
    pub(super) fn push_as_libc(&self, element: Element, elements: &mut Vec<Element>) {
        let unknown = self
            .stand_in_for(element.symbol)
            .and(element.symbol.as_char());
        elements.extend(std::iter::repeat_n(
            element,
            unknown.map_or(1, char::len_utf8),
        ));
    }

    /// How an element is scanned at a level, as a number for [`Self::contribution`].
    pub(super) fn libc_scan(&self, element: Symbol, level: Level) -> u8 {
        u8::from(self.table.directions_of(element).is_backward(level))
            | u8::from(self.directions.has_position(level)) << 1
    }

    pub(super) fn form_libc_subkey(
        &self,
        elements: &[Element],
        level: Level,
        parts: &mut Vec<Part>,
    ) {
        self.read_level(elements, level, parts);
        // The empty string comes before one that is wholly ignored, unless strxfrm has one level
        // and so writes no byte for either.
        let tells_empty = self.options.method == Method::Strcoll || level > Level::FIRST;
        if parts.is_empty()
            && level == self.directions.last()
            && tells_empty
            && !elements.is_empty()
        {
            let is_ignored = level.and_before().all(|level| {
                self.read_level(elements, level, parts);
                parts.is_empty()
            });
            parts.clear();
            parts.extend(is_ignored.then(|| self.part(Symbol::NOT_EMPTY, 0)));
        }
    }

    fn part(&self, symbol: Symbol, element: usize) -> Part {
        Part {
            weight: self.table.weight(symbol),
            symbol,
            element: element as u32,
        }
    }

    /// With `position`, libc compares pairs of a count and an element's weights. The subkey orders
    /// the same: it has a heavy SKIP for each ignored element, and a heavier JOIN inside an element.
    fn read_level(&self, elements: &[Element], level: Level, parts: &mut Vec<Part>) {
        parts.clear();
        let has_position = self.directions.has_position(level);
        let mut end = 0;
        self.visit(elements, level, |index| {
            let weighting = self.weighting(elements[index].symbol);
            let symbols = self.symbols_at(&weighting, level);
            if symbols.is_empty() {
                parts.extend(has_position.then(|| self.part(Symbol::SKIP, index)));
                return false;
            }
            for (number, &symbol) in symbols.iter().enumerate() {
                parts.extend((has_position && number > 0).then(|| self.part(Symbol::JOIN, index)));
                parts.push(self.part(symbol, index));
            }
            end = parts.len();
            true
        });
        parts.truncate(end);
    }

    /// Calls `read` with each element that libc reads, in that order. It says whether the element
    /// has a weight.
    fn visit(&self, elements: &[Element], level: Level, mut read: impl FnMut(usize) -> bool) {
        let is_backward =
            |element: &&Element| self.table.directions_of(element.symbol).is_backward(level);
        // Where strcoll believes the next run to start: it forgets the ignored elements that it passed.
        let mut believed = 0;
        let mut start = 0;
        while start < elements.len() {
            let end = start + elements[start..].iter().take_while(is_backward).count();
            let is_followed = end < elements.len();
            if end > start {
                let rest = if self.options.method == Method::Strcoll {
                    read(end - 1);
                    // Before a forward element it also loses the last but one.
                    believed..believed + (end - start - 1).saturating_sub(usize::from(is_followed))
                } else {
                    // With `position`, strxfrm loses the element that ends the string.
                    start..end - usize::from(!is_followed && self.directions.has_position(level))
                };
                rest.rev().for_each(|index| _ = read(index));
                believed = end + 1;
            }
            if is_followed && read(end) {
                believed = end + 1;
            }
            start = end + 1;
        }
    }
}
