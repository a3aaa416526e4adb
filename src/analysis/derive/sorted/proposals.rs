//! Changes that might put a misplaced word in order, read off the place where it parts from a neighbour.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::prices;
use super::stage::{Stage, State, TOP, Token};
use crate::analysis::derive::case::Casing;
use crate::analysis::derive::plan::{Rule, Sign};
use crate::syntax::Level;

/// Misplaced words that are looked at in one round.
const MOST_SUSPECTS: usize = 300;
/// Letters in the longest digraph that is proposed.
const LONGEST_DIGRAPH: usize = 3;
/// How many letters before the deciding one may be to blame.
const REACH: usize = 12;
/// Marks on a letter that is proposed.
const MOST_MARKS: usize = 4;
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

/// An example as letters with their marks.
struct Spelled<'w> {
    index: usize,
    text: &'w str,
    letters: Vec<Range<usize>>,
    /// For each token of its key, where in the text it comes from.
    starts: Vec<usize>,
}

impl Spelled<'_> {
    fn part(&self, letters: Range<usize>) -> &str {
        &self.text[self.letters[letters.start].start..self.letters[letters.end - 1].end]
    }

    /// The letter that gives a token, or the end of the word.
    fn letter_of(&self, token: usize) -> usize {
        let start = self.starts.get(token).copied().unwrap_or(self.text.len());
        self.letters.partition_point(|letter| letter.end <= start)
    }

    /// How many tokens come before a letter.
    fn tokens_before(&self, letter: usize) -> usize {
        self.starts
            .partition_point(|&start| start < self.letters[letter].start)
    }
}

fn letters(text: &str) -> Vec<Range<usize>> {
    let mut letters: Vec<Range<usize>> = Vec::new();
    for (start, c) in text.char_indices() {
        match letters.last_mut() {
            // Only an accent is part of its letter. A vowel sign is a letter already.
            Some(last) if is_accent(c) => last.end = start + c.len_utf8(),
            _ => letters.push(start..start + c.len_utf8()),
        }
    }
    letters
}

fn is_accent(c: char) -> bool {
    unicode_normalization::char::canonical_combining_class(c) != 0
}

/// A letter, and the parts of it that could be letters themselves.
fn units(letter: &str) -> Vec<String> {
    let chars: Vec<char> = letter.nfd().collect();
    if chars.len() > 1 + MOST_MARKS {
        return Vec::new();
    }
    let mut units = vec![letter.to_owned()];
    for &mark in chars[1..].iter().filter(|&&c| is_combining_mark(c)) {
        let pair: String = [chars[0], mark].into_iter().nfc().collect();
        units.extend((pair.chars().count() > 1).then(|| mark.to_string()));
        units.push(pair);
    }
    units
}

fn rule(text: &str, like: Vec<Sign>, level: Level) -> Rule {
    Rule {
        spellings: Casing::Usual.forms(text),
        like,
        level,
    }
}

impl<'w> Stage<'_, 'w> {
    /// Each change, with about how many misplaced words speak for it.
    pub fn proposals(&mut self, state: &State) -> BTreeMap<Change, usize> {
        let ranks = self.ranks(&state.order);
        let key = |index: usize| {
            state
                .keys
                .get(index)
                .iter()
                .map(|&token| ranks[token as usize])
        };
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
                if self.examples[a].group == self.examples[b].group && key(a).gt(key(b)) {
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
        support.retain(|change, _| !matches!(change, Change::Add(rules) if rules.iter().all(|rule| state.rules.contains(rule))));
        support
    }

    fn propose_for_pair(&self, state: &State, pair: [usize; 2], changes: &mut BTreeSet<Change>) {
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
                    rules.push(rule(&unit, Vec::new(), Level::FIRST));
                }
                rules.extend(
                    filings
                        .iter()
                        .map(|like| rule(&unit, like.clone(), Level::SECOND)),
                );
                if word.starts.contains(&word.letters[at].start)
                    && self.homes.last_level() > Level::THIRD
                {
                    rules.push(rule(&unit, Vec::new(), Level::FOURTH));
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
                rules.push(rule(digraph, Vec::new(), Level::FIRST));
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
                        .map(|like| rule(digraph, like, Level::SECOND)),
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
                let like: Vec<Sign> = (state.reader.signs(letter, Level::FIRST).into_iter())
                    .map(|(sign, _)| sign)
                    .collect();
                rules.extend(
                    [Level::SECOND, Level::THIRD].map(|level| rule(letter, like.clone(), level)),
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
    fn is_plain(&self, text: &str) -> bool {
        match Sign::of(&self.homes, text, Level::FIRST).as_slice() {
            [(Sign::Table(symbol), _)] => match symbol.named_after() {
                Some(own) if text.to_lowercase().nfc().eq([own]) => true,
                _ => text.is_ascii(),
            },
            [(sign, _)] => text.chars().count() == 1 && !sign.is_borrowed_by(text),
            _ => false,
        }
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
        for index in (0..state.kept.len()).filter(|&index| state.kept[index]) {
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
            Some(Change::Split(first, rule(&text, Vec::new(), Level::FIRST)))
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
            let own = rule(letter, Vec::new(), Level::FIRST);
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
                like: (state.reader.signs(small, Level::FIRST).into_iter())
                    .map(|(sign, _)| sign)
                    .collect(),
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

/// A token and those within `reach` of it in `order`.
fn around(order: &[Token], token: Token, reach: usize) -> &[Token] {
    match order.iter().position(|&other| other == token) {
        Some(at) => &order[at.saturating_sub(reach)..order.len().min(at + reach + 1)],
        None => &[],
    }
}
