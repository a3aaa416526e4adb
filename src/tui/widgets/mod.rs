//! The state of the things that are typed into and moved through. None of them knows of collation.

mod editor;
mod field;
mod picker;
mod scroll;

pub use editor::{Editor, Splice};
pub use field::Field;
pub use picker::{Item, Picker};
pub use scroll::{Motion, Scroll};
