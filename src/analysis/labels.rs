//! What to call symbols, weights and lines in front of a reader.

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;
use unicode_script::{Script, UnicodeScript};

use super::write::{character_name, text_name};
use crate::collate::{Collator, Element, Part, Weighting};
use crate::syntax::{Level, Origin};
use crate::table::{Symbol, Table};

/// How a weight is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    /// A letter as itself, the usual weight of a level as a dot, and others by name: `k`, `·`, `CAP`.
    #[default]
    Compact,
    /// `<S006B>`
    Symbols,
    /// `7412`
    Numbers,
}

/// The third-level symbols, which the tables leave without a comment.
const FORMS: [(&str, &str); 28] = [
    ("MIN", "small or plain form"),
    ("WIDE", "full-width form"),
    ("COMPAT", "variant form"),
    ("FONT", "font variant"),
    ("CIRCLE", "circled form"),
    ("CAP", "capital"),
    ("WIDECAP", "full-width capital"),
    ("COMPATCAP", "variant capital"),
    ("FONTCAP", "capital in a font variant"),
    ("CIRCLECAP", "circled capital"),
    ("HIRA-SMALL", "small hiragana"),
    ("HIRA", "hiragana"),
    ("SMALL", "small katakana or other small form"),
    ("SMALL-NARROW", "small half-width katakana"),
    ("KATA", "katakana"),
    ("NARROW", "half-width form"),
    ("CIRCLE-KATA", "circled katakana"),
    ("MNN", "superscript"),
    ("MNS", "subscript"),
    ("VERTICAL", "vertical form"),
    ("AINI", "Arabic initial form"),
    ("AMED", "Arabic medial form"),
    ("AFIN", "final form"),
    ("AISO", "Arabic isolated form"),
    ("NOBREAK", "no-break form"),
    ("SQUARED", "squared form"),
    ("MISCCAP", "squared or raised capital"),
    ("FRACTION", "part of a fraction"),
];

/// Labels for one table. Making them costs the size of its deltas. They are not yet safe to display.
#[derive(Clone, Debug)]
pub struct Labels {
    table: Table,
    /// For each first-level symbol that a delta adds, the plainest letter that has it.
    letters: FxHashMap<Symbol, Symbol>,
}

impl Labels {
    pub fn new(table: &Table) -> Self {
        let mut best = FxHashMap::default();
        for line in table.changed_lines() {
            let Some(list) = line.weights else { continue };
            if let &[symbol] = list.level(Level::FIRST)
                && table.base_line(symbol).is_none()
            {
                let is_marked = list
                    .level(Level::THIRD)
                    .iter()
                    .any(|&form| form != Symbol::MIN);
                let accents = list.level(Level::SECOND);
                let is_capital =
                    (table.text(line.symbol)).is_some_and(|text| text.contains(char::is_uppercase));
                let rank = (
                    accents.iter().any(|&accent| accent != Symbol::BASE),
                    is_capital,
                    accents.len() != 1,
                    is_marked,
                    line.symbol,
                );
                let known = best.entry(symbol).or_insert(rank);
                *known = rank.min(*known);
            }
        }
        let letters = best
            .into_iter()
            .map(|(symbol, rank)| (symbol, rank.4))
            .collect();
        Self {
            table: table.clone(),
            letters,
        }
    }

    pub fn table(&self) -> &Table {
        &self.table
    }

    /// The characters that a symbol stands for: å for `<U00E5>`, a for `<S0061>`, none for `<CAP>`.
    pub fn characters(&self, symbol: Symbol) -> Option<String> {
        let table = &self.table;
        (table.text(symbol))
            .or_else(|| table.text(*self.letters.get(&symbol)?))
            .or_else(|| {
                symbol
                    .named_after()
                    .filter(|_| symbol != Symbol::SFFFF)
                    .map(String::from)
            })
    }

    /// What a symbol is, in words. It is empty where nothing says.
    pub fn meaning(&self, symbol: Symbol) -> String {
        let table = &self.table;
        let fixed = match symbol {
            Symbol::PLAIN => Some("a character that counted at an earlier level"),
            Symbol::SKIP => Some("a character that is ignored at this level"),
            Symbol::JOIN => Some("one more weight of the same element follows"),
            Symbol::SFFFF => Some("the largest weight"),
            Symbol::BASE => Some("no accent"),
            Symbol::UNDEFINED => Some("any character without a line"),
            _ if symbol.number_in(b'R').is_some() => Some("first half of an implicit weight"),
            _ if symbol.number_in(b'T').is_some() => Some("second half of an implicit weight"),
            _ => None,
        };
        if let Some(fixed) = fixed {
            return fixed.to_owned();
        }
        if let Some(c) = symbol.as_char() {
            return character_name(c);
        }
        if let Some(text) = self.characters(symbol) {
            return text_name(&text);
        }
        let name = table.names().bare(symbol);
        let form = FORMS.iter().find(|form| form.0 == name).map(|form| form.1);
        let comment = || table.comment(table.base_line(symbol).or(table.line(symbol))?.origin);
        form.or_else(comment).unwrap_or_default().to_owned()
    }

    /// The label of one symbol as a weight.
    pub fn weight(&self, symbol: Symbol, notation: Notation) -> String {
        match notation {
            Notation::Numbers => self.table.weight(symbol).to_string(),
            Notation::Symbols => self.table.spell(symbol),
            Notation::Compact => match symbol {
                Symbol::BASE | Symbol::MIN | Symbol::SFFFF | Symbol::PLAIN | Symbol::SKIP => {
                    "·".to_owned()
                }
                _ => match self.characters(symbol) {
                    Some(text) => text.replace(' ', "␣"),
                    None => self.table.names().bare(symbol),
                },
            },
        }
    }

    /// The label of one part of a subkey that was formed from `elements`.
    pub fn part(&self, part: Part, elements: &[Element], notation: Notation) -> String {
        let is_trail = notation == Notation::Compact && part.symbol.number_in(b'T').is_some();
        let character = elements
            .get(part.element as usize)
            .and_then(|element| element.symbol.as_char());
        match character.filter(|&c| is_trail && self.table.place(c.into()).is_none()) {
            Some(c) => c.to_string(),
            None => self.weight(part.symbol, notation),
        }
    }

    /// The labels of a subkey. The compact notation shows a pair of implicit weights as its character.
    pub fn subkey<'a>(
        &'a self,
        parts: &'a [Part],
        elements: &'a [Element],
        notation: Notation,
    ) -> impl Iterator<Item = String> + 'a {
        let is_shown = move |part: &&Part| {
            notation != Notation::Compact || part.symbol.number_in(b'R').is_none()
        };
        parts
            .iter()
            .filter(is_shown)
            .map(move |&part| self.part(part, elements, notation))
    }
}

/// `line 14 of danish`, `line 980 of table 15.0`
pub fn line_label(table: &Table, origin: Origin) -> String {
    let kind = if table.is_delta(origin.source) {
        ""
    } else {
        "table "
    };
    format!(
        "line {} of {kind}{}",
        origin.line,
        table.source(origin.source).name()
    )
}

/// What a level tells apart in the common table.
pub fn level_label(level: Level) -> &'static str {
    match level {
        Level::FIRST => "letters",
        Level::SECOND => "accents",
        Level::THIRD => "case and form",
        Level::FOURTH => "punctuation",
        _ => "further weights",
    }
}

/// The script of a character, unless several share it.
pub fn script_of(c: char) -> Option<Script> {
    Some(c.script())
        .filter(|script| !matches!(script, Script::Common | Script::Inherited | Script::Unknown))
}

/// How a character without a line is ordered, as a clause.
pub fn fallback(collator: &Collator, c: char) -> String {
    let table = collator.table();
    let own = Symbol::from(c);
    if collator
        .elements(&c.to_string())
        .iter()
        .any(|element| element.symbol != own)
    {
        let what = if c.script() == Script::Hangul {
            "a Hangul syllable goes by its jamo"
        } else {
            "it goes by its decomposition"
        };
        return format!(
            "{what}, {}",
            super::write::code_points(&c.nfd().collect::<String>())
        );
    }
    if let Some(stand_in) = collator.stand_in_for(own) {
        return format!(
            "glibc treats it as unknown and gives each of its bytes the weights of {}, so it ties with other unknown characters of its length",
            table.spell(stand_in)
        );
    }
    match (collator.weighting(own), table.line(Symbol::UNDEFINED)) {
        (Weighting::Implicit(_), _) if table.implicit().is_some_and(|implicit| implicit.range_of(c).is_some()) => {
            "like the rest of its script it takes implicit weights, computed from its code point".to_owned()
        }
        (Weighting::Implicit(_), _) => "the table does not know it, so it takes implicit weights, which put it after all scripts, by code point".to_owned(),
        (_, Some(line)) => format!("it goes where {} puts UNDEFINED", line_label(table, line.origin)),
        (_, None) => "the table does not know it, so it goes after all that it knows, by code point".to_owned(),
    }
}
