//! The collating elements that cannot be found by looking up one character.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::char::decompose_canonical;
use unicode_normalization::{UnicodeNormalization, is_nfd};

use super::base::Base;
use super::{Symbol, Table};

/// Whether text is decomposed before its elements are looked up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Normalization {
    /// Canonically equivalent strings compare equal, under any delta.
    #[default]
    Nfd,
    /// The table is read literally.
    None,
}

/// A node of a [`Lexicon`]: some characters that start an element.
#[derive(Clone, Copy, Debug)]
pub struct Prefix {
    id: u32,
    /// The element that these characters spell, if they are a whole one.
    pub element: Option<Symbol>,
    pub has_longer: bool,
}

impl Prefix {
    pub const EMPTY: Self = Self {
        id: 0,
        element: None,
        has_longer: true,
    };
}

/// A trie of contractions, and of the decompositions of precomposed lines.
#[derive(Debug, Default)]
pub struct Lexicon {
    edges: FxHashMap<(u32, char), Prefix>,
    entries: Vec<(Vec<char>, Symbol)>,
    /// For each character, those that follow it in some entry.
    followers: FxHashMap<char, Vec<char>>,
    /// The characters that follow another in some entry.
    trailing: FxHashSet<char>,
}

impl Lexicon {
    #[inline]
    pub fn step(&self, from: Prefix, c: char) -> Option<Prefix> {
        self.edges.get(&(from.id, c)).copied()
    }

    /// Every spelling with its element. Of two that are spelled alike, the later one is in force.
    pub fn entries(&self) -> &[(Vec<char>, Symbol)] {
        &self.entries
    }

    /// The characters that follow `c` in some element. Some may be there twice.
    pub fn followers(&self, c: char) -> &[char] {
        self.followers.get(&c).map_or(&[], Vec::as_slice)
    }

    /// Whether `c` follows another character in some element.
    pub fn trails(&self, c: char) -> bool {
        self.trailing.contains(&c)
    }

    fn insert(&mut self, text: Vec<char>, symbol: Symbol) {
        for pair in text.windows(2) {
            self.followers.entry(pair[0]).or_default().push(pair[1]);
            self.trailing.insert(pair[1]);
        }
        let mut id = Prefix::EMPTY.id;
        for (index, &c) in text.iter().enumerate() {
            let new = Prefix {
                id: self.edges.len() as u32 + 1,
                element: None,
                has_longer: false,
            };
            let node = self.edges.entry((id, c)).or_insert(new);
            if index + 1 == text.len() {
                node.element = Some(symbol);
            } else {
                node.has_longer = true;
            }
            id = node.id;
        }
        self.entries.push((text, symbol));
    }

    fn of_base(base: &Base, normalization: Normalization) -> Self {
        let mut lexicon = Self::default();
        let mut elements: Vec<_> = base
            .elements
            .iter()
            .filter_map(|(&symbol, text)| Some((base.index.get(symbol).line()?, symbol, text)))
            .collect();
        elements.sort_unstable_by_key(|element| element.0);
        for (_, symbol, text) in elements {
            if normalization == Normalization::None || is_nfd(text) {
                lexicon.insert(text.chars().collect(), symbol);
            }
        }
        if normalization == Normalization::Nfd {
            for &symbol in &base.independent {
                lexicon.insert(
                    base.text(symbol).unwrap_or_default().nfd().collect(),
                    symbol,
                );
            }
        }
        lexicon
    }
}

impl Table {
    /// The elements of the base table. It is built once and shared.
    pub fn base_lexicon(&self, normalization: Normalization) -> &Lexicon {
        self.base.lexicons[normalization as usize]
            .get_or_init(|| Lexicon::of_base(&self.base, normalization))
    }

    /// The elements that deltas wrote lines for. They go before the base's, and later lines before earlier ones.
    pub fn overlay_lexicon(&self, normalization: Normalization) -> Lexicon {
        let decomposes = |c: char| {
            let mut is_same = true;
            decompose_canonical(c, |part| is_same &= part == c);
            !is_same
        };
        let mut written: Vec<_> = (self.overlay.nodes.iter())
            .filter(|node| match node.symbol.as_char() {
                Some(c) => normalization == Normalization::Nfd && decomposes(c),
                None => self.element_text(node.symbol).is_some(),
            })
            .filter_map(|node| Some((node.written?, node.symbol)))
            .collect();
        written.sort_unstable();
        let mut lexicon = Lexicon::default();
        for (step, symbol) in written {
            let text = self.text(symbol).unwrap_or_default();
            let text: Vec<char> = match normalization {
                Normalization::Nfd => text.nfd().collect(),
                Normalization::None => text.chars().collect(),
            };
            let is_overridden = text.len() == 1
                && self
                    .overlay
                    .node(text[0].into())
                    .is_some_and(|own| own.written > Some(step));
            if !is_overridden {
                lexicon.insert(text, symbol);
            }
        }
        lexicon
    }
}
