//! What pairs of words say about the order of tokens: where two first differ, one comes before the other.
//!
//! Votes only suggest places. The count of words in order decides among them.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::stage::Stage;
use super::state::{State, TOP, Token};

/// How far apart the words of a pair stand, and what its vote weighs. Near pairs see deep into
/// words, and far ones outvote a misplaced neighbour.
const DISTANCES: [(usize, i64); 7] = [(1, 8), (2, 4), (4, 2), (8, 1), (32, 1), (128, 1), (512, 1)];
const MOST_SWEEPS: usize = 6;
/// A sweep costs the square of the number of tokens.
const MOST_SWEPT: usize = 3_000;

/// For each other token, by how much the votes for standing after it outweigh those for before it.
type Leanings = Vec<(Token, i64)>;

impl Stage<'_, '_> {
    /// The tokens at which two examples first differ, if both have one there.
    pub fn deciding(&self, state: &State, [first, second]: [usize; 2]) -> Option<[Token; 2]> {
        if self.examples[first].group != self.examples.get(second)?.group {
            return None;
        }
        let mut pairs = state.keys.get(first).iter().zip(state.keys.get(second));
        pairs.find(|(a, b)| a != b).map(|(&a, &b)| [a, b])
    }

    /// The orders in which `token` stands at one of the `count` places with the most votes.
    pub fn likely_orders(&mut self, state: &State, token: Token, count: usize) -> Vec<Vec<Token>> {
        let mut leanings = Leanings::new();
        for index in
            (0..self.examples.len()).filter(|&index| state.keys.get(index).contains(&token))
        {
            for (distance, weight) in DISTANCES {
                if let Some([own, later]) = self.deciding(state, [index, index + distance]) {
                    leanings.extend((own == token).then_some((later, -weight)));
                }
                let earlier = index.checked_sub(distance);
                if let Some([earlier, own]) =
                    earlier.and_then(|earlier| self.deciding(state, [earlier, index]))
                {
                    leanings.extend((own == token).then_some((earlier, weight)));
                }
            }
            self.work += 8 * DISTANCES.len();
        }
        let others = without(&state.order, token);
        let now = state
            .order
            .iter()
            .position(|&other| other == token)
            .unwrap_or(0);
        let totals = totals(&self.ranks(&others), others.len(), &leanings);
        let (mut peaks, mut start) = (Vec::new(), 0_usize);
        for plateau in totals.chunk_by(|a, b| a == b) {
            let end = start + plateau.len();
            let mut around = totals[..start].last().into_iter().chain(totals.get(end));
            if around.all(|&total| total < plateau[0]) {
                peaks.push((std::cmp::Reverse(plateau[0]), now.clamp(start, end - 1)));
            }
            start = end;
        }
        peaks.sort_unstable();
        let places = peaks
            .into_iter()
            .take(count)
            .map(|(_, place)| place)
            .filter(|&place| place != now);
        places.map(|place| with(&others, place, token)).collect()
    }

    /// An order of all tokens that few votes go against.
    pub fn voted_order(&mut self, state: &State) -> Vec<Token> {
        let mut margins: FxHashMap<[Token; 2], i64> = FxHashMap::default();
        for index in 0..self.examples.len() {
            for (distance, weight) in DISTANCES {
                match self.deciding(state, [index, index + distance]) {
                    Some(pair) if pair.contains(&TOP) => {}
                    Some([a, b]) if a < b => *margins.entry([a, b]).or_default() += weight,
                    Some([a, b]) => *margins.entry([b, a]).or_default() -= weight,
                    None => {}
                }
            }
        }
        self.work += 8 * DISTANCES.len() * self.examples.len();
        let mut leanings = vec![Leanings::new(); self.slots.len()];
        for ([a, b], margin) in margins {
            leanings[a as usize].push((b, -margin));
            leanings[b as usize].push((a, margin));
        }
        let mut order = self.sorted_topologically(&state.order, &leanings);
        let sweeps = if order.len() <= MOST_SWEPT {
            MOST_SWEEPS
        } else {
            0
        };
        for _ in 0..sweeps {
            if !self.sweep(&mut order, &leanings) {
                break;
            }
        }
        order
    }

    /// Takes the token that the fewest votes hold back, again and again. Votes that agree all hold.
    fn sorted_topologically(&self, order: &[Token], leanings: &[Leanings]) -> Vec<Token> {
        let ranks = self.ranks(order);
        // The votes for coming after some token that is left, and for coming before one.
        let mut sums: Vec<[i64; 2]> = (leanings.iter())
            .map(|leanings| {
                [1, -1].map(|sign| {
                    leanings
                        .iter()
                        .map(|&(_, margin)| (sign * margin).max(0))
                        .sum()
                })
            })
            .collect();
        let entry = |token: Token, [after, before]: [i64; 2]| {
            let held_back = (after << 20) / (after + before + 1);
            (held_back, ranks[token as usize], token)
        };
        let mut waiting: BTreeSet<_> = order
            .iter()
            .map(|&token| entry(token, sums[token as usize]))
            .collect();
        let mut sorted = Vec::with_capacity(order.len());
        while let Some((_, _, token)) = waiting.pop_first() {
            sorted.push(token);
            for &(other, margin) in &leanings[token as usize] {
                let sums = &mut sums[other as usize];
                if waiting.remove(&entry(other, *sums)) {
                    sums[usize::from(margin > 0)] -= margin.abs();
                    waiting.insert(entry(other, *sums));
                }
            }
        }
        sorted
    }

    /// Moves each token to where it has the most votes. Returns whether any moved.
    fn sweep(&mut self, order: &mut Vec<Token>, leanings: &[Leanings]) -> bool {
        let mut has_moved = false;
        for token in order.clone() {
            let now = order.iter().position(|&other| other == token).unwrap_or(0);
            order.remove(now);
            let totals = totals(&self.ranks(order), order.len(), &leanings[token as usize]);
            let best = (0..totals.len())
                .max_by_key(|&place| (totals[place], std::cmp::Reverse(place.abs_diff(now))));
            order.insert(best.unwrap_or(now), token);
            has_moved |= best != Some(now);
            self.work += order.len();
        }
        has_moved
    }
}

/// The votes for each place among `count` ranked tokens, less those for the first place.
fn totals(ranks: &[u32], count: usize, leanings: &Leanings) -> Vec<i64> {
    let mut totals = vec![0; count + 1];
    for &(other, margin) in leanings.iter().filter(|(other, _)| *other != TOP) {
        totals[ranks[other as usize] as usize + 1] += margin;
    }
    (1..=count).for_each(|place| totals[place] += totals[place - 1]);
    totals
}

pub fn without(order: &[Token], token: Token) -> Vec<Token> {
    order
        .iter()
        .copied()
        .filter(|&other| other != token)
        .collect()
}

pub fn with(others: &[Token], place: usize, token: Token) -> Vec<Token> {
    [&others[..place], &[token], &others[place..]].concat()
}
