//! A delta under construction, laid out as those of annex B are: declarations, blocks that place
//! symbols, and last the block of weight lines.

use rustc_hash::FxHashSet;

use super::edit::before_weight_lists;
use super::write::{
    character_symbols, comment, commented, element_declaration, name_stem, weight_list,
};
use crate::syntax::limits::MAX_NAME;
use crate::syntax::{Directions, Level};
use crate::table::{Symbol, Table, Weight};

/// On which side of its anchor a block puts its lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Before,
    After,
}

/// Names are given and returned with their brackets. Comments may hold any text.
#[derive(Debug)]
pub struct Draft<'t> {
    /// What the delta will tailor.
    table: &'t Table,
    heading: Vec<String>,
    symbols: Vec<String>,
    elements: Vec<String>,
    blocks: Vec<Vec<String>>,
    weight_lines: Vec<String>,
    names: FxHashSet<String>,
}

impl<'t> Draft<'t> {
    pub fn new(table: &'t Table) -> Self {
        Self {
            table,
            heading: Vec::new(),
            symbols: Vec::new(),
            elements: Vec::new(),
            blocks: Vec::new(),
            weight_lines: Vec::new(),
            names: FxHashSet::default(),
        }
    }

    /// Adds a line to the comment at the top.
    pub fn heading(&mut self, text: &str) {
        self.heading.push(comment(text));
    }

    /// Declares a collating symbol, named `stem` if that is free.
    pub fn declare(&mut self, stem: &str) -> String {
        let name = self.free_name(stem);
        self.symbols.push(format!("collating-symbol {name}"));
        name
    }

    /// Puts symbols, each with a comment, on one side of an anchor.
    pub fn block(
        &mut self,
        comments: &[String],
        side: Side,
        anchor: &str,
        symbols: &[(String, String)],
    ) {
        let mut lines: Vec<String> = comments.iter().map(|text| comment(text)).collect();
        lines.push(format!("reorder-after {anchor}"));
        lines.extend(symbols.iter().map(|(name, text)| commented(name, text)));
        if side == Side::Before {
            lines.push(self.own_line(anchor));
        }
        lines.push("reorder-end".to_owned());
        self.blocks.push(lines);
    }

    /// Adds statements as they are, after the blocks so far.
    pub fn raw(&mut self, lines: &str) {
        self.blocks.push(vec![lines.to_owned()]);
    }

    /// Gives a text a weight line, and declares an element for it if it needs one.
    /// Levels that are left out get the plain weight, and those that the table lacks are dropped.
    pub fn weigh(&mut self, text: &str, levels: &[Vec<String>], remark: &str) {
        let head = self.head(text);
        let plain = match self.table.place(Symbol::SFFFF) {
            Some(_) => self.table.spell(Symbol::SFFFF),
            None => head.clone(),
        };
        let plain = vec![plain];
        let of_level = |level: Level| levels.get(level.index()).unwrap_or(&plain);
        let weights = weight_list(self.table.base_levels().and_before().map(of_level));
        self.weight_lines
            .push(commented(&format!("{head} {weights}"), remark));
    }

    /// Adds a comment among the weight lines.
    pub fn note(&mut self, text: &str) {
        self.weight_lines.push(comment(text));
    }

    /// The text. `comments` head the last block, which has an `order_start` if `directions` are given.
    pub fn finish(mut self, directions: Option<Directions>, comments: &[String]) -> String {
        if directions.is_some() || !self.weight_lines.is_empty() {
            let mut lines: Vec<String> = comments.iter().map(|text| comment(text)).collect();
            // WF4: order_start stands between the last symbol and the first weight line.
            lines.push(match (directions, self.some_weight_line()) {
                (None, Some(anchor)) => format!("reorder-after {}", self.table.spell(anchor)),
                _ => before_weight_lists(self.table),
            });
            lines.extend(directions.map(|directions| format!("order_start {directions}")));
            lines.append(&mut self.weight_lines);
            lines.push("reorder-end".to_owned());
            self.blocks.push(lines);
        }
        self.symbols.append(&mut self.elements);
        let paragraphs = [self.heading, self.symbols].into_iter().chain(self.blocks);
        let paragraphs: Vec<String> = (paragraphs.filter(|lines| !lines.is_empty()))
            .map(|lines| lines.join("\n") + "\n")
            .collect();
        paragraphs.join("\n")
    }

    /// The anchor's line once more, which is how a block puts lines before it.
    fn own_line(&self, anchor: &str) -> String {
        let line = (self.table.symbol(anchor)).and_then(|symbol| self.table.line(symbol));
        line.map_or_else(
            || anchor.to_owned(),
            |line| super::write::line(self.table, &line),
        )
    }

    fn some_weight_line(&self) -> Option<Symbol> {
        let line =
            (self.table.line(' '.into())).or_else(|| self.table.lines_before(Weight::PLAIN).next());
        line.map(|line| line.symbol)
    }

    /// The symbol that heads the line of a text.
    fn head(&mut self, text: &str) -> String {
        if text.chars().count() == 1 {
            return character_symbols(text);
        }
        let stem = format!("U{}", name_stem(text));
        let known = (self.table.symbol(&stem))
            .filter(|&symbol| self.table.element_text(symbol) == Some(text));
        if let Some(symbol) = known {
            return self.table.spell(symbol);
        }
        let name = self.free_name(&stem);
        self.elements
            .push(commented(&element_declaration(&name, text), text));
        name
    }

    fn free_name(&mut self, stem: &str) -> String {
        let stem = &stem[..stem.floor_char_boundary(MAX_NAME - 20)];
        let mut name = format!("<{stem}>");
        for number in 2.. {
            let is_in_table = self.table.symbol(&name).is_some_and(|symbol| {
                self.table.is_declared(symbol) || self.table.place(symbol).is_some()
            });
            if !is_in_table && self.names.insert(name.clone()) {
                break;
            }
            name = format!("<{stem}-{number}>");
        }
        name
    }
}
