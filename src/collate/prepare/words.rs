//! What the steps agree on about words.

use unicode_normalization::char::is_combining_mark;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

/// A user's list, and how it was given.
pub(super) struct List {
    pub written: String,
    pub entries: Vec<String>,
}

pub(super) fn composed(text: &str) -> String {
    let is_plain = |c: char| c.is_ascii() || is_usual_letter(c);
    if text.chars().all(is_plain) || is_nfc_quick(text.chars()) == IsNormalized::Yes {
        text.to_owned()
    } else {
        text.nfc().collect()
    }
}

/// The bulk of the Latin and Cyrillic letters, told without a look-up.
pub(super) fn is_usual_letter(character: char) -> bool {
    matches!(character, 'a'..='z' | 'A'..='Z' | 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='ɏ' | 'Ѐ'..='ҁ')
}

pub(super) fn is_word_character(character: char) -> bool {
    is_usual_letter(character)
        || character.is_alphanumeric()
        || (!character.is_ascii() && is_combining_mark(character))
}

/// Whether `text` begins with a letter, digit or mark.
pub(super) fn continues_word(text: &str) -> bool {
    text.starts_with(is_word_character)
}

/// The letters, digits and marks that `text` begins with.
pub(super) fn first_word(text: &str) -> &str {
    let end = text.find(|c| !is_word_character(c));
    &text[..end.unwrap_or(text.len())]
}

/// The form in which lists are matched: one case, one apostrophe.
pub(super) fn fold(character: char) -> char {
    match character {
        '’' => '\'',
        'ς' => 'σ',
        _ => character.to_lowercase().next().unwrap_or(character),
    }
}

pub(super) fn folded(text: &str) -> String {
    text.chars().map(fold).collect()
}

/// Splits off the start of `text` that folds to `prefix`.
pub(super) fn split_folded<'a>(text: &'a str, prefix: &str) -> Option<(&'a str, &'a str)> {
    let mut rest = text.chars();
    for wanted in prefix.chars() {
        rest.next().filter(|&c| fold(c) == wanted)?;
    }
    Some(text.split_at(text.len() - rest.as_str().len()))
}
