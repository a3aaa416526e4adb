//! `cttx export html`

use cttx::internals::builtin;

use crate::common::cttx;

/// The text of each element that starts with `open`, without its tags.
fn contents(page: &str, open: &str, close: &str) -> Vec<String> {
    let plain = |markup: &str| {
        format!(">{markup}")
            .split('<')
            .map(|piece| piece.split_once('>').unwrap().1)
            .collect()
    };
    page.split(open)
        .skip(1)
        .map(|rest| plain(rest.split_once(close).unwrap().0))
        .collect()
}

#[test]
fn the_alphabet_is_in_order_and_new_letters_are_marked() {
    let page = cttx(&["export", "html", "-d", "czech"], "").stdout;
    let letters = contents(&page, "<span class=\"letter\">", "</span>");
    assert_eq!(
        letters[..11],
        [
            "a A",
            "b B",
            "c C",
            "č Č",
            "d D",
            "e E",
            "f F",
            "g G",
            "h H",
            "ch cH Ch CH",
            "i I"
        ]
    );
    assert_eq!(
        contents(&page, "<li class=\"new\">", "</li>"),
        ["č Č", "ch cH Ch CH", "ř Ř", "š Š", "ž Ž"]
    );
    assert_eq!(contents(&page, "<h1>", "</h1>"), ["Czech"]);
}

#[test]
fn every_built_in_delta_has_a_page_with_its_words_in_order() {
    for delta in builtin::DELTAS {
        let page = cttx(&["export", "html", "-d", delta.name], "").stdout;
        let list = page.split_once("<div class=\"words\">").unwrap().1;
        let found = contents(
            &list.replace("&#39;", "'").replace("&amp;", "&"),
            "<li><bdi>",
            "</bdi>",
        );
        let visible = cttx::internals::analysis::display::visible;
        assert_eq!(
            found,
            delta.words.lines().map(visible).collect::<Vec<_>>(),
            "{}",
            delta.name
        );
        assert!(
            ["<script", "<link", "src=", "href=", "url("]
                .iter()
                .all(|outside| !page.contains(outside))
        );
    }
}

#[test]
fn users_text_stays_text() {
    let folder = tempfile::tempdir().unwrap();
    let delta = folder.path().join("<img a='1'>.delta");
    let text = "% </title><img b>: <img c>\nreorder-after <SFFFF>\n<U003C> <S0061>;<BASE>;<MIN>;<SFFFF>\n<U0022> <S0062>;<BASE>;<MIN>;<SFFFF>\nreorder-end\n";
    std::fs::write(&delta, text).unwrap();
    let run = cttx(
        &[
            "export",
            "html",
            "-d",
            delta.to_str().unwrap(),
            "--words",
            "-",
        ],
        "<img d>&amp;\n\u{1B}[2J\u{202E}x\n",
    );
    assert_eq!(run.status, 0, "{}", run.stderr);
    assert!(!run.stdout.contains("<img") && !run.stdout.contains(['\u{1B}', '\u{202E}']));
    assert!(
        run.stdout.contains("&lt;img d&gt;&amp;amp;")
            && run.stdout.contains("\\u{1B}[2J\\u{202E}x")
    );
}
