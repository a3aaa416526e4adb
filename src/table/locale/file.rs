//! One locale source, read into scripts with the controls that stand between them.

use std::ops::ControlFlow;
use std::sync::Arc;

use crate::syntax::glibc::{self, Control, Directive, Receiver};
use crate::syntax::limits::{MAX_DIAGNOSTICS, MAX_SOURCE_WEIGHTS, MAX_STATEMENTS};
use crate::syntax::{Diagnostic, Source, SourceId, Statement};
use crate::table::Names;
use crate::table::script::{Role, Script};

#[derive(Clone, Debug)]
pub(super) enum Piece {
    /// The first `reorder-after` of a file starts a piece.
    Lines(Arc<Script>),
    Control(u32, Control),
}

#[derive(Clone, Debug)]
pub(super) struct File {
    pub source: Source,
    pub id: SourceId,
    pub pieces: Vec<Piece>,
    pub size: Size,
}

/// What the limits on a source count.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Size {
    statements: usize,
    weights: usize,
    faults: usize,
}

impl Size {
    fn of(script: &Script) -> Self {
        Self {
            statements: script.steps.len(),
            weights: script.store.len(),
            faults: script.diagnostics.len(),
        }
    }

    pub fn plus(self, other: Self) -> Self {
        Self {
            statements: self.statements + other.statements,
            weights: self.weights + other.weights,
            faults: self.faults + other.faults,
        }
    }

    /// The limit that it is past, and what that counts.
    pub fn excess(self) -> Option<(usize, &'static str)> {
        [
            (self.statements, MAX_STATEMENTS, "statements"),
            (self.weights, MAX_SOURCE_WEIGHTS, "weights"),
            (self.faults, MAX_DIAGNOSTICS, "faults"),
        ]
        .into_iter()
        .find_map(|(count, limit, what)| (count > limit).then_some((limit, what)))
    }
}

impl File {
    pub fn read(source: Source, id: SourceId, names: &mut Arc<Names>) -> Self {
        let mut builder = Builder {
            pieces: Vec::new(),
            script: Script::new(id, Role::Table),
            size: Size::default(),
            has_block: false,
            names,
        };
        _ = glibc::read(&source, id, &mut builder);
        builder.end_script();
        Self {
            source,
            id,
            pieces: builder.pieces,
            size: builder.size,
        }
    }

    /// The same file at another place in the chain, without reading it again.
    pub fn renumbered(&self, id: SourceId) -> Self {
        let mut file = Self { id, ..self.clone() };
        for piece in &mut file.pieces {
            let Piece::Lines(script) = piece else {
                continue;
            };
            let script = Arc::make_mut(script);
            script.source = id;
            for diagnostic in &mut script.diagnostics {
                diagnostic.span.origin.source = id;
                let fixes = diagnostic
                    .fix
                    .iter_mut()
                    .flat_map(|fix| &mut fix.replacements);
                fixes.for_each(|replacement| replacement.span.origin.source = id);
            }
        }
        file
    }
}

struct Builder<'a> {
    pieces: Vec<Piece>,
    script: Script,
    /// Of the pieces that are complete.
    size: Size,
    has_block: bool,
    names: &'a mut Arc<Names>,
}

impl Builder<'_> {
    fn end_script(&mut self) {
        if !self.script.steps.is_empty() || !self.script.diagnostics.is_empty() {
            let next = Script::new(self.script.source, Role::Table);
            let script = std::mem::replace(&mut self.script, next);
            self.size = self.size.plus(Size::of(&script));
            self.pieces.push(Piece::Lines(Arc::new(script)));
        }
    }

    fn go_on(&mut self, line: u32) -> ControlFlow<()> {
        let excess = self.size.plus(Size::of(&self.script)).excess();
        if let Some((limit, what)) = excess.filter(|_| !self.script.is_cut_short) {
            self.script.stop(line, limit, what);
        }
        if self.script.is_cut_short {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}

impl Receiver for Builder<'_> {
    fn directive(&mut self, line: u32, directive: Directive<'_>) -> ControlFlow<()> {
        match directive {
            Directive::Statement(statement) => {
                if matches!(statement, Statement::ReorderAfter(_))
                    && !std::mem::replace(&mut self.has_block, true)
                {
                    self.end_script();
                }
                self.script.push(line, &statement, self.names);
            }
            Directive::Control(control) => {
                self.end_script();
                self.size.statements += 1;
                self.pieces.push(Piece::Control(line, control));
            }
        }
        self.go_on(line)
    }

    fn fault(&mut self, diagnostic: Diagnostic) -> ControlFlow<()> {
        let line = diagnostic.span.origin.line;
        self.script.diagnostics.push(diagnostic);
        self.go_on(line)
    }
}
