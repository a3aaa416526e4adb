//! `cttx derive --icu` and `cttx export icu`, as a user runs them.

use std::path::Path;

use crate::common::{Run, cttx};

fn xml(locale: &str, collations: &str) -> String {
    format!(
        "<?xml version=\"1.0\"?>\n<ldml><identity><language type=\"{locale}\"/></identity>\n<collations>{collations}</collations></ldml>"
    )
}

fn collation(kind: &str, rules: &str) -> String {
    format!("\n<collation type=\"{kind}\"><cr><![CDATA[{rules}]]></cr></collation>")
}

fn derive(folder: &Path, files: &[(&str, &str)], options: &[&str]) -> Run {
    for (name, text) in files {
        std::fs::write(folder.join(name), text).unwrap();
    }
    cttx(
        &[
            &["derive", "--icu", folder.join(files[0].0).to_str().unwrap()],
            options,
        ]
        .concat(),
        "",
    )
}

/// The order of a, b and c under the delta that a run wrote.
fn order(folder: &Path, run: &Run) -> String {
    assert_eq!(run.status, 0, "{}", run.stderr);
    let path = folder.join("out.delta");
    std::fs::write(&path, &run.stdout).unwrap();
    cttx(&["sort", "-d", path.to_str().unwrap()], "a\nb\nc\n")
        .stdout
        .replace('\n', "")
}

#[test]
fn a_type_is_chosen_from_xml() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let types = collation("standard", "&b<a") + &collation("phonebook", "&c<a");
    let file = xml("xx", &types);
    let run = derive(folder, &[("xx.xml", &file)], &[]);
    assert_eq!(order(folder, &run), "bac");
    assert!(run.stderr.contains("--type chooses among phonebook"));
    assert_eq!(
        order(
            folder,
            &derive(folder, &[("xx.xml", &file)], &["--type", "phonebk"])
        ),
        "bca"
    );
    let run = derive(folder, &[("xx.xml", &file)], &["--type", "stroke"]);
    assert!(
        run.status == 2 && run.stderr.contains("only phonebook, standard"),
        "{run:?}"
    );
    let file = xml(
        "xx",
        &format!("<defaultCollation>phonebook</defaultCollation>{types}"),
    );
    assert_eq!(
        order(folder, &derive(folder, &[("xx.xml", &file)], &[])),
        "bca"
    );
}

#[test]
fn imports_are_found_beside_the_rules_and_in_parent_locales() {
    let folder = tempfile::tempdir().unwrap();
    let parent = xml("xx", &collation("traditional", "&c<a"));
    let run = derive(
        folder.path(),
        &[
            ("my.txt", "[import xx-Latn-u-co-trad] &a<b"),
            ("xx.xml", &parent),
        ],
        &[],
    );
    assert_eq!(order(folder.path(), &run), "cab");
}

#[test]
fn a_fault_in_an_import_names_the_line_of_that_file() {
    let folder = tempfile::tempdir().unwrap();
    for (rules, cause) in [
        ("\n&a<b\n&c", "no relation"),
        ("\n\n[import xx]", "imports itself"),
    ] {
        let run = derive(
            folder.path(),
            &[
                ("my.txt", "[import xx]"),
                ("xx.xml", &xml("xx", &collation("standard", rules))),
            ],
            &[],
        );
        assert_eq!((run.status, run.stdout.as_str()), (2, ""));
        assert!(
            run.stderr.contains("xx.xml:6:1") && run.stderr.contains(cause),
            "{}",
            run.stderr
        );
    }
}

#[test]
fn rules_come_from_standard_input_with_any_line_ends() {
    let folder = tempfile::tempdir().unwrap();
    let run = cttx(&["derive", "--icu", "-"], "\u{FEFF}# one\r&c < b\r\n< a");
    assert_eq!(order(folder.path(), &run), "cba");
}

#[test]
fn escape_sequences_in_rules_reach_neither_output() {
    for rules in ["&a < \u{1B}c", "&a < b \u{1B}c"] {
        let run = cttx(&["derive", "--icu", "-"], rules);
        let both = run.stdout + &run.stderr;
        assert!(
            both.contains("\\u{1B}") && !both.contains('\u{1B}'),
            "{both}"
        );
    }
}

#[test]
fn options_become_settings_or_warnings() {
    let run = cttx(
        &[
            "export",
            "icu",
            "--level",
            "2",
            "--prepare",
            "natural,roman",
            "--variable",
            "non-ignorable",
        ],
        "",
    );
    assert_eq!(
        run.stdout,
        "[normalization on]\n[strength 2]\n[numericOrdering on]\n"
    );
    assert!(run.stderr.contains("--prepare roman"));
}
