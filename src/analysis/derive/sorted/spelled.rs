//! A word as letters with their marks.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Marks on a letter that is proposed.
pub const MOST_MARKS: usize = 4;

pub struct Spelled<'w> {
    pub index: usize,
    pub text: &'w str,
    pub letters: Vec<Range<usize>>,
    /// For each token of its key, where in the text it comes from.
    pub starts: Vec<usize>,
}

impl Spelled<'_> {
    pub fn part(&self, letters: Range<usize>) -> &str {
        &self.text[self.letters[letters.start].start..self.letters[letters.end - 1].end]
    }

    /// The letter that gives a token, or the end of the word.
    pub fn letter_of(&self, token: usize) -> usize {
        let start = self.starts.get(token).copied().unwrap_or(self.text.len());
        self.letters.partition_point(|letter| letter.end <= start)
    }

    /// How many tokens come before a letter.
    pub fn tokens_before(&self, letter: usize) -> usize {
        self.starts
            .partition_point(|&start| start < self.letters[letter].start)
    }
}

pub fn letters(text: &str) -> Vec<Range<usize>> {
    let mut letters: Vec<Range<usize>> = Vec::new();
    for (start, c) in text.char_indices() {
        match letters.last_mut() {
            // Only an accent is part of its letter. A vowel sign is a letter already.
            Some(last) if is_accent(c) => last.end = start + c.len_utf8(),
            _ => letters.push(start..start + c.len_utf8()),
        }
    }
    letters
}

fn is_accent(c: char) -> bool {
    unicode_normalization::char::canonical_combining_class(c) != 0
}

/// A letter, and the parts of it that could be letters themselves.
pub fn units(letter: &str) -> Vec<String> {
    let chars: Vec<char> = letter.nfd().collect();
    if chars.len() > 1 + MOST_MARKS {
        return Vec::new();
    }
    let mut units = vec![letter.to_owned()];
    for &mark in chars[1..].iter().filter(|&&c| is_combining_mark(c)) {
        let pair: String = [chars[0], mark].into_iter().nfc().collect();
        units.extend((pair.chars().count() > 1).then(|| mark.to_string()));
        units.push(pair);
    }
    units
}
