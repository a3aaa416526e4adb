//! WF1 to WF13 (6.3.2), by the fixtures in `ok/` and `err/`.
//!
//! A `.delta` applies to `small.ctt`, and a `.ctt` stands alone. Each failing fixture has its
//! diagnostics beside it in a `.expected` file; `UPDATE_EXPECTED=1` rewrites those.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::path::{Path, PathBuf};

use cttx::internals::table::Evaluation;

use crate::common::read;
use crate::support::{SMALL_TABLE, evaluate, load};

/// The fixtures of a folder, each with the number of its rule. Every rule must have one.
fn fixtures(folder: &str) -> Vec<(u8, PathBuf, Evaluation)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/conformance/fixtures")
        .join(folder);
    let mut fixtures = Vec::new();
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        let evaluation = match path.extension().unwrap().to_str() {
            Some("delta") => evaluate(&load(SMALL_TABLE), &[read(&path)]),
            Some("ctt") => load(&read(&path)).evaluate(),
            _ => continue,
        };
        let rule = path.file_name().unwrap().to_str().unwrap()[2..4]
            .parse()
            .unwrap();
        fixtures.push((rule, path, evaluation));
    }
    let rules: BTreeSet<u8> = fixtures.iter().map(|(rule, ..)| *rule).collect();
    assert!(rules.into_iter().eq(1..=13));
    fixtures
}

fn report(evaluation: &Evaluation) -> String {
    let mut text = String::new();
    for diagnostic in &evaluation.diagnostics {
        let origin = diagnostic.span.origin;
        let line = evaluation.table.source(origin.source).line(origin.line);
        let severity = if diagnostic.is_error() {
            "error"
        } else {
            "warning"
        };
        writeln!(
            text,
            "{severity}[{}]: {}",
            diagnostic.code(),
            diagnostic.message
        )
        .unwrap();
        writeln!(
            text,
            "  line {}: {}",
            origin.line,
            &line[diagnostic.span.columns.range()]
        )
        .unwrap();
        for hint in &diagnostic.hints {
            writeln!(text, "  help: {hint}").unwrap();
        }
    }
    text
}

#[test]
fn a_passing_fixture_has_no_fault() {
    for (_, path, evaluation) in fixtures("ok") {
        assert_eq!(report(&evaluation), "", "{}", path.display());
    }
}

#[test]
fn a_failing_fixture_names_its_rule_points_at_text_and_says_how_to_mend_it() {
    for (rule, path, evaluation) in fixtures("err") {
        let (found, expected) = (report(&evaluation), path.with_extension("expected"));
        if std::env::var_os("UPDATE_EXPECTED").is_some() {
            std::fs::write(&expected, &found).unwrap();
        }
        assert_eq!(found, read(expected), "{}", path.display());
        let is_proper = evaluation.diagnostics.iter().all(|it| {
            it.rule == Some(rule) && !it.hints.is_empty() && !it.span.columns.range().is_empty()
        });
        assert!(
            is_proper && !found.is_empty(),
            "{}:\n{found}",
            path.display()
        );
    }
}
