//! Switches a block off and on. A line that is off is a comment, so any reader of the file skips it.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Edit;
use crate::syntax::glibc::Category;
use crate::syntax::{Origin, Statement, TokenKind, parse_line, statement_columns, tokens};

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
pub fn toggle_block(text: &str, line: u32) -> Option<Edit> {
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
    let headed = lines[at..]
        .iter()
        .position(|line| !matches!(line.kind, Kind::Comment | Kind::Declaration))
        .map(|offset| at + offset);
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
    let unit = units(&lines, first..end)
        .into_iter()
        .find(|unit| unit.contains(&start))?;
    let is_off = !lines[start].is_off;
    for line in lines[unit]
        .iter_mut()
        .filter(|line| matches!(line.kind, Kind::Start | Kind::Other))
    {
        line.is_off = is_off;
    }
    let are_all_off = lines[first..end]
        .iter()
        .all(|line| line.kind != Kind::Start || line.is_off);
    if let Some(end) = lines.get_mut(end) {
        end.is_off = are_all_off;
    }
    let marked: Vec<String> = lines
        .iter()
        .map(|line| format!("{}{}", if line.is_off { &mark } else { "" }, line.text))
        .collect();
    Some(Edit {
        text: marked.join("\n"),
        line,
    })
}

/// The runs of blocks that cannot be switched apart.
fn units(lines: &[Line<'_>], chain: Range<usize>) -> Vec<Range<usize>> {
    let declared: FxHashSet<&str> = lines
        .iter()
        .filter(|line| line.kind == Kind::Declaration)
        .filter_map(|line| line.symbols().next())
        .collect();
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
                .filter(|symbol| declared.contains(symbol))
                .map(|symbol| (symbol, start)),
        );
    }
    units
}
