//! What can be typed at the cursor, and what a line stands for.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::lines::placed;
use crate::analysis::browse::{Rank, search};
use crate::analysis::labels::Labels;
use crate::syntax::{
    KEYWORDS, Level, Origin, Statement, Symbols, Token, TokenKind, parse_line, tokens,
};
use crate::table::{Instruction, Symbol, Table};

const MOST_OFFERED: usize = 50;

const MEANINGS: [(&str, &str); 14] = [
    (
        "reorder-after",
        "start a block, whose lines go after a symbol",
    ),
    ("reorder-end", "end the block"),
    ("collating-symbol", "declare a new weight"),
    (
        "collating-element",
        "declare several characters as one letter",
    ),
    ("order_start", "give the direction of each level"),
    ("order_end", "end the weight lists of a table"),
    ("section", "name some lines, to move them together"),
    ("reorder-section-after", "move a section after a symbol"),
    ("UNDEFINED", "the place of characters without a line"),
    ("IGNORE", "no weight at this level"),
    ("from", "the characters of the element follow"),
    ("forward", "read this level from the start"),
    ("backward", "read this level from the end"),
    ("position", "count where punctuation stands"),
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completions {
    /// The bytes of the line that a completion replaces.
    pub range: Range<usize>,
    /// Best first, and never none.
    pub items: Vec<Completion>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    pub insert: String,
    pub characters: String,
    pub meaning: String,
}

/// What the syntax allows at some place in a line.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Slot {
    Start,
    Anchor,
    Weight(Level),
    Character,
    Words(&'static [&'static str]),
}

/// `cursor` is a byte offset in `line`.
pub fn complete(labels: &Labels, line: &str, cursor: usize) -> Option<Completions> {
    let cursor = line.floor_char_boundary(cursor);
    let before: Vec<Token<'_>> = tokens(line)
        .take_while(|token| (token.columns.start as usize) < cursor)
        .collect();
    let is_text = |token: &&Token<'_>| matches!(token.kind, TokenKind::Word | TokenKind::Other);
    let typed_tokens = match before.last() {
        Some(last) if last.kind == TokenKind::Comment => return None,
        Some(last) if last.kind == TokenKind::OpenSymbol => 1,
        Some(last) if last.kind == TokenKind::Symbol => {
            usize::from(cursor < last.columns.end as usize || !last.text.is_ascii())
        }
        _ => before.iter().rev().take_while(is_text).count(),
    };
    let (earlier, typed) = before.split_at(before.len() - typed_tokens);
    let range = typed
        .first()
        .zip(typed.last())
        .map_or(cursor..cursor, |(first, last)| {
            first.columns.through(last.columns).range()
        });
    let query = &line[range.start..cursor];
    // Right after a whole symbol nothing is missing.
    if query.is_empty()
        && earlier
            .last()
            .is_some_and(|last| last.kind == TokenKind::Symbol)
    {
        return None;
    }
    let slot = slot(earlier);
    let mut items = keywords(slot, query);
    if !matches!(slot, Slot::Words(_)) {
        items.extend(
            symbols(labels, slot, query)
                .into_iter()
                .map(|symbol| Completion {
                    insert: labels.table().spell(symbol),
                    characters: labels.characters(symbol).unwrap_or_default(),
                    meaning: labels.meaning(symbol),
                }),
        );
    }
    (!items.is_empty()).then_some(Completions { range, items })
}

fn slot(earlier: &[Token<'_>]) -> Slot {
    let tokens: Vec<&Token<'_>> = earlier
        .iter()
        .filter(|token| token.kind != TokenKind::Space)
        .collect();
    let Some((first, last)) = tokens.first().zip(tokens.last()) else {
        return Slot::Start;
    };
    match first.text.replace('_', "-").as_str() {
        "reorder-after" | "reorder-section-after" => Slot::Anchor,
        "order-start" if last.kind == TokenKind::Comma => Slot::Words(&["position"]),
        "order-start" => Slot::Words(&["forward", "backward"]),
        "collating-element" if tokens.len() == 1 => Slot::Words(&[]),
        "collating-element" if tokens.len() == 2 => Slot::Words(&["from"]),
        "reorder-end" | "order-end" => Slot::Words(&[]),
        _ if first.kind == TokenKind::Symbol && last.kind != TokenKind::Dots => {
            let level = tokens
                .iter()
                .filter(|token| token.kind == TokenKind::Semicolon)
                .count()
                + 1;
            Level::new(level).map_or(Slot::Words(&[]), Slot::Weight)
        }
        _ => Slot::Character,
    }
}

fn keywords(slot: Slot, query: &str) -> Vec<Completion> {
    let allowed: Vec<&str> = match slot {
        Slot::Start => KEYWORDS.into_iter().chain(["UNDEFINED"]).collect(),
        Slot::Weight(_) => vec!["IGNORE"],
        Slot::Words(words) => words.to_vec(),
        Slot::Anchor | Slot::Character => Vec::new(),
    };
    let fold = |word: &str| word.to_ascii_lowercase().replace('_', "-");
    let completion = |word: &str| {
        let takes_more = (slot == Slot::Start && !word.ends_with("end") && word != "UNDEFINED")
            || word == "from";
        let meaning = MEANINGS
            .iter()
            .find(|entry| entry.0 == word)
            .map_or("", |entry| entry.1);
        Completion {
            insert: format!("{word}{}", if takes_more { " " } else { "" }),
            characters: String::new(),
            meaning: meaning.to_owned(),
        }
    };
    allowed
        .into_iter()
        .filter(|word| fold(word).starts_with(&fold(query)))
        .map(completion)
        .collect()
}

fn symbols(labels: &Labels, slot: Slot, query: &str) -> Vec<Symbol> {
    let table = labels.table();
    let inner = query.trim_start_matches('<').trim_end_matches('>');
    let mut found = Vec::new();
    if inner.is_empty() {
        found.extend(usual_choices(table, slot));
    }
    let hits = if inner.is_empty() {
        Vec::new()
    } else {
        search(labels, inner)
    };
    let (exact, others) = hits.split_at(hits.partition_point(|hit| hit.rank == Rank::Exact));
    // After `<`, an ASCII letter more likely starts a name than stands for itself.
    let is_name = query.starts_with('<') && inner.is_ascii();
    let by_prefix = if is_name || inner.len() > 1 || (query.is_empty() && slot != Slot::Start) {
        names_starting(table, inner)
    } else {
        Vec::new()
    };
    found.extend(by_prefix.iter().filter(|_| is_name && inner.len() < 2));
    for hit in exact {
        // A letter is ordered by its first-level symbol, so that is what to follow or to share.
        let letter = table
            .weights(hit.symbol)
            .flatten()
            .map(|list| list.level(Level::FIRST));
        if let (Slot::Anchor | Slot::Weight(Level::FIRST), Some(&[symbol])) = (slot, letter)
            && !is_name
            && labels.characters(symbol) == table.text(hit.symbol).map(|text| text.to_lowercase())
        {
            found.push(symbol);
        }
        found.push(hit.symbol);
    }
    found.extend(by_prefix);
    let mut others: Vec<Symbol> = others
        .iter()
        .filter(|hit| hit.rank < Rank::Guess)
        .map(|hit| hit.symbol)
        .collect();
    if matches!(slot, Slot::Weight(Level::SECOND | Level::THIRD)) {
        // There "acute" means <AIGUT>, not a character.
        others.sort_by_key(|symbol| symbol.as_char().is_some());
    }
    found.extend(others);
    let mut seen = FxHashSet::default();
    found
        .into_iter()
        .filter(|&symbol| seen.insert(symbol))
        .take(MOST_OFFERED)
        .collect()
}

fn usual_choices(table: &Table, slot: Slot) -> impl Iterator<Item = Symbol> {
    let names: &[&str] = match slot {
        Slot::Weight(Level::SECOND) => {
            &["BASE", "VRNT1", "AIGUT", "GRAVE", "CIRCF", "TREMA", "TILDE"]
        }
        Slot::Weight(Level::THIRD) => &["MIN", "CAP", "COMPAT", "COMPATCAP"],
        Slot::Weight(Level::FOURTH) | Slot::Anchor => &["SFFFF"],
        _ => &[],
    };
    names.iter().filter_map(|name| placed(table, name))
}

/// The symbols that deltas declare, and then the table's own names, shortest first.
fn names_starting(table: &Table, start: &str) -> Vec<Symbol> {
    let starts = |name: &str| {
        name.get(..start.len())
            .is_some_and(|head| head.eq_ignore_ascii_case(start))
    };
    let declared = table
        .instructions()
        .filter_map(|(_, instruction)| match instruction {
            Instruction::Declare(symbol) => Some(symbol),
            _ => None,
        });
    let mut named: Vec<(Symbol, &str)> = table
        .names()
        .iter()
        .filter(|&(symbol, name)| starts(name) && table.place(symbol).is_some())
        .collect();
    named.sort_by_key(|&(symbol, name)| {
        (
            table.element_text(symbol).is_some(),
            if start.is_empty() { 0 } else { name.len() },
        )
    });
    let declared = declared
        .filter(|&symbol| starts(&table.names().bare(symbol)))
        .take(MOST_OFFERED);
    declared
        .chain(
            named
                .into_iter()
                .map(|(symbol, _)| symbol)
                .take(MOST_OFFERED),
        )
        .collect()
}

/// The characters that a line is about: `z` for `reorder-after <S007A>`, `a…z` for a range.
pub fn stands_for(labels: &Labels, line: &str) -> Option<String> {
    let one = |symbols: &Symbols<'_>, index: u32| {
        labels.characters(labels.table().names().find(&symbols.nth(index))?)
    };
    let ends = |count: u32, nth: &dyn Fn(u32) -> Option<String>| match count {
        1 => nth(0),
        _ => Some(format!("{}…{}", nth(0)?, nth(count - 1)?)),
    };
    match parse_line(line, Origin::default(), &mut Vec::new())? {
        Statement::Element { name, from } => ends(name.count, &|index| {
            from.iter().map(|part| one(part, index)).collect()
        }),
        Statement::Symbol(symbols)
        | Statement::Line { head: symbols, .. }
        | Statement::ReorderAfter(Some(symbols))
        | Statement::ReorderSectionAfter {
            target: symbols, ..
        } => ends(symbols.count, &|index| one(&symbols, index)),
        _ => None,
    }
}

/// The symbol under the cursor, or else the line's first.
pub fn symbol_at(table: &Table, line: &str, cursor: usize) -> Option<Symbol> {
    let symbols = || tokens(line).filter(|token| token.kind == TokenKind::Symbol);
    let token = symbols()
        .find(|token| token.columns.range().contains(&cursor))
        .or_else(|| symbols().next())?;
    table.symbol(token.text)
}
