//! Arguments, `key`, `list`, the manual, and what reaches the terminal.

use crate::common::{cttx, read};
use crate::support::{Folder, json};

#[test]
fn options_stand_before_or_after_the_command() {
    let input = "Aarhus\nz\nZ\n";
    let orders = [
        ["sort", "-d", "danish", "-d", "minimal"],
        ["-d", "danish", "sort", "-d", "minimal"],
        ["-d", "danish", "--delta", "minimal", "sort"],
    ];
    for arguments in orders {
        assert_eq!(cttx(&arguments, input).quiet(), "Z\nz\nAarhus\n");
    }
    let folder = Folder::with("key", "% a delta named like a command\n");
    assert_eq!(
        folder
            .cttx(&["-d", "key", "--escapes", "--level=1", "check"])
            .quiet(),
        "key: no faults\n"
    );
}

#[test]
fn a_wrong_argument_is_explained() {
    cttx(&["sort", "--level", "0"], "").refused(&["from 1 to"]);
    cttx(&["sort", "--method", "icu"], "").refused(&["iso", "uca"]);
    cttx(&["sort", "-d", "dansih"], "").refused(&["did you mean `danish`"]);
    cttx(&["sort", "-t", "15"], "").refused(&["those are 15.0 and 13.0"]);
    cttx(&["sort", "-d", "klingon"], "").refused(&["cttx list"]);
    for (arguments, advice) in [
        (&["srot"][..], "did you mean `cttx sort`"),
        (&["srot", "words.txt"], "did you mean `cttx sort`"),
        (&["srot", "-u"], "did you mean `cttx sort`"),
        (&["sort", "-n"], "--prepare decimal"),
        (&["sort", "-k2"], "--column"),
        (&["sort", "-f"], "--level 2"),
        (&["export", "icu", "-o", "rules"], "> FILE"),
        (&["sort", "--locale", "danish"], "write -d danish"),
    ] {
        cttx(arguments, "").refused(&[advice]);
    }
}

#[test]
fn a_built_in_goes_before_a_file_of_its_name() {
    let folder = Folder::with("danish", "% empty\n");
    folder.write("words", "å\nz\n");
    assert_eq!(
        folder
            .cttx(&["sort", "-d", "danish", "words"])
            .saying(0, &["./danish"]),
        "z\nå\n"
    );
    assert_eq!(
        folder.cttx(&["sort", "-d", "./danish", "words"]).quiet(),
        "å\nz\n"
    );
}

#[test]
fn a_missing_file_is_not_taken_for_a_locale_with_a_code_set() {
    let folder = Folder::with("xx_XX", "LC_COLLATE\ncodepoint_collation\nEND LC_COLLATE\n");
    for name in ["xx_XX.UTF-8", "xx_XX.iso885915", "xx_XX.koi8r"] {
        assert_eq!(folder.cttx(&["sort", "--locale", name]).quiet(), "");
    }
    folder
        .cttx(&["sort", "--locale", "xx_XX.draft"])
        .refused(&["xx_XX.draft: no such file"]);
}

#[test]
fn without_a_terminal_the_workbench_says_what_to_run() {
    cttx(&[], "").refused(&["terminal", "cttx sort"]);
}

#[test]
fn a_key_shows_each_level() {
    let expected = "É-\n  level 1  <S0065>\n  level 2  <BASE> <AIGUT>\n  level 3  <CAP> <MIN>\n";
    assert_eq!(cttx(&["key", "--level", "3", "É-"], "").quiet(), expected);
    assert_eq!(cttx(&["key", "--level", "3"], "É-\n").quiet(), expected);
    assert!(
        cttx(&["key", "--prepare", "natural", "v12"], "")
            .quiet()
            .contains("prepared v212\n")
    );

    let keys = json(&cttx(&["key", "--format", "json", "a", "b"], "").quiet());
    assert_eq!(
        (&keys[1]["string"], &keys[1]["subkeys"][0]["symbols"][0]),
        (&"b".into(), &"<S0062>".into())
    );
    let weight = |index: usize| keys[index]["subkeys"][0]["weights"][0].as_u64().unwrap();
    assert!(weight(0) < weight(1));
}

#[test]
fn binary_keys_ascend_with_their_words() {
    let danish = read(concat!(env!("CARGO_MANIFEST_DIR"), "/deltas/danish.words"));
    for (flags, words) in [
        (["-d", "danish"], danish.as_str()),
        (["--prepare", "decimal"], "-09\n-9\n+5\n05\n5\n10\n"),
    ] {
        let keys = cttx(&[&["key", "--binary"], &flags[..]].concat(), words).quiet();
        assert_eq!(keys.lines().count(), words.lines().count());
        assert!(keys.lines().is_sorted_by(|a, b| a < b), "{keys}");
    }
}

#[test]
fn all_that_is_listed_can_be_used() {
    let listing = json(&cttx(&["list", "--format", "json"], "").quiet());
    let text = cttx(&["list"], "").quiet();
    for (kind, flag) in [("tables", "-t"), ("deltas", "-d")] {
        let items = listing[kind].as_array().unwrap();
        assert!(items.len() >= 2);
        for name in items.iter().map(|item| item["name"].as_str().unwrap()) {
            assert!(text.contains(name));
            assert_eq!(cttx(&["sort", flag, name], "a\n").quiet(), "a\n");
        }
    }
}

#[test]
fn completions_and_the_manual_know_every_command() {
    let mut texts = ["bash", "zsh", "fish"]
        .map(|shell| cttx(&["completions", shell], "").quiet())
        .to_vec();
    texts.push(cttx(&["man"], "").quiet());
    for text in texts {
        for word in ["sort", "key", "check", "strict", "prepare", "binary"] {
            assert!(text.contains(word), "{word}");
        }
    }
    assert!(cttx(&["--version"], "").quiet().starts_with("cttx "));
}

#[cfg(unix)]
#[test]
fn escape_sequences_reach_the_terminal_only_as_sorted_data() {
    let evil = "z\x1b]0;t\x07\u{9b}2J\u{202E}";
    let folder = Folder::with(evil, format!("reorder-after <{evil}> % {evil}\n{evil}\n"));
    folder.write("words", format!("{evil}\na\n"));
    let runs: [&[&str]; 12] = [
        &["check", evil],
        &["check", "--format", "json", evil],
        &["sort", "-d", evil],
        &["sort", &format!("{evil}.missing")],
        &["sort", "-c", "words"],
        &["sort", "-c", "--format", "json", "words"],
        &["sort", "--column", "name", "words"],
        &["sort", "--prepare", evil],
        &["sort", "--level", evil],
        &[&format!("--{evil}")],
        &["key", evil],
        &["key", "--format", "json", evil],
    ];
    for arguments in runs {
        let run = folder.cttx(arguments);
        let shown = run.stdout + &run.stderr;
        assert!(
            shown.contains('z') && !shown.contains(['\x1b', '\x07', '\u{9b}', '\u{202E}']),
            "{arguments:?}: {shown:?}"
        );
    }
    assert_eq!(
        folder.cttx(&["sort", "words"]).quiet(),
        format!("a\n{evil}\n")
    );
}

#[cfg(unix)]
#[test]
fn escape_sequences_in_sound_files_do_not_reach_the_terminal() {
    let evil = "z\x1b]0;t\x07\u{9b}2J\u{202E}";
    let delta =
        format!("% {evil}\nreorder-after <S007A> % {evil}\n<S0061> % {evil}\nreorder-end\n");
    let folder = Folder::with(evil, delta);
    let words = format!("{evil}.words");
    folder.write(&words, format!("{evil}\nb\na{evil}\u{E000}\n"));
    folder.write("rules", format!("# {evil}\n&a < '{evil}'\n"));
    let runs: [&[&str]; 12] = [
        &["explain", "a", evil],
        &["show", "<S0061>"],
        &["check", "--words", &words],
        &["diff", "--to-delta", "danish", "--words", &words],
        &["derive", "--sorted", &words],
        &["derive", "--icu", "rules"],
        &["derive", "--alphabet", evil],
        &["export", "table"],
        &["export", "declaration"],
        &["export", "glibc"],
        &["export", "icu"],
        &["export", "html", "--words", &words],
    ];
    for arguments in runs {
        let run = folder.cttx(&[arguments, &["-d", evil]].concat());
        let shown = run.stdout + &run.stderr;
        assert!(
            !shown.is_empty()
                && !shown.contains("Usage:")
                && !shown.contains(['\x1b', '\x07', '\u{9b}', '\u{202E}']),
            "{arguments:?}: {shown:.2000?}"
        );
    }
}

#[test]
fn key_says_when_its_string_names_a_file() {
    let folder = crate::support::Folder::with("words.txt", "a\n");
    let key = folder
        .cttx(&["key", "--binary", "words.txt"])
        .saying(0, &["< words.txt"]);
    assert_eq!(key, cttx(&["key", "--binary"], "words.txt").quiet());
}

#[cfg(unix)]
#[test]
fn a_locale_is_listed_by_its_title_and_is_not_taken_for_a_delta() {
    let folder = crate::support::Folder::new();
    std::fs::create_dir(folder.path("locales")).unwrap();
    let source = "LC_IDENTIFICATION\ntitle \"Bokm<U00E5>l <Ux>\"\nEND LC_IDENTIFICATION\nLC_COLLATE\nEND LC_COLLATE\n";
    folder.write("locales/xx_XX", source);
    assert!(
        folder
            .shell("I18NPATH=. $CTTX list")
            .quiet()
            .contains("Bokmål <Ux>")
    );
    folder
        .shell("I18NPATH=. $CTTX sort -d xx_XX")
        .refused(&["write --locale xx_XX"]);
}

#[test]
fn the_man_page_keeps_the_steps_apart() {
    assert!(
        cttx(&["man"], "")
            .quiet()
            .contains("natural: runs of digits by value\n\ndecimal")
    );
}

#[test]
fn a_chart_is_not_named_after_the_comment_on_a_block() {
    let folder = crate::support::Folder::with(
        "my.delta",
        "% b follows z.\nreorder-after <S007A>\n<S0062>\nreorder-end\n",
    );
    assert!(
        folder
            .cttx(&["export", "html", "-d", "my.delta"])
            .quiet()
            .contains("<title>my.delta</title>")
    );
}
