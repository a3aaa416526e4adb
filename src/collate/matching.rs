//! Finds one text in another, counting only the differences up to a level.

use std::ops::Range;

use super::{Collator, Element, Scratch};
use crate::syntax::Level;
use crate::table::Weight;

/// At level 1, `cote` is found in *Côté*; at level 2 it is not.
pub struct Matcher<'c> {
    collator: &'c Collator,
    /// The query's weights as the table gives them, by level.
    wanted: Vec<Vec<Weight>>,
    scratch: Scratch,
    found: Vec<(Weight, usize)>,
}

impl<'c> Matcher<'c> {
    pub fn new(collator: &'c Collator, query: &str, level: Level) -> Self {
        let elements = collator.elements(query);
        let levels = level.min(collator.directions.last()).and_before();
        let wanted = levels
            .map(|level| {
                weights(collator, &elements, level)
                    .into_iter()
                    .map(|(weight, _)| weight)
                    .collect()
            })
            .collect();
        Self {
            collator,
            wanted,
            scratch: Scratch::default(),
            found: Vec::new(),
        }
    }

    pub fn is_in(&mut self, text: &str) -> bool {
        // A query of punctuation alone has weights only at a later level.
        let Some((level, lead)) = (1..)
            .map_while(Level::new)
            .zip(&self.wanted)
            .find(|(_, wanted)| !wanted.is_empty())
        else {
            return true;
        };
        let Scratch {
            units,
            elements: [elements, _],
            ..
        } = &mut self.scratch;
        self.collator.split(text, units, elements);
        self.found.clear();
        append_weights(self.collator, elements, level, &mut self.found);
        self.found.windows(lead.len()).any(|window| {
            window.iter().map(|(weight, _)| weight).eq(lead)
                && matches_after(
                    self.collator,
                    &self.wanted,
                    level,
                    elements,
                    window[0].1..window[lead.len() - 1].1 + 1,
                )
        })
    }
}

/// Whether the elements in `range`, which match at level `lead`, do so at the later levels too.
fn matches_after(
    collator: &Collator,
    wanted: &[Vec<Weight>],
    lead: Level,
    elements: &[Element],
    range: Range<usize>,
) -> bool {
    let first_level = |element: &Element| {
        let weighting = collator.weighting(element.symbol);
        collator
            .directions
            .last()
            .and_before()
            .find(|&level| !collator.symbols_at(&weighting, level).is_empty())
    };
    (1..)
        .map_while(Level::new)
        .zip(wanted)
        .skip(lead.number())
        .all(|(level, wanted)| {
            let is_lighter =
                |element: &&Element| first_level(element).is_none_or(|first| first > lead);
            let end = range.end + elements[range.end..].iter().take_while(is_lighter).count();
            let of = |range: Range<usize>| {
                weights(collator, &elements[range], level)
                    .into_iter()
                    .map(|(weight, _)| weight)
            };
            if level <= Level::THIRD && lead == Level::FIRST {
                // The marks on the last letter belong to the match.
                return of(range.start..end).eq(wanted.iter().copied());
            }
            // The punctuation around the match may belong to it.
            let start = range.start
                - elements[..range.start]
                    .iter()
                    .rev()
                    .take_while(is_lighter)
                    .count();
            wanted.is_empty()
                || of(start..end)
                    .collect::<Vec<Weight>>()
                    .windows(wanted.len())
                    .any(|window| window == wanted)
        })
}

fn weights(collator: &Collator, elements: &[Element], level: Level) -> Vec<(Weight, usize)> {
    let mut all = Vec::new();
    append_weights(collator, elements, level, &mut all);
    all
}

/// Each weight with the index of its element, in the order of the text whatever the level's direction.
fn append_weights(
    collator: &Collator,
    elements: &[Element],
    level: Level,
    all: &mut Vec<(Weight, usize)>,
) {
    for (index, element) in elements.iter().enumerate() {
        let weighting = collator.weighting(element.symbol);
        all.extend(
            collator
                .symbols_at(&weighting, level)
                .iter()
                .map(|&symbol| (collator.table.weight(symbol), index)),
        );
    }
}
