//! Forms subkeys from elements (6.2.2.1 to 6.2.2.3).

use super::{Collator, Element, Method};
use crate::syntax::Level;
use crate::table::{Symbol, Weight, WeightList};

/// One weight of a subkey.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Part {
    pub weight: Weight,
    pub symbol: Symbol,
    /// The index of the element that gave it.
    pub element: u32,
}

/// Where an element's weights come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Weighting<'t> {
    /// Its line's weight list.
    Listed(WeightList<'t>),
    /// Its line has no weight list, so it is its own weight at every level.
    Itself(Symbol),
    /// It has no line, and these are its implicit weights.
    Implicit([Symbol; 2]),
    /// It has no line: UNDEFINED, then the character itself.
    Undefined([Symbol; 2]),
}

impl Collator {
    #[inline]
    pub fn weighting(&self, element: Symbol) -> Weighting<'_> {
        match self.table.weights(element) {
            Some(Some(list)) => Weighting::Listed(list),
            Some(None) => Weighting::Itself(element),
            None => self.weighting_without_line(element),
        }
    }

    fn weighting_without_line(&self, element: Symbol) -> Weighting<'_> {
        if self.options.method.is_libc() {
            // A locale with no lines at all orders by code point.
            return (self.stand_in)
                .map_or(Weighting::Itself(element), |first| self.weighting(first));
        }
        match (self.table.implicit(), element.as_char()) {
            (Some(implicit), Some(c))
                if implicit.range_of(c).is_some()
                    || self.table.place(Symbol::UNDEFINED).is_none() =>
            {
                Weighting::Implicit(implicit.symbols(c))
            }
            _ => Weighting::Undefined([Symbol::UNDEFINED, element]),
        }
    }

    /// An element's symbols at one level, before directions have their say.
    #[inline]
    pub fn symbols_at<'a>(&self, weighting: &'a Weighting<'_>, level: Level) -> &'a [Symbol] {
        match weighting {
            Weighting::Listed(list) => list.level(level),
            Weighting::Itself(symbol) => std::slice::from_ref(symbol),
            Weighting::Implicit(pair) | Weighting::Undefined(pair) => {
                let usual: &[Symbol] = match level {
                    Level::FIRST => return pair,
                    Level::SECOND => &[Symbol::BASE],
                    Level::THIRD => &[Symbol::MIN],
                    _ => &[Symbol::SFFFF],
                };
                if self.table.place(usual[0]).is_some() {
                    usual
                } else {
                    &[]
                }
            }
        }
    }

    /// Whether an element has a weight at some level before `level`.
    #[inline]
    pub fn counts_before(weighting: &Weighting<'_>, level: Level) -> bool {
        match weighting {
            Weighting::Listed(list) => list.has_weight_before(level),
            _ => level > Level::FIRST,
        }
    }

    /// Whether an element ends in what UTS #10 calls a variable weight: it is punctuation, or it
    /// ends in some, as ⑴ does.
    pub fn ends_variable(&self, weighting: &Weighting<'_>) -> bool {
        let last = self.symbols_at(weighting, Level::FOURTH).last();
        last.is_some_and(|&last| {
            !Self::counts_before(weighting, Level::FOURTH)
                || (last != Symbol::SFFFF
                    && self
                        .table
                        .place(Symbol::SFFFF)
                        .is_some_and(|plain| self.table.weight(last) < plain))
        })
    }

    /// Appends the weights that an element brings to a level, and returns a number that stands for
    /// all else about it that shapes the subkey. Two tables that agree on both treat it alike.
    pub fn contribution(&self, element: Symbol, level: Level, weights: &mut Vec<Weight>) -> u8 {
        let weighting = self.weighting(element);
        if self.uses_position(level) && Self::counts_before(&weighting, level) {
            weights.push(Weight::PLAIN);
            return 1;
        }
        weights.extend(
            self.symbols_at(&weighting, level)
                .iter()
                .map(|&symbol| self.table.weight(symbol)),
        );
        if self.options.method.is_libc() {
            return self.libc_scan(element, level);
        }
        2 * u8::from(
            self.options.method == Method::Uca
                && level > Level::FIRST
                && self.ends_variable(&weighting),
        )
    }

    pub(super) fn form_subkey(&self, elements: &[Element], level: Level, parts: &mut Vec<Part>) {
        if self.options.method.is_libc() {
            return self.form_libc_subkey(elements, level, parts);
        }
        parts.clear();
        let has_position = self.uses_position(level);
        let drops_marks = self.options.method == Method::Uca && level > Level::FIRST;
        let mut is_after_variable = false;
        for (element, index) in elements.iter().zip(0..) {
            let weighting = self.weighting(element.symbol);
            if drops_marks {
                let is_mark = self.symbols_at(&weighting, Level::FIRST).is_empty();
                if self.ends_variable(&weighting) {
                    is_after_variable = true;
                } else if !is_mark {
                    is_after_variable = false;
                } else if is_after_variable {
                    continue;
                }
            }
            if has_position && Self::counts_before(&weighting, level) {
                parts.push(Part {
                    weight: Weight::PLAIN,
                    symbol: Symbol::PLAIN,
                    element: index,
                });
            } else {
                let symbols = self.symbols_at(&weighting, level).iter();
                parts.extend(symbols.map(|&symbol| Part {
                    weight: self.table.weight(symbol),
                    symbol,
                    element: index,
                }));
            }
        }
        if self.directions.is_backward(level) {
            parts.reverse();
        }
        if has_position {
            parts.truncate(
                parts
                    .iter()
                    .rposition(|part| part.symbol != Symbol::PLAIN)
                    .map_or(0, |last| last + 1),
            );
        }
    }
}
