//! A table's weights as ICU sees them.
//!
//! ISO/IEC 14651 gives an element one list of weights for each level, of any lengths. ICU gives it
//! a list of units, which it calls collation elements, each with one weight for every level.

use rustc_hash::FxHashSet;

use crate::collate::{Collator, Weighting};
use crate::syntax::Level;
use crate::syntax::icu::Case;
use crate::table::{Symbol, Table, Weight};

/// The third-level weights that `[caseFirst]` takes for capitals. Kana of full size are among them.
const CAPITALS: [&str; 9] = [
    "CAP",
    "WIDECAP",
    "COMPATCAP",
    "FONTCAP",
    "CIRCLECAP",
    "HIRA",
    "KATA",
    "NARROW",
    "MISCCAP",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Primary {
    /// Punctuation, which the table weighs at level 4 and ICU shifts there.
    Variable(Symbol),
    Regular(Symbol),
    Implicit(Symbol, Symbol),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unit {
    pub primary: Option<Primary>,
    pub secondary: Option<Symbol>,
    /// Several where the line has more weights at level 3 than units.
    pub tertiary: Vec<Symbol>,
}

impl Unit {
    pub fn plain(primary: Primary) -> Self {
        Self {
            primary: Some(primary),
            secondary: Some(Symbol::BASE),
            tertiary: vec![Symbol::MIN],
        }
    }
}

pub struct Model<'c> {
    pub collator: &'c Collator,
    /// The lightest and the heaviest second-level weight of a mark.
    pub accents: [Symbol; 2],
    /// The third-level weights of the base table, in its order.
    pub tertiaries: Vec<Symbol>,
    /// Whether the base table leaves punctuation to level 4.
    pub is_shifted: bool,
    capitals: Vec<Symbol>,
}

impl<'c> Model<'c> {
    /// Fails on a table that is not built as the common one is.
    pub fn new(collator: &'c Collator) -> Result<Self, String> {
        let table = collator.table();
        let unlike = |lack: &str| {
            let name = table.sources().first().map_or("", |source| source.name());
            format!(
                "ICU's rules tailor the common table, and {name} is not like it: it has no {lack}"
            )
        };
        if let Some(missing) = [Symbol::BASE, Symbol::MIN]
            .into_iter()
            .find(|&symbol| table.place(symbol).is_none())
        {
            return Err(unlike(&table.spell(missing)));
        }
        let (mut accents, mut tertiaries) = (Vec::new(), FxHashSet::from_iter([Symbol::MIN]));
        for line in table.lines() {
            let marks = line
                .weights
                .filter(|list| list.level(Level::FIRST).is_empty());
            accents.extend(marks.and_then(|list| list.level(Level::SECOND).first()));
            if let Some(list) = table.base_line(line.symbol).and_then(|line| line.weights) {
                tertiaries.extend(list.level(Level::THIRD));
            }
        }
        accents.retain(|&accent| table.weight(accent) > table.weight(Symbol::BASE));
        accents.sort_by_key(|&accent| table.weight(accent));
        let (&first, &last) = accents
            .first()
            .zip(accents.last())
            .ok_or_else(|| unlike("accents"))?;
        let mut tertiaries: Vec<Symbol> = tertiaries.into_iter().collect();
        tertiaries.sort_by_key(|&symbol| (base_weight(table, symbol), symbol));
        let hyphen = table.base_line('-'.into()).and_then(|line| line.weights);
        Ok(Self {
            collator,
            accents: [first, last],
            tertiaries,
            is_shifted: hyphen.is_some_and(|list| list.level(Level::FIRST).is_empty()),
            capitals: CAPITALS
                .iter()
                .filter_map(|name| table.symbol(name))
                .collect(),
        })
    }

    pub fn table(&self) -> &'c Table {
        self.collator.table()
    }

    pub fn case(&self, tertiary: Symbol) -> Case {
        if self.capitals.contains(&tertiary) {
            Case::Upper
        } else {
            Case::Lower
        }
    }

    /// The base table's third-level weights as `[caseFirst]` orders them.
    pub fn tertiaries_with(&self, first: Option<Case>) -> Vec<Symbol> {
        let mut order = self.tertiaries.clone();
        order.sort_by_key(|&symbol| Some(self.case(symbol)) != first);
        order
    }

    pub fn units_of_text(&self, text: &str) -> Vec<Unit> {
        let elements = self.collator.elements(text).into_iter();
        elements
            .flat_map(|element| self.units(self.collator.weighting(element.symbol)))
            .collect()
    }

    pub fn units(&self, weighting: Weighting<'_>) -> Vec<Unit> {
        let [first, second, third, fourth] =
            [Level::FIRST, Level::SECOND, Level::THIRD, Level::FOURTH]
                .map(|level| self.collator.symbols_at(&weighting, level));
        let mut units = self.pair_up(&primaries(first), second);
        share_out(third, &mut units);
        if units.is_empty() {
            return fourth
                .iter()
                .map(|&symbol| Unit::plain(Primary::Variable(symbol)))
                .collect();
        }
        // The brackets of ⑴ stand among the <SFFFF> of its other parts.
        if fourth.contains(&Symbol::SFFFF) {
            let plain = self.table().weight(Symbol::SFFFF);
            for (index, &symbol) in fourth.iter().enumerate() {
                if self.table().weight(symbol) < plain {
                    units.insert(
                        index.min(units.len()),
                        Unit::plain(Primary::Variable(symbol)),
                    );
                }
            }
        }
        units
    }

    /// In ICU every letter has one second-level weight, lighter than any accent's. Where a line has
    /// too few, `<BASE>` is supplied on the side that is compared last.
    fn pair_up(&self, primaries: &[Primary], secondaries: &[Symbol]) -> Vec<Unit> {
        let table = self.table();
        let bases = secondaries
            .iter()
            .filter(|&&symbol| symbol == Symbol::BASE)
            .count();
        let is_of_letter = |symbol: Symbol| {
            symbol == Symbol::BASE
                || (bases < primaries.len() && table.weight(symbol) < table.weight(self.accents[0]))
        };
        let found = secondaries
            .iter()
            .filter(|&&symbol| is_of_letter(symbol))
            .count();
        let supplied = std::iter::repeat_n(Symbol::BASE, primaries.len().saturating_sub(found));
        let mut secondaries = secondaries.to_vec();
        let at = if self.collator.directions().is_backward(Level::SECOND) {
            0
        } else {
            secondaries.len()
        };
        secondaries.splice(at..at, supplied);
        let mut primaries = primaries.iter().copied();
        let unit = |symbol: Symbol| {
            let primary = if is_of_letter(symbol) {
                primaries.next()
            } else {
                None
            };
            let unit = Unit {
                primary,
                secondary: Some(symbol),
                tertiary: vec![Symbol::MIN],
            };
            (primary.is_some() || symbol != Symbol::BASE).then_some(unit)
        };
        secondaries.into_iter().filter_map(unit).collect()
    }
}

pub fn base_weight(table: &Table, symbol: Symbol) -> Option<Weight> {
    table.base_line(symbol).map(|line| line.weight)
}

fn primaries(mut symbols: &[Symbol]) -> Vec<Primary> {
    let mut primaries = Vec::new();
    loop {
        let (primary, rest) = match symbols {
            [] => return primaries,
            [lead, trail, rest @ ..]
                if lead.number_in(b'R').is_some() || *lead == Symbol::UNDEFINED =>
            {
                (Primary::Implicit(*lead, *trail), rest)
            }
            [symbol, rest @ ..] => (Primary::Regular(*symbol), rest),
        };
        primaries.push(primary);
        symbols = rest;
    }
}

/// Gives the units their third-level weights, as evenly as they go.
fn share_out(tertiaries: &[Symbol], units: &mut Vec<Unit>) {
    if units.is_empty() && !tertiaries.is_empty() {
        return units.push(Unit {
            primary: None,
            secondary: None,
            tertiary: tertiaries.to_vec(),
        });
    }
    let letters = units.iter().filter(|unit| unit.primary.is_some()).count();
    let takes = |unit: &&mut Unit| tertiaries.len() != letters || unit.primary.is_some();
    let takers: Vec<&mut Unit> = units.iter_mut().filter(takes).collect();
    let (count, mut rest) = (takers.len(), tertiaries);
    for (index, unit) in takers.into_iter().enumerate() {
        let share;
        (share, rest) = rest.split_at(rest.len().div_ceil(count - index));
        if !share.is_empty() {
            unit.tertiary = share.to_vec();
        }
    }
}
