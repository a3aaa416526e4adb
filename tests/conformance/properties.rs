//! The engine against the literal reading of clause 6, on random deltas and strings.

use std::ops::Range;

use cttx::internals::collate::{Method, Scratch};
use cttx::internals::table::{Normalization, Tailoring};
use unicode_normalization::UnicodeNormalization;

use crate::generate::Generator;
use crate::oracle::{self, Reading};
use crate::support::{SMALL_TABLE, built_in, collator, evaluate, load, options, project_file};

const READINGS: [(Reading, Normalization); 2] = [
    (Reading::Literal, Normalization::None),
    (Reading::Canonical, Normalization::Nfd),
];

/// Returns how many comparisons each level decided.
fn assert_agreement(base: &Tailoring, text: &str, seeds: Range<u64>) -> [usize; 4] {
    let literal_base = oracle::Table::new(text);
    let mut decided = [0; 4];
    for seed in seeds {
        let mut generator = Generator::new(seed);
        let deltas = generator.deltas();
        let strings = generator.strings(40);
        let context = format!("seed {seed}\n{}", deltas.join("% next delta\n"));
        let literal =
            (deltas.iter()).fold(literal_base.clone(), |table, delta| table.tailor(delta));
        let evaluation = evaluate(base, &deltas);
        let table = &evaluation.table;
        let names = table.lines().map(|line| table.spell(line.symbol));
        assert!(
            names.eq(literal.names()),
            "the normal forms differ, {context}"
        );

        for (reading, normalization) in READINGS {
            let engine = collator(evaluation.clone(), options(Method::Iso, normalization));
            let literal = literal.evaluate(reading);
            let keys = |text: &String| {
                let mut binary = Vec::new();
                engine.append_binary_key(text, &mut Scratch::default(), &mut binary);
                (literal.key(text), binary)
            };
            let keyed: Vec<_> = strings.iter().map(|text| (text, keys(text))).collect();
            for (index, (a, (key_a, binary_a))) in keyed.iter().enumerate() {
                for (b, (key_b, binary_b)) in &keyed[..index] {
                    let level = key_a.iter().zip(key_b).position(|(a, b)| a != b);
                    let verdict = engine.verdict(a, b);
                    assert_eq!(
                        (
                            verdict.order,
                            verdict.level().map(|it| it.index()),
                            binary_a.cmp(binary_b)
                        ),
                        (key_a.cmp(key_b), level, key_a.cmp(key_b)),
                        "{a:?} and {b:?}, {reading:?}, {context}"
                    );
                    level.inspect(|&level| decided[level] += 1);
                }
            }
        }
    }
    decided
}

#[test]
fn the_engine_agrees_with_clause_6_on_a_small_table() {
    let decided = assert_agreement(&load(SMALL_TABLE), SMALL_TABLE, 0..600);
    assert!(decided.iter().all(|&count| count > 1000), "{decided:?}");
}

#[test]
fn the_engine_agrees_with_clause_6_on_the_built_in_table() {
    let decided = assert_agreement(
        &built_in("15.0"),
        &project_file("tables/15.0.ctt"),
        1000..1006,
    );
    assert!(decided.iter().all(|&count| count > 0), "{decided:?}");
}

#[test]
fn canonically_equivalent_strings_are_equal_under_any_delta() {
    let mut respelled = 0;
    for base in [load(SMALL_TABLE), built_in("15.0")] {
        for seed in 2000..2200 {
            let mut generator = Generator::new(seed);
            let evaluation = evaluate(&base, &generator.deltas());
            let strings = generator.strings(40);
            for method in [Method::Iso, Method::Uca] {
                let engine = collator(evaluation.clone(), options(method, Normalization::Nfd));
                for text in &strings {
                    for twin in [text.nfc().collect::<String>(), text.nfd().collect()] {
                        respelled += usize::from(twin != *text);
                        assert!(engine.compare(text, &twin).is_eq(), "seed {seed}: {text:?}");
                    }
                }
            }
        }
    }
    assert!(respelled > 10_000, "{respelled}");
}
