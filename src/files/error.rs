//! What went wrong with a file, and what a user should know about one that could be read.

use std::path::Path;
use std::{fmt, io};

/// Why a file could not be read or written. It may quote the user's text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FileError {
    pub file: String,
    /// Counted from 1.
    pub line: Option<usize>,
    pub kind: ErrorKind,
    pub cause: String,
}

/// The failures that a caller can offer a way out of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    NotFound,
    /// The file may not be written; another name may do.
    ReadOnly,
    /// Saving would overwrite what someone else wrote.
    ChangedOnDisk,
    /// The file's code page lacks a character; UTF-8 would do.
    Unencodable,
    Other,
}

impl FileError {
    pub fn new(file: impl Into<String>, cause: impl Into<String>) -> Self {
        Self {
            file: file.into(),
            line: None,
            kind: ErrorKind::Other,
            cause: cause.into(),
        }
    }

    pub fn at_line(self, line: usize) -> Self {
        Self {
            line: Some(line),
            ..self
        }
    }

    pub fn of_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    pub fn io(file: impl Into<String>, error: &io::Error) -> Self {
        let text = error.to_string();
        let cause = text
            .split(" (os error")
            .next()
            .unwrap_or(&text)
            .to_lowercase();
        match error.kind() {
            io::ErrorKind::NotFound => Self::new(file, cause).of_kind(ErrorKind::NotFound),
            _ => Self::new(file, cause),
        }
    }
}

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_located(f, &self.file, self.line, &self.cause)
    }
}

impl std::error::Error for FileError {}

/// A guess or a repair that was made while reading, and must not go unsaid.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    pub file: String,
    pub line: Option<usize>,
    /// Whether the file is faulty, as against merely ambiguous.
    pub is_fault: bool,
    pub message: String,
}

impl Notice {
    pub fn guess(file: &str, line: Option<usize>, message: impl Into<String>) -> Self {
        Self {
            file: file.to_owned(),
            line,
            is_fault: false,
            message: message.into(),
        }
    }

    pub fn fault(file: &str, line: usize, message: impl Into<String>) -> Self {
        Self {
            is_fault: true,
            ..Self::guess(file, Some(line), message)
        }
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_located(f, &self.file, self.line, &self.message)
    }
}

fn write_located(
    f: &mut fmt::Formatter<'_>,
    file: &str,
    line: Option<usize>,
    text: &str,
) -> fmt::Result {
    match line {
        Some(line) => write!(f, "{file}, line {line}: {text}"),
        None => write!(f, "{file}: {text}"),
    }
}

/// What messages call a file.
pub fn name_of(path: &Path) -> String {
    path.display().to_string()
}

/// The name that was likely meant by an unknown one, or else where to look.
pub(super) fn advice_on_name<'a>(typed: &str, names: impl Iterator<Item = &'a str>) -> String {
    let typed = typed.to_lowercase();
    let nearest = names
        .map(|name| (strsim::jaro_winkler(&name.to_lowercase(), &typed), name))
        .filter(|(score, _)| *score > 0.85)
        .max_by(|a, b| a.0.total_cmp(&b.0));
    match nearest {
        Some((_, name)) => format!("did you mean `{name}`?"),
        None => "`cttx list` names them".to_owned(),
    }
}

/// The number of the line that holds the byte at `offset`.
pub(super) fn line_at(text: &[u8], offset: usize) -> usize {
    memchr::memchr_iter(b'\n', &text[..offset]).count() + 1
}

/// One notice for a fault on each of `lines`, which names the first few.
pub(super) fn fault_on_lines(
    file: &str,
    mut lines: impl Iterator<Item = usize>,
    fault: &str,
) -> Option<Notice> {
    let first = lines.next()?;
    let named: Vec<String> = lines
        .by_ref()
        .take(9)
        .map(|line| line.to_string())
        .collect();
    let others = match (named.len(), lines.count()) {
        (0, _) => String::new(),
        (1, _) => format!(" (also line {})", named[0]),
        (_, 0) => format!(" (also lines {})", named.join(", ")),
        (_, more) => format!(" (also lines {} and {more} more)", named.join(", ")),
    };
    Some(Notice::fault(file, first, format!("{fault}{others}")))
}
