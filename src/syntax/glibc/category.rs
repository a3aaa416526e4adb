//! Finds a category among the others of a locale source.

use std::ops::Range;

/// The two characters that the head of a file may choose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dialect {
    pub comment: char,
    pub escape: char,
}

impl Default for Dialect {
    fn default() -> Self {
        Self {
            comment: '#',
            escape: '\\',
        }
    }
}

/// The lines between `LC_NAME` and `END LC_NAME`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Category {
    pub dialect: Dialect,
    /// The number of the line that opens it.
    pub line: u32,
    /// In bytes, from the start of a line to the start of another or the end of the text.
    pub body: Range<usize>,
    pub has_end: bool,
}

impl Category {
    pub const COLLATE: &str = "LC_COLLATE";

    pub fn find(text: &str, name: &str) -> Option<Self> {
        let mut dialect = Dialect::default();
        let mut start = 0;
        for (line, number) in text.split_inclusive('\n').zip(1..) {
            start += line.len();
            let mut words = line.split_ascii_whitespace();
            let first = words.next().unwrap_or_default();
            match (first, words.next().and_then(|word| word.chars().next())) {
                ("comment_char", Some(c)) => dialect.comment = c,
                ("escape_char", Some(c)) => dialect.escape = c,
                _ if first.split(dialect.comment).next() == Some(name) => {
                    let end = end_line(&text[start..]);
                    return Some(Self {
                        dialect,
                        line: number,
                        body: start..end.map_or(text.len(), |end| start + end),
                        has_end: end.is_some(),
                    });
                }
                _ => {}
            }
        }
        None
    }
}

/// Where the first line starts whose first word is `END`.
fn end_line(text: &str) -> Option<usize> {
    memchr::memmem::find_iter(text.as_bytes(), "END").find_map(|at| {
        let before = text[..at].trim_end_matches([' ', '\t']);
        let is_word = text[at + 3..]
            .chars()
            .next()
            .is_none_or(char::is_whitespace);
        (is_word && (before.is_empty() || before.ends_with('\n'))).then_some(before.len())
    })
}
