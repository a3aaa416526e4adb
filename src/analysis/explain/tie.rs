//! What differs between two strings that tie, and why it does not count.

use unicode_normalization::UnicodeNormalization;

use super::side::differing;
use super::wording::{character, first_code_points, identified, starting, word};
use super::{Pair, Side};
use crate::analysis::labels::level_label;

use crate::collate::{Collator, Element, Method, Options};
use crate::syntax::{Level, Origin};

impl Pair<'_> {
    pub(super) fn tie_break(&self) -> String {
        let [first, second] = self.words();
        let preparation = &self.collator.options().preparation;
        let [a, b] = self.sides.map(|side| preparation.prepare(&side.typed).tie);
        let how = if a == b {
            format!("so they are compared as typed, which puts {first} before {second}")
        } else {
            format!(
                "since their numerals have the same value. The way these are written then puts {first} before {second}"
            )
        };
        format!("Once prepared they are equal at every level, {how}.")
    }

    pub(super) fn tie(&self) -> (String, Option<Origin>) {
        let [a, b] = self.sides;
        if a.typed == b.typed {
            return ("They are the same string.".to_owned(), None);
        }
        if a.typed.nfd().eq(b.typed.nfd()) {
            let [a, b] = unlike_parts([&a.typed, &b.typed]).map(first_code_points);
            return (
                format!(
                    "They are two spellings of the same text (canonically equivalent): one has {a} where the other has {b}."
                ),
                None,
            );
        }
        let (text, cause) = (self.beyond_level())
            .or_else(|| self.ignored())
            .unwrap_or_else(|| self.same_weights());
        (starting(text), cause)
    }

    /// They would differ, if more levels were compared.
    fn beyond_level(&self) -> Option<(String, Option<Origin>)> {
        let last = self.collator.last_level();
        (last < self.collator.directions().last()).then_some(())?;
        let options = Options {
            level: None,
            ..self.collator.options().clone()
        };
        let whole = Collator::new(self.collator.table().clone(), options);
        let fuller = super::explain(&whole, self.sides.map(|side| side.typed.as_str()), None);
        let level = fuller.verdict.level()?;
        let [a, b] = self.unlike_texts();
        let what = match (a.is_empty(), b.is_empty()) {
            (false, false) => format!("{} and {} first differ", character(a), character(b)),
            _ => format!(
                "{} counts only",
                character(if a.is_empty() { b } else { a })
            ),
        };
        Some((
            format!(
                "{what} at level {level} ({}), and the comparison stops after level {last}.",
                level_label(level)
            ),
            fuller.cause,
        ))
    }

    fn unlike_texts(&self) -> [&str; 2] {
        let ranges = differing(self.sides.map(|side| side.elements.as_slice()));
        let texts = [0, 1].map(|index| {
            text_of(
                self.sides[index],
                &self.sides[index].elements[ranges[index].clone()],
            )
        });
        // Where only an accent differs, the other string's bare letter is its counterpart.
        let [a, b] = self.sides.map(|side| side.prepared.as_str());
        if texts.contains(&"") {
            unlike_parts([a, b])
        } else {
            texts
        }
    }

    /// One of them has a character that brings no weight to any level that is compared.
    fn ignored(&self) -> Option<(String, Option<Origin>)> {
        let table = self.collator.table();
        let ranges = differing(self.sides.map(|side| side.elements.as_slice()));
        let (side, element) = self
            .sides
            .into_iter()
            .zip(ranges)
            .find_map(|(side, range)| {
                let mut counts = vec![false; side.elements.len()];
                side.subkeys
                    .iter()
                    .flatten()
                    .for_each(|part| counts[part.element as usize] = true);
                range
                    .into_iter()
                    .find(|&index| !counts[index])
                    .map(|index| (side, side.elements[index]))
            })?;
        let origin = table.line(element.symbol)?.origin;
        let text = table.text(element.symbol)?;
        let what = element
            .symbol
            .as_char()
            .map_or_else(|| word(&text), identified);
        let weighting = self.collator.weighting(element.symbol);
        let first = table
            .base_levels()
            .and_before()
            .find(|&level| !self.collator.symbols_at(&weighting, level).is_empty());
        let (why, cause) = match first {
            None => (
                format!("{} ignores it at every level", self.line(origin)),
                Some(origin),
            ),
            Some(level) if level > self.collator.last_level() => {
                let last = self.collator.last_level();
                (
                    format!(
                        "it has a weight only at level {level}, and the comparison stops after level {last}"
                    ),
                    table.order_start(),
                )
            }
            Some(_) if self.collator.options().method == Method::Uca => (
                "the uca method ignores a mark that follows punctuation".to_owned(),
                Some(origin),
            ),
            Some(_) => (
                "this method gives it no weight there".to_owned(),
                Some(origin),
            ),
        };
        Some((
            format!("{} has {what}, but {why}.", word(&side.typed)),
            cause,
        ))
    }

    fn same_weights(&self) -> (String, Option<Origin>) {
        let table = self.collator.table();
        let [a, b] = self.unlike_texts();
        if a == b {
            return (
                "Preparation makes them the same, and as typed they have the same weights too."
                    .to_owned(),
                None,
            );
        }
        let ranges = differing(self.sides.map(|side| side.elements.as_slice()));
        let elements = self
            .sides
            .into_iter()
            .zip(ranges)
            .filter_map(|(side, range)| side.elements[range].first());
        let cause = elements
            .filter_map(|element| table.line(element.symbol))
            .map(|line| line.origin)
            .max();
        let last = self.collator.last_level();
        let levels = if last > Level::THIRD && self.collator.uses_position(last) {
            format!(
                "at levels 1 to {}, and level {last} tells only punctuation apart",
                last.index()
            )
        } else {
            "at every level that is compared".to_owned()
        };
        let see = cause
            .map(|origin| format!(" See {}.", self.line(origin)))
            .unwrap_or_default();
        let [a, b] =
            [a, b].map(|text| format!("{} ({})", character(text), first_code_points(text)));
        (
            format!(
                "{a} and {b} are different characters, but they have the same weights {levels}.{see}"
            ),
            cause,
        )
    }
}

fn text_of<'s>(side: &'s Side, elements: &[Element]) -> &'s str {
    let spans = elements.iter().map(|element| element.span());
    let (start, end) = (
        spans.clone().map(|span| span.start).min(),
        spans.map(|span| span.end).max(),
    );
    &side.prepared[start.unwrap_or(0)..end.unwrap_or(0)]
}

/// Two texts without their common start and end.
fn unlike_parts([a, b]: [&str; 2]) -> [&str; 2] {
    fn common(pairs: impl Iterator<Item = (char, char)>) -> usize {
        pairs
            .take_while(|(a, b)| a == b)
            .map(|(c, _)| c.len_utf8())
            .sum()
    }
    let start = common(a.chars().zip(b.chars()));
    let (a, b) = (&a[start..], &b[start..]);
    let end = common(a.chars().rev().zip(b.chars().rev()));
    [&a[..a.len() - end], &b[..b.len() - end]]
}
