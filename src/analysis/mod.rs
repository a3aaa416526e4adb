//! Questions about tables and strings: explanations, lints, differences, derived deltas, exports.

pub mod display;
pub mod export;
pub mod subsequence;
pub mod icu;
pub mod labels;
pub mod write;
pub mod browse;
pub mod explain;
pub mod weights;
pub mod edit;
pub mod lint;
mod outline;
pub mod derive;
pub mod diff;
pub mod draft;
pub mod suggest;
