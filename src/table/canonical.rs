//! Decides which of a table's precomposed lines count once text is decomposed.
//!
//! In the CTT, the line of å only repeats those of a and the ring. Such a line is set aside, so that
//! å follows whatever a delta does to its parts. A line that says something else stays in force, and
//! governs the decomposed spelling too.

use rustc_hash::FxHashMap;
use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{UnicodeNormalization, is_nfd};

use super::base::Base;
use super::{Symbol, WeightList};
use crate::syntax::Level;

pub(super) fn independent_lines(base: &Base) -> Vec<Symbol> {
    let mut in_force: FxHashMap<Vec<char>, Symbol> = FxHashMap::default();
    let mut composed: Vec<(Vec<char>, Symbol)> = Vec::new();
    for line in base.lines.iter() {
        match base.text(line.symbol) {
            Some(text) if is_nfd(&text) => {
                in_force.insert(text.chars().collect(), line.symbol);
            }
            Some(text) => composed.push((text.nfd().collect(), line.symbol)),
            None => {}
        }
    }
    // Shorter ones first, since ǻ is judged by å. Of two equivalent characters the first decides.
    composed.sort_unstable_by(|a, b| (a.0.len(), a).cmp(&(b.0.len(), b)));
    composed.dedup_by(|later, earlier| later.0 == earlier.0);
    let mut independent = Vec::new();
    for (decomposed, symbol) in composed {
        if !in_force.contains_key(&decomposed)
            && !repeats_its_parts(base, symbol, &decomposed, &in_force)
        {
            in_force.insert(decomposed, symbol);
            independent.push(symbol);
        }
    }
    independent
}

fn repeats_its_parts(
    base: &Base,
    symbol: Symbol,
    decomposed: &[char],
    in_force: &FxHashMap<Vec<char>, Symbol>,
) -> bool {
    let weights_of = |symbol: Symbol| base.line(symbol).and_then(|line| base.weights(line));
    let Some(own) = weights_of(symbol) else {
        return false;
    };
    if let (&[c], Some(implicit), false) = (
        decomposed,
        &base.implicit,
        in_force.contains_key(decomposed),
    ) {
        let implied: [&[Symbol]; 4] = [
            &implicit.symbols(c),
            &[Symbol::BASE],
            &[Symbol::MIN],
            &[Symbol::SFFFF],
        ];
        return own
            .levels()
            .zip(implied)
            .all(|(own, implied)| own == implied);
    }
    let mut parts: Vec<WeightList<'_>> = Vec::new();
    let mut rest = decomposed.to_vec();
    while !rest.is_empty() {
        let Some(weights) = take_element(&mut rest, in_force).and_then(weights_of) else {
            return false;
        };
        parts.push(weights);
    }
    // The CTT leaves out the marks on punctuation: ≠ has the line of = alone.
    let is_punctuation = own.levels().take(3).all(<[Symbol]>::is_empty);
    (is_punctuation && parts[0] == own)
        || (1..=own.level_count()).filter_map(Level::new).all(|level| {
            own.level(level)
                .iter()
                .eq(parts.iter().flat_map(|part| part.level(level)))
        })
}

/// Takes the first element off `rest` as a collator would, with any unblocked marks that complete it.
fn take_element(rest: &mut Vec<char>, in_force: &FxHashMap<Vec<char>, Symbol>) -> Option<Symbol> {
    let length = (1..=rest.len()).rfind(|&length| in_force.contains_key(&rest[..length]))?;
    let mut element: Vec<char> = rest.drain(..length).collect();
    take_unblocked_marks(&mut element, rest, |text| in_force.contains_key(text));
    in_force.get(&element).copied()
}

/// Moves to `element` those marks at the start of `rest` that complete it (UTS #10, S2.1).
pub fn take_unblocked_marks(
    element: &mut Vec<char>,
    rest: &mut Vec<char>,
    is_element: impl Fn(&[char]) -> bool,
) {
    let (mut at, mut skipped_class) = (0, 0);
    while let Some(&mark) = rest.get(at).filter(|&&c| canonical_combining_class(c) != 0) {
        let class = canonical_combining_class(mark);
        element.push(mark);
        if class > skipped_class && is_element(element) {
            rest.remove(at);
        } else {
            element.pop();
            (at, skipped_class) = (at + 1, class);
        }
    }
}
