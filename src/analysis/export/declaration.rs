//! The statement that goes with a claim of conformance (clauses 2, 6.4 and 6.5).

use std::fmt::{self, Display, Formatter};

use super::heading::{Heading, TAILORED_BY};
use crate::analysis::display::visible;
use crate::analysis::write;
use crate::collate::{Collator, Method};
use crate::syntax::limits::MAX_LEVELS;
use crate::syntax::{Level, statement_columns};
use crate::table::{Change, Line, Normalization, Symbol, Table, Weight};

/// Prints as Markdown that also reads well as plain text. Users' text stands only in code.
pub struct Declaration<'c> {
    collator: &'c Collator,
    table: &'c Table,
    heading: Heading<'c>,
}

impl<'c> Declaration<'c> {
    pub fn new(collator: &'c Collator) -> Self {
        let table = collator.table();
        Self {
            collator,
            table,
            heading: Heading::of(table),
        }
    }

    fn process(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let options = self.collator.options();
        writeln!(f, "## The process (clause 2)\n")?;
        writeln!(f, "- Process: cttx {}.", env!("CARGO_PKG_VERSION"))?;
        writeln!(f, "- Levels supported: 3 to {MAX_LEVELS}.")?;
        writeln!(
            f,
            "- `forward,position` is supported, at the last level if there are more than three."
        )?;
        writeln!(f, "- `backward` is supported at every level.")?;
        writeln!(
            f,
            "- Users can tailor all four elements of 6.4; none is fixed."
        )?;
        let method = match options.method {
            Method::Iso => "the reference method of 6.2.2 and 6.2.3.",
            Method::Uca => {
                "UTS #10, which departs from 6.2.2: `position` is not applied, and marks on punctuation \
                 are ignored."
            }
            Method::Strcoll | Method::Strxfrm => {
                "glibc's, which departs from 6.2.2: each section has its own directions, `position` \
                 counts ignored elements, and characters without a line can tie."
            }
        };
        writeln!(f, "- Comparison: {method}")?;
        writeln!(
            f,
            "- Strings are compared up to level {}.",
            self.collator.last_level()
        )?;

        writeln!(f, "\n## Preparation (6.1)\n")?;
        if options.normalization == Normalization::Nfd {
            writeln!(
                f,
                "- Strings are normalized to NFD. A line for a precomposed character also governs its\n  \
                 decomposition, so canonically equivalent strings compare equal."
            )?;
        } else {
            writeln!(f, "- Strings are not normalized.")?;
        }
        if options.preparation.is_empty() {
            return writeln!(f, "- No step of annex C is applied.");
        }
        let steps: Vec<String> = (options.preparation.steps().iter())
            .map(|step| code(&step.to_string()))
            .collect();
        writeln!(f, "- Steps of annex C, in order: {}.", steps.join(", "))?;
        writeln!(
            f,
            "- Strings that tie only because of a step are told apart by their original text."
        )
    }

    fn base(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Heading {
            name,
            unicode_version,
            ..
        } = self.heading;
        writeln!(f, "\n## The base table (6.5)\n")?;
        writeln!(f, "- Name: {}.", code(name))?;
        if let Some(version) = unicode_version {
            writeln!(f, "- Repertoire: Unicode {}.", code(version))?;
        }
        let is_tailored = name.contains(TAILORED_BY);
        let correspondence = if self.table.is_locale() {
            "this is a glibc locale. Its base is glibc's own edition\n  of the table, if it copies one."
        } else if is_tailored {
            "the table is itself tailored, so its own declaration\n  must go with this one."
        } else if name.starts_with("DERIVED_FROM_DUCET") {
            "it is not the file that the standard names. cttx derived it from\n  \
             an `allkeys.txt` of UTS #10, whose default table holds the same data as the Common Template Table of\n  \
             the same repertoire. For Unicode 17.0 the two differ only in 14 quotation marks, to which the published\n  \
             table gives a second-level weight."
        } else if name.starts_with("ISO14651_") || name.starts_with("CTT_V") {
            "this is the reference name that the file gives itself."
        } else {
            "the file gives no reference name, so whoever makes this\n  declaration must say how it corresponds."
        };
        writeln!(
            f,
            "- Correspondence to the standard's table: {correspondence}"
        )?;
        if !is_tailored && !name.starts_with("ISO14651_") {
            let edition = match unicode_version {
                Some("13.0.0") => {
                    "This is the repertoire of `ISO14651_2020_TABLE1`, the table of the 2020 edition."
                }
                _ => {
                    "The standard's name for its table changes with the repertoire: `ISO14651_2000_TABLE1` in the 2001\n  \
                      edition, `ISO14651_2020_TABLE1` (Unicode 13.0) in the 2020 edition."
                }
            };
            writeln!(f, "- {edition}")?;
        }
        if !is_tailored && name.ends_with("_NON_IGNORABLE") {
            writeln!(
                f,
                "- Unlike the standard's table, it gives spaces, punctuation and symbols weights at levels 1 to 3."
            )?;
        }
        Ok(())
    }

    fn levels(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let directions = self.table.directions();
        writeln!(f, "\n## The delta (6.4)\n")?;
        let names: Vec<String> = (self.heading.deltas.iter())
            .map(|delta| code(delta.name()))
            .collect();
        if self.table.is_locale() {
            writeln!(
                f,
                "What the locale changes in what it copies. The directions are those of its Latin letters."
            )?;
        } else if names.is_empty() {
            writeln!(f, "No delta is given.")?;
        } else {
            writeln!(f, "Applied, in this order: {}.", names.join(", "))?;
        }
        writeln!(f, "\n### 1. Directions\n\n    order_start {directions}\n")?;
        for level in directions.last().and_before() {
            let scan = if directions.is_backward(level) {
                "backward, from the end of the string"
            } else {
                "forward"
            };
            let position = if self.collator.uses_position(level) {
                ", and the position of each otherwise ignored character counts"
            } else {
                ""
            };
            writeln!(f, "- Level {level} is scanned {scan}{position}.")?;
        }
        writeln!(
            f,
            "\n### 2. Number of levels\n\n{} levels are defined; the base table has {}.",
            directions.last(),
            self.table.base_levels()
        )
    }

    fn changes(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (lines, symbols): (Vec<_>, Vec<_>) = (self.table.changed_lines())
            .partition(|line| line.weights.is_some() || self.table.text(line.symbol).is_some());
        writeln!(f, "\n### 3. Symbols added or moved\n")?;
        for &line in &symbols {
            let verb = match line.change {
                Change::Added => "is added",
                _ => "is taken from its place and put",
            };
            writeln!(
                f,
                "- {} {verb} {}.",
                self.label(line.symbol),
                self.place(line.weight)
            )?;
        }
        if symbols.is_empty() {
            writeln!(f, "None.")?;
        }
        write!(f, "\n### 4. Lines deleted and inserted\n")?;
        for &line in &lines {
            let (label, effect) = (self.label(line.symbol), self.effect(line));
            writeln!(
                f,
                "\n{label} {effect}. Its line goes {}.\n",
                self.place(line.weight)
            )?;
            if let Some(old) = self.table.base_line(line.symbol) {
                writeln!(
                    f,
                    "    deleted:  {}",
                    visible(&write::line(self.table, &old))
                )?;
            }
            writeln!(
                f,
                "    inserted: {}",
                visible(&write::line(self.table, &line))
            )?;
        }
        if lines.is_empty() {
            writeln!(f, "\nNone.")?;
        }
        Ok(())
    }

    fn in_table_syntax(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for delta in &self.heading.deltas {
            writeln!(f, "\n## {} in the syntax of 6.3.1\n", code(delta.name()))?;
            for line in delta.text().lines() {
                let words: Vec<&str> = line[statement_columns(line).range()]
                    .split_whitespace()
                    .collect();
                if !words.is_empty() {
                    writeln!(f, "    {}", visible(&words.join(" ")))?;
                }
            }
        }
        Ok(())
    }

    fn place(&self, weight: Weight) -> String {
        match self.table.lines_before(weight).next() {
            Some(above) => format!("after {}", self.label(above.symbol)),
            None => "at the top of the table".to_owned(),
        }
    }

    /// A symbol, with the text that it stands for or is named after.
    fn label(&self, symbol: Symbol) -> String {
        let name = code(&self.table.spell(symbol));
        match self.shown(symbol) {
            Some(text) => format!("{name} ({})", code(&text)),
            None => name,
        }
    }

    fn shown(&self, symbol: Symbol) -> Option<String> {
        let letter = symbol.named_after().filter(|_| symbol != Symbol::SFFFF);
        self.table.text(symbol).or(letter.map(String::from))
    }

    /// What a line does to its text, in plain words.
    fn effect(&self, line: Line<'_>) -> String {
        let Some(list) = line.weights else {
            return "is its own weight at every level".to_owned();
        };
        if line.change == Change::Moved {
            return "keeps its weights".to_owned();
        }
        let last = self.table.directions().last();
        let first_counted = last
            .and_before()
            .find(|&level| !list.level(level).is_empty());
        match first_counted {
            None => "is ignored at every level".to_owned(),
            Some(Level::FIRST) => {
                let letters = list.level(Level::FIRST);
                let spelled: Option<String> =
                    letters.iter().map(|&symbol| self.shown(symbol)).collect();
                let is_own = spelled
                    .as_ref()
                    .is_none_or(|spelled| Some(spelled) == self.shown(line.symbol).as_ref());
                match (letters, spelled) {
                    (&[letter], _) if is_own => {
                        format!(
                            "has its own place at level 1, {}",
                            self.place(self.table.weight(letter))
                        )
                    }
                    (_, Some(spelled)) => format!("sorts as {} at level 1", code(&spelled)),
                    _ => format!(
                        "sorts as {} at level 1",
                        code(&String::from_iter(
                            letters.iter().map(|&it| self.table.spell(it))
                        ))
                    ),
                }
            }
            Some(level) => format!("is ignored before level {level}"),
        }
    }
}

impl Display for Declaration<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "# Declaration of conformance to ISO/IEC 14651\n")?;
        writeln!(f, "Clause numbers are those of the 2001 edition.\n")?;
        self.process(f)?;
        self.base(f)?;
        self.levels(f)?;
        self.changes(f)?;
        self.in_table_syntax(f)
    }
}

/// A code span that no text can break out of.
fn code(text: &str) -> String {
    format!("`{}`", visible(text).replace('`', "\\u{60}"))
}
