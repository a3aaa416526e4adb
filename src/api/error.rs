use std::fmt;

use crate::analysis::display::visible;
use crate::{syntax, table};

/// Why a table, a delta or an option cannot be used.
///
/// It prints as one line for each fault, with control characters escaped.
#[derive(Clone, Debug)]
pub struct Error(Cause);

#[derive(Clone, Debug)]
enum Cause {
    Message(String),
    Faults(Vec<Diagnostic>),
}

impl Error {
    pub(super) fn new(message: impl fmt::Display) -> Self {
        Self(Cause::Message(message.to_string()))
    }

    pub(super) fn of_faults(faults: Vec<Diagnostic>) -> Self {
        Self(Cause::Faults(faults))
    }

    /// The faulty lines of a table or delta, if those are the cause.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        match &self.0 {
            Cause::Message(_) => &[],
            Cause::Faults(faults) => faults,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Cause::Message(message) => f.write_str(&visible(message)),
            Cause::Faults(faults) => f.write_str(
                &faults
                    .iter()
                    .map(Diagnostic::to_string)
                    .collect::<Vec<_>>()
                    .join("\n"),
            ),
        }
    }
}

impl std::error::Error for Error {}

/// A fault in one line of a table or delta. It prints as `name:line: message [code]`.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    file: String,
    line: usize,
    code: String,
    message: String,
}

impl Diagnostic {
    pub(super) fn new(diagnostic: &syntax::Diagnostic, table: &table::Table) -> Self {
        let origin = diagnostic.span.origin;
        let file = table.source(origin.source).name().to_owned();
        Self {
            file,
            line: origin.line as usize,
            code: diagnostic.code(),
            message: diagnostic.message.clone(),
        }
    }

    /// The name that the table or delta was given.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// A lasting name for the fault: the well-formedness condition of clause 6.3.2 that it breaks,
    /// such as `WF3`, or else its kind, such as `unknown-anchor`.
    pub fn code(&self) -> &str {
        &self.code
    }

    /// The fault in words, which may change between releases.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}:{}: {} [{}]",
            visible(&self.file),
            self.line,
            visible(&self.message),
            self.code
        )
    }
}
