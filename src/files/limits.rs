//! Bounds on what is read, so that an endless or mistaken file is refused well within 2 GiB.

/// Bytes in a word list, or in all those of one command.
pub const MAX_LIST_BYTES: usize = 512 << 20;
/// Words in a list, or in all those of one command.
pub const MAX_WORDS: usize = 25_000_000;
/// Bytes in one word or row.
pub const MAX_LINE_BYTES: usize = 16 << 20;
/// Fields in one row.
pub const MAX_FIELDS: usize = 100_000;
/// Bytes in a table, a delta, a locale source or any other file.
pub const MAX_SOURCE_BYTES: usize = 128 << 20;
