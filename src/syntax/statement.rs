//! What one line says (6.3.1).

use std::borrow::Cow;

use super::{Columns, Directions};

#[derive(Clone, Debug, PartialEq)]
pub enum Statement<'a> {
    /// `collating-symbol`
    Symbol(Symbols<'a>),
    /// `collating-element`
    Element {
        name: Symbols<'a>,
        from: Vec<Symbols<'a>>,
    },
    /// A weight assignment: the line that gives a symbol its place. A bare symbol has no levels.
    Line {
        head: Symbols<'a>,
        levels: Vec<LevelToken<'a>>,
    },
    OrderStart(Directions),
    OrderEnd,
    /// Without a target where the line is faulty: its block must not join the one before it.
    ReorderAfter(Option<Symbols<'a>>),
    ReorderEnd,
    /// Without members, the section is the lines that follow.
    Section {
        name: &'a str,
        members: Vec<Symbols<'a>>,
    },
    ReorderSectionAfter {
        name: &'a str,
        target: Symbols<'a>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub enum LevelToken<'a> {
    Ignore,
    /// An empty token, which stands for the line's own symbol (WF3).
    Itself,
    Group(Vec<Symbols<'a>>),
}

/// A symbol or a range of symbols, as written.
#[derive(Clone, Debug, PartialEq)]
pub struct Symbols<'a> {
    pub first: Name<'a>,
    /// 1, unless this is a range.
    pub count: u32,
    pub columns: Columns,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Name<'a> {
    /// `<U0061>`. Only the inside of a range can be a surrogate.
    CodePoint(u32),
    /// `<@0061>`, a fixed weight of the 1998 draft.
    Fixed(u16),
    Undefined,
    /// Any other symbol, without its angle brackets.
    Simple(Cow<'a, str>),
    /// A member of a range of simple symbols: the prefix, then `value` in at least `digits` hex digits.
    Numbered {
        prefix: Cow<'a, str>,
        value: u64,
        digits: u8,
    },
}

impl<'a> Symbols<'a> {
    pub fn one(first: Name<'a>, columns: Columns) -> Self {
        Self {
            first,
            count: 1,
            columns,
        }
    }

    /// The symbol on line `index` of an expanded statement (I2, I3). A single symbol repeats.
    pub fn nth(&self, index: u32) -> Name<'_> {
        let step = index.min(self.count - 1);
        match &self.first {
            Name::CodePoint(first) => Name::CodePoint(first + step),
            Name::Fixed(first) => Name::Fixed(first + step as u16),
            Name::Undefined => Name::Undefined,
            Name::Simple(name) => Name::Simple(Cow::Borrowed(name)),
            Name::Numbered {
                prefix,
                value,
                digits,
            } => Name::Numbered {
                prefix: Cow::Borrowed(prefix),
                value: value + u64::from(step),
                digits: *digits,
            },
        }
    }
}
