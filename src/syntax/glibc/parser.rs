//! What one line of LC_COLLATE says.

use super::scanner::{Parsed, Quoted, Scanner};
use super::{Condition, Control};
use crate::syntax::limits::{MAX_ELEMENT, MAX_LEVELS, MAX_WEIGHTS};
use crate::syntax::name::read_range;
use crate::syntax::{
    Diagnostic, Directions, Level, LevelToken, Name, Span, Statement, Symbols, excerpt,
};

const KEYWORDS: [&str; 14] = [
    "copy",
    "collating-symbol",
    "collating-element",
    "reorder-after",
    "reorder-end",
    "order_start",
    "order_end",
    "script",
    "symbol-equivalence",
    "define",
    "ifdef",
    "else",
    "endif",
    "UNDEFINED",
];

pub(super) enum Said<'a> {
    Nothing,
    Statement(Statement<'a>),
    Control(Control),
    /// `..` as a line, with the weights of the characters that it stands for.
    Ellipsis(Span, Vec<LevelToken<'a>>),
}

pub(super) fn parse<'a>(scanner: &mut Scanner<'a>) -> Parsed<Said<'a>> {
    let start = scanner.position();
    let said = if scanner.rest().is_empty() {
        Said::Nothing
    } else if scanner.rest().starts_with('<') {
        let head = scanner.symbol()?;
        if scanner.rest().starts_with("..") {
            return Err(scanner.expected("a weight").hint(
                "glibc writes a range as three lines: the first character, `..`, and the last",
            ));
        }
        let levels = weights(scanner, Head::Symbol)?;
        Said::Statement(Statement::Line { head, levels })
    } else if take_ellipsis(scanner) {
        Said::Ellipsis(scanner.span_from(start), weights(scanner, Head::Ellipsis)?)
    } else {
        after_keyword(scanner)?
    };
    scanner.end()?;
    Ok(said)
}

/// `..` counts in code points and `...` in bytes, which in UTF-8 comes to the same.
fn take_ellipsis(scanner: &mut Scanner<'_>) -> bool {
    scanner.take("...") || scanner.take("..")
}

fn after_keyword<'a>(scanner: &mut Scanner<'a>) -> Parsed<Said<'a>> {
    if scanner.peek_word().is_empty() {
        return Err(scanner.expected("a keyword or a symbol"));
    }
    let start = scanner.position();
    let keyword = scanner.word();
    let span = scanner.span_from(start);
    Ok(Said::Statement(match keyword {
        "collating-symbol" => Statement::Symbol(declared_symbols(scanner)?),
        "collating-element" => element(scanner)?,
        "reorder-after" => Statement::ReorderAfter(Some(scanner.symbol()?)),
        "reorder-end" => Statement::ReorderEnd,
        "order_end" => Statement::OrderEnd,
        "UNDEFINED" => {
            // libc's narrow functions never look at these weights.
            weights(scanner, Head::Ellipsis)?;
            Statement::Line {
                head: Symbols::one(Name::Undefined, span.columns),
                levels: Vec::new(),
            }
        }
        "coll_weight_max" => {
            scanner.word();
            return Ok(Said::Nothing);
        }
        _ => return control(scanner, keyword, span).map(Said::Control),
    }))
}

fn control(scanner: &mut Scanner<'_>, keyword: &str, span: Span) -> Parsed<Control> {
    let condition = |scanner: &mut Scanner<'_>| {
        identifier(scanner).map(|name| Condition {
            name,
            is_defined: !keyword.ends_with("ndef"),
        })
    };
    let name = |scanner: &mut Scanner<'_>| scanner.bracketed().map(|(name, _)| name.into_owned());
    Ok(match keyword {
        "copy" => Control::Copy(file_name(scanner)?),
        "define" => Control::Define(identifier(scanner)?),
        "undef" => Control::Undefine(identifier(scanner)?),
        "ifdef" | "ifndef" => Control::If(condition(scanner)?),
        "elifdef" | "elifndef" => Control::ElseIf(condition(scanner)?),
        "else" => Control::Else,
        "endif" => Control::EndIf,
        "script" | "section-symbol" => Control::Script(name(scanner)?),
        "symbol-equivalence" => Control::Equivalence {
            alias: name(scanner)?,
            original: name(scanner)?,
        },
        "codepoint_collation" => Control::CodePointOrder,
        "order_start" => {
            let name = scanner.rest().starts_with('<').then(|| name(scanner));
            let name = name.transpose()?;
            if name.is_some() && !scanner.take(";") {
                scanner.end()?;
            }
            Control::Section {
                name,
                directions: directions(scanner)?,
            }
        }
        _ => return Err(unknown_keyword(keyword, span)),
    })
}

fn unknown_keyword(word: &str, span: Span) -> Diagnostic {
    if word.starts_with("reorder-sections") {
        let message = format!("cttx does not read `{}`", excerpt(word));
        return Diagnostic::error("unsupported", span, message)
            .hint("sections do not decide rank in glibc: move the symbols with `reorder-after`");
    }
    let message = format!("`{}` is not a keyword of LC_COLLATE", excerpt(word));
    let error = Diagnostic::error("unknown-keyword", span, message);
    let fold = |word: &str| word.to_ascii_lowercase().replace('_', "-");
    match KEYWORDS.iter().find(|known| fold(known) == fold(word)) {
        Some(known) => error.replace_with(*known),
        None => error.hint(format!(
            "a line starts with a symbol, or with one of {}",
            KEYWORDS.join(", ")
        )),
    }
}

fn identifier(scanner: &mut Scanner<'_>) -> Parsed<String> {
    match scanner.word() {
        "" => Err(scanner.expected("a name")),
        word => Ok(word.to_owned()),
    }
}

fn file_name(scanner: &mut Scanner<'_>) -> Parsed<String> {
    let start = scanner.position();
    let characters = scanner.quoted()?.into_iter().map(|item| match item {
        Quoted::Literal(c, _) => Some(c),
        Quoted::Symbol(Symbols {
            first: Name::CodePoint(code),
            ..
        }) => char::from_u32(code),
        Quoted::Symbol(_) => None,
    });
    characters.collect::<Option<String>>().ok_or_else(|| {
        let message = "this is not the name of a file";
        Diagnostic::error("syntax", scanner.span_from(start), message)
    })
}

/// The name of a new symbol or element.
fn new_name<'a>(scanner: &mut Scanner<'a>) -> Parsed<Symbols<'a>> {
    let start = scanner.position();
    let symbol = scanner.symbol()?;
    if matches!(symbol.first, Name::CodePoint(_)) {
        let message = "this name is a character's: a declaration needs one of its own";
        return Err(Diagnostic::error(
            "bad-name",
            scanner.span_from(start),
            message,
        ));
    }
    Ok(symbol)
}

fn declared_symbols<'a>(scanner: &mut Scanner<'a>) -> Parsed<Symbols<'a>> {
    let start = scanner.position();
    let first = new_name(scanner)?;
    if !scanner.take("..") {
        return Ok(first);
    }
    let last = new_name(scanner)?;
    if first.first == last.first {
        return Ok(first);
    }
    // The standard's conditions are not glibc's, so the fault does not cite one.
    read_range(&first.first, &last.first, scanner.span_from(start)).map_err(|error| Diagnostic {
        rule: None,
        ..error
    })
}

fn element<'a>(scanner: &mut Scanner<'a>) -> Parsed<Statement<'a>> {
    const EXAMPLE: &str = "as in: collating-element <c-h> from \"<U0063><U0068>\"";
    let name = new_name(scanner)?;
    if !scanner.keyword("from") {
        return Err(scanner.expected("`from`").hint(EXAMPLE));
    }
    let start = scanner.position();
    let parts = scanner.quoted()?;
    let span = scanner.span_from(start);
    if parts.len() > MAX_ELEMENT {
        let message = format!("a collating element may have {MAX_ELEMENT} characters at most");
        return Err(Diagnostic::error("limit", span, message));
    }
    let from = parts.into_iter().map(|part| match part {
        Quoted::Literal(c, columns) => Ok(Symbols::one(Name::CodePoint(c.into()), columns)),
        Quoted::Symbol(symbol) if matches!(symbol.first, Name::CodePoint(_)) => Ok(symbol),
        Quoted::Symbol(symbol) => Err(Diagnostic::error(
            "not-a-character",
            span.origin.span(symbol.columns),
            "an element is made of characters, which have four or eight hex digits",
        )
        .hint(EXAMPLE)),
    });
    Ok(Statement::Element {
        name,
        from: from.collect::<Parsed<_>>()?,
    })
}

/// What a line starts with, which decides whether `..` can be a weight.
#[derive(Clone, Copy, PartialEq)]
enum Head {
    Symbol,
    Ellipsis,
}

fn weights<'a>(scanner: &mut Scanner<'a>, head: Head) -> Parsed<Vec<LevelToken<'a>>> {
    let start = scanner.position();
    let (mut levels, mut count) = (Vec::new(), 0);
    while !scanner.rest().is_empty() {
        levels.push(match scanner.rest().as_bytes()[0] {
            b'<' => LevelToken::Group(vec![scanner.symbol()?]),
            b'"' => {
                let group = quoted_weights(scanner)?;
                count += group.len();
                LevelToken::Group(group)
            }
            _ if scanner.keyword("IGNORE") => LevelToken::Ignore,
            _ if head == Head::Ellipsis && take_ellipsis(scanner) => LevelToken::Itself,
            _ => return Err(scanner.expected("a weight or IGNORE")),
        });
        if levels.len() > MAX_LEVELS || count > MAX_WEIGHTS {
            let message =
                format!("a line may have {MAX_LEVELS} levels and {MAX_WEIGHTS} weights at most");
            return Err(Diagnostic::error(
                "limit",
                scanner.span_from(start),
                message,
            ));
        }
        if !scanner.take(";") && !scanner.rest().is_empty() {
            return Err(scanner
                .expected("`;`")
                .hint("put `;` between levels, and quotes around the weights of one level"));
        }
    }
    Ok(levels)
}

fn quoted_weights<'a>(scanner: &mut Scanner<'a>) -> Parsed<Vec<Symbols<'a>>> {
    let start = scanner.position();
    let items = scanner.quoted()?;
    let origin = scanner.span_from(start).origin;
    let symbols = items.into_iter().map(|item| match item {
        Quoted::Symbol(symbol) => Ok(symbol),
        Quoted::Literal(c, columns) => {
            let message = format!("only symbols can be weights, and this is `{c}`");
            let error = Diagnostic::error("syntax", origin.span(columns), message);
            Err(match c {
                ' ' | '\t' => error.replace_with(""),
                _ => error.replace_with(super::spell_character(c)),
            })
        }
    });
    symbols.collect()
}

/// Each level is some of `forward`, `backward` and `position`, joined by commas.
fn directions(scanner: &mut Scanner<'_>) -> Parsed<Directions> {
    let start = scanner.position();
    let mut levels: Vec<Vec<&str>> = vec![Vec::new()];
    let mut has_more = !scanner.rest().is_empty();
    while has_more && levels.len() <= MAX_LEVELS {
        let word = scanner.peek_word();
        let words = levels.last_mut().expect("there is a first level");
        let is_second = words
            .iter()
            .any(|earlier| (*earlier == "position") == (word == "position"));
        if is_second || !matches!(word, "forward" | "backward" | "position") {
            return Err(scanner
                .expected("`forward` or `backward`")
                .hint("as in: order_start forward;backward;forward;forward,position"));
        }
        words.push(scanner.word());
        if scanner.take(";") {
            levels.push(Vec::new());
        } else {
            has_more = scanner.take(",");
        }
    }
    let last = Level::new(levels.len()).ok_or_else(|| {
        let message = format!("a table may have {MAX_LEVELS} levels at most");
        Diagnostic::error("limit", scanner.span_from(start), message)
    })?;
    let mut directions = Directions::forward(last);
    for (level, words) in last.and_before().zip(levels) {
        if words.contains(&"backward") {
            directions = directions.with_backward(level);
        }
        if words.contains(&"position") {
            directions = directions.with_position(level);
        }
    }
    Ok(directions)
}
