//! An explanation of one level: its rules, the subkeys that they give, and an order of tokens.

use std::rc::Rc;

use super::reader::Reader;
use crate::analysis::derive::plan::Rule;

/// The number of a sign in its stage.
pub type Token = u32;
/// The weight of everything but punctuation at the last level. Nothing can be put after it.
pub const TOP: Token = 0;

/// The subkey of each example.
#[derive(Debug, Default)]
pub struct Keys {
    pub tokens: Vec<Token>,
    ends: Vec<u32>,
}

impl Keys {
    /// Makes the tokens since the last subkey the next one.
    pub fn end_key(&mut self) {
        self.ends.push(self.tokens.len() as u32);
    }

    /// Whether the first of two examples is the greater, when tokens have these ranks.
    pub fn are_reversed(&self, pair: [usize; 2], ranks: &[u32]) -> bool {
        let [a, b] = pair.map(|index| self.get(index).iter().map(|&token| ranks[token as usize]));
        a.gt(b)
    }

    pub fn span(&self, index: usize) -> std::ops::Range<usize> {
        index
            .checked_sub(1)
            .map_or(0, |before| self.ends[before] as usize)..self.ends[index] as usize
    }

    pub fn get(&self, index: usize) -> &[Token] {
        &self.tokens[self.span(index)]
    }
}

/// An explanation of one level, and how well it does.
#[derive(Clone, Debug)]
pub struct State {
    pub rules: Rc<[Rule]>,
    pub reader: Rc<Reader>,
    pub keys: Rc<Keys>,
    pub order: Vec<Token>,
    /// For each place in `order`, whether its sign is at home.
    pub stays: Vec<bool>,
    /// For each example, whether it is among the most that are in order.
    pub kept: Vec<bool>,
    pub misplaced: usize,
    pub complexity: f64,
    /// The part of the complexity that no order changes.
    pub rule_prices: f64,
}

impl State {
    /// The examples that are among the most that are in order.
    pub fn in_order(&self) -> impl Iterator<Item = usize> {
        (0..self.kept.len()).filter(|&index| self.kept[index])
    }

    /// The tokens that are not at home.
    pub fn away(&self) -> Vec<Token> {
        let places = self.order.iter().zip(&self.stays);
        places
            .filter(|(_, stays)| !**stays)
            .map(|(&token, _)| token)
            .collect()
    }
}

/// A token and those within `reach` of it in `order`.
pub fn around(order: &[Token], token: Token, reach: usize) -> &[Token] {
    match order.iter().position(|&other| other == token) {
        Some(at) => &order[at.saturating_sub(reach)..order.len().min(at + reach + 1)],
        None => &[],
    }
}
