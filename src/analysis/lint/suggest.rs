//! "Did you mean", for symbols, anchors and keywords.

use super::{Linter, fix};
use crate::analysis::weights::symbols_of_text;
use crate::syntax::{Columns, Diagnostic, KEYWORDS, Level, Replacement, TokenKind, tokens};
use crate::table::Symbol;

const INNER_WORDS: [&str; 6] = [
    "IGNORE",
    "UNDEFINED",
    "forward",
    "backward",
    "position",
    "from",
];

/// How many slips it takes to get from one name to another, if few enough for one to be meant.
fn slips(typed: &str, name: &str) -> Option<usize> {
    let most = typed.len().min(name.len() + 1) / 4;
    (typed.len().abs_diff(name.len()) <= most).then_some(())?;
    let fold = |text: &str| text.to_ascii_uppercase().replace('_', "-");
    Some(strsim::osa_distance(&fold(typed), &fold(name))).filter(|&slips| slips <= most)
}

fn suggesting(mut diagnostic: Diagnostic, columns: Columns, text: &str, gloss: &str) -> Diagnostic {
    let replacement = Replacement {
        span: diagnostic.span.origin.span(columns),
        text: text.to_owned(),
    };
    diagnostic
        .hints
        .insert(0, format!("did you mean `{text}`{gloss}?"));
    diagnostic.fix = Some(Box::new(fix(format!("write `{text}`"), [replacement])));
    diagnostic
}

impl Linter<'_> {
    pub(super) fn did_you_mean(&self, diagnostic: Diagnostic, meant: Symbol) -> Diagnostic {
        let gloss = self
            .labels
            .characters(meant)
            .unwrap_or_else(|| self.labels.meaning(meant).to_lowercase());
        let gloss = if gloss.is_empty() {
            gloss
        } else {
            format!(" ({gloss})")
        };
        let columns = diagnostic.span.columns;
        suggesting(diagnostic, columns, &self.table.spell(meant), &gloss)
    }

    pub(super) fn suggest_keyword(&self, diagnostic: Diagnostic) -> Diagnostic {
        let (span, typed) = (diagnostic.span, self.text_at(diagnostic.span));
        let words: &[&str] = if diagnostic.kind == "syntax" {
            &INNER_WORDS
        } else {
            &KEYWORDS
        };
        // `reorder after` is one keyword in two words.
        let mut following = tokens(self.line(span.origin)).filter(|token| {
            token.columns.start >= span.columns.end && token.kind != TokenKind::Space
        });
        let joined = following
            .next()
            .filter(|next| next.kind == TokenKind::Word)
            .map(|next| {
                (
                    format!("{typed}-{}", next.text),
                    span.columns.through(next.columns),
                )
            });
        let readings = joined.into_iter().chain([(typed.to_owned(), span.columns)]);
        let near = readings.flat_map(|(typed, columns)| {
            words
                .iter()
                .filter_map(move |&word| Some((slips(&typed, word)?, word, columns)))
        });
        match near
            .min_by_key(|near| near.0)
            .filter(|near| !near.1.eq_ignore_ascii_case(typed))
        {
            Some((_, word, columns)) => suggesting(diagnostic, columns, word, ""),
            None => diagnostic,
        }
    }

    pub(super) fn suggest_symbol(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        let origin = diagnostic.span.origin;
        let Some(symbol) = self.table.symbol(self.text_at(diagnostic.span)) else {
            return diagnostic;
        };
        let is_anchor = diagnostic.kind == "unknown-anchor";
        if self.outline.names(symbol) {
            let hint = match (self.table.line(symbol), self.outline.placements.contains_key(&symbol)) {
                (Some(line), _) => format!("line {} places it, which is too late: move this block below that one", line.origin.line),
                (None, true) => "its line is left out because of another error: mend that first".to_owned(),
                (None, false) => "it is declared but never placed: put it on a line of its own in a `reorder-after` block".to_owned(),
            };
            diagnostic.hints = vec![hint];
            return diagnostic;
        }
        let is_usable = |meant: Symbol| {
            self.table.base_line(meant).is_some()
                || self
                    .table
                    .line(meant)
                    .is_some_and(|line| !is_anchor || line.origin < origin)
        };
        // As an anchor <S00E5> can only mean the letter that å is filed under. As a weight it may be a new letter.
        let filed_under = symbol
            .named_after()
            .or(symbol.as_char())
            .and_then(|c| self.letter_of(c, if is_anchor { usize::MAX } else { 1 }));
        match filed_under
            .filter(|&meant| is_usable(meant))
            .or_else(|| self.meant_symbol(&self.table.names().bare(symbol), is_usable))
        {
            Some(meant) => self.did_you_mean(diagnostic, meant),
            None => diagnostic,
        }
    }

    /// The last first-level symbol of a character that has no more second-level weights than `most`.
    fn letter_of(&self, c: char, most: usize) -> Option<Symbol> {
        let levels = symbols_of_text(self.collator, &c.to_string());
        let is_known = self.table.place(c.into()).is_some()
            || self
                .table
                .implicit()
                .is_some_and(|implicit| implicit.range_of(c).is_some());
        (is_known && levels.get(Level::SECOND.index())?.len() <= most).then_some(*levels[0].last()?)
    }

    /// The symbol that a name without a line was likely meant to be.
    pub(super) fn meant_symbol(
        &self,
        typed: &str,
        is_usable: impl Fn(Symbol) -> bool,
    ) -> Option<Symbol> {
        let own = self.table.symbol(typed);
        let is_usable = |symbol: &Symbol| Some(*symbol) != own && is_usable(*symbol);
        // A well-formed number is no slip, and its neighbours are other letters.
        if own.is_some_and(|own| own.as_char().or(own.named_after()).is_some()) {
            return own
                .and_then(Symbol::named_after)
                .filter(|c| c.is_uppercase())
                .and_then(|c| self.letter_of(c, 1))
                .filter(is_usable);
        }
        let by_letter = typed.parse().ok().and_then(|c| self.letter_of(c, 1));
        by_letter
            .or_else(|| self.by_number(typed))
            .filter(is_usable)
            .or_else(|| {
                self.can_afford().then_some(())?;
                let named = || {
                    self.table
                        .names()
                        .iter()
                        .filter(|(symbol, _)| is_usable(symbol))
                };
                let near = named()
                    .filter_map(|(symbol, name)| {
                        Some((slips(typed, name)?, name.len() < typed.len(), symbol))
                    })
                    .min()
                    .map(|near| near.2);
                // <ACUTE> for <AIGUT>, <CAPITAL> for <CAP>.
                let is_described = |symbol: Symbol| {
                    self.labels
                        .meaning(symbol)
                        .split(' ')
                        .any(|word| word.eq_ignore_ascii_case(typed))
                };
                let of_table = |symbol: &Symbol| {
                    self.table
                        .base_line(*symbol)
                        .is_some_and(|line| line.weights.is_none())
                };
                near.or_else(|| {
                    named()
                        .map(|(symbol, _)| symbol)
                        .filter(of_table)
                        .filter(|&symbol| is_described(symbol))
                        .min_by_key(|&symbol| self.table.place(symbol))
                })
            })
    }

    /// `<S7A>`, `<007A>`, `<SOO7A>` and `<UOO7A>`.
    fn by_number(&self, typed: &str) -> Option<Symbol> {
        let upper = typed.to_ascii_uppercase();
        let digits = upper.trim_start_matches(['S', 'U']).replace('O', "0");
        upper.contains(|c: char| c.is_ascii_digit()).then_some(())?;
        let c = char::from_u32(u32::from_str_radix(&digits, 16).ok()?)?;
        let own = Some(Symbol::first_level(c)).filter(|&symbol| self.table.place(symbol).is_some());
        if upper.starts_with('U') {
            Some(c.into())
        } else {
            own.or_else(|| self.letter_of(c, 1))
        }
    }
}
