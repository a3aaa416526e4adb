//! From the names and paths that a user gives to the engine's table and options.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::decode::{Decoding, Text};
use super::document::Document;
use super::encoding::Encoding;
use super::error::{ErrorKind, FileError, Notice, advice_on_name, name_of};
use super::locale::{CopiesFor, CopyNotices, LocaleFolders};
use super::read::{Input, read_text};
use crate::builtin::{self, BuiltinDelta};
use crate::collate::prepare::{Preparation, StepError};
use crate::collate::{Method, Options};
use crate::syntax::allkeys::{self, Variable};
use crate::syntax::limits::MAX_DELTAS;
use crate::syntax::{Level, Source};
use crate::table::{Normalization, Tailoring};

/// All that chooses an order, with `None` where the user did not say.
///
/// A table or delta is the name of a built-in, or else a path: `./danish` is a file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Order {
    pub table: Option<PathBuf>,
    pub deltas: Vec<PathBuf>,
    /// A glibc locale source, in place of table and deltas.
    pub locale: Option<PathBuf>,
    pub method: Option<Method>,
    pub variable: Option<Variable>,
    pub level: Option<Level>,
    pub normalization: Option<Normalization>,
    pub preparation: Preparation,
    /// For a table or delta that is not in a Unicode encoding.
    pub encoding: Option<Encoding>,
}

/// A table and its deltas, read but not yet evaluated.
#[derive(Clone, Debug)]
pub struct Loaded {
    pub tailoring: Tailoring,
    pub notices: Vec<Notice>,
    /// For a locale whose own file is yet to be pushed.
    pub copy_notices: CopyNotices,
}

/// The delta that the workbench edits.
#[derive(Clone)]
pub struct EditedDelta {
    pub source: Source,
    /// Its file, which may be yet to be written. A built-in delta has none.
    pub document: Option<Document>,
    pub builtin: Option<&'static BuiltinDelta>,
}

impl EditedDelta {
    fn of_file((document, text): (Document, Text), notices: &mut Vec<Notice>) -> Self {
        notices.extend(text.notices);
        Self {
            source: Source::new(text.name, text.text),
            document: Some(document),
            builtin: None,
        }
    }
}

impl Order {
    /// The choices for a collator, with the defaults filled in.
    pub fn options(&self) -> Options {
        let (method, normalization) = match self.locale {
            Some(_) => (Method::Strcoll, Normalization::None),
            None => Default::default(),
        };
        Options {
            method: self.method.unwrap_or(method),
            normalization: self.normalization.unwrap_or(normalization),
            level: self.level,
            preparation: self.preparation.clone(),
        }
    }

    /// Reads the table and all the deltas.
    pub fn load(&self) -> Result<Loaded, FileError> {
        let Some(name) = &self.locale else {
            return self.load_with(&self.deltas);
        };
        let (mut loaded, file) = self.open_locale(name)?;
        loaded.tailoring.push(file.source);
        loaded.notices.extend(loaded.copy_notices.take());
        Ok(loaded)
    }

    /// Reads the table and all deltas but the last, which is opened for editing and given apart.
    /// If it is a path with no file, it starts empty. A locale's file is given apart in the same way.
    pub fn load_for_editing(&self) -> Result<(Loaded, Option<EditedDelta>), FileError> {
        if let Some(name) = &self.locale {
            return self
                .open_locale(name)
                .map(|(loaded, file)| (loaded, Some(file)));
        }
        let Some((last, earlier)) = self.deltas.split_last() else {
            return Ok((self.load()?, None));
        };
        let mut loaded = self.load_with(earlier)?;
        let edited = self.open_delta(last, &mut loaded.notices)?;
        Ok((loaded, Some(edited)))
    }

    /// Opens one delta for editing.
    pub fn open_delta(
        &self,
        name: &Path,
        notices: &mut Vec<Notice>,
    ) -> Result<EditedDelta, FileError> {
        if let Some(delta) = built_in(name, builtin::delta, notices) {
            return Ok(EditedDelta {
                source: delta.source(),
                document: None,
                builtin: Some(delta),
            });
        }
        let opened = Document::open_or_start(name, self.decoding())?;
        Ok(EditedDelta::of_file(opened, notices))
    }

    /// A tailoring that waits for the locale's file, and that file.
    fn open_locale(&self, name: &Path) -> Result<(Loaded, EditedDelta), FileError> {
        if self.table.is_some() || !self.deltas.is_empty() {
            let cause = "a locale stands in place of table and deltas, and takes neither";
            return Err(FileError::new(name_of(name), cause));
        }
        let folders = LocaleFolders::from_environment();
        let locale = folders.find(name)?;
        let mut notices = Vec::new();
        let file = EditedDelta::of_file(Document::open(&locale, self.decoding())?, &mut notices);
        let copy_notices = CopyNotices::default();
        let copies = CopiesFor {
            folders,
            locale,
            notices: copy_notices.clone(),
        };
        let tailoring = Tailoring::locale(Arc::new(copies));
        Ok((
            Loaded {
                tailoring,
                notices,
                copy_notices,
            },
            file,
        ))
    }

    /// Reads one delta.
    pub fn read_delta(&self, name: &Path, notices: &mut Vec<Notice>) -> Result<Source, FileError> {
        if let Some(delta) = built_in(name, builtin::delta, notices) {
            return Ok(delta.source());
        }
        let advice = |typed: &str| match LocaleFolders::from_environment().find(name) {
            Ok(_) => format!("for glibc's locale, write --locale {typed}"),
            Err(_) => advice_on_name(typed, builtin::DELTAS.iter().map(|delta| delta.name)),
        };
        self.read_source(name, notices)
            .map_err(|error| with_advice(error, "delta", advice))
    }

    fn load_with(&self, deltas: &[PathBuf]) -> Result<Loaded, FileError> {
        if let Some(surplus) = deltas.get(MAX_DELTAS) {
            return Err(FileError::new(
                name_of(surplus),
                format!("more than the limit of {MAX_DELTAS} deltas"),
            ));
        }
        if self.method.is_some_and(Method::is_libc) {
            let cause = "strcoll and strxfrm are glibc's ways to read its own locales, and need --locale; \
                         `cttx export glibc` makes a locale of a table and its deltas";
            return Err(FileError::new("--method", cause));
        }
        let mut notices = Vec::new();
        let mut tailoring = self.read_table(&mut notices)?;
        for delta in deltas {
            tailoring.push(self.read_delta(delta, &mut notices)?);
        }
        Ok(Loaded {
            tailoring,
            notices,
            copy_notices: CopyNotices::default(),
        })
    }

    fn read_table(&self, notices: &mut Vec<Notice>) -> Result<Tailoring, FileError> {
        let variable = self.variable.unwrap_or_default();
        let Some(name) = &self.table else {
            return Ok(builtin::TABLES[0].load_with(variable));
        };
        if let Some(table) = built_in(name, builtin::table, notices) {
            return Ok(table.load_with(variable));
        }
        // A near number is another version, and no slip.
        let advice = |_: &str| {
            let names: Vec<&str> = builtin::TABLES.iter().map(|table| table.name).collect();
            format!(
                "those are {}, and any other is read from its CTT or allkeys.txt file",
                names.join(" and ")
            )
        };
        let source = self
            .read_source(name, notices)
            .map_err(|error| with_advice(error, "table", advice))?;
        table_from_source(source, variable)
    }

    fn read_source(&self, path: &Path, notices: &mut Vec<Notice>) -> Result<Source, FileError> {
        let text = Input::from_argument(path).read(self.decoding())?;
        notices.extend(text.notices);
        Ok(Source::new(text.name, text.text))
    }

    fn decoding(&self) -> Decoding {
        let code_page = self
            .encoding
            .filter(|encoding| matches!(encoding, Encoding::CodePage(_)));
        Decoding {
            code_page,
            ..Decoding::SOURCE
        }
    }
}

/// Loads a table in CTT syntax or as `allkeys.txt`.
pub fn table_from_source(source: Source, variable: Variable) -> Result<Tailoring, FileError> {
    if allkeys::is_allkeys(source.text()) {
        let converted = allkeys::convert(source.text(), variable).map_err(|error| {
            FileError::new(source.name(), error.message).at_line(error.line as usize)
        })?;
        // Its line numbers are not the file's.
        let name = format!("{} in CTT syntax", source.name());
        Ok(Tailoring::load(Source::new(name, converted)))
    } else if variable == Variable::NonIgnorable {
        let cause = "--variable non-ignorable needs a built-in table or an allkeys.txt; \
                         a table in CTT syntax has its punctuation weighted already";
        Err(FileError::new(source.name(), cause))
    } else {
        Ok(Tailoring::load(source))
    }
}

/// The built-in of this name. It goes before a file, so that a command means the same in any folder.
fn built_in<T>(name: &Path, find: fn(&str) -> Option<T>, notices: &mut Vec<Notice>) -> Option<T> {
    let text = name.to_str()?;
    let found = find(text)?;
    if name.is_file() {
        notices.push(Notice::guess(
            text,
            None,
            format!("the built-in is used; for the file here, write ./{text}"),
        ));
    }
    Some(found)
}

fn with_advice(error: FileError, what: &str, advice: impl Fn(&str) -> String) -> FileError {
    if error.kind != ErrorKind::NotFound || error.file.contains(std::path::is_separator) {
        return error;
    }
    let advice = advice(&error.file);
    FileError {
        cause: format!("no such file, and no built-in {what} of this name; {advice}"),
        ..error
    }
}

/// Reads steps as `--prepare` takes them, and the lists that they name.
pub fn read_preparation(steps: &str, notices: &mut Vec<Notice>) -> Result<Preparation, StepError> {
    Preparation::parse(steps, |path| {
        let text = read_text(Path::new(path)).map_err(|error| error.to_string())?;
        notices.extend(text.notices);
        Ok(text.text)
    })
}
