//! One level of a list: its words as rows of tokens, and the score of an order of those tokens.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::reader::Reader;
use super::state::{Keys, State, TOP, Token};
use super::{Learner, Progress, prices};
use crate::analysis::derive::DeriveError;
use crate::analysis::derive::layout::{self, Slot};
use crate::analysis::derive::plan::{Plan, Rule, Sign, home_of_rule};
use crate::analysis::subsequence::longest_rising;
use crate::collate::Collator;
use crate::syntax::Level;
use crate::table::Symbol;

#[derive(Clone, Copy, Debug)]
pub struct Example<'w> {
    pub word: &'w str,
    pub text: &'w str,
    /// Words of one group tie at all earlier levels. Groups rise through the list.
    pub group: u32,
}

pub struct Stage<'l, 'w> {
    pub learner: &'l Learner<'l>,
    pub level: Level,
    pub examples: Vec<Example<'w>>,
    /// The examples in small letters, to find those that a rule may bear on.
    small: Vec<String>,
    /// What earlier levels have settled.
    pub inherited: Plan,
    /// The table with the inherited settings, which is where signs have their homes.
    pub homes: Collator,
    pub slots: Vec<Slot>,
    tokens: FxHashMap<Sign, Token>,
    /// What prices are multiplied by.
    pub caution: f64,
    /// Tokens that were read or compared so far. Searching stops by this count, so results repeat.
    pub work: usize,
}

impl<'l, 'w> Stage<'l, 'w> {
    /// A stage and its first state: the table's order, or what another stage learned from a sample.
    pub fn new(
        learner: &'l Learner<'l>,
        progress: &Progress<'w>,
        level: Level,
        head_start: Option<(&Self, &State)>,
    ) -> Result<(Self, State), DeriveError> {
        let homes = Reader::new(learner, &progress.plan, &[], learner.start.last_level())?.collator;
        let top = Slot::new(homes.table(), Sign::Table(Symbol::PLAIN), None, 0);
        let mut stage = Self {
            learner,
            level,
            examples: progress.examples.clone(),
            small: progress
                .examples
                .iter()
                .map(|example| fold(example.text))
                .collect(),
            inherited: progress.plan.clone(),
            homes,
            slots: vec![top],
            tokens: [Symbol::PLAIN, Symbol::SFFFF]
                .map(|top| (Sign::Table(top), TOP))
                .into_iter()
                .collect(),
            caution: prices::caution(progress.examples.len(), 0),
            work: 0,
        };
        let (rules, order) = match head_start {
            Some((other, state)) => {
                (stage.slots, stage.tokens) = (other.slots.clone(), other.tokens.clone());
                (state.rules.to_vec(), state.order.clone())
            }
            None => (progress.plan.rules.clone(), Vec::new()),
        };
        let state = stage.read(rules, None, &order)?;
        Ok((stage, state))
    }

    pub fn score(&self, state: &State) -> f64 {
        state.misplaced as f64 + self.caution * state.complexity
    }

    pub fn token(&self, sign: &Sign) -> Option<Token> {
        self.tokens.get(sign).copied()
    }

    pub fn slot(&self, token: Token) -> &Slot {
        &self.slots[token as usize]
    }

    /// The place of each token in `order`, by token. Those that have none come last.
    pub fn ranks(&self, order: &[Token]) -> Vec<u32> {
        let mut ranks = vec![u32::MAX; self.slots.len()];
        order
            .iter()
            .zip(0..)
            .for_each(|(&token, rank)| ranks[token as usize] = rank);
        ranks
    }

    pub fn price(&self, rule: &Rule) -> f64 {
        let under = Sign::of(&self.homes, rule.name(), Level::FIRST)
            .into_iter()
            .next();
        prices::of_rule(rule, under.map(|(sign, _)| sign).as_ref())
    }

    pub fn inherited_complexity(&self) -> f64 {
        self.inherited
            .rules
            .iter()
            .map(|rule| self.price(rule))
            .sum()
    }

    /// The state with other rules. New signs go to their homes.
    pub fn with_rules(&mut self, state: &State, rules: Vec<Rule>) -> Option<State> {
        let is_defined = |sign: &Sign| match sign {
            Sign::New(name) => rules
                .iter()
                .any(|rule| rule.level == Level::FIRST && rule.name() == &**name),
            _ => true,
        };
        if !rules.iter().flat_map(|rule| &rule.like).all(is_defined) {
            return None;
        }
        self.read(rules, Some(state), &state.order).ok()
    }

    /// The state with the tokens in another order.
    pub fn with_order(&mut self, state: &State, order: Vec<Token>) -> State {
        let ranks = self.ranks(&order);
        let ranked: Vec<u32> = state
            .keys
            .tokens
            .iter()
            .map(|&token| ranks[token as usize])
            .collect();
        let rows = self.examples.iter().enumerate();
        let kept =
            longest_rising(rows.map(|(index, example)| {
                Some((example.group, &ranked[state.keys.span(index)], index))
            }));
        let slots: Vec<&Slot> = order.iter().map(|&token| self.slot(token)).collect();
        let stays = layout::stays(&slots);
        let complexity = state.rule_prices + prices::of_moves(&slots, &stays);
        self.work += ranked.len() + 4 * kept.len() + 40 * order.len();
        State {
            rules: state.rules.clone(),
            reader: state.reader.clone(),
            keys: state.keys.clone(),
            misplaced: kept.iter().filter(|&&is_kept| !is_kept).count(),
            order,
            stays,
            kept,
            complexity,
            rule_prices: state.rule_prices,
        }
    }

    /// `order` with `tokens` put at their homes, among the signs that are at theirs.
    pub fn housed(&self, order: &[Token], mut tokens: Vec<Token>) -> Vec<Token> {
        let home = |token: Token| {
            let slot = self.slot(token);
            (slot.home.is_empty(), slot.weights.as_slice(), slot.is_new())
        };
        let compare = |a: Token, b: Token| {
            (home(a).cmp(&home(b)))
                .then_with(|| self.homes.compare(&self.slot(a).label, &self.slot(b).label))
        };
        tokens.sort_by(|&a, &b| compare(a, b));
        let stays = layout::stays(
            &order
                .iter()
                .map(|&token| self.slot(token))
                .collect::<Vec<_>>(),
        );
        let mut tokens = tokens.into_iter().peekable();
        let (mut housed, mut away) = (Vec::with_capacity(order.len() + tokens.len()), Vec::new());
        for (&token, stays) in order.iter().zip(stays) {
            if stays {
                housed.extend(std::iter::from_fn(|| {
                    tokens.next_if(|&new| compare(new, token).is_lt())
                }));
                housed.append(&mut away);
                housed.push(token);
            } else {
                away.push(token);
            }
        }
        housed.extend(tokens.chain(away));
        housed
    }

    /// The progress once this level is settled as `state` says.
    pub fn conclude(&self, state: &State, before: &Progress<'w>) -> Progress<'w> {
        let mut plan = self.inherited.clone();
        plan.rules = state.rules.to_vec();
        let slots: Vec<&Slot> = state.order.iter().map(|&token| self.slot(token)).collect();
        plan.runs
            .extend(layout::runs(self.homes.table(), self.level, &slots));
        let kept: Vec<usize> = state.in_order().collect();
        let key = |index: usize| (self.examples[index].group, state.keys.get(index));
        let ties = kept
            .chunk_by(|&a, &b| key(a) == key(b))
            .filter(|tie| tie.len() > 1);
        let examples = ties.zip(0..).flat_map(|(tie, group)| {
            tie.iter().map(move |&index| Example {
                group,
                ..self.examples[index]
            })
        });
        Progress {
            plan,
            complexity: before.complexity + (state.complexity - self.inherited_complexity()),
            misplaced: [&before.misplaced[..], &[state.misplaced]].concat(),
            examples: examples.collect(),
        }
    }

    /// Reads the examples under `rules`: all of them, or those that may read otherwise than `before`.
    fn read(
        &mut self,
        rules: Vec<Rule>,
        before: Option<&State>,
        order: &[Token],
    ) -> Result<State, DeriveError> {
        let reader = Reader::new(self.learner, &self.inherited, &rules, self.level)?;
        let changed: Vec<String> = before.map_or(Vec::new(), |before| {
            let added = rules.iter().filter(|rule| !before.rules.contains(rule));
            let dropped = before.rules.iter().filter(|rule| !rules.contains(rule));
            added.chain(dropped).map(|rule| fold(rule.name())).collect()
        });
        let mut keys = Keys::default();
        for index in 0..self.examples.len() {
            match before.filter(|_| {
                !changed
                    .iter()
                    .any(|name| may_hold(&self.small[index], name))
            }) {
                Some(before) => keys.tokens.extend(before.keys.get(index)),
                None => {
                    let signs = reader.signs(self.examples[index].text, self.level);
                    self.work += 30 * signs.len();
                    keys.tokens
                        .extend(signs.into_iter().map(|(sign, _)| self.intern(sign, &rules)));
                }
            }
            keys.end_key();
        }
        self.work += keys.tokens.len() + 2_000 * (rules.len() + 4);

        let level = self.level;
        let own: Vec<Token> = (rules.iter().filter(|rule| rule.level == level))
            .map(|rule| self.intern(rule.sign(), &rules))
            .collect();
        let mut is_used = vec![false; self.slots.len()];
        keys.tokens
            .iter()
            .chain(&own)
            .for_each(|&token| is_used[token as usize] = true);
        let order: Vec<Token> = order
            .iter()
            .copied()
            .filter(|&token| std::mem::take(&mut is_used[token as usize]))
            .collect();
        let new = (TOP + 1..self.slots.len() as Token).filter(|&token| is_used[token as usize]);
        let order = self.housed(&order, new.collect());
        let unscored = State {
            rule_prices: rules.iter().map(|rule| self.price(rule)).sum(),
            rules: rules.into(),
            reader: Rc::new(reader),
            keys: Rc::new(keys),
            order: Vec::new(),
            stays: Vec::new(),
            kept: Vec::new(),
            misplaced: 0,
            complexity: 0.0,
        };
        Ok(self.with_order(&unscored, order))
    }

    fn intern(&mut self, sign: Sign, rules: &[Rule]) -> Token {
        if let Some(token) = self.token(&sign) {
            return token;
        }
        let table = self.homes.table();
        let home = match rules.iter().find(|rule| rule.sign() == sign) {
            Some(rule) => home_of_rule(&self.homes, rule),
            None => sign.home(&self.homes),
        };
        // A block that named a character's line alone would take its weights from it.
        let firmness = match sign {
            Sign::Table(Symbol::BASE | Symbol::MIN) => prices::IMMOVABLE,
            Sign::Table(symbol) if !matches!(table.weights(symbol), Some(None)) => {
                prices::IMMOVABLE
            }
            _ => prices::firmness(&sign, self.level),
        };
        let token = self.slots.len() as Token;
        self.slots
            .push(Slot::new(table, sign.clone(), home, firmness));
        self.tokens.insert(sign, token);
        token
    }
}

fn fold(text: &str) -> String {
    text.nfd().flat_map(char::to_lowercase).collect()
}

/// Whether a text has the characters of `name` in their order: marks may stand between them.
fn may_hold(text: &str, name: &str) -> bool {
    if name.is_ascii() {
        return text.contains(name);
    }
    let mut rest = text.chars();
    name.chars().all(|c| rest.any(|other| other == c))
}
