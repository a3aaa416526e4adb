//! The strings that libc must match as one element, since it neither normalizes nor skips a mark.
//!
//! With `aa` a letter, NFD finds that letter in `aá` too. So each contraction is spelled out in
//! the ways that composed text can hold it, and a spelling is kept where libc would split it wrongly.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use unicode_normalization::char::{canonical_combining_class as class, decompose_canonical};

use crate::builtin;
use crate::collate::Collator;
use crate::table::{Normalization, Symbol, Table};

/// Spellings tried for one contraction. libc searches them one by one for each character.
const MOST_SPELLINGS: usize = 2000;
/// localedef stores the length of an element in one byte.
pub(super) const MOST_BYTES: usize = 255;

/// Whether every glibc since 2.32 has these characters, which holds for those of Unicode 13.
/// localedef crashes on an element with a character that its charmap lacks.
pub(super) fn is_in_charmap(text: &str) -> bool {
    static UNICODE_13: LazyLock<Option<Table>> =
        LazyLock::new(|| builtin::table("13.0").map(|table| table.load().evaluate().table));
    let has = |table: &Table, c: char| {
        table.place(c.into()).is_some()
            || table
                .implicit()
                .is_some_and(|implicit| implicit.range_of(c).is_some())
            || matches!(c, '\u{AC00}'..='\u{D7A3}' | '\u{E000}'..='\u{F8FF}')
    };
    UNICODE_13
        .as_ref()
        .is_some_and(|table| text.chars().all(|c| has(table, c)))
}

pub(super) struct Spellings {
    /// Each has two characters or more.
    pub all: BTreeSet<String>,
    /// The contractions that have too many spellings to list.
    pub unfinished: Vec<Symbol>,
}

impl Spellings {
    pub fn new(collator: &Collator) -> Self {
        let entries = collator
            .lexicons()
            .into_iter()
            .flat_map(|lexicon| lexicon.entries());
        let contractions: Vec<_> = entries.filter(|(text, _)| text.len() > 1).collect();
        let mut spellings = Self {
            all: contractions
                .iter()
                .map(|(text, _)| text.iter().collect())
                .collect(),
            unfinished: Vec::new(),
        };
        if collator.options().normalization == Normalization::Nfd {
            let speller = Speller::new(collator);
            let mut candidates = speller.misordered_marks();
            for (text, symbol) in contractions {
                let mut search = Search {
                    speller: &speller,
                    skippable: speller.skippable(text),
                    found: Vec::new(),
                    budget: 10 * MOST_SPELLINGS,
                };
                search.grow("", text, Skip::Allowed);
                spellings
                    .unfinished
                    .extend(search.is_spent().then_some(symbol));
                candidates.append(&mut search.found);
            }
            // How libc splits a text depends only on the elements that are no longer than it.
            candidates.sort_unstable_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
            candidates.dedup();
            for text in candidates {
                if spellings.as_libc_splits(collator, &text) != collator.element_symbols(&text) {
                    spellings.all.insert(text);
                }
            }
        }
        (spellings.all)
            .retain(|text| text.len() <= MOST_BYTES && !text.contains('\0') && is_in_charmap(text));
        spellings
    }

    fn as_libc_splits(&self, collator: &Collator, mut text: &str) -> Vec<Symbol> {
        let mut all = Vec::new();
        while let Some(first) = text.chars().next() {
            let mut ends = text.char_indices().rev().map(|(at, c)| at + c.len_utf8());
            let end = ends.find(|&end| self.all.contains(&text[..end]));
            let (piece, rest) = text.split_at(end.unwrap_or(first.len_utf8()));
            all.extend(collator.element_symbols(piece));
            text = rest;
        }
        all
    }
}

/// The marks among the 128 code points around `c`, unless they are those that all scripts share.
fn marks_of_script(c: char) -> impl Iterator<Item = char> {
    let start = u32::from(c) & !0x7F;
    let block = (start..start + 0x80).filter_map(char::from_u32);
    block.filter(move |&mark| start != 0x300 && class(mark) != 0)
}

struct Speller {
    /// For each character, those that decompose to something with it, and what they decompose to.
    holders: FxHashMap<char, Vec<(char, Vec<char>)>>,
    /// The marks that the deltas name, and those of the scripts that they tailor.
    marks: BTreeSet<char>,
}

impl Speller {
    fn new(collator: &Collator) -> Self {
        let mut holders: FxHashMap<char, Vec<_>> = FxHashMap::default();
        let mut parts = Vec::new();
        for c in '\0'..'\u{30000}' {
            parts.clear();
            decompose_canonical(c, |part| parts.push(part));
            for &part in parts.iter().filter(|&&part| part != c) {
                holders.entry(part).or_default().push((c, parts.clone()));
            }
        }
        let table = collator.table();
        let mut tailored = BTreeSet::new();
        for text in table
            .changed_lines()
            .filter_map(|line| table.text(line.symbol))
        {
            text.chars()
                .for_each(|c| decompose_canonical(c, |part| _ = tailored.insert(part)));
        }
        let mut scripts = Vec::from_iter(tailored.iter().copied());
        scripts.dedup_by_key(|c| u32::from(*c) >> 7);
        let named = tailored.into_iter().filter(|&c| class(c) != 0);
        Self {
            holders,
            marks: named
                .chain(scripts.into_iter().flat_map(marks_of_script))
                .collect(),
        }
    }

    /// Pairs of marks of one script that NFD swaps, such as a Thai tone typed before its vowel.
    fn misordered_marks(&self) -> Vec<String> {
        let pairs = self
            .marks
            .iter()
            .flat_map(|&a| self.marks.iter().map(move |&b| [a, b]));
        pairs
            .filter(|&[a, b]| class(a) > class(b) && u32::from(a) >> 7 == u32::from(b) >> 7)
            .map(String::from_iter)
            .collect()
    }

    /// The marks that are likely to stand inside a contraction: those that its letters compose with,
    /// and those of its script.
    fn skippable(&self, contraction: &[char]) -> BTreeSet<char> {
        let letters = contraction.iter().filter(|&&c| class(c) == 0);
        let composed = letters
            .flat_map(|letter| self.holders.get(letter))
            .flatten();
        let of_script = contraction.iter().flat_map(|&c| marks_of_script(c));
        let shared = self.marks.range('\u{300}'..'\u{370}').copied();
        (composed.flat_map(|(_, parts)| parts.iter().copied()))
            .chain(of_script)
            .chain(shared)
            .filter(|&c| class(c) != 0)
            .collect()
    }
}

/// Whether a spelling may still take a mark that is no part of its contraction. It gets one.
#[derive(Clone, Copy, PartialEq)]
enum Skip {
    Allowed,
    Used,
}

struct Search<'a> {
    speller: &'a Speller,
    skippable: BTreeSet<char>,
    found: Vec<String>,
    /// How many more steps it may take, since some lead to no spelling.
    budget: usize,
}

impl Search<'_> {
    fn is_spent(&self) -> bool {
        self.budget == 0 || self.found.len() >= MOST_SPELLINGS
    }

    /// Finds the ways to go on from `text` until the `wanted` characters are all there.
    fn grow(&mut self, text: &str, wanted: &[char], skip: Skip) {
        if self.is_spent() {
            return;
        }
        self.budget -= 1;
        let Some(&next) = wanted.first() else {
            return self.found.push(text.to_owned());
        };
        for &part in available(wanted) {
            let itself = (part, vec![part]);
            let holders = self.speller.holders.get(&part).into_iter().flatten();
            for (c, parts) in [&itself].into_iter().chain(holders) {
                // A contraction can start in the middle of a character.
                let before = parts
                    .iter()
                    .take_while(|&&other| text.is_empty() && other != part);
                if let Some(left) = after(&parts[before.count()..], wanted) {
                    self.grow(&format!("{text}{c}"), &left, skip);
                }
            }
        }
        if skip == Skip::Allowed && !text.is_empty() {
            let lighter = self
                .skippable
                .iter()
                .filter(|&&mark| class(mark) < class(next));
            for mark in lighter.copied().collect::<Vec<char>>() {
                self.grow(&format!("{text}{mark}"), wanted, Skip::Used);
            }
        }
    }
}

/// The wanted characters that can come next: marks may be typed in any order.
fn available(wanted: &[char]) -> &[char] {
    let marks = wanted.iter().take_while(|&&c| class(c) != 0).count();
    &wanted[..marks.max(1).min(wanted.len())]
}

/// What is still wanted after a character of these parts, unless it breaks the contraction.
fn after(parts: &[char], wanted: &[char]) -> Option<Vec<char>> {
    let mut left = wanted.to_vec();
    for &part in parts {
        match available(&left).iter().position(|&c| c == part) {
            Some(at) => _ = left.remove(at),
            None if left
                .first()
                .is_none_or(|&next| class(next) != 0 && class(part) != 0) => {}
            None => return None,
        }
    }
    Some(left)
}
