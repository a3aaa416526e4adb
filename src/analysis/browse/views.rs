//! The lists in which a table can be read.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;
use unicode_script::Script;

use super::Browser;
use crate::analysis::labels::{level_label, script_of};
use crate::collate::{Entries, Strings, Ties};
use crate::syntax::Level;
use crate::table::{Line, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    /// The symbols that weigh at a level, lightest first.
    Symbols(Level),
    /// Characters and elements, in the order in which they sort.
    Characters,
    /// Elements of several characters, in the order in which they sort.
    Contractions,
    /// The lines that deltas added, moved or reweighted.
    Changed,
    /// Every line, by its place.
    All,
}

impl View {
    pub fn title(self) -> String {
        match self {
            Self::Symbols(level) => format!("symbols of level {level} ({})", level_label(level)),
            Self::Characters => "characters in order".to_owned(),
            Self::Contractions => "contractions".to_owned(),
            Self::Changed => "what the delta changed".to_owned(),
            Self::All => "all lines".to_owned(),
        }
    }
}

impl Browser {
    pub fn views(&self) -> Vec<View> {
        let symbols = self.table().base_levels().and_before().map(View::Symbols);
        symbols
            .chain([
                View::Characters,
                View::Contractions,
                View::Changed,
                View::All,
            ])
            .collect()
    }

    pub fn rows(&self, view: View, script: Option<Script>) -> Vec<Symbol> {
        let table = self.table();
        let mut rows = match view {
            View::Symbols(level) => self.symbols_of(level),
            View::Characters => self.characters().to_vec(),
            View::Contractions => self
                .characters()
                .iter()
                .copied()
                .filter(|symbol| symbol.as_char().is_none())
                .collect(),
            View::Changed => table.changed_lines().map(|line| line.symbol).collect(),
            View::All => table.lines().map(|line| line.symbol).collect(),
        };
        if script.is_some() {
            rows.retain(|&symbol| self.script(symbol) == script);
        }
        rows
    }

    /// The scripts that have lines, in the order in which they sort, each with its number of characters.
    pub fn scripts(&self) -> Vec<(Script, usize)> {
        let mut places = FxHashMap::<Script, Vec<usize>>::default();
        for (place, &symbol) in self.characters().iter().enumerate() {
            if let Some(script) = self.script(symbol) {
                places.entry(script).or_default().push(place);
            }
        }
        // Marks and digits sort far from their script, so the middle character speaks for it.
        let mut scripts: Vec<_> = places.into_iter().collect();
        scripts.sort_unstable_by_key(|(_, places)| places[places.len() / 2]);
        scripts
            .into_iter()
            .map(|(script, places)| (script, places.len()))
            .collect()
    }

    /// The view that best shows a symbol among its neighbours.
    pub fn view_of(&self, symbol: Symbol) -> View {
        if self.table().text(symbol).is_some() {
            return View::Characters;
        }
        let levels = self
            .symbol_levels()
            .into_iter()
            .find(|entry| entry.0 == symbol)
            .map(|entry| entry.1);
        levels
            .and_then(|levels| Level::new(levels.trailing_zeros() as usize + 1))
            .map_or(View::All, View::Symbols)
    }

    /// The characters and elements whose lines use a symbol as a weight, in the order in which they sort.
    pub fn users(&self, symbol: Symbol) -> Vec<Symbol> {
        let uses = |user: &Symbol| {
            self.table()
                .weights(*user)
                .flatten()
                .is_some_and(|list| list.symbols().contains(&symbol))
        };
        self.characters().iter().copied().filter(uses).collect()
    }

    fn script(&self, symbol: Symbol) -> Option<Script> {
        let text = self.labels.characters(symbol)?;
        text.chars()
            .find_map(script_of)
            .or_else(|| text.nfkd().find_map(script_of))
    }

    fn is_text(&self, symbol: Symbol) -> bool {
        symbol.as_char().is_some() || self.table().element_text(symbol).is_some()
    }

    pub(super) fn characters(&self) -> &[Symbol] {
        self.characters.get_or_init(|| {
            let table = self.table();
            let symbols: Vec<Symbol> = table
                .lines()
                .map(|line| line.symbol)
                .filter(|&symbol| self.is_text(symbol))
                .collect();
            let texts: Strings = symbols
                .iter()
                .filter_map(|&symbol| table.text(symbol))
                .collect();
            let entries = Entries::new(texts, &Default::default());
            let sorted = self.collator.sort(&entries, Ties::CodePoint);
            sorted
                .into_iter()
                .map(|sorted| symbols[sorted.entry().0 as usize])
                .collect()
        })
    }

    fn symbols_of(&self, level: Level) -> Vec<Symbol> {
        let of_level = self
            .symbol_levels()
            .into_iter()
            .filter(|(_, levels)| levels >> level.index() & 1 == 1);
        of_level.map(|(symbol, _)| symbol).collect()
    }

    /// Every line that is a weight, with a bit for each level. An unused symbol goes with its neighbour.
    fn symbol_levels(&self) -> Vec<(Symbol, u16)> {
        let table = self.table();
        let mut used = FxHashMap::<Symbol, u16>::default();
        let mut bare = FxHashSet::default();
        for Line {
            symbol, weights, ..
        } in table.lines()
        {
            for (index, symbols) in weights
                .into_iter()
                .flat_map(|list| list.levels())
                .enumerate()
            {
                symbols
                    .iter()
                    .for_each(|&weight| *used.entry(weight).or_default() |= 1 << index);
            }
            if weights.is_none() && self.is_text(symbol) {
                bare.insert(symbol);
            }
        }
        let levels_of = |symbol: Symbol| {
            let is_first_level = bare.contains(&symbol)
                || symbol == Symbol::UNDEFINED
                || symbol.number_in(b'R').or(symbol.number_in(b'T')).is_some();
            Some(used.get(&symbol).copied().unwrap_or(0) | u16::from(is_first_level))
                .filter(|&levels| levels != 0)
        };
        let mut neighbour = table
            .lines()
            .find_map(|line| levels_of(line.symbol))
            .unwrap_or(1);
        let entry = |line: Line<'_>| match (levels_of(line.symbol), line.weights) {
            (Some(levels), _) => {
                neighbour = levels;
                Some((line.symbol, levels))
            }
            (None, None) => Some((line.symbol, neighbour)),
            (None, Some(_)) => None,
        };
        table.lines().filter_map(entry).collect()
    }
}
