//! The choices that, with a table, make an order.

use super::prepare::Preparation;
use crate::syntax::Level;
use crate::table::Normalization;

/// How subkeys are formed from a table's weights.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Clause 6.2.2 of ISO/IEC 14651.
    #[default]
    Iso,
    /// UTS #10, shifted: the last level is kept as written, and marks on punctuation count for nothing.
    Uca,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    pub method: Method,
    pub normalization: Normalization,
    /// The last level to compare, if not the table's.
    pub level: Option<Level>,
    pub preparation: Preparation,
}
