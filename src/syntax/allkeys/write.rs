//! Writes the table: declarations, symbols in order, weight lines, implicit weights.

use std::fmt::{self, Display, Formatter, Write};

use super::Variable;
use super::implicit::{Group, ImplicitWeights};
use super::parse::{CollationElement, Entry, IMPLICIT_LEADS, Source};
use super::symbols::{Symbol, Symbols};

/// Declared whether the table uses them or not, as in the published tables: deltas place symbols
/// such as `<S00E6>` without declaring them.
const ALWAYS_DECLARED: [(u32, u32); 3] = [(0x0009, 0x327F), (0x4DC0, 0x4DFF), (0xA000, 0xD7FB)];
/// Code points this close share one declared range.
const DECLARED_GAP: u32 = 0x400;

pub struct Table<'a> {
    pub source: &'a Source<'a>,
    pub groups: &'a [Group],
    pub symbols: &'a Symbols<'a>,
    pub variable: Variable,
}

impl Display for Table<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.head(f)?;
        self.declarations(f)?;
        self.places(f)?;
        f.write_str("\norder_start ")?;
        for backward in self.source.backward {
            f.write_str(if backward { "backward;" } else { "forward;" })?;
        }
        f.write_str("forward,position\n\n% Weights: letter;accent;case;special\n\n")?;
        let mut levels = Levels::default();
        for entry in &self.source.entries {
            self.weigh(entry, &mut levels)?;
            write!(f, "{} {levels}", ElementName(&entry.characters))?;
            end_line(f, entry.name)?;
        }
        ImplicitWeights(self.groups).fmt(f)?;
        f.write_str("\norder_end\n")
    }
}

impl Table<'_> {
    fn head(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("% CTT Table Name: DERIVED_FROM_DUCET")?;
        if let Some(version) = self.source.version {
            write!(f, "_V{}_{}", version.0, version.1)?;
        }
        if self.variable == Variable::NonIgnorable {
            f.write_str("_NON_IGNORABLE")?;
        }
        f.write_char('\n')?;
        if let Some(version) = self.source.version {
            writeln!(f, "% Unicode version: {version}")?;
        }
        f.write_str(
            "%\n% Modified data: cttx rewrote an allkeys.txt of UTS #10 in the syntax of ISO/IEC 14651.\n\
             % This is a derived table, not the one that the standard publishes.\n",
        )?;
        for notice in &self.source.notices {
            writeln!(f, "% Source notice: {}", Comment(notice))?;
        }
        Ok(())
    }

    fn lower_levels(&self) -> impl Iterator<Item = &Symbol<'_>> {
        let symbols = self.symbols;
        (symbols.third.values())
            .chain(symbols.second.values())
            .chain(&symbols.spare_variants)
    }

    fn declarations(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("\n% Collating symbols\n\n")?;
        let first = || self.symbols.first.values();
        let irregular = first().filter(|symbol| symbol.code_point.is_none());
        for symbol in self.lower_levels().chain(irregular) {
            writeln!(f, "collating-symbol <{}>", symbol.name)?;
        }
        let used = first().filter_map(|symbol| symbol.code_point);
        let spans = used.map(|code| (code, code)).chain(ALWAYS_DECLARED);
        for span in runs(spans, DECLARED_GAP) {
            writeln!(f, "collating-symbol {}", SymbolRange('S', span))?;
        }
        for span in self.leads() {
            writeln!(f, "collating-symbol {}", SymbolRange('R', span))?;
        }
        f.write_str("collating-symbol <T8000>..<TFFFF>\ncollating-symbol <SFFFF>\n")?;

        f.write_str("\n% Collating elements\n\n")?;
        for entry in &self.source.entries {
            if entry.characters.len() > 1 {
                let name = ElementName(&entry.characters);
                write!(f, "collating-element {name} from \"")?;
                for character in entry.characters.chunks(1) {
                    ElementName(character).fmt(f)?;
                }
                f.write_char('"')?;
                end_line(f, entry.name)?;
            }
        }
        Ok(())
    }

    fn leads(&self) -> Vec<(u32, u32)> {
        let leads = self.symbols.leads.iter();
        runs(leads.map(|&lead| (lead.into(), lead.into())), 1)
    }

    fn places(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let place = |f: &mut Formatter<'_>, symbol: &Symbol<'_>| {
            write!(f, "<{}>", symbol.name)?;
            end_line(f, symbol.comment)
        };
        f.write_str("\n% The order of the symbols of level 3, then of level 2\n\n")?;
        for symbol in self.lower_levels() {
            place(f, symbol)?;
        }
        f.write_str("\n% The order of the symbols of levels 1 and 4\n\n")?;
        for (_, symbol) in self.symbols.first.range(..IMPLICIT_LEADS.start()) {
            place(f, symbol)?;
        }
        for span in self.leads() {
            let range = SymbolRange('R', span);
            writeln!(f, "{range} % first half of an implicit weight")?;
        }
        f.write_str("<T8000>..<TFFFF> % second half of an implicit weight\n")?;
        for (_, symbol) in self.symbols.first.range(IMPLICIT_LEADS.end()..) {
            place(f, symbol)?;
        }
        f.write_str("<SFFFF> % the largest weight\n")
    }

    /// UTS #10, section 4: a shifted element weighs only at level 4, and silences the marks on it.
    fn weigh(&self, entry: &Entry<'_>, levels: &mut Levels) -> fmt::Result {
        levels.0.iter_mut().for_each(String::clear);
        let [first, second, third, fourth] = &mut levels.0;
        let mut after_shifted = false;
        for &element in &entry.elements {
            if element.primary != 0 {
                after_shifted = element.variable && self.variable == Variable::Shifted;
                self.primary(element, if after_shifted { fourth } else { first })?;
            }
            if after_shifted {
                continue;
            }
            if element.secondary != 0 {
                write!(second, "<{}>", self.symbols.second[&element.secondary].name)?;
            }
            if element.tertiary != 0 {
                write!(third, "<{}>", self.symbols.third[&element.tertiary].name)?;
                fourth.push_str("<SFFFF>");
            }
        }
        Ok(())
    }

    fn primary(&self, element: CollationElement, level: &mut String) -> fmt::Result {
        let weight = element.primary;
        if element.is_implicit_trail() {
            write!(level, "<T{weight:04X}>")
        } else if IMPLICIT_LEADS.contains(&weight) {
            write!(level, "<R{weight:04X}>")
        } else {
            write!(level, "<{}>", self.symbols.first[&weight].name)
        }
    }
}

/// Joins spans that lie at most `gap` apart, but never across U+FFFF, whose symbol stands alone.
fn runs(spans: impl Iterator<Item = (u32, u32)>, gap: u32) -> Vec<(u32, u32)> {
    let mut spans: Vec<_> = spans.collect();
    spans.sort_unstable();
    spans.dedup_by(|next, run| {
        let joins = next.0 <= run.1 + gap && next.0 >> 16 == run.1 >> 16;
        if joins {
            run.1 = run.1.max(next.1);
        }
        joins
    });
    spans
}

fn end_line(f: &mut Formatter<'_>, comment: &str) -> fmt::Result {
    if !comment.is_empty() {
        write!(f, " % {}", Comment(comment))?;
    }
    f.write_char('\n')
}

/// Text from the source, without anything that could end the comment's line.
struct Comment<'a>(&'a str);

impl Display for Comment<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut parts = self.0.split(char::is_control);
        f.write_str(parts.next().unwrap_or_default())?;
        parts.try_for_each(|part| write!(f, " {part}"))
    }
}

struct ElementName<'a>(&'a [char]);

impl Display for ElementName<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut before = "<U";
        for &character in self.0 {
            write!(f, "{before}{:04X}", u32::from(character))?;
            before = "_";
        }
        f.write_char('>')
    }
}

struct SymbolRange(char, (u32, u32));

impl Display for SymbolRange {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(prefix, (first, last)) = self;
        write!(f, "<{prefix}{first:04X}>")?;
        if first != last {
            write!(f, "..<{prefix}{last:04X}>")?;
        }
        Ok(())
    }
}

/// The symbols of a weight list, run together level by level.
#[derive(Default)]
struct Levels([String; 4]);

impl Display for Levels {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (index, symbols) in self.0.iter().enumerate() {
            if index > 0 {
                f.write_char(';')?;
            }
            match symbols.rfind('<') {
                None => f.write_str("IGNORE")?,
                Some(0) => f.write_str(symbols)?,
                Some(_) => write!(f, "\"{symbols}\"")?,
            }
        }
        Ok(())
    }
}
