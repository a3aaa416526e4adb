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
pub mod prepare;
pub mod progress;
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
pub use sort::{Gap, Heading, Sorted, Stretch, Ties};
pub use strings::Strings;
pub use subkey::{Part, Weighting};
