//! A table and a string to elements, subkeys and an order.

mod alphabet;
mod binary;
mod collator;
mod edges;
mod elements;
mod entries;
mod libc;
mod matching;
mod options;
pub mod parallel;
mod prefix;
pub mod prepare;
mod shortcut;
mod sort;
mod strings;
mod subkey;

pub use alphabet::Alphabet;
pub use collator::{Collator, Decider, Verdict};
pub use elements::{Element, Scratch};
pub use entries::{Entries, EntryId, WordId};
pub use matching::Matcher;
pub use options::{Method, Options};
pub use sort::{Gap, Sorted, Ties};
pub use strings::Strings;
pub use subkey::{Part, Weighting};
