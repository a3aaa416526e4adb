//! An order, written out for other programs and for people.

mod declaration;
mod glibc;
mod heading;
mod html;
mod in_force;
mod table;

pub use declaration::Declaration;
pub use glibc::LocaleSource;
pub use html::Chart;
pub use table::NormalForm;
