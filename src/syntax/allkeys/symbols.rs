//! Gives each numeric weight a collating symbol.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;
use unicode_normalization::char::decompose_canonical;

use super::implicit::Group;
use super::names::{PREFERRED, SECOND_LEVEL, THIRD_LEVEL};
use super::parse::{Entry, IMPLICIT_LEADS, Source};

const BASE_WEIGHT: u16 = 0x0020;
const KATAKANA_WEIGHT: u16 = 0x0011;
/// Deltas may use `<VRNT1>` to `<VRNT9>` whether the table does or not.
const VARIANT_SYMBOLS: usize = 9;

pub struct Symbol<'a> {
    /// Without the angle brackets.
    pub name: String,
    pub comment: &'a str,
    /// The code point in a name of the form `Sxxxx`, which a range can declare.
    pub code_point: Option<u32>,
}

impl<'a> Symbol<'a> {
    fn new(name: impl Into<String>, comment: &'a str) -> Self {
        Self {
            name: name.into(),
            comment,
            code_point: None,
        }
    }
}

/// The symbols of each level, by weight.
pub struct Symbols<'a> {
    /// Without the halves of implicit weights.
    pub first: BTreeMap<u16, Symbol<'a>>,
    pub second: BTreeMap<u16, Symbol<'a>>,
    /// Variant symbols that no entry uses; they follow `second`.
    pub spare_variants: Vec<Symbol<'a>>,
    pub third: BTreeMap<u16, Symbol<'a>>,
    /// The first halves of implicit weights.
    pub leads: BTreeSet<u16>,
}

/// For each weight, the entry to name it after.
type Owners<'s, 'a> = FxHashMap<u16, &'s Entry<'a>>;

impl<'a> Symbols<'a> {
    pub fn new(source: &Source<'a>, groups: &[Group]) -> Self {
        let mut leads: BTreeSet<u16> = groups.iter().flat_map(Group::leads).collect();
        let mut primaries = BTreeSet::new();
        let mut secondaries = BTreeSet::from([BASE_WEIGHT]);
        let mut tertiaries: BTreeSet<u16> = (0..).take(THIRD_LEVEL.len()).collect();
        for element in source.entries.iter().flat_map(|entry| &entry.elements) {
            if element.is_implicit_trail() {
                continue;
            }
            if IMPLICIT_LEADS.contains(&element.primary) {
                leads.insert(element.primary);
            } else {
                primaries.insert(element.primary);
            }
            secondaries.insert(element.secondary);
            tertiaries.insert(element.tertiary);
        }
        primaries.remove(&0);
        secondaries.remove(&0);

        let (letters, marks) = owners(source);
        let (second, spare_variants) = second_level(source, &secondaries, &marks);
        Self {
            first: primaries
                .into_iter()
                .map(|weight| (weight, first_level(weight, letters.get(&weight).copied())))
                .collect(),
            second,
            spare_variants,
            third: tertiaries
                .into_iter()
                .map(|weight| (weight, third_level(weight)))
                .collect(),
            leads,
        }
    }
}

/// The owners of primary and of secondary weights: the plainest entry that has just that weight.
fn owners<'s, 'a>(source: &'s Source<'a>) -> (Owners<'s, 'a>, Owners<'s, 'a>) {
    let (mut letters, mut marks) = (Owners::default(), Owners::default());
    for entry in &source.entries {
        let [element] = entry.elements[..] else {
            continue;
        };
        let slot = match element.primary {
            0 => marks.entry(element.secondary),
            primary => letters.entry(primary),
        };
        slot.and_modify(|owner| {
            if plainness(entry) < plainness(owner) {
                *owner = entry;
            }
        })
        .or_insert(entry);
    }
    (letters, marks)
}

/// Lower is plainer.
fn plainness(entry: &Entry<'_>) -> impl Ord {
    let (character, tertiary) = (entry.characters[0], entry.elements[0].tertiary);
    let mut decomposes = false;
    decompose_canonical(character, |part| decomposes |= part != character);
    (
        entry.characters.len(),
        tertiary != KATAKANA_WEIGHT,
        tertiary,
        decomposes,
        !PREFERRED.contains(&character),
    )
}

fn first_level<'a>(weight: u16, owner: Option<&Entry<'a>>) -> Symbol<'a> {
    let comment = owner.map_or("", |owner| owner.name);
    match owner.map(|owner| &owner.characters[..]) {
        // `<SFFFF>` is taken: it is the largest weight of all.
        Some(&[character]) if character != '\u{FFFF}' => Symbol {
            code_point: Some(character.into()),
            ..Symbol::new(format!("S{:04X}", u32::from(character)), comment)
        },
        _ => Symbol::new(format!("L1-{weight:04X}"), comment),
    }
}

fn second_level<'a>(
    source: &Source<'a>,
    weights: &BTreeSet<u16>,
    marks: &Owners<'_, 'a>,
) -> (BTreeMap<u16, Symbol<'a>>, Vec<Symbol<'a>>) {
    let mut symbols = BTreeMap::from([(BASE_WEIGHT, Symbol::new("BASE", "no accent"))]);
    for entry in &source.entries {
        if let ([mark], [element]) = (&entry.characters[..], &entry.elements[..])
            && element.primary == 0
            && element.secondary != 0
            && let Some((_, name)) = SECOND_LEVEL.iter().find(|(named, _)| named == mark)
        {
            symbols
                .entry(element.secondary)
                .or_insert_with(|| Symbol::new(*name, entry.name));
        }
    }
    // The weights above every real mark tell variant letters apart, as in æ and ß.
    let last_mark = marks.keys().copied().max().unwrap_or(0).max(BASE_WEIGHT);
    let variant = |number: usize| Symbol::new(format!("VRNT{number}"), "variant form of a letter");
    let mut variants = 0;
    for &weight in weights {
        symbols.entry(weight).or_insert_with(|| {
            let owner = marks.get(&weight);
            match owner.map(|owner| (&owner.characters[..], owner.name)) {
                Some((&[mark], name)) if !SECOND_LEVEL.iter().any(|(named, _)| *named == mark) => {
                    Symbol::new(format!("D{:04X}", u32::from(mark)), name)
                }
                None if weight > last_mark => {
                    variants += 1;
                    variant(variants)
                }
                _ => Symbol::new(format!("L2-{weight:04X}"), ""),
            }
        });
    }
    let spare = (variants + 1..=VARIANT_SYMBOLS).map(variant).collect();
    (symbols, spare)
}

fn third_level<'a>(weight: u16) -> Symbol<'a> {
    match THIRD_LEVEL.get(usize::from(weight)) {
        Some(name) => Symbol::new(*name, ""),
        None => Symbol::new(format!("L3-{weight:04X}"), ""),
    }
}
