//! Proves that two orders are equivalent up to a level (6.3.5).
//!
//! The proof holds at a level if both orders break any text into the same elements, but for
//! contractions that change nothing; form subkeys in the same way; and give each element weights that
//! one rising map takes to each other. Every subkey of one is then the image of the other's, so any
//! two strings compare alike. These conditions are enough but not necessary.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::canonical_combining_class;

use super::repertoire::{HANGUL_SYLLABLES, obscurity};
use crate::collate::{Collator, Method, Weighting};
use crate::syntax::Level;
use crate::table::{Normalization, Symbol, Weight};

const MOST_SUSPECTS: usize = 48;

/// The first level at which the proof fails, and the texts that make it fail.
pub struct Doubt {
    pub level: Level,
    pub suspects: Vec<String>,
}

/// A character or contraction, and its elements in each order.
struct Item {
    text: String,
    elements: [Vec<Symbol>; 2],
}

type Contractions<'a> = FxHashSet<&'a [char]>;

pub fn first_doubt(collators: [&Collator; 2], last: Level) -> Option<Doubt> {
    let [a, b] = collators.map(Collator::options);
    let reads_alike = a.normalization == b.normalization && a.preparation == b.preparation;
    let contractions: [Contractions<'_>; 2] = collators.map(|collator| {
        let entries = collator
            .lexicons()
            .into_iter()
            .flat_map(|lexicon| lexicon.entries());
        entries
            .map(|(text, _)| text.as_slice())
            .filter(|text| text.len() > 1)
            .collect()
    });
    let items = items(collators, &contractions);
    last.and_before().find_map(|level| {
        let mut suspects = Vec::new();
        let is_compared = collators
            .iter()
            .all(|collator| level <= collator.last_level());
        if is_compared {
            suspects = unmatched(collators, &items, level);
            suspects.extend(one_sided(collators, &contractions, level));
        }
        if reads_alike && is_compared && forms_alike(collators, level) && suspects.is_empty() {
            return None;
        }
        let mut suspects: Vec<String> = suspects
            .into_iter()
            .map(|text| composed(collators, text))
            .collect();
        suspects.sort_by_cached_key(|text| (obscurity(text), text.clone()));
        suspects.dedup();
        suspects.truncate(MOST_SUSPECTS);
        Some(Doubt { level, suspects })
    })
}

fn composed(collators: [&Collator; 2], text: String) -> String {
    if collators.iter().all(|collator| decomposes(collator)) {
        text.nfc().collect()
    } else {
        text
    }
}

fn decomposes(collator: &Collator) -> bool {
    collator.options().normalization == Normalization::Nfd
}

/// Whether a subkey is no more than its elements' weights, one after another.
fn concatenates(collator: &Collator, level: Level) -> bool {
    let method = collator.options().method;
    method == Method::Iso || (method == Method::Uca && level == Level::FIRST)
}

fn forms_alike(collators: [&Collator; 2], level: Level) -> bool {
    let [a, b] = collators.map(|collator| {
        let method = if concatenates(collator, level) {
            Method::Iso
        } else {
            collator.options().method
        };
        // At its last level, glibc tells the empty string from one that is wholly ignored.
        let tells_empty = method.is_libc() && level == collator.directions().last();
        (
            method,
            collator.directions().is_backward(level),
            collator.uses_position(level),
            tells_empty,
        )
    });
    a == b
}

/// Every character, or one that stands for it, and the contractions that both orders have.
fn items(collators: [&Collator; 2], contractions: &[Contractions<'_>; 2]) -> Vec<Item> {
    let is_looked_up = |c: char| !decomposes(collators[0]) || c.nfd().eq([c]);
    let lines = collators
        .iter()
        .flat_map(|collator| collator.table().lines());
    let lexicons = collators.iter().flat_map(|collator| collator.lexicons());
    let listed: FxHashSet<char> = (lines.filter_map(|line| line.symbol.as_char()))
        .chain(HANGUL_SYLLABLES)
        .chain(
            lexicons
                .flat_map(|lexicon| lexicon.entries())
                .map(|(text, _)| text[0]),
        )
        .collect();
    // Of the others, a character adds to the proof only if it brings a new pair of weights.
    let mut pairs = FxHashSet::default();
    let mut is_new = |c: char| {
        let weights = collators.map(|collator| match collator.weighting(c.into()) {
            Weighting::Implicit(pair) => Some(pair),
            // The character itself is the second weight, and rises with its code point.
            Weighting::Undefined([first, _]) => Some([first; 2]),
            _ => None,
        });
        match weights {
            [Some(a), Some(b)] => pairs.insert((0, a[0], b[0])) | pairs.insert((1, a[1], b[1])),
            // To glibc it is a row of like bytes.
            _ => pairs.insert((1 + c.len_utf8(), Symbol::UNDEFINED, Symbol::UNDEFINED)),
        }
    };
    let characters = code_points(collators, &listed)
        .filter(|&c| (listed.contains(&c) || is_new(c)) && is_looked_up(c));
    let shared = contractions[0].intersection(&contractions[1]);
    let texts = characters
        .map(String::from)
        .chain(shared.map(|text| text.iter().collect()));
    let item = |text: String| Item {
        elements: collators.map(|collator| collator.element_symbols(&text)),
        text,
    };
    texts.map(item).collect()
}

/// All characters, but of stretches that neither table mentions only one in full: the others repeat
/// its second implicit weights under another first one.
fn code_points(
    collators: [&Collator; 2],
    listed: &FxHashSet<char>,
) -> impl Iterator<Item = char> + use<> {
    const STRETCH: u32 = 0x8000;
    let mut mentioned: FxHashSet<u32> = listed.iter().map(|&c| u32::from(c) / STRETCH).collect();
    for range in collators
        .iter()
        .filter_map(|collator| collator.table().implicit())
        .flat_map(|implicit| implicit.ranges())
    {
        mentioned.extend(range.first / STRETCH..=range.last / STRETCH);
    }
    let stretches = 0..=u32::from(char::MAX) / STRETCH;
    let blank = stretches
        .clone()
        .rfind(|stretch| !mentioned.contains(stretch));
    mentioned.extend(blank);
    let codes = stretches.flat_map(move |stretch| {
        let count = if mentioned.contains(&stretch) {
            STRETCH
        } else {
            1
        };
        stretch * STRETCH..stretch * STRETCH + count
    });
    codes.filter_map(char::from_u32)
}

/// The texts whose weights at a level no rising map takes from one order to the other.
fn unmatched(collators: [&Collator; 2], items: &[Item], level: Level) -> Vec<String> {
    let mut suspects = Vec::new();
    let mut images: FxHashMap<[Weight; 2], &str> = FxHashMap::default();
    let (mut weights, mut shapes) = ([Vec::new(), Vec::new()], [Vec::new(), Vec::new()]);
    let has_shapes = !collators
        .iter()
        .all(|collator| concatenates(collator, level));
    for item in items {
        for side in [0, 1] {
            weights[side].clear();
            shapes[side].clear();
            for &element in &item.elements[side] {
                let shape = collators[side].contribution(element, level, &mut weights[side]);
                if has_shapes {
                    let weighting = collators[side].weighting(element);
                    let is_mark = collators[side]
                        .symbols_at(&weighting, Level::FIRST)
                        .is_empty();
                    shapes[side].push((shape, is_mark, weights[side].len()));
                }
            }
        }
        let pairs = || weights[0].iter().zip(&weights[1]).map(|(&a, &b)| [a, b]);
        let is_trimmed_alike = |[a, b]: [Weight; 2]| (a == Weight::PLAIN) == (b == Weight::PLAIN);
        if weights[0].len() == weights[1].len()
            && shapes[0] == shapes[1]
            && pairs().all(is_trimmed_alike)
        {
            pairs().for_each(|pair| _ = images.entry(pair).or_insert(&item.text));
        } else {
            suspects.push(item.text.clone());
        }
    }
    let mut images: Vec<([Weight; 2], &str)> = images.into_iter().collect();
    images.sort_unstable();
    for [(low, first), (high, second)] in images.array_windows() {
        if low[0] == high[0] || low[1] >= high[1] {
            suspects.extend([first, second].map(|text| (*text).to_owned()));
        }
    }
    suspects
}

/// The contractions that only one order has and that may change a subkey, and texts where they would.
fn one_sided(
    collators: [&Collator; 2],
    contractions: &[Contractions<'_>; 2],
    level: Level,
) -> Vec<String> {
    let mut suspects = Vec::new();
    for (side, collator) in collators.into_iter().enumerate() {
        let weights = |text: &[char]| {
            let mut weights = Vec::new();
            for element in collator.element_symbols(&String::from_iter(text)) {
                collator.contribution(element, level, &mut weights);
            }
            weights
        };
        let can_skip = |c: char| decomposes(collator) && canonical_combining_class(c) != 0;
        // A mark that a contraction takes out of turn brings its weights along.
        let is_idle = |text: &[char]| {
            concatenates(collator, level)
                && text.chunks(1).flat_map(weights).eq(weights(text))
                && text[1..]
                    .iter()
                    .all(|&c| !can_skip(c) || weights(&[c]).is_empty())
        };
        let mut active: FxHashMap<char, Vec<&[char]>> = FxHashMap::default();
        for &text in contractions[side].iter().filter(|text| !is_idle(text)) {
            active.entry(text[0]).or_default().push(text);
        }
        for &text in contractions[side].difference(&contractions[1 - side]) {
            if !is_idle(text) {
                suspects.push(String::from_iter(text));
                continue;
            }
            // Even an idle one can take away the start of another.
            for start in 0..text.len() {
                let rest = &text[start..];
                let overlaps = |other: &&&[char]| {
                    rest.starts_with(other)
                        || other.starts_with(rest)
                        || other[1..].iter().any(|&c| can_skip(c))
                };
                let other = active
                    .get(&rest[0])
                    .and_then(|others| others.iter().find(overlaps));
                suspects.extend(other.map(|other| {
                    let missing = other.strip_prefix(rest).unwrap_or(&other[1..]);
                    text.iter().chain(missing).collect::<String>()
                }));
            }
        }
    }
    suspects
}
