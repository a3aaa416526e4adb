//! A folder to run the binary in, and ways to say what a run should give.

use std::fs;
use std::path::PathBuf;

use crate::common::{self, Run};

pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A folder that holds one file.
    pub fn with(name: &str, contents: impl AsRef<[u8]>) -> Self {
        let folder = Self::new();
        folder.write(name, contents);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        fs::write(self.path(name), contents).unwrap();
        self.path(name)
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<String> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    pub fn cttx(&self, arguments: &[&str]) -> Run {
        common::run(
            common::command().current_dir(self.0.path()).args(arguments),
            "",
        )
    }

    /// Runs a shell command in which `$CTTX` is the binary.
    #[cfg(unix)]
    pub fn shell(&self, script: &str) -> Run {
        common::shell(self.0.path(), script)
    }

    /// As `shell`, within 2 GiB of memory.
    #[cfg(unix)]
    pub fn capped(&self, script: &str) -> Run {
        self.shell(&format!("ulimit -v 2097152 2>/dev/null; {script}"))
    }
}

impl Run {
    /// The output of a run that must have succeeded with nothing to remark.
    #[track_caller]
    pub fn quiet(self) -> String {
        assert_eq!((self.status, self.stderr.as_str()), (0, ""), "{self:?}");
        self.stdout
    }

    /// The output of a run that must have ended so, and said all of `remarks`.
    #[track_caller]
    pub fn saying(self, status: i32, remarks: &[&str]) -> String {
        assert_eq!(self.status, status, "{self:?}");
        for remark in remarks {
            assert!(self.stderr.contains(remark), "no `{remark}` in {self:?}");
        }
        self.stdout
    }

    /// Asserts that the command could not run, gave no result, and said all of `causes`.
    #[track_caller]
    pub fn refused(self, causes: &[&str]) {
        assert_eq!(self.saying(2, causes), "");
    }
}

pub fn json(text: &str) -> serde_json::Value {
    serde_json::from_str(text).unwrap_or_else(|error| panic!("{error}: {text}"))
}

pub fn lines(words: &[&str]) -> String {
    words.iter().flat_map(|word| [word, "\n"]).collect()
}

pub fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes_of).collect()
}
