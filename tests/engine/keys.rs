//! Binary keys.

use cttx::internals::collate::{Collator, Options};
use cttx::internals::syntax::Source;
use cttx::internals::table::Tailoring;
use fastrand::Rng;

use crate::random::{self, collator, plain_key};

pub fn assert_keys_order_as_subkeys(collator: &Collator, words: &[String], context: &str) {
    let mut keyed: Vec<_> = words
        .iter()
        .map(|word| (plain_key(collator, word), collator.binary_key(word), word))
        .collect();
    keyed.sort();
    for pair in keyed.windows(2) {
        let (a, b) = (&pair[0], &pair[1]);
        assert_eq!(
            a.1.cmp(&b.1),
            a.0.cmp(&b.0),
            "{:?} {:?}\n{context}",
            a.2,
            b.2
        );
        assert!(
            a.1 == b.1 || !b.1.starts_with(&a.1),
            "{:?} starts {:?}",
            a.2,
            b.2
        );
        assert!(!a.1.contains(&0), "{:?}", a.2);
    }
}

#[test]
fn binary_keys_order_as_subkeys() {
    for seed in 0..60 {
        let rng = &mut Rng::with_seed(seed);
        let delta = random::delta(rng);
        let collator = collator(&delta, random::options(rng));
        assert_keys_order_as_subkeys(
            &collator,
            &random::words(rng, 1000),
            &format!("seed {seed}\n{delta}"),
        );
    }
}

#[test]
fn every_character_of_the_table_has_its_place() {
    let words: Vec<String> = ('\0'..='\u{2FFFF}').map(|c| format!("a{c}b")).collect();
    assert_keys_order_as_subkeys(&collator("", Options::default()), &words, "");
}

#[test]
fn runs_of_any_length_keep_their_order() {
    let with = |place: usize, middle: &str| {
        format!("{}{middle}{}", "a".repeat(place), "a".repeat(100 - place))
    };
    let words: Vec<String> = (0..=100)
        .flat_map(|place| ["a", "A", "á", "a-", "ª"].map(|middle| with(place, middle)))
        .collect();
    for delta in [
        "",
        "reorder-after <CAP>\n<MIN>\nreorder-after <AIGUT>\n<BASE>\nreorder-end",
    ] {
        assert_keys_order_as_subkeys(&collator(delta, Options::default()), &words, delta);
    }
}

#[test]
fn a_table_without_the_usual_symbols_has_keys() {
    let table = Tailoring::load(Source::new("small", "<U0062> ;;\n<U0061> ;;\n"))
        .evaluate()
        .table;
    let words = random::words(&mut Rng::with_seed(1), 500);
    assert_keys_order_as_subkeys(&Collator::new(table, Options::default()), &words, "");
}

/// People store keys, so a change to these bytes breaks their data.
#[test]
fn keys_keep_the_bytes_of_format_1() {
    let plain = collator("", Options::default());
    let danish = collator(
        cttx::internals::builtin::delta("danish").unwrap().text,
        Options::default(),
    );
    let cases = [
        (&plain, "", "01010101"),
        (&plain, "cote", "1129331501363601"),
        (&plain, "Côté", "11293315018f988f9501963801"),
        (&plain, "co-op", "1129292b013636330f01"),
        (&plain, "Київ", "fe0a1c151706018e9c30963601"),
        (&plain, "漢字", "fe1a069d920689b301323201"),
        (&plain, "ðŋ😀", "13280e0190ef9f30939330332f01188e01"),
        (&danish, "Aalborg", "42230f292f19018cef9f30033a01"),
    ];
    for (collator, word, expected) in cases {
        let hex: String = collator
            .binary_key(word)
            .iter()
            .map(|byte| format!("{byte:02x}"))
            .collect();
        assert_eq!(hex, expected, "{word}");
    }
}
