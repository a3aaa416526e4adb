//! Help with the text of a delta: completion, whole blocks, and the edits behind quick fixes.

mod complete;
pub(super) mod draft;
pub(super) mod lines;
mod locale;
mod put;
pub(super) mod retire;
mod toggle;

pub use complete::{Completions, complete, stands_for, symbol_at};
pub use draft::{Edit, apply, set_directions};
pub(super) use put::put_in;
pub use put::{Placement, Relation, put};
pub(super) use toggle::OFF;
pub use toggle::toggle_block;
