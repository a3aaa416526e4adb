//! Dates as ISO 8601 writes them.

use super::calendar::Date;
use super::cursor::Cursor;
use super::{Moment, clock, english};

pub fn moment<'a>(cursor: &mut Cursor<'a>) -> Option<Moment<'a>> {
    let date = cursor.attempt(extended).or_else(|| basic(cursor))?;
    let time = cursor.attempt(|cursor| {
        if date.day == 0 {
            None
        } else if cursor.one_of("Tt").is_some() {
            cursor
                .attempt(clock::time)
                .or_else(|| clock::basic_time(cursor))
        } else {
            english::time_after_date(cursor)
        }
    });
    Some(Moment {
        date: Some(date),
        time,
    })
}

/// Reads `1955-07-19`, `1955-07`, `1955-200`, `1955-W29-2`, `-0043-03-15` or `1955/7/19`.
fn extended(cursor: &mut Cursor<'_>) -> Option<Date> {
    let year = match cursor.one_of("+-−") {
        None => cursor.number(4..=4)?,
        Some('+') => cursor.number(4..=12)?,
        Some(_) => -cursor.number(4..=12)?,
    };
    let separator = if cursor.one_of("-/")? == '-' {
        "-"
    } else {
        "/"
    };
    let full = cursor.attempt(|cursor| {
        let month = cursor.number(1..=2)?;
        cursor.one_of(separator)?;
        Some((month, cursor.number(1..=2)?))
    });
    if let Some((month, day)) = full {
        Date::new(Some(year), month, day)
    } else if separator != "-" {
        None
    } else if cursor.one_of("W").is_some() {
        let week = cursor.number(2..=2).filter(|w| (1..=53).contains(w))?;
        let weekday = cursor.attempt(|cursor| {
            cursor.one_of("-")?;
            cursor.number(1..=1).filter(|day| (1..=7).contains(day))
        });
        Some(Date::of_week(year, week, weekday.unwrap_or(1)))
    } else if let Some(day) = cursor.number(3..=3) {
        Some(Date::ordinal(year, day)).filter(|date| date.year == Some(year))
    } else {
        Date::month(year, cursor.number(2..=2)?)
    }
}

/// Reads `19550719`, but only before a time: alone it may be any number.
fn basic(cursor: &mut Cursor<'_>) -> Option<Date> {
    let digits = cursor.number(8..=8)?;
    let time = cursor.rest().strip_prefix(['T', 't'])?;
    Date::new(Some(digits / 10_000), digits / 100 % 100, digits % 100)
        .filter(|_| time.starts_with(|c: char| c.is_ascii_digit()))
}
