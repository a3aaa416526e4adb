//! The choices that, with a table, make an order.

use super::prepare::Preparation;
use crate::syntax::Level;
use crate::table::Normalization;

/// How subkeys are formed from a table's weights.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Method {
    /// Clause 6.2.2 of ISO/IEC 14651.
    #[default]
    Iso,
    /// UTS #10, shifted: the last level is kept as written, and marks on punctuation count for nothing.
    Uca,
    /// glibc's `strcoll`, which sort(1), ls and PostgreSQL use. It is for glibc's locales.
    Strcoll,
    /// glibc's `strxfrm`, which reads runs of backward elements without `strcoll`'s slips.
    Strxfrm,
}

impl Method {
    /// Whether it is one of glibc's two.
    pub fn is_libc(self) -> bool {
        matches!(self, Self::Strcoll | Self::Strxfrm)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    pub method: Method,
    pub normalization: Normalization,
    /// The last level to compare, if not the table's.
    pub level: Option<Level>,
    pub preparation: Preparation,
}
