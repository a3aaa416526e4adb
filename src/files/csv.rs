//! Splits CSV and TSV into rows and fields, keeping where each lies.
//!
//! Rows are printed and saved exactly as they were typed, and one field of a row can be replaced.
//! That takes positions, which a reader that only yields values does not give.

use std::borrow::Cow;
use std::ops::Range;

use memchr::{memchr, memchr2};

use super::limits::MAX_FIELDS;

/// The bytes that part fields and end rows. Both are ASCII.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dialect {
    pub separator: u8,
    pub terminator: u8,
}

/// Why a row cannot be split.
#[derive(Clone, Copy, Debug)]
pub enum RowFault {
    /// A quote opens a field at this offset, and nothing closes it.
    UnclosedQuote(usize),
    TooManyFields,
}

/// A field as typed, with its quotes and the spaces around them.
#[derive(Clone, Debug)]
pub struct Field {
    pub range: Range<usize>,
    pub quoted: bool,
}

impl Field {
    pub fn value<'a>(&self, text: &'a str) -> Cow<'a, str> {
        let typed = text[self.range.clone()].trim_matches(' ');
        if !self.quoted {
            return Cow::Borrowed(typed);
        }
        let inside = &typed[1..typed.len() - 1];
        if inside.contains('"') {
            Cow::Owned(inside.replace("\"\"", "\""))
        } else {
            Cow::Borrowed(inside)
        }
    }
}

impl Dialect {
    /// Puts the fields of the row at `start` into `fields`, and gives the row without its end.
    pub fn row(
        self,
        text: &str,
        start: usize,
        fields: &mut Vec<Field>,
    ) -> Result<Range<usize>, RowFault> {
        let bytes = text.as_bytes();
        fields.clear();
        let mut at = start;
        loop {
            let quoted_end = self.quoted_end(bytes, at)?;
            let end = quoted_end.unwrap_or_else(|| {
                memchr2(self.separator, self.terminator, &bytes[at..])
                    .map_or(bytes.len(), |length| at + length)
            });
            fields.push(Field {
                range: at..end,
                quoted: quoted_end.is_some(),
            });
            if bytes.get(end) != Some(&self.separator) {
                return Ok(start..end);
            }
            if fields.len() == MAX_FIELDS {
                return Err(RowFault::TooManyFields);
            }
            at = end + 1;
        }
    }

    /// Where the field at `start` ends, if it is quoted.
    fn quoted_end(self, bytes: &[u8], start: usize) -> Result<Option<usize>, RowFault> {
        let after_spaces =
            |at: usize| at + bytes[at..].iter().take_while(|&&byte| byte == b' ').count();
        let opening = after_spaces(start);
        if bytes.get(opening) != Some(&b'"') {
            return Ok(None);
        }
        let mut at = opening + 1;
        let closing = loop {
            match memchr(b'"', &bytes[at..]).map(|length| at + length) {
                Some(quote) if bytes.get(quote + 1) == Some(&b'"') => at = quote + 2,
                closing => break closing,
            }
        };
        if let Some(closing) = closing {
            let end = after_spaces(closing + 1);
            if bytes
                .get(end)
                .is_none_or(|byte| [self.separator, self.terminator].contains(byte))
            {
                return Ok(Some(end));
            }
            // The field merely begins with a quotation, as in: "Weird Al" Yankovic
            if memchr(self.terminator, &bytes[opening..closing]).is_none() {
                return Ok(None);
            }
        }
        // Much TSV is written without any quoting, so there a quote may be just a character.
        if self.separator == b'\t' {
            Ok(None)
        } else {
            Err(RowFault::UnclosedQuote(opening))
        }
    }

    /// A value as a field, in quotes if it needs them or replaces one that had them.
    pub fn write(self, value: &str, replacing: Option<&Field>) -> String {
        let is_special = |byte: u8| [self.separator, self.terminator, b'"', b'\r'].contains(&byte);
        if replacing.is_some_and(|old| old.quoted)
            || value.bytes().any(is_special)
            || value.trim_matches(' ') != value
        {
            format!("\"{}\"", value.replace('"', "\"\""))
        } else {
            value.to_owned()
        }
    }
}
