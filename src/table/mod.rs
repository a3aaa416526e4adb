//! Statements to an evaluated table that knows where each line came from.
//!
//! A [`Tailoring`] holds a base and deltas. Evaluating it gives a [`Table`].

mod base;
mod canonical;
mod compact;
mod evaluated;
mod evaluator;
mod fault;
mod implicit;
mod index;
mod instruction;
mod lexicon;
mod load;
mod locale;
mod overlay;
mod references;
mod script;
mod sections;
mod symbol;
mod tailoring;
mod weight;

pub use canonical::take_unblocked_marks;
pub use evaluated::{Change, Line, Table};
pub use implicit::{Implicit, ImplicitRange};
pub use instruction::Instruction;
pub use lexicon::{Lexicon, Normalization, Prefix};
pub use locale::Copies;
pub use symbol::{Names, Symbol};
pub use tailoring::{Evaluation, Tailoring};
pub use weight::{Weight, WeightList};
