//! Views of a table, the details of a line, and search. A row is known by its symbol.

mod detail;
mod names;
mod search;
mod views;

use std::sync::{Arc, OnceLock};

pub use search::{Hit, Rank, search};
pub use unicode_script::Script;
pub use views::View;

use super::labels::Labels;
use super::write;
use crate::collate::{Collator, Options};
use crate::syntax::Origin;
use crate::table::{Change, Symbol, Table};

/// Making one costs the size of the deltas. Clones share what it works out on first use.
#[derive(Clone, Debug)]
pub struct Browser {
    /// Compares every level and prepares nothing, whatever the user's words get.
    collator: Collator,
    labels: Arc<Labels>,
    characters: Arc<OnceLock<Vec<Symbol>>>,
}

/// A line, or a character or symbol that has none. Its texts are not yet safe to display.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    pub symbol: Symbol,
    /// `<U00E5>`
    pub spelling: String,
    /// What it stands for: `å`. Empty for a symbol such as `<CAP>`.
    pub characters: String,
    pub name: String,
    /// The weight list as a table spells it. Empty for a bare line.
    pub weights: String,
    pub origin: Option<Origin>,
    pub change: Change,
}

impl Browser {
    pub fn new(collator: &Collator) -> Self {
        let options = Options {
            level: None,
            preparation: Default::default(),
            ..collator.options().clone()
        };
        Self {
            collator: Collator::new(collator.table().clone(), options),
            labels: Arc::new(Labels::new(collator.table())),
            characters: Arc::default(),
        }
    }

    pub fn table(&self) -> &Table {
        self.collator.table()
    }

    pub fn row(&self, symbol: Symbol) -> Row {
        let table = self.table();
        let line = table.line(symbol);
        Row {
            symbol,
            spelling: table.spell(symbol),
            characters: self.labels.characters(symbol).unwrap_or_default(),
            name: self.labels.meaning(symbol),
            weights: line
                .and_then(|line| write::weights_of(table, &line))
                .unwrap_or_default(),
            origin: line.map(|line| line.origin),
            change: line.map_or(Change::None, |line| line.change),
        }
    }

    /// Best first.
    pub fn search(&self, query: &str) -> Vec<Hit> {
        search(&self.labels, query)
    }
}
