//! Writes characters, comments and lines in the syntax of 6.3.1.

use std::fmt::Write;

use super::display::visible;
use crate::table::{Line, Table};

/// ISO 6429 names these, and Unicode does not.
#[rustfmt::skip]
const CONTROLS: [&str; 32] = [
    "NULL", "START OF HEADING", "START OF TEXT", "END OF TEXT", "END OF TRANSMISSION", "ENQUIRY",
    "ACKNOWLEDGE", "ALERT", "BACKSPACE", "CHARACTER TABULATION", "LINE FEED", "LINE TABULATION",
    "FORM FEED", "CARRIAGE RETURN", "SHIFT OUT", "SHIFT IN", "DATA LINK ESCAPE",
    "DEVICE CONTROL ONE", "DEVICE CONTROL TWO", "DEVICE CONTROL THREE", "DEVICE CONTROL FOUR",
    "NEGATIVE ACKNOWLEDGE", "SYNCHRONOUS IDLE", "END OF TRANSMISSION BLOCK", "CANCEL",
    "END OF MEDIUM", "SUBSTITUTE", "ESCAPE", "FILE SEPARATOR", "GROUP SEPARATOR",
    "RECORD SEPARATOR", "UNIT SEPARATOR",
];

/// A character's name, if it has one.
pub fn known_name(c: char) -> Option<String> {
    match c {
        '\0'..='\u{1F}' => Some(CONTROLS[c as usize].to_owned()),
        '\u{7F}' => Some("DELETE".to_owned()),
        '\u{85}' => Some("NEXT LINE".to_owned()),
        _ => unicode_names2::name(c).map(|name| name.to_string()),
    }
}

/// A character's name, or what kind of character it is if it has none.
pub fn character_name(c: char) -> String {
    known_name(c).unwrap_or_else(|| {
        match c {
            '\u{80}'..='\u{9F}' => "control character",
            '\u{FDD0}'..='\u{FDEF}' => "noncharacter",
            _ if u32::from(c) & 0xFFFE == 0xFFFE => "noncharacter",
            '\u{E000}'..='\u{F8FF}' | '\u{F0000}'.. => "private use character",
            _ => "unnamed character",
        }
        .to_owned()
    })
}

/// The names of a text's characters, with ` + ` between them.
pub fn text_name(text: &str) -> String {
    text.chars()
        .map(character_name)
        .collect::<Vec<_>>()
        .join(" + ")
}

/// `U+0063 U+0068`
pub fn code_points(text: &str) -> String {
    let each = text.chars().map(|c| format!("U+{:04X}", u32::from(c)));
    each.collect::<Vec<_>>().join(" ")
}

/// `<U0063><U0068>`
pub fn character_symbols(text: &str) -> String {
    text.chars().fold(String::new(), |mut symbols, c| {
        _ = write!(symbols, "<U{:04X}>", u32::from(c));
        symbols
    })
}

/// `0063_0068`, from which the table makes the names of its elements and symbols.
pub fn name_stem(text: &str) -> String {
    code_points(text).replace("U+", "").replace(' ', "_")
}

/// `% text`, on one line whatever the text holds.
pub fn comment(text: &str) -> String {
    format!("% {}", visible(text)).trim_end().to_owned()
}

/// A statement with a comment after it, unless that is blank.
pub fn commented(statement: &str, text: &str) -> String {
    if text.trim().is_empty() {
        statement.to_owned()
    } else {
        format!("{statement} {}", comment(text))
    }
}

/// `collating-element <name> from "<U0063><U0068>"`, where `name` has its brackets.
pub fn element_declaration(name: &str, text: &str) -> String {
    format!(
        "collating-element {name} from \"{}\"",
        character_symbols(text)
    )
}

/// `<S0061>;"<BASE><CRCLE>";IGNORE`, from the spelled symbols of each level.
pub fn weight_list<S: AsRef<str>>(
    levels: impl IntoIterator<Item = impl IntoIterator<Item = S>>,
) -> String {
    let tokens = levels.into_iter().map(|level| {
        let (count, symbols) = level
            .into_iter()
            .fold((0, String::new()), |(count, symbols), symbol| {
                (count + 1, symbols + symbol.as_ref())
            });
        match count {
            0 => "IGNORE".to_owned(),
            1 => symbols,
            _ => format!("\"{symbols}\""),
        }
    });
    tokens.collect::<Vec<_>>().join(";")
}

/// A line's weight list. A bare line has none.
pub fn weights_of(table: &Table, line: &Line<'_>) -> Option<String> {
    let levels = line.weights?.levels();
    Some(weight_list(levels.map(|level| {
        level.iter().map(|&symbol| table.spell(symbol))
    })))
}

/// A line of a table, without a comment.
pub fn line(table: &Table, line: &Line<'_>) -> String {
    let symbol = table.spell(line.symbol);
    match weights_of(table, line) {
        Some(weights) => format!("{symbol} {weights}"),
        None => symbol,
    }
}
