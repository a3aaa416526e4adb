//! Changes that might put two words in order, read off the place where they part.

use std::collections::BTreeSet;
use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

use super::proposals::Change;
use super::spelled::{MOST_MARKS, Spelled, letters, units};
use super::stage::Stage;
use super::state::{State, TOP, Token, around};
use crate::analysis::derive::case::Casing;
use crate::analysis::derive::plan::{Rule, Sign};
use crate::syntax::Level;

/// Letters in the longest digraph that is proposed.
const LONGEST_DIGRAPH: usize = 3;
/// How many letters before the deciding one may be to blame.
const REACH: usize = 12;

impl<'w> Stage<'_, 'w> {
    pub fn propose_for_pair(
        &self,
        state: &State,
        pair: [usize; 2],
        changes: &mut BTreeSet<Change>,
    ) {
        let deciding = self.deciding(state, pair).into_iter().flatten();
        changes.extend(deciding.filter(|&token| token != TOP).map(Change::Move));
        if self.level > Level::SECOND {
            return;
        }
        let words = pair.map(|index| self.spell(state, index));
        let small =
            |word: &Spelled<'_>, letter: usize| word.part(letter..letter + 1).to_lowercase();
        let shortest = words[0].letters.len().min(words[1].letters.len());
        let alike = (0..shortest)
            .take_while(|&at| small(&words[0], at) == small(&words[1], at))
            .count();
        let [a, b] = pair.map(|index| state.keys.get(index));
        let shared = a.iter().zip(b).take_while(|(a, b)| a == b).count();
        for (word, other) in words.iter().zip(pair.into_iter().rev()) {
            let rules = match self.level {
                Level::FIRST => {
                    self.letter_rules(state, word, other, alike..word.letter_of(shared))
                }
                _ => self.accent_rules(state, word, alike),
            };
            changes.extend(rules.into_iter().map(|rule| Change::Add(vec![rule])));
        }
    }

    fn spell(&self, state: &State, index: usize) -> Spelled<'w> {
        let text = self.examples[index].text;
        let signs = state.reader.signs(text, Level::FIRST);
        let starts = signs
            .iter()
            .map(|(_, element)| element.span().start)
            .collect();
        Spelled {
            index,
            text,
            letters: letters(text),
            starts,
        }
    }

    /// Rules about the letters from where the spellings part to where the keys do.
    fn letter_rules(
        &self,
        state: &State,
        word: &Spelled<'_>,
        other: usize,
        parting: Range<usize>,
    ) -> Vec<Rule> {
        let count = word.letters.len();
        let (first, last) = (parting.start.min(parting.end), parting.end);
        let mut rules = Vec::new();
        for at in (first.max(last.saturating_sub(REACH))..=last).filter(|&at| at < count) {
            let letter = word.part(at..at + 1);
            let filings = self.filings(state, word, other, at);
            for unit in units(letter) {
                // A letter that has a symbol to itself is moved by that symbol.
                if !self.is_plain(&unit)
                    || state
                        .rules
                        .iter()
                        .any(|rule| rule.name() == Casing::Usual.small(&unit))
                {
                    rules.push(Rule::in_all_cases(&unit, Vec::new(), Level::FIRST));
                }
                rules.extend(
                    filings
                        .iter()
                        .map(|like| Rule::in_all_cases(&unit, like.clone(), Level::SECOND)),
                );
                if word.starts.contains(&word.letters[at].start)
                    && self.homes.last_level() > Level::THIRD
                {
                    rules.push(Rule::in_all_cases(&unit, Vec::new(), Level::FOURTH));
                }
            }
        }
        for length in 2..=LONGEST_DIGRAPH {
            let starts = [first, last]
                .into_iter()
                .flat_map(|at| (at + 1).saturating_sub(length)..=at);
            for start in starts
                .collect::<BTreeSet<usize>>()
                .into_iter()
                .filter(|start| start + length <= count)
            {
                let digraph = word.part(start..start + length);
                if digraph.chars().any(char::is_whitespace)
                    || digraph.chars().count() > length * MOST_MARKS
                {
                    continue;
                }
                rules.push(Rule::in_all_cases(digraph, Vec::new(), Level::FIRST));
                let mut filings = self.filings(state, word, other, start);
                // A doubled digraph may be written with only its first letter doubled.
                let rest = Sign::New(
                    Casing::Usual
                        .small(word.part(start + 1..start + length))
                        .into(),
                );
                if length > 2 && state.rules.iter().any(|rule| rule.sign() == rest) {
                    filings.insert(vec![rest.clone(), rest]);
                }
                rules.extend(
                    filings
                        .into_iter()
                        .map(|like| Rule::in_all_cases(digraph, like, Level::SECOND)),
                );
            }
        }
        rules.retain(|rule| !rule.like.contains(&rule.sign()));
        rules.retain(|rule| self.learner.makes_ties || rule.level == Level::FIRST);
        rules
    }

    /// What the words around have where this one has a letter: one sign, or two.
    fn filings(
        &self,
        state: &State,
        word: &Spelled<'_>,
        other: usize,
        letter: usize,
    ) -> BTreeSet<Vec<Sign>> {
        let own = state.keys.get(word.index);
        let start = word.tokens_before(letter).min(own.len());
        let sign = |token: Token| self.slot(token).sign.clone();
        let mut filings = BTreeSet::new();
        for index in [other, word.index.saturating_sub(1), word.index + 1] {
            if index == word.index || index >= self.examples.len() {
                continue;
            }
            let Some(rest @ &[first, ..]) = state.keys.get(index).strip_prefix(&own[..start])
            else {
                continue;
            };
            filings.insert(vec![sign(first)]);
            // The second letter of an expansion may be one that no word near has in that place.
            let seconds = rest
                .get(1)
                .map_or(&[][..], |&second| around(&state.order, second, 1));
            filings.extend(
                seconds
                    .iter()
                    .map(|&second| vec![sign(first), sign(second)]),
            );
        }
        filings
    }

    /// Rules that leave level 1 as it is, and give a letter another place at level 2 or none.
    fn accent_rules(&self, state: &State, word: &Spelled<'_>, alike: usize) -> Vec<Rule> {
        let mut rules = Vec::new();
        for at in (alike..word.letters.len()).take(REACH) {
            let letter = word.part(at..at + 1);
            let name = Casing::Usual.small(letter);
            if !self.is_plain(letter)
                && !units(letter).is_empty()
                && !state.rules.iter().any(|rule| rule.name() == name)
            {
                let like = state.reader.letters(letter);
                rules.extend(
                    [Level::SECOND, Level::THIRD]
                        .map(|level| Rule::in_all_cases(letter, like.clone(), level)),
                );
            }
        }
        let small = Casing::Usual.small(word.text);
        let held = state
            .rules
            .iter()
            .filter(|rule| rule.level > Level::FIRST && small.contains(rule.name()));
        for rule in held {
            rules.extend([Level::SECOND, Level::THIRD].map(|level| Rule {
                level,
                ..rule.clone()
            }));
        }
        rules
    }

    /// Whether the table has the text as a letter with no accent.
    pub fn is_plain(&self, text: &str) -> bool {
        match Sign::of(&self.homes, text, Level::FIRST).as_slice() {
            [(Sign::Table(symbol), _)] => match symbol.named_after() {
                Some(own) if text.to_lowercase().nfc().eq([own]) => true,
                _ => text.is_ascii(),
            },
            [(sign, _)] => text.chars().count() == 1 && !sign.is_borrowed_by(text),
            _ => false,
        }
    }
}
