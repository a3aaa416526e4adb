//! How words, characters and symbols stand in a sentence.

use super::Pair;
use crate::analysis::display::is_hidden;
use crate::analysis::labels::line_label;
use crate::analysis::write::{character_name, code_points};
use crate::syntax::{Level, Origin, excerpt};
use crate::table::Symbol;

/// A text, in quotes where it would otherwise run into the sentence.
pub(super) fn word(text: &str) -> String {
    let is_bare = text.starts_with(char::is_alphanumeric)
        && !text.ends_with(|c: char| c.is_ascii_punctuation())
        && !text.contains(char::is_whitespace);
    if is_bare {
        excerpt(text)
    } else {
        format!("\"{}\"", excerpt(text))
    }
}

/// Whether a reader cannot see a character, or cannot tell it from a plain space.
pub(super) fn is_invisible(c: char) -> bool {
    is_hidden(c)
        || (c != ' ' && c.is_whitespace())
        || matches!(c, '\u{FE00}'..='\u{FE0F}' | '\u{180B}'..='\u{180F}' | '\u{E0100}'..='\u{E01EF}')
}

/// `U+200B (zero width space)`
pub(super) fn identified(c: char) -> String {
    format!(
        "{} ({})",
        code_points(&c.to_string()),
        character_name(c).to_lowercase()
    )
}

/// The code points of a text, or of the start of a long one.
pub(super) fn first_code_points(text: &str) -> String {
    const MOST_SHOWN: usize = 12;
    match text.char_indices().nth(MOST_SHOWN) {
        Some((end, _)) => format!("{} …", code_points(&text[..end])),
        None => code_points(text),
    }
}

/// One character, or the few that make an element.
pub(super) fn character(text: &str) -> String {
    let mut chars = text.chars();
    match (chars.next(), chars.next()) {
        (Some(' '), None) => "the space".to_owned(),
        (Some(c), None) if is_invisible(c) => code_points(text),
        _ => word(text),
    }
}

/// A sentence may start with a word of ours, but a user's word keeps its case.
pub(super) fn starting(sentence: String) -> String {
    match sentence.strip_prefix("the space") {
        Some(rest) => format!("The space{rest}"),
        None => sentence,
    }
}

pub(super) fn equal_levels(level: Level) -> String {
    match level.index() {
        0 => String::new(),
        1 => "Level 1 is equal. ".to_owned(),
        2 => "Levels 1 and 2 are equal. ".to_owned(),
        last => format!("Levels 1 to {last} are equal. "),
    }
}

impl Pair<'_> {
    pub(super) fn words(&self) -> [String; 2] {
        self.sides.map(|side| word(&side.typed))
    }

    pub(super) fn line(&self, origin: Origin) -> String {
        line_label(self.collator.table(), origin)
    }

    /// `<CAP> (capital)`. A letter's symbol goes without, unless it is another letter's than `of`.
    pub(super) fn glossed(&self, symbol: Symbol, of: &str) -> String {
        let spelled = self.collator.table().spell(symbol);
        let gloss = match self.labels.characters(symbol) {
            Some(text) if text.to_lowercase() == of.to_lowercase() => return spelled,
            Some(text) => format!("as {}", character(&text)),
            None => excerpt(
                self.labels
                    .meaning(symbol)
                    .to_lowercase()
                    .trim_start_matches("combining "),
            ),
        };
        if gloss.is_empty() {
            spelled
        } else {
            format!("{spelled} ({gloss})")
        }
    }
}
