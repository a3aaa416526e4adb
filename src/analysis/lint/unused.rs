//! Symbols that nothing uses.

use super::{Linter, fix, named};
use crate::analysis::edit::lines::{Writer, capitals, spelled_levels, usual};
use crate::analysis::outline::Located;
use crate::syntax::{Diagnostic, Fix, Origin};
use crate::table::{Instruction, Symbol};

impl Linter<'_> {
    pub(super) fn unused_symbols(&self, found: &mut Vec<Diagnostic>) {
        let is_unused = |symbol: Symbol| {
            let is_implied = symbol == Symbol::UNDEFINED
                || symbol == Symbol::SFFFF
                || symbol.number_in(b'R').or(symbol.number_in(b'T')).is_some();
            let is_text = symbol.as_char().is_some() || self.table.element_text(symbol).is_some();
            !is_text
                && !is_implied
                && !self.is_relied_on(symbol)
                && self.table.base_line(symbol).is_none()
        };
        // A symbol is reported once: at its line, or without one at its declaration.
        let unused = |&(origin, instruction): &Located<'_>| match instruction {
            Instruction::Place {
                symbol,
                weights: None,
            } if self.table.line(symbol)?.origin == origin => {
                Some(symbol).filter(|&symbol| is_unused(symbol))
            }
            Instruction::Declare(symbol) if !self.outline.placements.contains_key(&symbol) => {
                Some(symbol).filter(|&symbol| is_unused(symbol))
            }
            _ => None,
        };
        for line in self
            .sound_lines()
            .filter(|line| line.iter().all(|member| unused(member).is_some()))
        {
            let (origin, Some(symbol)) = (line[0].0, unused(&line[0])) else {
                continue;
            };
            let message = format!("no character uses {}", self.table.spell(symbol));
            let warning = Diagnostic::warning("unused-symbol", self.head(origin), message);
            found.push(self.mend_unused(warning, symbol));
        }
    }

    fn mend_unused(&self, warning: Diagnostic, symbol: Symbol) -> Diagnostic {
        let origin = warning.span.origin;
        let mut lines = vec![origin];
        if !self.outline.is_range(origin) && self.table.place(symbol).is_some() {
            let declaration = self.outline.declarations.get(&symbol).copied();
            let is_of_table = |meant: Symbol| self.table.base_line(meant).is_some();
            if declaration.is_none()
                && let Some(meant) =
                    self.meant_symbol(&self.table.names().bare(symbol), is_of_table)
            {
                return self.did_you_mean(warning, meant);
            }
            if let Some(first_use) = self.first_use(symbol, origin) {
                return warning.offer(first_use);
            }
            lines.extend(
                declaration
                    .filter(|&line| line.source == origin.source && !self.outline.is_range(line)),
            );
        }
        lines.sort_unstable();
        let removals = lines
            .iter()
            .map(|line| self.delta(origin).remove(line.line));
        warning
            .hint("a symbol orders nothing until a character's line has it as a weight")
            .offer(fix("remove the symbol", removals))
    }

    /// Gives `<S00E5>` to å and Å, which is what its name suggests.
    fn first_use(&self, symbol: Symbol, origin: Origin) -> Option<Fix> {
        let text = symbol.named_after()?.to_string();
        let forms = capitals(&text);
        let mut texts = forms.iter().map(|form| &form.1).chain([&text]);
        texts
            .all(|text| self.outline.equivalents(text).next().is_none())
            .then_some(())?;
        let later = self
            .table
            .base_levels()
            .and_before()
            .skip(1)
            .map(|level| usual(self.table, level).into_iter().collect());
        let weights: Vec<Vec<Symbol>> = [vec![symbol]].into_iter().chain(later).collect();
        let mut writer = Writer::new(self.outline);
        writer.line(&text, &spelled_levels(self.table, &weights));
        forms.iter().for_each(|form| writer.capital(form, &weights));
        if !self.outline.declarations.contains_key(&symbol) && !self.table.is_declared(symbol) {
            writer
                .declarations
                .push(format!("collating-symbol {}", self.table.spell(symbol)));
        }
        Some(fix(
            format!("give it to {} as its first-level weight", named(&text)),
            writer.insert_after(&self.delta(origin), origin.line),
        ))
    }
}
