//! Symbols as small numbers, and the names that go with them.

use std::sync::Arc;

use bytemuck::{Pod, Zeroable};
use rustc_hash::FxHashMap;

use crate::syntax::Name;

/// A collating symbol, a collating element or a character.
///
/// Characters and the `<S…>`, `<R…>`, `<T…>` and `<@…>` symbols have the same number in every
/// table. Other numbers mean something only together with their table's [`Names`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub struct Symbol(pub(super) u32);

/// The numbered families: prefix, first symbol, size.
const FAMILIES: [(u8, u32, u32); 5] = [
    (b'U', 0, 0x11_0000),
    (b'S', 0x11_0000, 0x11_0000),
    (b'R', 0x22_0000, 0x1_0000),
    (b'T', 0x23_0000, 0x1_0000),
    (b'@', 0x24_0000, 0x1_0000),
];

/// The names that every table knows, in the order of their numbers.
const FIXED_NAMES: [&str; 6] = ["UNDEFINED", "", "BASE", "MIN", "", ""];
const FIRST_NAMED: u32 = 0x25_0000;

impl Symbol {
    pub const UNDEFINED: Self = Self(FIRST_NAMED);
    /// The weight above all others that `position` gives (6.2.2.3). No line can name it.
    pub const PLAIN: Self = Self(FIRST_NAMED + 1);
    pub const BASE: Self = Self(FIRST_NAMED + 2);
    pub const MIN: Self = Self(FIRST_NAMED + 3);
    /// Under glibc's `position`, an ignored element before one that has a weight. It is above every line.
    pub const SKIP: Self = Self(FIRST_NAMED + 4);
    /// Under glibc's `position`, what stands between the weights of one element. It is above SKIP.
    pub const JOIN: Self = Self(FIRST_NAMED + 5);
    /// What puts a string that glibc wholly ignores after the empty one. It is below every line.
    pub const NOT_EMPTY: Self = Self(FAMILIES[4].1);
    pub const SFFFF: Self = Self::first_level('\u{FFFF}');

    /// `<Sxxxx>`
    pub const fn first_level(named_after: char) -> Self {
        Self(FAMILIES[1].1 + named_after as u32)
    }

    /// `<Rxxxx>`, the first of a pair of implicit weights.
    pub const fn lead(value: u16) -> Self {
        Self(FAMILIES[2].1 + value as u32)
    }

    /// `<Txxxx>`, the second of a pair of implicit weights.
    pub const fn trail(value: u16) -> Self {
        Self(FAMILIES[3].1 + value as u32)
    }

    /// The character, if this is a `<Uxxxx>`.
    pub fn as_char(self) -> Option<char> {
        char::from_u32(self.0)
    }

    /// The character that an `<Sxxxx>` is named after.
    pub fn named_after(self) -> Option<char> {
        self.number_in(b'S').and_then(char::from_u32)
    }

    /// The number of an `<Sxxxx>`, `<Rxxxx>` or the like, if `prefix` is its letter.
    pub fn number_in(self, prefix: u8) -> Option<u32> {
        let (_, first, size) = FAMILIES.into_iter().find(|family| family.0 == prefix)?;
        self.0.checked_sub(first).filter(|&number| number < size)
    }

    /// Whether a weight list may use it without a declaration (WF1).
    pub fn is_predeclared(self) -> bool {
        self.0 < FAMILIES[1].1 || self.number_in(b'@').is_some() || self == Self::UNDEFINED
    }

    /// The symbol of a numbered family that `name` spells, with four digits or no leading zero.
    fn numbered(name: &str) -> Option<Self> {
        let (&prefix, digits) = name.as_bytes().split_first()?;
        let (_, first, size) = FAMILIES[1..4].iter().find(|family| family.0 == prefix)?;
        let is_regular = (digits.len() == 4
            || (matches!(digits.len(), 5 | 6) && digits[0] != b'0'))
            && digits
                .iter()
                .all(|digit| matches!(digit, b'0'..=b'9' | b'A'..=b'F'));
        let number = is_regular.then(|| u32::from_str_radix(&name[1..], 16).ok())??;
        (number < *size).then_some(Self(first + number))
    }
}

impl From<char> for Symbol {
    fn from(c: char) -> Self {
        Self(c.into())
    }
}

/// The symbols that have a name of their own. Names are only ever added.
#[derive(Clone, Debug)]
pub struct Names {
    list: Vec<Arc<str>>,
    numbers: FxHashMap<Arc<str>, Symbol>,
}

impl Default for Names {
    fn default() -> Self {
        Self::from_list(FIXED_NAMES)
    }
}

impl Names {
    pub(super) fn from_list<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        let list: Vec<Arc<str>> = names.into_iter().map(Arc::from).collect();
        let numbers = list
            .iter()
            .cloned()
            .zip((FIRST_NAMED..).map(Symbol))
            .collect();
        Self { list, numbers }
    }

    pub(super) fn list(&self) -> &[Arc<str>] {
        &self.list
    }

    /// Every symbol with a name of its own, and that name without its brackets.
    pub fn iter(&self) -> impl Iterator<Item = (Symbol, &str)> {
        (FIRST_NAMED..)
            .map(Symbol)
            .zip(self.list.iter().map(|name| &**name))
            .filter(|(_, name)| !name.is_empty())
    }

    pub fn find(&self, name: &Name<'_>) -> Option<Symbol> {
        let simple =
            |name: &str| Symbol::numbered(name).or_else(|| self.numbers.get(name).copied());
        match name {
            Name::CodePoint(code) => Some(Symbol(*code)),
            Name::Fixed(value) => Some(Symbol(FAMILIES[4].1 + u32::from(*value))),
            Name::Undefined => Some(Symbol::UNDEFINED),
            Name::Simple(name) => simple(name),
            Name::Numbered {
                prefix,
                value,
                digits,
            } => simple(&numbered_name(prefix, *value, *digits)),
        }
    }

    /// Finds a name or adds it. Tables that share `names` keep the list that they had.
    pub(super) fn intern(names: &mut Arc<Self>, name: &Name<'_>) -> Symbol {
        let text: Arc<str> = match (names.find(name), name) {
            (Some(symbol), _) => return symbol,
            (
                None,
                Name::Numbered {
                    prefix,
                    value,
                    digits,
                },
            ) => numbered_name(prefix, *value, *digits).into(),
            (None, Name::Simple(name)) => Arc::from(&**name),
            (None, _) => return Symbol::UNDEFINED,
        };
        let names = Arc::make_mut(names);
        let symbol = Symbol(FIRST_NAMED + names.list.len() as u32);
        names.list.push(text.clone());
        names.numbers.insert(text, symbol);
        symbol
    }

    /// The name without brackets: `U0061`, `S0061`, `BASE`.
    pub fn bare(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::PLAIN => return "PLAIN".to_owned(),
            Symbol::SKIP => return "SKIP".to_owned(),
            Symbol::JOIN => return "JOIN".to_owned(),
            _ => {}
        }
        match FAMILIES
            .into_iter()
            .rfind(|family| family.1 <= symbol.0)
            .filter(|_| symbol.0 < FIRST_NAMED)
        {
            Some((prefix, first, _)) => format!("{}{:04X}", char::from(prefix), symbol.0 - first),
            None => self
                .list
                .get((symbol.0 - FIRST_NAMED) as usize)
                .map_or_else(String::new, |name| name.to_string()),
        }
    }

    /// The name as a table spells it: `<U0061>`, `<BASE>`, `UNDEFINED`.
    pub fn spell(&self, symbol: Symbol) -> String {
        if symbol == Symbol::UNDEFINED {
            self.bare(symbol)
        } else {
            format!("<{}>", self.bare(symbol))
        }
    }
}

fn numbered_name(prefix: &str, value: u64, digits: u8) -> String {
    format!("{prefix}{value:0width$X}", width = usize::from(digits))
}
