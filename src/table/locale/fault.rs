//! The faults that evaluating a locale finds, and their wording.
//!
//! It is an error where localedef leaves the line out or fails, even if it exits with 0.

use crate::syntax::glibc::{spell_character, symbols_in};
use crate::syntax::{Diagnostic, Level, Origin, statement_columns};
use crate::table::{Symbol, Table};

#[derive(Clone, Copy, Debug)]
pub(super) enum Fault {
    UnknownAnchor(Symbol),
    Unplaced(Symbol),
    PlacedAfterUse(Symbol),
    AfterItself(Symbol),
    SecondLine(Symbol),
    Redeclared(Symbol),
    Unused(Symbol),
    UndeclaredElement(Symbol),
    WeightsOnSymbol(Symbol),
    ElementWithoutLine(Symbol),
    SameText { symbol: Symbol, twin: Symbol },
    LevelCount { found: usize, levels: Level },
    LateDeclaration,
    LateSection,
    SecondReorder,
    OutsideSection,
    UndefinedInBlock,
    StrayEnd,
    OpenSection,
    OpenBlock,
}

impl Fault {
    pub fn describe(self, origin: Origin, table: &Table) -> Diagnostic {
        let line = table.source(origin.source).line(origin.line);
        let whole = origin.span(statement_columns(line));
        let at = |symbol: Symbol| {
            let found = symbols_in(line).find(|(name, _)| table.names.find(name) == Some(symbol));
            found.map_or(whole, |(_, columns)| origin.span(columns))
        };
        let spell = |symbol: Symbol| {
            symbol
                .as_char()
                .map_or_else(|| table.spell(symbol), spell_character)
        };
        let error = |kind, symbol, rest: &str| {
            Diagnostic::error(kind, at(symbol), format!("{} {rest}", spell(symbol)))
        };
        let warning = |kind, symbol, rest: &str| {
            Diagnostic::warning(kind, at(symbol), format!("{} {rest}", spell(symbol)))
        };
        let misplaced = |message: &str| Diagnostic::error("misplaced-line", whole, message);
        match self {
            Self::UnknownAnchor(symbol) => error("unknown-anchor", symbol, "has no line to put anything after")
                .hint("localedef skips this whole block, and may still exit with 0")
                .hint("name a symbol that a copied file or an earlier block places, such as <AFTER-Z>"),
            Self::Unplaced(symbol) => error("unknown-symbol", symbol, "has no line, so it has no weight")
                .hint("check the name, or put it on a line of its own in an earlier `reorder-after` block"),
            Self::PlacedAfterUse(symbol) => warning("placed-after-use", symbol, "gets its first line after it is used as a weight, on which localedef aborts")
                .hint("move this line above the first line that uses it"),
            Self::AfterItself(symbol) => error("after-itself", symbol, "is put after itself, so localedef loses it and the rest of the block")
                .hint("anchor the block on the line before it"),
            Self::SecondLine(symbol) => error("second-line", symbol, "has a line already")
                .hint("to move it or change its weights, put this line after a `reorder-after`"),
            Self::Redeclared(symbol) => warning("redeclared-symbol", symbol, "is declared already, and keeps its first meaning")
                .hint("remove this declaration, or choose another name"),
            Self::Unused(symbol) => warning("undeclared-symbol", symbol, "is not declared and no line uses it, so this line has no effect")
                .hint("check the name against the declarations"),
            Self::UndeclaredElement(symbol) => warning("undeclared-symbol", symbol, "is not declared, so no text takes these weights and this line has no effect")
                .hint(format!("check the name, or declare it: collating-element {} from \"<U…><U…>\"", spell(symbol))),
            Self::WeightsOnSymbol(symbol) => warning("weights-on-symbol", symbol, "is no character or element, so no text takes these weights")
                .hint("declare it with `collating-element`, or leave out the weights"),
            Self::ElementWithoutLine(symbol) => warning("element-without-line", symbol, "has no line, so it has no effect")
                .hint("give it weights in a `reorder-after` block"),
            Self::SameText { symbol, twin } => error("same-text", symbol, &format!("spells the same as {}", spell(twin)))
                .hint(format!("give the weights to {}, and remove this element", spell(twin))),
            Self::LevelCount { found, levels } => Diagnostic::error("level-count", whole, format!("this line has weights for {found} levels, but the table has {levels}")),
            Self::LateDeclaration => misplaced("localedef skips a declaration here")
                .hint("move it above the first `reorder-after`, and outside any `order_start`"),
            Self::LateSection => misplaced("a locale takes no section or directions here")
                .hint("directions belong to the sections of the copied files; for French accents, put `define DIACRIT_BACKWARD` above the `copy`"),
            Self::SecondReorder => misplaced("localedef skips all blocks after a `reorder-end`")
                .hint("keep only the last `reorder-end` of the file"),
            Self::OutsideSection => misplaced("localedef skips this line, which is in no section or block")
                .hint("put it after a `reorder-after`, and before the file's one `reorder-end`"),
            Self::UndefinedInBlock => misplaced("localedef skips UNDEFINED in a block, and libc would not heed it")
                .hint("give the characters lines of their own"),
            Self::StrayEnd => Diagnostic::warning("stray-end", whole, "there is nothing open for this line to end").replace_with(""),
            Self::OpenSection => Diagnostic::warning("no-order-end", whole, "this section is never closed, which localedef refuses")
                .hint("add `order_end` after its last line"),
            Self::OpenBlock => Diagnostic::warning("open-block", whole, "this block is never closed, which localedef refuses")
                .hint("add `reorder-end` after its last line"),
        }
    }
}
