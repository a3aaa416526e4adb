//! Levels, and the direction in which each is scanned (6.2.1.2).

use std::fmt;

use super::limits::MAX_LEVELS;

/// A collation level, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Level(u8);

impl Level {
    pub const FIRST: Self = Self(1);
    pub const SECOND: Self = Self(2);
    pub const THIRD: Self = Self(3);
    pub const FOURTH: Self = Self(4);

    pub fn new(number: usize) -> Option<Self> {
        (1..=MAX_LEVELS)
            .contains(&number)
            .then_some(Self(number as u8))
    }

    pub fn number(self) -> usize {
        usize::from(self.0)
    }

    /// The level's place in a list, counted from 0.
    pub fn index(self) -> usize {
        self.number() - 1
    }

    /// Levels 1 to this one.
    pub fn and_before(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        (1..=self.0).map(Self)
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// What an `order_start` line says. It prints as that line spells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Directions {
    last: Level,
    backward: u16,
    position: u16,
}

impl Directions {
    /// Every level up to `last` forward, without `position`.
    pub fn forward(last: Level) -> Self {
        Self {
            last,
            backward: 0,
            position: 0,
        }
    }

    /// What holds without an `order_start`: forward, with `position` where 6.2.2 allows it.
    pub fn usual(last: Level) -> Self {
        let forward = Self::forward(last);
        if last > Level::THIRD {
            forward.with_position(last)
        } else {
            forward
        }
    }

    pub fn with_backward(mut self, level: Level) -> Self {
        self.backward |= 1 << level.index();
        self
    }

    pub fn with_position(mut self, level: Level) -> Self {
        self.position |= 1 << level.index();
        self
    }

    pub fn with_backward_toggled(mut self, level: Level) -> Self {
        self.backward ^= 1 << level.index();
        self
    }

    pub fn with_position_toggled(mut self, level: Level) -> Self {
        self.position ^= 1 << level.index();
        self
    }

    pub fn last(self) -> Level {
        self.last
    }

    pub fn is_backward(self, level: Level) -> bool {
        self.backward >> level.index() & 1 == 1
    }

    pub fn has_position(self, level: Level) -> bool {
        self.position >> level.index() & 1 == 1
    }
}

impl fmt::Display for Directions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for level in self.last.and_before() {
            if level > Level::FIRST {
                f.write_str(";")?;
            }
            f.write_str(if self.is_backward(level) {
                "backward"
            } else {
                "forward"
            })?;
            if self.has_position(level) {
                f.write_str(",position")?;
            }
        }
        Ok(())
    }
}
