//! The changes that are worth trying: those that pairs of words suggest, and some on a larger scale.

use std::collections::{BTreeMap, BTreeSet};

use unicode_normalization::UnicodeNormalization;

use super::prices;
use super::spelled::{letters, units};
use super::stage::Stage;
use super::state::{State, Token, around};
use crate::analysis::derive::case::Casing;
use crate::analysis::derive::plan::{Rule, Sign};
use crate::syntax::Level;

/// Misplaced words that are looked at in one round.
const MOST_SUSPECTS: usize = 300;
/// Moved letters that are suspected of hiding a digraph.
const MOST_SPLIT: usize = 40;
/// Rules in a change that makes letters of a whole class.
const LARGEST_CLASS: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Change {
    Move(Token),
    /// New rules, in place of any that have their names.
    Add(Vec<Rule>),
    /// As `Add`, and all tokens are then ordered anew.
    Reorder(Vec<Rule>),
    /// A letter was moved for the sake of a digraph that it begins. They get a place each.
    Split(Token, Rule),
}

impl Stage<'_, '_> {
    /// Each change, with about how many misplaced words speak for it.
    pub fn proposals(&mut self, state: &State) -> BTreeMap<Change, usize> {
        let ranks = self.ranks(&state.order);
        let (kept, misplaced): (Vec<usize>, Vec<usize>) =
            (0..state.kept.len()).partition(|&index| state.kept[index]);
        let step = misplaced.len().div_ceil(MOST_SUSPECTS).max(1);
        let mut support = BTreeMap::new();
        for &index in misplaced.iter().step_by(step) {
            let next = kept.partition_point(|&other| other < index);
            let before = kept[..next].last().map(|&other| [other, index]);
            let after = kept.get(next).map(|&other| [index, other]);
            let mut changes = BTreeSet::new();
            for [a, b] in before.into_iter().chain(after) {
                if self.examples[a].group == self.examples[b].group
                    && state.keys.are_reversed([a, b], &ranks)
                {
                    self.propose_for_pair(state, [a, b], &mut changes);
                }
            }
            self.work += 300 * changes.len();
            changes
                .into_iter()
                .for_each(|change| *support.entry(change).or_default() += step);
        }
        let mut general = self.refinements(state);
        general.push(Change::Reorder(Vec::new()));
        if self.level == Level::FIRST {
            general.extend(self.classes(state));
            general.extend(self.splits(state));
        }
        support.extend(general.into_iter().map(|change| (change, misplaced.len())));
        let is_known = |rule: &Rule| state.rules.contains(rule);
        support.retain(
            |change, _| !matches!(change, Change::Add(rules) if rules.iter().all(is_known)),
        );
        support
    }

    /// Each rule that files a text under other letters, with the last of those a little off.
    fn refinements(&self, state: &State) -> Vec<Change> {
        let mut changes = Vec::new();
        for rule in state.rules.iter().filter(|_| self.level == Level::FIRST) {
            let Some((last, others)) = rule.like.split_last() else {
                continue;
            };
            for &near in self
                .token(last)
                .map_or(&[][..], |last| around(&state.order, last, 2))
            {
                let like = [others, &[self.slot(near).sign.clone()]].concat();
                changes.push(Change::Add(vec![Rule {
                    like,
                    ..rule.clone()
                }]));
            }
        }
        changes
    }

    /// For each letter that has moved, the digraph that it most often begins in the words that are in order.
    fn splits(&self, state: &State) -> Vec<Change> {
        let mut counts: BTreeMap<Token, BTreeMap<Token, usize>> = (state.away().into_iter())
            .filter(|&token| self.slot(token).sign.symbol().is_some())
            .take(MOST_SPLIT)
            .map(|token| (token, BTreeMap::new()))
            .collect();
        for index in state.in_order() {
            for [first, second] in state.keys.get(index).array_windows() {
                counts
                    .entry(*first)
                    .and_modify(|counts| *counts.entry(*second).or_default() += 1);
            }
        }
        let split = |(first, counts): (Token, BTreeMap<Token, usize>)| {
            let (second, _) = counts.into_iter().max_by_key(|&(_, count)| count)?;
            let text = [first, second]
                .map(|token| self.slot(token).label.as_str())
                .concat();
            Some(Change::Split(
                first,
                Rule::in_all_cases(&text, Vec::new(), Level::FIRST),
            ))
        };
        counts.into_iter().filter_map(split).collect()
    }

    /// Changes to a whole class of characters, whose members may gain nothing one at a time.
    fn classes(&self, state: &State) -> Vec<Change> {
        let all: BTreeSet<&str> = (self.examples.iter())
            .flat_map(|example| {
                letters(example.text)
                    .into_iter()
                    .map(|letter| &example.text[letter])
            })
            .collect();
        let (mut accented, mut punctuation, mut capitals) =
            (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
        for &letter in all.iter().filter(|letter| !units(letter).is_empty()) {
            let own = Rule::in_all_cases(letter, Vec::new(), Level::FIRST);
            if letter.chars().any(char::is_uppercase) {
                capitals.insert(Rule::letter(vec![letter.nfc().collect()]));
            }
            if Sign::of(&self.homes, letter, Level::FIRST).is_empty() {
                punctuation.insert(own);
            } else if !self.is_plain(letter) {
                accented.insert(own);
            }
        }
        let everything = [&accented, &punctuation, &capitals]
            .into_iter()
            .flatten()
            .cloned()
            .collect();
        let is_free = |new: &Rule| !state.rules.iter().any(|rule| rule.name() == new.name());
        let mut changes: Vec<Change> = [accented, punctuation, capitals, everything]
            .into_iter()
            .map(|class| class.into_iter().filter(is_free).collect::<Vec<Rule>>())
            .filter(|class| (2..=LARGEST_CLASS).contains(&class.len()))
            .map(Change::Reorder)
            .collect();
        if all
            .iter()
            .any(|letter| matches!(letter.nfc().next(), Some('ı' | 'İ')))
        {
            let capital = |small: &str| Rule {
                spellings: Casing::Dotless.forms(small).split_off(1),
                like: state.reader.letters(small),
                level: Level::THIRD,
            };
            let capitals = vec![capital("ı"), capital("i")];
            changes.extend([Change::Add(capitals.clone()), Change::Reorder(capitals)]);
        }
        changes
    }

    /// The least that a change adds to the complexity.
    pub fn least_price(&self, state: &State, change: &Change) -> f64 {
        let Change::Add(rules) = change else {
            return 0.0;
        };
        let replaced = state
            .rules
            .iter()
            .filter(|old| rules.iter().any(|new| new.name() == old.name()));
        let refund = |old: &Rule| {
            self.price(old)
                + prices::FIRMNESS_UNIT * prices::firmness(&old.sign(), old.level) as f64
        };
        rules.iter().map(|rule| self.price(rule)).sum::<f64>() - replaced.map(refund).sum::<f64>()
    }
}
