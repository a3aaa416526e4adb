//! Reads what stands between square brackets.

use std::ops::RangeInclusive;

use super::scanner::{Parsed, Scanner, is_space, is_syntax};
use super::{Case, Setting, Strength};
use crate::syntax::excerpt;

/// Every setting, with the values that it takes.
const FORMS: [(&str, &str); 13] = [
    ("strength", "1, 2, 3, 4 or I"),
    ("alternate", "shifted or non-ignorable"),
    ("maxVariable", "space, punct, symbol or currency"),
    ("backwards", "2"),
    ("caseFirst", "upper, lower or off"),
    ("caseLevel", "on or off"),
    ("numericOrdering", "on or off"),
    ("normalization", "on or off"),
    ("hiraganaQ", "on or off"),
    ("reorder", "script codes, such as Cyrl"),
    ("import", "a language tag, such as de-u-co-phonebk"),
    ("suppressContractions", "a set, such as [Ии]"),
    ("optimize", "a set, such as [a-z]"),
];

pub(super) fn words<'a>(scanner: &mut Scanner<'a>) -> Vec<&'a str> {
    let word = || {
        scanner.take_while(is_space);
        let word = scanner.take_while(|c| matches!(c, '-' | '_') || !(is_space(c) || is_syntax(c)));
        Some(word).filter(|word| !word.is_empty())
    };
    std::iter::from_fn(word).collect()
}

pub(super) fn close<'a>(scanner: &mut Scanner<'a>, start: Scanner<'a>) -> Parsed<()> {
    scanner.take_while(is_space);
    if scanner.eat("]") {
        Ok(())
    } else {
        Err(scanner.error(start, "`]` must close this bracket"))
    }
}

/// Reads on from just after the bracket at `start`.
pub(super) fn setting<'a>(scanner: &mut Scanner<'a>, start: Scanner<'a>) -> Parsed<Setting> {
    let words = words(scanner);
    let setting = match words[..] {
        ["optimize"] if scanner.eat("[") => {
            skip_set(scanner);
            Some(Setting::Optimize)
        }
        ["suppressContractions"] if scanner.eat("[") => {
            Some(Setting::SuppressContractions(set(scanner)?))
        }
        ["reorder", ref codes @ ..] => Some(Setting::Reorder(
            codes.iter().map(|&code| code.to_owned()).collect(),
        )),
        [name, value] => with_value(name, value),
        _ => None,
    };
    close(scanner, start)?;
    setting.ok_or_else(|| {
        let name = words.first().copied().unwrap_or_default();
        match FORMS.iter().find(|form| form.0 == name) {
            Some((_, values)) => scanner.error(start, format!("`{name}` takes {values}")),
            None => scanner
                .error(start, format!("`{}` is not a setting", excerpt(name)))
                .hint(format!(
                    "the settings are {}",
                    FORMS.map(|form| form.0).join(", ")
                )),
        }
    })
}

fn with_value(name: &str, value: &str) -> Option<Setting> {
    let among = |values: &[&str]| values.iter().position(|known| *known == value);
    let is_on = among(&["off", "on"]).map(|index| index == 1);
    Some(match name {
        "strength" => Setting::Strength(Strength::ALL[among(&["1", "2", "3", "4", "I"])?]),
        "alternate" => Setting::Shifted(among(&["non-ignorable", "shifted"])? == 1),
        "maxVariable" => {
            let groups = ["space", "punct", "symbol", "currency"];
            Setting::MaxVariable(groups[among(&groups)?])
        }
        "backwards" if value == "2" => Setting::Backwards,
        "caseFirst" => Setting::CaseFirst(
            [None, Some(Case::Lower), Some(Case::Upper)][among(&["off", "lower", "upper"])?],
        ),
        "caseLevel" => Setting::CaseLevel(is_on?),
        "numericOrdering" => Setting::NumericOrdering(is_on?),
        "normalization" => Setting::Normalization(is_on?),
        "hiraganaQ" => Setting::HiraganaQuaternary(is_on?),
        "import" if value.is_ascii() => Setting::Import(value.to_owned()),
        _ => return None,
    })
}

fn skip_set(scanner: &mut Scanner<'_>) {
    let mut depth = 1_usize;
    while depth > 0 {
        match scanner.bump() {
            Some('\\') => _ = scanner.bump(),
            Some('[') => depth += 1,
            Some(']') => depth -= 1,
            Some(_) => {}
            None => return,
        }
    }
}

/// A set of characters and ranges, from just after its bracket.
fn set(scanner: &mut Scanner<'_>) -> Parsed<Vec<RangeInclusive<char>>> {
    let mut ranges = Vec::new();
    loop {
        scanner.take_while(is_space);
        if scanner.eat("]") {
            return Ok(ranges);
        }
        let start = *scanner;
        let first = member(scanner)?;
        scanner.take_while(is_space);
        let last = if scanner.eat("-") {
            member(scanner)?
        } else {
            first
        };
        if last < first {
            return Err(scanner.error(start, "a range must run upwards"));
        }
        ranges.push(first..=last);
    }
}

fn member(scanner: &mut Scanner<'_>) -> Parsed<char> {
    scanner.take_while(is_space);
    let (start, mut ahead) = (*scanner, *scanner);
    match (ahead.bump(), ahead.peek()) {
        (None, _) => Err(scanner.error(start, "`]` must close this set")),
        (Some('[' | ']' | ':' | '^' | '&' | '{'), _) | (Some('\\'), Some('p' | 'P' | 'N')) => {
            Err(scanner
                .error(start, "properties and operators in a set are not supported")
                .hint("list its characters and ranges, as in [Ии а-я]"))
        }
        (Some('\\'), _) => scanner.escape(),
        (Some(c), _) => {
            *scanner = ahead;
            Ok(c)
        }
    }
}
