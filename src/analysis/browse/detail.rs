//! All that is known of one line, or of a character without one.

use unicode_normalization::UnicodeNormalization;

use super::{Browser, Row};
use crate::analysis::labels::{fallback, line_label};
use crate::analysis::weights::symbols_of_text;
use crate::analysis::write;
use crate::collate::Scratch;
use crate::syntax::Level;
use crate::table::{Change, Symbol, Weight};

#[derive(Clone, Debug)]
pub struct Detail {
    pub row: Row,
    /// The canonical decomposition, if that is other text.
    pub decomposition: Option<String>,
    /// What the symbol itself weighs, if it has a line.
    pub place: Option<Weight>,
    /// The weights that its characters take in text, by level. They are not always those of its line.
    pub levels: Vec<Vec<Symbol>>,
    /// The lines before and after a symbol's own.
    pub neighbours: [Option<Symbol>; 2],
    /// The other characters with the same first-level weights, in order.
    pub sharers: Vec<Symbol>,
    /// The other characters that have it as a weight, in order.
    pub users: Vec<Symbol>,
    /// Sentences on what a delta did to it, and on how it is ordered if not by its own line.
    pub remarks: Vec<String>,
}

impl Browser {
    /// The first call for a table sorts its characters.
    pub fn detail(&self, symbol: Symbol) -> Detail {
        let table = self.table();
        let text = table.text(symbol);
        let place = table.place(symbol);
        let levels = self.levels(symbol);
        let is_letter = levels.first().is_some_and(|first| !first.is_empty());
        let others = |symbols: &[Symbol]| {
            symbols
                .iter()
                .copied()
                .filter(|&other| other != symbol)
                .collect()
        };
        let neighbours = place.filter(|_| text.is_none()).map(|place| {
            [
                table.lines_before(place).next(),
                table.lines_from(place).nth(1),
            ]
        });
        Detail {
            row: self.row(symbol),
            decomposition: self.decomposition(symbol),
            place,
            neighbours: neighbours
                .unwrap_or_default()
                .map(|line| line.map(|line| line.symbol)),
            sharers: text
                .as_ref()
                .filter(|_| is_letter)
                .map(|text| others(self.equal_at_first_level(text)))
                .unwrap_or_default(),
            users: others(&self.users(symbol)),
            remarks: [
                self.change_remark(symbol),
                self.reading_remark(symbol, &levels),
            ]
            .into_iter()
            .flatten()
            .collect(),
            levels,
        }
    }

    /// The weights that a character or an element takes in text. Any other symbol has no levels.
    pub fn levels(&self, symbol: Symbol) -> Vec<Vec<Symbol>> {
        let text = self.table().text(symbol);
        text.map(|text| symbols_of_text(&self.collator, &text))
            .unwrap_or_default()
    }

    pub fn decomposition(&self, symbol: Symbol) -> Option<String> {
        let text = self.table().text(symbol)?;
        Some(text.nfd().collect()).filter(|parts| *parts != text)
    }

    fn equal_at_first_level(&self, text: &str) -> &[Symbol] {
        let mut scratch = Scratch::default();
        let mut order = |symbol: &Symbol| {
            let verdict = self.collator.verdict_on_texts(
                &self.table().text(*symbol).unwrap_or_default(),
                text,
                &mut scratch,
            );
            Some(verdict.order).filter(|_| verdict.level() == Some(Level::FIRST))
        };
        let all = self.characters();
        let rest =
            &all[all.partition_point(|symbol| order(symbol).is_some_and(|order| order.is_lt()))..];
        &rest[..rest.partition_point(|symbol| order(symbol).is_none())]
    }

    fn change_remark(&self, symbol: Symbol) -> Option<String> {
        let table = self.table();
        let before = table.base_line(symbol);
        let label = || before.map(|line| line_label(table, line.origin));
        match table.line(symbol)?.change {
            Change::None => None,
            Change::Added => Some("The table has no such line: tailoring added it.".to_owned()),
            Change::Moved => Some(format!("Tailoring moved it from {}.", label()?)),
            Change::Reweighted => Some(format!(
                "It replaces {}: {}",
                label()?,
                write::line(table, &before?)
            )),
        }
    }

    fn reading_remark(&self, symbol: Symbol, levels: &[Vec<Symbol>]) -> Option<String> {
        let table = self.table();
        let Some(line) = table.line(symbol) else {
            return Some(match symbol.as_char() {
                Some(c) => format!("It has no line: {}.", fallback(&self.collator, c)),
                None => "It has no line, so it has no weight.".to_owned(),
            });
        };
        let elements = self.collator.elements(&table.text(symbol)?);
        let is_as_written = line
            .weights
            .is_none_or(|list| list.levels().eq(levels.iter().map(Vec::as_slice)));
        if is_as_written || elements.iter().all(|element| element.symbol == symbol) {
            return None;
        }
        let spelled: Vec<String> = elements
            .iter()
            .map(|element| table.spell(element.symbol))
            .collect();
        Some(format!(
            "Its line is set aside: text is decomposed first, so it takes the weights of {}.",
            spelled.join(" ")
        ))
    }
}
