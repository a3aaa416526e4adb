//! The LC_COLLATE category of glibc's locale sources.
//!
//! What the standard's syntax also has comes out as [`Statement`]s. The rest, which chooses the
//! lines that count and the files that they come from, comes out as [`Control`]s.

mod category;
mod parser;
mod reader;
mod scanner;

pub use category::{Category, Dialect};
pub use reader::{Receiver, read};
pub use scanner::{miswritten_character, symbols_in};

use super::{Directions, Statement};

#[derive(Clone, Debug, PartialEq)]
pub enum Directive<'a> {
    Statement(Statement<'a>),
    Control(Control),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Control {
    /// `copy "name"`
    Copy(String),
    Define(String),
    Undefine(String),
    /// `ifdef` or `ifndef`
    If(Condition),
    /// `elifdef` or `elifndef`
    ElseIf(Condition),
    Else,
    EndIf,
    /// `script <NAME>`, which declares a section.
    Script(String),
    /// What an `order_start` says beside its [`Statement::OrderStart`].
    Section {
        name: Option<String>,
        directions: Directions,
    },
    /// `symbol-equivalence`
    Equivalence {
        alias: String,
        original: String,
    },
    /// `codepoint_collation`
    CodePointOrder,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Condition {
    pub name: String,
    /// Whether the name must be defined, or must not be.
    pub is_defined: bool,
}

/// A character's symbol as glibc wants it: with four digits or eight.
pub fn spell_character(c: char) -> String {
    let digits = if c > '\u{FFFF}' { 8 } else { 4 };
    format!("<U{:0digits$X}>", u32::from(c))
}
