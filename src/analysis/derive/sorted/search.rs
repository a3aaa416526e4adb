//! Looks for the explanation of a level with the lowest score: best change first, and undo what
//! later changes make needless.

use std::collections::BTreeMap;

use super::prices;
use super::proposals::Change;
use super::stage::Stage;
use super::state::{State, Token};
use super::votes::{with, without};
use crate::analysis::derive::plan::Rule;

/// The work that one pass over a level may take, as [`Stage::work`] counts it.
const WORK: usize = 250_000_000;
/// Changes that are tried in one round.
const MOST_TRIALS: usize = 80;
/// Among more tokens than this, a token is tried only at the places with the most votes.
const MOST_PLACES: usize = 120;
const LIKELY_PLACES: usize = 2;
/// An explanation above this complexity may have a simpler rival.
const MANY_PARTS: f64 = 6.0;
const SHORT_LIST: usize = 300;
const MOST_FIRST_STEPS: usize = 24;
/// Scores that differ by less are equal.
const EPSILON: f64 = 1e-6;

/// Whether all tokens may be ordered anew at once.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pace {
    /// Only when no single change gains. Sooner, it would move letters for the sake of digraphs not yet found.
    Stepwise,
    Sweeping,
}

impl Stage<'_, '_> {
    pub fn search(&mut self, start: State) -> State {
        let mut state = start.clone();
        if start.order.len() <= MOST_PLACES {
            self.work = WORK / 2;
            state = self.improve(state, Pace::Stepwise);
        }
        // A wholly new order is out of reach of single steps, which patch it with odd rules.
        if state.misplaced * 30 > self.examples.len()
            || state.complexity - start.complexity > MANY_PARTS
            || start.order.len() > MOST_PLACES
        {
            self.work = WORK / 4;
            let other = self.improve(start, Pace::Sweeping);
            if self.gain(&state, &other) > EPSILON {
                state = other;
            }
        }
        self.work = WORK / 2;
        while let Some(better) = self.look_ahead(&state) {
            state = self.improve(better, Pace::Stepwise);
        }
        if state.misplaced == 0 {
            return state;
        }
        // The list has mistakes, so a rule that rests on a word or two may be fitted to one.
        self.caution = prices::caution(self.examples.len(), state.misplaced);
        self.work = WORK * 3 / 4;
        self.improve(state, Pace::Stepwise)
    }

    /// In a short list, two changes may gain together what neither does alone.
    fn look_ahead(&mut self, state: &State) -> Option<State> {
        if state.misplaced == 0 || self.examples.len() > SHORT_LIST {
            return None;
        }
        let mut firsts: Vec<State> = Vec::new();
        for change in self.proposals(state).into_keys() {
            if !self.is_spent()
                && !matches!(change, Change::Reorder(_))
                && self.least_price(state, &change) < 1.0
            {
                firsts.extend(
                    self.attempt(state, &change)
                        .filter(|first| first.kept != state.kept || first.rules != state.rules),
                );
            }
        }
        firsts.sort_by(|a, b| self.score(a).total_cmp(&self.score(b)));
        firsts.into_iter().take(MOST_FIRST_STEPS).find_map(|first| {
            let second = self.extend(&first, Pace::Stepwise, &mut BTreeMap::new())?;
            let second = self.simplify(second);
            (self.gain(state, &second) > EPSILON).then_some(second)
        })
    }

    /// The states in which one change puts all examples in order.
    pub fn single_changes(&mut self, state: &State) -> Vec<State> {
        let mut solutions = Vec::new();
        for change in self.proposals(state).into_keys() {
            let solution = match &change {
                Change::Move(token) => Some(self.best_place(state, *token)),
                Change::Add(rules) => {
                    self.with_added(state, rules)
                        .map(|added| match self.token(&rules[0].sign()) {
                            Some(token) if added.order.contains(&token) => {
                                self.best_place(&added, token)
                            }
                            _ => added,
                        })
                }
                Change::Reorder(_) | Change::Split(..) => None,
            };
            solutions.extend(solution.filter(|solution| solution.misplaced == 0));
        }
        solutions
    }

    fn is_spent(&self) -> bool {
        self.work > WORK
    }

    fn gain(&self, before: &State, after: &State) -> f64 {
        self.score(before) - self.score(after)
    }

    fn improve(&mut self, mut state: State, pace: Pace) -> State {
        // The changes that gained nothing, with their support and the count of misplaced words then.
        let mut failed = BTreeMap::new();
        let mut settled: Option<State> = None;
        loop {
            state = self.simplify(state);
            let step = self.extend(&state, pace, &mut failed);
            if let Some(better) = step.or_else(|| self.extend(&state, Pace::Sweeping, &mut failed))
            {
                state = better;
                continue;
            }
            state = self.polish(state);
            if self.is_spent()
                || settled.is_some_and(|settled| self.gain(&settled, &state) < EPSILON)
            {
                return state;
            }
            // What failed may succeed now that the rest has changed. Once more, all is tried.
            failed.retain(|_, (_, misplaced)| *misplaced == state.misplaced);
            settled = Some(state.clone());
        }
    }

    /// Makes the best change, and any others that gain nearly as much after it.
    fn extend(
        &mut self,
        state: &State,
        pace: Pace,
        failed: &mut BTreeMap<Change, (usize, usize)>,
    ) -> Option<State> {
        if state.misplaced == 0 || self.is_spent() {
            return None;
        }
        let proposals = self.proposals(state).into_iter();
        let mut hopes: Vec<(f64, usize, Change)> = proposals
            .filter(|(change, _)| pace == Pace::Sweeping || !matches!(change, Change::Reorder(_)))
            .filter(|(change, support)| {
                failed
                    .get(change)
                    .is_none_or(|(earlier, _)| earlier != support)
            })
            .map(|(change, support)| {
                (
                    support as f64 - self.caution * self.least_price(state, &change),
                    support,
                    change,
                )
            })
            .filter(|(hope, ..)| *hope > 0.0)
            .collect();
        hopes.sort_by(|a, b| b.0.total_cmp(&a.0));
        let (mut gains, mut best, mut trials) = (Vec::new(), 0.0_f64, 0);
        for (hope, support, change) in hopes {
            if self.is_spent() || hope < best / 4.0 || (trials >= MOST_TRIALS && best > 0.0) {
                break;
            }
            trials += 1;
            match self
                .attempt(state, &change)
                .map(|after| (self.gain(state, &after), after))
            {
                Some((gain, after)) if gain > EPSILON => {
                    best = best.max(gain);
                    gains.push((gain, change, after));
                }
                _ => _ = failed.insert(change, (support, state.misplaced)),
            }
        }
        gains.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut gains = gains.into_iter();
        let (_, _, mut state) = gains.next()?;
        for (gain, change, _) in gains.take_while(|(gain, ..)| *gain > best / 3.0) {
            let after = (!self.is_spent())
                .then(|| self.attempt(&state, &change))
                .flatten();
            if let Some(after) = after.filter(|after| self.gain(&state, after) > 0.9 * gain) {
                state = after;
            }
        }
        Some(state)
    }

    fn attempt(&mut self, state: &State, change: &Change) -> Option<State> {
        match change {
            Change::Move(token) => Some(self.likely_place(state.clone(), *token)),
            Change::Add(rules) => {
                let added = self.with_added(state, rules)?;
                Some(match self.token(&rules[0].sign()) {
                    Some(token) => self.likely_place(added, token),
                    None => added,
                })
            }
            Change::Split(letter, digraph) => {
                let added = self.with_added(state, std::slice::from_ref(digraph))?;
                let token = self.token(&digraph.sign())?;
                let others = without(&added.order, token);
                let place = others.iter().position(|other| other == letter)?;
                let together = self.with_order(&added, with(&others, place + 1, token));
                let parted = self.likely_place(together, *letter);
                (parted.misplaced < state.misplaced).then(|| self.simplify(parted))
            }
            Change::Reorder(rules) => {
                let added = self.with_added(state, rules)?;
                let order = self.voted_order(&added);
                let reordered = self.with_order(&added, order);
                (reordered.misplaced < state.misplaced).then(|| self.simplify(reordered))
            }
        }
    }

    fn with_added(&mut self, state: &State, added: &[Rule]) -> Option<State> {
        let others = state
            .rules
            .iter()
            .filter(|old| added.iter().all(|new| new.name() != old.name()));
        self.with_rules(state, others.chain(added).cloned().collect())
    }

    /// The state as it would be had this level not added or changed a rule.
    pub fn with_undone(&mut self, state: &State, rule: &Rule) -> Option<State> {
        let original = self
            .inherited
            .rules
            .iter()
            .find(|old| old.name() == rule.name());
        if original == Some(rule) {
            return None;
        }
        let rules = state
            .rules
            .iter()
            .filter(|other| *other != rule)
            .chain(original);
        self.with_rules(state, rules.cloned().collect())
    }

    /// The best of the state and its variations with these orders. Of equals, the earliest.
    fn best_of(&mut self, state: State, orders: impl IntoIterator<Item = Vec<Token>>) -> State {
        orders.into_iter().fold(state, |best, order| {
            let other = self.with_order(&best, order);
            if self.gain(&best, &other) > EPSILON {
                other
            } else {
                best
            }
        })
    }

    fn likely_place(&mut self, state: State, token: Token) -> State {
        if !state.order.contains(&token) {
            return state;
        }
        let orders = self.likely_orders(&state, token, LIKELY_PLACES);
        self.best_of(state, orders)
    }

    /// Tries a token everywhere. Of equal places, it takes the nearest to its home.
    fn best_place(&mut self, state: &State, token: Token) -> State {
        if state.order.len() > MOST_PLACES {
            return self.likely_place(state.clone(), token);
        }
        let others = without(&state.order, token);
        let at_home = self.housed(&others, vec![token]);
        let home = at_home
            .iter()
            .position(|&other| other == token)
            .unwrap_or(0);
        let mut places: Vec<usize> = (0..=others.len()).filter(|&place| place != home).collect();
        places.sort_by_key(|place| place.abs_diff(home));
        let at_home = self.with_order(state, at_home);
        self.best_of(
            at_home,
            places.into_iter().map(|place| with(&others, place, token)),
        )
    }

    /// Drops the rules, and sends home the signs, that do not pay their way.
    fn simplify(&mut self, mut state: State) -> State {
        // Even when the search is spent, what it found is looked over.
        let limit = self.work.max(WORK) + WORK / 4;
        loop {
            let before = self.score(&state);
            for rule in state.rules.clone().iter().rev() {
                let undone = (self.work < limit)
                    .then(|| self.with_undone(&state, rule))
                    .flatten();
                if let Some(undone) = undone.filter(|undone| self.gain(&state, undone) > EPSILON) {
                    state = undone;
                }
            }
            let away = state.away();
            // Among thousands of signs, this would take all the work and save little.
            let is_affordable = away.len() * state.order.len() * 100 < WORK;
            for token in away.into_iter().filter(|_| is_affordable) {
                if self.work < limit {
                    let at_home = self.housed(&without(&state.order, token), vec![token]);
                    state = self.best_of(state, [at_home]);
                }
            }
            if before - self.score(&state) < EPSILON {
                return state;
            }
        }
    }

    fn polish(&mut self, mut state: State) -> State {
        for token in state.away() {
            if !self.is_spent() && state.order.len() <= MOST_PLACES {
                state = self.best_place(&state, token);
            }
        }
        state
    }
}
