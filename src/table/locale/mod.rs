//! A glibc locale source, with the files that it copies, as a tailoring.
//!
//! Each [`file`] is read once. The [`chain`] strings together the parts that count, and the
//! [`list`] carries them out. All before the first `reorder-after` is frozen into the base, so
//! that editing the locale's own file costs no more than that file.

mod chain;
mod checks;
mod fault;
mod file;
mod list;
mod scans;

use std::sync::Arc;

use rustc_hash::FxHashSet;

pub use chain::Copies;
pub(super) use chain::Own;
pub(super) use scans::Scans;

use super::base::Base;
use super::script::Script;
use super::{Evaluation, Names, Table, Tailoring};
use crate::syntax::{Diagnostic, Origin, Source, SourceId};
use chain::{Chain, Library, Setup};
use fault::Fault;
use list::{List, Progress};

/// The locale's own file. The files that it copies follow.
pub(super) const OWN_FILE: SourceId = SourceId(0);

#[derive(Clone, Debug)]
pub(super) struct Locale {
    library: Library,
    head: Arc<Head>,
    pub own: Own,
    /// Whether every `copy` could be followed. If not, other faults would only repeat that one.
    is_whole: bool,
    /// Edits leave unused names behind. With more names than this, all is read afresh.
    tidy_at: usize,
}

/// What came of the lines before the first `reorder-after`.
#[derive(Debug, Default)]
struct Head {
    scripts: Vec<Arc<Script>>,
    setup: Setup,
    base: Arc<Base>,
    scans: Scans,
    progress: Progress,
    faults: Vec<(Origin, Fault)>,
}

impl Head {
    fn new(scripts: Vec<Arc<Script>>, setup: Setup, names: &Arc<Names>) -> Self {
        let adapted: Vec<_> = scripts.iter().map(|script| setup.adapt(script)).collect();
        let empty = Self {
            setup,
            ..Self::default()
        };
        let left_out = FxHashSet::default();
        let mut list = List::run(&empty, &adapted, &left_out);
        let (progress, mut faults) = (list.progress.clone(), std::mem::take(&mut list.faults));
        let table = list.into_table(&adapted, names, &[]);
        faults.extend(checks::of_lines(&table));
        faults.extend(checks::of_elements(&table));
        Self {
            scripts,
            base: Arc::new(Base::freeze(&table, Default::default(), None)),
            scans: Scans::freeze(&table),
            progress,
            faults: checks::still_holding(faults, &table),
            ..empty
        }
    }

    fn is_made_of(&self, scripts: &[Arc<Script>], setup: &Setup) -> bool {
        let addresses =
            |scripts: &[Arc<Script>]| scripts.iter().map(Arc::as_ptr).collect::<Vec<_>>();
        self.setup == *setup && addresses(&self.scripts) == addresses(scripts)
    }
}

impl Tailoring {
    /// A locale that waits for its file: the first source that is pushed or edited is that.
    pub fn locale(copies: Arc<dyn Copies>) -> Self {
        let mut tailoring = Self::from_base(
            Base::default(),
            Arc::default(),
            Vec::new(),
            None,
            Vec::new(),
        );
        tailoring.locale = Some(Arc::new(Locale {
            library: Library::new(copies),
            head: Arc::default(),
            own: Own::Copies,
            is_whole: true,
            tidy_at: 0,
        }));
        tailoring
    }
}

impl Locale {
    /// Makes `source` the locale's own file. Returns how many lines were read, of all files.
    pub fn read(mut self, source: Source, own: Own, tailoring: &mut Tailoring) -> usize {
        self.own = own;
        let is_fresh = tailoring.names.list().len() > self.tidy_at;
        if is_fresh {
            tailoring.names = Arc::default();
            self.library.forget();
        }
        let mut chain = Chain::follow(source, own, &mut self.library, &mut tailoring.names);
        if is_fresh {
            self.tidy_at = 2 * tailoring.names.list().len() + (1 << 16);
        }
        let tail = chain.split_off_tail();
        let own_faults = chain.scripts.iter().flat_map(|script| &script.diagnostics);
        chain.diagnostics.extend(own_faults.cloned());
        if is_fresh || !self.head.is_made_of(&chain.scripts, &chain.setup) {
            self.head = Arc::new(Head::new(chain.scripts, chain.setup, &tailoring.names));
        }
        self.is_whole = chain.is_whole;
        tailoring.base = self.head.base.clone();
        tailoring.scripts = tail
            .iter()
            .map(|script| self.head.setup.adapt(script))
            .collect();
        tailoring.sources = chain.sources;
        tailoring.diagnostics = chain.diagnostics.into();
        tailoring.locale = Some(Arc::new(self));
        chain.lines_read
    }

    pub fn evaluate(&self, tailoring: &Tailoring) -> Evaluation {
        let (table, faults) = self.run_tail(tailoring);
        let mut diagnostics: Vec<Diagnostic> = tailoring.diagnostics.to_vec();
        let own_faults = tailoring
            .scripts
            .iter()
            .flat_map(|script| &script.diagnostics);
        diagnostics.extend(own_faults.cloned());
        if self.is_whole {
            let faults = checks::still_holding(faults, &table).into_iter();
            diagnostics.extend(faults.map(|(origin, fault)| fault.describe(origin, &table)));
        }
        diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        Evaluation { table, diagnostics }
    }

    /// Whether a weight has a line is known only at the end, and its user must then be left out.
    fn run_tail(&self, tailoring: &Tailoring) -> (Table, Vec<(Origin, Fault)>) {
        let mut left_out: FxHashSet<Origin> = FxHashSet::default();
        let mut faults = self.head.faults.clone();
        let mut round = 1;
        loop {
            let mut list = List::run(&self.head, &tailoring.scripts, &left_out);
            let mut found = std::mem::take(&mut list.faults);
            found.extend(list.progress.left_open());
            let table = list.into_table(&tailoring.scripts, &tailoring.names, &tailoring.sources);
            let (unplaced, others): (Vec<_>, Vec<_>) = checks::of_lines(&table)
                .into_iter()
                .partition(|(_, fault)| matches!(fault, Fault::Unplaced(_)));
            faults.extend(&unplaced);
            if unplaced.is_empty() || round == super::tailoring::MAX_ROUNDS {
                // An element whose line was left out needs no second complaint.
                let elements = left_out.is_empty().then(|| checks::of_elements(&table));
                faults.extend(
                    found
                        .into_iter()
                        .chain(others)
                        .chain(elements.into_iter().flatten()),
                );
                return (table, faults);
            }
            left_out.extend(unplaced.iter().map(|(origin, _)| origin));
            round += 1;
        }
    }
}
