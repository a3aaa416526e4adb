//! Switches a block off and on. A line that is off is a comment, so any reader of the file skips it.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Edit;
use crate::syntax::glibc::Category;
use crate::syntax::{Origin, Statement, TokenKind, parse_line, statement_columns, tokens};
use crate::table::Table;

pub const OFF: &str = "%off ";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Blank,
    Comment,
    Declaration,
    Start,
    End,
    Other,
}

struct Line<'a> {
    /// Without the mark.
    text: &'a str,
    kind: Kind,
    is_off: bool,
}

impl<'a> Line<'a> {
    fn new(line: &'a str, mark: &str, comment: char) -> Self {
        let text = line.strip_prefix(mark).unwrap_or(line);
        let statement = text.split(comment).next().unwrap_or_default();
        let kind = match parse_line(statement, Origin::default(), &mut Vec::new()) {
            Some(Statement::ReorderAfter(_)) => Kind::Start,
            Some(Statement::ReorderEnd) => Kind::End,
            Some(Statement::Symbol(_) | Statement::Element { .. }) => Kind::Declaration,
            None if text.trim().is_empty() => Kind::Blank,
            None if statement_columns(statement).range().is_empty() => Kind::Comment,
            _ => Kind::Other,
        };
        Self {
            text,
            kind,
            is_off: text.len() < line.len(),
        }
    }

    fn symbols(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        tokens(self.text)
            .filter(|token| token.kind == TokenKind::Symbol)
            .map(|token| token.text)
    }
}

/// Switches the block that holds a line, counted from 1, or that the line heads. `None` if there is none.
///
/// A block that places a new symbol goes together with the next, if that uses the symbol.
/// Lines elsewhere that need the symbol go with it too. `beneath` is the table without this text.
pub fn toggle_block(beneath: &Table, text: &str, line: u32) -> Option<Edit> {
    // A locale chooses its own comment character.
    let comment =
        Category::find(text, Category::COLLATE).map_or('%', |found| found.dialect.comment);
    let mark = OFF.replace('%', &comment.to_string());
    let mut lines: Vec<Line<'_>> = text
        .split('\n')
        .map(|line| Line::new(line, &mark, comment))
        .collect();
    let at = (line as usize)
        .checked_sub(1)
        .filter(|&at| at < lines.len())?;
    let is_edge = |line: &Line<'_>| matches!(line.kind, Kind::Start | Kind::End);
    // Declarations head the block that follows them, even in a paragraph of their own.
    let heads = |line: &Line<'_>| match line.kind {
        Kind::Comment | Kind::Declaration => true,
        kind => kind == Kind::Blank && lines[at].kind == Kind::Declaration,
    };
    let headed = (at..lines.len()).find(|&next| !heads(&lines[next]));
    let inside = if lines[at].kind == Kind::End {
        at
    } else {
        at + 1
    };
    let start = headed
        .filter(|&next| lines[next].kind == Kind::Start)
        .or_else(|| lines[..inside].iter().rposition(is_edge))?;
    (lines[start].kind == Kind::Start).then_some(())?;

    // The blocks up to a `reorder-end` share it.
    let first = lines[..start]
        .iter()
        .rposition(|line| line.kind == Kind::End)
        .map_or(0, |end| end + 1);
    let end = lines[start..]
        .iter()
        .position(|line| line.kind == Kind::End)
        .map_or(lines.len(), |offset| start + offset);
    let new = new_symbols(beneath, &lines);
    let unit = units(&lines, first..end, &new)
        .into_iter()
        .find(|unit| unit.contains(&start))?;
    let is_off = !lines[start].is_off;
    switch(&mut lines, unit, is_off, &new);
    let marked: Vec<String> = lines
        .iter()
        .map(|line| format!("{}{}", if line.is_off { &mark } else { "" }, line.text))
        .collect();
    Some(Edit {
        text: marked.join("\n"),
        line,
    })
}

/// Switches the blocks in `unit`, the blocks that are anchored on their new symbols, and the lines
/// that have those symbols as weights.
fn switch(lines: &mut [Line<'_>], unit: Range<usize>, is_off: bool, new: &FxHashSet<&str>) {
    let (mut switched, mut unplaced) = (FxHashSet::default(), FxHashSet::default());
    // For each line of a block, whether the block was switched just now, and whether it is off.
    let mut states = vec![None; lines.len()];
    let (mut block, mut chain_is_switched, mut chain_is_off) = (None, false, true);
    for (index, line) in lines.iter_mut().enumerate() {
        let first = line.symbols().next();
        match (line.kind, block) {
            (Kind::Start, _) => {
                let is_switched =
                    unit.contains(&index) || first.is_some_and(|anchor| switched.contains(anchor));
                line.is_off = if is_switched { is_off } else { line.is_off };
                block = Some((is_switched, line.is_off));
                chain_is_switched |= is_switched;
                chain_is_off &= line.is_off;
            }
            (Kind::End, _) => {
                line.is_off = if chain_is_switched {
                    chain_is_off
                } else {
                    line.is_off
                };
                (block, chain_is_switched, chain_is_off) = (None, false, true);
            }
            (Kind::Other, Some((is_switched, is_off))) => {
                states[index] = block;
                let placed = first.filter(|symbol| new.contains(symbol));
                switched.extend(placed.filter(|_| is_switched));
                unplaced.extend(placed.filter(|_| is_off));
            }
            _ => {}
        }
    }
    for (line, state) in lines.iter_mut().zip(states) {
        let uses = |symbols: &FxHashSet<&str>| {
            line.symbols()
                .skip(1)
                .any(|symbol| symbols.contains(symbol))
        };
        if let Some((is_switched, is_off)) = state
            && (is_switched || uses(&switched))
        {
            line.is_off = is_off || uses(&unplaced);
        }
    }
}

/// The symbols and elements whose only line is in the text. Some of them `beneath` may declare.
fn new_symbols<'a>(beneath: &Table, lines: &[Line<'a>]) -> FxHashSet<&'a str> {
    let mut placings: FxHashMap<&str, usize> = FxHashMap::default();
    for line in lines.iter().filter(|line| line.kind == Kind::Other) {
        line.symbols()
            .take(1)
            .for_each(|name| *placings.entry(name).or_default() += 1);
    }
    let is_new = |name: &str| {
        let known = beneath.symbol(name.trim_matches(['<', '>']));
        known.is_none_or(|symbol| symbol.as_char().is_none() && beneath.place(symbol).is_none())
    };
    let once = placings.into_iter().filter(|&(_, count)| count == 1);
    once.map(|(name, _)| name)
        .filter(|name| is_new(name))
        .collect()
}

/// The runs of blocks that cannot be switched apart.
fn units(lines: &[Line<'_>], chain: Range<usize>, new: &FxHashSet<&str>) -> Vec<Range<usize>> {
    let starts: Vec<usize> = chain
        .clone()
        .filter(|&index| lines[index].kind == Kind::Start)
        .collect();
    let ends = starts.iter().skip(1).copied().chain([chain.end]);
    let mut units: Vec<Range<usize>> = Vec::new();
    // The new symbols so far, each with the start of the block that places it.
    let mut placed = FxHashMap::default();
    for (start, end) in starts.iter().copied().zip(ends) {
        let body = || {
            lines[start + 1..end]
                .iter()
                .filter(|line| line.kind == Kind::Other)
        };
        let needed = body()
            .flat_map(|line| line.symbols().skip(1))
            .filter_map(|symbol| placed.get(symbol).copied())
            .min();
        let joined = needed.map_or(units.len(), |needed| {
            units.partition_point(|unit| unit.end <= needed)
        });
        let from = units.get(joined).map_or(start, |unit| unit.start);
        units.truncate(joined);
        units.push(from..end);
        placed.extend(
            body()
                .filter_map(|line| line.symbols().next())
                .filter(|symbol| new.contains(symbol))
                .map(|symbol| (symbol, start)),
        );
    }
    units
}
