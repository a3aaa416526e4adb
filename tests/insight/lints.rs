use cttx::internals::analysis::edit::apply;
use cttx::internals::analysis::lint::unlisted;
use cttx::internals::builtin;
use cttx::internals::collate::Options;

use crate::setup::{assert_ascending, collator, faults, literal, load};

fn block(anchor: &str, lines: &str) -> String {
    format!("reorder-after {anchor}\n{lines}\nreorder-end\n")
}

/// The delta has this fault first, and none after its fixes are applied in turn. Returns the mended text.
#[track_caller]
fn mended(delta: &str, options: &Options, kind: &str, message: &str) -> String {
    let found = faults(delta, options);
    assert!(
        found
            .first()
            .is_some_and(|fault| fault.kind == kind && fault.message.contains(message)),
        "{found:#?}"
    );
    let mut text = delta.to_owned();
    for _ in 0..found.len() + 1 {
        if let Some(fault) = faults(&text, options).first() {
            text = apply(
                &text,
                fault.fix.as_ref().unwrap_or_else(|| panic!("{fault:#?}")),
            )
            .text;
        }
    }
    assert_eq!(faults(&text, options), [], "{text}");
    text
}

const A_DIAERESIS: &str = "<U00E4> <S0061>;\"<BASE><TREMA>\";\"<MIN><MIN>\";<U00E4>";
const A_RING: &str = "<U00E5> <S0061>;\"<BASE><CRCLE>\";\"<MIN><MIN>\";<U00E5>";
const CH: &str = "collating-symbol <CH>\ncollating-element <ch> from \"<U0063><U0068>\"\n\
                  reorder-after <S0063>\n<CH>\n<ch> <CH>;<BASE>;<MIN>;<SFFFF>\nreorder-end\n";

#[test]
fn built_in_deltas_are_clean() {
    for delta in builtin::DELTAS {
        assert_eq!(
            faults(delta.text, &Options::default()),
            [],
            "{}",
            delta.name
        );
    }
}

#[test]
fn correct_idioms_raise_no_alarm() {
    let turkish = "<U0049> <S0131>;<BASE>;<CAP>;<U0049>\n<U0130> <S0069>;<BASE>;<CAP>;<U0130>";
    for delta in [
        block("<SFFFF>", turkish),
        // ß and µ have no capital of their own.
        block(
            "<SFFFF>",
            "<U00DF> <S0073>;<VRNT1>;<MIN>;<U00DF>\n<U00B5> <S0075>;<VRNT1>;<MIN>;<U00B5>",
        ),
        // Only the case order changes.
        block("<SFFFF>", "<U0061> <S0061>;<BASE>;<MAX>;<U0061>"),
        // A symbol moves the letter in all its forms.
        block("<S007A>", "<S0061>"),
        // A range, and an exception to it.
        block(
            "<SFFFF>",
            "<U0030>..<U0039> IGNORE;IGNORE;IGNORE;<U0030>..<U0039>\n<U0035> <S0035>;<BASE>;<MIN>;<SFFFF>",
        ),
        // A symbol that is only an anchor.
        format!(
            "collating-symbol <HERE>\n{}{}",
            block("<S007A>", "<HERE>"),
            block("<HERE>", "<S0061>")
        ),
        // A line that holds an anchor before it moves on.
        block("<S007A>", "<S0061>") + &block("<S0061>", "<S0062>") + &block("<S0078>", "<S0061>"),
        // A line that keeps ä where it was while the diaeresis changes.
        block(
            "<SFFFF>",
            &format!(
                "<U0308> IGNORE;<VRNT1>;<MIN>;<SFFFF>\n{A_DIAERESIS}\n<U00C4> <S0061>;\"<BASE><TREMA>\";\"<CAP><MIN>\";<U00C4>"
            ),
        ),
        block("<S007A>", "UNDEFINED"),
    ] {
        assert_eq!(faults(&delta, &Options::default()), [], "{delta}");
    }
    let chain = [block("<S007A>", "<S0061>"), block("<S0078>", "<S0061>")];
    assert_eq!(load(&[&chain[0], &chain[1]], &Options::default()).1, []);
}

#[test]
fn unknown_names_get_a_suggestion() {
    let weighted = |weights: &str| block("<SFFFF>", &format!("<U00DF> {weights};<U00DF>"));
    for (delta, kind, meant) in [
        (block("<S005A>", "<S0061>"), "unknown-anchor", "<S007A>"),
        (block("<z>", "<S0061>"), "unknown-anchor", "<S007A>"),
        (block("<SOO7A>", "<S0061>"), "unknown-anchor", "<S007A>"),
        (block("<S00F1>", "<S0061>"), "unknown-anchor", "<S006E>"),
        (block("<CAPS>", "<MIN>"), "unknown-anchor", "<CAP>"),
        (block("<CAP>", "<MINN>"), "unused-symbol", "<MIN>"),
        (weighted("<S0073>;<BSAE>;<MIN>"), "unknown-symbol", "<BASE>"),
        (
            weighted("<S0073>;<ACUTE>;<MIN>"),
            "unknown-symbol",
            "<AIGUT>",
        ),
        (weighted("<S0073>;<BASE>;<min>"), "unknown-symbol", "<MIN>"),
        (weighted("IGNOR;<BASE>;<MIN>"), "syntax", "IGNORE"),
        (
            "reorder-afer <CAP>\n<MIN>\nreorder-end".to_owned(),
            "unknown-keyword",
            "reorder-after",
        ),
        (
            "reorder after <CAP>\n<MIN>\nreorder-end".to_owned(),
            "unknown-keyword",
            "reorder-after",
        ),
    ] {
        let hint = faults(&delta, &Options::default())[0]
            .hints
            .first()
            .cloned()
            .unwrap_or_default();
        assert!(
            hint.starts_with(&format!("did you mean `{meant}`")),
            "{delta}: {hint}"
        );
        assert!(mended(&delta, &Options::default(), kind, "").contains(meant));
    }
    for unlike in [
        weighted("<S00E5>;<BASE>;<MIN>"),
        block("<NOTHING-LIKE-IT>", "<MIN>"),
    ] {
        assert_eq!(
            faults(&unlike, &Options::default())[0].fix,
            None,
            "{unlike}"
        );
    }
}

#[test]
fn a_letter_moved_with_its_old_weights_becomes_a_letter_there() {
    for anchor in ["<S007A>", "<U007A>"] {
        let delta = block(anchor, &format!("{A_RING}\n{A_DIAERESIS}"));
        let text = mended(
            &delta,
            &Options::default(),
            "no-effect",
            "U+00E5 (å) keeps the weights",
        );
        assert_ascending(&collator(&text), "z zz å Å åz ä Ä");
    }
    mended(
        &block("<MIN>", "<WIDE>\n<COMPAT>"),
        &Options::default(),
        "no-effect",
        "this block",
    );
}

#[test]
fn missing_capitals_are_added() {
    let delta = block("<SFFFF>", "<U00FC> <S0079>;<VRNT1>;<MIN>;<U00FC>");
    let text = mended(
        &delta,
        &Options::default(),
        "missing-capital",
        "capital U+00DC (Ü)",
    );
    assert_ascending(&collator(&text), "x y ü Ü z");
    let text = mended(
        CH,
        &Options::default(),
        "missing-capital",
        "U+0043 U+0068 (Ch) and U+0043 U+0048 (CH)",
    );
    assert_ascending(&collator(&text), "cz cha Cha CHA d");
    let text = mended(
        &block("<S007A>", "<U00E4>"),
        &Options::default(),
        "missing-capital",
        "U+00C4",
    );
    assert_ascending(&collator(&text), "Z ä Ä");
}

#[test]
fn a_missing_decomposition_matters_only_without_normalization() {
    let delta = block(
        "<SFFFF>",
        "<U00FC> <S0079>;<VRNT1>;<MIN>;<U00FC>\n<U00DC> <S0079>;<VRNT1>;<CAP>;<U00DC>",
    );
    assert_eq!(faults(&delta, &Options::default()), []);
    let text = mended(
        &delta,
        &literal(),
        "missing-equivalent",
        "decomposition U+0075 U+0308",
    );
    assert!(
        load(&[&text], &literal())
            .0
            .compare("Über", "U\u{308}ber")
            .is_eq()
    );
}

#[test]
fn unused_overridden_and_disagreeing_lines_are_found() {
    let options = Options::default();
    let text = mended(
        &block("<S007A>", "<S00E5>"),
        &options,
        "unused-symbol",
        "no character uses <S00E5>",
    );
    assert_ascending(&collator(&text), "z å Å");
    let spare = format!(
        "collating-symbol <SPARE>\n{}",
        block("<CAP>", "<SPARE>\n<MIN>")
    );
    assert_eq!(
        mended(&spare, &options, "unused-symbol", "<SPARE>"),
        block("<CAP>", "<MIN>")
    );
    let twice = block("<S007A>", "<S0061>\n<S0062>\n<S0061>");
    assert_eq!(
        mended(&twice, &options, "overridden-line", "line 4 overrides"),
        block("<S007A>", "<S0062>\n<S0061>")
    );
    let lines = "<U2260> <S0061>;<BASE>;<MIN>;<SFFFF>\n<not-equal> <S0061>;<VRNT1>;<MIN>;<SFFFF>";
    let spellings = format!(
        "collating-element <not-equal> from \"<U003D><U0338>\"\n{}",
        block("<SFFFF>", lines)
    );
    mended(
        &spellings,
        &options,
        "equivalents-differ",
        "differ at level 2",
    );
}

#[test]
fn the_faults_of_evaluation_have_fixes() {
    let sharp = "<U00DF> <S0073>;<VRNT1>;<MIN>;<U00DF>";
    let new = block("<S007A>", "<NEW>\n<U00DF> <NEW>;<BASE>;<MIN>;<U00DF>");
    for (delta, kind) in [
        (new.clone(), "undeclared-symbol"),
        (new + "collating-symbol <NEW>", "undeclared-symbol"),
        (
            format!("{sharp}\n<U00B5> <S0075>;<VRNT1>;<MIN>;<U00B5>"),
            "second-line",
        ),
        (
            "order_start forward;backward;forward;forward".to_owned(),
            "misplaced-order-start",
        ),
        (
            block(
                "<CAP>",
                "<MIN>\norder_start forward;backward;forward;forward",
            ),
            "misplaced-order-start",
        ),
        (
            block("<SFFFF>", "order_start forward;backward"),
            "direction-count",
        ),
        (block("<SFFFF>", "<U00DF> <S0073>;<VRNT1>"), "level-count"),
        (
            block("<SFFFF>", "<U00DF> <S0073>;IGNORE;IGNORE;IGNORE"),
            "ignore-after-weight",
        ),
        ("collating-symbol <CAP>".to_owned(), "redeclared-symbol"),
        (
            "collating-element <xy> from \"<U0078><U0079>\"".to_owned(),
            "element-without-line",
        ),
        (format!("reorder-after <SFFFF>\n{sharp}"), "open-block"),
    ] {
        mended(&delta, &Options::default(), kind, "");
    }
}

#[test]
fn a_line_with_an_error_causes_no_further_alarms() {
    let lines = "<NEW>\n<U00E5> <NEW>;<BASE>;<MIN>;<U00E5>\n<U00C5> <NEW>;<BASE>;<CAP";
    let found = faults(
        &format!("collating-symbol <NEW>\n{}", block("<S007A>", lines)),
        &Options::default(),
    );
    assert_eq!(
        found.iter().map(|fault| fault.kind).collect::<Vec<_>>(),
        ["syntax"]
    );
}

#[test]
fn characters_of_words_without_a_line_are_counted() {
    let words = ["漢字", "한글", "a\u{E000}\u{E000}", "\u{E001}", "\u{E000}"];
    let found = unlisted(&collator(&block("<S007A>", "<UE001>")), words);
    let found: Vec<_> = found
        .iter()
        .map(|found| (found.character, found.word, found.count))
        .collect();
    assert_eq!(found, [('\u{E000}', 2, 2)]);
}
