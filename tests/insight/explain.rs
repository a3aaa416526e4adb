use cttx::internals::analysis::explain::{Explanation, explain};
use cttx::internals::collate::{Collator, Decider, Method, Options};
use cttx::internals::syntax::Level;

use crate::setup::{built_in, collator, literal, load};

fn with(options: Options) -> Collator {
    load(&[], &options).0
}

fn why(collator: &Collator, a: &str, b: &str) -> Explanation {
    explain(collator, [a, b], None)
}

#[track_caller]
fn assert_note(explanation: &Explanation, kind: &str, wanted: &str) {
    let has = explanation
        .notes
        .iter()
        .any(|note| note.kind == kind && note.text.contains(wanted));
    assert!(has, "no {kind} with {wanted:?} in {:#?}", explanation.notes);
}

fn cause<'c>(collator: &'c Collator, explanation: &Explanation) -> (&'c str, &'c str) {
    let origin = explanation.cause.unwrap();
    let source = collator.table().source(origin.source);
    (source.name(), source.line(origin.line))
}

#[test]
fn a_sentence_names_the_level_the_characters_the_symbols_and_the_line() {
    let tailored = collator("reorder-after <CAP>\n<MIN>\nreorder-end");
    let explanation = explain(&tailored, ["Karl", "karl"], Some(&with(Options::default())));
    assert_eq!(
        explanation.sentence(),
        "Karl < karl at level 3 (case and form). Levels 1 and 2 are equal. K has <CAP> (capital), \
         k has <MIN> (small or plain form); line 2 of d1 puts <MIN> after <CAP>."
    );
    assert_eq!(cause(&tailored, &explanation), ("d1", "<MIN>"));
    assert_eq!(
        explanation.baseline.unwrap().text,
        "Without the delta, Karl > karl at level 3 (case and form)."
    );
}

#[test]
fn the_cause_is_the_line_to_change() {
    let danish = collator(built_in("danish"));
    for (a, b, source, start) in [
        ("a", "b", "15.0", "<S0061>"),
        ("zebra", "æble", "d1", "<S00E6>"),
        ("über", "vand", "d1", "<u-trema>"),
        ("côte", "coté", "d1", "order_start"),
        ("a.b", "ab", "15.0", "<U002E>"),
    ] {
        let (name, line) = cause(&danish, &why(&danish, a, b));
        assert!(
            name == source && line.starts_with(start),
            "{a} {b}: {name} {line}"
        );
    }
}

#[test]
fn in_a_chain_the_delta_that_had_the_last_word_is_named() {
    let deltas = [
        "reorder-after <S007A>\n<S0061>\nreorder-end",
        "reorder-after <S0061>\n<S0062>\nreorder-end",
    ];
    let chain = load(&deltas, &Options::default()).0;
    assert_eq!(cause(&chain, &why(&chain, "a", "z")), ("d1", "<S0061>"));
    assert_eq!(cause(&chain, &why(&chain, "a", "b")), ("d2", "<S0062>"));
}

#[test]
fn an_accent_is_compared_with_its_own_letter() {
    let reason = why(&collator(""), "cote", "côte").reason;
    assert!(
        reason.contains("ô has <CIRCF> (circumflex accent), which o lacks"),
        "{reason}"
    );
}

#[test]
fn surprising_causes_are_named() {
    let (plain, danish) = (collator(""), collator(built_in("danish")));
    for (collator, a, b, kind, wanted) in [
        (
            &danish,
            "Aarhus",
            "Zürich",
            "contraction",
            "Aa is read as one element",
        ),
        (
            &danish,
            "côte",
            "coté",
            "backward",
            "Read forward, coté would come first",
        ),
        (&plain, "æon", "afar", "expansion", "æ counts as ae"),
        (&plain, "co-op", "coop", "punctuation", "only break ties"),
        (
            &plain,
            "a z",
            "ab",
            "punctuation",
            "The space in \"a z\" is skipped",
        ),
        (
            &plain,
            "Éco",
            "école",
            "prefix",
            "Éco is the start of école",
        ),
        (
            &plain,
            "a\u{200B}b",
            "ab",
            "invisible",
            "U+200B (zero width space)",
        ),
        (&plain, "a\u{A0}b", "a b", "invisible", "U+00A0"),
        (&plain, "一", "丁", "no-line", "implicit weights"),
        (&plain, "가", "나", "no-line", "jamo"),
        (&plain, "\u{E000}", "z", "no-line", "does not know it"),
        (
            &plain,
            "p\u{430}ge",
            "page",
            "look-alike",
            "U+0430 (cyrillic small letter a)",
        ),
        (&plain, "\u{441}at", "dog", "look-alike", "Latin c"),
        (
            &plain,
            "éa",
            "eb",
            "later-level",
            "é and e are the same letter",
        ),
        (&plain, "z", "α", "script", "Latin and Greek"),
        (&plain, "file10", "file9", "digits", "10 comes before 9"),
    ] {
        assert_note(&why(collator, a, b), kind, wanted);
    }
    assert_note(
        &why(&with(literal()), "\u{1EAD}", "a\u{302}\u{323}"),
        "not-normalized",
        "they would tie",
    );
}

#[test]
fn an_ordinary_pair_gets_no_notes() {
    let danish = collator(built_in("danish"));
    for (a, b) in [
        ("bad", "bed"),
        ("baaa-x", "caab"),
        ("окно", "сок"),
        ("file8", "file9"),
        ("ål", "øl"),
    ] {
        assert_eq!(why(&danish, a, b).notes, [], "{a} {b}");
    }
}

#[test]
fn a_tie_says_what_differs_and_why_it_does_not_count() {
    let plain = collator("");
    let first_level = with(Options {
        level: Some(Level::FIRST),
        ..Options::default()
    });
    let uca = with(Options {
        method: Method::Uca,
        ..Options::default()
    });
    let three_levels =
        collator("reorder-after <SFFFF>\norder_start forward;forward;forward\nreorder-end");
    for (collator, a, b, wanted) in [
        (&plain, "a", "a", "the same string"),
        (
            &plain,
            "å",
            "a\u{30A}",
            "U+00E5 where the other has U+0061 U+030A",
        ),
        (
            &plain,
            &"é".repeat(50),
            &"e\u{301}".repeat(50),
            "U+00E9 … where the other",
        ),
        (&plain, "a\u{AD}b", "ab", "ignores it at every level"),
        (
            &plain,
            "3",
            "٣",
            "3 (U+0033) and ٣ (U+0663) are different characters",
        ),
        (
            &first_level,
            "cote",
            "côte",
            "o and ô first differ at level 2",
        ),
        (
            &first_level,
            "co-op",
            "coop",
            "\"-\" counts only at level 4",
        ),
        (&three_levels, "co-op", "coop", "a weight only at level 4"),
        (
            &uca,
            "a-\u{301}",
            "a-",
            "ignores a mark that follows punctuation",
        ),
    ] {
        let explanation = why(collator, a, b);
        assert!(
            explanation.verdict.order.is_eq() && explanation.reason.contains(wanted),
            "{}",
            explanation.sentence()
        );
    }
}

#[test]
fn preparation_and_its_tie_break_are_told() {
    let natural = with(Options {
        preparation: "natural".parse().unwrap(),
        ..Options::default()
    });
    assert_note(
        &why(&natural, "file9", "file10"),
        "prepared",
        "file10 is compared as file210",
    );
    let explanation = why(&natural, "a05", "a5");
    assert_eq!(explanation.verdict.decided_by, Some(Decider::TieBreak));
    assert!(
        explanation
            .reason
            .contains("their numerals have the same value"),
        "{}",
        explanation.reason
    );
}
