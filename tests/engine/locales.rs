//! glibc's methods, on seeded locales, through the fast paths and the live list.

use cttx::internals::collate::{Collator, Matcher, Method, Options, Strings};
use cttx::internals::syntax::{Level, Source};
use cttx::internals::table::Normalization;
use fastrand::Rng;

use crate::incremental::{assert_edit_equals_scratch, list_of};
use crate::keys::assert_keys_order_as_subkeys;
use crate::locale::{METHODS, RandomLocale, collator, source, tailoring, words};
use crate::sorting::assert_sorts_by_subkeys;

fn options(rng: &mut Rng) -> Options {
    let methods = [
        Method::Strcoll,
        Method::Strcoll,
        Method::Strxfrm,
        Method::Iso,
    ];
    let normalizations = [Normalization::None, Normalization::None, Normalization::Nfd];
    Options {
        method: rng.choice(methods).unwrap(),
        normalization: rng.choice(normalizations).unwrap(),
        level: Level::new(rng.choice([0, 0, 0, 0, 1, 2]).unwrap()),
        ..Options::default()
    }
}

#[test]
fn sorting_and_binary_keys_follow_the_subkeys() {
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let own = source("random", &RandomLocale::new(rng).whole(rng));
        let collator = Collator::new(tailoring(own.clone(), &[]).evaluate().table, options(rng));
        let (words, context) = (words(rng, 200), format!("seed {seed}\n{}", own.text()));
        assert_sorts_by_subkeys(&collator, &words, &context);
        assert_keys_order_as_subkeys(&collator, &words, &context);
        let alike: Vec<String> = words[..40]
            .iter()
            .map(|word| format!("{}{word}", words[40]))
            .collect();
        assert_sorts_by_subkeys(&collator, &alike, &context);
    }
}

#[test]
fn any_edits_give_what_loading_from_scratch_gives() {
    for seed in 0..100 {
        let rng = &mut Rng::with_seed(seed);
        let locale = RandomLocale::new(rng);
        let others = [
            source("table", &locale.table),
            source("other", &RandomLocale::new(rng).whole(rng)),
            source(
                "between",
                &format!("copy \"table\"\n{}\nreorder-end", locale.block(rng)),
            ),
        ];
        let starts = [
            "copy \"table\"",
            "copy \"other\"",
            "copy \"between\"",
            "copy \"gone\"",
            &locale.table,
        ];
        let (mut start, mut blocks, mut options) = (starts[0], Vec::new(), options(rng));
        let mut live = tailoring(source("own", start), &others);
        let words: Strings = words(rng, 150).iter().collect();
        let mut list = list_of(&live, &options, words.clone());
        for step in 0..20 {
            match rng.u8(..10) {
                0 => options = self::options(rng),
                1 => start = rng.choice(starts).unwrap(),
                2 | 3 if !blocks.is_empty() => drop(blocks.remove(rng.usize(..blocks.len()))),
                _ => blocks.insert(rng.usize(..=blocks.len()), locale.block(rng)),
            }
            let own: Source = source(
                "own",
                &format!("{start}\n{}\nreorder-end", blocks.join("\n")),
            );
            let context = format!("seed {seed}, step {step}\n{}", own.text());
            live.edit(own.clone());
            let tailorings = [&live, &tailoring(own, &others)];
            assert_edit_equals_scratch(&mut list, tailorings, &options, words.clone(), &context);
        }
    }
}

#[test]
fn a_query_is_found_by_level_in_a_locale() {
    let lines = "order_start forward;backward\n<U002D> IGNORE;IGNORE\n<U0061>\n<U0041> <U0061>;<U0041>\n<U0062>\norder_end";
    for method in METHODS {
        let collator = collator(
            tailoring(source("own", lines), &[]).evaluate().table,
            method,
        );
        let found = [Level::FIRST, Level::SECOND]
            .map(|level| Matcher::new(&collator, "ab", level).is_in("bA-가b"));
        assert_eq!(found, [true, false]);
    }
}
