//! Carries out resets and relations (UTS #35, part 5, sections 3.6 to 3.11).

use unicode_normalization::UnicodeNormalization;

use super::mappings::{Cased, Mapping, Mappings};
use super::ranks::{Rank, Ranks, Weights};
use crate::analysis::draft::Side;
use crate::analysis::icu::groups::Group;
use crate::analysis::icu::model::Model;
use crate::syntax::icu::{Case, Position, Relation, Reset, Strength};
use crate::syntax::{Diagnostic, Span};
use crate::table::Symbol;

/// Units that one text may expand to, as in ICU.
const MAX_UNITS: usize = 31;
/// Before a character, this stands for the start of its script in CLDR's root.
const START_OF_GROUP: char = '\u{FDD1}';

pub struct Builder<'a> {
    model: &'a Model<'a>,
    groups: &'a [Group],
    pub ranks: Ranks,
    pub mappings: Mappings<'a>,
    /// What the next relation is relative to, and on which side.
    current: Vec<Cased>,
    side: Side,
}

impl<'a> Builder<'a> {
    pub fn new(model: &'a Model<'a>, groups: &'a [Group]) -> Self {
        Self {
            model,
            groups,
            ranks: Ranks::default(),
            mappings: Mappings::new(model),
            current: Vec::new(),
            side: Side::After,
        }
    }

    pub fn reset(&mut self, reset: &Reset) {
        self.side = if reset.before.is_some() {
            Side::Before
        } else {
            Side::After
        };
        let [first_accent, last_accent] = self.model.accents;
        let none = Weights::default();
        self.current = match &reset.position {
            Position::Text(text) => {
                let group = text
                    .strip_prefix(START_OF_GROUP)
                    .and_then(|member| self.start_of_group(member));
                group.unwrap_or_else(|| self.mappings.units(text))
            }
            Position::FirstTertiaryIgnorable | Position::LastTertiaryIgnorable => Vec::new(),
            Position::FirstSecondaryIgnorable | Position::LastSecondaryIgnorable => {
                let last = self
                    .ranks
                    .last(none, Strength::Tertiary, self.last_tertiary());
                vec![with_rank(none, Strength::Tertiary, last).into()]
            }
            Position::FirstPrimaryIgnorable => {
                vec![with_rank(none, Strength::Secondary, Rank::Table(first_accent)).into()]
            }
            Position::LastPrimaryIgnorable => {
                let last = self.ranks.last(none, Strength::Secondary, last_accent);
                vec![with_rank(none, Strength::Secondary, last).into()]
            }
            Position::FirstVariable => self.mappings.table_units("\t"),
            Position::LastVariable => {
                let mut units = self.start_of_group("`").unwrap_or_default();
                units
                    .iter_mut()
                    .for_each(|unit| unit.weights.is_variable = self.model.is_shifted);
                units
            }
            // In CLDR's root that is the grave accent, which a shifted table leaves to level 4.
            Position::FirstRegular => {
                self.mappings
                    .table_units(if self.model.is_shifted { "ː" } else { "`" })
            }
            Position::LastRegular => self
                .start_of_group("一")
                .unwrap_or_else(|| self.mappings.table_units("一")),
            Position::FirstImplicit => self.mappings.table_units("一"),
            Position::FirstTrailing => self.mappings.table_units("\u{FFFD}"),
        };
    }

    /// A unit that no text has, just before the group that holds `member`.
    fn start_of_group(&mut self, member: &str) -> Option<Vec<Cased>> {
        let own = self.mappings.table_units(member).first()?.weights;
        let symbol = own.lead.map(Rank::Table).or(own.ranks[0])?;
        let holds = |group: &&Group| {
            group
                .symbols
                .iter()
                .any(|&other| Rank::Table(other) == symbol)
        };
        let first = self.groups.iter().rev().find(holds)?.symbols[0];
        let none = Weights::default();
        let rank = self.ranks.insert(
            none,
            Strength::Primary,
            Rank::Table(first),
            Side::Before,
            (Strength::Primary, member),
        );
        Some(vec![
            Weights {
                is_variable: own.is_variable,
                ..with_rank(none, Strength::Primary, rank)
            }
            .into(),
        ])
    }

    fn last_tertiary(&self) -> Symbol {
        self.model.tertiaries.last().copied().unwrap_or(Symbol::MIN)
    }

    /// `number` is the relation's place among all rules.
    pub fn relate(
        &mut self,
        relation: &Relation,
        number: usize,
        span: Span,
    ) -> Result<(), Diagnostic> {
        let Relation {
            strength,
            prefix,
            text,
            extension,
        } = relation;
        let side = std::mem::replace(&mut self.side, Side::After);
        if *strength != Strength::Identical {
            // Weaker units at the end are dropped: after `&á`, `<` goes by the a.
            while self
                .current
                .pop_if(|unit| unit.weights.strength() > *strength)
                .is_some()
            {}
            let last = self
                .current
                .pop()
                .map(|unit| unit.weights)
                .unwrap_or_default();
            let new = self.beside(last, side, relation).ok_or_else(|| {
                let message = format!(
                    "`{}` cannot be placed by something that has no weight at that level",
                    strength.operator()
                );
                Diagnostic::error("icu-ignorable", span, message)
                    .hint("reset to a letter, or use a weaker relation")
            })?;
            self.current.push(new.into());
        }
        self.set_cases(text);
        let mut units = self.current.clone();
        units.extend(self.mappings.units(extension));
        if units.len() > MAX_UNITS {
            return Err(Diagnostic::error(
                "limit",
                span,
                format!("this expands to more than ICU's limit of {MAX_UNITS} weights"),
            ));
        }
        let prefix: Vec<char> = prefix.nfd().collect();
        let whole = prefix.iter().copied().chain(text.nfd()).collect();
        self.mappings.insert(
            whole,
            Mapping {
                prefix: prefix.len(),
                units,
                number,
            },
        );
        Ok(())
    }

    fn beside(&mut self, weights: Weights, side: Side, relation: &Relation) -> Option<Weights> {
        // Punctuation weighs at one level only, so every difference has to be made there.
        let level = if weights.is_variable {
            Strength::Primary
        } else {
            relation.strength
        };
        let rank = match (weights.ranks[level as usize], level, side) {
            (Some(rank), ..) => rank,
            (None, Strength::Secondary, Side::After) => Rank::Table(Symbol::BASE),
            (None, Strength::Tertiary, Side::After) => Rank::Table(self.last_tertiary()),
            (None, ..) => return None,
        };
        let new = self.ranks.insert(
            weights,
            level,
            rank,
            side,
            (relation.strength, &relation.text),
        );
        Some(with_rank(weights, level, new))
    }

    /// Case comes from a text's own letters, whatever it was placed by (section 3.14.3).
    fn set_cases(&mut self, text: &str) {
        let is_letter = |unit: &Cased| unit.weights.strength() == Strength::Primary;
        let own = self
            .mappings
            .table_units(text)
            .into_iter()
            .filter(is_letter);
        let own: Vec<Case> = own.map(|unit| unit.case).collect();
        let count = self.current.iter().filter(|unit| is_letter(unit)).count();
        let mut index = 0;
        for unit in &mut self.current {
            unit.case = match own.get(index..).filter(|_| is_letter(unit)) {
                Some([first, rest @ ..])
                    if index + 1 == count && rest.iter().any(|case| case != first) =>
                {
                    Case::Mixed
                }
                Some([first, ..]) => *first,
                _ => Case::Lower,
            };
            index += usize::from(is_letter(unit));
        }
    }
}

/// The weights with a new rank at one level, and the usual ones at the weaker levels.
fn with_rank(mut weights: Weights, level: Strength, rank: Rank) -> Weights {
    let usual = [Symbol::BASE, Symbol::MIN, Symbol::SFFFF].map(|symbol| Some(Rank::Table(symbol)));
    let level = level as usize;
    weights.ranks[level] = Some(rank);
    weights.ranks[level + 1..].copy_from_slice(&usual[level..]);
    weights
}
