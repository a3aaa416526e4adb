//! Adds lines of delta syntax to a glibc locale source, where localedef will heed them.

use super::Delta;
use crate::syntax::glibc::{Category, spell_character};
use crate::syntax::{Replacement, Token, TokenKind, tokens};

impl Delta {
    /// A locale has its declarations before its first block, and one `reorder-end` after its last.
    /// `lines` are a comment, declarations and blocks, in that order.
    pub fn add_to_locale(&self, lines: &[String]) -> Option<Vec<Replacement>> {
        let text = self.source.text();
        let category =
            Category::find(text, Category::COLLATE).filter(|category| category.has_end)?;
        let body = || (category.line + 1..).zip(text[category.body.clone()].lines());
        let starting = |keyword: &'static str| {
            body()
                .filter(move |(_, line)| line.trim_start().starts_with(keyword))
                .map(|(number, _)| number)
        };
        let end = category.line + 1 + body().count() as u32;
        let closing = starting("reorder-end").last();
        let (declarations, mut blocks): (Vec<String>, Vec<String>) = (lines.iter())
            .filter(|line| closing.is_none() || *line != "reorder-end")
            .map(|line| in_dialect(line, &category))
            .partition(|line| line.starts_with("collating-"));
        blocks.insert(0, String::new());
        let Some(first_block) = starting("reorder-after")
            .next()
            .filter(|_| !declarations.is_empty())
        else {
            return Some(vec![self.insert_before(
                closing.unwrap_or(end),
                &[declarations, blocks].concat(),
            )]);
        };
        // A comment stays with the block under it.
        let is_comment = |line: &u32| {
            self.source
                .line(*line)
                .trim_start()
                .starts_with(category.dialect.comment)
        };
        let top = (1..first_block)
            .rev()
            .take_while(is_comment)
            .last()
            .unwrap_or(first_block);
        Some(vec![
            self.insert_before(top, &declarations),
            self.insert_before(closing.unwrap_or(end), &blocks),
        ])
    }
}

/// The line with the file's own comment character, and with four or eight digits to a character.
fn in_dialect(line: &str, category: &Category) -> String {
    let spell = |token: Token<'_>| match token.kind {
        TokenKind::Comment => {
            let text = token.text[1..].trim_end_matches(category.dialect.escape);
            format!("{}{text}", category.dialect.comment)
        }
        TokenKind::Symbol => (token.text.strip_prefix("<U"))
            .and_then(|rest| u32::from_str_radix(rest.trim_end_matches('>'), 16).ok())
            .and_then(char::from_u32)
            .map_or_else(|| token.text.to_owned(), spell_character),
        _ => token.text.to_owned(),
    };
    tokens(line).map(spell).collect()
}
