//! Reads white space, comments, quotes and escapes, and keeps count of lines.

use crate::syntax::limits::MAX_ELEMENT;
use crate::syntax::{Columns, Diagnostic, Origin, SourceId, Span};

pub(super) type Parsed<T> = Result<T, Diagnostic>;

/// ASCII punctuation and symbols are reserved, whether they mean anything or not.
pub(super) fn is_syntax(c: char) -> bool {
    c.is_ascii_punctuation()
}

/// Unicode's Pattern_White_Space.
pub(super) fn is_space(c: char) -> bool {
    matches!(
        c,
        '\t'..='\r' | ' ' | '\u{85}' | '\u{200E}' | '\u{200F}' | '\u{2028}' | '\u{2029}'
    )
}

/// A copy marks a place.
#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    rest: &'a str,
    origin: Origin,
    column: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, source: SourceId) -> Self {
        Self {
            rest: text,
            origin: Origin { source, line: 1 },
            column: 0,
        }
    }

    pub fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    pub fn bump(&mut self) -> Option<char> {
        let c = self.peek()?;
        self.rest = &self.rest[c.len_utf8()..];
        self.column += c.len_utf8();
        if c == '\n' {
            self.origin.line += 1;
            self.column = 0;
        }
        Some(c)
    }

    pub fn eat(&mut self, expected: &str) -> bool {
        let is_there = self.rest.starts_with(expected);
        if is_there {
            expected.chars().for_each(|_| _ = self.bump());
        }
        is_there
    }

    pub fn take_while(&mut self, mut wanted: impl FnMut(char) -> bool) -> &'a str {
        let start = self.rest;
        while self.peek().is_some_and(&mut wanted) {
            self.bump();
        }
        &start[..start.len() - self.rest.len()]
    }

    /// Skips white space and comments.
    pub fn skip_blanks(&mut self) {
        self.take_while(is_space);
        while self.eat("#") {
            self.take_while(|c| !matches!(c, '\n' | '\u{C}' | '\u{85}' | '\u{2028}' | '\u{2029}'));
            self.take_while(is_space);
        }
    }

    /// From `start` to here, within the line of `start`. At least one character, if there is one.
    pub fn since(&self, start: Self) -> Span {
        let read = start.rest.len() - self.rest.len();
        let read = &start.rest[..read.max(start.peek().map_or(0, char::len_utf8))];
        let length = read.lines().next().map_or(0, |line| line.trim_end().len());
        start
            .origin
            .span(Columns::new(start.column..start.column + length))
    }

    pub fn error(&self, start: Self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error("icu-syntax", self.since(start), message)
    }

    /// A text that is not empty, of any length.
    pub fn characters(&mut self) -> Parsed<String> {
        self.skip_blanks();
        let start = *self;
        let mut text = String::new();
        while let Some(c) = self.peek() {
            match c {
                '\'' if self.eat("''") => text.push('\''),
                '\'' => self.quoted(&mut text)?,
                '\\' => text.push(self.escape()?),
                _ if is_space(c) || is_syntax(c) => break,
                _ => text.extend(self.bump()),
            }
        }
        if text.is_empty() {
            let error = self.error(start, "some text must stand here");
            return Err(match self.peek() {
                Some(c) => error.hint(format!("punctuation needs quotes, as in '{c}'")),
                None => error,
            });
        }
        self.check_tailorable(start, text.chars())?;
        Ok(text)
    }

    /// ICU keeps three characters for its own use.
    pub fn check_tailorable(
        &self,
        start: Self,
        text: impl IntoIterator<Item = char>,
    ) -> Parsed<()> {
        if text
            .into_iter()
            .any(|c| matches!(c, '\u{FFFD}'..='\u{FFFF}'))
        {
            return Err(self.error(start, "U+FFFD, U+FFFE and U+FFFF cannot be tailored"));
        }
        Ok(())
    }

    /// A text that can be a collating element.
    pub fn text(&mut self) -> Parsed<String> {
        self.skip_blanks();
        let start = *self;
        let text = self.characters()?;
        if text.chars().count() > MAX_ELEMENT {
            let message = format!("this text is longer than the limit of {MAX_ELEMENT} characters");
            return Err(Diagnostic::error("limit", self.since(start), message));
        }
        Ok(text)
    }

    fn quoted(&mut self, text: &mut String) -> Parsed<()> {
        let start = *self;
        self.bump();
        loop {
            let mut ahead = *self;
            match (ahead.bump(), ahead.peek()) {
                (None, _) => {
                    return Err(self
                        .error(start, "this quote is never closed")
                        .hint("an apostrophe is written ''"));
                }
                (Some('\''), _) if self.eat("''") => text.push('\''),
                (Some('\''), _) => {
                    *self = ahead;
                    return Ok(());
                }
                // CLDR's files have their escapes read even between quotes.
                (Some('\\'), Some('u' | 'U' | 'x' | '"' | '\\')) => text.push(self.escape()?),
                _ => text.extend(self.bump()),
            }
        }
    }

    /// `\u00E6`, `\U0001F600`, `\xE6`, `\x{E6}`, or a backslash that quotes the next character.
    pub fn escape(&mut self) -> Parsed<char> {
        let start = *self;
        self.bump();
        let mut code = match self.bump() {
            None => return Err(self.error(start, "nothing follows this backslash")),
            Some('u' | 'x') if self.eat("{") => self.hex(1..=8).filter(|_| self.eat("}")),
            Some('u') => self.hex(4..=4),
            Some('U') => self.hex(8..=8),
            Some('x') => self.hex(1..=2),
            Some(c) => return Ok(c),
        };
        if let Some(high @ 0xD800..0xDC00) = code
            && self.eat("\\u")
        {
            let low = self.hex(4..=4).filter(|low| (0xDC00..0xE000).contains(low));
            code = low.map(|low| 0x1_0000 + ((high - 0xD800) << 10) + (low - 0xDC00));
        }
        code.and_then(char::from_u32).ok_or_else(|| {
            self.error(start, "this escape names no character")
                .hint("write \\u and four hex digits, or \\U and eight")
        })
    }

    fn hex(&mut self, count: std::ops::RangeInclusive<usize>) -> Option<u32> {
        let mut room = 0..*count.end();
        let digits = self.take_while(|c| c.is_ascii_hexdigit() && room.next().is_some());
        u32::from_str_radix(digits, 16)
            .ok()
            .filter(|_| count.contains(&digits.len()))
    }
}
