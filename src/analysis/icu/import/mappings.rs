//! The texts that rules have given weights to, on top of the table's.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::ranks::{Rank, Weights};
use crate::analysis::icu::model::{Model, Primary, Unit};
use crate::syntax::icu::Case;
use crate::table::{Symbol, take_unblocked_marks};

/// How often a context is followed into the end of another element, and how many elements that may add.
const CONTEXT_ROUNDS: usize = 2;
const MAX_CONTEXTS: usize = 20_000;

/// One of ICU's collation elements.
#[derive(Clone, Copy, Debug)]
pub struct Cased {
    pub weights: Weights,
    pub case: Case,
}

impl From<Weights> for Cased {
    fn from(weights: Weights) -> Self {
        Self {
            weights,
            case: Case::Lower,
        }
    }
}

#[derive(Clone)]
pub struct Mapping {
    /// How many characters at the start are only context, and keep their own weights.
    pub prefix: usize,
    pub units: Vec<Cased>,
    /// The place of its rule among all rules.
    pub number: usize,
}

pub struct Mappings<'a> {
    model: &'a Model<'a>,
    /// By decomposed text.
    tailored: FxHashMap<Vec<char>, Mapping>,
    /// The table's contractions, each with the number of the rule that suppresses it.
    contractions: FxHashMap<Vec<char>, Option<usize>>,
    longest: usize,
}

impl<'a> Mappings<'a> {
    pub fn new(model: &'a Model<'a>) -> Self {
        let entries = model
            .collator
            .lexicons()
            .into_iter()
            .flat_map(|lexicon| lexicon.entries());
        let contractions: FxHashMap<_, _> = entries
            .filter(|(text, _)| text.len() > 1)
            .map(|(text, _)| (text.clone(), None))
            .collect();
        let longest = contractions.keys().map(Vec::len).max().unwrap_or(1);
        Self {
            model,
            tailored: FxHashMap::default(),
            contractions,
            longest,
        }
    }

    pub fn insert(&mut self, text: Vec<char>, mapping: Mapping) {
        // A contraction takes the context away before the rule that needs it is looked for.
        if self
            .tailored
            .get(&text)
            .is_none_or(|earlier| earlier.prefix >= mapping.prefix)
        {
            self.longest = self.longest.max(text.len());
            self.tailored.insert(text, mapping);
        }
    }

    pub fn suppress(&mut self, firsts: &[RangeInclusive<char>], number: usize) {
        for (text, suppressed_by) in &mut self.contractions {
            if firsts.iter().any(|range| range.contains(&text[0])) {
                *suppressed_by = Some(number);
            }
        }
    }

    /// What the table alone gives a text.
    pub fn table_units(&self, text: &str) -> Vec<Cased> {
        let cased = |unit: Unit| {
            let (lead, first) = match unit.primary {
                Some(Primary::Variable(symbol) | Primary::Regular(symbol)) => (None, Some(symbol)),
                Some(Primary::Implicit(lead, trail)) => (Some(lead), Some(trail)),
                None => (None, None),
            };
            let tertiary = unit.tertiary.first().copied().unwrap_or(Symbol::MIN);
            let ranks = [first, unit.secondary, Some(tertiary), Some(Symbol::SFFFF)]
                .map(|symbol| symbol.map(Rank::Table));
            let is_variable = matches!(unit.primary, Some(Primary::Variable(_)));
            Cased {
                weights: Weights {
                    ranks,
                    lead,
                    is_variable,
                },
                case: self.model.case(tertiary),
            }
        };
        self.model
            .units_of_text(text)
            .into_iter()
            .map(cased)
            .collect()
    }

    /// What the rules so far give a text.
    pub fn units(&self, text: &str) -> Vec<Cased> {
        self.units_of_decomposed(text.nfd().collect())
    }

    fn units_of_decomposed(&self, mut rest: Vec<char>) -> Vec<Cased> {
        let mut units = Vec::new();
        while !rest.is_empty() {
            let element = self.take_element(&mut rest);
            match self.tailored.get(&element) {
                Some(mapping) => {
                    units.extend(self.units_of_decomposed(element[..mapping.prefix].to_vec()));
                    units.extend(&mapping.units);
                }
                None => units.extend(self.table_units(&String::from_iter(element))),
            }
        }
        units
    }

    /// The longest match, with the unblocked marks that extend it (UTS #10, S2.1).
    fn take_element(&self, rest: &mut Vec<char>) -> Vec<char> {
        let is_known = |text: &[char]| {
            self.tailored.contains_key(text) || self.contractions.get(text) == Some(&None)
        };
        let length = (2..=rest.len().min(self.longest))
            .rev()
            .find(|&length| is_known(&rest[..length]));
        let mut element: Vec<char> = rest.drain(..length.unwrap_or(1)).collect();
        take_unblocked_marks(&mut element, rest, is_known);
        element
    }

    /// A context may be the end of another element, which would take it away from the contraction
    /// that stands for the rule. So that element gets a contraction too. Returns the number of a
    /// rule for which this would not come to an end.
    pub fn follow_contexts(&mut self) -> Option<usize> {
        let mut by_context: FxHashMap<Vec<char>, Vec<(Vec<char>, Mapping)>> = FxHashMap::default();
        let mut texts: Vec<Vec<char>> = self.tailored.keys().cloned().collect();
        texts.sort_unstable();
        for text in &texts {
            let mapping = &self.tailored[text];
            if let (context @ [_, ..], own) = text.split_at(mapping.prefix) {
                by_context
                    .entry(context.to_vec())
                    .or_default()
                    .push((own.to_vec(), mapping.clone()));
            }
        }
        let mut tries = 0;
        for round in 0..=CONTEXT_ROUNDS {
            for text in std::mem::take(&mut texts) {
                for (own, mapping) in (1..text.len())
                    .filter_map(|start| by_context.get(&text[start..]))
                    .flatten()
                {
                    let longer = [&text[..], own].concat();
                    let is_new = !self.tailored.contains_key(&longer);
                    tries += 1;
                    if tries > MAX_CONTEXTS || (is_new && round == CONTEXT_ROUNDS) {
                        return Some(mapping.number);
                    }
                    if is_new {
                        self.insert(
                            longer.clone(),
                            Mapping {
                                prefix: text.len(),
                                ..mapping.clone()
                            },
                        );
                        texts.push(longer);
                    }
                }
            }
        }
        None
    }

    /// Every text that needs a line, composed, in the order of the rules.
    pub fn lines(&self) -> Vec<(usize, String, Vec<Cased>)> {
        let tailored = self
            .tailored
            .iter()
            .map(|(text, mapping)| (mapping.number, text));
        let suppressed = self
            .contractions
            .iter()
            .filter(|(text, _)| !self.tailored.contains_key(*text));
        let mut texts: Vec<_> = tailored
            .chain(suppressed.filter_map(|(text, &number)| Some((number?, text))))
            .collect();
        texts.sort_unstable();
        let line = |(number, text): (usize, &Vec<char>)| {
            (
                number,
                text.iter().copied().nfc().collect(),
                self.units_of_decomposed(text.clone()),
            )
        };
        texts.into_iter().map(line).collect()
    }
}
