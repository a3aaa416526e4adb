//! The characters and collating elements that either of two orders knows.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use unicode_normalization::UnicodeNormalization;

use super::ranking::Ranking;
use crate::collate::{Collator, Entries, EntryId, Options, Strings};
use crate::table::Normalization;

pub const HANGUL_SYLLABLES: std::ops::RangeInclusive<char> = '\u{AC00}'..='\u{D7A3}';

/// What two orders know and how each sorts it, worked out when it is first needed.
pub struct Survey {
    /// Without preparation, which has no bearing on single characters.
    pub collators: [Collator; 2],
    repertoire: OnceCell<Repertoire>,
    rankings: OnceCell<[Ranking; 2]>,
}

impl Survey {
    pub fn new(collators: [&Collator; 2]) -> Self {
        let unprepared = |collator: &Collator| {
            let options = Options {
                preparation: Default::default(),
                ..collator.options().clone()
            };
            Collator::new(collator.table().clone(), options)
        };
        Self {
            collators: collators.map(unprepared),
            repertoire: OnceCell::new(),
            rankings: OnceCell::new(),
        }
    }

    pub fn repertoire(&self) -> &Repertoire {
        self.repertoire
            .get_or_init(|| Repertoire::of(self.collators.each_ref()))
    }

    pub fn rankings(&self) -> &[Ranking; 2] {
        let ranking = |collator: &Collator| Ranking::of(collator, &self.repertoire().entries);
        self.rankings
            .get_or_init(|| self.collators.each_ref().map(ranking))
    }
}

pub struct Repertoire {
    /// Characters by code point, and then the texts of elements.
    pub entries: Entries,
    /// By entry: whether each order knows it.
    known: Vec<[bool; 2]>,
}

impl Repertoire {
    pub fn of(collators: [&Collator; 2]) -> Self {
        let composes = (collators.iter())
            .all(|collator| collator.options().normalization == Normalization::Nfd);
        let (mut characters, mut elements) = (Vec::new(), BTreeSet::new());
        for table in collators.map(Collator::table) {
            for line in table.lines() {
                characters.extend(line.symbol.as_char());
                let Some(text) = table.element_text(line.symbol) else {
                    continue;
                };
                let text: String = if composes {
                    text.nfc().collect()
                } else {
                    text.to_owned()
                };
                match text.chars().count() {
                    1 => characters.extend(text.chars()),
                    _ => _ = elements.insert(text),
                }
            }
            let ranges = table
                .implicit()
                .into_iter()
                .flat_map(|implicit| implicit.ranges());
            characters.extend(
                ranges
                    .flat_map(|range| range.first..=range.last)
                    .filter_map(char::from_u32),
            );
        }
        characters.sort_unstable();
        characters.dedup();
        let known_characters = characters
            .iter()
            .map(|&c| collators.map(|collator| knows(collator, c)));
        let known_elements = (elements.iter())
            .map(|text| collators.map(|collator| collator.elements(text).len() == 1));
        let known = known_characters.chain(known_elements).collect();
        let texts: Strings = characters
            .into_iter()
            .map(String::from)
            .chain(elements)
            .collect();
        Self {
            entries: Entries::new(texts, &Default::default()),
            known,
        }
    }

    pub fn text(&self, entry: EntryId) -> &str {
        self.entries.word(entry)
    }

    pub fn known(&self, entry: EntryId) -> [bool; 2] {
        self.known[entry.0 as usize]
    }

    pub fn is_common(&self, entry: EntryId) -> bool {
        self.known(entry) == [true; 2]
    }
}

/// Whether a table gives a character a place of its own choosing, by a line or by a formula.
pub fn knows(collator: &Collator, c: char) -> bool {
    let table = collator.table();
    let is_listed = |c: char| {
        table.place(c.into()).is_some()
            || table
                .implicit()
                .is_some_and(|implicit| implicit.range_of(c).is_some())
    };
    is_listed(c) || (HANGUL_SYLLABLES.contains(&c) && c.nfd().all(is_listed))
}

/// Lower for the texts that a reader is likelier to know: short ones in small letters of low code points.
pub fn obscurity(text: &str) -> (usize, usize, u32) {
    let oddness = |c: char| match c {
        _ if crate::analysis::display::is_hidden(c) => 16,
        'ª' | 'º' => 2,
        _ if c.is_uppercase() => 1,
        _ if c.is_alphabetic() => 0,
        _ => 2,
    };
    let length = text.chars().count();
    (
        length + text.chars().map(oddness).sum::<usize>() / 2,
        text.chars().map(oddness).sum(),
        text.chars().map(u32::from).sum(),
    )
}
