//! Text that a step would read otherwise with another choice, which a user should be told of.

use super::Step;
use super::dates::{self, FieldOrder};
use super::numerals::DecimalMark;

const DATE_IN_DIGITS: &str = "a date like 01/02/2024 is read as three numbers; \
                              for a date, use --prepare dates=dmy or dates=mdy";
const COMMA: &str = "a comma between digits is no decimal mark; \
                     if it is meant as one, use --prepare decimal=comma";

/// Advice on `text`, if `step` may have misread it.
pub(super) fn about(step: &Step, text: &str) -> Option<&'static str> {
    let is_digit = |c: char| c.is_ascii_digit();
    let mut numerals = text
        .match_indices(is_digit)
        .map(|(at, _)| text.split_at(at))
        .filter(|(before, _)| !before.ends_with(is_digit));
    match step {
        Step::Dates(None) => numerals
            .any(|(before, rest)| {
                let end = |order| dates::read(before, rest, order).map(|(_, after)| after.len());
                let orders = [FieldOrder::DayFirst, FieldOrder::MonthFirst];
                // The end of 1995-03-03 would do for the start of one too.
                !before.ends_with(['-', '/'])
                    && orders.map(|order| end(Some(order))) != [end(None); 2]
            })
            .then_some(DATE_IN_DIGITS),
        Step::Decimal(DecimalMark::Point) => numerals
            .any(|(before, rest)| {
                let is_group = rest.len() - rest.trim_start_matches(is_digit).len() == 3;
                !is_group
                    && before
                        .strip_suffix(',')
                        .is_some_and(|whole| whole.ends_with(is_digit))
            })
            .then_some(COMMA),
        _ => None,
    }
}
