//! The commands that the README and the manual give run, and print what they are said to.
#![cfg(unix)]

use crate::common::{cttx, read};
use crate::support::{Folder, json};

/// A command may answer no, and the workbench finds no terminal. Any other failure is told.
const LENIENT: &str = r#"set -e
cargo() { :; }
cttx() {
    remarks=$(mktemp ./remarks.XXXXXX)
    "$CTTX" "$@" 2> "$remarks" || [ $? = 1 ] || grep -q 'needs a terminal' "$remarks" ||
        echo "cttx $*: $(cat "$remarks")" >&2
}
"#;

fn page(path: &str) -> String {
    read(format!("{}/{path}.md", env!("CARGO_MANIFEST_DIR")))
}

/// Runs the blocks of each page in turn. A `text` block right after one is its output, up to any `…`.
fn run_examples(paths: &[&str]) {
    for path in paths {
        let folder = Folder::new();
        let deltas = concat!(env!("CARGO_MANIFEST_DIR"), "/deltas");
        std::os::unix::fs::symlink(deltas, folder.path("deltas")).unwrap();
        let text = page(path);
        assert!(text.contains("```sh\n"), "{path}");
        for rest in text.split("```sh\n").skip(1) {
            let (script, after) = rest.split_once("```\n").unwrap();
            let output = folder.shell(&format!("{LENIENT}{script}")).quiet();
            if let Some(said) = after.strip_prefix("\n```text\n") {
                let said = said.split_once("```").unwrap().0;
                let start = said.split('…').next().unwrap();
                assert!(output.starts_with(start), "{path}: {script}{output}");
            }
        }
    }
}

#[test]
fn the_examples_of_the_commands_run() {
    run_examples(&[
        "docs/deltas",
        "docs/derive",
        "docs/diagnostics",
        "docs/explain",
        "docs/keys",
    ]);
}

#[test]
#[ignore = "needs Debian's locales and unicode-cldr-core"]
fn the_examples_with_installed_data_run() {
    run_examples(&["README", "docs/diff", "docs/glibc", "docs/icu"]);
}

#[test]
#[ignore = "needs Debian's locales"]
fn each_kind_of_note_has_an_example_that_gives_it() {
    let text = page("docs/explain");
    let table = text.split_once("| Kind | Cause | Example |").unwrap().1;
    let rows: Vec<&str> = table
        .lines()
        .skip(2)
        .take_while(|row| !row.is_empty())
        .collect();
    assert!(rows.len() > 10);
    for row in rows {
        let cells: Vec<&str> = row.split('`').collect();
        let example = cells[cells.len() - 2]
            .split(' ')
            .map(|word| word.trim_matches('\''));
        let arguments: Vec<&str> = ["explain", "--format", "json"]
            .into_iter()
            .chain(example)
            .collect();
        let notes = json(&cttx(&arguments, "").quiet())["notes"].take();
        assert!(
            notes
                .as_array()
                .unwrap()
                .iter()
                .any(|note| note["kind"] == cells[1]),
            "{row}"
        );
    }
}

#[test]
fn the_examples_of_files_and_options_succeed() {
    for path in ["docs/cli", "docs/files", "docs/preparation"] {
        let text = page(path);
        let blocks = |kind: &'static str| {
            text.split(kind)
                .skip(1)
                .map(|rest| rest.split_once("```").unwrap().0)
        };
        let run = |script: &str| {
            Folder::new()
                .shell(&format!("set -e; cttx() {{ \"$CTTX\" \"$@\"; }}\n{script}"))
                .quiet()
        };
        assert!(blocks("```sh\n").map(run).count() > 0);
        for session in blocks("```console\n$ ") {
            let (command, output) = session.split_once('\n').unwrap();
            assert_eq!(run(command), output);
        }
    }
}
