//! A delta from an alphabet.

mod letter;
mod typed;

use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;

use self::letter::{Letter, add_variants, has_variants_in_order, keep_table_letters, slots};
pub use self::typed::split_alphabet;
use self::typed::{casing, check, wanted_case_order};
use super::layout;
use super::plan::{Plan, Setting, Sign, has_capitals_first};
use super::{DeriveError, OrderStart, apply, starting_point};
use crate::collate::Options;
use crate::syntax::Level;
use crate::table::Tailoring;

/// Letters on a line of the heading.
const LETTERS_PER_LINE: usize = 30;

/// A delta on `base` that gives an alphabet its order. Blanks part its letters, and `/` their forms.
pub fn from_alphabet(
    base: &Tailoring,
    options: &Options,
    text: &str,
) -> Result<String, DeriveError> {
    let owned = |forms: Vec<&str>| forms.into_iter().map(str::to_owned).collect();
    let letters: Vec<Vec<String>> = split_alphabet(text).into_iter().map(owned).collect();
    from_letters(base, options, &letters)
}

/// As [`from_alphabet`], for letters that are split into their forms already.
pub fn from_letters(
    base: &Tailoring,
    options: &Options,
    typed: &[Vec<String>],
) -> Result<String, DeriveError> {
    let start = starting_point(base, options);
    let typed: Vec<Vec<String>> = (typed.iter())
        .map(|forms| forms.iter().map(|form| form.nfc().collect()).collect())
        .collect();
    let listed = check(&typed)?;
    let casing = casing(&typed);
    let mut plan = Plan {
        heading: heading(&typed),
        has_decompositions: true,
        ..Plan::default()
    };
    let order = |plan: &Plan| {
        apply(
            base,
            start.options(),
            &plan.write(&start, OrderStart::Written).text,
        )
    };
    if wanted_case_order(&typed, casing)
        .is_some_and(|first| first != has_capitals_first(start.table()))
    {
        plan.case_swap = Some(Setting::new(()));
    }

    let cased = order(&plan)?;
    let mut taken: FxHashSet<String> = listed.into_iter().map(str::to_owned).collect();
    let mut letters: Vec<Letter> = (typed.iter())
        .map(|forms| Letter::new(&cased, forms, casing, &mut taken))
        .collect();
    keep_table_letters(&cased, &mut letters);
    let slots = slots(&cased, &letters);
    plan.runs = layout::runs(
        cased.table(),
        Level::FIRST,
        &slots.iter().collect::<Vec<_>>(),
    );
    let new = letters
        .iter()
        .filter(|letter| matches!(letter.sign, Sign::New(_)));
    plan.rules = new.map(Letter::rule).collect();

    // Variants get lines only where they need them, and one's line can upset another.
    let mut unlined: Vec<&Letter> = letters
        .iter()
        .filter(|letter| letter.has_variants())
        .collect();
    let (mut lined, first_level) = (Vec::new(), plan.clone());
    loop {
        let collator = order(&plan)?;
        let count = lined.len();
        lined.extend(unlined.extract_if(.., |letter| !has_variants_in_order(&collator, letter)));
        if lined.len() == count {
            break;
        }
        plan = first_level.clone();
        add_variants(&cased, &lined, &mut plan);
    }
    if plan.runs.is_empty() && plan.case_swap.is_none() {
        plan.heading
            .push("The table has this order already.".to_owned());
    }
    Ok(plan.write(&start, OrderStart::Written).text)
}

fn heading(typed: &[Vec<String>]) -> Vec<String> {
    let letters: Vec<String> = typed.iter().map(|forms| forms.join("/")).collect();
    let lines = letters.chunks(LETTERS_PER_LINE).enumerate();
    lines
        .map(|(index, line)| {
            format!(
                "{:9} {}",
                if index == 0 { "Alphabet:" } else { "" },
                line.join(" ")
            )
        })
        .collect()
}
