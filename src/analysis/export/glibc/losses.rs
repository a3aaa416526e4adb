//! What a locale source cannot say.

use super::listing::{MOST_WEIGHTS, is_assigned};
use super::spellings::{MOST_BYTES, is_in_charmap};
use crate::analysis::labels::line_label;
use crate::collate::{Collator, Method};
use crate::syntax::Origin;
use crate::table::{Line, Normalization, Symbol, Table};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Loss {
    /// The line that asks for it, unless an option does.
    pub origin: Option<Origin>,
    pub message: String,
}

impl Loss {
    /// It quotes the names of files, so it must be made safe before it is shown.
    pub fn describe(&self, table: &Table) -> String {
        match self.origin {
            Some(origin) => format!("{}: {}", line_label(table, origin), self.message),
            None => self.message.clone(),
        }
    }
}

pub(super) fn of_options(collator: &Collator) -> Vec<Loss> {
    let (options, table) = (collator.options(), collator.table());
    let (is_libc, last) = (options.method.is_libc(), collator.last_level());
    let is_backward_position =
        collator.uses_position(last) && collator.directions().is_backward(last);
    [
        (!options.preparation.is_empty(), None, "--prepare: libc compares strings as they are"),
        (options.method == Method::Uca, None, "--method uca: in libc a mark counts even after punctuation"),
        (is_libc && options.normalization == Normalization::Nfd, None, "--normalize nfd: libc does not normalize"),
        (is_libc && last < table.directions().last(), None, "--level: the locale keeps all its levels"),
        (
            is_backward_position,
            table.order_start(),
            "on a level with `backward,position`, strxfrm loses the last element of a string; strcoll does not",
        ),
    ]
    .into_iter()
    .filter(|(applies, ..)| *applies)
    .map(|(_, origin, message)| Loss { origin, message: message.to_owned() })
    .collect()
}

/// The losses of the lines that tailor the table, and of any line that localedef has no room for.
pub(super) fn of_lines(collator: &Collator, unfinished: &[Symbol]) -> Vec<Loss> {
    let table = collator.table();
    let mut losses: Vec<Loss> = (table.lines())
        .filter_map(|line| {
            let is_tailored = table.is_delta(line.origin.source);
            let message = beyond_limits(table, line, unfinished).or_else(|| {
                is_tailored
                    .then(|| beyond_libc(collator, line))?
                    .map(str::to_owned)
            })?;
            Some(Loss {
                origin: Some(line.origin),
                message,
            })
        })
        .collect();
    losses.sort_by_key(|loss| loss.origin);
    losses.dedup();
    losses
}

fn beyond_limits(table: &Table, line: Line<'_>, unfinished: &[Symbol]) -> Option<String> {
    let text = table.element_text(line.symbol).unwrap_or_default();
    let mut levels = line.weights.iter().flat_map(|list| list.levels());
    if text.len() > MOST_BYTES || text.contains('\0') {
        Some(format!(
            "this element is left out: one of libc has no NUL, and at most {MOST_BYTES} bytes"
        ))
    } else if !is_in_charmap(text) {
        Some("this element is left out: it has a character newer than Unicode 13, on which localedef may crash".to_owned())
    } else if levels.any(|level| level.len() > MOST_WEIGHTS) {
        Some(format!(
            "only the first {MOST_WEIGHTS} weights of a level are kept"
        ))
    } else {
        (unfinished.contains(&line.symbol)).then(|| {
            "this element has too many composed spellings to list, so libc misses it in some"
                .to_owned()
        })
    }
}

fn beyond_libc(collator: &Collator, line: Line<'_>) -> Option<&'static str> {
    if line.symbol == Symbol::UNDEFINED {
        return Some("unassigned code points go here, but libc cannot tell them apart");
    }
    let text = collator.table().text(line.symbol)?;
    if !text.chars().all(is_assigned) {
        return Some(
            "glibc's charmap has no unassigned code point, so localedef passes over this line",
        );
    }
    let (last, list) = (collator.last_level(), line.weights?);
    (collator.uses_position(last) && !list.has_weight_before(last) && text != "\0").then_some(())?;
    match list.level(last).len() {
        0 => Some("libc counts what is wholly ignored when it finds the position of punctuation"),
        1 => None,
        _ => Some(
            "under `position` libc takes these weights as one, so they do not tie with several characters",
        ),
    }
}
