//! What the lines of the deltas say, for those who judge or edit them.

use super::locale::OWN_FILE;
use super::script::{Action, Role};
use super::{Symbol, Table, WeightList};
use crate::syntax::Origin;

/// A statement with its names resolved. A line with ranges gives one for each member.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction<'t> {
    /// `collating-symbol` or `collating-element`
    Declare(Symbol),
    Place {
        symbol: Symbol,
        weights: Option<WeightList<'t>>,
    },
    ReorderAfter(Option<Symbol>),
    ReorderEnd,
    /// A section with its listed members.
    Section(&'t [Symbol]),
    ReorderSectionAfter(Symbol),
    /// `order_start` or `order_end`
    Order,
}

impl Table {
    /// The instructions of every delta, in order. Those that were left out for an error are among them.
    pub fn instructions(&self) -> impl Iterator<Item = (Origin, Instruction<'_>)> {
        let deltas = self.scripts.iter().filter(|script| {
            script.role == Role::Delta || (self.is_locale() && script.source == OWN_FILE)
        });
        deltas.flat_map(|script| {
            script.steps.iter().map(|step| {
                let instruction = match step.action {
                    Action::Declare(symbol) | Action::Element { symbol, .. } => {
                        Instruction::Declare(symbol)
                    }
                    Action::Place { symbol, weights } => Instruction::Place {
                        symbol,
                        weights: weights.map(|offset| script.list(offset)),
                    },
                    Action::ReorderAfter(anchor) => Instruction::ReorderAfter(anchor),
                    Action::ReorderEnd => Instruction::ReorderEnd,
                    Action::Section { members, .. } => Instruction::Section(
                        members.map_or(&[], |offset| script.list(offset).symbols()),
                    ),
                    Action::ReorderSectionAfter { target, .. } => {
                        Instruction::ReorderSectionAfter(target)
                    }
                    Action::OrderStart(_) | Action::OrderEnd => Instruction::Order,
                };
                (script.origin(step.line), instruction)
            })
        })
    }
}
