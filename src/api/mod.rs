//! The public library. Every item here is a promise, so each wraps the engine's type rather than expose it.

mod collator;
mod error;
mod options;
mod table;

pub use collator::{Collator, Explanation};
pub use error::{Diagnostic, Error};
pub use options::{Method, Normalization, Options};
pub use table::Table;
