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
mod locale;
mod order;
mod read;
mod recovery;
mod rows;
mod save;
mod watch;
mod words;

pub use cldr::read_collation;
pub use columns::{Column, Header};
pub use decode::{Decoding, Form, LineEnd, Terminator, Text, decode};
pub use document::Document;
pub use encoding::{ByteOrder, Encoding};
pub use error::{ErrorKind, FileError, Notice, name_of};
pub use folders::{FolderEntry, Scratch, config_path, list_folder, read_config};
pub use locale::{InstalledLocale, LocaleFolders};
pub use order::{table_from_source, EditedDelta, Loaded, Order, read_preparation};
pub use read::{Input, exists, read_text};
pub use recovery::{Abandoned, Recovery};
pub use save::{is_read_only, is_same_file, write_atomically};
pub use watch::Watch;
pub use words::{Entry, Reading, WordList};
