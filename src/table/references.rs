//! What lines refer to (WF1, WF6). A symbol may get its line later, so some checks wait for the end.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::evaluator::Evaluator;
use super::fault::Fault;
use super::overlay::StepId;
use super::script::{Action, Script};
use super::{Symbol, WeightList};
use crate::syntax::Origin;
use crate::syntax::limits::MAX_DIAGNOSTICS;

/// A weight whose symbol had no line or no declaration when it was read.
#[derive(Clone, Copy)]
pub(super) struct ForwardReference {
    pub symbol: Symbol,
    pub origin: Origin,
    pub step: StepId,
    pub was_declared: bool,
}

impl Evaluator<'_> {
    #[inline]
    pub fn check_weights(
        &mut self,
        own: Symbol,
        weights: WeightList<'_>,
        step: StepId,
        origin: Origin,
    ) {
        if weights.has_ignore_after_weight() {
            self.fault(origin, Fault::IgnoreAfterWeight);
        }
        for &symbol in weights.symbols() {
            if symbol == own || self.base.index.get(symbol).line().is_some() {
                continue;
            }
            let entry = self.overlay.index.get(symbol);
            let was_declared = entry.is_declared()
                || symbol.is_predeclared()
                || self.base.index.get(symbol).is_declared();
            let needs_no_line = || symbol == Symbol::UNDEFINED || symbol.number_in(b'@').is_some();
            if !was_declared || (entry.line().is_none() && !needs_no_line()) {
                self.references.push(ForwardReference {
                    symbol,
                    origin,
                    step,
                    was_declared,
                });
            }
        }
    }

    /// Reports the elements that have no line, and the weights that no text takes.
    pub fn check_elements(
        &mut self,
        scripts: &[Arc<Script>],
        is_placed_later: impl Fn(Symbol) -> bool,
    ) {
        for script in scripts {
            for step in &script.steps {
                let origin = script.origin(step.line);
                match step.action {
                    Action::Element { symbol, .. }
                        if self.overlay.elements.contains_key(&symbol)
                            && !self.has_line(symbol)
                            && !is_placed_later(symbol) =>
                    {
                        self.fault(origin, Fault::ElementWithoutLine(symbol));
                    }
                    Action::Place {
                        symbol,
                        weights: Some(_),
                    } if !symbol.is_predeclared() && self.element_text(symbol).is_none() => {
                        self.fault(origin, Fault::WeightsOnSymbol(symbol));
                    }
                    _ => {}
                }
            }
        }
    }

    /// Reports the undeclared symbols (WF1), each once, and returns the uses of those that have no line.
    pub fn unplaced_references(
        &mut self,
        is_placed_later: impl Fn(Symbol) -> bool,
    ) -> Vec<ForwardReference> {
        let mut reported = FxHashSet::default();
        let mut references = std::mem::take(&mut self.references);
        references.retain(|reference| {
            let is_placed = self.has_line(reference.symbol) || is_placed_later(reference.symbol);
            if is_placed
                && !reference.was_declared
                && self.faults.len() < MAX_DIAGNOSTICS
                && reported.insert(reference.symbol)
            {
                self.faults
                    .push((reference.origin, Fault::Undeclared(reference.symbol)));
            }
            !is_placed
        });
        references
    }
}
