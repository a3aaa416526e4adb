//! Rewrites a collation element table of UTS #10 (`allkeys.txt`) in the syntax of clause 6.3.1.

mod implicit;
mod names;
mod parse;
mod symbols;
mod write;

use std::fmt;

pub use implicit::{Group as ImplicitGroup, ImplicitWeights};

/// What becomes of the elements that `allkeys.txt` marks with `*`: spaces, punctuation, symbols.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Variable {
    /// They are ignored at levels 1 to 3 and weigh at level 4, as in the Common Template Table.
    #[default]
    Shifted,
    /// They weigh at level 1, like letters.
    NonIgnorable,
}

/// Why a text is not a usable `allkeys.txt`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// Counted from 1.
    pub line: u32,
    pub message: String,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}

impl std::error::Error for Error {}

/// Whether the first line that is not a comment is one that only `allkeys.txt` can have.
pub fn is_allkeys(text: &str) -> bool {
    parse::lines(text)
        .find(|line| !line.content.is_empty())
        .is_some_and(|line| {
            line.content.starts_with('@')
                || line.content.split_once(';').is_some_and(|(key, _)| {
                    !key.is_empty()
                        && key
                            .bytes()
                            .all(|byte| byte.is_ascii_hexdigit() || byte.is_ascii_whitespace())
                })
        })
}

/// The text of a well-formed four-level table that orders strings as `text` does.
pub fn convert(text: &str, variable: Variable) -> Result<String, Error> {
    let source = parse::parse(text)?;
    let groups = implicit::groups(&source);
    let symbols = symbols::Symbols::new(&source, &groups);
    let table = write::Table {
        source: &source,
        groups: &groups,
        symbols: &symbols,
        variable,
    };
    Ok(table.to_string())
}
