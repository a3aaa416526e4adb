//! Bounds on what a table or a delta may hold, so that no text can exhaust memory or time.

/// Levels in a table.
pub const MAX_LEVELS: usize = 16;
/// Symbols in one range: as many as there are code points.
pub const MAX_RANGE: u64 = 0x11_0000;
/// Bytes in the name of a symbol.
pub const MAX_NAME: usize = 200;
/// Characters in a collating element.
pub const MAX_ELEMENT: usize = 64;
/// Tokens on one line, outside its comment.
pub const MAX_TOKENS: usize = 1 << 20;
/// Weights in one weight list.
pub const MAX_WEIGHTS: usize = 1024;
/// Statements in one source, once its ranges are expanded.
pub const MAX_STATEMENTS: usize = 2_500_000;
/// Weights in one source, once its ranges are expanded.
pub const MAX_SOURCE_WEIGHTS: usize = 32_000_000;
/// Symbols that have a name of their own, which is all but `<U…>`, `<S…>`, `<R…>` and `<T…>`.
pub const MAX_NAMES: usize = 1_500_000;
/// Faults reported for one source; reading stops after that.
pub const MAX_DIAGNOSTICS: usize = 200_000;
/// Files that a locale reaches through `copy`, one from within another.
pub const MAX_COPY_DEPTH: usize = 32;
/// Files that a locale reaches through `copy` in all.
pub const MAX_COPIED_FILES: usize = 256;
/// Bytes in a locale and the files that it has copied, past which it can copy no more.
pub const MAX_COPIED_BYTES: usize = 128 << 20;
/// Deltas on one table.
pub const MAX_DELTAS: usize = 1000;
