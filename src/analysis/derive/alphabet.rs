//! A delta from an alphabet.

use std::cmp::Ordering;

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::case::Casing;
use super::layout::{self, Slot};
use super::plan::{Plan, Rule, Setting, Sign, has_capitals_first, home_of_rule};
use super::{DeriveError, OrderStart, apply, starting_point};
use crate::collate::{Collator, Options};
use crate::syntax::Level;
use crate::syntax::limits::MAX_ELEMENT;
use crate::table::{Symbol, Tailoring};

/// More case forms of one spelling than this would be a mistake.
const MOST_FORMS: usize = 64;
/// Letters on a line of the heading.
const LETTERS_PER_LINE: usize = 30;
/// A letter that stays saves a line. A new one needs its lines wherever it goes.
const FIRMNESS_OF_TABLE: usize = 100;

/// Spellings that differ only in case, in their order at level 3.
#[derive(Debug)]
struct Variant {
    spellings: Vec<String>,
    /// Whether the user gave that order.
    is_ranked: bool,
}

/// Variants that tie at level 1, in their order at level 2.
#[derive(Debug)]
struct Letter {
    variants: Vec<Variant>,
    /// The variant that the others are filed under.
    main: usize,
    sign: Sign,
}

impl Letter {
    fn main(&self) -> &Variant {
        &self.variants[self.main]
    }

    fn rule(&self) -> Rule {
        Rule::letter(self.main().spellings.clone())
    }
}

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
        plan.case_swap = Some(Setting {
            value: (),
            evidence: None,
        });
    }

    let cased = order(&plan)?;
    let mut taken: FxHashSet<String> = listed.into_iter().map(str::to_owned).collect();
    let mut letters: Vec<Letter> = (typed.iter())
        .map(|forms| letter(&cased, variants(&cased, forms, casing, &mut taken)))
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
        .filter(|letter| letter.variants.len() > 1)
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

/// All the forms, if each is listed once and can be a collating element.
fn check(typed: &[Vec<String>]) -> Result<FxHashSet<&str>, DeriveError> {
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

fn casing(typed: &[Vec<String>]) -> Casing {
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

/// Whether capitals are wanted first, if every letter that has case says the same.
fn wanted_case_order(typed: &[Vec<String>], casing: Casing) -> Option<bool> {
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

/// Groups the forms of a letter, and adds the case forms that no other has `taken`.
fn variants(
    collator: &Collator,
    forms: &[String],
    casing: Casing,
    taken: &mut FxHashSet<String>,
) -> Vec<Variant> {
    let mut groups: Vec<Vec<String>> = Vec::new();
    for form in forms {
        match groups
            .iter_mut()
            .find(|group| casing.small(&group[0]) == casing.small(form))
        {
            Some(group) => group.push(form.clone()),
            None => groups.push(vec![form.clone()]),
        }
    }
    let variant = |mut typed: Vec<String>| {
        // Spellings are kept in the order of <MIN> and then <CAP>.
        if has_capitals_first(collator.table()) {
            typed.reverse();
        }
        let mut usual = casing.forms(&typed[0]);
        usual.retain(|form| typed.contains(form) || taken.insert(form.clone()));
        let is_ranked = typed.len() > 1;
        let spellings = if usual.iter().filter(|form| typed.contains(form)).eq(&typed) {
            usual
        } else {
            usual.retain(|form| !typed.contains(form));
            [typed, usual].concat()
        };
        Variant {
            spellings,
            is_ranked,
        }
    };
    groups.into_iter().map(variant).collect()
}

/// Whether the table has the text as one letter with no accent.
fn is_plain(collator: &Collator, text: &str) -> bool {
    let count = |level: Level| Sign::of(collator, text, level).len();
    count(Level::FIRST) == 1 && count(Level::SECOND) <= 1 && collator.elements(text).len() == 1
}

fn letter(collator: &Collator, variants: Vec<Variant>) -> Letter {
    let main = (variants
        .iter()
        .position(|variant| is_plain(collator, &variant.spellings[0])))
    .unwrap_or(0);
    let sign = Sign::New(variants[main].spellings[0].as_str().into());
    Letter {
        variants,
        main,
        sign,
    }
}

/// Lets letters keep the signs that the table gives them, where no other letter has a better claim.
fn keep_table_letters(collator: &Collator, letters: &mut [Letter]) {
    let signs_of = |variant: &Variant| -> Vec<Sign> {
        let signs = Sign::of(collator, &variant.spellings[0], Level::FIRST);
        signs.into_iter().map(|(sign, _)| sign).collect()
    };
    let signs: Vec<Vec<Sign>> = letters
        .iter()
        .map(|letter| signs_of(letter.main()))
        .collect();
    let mut sharers: FxHashMap<Vec<Sign>, usize> = FxHashMap::default();
    for letter in letters.iter() {
        for signs in letter
            .variants
            .iter()
            .map(signs_of)
            .collect::<FxHashSet<_>>()
        {
            *sharers.entry(signs).or_default() += 1;
        }
    }
    let (mut claimed, mut accented) = (FxHashSet::default(), Vec::new());
    for (index, (letter, signs)) in letters.iter_mut().zip(&signs).enumerate() {
        let ([sign], name) = (signs.as_slice(), &letter.main().spellings[0]) else {
            continue;
        };
        let is_plain = is_plain(collator, name);
        // ā can stand for a where a is no letter, unless its mark might be one.
        let is_alone = sharers[signs.as_slice()] == 1
            && name.chars().count() == 1
            && !sharers.contains_key(&[][..]);
        // A capital that is a letter apart leaves the symbol to its small letter.
        let is_small = letter.main().spellings.len() > 1 || !name.chars().any(char::is_uppercase);
        if (is_plain || is_alone)
            && is_small
            && !sign.is_borrowed_by(name)
            && has_cases_in_order(collator, letter.main())
            && claimed.insert(sign)
        {
            letter.sign = sign.clone();
            accented.extend((!is_plain).then_some(index));
        }
    }
    // Moving the symbol of ā would take a along.
    let stays = layout::stays(&slots(collator, letters).iter().collect::<Vec<_>>());
    for index in accented.into_iter().filter(|&index| !stays[index]) {
        letters[index].sign = letters[index].rule().sign();
    }
}

fn slots(collator: &Collator, letters: &[Letter]) -> Vec<Slot> {
    let slot = |letter: &Letter| {
        let (home, firmness) = match &letter.sign {
            Sign::New(_) => (home_of_rule(collator, &letter.rule()), 1),
            sign => (sign.home(collator), FIRMNESS_OF_TABLE),
        };
        Slot::new(collator.table(), letter.sign.clone(), home, firmness)
    };
    letters.iter().map(slot).collect()
}

fn has_cases_in_order(collator: &Collator, variant: &Variant) -> bool {
    let wanted = if has_capitals_first(collator.table()) {
        Ordering::Greater
    } else {
        Ordering::Less
    };
    variant.spellings.windows(2).all(|pair| {
        let verdict = collator.verdict(&pair[0], &pair[1]);
        if variant.is_ranked {
            verdict.level() == Some(Level::THIRD) && verdict.order == wanted
        } else {
            verdict.level().is_none_or(|level| level >= Level::THIRD)
        }
    })
}

fn has_variants_in_order(collator: &Collator, letter: &Letter) -> bool {
    let rises = letter.variants.windows(2).all(|pair| {
        let verdict = collator.verdict(&pair[0].spellings[0], &pair[1].spellings[0]);
        verdict.level() == Some(Level::SECOND) && verdict.order.is_lt()
    });
    rises
        && letter
            .variants
            .iter()
            .all(|variant| has_cases_in_order(collator, variant))
}

/// Files the other variants of letters under their main one, before or after it at level 2.
fn add_variants(collator: &Collator, letters: &[&Letter], plan: &mut Plan) {
    let table = collator.table();
    let slot =
        |sign: Sign, firmness: usize| Slot::new(table, sign, Some(vec![Symbol::BASE]), firmness);
    let (mut before, mut after) = (Vec::new(), Vec::new());
    for letter in letters {
        for (index, variant) in letter
            .variants
            .iter()
            .enumerate()
            .filter(|(index, _)| *index != letter.main)
        {
            let rule = Rule {
                spellings: variant.spellings.clone(),
                like: vec![letter.sign.clone()],
                level: Level::SECOND,
            };
            if index < letter.main {
                &mut before
            } else {
                &mut after
            }
            .push(slot(rule.sign(), 1));
            plan.rules.push(rule);
        }
    }
    let plain = slot(Sign::Table(Symbol::BASE), before.len() + 1);
    let slots: Vec<&Slot> = before.iter().chain([&plain]).chain(&after).collect();
    plan.runs.extend(layout::runs(table, Level::SECOND, &slots));
}
