//! Weights (E1), and the lists of symbols that lines give to characters.

use std::fmt;

use super::Symbol;
use crate::syntax::Level;

/// The place of a line, as a number.
///
/// Ranks are sparse: the upper half counts the base table's lines, and the lower half the lines
/// that deltas put after one of them. So a moved line takes a new weight and all others keep theirs.
/// It prints as `7412` or `7412.3`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Weight(u64);

impl Weight {
    /// Below every weight. It ends a subkey.
    pub const END: Self = Self(0);
    /// Above every weight of a table (6.2.2.3).
    pub const PLAIN: Self = Self(Self::AFTER_ALL + (1 << 32));
    const AFTER_ALL: u64 = 1 << 52;

    /// Line `step` after base line `gap`, both counted from 1. Step 0 is the base line itself.
    /// Steps go by two, which leaves room for [`Self::just_before`].
    pub(super) fn at(gap: u32, step: u32) -> Self {
        Self(((u64::from(gap) + 1) << 32) | (u64::from(step) * 2))
    }

    /// The base line with this index, counted from 0.
    #[inline]
    pub(super) fn of_base_line(index: usize) -> Self {
        Self::at(index as u32 + 1, 0)
    }

    /// A `<@xxxx>`, below every line.
    pub(super) fn fixed(value: u32) -> Self {
        Self(u64::from(value) + 1)
    }

    /// A symbol without a line: above every line, in the order of the symbols' numbers.
    pub(super) fn unplaced(symbol: Symbol) -> Self {
        Self(Self::AFTER_ALL + u64::from(symbol.0))
    }

    pub(super) fn just_before(self) -> Self {
        Self(self.0 - 1)
    }

    /// The number of the base line that this weight is at or after, counted from 1.
    pub fn gap(self) -> u32 {
        ((self.0 >> 32) as u32).saturating_sub(1)
    }

    /// A positive integer that orders as the weight does, and that JSON holds exactly.
    pub fn number(self) -> u64 {
        self.0
    }
}

impl fmt::Display for Weight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.0 >> 32, self.0 as u32) {
            _ if *self == Self::PLAIN => f.write_str("max"),
            _ if self.0 >= Self::AFTER_ALL => write!(f, "#{:04X}", self.0 - Self::AFTER_ALL),
            (0, value) => write!(f, "@{:04X}", value.saturating_sub(1)),
            (_, 0) => write!(f, "{}", self.gap()),
            (_, u32::MAX) => write!(f, "{}-", self.gap() + 1),
            (_, step) if step % 2 == 1 => write!(f, "{}.{}-", self.gap(), step / 2 + 1),
            (_, step) => write!(f, "{}.{}", self.gap(), step / 2),
        }
    }
}

/// The weights of one line, by level.
///
/// It is stored as the number of levels, then where each level ends, then the symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WeightList<'t>(&'t [u32]);

impl<'t> WeightList<'t> {
    /// The list that starts at `offset` of `store`.
    #[inline]
    pub(super) fn at(store: &'t [u32], offset: u32) -> Self {
        let rest = &store[offset as usize..];
        let levels = rest[0] as usize;
        Self(&rest[..1 + levels + rest[levels] as usize])
    }

    /// Appends a list of at least one level to `store`, and returns its offset.
    pub(super) fn store<L: IntoIterator<Item = Symbol>>(
        store: &mut Vec<u32>,
        levels: usize,
        mut level: impl FnMut(usize) -> L,
    ) -> u32 {
        let offset = store.len();
        let symbols = offset + 1 + levels;
        store.resize(symbols, levels as u32);
        for index in 0..levels {
            store.extend(level(index).into_iter().map(|symbol| symbol.0));
            store[offset + 1 + index] = (store.len() - symbols) as u32;
        }
        offset as u32
    }

    pub(super) fn raw(self) -> &'t [u32] {
        self.0
    }

    pub fn level_count(self) -> usize {
        self.0[0] as usize
    }

    /// The symbols at one level. None stands for IGNORE, and for a level that the list lacks.
    #[inline]
    pub fn level(self, level: Level) -> &'t [Symbol] {
        if level.number() > self.level_count() {
            return &[];
        }
        let start = if level == Level::FIRST {
            0
        } else {
            self.0[level.index()]
        };
        &self.symbols()[start as usize..self.0[level.number()] as usize]
    }

    pub fn levels(self) -> impl Iterator<Item = &'t [Symbol]> + Clone {
        (1..=self.level_count())
            .filter_map(Level::new)
            .map(move |level| self.level(level))
    }

    #[inline]
    pub fn has_weight_before(self, level: Level) -> bool {
        level > Level::FIRST && self.0[level.index().min(self.level_count())] > 0
    }

    /// Whether it breaks WF6.
    pub(super) fn has_ignore_after_weight(self) -> bool {
        self.0[1..=self.level_count()]
            .windows(2)
            .any(|ends| ends[0] > 0 && ends[0] == ends[1])
    }

    /// The symbols of all levels.
    #[inline]
    pub fn symbols(self) -> &'t [Symbol] {
        bytemuck::cast_slice(&self.0[1 + self.level_count()..])
    }
}
