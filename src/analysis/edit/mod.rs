//! Help with the text of a delta: completion, whole blocks, and the edits behind quick fixes.

mod apply;
mod complete;
mod delta;
mod directions;
pub(super) mod lines;
mod locale;
mod put;
mod retire;
mod toggle;

pub use apply::{Edit, apply};
pub use complete::{Completions, complete, stands_for, symbol_at};
pub(super) use delta::Delta;
pub(super) use directions::before_weight_lists;
pub use directions::set_directions;
pub(super) use put::put_in;
pub use put::{Placement, Relation, put};
pub(super) use retire::Retired;
pub(super) use toggle::OFF;
pub use toggle::toggle_block;
