//! Paths to decoded text and back. The only module that touches the disk.
//!
//! Errors and notices may quote a file's name or text, and must be made safe before they are shown.

mod cldr;
mod columns;
mod csv;
mod decode;
mod detect;
mod document;
mod encoding;
mod error;
mod escapes;
mod folders;
pub mod limits;
mod listing;
mod locale;
mod order;
mod read;
mod recovery;
mod rows;
mod save;
mod scratch;
mod watch;
mod words;

pub use cldr::read_collation;
pub use columns::{Column, Header};
#[cfg(feature = "internals")]
pub use decode::decode;
pub use decode::{Decoding, Terminator, Text};
pub use document::Document;
pub use encoding::Encoding;
pub use error::{ErrorKind, FileError, Notice, name_of};
pub use folders::read_config;
pub use listing::list_folder;
pub use locale::{InstalledLocale, LocaleFolders};
pub use order::{Loaded, Order, read_preparation, table_from_source};
pub use read::{Input, exists, is_file, read_text};
pub use recovery::{Abandoned, Recovery};
pub use save::{is_same_file, write_atomically};
pub use scratch::Scratch;
pub use watch::Watch;
pub use words::{Entry, Reading, WordList};
