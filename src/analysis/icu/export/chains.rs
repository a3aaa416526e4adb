//! Writes the resets and relations that give the changed elements their weights.
//!
//! Rules cannot name a weight, only a text that has it. So elements of one unit are placed first,
//! each beside the nearest text that is in place already. An element of several units is then
//! spelled with those texts, up to the first unit that none has: that one it brings in itself, and
//! the rest follows as an extension.

use std::collections::BTreeSet;

use super::changes::{Changes, Entry};
use super::names::{Key, Names, Place};
use crate::analysis::icu::model::Model;
use crate::syntax::icu::{Position, Relation, Reset, Rule, Strength};
use crate::table::{Symbol, Weight};

/// No text may hold it, so it can frame the name of a weight that no element has alone.
const NONCHARACTER: char = '\u{FDD0}';
/// ICU has room for this many `<<<<` in a row.
const MAX_QUATERNARIES: usize = 3;

struct Item<'e> {
    text: String,
    keys: Vec<Key>,
    fourth: &'e [Weight],
}

struct Writer<'a> {
    model: &'a Model<'a>,
    names: Names<'a>,
    rules: Vec<Rule>,
}

pub fn write(model: &Model<'_>, changes: &Changes) -> Vec<Rule> {
    let names = Names::new(model, &changes.landmarks);
    let items = changes.changed.iter().map(
        |Entry {
             text,
             units,
             fourth,
             ..
         }| Item {
            text: text.clone(),
            keys: names.keys(units),
            fourth,
        },
    );
    let (mut singles, expansions): (Vec<Item<'_>>, Vec<Item<'_>>) =
        items.partition(|item| item.keys.len() == 1);
    let mut writer = Writer {
        model,
        names,
        rules: Vec::new(),
    };
    singles.extend(writer.stand_ins(&singles, &expansions));
    writer.write_singles(singles);
    writer.write_expansions(&expansions);
    writer.rules
}

impl Writer<'_> {
    /// Made-up texts for the units that an expansion cannot bring in itself: a new letter, and any
    /// new second-level weight but its first.
    fn stand_ins<'e>(&self, singles: &[Item<'_>], expansions: &[Item<'_>]) -> Vec<Item<'e>> {
        let levels =
            |key: &Key| [Strength::Secondary, Strength::Tertiary].map(|level| key.before(level));
        let mut placed: BTreeSet<Key> = singles
            .iter()
            .flat_map(|item| levels(&item.keys[0]))
            .collect();
        let mut stand_ins = Vec::new();
        for item in expansions {
            let mut has_own = false;
            for key in &item.keys {
                let ([letter, variant], strength) = (levels(key), self.names.nearest(key).1);
                if strength > Strength::Secondary || placed.contains(&variant) {
                    continue;
                }
                let is_new_letter = strength == Strength::Primary && !placed.contains(&letter);
                if !is_new_letter && !has_own {
                    has_own = true;
                    continue;
                }
                let text = format!("{NONCHARACTER}{}{NONCHARACTER}", stand_ins.len() + 1);
                stand_ins.push(Item {
                    text,
                    keys: vec![key.clone()],
                    fourth: &[],
                });
                placed.extend([letter, variant]);
            }
        }
        stand_ins
    }

    fn reset(&mut self, place: &Place, prefix: &[Key]) {
        let anchor = self.names.plainest(&place.anchor, place.strength);
        let text = self.names.spell(prefix, anchor);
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

    fn write_singles(&mut self, mut items: Vec<Item<'_>>) {
        items.sort_by(|a, b| (&a.keys, a.fourth, &a.text).cmp(&(&b.keys, b.fourth, &b.text)));
        // After `[before n]`, no relation of the chain may be stronger than level n.
        let (mut last, mut strongest, mut quaternaries) = (None::<&Item<'_>>, Strength::Primary, 0);
        for item in &items {
            let key = &item.keys[0];
            let place = self.names.place(key, &item.text);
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
            self.names.add(key.clone(), &item.text);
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
            let extension = self.names.spell(&keys[pivot + 1..], "");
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
        let strengths: Vec<Strength> = keys.iter().map(|key| self.names.nearest(key).1).collect();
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
            place: self.names.place(&keys[pivot], &item.text),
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
