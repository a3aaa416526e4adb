//! A file that lasts while another program edits it.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use super::decode::Text;
use super::error::{FileError, name_of};
use super::folders::{private_folders, unique_name};
use super::read::read_text;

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
