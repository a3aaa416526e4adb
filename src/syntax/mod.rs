//! Text to statements with spans. Nothing here fails: faults come back as diagnostics.

pub mod allkeys;
mod cursor;
mod diagnostic;
mod directions;
pub mod glibc;
pub mod icu;
mod lexer;
pub mod limits;
mod name;
mod parser;
mod source;
mod statement;

pub use diagnostic::{Diagnostic, Fix, Replacement, Severity, excerpt};
pub use directions::{Directions, Level};
pub use lexer::{Token, TokenKind, comment, statement_columns, tokens};
pub use name::read_name;
pub use parser::{KEYWORDS, parse_line};
pub use source::{Columns, Origin, Source, SourceId, Span};
pub use statement::{LevelToken, Name, Statement, Symbols};
