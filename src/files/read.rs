//! Reads a file's bytes within a limit, so that an endless one ends.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::decode::{Decoding, Text, decode, sniff};
use super::detect::SAMPLE_BYTES;
use super::error::{FileError, name_of};

/// Where text comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    Standard,
    File(PathBuf),
}

impl Input {
    /// A path from the command line, where `-` is standard input.
    pub fn from_argument(path: &Path) -> Self {
        if path == Path::new("-") {
            Self::Standard
        } else {
            Self::File(path.to_owned())
        }
    }

    /// What messages call it.
    pub fn name(&self) -> String {
        match self {
            Self::Standard => "standard input".to_owned(),
            Self::File(path) => name_of(path),
        }
    }

    pub fn read(&self, decoding: Decoding) -> Result<Text, FileError> {
        decode(&self.name(), self.bytes(decoding)?, decoding)
    }

    pub(super) fn bytes(&self, decoding: Decoding) -> Result<Vec<u8>, FileError> {
        let name = self.name();
        match self {
            Self::Standard => read_all(&name, std::io::stdin().lock(), 0, decoding),
            Self::File(path) => {
                let file = File::open(path).map_err(|error| FileError::io(&name, &error))?;
                let size = file.metadata().map_or(0, |metadata| metadata.len());
                read_all(
                    &name,
                    file,
                    usize::try_from(size).unwrap_or(usize::MAX),
                    decoding,
                )
            }
        }
    }
}

/// Reads a table, a delta or any other text that is not a word list, in whatever encoding it has.
pub fn read_text(path: &Path) -> Result<Text, FileError> {
    Input::File(path.to_owned()).read(Decoding::SOURCE)
}

fn read_all(
    name: &str,
    mut reader: impl Read,
    size: usize,
    decoding: Decoding,
) -> Result<Vec<u8>, FileError> {
    let mut bytes = Vec::new();
    let mut wanted = SAMPLE_BYTES;
    loop {
        let is_start = bytes.is_empty();
        bytes
            .try_reserve_exact(wanted)
            .map_err(|_| FileError::new(name, "not enough memory to read it"))?;
        let read = reader.by_ref().take(wanted as u64).read_to_end(&mut bytes);
        let read = read.map_err(|error| FileError::io(name, &error))?;
        if is_start && read == wanted {
            sniff(name, &bytes, decoding)?;
        }
        if bytes.len().max(size) > decoding.limit {
            return Err(too_large(name, decoding.limit));
        }
        if read < wanted {
            return Ok(bytes);
        }
        // One byte more than there should be, to see the end without growing again.
        let expected = size.checked_sub(bytes.len()).unwrap_or(bytes.len());
        wanted = expected.min(decoding.limit - bytes.len()) + 1;
    }
}

pub(super) fn too_large(name: &str, limit: usize) -> FileError {
    FileError::new(
        name,
        format!("larger than the limit of {} MiB", limit >> 20),
    )
}

pub fn exists(path: &Path) -> bool {
    path.exists()
}

pub fn is_file(path: &Path) -> bool {
    path.is_file()
}
