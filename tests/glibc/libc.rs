//! The real localedef and libc, as the oracle. Locales are compiled into scratch folders only.

use std::cmp::Ordering;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use cttx::internals::collate::{Collator, Entries, Method, Strings, Ties};
use tempfile::TempDir;

use crate::common::{Run, read, run};

pub struct Libc {
    folder: TempDir,
}

fn oracle() -> &'static Path {
    static BUILT: OnceLock<PathBuf> = OnceLock::new();
    BUILT.get_or_init(|| {
        let binary = Path::new(env!("CARGO_TARGET_TMPDIR")).join("libc-oracle");
        let mut cc = Command::new("cc");
        let built = run(
            cc.args(["-O", "-x", "c", "-", "-o"]).arg(&binary),
            include_str!("oracle.c"),
        );
        assert_eq!(built.status, 0, "{}", built.stderr);
        binary
    })
}

impl Libc {
    /// Compiles a whole locale, about which localedef must have nothing to say.
    pub fn of_whole(text: &str) -> Self {
        let (libc, run) = Self::localedef(text, &[]);
        assert_eq!((run.status, &*run.stderr), (0, ""));
        libc
    }

    /// Compiles a source that has only LC_COLLATE, which takes a fraction of the time.
    pub fn of_collation(text: &str) -> Self {
        let (libc, run) = Self::localedef(text, &["-c"]);
        let complaints: Vec<&str> = (run.stderr.lines())
            .filter(|line| !line.contains("No definition for LC_"))
            .collect();
        assert!(
            run.status <= 1 && complaints.is_empty(),
            "{run:?}\n{text:.2000}"
        );
        libc
    }

    pub fn of_installed(name: &str) -> Self {
        let text = read(Path::new("/usr/share/i18n/locales").join(name));
        let (libc, run) = Self::localedef(&text, &["-c"]);
        assert!(run.status <= 1, "{run:?}");
        libc
    }

    fn localedef(text: &str, flags: &[&str]) -> (Self, Run) {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("source"), text).unwrap();
        let mut command = Command::new("localedef");
        command
            .current_dir(folder.path())
            .env("LC_ALL", "C")
            .args(flags);
        let run = run(
            command.args(["-f", "UTF-8", "-i", "./source", "./compiled"]),
            "",
        );
        (Self { folder }, run)
    }

    pub fn compare(&self, method: Method, pairs: &[[&str; 2]]) -> Vec<Ordering> {
        let input: String = pairs
            .iter()
            .flatten()
            .flat_map(|text| [text, "\0"])
            .collect();
        let mut command = Command::new(oracle());
        let answer = run(
            command.env("LOCPATH", self.folder.path()).arg("compiled"),
            input,
        );
        assert_eq!(answer.status, 0, "{}", answer.stderr);
        let sign = |line: &str| line.as_bytes()[usize::from(method == Method::Strxfrm)].cmp(&b'=');
        let orders: Vec<Ordering> = answer.stdout.lines().map(sign).collect();
        assert_eq!(orders.len(), pairs.len());
        orders
    }

    /// If libc agrees on each pair of neighbours in cttx's order, it agrees on all pairs.
    pub fn assert_agrees(
        &self,
        method: Method,
        collator: &Collator,
        words: &[String],
        context: &str,
    ) {
        let sorted = sorted(collator, words);
        let pairs: Vec<[&str; 2]> = sorted.windows(2).map(|pair| [pair[0], pair[1]]).collect();
        let disagreements: Vec<String> = (pairs.iter().zip(self.compare(method, &pairs)))
            .filter(|([a, b], order)| collator.compare(a, b) != *order)
            .map(|([a, b], order)| format!("{} {} are {order:?} in libc", escaped(a), escaped(b)))
            .collect();
        assert!(
            disagreements.is_empty(),
            "{method:?} differs on {} of {} pairs: {:#?}\n{context}",
            disagreements.len(),
            pairs.len(),
            &disagreements[..disagreements.len().min(8)]
        );
    }
}

fn escaped(text: &str) -> String {
    format!("'{}'", text.escape_default()).replace("\\u", "")
}

pub fn sorted<'a>(collator: &Collator, words: &'a [String]) -> Vec<&'a str> {
    let entries = Entries::new(
        words.iter().collect::<Strings>(),
        &collator.options().preparation,
    );
    let order = collator.sort(&entries, Ties::CodePoint);
    order
        .iter()
        .map(|item| &*words[item.entry().0 as usize])
        .collect()
}
