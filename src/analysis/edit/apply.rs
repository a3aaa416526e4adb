//! Applies replacements to the text of a delta.

use crate::syntax::{Fix, Replacement};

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
