//! Roman numerals (C.3.3).

use std::collections::BTreeSet;

use unicode_normalization::UnicodeNormalization;

use super::super::words::{List, continues_word, first_word, is_word_character};
use super::Numeral;

/// Which words are read as Roman numerals. No rule tells DIX the number from DIX the word, so the
/// user can name exceptions.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Roman {
    pub(in super::super) written: String,
    small_letters: SmallLetters,
    /// In capitals.
    exceptions: BTreeSet<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum SmallLetters {
    Never,
    /// Those of i, v and x, which are seldom words, unlike mix, di or cm.
    #[default]
    BelowForty,
    Always,
}

impl Roman {
    /// An entry is `capitals`, `any-case`, or a word that is no numeral.
    pub(in super::super) fn new(list: List) -> Result<Self, String> {
        let mut roman = Self {
            written: list.written,
            ..Self::default()
        };
        for entry in list.entries {
            match entry.as_str() {
                "capitals" => roman.small_letters = SmallLetters::Never,
                "any-case" => roman.small_letters = SmallLetters::Always,
                word if is_roman_numeral(word) => _ = roman.exceptions.insert(word.to_uppercase()),
                _ => {
                    return Err(format!(
                        "`{entry}` is not `capitals`, `any-case` or a numeral to leave as a word"
                    ));
                }
            }
        }
        Ok(roman)
    }

    pub(super) fn read<'a>(&self, before: &str, text: &'a str) -> Option<Numeral<'a>> {
        if text.starts_with(is_numeral_character) && !before.ends_with(is_numeral_character) {
            let rest = text.trim_start_matches(is_numeral_character);
            let letters: String = text[..text.len() - rest.len()].nfkd().collect();
            return Some(Numeral::whole(value(&letters)?, rest));
        }
        // The m of "I'm" is no word of its own.
        let joined = before.strip_suffix(['\'', '’']).unwrap_or(before);
        if joined.ends_with(is_word_character) {
            return None;
        }
        let (word, rest) = text.split_at(first_word(text).len());
        let value = value(word)?;
        let in_case = word.bytes().all(|letter| letter.is_ascii_uppercase())
            || match self.small_letters {
                SmallLetters::Never => false,
                SmallLetters::BelowForty => word.bytes().all(|letter| b"ivx".contains(&letter)),
                SmallLetters::Always => true,
            };
        (in_case && !is_elided(rest) && !self.exceptions.contains(&word.to_uppercase()))
            .then(|| Numeral::whole(value, rest))
    }
}

/// Unicode's characters for Roman numerals, which are never words.
fn is_numeral_character(character: char) -> bool {
    ('\u{2160}'..='\u{217F}').contains(&character)
}

/// True after the L of "L'Étranger", but not after the V of "Henry V's".
fn is_elided(rest: &str) -> bool {
    rest.strip_prefix(['\'', '’'])
        .is_some_and(|after| continues_word(after) && !first_word(after).eq_ignore_ascii_case("s"))
}

pub fn is_roman_numeral(word: &str) -> bool {
    value(word).is_some()
}

/// The value of a well-formed numeral from 1 to 4999, in either case.
fn value(word: &str) -> Option<u128> {
    const PLACES: [&[&str]; 4] = [
        &["M", "MM", "MMM", "MMMM"],
        &["C", "CC", "CCC", "CD", "D", "DC", "DCC", "DCCC", "CM"],
        &["X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX", "XC"],
        &["I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"],
    ];
    if !word
        .bytes()
        .all(|letter| b"IVXLCDMivxlcdm".contains(&letter))
    {
        return None;
    }
    let word = word.to_ascii_uppercase();
    // Clock faces write four so.
    let word = word.replacen("IIII", "IV", 1);
    let (mut value, mut rest) = (0, word.as_str());
    for spellings in PLACES {
        let matching = (1..).zip(spellings).filter(|(_, s)| rest.starts_with(**s));
        let (digit, spelling) = matching.max_by_key(|(_, s)| s.len()).unwrap_or((0, &""));
        value = value * 10 + digit;
        rest = &rest[spelling.len()..];
    }
    (value > 0 && rest.is_empty()).then_some(value)
}
