use cttx::internals::analysis::derive::from_alphabet;
use cttx::internals::builtin::TABLES;
use cttx::internals::collate::Options;
use cttx::internals::table::Normalization;
use fastrand::Rng;

use crate::common::cttx;
use crate::orders::{
    assert_passes_strict_check, assert_rising, collator, collator_with, tailoring,
};

const EXAMPLE: &str = "a ā ch e ē i k l m mb n nd ng ng’ nj ny o ō p r s t u w y";

fn derive(alphabet: &str) -> String {
    from_alphabet(&TABLES[0].load(), &Options::default(), alphabet).unwrap()
}

fn statements(delta: &str) -> Vec<&str> {
    (delta
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('%')))
    .collect()
}

fn assert_levels(alphabet: &str, pairs: &[(&str, &str, usize)]) {
    let delta = derive(alphabet);
    assert_passes_strict_check(&delta);
    for &(a, b, level) in pairs {
        let verdict = collator(&delta).verdict(a, b);
        let found = (
            verdict.order.is_lt(),
            verdict.level().map(|level| level.number()),
        );
        assert_eq!(found, (true, Some(level)), "{a} < {b}\n{delta}");
    }
}

#[test]
fn letters_may_be_long_and_get_their_case_forms() {
    let pairs = [
        ("ay", "āa", 1),
        ("ngy", "ng’a", 1),
        ("NGY", "Ng’a", 1),
        ("my", "MBA", 1),
        ("mb", "Mb", 3),
        ("Mb", "MB", 3),
    ];
    assert_levels(EXAMPLE, &pairs);
}

#[test]
fn decomposed_spellings_need_no_normalization() {
    let options = Options {
        normalization: Normalization::None,
        ..Options::default()
    };
    let collator = collator_with(&derive(EXAMPLE), options);
    assert!(collator.compare("a\u{304}", "ā").is_eq());
    assert_rising(&collator, &["ay", "A\u{304}a", "cha"], "");
}

#[test]
fn what_the_table_orders_rightly_gets_no_line() {
    for alphabet in [
        "a b c",
        "a/A b/B",
        "a/á/à e/é",
        "а б и й к",
        "ā b",
        "a, b, c",
        "a, b, c,",
        "一 三 二",
    ] {
        assert_eq!(statements(&derive(alphabet)), [""; 0], "{alphabet}");
    }
    let delta = derive("a b c d e f g h i j k l m n o p q r s z t u v");
    assert_eq!(
        statements(&delta)[..3],
        ["reorder-after <S0073>", "<S007A> % z", "reorder-end"]
    );
}

#[test]
fn a_slash_joins_forms_in_the_order_given() {
    assert_levels(
        "a/à/á v/w x",
        &[
            ("a", "à", 2),
            ("à", "á", 2),
            ("v", "w", 2),
            ("wa", "vb", 1),
            ("w", "W", 3),
        ],
    );
    assert_levels("á/a b", &[("á", "a", 2), ("Á", "a", 2)]);
    assert_levels("z å/aa", &[("z", "aa", 1), ("Å", "aa", 2), ("Aa", "AA", 3)]);
    assert_levels("A/a b/B", &[("A", "a", 3), ("b", "B", 3)]);
    assert_levels(
        "A/a B/b Ch/ch",
        &[("A", "a", 3), ("Z", "z", 3), ("Ch", "ch", 3)],
    );
}

#[test]
fn a_capital_that_is_listed_keeps_its_own_place() {
    assert_levels("q Q r", &[("qz", "Qa", 1), ("Qz", "r", 1)]);
    assert_levels("h ı i j", &[("ı", "I", 3), ("Iz", "ia", 1), ("i", "İ", 3)]);
    assert_levels("s t ß", &[("SS", "t", 1), ("t", "ẞ", 1)]);
}

#[test]
fn any_script_will_do() {
    assert_levels(
        "一 二 三 四",
        &[("一", "二", 1), ("二", "三", 1), ("三", "四", 1)],
    );
    assert_levels(
        "ʼ я a - 一 b",
        &[
            ("ʼ", "Я", 1),
            ("я", "a", 1),
            ("az", "-", 1),
            ("-", "一", 1),
            ("一", "B", 1),
        ],
    );
}

#[test]
fn signs_that_weigh_as_han_characters_are_letters_of_their_own() {
    assert_levels("㍿ 三", &[("㍿", "三", 1)]);
    assert_levels(
        "人 ⼆ 三 二",
        &[("人", "⼆", 1), ("⼆", "三", 1), ("三", "二", 1)],
    );
    assert_levels("一 二 ⼆ 人", &[("二人", "⼆", 1), ("⼆", "人", 1)]);
    assert_levels("a ㈱ b", &[("a", "㈱", 1), ("㈱", "b", 1), ("z", "株", 1)]);
}

#[test]
fn it_builds_on_earlier_deltas() {
    let first = derive("z ä ch");
    let mut both = tailoring(&first);
    let second = from_alphabet(&both, &Options::default(), "ch ä z").unwrap();
    both.push(cttx::internals::syntax::Source::new(
        "second",
        second.clone(),
    ));
    let evaluation = both.evaluate();
    assert!(
        evaluation.diagnostics.is_empty(),
        "{:?}",
        evaluation.diagnostics
    );
    let collator = cttx::internals::collate::Collator::new(evaluation.table, Options::default());
    assert_rising(&collator, &["ch", "ä", "z"], &second);
}

#[test]
fn a_faulty_alphabet_is_refused() {
    let long = "x".repeat(100);
    for (alphabet, cause) in [
        (" ", "no letters"),
        ("a b a", "listed twice"),
        ("a/ b", "nothing on one side"),
        (&long, "longer than"),
    ] {
        let run = cttx(&["derive", "--alphabet", alphabet], "");
        assert_eq!((run.status, run.stdout.as_str()), (2, ""));
        assert!(run.stderr.contains(cause), "{}", run.stderr);
    }
}

#[test]
fn a_random_alphabet_sorts_by_its_delta() {
    let singles = "a b c d e n s z á ä ā č ñ ø æ ß ŋ þ ɛ ẹ ǫ́ ’ - а б и й ё я α ά ω א ב क ख ก か が 가 一 二 三 𐐨";
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let mut pool: Vec<String> = singles.split(' ').map(str::to_owned).collect();
        pool.extend(["ch", "dž", "ng", "ng’", "nn", "шч", "dzs"].map(str::to_owned));
        rng.shuffle(&mut pool);
        pool.truncate(rng.usize(2..30));
        let letters: Vec<&[String]> = pool.chunk_by(|_, _| rng.u8(..5) == 0).collect();
        let typed: Vec<String> = letters.iter().map(|forms| forms.join("/")).collect();
        let delta = derive(&typed.join(" "));
        let collator = collator(&delta);
        let level = |a: &str, b: &str| {
            let verdict = collator.verdict(a, b);
            verdict
                .level()
                .filter(|_| verdict.order.is_lt())
                .map(|level| level.number())
        };
        for forms in &letters {
            forms
                .array_windows()
                .for_each(|[a, b]| assert_eq!(level(a, b), Some(2), "{a} {b}\n{delta}"));
        }
        for form in pool
            .iter()
            .filter(|form| *form != "ß" && form.to_uppercase() != **form)
        {
            assert_eq!(
                level(form, &form.to_uppercase()),
                Some(3),
                "{form}\n{delta}"
            );
        }
        // A digit is no letter, so it keeps two letters from reading as one.
        let spelled = |word: &Vec<usize>| -> String {
            word.iter()
                .map(|&letter| format!("{}0", letters[letter][word.len() % letters[letter].len()]))
                .collect()
        };
        let mut words: Vec<Vec<usize>> = (0..60)
            .map(|_| {
                (0..rng.usize(1..4))
                    .map(|_| rng.usize(..letters.len()))
                    .collect()
            })
            .collect();
        words.extend((0..letters.len()).map(|letter| vec![letter]));
        words.sort();
        words.dedup();
        for [a, b] in words
            .iter()
            .map(spelled)
            .collect::<Vec<String>>()
            .array_windows()
        {
            assert_eq!(level(a, b), Some(1), "{a} {b}\n{delta}");
        }
        if seed % 10 == 0 {
            assert_passes_strict_check(&delta);
        }
    }
}
