//! The letters that a chart shows, in their order.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;
use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};
use unicode_script::Script;

use crate::analysis::labels::{Labels, script_of};
use crate::analysis::subsequence::longest_rising;
use crate::collate::{Collator, Part};
use crate::syntax::Level;
use crate::table::{Symbol, Weight};

/// The letters that most languages of a script share. The table has hundreds more.
const COMMON: [(Script, char, char); 3] = [
    (Script::Latin, 'a', 'z'),
    (Script::Greek, 'α', 'ω'),
    (Script::Cyrillic, 'а', 'я'),
];
/// Any other script is shown whole if it has no more letters than this.
const SMALL_SCRIPT: usize = 120;

/// Why a text is on the chart, the weakest reason first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Context,
    InWords,
    Tailored,
}

pub struct Form {
    pub text: String,
    pub role: Role,
    subkeys: Vec<Vec<Part>>,
}

impl Form {
    fn weights(&self, level: Level) -> Vec<Weight> {
        self.subkeys
            .get(level.index())
            .into_iter()
            .flatten()
            .map(|part| part.weight)
            .collect()
    }

    fn letters(&self) -> impl Iterator<Item = Symbol> {
        let symbols = self
            .subkeys
            .first()
            .into_iter()
            .flatten()
            .map(|part| part.symbol);
        symbols.filter(|symbol| symbol.number_in(b'R').is_none() && *symbol != Symbol::UNDEFINED)
    }
}

/// The texts that tie at level 1.
pub struct Letter {
    /// Those that tie at level 2 as well stand together.
    pub variants: Vec<Vec<Form>>,
    pub role: Role,
}

impl Letter {
    /// The index of the variant that the letter is named by.
    pub fn plain(&self) -> usize {
        let is_plain = |forms: &Vec<Form>| {
            forms[0]
                .subkeys
                .get(1)
                .is_none_or(|parts| parts.iter().all(|part| part.symbol == Symbol::BASE))
        };
        self.variants.iter().position(is_plain).unwrap_or(0)
    }
}

#[derive(Default)]
pub struct Alphabet {
    /// By their first-level weights.
    pub letters: BTreeMap<Vec<Weight>, Letter>,
    /// Texts that count as several letters, by those letters.
    pub expansions: Vec<(String, Vec<Form>)>,
    /// Empty unless tailoring changed one.
    pub accents: Vec<Form>,
    /// What tailoring made count only at the last level, or not at all.
    pub ignored: Vec<Form>,
    /// How many control characters are among those. They have nothing to show.
    pub controls: usize,
}

impl Alphabet {
    pub fn of(collator: &Collator, words: &[&str]) -> Self {
        let table = collator.table();
        let form = |(text, role): (String, Role)| Form {
            subkeys: collator.subkeys(&collator.elements(&text)),
            text,
            role,
        };
        let mut forms: Vec<Form> = texts(collator, words).into_iter().map(form).collect();
        forms.sort_by_cached_key(|form| {
            (
                Vec::from_iter(
                    collator
                        .last_level()
                        .and_before()
                        .map(|level| form.weights(level)),
                ),
                form.text.clone(),
            )
        });
        let (labels, mut alphabet) = (Labels::new(table), Self::default());
        for form in forms {
            match (form.letters().count(), form.role) {
                (0, _) if !form.weights(Level::SECOND).is_empty() => alphabet.accents.push(form),
                (0, Role::Tailored) if form.text.chars().all(char::is_control) => {
                    alphabet.controls += 1
                }
                (0, Role::Tailored) => alphabet.ignored.push(form),
                (1, _) => alphabet.add_letter(form),
                (2.., Role::Tailored | Role::InWords) => {
                    let spelled: Vec<String> = form
                        .letters()
                        .map(|symbol| {
                            labels
                                .characters(symbol)
                                .unwrap_or_else(|| table.spell(symbol))
                        })
                        .collect();
                    match (spelled.join(" "), alphabet.expansions.last_mut()) {
                        (spelled, Some((last, forms))) if *last == spelled => forms.push(form),
                        (spelled, _) => alphabet.expansions.push((spelled, vec![form])),
                    }
                }
                _ => {}
            }
        }
        if alphabet
            .accents
            .iter()
            .all(|accent| accent.role != Role::Tailored)
        {
            alphabet.accents.clear();
        }
        alphabet.mark_moved(collator);
        alphabet
    }

    fn add_letter(&mut self, form: Form) {
        let letter = self
            .letters
            .entry(form.weights(Level::FIRST))
            .or_insert(Letter {
                variants: Vec::new(),
                role: Role::Context,
            });
        letter.role = letter.role.max(form.role.min(Role::InWords));
        match letter
            .variants
            .last_mut()
            .filter(|forms| forms[0].weights(Level::SECOND) == form.weights(Level::SECOND))
        {
            Some(forms) => forms.push(form),
            None => letter.variants.push(vec![form]),
        }
    }

    /// A letter is tailored if it is new, or out of the order that the rest of its script kept.
    fn mark_moved(&mut self, collator: &Collator) {
        let mut scripts: FxHashMap<Option<Script>, Vec<&mut Letter>> = FxHashMap::default();
        for letter in self.letters.values_mut() {
            let script = letter.variants[0][0].text.chars().find_map(script_of);
            scripts.entry(script).or_default().push(letter);
        }
        for letters in scripts.into_values() {
            let before = |letter: &&mut Letter| -> Option<Vec<Weight>> {
                let parts = letter.variants[0][0].subkeys[0].iter();
                parts
                    .map(|part| {
                        collator
                            .table()
                            .base_line(part.symbol)
                            .map(|line| line.weight)
                    })
                    .collect()
            };
            let stays = longest_rising(letters.iter().map(before));
            for (letter, stays) in letters.into_iter().zip(stays) {
                if !stays
                    || letter.variants[letter.plain()]
                        .iter()
                        .all(|form| form.role == Role::Tailored)
                {
                    letter.role = Role::Tailored;
                }
            }
        }
    }

    /// The letter that a word is filed under.
    pub fn initial(&self, collator: &Collator, word: &str) -> Option<&Letter> {
        let subkeys = collator
            .subkeys(&collator.elements(&collator.options().preparation.prepare(word).text));
        let weights: Vec<Weight> = subkeys
            .first()?
            .iter()
            .take(2)
            .map(|part| part.weight)
            .collect();
        (1..=weights.len()).find_map(|length| self.letters.get(&weights[..length]))
    }
}

/// What tailoring touched, what the words hold, and the rest of their scripts.
fn texts(collator: &Collator, words: &[&str]) -> FxHashMap<String, Role> {
    let table = collator.table();
    let mut texts: FxHashMap<String, Role> = FxHashMap::default();
    let mut add = |text: &str, role: Role| {
        let known = texts.entry(text.nfc().collect()).or_insert(role);
        *known = role.max(*known);
    };
    let (mut moved, mut counts) = (FxHashSet::default(), FxHashMap::<Script, usize>::default());
    for line in table
        .changed_lines()
        .filter(|line| table.is_rewritten(line.symbol))
    {
        match (table.text(line.symbol), line.symbol.named_after()) {
            (Some(text), _) => add(&text, Role::Tailored),
            (None, Some(c)) if table.base_line(line.symbol).is_some() && c.is_alphabetic() => {
                add(&c.to_string(), Role::Context)
            }
            _ => _ = moved.insert(line.symbol),
        }
    }
    let in_words: BTreeSet<Symbol> = words
        .iter()
        .flat_map(|word| collator.elements(word))
        .map(|element| element.symbol)
        .collect();
    for &symbol in &in_words {
        let has_moved = collator
            .symbols_at(&collator.weighting(symbol), Level::SECOND)
            .iter()
            .any(|accent| *accent != Symbol::BASE && moved.contains(accent));
        table.text(symbol).inspect(|text| {
            add(
                text,
                if has_moved {
                    Role::Tailored
                } else {
                    Role::InWords
                },
            )
        });
    }
    for script in words
        .iter()
        .flat_map(|word| word.chars())
        .filter_map(script_of)
    {
        *counts.entry(script).or_default() += 1;
    }
    let most = counts
        .into_iter()
        .max_by_key(|&(script, count)| (count, script.full_name()))
        .map(|(script, _)| script);
    let tailored = table
        .changed_lines()
        .filter(|line| table.is_rewritten(line.symbol))
        .filter_map(|line| table.text(line.symbol));
    let mut scripts: FxHashSet<Script> = tailored
        .filter_map(|text| text.chars().find_map(script_of))
        .chain(most)
        .collect();
    if scripts.is_empty() {
        scripts.insert(Script::Latin);
    }
    for c in scripts
        .into_iter()
        .flat_map(|script| letters_of(collator, script))
    {
        add(&c.to_string(), Role::Context);
        add(&c.to_uppercase().to_string(), Role::Context);
    }
    texts
}

fn letters_of(collator: &Collator, script: Script) -> Vec<char> {
    if let Some(&(_, first, last)) = COMMON.iter().find(|common| common.0 == script) {
        return (first..=last).collect();
    }
    let named = collator
        .table()
        .lines()
        .filter_map(|line| line.symbol.named_after());
    let letters: Vec<char> = named
        .filter(|&c| {
            script_of(c) == Some(script)
                && c.general_category_group() == GeneralCategoryGroup::Letter
        })
        .collect();
    if letters.len() <= SMALL_SCRIPT {
        letters
    } else {
        Vec::new()
    }
}
