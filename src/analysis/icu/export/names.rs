//! The units that have a text to name them by, and where another unit goes among them.

use std::collections::BTreeMap;

use unicode_normalization::UnicodeNormalization;
use unicode_script::UnicodeScript;

use crate::analysis::icu::model::{Model, Primary, Unit};
use crate::syntax::Level;
use crate::syntax::icu::Strength;
use crate::table::{Symbol, Weight};

/// It weighs nothing, and keeps two texts from joining into a contraction.
const JOINER: &str = "\u{34F}";
const FIRST_HAN: &str = "一";
/// With `[maxVariable symbol]`, the first character that ICU does not shift.
const FIRST_CURRENCY: &str = "¤";

/// A unit, as it orders.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key {
    /// Whether it counts at level 1, which puts it after all punctuation, and its two halves.
    pub primary: Option<(bool, Weight, Weight)>,
    pub secondary: Option<Weight>,
    pub tertiary: Vec<Weight>,
}

impl Key {
    pub fn difference(&self, other: &Self) -> Strength {
        match () {
            () if self.primary != other.primary => Strength::Primary,
            () if self.secondary != other.secondary => Strength::Secondary,
            () if self.tertiary != other.tertiary => Strength::Tertiary,
            () => Strength::Identical,
        }
    }

    /// The least key that ties with it before `level`.
    pub fn before(&self, level: Strength) -> Self {
        Self {
            primary: self.primary.filter(|_| level > Strength::Primary),
            secondary: self.secondary.filter(|_| level > Strength::Secondary),
            tertiary: if level > Strength::Tertiary {
                self.tertiary.clone()
            } else {
                Vec::new()
            },
        }
    }

    pub fn is_regular(&self) -> bool {
        self.primary.is_some_and(|(is_regular, ..)| is_regular)
    }
}

struct Name {
    text: String,
    is_tailored: bool,
}

/// Where a unit goes: this far after or before a unit that has a name.
#[derive(Clone, PartialEq)]
pub struct Place {
    pub anchor: Key,
    pub strength: Strength,
    pub is_before: bool,
}

pub struct Names<'a> {
    model: &'a Model<'a>,
    names: BTreeMap<Key, Name>,
    /// The first weight that ICU does not shift.
    currency: Option<Key>,
}

impl<'a> Names<'a> {
    /// Of the landmarks that share a unit, the shortest and oldest names it.
    pub fn new(model: &'a Model<'a>, landmarks: &[(String, Unit)]) -> Self {
        let mut names = Self {
            model,
            names: BTreeMap::new(),
            currency: None,
        };
        let mut landmarks: Vec<&(String, Unit)> = landmarks.iter().collect();
        landmarks.sort_by_key(|(text, _)| (text.chars().count(), text));
        let of_root = |text: &str| Name {
            text: text.to_owned(),
            is_tailored: false,
        };
        names.names.insert(Key::default(), of_root(""));
        for (text, unit) in landmarks {
            for key in names.keys(std::slice::from_ref(unit)) {
                if text == FIRST_CURRENCY && model.is_shifted {
                    names.currency = Some(key.clone());
                }
                names.names.entry(key).or_insert_with(|| of_root(text));
            }
        }
        names
    }

    /// Takes note of a text that a rule has placed.
    pub fn add(&mut self, key: Key, text: &str) {
        self.names.entry(key).or_insert_with(|| Name {
            text: text.to_owned(),
            is_tailored: true,
        });
    }

    /// At least one key.
    pub fn keys(&self, units: &[Unit]) -> Vec<Key> {
        let table = self.model.table();
        let is_forward = !self.model.collator.directions().is_backward(Level::SECOND);
        let (base, last_accent) = (
            Some(table.weight(Symbol::BASE)),
            Some(table.weight(self.model.accents[1])),
        );
        let mut keys: Vec<Key> = Vec::new();
        for unit in units {
            let primary = match unit.primary {
                Some(Primary::Variable(_)) if !self.model.is_shifted => continue,
                Some(Primary::Variable(symbol)) => Some((false, table.weight(symbol), Weight::END)),
                Some(Primary::Regular(symbol)) => Some((true, table.weight(symbol), Weight::END)),
                Some(Primary::Implicit(lead, trail)) => {
                    Some((true, table.weight(lead), table.weight(trail)))
                }
                None => None,
            };
            let secondary = unit.secondary.map(|symbol| table.weight(symbol));
            let tertiary = unit.tertiary.iter().map(|&symbol| table.weight(symbol));
            match keys.last_mut() {
                // Read forward, a letter with a mark that outweighs all accents is what ICU's `<<` makes.
                Some(letter)
                    if is_forward
                        && primary.is_none()
                        && secondary > last_accent
                        && letter.is_regular()
                        && letter.secondary == base =>
                {
                    letter.secondary = secondary;
                    letter.tertiary.extend(tertiary);
                }
                _ => keys.push(Key {
                    primary,
                    secondary,
                    tertiary: tertiary.collect(),
                }),
            }
        }
        if keys.is_empty() {
            vec![Key::default()]
        } else {
            keys
        }
    }

    /// The named keys that are not heavier than this one, and heavier. The empty key is always there.
    fn neighbours<'k>(&'k self, key: &'k Key) -> (&'k Key, Option<&'k Key>) {
        let below = self
            .names
            .range(..=key)
            .next_back()
            .map_or(key, |(key, _)| key);
        (
            below,
            self.names
                .range(key..)
                .map(|(key, _)| key)
                .find(|above| *above != key),
        )
    }

    /// The named key that is most like this one, and how it differs.
    pub fn nearest<'k>(&'k self, key: &'k Key) -> (&'k Key, Strength) {
        let (below, above) = self.neighbours(key);
        let rate = |other: &'k Key| (other, other.difference(key));
        let is_nearer = |above: &&Key| {
            // A new lightest accent goes before the first accent, since nothing comes after "no weight".
            let is_first_accent = key.secondary.is_some()
                && below.secondary.is_none()
                && above.primary == key.primary;
            is_first_accent || above.difference(key) > below.difference(key)
        };
        rate(above.filter(is_nearer).unwrap_or(below))
    }

    /// The plainest text among those that tie with `key` up to `level`.
    pub fn plainest(&self, key: &Key, level: Strength) -> &str {
        let first =
            key.before(Strength::ALL[(level as usize + 1).min(Strength::Quaternary as usize)]);
        let ties = self
            .names
            .range(first..)
            .take_while(|(other, _)| other.difference(key) > level || *other == key);
        let texts = ties.take(8).map(|(_, name)| name.text.as_str());
        texts
            .min_by_key(|text| (text.len(), text.starts_with(char::is_uppercase)))
            .unwrap_or_default()
    }

    pub fn place(&self, key: &Key, text: &str) -> Place {
        let (nearest, strength) = self.nearest(key);
        let anchor = if strength == Strength::Primary {
            self.letter_beside(key, text)
        } else {
            nearest
        };
        Place {
            anchor: anchor.clone(),
            strength,
            is_before: anchor > key,
        }
    }

    /// Which neighbour a new letter is placed by. It has to share the letter's script for
    /// `[reorder]`, and ICU shifts the letter or not as it does that neighbour.
    fn letter_beside<'k>(&'k self, key: &'k Key, text: &str) -> &'k Key {
        let (below, above) = self.neighbours(key);
        let is_alike =
            |other: &&Key| other.primary.is_some() && other.is_regular() == key.is_regular();
        if is_alike(&below) && self.names[below].is_tailored {
            return below;
        }
        if let Some(currency) = self
            .currency
            .as_ref()
            .filter(|&currency| key.is_regular() && key < currency)
        {
            return currency;
        }
        let Some(above) = above.filter(is_alike) else {
            return below;
        };
        if !is_alike(&below) {
            return above;
        }
        let [lower, upper] = [below, above].map(|key| self.plainest(key, Strength::Primary));
        let [own, lower_script, upper_script] =
            [text, lower, upper].map(|text| text.chars().next().map(|c| c.script()));
        let prefers_above = match () {
            () if upper == FIRST_HAN => true,
            () if lower_script == upper_script => upper.len() < lower.len(),
            () => own == upper_script,
        };
        if prefers_above { above } else { below }
    }

    /// A text with these units, or with the nearest that have names, and then `last`.
    pub fn spell(&self, keys: &[Key], last: &str) -> String {
        let texts = keys
            .iter()
            .map(|key| self.names[self.nearest(key).0].text.as_str());
        let texts: Vec<&str> = texts
            .chain([last])
            .filter(|text| !text.is_empty())
            .collect();
        if texts.len() < 2 {
            return texts.concat();
        }
        let elements = |text: &str| {
            self.model
                .collator
                .elements(text)
                .into_iter()
                .map(|element| element.symbol)
        };
        let joined = texts.concat();
        let is_safe = elements(&joined).eq(texts.iter().flat_map(|text| elements(text)));
        if is_safe {
            joined.nfc().collect()
        } else {
            texts.join(JOINER)
        }
    }
}
