//! Splits a line into tokens, for the parser and for highlighting.

use super::Columns;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// `<NAME>`
    Symbol,
    /// `<NAME` with no closing bracket.
    OpenSymbol,
    /// A keyword, a direction or a section's name.
    Word,
    /// `"`, or a typographic form of it.
    Quote,
    Semicolon,
    Comma,
    /// `..`, or a typographic form of it.
    Dots,
    Space,
    Comment,
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub columns: Columns,
}

/// Tokens that cover the line without a gap.
pub fn tokens(line: &str) -> impl Iterator<Item = Token<'_>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let rest = &line[at..];
        let first = rest.chars().next()?;
        let run = |belongs: fn(char) -> bool| rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        let (kind, length) = match first {
            '<' => symbol(rest),
            '%' => (TokenKind::Comment, rest.len()),
            ';' => (TokenKind::Semicolon, 1),
            ',' => (TokenKind::Comma, 1),
            '"' | '“' | '”' | '„' | '″' | '＂' | '«' | '»' => {
                (TokenKind::Quote, first.len_utf8())
            }
            '.' if rest.starts_with("..") => (TokenKind::Dots, run(|c| c == '.')),
            '…' | '‥' => (TokenKind::Dots, first.len_utf8()),
            _ if is_space(first) => (TokenKind::Space, run(is_space)),
            _ if first.is_alphanumeric() => (
                TokenKind::Word,
                run(|c| c.is_alphanumeric() || c == '+' || is_joiner(c)),
            ),
            _ => (TokenKind::Other, first.len_utf8()),
        };
        let token = Token {
            kind,
            text: &rest[..length],
            columns: Columns::new(at..at + length),
        };
        at += length;
        Some(token)
    })
}

fn symbol(rest: &str) -> (TokenKind, usize) {
    let stop = |byte: &u8| matches!(byte, b'>' | b'<' | b' ' | b'\t' | b';' | b'"' | b'%');
    match rest.as_bytes()[1..].iter().position(stop) {
        Some(inner) if rest.as_bytes()[inner + 1] == b'>' => (TokenKind::Symbol, inner + 2),
        Some(inner) => (TokenKind::OpenSymbol, inner + 1),
        None => (TokenKind::OpenSymbol, rest.len()),
    }
}

/// White space, and the invisible characters that come along with text copied from a page.
fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}')
}

/// What may stand between the words of a keyword.
pub(super) fn is_joiner(c: char) -> bool {
    c == '_' || is_dash(c)
}

/// The hyphen, and what typesetting makes of it.
pub(super) fn is_dash(c: char) -> bool {
    matches!(c, '-' | '\u{AD}' | '\u{2010}'..='\u{2014}' | '\u{2212}')
}

/// The line without its comment and the space around it.
pub fn statement_columns(line: &str) -> Columns {
    tokens(line)
        .filter(|token| !matches!(token.kind, TokenKind::Space | TokenKind::Comment))
        .map(|token| token.columns)
        .reduce(Columns::through)
        .unwrap_or_default()
}

/// The text of the line's comment.
pub fn comment(line: &str) -> Option<&str> {
    line.split_once('%').map(|(_, comment)| comment.trim())
}
