//! Unicode's published tables, and the conformance lists of UTS #10.

use std::collections::BTreeMap;

use cttx::internals::builtin;
use cttx::internals::collate::{Method, Scratch};
use cttx::internals::syntax::allkeys::Variable;
use cttx::internals::table::{Normalization, Tailoring};

use crate::common::{cttx, read, shared};
use crate::support::{
    ODD_QUOTATION_MARKS, assert_chain, collator, load_allkeys, options, published, tailored,
};

/// The strings of a list, but for those with a surrogate.
fn strings(list: &str) -> Vec<String> {
    let character = |hex: &str| char::from_u32(u32::from_str_radix(hex, 16).unwrap());
    (list.lines())
        .map(|line| line.split([';', '#']).next().unwrap())
        .filter(|codes| !codes.trim().is_empty())
        .filter_map(|codes| codes.split_whitespace().map(character).collect())
        .collect()
}

fn uca_list(name: &str) -> Vec<String> {
    strings(&read(shared(&format!(
        "unicode/CollationTest_{name}.0.0.txt"
    ))))
}

/// Neighbours must be in order, by comparison and by binary key. Those that tie are listed by code
/// point, so a false tie shows as well.
fn assert_in_order(base: &Tailoring, list: &[String], count: usize) {
    use unicode_normalization::UnicodeNormalization;
    let collator = collator(base.evaluate(), options(Method::Uca, Normalization::Nfd));
    let mut scratch = Scratch::default();
    let keys: Vec<Vec<u8>> = (list.iter())
        .map(|text| {
            let mut key = Vec::new();
            collator.append_binary_key(text, &mut scratch, &mut key);
            key
        })
        .collect();
    let faults: Vec<_> = (list.windows(2).zip(keys.windows(2)))
        .filter(|(pair, keys)| {
            let order = collator.compare(&pair[0], &pair[1]);
            order != keys[0].cmp(&keys[1])
                || order.then_with(|| pair[0].nfd().cmp(pair[1].nfd())).is_gt()
        })
        .map(|(pair, _)| {
            format!(
                "{} > {}",
                pair[0].escape_unicode(),
                pair[1].escape_unicode()
            )
        })
        .collect();
    assert!(
        faults.is_empty(),
        "{} faults: {:#?}",
        faults.len(),
        &faults[..faults.len().min(9)]
    );
    assert_eq!(list.len(), count);
}

#[test]
#[ignore = "needs ../shared"]
fn the_built_in_table_passes_both_lists_of_version_15() {
    let table = builtin::table("15.0").unwrap();
    assert_in_order(&table.load(), &uca_list("SHIFTED-15"), 196_413);
    assert_in_order(
        &table.load_with(Variable::NonIgnorable),
        &uca_list("NON_IGNORABLE-15"),
        180_079,
    );
}

#[test]
#[ignore = "needs ../shared"]
fn allkeys_17_passes_both_lists_of_version_17() {
    let allkeys = read(shared("unicode/allkeys-17.0.0.txt"));
    let table = |variable| load_allkeys(&allkeys, variable);
    assert_in_order(&table(Variable::Shifted), &uca_list("SHIFTED-17"), 229_830);
    assert_in_order(
        &table(Variable::NonIgnorable),
        &uca_list("NON_IGNORABLE-17"),
        208_040,
    );
}

#[test]
#[ignore = "needs ../shared"]
fn the_published_table_17_passes_the_shifted_list_without_its_odd_quotation_marks() {
    let mut list = uca_list("SHIFTED-17");
    list.retain(|text| !text.contains(ODD_QUOTATION_MARKS));
    assert_in_order(&published(17), &list, 229_760);
}

#[test]
#[ignore = "needs Debian's unicode-cldr-core"]
fn the_allkeys_of_cldr_passes_its_own_list() {
    let file = |name: &str| read(format!("/usr/share/unicode/cldr/common/uca/{name}.txt"));
    let table = load_allkeys(&file("allkeys_CLDR"), Variable::NonIgnorable);
    let list = strings(&file("CollationTest_CLDR_NON_IGNORABLE_SHORT"));
    assert!(list.len() > 100_000);
    assert_in_order(&table, &list, list.len());
}

#[test]
#[ignore = "needs ../shared"]
fn the_command_line_checks_a_list_written_with_escapes() {
    let lines: String = (uca_list("NON_IGNORABLE-17").iter())
        .map(|text| format!("{}\n", text.escape_unicode()))
        .collect();
    let allkeys = shared("unicode/allkeys-17.0.0.txt");
    let check = |variable: &str| {
        let table = allkeys.to_str().unwrap();
        let arguments = [
            "sort",
            "-c",
            "--escapes",
            "--method",
            "uca",
            "--variable",
            variable,
            "-t",
            table,
        ];
        cttx(&arguments, &lines).status
    };
    assert_eq!([check("non-ignorable"), check("shifted")], [0, 1]);
}

fn faults(version: u8) -> Vec<(&'static str, usize)> {
    let evaluation = published(version).evaluate();
    assert!(!evaluation.has_errors());
    let mut counts = BTreeMap::new();
    for diagnostic in &evaluation.diagnostics {
        *counts.entry(diagnostic.kind).or_insert(0) += 1;
    }
    counts.into_iter().collect()
}

#[test]
#[ignore = "needs ../shared"]
fn the_published_tables_load_with_their_own_faults() {
    assert_eq!(
        faults(17),
        [
            ("missing-implicit-weight", 1),
            ("no-order-start", 1),
            ("undeclared-symbol", 4193)
        ]
    );
    assert_eq!(
        faults(16),
        [
            ("missing-implicit-weight", 1),
            ("no-order-start", 1),
            ("undeclared-symbol", 173),
            ("unplaced-symbol", 4027)
        ]
    );
}

#[test]
#[ignore = "needs ../shared"]
fn the_published_tables_order_what_they_forget_to_place() {
    for version in [16, 17] {
        let collator = tailored(&published(version), "");
        assert_chain(
            &collator,
            "\u{13000} <1 \u{13460} <1 \u{13461} <1 \u{143FA} <1 一",
        );
        assert_chain(&collator, "\u{2A700} <1 \u{30000} <1 \u{378}");
    }
    // Extension J came with version 17.
    assert_chain(&tailored(&published(16), ""), "\u{378} <1 \u{323B0}");
    assert_chain(&tailored(&published(17), ""), "\u{323B0} <1 \u{378}");
}
