//! For each part of an explanation, a pair of neighbours that calls for it.

use rustc_hash::FxHashMap;

use super::reader::Reader;
use super::stage::Stage;
use super::state::{State, Token};
use crate::analysis::derive::plan::{Evidence, Plan, Sign};
use crate::syntax::Level;

/// Each rule costs a reading of the list.
const MOST_RULES: usize = 300;

impl Stage<'_, '_> {
    /// Notes the evidence for the rules and moves of this level.
    pub fn cite(&mut self, state: &State, plan: &mut Plan) {
        let pairs = self.neighbours(state);
        // A sign is called for where it decides a pair, and best against the order of their homes.
        let mut decided: FxHashMap<Token, ((bool, usize), [usize; 2])> = FxHashMap::default();
        for &pair in &pairs {
            let Some(tokens) = self.deciding(state, pair) else {
                continue;
            };
            let [first, second] = tokens.map(|token| &self.slot(token).weights);
            let cited = ((first <= second, self.length(pair)), pair);
            for token in tokens {
                decided
                    .entry(token)
                    .and_modify(|best| *best = cited.min(*best))
                    .or_insert(cited);
            }
        }
        for (token, (_, pair)) in decided {
            let key = (self.level, self.slot(token).sign.clone());
            plan.evidence.entry(key).or_insert_with(|| self.quote(pair));
        }
        // A rule is called for by a pair that is out of order without it.
        for rule in state.rules.iter().take(MOST_RULES) {
            let Some(undone) = self.with_undone(state, rule) else {
                continue;
            };
            let ranks = self.ranks(&undone.order);
            let reversed = pairs
                .iter()
                .filter(|&&pair| undone.keys.are_reversed(pair, &ranks));
            if let Some(&pair) = reversed.min_by_key(|&&pair| self.length(pair)) {
                plan.evidence
                    .insert((rule.level, rule.sign()), self.quote(pair));
            }
        }
    }

    /// Notes a pair that is out of order with the settings as they were `before`.
    pub fn cite_setting(&self, state: &State, before: &Plan, plan: &mut Plan) {
        let Ok(reader) = Reader::new(self.learner, before, &state.rules, self.level) else {
            return;
        };
        let ranks = self.ranks(&state.order);
        let key = |index: usize| -> Vec<u32> {
            let signs = reader.signs(self.examples[index].text, self.level);
            let rank = |sign: &Sign| {
                self.token(sign)
                    .map_or(u32::MAX, |token| ranks[token as usize])
            };
            signs.iter().map(|(sign, _)| rank(sign)).collect()
        };
        let is_reversed = |&[a, b]: &[usize; 2]| match self.level {
            Level::THIRD => reader
                .compare(self.examples[a].text, self.examples[b].text)
                .is_gt(),
            _ => key(a) > key(b),
        };
        let reversed = self.neighbours(state).into_iter().filter(is_reversed);
        let differs_in_letters = |[a, b]: [usize; 2]| {
            self.examples[a].text.to_lowercase() != self.examples[b].text.to_lowercase()
        };
        let evidence = reversed
            .min_by_key(|&pair| (differs_in_letters(pair), self.length(pair)))
            .map(|pair| self.quote(pair));
        match (self.level, &mut plan.case_swap, plan.directions.last_mut()) {
            (Level::THIRD, Some(swap), _) => swap.evidence = evidence,
            (_, _, Some(directions)) => directions.evidence = evidence,
            _ => {}
        }
    }

    /// The examples in order that follow each other in one group.
    fn neighbours(&self, state: &State) -> Vec<[usize; 2]> {
        let kept: Vec<usize> = state.in_order().collect();
        let pairs = kept.windows(2).map(|pair| [pair[0], pair[1]]);
        pairs
            .filter(|&[a, b]| self.examples[a].group == self.examples[b].group)
            .collect()
    }

    fn length(&self, pair: [usize; 2]) -> usize {
        pair.iter()
            .map(|&index| self.examples[index].word.len())
            .sum()
    }

    fn quote(&self, pair: [usize; 2]) -> Evidence {
        pair.map(|index| self.examples[index].word.to_owned())
    }
}
