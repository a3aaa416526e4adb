//! Carries out a locale's lines as localedef does: on one list, with one cursor.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::fault::Fault;
use super::scans::Section;
use super::{Head, Scans};
use crate::syntax::limits::MAX_DIAGNOSTICS;
use crate::syntax::{Origin, Source, SourceId};
use crate::table::overlay::{Cursor, Overlay, StepId};
use crate::table::script::{Action, Role, Script};
use crate::table::{Names, Symbol, Table, WeightList};

/// How far a file has come, which decides what it may say next.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Stage {
    #[default]
    Start,
    /// After the `order_start` on this line.
    Section(u32),
    AfterSection,
    /// After the `reorder-after` on this line.
    Block(u32),
    AfterBlocks,
}

/// What the lines that were carried out leave to those that follow.
#[derive(Clone, Debug, Default)]
pub(super) struct Progress {
    stages: FxHashMap<SourceId, Stage>,
    /// The last `order_start`, whose directions even a moved line takes.
    section: Option<Section>,
}

impl Progress {
    /// The sections and blocks that were never closed.
    pub fn left_open(&self) -> impl Iterator<Item = (Origin, Fault)> {
        self.stages
            .iter()
            .filter_map(|(&source, stage)| match *stage {
                Stage::Section(line) => Some((Origin { source, line }, Fault::OpenSection)),
                Stage::Block(line) => Some((Origin { source, line }, Fault::OpenBlock)),
                _ => None,
            })
    }
}

pub(super) struct List<'a> {
    head: &'a Head,
    overlay: Overlay,
    /// None after a faulty anchor: its lines have nowhere to go.
    cursor: Option<Cursor>,
    /// The step from which on each section's directions hold.
    sections: Vec<(StepId, Section)>,
    /// The weights that were used before they had a line.
    awaited: FxHashSet<Symbol>,
    pub progress: Progress,
    pub faults: Vec<(Origin, Fault)>,
}

impl<'a> List<'a> {
    /// Runs `scripts` after `head`, but for the lines in `left_out`.
    pub fn run(head: &'a Head, scripts: &[Arc<Script>], left_out: &FxHashSet<Origin>) -> Self {
        let mut overlay = Overlay::default();
        let first = StepId { script: 0, step: 0 };
        let mut list = Self {
            head,
            cursor: Some(overlay.end(&head.base)),
            overlay,
            sections: Vec::from_iter(head.progress.section.map(|section| (first, section))),
            awaited: FxHashSet::default(),
            progress: head.progress.clone(),
            faults: Vec::new(),
        };
        for (script, index) in scripts.iter().zip(0..) {
            let source = script.source;
            let mut stage = list.progress.stages.remove(&source).unwrap_or_default();
            for (step, number) in script.steps.iter().zip(0..) {
                let origin = script.origin(step.line);
                if !left_out.is_empty() && left_out.contains(&origin) {
                    continue;
                }
                let id = StepId {
                    script: index,
                    step: number,
                };
                let outcome =
                    next_stage(stage, step.action, script.role, step.line).and_then(|next| {
                        stage = next;
                        list.carry_out(step.action, script, id, origin, stage)
                    });
                outcome.unwrap_or_else(|fault| list.fault(origin, fault));
            }
            list.progress.stages.insert(source, stage);
        }
        list
    }

    pub fn into_table(
        mut self,
        scripts: &[Arc<Script>],
        names: &Arc<Names>,
        sources: &[Source],
    ) -> Table {
        self.overlay.rank();
        let mut table = Table {
            base: self.head.base.clone(),
            overlay: Arc::new(self.overlay),
            names: names.clone(),
            sources: sources.into(),
            scripts: scripts.into(),
            levels: self.head.setup.levels(),
            order_start: None,
            scans: None,
        };
        Scans::attach(&mut table, self.head, self.sections);
        table
    }

    /// Reports one fault for each line, however many steps a range expands it to.
    fn fault(&mut self, origin: Origin, fault: Fault) {
        let is_repeated = self.faults.last().is_some_and(|(last, _)| *last == origin);
        if !is_repeated && self.faults.len() < MAX_DIAGNOSTICS {
            self.faults.push((origin, fault));
        }
    }

    fn has_line(&self, symbol: Symbol) -> bool {
        self.overlay.node(symbol).is_some() || self.head.base.line(symbol).is_some()
    }

    fn is_declared(&self, symbol: Symbol) -> bool {
        self.overlay.index.get(symbol).is_declared()
            || self.head.base.index.get(symbol).is_declared()
    }

    fn carry_out(
        &mut self,
        action: Action,
        script: &Script,
        id: StepId,
        origin: Origin,
        stage: Stage,
    ) -> Result<(), Fault> {
        match action {
            Action::Declare(symbol) => self.declare(symbol)?,
            Action::Element { symbol, from } => {
                self.declare(symbol)?;
                let parts = script.list(from).symbols().iter();
                let text: String = parts.filter_map(|part| part.as_char()).collect();
                self.overlay.elements.insert(symbol, text.into());
            }
            Action::OrderStart(directions) => {
                let section = Section { directions, origin };
                self.progress.section = Some(section);
                self.sections.push((id, section));
            }
            Action::ReorderAfter(anchor) => {
                self.cursor = anchor.and_then(|anchor| self.overlay.after(anchor, &self.head.base));
                if let (Some(anchor), None) = (anchor, self.cursor) {
                    return Err(Fault::UnknownAnchor(anchor));
                }
            }
            Action::Place { symbol, weights } => {
                let weights = weights.map(|offset| script.list(offset));
                self.admit(symbol, weights, script.role, stage)?;
                self.cursor =
                    (self.cursor).map(|cursor| self.overlay.place(symbol, Some(id), cursor));
                if matches!(stage, Stage::Block(_)) && script.role == Role::Table {
                    self.note_forward_references(symbol, weights)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn declare(&mut self, symbol: Symbol) -> Result<(), Fault> {
        if self.is_declared(symbol) {
            return Err(Fault::Redeclared(symbol));
        }
        self.overlay.index.declare(symbol);
        Ok(())
    }

    /// Whether a line may stand here.
    fn admit(
        &mut self,
        symbol: Symbol,
        weights: Option<WeightList<'_>>,
        role: Role,
        stage: Stage,
    ) -> Result<(), Fault> {
        let levels = self.head.setup.levels();
        let found = weights.map_or(levels.number(), WeightList::level_count);
        let is_plain_symbol =
            || self.is_declared(symbol) && !self.overlay.elements.contains_key(&symbol);
        match stage {
            Stage::Start if !is_plain_symbol() => Err(Fault::OutsideSection),
            _ if found != levels.number() => Err(Fault::LevelCount { found, levels }),
            Stage::Block(_) if role == Role::Delta || self.cursor.is_none() => Ok(()),
            Stage::Block(_) if symbol == Symbol::UNDEFINED => Err(Fault::UndefinedInBlock),
            Stage::Block(_) if self.overlay.after(symbol, &self.head.base) == self.cursor => {
                Err(Fault::AfterItself(symbol))
            }
            Stage::Block(_) => Ok(()),
            _ if self.has_line(symbol) => Err(Fault::SecondLine(symbol)),
            _ => Ok(()),
        }
    }

    /// In a block, localedef aborts on the first line of a symbol that has served as a weight.
    fn note_forward_references(
        &mut self,
        own: Symbol,
        weights: Option<WeightList<'_>>,
    ) -> Result<(), Fault> {
        for &symbol in weights.iter().flat_map(|list| list.symbols()) {
            let is_element = self.overlay.elements.contains_key(&symbol);
            if !self.has_line(symbol) && !is_element {
                self.awaited.insert(symbol);
            }
        }
        if self.has_line(own) && self.awaited.remove(&own) {
            return Err(Fault::PlacedAfterUse(own));
        }
        Ok(())
    }
}

/// localedef skips a line that comes at the wrong stage. A delta on a locale keeps the standard's
/// freedom to mix declarations and blocks.
fn next_stage(stage: Stage, action: Action, role: Role, line: u32) -> Result<Stage, Fault> {
    use Stage::{AfterBlocks, AfterSection, Block, Section, Start};
    match (action, stage, role) {
        (Action::Declare(_) | Action::Element { .. }, Start | AfterSection, _)
        | (Action::Declare(_) | Action::Element { .. }, _, Role::Delta) => Ok(stage),
        (Action::Declare(_) | Action::Element { .. }, ..) => Err(Fault::LateDeclaration),
        (Action::ReorderAfter(_), AfterBlocks, Role::Table) => Err(Fault::SecondReorder),
        (Action::ReorderAfter(_), ..) => Ok(Block(line)),
        (Action::ReorderEnd, Block(_), _) => Ok(AfterBlocks),
        (Action::Place { .. }, Start | Section(_) | Block(_), _) => Ok(stage),
        (Action::Place { .. }, ..) => Err(Fault::OutsideSection),
        (Action::OrderStart(_), Start | Section(_) | AfterSection, Role::Table) => {
            Ok(Section(line))
        }
        (Action::OrderEnd, Section(_), _) => Ok(AfterSection),
        (Action::OrderEnd | Action::ReorderEnd, ..) => Err(Fault::StrayEnd),
        _ => Err(Fault::LateSection),
    }
}
