//! The contents of a folder, for pickers.

use std::fs;
use std::path::{Path, PathBuf};

use super::error::{FileError, name_of};

/// More would only slow a picker down.
const MOST_ENTRIES: usize = 50_000;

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
