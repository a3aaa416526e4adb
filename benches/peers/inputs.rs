//! The word lists and deltas that are measured. All are seeded.

use cttx::internals::builtin::{self, TABLES};
use cttx::internals::collate::{Collator, Options};
use cttx::internals::syntax::Source;
use cttx::internals::table::Tailoring;
use fastrand::Rng;

use crate::measure::PACKAGES;

pub const LANGUAGES: [&str; 5] = ["french", "danish", "ngerman", "ukrainian", "polish"];

/// Equal shares of Debian's lists, shuffled, one word on a line. A list that is too short repeats.
pub fn words(languages: &[&str], count: usize) -> String {
    let mut rng = Rng::with_seed(14651);
    let texts: Vec<String> = languages
        .iter()
        .map(|language| dictionary(language))
        .collect();
    let mut all: Vec<&str> = Vec::with_capacity(count);
    for text in &texts {
        let mut words: Vec<&str> = text.split_inclusive('\n').collect();
        rng.shuffle(&mut words);
        all.extend(words.iter().cycle().take(count / languages.len()));
    }
    rng.shuffle(&mut all);
    all.concat()
}

fn dictionary(language: &str) -> String {
    let bytes = std::fs::read(format!("/usr/share/dict/{language}")).expect(PACKAGES);
    String::from_utf8(bytes)
        .unwrap_or_else(|latin_1| latin_1.as_bytes().iter().copied().map(char::from).collect())
}

pub fn danish() -> &'static str {
    builtin::delta("danish").unwrap().text
}

pub fn tailoring(delta: &str) -> Tailoring {
    let mut tailoring = TABLES[0].load();
    tailoring.push(Source::new("delta", delta));
    tailoring
}

pub fn collator(tailoring: &Tailoring) -> Collator {
    let evaluation = tailoring.evaluate();
    assert!(!evaluation.has_errors(), "{:?}", evaluation.diagnostics);
    Collator::new(evaluation.table, Options::default())
}

/// Lines that give Han characters an order of their own, as a pinyin delta does.
pub fn han_lines(count: usize) -> Vec<String> {
    let mut codes: Vec<u32> = (0x4E00..=0x9FFF)
        .chain(0x3400..=0x4DBF)
        .take(count)
        .collect();
    Rng::with_seed(1).shuffle(&mut codes);
    codes
        .iter()
        .map(|code| format!("<U{code:04X}> <U{code:04X}>;<BASE>;<MIN>;<SFFFF>\n"))
        .collect()
}
