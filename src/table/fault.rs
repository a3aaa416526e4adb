//! The faults that evaluation finds, and their wording.

use super::{Names, Symbol};
use crate::syntax::limits::MAX_ELEMENT;
use crate::syntax::{
    Columns, Diagnostic, Directions, Fix, Level, Origin, Replacement, Source, TokenKind, read_name,
    statement_columns, tokens,
};

#[derive(Clone, Copy, Debug)]
pub(super) enum Fault {
    Undeclared(Symbol),
    Unplaced(Symbol),
    PlacedByUse(Symbol),
    MissingLead(Symbol),
    Redeclared(Symbol),
    RedefinedElement(Symbol),
    NotACharacter(Symbol),
    ElementTooLong,
    ElementWithoutLine(Symbol),
    WeightsOnSymbol(Symbol),
    LevelCount { found: usize, expected: Level },
    TooFewLevels,
    IgnoreAfterWeight,
    SecondLine(Symbol),
    OutsideBlock(Symbol),
    NoOrderStart,
    MisplacedOrderStart,
    SecondOrderStart { first: u32, differs: bool },
    DirectionCount { found: Directions, expected: Level },
    NoOrderEnd,
    SecondOrderEnd,
    UnknownAnchor(Symbol),
    OpenBlock { last_line: u32 },
    StrayReorderEnd,
    UnknownSection(Symbol),
    SecondSection(Symbol),
    UnplacedMember(Symbol),
    SectionAfterItself(Symbol),
    TooManySectionMoves,
}

impl Fault {
    pub fn describe(self, origin: Origin, source: &Source, names: &Names) -> Diagnostic {
        let line = source.line(origin.line);
        let whole = origin.span(statement_columns(line));
        let is_named = |text: &str, symbol: Symbol| {
            let name = read_name(&text[1..text.len() - 1], whole, &mut Vec::new());
            name.is_ok_and(|name| names.find(&name) == Some(symbol))
        };
        let at = |symbol: Symbol| {
            let token = tokens(line)
                .find(|token| token.kind == TokenKind::Symbol && is_named(token.text, symbol));
            token.map_or(whole, |token| origin.span(token.columns))
        };
        let about = |symbol: Symbol, rest: &str| format!("{} {rest}", names.spell(symbol));
        let section = |name: Symbol, rest: &str| format!("the section {} {rest}", names.bare(name));
        let (error, warning) = (Diagnostic::error, Diagnostic::warning);
        match self {
            Self::Undeclared(symbol) => warning("undeclared-symbol", at(symbol), about(symbol, "is used before it is declared"))
                .breaking(1)
                .hint(format!("add `collating-symbol {}` above", names.spell(symbol))),
            Self::Unplaced(symbol) => error("unknown-symbol", at(symbol), about(symbol, "has no line, so it has no weight"))
                .breaking(1)
                .hint("check the name, or declare it with `collating-symbol` and put it on a line of its own in a `reorder-after` block"),
            Self::PlacedByUse(symbol) => warning("unplaced-symbol", at(symbol), about(symbol, "is used but never placed"))
                .breaking(1)
                .hint("it is taken to follow the symbol of the line above; give it a line of its own to say where it goes"),
            Self::MissingLead(symbol) => warning("missing-implicit-weight", whole, about(symbol, "is needed for implicit weights, but has no line"))
                .hint("it is taken to follow this line; declare and place it here"),
            Self::Redeclared(symbol) => warning("redeclared-symbol", at(symbol), about(symbol, "is declared already"))
                .breaking(2)
                .hint("remove this declaration, or choose another name"),
            Self::RedefinedElement(symbol) => error("redefined-element", at(symbol), about(symbol, "is declared already, as something else"))
                .breaking(2)
                .hint("choose another name"),
            Self::NotACharacter(symbol) => error("not-a-character", at(symbol), about(symbol, "is not a character"))
                .hint("an element is made of characters, as in \"<U0063><U0068>\""),
            Self::ElementTooLong => error("limit", whole, format!("a collating element may have {MAX_ELEMENT} characters at most")),
            Self::ElementWithoutLine(symbol) => warning("element-without-line", at(symbol), about(symbol, "has no line, so it has no effect"))
                .hint("give it weights in a `reorder-after` block"),
            Self::WeightsOnSymbol(symbol) => warning("weights-on-symbol", at(symbol), about(symbol, "is no character or element, so no text takes these weights"))
                .hint(format!("declare it: collating-element {} from \"<U…><U…>\"", names.spell(symbol))),
            Self::LevelCount { found, expected } => error("level-count", whole, format!("this line has weights for {found} of the table's {expected} levels"))
                .breaking(3)
                .hint(format!("write {expected} levels with `;` between them, and IGNORE where a level has no weight")),
            Self::TooFewLevels => warning("too-few-levels", whole, "a table should have at least three levels (6.2.1.1)".to_owned())
                .hint("add levels to every weight list"),
            Self::IgnoreAfterWeight => warning("ignore-after-weight", whole, "IGNORE comes after a level that has a weight".to_owned())
                .breaking(6)
                .hint("give the later levels weights too, such as <BASE> at level 2 and <MIN> at level 3"),
            Self::SecondLine(symbol) => error("second-line", at(symbol), about(symbol, "has a line already"))
                .breaking(2)
                .hint("to move it or change its weights, put this line between `reorder-after` and `reorder-end`"),
            Self::OutsideBlock(symbol) => warning("outside-block", at(symbol), about(symbol, "is in no block, so it goes to the end of the table"))
                .hint("put it between `reorder-after` and `reorder-end`"),
            Self::NoOrderStart => warning("no-order-start", whole, "the table has no `order_start`".to_owned())
                .breaking(4)
                .hint("add one before the first weight list; until then every level is forward, the last with position"),
            Self::MisplacedOrderStart => warning("misplaced-order-start", whole, "`order_start` belongs after the symbols and before the weight lists".to_owned())
                .breaking(4)
                .hint("in a delta, put it right after `reorder-after <SFFFF>`"),
            Self::SecondOrderStart { first, differs } => {
                let make = if differs { error } else { warning };
                make("second-order-start", whole, format!("line {first} has an `order_start` already")).breaking(10).hint("keep one of the two")
            }
            Self::DirectionCount { found, expected } => error("direction-count", whole, format!("there are directions for {} levels, but the table has {expected}", found.last()))
                .breaking(5)
                .hint(format!("give one for each level, or for the first three, as in: order_start {}", Directions::usual(expected))),
            Self::NoOrderEnd => warning("no-order-end", whole, "the table has no `order_end`".to_owned()).breaking(10).hint("add it after the last weight list"),
            Self::SecondOrderEnd => warning("second-order-end", whole, "the table has an `order_end` already".to_owned()).breaking(10).replace_with(""),
            Self::UnknownAnchor(symbol) => error("unknown-anchor", at(symbol), about(symbol, "has no line to put anything after"))
                .hint("name a symbol that the table or an earlier block places, such as <S007A> for z"),
            Self::OpenBlock { last_line } => close_block(warning("open-block", whole, "this block is never closed".to_owned()).breaking(9), last_line, source),
            Self::StrayReorderEnd => warning("stray-reorder-end", whole, "there is no open block to end".to_owned()).breaking(9).replace_with(""),
            Self::UnknownSection(name) => error("unknown-section", whole, section(name, "is not defined"))
                .breaking(7)
                .hint(format!("define it above with `section {}`", names.bare(name))),
            Self::SecondSection(name) => error("second-section", whole, section(name, "is defined already")).breaking(8).hint("choose another name"),
            Self::UnplacedMember(name) => warning("empty-section", whole, section(name, "has no lines to move")).hint("list symbols that have a line"),
            Self::SectionAfterItself(target) => error("section-after-itself", at(target), about(target, "is in the section that is to follow it"))
                .breaking(11)
                .hint("name a line outside the section"),
            Self::TooManySectionMoves => error("limit", whole, "the limit on lines moved by sections is reached here".to_owned()),
        }
    }
}

/// Offers `reorder-end` after the block's last line.
fn close_block(diagnostic: Diagnostic, last_line: u32, source: &Source) -> Diagnostic {
    let end = source.line(last_line).len();
    let span = Origin {
        line: last_line,
        ..diagnostic.span.origin
    }
    .span(Columns::new(end..end));
    let title = "add `reorder-end` after its last line".to_owned();
    let replacements = vec![Replacement {
        span,
        text: "\nreorder-end".to_owned(),
    }];
    diagnostic.offer(Fix {
        title,
        replacements,
    })
}
