//! The weights of a text as a line would list them, before directions have their say.

use crate::collate::{Collator, Element};
use crate::syntax::Level;
use crate::table::Symbol;

/// One list for each level of the table.
pub fn symbols_of_text(collator: &Collator, text: &str) -> Vec<Vec<Symbol>> {
    symbols_of_elements(
        collator,
        &collator.elements(text),
        collator.table().base_levels(),
    )
}

/// One list for each level up to `last`.
pub fn symbols_of_elements(
    collator: &Collator,
    elements: &[Element],
    last: Level,
) -> Vec<Vec<Symbol>> {
    let weightings: Vec<_> = elements
        .iter()
        .map(|element| collator.weighting(element.symbol))
        .collect();
    let at = |level: Level| {
        weightings
            .iter()
            .flat_map(|weighting| collator.symbols_at(weighting, level))
            .copied()
            .collect()
    };
    last.and_before().map(at).collect()
}
