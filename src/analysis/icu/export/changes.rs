//! Finds what tailoring changed, in terms that ICU has: settings, and elements with new weights.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::canonical_combining_class;

use super::span_of;
use crate::analysis::icu::groups::{self, Group};
use crate::analysis::icu::model::{Model, Primary, Unit, base_weight};
use crate::analysis::subsequence::costliest_rising;
use crate::collate::Weighting;
use crate::syntax::icu::{Case, is_writable};
use crate::syntax::{Diagnostic, Level, Origin};
use crate::table::{Change, Line, Normalization, Symbol, Table, Weight};

/// The end of Latin Extended-A.
const LAST_COMMON_LETTER: char = '\u{17F}';

/// A collating element, composed.
pub struct Entry {
    pub text: String,
    pub units: Vec<Unit>,
    /// Its weights at level 4, where they can tell it from an element that ties with it before.
    pub fourth: Vec<Weight>,
    /// The line that gave it its place.
    pub origin: Origin,
}

#[derive(Default)]
pub struct Changes {
    pub case_first: Option<Case>,
    pub reorder: Vec<String>,
    /// The elements that need a rule.
    pub changed: Vec<Entry>,
    /// The texts of one unit that are where ICU's root has them, so that rules can start from them.
    pub landmarks: Vec<(String, Unit)>,
    pub losses: Vec<Diagnostic>,
}

impl Changes {
    pub fn find(model: &Model<'_>) -> Self {
        let table = model.table();
        let mut changes = Self::default();
        let moved = changes.moved_symbols(model);
        let contractions = table.base_lexicon(Normalization::Nfd).entries().iter();
        let contractions: FxHashSet<String> = contractions
            .map(|(text, _)| text.iter().collect())
            .collect();
        for line in table.lines() {
            let Some(text) = table.text(line.symbol) else {
                continue;
            };
            if !matches!(model.collator.elements(&text)[..], [element] if element.symbol == line.symbol)
            {
                continue;
            }
            let weighting = model.collator.weighting(line.symbol);
            let (units, fourth) = (model.units(weighting), fourth_level(model, &weighting));
            let composed: String = text.nfc().collect();
            let Some(origin) = cause_of_change(model, line, &units, &moved) else {
                changes.add_landmark(composed, units);
                continue;
            };
            let decomposed: String = text.nfd().collect();
            if !text.chars().all(is_writable) {
                let message = "a control character, U+FFFD or U+FFFF cannot stand in ICU's rules, so it keeps the place that it has there";
                changes.losses.push(Diagnostic::warning(
                    "icu-unwritable",
                    span_of(table, origin),
                    message,
                ));
            } else if contractions.contains(&decomposed)
                || !repeats_its_parts(model, &decomposed, &units)
            {
                changes.changed.push(Entry {
                    text: composed,
                    units,
                    fourth,
                    origin,
                });
            }
        }
        changes.add_implicit_landmarks(model, &moved);
        changes
    }

    fn add_landmark(&mut self, text: String, units: Vec<Unit>) {
        // CLDR's root has among the digits some numbers that the table has among the symbols.
        let is_elsewhere = |unit: &Unit| {
            matches!(unit.primary, Some(Primary::Variable(_))) && text.contains(char::is_numeric)
        };
        if let Ok([unit]) = <[Unit; 1]>::try_from(units)
            && text.chars().all(is_writable)
            && !is_elsewhere(&unit)
        {
            self.landmarks.push((text, unit));
        }
    }

    /// The ends of each range of characters without a line, and all of it if an element needs that.
    fn add_implicit_landmarks(&mut self, model: &Model<'_>, moved: &FxHashSet<Symbol>) {
        let table = model.table();
        let mut units = self.changed.iter().flat_map(|entry| &entry.units);
        let needs_all = units.any(|unit| matches!(unit.primary, Some(Primary::Implicit(..))));
        for range in table
            .implicit()
            .map_or(&[][..], |implicit| implicit.ranges())
        {
            let codes = (range.first..=range.last)
                .filter(|&code| needs_all || code == range.first || code == range.last);
            for c in codes
                .filter_map(char::from_u32)
                .filter(|&c| table.place(c.into()).is_none())
            {
                let units = model.units(model.collator.weighting(c.into()));
                if !symbols(&units).any(|symbol| moved.contains(&symbol)) {
                    self.add_landmark(c.into(), units);
                }
            }
        }
    }

    /// The fewest symbols whose moves, after `[reorder]` and `[caseFirst]`, account for the order.
    fn moved_symbols(&mut self, model: &Model<'_>) -> FxHashSet<Symbol> {
        let table = model.table();
        let mut uses: [FxHashMap<Symbol, usize>; 3] = Default::default();
        for list in table
            .lines()
            .filter_map(|line| table.base_line(line.symbol)?.weights)
        {
            let is_variable = !list.has_weight_before(Level::FOURTH);
            let levels = [
                if is_variable {
                    Level::FOURTH
                } else {
                    Level::FIRST
                },
                Level::SECOND,
                Level::THIRD,
            ];
            for (level, uses) in levels.into_iter().zip(&mut uses) {
                list.level(level)
                    .iter()
                    .for_each(|&symbol| *uses.entry(symbol).or_default() += 1);
            }
        }
        let [mut primaries, secondaries, tertiaries] = uses;
        // The second halves of implicit weights are an order of their own.
        primaries.retain(|symbol, _| symbol.number_in(b'T').is_none());

        let groups = groups::groups(table);
        let order = order_of_groups(table, &groups);
        self.reorder = groups::codes(&groups, &order);
        let turns = order.iter().enumerate().flat_map(|(turn, &index)| {
            groups[index]
                .symbols
                .iter()
                .map(move |&symbol| (symbol, turn))
        });
        let turns: FxHashMap<Symbol, usize> = turns.collect();
        let mut moved = out_of_place(table, &primaries, |symbol| {
            (
                turns.get(&symbol).copied().unwrap_or(usize::MAX),
                base_weight(table, symbol),
            )
        });
        moved.extend(out_of_place(table, &secondaries, |symbol| {
            base_weight(table, symbol)
        }));

        let out_of_case = |first: Option<Case>| {
            let order = model.tertiaries_with(first);
            let moved = out_of_place(table, &tertiaries, |symbol| {
                order.iter().position(|&other| other == symbol)
            });
            (
                moved.iter().map(|symbol| tertiaries[symbol]).sum::<usize>(),
                first,
                moved,
            )
        };
        let best = [None, Some(Case::Lower), Some(Case::Upper)]
            .map(out_of_case)
            .into_iter()
            .min_by_key(|(cost, ..)| *cost);
        let (_, first, mut forms) = best.unwrap_or_default();
        self.case_first = first;
        if first.is_some() {
            self.excuse_rare_forms(table, &mut forms);
        }
        moved.extend(forms);
        moved
    }

    /// `[caseFirst]` moves some forms that a delta on case leaves alone. Undoing that would take hundreds of rules.
    fn excuse_rare_forms(&mut self, table: &Table, forms: &mut FxHashSet<Symbol>) {
        let count = forms.len();
        forms.retain(|&symbol| table.is_rewritten(symbol));
        let moved = table.changed_lines().find(|line| {
            line.change == Change::Moved
                && line.weights.is_none()
                && line.weight < table.weight(Symbol::BASE)
        });
        if let Some(line) = moved.filter(|_| forms.len() < count) {
            let message = "ICU's [caseFirst] also takes kana of full size, and raised and squared capitals, for capitals";
            self.losses.push(Diagnostic::warning(
                "icu-case",
                span_of(table, line.origin),
                message,
            ));
        }
    }
}

/// A group is where the middle one of its symbols is.
fn order_of_groups(table: &Table, groups: &[Group]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..groups.len()).collect();
    order.sort_by_cached_key(|&index| {
        let mut weights: Vec<Weight> = groups[index]
            .symbols
            .iter()
            .map(|&symbol| table.weight(symbol))
            .collect();
        let middle = weights.len() / 2;
        *weights.select_nth_unstable(middle).1
    });
    order
}

/// The symbols with the fewest uses that must move for the rest to be in the `expected` order.
fn out_of_place<K: Ord + Clone>(
    table: &Table,
    uses: &FxHashMap<Symbol, usize>,
    expected: impl Fn(Symbol) -> K,
) -> FxHashSet<Symbol> {
    let mut symbols: Vec<Symbol> = uses.keys().copied().collect();
    symbols.sort_unstable_by_key(|&symbol| table.weight(symbol));
    let cost = |symbol: Symbol| 2 * uses[&symbol] + usize::from(!table.is_rewritten(symbol));
    let stays = costliest_rising(
        symbols
            .iter()
            .map(|&symbol| (expected(symbol), cost(symbol))),
    );
    symbols
        .into_iter()
        .zip(stays)
        .filter(|(_, stays)| !stays)
        .map(|(symbol, _)| symbol)
        .collect()
}

fn symbols(units: &[Unit]) -> impl Iterator<Item = Symbol> {
    units.iter().flat_map(|unit| {
        let primary = unit.primary.map(
            |(Primary::Variable(symbol)
             | Primary::Regular(symbol)
             | Primary::Implicit(symbol, _))| symbol,
        );
        primary
            .into_iter()
            .chain(unit.secondary)
            .chain(unit.tertiary.iter().copied())
    })
}

fn fourth_level(model: &Model<'_>, weighting: &Weighting<'_>) -> Vec<Weight> {
    let collator = model.collator;
    let counts = collator.last_level() >= Level::FOURTH && !collator.uses_position(Level::FOURTH);
    let symbols = if counts {
        collator.symbols_at(weighting, Level::FOURTH)
    } else {
        &[]
    };
    symbols
        .iter()
        .map(|&symbol| collator.table().weight(symbol))
        .collect()
}

/// The line through which an element is not where the base table has it.
fn cause_of_change(
    model: &Model<'_>,
    line: Line<'_>,
    units: &[Unit],
    moved: &FxHashSet<Symbol>,
) -> Option<Origin> {
    let table = model.table();
    let is_reweighted = || {
        let before = table
            .base_line(line.symbol)
            .and_then(|line| line.weights)
            .map(Weighting::Listed);
        let has_new_fourth = || {
            let is_new = |&symbol: &Symbol| {
                table.base_line(symbol).is_none() && table.text(symbol).is_none()
            };
            line.weights
                .is_some_and(|list| list.level(Level::FOURTH).iter().any(is_new))
        };
        before.is_none_or(|before| model.units(before) != units || has_new_fourth())
    };
    if line.change != Change::None && is_reweighted() {
        return Some(line.origin);
    }
    if is_unlike_in_root(model, line.symbol, units) {
        return table.order_start();
    }
    Some(
        table
            .line(symbols(units).find(|symbol| moved.contains(symbol))?)?
            .origin,
    )
}

/// The table gives œ and ß a mark that outweighs all accents. CLDR's root folds that mark into the
/// letter, which orders alike only if level 2 is read forward. The common letters get a rule for it.
fn is_unlike_in_root(model: &Model<'_>, symbol: Symbol, units: &[Unit]) -> bool {
    let weight = |symbol: Symbol| model.table().weight(symbol);
    let is_variant = |unit: &Unit| unit.secondary.map(weight) > Some(weight(model.accents[1]));
    symbol.as_char().is_some_and(|c| c <= LAST_COMMON_LETTER)
        && model.collator.directions().is_backward(Level::SECOND)
        && units.iter().any(is_variant)
}

/// Whether ICU finds these weights by itself, as it does for ǽ once æ has a rule.
fn repeats_its_parts(model: &Model<'_>, decomposed: &str, units: &[Unit]) -> bool {
    let last = decomposed.char_indices().next_back();
    last.is_some_and(|(at, mark)| {
        let (letter, accent) = decomposed.split_at(at);
        at > 0
            && canonical_combining_class(mark) != 0
            && [letter, accent]
                .map(|part| model.units_of_text(part))
                .concat()
                == units
    })
}
