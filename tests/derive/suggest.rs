use cttx::internals::analysis::suggest::{List, Suggestion, Wish, suggest};
use cttx::internals::builtin;
use cttx::internals::collate::Options;

use crate::orders::{assert_passes_strict_check, assert_rising, collator, tailoring};

/// The edits for the word at `index`, each of which must put it between its neighbours.
fn edits(delta: &str, list: &str, index: usize, kind: List) -> Vec<Suggestion> {
    let words: Vec<&str> = list.split(' ').collect();
    let wish = Wish {
        word: words[index],
        after: words[..index].last().copied(),
        before: words.get(index + 1).copied(),
    };
    let edits = suggest(
        &tailoring(delta),
        &Options::default(),
        &words.iter().collect(),
        wish,
        kind,
    );
    for edit in &edits {
        assert_rising(
            &collator(&edit.text),
            &words[index.saturating_sub(1)..words.len().min(index + 2)],
            &edit.text,
        );
        assert_passes_strict_check(&edit.text);
    }
    edits
}

#[test]
fn the_simplest_edit_comes_first_with_what_else_it_moves() {
    let edits = edits("% mine\n", "apa ål bil ost zon åker", 5, List::Unordered);
    assert_eq!(edits[0].title, "å is a letter after z");
    assert!(edits[0].text.starts_with("% mine\n"));
    assert_eq!(
        edits[0]
            .moved
            .iter()
            .map(|moved| moved.entry.0)
            .collect::<Vec<_>>(),
        [1]
    );
    assert!(edits.len() > 1);
}

#[test]
fn an_expected_order_ranks_the_edits() {
    let edits = edits(
        "",
        "cena cibule cukr dub hrad chata idea",
        5,
        List::Expected,
    );
    assert_eq!(edits[0].title, "ch is a letter after h");
    assert!(edits[0].moved.is_empty());
    let blunt = edits
        .iter()
        .find(|edit| edit.title == "c moves after h")
        .unwrap();
    assert!(!blunt.moved.is_empty());
}

#[test]
fn a_digraph_goes_before_moving_a_plain_letter() {
    let edits = edits("", "cuneo cúneo chapeo nodo", 2, List::Expected);
    assert_eq!(edits[0].title, "ch is a letter after c");
    assert!(!edits[0].text.contains("order_start"), "{}", edits[0].text);
}

#[test]
fn later_levels_have_their_edits() {
    assert_eq!(
        edits("", "Karl karl", 0, List::Unordered)[0].title,
        "Capitals come before small letters"
    );
    assert_eq!(
        edits("", "cote côte coté", 1, List::Unordered)[0].title,
        "Accents count from the end of the word"
    );
}

#[test]
fn an_existing_delta_is_built_on() {
    let danish = builtin::delta("danish").unwrap().text;
    assert_eq!(
        edits(danish, "coté côte", 0, List::Unordered)[0].title,
        "Accents count from the start of the word"
    );
    for (list, index) in [
        ("zoo ål æble", 1),
        ("karl Karl", 0),
        ("aal abe", 0),
        ("tal über vand", 1),
    ] {
        assert!(
            !edits(danish, list, index, List::Unordered).is_empty(),
            "{list}"
        );
    }
}

#[test]
fn a_word_in_its_place_needs_none() {
    assert!(edits("", "a b c", 1, List::Expected).is_empty());
}
