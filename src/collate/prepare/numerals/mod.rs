//! Finds the numerals of a string, and writes each so that it orders by value (C.3).

pub(super) mod code;
mod decimal;
mod digits;
mod han;
mod roman;

use super::words::is_usual_letter;
use super::{Prepared, Step, dates};
use code::Number;
pub use decimal::DecimalMark;
pub use roman::Roman;
pub(super) use roman::is_roman_numeral;

/// The kinds of numeral to read. Plain digits are always among them, since left as they are they
/// would be compared with the codes of the others.
#[derive(Default)]
pub(super) struct Numerals<'a> {
    decimal: Option<DecimalMark>,
    roman: Option<&'a Roman>,
    han: bool,
    dates: bool,
    field_order: Option<dates::FieldOrder>,
}

/// A numeral at the start of some text.
struct Numeral<'a> {
    value: Number,
    plus_sign: bool,
    leading_zeros: usize,
    /// A currency sign that stood between the sign and the digits.
    currency: Option<char>,
    rest: &'a str,
}

impl<'a> Numeral<'a> {
    fn whole(value: u128, rest: &'a str) -> Self {
        Self::natural(&value.to_string(), rest)
    }

    fn natural(digits: &str, rest: &'a str) -> Self {
        Self {
            value: Number::new(digits, ""),
            plus_sign: false,
            leading_zeros: digits.len() - digits.trim_start_matches('0').len().max(1),
            currency: None,
            rest,
        }
    }

    /// Bytewise, a plus sign comes first and then the longer padding (C.3.1, C.3.4).
    fn write_tie(&self, tie: &mut String) {
        tie.extend(self.plus_sign.then_some('+'));
        tie.extend(std::iter::repeat_n('0', self.leading_zeros));
        tie.push(END_OF_TIE);
    }
}

const END_OF_TIE: char = ';';

/// No numeral or date starts inside a word of these letters, so most text is copied unexamined.
fn copy_letters<'a>(text: &'a str, copy: &mut String) -> &'a str {
    let rest = text.trim_start_matches(is_usual_letter);
    copy.push_str(&text[..text.len() - rest.len()]);
    rest
}

impl<'a> Numerals<'a> {
    pub fn of(steps: &'a [Step]) -> Option<Self> {
        let mut numerals = Self::default();
        for step in steps {
            match step {
                Step::Decimal(mark) => numerals.decimal = Some(*mark),
                Step::Roman(roman) => numerals.roman = Some(roman),
                Step::Han => numerals.han = true,
                Step::Dates(order) => (numerals.dates, numerals.field_order) = (true, *order),
                _ => {}
            }
        }
        steps.iter().any(Step::reads_numerals).then_some(numerals)
    }

    pub fn encode(&self, source: &str) -> Prepared {
        let mut text = String::with_capacity(source.len() + 8);
        let mut tie = String::new();
        let mut rest = source;
        while let Some(next) = rest.chars().next() {
            let before = &source[..source.len() - rest.len()];
            if self.dates
                && let Some((moment, after)) = dates::read(before, rest, self.field_order)
            {
                moment.write(&mut text);
                tie.push(END_OF_TIE);
                rest = after;
            } else if let Some(numeral) = self.read(before, rest) {
                text.extend(numeral.currency);
                if self.dates || self.decimal.is_some() {
                    numeral.value.write_signed(&mut text);
                } else {
                    numeral.value.write_natural(&mut text);
                }
                numeral.write_tie(&mut tie);
                rest = numeral.rest;
            } else if is_usual_letter(next) {
                rest = copy_letters(rest, &mut text);
            } else {
                text.push(next);
                rest = &rest[next.len_utf8()..];
            }
        }
        Prepared { text, tie }
    }

    /// The longest numeral that `text` begins with.
    fn read<'t>(&self, before: &str, text: &'t str) -> Option<Numeral<'t>> {
        let positional = match self.decimal {
            Some(mark) => decimal::read(before, text, mark),
            None => digits::run(text).map(|run| Numeral::natural(&run.digits, run.rest)),
        };
        let han = self.han.then(|| han::read(text)).flatten();
        match (positional, han) {
            (Some(number), Some(han)) if han.rest.len() < number.rest.len() => Some(han),
            (Some(number), _) if self.han => Some(han::scale(number)),
            (Some(numeral), _) | (None, Some(numeral)) => Some(numeral),
            (None, None) => self.roman?.read(before, text),
        }
    }
}
