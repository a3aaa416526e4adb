//! Orders to ask questions of.

use cttx::internals::analysis::edit::{Edit, toggle_block};
use cttx::internals::analysis::lint;
use cttx::internals::builtin;
use cttx::internals::collate::{Collator, Options};
use cttx::internals::syntax::{Diagnostic, Source};
use cttx::internals::table::Normalization;

pub fn built_in(name: &str) -> &'static str {
    builtin::delta(name).unwrap().text
}

/// The default table with deltas that are named `d1`, `d2` and so on, and all their faults.
pub fn load(deltas: &[&str], options: &Options) -> (Collator, Vec<Diagnostic>) {
    let mut tailoring = builtin::TABLES[0].load();
    for (number, text) in (1..).zip(deltas) {
        tailoring.push(Source::new(format!("d{number}"), *text));
    }
    let evaluation = tailoring.evaluate();
    let collator = Collator::new(evaluation.table, options.clone());
    let diagnostics = lint::diagnose(&collator, evaluation.diagnostics);
    (collator, diagnostics)
}

pub fn collator(delta: &str) -> Collator {
    load(&[delta], &Options::default()).0
}

pub fn faults(delta: &str, options: &Options) -> Vec<Diagnostic> {
    load(&[delta], options).1
}

pub fn literal() -> Options {
    Options {
        normalization: Normalization::None,
        ..Options::default()
    }
}

#[track_caller]
pub fn assert_ascending(collator: &Collator, words: &str) {
    let words: Vec<&str> = words.split(' ').collect();
    for pair in words.windows(2) {
        let delta = collator.table().sources().last().unwrap().text();
        assert!(
            collator.compare(pair[0], pair[1]).is_lt(),
            "{pair:?} under\n{delta}"
        );
    }
}

/// Switches a block of a delta on the default table.
pub fn toggle(delta: &str, line: u32) -> Option<Edit> {
    toggle_block(&builtin::TABLES[0].load().evaluate().table, delta, line)
}
