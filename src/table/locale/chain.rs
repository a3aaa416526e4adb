//! Follows `copy` and `ifdef`, to find the lines that count and their order.

use std::fmt::Debug;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::OWN_FILE;
use super::file::{File, Piece, Size};
use crate::syntax::glibc::{Condition, Control};
use crate::syntax::limits::{MAX_COPIED_BYTES, MAX_COPIED_FILES, MAX_COPY_DEPTH, MAX_DIAGNOSTICS};
use crate::syntax::{
    Diagnostic, Directions, Level, Name, Origin, Source, SourceId, Span, excerpt, statement_columns,
};
use crate::table::script::{Action, Script, line_count};
use crate::table::{Names, Symbol, WeightList};

/// Gives the files that `copy` names.
pub trait Copies: Debug + Send + Sync {
    /// One file must always come with the same name. The error is a cause, for a message.
    fn read(&self, name: &str) -> Result<Source, String>;
}

/// The copied files that have been read, by the name that `copy` gave.
#[derive(Clone, Debug)]
pub(super) struct Library {
    copies: Arc<dyn Copies>,
    files: FxHashMap<String, Arc<File>>,
}

impl Library {
    pub fn new(copies: Arc<dyn Copies>) -> Self {
        Self {
            copies,
            files: FxHashMap::default(),
        }
    }

    pub fn forget(&mut self) {
        self.files.clear();
    }
}

/// What holds for all the lines of a locale, wherever it is said.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Setup {
    /// The section that glibc counts as the first: the one without a name, or else the earliest.
    pub first_section: Option<Directions>,
    aliases: FxHashMap<Symbol, Symbol>,
}

impl Setup {
    pub fn levels(&self) -> Level {
        self.first_section.map_or(Level::FIRST, Directions::last)
    }

    /// The script with its aliases resolved, and with the line itself for each weight left out.
    pub fn adapt(&self, script: &Arc<Script>) -> Arc<Script> {
        let levels = self.levels().number();
        let is_short = |action: Action| matches!(action, Action::Place { weights: Some(offset), .. } if script.list(offset).level_count() < levels);
        if self.aliases.is_empty() && !script.steps.iter().any(|step| is_short(step.action)) {
            return script.clone();
        }
        let resolve = |symbol: Symbol| self.aliases.get(&symbol).copied().unwrap_or(symbol);
        let mut adapted = Script::clone(script);
        for step in &mut adapted.steps {
            match &mut step.action {
                Action::ReorderAfter(Some(symbol)) => *symbol = resolve(*symbol),
                Action::Place { symbol, weights } => {
                    *symbol = resolve(*symbol);
                    *weights = weights.map(|offset| {
                        let written: Vec<&[Symbol]> = script.list(offset).levels().collect();
                        let own = std::slice::from_ref(symbol);
                        WeightList::store(&mut adapted.store, levels.max(written.len()), |level| {
                            written
                                .get(level)
                                .unwrap_or(&own)
                                .iter()
                                .copied()
                                .map(resolve)
                        })
                    });
                }
                _ => {}
            }
        }
        Arc::new(adapted)
    }
}

/// An `ifdef` that has not met its `endif`.
struct Branch {
    start: u32,
    is_taken: bool,
    /// Whether no later `else` can be taken.
    is_settled: bool,
}

#[derive(Default)]
pub(super) struct Chain {
    pub sources: Vec<Source>,
    pub scripts: Vec<Arc<Script>>,
    pub setup: Setup,
    pub diagnostics: Vec<Diagnostic>,
    pub is_whole: bool,
    pub lines_read: usize,
    /// The files that are being read, outermost first.
    open: Vec<SourceId>,
    size: Size,
    defined: FxHashSet<String>,
    declared_sections: FxHashSet<String>,
    started_sections: FxHashSet<Option<String>>,
    is_code_point_order: bool,
}

/// How much of a locale's own file counts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::table) enum Own {
    Whole,
    /// Only what it copies, which is what it tailors.
    Copies,
}

impl Chain {
    pub fn follow(source: Source, own: Own, library: &mut Library, names: &mut Arc<Names>) -> Self {
        let mut chain = Self {
            is_whole: true,
            lines_read: line_count(source.text()),
            ..Self::default()
        };
        let mut file = File::read(source, OWN_FILE, names);
        (file.pieces).retain(|piece| own == Own::Whole || matches!(piece, Piece::Control(..)));
        chain.add(&file, library, names);
        if chain.is_code_point_order {
            let faults = chain.scripts.iter().flat_map(|script| &script.diagnostics);
            chain.diagnostics.extend(faults.cloned());
            (chain.scripts, chain.setup) = Default::default();
        } else if chain.setup.first_section.is_none()
            && chain.diagnostics.is_empty()
            && chain
                .scripts
                .iter()
                .all(|script| script.diagnostics.is_empty())
        {
            let span = chain.span(OWN_FILE, 1);
            let error = Diagnostic::error("empty-table", span, "this locale gives no order");
            chain.fault(error.hint("start its LC_COLLATE with: copy \"iso14651_t1\""));
            chain.is_whole = false;
        }
        chain
    }

    /// Leaves the scripts that make the base, and returns those that tailor it. Declarations
    /// between the two go with the tailoring, so that editing them leaves the base alone.
    pub fn split_off_tail(&mut self) -> Vec<Arc<Script>> {
        let has = |script: &Script, wanted: fn(&Action) -> bool| {
            script.steps.iter().any(|step| wanted(&step.action))
        };
        let first_block = (self.scripts.iter())
            .position(|script| has(script, |action| matches!(action, Action::ReorderAfter(_))));
        let last_lines = self.scripts[..first_block.unwrap_or(self.scripts.len())]
            .iter()
            .rposition(|script| has(script, |action| matches!(action, Action::Place { .. })));
        self.scripts
            .split_off(last_lines.map_or(0, |last| last + 1))
    }

    fn span(&self, source: SourceId, line: u32) -> Span {
        let text = self.sources[usize::from(source.0)].line(line);
        Origin { source, line }.span(statement_columns(text))
    }

    fn fault(&mut self, diagnostic: Diagnostic) {
        if self.diagnostics.len() < MAX_DIAGNOSTICS {
            self.diagnostics.push(diagnostic);
        }
    }

    fn add(&mut self, file: &File, library: &mut Library, names: &mut Arc<Names>) {
        self.sources.push(file.source.clone());
        self.size = self.size.plus(file.size);
        self.open.push(file.id);
        let mut branches: Vec<Branch> = Vec::new();
        for piece in &file.pieces {
            let counts = branches.last().is_none_or(|branch| branch.is_taken);
            match piece {
                Piece::Lines(script) => self.scripts.extend(counts.then(|| script.clone())),
                Piece::Control(line, Control::If(condition)) => {
                    let is_taken = counts && self.holds(condition);
                    branches.push(Branch {
                        start: *line,
                        is_taken,
                        is_settled: is_taken || !counts,
                    });
                }
                Piece::Control(
                    line,
                    turn @ (Control::ElseIf(_) | Control::Else | Control::EndIf),
                ) => {
                    self.turn(turn, &mut branches, file.id, *line);
                }
                Piece::Control(line, control) if counts => {
                    let origin = Origin {
                        source: file.id,
                        line: *line,
                    };
                    self.obey(control, origin, library, names);
                }
                Piece::Control(..) => {}
            }
        }
        for branch in branches {
            let span = self.span(file.id, branch.start);
            self.fault(Diagnostic::error("ifdef", span, "this has no `endif`"));
        }
        self.open.pop();
    }

    fn holds(&self, condition: &Condition) -> bool {
        self.defined.contains(&condition.name) == condition.is_defined
    }

    fn turn(&mut self, turn: &Control, branches: &mut Vec<Branch>, source: SourceId, line: u32) {
        let Some(branch) = branches.last_mut() else {
            let span = self.span(source, line);
            return self.fault(Diagnostic::error("ifdef", span, "there is no open `ifdef`"));
        };
        let holds = match turn {
            Control::ElseIf(condition) => self.holds(condition),
            Control::Else => true,
            _ => return branches.truncate(branches.len() - 1),
        };
        branch.is_taken = holds && !branch.is_settled;
        branch.is_settled |= holds;
    }

    fn obey(
        &mut self,
        control: &Control,
        origin: Origin,
        library: &mut Library,
        names: &mut Arc<Names>,
    ) {
        match control {
            Control::Copy(name) => match self.find(name, library, names) {
                Ok(Some(file)) => self.add(&file, library, names),
                Ok(None) => {}
                Err((kind, message)) => {
                    let span = self.span(origin.source, origin.line);
                    self.fault(Diagnostic::error(kind, span, message));
                    self.is_whole = false;
                }
            },
            Control::Define(name) => _ = self.defined.insert(name.clone()),
            Control::Undefine(name) => _ = self.defined.remove(name),
            Control::Script(name) => _ = self.declared_sections.insert(name.clone()),
            Control::Section { name, directions } => self.start_section(name, *directions, origin),
            Control::Equivalence { alias, original } => {
                let [alias, original] =
                    [alias, original].map(|name| Names::intern(names, &Name::Simple(name.into())));
                let aliases = &mut self.setup.aliases;
                aliases.insert(alias, aliases.get(&original).copied().unwrap_or(original));
            }
            Control::CodePointOrder => self.is_code_point_order = true,
            Control::If(_) | Control::ElseIf(_) | Control::Else | Control::EndIf => {}
        }
    }

    fn start_section(&mut self, name: &Option<String>, directions: Directions, origin: Origin) {
        let first = *self.setup.first_section.get_or_insert(directions);
        if name.is_none() && first.last() == directions.last() {
            self.setup.first_section = Some(directions);
        }
        let is_new = self.started_sections.insert(name.clone());
        let has_other_positions = (first.last().and_before())
            .any(|level| first.has_position(level) != directions.has_position(level));
        let message = match name {
            _ if first.last() != directions.last() => format!(
                "there are directions for {} levels, but the first section has {}",
                directions.last(),
                first.last()
            ),
            _ if has_other_positions => {
                "a level has `position` in all sections or in none".to_owned()
            }
            Some(name) if !self.declared_sections.contains(name) => {
                format!("this section needs `script <{}>` above it", excerpt(name))
            }
            Some(name) if !is_new => format!("the section <{}> has started before", excerpt(name)),
            None if !is_new => "only one section can go without a name".to_owned(),
            _ => return,
        };
        let span = self.span(origin.source, origin.line);
        self.fault(Diagnostic::error("bad-section", span, message));
    }

    /// The file to go on with. One that has been read is not read again.
    fn find(
        &mut self,
        name: &str,
        library: &mut Library,
        names: &mut Arc<Names>,
    ) -> Result<Option<Arc<File>>, (&'static str, String)> {
        if let Some(limit) = self.limit_reached() {
            return Err(("limit", format!("this `copy` is past the limit of {limit}")));
        }
        let known = library.files.get(name).cloned();
        let source = match &known {
            Some(file) => file.source.clone(),
            None => library
                .copies
                .read(name)
                .map_err(|cause| ("copy", format!("cannot copy `{}`: {cause}", excerpt(name))))?,
        };
        if let Some(earlier) = self
            .sources
            .iter()
            .position(|read| read.name() == source.name())
        {
            let ring = self
                .open
                .iter()
                .skip_while(|open| usize::from(open.0) != earlier);
            let ring: Vec<&str> = ring
                .map(|id| self.sources[usize::from(id.0)].name())
                .collect();
            return match ring.first() {
                None => Ok(None),
                Some(first) => Err((
                    "copy-loop",
                    format!("this `copy` closes a loop: {} → {first}", ring.join(" → ")),
                )),
            };
        }
        let id = SourceId(self.sources.len() as u16);
        let file = match known {
            Some(file) if file.id == id => file,
            Some(file) => Arc::new(file.renumbered(id)),
            None => {
                self.lines_read += line_count(source.text());
                Arc::new(File::read(source, id, names))
            }
        };
        library.files.insert(name.to_owned(), file.clone());
        Ok(Some(file))
    }

    fn limit_reached(&self) -> Option<String> {
        let bytes: usize = self.sources.iter().map(|source| source.text().len()).sum();
        let own = [
            (
                self.open.len() > MAX_COPY_DEPTH,
                MAX_COPY_DEPTH,
                "copies within one another",
            ),
            (
                self.sources.len() > MAX_COPIED_FILES,
                MAX_COPIED_FILES,
                "copied files",
            ),
            (
                bytes > MAX_COPIED_BYTES,
                MAX_COPIED_BYTES >> 20,
                "MiB in all",
            ),
        ];
        own.into_iter()
            .find_map(|(is_past, limit, what)| is_past.then_some((limit, what)))
            .or(self.size.excess())
            .map(|(limit, what)| format!("{limit} {what}"))
    }
}
