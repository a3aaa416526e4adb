//! Gives the ranks that rules made their collating symbols, and places those.
//!
//! A new letter or accent has a symbol of its own. The other ranks only tell apart units that tie
//! at the stronger levels, so all letters can share a few symbols for them.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::mappings::Cased;
use super::ranks::{Home, Rank, Ranks, Ring};
use crate::analysis::draft::{Draft, Side};
use crate::analysis::icu::model::Model;
use crate::analysis::subsequence::costliest_rising;
use crate::analysis::write::name_stem;
use crate::syntax::icu::{Case, Strength};
use crate::syntax::{Directions, Level};
use crate::table::Symbol;

/// A shared symbol: so many steps after a symbol of the table, or before it.
type Slot = (Symbol, isize);

pub struct Symbols<'a> {
    model: &'a Model<'a>,
    case_first: Option<Case>,
    own: FxHashMap<usize, String>,
    slots: FxHashMap<usize, Slot>,
    /// The slots of levels 2 and 4.
    shared: FxHashMap<Slot, String>,
    tertiaries: FxHashMap<(Case, Slot), String>,
}

impl<'a> Symbols<'a> {
    /// Declares and places all that `units` need.
    pub fn place<'u>(
        draft: &mut Draft<'_>,
        model: &'a Model<'a>,
        ranks: &Ranks,
        units: impl Iterator<Item = &'u Cased> + Clone,
        case_first: Option<Case>,
        directions: Directions,
    ) -> Self {
        let used: FxHashSet<Rank> = units
            .clone()
            .flat_map(|unit| unit.weights.ranks)
            .flatten()
            .collect();
        let rings = ranks.rings(|node| used.contains(&Rank::New(node)));
        let mut symbols = Self {
            model,
            case_first,
            own: FxHashMap::default(),
            slots: FxHashMap::default(),
            shared: FxHashMap::default(),
            tertiaries: FxHashMap::default(),
        };
        let has_own = |ring: &&Ring| {
            ring.home.level <= Strength::Secondary && ring.home.stronger.ranks[0].is_none()
        };
        let (own, shared): (Vec<&Ring>, Vec<&Ring>) = rings.iter().partition(has_own);
        shared
            .iter()
            .for_each(|ring| symbols.assign_slots(ring, ranks));

        // ICU's variant of a letter outweighs the letter with any accent, or is outweighed by it
        // where the accent is compared first. Of two blocks with one anchor the later comes first.
        let is_backward = directions.is_backward(Level::SECOND);
        if !is_backward {
            symbols.place_shared(draft, &shared, model.accents[1]);
        }
        own.iter()
            .for_each(|ring| symbols.place_own(draft, ring, ranks));
        if is_backward {
            symbols.place_shared(draft, &shared, Symbol::BASE);
        }
        symbols.place_tertiaries(draft, units);
        symbols
    }

    fn place_own(&mut self, draft: &mut Draft<'_>, ring: &Ring, ranks: &Ranks) {
        let (table, anchor) = (self.model.table(), ring.home.anchor);
        let kind = if ring.home.level == Strength::Primary {
            "LETTER"
        } else {
            "ACCENT"
        };
        for (side, word, nodes) in [
            (Side::Before, "Before", &ring.before),
            (Side::After, "After", &ring.after),
        ] {
            let declare = |&node: &usize| {
                let text = ranks.text(node);
                let is_plain = text.bytes().all(|byte| byte.is_ascii_lowercase());
                let name = draft.declare(&format!(
                    "{kind}-{}",
                    if is_plain {
                        text.to_uppercase()
                    } else {
                        name_stem(text)
                    }
                ));
                self.own.insert(node, name.clone());
                (name, text.to_owned())
            };
            let lines: Vec<(String, String)> = nodes.iter().map(declare).collect();
            if !lines.is_empty() {
                let label = anchor
                    .named_after()
                    .map_or_else(|| table.spell(anchor), String::from);
                draft.block(
                    &[format!("{word} {label}")],
                    side,
                    &table.spell(anchor),
                    &lines,
                );
            }
        }
    }

    fn assign_slots(&mut self, ring: &Ring, ranks: &Ranks) {
        let Home {
            level,
            stronger,
            anchor,
        } = ring.home;
        let before = ring
            .before
            .iter()
            .rev()
            .zip(1..)
            .map(|(&node, steps)| (node, (anchor, -steps)));
        self.slots.extend(before);
        // No letter of the table is in the way of a new letter's forms, so its capital can take <CAP>.
        let is_new = stronger
            .ranks
            .iter()
            .any(|rank| matches!(rank, Some(Rank::New(_))));
        let capital = self.model.table().symbol("CAP").filter(|capital| {
            level == Strength::Tertiary && is_new && self.model.tertiaries.contains(capital)
        });
        let mut slot = (anchor, 0);
        for &node in &ring.after {
            slot = match capital {
                Some(capital)
                    if slot.0 == Symbol::MIN
                        && self.is_after_min(capital)
                        && ranks.text(node).starts_with(char::is_uppercase) =>
                {
                    (capital, 0)
                }
                _ => (slot.0, slot.1 + 1),
            };
            self.slots.insert(node, slot);
        }
    }

    fn is_after_min(&self, symbol: Symbol) -> bool {
        self.model.table().weight(symbol) > self.model.table().weight(Symbol::MIN)
    }

    fn stem(&self, (anchor, steps): Slot) -> String {
        let name = self.model.table().names().bare(anchor);
        match (anchor, steps) {
            (_, 0) => name,
            (Symbol::BASE, 1..) => format!("VARIANT-{steps}"),
            (Symbol::SFFFF, 1..) => format!("FOURTH-{steps}"),
            (_, 1..) => format!("{name}-{steps}"),
            _ => format!("BEFORE-{name}-{}", -steps),
        }
    }

    /// Places the slots of levels 2 and 4. Those after `<BASE>` go after `variants`.
    fn place_shared(&mut self, draft: &mut Draft<'_>, rings: &[&Ring], variants: Symbol) {
        let rings = rings
            .iter()
            .filter(|ring| ring.home.level != Strength::Tertiary);
        let slots: BTreeSet<Slot> = rings
            .flat_map(|ring| ring.before.iter().chain(&ring.after))
            .map(|node| self.slots[node])
            .collect();
        for run in Vec::from_iter(slots).chunk_by(|a, b| a.0 == b.0 && (a.1 < 0) == (b.1 < 0)) {
            let (comment, side, anchor) = match run[0] {
                (Symbol::SFFFF, _) => ("Differences at level 4 (<<<<)", Side::After, Symbol::SFFFF),
                (Symbol::BASE, 1..) => ("Variants of a letter (<<)", Side::After, variants),
                (anchor, 1..) => ("Variants of a variant (<<)", Side::After, anchor),
                (anchor, _) => (
                    "Variants that come before their letter ([before 2])",
                    Side::Before,
                    anchor,
                ),
            };
            let lines: Vec<(String, String)> = run
                .iter()
                .map(|&slot| (draft.declare(&self.stem(slot)), String::new()))
                .collect();
            self.shared.extend(
                run.iter()
                    .copied()
                    .zip(lines.iter().map(|(name, _)| name.clone())),
            );
            draft.block(
                &[comment.to_owned()],
                side,
                &self.model.table().spell(anchor),
                &lines,
            );
        }
    }

    fn slot(&self, rank: Rank) -> Slot {
        match rank {
            Rank::Table(symbol) => (symbol, 0),
            Rank::New(node) => self.slots[&node],
        }
    }

    /// With `[caseFirst]`, case counts before the rest of level 3.
    fn tertiary_key(&self, unit: &Cased) -> Option<(Case, Slot)> {
        let slot = self.slot(unit.weights.ranks[2].filter(|_| !unit.weights.is_variable)?);
        let case = match (self.case_first, unit.weights.strength()) {
            (None, _) => self.model.case(slot.0),
            // A unit that weighs only at this level stays heavier than all others.
            (Some(Case::Lower), Strength::Tertiary) => Case::Upper,
            _ => unit.case,
        };
        Some((case, slot))
    }

    fn place_tertiaries<'u>(
        &mut self,
        draft: &mut Draft<'_>,
        units: impl Iterator<Item = &'u Cased>,
    ) {
        let (model, table) = (self.model, self.model.table());
        let of_table = model
            .tertiaries
            .iter()
            .map(|&symbol| (model.case(symbol), (symbol, 0)));
        let keys: FxHashSet<(Case, Slot)> = units
            .filter_map(|unit| self.tertiary_key(unit))
            .chain(of_table)
            .collect();
        let mut keys = Vec::from_iter(keys);
        let turn = |case: Case| {
            self.case_first
                .map(|first| (case != first, case != Case::Mixed))
        };
        keys.sort_by_key(|&(case, (anchor, steps))| (turn(case), table.weight(anchor), steps));

        let is_of_table =
            |&(case, (anchor, steps)): &(Case, Slot)| steps == 0 && case == model.case(anchor);
        let old = keys
            .iter()
            .filter(|key| is_of_table(key))
            .map(|(_, (anchor, _))| (table.weight(*anchor), 1));
        let mut old_stays = costliest_rising(old).into_iter();
        let mut lines = Vec::new();
        for key @ &(case, slot) in &keys {
            let suffix = match case {
                _ if case == model.case(slot.0) => "",
                Case::Lower => "-LOWER",
                Case::Mixed => "-MIXED",
                Case::Upper => "-UPPER",
            };
            let name = if is_of_table(key) {
                table.spell(slot.0)
            } else {
                draft.declare(&(self.stem(slot) + suffix))
            };
            lines.push((
                is_of_table(key) && old_stays.next() == Some(true),
                name.clone(),
            ));
            self.tertiaries.insert(*key, name);
        }
        let comment = match self.case_first {
            Some(Case::Upper) => {
                "Case and other forms (<<<), with capitals first ([caseFirst upper])"
            }
            Some(_) => "Case and other forms (<<<), with capitals last ([caseFirst lower])",
            None => "Case and other forms (<<<)",
        };
        let mut comments = vec![comment.to_owned()];
        let runs: Vec<&[(bool, String)]> = lines.chunk_by(|a, b| a.0 == b.0).collect();
        for (index, run) in runs.iter().enumerate().filter(|(_, run)| !run[0].0) {
            let (side, anchor) = if index == 0 {
                (Side::Before, runs[1].first())
            } else {
                (Side::After, runs[index - 1].last())
            };
            let moved: Vec<(String, String)> = run
                .iter()
                .map(|(_, name)| (name.clone(), String::new()))
                .collect();
            draft.block(
                &std::mem::take(&mut comments),
                side,
                anchor.map_or("", |(_, name)| name),
                &moved,
            );
        }
    }

    fn name(&self, rank: Rank) -> String {
        match rank {
            Rank::Table(symbol) => self.model.table().spell(symbol),
            Rank::New(node) => self
                .own
                .get(&node)
                .unwrap_or_else(|| &self.shared[&self.slots[&node]])
                .clone(),
        }
    }

    /// The weight list for some units.
    pub fn levels(&self, units: &[Cased]) -> [Vec<String>; 4] {
        let table = self.model.table();
        let mut levels: [Vec<String>; 4] = Default::default();
        for unit in units {
            let [first, second, _, fourth] = unit.weights.ranks;
            let lead = unit.weights.lead.map(|lead| table.spell(lead));
            levels[if unit.weights.is_variable { 3 } else { 0 }]
                .extend(lead.into_iter().chain(first.map(|rank| self.name(rank))));
            let Some(tertiary) = self.tertiary_key(unit) else {
                continue;
            };
            levels[2].push(self.tertiaries[&tertiary].clone());
            levels[3].extend(fourth.map(|rank| self.name(rank)));
            // A variant is written as the table writes ð: the plain letter, and a mark.
            if let Some(Rank::New(node)) = second
                && let Some((Symbol::BASE, 1..)) = self.slots.get(&node)
            {
                for (level, symbol) in
                    levels[1..]
                        .iter_mut()
                        .zip([Symbol::BASE, Symbol::MIN, Symbol::SFFFF])
                {
                    level.push(table.spell(symbol));
                }
            }
            levels[1].extend(second.map(|rank| self.name(rank)));
        }
        levels
    }
}
