//! Dates and times of day, ordered by the point in time (C.3.7; D2.8 of the 1998 draft).

mod calendar;
mod clock;
mod cursor;
mod english;
mod iso;

use std::fmt::Write;

use super::numerals::code::{Number, write_fraction};
use super::words::is_word_character;
use calendar::Date;
use clock::Time;
use cursor::Cursor;

/// Begins the code of a date that has no year: below the first digit of any number's code.
const WITHOUT_YEAR: char = '1';
const MINUTES_IN_A_DAY: i64 = 24 * 60;

/// How to read a date whose year comes last and whose month is a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldOrder {
    DayFirst,
    MonthFirst,
}

/// A date, a time of day, or both.
pub(super) struct Moment<'a> {
    date: Option<Date>,
    time: Option<Time<'a>>,
}

/// Reads the date or time that `text` begins with, and gives what follows it.
pub(super) fn read<'a>(
    before: &str,
    text: &'a str,
    order: Option<FieldOrder>,
) -> Option<(Moment<'a>, &'a str)> {
    let first = text.chars().next()?;
    let previous = before.chars().next_back();
    let mut cursor = Cursor::new(text);
    let moment = if first.is_ascii_digit() {
        // The later fields of 1.2.3 or 10:20:30 start nothing.
        let field = before.strip_suffix(['.', ':']).unwrap_or(before);
        if field.ends_with(|c: char| c.is_ascii_digit()) {
            return None;
        }
        let in_word = previous.is_some_and(is_word_character);
        let in_digits = cursor
            .attempt(iso::moment)
            .or_else(|| cursor.attempt(|cursor| numeric(cursor, order?)));
        in_digits.or_else(|| (!in_word).then(|| english::moment(&mut cursor))?)
    } else if first.is_ascii_alphabetic() && !previous.is_some_and(is_word_character) {
        english::moment(&mut cursor)
    } else if "+-−".contains(first) && previous.is_none_or(char::is_whitespace) {
        iso::moment(&mut cursor)
    } else {
        None
    };
    Some((moment?, cursor.rest()))
}

/// Reads `19/07/1955`, `19.7.1955` or `07-19-1955`, and a time after it.
fn numeric<'a>(cursor: &mut Cursor<'a>, order: FieldOrder) -> Option<Moment<'a>> {
    let first = cursor.number(1..=2)?;
    let separator = cursor.gap("/.-")?;
    let second = cursor.number(1..=2)?;
    cursor.gap("/.-").filter(|&again| again == separator)?;
    let year = Some(cursor.number(2..=4)?);
    let date = match order {
        FieldOrder::DayFirst => Date::new(year, second, first)?,
        FieldOrder::MonthFirst => Date::new(year, first, second)?,
    };
    Some(Moment {
        date: Some(date),
        time: cursor.attempt(english::time_after_date),
    })
}

impl Moment<'_> {
    /// Writes the year as a number, so that a bare year falls among the dates, and then month, day,
    /// hour, minute and second in UTC, with 00 for what is not given.
    pub fn write(&self, code: &mut String) {
        let time = self.time.unwrap_or_default();
        let minutes = time.hour * 60 + time.minute - time.minutes_east;
        let of_day = minutes.rem_euclid(MINUTES_IN_A_DAY);
        let clock = [of_day / 60, of_day % 60, time.second];
        if let Some(date) = self.date {
            let date = date.plus_days(minutes.div_euclid(MINUTES_IN_A_DAY));
            match date.year {
                Some(year) => Number::integer(year).write_signed(code),
                None => code.push(WITHOUT_YEAR),
            }
            for field in [date.month, date.day].into_iter().chain(clock) {
                _ = write!(code, "{field:02}");
            }
        } else {
            // As numbers, since 3:16 may as well be a verse, which belongs before 3:161.
            for field in clock {
                Number::integer(field).write_signed(code);
            }
        }
        write_fraction(time.fraction, code);
    }
}
