//! The parser's place in a line, and the small productions that every statement shares.

use super::lexer::is_joiner;
use super::limits::MAX_TOKENS;
use super::name::{read_name, read_range};
use super::{Columns, Diagnostic, Name, Origin, Span, Symbols, Token, TokenKind, excerpt, tokens};

pub(super) type Parsed<T> = Result<T, Diagnostic>;

pub(super) struct Cursor<'a> {
    pub line: &'a str,
    origin: Origin,
    /// Without spaces and the comment.
    tokens: Vec<Token<'a>>,
    next: usize,
    pub warnings: Vec<Diagnostic>,
}

impl<'a> Cursor<'a> {
    pub fn new(line: &'a str, origin: Origin) -> Self {
        let mut cursor = Self {
            line,
            origin,
            tokens: Vec::with_capacity(24),
            next: 0,
            warnings: Vec::new(),
        };
        for token in tokens(line).take(MAX_TOKENS + 1) {
            cursor.note_typography(token);
            if !matches!(token.kind, TokenKind::Space | TokenKind::Comment) {
                cursor.tokens.push(token);
            }
        }
        cursor
    }

    /// Whether the line went on past the limit on tokens.
    pub fn is_cut_short(&self) -> bool {
        self.line.len() > MAX_TOKENS && tokens(self.line).nth(MAX_TOKENS).is_some()
    }

    fn note_typography(&mut self, token: Token<'a>) {
        let regular = match token.kind {
            TokenKind::Quote if token.text != "\"" => "\"",
            TokenKind::Dots if token.text != ".." => "..",
            TokenKind::Space if token.text.contains(|c| c != ' ' && c != '\t') => " ",
            _ => return,
        };
        let message = match token
            .text
            .chars()
            .find(|c| !c.is_ascii_graphic() && !matches!(c, ' ' | '\t'))
        {
            Some(c) if regular == " " => format!("U+{:04X} is read as a plain space", u32::from(c)),
            Some(c) => format!("`{c}` (U+{:04X}) is read as `{regular}`", u32::from(c)),
            None => format!("`{}` is read as `{regular}`", excerpt(token.text)),
        };
        self.warn(
            Diagnostic::warning("typography", self.span(token.columns), message)
                .replace_with(regular),
        );
    }

    /// Keeps the first few warnings of a line: more would say nothing new.
    pub fn warn(&mut self, warning: Diagnostic) {
        if self.warnings.len() < 24 {
            self.warnings.push(warning);
        }
    }

    pub fn span(&self, columns: Columns) -> Span {
        self.origin.span(columns)
    }

    pub fn peek(&self) -> Option<Token<'a>> {
        self.tokens.get(self.next).copied()
    }

    pub fn take(&mut self, kind: TokenKind) -> Option<Token<'a>> {
        let token = self.peek().filter(|token| token.kind == kind)?;
        self.next += 1;
        Some(token)
    }

    /// The columns of the token that was taken last.
    pub fn previous(&self) -> Columns {
        self.next
            .checked_sub(1)
            .map_or_else(Columns::default, |index| self.tokens[index].columns)
    }

    /// Takes `regular` in any case and with any joiner, and warns unless it is spelled just so.
    pub fn keyword(&mut self, regular: &str) -> bool {
        self.keyword_spelled(regular, regular)
    }

    /// Takes `spelling`, which means `regular`.
    pub fn keyword_spelled(&mut self, spelling: &str, regular: &str) -> bool {
        let fold = |c: char| {
            if is_joiner(c) {
                '-'
            } else {
                c.to_ascii_lowercase()
            }
        };
        let is_match = |token: &Token<'_>| {
            token.kind == TokenKind::Word
                && token.text.chars().map(fold).eq(spelling.chars().map(fold))
        };
        let Some(token) = self.peek().filter(is_match) else {
            return false;
        };
        self.next += 1;
        if token.text != regular {
            self.respell(token.columns, regular);
        }
        true
    }

    pub fn respell(&mut self, columns: Columns, regular: &str) {
        let message = format!(
            "`{}` is read as `{}`",
            excerpt(&self.line[columns.range()]),
            excerpt(regular)
        );
        self.warn(
            Diagnostic::warning("spelling", self.span(columns), message).replace_with(regular),
        );
    }

    /// Takes a separator, which the standard writes with no space around it.
    pub fn separator(&mut self, kind: TokenKind) -> bool {
        let before = self.previous().end;
        let Some(token) = self.take(kind) else {
            return false;
        };
        // The space between a line's symbol and an empty first level is the one that must be there.
        let start = if self.next == 2 {
            token.columns.start
        } else {
            before
        };
        let end = self
            .peek()
            .filter(|next| next.kind != kind)
            .map_or(token.columns.end, |next| next.columns.start);
        if (Columns { start, end }) != token.columns {
            let message = format!("there should be no space around `{}`", token.text);
            self.warn(
                Diagnostic::warning("spacing", self.span(Columns { start, end }), message)
                    .replace_with(token.text),
            );
        }
        true
    }

    /// An error at the next token, or just after the last.
    pub fn expected(&self, what: &str) -> Diagnostic {
        let Some(token) = self.peek() else {
            return Diagnostic::error(
                "syntax",
                self.span(self.previous()),
                format!("expected {what} after this"),
            );
        };
        let span = self.span(token.columns);
        let text = excerpt(token.text);
        match (token.kind, token.text.chars().next()) {
            (TokenKind::OpenSymbol, _) => {
                Diagnostic::error("syntax", span, format!("`{text}` has no closing `>`"))
                    .replace_with(format!("{}>", token.text))
            }
            (_, Some('#')) => {
                Diagnostic::error("syntax", span, "a comment starts with `%`").replace_with("%")
            }
            (TokenKind::Other, Some(c)) => Diagnostic::error(
                "syntax",
                span,
                format!("expected {what}, found `{c}` (U+{:04X})", u32::from(c)),
            ),
            _ => Diagnostic::error("syntax", span, format!("expected {what}, found `{text}`")),
        }
    }

    pub fn end(&self) -> Parsed<()> {
        match self.peek() {
            None => Ok(()),
            Some(_) => Err(self
                .expected("the end of the line")
                .hint("put `%` before a comment, and one statement on a line")),
        }
    }

    pub fn is_at_symbol(&self) -> bool {
        self.peek().is_some_and(|token| match token.kind {
            TokenKind::Symbol => true,
            TokenKind::Word => token.text.eq_ignore_ascii_case("UNDEFINED"),
            _ => false,
        })
    }

    pub fn symbol(&mut self) -> Parsed<Symbols<'a>> {
        if let Some(token) = self.take(TokenKind::Symbol) {
            let mut warnings = Vec::new();
            let name = read_name(
                &token.text[1..token.text.len() - 1],
                self.span(token.columns),
                &mut warnings,
            )?;
            warnings.into_iter().for_each(|warning| self.warn(warning));
            return Ok(Symbols::one(name, token.columns));
        }
        if self.keyword("UNDEFINED") {
            return Ok(Symbols::one(Name::Undefined, self.previous()));
        }
        let error = self.expected("a symbol");
        let mut chars = self
            .peek()
            .filter(|token| token.kind == TokenKind::Word)
            .map_or("", |token| token.text)
            .chars();
        Err(match (chars.next(), chars.next()) {
            (Some(c), None) => error.replace_with(format!("<U{:04X}>", u32::from(c))),
            _ if error.hints.is_empty() => {
                error.hint("a symbol stands in angle brackets, as in <S007A> or <U00E5>")
            }
            _ => error,
        })
    }

    /// A `symbol_element`: a symbol or a range.
    pub fn symbols(&mut self) -> Parsed<Symbols<'a>> {
        let first = self.symbol()?;
        if self.take(TokenKind::Dots).is_none() {
            return Ok(first);
        }
        let last = self.symbol()?;
        read_range(
            &first.first,
            &last.first,
            self.span(first.columns.through(last.columns)),
        )
    }

    /// Symbols in a row, which belong in quotes if there are several.
    pub fn sequence(&mut self) -> Parsed<Vec<Symbols<'a>>> {
        let start = self
            .peek()
            .map_or_else(Columns::default, |token| token.columns);
        let is_opened = self.take(TokenKind::Quote).is_some();
        let mut sequence = vec![self.symbols()?];
        // Without quotes, a space ends the sequence: it is more likely a forgotten `;`.
        while self.is_at_symbol()
            && (is_opened
                || self
                    .peek()
                    .is_some_and(|next| next.columns.start == self.previous().end))
        {
            sequence.push(self.symbols()?);
        }
        let is_closed = self.take(TokenKind::Quote).is_some();
        if is_opened != is_closed || (!is_opened && sequence.len() > 1) {
            self.quote(start.through(self.previous()), &sequence);
        }
        Ok(sequence)
    }

    /// Warns that a sequence lacks its quotes.
    pub fn quote(&mut self, columns: Columns, sequence: &[Symbols<'a>]) {
        let inner: String = sequence
            .iter()
            .map(|symbols| &self.line[symbols.columns.range()])
            .collect();
        let warning = Diagnostic::warning(
            "quotes",
            self.span(columns),
            "a sequence of symbols belongs in a pair of quotes",
        );
        self.warn(warning.replace_with(format!("\"{inner}\"")));
    }

    /// Takes `"ch"`: characters written out in place of their symbols.
    pub fn literal(&mut self) -> Option<Vec<Symbols<'a>>> {
        let [open, inner @ .., close] = &self.tokens[self.next..] else {
            return None;
        };
        let is_literal =
            |token: &Token<'_>| matches!(token.kind, TokenKind::Word | TokenKind::Other);
        if open.kind != TokenKind::Quote
            || close.kind != TokenKind::Quote
            || inner.is_empty()
            || !inner.iter().all(is_literal)
        {
            return None;
        }
        let columns = open.columns.through(close.columns);
        let codes = self.line[open.columns.end as usize..close.columns.start as usize]
            .chars()
            .map(u32::from);
        let regular: String = codes.clone().map(|code| format!("<U{code:04X}>")).collect();
        self.next = self.tokens.len();
        self.respell(columns, &format!("\"{regular}\""));
        Some(
            codes
                .map(|code| Symbols::one(Name::CodePoint(code), columns))
                .collect(),
        )
    }
}
