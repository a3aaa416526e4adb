//! Deltas derived from samples of Debian's word lists, against ICU's order for the language.

use std::path::Path;

use cttx::internals::analysis::subsequence::longest_rising;
use fastrand::Rng;
use icu_collator::options::CollatorOptions;
use icu_collator::preferences::CollationType;
use icu_collator::{Collator, CollatorPreferences};

use crate::orders::{assert_passes_strict_check, collator, misplace};
use crate::sorted::derive;

const SAMPLES: u64 = 2;
const SAMPLE: usize = 3_000;
const HELD_OUT: usize = 30_000;

fn debian_words(name: &str) -> Vec<String> {
    let bytes = std::fs::read(format!("/usr/share/dict/{name}")).unwrap();
    let text = String::from_utf8(bytes).unwrap_or_else(|error| {
        error
            .as_bytes()
            .iter()
            .map(|&byte| char::from(byte))
            .collect()
    });
    let mut words: Vec<&str> = text.lines().filter(|word| !word.is_empty()).collect();
    words.sort_unstable();
    words.dedup();
    words.into_iter().map(str::to_owned).collect()
}

fn preferences(language: &str) -> CollatorPreferences {
    let mut preferences = CollatorPreferences::default();
    preferences.locale_preferences = (&language.parse::<icu_locale_core::Locale>().unwrap()).into();
    preferences
}

/// Leaves a sample in `target/tmp/samples`, where a release build can be timed on it.
fn keep(name: &str, sample: &[String]) {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("samples");
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join(name), sample.join("\n")).unwrap();
}

fn assert_learns(name: &str, list: &str, preferences: CollatorPreferences) {
    let icu = Collator::try_new(preferences, CollatorOptions::default()).unwrap();
    let all = debian_words(list);
    for seed in 0..SAMPLES {
        let rng = &mut Rng::with_seed(seed);
        let mut chosen: Vec<String> = rng
            .choose_multiple(&all, SAMPLE + HELD_OUT)
            .into_iter()
            .cloned()
            .collect();
        rng.shuffle(&mut chosen);
        let mut held_out = chosen.split_off(SAMPLE);
        chosen.sort_by(|a, b| icu.compare(a, b));
        held_out.sort_by(|a, b| icu.compare(a, b));
        for mistakes in ["none", "moved", "swapped"] {
            let mut sample = chosen.clone();
            match mistakes {
                "moved" => misplace(rng, &mut sample, SAMPLE / 100),
                "swapped" => (0..SAMPLE / 100)
                    .map(|_| rng.usize(1..SAMPLE))
                    .for_each(|at| sample.swap(at - 1, at)),
                _ => {}
            }
            keep(&format!("{name}-{seed}-{mistakes}.txt"), &sample);
            let derived = derive(&sample);
            let order = collator(&derived.text);
            let mut rows: Vec<usize> = (0..HELD_OUT).collect();
            rows.sort_by(|&a, &b| order.compare(&held_out[a], &held_out[b]));
            let in_order = longest_rising(rows.into_iter().map(Some))
                .iter()
                .filter(|&&is_kept| is_kept)
                .count();
            let (share, lines) = (
                100.0 * in_order as f64 / HELD_OUT as f64,
                derived.text.lines().count(),
            );
            let reported = derived.contradicting.len();
            println!(
                "{name}, seed {seed}, mistakes {mistakes}: {share:.3}% in order, {lines} lines, {reported} reported"
            );
            assert!(share >= 99.8 && lines < 100, "{}", derived.text);
            assert_passes_strict_check(&derived.text);
        }
    }
}

macro_rules! languages {
    ($($test:ident: $list:literal, $preferences:expr, $needs:literal;)*) => {$(
        #[test]
        #[ignore = $needs]
        fn $test() {
            assert_learns(stringify!($test), $list, $preferences);
        }
    )*};
}

fn with_type(language: &str, collation_type: CollationType) -> CollatorPreferences {
    let mut preferences = preferences(language);
    preferences.collation_type = Some(collation_type);
    preferences
}

languages! {
    swedish: "swedish", preferences("sv"), "needs wswedish";
    spanish: "spanish", preferences("es"), "needs wspanish";
    polish: "polish", preferences("pl"), "needs wpolish";
    danish: "danish", preferences("da"), "needs wdanish";
    traditional_spanish: "spanish", with_type("es", CollationType::Trad), "needs wspanish";
    german_phone_book: "ngerman", with_type("de", CollationType::Phonebk), "needs wngerman";
    ukrainian: "ukrainian", preferences("uk"), "needs wukrainian";
    canadian_french: "french", preferences("fr-CA"), "needs wfrench";
}
