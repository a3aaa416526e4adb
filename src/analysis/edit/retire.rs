//! Takes out the lines that a new block replaces, and what only they had a use for.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Delta, Relation};
use crate::analysis::outline::{Outline, anchors_of, weights_of};
use crate::syntax::{Origin, Replacement};
use crate::table::{Instruction, Symbol};

/// Each round costs the size of the deltas. What a longer chain leaves behind is harmless.
const MOST_ROUNDS: usize = 16;

pub struct Retired<'a> {
    outline: &'a Outline<'a>,
    delta: &'a Delta,
    lines: FxHashSet<Origin>,
}

impl<'a> Retired<'a> {
    pub fn none(outline: &'a Outline<'a>, delta: &'a Delta) -> Self {
        Self {
            outline,
            delta,
            lines: FxHashSet::default(),
        }
    }

    /// `rewritten` get new lines, and `kept` are used by them.
    pub fn new(
        outline: &'a Outline<'a>,
        delta: &'a Delta,
        rewritten: FxHashSet<Symbol>,
        kept: FxHashSet<Symbol>,
    ) -> Self {
        let mut retired = Self::none(outline, delta);
        for _ in 0..MOST_ROUNDS {
            let before = retired.lines.len();
            retired.take_lines(&rewritten, &kept);
            retired.take_empty_blocks();
            if retired.lines.len() == before {
                break;
            }
        }
        retired
    }

    fn take_lines(&mut self, rewritten: &FxHashSet<Symbol>, kept: &FxHashSet<Symbol>) {
        let table = self.outline.table;
        let (mut needed, mut released) = (kept.clone(), FxHashSet::default());
        let mut last_anchored = FxHashMap::default();
        for &(origin, instruction) in &self.outline.instructions {
            let uses = weights_of(instruction).chain(anchors_of(instruction));
            if self.lines.contains(&origin) {
                released.extend(uses);
            } else {
                needed.extend(uses);
                last_anchored.extend(anchors_of(instruction).map(|anchor| (anchor, origin)));
            }
        }
        let is_orphan = |symbol: Symbol| {
            released.contains(&symbol)
                && !needed.contains(&symbol)
                && table.base_line(symbol).is_none()
                && table.text(symbol).is_none()
        };
        let is_dead = |origin: Origin, instruction: Instruction<'_>| match instruction {
            Instruction::Declare(symbol) => is_orphan(symbol),
            Instruction::Place { symbol, .. } => {
                let is_replaced = rewritten.contains(&symbol)
                    || (released.contains(&symbol)
                        && table.line(symbol).is_some_and(|line| line.origin > origin));
                is_orphan(symbol)
                    || (is_replaced
                        && last_anchored
                            .get(&symbol)
                            .is_none_or(|&anchored| anchored < origin))
            }
            _ => false,
        };
        let own = self
            .outline
            .lines()
            .filter(|line| line[0].0.source == self.delta.id);
        self.lines.extend(
            own.filter(|line| {
                line.iter()
                    .all(|&(origin, instruction)| is_dead(origin, instruction))
            })
            .map(|line| line[0].0),
        );
    }

    /// Blocks that follow one another share the last one's `reorder-end`.
    fn take_empty_blocks(&mut self) {
        let mut needs_end = false;
        for block in self
            .outline
            .blocks()
            .filter(|block| block.start.source == self.delta.id)
        {
            if !block.body.is_empty()
                && block
                    .body
                    .iter()
                    .all(|(origin, _)| self.lines.contains(origin))
            {
                self.lines.insert(block.start);
            } else {
                needs_end = true;
            }
            if let Some(end) = block.end
                && !std::mem::take(&mut needs_end)
            {
                self.lines.insert(end);
                self.lines.extend(self.heading(end));
            }
        }
    }

    /// The comment that `put` wrote over the paragraph that holds a line. The user's own comments stay.
    fn heading(&self, within: Origin) -> Option<Origin> {
        let text = |line: u32| self.delta.source.line(line);
        let line = (1..within.line)
            .rev()
            .take_while(|&line| !text(line).is_empty())
            .last()?;
        let is_ours = Relation::ALL
            .iter()
            .any(|relation| text(line).ends_with(&format!(", {}.", relation.title())));
        (is_ours && text(line).starts_with('%')).then_some(Origin { line, ..within })
    }

    /// Whether nothing declares or places a symbol any more, though a delta did.
    pub fn frees(&self, symbol: Symbol) -> bool {
        let line = self.outline.table.line(symbol).map(|line| line.origin);
        let mut origins = line
            .into_iter()
            .chain(self.outline.declarations.get(&symbol).copied());
        self.outline.table.base_line(symbol).is_none()
            && origins.all(|origin| self.lines.contains(&origin))
    }

    pub fn replacements(&self) -> Vec<Replacement> {
        let mut lines: Vec<u32> = self.lines.iter().map(|origin| origin.line).collect();
        lines.sort_unstable();
        lines
            .into_iter()
            .map(|line| self.delta.remove(line))
            .collect()
    }
}
