//! Orders to test with, and seeded random ones that are written without the code under test.

use std::fmt::Write;

use cttx::internals::builtin::TABLES;
use cttx::internals::collate::{Collator, Options};
use cttx::internals::syntax::Source;
use cttx::internals::table::Tailoring;
use fastrand::Rng;

pub fn tailoring(delta: &str) -> Tailoring {
    let mut tailoring = TABLES[0].load();
    tailoring.push(Source::new("delta", delta));
    tailoring
}

/// The order of a delta that has no faults.
pub fn collator_with(delta: &str, options: Options) -> Collator {
    let evaluation = tailoring(delta).evaluate();
    assert!(
        evaluation.diagnostics.is_empty(),
        "{:?}\n{delta}",
        evaluation.diagnostics
    );
    Collator::new(evaluation.table, options)
}

pub fn collator(delta: &str) -> Collator {
    collator_with(delta, Options::default())
}

pub fn assert_rising(collator: &Collator, words: &[impl AsRef<str>], context: &str) {
    for [a, b] in words.array_windows() {
        let (a, b) = (a.as_ref(), b.as_ref());
        assert!(collator.compare(a, b).is_lt(), "{a} < {b}\n{context}");
    }
}

pub fn assert_passes_strict_check(delta: &str) {
    let run = crate::common::cttx(&["check", "--strict", "-"], delta);
    assert_eq!(run.status, 0, "{}{}\n{delta}", run.stdout, run.stderr);
}

/// Moves `count` words to random places.
pub fn misplace(rng: &mut Rng, words: &mut Vec<String>, count: usize) {
    for _ in 0..count {
        let word = words.remove(rng.usize(..words.len()));
        words.insert(rng.usize(..=words.len()), word);
    }
}

/// A made-up language.
pub struct Language {
    pub delta: String,
    /// What its words are made of.
    pub parts: Vec<String>,
}

impl Language {
    pub fn random(rng: &mut Rng) -> Self {
        let scripts = [
            ("abcdeghilnorstuz", "áàäçéñöšüž"),
            ("абвгдеиклмнорсту", "ѓќѐёӓӧ"),
            ("αβγδεηικλμνορτυω", "άέήίϊό"),
        ];
        let (plain, accented) = scripts[rng.usize(..scripts.len())];
        let [mut plain, mut accented] =
            [plain, accented].map(|letters| letters.chars().collect::<Vec<char>>());
        rng.shuffle(&mut plain);
        rng.shuffle(&mut accented);
        plain.truncate(rng.usize(6..=16));
        accented.truncate(rng.usize(..=4));
        let mut parts: Vec<String> = plain.iter().chain(&accented).map(char::to_string).collect();
        let letter =
            |rng: &mut Rng| format!("<S{:04X}>", u32::from(plain[rng.usize(..plain.len())]));
        let (mut declarations, mut blocks, mut lines) =
            (String::new(), String::new(), String::new());
        let mut texts: Vec<String> = accented.iter().map(char::to_string).collect();
        for _ in 0..rng.usize(..3) {
            let digraph = String::from_iter([0; 2].map(|_| plain[rng.usize(..plain.len())]));
            if !texts.contains(&digraph) {
                parts.push(digraph.clone());
                texts.push(digraph);
            }
        }
        for _ in 0..rng.usize(..3) {
            _ = write!(blocks, "reorder-after {}\n{}\n", letter(rng), letter(rng));
        }
        if rng.u8(..3) == 0 {
            parts.push("-".to_owned());
            lines.push_str(if rng.bool() {
                "<U002D> <S002D>;<BASE>;<MIN>;<SFFFF>\n"
            } else {
                ""
            });
        }
        for (number, text) in texts.iter().enumerate() {
            let (first, second) = match rng.u8(..if text.chars().count() == 1 { 6 } else { 3 }) {
                0..3 => {
                    _ = writeln!(declarations, "collating-symbol <new{number}>");
                    _ = write!(blocks, "reorder-after {}\n<new{number}>\n", letter(rng));
                    (format!("<new{number}>"), "<BASE>".to_owned())
                }
                3 => (letter(rng), format!("<VRNT{}>", number + 1)),
                4 => (
                    format!("\"{}{}\"", letter(rng), letter(rng)),
                    format!("\"<VRNT{}><BASE>\"", number + 1),
                ),
                _ => continue,
            };
            for (spelling, case) in [(text.clone(), "MIN"), (capitalized(text), "CAP")] {
                let mut head: String = spelling
                    .chars()
                    .map(|c| format!("<U{:04X}>", u32::from(c)))
                    .collect();
                if spelling.chars().count() > 1 {
                    _ = writeln!(
                        declarations,
                        "collating-element <pair{number}{case}> from \"{head}\""
                    );
                    head = format!("<pair{number}{case}>");
                }
                _ = writeln!(lines, "{head} {first};{second};<{case}>;<SFFFF>");
            }
        }
        if rng.u8(..3) == 0 {
            blocks.push_str("reorder-after <CIRCLECAP>\n<MIN>\n");
        }
        if rng.u8(..4) == 0 {
            blocks.push_str("reorder-after <TREMA>\n<AIGUT>\n");
        }
        let accents = if rng.u8(..3) == 0 {
            "backward"
        } else {
            "forward"
        };
        let start = format!(
            "reorder-after <SFFFF>\norder_start forward;{accents};forward;forward,position"
        );
        Self {
            delta: format!("{declarations}{blocks}{start}\n{lines}reorder-end\n"),
            parts,
        }
    }

    /// Different words in the language's order.
    pub fn words(&self, rng: &mut Rng, count: usize) -> Vec<String> {
        let word = |_| {
            let word: String = (0..rng.usize(1..=5))
                .map(|_| self.parts[rng.usize(..self.parts.len())].as_str())
                .collect();
            if rng.u8(..6) == 0 {
                capitalized(&word)
            } else {
                word
            }
        };
        let mut words: Vec<String> = (0..count).map(word).collect();
        let collator = collator(&self.delta);
        words.sort_by(|a, b| collator.compare(a, b));
        words.dedup_by(|a, b| collator.compare(a, b).is_eq());
        words
    }
}

pub fn capitalized(word: &str) -> String {
    let mut chars = word.chars();
    chars
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(chars)
        .collect()
}
