//! Deltas from examples: an alphabet, or a sorted list.
//!
//! Both decide on an order of [`plan::Sign`]s, let [`layout`] find the fewest that must leave their
//! place in the table, and write the resulting [`plan::Plan`].

mod alphabet;
mod case;
mod layout;
mod plan;
mod sorted;
mod writer;

use std::fmt;

pub use alphabet::{from_alphabet, from_letters, split_alphabet};
pub(super) use plan::Plan;
pub use sorted::{Derived, from_sorted};
pub(super) use sorted::{alternatives, in_order};
pub(super) use writer::OrderStart;

use crate::collate::{Collator, Options};
use crate::syntax::Source;
use crate::table::Tailoring;

/// Why no delta could be derived. It may quote the user's text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DeriveError(String);

impl fmt::Display for DeriveError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// The order that one more delta gives.
fn apply(base: &Tailoring, options: &Options, delta: &str) -> Result<Collator, DeriveError> {
    let mut tailoring = base.clone();
    let own = tailoring.push(Source::new("derived", delta));
    let evaluation = tailoring.evaluate();
    let mut faults = evaluation.diagnostics.iter();
    match faults.find(|fault| fault.is_error() && fault.span.origin.source == own) {
        Some(fault) => Err(DeriveError(format!(
            "the table lacks what a derived delta builds on: {}",
            fault.message
        ))),
        None => Ok(Collator::new(evaluation.table, options.clone())),
    }
}

/// The order that a delta starts from, at every level and with no preparation.
fn starting_point(base: &Tailoring, options: &Options) -> Collator {
    let options = Options {
        method: options.method,
        normalization: options.normalization,
        ..Options::default()
    };
    Collator::new(base.evaluate().table, options)
}
