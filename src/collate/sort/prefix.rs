//! Packs the start of a first-level subkey into an integer, which is what most sorting compares.
//!
//! A list uses few of the table's weights. Numbering only those lets a dozen letters fit in 95 bits.

use crate::collate::edges::Edges;
use crate::collate::{Alphabet, Collator, EntryId, Scratch};
use crate::syntax::Level;
use crate::table::{Symbol, Weight};

const WINDOW: u32 = 95;

/// A window of a first-level subkey, a bit for whether the subkey goes on, and the entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Prefixed(u128);

impl Prefixed {
    pub fn entry(self) -> EntryId {
        EntryId(self.0 as u32)
    }

    /// The same prefix for another entry.
    pub fn with_entry(self, entry: EntryId) -> Self {
        Self(self.0 >> 32 << 32 | u128::from(entry.0))
    }

    /// The start of the window, which compares without a branch.
    pub fn head(self) -> u64 {
        (self.0 >> 64) as u64
    }

    pub fn goes_on(self) -> bool {
        self.0 >> 32 & 1 == 1
    }

    pub fn has_same_prefix(&self, other: &Self) -> bool {
        (self.0 ^ other.0) >> 32 == 0
    }
}

/// A character's weights, as their numbers side by side.
#[derive(Clone, Copy)]
struct Code {
    bits: u32,
    width: u8,
    edges: Edges,
}

pub(super) struct Packer<'c> {
    collator: &'c Collator,
    /// The weights in use, ascending. The first has the number 1.
    weights: Vec<Weight>,
    width: u32,
    codes: Vec<Code>,
    /// How many bytes all the texts start with, which therefore order nothing.
    shared: usize,
}

impl<'c> Packer<'c> {
    /// A packer for `texts`, which are made of `alphabet`.
    pub fn new<'t>(
        collator: &'c Collator,
        alphabet: &Alphabet,
        texts: impl Iterator<Item = &'t str>,
    ) -> Self {
        let mut weights = Vec::new();
        let mut add = |element: Symbol| {
            let weighting = collator.weighting(element);
            weights.extend(
                collator
                    .symbols_at(&weighting, Level::FIRST)
                    .iter()
                    .map(|&symbol| collator.table.weight(symbol)),
            );
        };
        let normalized = collator.normalized_alphabet(alphabet);
        collator.single_elements(&normalized, |_, elements| {
            elements.iter().for_each(|element| add(element.symbol))
        });
        collator
            .contractions(&normalized)
            .for_each(|&(_, element)| add(element));
        weights.sort_unstable();
        weights.dedup();

        let width = (usize::BITS - weights.len().leading_zeros()).max(1);
        let general = Code {
            bits: 0,
            width: 0,
            edges: Edges::NO_SHORTCUT,
        };
        let mut packer = Self {
            collator,
            weights,
            width,
            codes: vec![general; alphabet.end()],
            shared: shared_start(collator, texts),
        };
        for c in alphabet.iter() {
            let shortcut = collator.shortcut(c);
            let own = shortcut
                .weights
                .iter()
                .take_while(|&&weight| weight != Weight::END);
            let total = own.clone().count() as u32 * width;
            if total <= u32::BITS {
                let bits = own.fold(0, |bits, &weight| bits << width | packer.number(weight));
                packer.codes[c as usize] = Code {
                    bits,
                    width: total as u8,
                    edges: shortcut.edges,
                };
            }
        }
        packer
    }

    fn number(&self, weight: Weight) -> u32 {
        self.weights.partition_point(|&known| known <= weight) as u32
    }

    /// Window number `depth` of the first-level subkey of one of the texts.
    #[inline]
    pub fn pack(&self, text: &str, entry: EntryId, depth: u32, scratch: &mut Scratch) -> Prefixed {
        let (text, end) = (&text[self.shared..], WINDOW * (depth + 1));
        // Older windows fall off the top of `bits`.
        let (bits, used) = self
            .by_shortcuts(text, end)
            .unwrap_or_else(|| self.by_elements(text, end, scratch));
        let window = if used > end {
            bits >> (used - end)
        } else {
            bits.unbounded_shl(end - used)
        };
        Prefixed(window << 33 | u128::from(used > end) << 32 | u128::from(entry.0))
    }

    #[inline]
    fn by_shortcuts(&self, text: &str, end: u32) -> Option<(u128, u32)> {
        let (mut bits, mut used, mut previous) = (0_u128, 0, Edges::START);
        for c in text.chars() {
            let code = self.codes[c as usize];
            if !code.edges.cuts_after(previous) {
                if !code.edges.stands_alone_after(previous) {
                    return None;
                }
            } else if used > end {
                break;
            }
            if used <= end {
                bits = bits << (code.width & 63) | u128::from(code.bits);
                used += u32::from(code.width);
            }
            previous = code.edges;
        }
        Some((bits, used))
    }

    #[cold]
    fn by_elements(&self, text: &str, end: u32, scratch: &mut Scratch) -> (u128, u32) {
        let Scratch {
            units,
            elements: [elements, _],
            parts: [parts, _],
        } = scratch;
        self.collator.split_with_spans(text, units, elements);
        self.collator.form_subkey(elements, Level::FIRST, parts);
        let needed = parts.iter().take((end / self.width + 1) as usize);
        needed.fold((0, 0), |(bits, used), part| {
            (
                bits << self.width | u128::from(self.number(part.weight)),
                used + self.width,
            )
        })
    }
}

/// The length of a start that all `texts` have, and that no element reaches out of.
fn shared_start<'t>(collator: &Collator, mut texts: impl Iterator<Item = &'t str>) -> usize {
    let mut start = texts.next().unwrap_or_default();
    while !start.is_empty()
        && let Some(text) = texts.next()
    {
        if !text.starts_with(start) {
            let same = start.bytes().zip(text.bytes()).take_while(|(a, b)| a == b);
            start = &start[..start.floor_char_boundary(same.count())];
        }
    }
    let edges = |c: char| collator.shortcut(c).edges;
    let mut pairs = start.char_indices().rev().zip(start.chars().rev().skip(1));
    let cut = pairs.find(|&((_, c), previous)| {
        edges(previous).hides_nothing() && edges(c).cuts_after(edges(previous))
    });
    cut.map_or(0, |((at, _), _)| at)
}
