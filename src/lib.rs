//! String ordering by ISO/IEC 14651.

mod analysis;
mod builtin;
mod cli;
mod collate;
mod files;
mod live;
mod syntax;
mod table;
mod tui;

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
