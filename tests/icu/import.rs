//! Each construct of the rules, by the order that it must give.

use cttx::internals::builtin;
use cttx::internals::syntax::Source;
use cttx::internals::syntax::allkeys::{Variable, convert};
use cttx::internals::table::Tailoring;
use fastrand::Rng;

use crate::oracle::{Icu, assert_agrees};
use crate::orders::{
    assert_chain, each_char, from_rules, import, non_ignorable, random_strings, shifted, tailor,
    up_to_third_level,
};

/// Rules, and a chain that holds under them.
const CONSTRUCTS: &[(&str, &str)] = &[
    (
        "&z < æ <<< Æ << ä <<< Ä < ø",
        "zz < æ <<< Æ << ä <<< Ä < æa < ø",
    ),
    ("&a = b", "a = b <<< A < c"),
    ("&z < b &z < c", "z < c < b"),
    ("&a < x &x < y &c < x", "a < y < b < c < x < d"),
    ("&z <* αβγ <<* xy =* q", "z < α < β < γ << x << y = q"),
    ("&0 <* a-dz", "0 < a < b < c < d < z < 1"),
    ("&[before 1]b < x < y", "az < x < y < b"),
    ("&[before 1]a < x &[before 1]a < y", "9 < x < y < a"),
    ("&[before 2]a << x <<< X", "x <<< X << a << á"),
    ("&[before 3]A <<< x", "a <<< x <<< A"),
    (
        "&z < x &[before 1]x < y &[before 2]x << w",
        "z < y < w << x",
    ),
    ("&a << x", "a << á << ä << x < b"),
    ("&a << x", "áx << xa << xá"),
    ("&d << x", "d << x << ð"),
    ("&á < x", "az < x < b"),
    (
        "&h < ch <<< cH <<< Ch <<< CH",
        "cz < h < hz < ch <<< cH <<< Ch <<< CH < i",
    ),
    ("&ae << ä <<< Ä", "ad < ae << ä <<< Ä < af"),
    ("&t <<< þ/h", "tg < th <<< þ <<< Th < ti"),
    ("&s < sz &sz <<< ssz/sz", "kaszinó < kassza < kaszt"),
    ("&a < â", "az < â << ậ < b"),
    ("&\\u0300 << \\u0301", "a << à << á << â"),
    ("&[last primary ignorable] << x", "a << ä << ax < aa"),
    ("&[last tertiary ignorable] = x", "ab = axb"),
    ("&[last secondary ignorable] <<< x", "a <<< ax << á"),
    ("&[last regular] < x", "z < ω < 가 < x < 一"),
    ("&一 < x", "一 < x < 丁"),
    ("&가 << x", "가 << x < 각"),
    (
        "&z < '&' < '' < 'a b' < \\# < \\u00E6 < \\U0001F600 < \\x{F8}",
        "z < & < ' < # < æ < 😀 < ø",
    ),
    ("# c\n&z # c\n < a # < b\n", "b < z < a"),
    ("&z ; x , X", "z << x <<< X"),
    ("&a <<< a|'-' &e <<< e|'-'", "aa <<< a- < ab < ee <<< e-"),
    ("&z < ba &e <<< a|x", "ae <<< ax < z < bae <<< bax"),
    ("[backwards 2]", "cote << côte << coté << côté"),
    ("[backwards 2] &a << x", "xa << áa << ax << aá"),
    ("[caseFirst upper]", "A <<< a < B <<< b"),
    (
        "[caseFirst upper] &h < ch <<< Ch <<< CH",
        "CH <<< Ch <<< ch",
    ),
    ("[caseFirst upper] &AE << ä <<< Ä", "AE <<< ae << Ä <<< ä"),
    ("[caseFirst lower] &z < X <<< x", "x <<< X"),
    ("[reorder Cyrl]", "9 < я < a < α"),
    ("[reorder Grek others digit]", "α < a < я < 一 < 0"),
    (
        "[reorder Hani Kana Cyrl] &[last regular] < x &я < y",
        "9 < x < 一 < あ < я < y < a",
    ),
    ("[suppressContractions [Ии]]", "и << й < иа"),
    ("[optimize [a-z]] [normalization on] &b < a", "b < a"),
];

#[test]
fn each_construct_gives_its_order_on_every_table() {
    for (rules, chain) in CONSTRUCTS {
        for table in &builtin::TABLES {
            println!("{rules}");
            assert_chain(&from_rules(table.load(), rules), chain);
        }
    }
}

#[test]
#[ignore = "needs libicu-dev"]
fn each_construct_orders_as_in_icu() {
    for (rules, chain) in CONSTRUCTS {
        let collator = up_to_third_level(&from_rules(non_ignorable(), rules));
        let words: Vec<String> = chain.split(' ').step_by(2).map(str::to_owned).collect();
        // Of the escapes, ICU's own parser knows only the backslash that quotes.
        let icu = Icu::rules(&rules.replace("\\#", "'#'")).with(&["unescape", "normalize"]);
        assert_agrees(
            &icu,
            &collator,
            &random_strings(&collator, &words, 500, 1),
            rules,
        );
    }
}

#[test]
fn the_fourth_strength_decides_at_level_4() {
    assert_chain(
        &from_rules(shifted(), "&a <<<< b <<<< c"),
        "a <<<< b <<<< c <<< A",
    );
    assert_chain(&from_rules(shifted(), "[strength 3] &a <<<< b"), "a = b");
}

#[test]
fn punctuation_is_tailored_at_level_4() {
    assert_chain(
        &from_rules(shifted(), "&'-' < x << y &[before 1]'-' < w"),
        "ab <<<< awb <<<< a-b <<<< axb <<<< ayb <<<< a,b",
    );
    assert_chain(
        &from_rules(shifted(), "[alternate shifted][strength 3]"),
        "ab = a-b",
    );
    assert_chain(
        &from_rules(shifted(), "[alternate shifted][strength 4]"),
        "a-b <<<< ab",
    );
}

#[test]
fn a_delta_reads_as_an_author_would_write_it() {
    let delta = import(&shifted(), "&z < æ <<< Æ", None)
        .unwrap()
        .delta
        .unwrap();
    for line in [
        "reorder-after <S007A>",
        "% &z < æ <<< Æ",
        "<U00C6> <LETTER-00E6>;<BASE>;<CAP>;<SFFFF> % Æ",
    ] {
        assert!(delta.lines().any(|found| found == line), "{line}\n{delta}");
    }
}

#[test]
fn what_a_delta_cannot_say_is_reported_by_line() {
    let rules = "&b < a\n[numericOrdering on]\n[caseLevel on]\n[strength 2]\n[alternate non-ignorable]\n[reorder Xyzw]\n&x < y|y";
    let imported = import(&shifted(), rules, None).unwrap();
    let mut lines: Vec<u32> = imported
        .diagnostics
        .iter()
        .map(|warning| warning.span.origin.line)
        .collect();
    lines.sort_unstable();
    assert_eq!(lines, [2, 3, 4, 5, 6, 7]);
    let delta = imported.delta.unwrap();
    assert_eq!(delta.matches("% Left out, from line").count(), 6);
    assert_chain(&tailor(shifted(), &delta), "b < a");
}

#[test]
fn a_fault_that_repeats_is_reported_a_hundred_times_at_most() {
    for rule in ["&a ", "&\\u0301 < b "] {
        let imported = import(&shifted(), &rule.repeat(1000), None).unwrap();
        assert_eq!((imported.delta, imported.diagnostics.len()), (None, 100));
    }
}

#[test]
fn faults_name_their_place_and_cause() {
    let faults = [
        ("< a", "<", "no reset"),
        ("&a", "&a", "no relation"),
        ("&a < b c", "c", "must stand here"),
        ("&a < -", "-", "some text"),
        ("&a < 'b", "'b", "never closed"),
        ("&a < \\uD800", "\\uD800", "no character"),
        ("&a <* z-a", "<* z-a", "upwards"),
        (
            "&a <* \\uFFFC-\\U00010000",
            "<* \\uFFFC-\\U00010000",
            "cannot be tailored",
        ),
        ("&[before 2]a < b", "<", "[before 2]"),
        ("&[middle] < b", "[middle]", "no place"),
        ("&\\u0301 < b", "< b", "no weight"),
        (
            "[caseFirst both]",
            "[caseFirst both]",
            "upper, lower or off",
        ),
        ("[colour on]", "[colour on]", "not a setting"),
        ("[suppressContractions [[:L:]]]", "[", "not supported"),
        ("[import qqq]", "[import qqq]", "qqq.xml"),
        (
            "&a <* \\u0100-\\U0010FFFF",
            "<* \\u0100-\\U0010FFFF",
            "limit",
        ),
    ];
    for (rules, marked, cause) in faults {
        let imported = import(&shifted(), &format!("[backwards 2]\n{rules}"), None).unwrap();
        assert_eq!(imported.delta, None, "{rules}");
        let fault = &imported.diagnostics[0];
        assert_eq!(
            (fault.span.origin.line, &rules[fault.span.columns.range()]),
            (2, marked)
        );
        assert!(fault.message.contains(cause), "{rules}: {}", fault.message);
    }
}

/// Rules that ICU accepts, on a few letters, so that they keep running into each other.
pub fn random_rules(rng: &mut Rng) -> String {
    const TEXTS: [&str; 16] = [
        "b", "B", "c", "C", "e", "E", "é", "É", "ë", "x", "X", "ch", "Ch", "ж", "ee", "5",
    ];
    let settings = [
        "[backwards 2]",
        "[caseFirst upper]",
        "[reorder Cyrl]",
        "[reorder others digit]",
    ];
    let mut rules: String = settings.into_iter().filter(|_| rng.u8(..5) == 0).collect();
    for _ in 0..rng.usize(1..5) {
        let before = (rng.u8(..4) == 0).then(|| rng.usize(1..=3));
        rules += &format!(
            "\n&{}{}",
            before
                .map(|level| format!("[before {level}]"))
                .unwrap_or_default(),
            TEXTS[rng.usize(..16)]
        );
        for index in 0..rng.usize(1..4) {
            let level = before
                .filter(|_| index == 0)
                .unwrap_or(rng.usize(before.unwrap_or(1)..=4));
            rules += &format!(
                " {} {}",
                ["<", "<<", "<<<", "="][level - 1],
                TEXTS[rng.usize(..16)]
            );
            if rng.u8(..8) == 0 {
                rules += &format!("/{}", TEXTS[rng.usize(..16)]);
            }
        }
    }
    rules
}

pub const RANDOM_LETTERS: &str = "bBcCeEéÉëxXhж5f";

#[test]
#[ignore = "needs libicu-dev"]
fn random_rules_order_as_in_icu() {
    let mut failures = Vec::new();
    for seed in 0..120 {
        let rules = random_rules(&mut Rng::with_seed(seed));
        let collator = up_to_third_level(&from_rules(shifted(), &rules));
        let strings = random_strings(&collator, &each_char(RANDOM_LETTERS), 1000, seed);
        let found = Icu::rules(&rules)
            .with(&["normalize"])
            .disagreements(&collator, &strings);
        failures.extend(found.first().map(|first| format!("{rules}\n{first}")));
    }
    assert!(
        failures.is_empty(),
        "{}\n{}",
        failures.len(),
        failures.join("\n\n")
    );
}

#[test]
#[ignore = "needs libicu-dev"]
fn reordering_moves_whole_scripts() {
    let table = shifted().evaluate().table;
    let mut letters: Vec<String> = table
        .lines()
        .filter_map(|line| line.symbol.named_after())
        .skip_while(|&c| c != 'a')
        .map(String::from)
        .collect();
    letters.retain(|letter| letter.chars().all(char::is_alphabetic));
    for codes in [
        "Cyrl Mong Tibt",
        "Hang Kana Bopo Thai",
        "Arab Hebr others Grek Latn",
        "Taml Beng Deva",
        "Khmr Mymr Geor",
        "Armn Ethi Cher Laoo",
    ] {
        let rules = format!("[reorder {codes}]");
        assert_agrees(
            &Icu::rules(&rules),
            &from_rules(shifted(), &rules),
            &letters,
            &rules,
        );
    }
}

#[test]
fn a_script_with_implicit_weights_is_reordered_in_any_version() {
    let entries = "0009 ; [*0201.0020.0002]\n0301 ; [.0000.0024.0002]\n\
                   0039 ; [.2000.0020.0002]\n0061 ; [.2075.0020.0002]\n";
    for version in ["15.0.0", "17.0.0"] {
        let text = convert(&format!("@version {version}\n{entries}"), Variable::Shifted).unwrap();
        let table = Tailoring::load(Source::new("table", text));
        // Nushu, Latin, Tangut, a Tangut component
        assert_chain(
            &from_rules(table, "[reorder Nshu]"),
            "\u{1B170} < a < \u{17000} < \u{18800}",
        );
    }
}
