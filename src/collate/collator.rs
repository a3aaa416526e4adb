//! A table and options, ready to order strings (6.2.3).

use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

use super::binary::Codes;
use super::elements::Scratch;
use super::shortcut::Shortcuts;
use super::{Element, Method, Options, Part};
use crate::syntax::{Directions, Level};
use crate::table::{Lexicon, Symbol, Table, Weight};

/// Immutable, and cheap to clone. Making one costs the size of the deltas.
///
/// Methods that take `text` want it prepared. Those that take a `word` prepare it themselves.
#[derive(Clone, Debug)]
pub struct Collator {
    pub(super) table: Table,
    pub(super) options: Options,
    pub(super) directions: Directions,
    pub(super) last_level: Level,
    /// What a character without a line weighs as, under glibc's methods.
    pub(super) stand_in: Option<Symbol>,
    pub(super) derived: Arc<Derived>,
}

#[derive(Debug)]
pub(super) struct Derived {
    pub lexicon: Lexicon,
    pub shortcuts: Shortcuts,
    pub codes: OnceLock<Codes>,
}

/// How two words order, and what decides it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Verdict {
    pub order: Ordering,
    /// `None` where they are equal.
    pub decided_by: Option<Decider>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decider {
    Level(Level),
    /// The prepared texts tie, and preparation tells the originals apart.
    TieBreak,
}

impl Verdict {
    pub fn level(self) -> Option<Level> {
        match self.decided_by? {
            Decider::Level(level) => Some(level),
            Decider::TieBreak => None,
        }
    }
}

impl Collator {
    pub fn new(table: Table, options: Options) -> Self {
        let directions = table.directions();
        let last_level = options
            .level
            .map_or(directions.last(), |level| level.min(directions.last()));
        let lexicon = table.overlay_lexicon(options.normalization);
        let derived = Arc::new(Derived {
            lexicon,
            shortcuts: Shortcuts::default(),
            codes: OnceLock::new(),
        });
        Self {
            stand_in: table.stand_in().filter(|_| options.method.is_libc()),
            table,
            options,
            directions,
            last_level,
            derived,
        }
    }

    pub fn table(&self) -> &Table {
        &self.table
    }

    pub fn options(&self) -> &Options {
        &self.options
    }

    pub fn directions(&self) -> Directions {
        self.directions
    }

    /// The last level that is compared.
    pub fn last_level(&self) -> Level {
        self.last_level
    }

    /// Whether `position` shapes this level's subkeys as 6.2.2.3 says. glibc has its own way.
    pub fn uses_position(&self, level: Level) -> bool {
        self.options.method == Method::Iso && self.directions.has_position(level)
    }

    /// The lexicons of the deltas and of the base, in that order of precedence.
    pub fn lexicons(&self) -> [&Lexicon; 2] {
        [
            &self.derived.lexicon,
            self.table.base_lexicon(self.options.normalization),
        ]
    }

    pub fn compare(&self, word: &str, other: &str) -> Ordering {
        self.verdict(word, other).order
    }

    pub fn verdict(&self, word: &str, other: &str) -> Verdict {
        let scratch = &mut Scratch::default();
        let preparation = &self.options.preparation;
        if preparation.is_empty() {
            return self.verdict_on_texts(word, other, scratch);
        }
        let (a, b) = (preparation.prepare(word), preparation.prepare(other));
        let verdict = self.verdict_on_texts(&a.text, &b.text, scratch);
        if verdict.order.is_ne() {
            return verdict;
        }
        self.break_tie([&a.tie, &b.tie], [word, other], scratch)
    }

    /// Builds a level's subkeys only if the levels before it tie (6.2.3, note 1).
    pub fn verdict_on_texts(&self, text: &str, other: &str, scratch: &mut Scratch) -> Verdict {
        let at = |level: Level, order: Ordering| Verdict {
            order,
            decided_by: Some(Decider::Level(level)),
        };
        let shortcut = self.shortcut_first_level(text, other);
        if let Some(order) = shortcut.filter(|order| order.is_ne()) {
            return at(Level::FIRST, order);
        }
        let Scratch {
            units,
            elements,
            parts,
        } = scratch;
        for (text, elements) in [text, other].into_iter().zip(elements.iter_mut()) {
            self.split(text, units, elements);
        }
        for level in self
            .last_level
            .and_before()
            .skip(usize::from(shortcut.is_some()))
        {
            for (elements, parts) in elements.iter().zip(parts.iter_mut()) {
                self.form_subkey(elements, level, parts);
            }
            let [a, b] = parts
                .each_ref()
                .map(|parts| parts.iter().map(|part| part.weight));
            let order = a.cmp(b);
            if order.is_ne() {
                return at(level, order);
            }
        }
        Verdict {
            order: Ordering::Equal,
            decided_by: None,
        }
    }

    /// The collating elements of a text.
    pub fn elements(&self, text: &str) -> Vec<Element> {
        let mut elements = Vec::new();
        self.split_with_spans(text, &mut Vec::new(), &mut elements);
        elements
    }

    /// The symbols of a text's collating elements.
    pub fn element_symbols(&self, text: &str) -> Vec<Symbol> {
        self.elements(text)
            .iter()
            .map(|element| element.symbol)
            .collect()
    }

    /// The subkey of every level that is compared.
    pub fn subkeys(&self, elements: &[Element]) -> Vec<Vec<Part>> {
        let subkey = |level: Level| {
            let mut parts = Vec::new();
            self.form_subkey(elements, level, &mut parts);
            parts
        };
        self.last_level.and_before().map(subkey).collect()
    }

    /// Appends the subkeys from level `first` on, each with [`Weight::END`] after it. Such keys order as slices do.
    pub fn append_key(
        &self,
        text: &str,
        first: Level,
        scratch: &mut Scratch,
        key: &mut Vec<Weight>,
    ) {
        let Scratch {
            units,
            elements: [elements, _],
            parts: [parts, _],
        } = scratch;
        self.split(text, units, elements);
        for level in self.last_level.and_before().skip(first.index()) {
            self.form_subkey(elements, level, parts);
            key.extend(parts.iter().map(|part| part.weight));
            key.push(Weight::END);
        }
    }
}
