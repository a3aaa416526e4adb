//! The real ICU4C, through a small C program.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use cttx::internals::collate::Collator;

use crate::common;

pub struct Icu {
    /// The rules or the locale.
    definition: String,
    arguments: Vec<&'static str>,
}

fn program() -> &'static Path {
    static PROGRAM: OnceLock<PathBuf> = OnceLock::new();
    PROGRAM.get_or_init(|| {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
        // Test runners may start several processes, so the program appears under its name only when whole.
        let (draft, program) = (
            folder.join(format!("icu-oracle-{}", std::process::id())),
            folder.join("icu-oracle"),
        );
        let mut compile = Command::new("cc");
        compile
            .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/icu/oracle.c"))
            .arg("-o")
            .arg(&draft)
            .args(["-licui18n", "-licuuc"]);
        let run = common::run(&mut compile, "");
        assert_eq!(run.status, 0, "is libicu-dev installed?\n{}", run.stderr);
        std::fs::rename(draft, &program).unwrap();
        program
    })
}

impl Icu {
    pub fn rules(rules: &str) -> Self {
        Self {
            definition: rules.to_owned(),
            arguments: vec!["rules"],
        }
    }

    pub fn locale(name: &str) -> Self {
        Self {
            definition: name.to_owned(),
            arguments: vec!["locale"],
        }
    }

    /// Adds attributes, which oracle.c lists.
    pub fn with(mut self, attributes: &[&'static str]) -> Self {
        self.arguments.extend(attributes);
        self
    }

    fn ask(&self, extra: &[&str], words: &[String]) -> Result<String, String> {
        let input: String = [&self.definition]
            .into_iter()
            .chain(words)
            .map(|record| format!("{record}\0"))
            .collect();
        let run = common::run(
            Command::new(program()).args(&self.arguments).args(extra),
            input,
        );
        if run.status == 0 {
            Ok(run.stdout)
        } else {
            Err(run.stderr)
        }
    }

    /// The strings to which the rules give other weights than the root, by ICU's own account.
    pub fn tailored(&self) -> Result<Vec<String>, String> {
        Ok(self
            .ask(&["tailored"], &[])?
            .split_terminator('\0')
            .map(str::to_owned)
            .collect())
    }

    /// The neighbours in ICU's order of `words` on which the collator says otherwise, ties included.
    pub fn disagreements(&self, collator: &Collator, words: &[String]) -> Vec<String> {
        let keys = self
            .ask(&[], words)
            .unwrap_or_else(|cause| panic!("ICU refuses: {cause}\n{}", self.definition));
        let mut keyed: Vec<(&str, &String)> = keys.lines().zip(words).collect();
        assert_eq!(keyed.len(), words.len());
        keyed.sort();
        let differs = |pair: &[(&str, &String)]| {
            let (theirs, ours) = (
                pair[0].0.cmp(pair[1].0),
                collator.compare(pair[0].1, pair[1].1),
            );
            (theirs != ours).then(|| {
                format!(
                    "{:?} and {:?}: {theirs:?} in ICU, {ours:?} in cttx",
                    pair[0].1, pair[1].1
                )
            })
        };
        keyed.windows(2).filter_map(differs).collect()
    }
}

#[track_caller]
pub fn assert_agrees(icu: &Icu, collator: &Collator, words: &[String], what: &str) {
    let found = icu.disagreements(collator, words);
    assert!(
        found.is_empty(),
        "{what}\n{} disagreements, such as\n{}",
        found.len(),
        found[..found.len().min(5)].join("\n")
    );
}
