//! Large input of each shape. Work that grew with the square of its size would not finish here.

use cttx::internals::analysis::write::character_symbols;

use crate::common::cttx;
use crate::support::{Folder, json};

/// A delta that files each text under a, as an element of its own.
fn elements(texts: &[String]) -> String {
    let numbered = || texts.iter().enumerate();
    let declarations: String = numbered()
        .map(|(number, text)| {
            format!(
                "collating-element <e{number}> from \"{}\"\n",
                character_symbols(text)
            )
        })
        .collect();
    let lines: String = numbered()
        .map(|(number, _)| format!("<e{number}> <S0061>;<BASE>;<MIN>;<SFFFF>\n"))
        .collect();
    format!("{declarations}reorder-after <SFFFF>\n{lines}reorder-end\n")
}

fn warnings(arguments: &[&str], input: &str) -> serde_json::Value {
    let run = cttx(&[&["check", "--format", "json"], arguments].concat(), input);
    json(&run.quiet())["warnings"].take()
}

#[test]
fn many_contractions_are_each_told_of_their_capitals() {
    let pairs = ('a'..='z').flat_map(|first| ('a'..='z').map(move |second| [first, second]));
    let texts: Vec<String> = pairs
        .flat_map(|[first, second]| {
            ('一'..)
                .take(60)
                .map(move |han| String::from_iter([first, second, han]))
        })
        .collect();
    assert_eq!(warnings(&["-"], &elements(&texts)), texts.len());
}

#[test]
fn many_elements_for_one_text_are_checked_and_shown() {
    let delta = elements(&vec!["=\u{338}".to_owned(); 40_000]);
    assert_eq!(warnings(&["--normalize", "none", "-"], &delta), 40_000);
    cttx(&["show", "-d", "-", "≠"], delta).saying(0, &["20 of 400"]);
}

#[test]
fn one_word_may_hold_every_unknown_character() {
    let word: String = ('\u{F0000}'..).take(130_000).collect();
    assert_eq!(warnings(&["--words", "-"], &word), 130_000);
}

#[test]
fn a_letter_with_many_variants_is_charted() {
    let delta = "collating-symbol <N>\nreorder-after <S007A>\n<N>\nreorder-after <SFFFF>\n\
                 <UF0000>..<UFFFFF> <N>;<UF0000>..<UFFFFF>;<MIN>;<SFFFF>\nreorder-end\n";
    let page = cttx(&["export", "html", "-d", "-"], delta).quiet();
    assert_eq!(page.matches("<span class=\"variant\">").count(), 0xFFFF);
}

#[test]
fn words_that_are_one_endless_character_are_explained() {
    let start = format!("a{}", "\u{E33}".repeat(300_000));
    cttx(&["sort", "-c"], format!("{start}b\n{start}a\n"))
        .saying(1, &["a has <S0061>, b has <S0062>"]);
}

#[cfg(unix)]
#[test]
fn a_row_of_endless_fields_is_refused() {
    let folder = Folder::with("wide.csv", format!("a,b\n1,2\n{}\n", ",".repeat(100_000)));
    folder
        .cttx(&["sort", "--column", "a", "wide.csv"])
        .refused(&["line 3", "100000 fields"]);
    folder
        .capped("head -c 100000000 /dev/zero | tr '\\0' , | $CTTX sort --column 1")
        .refused(&["line 1", "100000 fields"]);
}
