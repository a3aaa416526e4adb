//! Questions about tables and strings: explanations, lints, differences, derived deltas, exports.

pub mod browse;
pub mod derive;
pub mod diff;
pub mod display;
pub mod draft;
pub mod edit;
pub mod explain;
pub mod export;
pub mod icu;
pub mod labels;
pub mod lint;
mod outline;
pub mod subsequence;
pub mod suggest;
pub mod weights;
pub mod write;
