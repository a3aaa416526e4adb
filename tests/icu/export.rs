//! Exported rules, given to the real ICU4C.

use cttx::internals::analysis::icu::{Exported, export};
use cttx::internals::builtin;
use cttx::internals::collate::{Collator, Method, Options};
use cttx::internals::syntax::Level;
use fastrand::Rng;

use crate::import::{RANDOM_LETTERS, random_rules};
use crate::oracle::{Icu, assert_agrees};
use crate::orders::{
    each_char, from_rules, non_ignorable, random_strings, shifted, tailor, tailored_texts,
    up_to_third_level,
};

/// Deltas in styles that the built-in ones do not have, as `(blocks, weight lines)`.
const DELTAS: &[(&str, &str)] = &[
    ("reorder-after <S007A>\n<S0062>\n<S0061>", ""),
    ("reorder-after <S0039>\n<S0436>", ""),
    ("reorder-after <TREMA>\n<AIGUT>", ""),
    ("reorder-after <KATA>\n<HIRA>", ""),
    ("reorder-after <S005F>\n<S0021>", ""),
    ("reorder-after <U007A>\n<U00E5>\n<U00C5>", ""),
    (
        "collating-symbol <N>\nreorder-after <S0061>\n<N>",
        "<U0078> \"<N><S0062>\";\"<BASE><BASE>\";\"<MIN><MIN>\";<SFFFF>\n<U0079> \"<S0062><N>\";\"<BASE><BASE>\";\"<MIN><MIN>\";<SFFFF>",
    ),
    (
        "collating-symbol <N>\nreorder-after <TCE00>\n<N>",
        "<U0078> \"<RFB40><N>\";<BASE>;<MIN>;<SFFFF>",
    ),
    (
        "collating-symbol <N>\nreorder-after <GRAVE>\n<N>",
        "<U0078> <S0065>;\"<BASE><N>\";\"<MIN><MIN>\";<SFFFF>\n<U0058> <S0065>;\"<BASE><N>\";\"<CAP><MIN>\";<SFFFF>",
    ),
    (
        "collating-element <ch> from \"<U0063><U0068>\"\ncollating-symbol <N>\nreorder-after <S0068>\n<N>",
        "<ch> <N>;\"<BASE><BASE>\";\"<MIN><MIN>\";<SFFFF>\n<U0078> \"<S0063><S0068>\";\"<BASE><BASE>\";\"<MIN><MIN>\";<SFFFF>",
    ),
    (
        "",
        "<U0078> <S0061>;<VRNT1>;<MIN>;<SFFFF>\n<U0058> <S0061>;<VRNT1>;<CAP>;<SFFFF>",
    ),
    (
        "",
        "<U0078> IGNORE;IGNORE;IGNORE;IGNORE\n<U0079> IGNORE;IGNORE;IGNORE;<S002D>\n<U0062> IGNORE;<TREMA>;<MIN>;<SFFFF>",
    ),
    (
        "",
        "<U0439> <S0438>;\"<BASE><BREVE>\";\"<MIN><MIN>\";<SFFFF>",
    ),
    (
        "",
        "<U0021>..<U002F> <S0061>;<BASE>;<CAP>;<SFFFF>\n<U005B>..<U005D> <S0062>;<BASE>;<WIDE>;<SFFFF>\n<U003C> <S0063>;<BASE>;<MIN>;<SFFFF>",
    ),
    (
        "collating-element <q> from \"<U0027><U005C><U0026><U0027><U0020><U0023><U0027>\"",
        "<q> <S0061>;<BASE>;<MIN>;<SFFFF>",
    ),
];

fn delta((blocks, lines): (&str, &str)) -> String {
    let end = if blocks.contains("reorder-after") {
        "reorder-end"
    } else {
        ""
    };
    format!("{blocks}\n{end}\nreorder-after <SFFFF>\n{lines}\nreorder-end\n")
}

fn letters_of(collator: &Collator, others: &str) -> Vec<String> {
    let mut letters = tailored_texts(collator);
    letters.extend(each_char(others));
    letters.retain(|letter| !letter.contains(char::is_control));
    letters
}

#[test]
#[ignore = "needs libicu-dev"]
fn icu_sorts_the_words_and_letters_of_every_built_in_delta_alike() {
    let mut failures = Vec::new();
    for delta in builtin::DELTAS {
        for table in &builtin::TABLES {
            let collator = tailor(table.load(), delta.text);
            let icu = Icu::rules(&export(&collator).unwrap().rules);
            let mut letters = letters_of(&collator, delta.words);
            let is_letter = |letter: &String| {
                collator.compare(letter, "").is_gt()
                    && up_to_third_level(&collator).compare(letter, "").is_gt()
            };
            letters.retain(is_letter);
            let mut found =
                icu.disagreements(&collator, &random_strings(&collator, &letters, 10_000, 2));
            // ICU has no `position`, which shows only where words differ in nothing but punctuation.
            let uca = Collator::new(
                collator.table().clone(),
                Options {
                    method: Method::Uca,
                    ..Options::default()
                },
            );
            found.extend(icu.disagreements(
                &uca,
                &delta.words.lines().map(str::to_owned).collect::<Vec<_>>(),
            ));
            failures.extend(found.iter().take(4).map(|first| {
                format!("{} on {}: {}: {first}", delta.name, table.name, found.len())
            }));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
#[ignore = "needs libicu-dev"]
fn icu_sorts_by_deltas_of_other_styles_alike() {
    for parts in DELTAS {
        // Only where ICU shifts does it drop the accents on what weighs at level 4 alone.
        for (base, method) in [(shifted(), Method::Uca), (non_ignorable(), Method::Iso)] {
            let options = Options {
                method,
                level: Some(Level::THIRD),
                ..Options::default()
            };
            let collator = Collator::new(tailor(base, &delta(*parts)).table().clone(), options);
            let Exported {
                rules, diagnostics, ..
            } = export(&collator).unwrap();
            let signs = if diagnostics.is_empty() { "_!" } else { "" };
            let letters = letters_of(&collator, &format!("aAbBcheéëEzZжий9あア一{signs}"));
            assert_agrees(
                &Icu::rules(&rules),
                &collator,
                &random_strings(&collator, &letters, 3000, 3),
                &format!("{parts:?}\n{rules}"),
            );
        }
    }
}

#[test]
#[ignore = "needs libicu-dev"]
fn icu_sorts_by_random_deltas_alike_unless_a_line_is_reported() {
    let (mut failures, mut reported) = (Vec::new(), 0);
    for seed in 1000..1050 {
        let source = random_rules(&mut Rng::with_seed(seed));
        let collator = from_rules(shifted(), &source);
        let Exported {
            rules, diagnostics, ..
        } = export(&collator).unwrap();
        let found = Icu::rules(&rules).disagreements(
            &collator,
            &random_strings(&collator, &each_char(RANDOM_LETTERS), 1000, seed),
        );
        reported += usize::from(!diagnostics.is_empty());
        failures.extend(
            found
                .first()
                .filter(|_| diagnostics.is_empty())
                .map(|first| format!("{source}\n--\n{rules}{first}")),
        );
    }
    println!("random deltas: {reported} of 50 have a line that is reported");
    assert!(
        failures.is_empty(),
        "{}\n{}",
        failures.len(),
        failures.join("\n\n")
    );
    assert!(reported < 10);
}

fn rules_of(name: &str) -> Vec<String> {
    let collator = tailor(shifted(), builtin::delta(name).unwrap().text);
    export(&collator)
        .unwrap()
        .rules
        .lines()
        .skip(4)
        .map(str::to_owned)
        .collect()
}

#[test]
fn rules_are_as_short_as_a_person_would_write_them() {
    assert_eq!(rules_of("spanish"), ["&n < ñ <<< Ñ"]);
    assert_eq!(rules_of("upper-first"), ["[caseFirst upper]"]);
    assert_eq!(
        rules_of("german-phonebook"),
        ["&ae << ä <<< Ä", "&oe << ö <<< Ö", "&ue << ü <<< Ü"]
    );
    assert_eq!(
        rules_of("ukrainian"),
        ["[reorder Cyrl]", "&г < ґ <<< Ґ", "&і < ї <<< Ї"]
    );
}

#[test]
fn exported_rules_read_back_to_the_same_order() {
    for parts in DELTAS {
        let collator = up_to_third_level(&tailor(shifted(), &delta(*parts)));
        let Exported {
            rules, diagnostics, ..
        } = export(&collator).unwrap();
        // A letter with an accent's weight in place of <BASE> needs a mark before it, which ICU drops after a hyphen.
        assert!(
            diagnostics.iter().all(|fault| fault.message.contains('-')),
            "{rules}{diagnostics:?}"
        );
        let again = up_to_third_level(&from_rules(shifted(), &rules));
        let mut strings = random_strings(&collator, &letters_of(&collator, "aAbeéz"), 200, 4);
        strings.sort_by(|a, b| collator.compare(a, b));
        for pair in strings.windows(2) {
            assert_eq!(
                again.compare(&pair[0], &pair[1]),
                collator.compare(&pair[0], &pair[1]),
                "{pair:?}\n{rules}"
            );
        }
    }
}

#[test]
fn what_icu_cannot_do_is_reported_by_line() {
    let delta = "reorder-after <S007A>\nUNDEFINED\nreorder-after <SFFFF>\norder_start forward;forward;backward;forward\n<U001B> <S0061>;<BASE>;<MIN>;<SFFFF>\nreorder-end";
    let Exported {
        rules, diagnostics, ..
    } = export(&tailor(shifted(), delta)).unwrap();
    let found: Vec<(u32, &str)> = diagnostics
        .iter()
        .map(|fault| (fault.span.origin.line, fault.kind))
        .collect();
    assert_eq!(
        found,
        [
            (2, "icu-undefined"),
            (4, "icu-directions"),
            (5, "icu-unwritable")
        ]
    );
    assert!(!rules.contains('\u{1B}'));

    let fewer =
        "reorder-after <SFFFF>\n<U0078> \"<S0061><S0061>\";<BASE>;<MIN>;<SFFFF>\nreorder-end";
    let diagnostics = export(&tailor(shifted(), fewer)).unwrap().diagnostics;
    assert_eq!(
        diagnostics
            .iter()
            .map(|fault| (fault.span.origin.line, fault.kind))
            .collect::<Vec<_>>(),
        [(2, "icu-inexact")]
    );
}
