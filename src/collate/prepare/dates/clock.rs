//! Times of day and their zones.

use super::cursor::Cursor;

/// Abbreviations and their minutes east of Greenwich. IST, which has three meanings, is left out;
/// CST and BST have their North American and British ones.
const ZONES: [(&[&str], i64); 18] = [
    (&["HST"], -600),
    (&["AKST"], -540),
    (&["PST", "AKDT"], -480),
    (&["MST", "PDT"], -420),
    (&["CST", "MDT"], -360),
    (&["EST", "CDT"], -300),
    (&["AST", "EDT"], -240),
    (&["WET"], 0),
    (&["CET", "BST", "WEST"], 60),
    (&["EET", "CEST", "SAST"], 120),
    (&["MSK", "EEST"], 180),
    (&["HKT", "SGT", "AWST"], 480),
    (&["JST", "KST"], 540),
    (&["ACST"], 570),
    (&["AEST"], 600),
    (&["AEDT"], 660),
    (&["NZST"], 720),
    (&["NZDT"], 780),
];

/// A time of day. Without a zone it counts as UTC.
#[derive(Clone, Copy, Default)]
pub struct Time<'a> {
    pub hour: i64,
    pub minute: i64,
    pub second: i64,
    pub fraction: &'a str,
    pub minutes_east: i64,
}

/// Reads `13:00`, `1:00:05.25 pm +02:00`, `1 p.m. GMT` or `noon`.
pub fn time<'a>(cursor: &mut Cursor<'a>) -> Option<Time<'a>> {
    local_time(cursor)?.in_zone(cursor)
}

/// As `time`, but a hyphen starts no offset: without a date, 09:00-10:00 is an hour's meeting.
pub fn time_before_range<'a>(cursor: &mut Cursor<'a>) -> Option<Time<'a>> {
    let time = local_time(cursor)?;
    let mut ahead = *cursor;
    if ahead.gap("-").is_some() {
        time.if_valid()
    } else {
        time.in_zone(cursor)
    }
}

fn local_time<'a>(cursor: &mut Cursor<'a>) -> Option<Time<'a>> {
    let mut time = Time::default();
    if cursor.word(&["noon"]).is_some() {
        time.hour = 12;
    } else if cursor.word(&["midnight"]).is_none() {
        time.hour = cursor.number(1..=2)?;
        let minute = field(cursor, ":").or_else(|| {
            cursor.attempt(|c| field(c, ".").filter(|_| half_of_day(&mut { *c }).is_some()))
        });
        time.minute = minute.unwrap_or(0);
        if let Some(second) = minute.and_then(|_| field(cursor, ":")) {
            time.second = second;
            time.fraction = fraction(cursor);
        }
        match half_of_day(cursor) {
            Some(start) if time.hour <= 12 => time.hour = start + time.hour % 12,
            _ => _ = minute?,
        }
    }
    Some(time)
}

/// Reads ISO 8601's `13`, `1300` or `130005.25`, and a zone.
pub fn basic_time<'a>(cursor: &mut Cursor<'a>) -> Option<Time<'a>> {
    let digits = cursor.digits();
    if !matches!(digits.len(), 2 | 4 | 6) {
        return None;
    }
    let pair = |at: usize| digits.get(at..at + 2).and_then(|d| d.parse().ok());
    let time = Time {
        hour: pair(0)?,
        minute: pair(2).unwrap_or(0),
        second: pair(4).unwrap_or(0),
        fraction: if digits.len() == 6 {
            fraction(cursor)
        } else {
            ""
        },
        minutes_east: 0,
    };
    time.in_zone(cursor)
}

impl Time<'_> {
    fn in_zone(mut self, cursor: &mut Cursor<'_>) -> Option<Self> {
        self.minutes_east = cursor.attempt(zone).unwrap_or(0);
        self.if_valid()
    }

    fn if_valid(self) -> Option<Self> {
        let ends_day = (self.hour, self.minute, self.second) == (24, 0, 0);
        // The sixtieth second is a leap second.
        (ends_day || (self.hour < 24 && self.minute < 60 && self.second <= 60)).then_some(self)
    }
}

fn field(cursor: &mut Cursor<'_>, separators: &str) -> Option<i64> {
    cursor.attempt(|cursor| cursor.one_of(separators).and_then(|_| cursor.number(2..=2)))
}

fn fraction<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    let digits = cursor.attempt(|cursor| {
        cursor.one_of(".,")?;
        Some(cursor.digits()).filter(|digits| !digits.is_empty())
    });
    digits.unwrap_or("")
}

/// The hour at which the a.m. or p.m. that stands here begins.
fn half_of_day(cursor: &mut Cursor<'_>) -> Option<i64> {
    cursor.attempt(|cursor| {
        cursor.spaces();
        let morning = cursor.word(&["a.m.", "a.m", "am"]).map(|()| 0);
        morning.or_else(|| cursor.word(&["p.m.", "p.m", "pm"]).map(|()| 12))
    })
}

fn zone(cursor: &mut Cursor<'_>) -> Option<i64> {
    if cursor.word(&["Z"]).is_some() {
        return Some(0);
    }
    cursor.spaces();
    if cursor.word(&["UTC", "GMT", "UT"]).is_some() {
        return Some(cursor.attempt(offset).unwrap_or(0));
    }
    // In small letters these are words: "10:00 west gate".
    let in_capitals = cursor
        .rest()
        .bytes()
        .take(3)
        .all(|b| b.is_ascii_uppercase());
    let mut named = ZONES.iter().filter(|_| in_capitals);
    let named = named.find_map(|(names, minutes)| cursor.word(names).map(|()| *minutes));
    named.or_else(|| offset(cursor))
}

/// Reads `+2`, `-08`, `+05:30` or `+0530`.
fn offset(cursor: &mut Cursor<'_>) -> Option<i64> {
    let sign = if cursor.one_of("+-−")? == '+' {
        1
    } else {
        -1
    };
    let (hours, minutes) = match cursor.number(4..=4) {
        Some(both) => (both / 100, both % 100),
        None => (cursor.number(1..=2)?, field(cursor, ":").unwrap_or(0)),
    };
    // No zone is further out, so 09:00-17:00 is a span of time.
    let furthest = if sign > 0 { 14 } else { 12 };
    (hours <= furthest && minutes < 60).then_some(sign * (hours * 60 + minutes))
}
