//! An alphabet as it is typed: its letters, its faults, and what it says of case.

use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;

use crate::analysis::derive::DeriveError;
use crate::analysis::derive::case::Casing;
use crate::syntax::limits::MAX_ELEMENT;

/// More case forms of one spelling than this would be a mistake.
const MOST_FORMS: usize = 64;

/// The letters of an alphabet as it is typed, each with its forms.
pub fn split_alphabet(text: &str) -> Vec<Vec<&str>> {
    let mut letters: Vec<&str> = text.split_whitespace().collect();
    // "a, b, c" is a list with commas, not three letters that end in one.
    let has_comma = |letter: &&str| letter.len() > 1 && letter.ends_with(',');
    if let [others @ .., _] = letters.as_slice()
        && !others.is_empty()
        && others.iter().all(has_comma)
    {
        for letter in letters.iter_mut().filter(|letter| has_comma(letter)) {
            *letter = &letter[..letter.len() - 1];
        }
    }
    let forms = letters.into_iter().map(|letter| match letter {
        "/" => vec![letter],
        _ => letter.split('/').collect(),
    });
    forms.collect()
}

/// All the forms, if each is listed once and can be a collating element.
pub fn check(typed: &[Vec<String>]) -> Result<FxHashSet<&str>, DeriveError> {
    if typed.is_empty() {
        return Err(DeriveError("the alphabet has no letters".to_owned()));
    }
    let mut listed = FxHashSet::default();
    for (forms, number) in typed.iter().zip(1..) {
        for form in forms {
            let cause = if form.is_empty() {
                format!("`{}` has nothing on one side of a /", forms.join("/"))
            } else if forms.len() > MOST_FORMS {
                format!("it has more than {MOST_FORMS} forms")
            } else if form.nfd().count() > MAX_ELEMENT {
                format!(
                    "it is longer than {MAX_ELEMENT} characters; put blanks between the letters"
                )
            } else if !listed.insert(form.as_str()) {
                format!("`{form}` is listed twice")
            } else {
                continue;
            };
            return Err(DeriveError(format!(
                "letter {number} of the alphabet: {cause}"
            )));
        }
    }
    Ok(listed)
}

pub fn casing(typed: &[Vec<String>]) -> Casing {
    let has = |form: &str| typed.iter().flatten().any(|other| other == form);
    let joins_usual = (typed.iter()).any(|forms| {
        ["i", "I"]
            .iter()
            .all(|form| forms.iter().any(|other| other == form))
    });
    if (has("ı") || has("İ")) && !joins_usual {
        Casing::Dotless
    } else {
        Casing::Usual
    }
}

/// Whether capitals are wanted first, if every letter that has case says the same.
pub fn wanted_case_order(typed: &[Vec<String>], casing: Casing) -> Option<bool> {
    let cased = typed
        .iter()
        .filter(|forms| casing.forms(&forms[0]).len() > 1);
    let mut wishes = cased.map(|forms| {
        let small = casing.small(&forms[0]);
        let has_other_case = forms[1..].iter().any(|form| casing.small(form) == small);
        has_other_case.then(|| forms[0] != small)
    });
    let first = wishes.next()??;
    wishes.all(|wish| wish == Some(first)).then_some(first)
}
