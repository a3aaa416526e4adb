//! `\u{XXXX}` and `\\` in words, for characters that are hard to type or to see.

use std::borrow::Cow;

/// The characters that a word with escapes stands for, or what is wrong with it.
pub fn unescape(typed: &str) -> Result<Cow<'_, str>, String> {
    if !typed.contains('\\') {
        return Ok(Cow::Borrowed(typed));
    }
    let mut word = String::with_capacity(typed.len());
    let mut rest = typed;
    while let Some((plain, escape)) = rest.split_once('\\') {
        word.push_str(plain);
        let (character, after) = match escape.strip_prefix('\\') {
            Some(after) => ('\\', after),
            None => code_point(escape)?,
        };
        word.push(character);
        rest = after;
    }
    word.push_str(rest);
    Ok(Cow::Owned(word))
}

fn code_point(escape: &str) -> Result<(char, &str), String> {
    let is_hex = |digits: &str| {
        (1..=6).contains(&digits.len()) && digits.bytes().all(|b| b.is_ascii_hexdigit())
    };
    let braced = escape
        .strip_prefix("u{")
        .and_then(|inside| inside.split_once('}'));
    let Some((digits, rest)) = braced.filter(|(digits, _)| is_hex(digits)) else {
        let start: String = escape.chars().take(10).collect();
        return Err(format!(
            r"`\{start}` is no escape; write \u{{E5}} for a code point and \\ for a backslash"
        ));
    };
    let character = u32::from_str_radix(digits, 16)
        .ok()
        .and_then(char::from_u32);
    let invalid =
        || format!(r"\u{{{digits}}} is a surrogate or beyond U+10FFFF, and so no character");
    Ok((character.ok_or_else(invalid)?, rest))
}
