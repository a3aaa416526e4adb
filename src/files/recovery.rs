//! Copies of unsaved work that outlive the process.
//!
//! Each instance writes a file of its own, and holds a lock beside it. The system drops the lock
//! however the process ends, so a copy whose lock is free was left behind.

use std::cmp::Reverse;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::error::{FileError, name_of};
use super::folders::{private_folders, state_folder, unique_name};
use super::save::write_atomically;

/// The first line of a copy. One of another version is left alone, for the cttx that can read it.
const VERSION_LINE: &str = "cttx recovery 1\n";
const EXTENSION: &str = "recovery";

/// This instance's copy. Dropping it leaves the copy for the next start; `discard` removes it.
#[derive(Debug)]
pub struct Recovery {
    path: PathBuf,
    /// Taken at the first write, so that a run without edits leaves nothing on disk.
    lock: Option<File>,
}

/// A copy that an ended instance left. While this is held, no other instance is offered it.
#[derive(Debug)]
pub struct Abandoned {
    pub text: String,
    pub written: SystemTime,
    /// To `discard` the copy, or to go on writing to it once its work is taken up.
    pub recovery: Recovery,
}

impl Recovery {
    /// In the user's state folder, if there is one.
    pub fn new() -> Option<Self> {
        Some(Self::in_folder(&state_folder()?.join("recovery")))
    }

    pub fn in_folder(folder: &Path) -> Self {
        Self {
            path: folder.join(unique_name()).with_extension(EXTENSION),
            lock: None,
        }
    }

    /// Replaces the copy, atomically.
    pub fn write(&mut self, text: &str) -> Result<(), FileError> {
        if self.lock.is_none() {
            let lock = private_folders()
                .recursive(true)
                .create(self.folder())
                .and_then(|()| lock(&self.path));
            self.lock = Some(lock.map_err(|error| FileError::io(name_of(&self.path), &error))?);
        }
        write_atomically(&self.path, |file| {
            file.write_all(VERSION_LINE.as_bytes())?;
            file.write_all(text.as_bytes())
        })
    }

    /// Removes the copy, once the work is saved or given up.
    pub fn discard(&mut self) {
        if let Some(_held) = self.lock.take() {
            // A copy that stays is merely offered once more.
            _ = fs::remove_file(&self.path);
            _ = fs::remove_file(lock_path(&self.path));
        }
    }

    /// What ended instances left beside this copy, the newest first.
    pub fn abandoned(&self) -> Vec<Abandoned> {
        let paths = fs::read_dir(self.folder())
            .into_iter()
            .flatten()
            .flatten()
            .map(|entry| entry.path());
        let copies = paths
            .filter(|path| *path != self.path && path.extension().is_some_and(|e| e == EXTENSION));
        let mut abandoned: Vec<Abandoned> = copies.filter_map(claim).collect();
        abandoned.sort_by_key(|copy| Reverse(copy.written));
        abandoned
    }

    fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(&self.path)
    }
}

fn claim(path: PathBuf) -> Option<Abandoned> {
    let lock = lock(&path).ok()?;
    let text = fs::read_to_string(&path)
        .ok()?
        .strip_prefix(VERSION_LINE)?
        .to_owned();
    let written = fs::metadata(&path)
        .and_then(|metadata| metadata.modified())
        .ok()?;
    Some(Abandoned {
        text,
        written,
        recovery: Recovery {
            path,
            lock: Some(lock),
        },
    })
}

/// The copy itself cannot hold the lock, since each write replaces it.
fn lock_path(copy: &Path) -> PathBuf {
    copy.with_extension("lock")
}

fn lock(copy: &Path) -> io::Result<File> {
    let file = File::create(lock_path(copy))?;
    file.try_lock()?;
    Ok(file)
}
