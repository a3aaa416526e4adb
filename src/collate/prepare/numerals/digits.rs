//! Decimal digits of any script (C.3.2).

use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

/// The longest run of digits of one script at the start of some text.
pub struct Run<'a> {
    /// In ASCII.
    pub digits: String,
    /// The script, as the code point of its zero.
    zero: u32,
    pub rest: &'a str,
}

pub fn is_digit(character: char) -> bool {
    character.is_ascii_digit()
        || (character.is_numeric()
            && character.general_category() == GeneralCategory::DecimalNumber)
}

pub fn run(text: &str) -> Option<Run<'_>> {
    let first = u32::from(text.chars().next().filter(|&c| is_digit(c))?);
    // Unicode encodes digits in unbroken tens from zero, though some tens adjoin.
    let earlier = (0..first).rev().map_while(char::from_u32);
    let value = earlier.take_while(|&c| is_digit(c)).count() as u32 % 10;
    run_in_script(text, first - value)
}

fn run_in_script(text: &str, zero: u32) -> Option<Run<'_>> {
    let digit = |c: char| char::from_digit(u32::from(c).checked_sub(zero)?, 10);
    let (run, rest) = text.split_at(text.find(|c| digit(c).is_none()).unwrap_or(text.len()));
    (!run.is_empty()).then(|| Run {
        digits: run.chars().filter_map(digit).collect(),
        zero,
        rest,
    })
}

impl Run<'_> {
    /// A further run in the same script.
    pub fn continued_in<'t>(&self, text: &'t str) -> Option<Run<'t>> {
        run_in_script(text, self.zero)
    }
}
