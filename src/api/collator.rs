use std::cmp::Ordering;
use std::fmt;

use super::{Options, Table};
use crate::analysis::display::visible;
use crate::analysis::explain::{self, explain};
use crate::collate::{self, Entries, Strings, Ties};

/// The most that the engine sorts in one arena: bytes of text, and strings.
const MOST_AT_ONCE: usize = 1 << 29;

/// Orders strings by a table. It is immutable, and threads can share it.
#[derive(Clone)]
pub struct Collator {
    engine: collate::Collator,
    table: Table,
}

impl Collator {
    /// A collator with the default [`Options`].
    pub fn new(table: &Table) -> Self {
        Self::with_options(table, Options::default())
    }

    /// A collator with other options.
    pub fn with_options(table: &Table, options: Options) -> Self {
        Self {
            engine: collate::Collator::new(table.evaluation.table.clone(), options.0),
            table: table.clone(),
        }
    }

    /// How `a` orders against `b`. Different strings can be equal: those that are canonically
    /// equivalent, and those that differ only in what is ignored.
    pub fn compare(&self, a: &str, b: &str) -> Ordering {
        self.engine.compare(a, b)
    }

    /// Sorts as `cttx sort` does: equal strings go by code point. For a long list this is several
    /// times as fast as sorting with [`Self::compare`], and uses all cores.
    pub fn sort<S: AsRef<str>>(&self, strings: &mut [S]) {
        if strings
            .iter()
            .map(|string| string.as_ref().len() + 1)
            .sum::<usize>()
            > MOST_AT_ONCE
        {
            return strings.sort_by(|a, b| {
                self.compare(a.as_ref(), b.as_ref())
                    .then_with(|| a.as_ref().cmp(b.as_ref()))
            });
        }
        let entries = Entries::new(
            strings.iter().collect::<Strings>(),
            &self.engine.options().preparation,
        );
        let mut sources: Vec<usize> = self
            .engine
            .sort(&entries, Ties::CodePoint)
            .iter()
            .map(|item| item.entry().0 as usize)
            .collect();
        // Follows each cycle of the permutation, so that no string is copied.
        for start in 0..sources.len() {
            let mut place = start;
            while sources[place] != start {
                let source = std::mem::replace(&mut sources[place], place);
                strings.swap(place, source);
                place = source;
            }
            sources[place] = place;
        }
    }

    /// Bytes that order under `memcmp` as their string does. They hold no zero byte.
    ///
    /// Compare only keys that were made with the same table, deltas and options.
    ///
    /// ```
    /// let collator = cttx::Collator::new(&cttx::Table::default());
    /// assert!(collator.key("école") < collator.key("Zèbre"));
    /// ```
    pub fn key(&self, string: &str) -> Vec<u8> {
        self.engine.binary_key(string)
    }

    /// Why `a` and `b` order as they do.
    pub fn explain(&self, a: &str, b: &str) -> Explanation {
        let tailoring = &self.table.tailoring;
        let untailored = || {
            collate::Collator::new(
                tailoring.without_deltas().evaluate().table,
                self.engine.options().clone(),
            )
        };
        let baseline = (!tailoring.deltas().is_empty()).then(untailored);
        Explanation(explain(&self.engine, [a, b], baseline.as_ref()))
    }
}

impl fmt::Debug for Collator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Collator")
            .field("table", &self.table)
            .finish_non_exhaustive()
    }
}

/// Why two strings order as they do.
///
/// It prints as English sentences, one on a line, that name the deciding characters, symbols and
/// table line. Their wording may change between releases.
#[derive(Clone, Debug)]
pub struct Explanation(explain::Explanation);

impl Explanation {
    /// What [`Collator::compare`] gives.
    pub fn order(&self) -> Ordering {
        self.0.verdict.order
    }

    /// The level that decides, counted from 1. There is none where the strings are equal, or where
    /// only preparation's tie-break tells them apart.
    pub fn level(&self) -> Option<usize> {
        self.0.verdict.level().map(|level| level.number())
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&visible(&self.0.sentence()))?;
        let notes = self.0.notes.iter().map(|note| &note.text);
        notes
            .chain(self.0.baseline.iter().map(|baseline| &baseline.text))
            .try_for_each(|text| write!(f, "\n{}", visible(text)))
    }
}
