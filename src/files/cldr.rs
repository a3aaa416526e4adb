//! Finds CLDR's collation files, which ICU's rules name in `[import]`.

use std::path::{Path, PathBuf};

use super::{FileError, Text, read_text};

/// Debian has them in the first.
const INSTALLED: [&str; 2] = [
    "/usr/share/unicode/cldr/common/collation",
    "/usr/local/share/unicode/cldr/common/collation",
];

/// The file of a locale such as `sr_Latn`: from the folder that `beside` is in, or else an installed one.
pub fn read_collation(locale: &str, beside: &Path) -> Result<Option<Text>, FileError> {
    let folders = beside
        .parent()
        .map(Path::to_owned)
        .into_iter()
        .chain(INSTALLED.map(PathBuf::from));
    let mut paths = folders.map(|folder| folder.join(format!("{locale}.xml")));
    paths
        .find(|path| path.is_file())
        .map(|path| read_text(&path))
        .transpose()
}
