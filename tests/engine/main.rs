//! The fast paths and the incremental engine agree with the plain ones.

mod incremental;
mod keys;
mod library;
mod matching;
mod random;
mod sorting;
