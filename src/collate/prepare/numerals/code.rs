//! Codes that order as the values they stand for.
//!
//! Annex C writes signs and needs a table tailored for them. These codes hold digits alone, so they
//! work under any delta. None is the start of another, so the text after a numeral never counts
//! against another numeral's digits.

/// The first digit of a signed code. A negative number takes the nines' complement: 2, 3 or 4.
const ZERO: char = '5';
const BELOW_ONE: char = '6';
const FROM_ONE: char = '7';

/// A decimal number of any length: 0.`digits` × 10^`exponent`.
pub struct Number {
    pub negative: bool,
    /// Without leading or trailing zeros; empty for zero.
    digits: String,
    pub exponent: i128,
}

impl Number {
    pub fn new(integer: &str, fraction: &str) -> Self {
        let all = [integer, fraction].concat();
        let significant = all.trim_start_matches('0');
        Self {
            negative: false,
            exponent: significant.len() as i128 - fraction.len() as i128,
            digits: significant.trim_end_matches('0').to_owned(),
        }
    }

    pub fn integer(value: i64) -> Self {
        Self {
            negative: value < 0,
            ..Self::new(&value.unsigned_abs().to_string(), "")
        }
    }

    /// For a whole number that is not negative: 12 is `212`, as in C.3.1.
    pub fn write_natural(&self, code: &mut String) {
        let length = if self.digits.is_empty() {
            1
        } else {
            self.exponent as usize
        };
        let zeros = "0".repeat(length - self.digits.len());
        write_counted(&[self.digits.as_str(), &zeros].concat(), code);
    }

    /// For any number: its class, its exponent, then its digits (C.3.4 to C.3.6).
    pub fn write_signed(&self, code: &mut String) {
        let start = code.len();
        if self.digits.is_empty() {
            code.push(ZERO);
        } else {
            code.push(if self.exponent > 0 {
                FROM_ONE
            } else {
                BELOW_ONE
            });
            write_counted(&self.exponent.unsigned_abs().to_string(), code);
            if self.exponent <= 0 {
                complement(code, start + 1);
            }
            write_fraction(&self.digits, code);
        }
        if self.negative {
            complement(code, start);
        }
    }
}

/// The count of digits, then the digits. A count from nine on is `9` and the count's own code.
fn write_counted(digits: &str, code: &mut String) {
    let count = digits.len().to_string();
    if digits.len() < 9 {
        code.push_str(&count);
    } else {
        code.push('9');
        write_counted(&count, code);
    }
    code.push_str(digits);
}

/// Digits that compare from the left. A zero is written `01`, so that `00` can end them.
pub fn write_fraction(digits: &str, code: &mut String) {
    code.push_str(&digits.trim_end_matches('0').replace('0', "01"));
    code.push_str("00");
}

/// Reverses the order of the codes that begin at `start`.
fn complement(code: &mut String, start: usize) {
    let digits = code.split_off(start);
    code.extend(digits.bytes().map(|d| char::from(b'9' - (d - b'0'))));
}
