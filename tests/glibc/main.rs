//! glibc's locale sources in, and locale sources out.

#[path = "../common/mod.rs"]
mod common;
mod debian;
mod libc;
#[path = "../common/locale.rs"]
mod locale;
mod strings;
