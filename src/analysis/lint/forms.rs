//! Letters whose other cases or other spellings were left behind, or were told something else.

use unicode_normalization::UnicodeNormalization;

use super::{Linter, fix, named};
use crate::analysis::edit::lines::{Capital, Writer, capitals, spelled_levels};
use crate::analysis::weights::symbols_of_text;
use crate::analysis::write::{code_points, weight_list};
use crate::syntax::{Diagnostic, Fix, Level, Origin};
use crate::table::{Instruction, Line, Normalization, Symbol};

impl Linter<'_> {
    pub(super) fn missing_forms(&self, found: &mut Vec<Diagnostic>) {
        let mut reported = [None; 2];
        for &(origin, instruction) in &self.outline.instructions {
            let Instruction::Place { symbol, .. } = instruction else {
                continue;
            };
            let Some(text) = self.table.text(symbol).filter(|_| {
                self.table
                    .line(symbol)
                    .is_some_and(|line| line.origin == origin)
            }) else {
                continue;
            };
            // A range is reported for its first member only.
            for (last, lint) in reported
                .iter_mut()
                .zip([Self::missing_capitals, Self::missing_spelling])
            {
                if *last != Some(origin)
                    && let Some(warning) = lint(self, symbol, &text, origin)
                {
                    *last = Some(origin);
                    found.push(warning);
                }
            }
        }
    }

    fn is_normalized(&self) -> bool {
        self.collator.options().normalization == Normalization::Nfd
    }

    /// Whether a delta has anything to say of this text, even on a line that is left out.
    fn is_named(&self, text: &str) -> bool {
        let is_mentioned = text
            .parse::<char>()
            .is_ok_and(|c| self.mentioned.contains(&c.into()));
        is_mentioned
            || self.outline.spelled(text).is_some()
            || (self.is_normalized() && self.outline.equivalents(text).next().is_some())
    }

    fn missing_capitals(&self, symbol: Symbol, text: &str, origin: Origin) -> Option<Diagnostic> {
        let mut missing = capitals(text);
        // Dutch starts a word with IJ, and where i has a dotted capital, I is not its own.
        let is_exempt = |form: &str| {
            form == "Ij" || (form.contains('I') && self.is_named(&form.replace('I', "İ")))
        };
        missing.retain(|(_, form)| {
            !self.is_named(form) && !is_exempt(form) && self.went_together(symbol, form)
        });
        (!missing.is_empty()
            && self
                .collator
                .elements(text)
                .iter()
                .all(|element| element.symbol == symbol))
        .then_some(())?;
        let small = symbols_of_text(self.collator, text);
        missing.retain(|(_, form)| {
            symbols_of_text(self.collator, form)
                .iter()
                .take(2)
                .ne(small.iter().take(2))
        });
        let forms = missing
            .iter()
            .map(|(_, form)| named(form))
            .reduce(|title, upper| format!("{title} and {upper}"))?;
        let what = match missing[..] {
            [(Capital::Letter, _)] => "capital",
            [(Capital::Title, _)] => "title case form",
            [(Capital::Upper, _)] => "upper case form",
            _ => "title and upper case forms",
        };
        let mut writer = Writer::new(self.outline);
        missing.iter().for_each(|form| writer.capital(form, &small));
        let warning = Diagnostic::warning(
            "missing-capital",
            self.head(origin),
            format!("{} is tailored without its {what} {forms}", named(text)),
        );
        Some(warning.offer(self.addition(origin, &writer)))
    }

    /// Whether the table files a character and its capital together. A contraction is taken to belong with its capitals.
    fn went_together(&self, small: Symbol, capital: &str) -> bool {
        let weights = |symbol: Symbol| self.table.base_line(symbol).and_then(|line| line.weights);
        match (
            weights(small),
            capital.parse::<char>().ok().and_then(|c| weights(c.into())),
        ) {
            (Some(small), Some(capital)) => small.levels().take(2).eq(capital.levels().take(2)),
            _ => true,
        }
    }

    /// Read literally, a table has to list each spelling of a letter.
    fn missing_spelling(&self, _: Symbol, text: &str, origin: Origin) -> Option<Diagnostic> {
        (!self.is_normalized()).then_some(())?;
        let spellings: [(String, &str); 2] = [
            (text.nfd().collect(), "decomposition"),
            (text.nfc().collect(), "precomposed form"),
        ];
        let (other, what) = spellings
            .into_iter()
            .find(|(other, _)| other != text && !self.is_named(other))?;
        let own = symbols_of_text(self.collator, text);
        (self.before_last(&own) != self.before_last(&symbols_of_text(self.collator, &other)))
            .then_some(())?;
        let mut writer = Writer::new(self.outline);
        writer.line(&other, &spelled_levels(self.table, &own));
        let message = format!(
            "{} is tailored without its {what} {}",
            named(text),
            code_points(&other)
        );
        let warning = Diagnostic::warning("missing-equivalent", self.head(origin), message)
            .hint("without normalization, the two spellings sort apart");
        Some(warning.offer(self.addition(origin, &writer)))
    }

    fn addition(&self, origin: Origin, writer: &Writer<'_>) -> Fix {
        let title = if writer.lines.len() == 1 {
            "add a line for it"
        } else {
            "add lines for them"
        };
        fix(title, writer.insert_after(&self.delta(origin), origin.line))
    }

    /// The levels on which two spellings should agree. The last may tell them apart, as annex B does.
    fn before_last<'w>(&self, levels: &'w [Vec<Symbol>]) -> &'w [Vec<Symbol>] {
        let count = (levels.len() - 1)
            .max(Level::THIRD.number())
            .min(self.collator.directions().last().number());
        &levels[..count.min(levels.len())]
    }

    fn listed(&self, line: Line<'_>) -> Vec<Vec<Symbol>> {
        let levels = self.table.base_levels().and_before();
        levels
            .map(|level| {
                line.weights
                    .map_or(vec![line.symbol], |list| list.level(level).to_vec())
            })
            .collect()
    }

    pub(super) fn disagreeing_equivalents(&self, found: &mut Vec<Diagnostic>) {
        for decomposed in self.outline.decompositions() {
            let written = self
                .outline
                .equivalents(decomposed)
                .filter(|&symbol| self.table.is_rewritten(symbol));
            let lines: Vec<Line<'_>> = written
                .filter_map(|symbol| self.table.line(symbol))
                .collect();
            let Some(&last) = lines
                .iter()
                .max_by_key(|line| line.origin)
                .filter(|_| lines.len() > 1)
            else {
                continue;
            };
            let wanted = self.listed(last);
            let earlier = lines.iter().filter(|line| {
                line.origin.source == last.origin.source && line.origin < last.origin
            });
            for &line in earlier.filter(|line| !self.outline.is_range(line.origin)) {
                let own = self.listed(line);
                let Some(index) = self
                    .before_last(&own)
                    .iter()
                    .zip(&wanted)
                    .position(|(own, wanted)| own != wanted)
                else {
                    continue;
                };
                let message = format!(
                    "{} and {} on line {} are the same text, but their weights differ at level {}",
                    self.named(line.symbol),
                    self.named(last.symbol),
                    last.origin.line,
                    index + 1
                );
                let effect = if self.is_normalized() {
                    "the later line governs both"
                } else {
                    "the two spellings sort apart"
                };
                let count = last.weights.map_or(wanted.len(), |list| list.level_count());
                let weights = weight_list(spelled_levels(self.table, &wanted).iter().take(count));
                let copy = self.delta(line.origin).replace_statement(
                    line.origin.line,
                    format!("{} {weights}", self.table.spell(line.symbol)),
                );
                let warning =
                    Diagnostic::warning("equivalents-differ", self.head(line.origin), message)
                        .hint(effect);
                found.push(warning.offer(fix(
                    format!("give it the weights of line {}", last.origin.line),
                    [copy],
                )));
            }
        }
    }
}
