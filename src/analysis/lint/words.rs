//! The characters of a word list that the table does not know.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::named;
use crate::analysis::labels::fallback;
use crate::analysis::write::character_name;
use crate::collate::{Collator, Weighting};
use crate::syntax::{Diagnostic, Span};
use crate::table::Symbol;

/// A character without a line. Han and Hangul are not among them, since the table provides for those.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unlisted {
    pub character: char,
    /// The index of the first word that holds it.
    pub word: usize,
    /// The bytes of that word where it first stands.
    pub span: Range<usize>,
    /// How many words hold it.
    pub count: usize,
}

/// In the order in which they first occur.
pub fn unlisted<'w>(
    collator: &Collator,
    words: impl IntoIterator<Item = &'w str>,
) -> Vec<Unlisted> {
    let is_unknown = |symbol: Symbol| match collator.weighting(symbol) {
        Weighting::Listed(_) | Weighting::Itself(_) => collator.stand_in_for(symbol).is_some(),
        _ => collator
            .table()
            .implicit()
            .zip(symbol.as_char())
            .is_none_or(|(implicit, c)| implicit.range_of(c).is_none()),
    };
    let mut suspects = FxHashMap::default();
    let mut is_suspect = |c: char| {
        *suspects.entry(c).or_insert_with(|| {
            collator
                .elements(&c.to_string())
                .iter()
                .any(|element| is_unknown(element.symbol))
        })
    };
    let mut found = FxHashMap::<char, Unlisted>::default();
    for (index, word) in words
        .into_iter()
        .enumerate()
        .filter(|(_, word)| word.chars().any(&mut is_suspect))
    {
        // In the word, the character may be part of an element that has a line.
        let unknown = collator
            .elements(word)
            .into_iter()
            .filter(|element| is_unknown(element.symbol));
        let mut characters: Vec<(char, Range<usize>)> = unknown
            .filter_map(|element| Some((element.symbol.as_char()?, element.span())))
            .collect();
        characters.sort_by_key(|found| found.0);
        characters.dedup_by_key(|found| found.0);
        for (character, span) in characters {
            found
                .entry(character)
                .or_insert(Unlisted {
                    character,
                    word: index,
                    span,
                    count: 0,
                })
                .count += 1;
        }
    }
    let mut found: Vec<Unlisted> = found.into_values().collect();
    found.sort_unstable_by_key(|unlisted| (unlisted.word, unlisted.character));
    found
}

impl Unlisted {
    /// The warning, at whatever place suits the caller.
    pub fn diagnostic(&self, collator: &Collator, span: Span) -> Diagnostic {
        let words = if self.count == 1 {
            "1 word".to_owned()
        } else {
            format!("{} words", self.count)
        };
        let message = format!(
            "{}, {}, is in {words} but has no line",
            named(&self.character.to_string()),
            character_name(self.character).to_lowercase()
        );
        Diagnostic::warning("character-without-line", span, message)
            .hint(fallback(collator, self.character))
            .hint(format!(
                "to place it, give <U{:04X}> a line in a `reorder-after` block",
                u32::from(self.character)
            ))
    }
}
