//! Derived deltas, differences between orders, and suggested edits.

#[path = "../common/mod.rs"]
mod common;

mod alphabet;
mod diff;
mod languages;
mod orders;
mod sorted;
mod suggest;
