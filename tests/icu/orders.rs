//! Collators from deltas and from rules, and strings to try them on.

use std::sync::LazyLock;

use cttx::internals::analysis::icu::{self, Imported};
use cttx::internals::builtin;
use cttx::internals::collate::{Collator, Method, Options};
use cttx::internals::files;
use cttx::internals::syntax::allkeys::Variable;
use cttx::internals::syntax::{Level, Source};
use cttx::internals::table::Tailoring;
use fastrand::Rng;

pub const CLDR: &str = "/usr/share/unicode/cldr/common/collation";

pub fn shifted() -> Tailoring {
    builtin::TABLES[0].load()
}

pub fn non_ignorable() -> Tailoring {
    static TABLE: LazyLock<Tailoring> =
        LazyLock::new(|| builtin::TABLES[0].load_with(Variable::NonIgnorable));
    TABLE.clone()
}

/// The delta must have no fault at all.
#[track_caller]
pub fn tailor(mut base: Tailoring, delta: &str) -> Collator {
    base.push(Source::new("test.delta", delta));
    let evaluation = base.evaluate();
    assert_eq!(
        evaluation.diagnostics.first(),
        None,
        "{}",
        &delta[..delta.floor_char_boundary(3000)]
    );
    Collator::new(evaluation.table, Options::default())
}

pub fn up_to_third_level(collator: &Collator) -> Collator {
    Collator::new(
        collator.table().clone(),
        Options {
            level: Some(Level::THIRD),
            method: Method::Uca,
            ..Options::default()
        },
    )
}

pub fn import(base: &Tailoring, text: &str, kind: Option<&str>) -> Result<Imported, String> {
    let mut library = |locale: &str| {
        let text = files::read_collation(locale, format!("{CLDR}/root.xml").as_ref())
            .map_err(|error| error.to_string())?;
        Ok(text.map(|text| Source::new(text.name, text.text)))
    };
    icu::import(
        &base.evaluate().table,
        &Source::new("rules", text),
        kind,
        &mut library,
    )
}

#[track_caller]
pub fn from_rules(base: Tailoring, rules: &str) -> Collator {
    let Imported {
        delta, diagnostics, ..
    } = import(&base, rules, None).unwrap();
    tailor(
        base,
        &delta.unwrap_or_else(|| panic!("{rules}: {diagnostics:?}")),
    )
}

/// The texts that a delta has weight lines for.
pub fn tailored_texts(collator: &Collator) -> Vec<String> {
    let table = collator.table();
    table
        .changed_lines()
        .filter_map(|line| table.text(line.symbol))
        .collect()
}

pub fn each_char(text: &str) -> Vec<String> {
    text.chars().map(String::from).collect()
}

/// The letters, and strings of two to four of them.
///
/// Strings of letters drawn freely would nearly all differ at level 1. So each batch is made of a
/// few letters, half of which are neighbours in the order, and the other levels get to decide.
pub fn random_strings(
    collator: &Collator,
    letters: &[String],
    count: usize,
    seed: u64,
) -> Vec<String> {
    let (mut rng, mut letters) = (Rng::with_seed(seed), letters.to_vec());
    letters.sort_by(|a, b| collator.compare(a, b).then_with(|| a.cmp(b)));
    letters.dedup();
    let mut strings = letters.clone();
    for _ in 0..count / 25 {
        let start = rng.usize(..letters.len());
        let mut few: Vec<&String> = letters[start..].iter().take(3).collect();
        few.extend((0..2).map(|_| &letters[rng.usize(..letters.len())]));
        for _ in 0..25 {
            strings.push(
                (0..rng.usize(2..=4))
                    .map(|_| few[rng.usize(..few.len())].as_str())
                    .collect(),
            );
        }
    }
    strings
}

/// Checks a chain such as `a < b <<< B = ᴮ`, in which the signs give the deciding level.
#[track_caller]
pub fn assert_chain(collator: &Collator, chain: &str) {
    let tokens: Vec<&str> = chain.split(' ').collect();
    for step in tokens.windows(3).step_by(2) {
        let verdict = collator.verdict(step[0], step[2]);
        let found = verdict.level().map_or("=".to_owned(), |level| {
            (if verdict.order.is_lt() { "<" } else { ">" }).repeat(level.number())
        });
        assert_eq!(found, step[1], "between {} and {}", step[0], step[2]);
    }
}
