//! Finds glibc's locale sources where localedef would.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use super::encoding::Encoding;
use super::error::{ErrorKind, FileError, Notice, advice_on_name, name_of};
use super::read::read_text;
use super::save::is_same_file;
use crate::builtin;
use crate::syntax::Source;
use crate::syntax::glibc::Category;
use crate::table::Copies;

const SYSTEM_FOLDER: &str = "/usr/share/i18n/locales";

/// The code sets of glibc's locales that `Encoding` does not know, spelled as `locale -a` does.
const OTHER_CODE_SETS: [&str; 10] = [
    "armscii8",
    "big5hkscs",
    "euctw",
    "georgianps",
    "koi8r",
    "koi8t",
    "koi8u",
    "pt154",
    "rk1048",
    "tis620",
];

/// The folders that hold locale sources.
#[derive(Clone, Debug)]
pub struct LocaleFolders {
    /// Those that `I18NPATH` names, which go first.
    pub chosen: Vec<PathBuf>,
    pub system: PathBuf,
}

/// A locale source that has an LC_COLLATE.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InstalledLocale {
    pub name: String,
    /// As its LC_IDENTIFICATION gives it, or empty.
    pub title: String,
}

impl LocaleFolders {
    pub const NONE_INSTALLED: &str = "no locale sources are installed: they are in the package `locales` on \
        Debian and Ubuntu, `glibc-locale-source` on Fedora and RHEL, and `glibc-i18ndata` on SUSE; \
        or name a folder of them in I18NPATH";

    pub fn from_environment() -> Self {
        let listed = std::env::var_os("I18NPATH").unwrap_or_default();
        let chosen = std::env::split_paths(&listed)
            .filter(|folder| !folder.as_os_str().is_empty())
            .flat_map(|folder| [folder.join("locales"), folder]);
        Self {
            chosen: chosen.collect(),
            system: SYSTEM_FOLDER.into(),
        }
    }

    /// The source that `--locale` means: a path, or a name with or without a code set.
    pub fn find(&self, name: &Path) -> Result<PathBuf, FileError> {
        let bare = name
            .to_str()
            .filter(|name| !name.contains(std::path::is_separator));
        let Some(typed) = bare else {
            return Ok(name.to_owned());
        };
        let plain = without_code_set(typed);
        let found = [typed, &plain]
            .into_iter()
            .find_map(|name| self.files_named(name, None).into_iter().next());
        found.ok_or_else(|| {
            FileError::new(typed, self.not_found(&plain)).of_kind(ErrorKind::NotFound)
        })
    }

    /// The names of all sources, with their files.
    fn all(&self) -> BTreeMap<String, PathBuf> {
        let folders = self.chosen.iter().chain([&self.system]).rev();
        folders
            .flat_map(fs::read_dir)
            .flatten()
            .flatten()
            .filter_map(|entry| Some((entry.file_name().into_string().ok()?, entry.path())))
            .filter(|(_, path)| path.is_file())
            .collect()
    }

    /// By name. It reads every source.
    pub fn installed(&self) -> Vec<InstalledLocale> {
        let describe = |(name, path): (String, PathBuf)| {
            let text = read_text(&path).ok()?.text;
            Category::find(&text, Category::COLLATE)?;
            let title = title(&text).unwrap_or_default();
            Some(InstalledLocale { name, title })
        };
        self.all().into_iter().filter_map(describe).collect()
    }

    /// The files of this name: in the working folder, in the chosen ones, `beside`, and in the system's.
    fn files_named(&self, name: &str, beside: Option<&Path>) -> Vec<PathBuf> {
        let chosen = self.chosen.iter().map(PathBuf::as_path);
        let folders = [Path::new("")]
            .into_iter()
            .chain(chosen)
            .chain(beside)
            .chain([&*self.system]);
        folders
            .map(|folder| folder.join(name))
            .filter(|path| path.is_file())
            .collect()
    }

    fn not_found(&self, name: &str) -> String {
        let all = self.all();
        let advice = if builtin::delta(name).is_some() {
            format!("for the built-in delta, write -d {name}")
        } else if all.is_empty() {
            Self::NONE_INSTALLED.to_owned()
        } else {
            advice_on_name(name, all.keys().map(String::as_str))
        };
        format!("no such file, and no locale source of this name; {advice}")
    }
}

/// `ca_ES.UTF-8@valencia` is compiled from `ca_ES@valencia`, but `ca_ES.draft` is a file.
fn without_code_set(name: &str) -> String {
    let (name_and_set, modifier) = name.split_at(name.find('@').unwrap_or(name.len()));
    match name_and_set.split_once('.') {
        Some((start, set)) if is_code_set(set) => [start, modifier].concat(),
        _ => name.to_owned(),
    }
}

fn is_code_set(name: &str) -> bool {
    let joined = name.replace('-', "").to_ascii_lowercase();
    name.parse::<Encoding>().is_ok() || OTHER_CODE_SETS.contains(&joined.as_str())
}

fn title(text: &str) -> Option<String> {
    let body = &text[Category::find(text, "LC_IDENTIFICATION")?.body];
    let line = body.lines().find(|line| line.starts_with("title"))?;
    let mut parts = line.split('"').nth(1)?.split("<U");
    let mut title = parts.next()?.to_owned();
    for part in parts {
        let spelled = part.split_once('>').and_then(|(code, rest)| {
            Some((char::from_u32(u32::from_str_radix(code, 16).ok()?)?, rest))
        });
        match spelled {
            Some((character, rest)) => title.extend([character.encode_utf8(&mut [0; 4]), rest]),
            None => title.extend(["<U", part]),
        }
    }
    Some(title)
}

/// What was guessed or repaired in the files that a locale copies. They are read only as it is.
#[derive(Clone, Debug, Default)]
pub struct CopyNotices(Arc<Mutex<Vec<Notice>>>);

impl CopyNotices {
    pub fn take(&self) -> Vec<Notice> {
        self.0
            .lock()
            .map(|mut notices| std::mem::take(&mut *notices))
            .unwrap_or_default()
    }
}

/// The files that one locale can copy.
#[derive(Debug)]
pub(super) struct CopiesFor {
    pub folders: LocaleFolders,
    pub locale: PathBuf,
    pub notices: CopyNotices,
}

impl Copies for CopiesFor {
    fn read(&self, name: &str) -> Result<Source, String> {
        // A draft of sv_SE that copies "sv_SE" means the installed one.
        let (own, others): (Vec<PathBuf>, Vec<PathBuf>) = (self.folders)
            .files_named(name, self.locale.parent())
            .into_iter()
            .partition(|path| is_same_file(path, &self.locale));
        match others.first() {
            Some(path) => {
                let path = fs::canonicalize(path).unwrap_or_else(|_| path.clone());
                let text = read_text(&path).map_err(|error| error.to_string())?;
                if let Ok(mut notices) = self.notices.0.lock() {
                    notices.extend(text.notices);
                }
                Ok(Source::new(text.name, text.text))
            }
            // The name alone shows the loop.
            None if !own.is_empty() => Ok(Source::new(name_of(&self.locale), "")),
            None => Err(self.folders.not_found(name)),
        }
    }
}
