//! Writes the resets and relations that give the changed elements their weights.
//!
//! Rules cannot name a weight, only a text that has it. So elements of one unit are placed first,
//! each beside the nearest text that is in place already. An element of several units is then
//! spelled with those texts, up to the first unit that none has: that one it brings in itself, and
//! the rest follows as an extension.

use std::collections::BTreeMap;

use unicode_normalization::UnicodeNormalization;
use unicode_script::UnicodeScript;

use super::changes::{Changes, Entry};
use crate::analysis::icu::model::{Model, Primary, Unit};
use crate::syntax::Level;
use crate::syntax::icu::{Position, Relation, Reset, Rule, Strength};
use crate::table::{Symbol, Weight};

/// It weighs nothing, and keeps two texts from joining into a contraction.
const JOINER: &str = "\u{34F}";
/// No text may hold it, so it can start the name of a weight that no element has alone.
const NONCHARACTER: char = '\u{FDD0}';
/// ICU has room for this many `<<<<` in a row.
const MAX_QUATERNARIES: usize = 3;
const FIRST_HAN: &str = "一";
/// With `[maxVariable symbol]`, the first character that ICU does not shift.
const FIRST_CURRENCY: &str = "¤";

/// A unit, as it orders.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    /// Whether it counts at level 1, which puts it after all punctuation, and its two halves.
    primary: Option<(bool, Weight, Weight)>,
    secondary: Option<Weight>,
    tertiary: Vec<Weight>,
}

impl Key {
    fn difference(&self, other: &Self) -> Strength {
        match () {
            () if self.primary != other.primary => Strength::Primary,
            () if self.secondary != other.secondary => Strength::Secondary,
            () if self.tertiary != other.tertiary => Strength::Tertiary,
            () => Strength::Identical,
        }
    }

    /// The least key that ties with it before `level`.
    fn before(&self, level: Strength) -> Self {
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

    fn is_regular(&self) -> bool {
        self.primary.is_some_and(|(is_regular, ..)| is_regular)
    }
}

struct Name {
    text: String,
    is_tailored: bool,
}

/// Where a unit goes: this far after or before a unit that has a name.
#[derive(Clone, PartialEq)]
struct Place {
    anchor: Key,
    strength: Strength,
    is_before: bool,
}

struct Item<'e> {
    text: String,
    keys: Vec<Key>,
    fourth: &'e [Weight],
}

struct Writer<'a> {
    model: &'a Model<'a>,
    names: BTreeMap<Key, Name>,
    /// The first weight that ICU does not shift.
    currency: Option<Key>,
    rules: Vec<Rule>,
}

pub fn write(model: &Model<'_>, changes: &Changes) -> Vec<Rule> {
    let mut writer = Writer {
        model,
        names: BTreeMap::new(),
        currency: None,
        rules: Vec::new(),
    };
    let mut landmarks: Vec<&(String, Unit)> = changes.landmarks.iter().collect();
    landmarks.sort_by_key(|(text, _)| (text.chars().count(), text));
    writer.name(Key::default(), "", Source::Root);
    for (text, unit) in landmarks {
        for key in writer.keys(std::slice::from_ref(unit)) {
            if text == FIRST_CURRENCY && model.is_shifted {
                writer.currency = Some(key.clone());
            }
            writer.name(key, text, Source::Root);
        }
    }
    let items = changes.changed.iter().map(
        |Entry {
             text,
             units,
             fourth,
             ..
         }| Item {
            text: text.clone(),
            keys: writer.keys(units),
            fourth,
        },
    );
    let (mut singles, expansions): (Vec<Item<'_>>, Vec<Item<'_>>) =
        items.partition(|item| item.keys.len() == 1);
    singles.extend(writer.stand_ins(&singles, &expansions));
    writer.write_singles(singles);
    writer.write_expansions(&expansions);
    writer.rules
}

#[derive(PartialEq)]
enum Source {
    Root,
    Rule,
}

impl Writer<'_> {
    fn name(&mut self, key: Key, text: &str, source: Source) {
        self.names.entry(key).or_insert_with(|| Name {
            text: text.to_owned(),
            is_tailored: source == Source::Rule,
        });
    }

    /// At least one key.
    fn keys(&self, units: &[Unit]) -> Vec<Key> {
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

    /// Made-up texts for the first-level weights that occur only in expansions.
    fn stand_ins<'e>(&self, singles: &[Item<'_>], expansions: &[Item<'_>]) -> Vec<Item<'e>> {
        let of = |items: &[Item<'_>]| -> std::collections::BTreeSet<Key> {
            items
                .iter()
                .flat_map(|item| &item.keys)
                .map(|key| key.before(Strength::Secondary))
                .collect()
        };
        let table = self.model.table();
        let (needed, named) = (of(expansions), of(singles));
        let unnamed = needed
            .difference(&named)
            .filter(|key| self.nearest(key).1 == Strength::Primary);
        let stand_in = |(number, key): (usize, &Key)| {
            let plain = Key {
                primary: key.primary,
                secondary: Some(table.weight(Symbol::BASE)),
                tertiary: vec![table.weight(Symbol::MIN)],
            };
            Item {
                text: format!("{NONCHARACTER}{number}"),
                keys: vec![plain],
                fourth: &[],
            }
        };
        unnamed.enumerate().map(stand_in).collect()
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
    fn nearest<'k>(&'k self, key: &'k Key) -> (&'k Key, Strength) {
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
    fn plainest(&self, key: &Key, level: Strength) -> &str {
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

    fn place(&self, key: &Key, text: &str) -> Place {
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

    fn reset(&mut self, place: &Place, prefix: &[Key]) {
        let anchor = self.plainest(&place.anchor, place.strength);
        let text = self.spell(prefix, anchor);
        let position = match (text.is_empty(), place.anchor.primary, place.strength) {
            (_, None, Strength::Primary) => Position::LastVariable,
            (true, ..) => Position::LastTertiaryIgnorable,
            (false, ..) => Position::Text(text),
        };
        self.rules.push(Rule::Reset(Reset {
            before: place.is_before.then_some(place.strength),
            position,
        }));
    }

    fn relate(&mut self, strength: Strength, text: &str, extension: String) {
        self.rules.push(Rule::Relation(Relation {
            strength,
            prefix: String::new(),
            text: text.to_owned(),
            extension,
        }));
    }

    /// A text with these units, or with the nearest that have names, and then `last`.
    fn spell(&self, keys: &[Key], last: &str) -> String {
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

    fn write_singles(&mut self, mut items: Vec<Item<'_>>) {
        items.sort_by(|a, b| (&a.keys, a.fourth, &a.text).cmp(&(&b.keys, b.fourth, &b.text)));
        // After `[before n]`, no relation of the chain may be stronger than level n.
        let (mut last, mut strongest, mut quaternaries) = (None::<&Item<'_>>, Strength::Primary, 0);
        for item in &items {
            let key = &item.keys[0];
            let place = self.place(key, &item.text);
            let previous = last.filter(|last| {
                last.keys[0] == place.anchor && !place.is_before && place.strength >= strongest
            });
            if previous.is_none() {
                self.reset(&place, &[]);
                strongest = if place.is_before {
                    place.strength
                } else {
                    Strength::Primary
                };
            }
            let mut strength = place.strength;
            if strength != Strength::Identical || previous.is_none() {
                quaternaries = 0;
            }
            if strength == Strength::Identical
                && key.is_regular()
                && quaternaries < MAX_QUATERNARIES
                && self.is_heavier_at_last(item, previous)
            {
                (strength, quaternaries) = (Strength::Quaternary, quaternaries + 1);
            }
            self.relate(strength, &item.text, String::new());
            self.name(key.clone(), &item.text, Source::Rule);
            last = Some(item);
        }
    }

    /// Whether level 4 puts an item after the one before it in its chain, or else after the root's letter.
    fn is_heavier_at_last(&self, item: &Item<'_>, previous: Option<&Item<'_>>) -> bool {
        let plain = self.model.table().weight(Symbol::SFFFF);
        previous.map_or_else(
            || item.fourth.iter().any(|&weight| weight > plain),
            |previous| item.fourth > previous.fourth,
        )
    }

    fn write_expansions(&mut self, items: &[Item<'_>]) {
        let mut links: Vec<Link<'_>> = items.iter().map(|item| self.link(item)).collect();
        links.sort_by(|a, b| a.order().cmp(&b.order()));
        let mut last: Option<(&Link<'_>, String)> = None;
        for link in &links {
            let (keys, pivot) = (&link.item.keys, link.stem.len());
            let extension = self.spell(&keys[pivot + 1..], "");
            let strength =
                match last.filter(|(last, _)| last.stem == link.stem && last.place == link.place) {
                    Some((last, _)) if last.own != link.own => Strength::Secondary,
                    Some((last, its))
                        if last.forms != link.forms
                            || (its == extension && last.item.keys != *keys) =>
                    {
                        Strength::Tertiary
                    }
                    Some(_) => Strength::Identical,
                    None => {
                        self.reset(&link.place, &keys[..pivot]);
                        link.place.strength
                    }
                };
            self.relate(strength, &link.item.text, extension.clone());
            last = Some((link, extension));
        }
    }

    fn link<'i>(&self, item: &'i Item<'i>) -> Link<'i> {
        let keys = &item.keys;
        let strengths: Vec<Strength> = keys.iter().map(|key| self.nearest(key).1).collect();
        let strongest = strengths
            .iter()
            .copied()
            .min()
            .filter(|&strength| strength != Strength::Identical);
        let pivot = strengths
            .iter()
            .position(|&strength| Some(strength) == strongest)
            .unwrap_or(keys.len() - 1);
        // A new second-level weight is shared by all cases of what comes before it.
        let level = if strongest == Some(Strength::Secondary) {
            Strength::Tertiary
        } else {
            Strength::Identical
        };
        Link {
            item,
            stem: keys[..pivot].iter().map(|key| key.before(level)).collect(),
            own: keys[pivot].before(Strength::Tertiary),
            forms: keys[..=pivot]
                .iter()
                .flat_map(|key| key.tertiary.iter().copied())
                .collect(),
            place: self.place(&keys[pivot], &item.text),
        }
    }
}

/// An expansion, seen from the unit that it brings in.
struct Link<'i> {
    item: &'i Item<'i>,
    /// The units before that one, as far as all links of a chain share them.
    stem: Vec<Key>,
    /// That unit at levels 1 and 2.
    own: Key,
    /// Level 3, up to and with that unit.
    forms: Vec<Weight>,
    place: Place,
}

impl Link<'_> {
    fn order(&self) -> impl Ord {
        (
            &self.stem,
            &self.own,
            &self.forms,
            &self.item.keys,
            &self.item.text,
        )
    }
}
