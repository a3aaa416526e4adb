//! Dates and times go by the point in time.

use super::{assert_order, assert_same_value, prepared};

#[test]
fn dates_order_as_in_d2_8() {
    let dates = [
        "Dated: January, 20 B.C.",
        "Dated: 11-june/345 A.D.",
        "Dated: July 19, 1955, at 1 p.m. GMT",
        "Dated: Sept. 20, 1995, at 1 p.m. PST",
    ];
    for steps in [
        "dates",
        "dates,decimal,natural",
        "natural,decimal,dates",
        "roman,dates,han",
    ] {
        assert_order(steps, &dates);
    }
}

#[test]
fn dates_go_by_the_point_in_time() {
    assert_order(
        "dates",
        &[
            "March 3",
            "19 July",
            "10,000 BC",
            "15 March 44 BC",
            "1 April 44 BCE",
            "1 B.C.",
            "AD 1",
            "1994",
            "March 1995",
            "3 March 1995",
            "1995-03-03T00:30Z",
            "March 3rd, 1995 11:59 am",
            "3 Mar 1995 at noon",
            "3 March 1995 12:30 pm",
            "1995-03-04T01:00+09:00",
            "1995-03-03 17:00:00.25",
            "1995-03-03 17:00:00.3",
            "1995-03-04",
            "3 March 1995, 11 p.m. EST",
            "1996",
            "+12000-01-01",
        ],
    );
    assert_order(
        "dates",
        &["12:10 a.m.", "9:30", "11 am", "1 p.m.", "13:30", "11.15 pm"],
    );
}

#[test]
fn one_moment_has_many_spellings() {
    assert_same_value(
        "dates",
        &[
            "2000-01-01T02:00:00Z",
            "20000101T0200Z",
            "1999-12-31T21:00-05:00",
            "1999-W52-6T02",
            "2000-001T07:30+0530",
            "2000/1/1 2:00",
            "Friday, December 31, 1999 at 6 PM PST",
            "Sat, 01 Jan 2000 03:00:00 GMT+1",
            "Sat Jan  1 02:00:00 UTC 2000",
            "2 a.m. on 1st of January 2000",
        ],
    );
    assert_same_value("dates", &["2024-03-01T00:30+01:00", "2024-02-29T23:30Z"]);
    assert_same_value("dates", &["15 March 44 BC", "-0043-03-15"]);
    for no_date in ["1995-02-30", "May", "Marching 12", "1995-13-01"] {
        assert_eq!(prepared("dates", no_date), prepared("decimal", no_date));
    }
}

#[test]
fn a_date_all_in_digits_needs_its_order_given() {
    assert_order(
        "dates=dmy",
        &["31.12.2023", "2/1/2024 9:00", "2024-01-15", "01/02/2024"],
    );
    assert_order(
        "dates=mdy",
        &["12-31-2023", "01/02/2024", "2024-01-15", "2/1/2024 9:00"],
    );
    assert_eq!(
        prepared("dates", "01/02/2024"),
        prepared("decimal", "01/02/2024")
    );
}

#[test]
fn a_span_of_time_has_no_zone() {
    assert_order(
        "dates",
        &["09:00-10:00", "09:00-17:00", "11:00-11:30", "12:00"],
    );
}
