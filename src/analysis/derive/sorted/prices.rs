//! What each part of an explanation costs, where a word left out of order costs 1.
//!
//! A part that costs less than 1 can rest on a single word. The more texts and places it could have
//! been about, the likelier it is to fit a mistake by chance, and the more it costs.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

use crate::analysis::derive::layout::Slot;
use crate::analysis::derive::plan::{Rule, Sign};
use crate::syntax::Level;

/// A direction, or the order of case.
pub const SETTING: f64 = 0.3;
/// Lowers the price of a letter that closes its script, which is where alphabets add letters.
const AT_THE_END: f64 = 0.02;
/// [`Slot::firmness`] is in hundredths of a word.
pub const FIRMNESS_UNIT: f64 = 0.01;
/// The firmness of a weight that all others are placed around.
pub const IMMOVABLE: usize = 1 << 30;
/// A list is taken to hold one mistake in this many words, even where none shows.
const WORDS_PER_MISTAKE: f64 = 500.0;

/// How many letters a text is written with.
fn length(text: &str) -> usize {
    text.nfd().filter(|&c| !is_combining_mark(c)).count()
}

/// A rule whose sign is at home. `under` is the first-level sign that its text begins with in the table.
pub fn of_rule(rule: &Rule, under: Option<&Sign>) -> f64 {
    let text = match length(rule.name()) {
        0 => 0.5,
        1 => 0.4,
        length => 0.45 + 0.2 * length as f64,
    };
    let is_letter =
        |c: char| c.is_alphanumeric() && c.general_category() != GeneralCategory::ModifierLetter;
    let weights = match (rule.level, rule.like.first()) {
        (Level::FIRST, _) => 0.0,
        (_, None) if under.is_some() && rule.name().chars().any(is_letter) => 1.0,
        (_, None) => 0.3,
        (_, first) => {
            let letters = match (length(rule.name()), rule.like.len() as f64) {
                // Of y and ü, it is ü that is filed under the other.
                (0 | 1, count) if rule.name().is_ascii() => 0.1 * count,
                (0 | 1, count) => 0.1 * (count - 1.0),
                (_, count) => 0.3 * count - if first == under { 0.0 } else { 0.15 },
            };
            letters + if first == under { 0.15 } else { 0.32 }
        }
    };
    // A tie at level 2 would fit any order there, and leave it to level 3 to fail.
    let is_tie = rule.level == Level::THIRD && !rule.name().chars().any(char::is_uppercase);
    text + weights + if is_tie { 0.45 } else { 0.0 }
}

/// What it costs to take a sign from its home, as a [`Slot::firmness`].
pub fn firmness(sign: &Sign, level: Level) -> usize {
    match sign {
        Sign::New(name) if level == Level::FIRST && length(name) > 1 => 50,
        // The table has Han characters by code point, which hardly any list follows.
        Sign::New(_) | Sign::Character(_) => 20,
        _ if level == Level::FIRST => 65,
        _ => 50,
    }
}

/// All the signs of an order that are away from home.
pub fn of_moves(slots: &[&Slot], stays: &[bool]) -> f64 {
    let (mut price, mut next_script) = (0.0, None);
    for (index, slot) in slots.iter().enumerate().rev() {
        if stays[index] {
            next_script = Some(slot.script);
            continue;
        }
        let previous = slots[..index].last().copied();
        price += of_move(slot, previous);
        if slot.is_new()
            && next_script != Some(slot.script)
            && previous.is_some_and(|previous| previous.script == slot.script)
        {
            price -= AT_THE_END;
        }
    }
    price
}

/// A sign that is away from home and follows `previous`.
fn of_move(slot: &Slot, previous: Option<&Slot>) -> f64 {
    // It went along with its own letter, or it follows the letter that it ends in.
    let is_natural = previous.is_some_and(|previous| {
        slot.is_new()
            && !previous.is_new()
            && (previous.home == slot.home || slot.label.ends_with(&previous.label))
    });
    FIRMNESS_UNIT
        * if is_natural {
            3.0
        } else {
            slot.firmness as f64
        }
}

/// By how much prices rise in a list that has mistakes: where there are many, one more is no surprise.
pub fn caution(words: usize, mistakes: usize) -> f64 {
    1.0 + 0.26 * (mistakes as f64 + words as f64 / WORDS_PER_MISTAKE).ln_1p()
}
