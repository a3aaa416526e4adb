//! `explain`, `show` and the lints of `check`, in the real binary.

use serde_json::{Value, json};

use crate::common::cttx;

fn json_of(arguments: &[&str], input: &str) -> Value {
    let run = cttx(&[arguments, &["--format", "json"]].concat(), input);
    serde_json::from_str(&run.stdout).unwrap_or_else(|error| panic!("{error}: {run:?}"))
}

#[test]
fn explain_aligns_the_subkeys_and_marks_the_first_difference() {
    let run = cttx(&["explain", "cote", "côte"], "");
    let wanted = "\
level 2, forward: decides
  A  <BASE> <BASE> <BASE>  <BASE>
  B  <BASE> <BASE> <CIRCF> <BASE> <BASE>
                   ^^^^^^^ first difference
";
    assert!(
        run.status == 0 && run.stdout.contains(wanted),
        "{}",
        run.stdout
    );
    let long = "a".repeat(500);
    let run = cttx(
        &[
            "explain",
            &format!("{long}b{long}"),
            &format!("{long}c{long}"),
        ],
        "",
    );
    assert!(
        run.stdout.contains("<S0061> <S0062> <S0061> <S0061> …"),
        "{}",
        run.stdout
    );
}

#[test]
fn explain_gives_json() {
    let found = json_of(&["explain", "-d", "danish", "Aarhus", "Zürich"], "");
    assert_eq!(
        (&found["order"], &found["level"], &found["index"]),
        (&json!("greater"), &json!(1), &json!(0))
    );
    assert_eq!(
        found["without_deltas"],
        json!({"order": "less", "level": 1})
    );
    assert_eq!(found["cause"]["file"], "danish");
    assert_eq!(found["notes"][0]["kind"], "contraction");
    assert_eq!(
        found["a"]["elements"][0],
        json!({"symbol": "<A-a-pair>", "text": "Aa"})
    );
    let tie = json_of(&["explain", "--level", "2", "a", "A"], "");
    assert_eq!(
        (&tie["order"], &tie["level"]),
        (&json!("equal"), &Value::Null)
    );
}

#[test]
fn no_control_character_reaches_the_terminal() {
    for arguments in [
        ["explain", "--escapes", r"a\u{1B}[2J\u{202E}", r"a\u{9B}"].as_slice(),
        &["show", "--escapes", r"\u{202E}\u{1B}"],
        &["show", "U+001B"],
    ] {
        let run = cttx(arguments, "");
        assert!(
            run.stdout.contains(r"\u{1B}")
                && !run.stdout.contains(['\u{1B}', '\u{9B}', '\u{202E}']),
            "{run:?}"
        );
    }
}

#[test]
fn show_gives_the_line_and_where_it_is_from() {
    let run = cttx(&["show", "-d", "danish", "Ø"], "");
    assert!(
        run.stdout.contains("<U00D8> <S00F8>;<BASE>;<CAP>;<U00D8>")
            && run.stdout.contains(" of danish"),
        "{}",
        run.stdout
    );
    let hits = json_of(&["show", "a", "ring"], "");
    assert_eq!(
        (&hits[0]["symbol"], &hits[0]["exact"]),
        (&json!("<U00E5>"), &json!(false))
    );
    assert_eq!(
        hits[0]["levels"][1]["symbols"],
        json!(["<BASE>", "<CRCLE>"])
    );
}

#[test]
fn show_says_no_when_nothing_matches() {
    let run = cttx(&["show", "small u diaersis"], "");
    assert!(
        run.status == 1 && run.stdout.is_empty() && run.stderr.contains("nearest: <U00FC>"),
        "{run:?}"
    );
    assert_eq!(cttx(&["show", ""], "").status, 2);
}

#[test]
fn check_reports_lints_and_fails_on_them_only_when_strict() {
    let delta = "reorder-after <S007A>\n<S00E5>\nreorder-end\n";
    assert_eq!(cttx(&["check", "-"], delta).status, 0);
    assert_eq!(cttx(&["check", "--strict", "-"], delta).status, 1);
    assert_eq!(
        json_of(&["check", "-"], delta)["diagnostics"][0]["kind"],
        "unused-symbol"
    );
}

#[test]
fn check_points_at_the_first_word_with_an_unknown_character() {
    let found = json_of(
        &["check", "danish", "canadian", "--words", "-"],
        "漢字\n\nab\u{E000}\n",
    );
    let warning = &found["diagnostics"][0];
    assert_eq!(found["warnings"], 1);
    assert_eq!(
        (&warning["kind"], &warning["line"], &warning["column"]),
        (&json!("character-without-line"), &json!(3), &json!(3))
    );
}

#[test]
#[ignore = "needs Debian's locales"]
fn explain_knows_the_ways_of_glibc() {
    let notes = |arguments: &[&str]| {
        json_of(&[&["explain", "--escapes"], arguments].concat(), "")["notes"].to_string()
    };
    assert!(notes(&["--locale", "fr_CA", "côte", "coté"]).contains("level 2 is read backward"));
    assert!(notes(&["--locale", "en_US", r"a\u{378}", "a"]).contains("each of its bytes"));
}
