//! Replacements in the text of a delta, and how they are applied.

use crate::analysis::outline::Outline;
use crate::syntax::{
    Columns, Directions, Fix, Origin, Replacement, Source, SourceId, Statement, parse_line,
    statement_columns,
};
use crate::table::{Symbol, Table};

/// The whole new text of a delta.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub text: String,
    /// Where the cursor belongs, counted from 1.
    pub line: u32,
}

/// Applies a fix to the text that it was made for. A line that it empties is taken out.
pub fn apply(text: &str, fix: &Fix) -> Edit {
    let mut replacements: Vec<&Replacement> = fix.replacements.iter().collect();
    replacements.sort_by_key(|replacement| replacement.span);
    let mut replacements = replacements.into_iter().peekable();
    let (mut lines, mut cursor, mut follows_gap) = (Vec::<String>::new(), 0, false);
    for (old, number) in text.split('\n').zip(1..) {
        let (mut new, mut done) = (String::new(), 0);
        let mut written = None;
        while let Some(Replacement { span, text }) =
            replacements.next_if(|next| next.span.origin.line <= number)
        {
            let start = old
                .floor_char_boundary(span.columns.start as usize)
                .max(done);
            new.push_str(&old[done..start]);
            written =
                Some(new.matches('\n').count() + text.chars().take_while(|&c| c == '\n').count());
            new.push_str(text);
            done = old
                .floor_char_boundary(span.columns.end as usize)
                .max(start);
        }
        new.push_str(&old[done..]);
        for (index, line) in new.split('\n').enumerate() {
            let is_emptied = index == 0 && line.trim().is_empty() && !old.trim().is_empty();
            let is_second_blank =
                follows_gap && line.is_empty() && lines.last().is_none_or(String::is_empty);
            follows_gap = is_emptied;
            if written == Some(index) {
                cursor = lines.len();
            }
            if !is_emptied && !is_second_blank {
                lines.push(line.to_owned());
            }
        }
    }
    Edit {
        line: (cursor + 1).min(lines.len().max(1)) as u32,
        text: lines.join("\n"),
    }
}

/// The text of one delta, and replacements for it.
pub struct Draft {
    pub id: SourceId,
    pub source: Source,
    /// Whether it is a glibc locale's own file, whose syntax is not that of a delta.
    pub is_locale: bool,
}

impl Draft {
    pub fn of(table: &Table, id: SourceId) -> Self {
        Self {
            id,
            source: table.source(id).clone(),
            is_locale: table.is_locale() && id == SourceId::default(),
        }
    }

    /// The table's last delta, or a first one that is still empty.
    pub fn last(table: &Table) -> Self {
        let count = table.sources().len() as u16;
        match (0..count).map(SourceId).rfind(|&id| table.is_delta(id)) {
            Some(id) => Self::of(table, id),
            None => Self {
                id: SourceId(count),
                source: Source::new("", ""),
                is_locale: false,
            },
        }
    }

    fn replace(&self, line: u32, columns: Columns, text: String) -> Replacement {
        Replacement {
            span: Origin {
                source: self.id,
                line,
            }
            .span(columns),
            text,
        }
    }

    /// The line's comment stays.
    pub fn replace_statement(&self, line: u32, text: String) -> Replacement {
        self.replace(line, statement_columns(self.source.line(line)), text)
    }

    pub fn remove(&self, line: u32) -> Replacement {
        self.replace(
            line,
            Columns::new(0..self.source.line(line).len()),
            String::new(),
        )
    }

    pub fn insert_before(&self, line: u32, lines: &[String]) -> Replacement {
        self.replace(line, Columns::default(), lines.join("\n") + "\n")
    }

    pub fn insert_after(&self, line: u32, lines: &[String]) -> Replacement {
        let end = self.source.line(line).len();
        self.replace(
            line,
            Columns::new(end..end),
            format!("\n{}", lines.join("\n")),
        )
    }

    /// Adds lines where the delta declares things, which is before any of them is used.
    pub fn declare(&self, outline: &Outline<'_>, lines: &[String]) -> Option<Replacement> {
        const LONGEST_COMMENT: usize = 20;
        (!lines.is_empty()).then_some(())?;
        if let Some(&last) = outline.preambles.get(&self.id) {
            return Some(self.insert_after(last, lines));
        }
        // A comment stays with the statement under it, unless it heads the file.
        let first = outline.of_source(self.id).first()?.0.line;
        let above = (1..first)
            .rev()
            .take(LONGEST_COMMENT)
            .find(|&line| !self.source.line(line).trim_start().starts_with('%'));
        Some(self.insert_before(
            above.map_or(first, |line| line + 1),
            &[lines, &[String::new()]].concat(),
        ))
    }

    /// Adds a paragraph at the end.
    pub fn append(&self, lines: &[String]) -> Replacement {
        let text = self.source.text();
        let last = text.split('\n').count() as u32;
        let breaks = if text.is_empty() {
            0
        } else {
            2_usize.saturating_sub(text.len() - text.trim_end_matches('\n').len())
        };
        let end = self.source.line(last).len();
        self.replace(
            last,
            Columns::new(end..end),
            format!("{}{}\n", "\n".repeat(breaks), lines.join("\n")),
        )
    }

    pub fn edit(&self, replacements: Vec<Replacement>) -> Edit {
        apply(
            self.source.text(),
            &Fix {
                title: String::new(),
                replacements,
            },
        )
    }
}

/// `reorder-after` with the last symbol before the weight lists, where `order_start` belongs (WF4).
pub fn before_weight_lists(table: &Table) -> String {
    let is_unmoved = |symbol: Symbol| table.base_line(symbol).is_some();
    let symbols = table
        .lines()
        .filter(|line| is_unmoved(line.symbol))
        .take_while(|line| line.weights.is_none());
    let anchor = if is_unmoved(Symbol::SFFFF) {
        None
    } else {
        symbols.last()
    };
    format!(
        "reorder-after {}",
        table.spell(anchor.map_or(Symbol::SFFFF, |line| line.symbol))
    )
}

/// Makes the table's last delta say these directions. A locale has them by section, and stays as it is.
pub fn set_directions(table: &Table, directions: Directions) -> Edit {
    let draft = Draft::last(table);
    if draft.is_locale {
        return draft.edit(Vec::new());
    }
    let statement = format!("order_start {directions}");
    let says_directions = |line: &str| {
        // A line that is being typed does not parse yet.
        line.trim_start().starts_with("order_start")
            || matches!(
                parse_line(line, Origin::default(), &mut Vec::new()),
                Some(Statement::OrderStart(_))
            )
    };
    let mut lines = (1..)
        .zip(draft.source.text().split('\n'))
        .filter(|(_, line)| says_directions(line))
        .map(|(number, _)| number);
    let first = match lines.next() {
        Some(line) => draft.replace_statement(line, statement),
        None => draft.append(&[
            before_weight_lists(table),
            statement,
            "reorder-end".to_owned(),
        ]),
    };
    draft.edit(
        lines
            .map(|line| draft.remove(line))
            .chain([first])
            .collect(),
    )
}
