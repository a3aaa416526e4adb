//! The fast paths and the incremental engine agree with the plain ones.

mod incremental;
mod keys;
mod library;
#[path = "../common/locale.rs"]
mod locale;
mod locales;
mod matching;
mod random;
mod sorting;
