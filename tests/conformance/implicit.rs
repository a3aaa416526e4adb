//! Characters without a line.

use cttx::internals::collate::{Collator, Weighting};
use cttx::internals::syntax::allkeys::Variable;

use crate::common::read;
use crate::support::{SMALL_TABLE, assert_chain, built_in, load, load_allkeys, tailored};

fn of_version(version: &str, directives: &str) -> Collator {
    let allkeys = format!("@version {version}\n{directives}\n0061 ; [.2075.0020.0002]\n");
    tailored(&load_allkeys(&allkeys, Variable::Shifted), "")
}

fn weights(collator: &Collator, c: char) -> String {
    match collator.weighting(c.into()) {
        Weighting::Implicit(pair) => pair.map(|symbol| collator.table().spell(symbol)).concat(),
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_character_changes_its_weights_in_the_version_that_assigns_it() {
    for (c, before, since, old, new) in [
        (
            '\u{9FD6}',
            "9.0.0",
            "10.0.0",
            "<RFBC1><T9FD6>",
            "<RFB41><T9FD6>",
        ),
        (
            '\u{1B170}',
            "9.0.0",
            "10.0.0",
            "<RFBC3><TB170>",
            "<RFB01><T8000>",
        ),
        (
            '\u{187F7}',
            "11.0.0",
            "12.0.0",
            "<RFBC3><T87F7>",
            "<RFB00><T97F7>",
        ),
        (
            '\u{30000}',
            "12.1.0",
            "13.0.0",
            "<RFBC6><T8000>",
            "<RFB86><T8000>",
        ),
        (
            '\u{2EBF0}',
            "15.0.0",
            "15.1.0",
            "<RFBC5><TEBF0>",
            "<RFB85><TEBF0>",
        ),
        (
            '\u{18CFF}',
            "15.1.0",
            "16.0.0",
            "<RFBC3><T8CFF>",
            "<RFB02><T81FF>",
        ),
        (
            '\u{18800}',
            "16.0.0",
            "17.0.0",
            "<RFB00><T9800>",
            "<RFB01><T8000>",
        ),
        (
            '\u{33480}',
            "17.0.0",
            "19.0.0",
            "<RFBC6><TB480>",
            "<RFB86><TB480>",
        ),
    ] {
        assert_eq!(weights(&of_version(before, ""), c), old);
        assert_eq!(weights(&of_version(since, ""), c), new);
    }
}

#[test]
fn a_newer_version_takes_its_new_scripts_from_its_directives() {
    let directives = "@implicitweights 3D000..3FC3F; FB05\n@implicitweights 18B00..18CFF; FB03";
    let future = of_version("19.0.0", directives);
    assert_eq!(weights(&future, '\u{3D001}'), "<RFB05><T8001>");
    assert_eq!(weights(&future, '\u{18CD6}'), "<RFB03><T81D6>");
    assert_chain(
        &future,
        "a <1 \u{3D000} <1 一 <1 \u{33479} <1 \u{3CFFF} <1 \u{378}",
    );
}

#[test]
#[ignore = "needs Debian's unicode-data"]
fn the_han_ranges_of_each_version_are_the_ideographs_that_it_had() {
    let property = |file: &str| -> Vec<(u32, u32, String)> {
        let entry = |line: &str| {
            let (range, value) = line.split('#').next()?.split_once(';')?;
            let (first, last) = range.split_once("..").unwrap_or((range, range));
            let code = |hex: &str| u32::from_str_radix(hex.trim(), 16).unwrap();
            Some((code(first), code(last), value.trim().to_owned()))
        };
        read(format!("/usr/share/unicode/{file}.txt"))
            .lines()
            .filter_map(entry)
            .collect()
    };
    let ages = property("DerivedAge");
    let age_of = |code: u32| -> f32 {
        let entry = ages
            .iter()
            .find(|(first, last, _)| (*first..=*last).contains(&code));
        entry.unwrap().2.parse().unwrap()
    };
    let ideographs: Vec<(u32, f32)> = (property("PropList").into_iter())
        .filter(|(.., name)| name == "Unified_Ideograph")
        .flat_map(|(first, last, _)| first..=last)
        .map(|code| (code, age_of(code)))
        .collect();
    for version in [
        "4.0", "4.1", "5.1", "5.2", "6.0", "6.1", "8.0", "9.0", "10.0", "11.0", "12.0", "13.0",
        "14.0", "15.0",
    ] {
        let collator = of_version(version, "");
        let found = (collator.table().implicit().unwrap().ranges().iter())
            .filter(|range| range.offset.is_none())
            .flat_map(|range| range.first..=range.last);
        let expected = (ideographs.iter())
            .filter(|(_, age)| *age <= version.parse().unwrap())
            .map(|(code, _)| *code);
        assert!(found.eq(expected), "{version}");
    }
}

#[test]
fn the_built_in_tables_differ_in_their_repertoire() {
    assert_chain(&tailored(&built_in("15.0"), ""), "\u{9FFF} <1 \u{3400}");
    assert_chain(&tailored(&built_in("13.0"), ""), "\u{3400} <1 \u{9FFF}");
}

#[test]
fn hangul_syllables_go_by_their_jamo() {
    let collator = tailored(&built_in("15.0"), "");
    assert_chain(&collator, "가 = \u{1100}\u{1161} <1 각 <1 나 <1 一");
}

#[test]
fn undefined_places_every_character_but_the_listed_scripts() {
    let delta = "reorder-after <S0061>\nUNDEFINED\nreorder-end";
    assert_chain(
        &tailored(&built_in("15.0"), delta),
        "az <1 \u{378} <1 \u{E000} <1 b <1 一",
    );
    assert_chain(
        &tailored(&load(SMALL_TABLE), delta),
        "ad <1 x <1 y <1 一 <1 b",
    );
}

#[test]
fn without_implicit_weights_undefined_comes_just_before_sffff() {
    let delta = "reorder-after <SFFFF>\n<U0062> <SFFFF>;<BASE>;<MIN>;<SFFFF>\nreorder-end";
    assert_chain(&tailored(&load(SMALL_TABLE), delta), "dd <1 x <1 y <1 b");
}
