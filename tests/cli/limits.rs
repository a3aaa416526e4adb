//! Past a limit the refusal is clear, and comes within 2 GiB of memory.
#![cfg(unix)]

use crate::common::cttx;
use crate::support::{Folder, json};

#[test]
fn an_endless_file_is_refused() {
    let folder = Folder::new();
    for arguments in [
        "sort /dev/zero",
        "sort /dev/urandom",
        "sort -t /dev/zero",
        "check /dev/urandom",
    ] {
        folder
            .capped(&format!("$CTTX {arguments}"))
            .refused(&["/dev/", "binary"]);
    }
    folder
        .capped("yes | $CTTX sort")
        .refused(&["standard input", "limit"]);
    folder
        .capped("yes | $CTTX check /dev/stdin")
        .refused(&["limit of 128 MiB"]);
}

#[test]
fn a_binary_file_is_named_as_such() {
    cttx(&["sort", env!("CARGO_BIN_EXE_cttx")], "").refused(&["binary"]);
    cttx(&["sort"], b"PK\x03\x04\x14\0").refused(&["spreadsheet", "CSV"]);
}

#[test]
fn a_line_may_have_a_mebibyte_but_not_any_length() {
    let long = "é".repeat(1 << 19);
    assert_eq!(
        cttx(&["sort"], format!("{long}b\n{long}a\n")).quiet(),
        format!("{long}a\n{long}b\n")
    );
    cttx(&["sort"], format!("a\n{}\n", "x".repeat(17 << 20))).refused(&["line 2", "16 MiB"]);
}

#[test]
fn rotations_are_bounded() {
    let rotate = |input: String| cttx(&["sort", "--prepare", "rotate"], input);
    let index = rotate(format!("one two\n{}\n", "a ".repeat(1001)));
    assert_eq!(
        index.saying(0, &["line 2", "first words"]).lines().count(),
        1002
    );
    rotate(format!("{}\n", "abc ".repeat(1000)).repeat(200)).refused(&["rotations", "512 MiB"]);
}

#[test]
fn a_range_of_four_billion_symbols_is_refused() {
    let folder = Folder::with("huge.delta", "collating-symbol <X00000000>..<XFFFFFFFF>\n");
    folder
        .capped("$CTTX sort -d huge.delta")
        .refused(&["huge.delta:1", "range"]);
}

#[test]
fn a_table_past_a_limit_is_refused_with_that_limit() {
    let levels = |count: usize| {
        format!(
            "order_start {}\n<U0061>\norder_end\n",
            vec!["forward"; count].join(";")
        )
    };
    let folder = Folder::with("table", levels(16));
    assert_eq!(folder.capped("echo a | $CTTX sort -t table").quiet(), "a\n");
    for (table, limit) in [
        (levels(17), "16"),
        ("collating-symbol <S00000>..<SFFFFF>\n".repeat(3), "2500000"),
        (format!("<{}>\n", "N".repeat(201)), "200"),
        (format!("<U0061> \"{}\"\n", "<U0061>".repeat(1025)), "1024"),
        (
            format!("collating-element <e> from \"{}\"\n", "<U0061>".repeat(65)),
            "64",
        ),
    ] {
        folder.write("table", table);
        let report = json(
            &folder
                .capped("$CTTX check -t table --format json")
                .saying(1, &[]),
        );
        let names_it = |fault: &serde_json::Value| {
            fault["kind"] == "limit" && fault["message"].to_string().contains(limit)
        };
        assert!(
            report["diagnostics"]
                .as_array()
                .unwrap()
                .iter()
                .any(names_it),
            "{limit}: {report}"
        );
    }
}

#[test]
fn a_loop_or_a_deep_chain_of_copies_is_refused() {
    let copying = |other: &str| format!("LC_COLLATE\ncopy \"{other}\"\nEND LC_COLLATE\n");
    let folder = Folder::with("one", copying("two"));
    folder.write("two", copying("one"));
    folder.capped("$CTTX sort --locale one").refused(&["loop"]);
    for depth in 0..40 {
        folder.write(&format!("n{depth}"), copying(&format!("n{}", depth + 1)));
    }
    folder
        .capped("$CTTX sort --locale n0")
        .refused(&["error[limit]", "32"]);
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    let folder = Folder::with("words", "word\n".repeat(100_000));
    for command in [
        "sort words",
        "key < words",
        "key --format json < words",
        "sort --format json words",
        "export table",
        "export html --words words",
        "show --all letter",
    ] {
        let run = folder.shell(&format!("($CTTX {command}; echo $? > status) | head -c 1"));
        assert_eq!(
            (run.quiet().len(), folder.read("status")),
            (1, b"0\n".into()),
            "{command}"
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_reported() {
    let folder = Folder::with("words", "b\na\n");
    folder
        .shell("$CTTX sort words > /dev/full")
        .refused(&["no space"]);
    folder.write("words", "word\n".repeat(10_000));
    folder
        .shell("trap '' XFSZ; ulimit -f 1; $CTTX sort -o words words")
        .refused(&["words", "cannot write"]);
    assert_eq!(
        (folder.read("words").len(), folder.names().len()),
        (50_000, 1)
    );
}
