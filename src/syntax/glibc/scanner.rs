//! The words, names and strings of one line, as localedef takes them.

use std::borrow::Cow;

use super::{Dialect, spell_character};
use crate::syntax::limits::{MAX_NAME, MAX_WEIGHTS};
use crate::syntax::{Columns, Diagnostic, Name, Origin, Span, Symbols, excerpt};

pub(super) type Parsed<T> = Result<T, Diagnostic>;

/// What stands in a pair of quotes.
pub(super) enum Quoted<'a> {
    Symbol(Symbols<'a>),
    Literal(char, Columns),
}

pub(super) struct Scanner<'a> {
    line: &'a str,
    at: usize,
    origin: Origin,
    dialect: Dialect,
    pub warnings: Vec<Diagnostic>,
}

impl<'a> Scanner<'a> {
    pub fn new(line: &'a str, origin: Origin, dialect: Dialect) -> Self {
        Self {
            line,
            at: 0,
            origin,
            dialect,
            warnings: Vec::new(),
        }
    }

    /// What is left of the line from its next token on. A comment is nothing.
    pub fn rest(&mut self) -> &'a str {
        let rest = self.line[self.at..].trim_ascii_start();
        self.at = self.line.len() - rest.len();
        if rest.starts_with(self.dialect.comment) {
            ""
        } else {
            rest
        }
    }

    /// Where the next token starts.
    pub fn position(&mut self) -> usize {
        self.rest();
        self.at
    }

    pub fn span_from(&self, start: usize) -> Span {
        let end = start + self.line[start..self.at].trim_ascii_end().len();
        self.origin.span(Columns::new(start..end))
    }

    pub fn take(&mut self, token: &str) -> bool {
        let is_next = self.rest().starts_with(token);
        self.at += if is_next { token.len() } else { 0 };
        is_next
    }

    pub fn peek_word(&mut self) -> &'a str {
        let rest = self.rest();
        let belongs = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '-');
        &rest[..rest.find(|c| !belongs(c)).unwrap_or(rest.len())]
    }

    pub fn word(&mut self) -> &'a str {
        let word = self.peek_word();
        self.at += word.len();
        word
    }

    pub fn keyword(&mut self, keyword: &str) -> bool {
        self.peek_word() == keyword && self.take(keyword)
    }

    /// An error at the next token, or at the end of the statement.
    pub fn expected(&mut self, what: &str) -> Diagnostic {
        let word = self.peek_word();
        let Some(first) = self.rest().chars().next() else {
            let message = format!("expected {what} after this");
            return Diagnostic::error("syntax", self.span_from(0), message);
        };
        let length = word.len().max(first.len_utf8());
        let span = self.origin.span(Columns::new(self.at..self.at + length));
        let found = match word {
            "" => format!("`{first}` (U+{:04X})", u32::from(first)),
            _ => format!("`{}`", excerpt(word)),
        };
        let error = Diagnostic::error("syntax", span, format!("expected {what}, found {found}"));
        let comment = self.dialect.comment;
        match first {
            '%' | '#' => error
                .hint(format!("in this file a comment starts with `{comment}`"))
                .replace_with(comment),
            '“' | '”' | '„' => error.replace_with("\""),
            '\u{A0}' => error.replace_with(" "),
            _ => error,
        }
    }

    pub fn end(&mut self) -> Parsed<()> {
        match self.rest() {
            "" => Ok(()),
            _ => Err(self.expected("the end of the line")),
        }
    }

    /// Takes `<name>`, and gives what is between the brackets.
    pub fn bracketed(&mut self) -> Parsed<(Cow<'a, str>, Span)> {
        if !self.rest().starts_with('<') {
            return Err(self.expected("a symbol"));
        }
        let (start, escape) = (self.at, self.dialect.escape);
        let rest = &self.line[start + 1..];
        let Some(length) = unescaped(rest, '>', escape) else {
            self.at = self.line.len();
            let message = "this symbol has no closing `>`";
            return Err(Diagnostic::error("syntax", self.span_from(start), message));
        };
        self.at = start + length + 2;
        let span = self.origin.span(Columns::new(start..self.at));
        match &rest[..length] {
            "" => Err(Diagnostic::error(
                "bad-name",
                span,
                "this symbol has no name",
            )),
            _ if length > MAX_NAME => {
                let message = format!("this name is longer than the limit of {MAX_NAME} bytes");
                Err(Diagnostic::error("limit", span, message))
            }
            inner => Ok((without_escapes(inner, escape), span)),
        }
    }

    pub fn symbol(&mut self) -> Parsed<Symbols<'a>> {
        let (inner, span) = self.bracketed()?;
        let name = read_name(inner);
        if let Name::Simple(name) = &name {
            self.warnings.extend(false_character(name, span));
        }
        Ok(Symbols::one(name, span.columns))
    }

    /// Takes a string of symbols and characters.
    pub fn quoted(&mut self) -> Parsed<Vec<Quoted<'a>>> {
        let start = self.position();
        if !self.take("\"") {
            return Err(self.expected("a string in quotes"));
        }
        let mut items = Vec::new();
        while items.len() <= MAX_WEIGHTS {
            let mut chars = self.line[self.at..].chars();
            let literal = match chars.next() {
                Some('<') => {
                    items.push(Quoted::Symbol(self.symbol()?));
                    continue;
                }
                Some('"') => {
                    self.at += 1;
                    if items.is_empty() {
                        let span = self.span_from(start);
                        return Err(Diagnostic::error("syntax", span, "this string is empty"));
                    }
                    return Ok(items);
                }
                Some(c) if c == self.dialect.escape => chars.next(),
                other => other,
            };
            let Some(literal) = literal else {
                let message = "this string has no closing quote";
                return Err(Diagnostic::error("syntax", self.span_from(start), message));
            };
            let end = self.line.len() - chars.as_str().len();
            items.push(Quoted::Literal(literal, Columns::new(self.at..end)));
            self.at = end;
        }
        let message = format!("this string is longer than the limit of {MAX_WEIGHTS} symbols");
        Err(Diagnostic::error("limit", self.span_from(start), message))
    }
}

/// The offset of the first `wanted` that no escape character precedes.
fn unescaped(text: &str, wanted: char, escape: char) -> Option<usize> {
    let mut chars = text.char_indices();
    while let Some((at, c)) = chars.next() {
        if c == wanted {
            return Some(at);
        }
        if c == escape {
            chars.next();
        }
    }
    None
}

fn without_escapes(text: &str, escape: char) -> Cow<'_, str> {
    if !text.contains(escape) {
        return text.into();
    }
    let mut chars = text.chars();
    let next = || {
        chars
            .next()
            .and_then(|c| if c == escape { chars.next() } else { Some(c) })
    };
    std::iter::from_fn(next).collect()
}

/// The character that `U` and some hex digits would be, however many they are.
fn hex_character(name: &str) -> Option<char> {
    let digits = name.strip_prefix('U')?;
    let is_hex = digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    char::from_u32(u32::from_str_radix(digits, 16).ok().filter(|_| is_hex)?)
}

/// Only four or eight digits make a character. Anything else is a mere name.
fn read_name(inner: Cow<'_, str>) -> Name<'_> {
    match hex_character(&inner) {
        Some(c) if matches!(inner.len(), 5 | 9) => Name::CodePoint(c.into()),
        _ => Name::Simple(inner),
    }
}

/// The character that a mere name such as `U1F600` was meant to be.
pub fn miswritten_character(name: &str) -> Option<char> {
    // `<UA>` and `<UE>` are names that people mean as names.
    let has_digit = || name.bytes().any(|byte| byte.is_ascii_digit());
    hex_character(name).filter(|_| name.len() > 5 || has_digit())
}

fn false_character(name: &str, span: Span) -> Option<Diagnostic> {
    let meant = miswritten_character(name)?;
    let message = format!(
        "glibc takes <{name}> for a mere name, not for U+{:04X}: a character has four or eight digits",
        u32::from(meant)
    );
    let warning = Diagnostic::warning("not-a-character", span, message);
    Some(warning.replace_with(spell_character(meant)))
}

/// Whatever stands in angle brackets on a line, for pointing at a symbol.
pub fn symbols_in(line: &str) -> impl Iterator<Item = (Name<'_>, Columns)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let start = at + line[at..].find('<')?;
        at = start + line[start..].find('>')? + 1;
        Some((
            read_name(line[start + 1..at - 1].into()),
            Columns::new(start..at),
        ))
    })
}
