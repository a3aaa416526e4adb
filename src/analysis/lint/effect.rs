//! Lines that do nothing.

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::{Linter, fix};
use crate::analysis::edit::{Placement, Relation, put_in};
use crate::analysis::outline::{Block, Located};
use crate::analysis::weights::symbols_of_text;
use crate::syntax::{Diagnostic, Fix, Level};
use crate::table::{Change, Instruction, Symbol, WeightList};

impl Linter<'_> {
    /// A later delta may well override an earlier one, and a line may be there to hold an anchor.
    pub(super) fn overridden_lines(&self, found: &mut Vec<Diagnostic>) {
        let overrider = |&(origin, instruction): &Located<'_>| {
            let Instruction::Place { symbol, .. } = instruction else {
                return None;
            };
            (self.outline.placements[&symbol] > 1).then_some(())?;
            let last = self.table.line(symbol)?.origin;
            let anchors = self
                .outline
                .anchors
                .get(&symbol)
                .map_or(&[][..], Vec::as_slice);
            let is_anchored = anchors
                .get(anchors.partition_point(|&anchor| anchor < origin))
                .is_some_and(|&anchor| anchor < last);
            (last.source == origin.source && last > origin && !is_anchored)
                .then_some((symbol, last))
        };
        for line in self.sound_lines() {
            if let Some((symbol, last)) = overrider(&line[0])
                && line.iter().all(|member| overrider(member).is_some())
            {
                let message = format!(
                    "line {} overrides this line for {}",
                    last.line,
                    self.named(symbol)
                );
                found.push(
                    Diagnostic::warning("overridden-line", self.head(line[0].0), message)
                        .offer(self.removal(line[0].0)),
                );
            }
        }
    }

    pub(super) fn lines_without_effect(&self, found: &mut Vec<Diagnostic>) {
        let mut changed_in_gap = FxHashMap::<u32, usize>::default();
        self.table
            .changed_lines()
            .for_each(|line| *changed_in_gap.entry(line.weight.gap()).or_default() += 1);
        for block in self.outline.blocks() {
            if self.leaves_symbols_in_place(&block, &changed_in_gap) {
                let message =
                    "this block changes no order: the table has these lines there already";
                let lines = block
                    .body
                    .chunk_by(|a, b| a.0 == b.0)
                    .map(|line| self.delta(block.start).remove(line[0].0.line));
                found.push(
                    Diagnostic::warning("no-effect", self.statement(block.start), message)
                        .offer(fix("remove its lines", lines)),
                );
            }
            for line in block
                .body
                .chunk_by(|a, b| a.0 == b.0)
                .filter(|line| line.iter().all(|member| self.restated(member).is_some()))
            {
                let (origin, Some(symbol)) = (line[0].0, self.restated(&line[0])) else {
                    continue;
                };
                let message = format!(
                    "this line changes no order: {} keeps the weights that it has in the table",
                    self.named(symbol)
                );
                let warning = Diagnostic::warning("no-effect", self.head(origin), message)
                    .hint("a character sorts by its weights, wherever its line stands");
                let meant = (line.len() == 1)
                    .then(|| self.letter_after_anchor(symbol, &block))
                    .flatten();
                found.push(warning.offer(meant.unwrap_or_else(|| self.removal(origin))));
            }
        }
    }

    /// Whether a block only lists the symbols that follow its anchor anyway, and nothing else goes among them.
    fn leaves_symbols_in_place(
        &self,
        block: &Block<'_, '_>,
        changed_in_gap: &FxHashMap<u32, usize>,
    ) -> bool {
        let Some(gap) = block
            .anchor
            .and_then(|anchor| self.table.line(anchor))
            .filter(|line| line.change == Change::None)
            .map(|line| line.weight.gap())
        else {
            return false;
        };
        let stays = |(&(origin, instruction), place): (&Located<'_>, u32)| {
            let Instruction::Place {
                symbol,
                weights: None,
            } = instruction
            else {
                return false;
            };
            self.table
                .base_line(symbol)
                .is_some_and(|line| line.weights.is_none() && line.weight.gap() == place)
                && self
                    .table
                    .line(symbol)
                    .is_some_and(|line| line.origin == origin)
                && self.outline.placements[&symbol] == 1
                && !changed_in_gap.contains_key(&place)
        };
        changed_in_gap.get(&gap) == Some(&block.body.len())
            && block.body.iter().zip(gap + 1..).all(stays)
    }

    /// The character of a line that only repeats the table's.
    fn restated(&self, &(origin, instruction): &Located<'_>) -> Option<Symbol> {
        let Instruction::Place {
            symbol,
            weights: Some(weights),
        } = instruction
        else {
            return None;
        };
        let before = self.table.base_line(symbol)?.weights?;
        let is_only_line = || {
            self.outline.placements[&symbol] == 1
                && self
                    .table
                    .line(symbol)
                    .is_some_and(|line| line.origin == origin)
        };
        (self.weigh_alike(symbol, [before, weights])
            && is_only_line()
            && !self.is_relied_on(symbol)
            && !self.holds_back(symbol))
        .then_some(symbol)
    }

    fn weigh_alike(&self, own: Symbol, [before, now]: [WeightList<'_>; 2]) -> bool {
        self.collator.directions().last().and_before().all(|level| {
            let is_replaced = self.collator.uses_position(level) && now.has_weight_before(level);
            is_replaced
                || (before.level(level) == now.level(level) && !now.level(level).contains(&own))
        })
    }

    /// Whether the line keeps å where it was while another line moves a, the ring, or another spelling of å.
    fn holds_back(&self, symbol: Symbol) -> bool {
        let parts: Vec<char> = self.table.text(symbol).unwrap_or_default().nfd().collect();
        let runs = (0..parts.len())
            .flat_map(|start| (start + 1..=parts.len()).map(move |end| start..end))
            .map(|run| String::from_iter(&parts[run]));
        let skipping = parts
            .iter()
            .skip(2)
            .map(|&mark| String::from_iter([parts[0], mark]));
        runs.chain(skipping)
            .any(|text| self.outline.equivalents(&text).any(|other| other != symbol))
    }

    /// The block that does what moving a letter's line after another letter was meant to do.
    fn letter_after_anchor(&self, symbol: Symbol, block: &Block<'_, '_>) -> Option<Fix> {
        let is_letter = |text: &String| text.starts_with(char::is_alphabetic);
        let letter = self.table.text(symbol).filter(is_letter)?;
        let anchor = self.labels.characters(block.anchor?).filter(is_letter)?;
        let [own, other] = [&letter, &anchor]
            .map(|text| symbols_of_text(self.collator, text).swap_remove(Level::FIRST.index()));
        (own != other && self.can_afford()).then_some(())?;
        // Letters that were put there before stay in front, so that mending line after line keeps their order.
        let added = self
            .table
            .lines_from(self.table.place(*other.last()?)?)
            .skip(1)
            .take_while(|line| line.change == Change::Added);
        let after = added
            .filter(|line| self.outline.weights.contains(&line.symbol))
            .filter_map(|line| self.labels.characters(line.symbol))
            .last()
            .unwrap_or(anchor);
        let title = format!("make {letter} a letter of its own after {after}");
        let placement = Placement {
            letter,
            after,
            relation: Relation::Letter,
        };
        Some(fix(
            title,
            put_in(
                self.collator,
                self.outline,
                &self.delta(block.start),
                &placement,
            )
            .ok()?,
        ))
    }
}
