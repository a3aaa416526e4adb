//! A base table and the deltas on it, of which the last can be edited.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::base::Base;
use super::evaluator::Evaluator;
use super::fault::Fault;
use super::locale::{Locale, OWN_FILE, Own};
use super::script::{Role, Script, line_count};
use super::{Names, Table};
use crate::syntax::{Diagnostic, Level, Origin, Source, SourceId};

/// How often evaluation starts over because leaving out a line took the place from a symbol.
pub(super) const MAX_ROUNDS: usize = 8;

/// Cloning is cheap, and clones share the base.
#[derive(Clone, Debug)]
pub struct Tailoring {
    pub(super) base: Arc<Base>,
    pub(super) names: Arc<Names>,
    pub(super) sources: Vec<Source>,
    pub(super) scripts: Vec<Arc<Script>>,
    /// The faults of the base.
    pub(super) diagnostics: Arc<[Diagnostic]>,
    /// For each delta, the names as they were before it.
    earlier_names: Vec<Arc<Names>>,
    /// Edits leave unused weights and names behind. Above this size the delta is read afresh.
    tidy_at: usize,
    /// What a glibc locale needs in order to be read again.
    pub(super) locale: Option<Arc<Locale>>,
}

#[derive(Clone, Debug)]
pub struct Evaluation {
    /// Lines with errors are left out of it.
    pub table: Table,
    /// The faults of the table and of every delta, in the order of their places.
    pub diagnostics: Vec<Diagnostic>,
}

impl Evaluation {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

impl Tailoring {
    pub(super) fn from_base(
        base: Base,
        names: Arc<Names>,
        sources: Vec<Source>,
        tail: Option<Script>,
        diagnostics: Vec<Diagnostic>,
    ) -> Self {
        let scripts = tail.into_iter().map(Arc::new).collect();
        Self {
            base: Arc::new(base),
            names,
            sources,
            scripts,
            diagnostics: diagnostics.into(),
            earlier_names: Vec::new(),
            tidy_at: 0,
            locale: None,
        }
    }

    /// The table's own files, then the deltas.
    pub fn sources(&self) -> &[Source] {
        &self.sources
    }

    /// The deltas, in the order in which they apply.
    pub fn deltas(&self) -> &[Source] {
        &self.sources[self.sources.len() - self.earlier_names.len()..]
    }

    /// Applies one more delta, and returns the number that its diagnostics and lines carry.
    pub fn push(&mut self, delta: Source) -> SourceId {
        if (self.locale.as_ref()).is_some_and(|locale| locale.own == Own::Copies) {
            self.edit(delta);
            return OWN_FILE;
        }
        let id = SourceId(self.sources.len() as u16);
        self.earlier_names.push(self.names.clone());
        let mut script = Script::new(id, Role::Delta);
        script.read(delta.text(), 1, &mut self.names);
        self.tidy_at = 2 * self.size(&script) + (1 << 16);
        self.scripts.push(Arc::new(script));
        self.sources.push(delta);
        id
    }

    /// Takes off the last delta. A locale with none gives up its own file, keeps what that copies,
    /// and takes the next source that is pushed for its file.
    pub fn pop(&mut self) -> Option<Source> {
        if let Some(locale) = self.locale.as_deref().filter(|_| self.deltas().is_empty()) {
            let file = self
                .sources
                .first()
                .filter(|_| locale.own == Own::Whole)?
                .clone();
            locale.clone().read(file.clone(), Own::Copies, self);
            return Some(file);
        }
        self.names = self.earlier_names.pop()?;
        self.scripts.pop();
        self.sources.pop()
    }

    /// The same table with no delta on it.
    pub fn without_deltas(&self) -> Self {
        let mut bare = self.clone();
        self.deltas().iter().for_each(|_| _ = bare.pop());
        bare
    }

    /// Gives the last delta a new text, or adds a first delta. Returns how many lines were read.
    ///
    /// For a locale with no delta on it, the text is that of its whole file.
    pub fn edit(&mut self, delta: Source) -> usize {
        if let Some(locale) = self.locale.as_deref().filter(|_| self.deltas().is_empty()) {
            return locale.clone().read(delta, Own::Whole, self);
        }
        if let (Some(old), Some(mut script)) =
            (self.deltas().last().cloned(), self.scripts.last().cloned())
        {
            if !script.is_cut_short && self.size(&script) <= self.tidy_at {
                self.scripts.pop();
                let (old_lines, new_text) = changed_lines(old.text(), delta.text());
                Arc::make_mut(&mut script).replace(old_lines, new_text, &mut self.names);
                let is_whole = !script.is_cut_short;
                self.scripts.push(script);
                if is_whole {
                    let count = line_count(new_text);
                    self.sources.pop();
                    self.sources.push(delta);
                    return count;
                }
            }
            self.pop();
        }
        let count = line_count(delta.text());
        self.push(delta);
        count
    }

    fn size(&self, script: &Script) -> usize {
        script.store.len() + self.names.list().len()
    }

    /// Costs the size of the deltas, not that of the table.
    pub fn evaluate(&self) -> Evaluation {
        if let Some(locale) = &self.locale {
            return locale.evaluate(self);
        }
        let levels = self.base.levels.unwrap_or(Level::FOURTH);
        let mut left_out: FxHashSet<Origin> = FxHashSet::default();
        let mut faults = Vec::new();
        let mut round = 1;
        // Whether a weight has a line is known only at the end, and its user must then be left out.
        let (mut overlay, order_start) = loop {
            let mut evaluator = Evaluator::run(&self.base, &self.scripts, levels, &left_out);
            let mut unplaced = evaluator.unplaced_references(|_| false);
            unplaced.dedup_by_key(|reference| reference.origin);
            faults.extend(
                unplaced
                    .iter()
                    .map(|reference| (reference.origin, Fault::Unplaced(reference.symbol))),
            );
            if unplaced.is_empty() || round == MAX_ROUNDS {
                // An element whose line has an error needs no second complaint.
                let has_errors = !faults.is_empty();
                evaluator.check_elements(&self.scripts, |_| has_errors);
                faults.append(&mut evaluator.faults);
                break (evaluator.overlay, evaluator.order_start);
            }
            left_out.extend(unplaced.iter().map(|reference| reference.origin));
            round += 1;
        };
        overlay.rank();

        let mut diagnostics = self.diagnostics.to_vec();
        diagnostics.extend(
            self.scripts
                .iter()
                .flat_map(|script| script.diagnostics.iter().cloned()),
        );
        let describe = |(origin, fault): (Origin, Fault)| {
            fault.describe(
                origin,
                &self.sources[usize::from(origin.source.0)],
                &self.names,
            )
        };
        diagnostics.extend(faults.into_iter().map(describe));
        diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        let table = Table {
            base: self.base.clone(),
            overlay: Arc::new(overlay),
            names: self.names.clone(),
            sources: self.sources.as_slice().into(),
            scripts: self.scripts.as_slice().into(),
            levels,
            order_start,
            scans: None,
        };
        Evaluation { table, diagnostics }
    }
}

/// The numbers of the old lines that lie between the common start and the common end of two texts,
/// and the new lines that stand there. Both are at least one line.
fn changed_lines<'n>(old: &str, new: &'n str) -> (Range<u32>, &'n str) {
    const CHUNK: usize = 256;
    let (before, after) = (old.as_bytes(), new.as_bytes());
    let chunks = before
        .chunks_exact(CHUNK)
        .zip(after.chunks_exact(CHUNK))
        .take_while(|(a, b)| a == b)
        .count()
        * CHUNK;
    let same = chunks
        + before[chunks..]
            .iter()
            .zip(&after[chunks..])
            .take_while(|(a, b)| a == b)
            .count();
    let start = memchr::memrchr(b'\n', &before[..same]).map_or(0, |at| at + 1);

    let (before, after) = (&before[start..], &after[start..]);
    let chunks = before
        .rchunks_exact(CHUNK)
        .zip(after.rchunks_exact(CHUNK))
        .take_while(|(a, b)| a == b)
        .count()
        * CHUNK;
    let (before_rest, after_rest) = (
        &before[..before.len() - chunks],
        &after[..after.len() - chunks],
    );
    let same = chunks
        + before_rest
            .iter()
            .rev()
            .zip(after_rest.iter().rev())
            .take_while(|(a, b)| a == b)
            .count();
    let kept = memchr::memchr(b'\n', &before[before.len() - same..]).map_or(0, |at| same - at);

    let first = line_count(&old[..start]) as u32;
    (
        first..first + line_count(&old[start..old.len() - kept]) as u32,
        &new[start..new.len() - kept],
    )
}
