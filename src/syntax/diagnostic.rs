//! Faults as plain data. The command line and the workbench render them.

use super::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// The order is defined, but the text is irregular or likely not what was meant.
    Warning,
    /// The order would be undefined or ambiguous. The line is left out.
    Error,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// A lasting name for this kind of fault, such as `unknown-anchor`.
    pub kind: &'static str,
    /// The number of the well-formedness condition (6.3.2) that is broken.
    pub rule: Option<u8>,
    pub span: Span,
    /// May quote the user's text, so it must be made safe before it is shown.
    pub message: String,
    /// How to mend it.
    pub hints: Vec<String>,
    pub fix: Option<Box<Fix>>,
}

/// A change that mends a fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    /// They do not overlap, and all refer to the text as it was before any of them.
    pub replacements: Vec<Replacement>,
}

/// New text, which may hold line breaks, for a span, which may be empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Replacement {
    pub span: Span,
    pub text: String,
}

impl Diagnostic {
    pub fn error(kind: &'static str, span: Span, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            kind,
            rule: None,
            span,
            message: message.into(),
            hints: Vec::new(),
            fix: None,
        }
    }

    pub fn warning(kind: &'static str, span: Span, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Warning,
            ..Self::error(kind, span, message)
        }
    }

    pub fn breaking(mut self, rule: u8) -> Self {
        self.rule = Some(rule);
        self
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        self.hints.push(hint.into());
        self
    }

    /// Offers `text` in place of the text that this diagnostic points at.
    pub fn replace_with(self, text: impl Into<String>) -> Self {
        let text = text.into();
        let title = if text.is_empty() {
            "remove it".to_owned()
        } else {
            format!("write `{text}`")
        };
        let replacements = vec![Replacement {
            span: self.span,
            text,
        }];
        self.offer(Fix {
            title,
            replacements,
        })
    }

    /// Adds a fix, with its title as a hint.
    pub fn offer(mut self, fix: Fix) -> Self {
        self.hints.push(fix.title.clone());
        self.fix = Some(Box::new(fix));
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// `WF1` and the like where a condition is broken, or else the kind.
    pub fn code(&self) -> String {
        self.rule
            .map_or_else(|| self.kind.to_owned(), |rule| format!("WF{rule}"))
    }

    /// Follows its line when lines above it are added or removed.
    pub fn shift_lines(&mut self, by: i32) {
        let fixes = self.fix.iter_mut().flat_map(|fix| &mut fix.replacements);
        for span in fixes
            .map(|replacement| &mut replacement.span)
            .chain([&mut self.span])
        {
            span.origin.line = span.origin.line.wrapping_add_signed(by);
        }
    }
}

/// Shortens a piece of the user's text for a message.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
