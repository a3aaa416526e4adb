//! What a derived delta does, before it is written.

use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;

use super::case::Casing;
use crate::analysis::draft::Side;
use crate::collate::{Collator, Element, Weighting};
use crate::syntax::{Directions, Level};
use crate::table::{Symbol, Table};

/// Something that has one place in the order of a level.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sign {
    /// A collating symbol of the table.
    Table(Symbol),
    /// A character with no first-level symbol that a block could move, such as a Han character.
    Character(char),
    /// The symbol of the [`Rule`] with this name.
    New(Arc<str>),
}

impl Sign {
    /// The signs of a subkey, each with the element that gave it.
    pub fn of(collator: &Collator, text: &str, level: Level) -> Vec<(Self, Element)> {
        let elements = collator.elements(text);
        let subkeys = collator.subkeys(&elements);
        let mut signs = Vec::new();
        let parts = subkeys.get(level.index()).map_or(&[][..], Vec::as_slice);
        for parts in parts.chunk_by(|a, b| a.element == b.element) {
            let element = elements[parts[0].element as usize];
            let has_symbols = match collator.weighting(element.symbol) {
                Weighting::Listed(_) => parts[0].symbol != element.symbol,
                _ => false,
            };
            if level == Level::FIRST
                && !has_symbols
                && let Some(c) = element.symbol.as_char()
            {
                signs.push((Self::Character(c), element));
                continue;
            }
            let mut symbols = parts.iter().map(|part| part.symbol);
            while let Some(symbol) = symbols.next() {
                let is_lead = level == Level::FIRST && symbol.number_in(b'R').is_some();
                let trail = is_lead.then(|| symbols.next()).flatten();
                let owner = trail.and_then(|trail| owner(collator, [symbol, trail], element));
                signs.push((owner.map_or(Self::Table(symbol), Self::Character), element));
            }
        }
        signs
    }

    pub fn symbol(&self) -> Option<Symbol> {
        match self {
            Self::Table(symbol) => Some(*symbol),
            _ => None,
        }
    }

    /// Whether it is another character's, so that moving it would leave `text` behind.
    pub fn is_borrowed_by(&self, text: &str) -> bool {
        matches!(*self, Self::Character(c) if !text.nfd().eq(c.nfd()))
    }

    /// Its symbols in the table, if they all have lines that a block can follow.
    pub fn home(&self, collator: &Collator) -> Option<Vec<Symbol>> {
        let symbols = match *self {
            Self::Table(symbol) => vec![symbol],
            Self::Character(c) => {
                let weighting = collator.weighting(c.into());
                collator.symbols_at(&weighting, Level::FIRST).to_vec()
            }
            Self::New(_) => return None,
        };
        let has_line = |&symbol: &Symbol| collator.table().place(symbol).is_some();
        symbols.iter().all(has_line).then_some(symbols)
    }

    /// What a comment calls it: its letter, or else its name.
    pub fn label(&self, table: &Table) -> String {
        match self {
            Self::Table(symbol) => (symbol.named_after().map(String::from))
                .or_else(|| table.text(*symbol))
                .unwrap_or_else(|| table.spell(*symbol)),
            Self::Character(c) => c.to_string(),
            Self::New(name) => name.to_string(),
        }
    }
}

/// Who a pair of implicit weights in an element's line stands for, as that of ㈱ does for 株. Its
/// halves have no place apart. If no character has the pair, it is the element's own.
fn owner(collator: &Collator, pair: [Symbol; 2], element: Element) -> Option<char> {
    let table = collator.table();
    let is_implicit = |&c: &char| matches!(collator.weighting(c.into()), Weighting::Implicit(_));
    (table
        .implicit()
        .and_then(|implicit| implicit.character(pair)))
    .filter(is_implicit)
    .or_else(|| table.text(element.symbol)?.chars().next())
}

/// New weights for a text and its case forms, with a symbol of their own at one level.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rule {
    /// Composed, and in their order at level 3. The first names the rule.
    pub spellings: Vec<String>,
    /// The letters that it is filed under. A letter of its own has none, and so has a text that
    /// is ignored at level 1.
    pub like: Vec<Sign>,
    pub level: Level,
}

impl Rule {
    pub fn letter(spellings: Vec<String>) -> Self {
        Self {
            spellings,
            like: Vec::new(),
            level: Level::FIRST,
        }
    }

    /// For a text and its usual case forms.
    pub fn in_all_cases(text: &str, like: Vec<Sign>, level: Level) -> Self {
        Self {
            spellings: Casing::Usual.forms(text),
            like,
            level,
        }
    }

    pub fn name(&self) -> &str {
        &self.spellings[0]
    }

    pub fn sign(&self) -> Sign {
        Sign::New(self.name().into())
    }
}

/// Signs that one block puts next to an anchor.
#[derive(Clone, Debug)]
pub struct Run {
    pub level: Level,
    pub side: Side,
    /// The symbols of the anchor. Of a pair of implicit weights, the block follows the second.
    pub anchor: Vec<Symbol>,
    pub anchor_label: String,
    pub members: Vec<Sign>,
}

/// Two words in the order that calls for some part of a plan.
pub type Evidence = [String; 2];

/// A choice that holds for all letters.
#[derive(Clone, Debug)]
pub struct Setting<T> {
    pub value: T,
    pub evidence: Option<Evidence>,
}

impl<T> Setting<T> {
    pub fn new(value: T) -> Self {
        Self {
            value,
            evidence: None,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Plan {
    pub heading: Vec<String>,
    pub rules: Vec<Rule>,
    /// Each rule's sign is in one of them.
    pub runs: Vec<Run>,
    /// New directions, each building on the one before.
    pub directions: Vec<Setting<Directions>>,
    /// Whether capitals and small letters change places.
    pub case_swap: Option<Setting<()>>,
    /// Whether decomposed spellings get lines, for a reader that does not normalize.
    pub has_decompositions: bool,
    pub evidence: rustc_hash::FxHashMap<(Level, Sign), Evidence>,
}

/// Whether the table has capitals before small letters.
pub fn has_capitals_first(table: &Table) -> bool {
    (table.symbol("CAP")).is_some_and(|capital| table.weight(capital) < table.weight(Symbol::MIN))
}

/// Where the sign of a rule goes if nothing calls for another place: after the letter that its text
/// begins with, or after the weight that it stands in for.
pub fn home_of_rule(collator: &Collator, rule: &Rule) -> Option<Vec<Symbol>> {
    let table = collator.table();
    let first = |text: &str, level: Level| Sign::of(collator, text, level).into_iter().next();
    // In the CTT, the last-level symbols of punctuation stand before those of digits and letters.
    let punctuation = |text: &str| {
        let (sign, _) = first(text, collator.last_level())?;
        (sign != Sign::Table(Symbol::SFFFF)).then_some(sign)
    };
    let sign = match rule.level {
        Level::FIRST => match first(rule.name(), Level::FIRST) {
            Some((sign, _)) => sign,
            None => punctuation(rule.name())?,
        },
        Level::SECOND => Sign::Table(Symbol::BASE),
        Level::THIRD => Sign::Table(table.symbol("CAP")?),
        _ => punctuation("-")?,
    };
    sign.home(collator)
}
