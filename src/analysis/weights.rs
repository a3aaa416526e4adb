//! The weights of a text as a line would list them, before directions have their say.

use crate::collate::Collator;
use crate::table::Symbol;

/// One list for each level of the table.
pub fn symbols_of_text(collator: &Collator, text: &str) -> Vec<Vec<Symbol>> {
    let weightings: Vec<_> = collator
        .elements(text)
        .into_iter()
        .map(|element| collator.weighting(element.symbol))
        .collect();
    let levels = collator.table().base_levels().and_before();
    levels
        .map(|level| {
            weightings
                .iter()
                .flat_map(|weighting| collator.symbols_at(weighting, level))
                .copied()
                .collect()
        })
        .collect()
}
