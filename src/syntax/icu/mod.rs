//! The collation rules of ICU and CLDR (UTS #35, part 5): `&z < æ <<< Æ`.

mod parser;
mod rule;
mod scanner;
mod settings;
mod write;

pub use parser::parse;
pub use rule::{Case, Position, Relation, Reset, Rule, Setting, Strength};
pub use write::{is_writable, write, write_chain};

/// Relations in one set of rules, once starred lists and imports are expanded.
pub const MAX_RELATIONS: usize = 400_000;
/// Errors that one pass over the rules reports. It stops after that.
pub const MAX_FAULTS: usize = 100;
