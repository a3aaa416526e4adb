//! Sections (I1) and `reorder-section-after` (I5).

use super::evaluator::Evaluator;
use super::fault::Fault;
use super::{Symbol, Weight};
use crate::syntax::Origin;

impl Evaluator<'_> {
    /// Returns whether the name was free.
    pub fn define_section(&mut self, name: Symbol, members: &[Symbol], origin: Origin) -> bool {
        let is_new = self.members(name).is_none();
        if is_new {
            self.sections.insert(name, members.to_vec());
        } else {
            self.fault(origin, Fault::SecondSection(name));
        }
        is_new
    }

    fn members(&self, name: Symbol) -> Option<&Vec<Symbol>> {
        self.sections
            .get(&name)
            .or_else(|| self.base.sections.get(&name))
    }

    pub fn move_section(&mut self, name: Symbol, target: Symbol, origin: Origin) {
        let Some(size) = self.members(name).map(Vec::len) else {
            return self.fault(origin, Fault::UnknownSection(name));
        };
        let Some(budget) = self
            .section_budget
            .checked_sub(size + self.overlay.nodes.len())
        else {
            return self.fault(origin, Fault::TooManySectionMoves);
        };
        self.section_budget = budget;
        self.overlay.rank();
        let members = self.members(name).map_or(&[][..], Vec::as_slice);
        if members.contains(&target) {
            return self.fault(origin, Fault::SectionAfterItself(target));
        }
        let mut lines: Vec<_> = (members.iter())
            .filter_map(|&symbol| match self.overlay.node(symbol) {
                Some(node) => Some((node.weight, symbol, node.written)),
                None => Some((
                    Weight::of_base_line(self.base.index.get(symbol).line()?),
                    symbol,
                    None,
                )),
            })
            .collect();
        lines.sort_unstable();
        if lines.is_empty() {
            self.fault(origin, Fault::UnplacedMember(name));
        }
        if let Some(cursor) = self.anchor(target, origin) {
            lines
                .into_iter()
                .fold(cursor, |cursor, (_, symbol, written)| {
                    self.overlay.place(symbol, written, cursor)
                });
        }
    }
}
