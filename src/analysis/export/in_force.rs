//! The weights that a line's text really takes, which need not be the ones on the line.
//!
//! Of two lines for the same text only one counts. Under NFD a delta's line for å also governs
//! a + U+030A, and the table's line for ǻ gives way to it.

use crate::analysis::weights::symbols_of_elements;

use crate::collate::Collator;
use crate::syntax::Level;
use crate::table::{Line, Symbol};

/// Symbols by level.
pub type Weights = Vec<Vec<Symbol>>;

/// The weights of a line, for levels 1 to `last`. A bare collating symbol has none.
pub fn weights(collator: &Collator, line: Line<'_>, last: Level) -> Option<Weights> {
    let table = collator.table();
    let Some(text) = table.text(line.symbol) else {
        return written(line, last);
    };
    let elements = collator.elements(&text);
    let is_untouched = |symbol: Symbol| !table.is_rewritten(symbol);
    let keeps_its_own = elements.len() > 1
        && is_untouched(line.symbol)
        && elements.iter().all(|part| is_untouched(part.symbol));
    if keeps_its_own {
        written(line, last)
    } else {
        Some(symbols_of_elements(collator, &elements, last))
    }
}

fn written(line: Line<'_>, last: Level) -> Option<Weights> {
    let list = line.weights?;
    let levels = last.and_before();
    Some(levels.map(|level| list.level(level).to_vec()).collect())
}
