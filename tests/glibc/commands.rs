//! `--locale` in the real binary.

use std::path::Path;

use cttx::internals::files::LocaleFolders;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::common::{self, Run, cttx};
use crate::locale::source;
use crate::reading::TEMPLATE;

/// A folder for I18NPATH, with the small template and a locale in which a comes last.
fn installation() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let locales = folder.path().join("locales");
    std::fs::create_dir(&locales).unwrap();
    let own = "copy \"template\"\nreorder-after <AFTER-Z>\n<S0061>\nreorder-end";
    for (name, lines) in [
        ("template", TEMPLATE),
        ("xx_XX@last", own),
        ("loop", "copy \"loop\""),
    ] {
        std::fs::write(locales.join(name), source(name, lines).text()).unwrap();
    }
    folder
}

fn run(folder: &TempDir, arguments: &[&str], input: &str) -> Run {
    common::run(
        common::command()
            .env("I18NPATH", folder.path())
            .args(arguments),
        input,
    )
}

#[test]
fn a_locale_is_found_by_name_code_set_or_path() {
    let folder = installation();
    let path = folder.path().join("locales/xx_XX@last");
    for name in [
        "xx_XX@last",
        "xx_XX.UTF-8@last",
        "xx_XX.utf8@last",
        path.to_str().unwrap(),
    ] {
        let sorted = run(&folder, &["sort", "--locale", name], "a\nb\n");
        assert_eq!((&*sorted.stdout, &*sorted.stderr), ("b\na\n", ""), "{name}");
    }
    let listing: Value =
        serde_json::from_str(&run(&folder, &["list", "--format", "json"], "").stdout).unwrap();
    assert!(
        listing["locales"]
            .as_array()
            .unwrap()
            .iter()
            .any(|locale| locale["name"] == "xx_XX@last")
    );
}

#[test]
fn without_sources_the_message_names_their_package() {
    let empty = tempfile::tempdir().unwrap();
    let folders = LocaleFolders {
        chosen: Vec::new(),
        system: empty.path().join("missing"),
    };
    let error = folders.find(Path::new("sv_SE")).unwrap_err();
    assert!(error.cause.contains("the package `locales`"), "{error}");
}

#[test]
fn what_cannot_work_is_refused_with_its_cause() {
    let folder = installation();
    let cases: [(&[&str], &str); 5] = [
        (&["--method", "strcoll"], "need --locale"),
        (
            &["--locale", "template", "-d", "danish"],
            "cannot be used with",
        ),
        (&["--locale", "xx_XX@lats"], "did you mean `xx_XX@last`?"),
        (&["--locale", "loop"], "closes a loop"),
        (
            &[
                "--locale",
                concat!(env!("CARGO_MANIFEST_DIR"), "/deltas/danish.delta"),
            ],
            "has no LC_COLLATE",
        ),
    ];
    for (arguments, cause) in cases {
        let refused = run(&folder, &[&["sort"], arguments].concat(), "a\n");
        assert_eq!((refused.status, &*refused.stdout), (2, ""));
        assert!(refused.stderr.contains(cause), "{}", refused.stderr);
    }
}

#[test]
fn check_names_the_line_and_what_was_meant() {
    let folder = installation();
    let path = folder.path().join("draft");
    let lines = "copy \"template\"\nreorder-after <AFTER-Y>\nreorder-after <S0061>\n<U1F600> <S0061>\nreorder-end";
    std::fs::write(&path, source("", lines).text()).unwrap();
    let checked = run(&folder, &["check", "--locale", path.to_str().unwrap()], "");
    assert_eq!(checked.status, 1);
    for wanted in [
        "draft:5:15",
        "did you mean `<AFTER-Z>`",
        "write `<U0001F600>`",
        "1 error, 1 warning",
    ] {
        assert!(
            checked.stdout.contains(wanted),
            "{wanted}\n{}",
            checked.stdout
        );
    }
}

#[test]
fn explain_says_what_is_glibcs_doing() {
    let folder = installation();
    let cases = [
        (["a", "b"], "line 6 of "),
        (["b", "B"], "locales/template puts <MIN> before <CAP>"),
        (["1-A", "1a"], "strcoll and strxfrm disagree"),
        (["가", "힣"], "glibc treats it as unknown"),
        (["1\u{301}2", "12\u{301}"], "level 2 is read backward"),
    ];
    for (words, wanted) in cases {
        let explained = run(
            &folder,
            &[&["explain", "--locale", "xx_XX@last"], &words[..]].concat(),
            "",
        );
        let text = explained
            .stdout
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ");
        assert!(text.contains(wanted), "{wanted}\n{text}");
        assert_eq!(text.contains("disagree"), words[0] == "1-A");
    }
}

#[test]
fn two_locales_are_compared() {
    let folder = installation();
    let diff = |lines: &str| {
        let path = folder.path().join("second");
        std::fs::write(&path, source("", lines).text()).unwrap();
        let orders = [
            "--locale",
            "template",
            "--to-locale",
            path.to_str().unwrap(),
        ];
        let run = run(
            &folder,
            &[&["diff", "--format", "json"], &orders[..]].concat(),
            "",
        );
        (
            run.status,
            serde_json::from_str::<Value>(&run.stdout).unwrap(),
        )
    };
    let (status, same) = diff("copy \"template\"");
    assert_eq!((status, &same["result"]), (0, &json!("equivalent")));

    let (status, moved) = diff("copy \"xx_XX@last\"");
    assert_eq!((status, &moved["equivalent_up_to"]), (1, &Value::Null));
    assert_eq!(
        moved["proof"]["to"],
        json!({ "order": "greater", "level": 1 })
    );

    // No weight differs here, only the direction of a section.
    let (status, turned) = diff("define DIACRIT_BACKWARD\ncopy \"template\"");
    assert_eq!((status, &turned["equivalent_up_to"]), (1, &json!(1)));
    assert_eq!(
        turned["proof"]["to"],
        json!({ "order": "greater", "level": 2 })
    );
}

#[test]
#[ignore = "needs Debian's locales"]
fn the_known_surprises_of_en_us_are_reproduced() {
    let sort = |flags: &[&str], input| {
        cttx(
            &[&["sort", "--locale", "en_US.UTF-8"], flags].concat(),
            input,
        )
        .stdout
    };
    assert_eq!(sort(&[], "1a\n1-A\n"), "1-A\n1a\n");
    assert_eq!(sort(&["--method", "strxfrm"], "1-A\n1a\n"), "1a\n1-A\n");
    assert_eq!(sort(&["-u"], "가\n힣\n"), "가\n");
}
