//! The tables and deltas that are part of the binary.

use std::sync::OnceLock;

use crate::syntax::Source;
use crate::syntax::allkeys::{self, Variable};
use crate::table::Tailoring;

pub struct BuiltinTable {
    pub name: &'static str,
    pub description: &'static str,
    text: &'static str,
    allkeys: &'static str,
    compact: &'static Aligned<[u8]>,
    loaded: OnceLock<Tailoring>,
}

pub struct BuiltinDelta {
    pub name: &'static str,
    pub text: &'static str,
    /// Sample words in their expected order, one on a line.
    pub words: &'static str,
}

#[repr(C, align(4))]
struct Aligned<T: ?Sized>(T);

macro_rules! table {
    ($name:literal, $description:literal) => {
        BuiltinTable {
            name: $name,
            description: $description,
            text: include_str!(concat!("../tables/", $name, ".ctt")),
            allkeys: include_str!(concat!("../tables/allkeys-", $name, ".0.txt")),
            compact: &Aligned(*include_bytes!(concat!(
                env!("OUT_DIR"),
                "/",
                $name,
                ".compact"
            ))),
            loaded: OnceLock::new(),
        }
    };
}

/// The first is the default.
pub static TABLES: [BuiltinTable; 2] = [
    table!("15.0", "Unicode 15.0, derived from DUCET"),
    table!(
        "13.0",
        "Unicode 13.0, the repertoire of the 2020 edition, derived from DUCET"
    ),
];

/// By name.
pub static DELTAS: &[BuiltinDelta] = include!(concat!(env!("OUT_DIR"), "/deltas.rs"));

pub fn table(name: &str) -> Option<&'static BuiltinTable> {
    TABLES.iter().find(|table| table.name == name)
}

pub fn delta(name: &str) -> Option<&'static BuiltinDelta> {
    DELTAS.iter().find(|delta| delta.name == name)
}

impl BuiltinTable {
    /// The table with no delta on it yet.
    pub fn load(&self) -> Tailoring {
        let source = || Source::embedded(self.name, self.text);
        self.loaded
            .get_or_init(|| {
                Tailoring::from_compact(bytemuck::cast_slice(&self.compact.0), source())
            })
            .clone()
    }

    /// The table with punctuation weighted as `variable` says. Only the usual form is instant.
    pub fn load_with(&self, variable: Variable) -> Tailoring {
        match variable {
            Variable::Shifted => self.load(),
            Variable::NonIgnorable => {
                let text = allkeys::convert(self.allkeys, variable)
                    .expect("the built-in tables were converted from this text");
                Tailoring::load(Source::new(self.name, text))
            }
        }
    }
}

impl BuiltinDelta {
    pub fn source(&self) -> Source {
        Source::embedded(self.name, self.text)
    }

    /// The comment on its first line.
    pub fn description(&self) -> &'static str {
        self.text
            .lines()
            .next()
            .and_then(crate::syntax::comment)
            .unwrap_or_default()
    }
}
