//! The public library, used as another crate would use it.

use cttx::{Collator, Method, Normalization, Options, Table};
use fastrand::Rng;

use crate::random;

#[test]
fn sort_compare_key_and_explain_agree() {
    for steps in ["", "natural,controls"] {
        let table = Table::builtin("13.0")
            .unwrap()
            .tailor_builtin("danish")
            .unwrap();
        let collator = Collator::with_options(&table, Options::default().prepare(steps).unwrap());
        let mut words = random::words(&mut Rng::with_seed(7), 400);
        words.extend(["a01", "a1", "A1", "a10", "a2", "a\u{1B}[1m2"].map(str::to_owned));
        let mut by_key = words.clone();
        by_key.sort_by_cached_key(|word| (collator.key(word), word.clone()));
        collator.sort(&mut words);
        assert_eq!(words, by_key);
        for pair in words.windows(2) {
            let order = collator.key(&pair[0]).cmp(&collator.key(&pair[1]));
            assert_eq!(collator.compare(&pair[0], &pair[1]), order, "{pair:?}");
            assert_eq!(
                collator.explain(&pair[0], &pair[1]).order(),
                order,
                "{pair:?}"
            );
        }
    }
}

#[test]
fn options_take_effect() {
    let table = Table::default()
        .tailor(
            "mine",
            "reorder-after <SFFFF>\n<U00E5> <S007A>;<BASE>;<MIN>;<SFFFF>\nreorder-end",
        )
        .unwrap();
    let with = |options: Options| Collator::with_options(&table, options);
    assert!(with(Options::default()).compare("xy", "x#y").is_lt());
    assert!(
        with(Options::default().method(Method::Uca))
            .compare("xy", "x#y")
            .is_gt()
    );
    assert!(with(Options::default()).compare("a\u{30A}", "b").is_gt());
    assert!(
        with(Options::default().normalization(Normalization::None))
            .compare("a\u{30A}", "b")
            .is_lt()
    );
}

#[test]
fn a_table_of_ones_own_loads_with_its_warnings() {
    let table = Table::parse("two letters", "<U0062> ;;\r\n<U0061> ;;\r\norder_end\r\n").unwrap();
    assert!(Collator::new(&table).compare("b", "a").is_lt());
    let warnings = table.warnings();
    let found: Vec<_> = warnings
        .iter()
        .map(|warning| (warning.file(), warning.line(), warning.code()))
        .collect();
    assert_eq!(found, [("two letters", 1, "WF4")]);
}

#[test]
fn errors_name_the_cause_and_keep_escape_sequences_out() {
    let error = Table::default()
        .tailor("mine\u{1B}", "\n<U0061> <S0061>;<BASE>\n")
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "mine\\u{1B}:2: this line has weights for 2 of the table's 4 levels [WF3]"
    );
    assert!(
        Table::builtin("1.0")
            .unwrap_err()
            .to_string()
            .contains("15.0, 13.0")
    );
    assert!(
        Table::default()
            .tailor_builtin("klingon")
            .unwrap_err()
            .to_string()
            .contains("danish")
    );
    assert!(Options::default().level(0).is_err());
    assert!(Options::default().prepare("rotate").is_err());
}

#[test]
fn threads_can_share_a_collator() {
    let collator = Collator::new(&Table::default());
    let order = std::thread::scope(|scope| scope.spawn(|| collator.compare("a", "B")).join());
    assert!(order.unwrap().is_lt());
}
