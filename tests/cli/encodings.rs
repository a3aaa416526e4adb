//! Files give the same result however they were saved.

use crate::common::{cttx, read};
use crate::support::{Folder, json, utf16};

const WORDS: &str = "Zoë\nяблоко\n𝒜\néclair\n";
const SORTED: &str = "𝒜\néclair\nZoë\nяблоко\n";

/// The text in each Unicode encoding, with and without a mark, and with each kind of line end.
fn forms(text: &str) -> Vec<Vec<u8>> {
    let mut forms = Vec::new();
    for line_end in ["\n", "\r\n", "\r"] {
        for text in [text, text.trim_end()] {
            for mark in ["", "\u{FEFF}"] {
                let text = format!("{mark}{}", text.replace('\n', line_end));
                forms.push(utf16(&text, u16::to_le_bytes));
                forms.push(utf16(&text, u16::to_be_bytes));
                forms.push(
                    text.chars()
                        .flat_map(|c| u32::from(c).to_le_bytes())
                        .collect(),
                );
                forms.push(text.into_bytes());
            }
        }
    }
    forms
}

#[test]
fn word_lists_read_alike_in_every_form() {
    for (words, sorted) in [
        (WORDS, SORTED),
        ("二\n一\n", "一\n二\n"),
        ("я\nб\n", "б\nя\n"),
        ("ਪੰਜਾਬ\nਅੱਖਰ\n", "ਅੱਖਰ\nਪੰਜਾਬ\n"),
        ("પાણી\nકલમ\n", "કલમ\nપાણી\n"),
    ] {
        for form in forms(words) {
            assert_eq!(cttx(&["sort"], &form).saying(0, &[]), sorted, "{form:02X?}");
        }
    }
}

#[test]
fn deltas_read_alike_in_every_form() {
    let folder = Folder::with("words", "a\nb\nc\n");
    for form in forms("% é after b\nreorder-after <S0062>\n<S0061>\nreorder-end\n") {
        folder.write("my.delta", &form);
        assert_eq!(
            folder
                .cttx(&["sort", "-d", "my.delta", "words"])
                .saying(0, &[]),
            "b\na\nc\n"
        );
    }
}

#[test]
fn tables_and_locales_read_alike_in_every_form() {
    let lines = "order_start forward;forward;forward\n<U0062>\n<U0063>\n<U0061>\norder_end\n";
    let allkeys = "# é\n@version 15.0.0\n0062 ; [.2001.0020.0002]\n0063 ; [.2002.0020.0002]\n0061 ; [.2003.0020.0002]\n";
    let folder = Folder::with("words", "a\nb\nc\n");
    for (option, text) in [
        ("--table", format!("% é\n{lines}")),
        ("--table", allkeys.to_owned()),
        (
            "--locale",
            format!("# é\nLC_COLLATE\n{lines}END LC_COLLATE\n"),
        ),
    ] {
        for form in forms(&text) {
            folder.write("order", &form);
            let sorted = folder.cttx(&["sort", option, "./order", "words"]);
            assert_eq!(sorted.saying(0, &[]), "b\nc\na\n", "{form:02X?}");
        }
    }
}

#[test]
fn a_table_may_be_utf16_with_crlf() {
    let table = read(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tables/allkeys-13.0.0.txt"
    ));
    let folder = Folder::with(
        "keys.txt",
        utf16(&table.replace('\n', "\r\n"), u16::to_le_bytes),
    );
    folder.write("words", WORDS);
    let sorted = folder.cttx(&["sort", "-t", "keys.txt", "words"]);
    assert_eq!(sorted.saying(0, &["keys.txt", "UTF-16LE"]), SORTED);
}

#[test]
fn a_marked_file_and_utf8_need_no_remark() {
    assert_eq!(
        cttx(&["sort"], utf16("\u{FEFF}b\r\na\r\n", u16::to_le_bytes)).quiet(),
        "a\nb\n"
    );
    assert_eq!(
        cttx(&["sort"], "\u{FEFF}b\r\nc\na\r\r\n").quiet(),
        "a\nb\nc\n"
    );
}

#[test]
fn a_lone_carriage_return_among_line_feeds_is_data() {
    assert_eq!(cttx(&["sort"], "c\nb\ra\n").quiet(), "b\ra\nc\n");
}

#[test]
fn a_code_page_is_guessed_and_the_guess_stated() {
    let cases = [
        (encoding_rs::WINDOWS_1252, "cœur\ncôté\nélève\nété\nforêt\n"),
        (
            encoding_rs::WINDOWS_1250,
            "gęś\nłąka\nśnieg\nżółw\nźródło\n",
        ),
        (encoding_rs::WINDOWS_1251, "вода\nмолоко\nхлеб\nяблоко\n"),
        (
            encoding_rs::SHIFT_JIS,
            "カメラ\nテレビ\nひまわり\n先生\n学校\n日本語\n東京\n",
        ),
        (encoding_rs::MACINTOSH, "côté\nélève\nété\nforêt\n"),
    ];
    for (page, words) in cases {
        let run = cttx(&["sort"], page.encode(words).0);
        assert_eq!(run.saying(0, &["line 1", page.name(), "--encoding"]), words);
    }
}

#[test]
fn the_encoding_option_overrides_the_guess() {
    assert_eq!(
        cttx(&["sort", "--encoding", "KOI8-R"], b"\xD1\n\xC1\n").quiet(),
        "а\nя\n"
    );
    assert_eq!(
        cttx(&["sort", "--encoding", "latin-1"], "é\n").quiet(),
        "Ã©\n"
    );
    assert_eq!(
        cttx(&["sort", "--encoding", "mac_roman"], b"\x8E\n").quiet(),
        "é\n"
    );
    cttx(&["sort", "--encoding", "klingon"], "").refused(&["windows-1252"]);
    let marked = cttx(&["sort", "--encoding", "latin1"], "\u{FEFF}é\n");
    assert_eq!(marked.saying(0, &["byte-order mark"]), "é\n");
}

#[test]
fn a_few_bad_bytes_do_not_make_utf8_a_code_page() {
    let input = [
        "été\n".as_bytes(),
        b"caf\xE9\n",
        "à\n".as_bytes(),
        b"z\xC3\n",
    ]
    .concat();
    let run = cttx(&["sort"], input);
    assert_eq!(
        run.saying(0, &["warning", "line 2", "line 4", "UTF-8"]),
        "à\ncaf\u{FFFD}\nété\nz\u{FFFD}\n"
    );
}

#[test]
fn a_cut_utf16_file_names_its_line() {
    let mut input = utf16("\u{FEFF}b\nab", u16::to_le_bytes);
    input.pop();
    assert_eq!(
        cttx(&["sort"], input).saying(0, &["line 2", "UTF-16LE"]),
        "a\u{FFFD}\nb\n"
    );
}

#[test]
fn a_stray_nul_is_kept_and_named() {
    assert_eq!(
        cttx(&["sort"], "cat\nbat\0\nant\n").saying(0, &["line 2", "NUL"]),
        "ant\nbat\0\ncat\n"
    );
    // At one of these lengths, the NUL and the line feed after it spell a line end of UTF-16.
    for first in ["a long line", "a longer one"] {
        let lines = format!("{first}\0\nfollowed by another\nand yet another\n");
        assert_eq!(
            cttx(&["sort"], lines).saying(0, &["line 1", "NUL"]),
            format!("{first}\0\nand yet another\nfollowed by another\n")
        );
    }
    cttx(&["sort"], "cherry\0banana\0apple\0").refused(&["-z"]);
}

#[test]
fn escapes_are_read_and_printed_as_typed() {
    let sorted = cttx(
        &["sort", "--escapes"],
        "b\n\\u{61}\\u{301}\n\\u{7A}\nc\\\\\n",
    );
    assert_eq!(sorted.quiet(), "\\u{61}\\u{301}\nb\nc\\\\\n\\u{7A}\n");
    cttx(&["sort", "--escapes"], "a\nb\\n\n").refused(&["line 2", r"`\n` is no escape"]);
    cttx(&["sort", "--escapes"], "\\u{D800}\n").refused(&["line 1", "surrogate"]);
    let key = |arguments: &[&str]| {
        json(&cttx(&[&["key", "--format", "json"], arguments].concat(), "").quiet())
    };
    assert_eq!(
        key(&["--escapes", r"\u{E5}"])[0]["key"],
        key(&["å"])[0]["key"]
    );
}

#[test]
fn bad_bytes_in_a_file_that_a_locale_copies_are_named() {
    let head = "comment_char %\nLC_COLLATE\n% æ, ø and å, é and ü\n% ";
    let tail = "\norder_start forward\n<U0062>\n<U0061>\nUNDEFINED\norder_end\nEND LC_COLLATE\n";
    let folder = Folder::with(
        "letters",
        [head.as_bytes(), b"\xFF", tail.as_bytes()].concat(),
    );
    folder.write("xx_XX", "LC_COLLATE\ncopy \"letters\"\nEND LC_COLLATE\n");
    folder.write("words", "a\nb\n");
    let sorted = folder.cttx(&["sort", "--locale", "xx_XX", "words"]);
    assert_eq!(sorted.saying(0, &["letters, line 4", "U+FFFD"]), "b\na\n");
}
