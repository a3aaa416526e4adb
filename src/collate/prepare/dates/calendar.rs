//! The Gregorian calendar, continued backwards.

/// A day, or with zeros for the smaller fields a month or a year.
#[derive(Clone, Copy)]
pub struct Date {
    /// Astronomical: 1 B.C. is 0.
    pub year: Option<i64>,
    pub month: i64,
    pub day: i64,
}

impl Date {
    /// Nothing if the month has no such day. Every fourth year may have a 29 February, as it did
    /// in the Julian calendar.
    pub fn new(year: Option<i64>, month: i64, day: i64) -> Option<Self> {
        let days = days_in_month(year.map(|year| year.rem_euclid(4)), month);
        ((1..=12).contains(&month) && (1..=days).contains(&day)).then_some(Self {
            year,
            month,
            day,
        })
    }

    pub fn month(year: i64, month: i64) -> Option<Self> {
        Self::new(Some(year), month, 1).map(|first| Self { day: 0, ..first })
    }

    pub fn year(year: i64) -> Self {
        Self {
            year: Some(year),
            month: 0,
            day: 0,
        }
    }

    /// The day of the year with this number, from 1.
    pub fn ordinal(year: i64, day: i64) -> Self {
        let first = Self {
            year: Some(year),
            month: 1,
            day: 1,
        };
        first.plus_days(day - 1)
    }

    /// The day of an ISO week, in which Monday is 1. Week 1 holds 4 January.
    pub fn of_week(year: i64, week: i64, weekday: i64) -> Self {
        let past = year - 1;
        let leap_days = past.div_euclid(4) - past.div_euclid(100) + past.div_euclid(400);
        // 1 January of year 1 was a Monday, and each year moves the weekday on by one.
        let fourth_after_monday = (past + leap_days + 3).rem_euclid(7);
        Self::ordinal(year, 4 - fourth_after_monday + (week - 1) * 7 + weekday - 1)
    }

    pub fn plus_days(mut self, days: i64) -> Self {
        if days == 0 {
            return self;
        }
        self.day += days;
        while self.day < 1 {
            self.step_month(-1);
            self.day += days_in_month(self.year, self.month);
        }
        while self.day > days_in_month(self.year, self.month) {
            self.day -= days_in_month(self.year, self.month);
            self.step_month(1);
        }
        self
    }

    fn step_month(&mut self, step: i64) {
        let from_january = self.month - 1 + step;
        self.month = from_january.rem_euclid(12) + 1;
        self.year = self.year.map(|year| year + from_january.div_euclid(12));
    }
}

fn days_in_month(year: Option<i64>, month: i64) -> i64 {
    match month {
        2 if year.is_none_or(|y| y % 4 == 0 && (y % 100 != 0 || y % 400 == 0)) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}
