//! Seeded strings that tie at the first levels as often as can be.

use std::collections::BTreeSet;

use cttx::internals::table::Table;
use fastrand::Rng;

/// The texts of the lines that tailor a table, or of all lines if it stands alone.
pub fn letters(table: &Table) -> Vec<String> {
    let text = |line: cttx::internals::table::Line<'_>| table.text(line.symbol);
    let mut letters: BTreeSet<String> = table.changed_lines().filter_map(text).collect();
    if letters.is_empty() {
        letters.extend(table.lines().filter_map(text));
    }
    letters
        .into_iter()
        .filter(|text| !text.contains('\0'))
        .collect()
}

/// Families of strings. Each is made of a few pieces from `pools`, so its members are much alike.
pub fn families(rng: &mut Rng, pools: &[Vec<String>], count: usize) -> Vec<String> {
    let pools: Vec<_> = pools.iter().filter(|pool| !pool.is_empty()).collect();
    let mut strings = vec![String::new()];
    while strings.len() < count {
        let mut pieces: Vec<String> = Vec::new();
        for _ in 0..rng.usize(1..5) {
            let pool = pools[rng.usize(..pools.len())];
            let at = rng.usize(..pool.len());
            let neighbour = pool.get(at + 1).filter(|_| rng.bool());
            pieces.extend([pool[at].clone(), pool[at].to_uppercase()]);
            pieces.extend(neighbour.cloned());
        }
        for _ in 0..40 {
            let length = rng.usize(1..7);
            strings.push(
                (0..length)
                    .map(|_| &*pieces[rng.usize(..pieces.len())])
                    .collect(),
            );
        }
    }
    strings
}

pub fn pool(characters: &str) -> Vec<String> {
    characters.chars().map(String::from).collect()
}
