//! Short ways to load tables and to assert orders.

use std::cmp::Ordering;
use std::path::Path;

use cttx::internals::builtin;
use cttx::internals::collate::{Collator, Method, Options};
use cttx::internals::syntax::allkeys::{Variable, convert};
use cttx::internals::syntax::{Diagnostic, Source};
use cttx::internals::table::{Evaluation, Normalization, Tailoring};

use crate::common::{read, shared};

/// The published CTT keeps a second-level weight for these, which UTS #10 drops.
pub const ODD_QUOTATION_MARKS: [char; 14] = [
    '\u{05F3}', '\u{05F4}', '\u{2018}', '\u{2019}', '\u{201A}', '\u{201B}', '\u{201C}', '\u{201D}',
    '\u{201E}', '\u{201F}', '\u{2E42}', '\u{301D}', '\u{301E}', '\u{301F}',
];

/// A well-formed table of a few letters, marks and signs.
pub const SMALL_TABLE: &str = include_str!("fixtures/small.ctt");

pub fn project_file(relative: &str) -> String {
    read(Path::new(env!("CARGO_MANIFEST_DIR")).join(relative))
}

pub fn load(table: &str) -> Tailoring {
    Tailoring::load(Source::new("table", table))
}

pub fn load_allkeys(allkeys: &str, variable: Variable) -> Tailoring {
    load(&convert(allkeys, variable).unwrap())
}

pub fn built_in(name: &str) -> Tailoring {
    builtin::table(name).unwrap().load()
}

pub fn published(version: u8) -> Tailoring {
    load(&read(shared(&format!("unicode/CTT_V{version}_0.txt"))))
}

pub fn evaluate(base: &Tailoring, deltas: &[impl AsRef<str>]) -> Evaluation {
    let mut tailoring = base.clone();
    for delta in deltas {
        tailoring.push(Source::new("delta", delta.as_ref()));
    }
    tailoring.evaluate()
}

pub fn options(method: Method, normalization: Normalization) -> Options {
    Options {
        method,
        normalization,
        ..Options::default()
    }
}

pub fn collator(evaluation: Evaluation, options: Options) -> Collator {
    let errors: Vec<_> = evaluation
        .diagnostics
        .iter()
        .filter(|it| it.is_error())
        .take(3)
        .collect();
    assert!(errors.is_empty(), "{errors:#?}");
    Collator::new(evaluation.table, options)
}

pub fn tailored(base: &Tailoring, delta: &str) -> Collator {
    collator(evaluate(base, &[delta]), Options::default())
}

pub fn kinds(diagnostics: &[Diagnostic]) -> Vec<&'static str> {
    diagnostics
        .iter()
        .map(|diagnostic| diagnostic.kind)
        .collect()
}

/// Asserts a chain such as `a <1 b <3 B = B`, where the digit is the level that decides.
#[track_caller]
pub fn assert_chain(collator: &Collator, chain: &str) {
    let parts: Vec<&str> = chain.split(' ').collect();
    assert!(parts.len() >= 3 && parts.len() % 2 == 1);
    for link in parts.windows(3).step_by(2) {
        let verdict = collator.verdict(link[0], link[2]);
        let level = verdict
            .level()
            .map_or_else(String::new, |level| level.to_string());
        let sign = match verdict.order {
            Ordering::Less => '<',
            Ordering::Equal => '=',
            Ordering::Greater => '>',
        };
        assert_eq!(
            format!("{sign}{level}"),
            link[1],
            "{:?} and {:?}",
            link[0],
            link[2]
        );
    }
}
