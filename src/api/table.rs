use std::fmt;

use super::{Diagnostic, Error};
use crate::builtin;
use crate::files::table_from_source;
use crate::syntax::Source;
use crate::syntax::allkeys::Variable;
use crate::syntax::limits::MAX_DELTAS;
use crate::table::{Evaluation, Tailoring};

/// A collation table, with any deltas applied.
///
/// The default is the built-in `15.0`. A tailored table shares its base with the table that it was
/// made from, so tailoring costs only the size of the deltas.
#[derive(Clone)]
pub struct Table {
    pub(super) tailoring: Tailoring,
    pub(super) evaluation: Evaluation,
}

impl Default for Table {
    fn default() -> Self {
        let tailoring = builtin::TABLES[0].load();
        Self {
            evaluation: tailoring.evaluate(),
            tailoring,
        }
    }
}

impl Table {
    /// A table that is part of the library: `15.0` or `13.0`.
    ///
    /// # Errors
    /// If there is none of that name.
    pub fn builtin(name: &str) -> Result<Self, Error> {
        let table = builtin::table(name).ok_or_else(|| {
            unknown(
                "table",
                name,
                builtin::TABLES.iter().map(|table| table.name),
            )
        })?;
        Self::checked(table.load())
    }

    /// Reads a whole table, in the syntax of clause 6.3.1 or as `allkeys.txt`. Messages call it `name`.
    ///
    /// # Errors
    /// If a line leaves the order undefined or ambiguous.
    pub fn parse(name: &str, text: &str) -> Result<Self, Error> {
        Self::checked(
            table_from_source(Source::new(name, text), Variable::Shifted).map_err(Error::new)?,
        )
    }

    /// This table with one more delta applied. Messages call the delta `name`.
    ///
    /// # Errors
    /// If a line leaves the order undefined or ambiguous.
    ///
    /// ```
    /// let error = cttx::Table::default().tailor("mine", "reorder-after <ZED>\nreorder-end").unwrap_err();
    /// assert_eq!(error.diagnostics()[0].line(), 1);
    /// assert_eq!(error.diagnostics()[0].code(), "unknown-anchor");
    /// ```
    pub fn tailor(&self, name: &str, delta: &str) -> Result<Self, Error> {
        if self.tailoring.deltas().len() == MAX_DELTAS {
            return Err(Error::new(format!(
                "{name}: more than the limit of {MAX_DELTAS} deltas"
            )));
        }
        let mut tailoring = self.tailoring.clone();
        tailoring.push(Source::new(name, delta));
        Self::checked(tailoring)
    }

    /// This table with a built-in delta applied, such as `danish`. `cttx list` names them all.
    ///
    /// # Errors
    /// If there is none of that name, or it needs a symbol that this table lacks.
    pub fn tailor_builtin(&self, name: &str) -> Result<Self, Error> {
        let delta = builtin::delta(name).ok_or_else(|| {
            unknown(
                "delta",
                name,
                builtin::DELTAS.iter().map(|delta| delta.name),
            )
        })?;
        self.tailor(name, delta.text)
    }

    /// What is irregular in the table and its deltas, though the order is defined.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        let Evaluation { table, diagnostics } = &self.evaluation;
        diagnostics
            .iter()
            .map(|warning| Diagnostic::new(warning, table))
            .collect()
    }

    fn checked(tailoring: Tailoring) -> Result<Self, Error> {
        let evaluation = tailoring.evaluate();
        if evaluation.has_errors() {
            let errors = evaluation
                .diagnostics
                .iter()
                .filter(|diagnostic| diagnostic.is_error());
            return Err(Error::of_faults(
                errors
                    .map(|error| Diagnostic::new(error, &evaluation.table))
                    .collect(),
            ));
        }
        Ok(Self {
            tailoring,
            evaluation,
        })
    }
}

impl fmt::Debug for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<&str> = self.tailoring.sources().iter().map(Source::name).collect();
        f.debug_tuple("Table").field(&names).finish()
    }
}

fn unknown<'a>(what: &str, name: &str, known: impl Iterator<Item = &'a str>) -> Error {
    Error::new(format!(
        "there is no built-in {what} `{name}`, only {}",
        known.collect::<Vec<_>>().join(", ")
    ))
}
