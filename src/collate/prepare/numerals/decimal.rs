//! Numerals with signs, fractions and exponents (C.3.4 to C.3.6).

use super::super::words::is_word_character;
use super::digits::{self, Run, is_digit};
use super::{Number, Numeral};

/// What parts a numeral's fraction from its whole part. The other mark groups thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

const MINUS_SIGN: char = '\u{2212}';
const MINUS: [char; 4] = ['-', MINUS_SIGN, '\u{2013}', '\u{FF0D}'];
const PLUS: [char; 2] = ['+', '\u{FF0B}'];
const CURRENCIES: [char; 5] = ['$', '€', '£', '¥', '₹'];
const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
/// Leaves room to add any numeral's length without overflow.
const MOST_EXPONENT_DIGITS: usize = 36;

impl DecimalMark {
    fn parts_fraction(self, character: char) -> bool {
        match self {
            Self::Point => matches!(character, '.' | '\u{FF0E}' | '\u{066B}'),
            Self::Comma => matches!(character, ',' | '\u{FF0C}' | '\u{066B}'),
        }
    }

    fn groups(self, character: char) -> bool {
        !self.parts_fraction(character) && ".,'’\u{066C}\u{A0}\u{2009}\u{202F}".contains(character)
    }
}

pub fn read<'a>(before: &str, text: &'a str, mark: DecimalMark) -> Option<Numeral<'a>> {
    let previous = before.chars().next_back();
    let sign = text.chars().next().filter(|&sign| is_sign(previous, sign));
    let mut rest = &text[sign.map_or(0, char::len_utf8)..];
    let currency = sign.and(rest.chars().next().filter(|c| CURRENCIES.contains(c)));
    rest = &rest[currency.map_or(0, char::len_utf8)..];

    let stands_apart = sign.is_some() || previous.is_none_or(opens_numeral);
    let mut numeral = match digits::run(rest) {
        Some(run) => unsigned(before, run, mark),
        None if stands_apart => {
            let fraction = digits::run(rest.strip_prefix(|c| mark.parts_fraction(c))?)?;
            Numeral {
                value: Number::new("", &fraction.digits),
                ..Numeral::whole(0, fraction.rest)
            }
        }
        None => return None,
    };
    // Inside a word, as in the hexadecimal a3e4, an e is a letter.
    if (sign.is_some() || !previous.is_some_and(is_word_character))
        && let Some((exponent, rest)) = exponent(numeral.rest)
    {
        numeral.value.exponent += exponent;
        numeral.rest = rest;
    }
    numeral.value.negative = sign.is_some_and(|sign| MINUS.contains(&sign));
    numeral.plus_sign = sign.is_some_and(|sign| PLUS.contains(&sign));
    numeral.currency = currency;
    Some(numeral)
}

/// A hyphen inside a word or a range (B-52, 3-5, 5%-7%) is no minus.
fn is_sign(previous: Option<char>, sign: char) -> bool {
    if sign == MINUS_SIGN {
        return !previous.is_some_and(is_digit);
    }
    (MINUS.contains(&sign) || PLUS.contains(&sign)) && previous.is_none_or(opens_numeral)
}

fn opens_numeral(previous: char) -> bool {
    previous.is_whitespace()
        || CURRENCIES.contains(&previous)
        || "([{<>=≤≥≈~:;,|/*\"“‘«（：".contains(previous)
}

fn unsigned<'a>(before: &str, first: Run<'a>, mark: DecimalMark) -> Numeral<'a> {
    let parts = |c: char| mark.parts_fraction(c);
    // Marks on both sides of a run make a version or an address, such as 1.2.10.
    if before
        .strip_suffix(['.', ','])
        .is_some_and(|b| b.ends_with(is_digit))
        && before.ends_with(parts)
    {
        return Numeral::natural(&first.digits, first.rest);
    }
    if first.digits == "10"
        && let Some((exponent, rest)) = power(first.rest)
    {
        let mut numeral = Numeral::whole(1, rest);
        numeral.value.exponent += exponent;
        return numeral;
    }
    let (mut integer, mut rest) = (first.digits.clone(), first.rest);
    if integer.len() <= 3 && !integer.starts_with('0') {
        while let Some(after) = rest.strip_prefix(|c| mark.groups(c))
            && let Some(group) = first.continued_in(after).filter(|g| g.digits.len() == 3)
        {
            integer.push_str(&group.digits);
            rest = group.rest;
        }
    }
    let mut numeral = Numeral::natural(&integer, rest);
    if let Some(fraction) = rest.strip_prefix(parts).and_then(|f| first.continued_in(f))
        && !fraction
            .rest
            .strip_prefix(parts)
            .is_some_and(|more| more.starts_with(is_digit))
    {
        numeral.value = Number::new(&integer, &fraction.digits);
        numeral.rest = fraction.rest;
    }
    numeral
}

/// Reads `e7`, `E-7`, `*10^7` or ` × 10⁻⁷`.
fn exponent(text: &str) -> Option<(i128, &str)> {
    if let Some(after) = text.strip_prefix(['e', 'E']) {
        return signed_integer(after);
    }
    let times = without_space(text).strip_prefix(['*', '×', 'x', 'X', '·', '⋅'])?;
    power(without_space(times).strip_prefix("10")?)
}

fn without_space(text: &str) -> &str {
    text.strip_prefix(char::is_whitespace).unwrap_or(text)
}

/// Reads what follows the ten of `10^7`, `10**7`, `10^(-7)` or `10⁷`.
fn power(text: &str) -> Option<(i128, &str)> {
    if let Some(after) = text.strip_prefix('^').or_else(|| text.strip_prefix("**")) {
        return match after.strip_prefix(['(', '{']) {
            Some(inner) => {
                let (value, rest) = signed_integer(inner)?;
                Some((value, rest.strip_prefix([')', '}'])?))
            }
            None => signed_integer(after),
        };
    }
    let unsigned = text.strip_prefix(['⁻', '⁺']).unwrap_or(text);
    let rest = unsigned.trim_start_matches(SUPERSCRIPTS);
    let digits: String = unsigned[..unsigned.len() - rest.len()]
        .chars()
        .filter_map(|c| char::from_digit(SUPERSCRIPTS.iter().position(|&s| s == c)? as u32, 10))
        .collect();
    let value = bounded(&digits)?;
    Some((
        if text.starts_with('⁻') {
            -value
        } else {
            value
        },
        rest,
    ))
}

fn signed_integer(text: &str) -> Option<(i128, &str)> {
    let unsigned = text.strip_prefix(MINUS).or_else(|| text.strip_prefix(PLUS));
    let run = digits::run(unsigned.unwrap_or(text))?;
    let value = bounded(&run.digits)?;
    Some((
        if text.starts_with(MINUS) {
            -value
        } else {
            value
        },
        run.rest,
    ))
}

fn bounded(digits: &str) -> Option<i128> {
    let short = digits.trim_start_matches('0').len() <= MOST_EXPONENT_DIGITS;
    digits.parse().ok().filter(|_| short)
}
