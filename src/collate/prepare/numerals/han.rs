//! Han numerals, with units (二千二十四), positional (二〇二四) or mixed with digits (3万) (C.3.3).

use super::{Numeral, digits};

fn digit(character: char) -> Option<char> {
    if character < '〇' {
        return None;
    }
    let forms = [
        "〇零",
        "一壹壱",
        "二两兩贰貳弐",
        "三叁參参",
        "四肆",
        "五伍",
        "六陆陸",
        "七柒",
        "八捌",
        "九玖",
    ];
    let value = forms.iter().position(|forms| forms.contains(character))?;
    char::from_digit(value as u32, 10)
}

/// The power of ten that a unit multiplies by.
fn unit(character: char) -> Option<u32> {
    match character {
        '十' | '拾' => Some(1),
        '百' | '佰' => Some(2),
        '千' | '仟' => Some(3),
        '万' | '萬' => Some(4),
        '亿' | '億' => Some(8),
        '兆' => Some(12),
        _ => None,
    }
}

fn tens(character: char) -> Option<u128> {
    match character {
        '廿' => Some(20),
        '卅' => Some(30),
        '卌' => Some(40),
        _ => None,
    }
}

/// The Han or decimal digits that `text` begins with, in ASCII.
fn digit_run(text: &str) -> (String, &str) {
    if let Some(run) = digits::run(text) {
        return (run.digits, run.rest);
    }
    let rest = text.trim_start_matches(|c| digit(c).is_some());
    let run = text[..text.len() - rest.len()].chars();
    (run.filter_map(digit).collect(), rest)
}

/// The value so far of a numeral with units.
#[derive(Clone, Copy, Default)]
struct Sum {
    /// What the units from 万 up have closed.
    myriads: u128,
    largest_unit: u32,
    /// What has been read since, and its last unit.
    group: u128,
    group_unit: Option<u32>,
}

impl Sum {
    /// Nothing if the unit cannot go on this numeral.
    fn with_unit(mut self, count: Option<u128>, power: u32) -> Option<Self> {
        let factor = 10u128.pow(power);
        let is_first = self.largest_unit == 0 && self.group_unit.is_none();
        if power < 4 {
            if self.group_unit.is_some_and(|last| last <= power) {
                return None;
            }
            // The 零 of 一千零十 only marks a gap, but the 0 of 0千 is a count.
            let count = count.filter(|&n| n > 0 || is_first);
            let part = count.unwrap_or(1).checked_mul(factor)?;
            self.group = self.group.checked_add(part)?;
            self.group_unit = Some(power);
        } else {
            let group = self.group.checked_add(count.unwrap_or(is_first.into()))?;
            self.myriads = if power >= self.largest_unit {
                // A larger unit multiplies all before it, as in 三万亿.
                self.largest_unit = power;
                self.myriads.checked_add(group)?.checked_mul(factor)?
            } else {
                self.myriads.checked_add(group.checked_mul(factor)?)?
            };
            (self.group, self.group_unit) = (0, None);
        }
        self.myriads.checked_add(self.group).map(|_| self)
    }
}

pub fn read(text: &str) -> Option<Numeral<'_>> {
    let mut sum = Sum::default();
    let mut rest = text;
    loop {
        let (digits, after_digits) = digit_run(rest);
        let count = digits.parse::<u128>().ok();
        let mut following = after_digits.chars();
        let next = following
            .next()
            .filter(|_| count.is_some() || digits.is_empty());
        let longer = match next.and_then(tens) {
            Some(tens) if count.unwrap_or(0) == 0 => sum.with_unit(Some(tens / 10), 1),
            _ => next
                .and_then(unit)
                .and_then(|power| sum.with_unit(count, power)),
        };
        if let Some(longer) = longer {
            (sum, rest) = (longer, following.as_str());
        } else if rest.len() == text.len() {
            return (!digits.is_empty()).then(|| Numeral::natural(&digits, after_digits));
        } else {
            let value = sum.myriads + sum.group;
            return Some(match count.and_then(|ones| value.checked_add(ones)) {
                Some(value) => Numeral::whole(value, after_digits),
                None => Numeral::whole(value, rest),
            });
        }
    }
}

/// Applies a unit that follows a sign or a fraction, as in 1.5万.
pub fn scale(mut numeral: Numeral<'_>) -> Numeral<'_> {
    let mut following = numeral.rest.chars();
    if let Some(power) = following.next().and_then(unit) {
        numeral.value.exponent += i128::from(power);
        numeral.rest = following.as_str();
    }
    numeral
}
