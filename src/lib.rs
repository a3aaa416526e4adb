//! String ordering by ISO/IEC 14651: load a table, tailor it, then compare, key and explain.
//!
//! ```
//! use cttx::{Collator, Table};
//!
//! let danish = Collator::new(&Table::default().tailor_builtin("danish")?);
//! let mut towns = ["Aalborg", "Ærøskøbing", "Viborg", "Assens"];
//! danish.sort(&mut towns);
//! assert_eq!(towns, ["Assens", "Viborg", "Ærøskøbing", "Aalborg"]);
//!
//! // Danish puts capitals first, which is a matter for level 3.
//! let why = danish.explain("Karl", "karl");
//! assert!(why.order().is_lt());
//! assert_eq!(why.level(), Some(3));
//! println!("{why}");
//! # Ok::<(), cttx::Error>(())
//! ```
//!
//! A delta is text in the standard's own syntax. This one makes ñ a letter that follows n:
//!
//! ```
//! use cttx::{Collator, Table};
//!
//! let delta = "
//!     collating-symbol <n-tilde>
//!     reorder-after <S006E>
//!     <n-tilde>
//!     <U00F1> <n-tilde>;<BASE>;<MIN>;<SFFFF>
//!     <U00D1> <n-tilde>;<BASE>;<CAP>;<SFFFF>
//!     reorder-end";
//! let table = Table::default();
//! assert!(Collator::new(&table).compare("añejo", "anuncio").is_lt());
//!
//! let spanish = Collator::new(&table.tailor("spanish", delta)?);
//! assert!(spanish.compare("añejo", "anuncio").is_gt());
//! // The line for ñ governs n with a combining tilde too.
//! assert!(spanish.compare("añejo", "an\u{303}ejo").is_eq());
//! # Ok::<(), cttx::Error>(())
//! ```

#![cfg_attr(not(feature = "internals"), warn(missing_docs))]

mod analysis;
mod api;
mod builtin;
mod cli;
mod collate;
mod files;
mod live;
mod syntax;
mod table;
mod tui;

pub use api::{Collator, Diagnostic, Error, Explanation, Method, Normalization, Options, Table};

/// The private modules, for this package's own tests, examples and benchmarks.
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals {
    macro_rules! expose {
        ($($module:ident),*) => { $(pub mod $module { pub use crate::$module::*; })* };
    }
    expose!(analysis, builtin, collate, files, live, syntax, table, tui);
}

/// The entry point of the `cttx` binary. Not part of the library's API.
#[doc(hidden)]
pub use cli::main as __main;
