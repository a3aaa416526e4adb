//! Makes a user's text safe to show. Nothing that a user wrote reaches a terminal any other way.

use std::borrow::Cow;
use std::fmt::Write;

use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

const DOTTED_CIRCLE: char = '\u{25CC}';

/// Whether a character would act on a terminal, or leave no trace on it.
pub fn is_hidden(character: char) -> bool {
    use GeneralCategory::{Control, Format, LineSeparator, ParagraphSeparator};
    if character.is_ascii() {
        return character.is_ascii_control();
    }
    // The grapheme joiner and the Hangul fillers are invisible, though they are a mark and letters.
    matches!(
        character,
        '\u{034F}' | '\u{3164}' | '\u{FFA0}' | '\u{FFFE}' | '\u{FFFF}'
    ) || matches!(
        character.general_category(),
        Control | Format | LineSeparator | ParagraphSeparator
    )
}

/// The text with hidden characters as `\u{1B}`, and a dotted circle under a mark that has no base.
pub fn visible(text: &str) -> Cow<'_, str> {
    if text
        .bytes()
        .all(|byte| byte.is_ascii() && !byte.is_ascii_control())
    {
        return Cow::Borrowed(text);
    }
    let mut shown = String::with_capacity(text.len());
    let mut has_base = false;
    for character in text.chars() {
        if is_hidden(character) {
            _ = write!(shown, "\\u{{{:X}}}", u32::from(character));
            has_base = false;
            continue;
        }
        if !has_base && character.general_category_group() == GeneralCategoryGroup::Mark {
            shown.push(DOTTED_CIRCLE);
        }
        shown.push(character);
        has_base = !character.is_whitespace();
    }
    Cow::Owned(shown)
}
