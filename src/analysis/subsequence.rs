//! Rising subsequences: the most that can stay in place when one order becomes another.

use std::collections::BTreeMap;

/// For each item, whether it is in a longest strictly rising subsequence of those that are `Some`.
///
/// To let equal values stay together, pair each with its index.
pub fn longest_rising<T: Ord>(items: impl Iterator<Item = Option<T>>) -> Vec<bool> {
    let mut ends: Vec<(T, u32)> = Vec::new();
    let mut previous: Vec<Option<u32>> = Vec::with_capacity(items.size_hint().0);
    for (item, index) in items.zip(0..) {
        previous.push(item.and_then(|value| {
            let length = if ends.last().is_none_or(|end| end.0 < value) {
                ends.len()
            } else {
                ends.partition_point(|end| end.0 < value)
            };
            match ends.get_mut(length) {
                Some(end) => *end = (value, index),
                None => ends.push((value, index)),
            }
            ends[..length].last().map(|end| end.1)
        }));
    }
    trace(&previous, ends.last().map(|end| end.1))
}

/// For each item and its cost, whether it is in the strictly rising subsequence of the greatest total cost.
pub fn costliest_rising<T: Ord + Clone>(items: impl Iterator<Item = (T, usize)>) -> Vec<bool> {
    // The best chain that ends at each value. Totals rise with the values.
    let mut best: BTreeMap<T, (usize, u32)> = BTreeMap::new();
    let mut previous: Vec<Option<u32>> = Vec::new();
    for ((value, cost), index) in items.zip(0..) {
        let below = best.range(..&value).next_back().map(|(_, &chain)| chain);
        let total = below.map_or(0, |(total, _)| total) + cost;
        previous.push(below.map(|(_, last)| last));
        while let Some(outdone) = (best.range(&value..).next())
            .filter(|(_, chain)| chain.0 <= total)
            .map(|(outdone, _)| outdone.clone())
        {
            best.remove(&outdone);
        }
        best.entry(value).or_insert((total, index));
    }
    trace(&previous, best.last_key_value().map(|(_, chain)| chain.1))
}

fn trace(previous: &[Option<u32>], last: Option<u32>) -> Vec<bool> {
    let mut is_in = vec![false; previous.len()];
    std::iter::successors(last, |&index| previous[index as usize])
        .for_each(|index| is_in[index as usize] = true);
    is_in
}
