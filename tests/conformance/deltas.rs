//! The deltas of annexes B and C.2.

use cttx::internals::builtin::{self, DELTAS};
use cttx::internals::collate::{Collator, Method};
use cttx::internals::table::Normalization;
use unicode_normalization::UnicodeNormalization;

use crate::common::{cttx, read, shared};
use crate::support::{assert_chain, built_in, collator, evaluate, options, published, tailored};

const OF_THE_STANDARD: [&str; 6] = [
    "minimal",
    "upper-first",
    "canadian",
    "danish",
    "khmer",
    "thai",
];

fn with(delta: &str) -> Collator {
    tailored(&built_in("15.0"), builtin::delta(delta).unwrap().text)
}

#[track_caller]
fn assert_ascending(collator: &Collator, words: &str, name: &str) {
    let words: Vec<&str> = words.lines().collect();
    let faults: Vec<_> = words
        .windows(2)
        .filter(|pair| collator.compare(pair[0], pair[1]).is_ge())
        .collect();
    assert!(words.len() > 1 && faults.is_empty(), "{name}: {faults:?}");
}

/// Sorts shuffles of the words, composed, decomposed and mixed, with the real binary.
fn assert_restores(table: &str, delta: &str, words: &str) {
    let mut rng = fastrand::Rng::with_seed(14651);
    for decomposed_share in [0.0, 0.5, 1.0] {
        let mut lines: Vec<String> = (words.lines())
            .map(|word| {
                if rng.f32() < decomposed_share {
                    word.nfd().collect()
                } else {
                    word.nfc().collect()
                }
            })
            .collect();
        let expected = lines.join("\n") + "\n";
        rng.shuffle(&mut lines);
        let run = cttx(&["sort", "-t", table, "-d", delta], lines.join("\n"));
        assert_eq!(
            (run.status, run.stdout),
            (0, expected),
            "{delta} on {table}"
        );
    }
}

#[test]
fn every_built_in_delta_is_clean_and_orders_its_words() {
    for delta in DELTAS {
        let run = cttx(&["check", "--strict", delta.name], "");
        assert_eq!(
            run.status, 0,
            "{}: {}{}",
            delta.name, run.stdout, run.stderr
        );
        assert!(!delta.description().is_empty());
        assert_ascending(&with(delta.name), delta.words, delta.name);
    }
}

#[test]
fn the_standards_deltas_restore_their_words_on_both_built_in_tables() {
    for name in OF_THE_STANDARD {
        for table in ["15.0", "13.0"] {
            assert_restores(table, name, builtin::delta(name).unwrap().words);
        }
    }
}

#[test]
fn the_standards_deltas_hold_without_normalization_too() {
    for name in OF_THE_STANDARD {
        let delta = builtin::delta(name).unwrap();
        let evaluation = evaluate(&built_in("15.0"), &[delta.text]);
        let literal = collator(evaluation, options(Method::Iso, Normalization::None));
        assert_ascending(&literal, delta.words, name);
        assert_ascending(&literal, &delta.words.nfd().collect::<String>(), name);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_benchmarks_are_restored_on_the_built_in_and_the_published_table() {
    let published = shared("unicode/CTT_V17_0.txt");
    for name in ["canadian", "danish", "thai"] {
        let words = read(shared(&format!("cases/{name}.txt")));
        assert_ascending(&with(name), &words, name);
        for table in ["15.0", published.to_str().unwrap()] {
            assert_restores(table, name, &words);
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_standards_deltas_add_no_fault_to_the_published_tables() {
    for base in [published(16), published(17)] {
        for name in OF_THE_STANDARD {
            let delta = builtin::delta(name).unwrap();
            let evaluation = evaluate(&base, &[delta.text]);
            let own = (evaluation.diagnostics.iter())
                .find(|it| evaluation.table.is_delta(it.span.origin.source));
            assert_eq!(own, None, "{name}");
            assert_ascending(&tailored(&base, delta.text), delta.words, name);
        }
    }
}

#[test]
fn minimal_and_upper_first() {
    assert_chain(&with("minimal"), "x#y <4 xy <4 xy# <3 Xy");
    assert_chain(&with("upper-first"), "Xy <3 xy <4 x#y <4 xy#");
}

#[test]
fn canadian() {
    let canadian = with("canadian");
    assert_chain(&canadian, "cote <2 côte <2 coté <2 côté");
    assert_chain(&canadian, "ae <2 æ <3 Æ <1 af <1 d <2 ð <1 th <2 þ <1 ti");
}

#[test]
fn danish() {
    let danish = with("danish");
    assert_chain(
        &danish,
        "z <1 Æ <3 æ <2 Ä <3 ä <1 ø <2 ö <2 ő <1 Å = \u{212B} <3 å <2 ǻ <2 AA <3 Aa <3 aA <3 aa",
    );
    assert_chain(&danish, "œ <2 oe <1 q <2 ĸ <1 ß <2 ss <1 y <2 ü <2 ű");
    assert_chain(
        &danish,
        "a-z <3 a\u{2010}z <2 a/z <1 a0 <4 a\u{1}0 <4 a\u{2}0",
    );
}

#[test]
fn khmer() {
    let khmer = with("khmer");
    assert_chain(
        &khmer,
        "ប្រ <1 ប៉ <1 ប៊ <1 ផ <1 រ <1 ឫ <1 ឬ <1 ល <1 ឭ <1 ឮ <1 វ",
    );
    assert_chain(
        &khmer,
        "កៅ <1 កុំ <4 ក\u{17C6}\u{17BB} <1 កំ <1 កាំ <4 ក\u{17C6}\u{17B6} <1 កះ <1 ក្ក",
    );
    assert_chain(&khmer, "ក្រ <1 ក្ឫ <1 ក្ឬ <1 ក្ល <1 ក្ឭ <1 ក្ឮ <1 ក្វ <1 ក្អ <1 ក្អិ <2 ក្ឥ");
    assert_chain(&khmer, "ធរ្ម <2 ធម៌ <1 ធរ្យ <1 រ្អិ <2 ឥ៌");
    assert_chain(&khmer, "អិ <2 ឥ <1 អុ <2 ឧ <2 ឨ <1 អោ <2 ឱ <2 ឲ <1 អៅ <2 ឳ");
}

#[test]
fn thai_and_lao() {
    let thai = with("thai");
    assert_chain(
        &thai,
        "กฮ <1 กํ <1 กะ <1 กา <3 กๅ <1 กำ <3 ก\u{E4D}\u{E32} <1 กิ <1 เก <1 แก <3 เเก <1 โก",
    );
    assert_chain(&thai, "น้ำ <3 น\u{E4D}\u{E49}\u{E32}");
    assert_chain(&thai, "ก <4 กฯ <4 กๆ <2 ก๎ <2 ก์ <2 ก็ <2 ก่ <2 ก้ <2 ก๊ <2 ก๋");
    assert_chain(&thai, "1 <2 ๑ <2 ໑ <1 2");
    assert_chain(
        &thai,
        "ກ <4 ກໆ <1 ເກ <1 ແກ <3 ເເກ <1 ໄກ <1 ກໍ <1 ກຳ <3 ກ\u{ECD}\u{EB2} <3 ກ\u{EB2}\u{ECD}",
    );
    assert_chain(&thai, "ຫລາ <1 ເຫ\u{200D}ລ <1 ແຫ\u{200D}ລ <3 ເເຫ\u{200D}ລ");
    assert_chain(&thai, "ແໜ <3 ເເໜ <1 ແໝ <3 ເເໝ");
}
