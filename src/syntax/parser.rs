//! The statements of 6.3.1. Each line is read on its own, so an edit re-reads only its lines.

use super::cursor::{Cursor, Parsed};
use super::limits::{MAX_ELEMENT, MAX_LEVELS, MAX_TOKENS, MAX_WEIGHTS};
use super::{
    Diagnostic, Directions, Level, LevelToken, Name, Origin, Statement, Symbols, TokenKind,
    excerpt, statement_columns,
};

/// The keywords that start a statement, as the standard spells them.
pub const KEYWORDS: [&str; 8] = [
    "reorder-after",
    "reorder-end",
    "collating-symbol",
    "collating-element",
    "order_start",
    "order_end",
    "section",
    "reorder-section-after",
];

/// Reads one line. A blank line, a comment and a line with an error give no statement.
pub fn parse_line<'a>(
    line: &'a str,
    origin: Origin,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Statement<'a>> {
    let mut cursor = Cursor::new(line, origin);
    let first = cursor.peek()?;
    if cursor.is_cut_short() {
        let message = format!("this line has more than the limit of {MAX_TOKENS} tokens");
        diagnostics.push(Diagnostic::error(
            "limit",
            cursor.span(first.columns),
            message,
        ));
        return None;
    }
    let opens_block = cursor.keyword("reorder-after");
    let parsed = if opens_block {
        cursor
            .symbol()
            .map(|target| Statement::ReorderAfter(Some(target)))
    } else {
        statement(&mut cursor)
    };
    match parsed.and_then(|statement| cursor.end().map(|()| statement)) {
        Ok(statement) => {
            diagnostics.append(&mut cursor.warnings);
            Some(statement)
        }
        Err(error) => {
            diagnostics.push(error);
            opens_block.then_some(Statement::ReorderAfter(None))
        }
    }
}

fn statement<'a>(cursor: &mut Cursor<'a>) -> Parsed<Statement<'a>> {
    if cursor.is_at_symbol() {
        weight_assignment(cursor)
    } else if cursor.keyword("collating-symbol")
        || cursor.keyword_spelled("collation-symbol", "collating-symbol")
    {
        cursor.symbols().map(Statement::Symbol)
    } else if cursor.keyword("collating-element")
        || cursor.keyword_spelled("collation-element", "collating-element")
    {
        element(cursor)
    } else if cursor.keyword("reorder-end") {
        Ok(Statement::ReorderEnd)
    } else if cursor.keyword("order_start") {
        order_start(cursor)
    } else if cursor.keyword("order_end") {
        Ok(Statement::OrderEnd)
    } else if cursor.keyword("section") {
        section(cursor)
    } else if cursor.keyword("reorder-section-after") {
        Ok(Statement::ReorderSectionAfter {
            name: section_name(cursor)?,
            target: cursor.symbol()?,
        })
    } else {
        Err(unknown_statement(cursor))
    }
}

fn unknown_statement(cursor: &Cursor<'_>) -> Diagnostic {
    let Some(word) = cursor.peek().filter(|token| token.kind == TokenKind::Word) else {
        let error = cursor.expected("a keyword or a symbol");
        return match cursor.peek().map(|token| token.text) {
            Some("&" | "[") => error
                .hint("if these are ICU rules, `cttx derive --icu FILE` turns them into a delta"),
            _ => error,
        };
    };
    let error = Diagnostic::error(
        "unknown-keyword",
        cursor.span(word.columns),
        format!("`{}` is not a keyword", excerpt(word.text)),
    );
    let mut chars = word.text.chars();
    match (word.text, chars.next(), chars.next()) {
        ("LC_COLLATE" | "END" | "copy" | "comment_char" | "escape_char" | "script", ..) => {
            error.hint("it belongs to glibc's locale sources, which open with --locale")
        }
        (_, Some(c), None) => error.replace_with(format!("<U{:04X}>", u32::from(c))),
        _ => error.hint(format!(
            "a line starts with a symbol, with `%`, or with one of {}",
            KEYWORDS.join(", ")
        )),
    }
}

fn weight_assignment<'a>(cursor: &mut Cursor<'a>) -> Parsed<Statement<'a>> {
    let head = cursor.symbols()?;
    let mut levels = Vec::new();
    let mut has_more = cursor.peek().is_some();
    while has_more {
        levels.push(match cursor.peek().map(|token| token.kind) {
            None | Some(TokenKind::Semicolon) => LevelToken::Itself,
            Some(TokenKind::Word) if cursor.keyword("IGNORE") => LevelToken::Ignore,
            Some(TokenKind::Word) if !cursor.is_at_symbol() => {
                return Err(cursor
                    .expected("a weight or IGNORE")
                    .hint("a weight stands in angle brackets, and a comment after `%`"));
            }
            _ => LevelToken::Group(cursor.sequence()?),
        });
        has_more = cursor.separator(TokenKind::Semicolon);
    }
    if cursor.is_at_symbol() {
        return Err(cursor
            .expected("`;`")
            .hint("put `;` between levels, and quotes around the weights of one level"));
    }
    let weights = levels.iter().flat_map(|level| match level {
        LevelToken::Group(group) => group.as_slice(),
        _ => &[],
    });
    if levels.len() > MAX_LEVELS || weights.clone().count() > MAX_WEIGHTS {
        return Err(over_limit(
            cursor,
            format!("a line may have {MAX_LEVELS} levels and {MAX_WEIGHTS} weights at most"),
        ));
    }
    check_ranges(cursor, &head, weights)?;
    if !levels.is_empty() && head.first == Name::Undefined {
        return Err(Diagnostic::error(
            "syntax",
            cursor.span(statement_columns(cursor.line)),
            "UNDEFINED takes a place, but no weights",
        )
        .replace_with("UNDEFINED"));
    }
    Ok(Statement::Line { head, levels })
}

fn over_limit(cursor: &Cursor<'_>, message: String) -> Diagnostic {
    Diagnostic::error(
        "limit",
        cursor.span(statement_columns(cursor.line)),
        message,
    )
}

/// WF13: the ranges of one line expand in step.
fn check_ranges<'s>(
    cursor: &Cursor<'_>,
    head: &Symbols<'_>,
    mut others: impl Iterator<Item = &'s Symbols<'s>>,
) -> Parsed<()> {
    match others.find(|other| other.count > 1 && other.count != head.count) {
        None => Ok(()),
        Some(other) => {
            let message = format!(
                "this range has {} symbols, but the line starts with {}",
                other.count, head.count
            );
            Err(
                Diagnostic::error("unequal-ranges", cursor.span(other.columns), message)
                    .breaking(13)
                    .hint("make all ranges of the line equally long, or split the line"),
            )
        }
    }
}

fn element<'a>(cursor: &mut Cursor<'a>) -> Parsed<Statement<'a>> {
    const EXAMPLE: &str = "as in: collating-element <c-h> from \"<U0063><U0068>\"";
    let name = cursor.symbols()?;
    if !matches!(name.first, Name::Simple(_) | Name::Numbered { .. }) {
        let message = "this name is taken: a collating element needs one of its own";
        return Err(
            Diagnostic::error("bad-name", cursor.span(name.columns), message).hint(EXAMPLE),
        );
    }
    if !cursor.keyword("from") {
        return Err(cursor.expected("`from`").hint(EXAMPLE));
    }
    let is_bare = cursor.is_at_symbol();
    let from = match cursor.literal() {
        Some(from) => from,
        None => cursor.sequence()?,
    };
    if is_bare && from.len() == 1 && cursor.previous().end == from[0].columns.end {
        cursor.quote(from[0].columns, &from);
    }
    if from.len() > MAX_ELEMENT {
        return Err(over_limit(
            cursor,
            format!("a collating element may have {MAX_ELEMENT} characters at most"),
        ));
    }
    check_ranges(cursor, &name, from.iter())?;
    Ok(Statement::Element { name, from })
}

#[derive(Clone, Copy, PartialEq)]
enum Direction {
    Forward,
    Backward,
}

fn direction(cursor: &mut Cursor<'_>) -> Option<Direction> {
    if cursor.keyword("forward") {
        Some(Direction::Forward)
    } else {
        cursor.keyword("backward").then_some(Direction::Backward)
    }
}

fn order_start<'a>(cursor: &mut Cursor<'a>) -> Parsed<Statement<'a>> {
    let expected = |cursor: &Cursor<'_>| {
        cursor
            .expected("`forward` or `backward`")
            .hint("as in: order_start forward;backward;forward;forward,position")
    };
    let mut scans: Vec<Direction> = direction(cursor).into_iter().collect();
    if scans.is_empty() {
        // The 1998 draft names the table here. A misspelled direction must not pass for such a name.
        let error = expected(cursor);
        let is_name = |text: &str| {
            !text.to_ascii_lowercase().starts_with(['f', 'b'])
                || text.len() < 5
                || !text.contains(char::is_lowercase)
        };
        let name = cursor
            .take(TokenKind::Symbol)
            .or_else(|| cursor.take(TokenKind::Word))
            .filter(|name| is_name(name.text));
        let (Some(name), Some(semicolon)) = (name, cursor.take(TokenKind::Semicolon)) else {
            return Err(error);
        };
        let span = cursor.span(name.columns.through(semicolon.columns));
        cursor.warn(
            Diagnostic::warning(
                "spelling",
                span,
                "`order_start` takes no name, only directions",
            )
            .replace_with(""),
        );
        scans.push(direction(cursor).ok_or_else(|| expected(cursor))?);
    }
    while cursor.separator(TokenKind::Semicolon) {
        scans.push(direction(cursor).ok_or_else(|| expected(cursor))?);
    }
    let last = Level::new(scans.len()).ok_or_else(|| {
        over_limit(
            cursor,
            format!("a table may have {MAX_LEVELS} levels at most"),
        )
    })?;
    let backward = last
        .and_before()
        .filter(|level| scans[level.index()] == Direction::Backward);
    let directions = backward.fold(Directions::forward(last), Directions::with_backward);
    Ok(Statement::OrderStart(position(cursor, directions)?))
}

fn position(cursor: &mut Cursor<'_>, directions: Directions) -> Parsed<Directions> {
    let start = cursor.previous().end;
    let has_comma = cursor.separator(TokenKind::Comma);
    if !cursor.keyword("position") {
        return if has_comma {
            Err(cursor.expected("`position`").hint("put `;` between levels"))
        } else {
            Ok(directions)
        };
    }
    let columns = super::Columns {
        start,
        end: cursor.previous().end,
    };
    if cursor
        .peek()
        .is_some_and(|token| token.kind == TokenKind::Semicolon)
    {
        return Err(Diagnostic::error(
            "position",
            cursor.span(columns),
            "only the last level can have `position` (6.2.2)",
        )
        .replace_with(""));
    }
    if directions.last() <= Level::THIRD {
        let message = "`position` has no effect: it needs more than three levels (6.2.2)";
        cursor
            .warn(Diagnostic::warning("position", cursor.span(columns), message).replace_with(""));
        return Ok(directions);
    }
    if !has_comma {
        cursor.respell(columns, ",position");
    }
    Ok(directions.with_position(directions.last()))
}

fn section_name<'a>(cursor: &mut Cursor<'a>) -> Parsed<&'a str> {
    let name = cursor.take(TokenKind::Word).map(|token| token.text);
    name.ok_or_else(|| {
        cursor
            .expected("the name of a section")
            .hint("a section's name has no angle brackets, as in: section Greek")
    })
}

fn section<'a>(cursor: &mut Cursor<'a>) -> Parsed<Statement<'a>> {
    let name = section_name(cursor)?;
    let mut members = Vec::new();
    let mut has_more = cursor.peek().is_some();
    while has_more {
        members.push(cursor.symbols()?);
        has_more = cursor.separator(TokenKind::Semicolon);
    }
    Ok(Statement::Section { name, members })
}
