use cttx::internals::analysis::browse::{Browser, Rank, Script, View};
use cttx::internals::analysis::labels::{Labels, Notation};
use cttx::internals::syntax::Level;
use cttx::internals::table::{Change, Symbol};

use crate::setup::{built_in, collator};

fn spelled(browser: &Browser, symbols: impl IntoIterator<Item = Symbol>) -> Vec<String> {
    symbols
        .into_iter()
        .map(|symbol| browser.table().spell(symbol))
        .collect()
}

#[test]
fn search_puts_what_was_meant_first() {
    let browser = Browser::new(&collator(built_in("danish")));
    for (query, first, rank) in [
        ("å", "<U00E5>", Rank::Exact),
        ("a\u{30A}", "<U00E5>", Rank::Exact),
        ("U+00E5", "<U00E5>", Rank::Exact),
        ("00e5", "<U00E5>", Rank::Exact),
        ("<S0061>", "<S0061>", Rank::Exact),
        ("s0061", "<S0061>", Rank::Exact),
        ("cap", "<CAP>", Rank::Exact),
        ("aa", "<a-a-pair>", Rank::Exact),
        (" ", "<U0020>", Rank::Exact),
        ("<", "<U003C>", Rank::Exact),
        ("漢", "<U6F22>", Rank::Exact),
        ("hangul syllable ga", "<UAC00>", Rank::Exact),
        ("latin small letter eth", "<U00F0>", Rank::Exact),
        ("a ring", "<U00E5>", Rank::Words),
        ("n tild", "<U00F1>", Rank::Starts),
        ("<S006", "<S0060>", Rank::Related),
        ("漢字", "<U6F22>", Rank::Part),
        ("small u diaersis", "<U00FC>", Rank::Guess),
    ] {
        let hit = browser.search(query)[0];
        assert_eq!(
            (browser.table().spell(hit.symbol).as_str(), hit.rank),
            (first, rank),
            "{query}"
        );
    }
    assert_eq!(browser.search(""), []);
    assert_eq!(browser.search("<NOSUCH>"), []);
}

#[test]
fn symbols_are_listed_by_level_with_the_unused_among_them() {
    let browser = Browser::new(&collator(built_in("danish")));
    let view = |level: Level, script: Option<Script>| {
        spelled(&browser, browser.rows(View::Symbols(level), script))
    };
    assert_eq!(view(Level::SECOND, None)[..2], ["<LIGHT>", "<BASE>"]);
    assert_eq!(
        view(Level::THIRD, None)[..4],
        ["<RES-1>", "<BLK>", "<RES-2>", "<CAP>"]
    );
    assert!(view(Level::FOURTH, None).contains(&"<S002E>".to_owned()));
    let latin = view(Level::FIRST, Some(Script::Latin));
    assert!(
        latin
            .windows(4)
            .any(|run| run == ["<S007A>", "<S00E6>", "<S00F8>", "<A-A>"])
    );
    assert!(!latin.contains(&"<S03B1>".to_owned()));
    assert_eq!(browser.view_of(Symbol::BASE), View::Symbols(Level::SECOND));
}

#[test]
fn characters_are_listed_as_they_sort() {
    let danish = collator(built_in("danish"));
    let browser = Browser::new(&danish);
    let texts = |view: View| -> Vec<String> {
        browser
            .rows(view, None)
            .into_iter()
            .map(|symbol| browser.row(symbol).characters)
            .collect()
    };
    let characters = texts(View::Characters);
    assert!(
        characters.len() > 30_000 && characters.is_sorted_by(|a, b| danish.compare(a, b).is_le())
    );
    let contractions = texts(View::Contractions);
    assert!(
        contractions.contains(&"aa".to_owned())
            && contractions.iter().all(|text| text.chars().count() > 1)
    );
    let scripts: Vec<Script> = browser
        .scripts()
        .into_iter()
        .map(|script| script.0)
        .collect();
    assert!(
        scripts
            .windows(2)
            .any(|pair| pair == [Script::Latin, Script::Greek])
    );
}

#[test]
fn the_changed_view_holds_only_the_delta() {
    let browser = Browser::new(&collator("reorder-after <CAP>\n<MIN>\nreorder-end"));
    assert_eq!(browser.rows(View::Changed, None), [Symbol::MIN]);
    assert_eq!(browser.row(Symbol::MIN).change, Change::Moved);
}

#[test]
fn details_give_the_weights_in_force() {
    let browser = Browser::new(&collator(built_in("danish")));
    let ring = browser.detail('å'.into());
    assert_eq!(ring.decomposition.as_deref(), Some("a\u{30A}"));
    assert_eq!(spelled(&browser, ring.levels[0].clone()), ["<A-A>"]);
    assert!(ring.sharers.contains(&'Ǻ'.into()) && !ring.sharers.contains(&'a'.into()));
    assert!(browser.users(ring.levels[0][0]).contains(&'Å'.into()));
    // The delta never names ǟ, which follows ä.
    let follower = browser.detail('ǟ'.into());
    assert_eq!(spelled(&browser, follower.levels[0].clone()), ["<S00E6>"]);
    assert!(follower.remarks[0].contains("set aside"));
}

#[test]
fn characters_without_a_line_are_explained() {
    let browser = Browser::new(&collator(""));
    let han = browser.detail('一'.into());
    assert_eq!(
        spelled(&browser, han.levels[0].clone()),
        ["<RFB40>", "<TCE00>"]
    );
    assert!(han.row.origin.is_none() && han.remarks[0].contains("implicit weights"));
    assert!(browser.detail('각'.into()).remarks[0].contains("jamo, U+1100 U+1161 U+11A8"));
}

#[test]
fn compact_labels_show_letters_dots_and_names() {
    let danish = collator(built_in("danish"));
    let (labels, elements) = (Labels::new(danish.table()), danish.elements("Åb 一"));
    let subkeys = danish.subkeys(&elements);
    let shown = |level: usize, notation: Notation| {
        labels
            .subkey(&subkeys[level], &elements, notation)
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(shown(0, Notation::Compact), "å b ␣ 一");
    assert_eq!(shown(2, Notation::Compact), "CAP · · ·");
    assert_eq!(
        shown(0, Notation::Symbols),
        "<A-A> <S0062> <S0020> <RFB40> <TCE00>"
    );
}

#[test]
fn a_new_symbol_is_labelled_by_its_small_letter_without_an_accent() {
    let delta = "collating-symbol <N>\nreorder-after <S007A>\n<N>\nreorder-after <SFFFF>\n\
                 <U00D6> <N>;\"<BASE><BASE>\";\"<COMPATCAP><COMPATCAP>\";<SFFFF>\n\
                 <U00F6> <N>;\"<BASE><BASE>\";\"<COMPAT><COMPAT>\";<SFFFF>\n\
                 <U00F4> <N>;\"<BASE><VRNT4>\";\"<MIN><MIN>\";<SFFFF>\nreorder-end\n";
    let labels = Labels::new(collator(delta).table());
    let symbol = labels.table().symbol("N").unwrap();
    assert_eq!(labels.characters(symbol).as_deref(), Some("ö"));
}
