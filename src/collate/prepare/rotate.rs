//! Rotations for a keyword-in-context index (C.1).

use std::collections::BTreeSet;

use super::words::{List, folded, is_word_character};

/// A line's rotations take the square of its length, so only its first keywords get one.
const MOST_ROTATIONS: usize = 1000;
const MOST_BYTES: usize = 4 << 20;

const ENGLISH: &str = "a an and as at but by for from in into is of on or the to with";

/// The words that get no entry of their own.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct StopWords {
    pub(super) written: String,
    folded: BTreeSet<String>,
}

impl StopWords {
    pub(super) fn new(list: List) -> Self {
        let mut words: BTreeSet<String> = list.entries.iter().map(|word| folded(word)).collect();
        if words.remove("english") {
            words.extend(ENGLISH.split(' ').map(str::to_owned));
        }
        Self {
            written: list.written,
            folded: words,
        }
    }
}

/// An upper bound on the rotations of a string.
#[derive(Clone, Copy, Debug)]
pub struct Expansion {
    pub bytes: usize,
    /// Whether its last words may get no rotation.
    pub is_cut: bool,
}

impl Expansion {
    pub(super) fn of(text: &str) -> Self {
        let (words, most) = (text.split_whitespace().count(), most_rotations(text));
        Self {
            bytes: words.clamp(1, most) * text.len(),
            is_cut: words > most,
        }
    }
}

fn most_rotations(text: &str) -> usize {
    (MOST_BYTES / text.len().max(1)).clamp(1, MOST_ROTATIONS)
}

/// The text from each keyword on, with what came before it after a comma.
pub(super) fn rotations(text: &str, stop_words: &StopWords) -> Vec<String> {
    let most = most_rotations(text);
    let mut rotations = Vec::new();
    let mut start = 0;
    for piece in text.split_inclusive(char::is_whitespace) {
        let (before, keyword_on) = text.split_at(start);
        start += piece.len();
        let word = piece.trim_matches(|c| !is_word_character(c));
        if word.is_empty() || stop_words.folded.contains(&folded(word)) {
            continue;
        }
        rotations.push(match before.trim() {
            "" => text.to_owned(),
            before => format!("{}, {before}", keyword_on.trim_end()),
        });
        if rotations.len() == most {
            break;
        }
    }
    if rotations.is_empty() {
        rotations.push(text.to_owned());
    }
    rotations
}
