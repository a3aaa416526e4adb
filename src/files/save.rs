//! Writing a file so that it is whole whatever happens.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;

use super::error::{ErrorKind, FileError, name_of};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// Replaces a file with what `write` writes, or on any failure leaves it as it was. Permissions and
/// owner are kept, and a symbolic link stays one.
pub fn write_atomically(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), FileError> {
    let name = name_of(path);
    if is_read_only(path) {
        return Err(FileError::new(name, "cannot write: the file is read-only")
            .of_kind(ErrorKind::ReadOnly));
    }
    replace(path, write).map_err(|error| {
        let cause = format!("cannot write: {}", FileError::io(&name, &error).cause);
        let kind = if is_refusal(&error) {
            ErrorKind::ReadOnly
        } else {
            ErrorKind::Other
        };
        FileError::new(name, cause).of_kind(kind)
    })
}

fn is_refusal(error: &io::Error) -> bool {
    matches!(
        error.kind(),
        io::ErrorKind::PermissionDenied | io::ErrorKind::ReadOnlyFilesystem
    )
}

fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    match fs::metadata(path) {
        // A device or a pipe must be written to and not replaced.
        Ok(metadata) if !metadata.is_file() => {
            return write(&mut OpenOptions::new().write(true).open(path)?);
        }
        Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
        _ => {}
    }
    let mut file = AtomicWriteFile::open(link_target(path))?;
    write(&mut file)?;
    file.commit()
}

/// Whether a file exists and may not be written. Renaming over it would get round that.
pub fn is_read_only(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|metadata| {
        metadata.is_file()
            && (metadata.permissions().readonly()
                || OpenOptions::new()
                    .write(true)
                    .open(path)
                    .is_err_and(|error| is_refusal(&error)))
    })
}

/// Where a chain of symbolic links ends, whether or not there is a file yet.
pub(super) fn link_target(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        match fs::read_link(&path) {
            Ok(target) => path = path.with_file_name("").join(target),
            Err(_) => break,
        }
    }
    path
}

/// Whether two paths lead to one existing file.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    matches!((fs::canonicalize(one), fs::canonicalize(other)), (Ok(one), Ok(other)) if one == other)
}
