//! The built-in deltas that follow CLDR.

use cttx::internals::builtin;

use crate::common::cttx;
use crate::oracle::{Icu, assert_agrees};
use crate::orders::{
    assert_chain, each_char, random_strings, shifted, tailor, tailored_texts, up_to_third_level,
};

const LOCALES: [(&str, &str); 16] = [
    ("croatian", "hr"),
    ("czech", "cs"),
    ("finnish", "fi"),
    ("german-phonebook", "de@collation=phonebook"),
    ("hungarian", "hu"),
    ("icelandic", "is"),
    ("lithuanian", "lt"),
    ("norwegian", "no"),
    ("polish", "pl"),
    ("spanish", "es"),
    ("spanish-traditional", "es@collation=traditional"),
    ("swedish", "sv"),
    ("turkish", "tr"),
    ("ukrainian", "uk"),
    ("vietnamese", "vi"),
    ("welsh", "cy"),
];

#[test]
fn words_ascend_strictly_on_both_tables_and_not_without_the_delta() {
    for (name, _) in LOCALES {
        let delta = builtin::delta(name).unwrap();
        let words: Vec<&str> = delta.words.lines().collect();
        for table in &builtin::TABLES {
            let (with, without) = (tailor(table.load(), delta.text), tailor(table.load(), ""));
            assert_eq!(
                words
                    .windows(2)
                    .find(|pair| with.compare(pair[0], pair[1]).is_ge()),
                None,
                "{name}"
            );
            assert!(
                !words.is_sorted_by(|a, b| without.compare(a, b).is_le()),
                "{name}"
            );
        }
    }
}

#[test]
fn words_hold_every_tailored_letter_in_some_case() {
    for (name, _) in LOCALES {
        let delta = builtin::delta(name).unwrap();
        let words = delta.words.to_lowercase();
        let mut missing = tailored_texts(&tailor(shifted(), delta.text));
        missing.retain(|text| !words.contains(&text.to_lowercase()));
        assert_eq!(missing, [""; 0], "{name}");
    }
}

#[test]
fn deltas_pass_a_strict_check() {
    for (name, _) in LOCALES {
        for table in &builtin::TABLES {
            let run = cttx(&["check", "--strict", "-t", table.name, name], "");
            assert_eq!(run.status, 0, "{}{}", run.stdout, run.stderr);
        }
    }
}

#[test]
fn well_known_orders_hold() {
    let order = |name: &str| tailor(shifted(), builtin::delta(name).unwrap().text);
    assert_chain(&order("hungarian"), "kaszinó < kassza < kaszt");
    assert_chain(&order("spanish"), "anuncio < añejo < apagar");
    assert_chain(&order("czech"), "cz < h < ch < i");
}

#[test]
#[ignore = "needs libicu-dev"]
fn words_and_letters_order_as_in_the_locale_of_icu() {
    for (name, locale) in LOCALES {
        let delta = builtin::delta(name).unwrap();
        let collator = up_to_third_level(&tailor(shifted(), delta.text));
        let mut letters = tailored_texts(&collator);
        letters.extend(each_char(
            &delta
                .words
                .replace(|c: char| !c.is_alphabetic() || c == 'ʹ', ""),
        ));
        let mut strings = random_strings(&collator, &letters, 5000, 5);
        strings.extend(delta.words.lines().map(str::to_owned));
        assert_agrees(
            &Icu::locale(locale).with(&["normalize", "shifted"]),
            &collator,
            &strings,
            name,
        );
    }
}
