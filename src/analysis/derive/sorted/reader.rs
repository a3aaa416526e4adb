//! Reads texts as signs, under rules that have no places yet.

use rustc_hash::FxHashMap;

use super::Learner;
use crate::analysis::derive::plan::{Plan, Rule, Run, Sign};
use crate::analysis::derive::{DeriveError, OrderStart, apply};
use crate::analysis::draft::Side;
use crate::collate::{Collator, Element, Options};
use crate::syntax::Level;
use crate::table::Symbol;

/// The table with some rules on it. It breaks texts into signs, whose order it does not know.
#[derive(Debug)]
pub struct Reader {
    pub collator: Collator,
    new_signs: FxHashMap<Symbol, Sign>,
}

impl Reader {
    /// It has the directions and the order of case of `settings`, and reads up to `level`.
    pub fn new(
        learner: &Learner<'_>,
        settings: &Plan,
        rules: &[Rule],
        level: Level,
    ) -> Result<Self, DeriveError> {
        // Only the identity of the new symbols matters here, so they all go to one place.
        let run = |rule: &Rule| Run {
            level: rule.level,
            side: Side::After,
            anchor: vec![Symbol::BASE],
            anchor_label: String::new(),
            members: vec![rule.sign()],
        };
        let plan = Plan {
            rules: rules.to_vec(),
            runs: rules.iter().map(run).collect(),
            directions: settings.directions.clone(),
            case_swap: settings.case_swap.clone(),
            has_decompositions: settings.has_decompositions,
            ..Plan::default()
        };
        let written = plan.write(&learner.start, OrderStart::Written);
        let options = Options {
            level: Some(level),
            ..learner.start.options().clone()
        };
        let collator = apply(learner.base, &options, &written.text)?;
        let new_signs = (written.names.into_iter())
            .filter_map(|(sign, name)| Some((collator.table().symbol(&name)?, sign)))
            .collect();
        Ok(Self {
            collator,
            new_signs,
        })
    }

    /// Right only where no new or moved sign decides.
    pub fn compare(&self, text: &str, other: &str) -> std::cmp::Ordering {
        self.collator.compare(text, other)
    }

    pub fn signs(&self, text: &str, level: Level) -> Vec<(Sign, Element)> {
        let mut signs = Sign::of(&self.collator, text, level);
        for (sign, _) in &mut signs {
            if let Sign::Table(symbol) = sign
                && let Some(new) = self.new_signs.get(symbol)
            {
                *sign = new.clone();
            }
        }
        signs
    }

    /// The first-level signs of a text.
    pub fn letters(&self, text: &str) -> Vec<Sign> {
        let signs = self.signs(text, Level::FIRST).into_iter();
        signs.map(|(sign, _)| sign).collect()
    }
}
