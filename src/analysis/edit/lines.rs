//! Writes the lines of letters, with their capitals and the declarations that they need.

use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;
use unicode_script::{Script, UnicodeScript};

use super::Delta;
use crate::analysis::outline::Outline;
use crate::analysis::write::{commented, element_declaration, name_stem, weight_list};
use crate::syntax::{Level, Replacement};
use crate::table::{Symbol, Table};

/// Spelled symbols, by level.
pub type Levels = Vec<Vec<String>>;

const CAPITAL_FORMS: [(&str, &str); 5] = [
    ("MIN", "CAP"),
    ("WIDE", "WIDECAP"),
    ("COMPAT", "COMPATCAP"),
    ("FONT", "FONTCAP"),
    ("CIRCLE", "CIRCLECAP"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Capital {
    /// The capital of one letter.
    Letter,
    /// Ch
    Title,
    /// CH
    Upper,
}

/// The capital forms of small text. ı, ß and µ have none: their capitals belong to other letters.
pub fn capitals(text: &str) -> Vec<(Capital, String)> {
    let upper = text.to_uppercase();
    // Georgian has capitals, but does not start words with them.
    let is_georgian = text.starts_with(|c: char| c.script() == Script::Georgian);
    if upper == text || upper.to_lowercase().nfd().ne(text.nfd()) || is_georgian {
        return Vec::new();
    }
    let mut letters = text
        .char_indices()
        .filter(|(_, c)| c.to_uppercase().ne([*c]));
    match letters.nth(1) {
        None => vec![(Capital::Letter, upper)],
        Some((second, _)) => vec![
            (
                Capital::Title,
                text[..second].to_uppercase() + &text[second..],
            ),
            (Capital::Upper, upper),
        ],
    }
}

/// The third-level weights of a capital form, from the small form's. A digraph gets two, so that
/// ch, Ch and CH stay in step whichever case a delta puts first.
pub fn capitalized(table: &Table, small: &[Symbol], form: Capital) -> Option<Vec<Symbol>> {
    let capital_of = |symbol: Symbol| {
        let name = table.names().bare(symbol);
        placed(table, CAPITAL_FORMS.iter().find(|forms| forms.0 == name)?.1)
    };
    let (cap, min) = (placed(table, "CAP")?, placed(table, "MIN")?);
    let mut weights = small.to_vec();
    if form != Capital::Letter && weights.len() == 1 {
        weights.push(min);
    }
    let last = weights.len().checked_sub(1)?;
    for index in [0]
        .into_iter()
        .chain((form == Capital::Upper).then_some(last))
    {
        match capital_of(weights[index]) {
            Some(capital) => weights[index] = capital,
            None => weights.push(cap),
        }
    }
    Some(weights)
}

fn spelled(table: &Table, symbols: &[Symbol]) -> Vec<String> {
    symbols.iter().map(|&symbol| table.spell(symbol)).collect()
}

pub fn spelled_levels(table: &Table, levels: &[Vec<Symbol>]) -> Levels {
    levels.iter().map(|level| spelled(table, level)).collect()
}

/// The symbol of this name, if it has a line.
pub fn placed(table: &Table, name: &str) -> Option<Symbol> {
    table
        .symbol(name)
        .filter(|&symbol| table.place(symbol).is_some())
}

/// What the common table gives a plain small letter at a level after the first, if this table has it.
pub fn usual(table: &Table, level: Level) -> Option<Symbol> {
    let symbol = match level {
        Level::SECOND => Symbol::BASE,
        Level::THIRD => Symbol::MIN,
        Level::FOURTH => Symbol::SFFFF,
        _ => return None,
    };
    table.place(symbol).map(|_| symbol)
}

pub struct Writer<'a> {
    outline: &'a Outline<'a>,
    pub declarations: Vec<String>,
    pub lines: Vec<String>,
    texts: FxHashSet<String>,
}

impl<'a> Writer<'a> {
    pub fn new(outline: &'a Outline<'a>) -> Self {
        Self {
            outline,
            declarations: Vec::new(),
            lines: Vec::new(),
            texts: FxHashSet::default(),
        }
    }

    /// `<STEM>`, or failing that `<STEM-2>` and so on. A freed name is about to lose its line.
    pub fn free_name(&self, stem: &str, is_freed: impl Fn(Symbol) -> bool) -> String {
        let table = self.outline.table;
        let is_free = |name: &String| {
            let is_taken = |symbol: Symbol| {
                // localedef objects to claiming a symbol that a range of the template declares.
                let is_reserved = table.is_locale()
                    && table.is_declared(symbol)
                    && !self.outline.declarations.contains_key(&symbol);
                let is_in_use = table.place(symbol).is_some() || self.outline.names(symbol);
                is_reserved || (is_in_use && !is_freed(symbol))
            };
            !table.symbol(name).is_some_and(is_taken)
                && !self.declarations.iter().any(|line| line.contains(name))
        };
        let numbered = (2..).map(|number: u32| format!("<{stem}-{number}>"));
        [format!("<{stem}>")]
            .into_iter()
            .chain(numbered)
            .find(is_free)
            .unwrap_or_default()
    }

    /// Writes the line of a text, once. A level without symbols after one with them gets the text's own.
    pub fn line(&mut self, text: &str, levels: &Levels) {
        if !self.texts.insert(text.to_owned()) {
            return;
        }
        let name = match self.known(text) {
            Some(symbol) => self.outline.table.spell(symbol),
            None => {
                // Names have a limit on their length.
                let start: String = text.chars().take(8).collect();
                let name = self.free_name(&format!("U{}", name_stem(&start)), |_| false);
                self.declarations
                    .push(commented(&element_declaration(&name, text), text));
                name
            }
        };
        let first = levels
            .iter()
            .position(|level| !level.is_empty())
            .unwrap_or(levels.len());
        let own = std::slice::from_ref(&name);
        let filled = levels.iter().enumerate().map(|(index, level)| {
            if level.is_empty() && index > first {
                own
            } else {
                level
            }
        });
        self.lines
            .push(commented(&format!("{name} {}", weight_list(filled)), text));
    }

    /// Writes the line of a capital form, from the weights of the small one.
    pub fn capital(&mut self, (form, text): &(Capital, String), small: &[Vec<Symbol>]) {
        let table = self.outline.table;
        let mut levels = spelled_levels(table, small);
        if let Some(third) = small.get(Level::THIRD.index()) {
            levels[Level::THIRD.index()] =
                spelled(table, &capitalized(table, third, *form).unwrap_or_default());
        }
        self.line(text, &levels);
    }

    /// The replacements that add the lines after one of a delta's, and their declarations.
    pub fn insert_after(&self, delta: &Delta, line: u32) -> Vec<Replacement> {
        let declarations = delta.declare(self.outline, &self.declarations);
        (declarations.into_iter())
            .chain([delta.insert_after(line, &self.lines)])
            .collect()
    }

    /// The symbol that a text has already.
    fn known(&self, text: &str) -> Option<Symbol> {
        let table = self.outline.table;
        let of_usual_name = || {
            (table.symbol(&format!("U{}", name_stem(text))))
                .filter(|&symbol| table.element_text(symbol) == Some(text))
        };
        (text.parse::<char>().ok().map(Symbol::from))
            .or_else(|| self.outline.spelled(text))
            .or_else(of_usual_name)
            .or_else(|| self.outline.placed_element(text))
    }
}
