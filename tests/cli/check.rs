//! `cttx check`, and what faults do to the other commands.

use crate::common::{cttx, shared};
use crate::support::{Folder, json};

const BROKEN: &str = "% é\nreorder-after <NOWHERE>\n<S0061>\nreorder-end\n";
const IRREGULAR: &str = "reorder_after <S0062>\n<S0061>\nreorder-end\n";

#[test]
fn an_error_points_at_its_text_and_says_how_to_mend_it() {
    let report = Folder::with("my.delta", BROKEN)
        .cttx(&["check", "my.delta"])
        .saying(1, &[]);
    for part in [
        "error[",
        "my.delta:2:15",
        "2 | reorder-after <NOWHERE>",
        " ^^^^^^^^^\n",
        "help:",
        "my.delta: 1 error",
    ] {
        assert!(report.contains(part), "no `{part}` in {report}");
    }
}

#[test]
fn warnings_fail_only_a_strict_check() {
    let folder = Folder::with("my.delta", IRREGULAR);
    assert!(
        folder
            .cttx(&["check", "my.delta"])
            .quiet()
            .contains("warning[")
    );
    folder
        .cttx(&["check", "--strict", "-d", "my.delta"])
        .saying(1, &[]);
    assert_eq!(
        folder
            .cttx(&["check", "--strict", "danish", "canadian"])
            .quiet(),
        "danish, canadian: no faults\n"
    );
    assert_eq!(
        folder.cttx(&["check", "--strict"]).quiet(),
        "15.0: no faults\n"
    );
    folder
        .cttx(&["check", "missing.delta"])
        .refused(&["missing.delta"]);
}

#[test]
fn json_gives_the_place_and_the_fix() {
    let report = json(&cttx(&["check", "--format", "json", "-"], IRREGULAR).quiet());
    assert_eq!(report["errors"], 0);
    let fault = &report["diagnostics"][0];
    assert_eq!(
        (&fault["severity"], &fault["file"], &fault["count"]),
        (&"warning".into(), &"standard input".into(), &1.into())
    );
    let replacement =
        serde_json::json!({"line": 1, "column": 1, "end_column": 14, "text": "reorder-after"});
    assert_eq!(fault["fix"]["replacements"][0], replacement);
}

#[test]
fn other_commands_stop_at_an_error_and_mention_a_warning() {
    let folder = Folder::with("broken.delta", BROKEN);
    folder.write("irregular.delta", IRREGULAR);
    folder.write("words", "a\nb\n");
    for command in ["sort", "key"] {
        folder
            .cttx(&[command, "-d", "broken.delta", "words"])
            .refused(&["broken.delta:2:15"]);
    }
    let sorted = folder.cttx(&["sort", "-d", "irregular.delta", "words"]);
    assert_eq!(
        sorted.saying(0, &["warning: irregular.delta, line 1", "reorder-after"]),
        "b\na\n"
    );
}

#[test]
fn a_delta_pasted_from_a_page_is_read_as_meant() {
    let pasted = "Collating-Element\u{A0}<ch> from “<U0063><U0068>”\nreorder-after <U007a>\n<ch> <S007a>;<BASE>;<MIN>;<SFFFF>\nreorder-end\n";
    let folder = Folder::with("pasted.delta", pasted);
    folder.write("words", "ch\nd\n");
    assert_eq!(
        folder
            .cttx(&["sort", "-d", "pasted.delta", "words"])
            .saying(0, &["warning"]),
        "d\nch\n"
    );
}

#[test]
fn faults_of_one_kind_in_a_table_are_counted() {
    let lines: String = ('a'..='e')
        .map(|c| format!("<U{0:04X}> <S{0:04X}>;<B>;<B>\n", u32::from(c)))
        .collect();
    let symbols: String = ('a'..='e')
        .map(|c| format!("<S{:04X}>\n", u32::from(c)))
        .collect();
    let folder = Folder::with(
        "table",
        format!(
            "collating-symbol <B>\n<B>\n{symbols}order_start forward;forward;forward\n{lines}order_end\n"
        ),
    );
    let check = |flags: &[&str]| {
        json(
            &folder
                .cttx(&[&["check", "-t", "table", "--format", "json"], flags].concat())
                .quiet(),
        )
    };
    let (grouped, each) = (check(&[]), check(&["--all"]));
    assert_eq!(
        (
            &grouped["diagnostics"][0]["code"],
            &grouped["diagnostics"][0]["count"]
        ),
        (&"WF1".into(), &5.into())
    );
    assert_eq!(grouped["diagnostics"].as_array().unwrap().len(), 1);
    assert_eq!(each["diagnostics"].as_array().unwrap().len(), 5);
    assert_eq!(grouped["warnings"], each["warnings"]);
}

#[test]
#[ignore = "needs ../shared"]
fn a_published_table_gets_a_short_report_and_sorts_without_remark() {
    let table = shared("unicode/CTT_V17_0.txt");
    let table = table.to_str().unwrap();
    let report = cttx(&["check", "-t", table], "").quiet();
    assert!(
        report.lines().count() < 60 && report.contains("4193"),
        "{report}"
    );
    assert_eq!(cttx(&["sort", "-t", table], "b\na\n").quiet(), "a\nb\n");
    cttx(&["sort", "-t", table, "--variable", "non-ignorable"], "").refused(&["allkeys.txt"]);
}
