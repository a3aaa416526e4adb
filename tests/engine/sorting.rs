//! Sorting and comparing give the order of the subkeys.

use cttx::internals::builtin::DELTAS;
use cttx::internals::collate::{Alphabet, Collator, Entries, Gap, Options, Strings, Ties};
use cttx::internals::syntax::Level;
use fastrand::Rng;

use crate::random::{self, collator, plain_key};

pub fn assert_sorts_by_subkeys(collator: &Collator, words: &[String], context: &str) {
    let keys: Vec<_> = words.iter().map(|word| plain_key(collator, word)).collect();
    let entries = Entries::new(
        words.iter().collect::<Strings>(),
        &collator.options().preparation,
    );
    for ties in [Ties::CodePoint, Ties::Input] {
        let mut expected: Vec<usize> = (0..words.len()).collect();
        expected.sort_by_key(|&index| {
            (
                &keys[index],
                (ties == Ties::CodePoint).then_some(&words[index]),
            )
        });
        let sorted = collator.sort(&entries, ties);
        let found: Vec<usize> = sorted.iter().map(|item| item.entry().0 as usize).collect();
        assert!(found == expected, "{context}");
        for (pair, item) in found.windows(2).zip(sorted.iter().skip(1)) {
            let (a, b) = (pair[0], pair[1]);
            let level = keys[a].iter().zip(&keys[b]).position(|(a, b)| a != b);
            let gap = level.map_or(Gap::None, |level| {
                if level == 0 {
                    Gap::FirstLevel
                } else {
                    Gap::Later
                }
            });
            assert_eq!(item.gap(), gap, "{:?} {:?}\n{context}", words[a], words[b]);
            let verdict = collator.verdict(&words[b], &words[a]);
            let found = (verdict.order, verdict.level().map(|level| level.index()));
            assert_eq!(
                found,
                (keys[b].cmp(&keys[a]), level),
                "{:?} {:?}\n{context}",
                words[a],
                words[b]
            );
        }
    }
}

#[test]
fn random_deltas_sort_by_their_subkeys() {
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let delta = random::delta(rng);
        let collator = collator(&delta, random::options(rng));
        // Some lists are long enough to be split among threads.
        let words = random::words(rng, if seed % 50 == 0 { 9000 } else { 200 });
        assert_sorts_by_subkeys(&collator, &words, &format!("seed {seed}\n{delta}"));
    }
}

#[test]
fn words_that_all_start_alike_sort_by_their_subkeys() {
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let delta = random::delta(rng);
        let collator = collator(&delta, random::options(rng));
        let start = random::words(rng, 2).concat();
        let words: Vec<String> = random::words(rng, 40)
            .iter()
            .map(|word| format!("{start}{word}"))
            .collect();
        assert_sorts_by_subkeys(&collator, &words, &format!("seed {seed}\n{delta}"));
    }
}

#[test]
fn an_element_may_start_at_a_mark_that_normalization_puts_last() {
    let delta = "collating-element <acute-b> from \"<U0301><U0062>\"\nreorder-after <U007A>\n\
                 <acute-b> <S007A>;<BASE>;<MIN>;<SFFFF>\nreorder-end";
    let collator = collator(delta, Options::default());
    // The dot below goes before the acute.
    let words = ["á\u{323}b", "á\u{323}c"];
    assert!(collator.compare(words[0], words[1]).is_gt());
    assert_sorts_by_subkeys(&collator, &words.map(str::to_owned), "");
    assert_sorts_by_subkeys(
        &collator,
        &["á\u{323}bz".to_owned(), "á\u{323}b".to_owned()],
        "",
    );
}

#[test]
fn long_lists_sort_in_parts_however_their_words_are_spread() {
    let rng = &mut Rng::with_seed(7);
    let collator = collator(
        "",
        Options {
            level: Level::new(2),
            ..Options::default()
        },
    );
    let few = random::words(rng, 500);
    let spread = random::words(rng, 70_000);
    let copies = (0..70_000)
        .map(|_| rng.choice(&few).unwrap().clone())
        .collect();
    let lopsided = spread
        .iter()
        .enumerate()
        .map(|(index, word)| match index % 4 {
            0 => word.clone(),
            _ => format!("/usr/share/dictionaries/{word}"),
        });
    for (name, words) in [
        ("lopsided", lopsided.collect()),
        ("copies", copies),
        ("spread", spread),
    ] {
        let words: Vec<String> = words;
        assert_sorts_by_subkeys(&collator, &words, name);
    }
}

#[test]
fn an_alphabet_has_just_the_characters_of_its_text() {
    let rng = &mut Rng::with_seed(3);
    for length in [0, 1, 2, 3, 40, 40, 40, 200_000] {
        let mut character = || {
            let end = rng
                .choice(['\u{80}', '\u{800}', '\u{10000}', char::MAX])
                .unwrap();
            rng.char(..end)
        };
        let text: String = (0..length).map(|_| character()).collect();
        let expected: std::collections::BTreeSet<char> = text.chars().collect();
        assert!(Alphabet::of(&text).iter().eq(expected), "{length}");
    }
}

#[test]
fn built_in_deltas_sort_their_words_by_their_subkeys() {
    for delta in DELTAS {
        let words: Vec<String> = delta.words.lines().rev().map(str::to_owned).collect();
        assert_sorts_by_subkeys(
            &collator(delta.text, Options::default()),
            &words,
            delta.name,
        );
    }
}

#[test]
fn lists_of_nothing_sort() {
    for words in [
        &[][..],
        &[String::new()],
        &[String::new(), "-".to_owned(), String::new()],
    ] {
        assert_sorts_by_subkeys(&collator("", Options::default()), words, "");
    }
}

#[test]
fn a_long_run_of_marks_pairs_up_across_classes() {
    // Each U+0F71 reaches past all the others for a U+0F72. Searching afresh each time would not end.
    let count = 200_000;
    let text = "\u{F71}".repeat(count) + &"\u{F72}".repeat(count);
    let collator = collator("", Options::default());
    let elements = collator.elements(&text);
    let pair = collator.table().symbol("U0F71_0F72");
    assert_eq!(elements.len(), count);
    assert!(elements.iter().all(|element| Some(element.symbol) == pair));
}
