//! Carries out scripts on top of a base: interpretation (6.3.3) and well-formedness (6.3.2).
//!
//! The work is in proportion to the scripts. The base is only looked into.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::base::Base;
use super::fault::Fault;
use super::overlay::{Cursor, Overlay, StepId};
use super::references::ForwardReference;
use super::script::{Action, Role, Script};
use super::{Symbol, WeightList};
use crate::syntax::limits::{MAX_DIAGNOSTICS, MAX_ELEMENT};
use crate::syntax::{Directions, Level, Origin};

/// Where the next line goes.
#[derive(Clone, Copy)]
enum Block {
    None,
    Open {
        cursor: Cursor,
        start: Origin,
    },
    /// Its anchor is faulty, so its lines have nowhere to go.
    Broken,
}

pub(super) struct Evaluator<'a> {
    pub base: &'a Base,
    pub overlay: Overlay,
    pub faults: Vec<(Origin, Fault)>,
    pub references: Vec<ForwardReference>,
    pub sections: FxHashMap<Symbol, Vec<Symbol>>,
    pub order_start: Option<(Directions, Origin)>,
    pub levels: Level,
    /// How many more lines sections may move or rank.
    pub section_budget: usize,
    /// The fewer levels that some `order_start` asks for; lines may then have as few.
    declared_levels: FxHashSet<usize>,
    left_out: &'a FxHashSet<Origin>,
    block: Block,
    /// The section that takes the lines that follow (I1).
    open_section: Option<Symbol>,
    has_order_end: bool,
    has_weight_lists: bool,
}

impl<'a> Evaluator<'a> {
    /// Runs all scripts, but for the lines in `left_out`.
    pub fn run(
        base: &'a Base,
        scripts: &[Arc<Script>],
        levels: Level,
        left_out: &'a FxHashSet<Origin>,
    ) -> Self {
        let steps = || scripts.iter().flat_map(|script| &script.steps);
        let mut evaluator = Self {
            base,
            overlay: Overlay::default(),
            faults: Vec::new(),
            references: Vec::new(),
            sections: FxHashMap::default(),
            order_start: base.order_start,
            levels,
            section_budget: 50_000_000,
            declared_levels: steps()
                .filter_map(|step| match step.action {
                    Action::OrderStart(directions) => Some(directions.last()),
                    _ => None,
                })
                .chain(base.order_start.map(|(directions, _)| directions.last()))
                .filter(|last| (Level::THIRD..levels).contains(last))
                .map(Level::number)
                .collect(),
            left_out,
            block: Block::None,
            open_section: None,
            has_order_end: false,
            has_weight_lists: false,
        };
        evaluator
            .overlay
            .nodes
            .reserve(scripts.iter().map(|script| script.steps.len()).sum());
        for (index, script) in scripts.iter().enumerate() {
            evaluator.run_script(index as u32, script);
        }
        evaluator
    }

    /// Reports a fault once for each line, however many steps a range expands it to.
    pub fn fault(&mut self, origin: Origin, fault: Fault) {
        let same_kind =
            |other: &Fault| std::mem::discriminant(other) == std::mem::discriminant(&fault);
        let mut of_line = self
            .faults
            .iter()
            .rev()
            .take_while(|(other, _)| *other == origin);
        if self.faults.len() < MAX_DIAGNOSTICS && !of_line.any(|(_, other)| same_kind(other)) {
            self.faults.push((origin, fault));
        }
    }

    #[inline]
    pub fn has_line(&self, symbol: Symbol) -> bool {
        self.base.index.get(symbol).line().is_some()
            || self.overlay.index.get(symbol).line().is_some()
    }

    pub fn element_text(&self, symbol: Symbol) -> Option<&Arc<str>> {
        self.overlay
            .elements
            .get(&symbol)
            .or_else(|| self.base.elements.get(&symbol))
    }

    fn run_script(&mut self, index: u32, script: &Script) {
        (self.block, self.open_section) = (Block::None, None);
        self.has_order_end = script.role == Role::Delta && !self.base.lines.is_empty();
        for (number, step) in script.steps.iter().enumerate() {
            let origin = script.origin(step.line);
            if !self.left_out.is_empty() && self.left_out.contains(&origin) {
                continue;
            }
            match step.action {
                Action::Declare(symbol) => self.declare(symbol, origin),
                Action::Element { symbol, from } => {
                    self.define_element(symbol, script.list(from).symbols(), origin)
                }
                Action::Place { symbol, weights } => {
                    let id = StepId {
                        script: index,
                        step: number as u32,
                    };
                    self.place(
                        symbol,
                        weights.map(|offset| script.list(offset)),
                        id,
                        origin,
                        script.role,
                    );
                }
                tailoring => self.run_tailoring_line(tailoring, script, origin),
            }
        }
        if let (Block::Open { start, .. }, Some(last)) = (self.block, script.steps.last()) {
            self.fault(
                start,
                Fault::OpenBlock {
                    last_line: last.line,
                },
            );
        }
    }

    fn run_tailoring_line(&mut self, action: Action, script: &Script, origin: Origin) {
        self.open_section = None;
        match action {
            Action::OrderStart(directions) => self.start_order(directions, origin),
            Action::OrderEnd if std::mem::replace(&mut self.has_order_end, true) => {
                self.fault(origin, Fault::SecondOrderEnd)
            }
            Action::ReorderAfter(target) => {
                let cursor = target.and_then(|target| self.anchor(target, origin));
                self.block = cursor.map_or(Block::Broken, |cursor| Block::Open {
                    cursor,
                    start: origin,
                });
            }
            Action::ReorderEnd => {
                if matches!(std::mem::replace(&mut self.block, Block::None), Block::None) {
                    self.fault(origin, Fault::StrayReorderEnd);
                }
            }
            Action::Section { name, members } => {
                let is_new = self.define_section(
                    name,
                    members.map_or(&[], |offset| script.list(offset).symbols()),
                    origin,
                );
                self.open_section = (is_new && members.is_none()).then_some(name);
            }
            Action::ReorderSectionAfter { name, target } => self.move_section(name, target, origin),
            _ => {}
        }
    }

    pub fn anchor(&mut self, target: Symbol, origin: Origin) -> Option<Cursor> {
        let cursor = self.overlay.after(target, self.base);
        if cursor.is_none() {
            self.fault(origin, Fault::UnknownAnchor(target));
        }
        cursor
    }

    fn declare(&mut self, symbol: Symbol, origin: Origin) {
        // In a block a declaration replaces the earlier one (I4a). The table's broad ranges
        // declare symbols that it has no use for, and those a delta may claim.
        let is_taken =
            self.overlay.index.get(symbol).is_declared() || self.base.line(symbol).is_some();
        if is_taken && matches!(self.block, Block::None) {
            self.fault(origin, Fault::Redeclared(symbol));
        }
        self.overlay.index.declare(symbol);
    }

    fn define_element(&mut self, symbol: Symbol, parts: &[Symbol], origin: Origin) {
        let mut text = String::new();
        for &part in parts {
            match (part.as_char(), self.element_text(part)) {
                (Some(c), _) => text.push(c),
                (None, Some(inner)) => text.push_str(inner),
                (None, None) => return self.fault(origin, Fault::NotACharacter(part)),
            }
        }
        if text.chars().count() > MAX_ELEMENT {
            return self.fault(origin, Fault::ElementTooLong);
        }
        match self.element_text(symbol) {
            Some(earlier) if **earlier != text => {
                return self.fault(origin, Fault::RedefinedElement(symbol));
            }
            None if self.base.line(symbol).is_some() => {
                return self.fault(origin, Fault::RedefinedElement(symbol));
            }
            // Whether the table has a contraction depends on its version, so a delta may repeat one.
            _ if self.overlay.index.get(symbol).is_declared() => {
                self.fault(origin, Fault::Redeclared(symbol))
            }
            _ => {}
        }
        self.overlay.index.declare(symbol);
        self.overlay.elements.insert(symbol, text.into());
    }

    fn place(
        &mut self,
        symbol: Symbol,
        weights: Option<WeightList<'_>>,
        step: StepId,
        origin: Origin,
        role: Role,
    ) {
        let found = weights.map_or(self.levels.number(), WeightList::level_count);
        if found != self.levels.number() && !self.declared_levels.contains(&found) {
            return self.fault(
                origin,
                Fault::LevelCount {
                    found,
                    expected: self.levels,
                },
            );
        }
        match self.block {
            Block::Broken => return,
            Block::Open { cursor, start } => {
                self.block = Block::Open {
                    cursor: self.overlay.place(symbol, Some(step), cursor),
                    start,
                }
            }
            Block::None => {
                let is_tailoring_section =
                    self.open_section.is_some() && self.overlay.node(symbol).is_none();
                if self.has_line(symbol) && !is_tailoring_section {
                    return self.fault(origin, Fault::SecondLine(symbol));
                }
                if role == Role::Delta && self.open_section.is_none() {
                    self.fault(origin, Fault::OutsideBlock(symbol));
                }
                let end = self.overlay.end(self.base);
                self.overlay.place(symbol, Some(step), end);
            }
        }
        if let Some(section) = self.open_section {
            self.sections.entry(section).or_default().push(symbol);
        }
        if let Some(weights) = weights {
            self.has_weight_lists = true;
            self.check_weights(symbol, weights, step, origin);
        }
    }

    fn start_order(&mut self, directions: Directions, origin: Origin) {
        let last = directions.last();
        if last != self.levels && !self.declared_levels.contains(&last.number()) {
            return self.fault(
                origin,
                Fault::DirectionCount {
                    found: directions,
                    expected: self.levels,
                },
            );
        }
        // A later source overrides an earlier one, and a block overrides the table that it tailors.
        if let Some((earlier, first)) = self.order_start.filter(|start| {
            start.1.source == origin.source && Some(*start) != self.base.order_start
        }) {
            return self.fault(
                origin,
                Fault::SecondOrderStart {
                    first: first.line,
                    differs: earlier != directions,
                },
            );
        }
        self.order_start = Some((directions, origin));
        let is_misplaced = match self.block {
            Block::Broken => false,
            Block::None => self.has_weight_lists || !self.base.lines.is_empty(),
            Block::Open { cursor, .. } => {
                let gap = self.overlay.gap(cursor) as usize;
                let has_weights = |index: usize| {
                    self.base
                        .lines
                        .get(index)
                        .map(|&line| self.base.weights(line).is_some())
                };
                gap.checked_sub(1).and_then(has_weights) == Some(true)
                    || has_weights(gap) == Some(false)
            }
        };
        if is_misplaced {
            self.fault(origin, Fault::MisplacedOrderStart);
        }
    }
}
