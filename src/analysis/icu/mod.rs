//! ICU's rules to a delta, and an order to ICU's rules.

mod export;
mod groups;
mod import;
mod model;

pub use export::{Exported, export};
pub use import::{Imported, import};
