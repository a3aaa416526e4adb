use super::Error;
use crate::collate::prepare::Preparation;
use crate::syntax::Level;
use crate::syntax::limits::MAX_LEVELS;
use crate::{collate, table};

/// How subkeys are formed from a table's weights.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Clause 6.2.2 of ISO/IEC 14651: `xy` < `x#y` < `xy#`.
    #[default]
    Iso,
    /// UTS #10 with punctuation shifted: `x#y` < `xy` < `xy#`.
    Uca,
}

/// Whether strings are decomposed before their elements are looked up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Normalization {
    /// Canonically equivalent strings compare equal, under any delta.
    #[default]
    Nfd,
    /// The table is read literally.
    None,
}

/// The choices that, with a table, make an order. The default is the standard's method at all levels.
///
/// ```
/// use cttx::{Collator, Options, Table};
///
/// let options = Options::default().level(1)?.prepare("natural")?;
/// let collator = Collator::with_options(&Table::default(), options);
/// assert!(collator.compare("Côté", "cote").is_eq());
/// assert!(collator.compare("Release 9", "release 12").is_lt());
/// # Ok::<(), cttx::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Options(pub(super) collate::Options);

impl Options {
    /// Chooses the method.
    #[must_use]
    pub fn method(mut self, method: Method) -> Self {
        self.0.method = match method {
            Method::Iso => collate::Method::Iso,
            Method::Uca => collate::Method::Uca,
        };
        self
    }

    /// Chooses the normalization.
    #[must_use]
    pub fn normalization(mut self, normalization: Normalization) -> Self {
        self.0.normalization = match normalization {
            Normalization::Nfd => table::Normalization::Nfd,
            Normalization::None => table::Normalization::None,
        };
        self
    }

    /// Compares only up to `level`: 1 for letters, 2 for accents too, 3 for case too.
    ///
    /// # Errors
    /// If no table can have such a level.
    pub fn level(mut self, level: usize) -> Result<Self, Error> {
        let fault = || {
            Error::new(format!(
                "there is no level {level}: levels run from 1 to {MAX_LEVELS}"
            ))
        };
        self.0.level = Some(Level::new(level).ok_or_else(fault)?);
        Ok(self)
    }

    /// Prepares strings by the steps of annex C, written as for `--prepare`: `natural,articles`.
    ///
    /// # Errors
    /// If a step is unknown or takes its list from a file, and for `rotate`, which makes several
    /// strings of one.
    pub fn prepare(mut self, steps: &str) -> Result<Self, Error> {
        let no_files =
            |_: &str| Err("the library reads no files: write the list in the step".to_owned());
        self.0.preparation = Preparation::parse(steps, no_files).map_err(Error::new)?;
        if self.0.preparation.duplicates() {
            return Err(Error::new(
                "`rotate` makes several strings of one, so it cannot be part of a comparison",
            ));
        }
        Ok(self)
    }
}
