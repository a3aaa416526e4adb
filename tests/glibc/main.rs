//! glibc's locale sources in, and locale sources out.

mod commands;
#[path = "../common/mod.rs"]
mod common;
mod debian;
mod editing;
mod export;
mod libc;
#[path = "../common/locale.rs"]
mod locale;
mod reading;
mod strings;
