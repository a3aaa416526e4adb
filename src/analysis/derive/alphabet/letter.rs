//! The letters of an alphabet with their variants, and which of them the table has already.

use std::cmp::Ordering;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::derive::case::Casing;
use crate::analysis::derive::layout::{self, Slot};
use crate::analysis::derive::plan::{Plan, Rule, Sign, has_capitals_first, home_of_rule};
use crate::collate::Collator;
use crate::syntax::Level;
use crate::table::Symbol;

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
pub struct Letter {
    variants: Vec<Variant>,
    /// The variant that the others are filed under.
    main: usize,
    pub sign: Sign,
}

impl Letter {
    /// It takes the case forms that no other letter has `taken`.
    pub fn new(
        collator: &Collator,
        forms: &[String],
        casing: Casing,
        taken: &mut FxHashSet<String>,
    ) -> Self {
        let variants = variants(collator, forms, casing, taken);
        let main = (variants
            .iter()
            .position(|variant| is_plain(collator, &variant.spellings[0])))
        .unwrap_or(0);
        let sign = Sign::New(variants[main].spellings[0].as_str().into());
        Self {
            variants,
            main,
            sign,
        }
    }

    pub fn has_variants(&self) -> bool {
        self.variants.len() > 1
    }

    fn main(&self) -> &Variant {
        &self.variants[self.main]
    }

    pub fn rule(&self) -> Rule {
        Rule::letter(self.main().spellings.clone())
    }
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

/// Lets letters keep the signs that the table gives them, where no other letter has a better claim.
pub fn keep_table_letters(collator: &Collator, letters: &mut [Letter]) {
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

pub fn slots(collator: &Collator, letters: &[Letter]) -> Vec<Slot> {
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

pub fn has_variants_in_order(collator: &Collator, letter: &Letter) -> bool {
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
pub fn add_variants(collator: &Collator, letters: &[&Letter], plan: &mut Plan) {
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
            let side = if index < letter.main {
                &mut before
            } else {
                &mut after
            };
            side.push(slot(rule.sign(), 1));
            plan.rules.push(rule);
        }
    }
    let plain = slot(Sign::Table(Symbol::BASE), before.len() + 1);
    let slots: Vec<&Slot> = before.iter().chain([&plain]).chain(&after).collect();
    plan.runs.extend(layout::runs(table, Level::SECOND, &slots));
}
