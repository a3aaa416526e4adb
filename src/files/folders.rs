//! The user's own folders: configuration, state, scratch files, and listings for pickers.

use std::fs::{self, DirBuilder};
use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};
use std::{env, io, process};

use super::decode::Text;
use super::error::{ErrorKind, FileError, name_of};
use super::read::read_text;

/// More would only slow a picker down.
const MOST_ENTRIES: usize = 50_000;

/// Our folder under an XDG base directory, or under its counterpart on Windows.
fn own_folder(variable: &str, under_home: &str, on_windows: &str) -> Option<PathBuf> {
    let folder = |variable: &str| {
        env::var_os(variable)
            .map(PathBuf::from)
            .filter(|path| path.is_absolute())
    };
    let base = folder(variable)
        .or_else(|| folder(on_windows).filter(|_| cfg!(windows)))
        .or_else(|| Some(env::home_dir()?.join(under_home)))?;
    Some(base.join("cttx"))
}

pub(super) fn state_folder() -> Option<PathBuf> {
    own_folder("XDG_STATE_HOME", ".local/state", "LOCALAPPDATA")
}

/// Where the configuration file is, or would be.
pub fn config_path() -> Option<PathBuf> {
    Some(own_folder("XDG_CONFIG_HOME", ".config", "APPDATA")?.join("config.toml"))
}

/// The text of the configuration file, if there is one.
pub fn read_config() -> Result<Option<Text>, FileError> {
    match config_path().map(|path| read_text(&path)).transpose() {
        Err(error) if error.kind == ErrorKind::NotFound => Ok(None),
        read => read,
    }
}

/// A name that no other process, and no other call, gives.
pub(super) fn unique_name() -> String {
    let now = SystemTime::now()
        .duration_since(UNIX_EPOCH)
        .unwrap_or_default();
    format!("{}-{}", now.as_nanos(), process::id())
}

/// Makes folders that only their owner can enter, as they hold the user's text.
pub(super) fn private_folders() -> DirBuilder {
    let mut builder = DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder
}

/// A file to hand to `$EDITOR`, removed when this is dropped.
#[derive(Debug)]
pub struct Scratch {
    folder: PathBuf,
    path: PathBuf,
}

impl Scratch {
    /// The file is called like the last part of `name`, so that the editor shows what it is.
    pub fn new(name: &str, text: &str) -> Result<Self, FileError> {
        let folder = env::temp_dir().join(format!("cttx-{}", unique_name()));
        let failed = |error: io::Error| FileError::io(name_of(&folder), &error);
        private_folders().create(&folder).map_err(failed)?;
        let path = folder.join(Path::new(name).file_name().unwrap_or("delta".as_ref()));
        let scratch = Self {
            folder: folder.clone(),
            path,
        };
        fs::write(&scratch.path, text).map_err(failed)?;
        Ok(scratch)
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn read(&self) -> Result<Text, FileError> {
        read_text(&self.path)
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        // The editor may have left a backup beside the file. What cannot be removed does no harm.
        _ = fs::remove_dir_all(&self.folder);
    }
}

/// Something that a picker can open or enter.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct FolderEntry {
    pub is_folder: bool,
    pub name: String,
    pub path: PathBuf,
}

/// The files of a folder and then its folders, each by name. Devices and pipes, which would hang a
/// reader, are left out.
pub fn list_folder(folder: &Path) -> Result<Vec<FolderEntry>, FileError> {
    let readable = if folder.as_os_str().is_empty() {
        Path::new(".")
    } else {
        folder
    };
    let listing = fs::read_dir(readable).map_err(|error| FileError::io(name_of(folder), &error))?;
    let entries = listing.take(MOST_ENTRIES).filter_map(|entry| {
        let name = entry.ok()?.file_name();
        let path = folder.join(&name);
        let metadata = fs::metadata(&path)
            .ok()
            .filter(|m| m.is_file() || m.is_dir())?;
        Some(FolderEntry {
            is_folder: metadata.is_dir(),
            name: name.to_string_lossy().into_owned(),
            path,
        })
    });
    let mut entries: Vec<FolderEntry> = entries.collect();
    entries.sort();
    Ok(entries)
}
