//! A tailored table in normal form (I6): one file, with nothing left to reorder.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Display, Formatter};

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::heading::{Heading, TAILORED_BY};
use super::in_force::{self, Weights};
use crate::analysis::display::visible;
use crate::analysis::write::{element_declaration, name_stem, weight_list};
use crate::collate::{Collator, Method};
use crate::syntax::Origin;
use crate::syntax::allkeys::{ImplicitGroup, ImplicitWeights};
use crate::syntax::limits::{MAX_ELEMENT, MAX_NAME};
use crate::table::{Implicit, Normalization, Symbol, Table};

/// Prints as a table that, read with the collator's options, gives the collator's order.
pub struct NormalForm<'c> {
    table: &'c Table,
    rows: Vec<Row>,
    renamed: FxHashMap<Symbol, String>,
}

struct Row {
    head: Head,
    weights: Option<Weights>,
    origin: Origin,
}

enum Head {
    Symbol(Symbol),
    /// A collating element that only the normal form has: the decomposition of the row above.
    Decomposed {
        name: String,
        text: String,
    },
}

impl<'c> NormalForm<'c> {
    pub fn new(collator: &'c Collator) -> Self {
        let table = collator.table();
        // UTS #10 tells punctuation by its fourth level, even where only three are compared.
        let last = match collator.options().method {
            Method::Uca => table.base_levels(),
            _ => table.directions().last(),
        };
        let mut spelled: FxHashSet<String> = (table.lines())
            .filter_map(|line| table.text(line.symbol))
            .collect();
        let mut rows = Vec::new();
        for line in table.lines().filter(|line| !is_surrogate(line.symbol)) {
            let weights = in_force::weights(collator, line, last);
            let decomposed = (table.text(line.symbol))
                .and_then(|text| governed_decomposition(collator, &text))
                .filter(|text| spelled.insert(text.clone()))
                .map(|text| Row {
                    head: decomposed_head(table, text, rows.len()),
                    weights: weights.clone(),
                    origin: line.origin,
                });
            rows.push(Row {
                head: Head::Symbol(line.symbol),
                weights,
                origin: line.origin,
            });
            rows.extend(decomposed);
        }
        Self {
            table,
            rows,
            renamed: regular_names(table),
        }
    }

    fn heading(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let heading = Heading::of(self.table);
        write!(f, "% CTT Table Name: {}", visible(heading.name))?;
        for (index, delta) in heading.deltas.iter().enumerate() {
            let joint = if index == 0 { TAILORED_BY } else { ", " };
            write!(f, "{joint}{}", visible(delta.name()))?;
        }
        if let Some(version) = heading.unicode_version {
            write!(f, "\n% Unicode version: {}", visible(version))?;
        }
        f.write_str("\n%\n% The normal form of ISO/IEC 14651, 6.3.3, as cttx writes it.\n")?;
        for notice in heading.notices {
            writeln!(f, "% {}", visible(notice))?;
        }
        writeln!(f)
    }

    /// Symbols without a line stay declared, so that a delta fits the normal form as it fits the table.
    fn symbol_declarations(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let table = self.table;
        let placed = self.rows.iter().filter_map(Row::symbol);
        let symbols: BTreeSet<Symbol> = (table.declared())
            .chain(placed)
            .filter(|&symbol| !symbol.is_predeclared() && table.element_text(symbol).is_none())
            .collect();
        for run in Vec::from_iter(symbols).chunk_by(|&a, &b| continues_range(a, b)) {
            writeln!(
                f,
                "collating-symbol {}",
                self.range(run[0], run[run.len() - 1])
            )?;
        }
        writeln!(f)
    }

    fn element_declarations(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for row in &self.rows {
            let text = match &row.head {
                Head::Symbol(symbol) => self.table.element_text(*symbol),
                Head::Decomposed { text, .. } => Some(text.as_str()),
            };
            if let Some(text) = text {
                writeln!(f, "{}", element_declaration(&self.name(row), text))?;
            }
        }
        writeln!(f)
    }

    fn lines(&self, rows: &[Row], f: &mut Formatter<'_>) -> fmt::Result {
        let is_one_range = |a: &Row, b: &Row| {
            a.origin == b.origin
                && a.weights.is_none()
                && b.weights.is_none()
                && (a.symbol().zip(b.symbol())).is_some_and(|(a, b)| continues_range(a, b))
        };
        for run in rows.chunk_by(is_one_range) {
            let row = &run[0];
            match row.symbol().zip(run[run.len() - 1].symbol()) {
                Some((first, last)) => f.write_str(&self.range(first, last))?,
                None => f.write_str(&self.name(row))?,
            }
            if let Some(weights) = &row.weights {
                // As a weight, even UNDEFINED has its brackets.
                let spelled = |&symbol: &Symbol| format!("<{}>", self.bare(symbol));
                let levels = weights.iter().map(|level| level.iter().map(spelled));
                write!(f, " {}", weight_list(levels))?;
            }
            match self.table.comment(row.origin) {
                Some(comment) if !comment.is_empty() => {
                    writeln!(f, " % {}", visible(comment))?;
                }
                _ => writeln!(f)?,
            }
        }
        Ok(())
    }

    fn bare(&self, symbol: Symbol) -> String {
        (self.renamed.get(&symbol).cloned()).unwrap_or_else(|| self.table.names().bare(symbol))
    }

    fn spell(&self, symbol: Symbol) -> String {
        (self.renamed.get(&symbol))
            .map_or_else(|| self.table.spell(symbol), |name| format!("<{name}>"))
    }

    fn name(&self, row: &Row) -> String {
        match &row.head {
            Head::Symbol(symbol) => self.spell(*symbol),
            Head::Decomposed { name, .. } => format!("<{name}>"),
        }
    }

    fn range(&self, first: Symbol, last: Symbol) -> String {
        if first == last {
            self.spell(first)
        } else {
            format!("{}..{}", self.spell(first), self.spell(last))
        }
    }
}

impl Row {
    fn symbol(&self) -> Option<Symbol> {
        match self.head {
            Head::Symbol(symbol) => Some(symbol),
            Head::Decomposed { .. } => None,
        }
    }
}

impl Display for NormalForm<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.heading(f)?;
        self.symbol_declarations(f)?;
        self.element_declarations(f)?;
        // WF4: `order_start` stands before the first weight list.
        let bare = self.rows.iter().take_while(|row| row.weights.is_none());
        let (symbols, rest) = self.rows.split_at(bare.count());
        self.lines(symbols, f)?;
        writeln!(f, "\norder_start {}\n", self.table.directions())?;
        self.lines(rest, f)?;
        match self.table.implicit() {
            Some(implicit) => ImplicitWeights(&implicit_groups(implicit)).fmt(f)?,
            None => writeln!(f, "\n{}", Implicit::DISCLAIMER)?,
        }
        f.write_str("\norder_end\n")
    }
}

/// New names for those of a locale, such as `<c'h>`, that 6.3.1 refuses or reads as something else.
fn regular_names(table: &Table) -> FxHashMap<Symbol, String> {
    let mut numbers = 1_usize..;
    let irregular =
        (table.names().iter()).filter(|&(symbol, name)| table.symbol(name) != Some(symbol));
    irregular
        .filter_map(|(symbol, name)| {
            let letters = name.chars().filter(char::is_ascii_alphanumeric);
            let stem: String = letters.take(MAX_NAME / 2).collect();
            let mut names = numbers
                .by_ref()
                .map(|number| format!("NAME-{number}-{stem}"));
            Some((symbol, names.find(|name| table.symbol(name).is_none())?))
        })
        .collect()
}

/// The decomposition of `text`, if a single line governs it. Giving it a line of its own says so in
/// the standard's terms (6.1, note 1), and keeps it one element whatever its weights are.
fn governed_decomposition(collator: &Collator, text: &str) -> Option<String> {
    let decomposed: String = text.nfd().collect();
    if collator.options().normalization != Normalization::Nfd || decomposed == text {
        return None;
    }
    let [element] = collator.elements(text)[..] else {
        return None;
    };
    let has_line = collator.table().place(element.symbol).is_some();
    (has_line && decomposed.chars().count() <= MAX_ELEMENT).then_some(decomposed)
}

fn decomposed_head(table: &Table, text: String, row: usize) -> Head {
    if let [c] = text.chars().collect::<Vec<_>>()[..] {
        return Head::Symbol(c.into());
    }
    let usual = format!("U{}", name_stem(&text));
    let others = (0..).map(|attempt: usize| format!("NFD-{row}-{attempt}"));
    let name = std::iter::once(usual)
        .chain(others)
        .find(|name| name.len() <= MAX_NAME && table.symbol(name).is_none())
        .unwrap_or_default();
    Head::Decomposed { name, text }
}

/// A range of characters can run across the surrogates, but no line can name one.
fn is_surrogate(symbol: Symbol) -> bool {
    symbol.number_in(b'U').is_some() && symbol.as_char().is_none()
}

/// Whether `next` follows `symbol` in a `symbol_range`, whose names all have one length (I2).
fn continues_range(symbol: Symbol, next: Symbol) -> bool {
    b"SRT".iter().any(|&prefix| {
        (symbol.number_in(prefix).zip(next.number_in(prefix)))
            .is_some_and(|(a, b)| a + 1 == b && b != 0x1_0000 && b != 0x10_0000)
    })
}

fn implicit_groups(implicit: &Implicit) -> Vec<ImplicitGroup> {
    let mut ranges: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for range in implicit.ranges() {
        let group = ranges.entry((range.lead, range.offset)).or_default();
        group.push(range.first..=range.last);
    }
    (ranges.into_iter())
        .map(|((base, origin), ranges)| ImplicitGroup {
            base,
            ranges,
            origin,
        })
        .chain([ImplicitGroup::OTHERS])
        .collect()
}
