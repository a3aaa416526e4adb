//! A place in the text, for the small grammars of dates.

use std::ops::RangeInclusive;

use super::super::words::continues_word;

/// A method that finds nothing leaves the cursor where it was.
#[derive(Clone, Copy)]
pub struct Cursor<'a>(&'a str);

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self(text)
    }

    pub fn rest(self) -> &'a str {
        self.0
    }

    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        let found = read(&mut ahead)?;
        *self = ahead;
        Some(found)
    }

    pub fn one_of(&mut self, characters: &str) -> Option<char> {
        let next = self.0.chars().next().filter(|&c| characters.contains(c))?;
        self.0 = &self.0[next.len_utf8()..];
        Some(next)
    }

    /// Skips the few spaces that may stand between two fields.
    pub fn spaces(&mut self) {
        for _ in 0..3 {
            self.one_of(" \u{A0}\u{202F}");
        }
    }

    /// Skips at most one of `punctuation`, and the spaces around it.
    pub fn gap(&mut self, punctuation: &str) -> Option<char> {
        self.spaces();
        let found = self.one_of(punctuation);
        self.spaces();
        found
    }

    pub fn digits(&mut self) -> &'a str {
        let length = self.0.bytes().take_while(u8::is_ascii_digit).count();
        let (digits, rest) = self.0.split_at(length);
        self.0 = rest;
        digits
    }

    /// A whole run of digits, if it has one of these lengths.
    pub fn number(&mut self, lengths: RangeInclusive<usize>) -> Option<i64> {
        self.attempt(|cursor| {
            let digits = cursor.digits();
            lengths
                .contains(&digits.len())
                .then(|| digits.parse().ok())?
        })
    }

    /// One of these words, in any case, if no letter follows.
    pub fn word(&mut self, words: &[&str]) -> Option<()> {
        self.0 = words.iter().find_map(|word| {
            let (start, rest) = self.0.split_at_checked(word.len())?;
            let ends = !continues_word(rest) || rest.starts_with(|c: char| c.is_ascii_digit());
            (start.eq_ignore_ascii_case(word) && ends).then_some(rest)
        })?;
        Some(())
    }

    /// The position in `names` of the name here, in full or abbreviated.
    pub fn name(&mut self, names: &[&str]) -> Option<usize> {
        let length = self.0.bytes().take_while(u8::is_ascii_alphabetic).count();
        let typed = &self.0[..length];
        let position = names.iter().position(|name| {
            let is_longer_form = ["sept", "tues", "thur", "thurs"]
                .iter()
                .any(|form| form.eq_ignore_ascii_case(typed));
            (length == 3 || length == name.len() || is_longer_form)
                && name
                    .get(..length)
                    .is_some_and(|n| n.eq_ignore_ascii_case(typed))
        })?;
        self.word(&[typed])?;
        if length < names[position].len() {
            self.one_of(".");
        }
        Some(position)
    }
}
