//! A word list that stays in order while its delta is edited.
//!
//! No keys are stored. After an edit, [`changes`] finds the elements whose order changed, the
//! [`index`] finds the words that hold them, and [`merge`] puts only those back.

mod changes;
mod index;
mod list;
mod merge;
mod snapshot;

pub use list::List;
pub use snapshot::{Snapshot, Work};
