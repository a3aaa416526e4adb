//! Drops escape sequences and control characters (6.1, note 2), as ECMA-48 delimits them.

const ESCAPE: char = '\u{1B}';

pub(super) fn strip(text: &str) -> String {
    let mut kept = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(character) = rest.chars().next() {
        rest = &rest[character.len_utf8()..];
        match character {
            ESCAPE => rest = after_escape(rest),
            '\u{9B}' => rest = after_final_byte(rest, '?'),
            '\u{90}' | '\u{98}' | '\u{9D}'..='\u{9F}' => rest = after_control_string(rest),
            // A tab still parts two words or two numerals.
            _ if character.is_control() && character.is_whitespace() => kept.push(' '),
            _ if character.is_control() => {}
            _ => kept.push(character),
        }
    }
    kept
}

fn after_escape(text: &str) -> &str {
    if let Some(sequence) = text.strip_prefix('[') {
        after_final_byte(sequence, '?')
    } else if let Some(string) = text.strip_prefix([']', 'P', 'X', '^', '_']) {
        after_control_string(string)
    } else {
        after_final_byte(text, '/')
    }
}

/// Skips the parameter and intermediate bytes, from space to `last_parameter`, and one more.
fn after_final_byte(text: &str, last_parameter: char) -> &str {
    let rest = text.trim_start_matches(|c| (' '..=last_parameter).contains(&c));
    rest.strip_prefix(|c: char| c.is_ascii_graphic())
        .unwrap_or(rest)
}

/// Skips to the terminator. A string that has none is kept, as it is more likely text.
fn after_control_string(text: &str) -> &str {
    let end = &text[text.find(char::is_control).unwrap_or(text.len())..];
    end.strip_prefix(['\u{07}', '\u{9C}'])
        .or_else(|| end.strip_prefix("\u{1B}\\"))
        .unwrap_or(text)
}
