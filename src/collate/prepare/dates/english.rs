//! Dates with English month names and eras.

use super::Moment;
use super::calendar::Date;
use super::clock::{self, Time};
use super::cursor::Cursor;

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
const WEEKDAYS: [&str; 7] = [
    "monday",
    "tuesday",
    "wednesday",
    "thursday",
    "friday",
    "saturday",
    "sunday",
];
const BEFORE_COMMON_ERA: [&str; 6] = ["B.C.E.", "B.C.E", "BCE", "B.C.", "B.C", "BC"];
const ANNO_DOMINI: [&str; 3] = ["A.D.", "A.D", "AD"];
const COMMON_ERA: [&str; 3] = ["C.E.", "C.E", "CE"];

pub fn moment<'a>(cursor: &mut Cursor<'a>) -> Option<Moment<'a>> {
    if let Some(mut date) = cursor.attempt(date) {
        let time = (date.day > 0)
            .then(|| cursor.attempt(time_after_date))
            .flatten();
        if date.year.is_none() && time.is_some() {
            // As date(1) prints it: Tue Jul 19 13:00:00 GMT 1955.
            date.year = cursor.attempt(|cursor| {
                cursor.spaces();
                cursor.number(4..=4)
            });
        }
        return Some(Moment {
            date: Some(date),
            time,
        });
    }
    // Without a date, "noon" and "midnight" are more likely part of a title.
    cursor.rest().strip_prefix(|c: char| c.is_ascii_digit())?;
    let time = clock::time_before_range(cursor)?;
    let date = cursor.attempt(|cursor| {
        cursor.gap(",");
        cursor.word(&["on"]);
        cursor.spaces();
        date(cursor).filter(|date| date.day > 0)
    });
    Some(Moment {
        date,
        time: Some(time),
    })
}

pub fn time_after_date<'a>(cursor: &mut Cursor<'a>) -> Option<Time<'a>> {
    cursor.gap(",:@_");
    cursor.word(&["at"]);
    cursor.spaces();
    clock::time(cursor)
}

fn date(cursor: &mut Cursor<'_>) -> Option<Date> {
    if cursor.name(&WEEKDAYS).is_some() {
        cursor.gap(",");
        cursor.word(&["the"]);
        cursor.spaces();
    }
    cursor
        .attempt(month_first)
        .or_else(|| cursor.attempt(day_first))
        .or_else(|| cursor.attempt(year_first))
        .or_else(|| year_with_era(cursor).map(Date::year))
}

/// Reads `July 19, 1955`, `January, 20 B.C.`, `March 1995` or `July 19`.
fn month_first(cursor: &mut Cursor<'_>) -> Option<Date> {
    let month = month(cursor)?;
    cursor.gap(",-/");
    let year = cursor
        .attempt(year_with_era)
        .or_else(|| cursor.attempt(plain_year));
    if let Some(year) = year {
        return Date::month(year, month);
    }
    let day = day(cursor)?;
    Date::new(cursor.attempt(year_after_day), month, day)
}

/// Reads `3 March 1995`, `3rd of March` or `11-june/345 A.D.`.
fn day_first(cursor: &mut Cursor<'_>) -> Option<Date> {
    let day = day(cursor)?;
    cursor.gap("-/.");
    cursor.word(&["of"]);
    cursor.spaces();
    let month = month(cursor)?;
    Date::new(cursor.attempt(year_after_day), month, day)
}

/// Reads `1995 March 3` or `1995-Mar-03`.
fn year_first(cursor: &mut Cursor<'_>) -> Option<Date> {
    let year = cursor.number(4..=4)?;
    cursor.gap(",-/");
    let month = month(cursor)?;
    cursor.gap("-/");
    Date::new(Some(year), month, day(cursor)?)
}

fn month(cursor: &mut Cursor<'_>) -> Option<i64> {
    cursor.name(&MONTHS).map(|position| position as i64 + 1)
}

fn day(cursor: &mut Cursor<'_>) -> Option<i64> {
    let day = cursor.number(1..=2)?;
    cursor.word(&["st", "nd", "rd", "th"]);
    Some(day)
}

fn year_after_day(cursor: &mut Cursor<'_>) -> Option<i64> {
    let separator = cursor.gap(",-/.");
    let year = cursor
        .attempt(year_with_era)
        .or_else(|| cursor.attempt(plain_year));
    // The 05 of 3-Mar-05 is a year, but not the 12 of "3 March, 12 guests".
    year.or_else(|| {
        cursor
            .number(2..=2)
            .filter(|_| matches!(separator, Some('-' | '/')))
    })
}

/// A number that is too large for a day.
fn plain_year(cursor: &mut Cursor<'_>) -> Option<i64> {
    cursor
        .number(3..=6)
        .or_else(|| cursor.number(2..=2).filter(|&year| year > 31))
}

/// Reads `20 B.C.`, `10,000 BCE`, `345 AD` or `A.D. 345`.
fn year_with_era(cursor: &mut Cursor<'_>) -> Option<i64> {
    if cursor.word(&ANNO_DOMINI).is_some() {
        cursor.spaces();
        return cursor.number(1..=6);
    }
    let mut year = cursor.number(1..=9)?;
    for _ in 0..3 {
        if let Some(group) = cursor.attempt(|c| c.one_of(",").and_then(|_| c.number(3..=3))) {
            year = year * 1000 + group;
        }
    }
    cursor.spaces();
    if cursor.word(&BEFORE_COMMON_ERA).is_some() {
        // There was no year 0 between the eras.
        return Some(1 - year);
    }
    cursor
        .word(&ANNO_DOMINI)
        .or_else(|| cursor.word(&COMMON_ERA))?;
    Some(year)
}
