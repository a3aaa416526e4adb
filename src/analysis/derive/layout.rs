//! From a wanted order of signs to the blocks that bring it about with the fewest moves.

use rustc_hash::FxHashSet;
use unicode_script::{Script, UnicodeScript};

use super::plan::{Run, Sign};
use crate::analysis::draft::Side;
use crate::analysis::subsequence::costliest_rising;
use crate::syntax::Level;
use crate::table::{Symbol, Table, Weight};

/// A sign, and where the table has it or would have it.
#[derive(Clone, Debug)]
pub struct Slot {
    pub sign: Sign,
    pub label: String,
    pub script: Script,
    /// A new sign is at home just after these symbols. Without any it always needs a place.
    pub home: Vec<Symbol>,
    pub weights: Vec<Weight>,
    /// What it costs to take it from its home.
    pub firmness: usize,
}

impl Slot {
    pub fn new(table: &Table, sign: Sign, home: Option<Vec<Symbol>>, firmness: usize) -> Self {
        let home = home.unwrap_or_default();
        let label = sign.label(table);
        let mut scripts = label.chars().map(|c| c.script());
        let script = scripts.find(|script| !matches!(script, Script::Common | Script::Inherited));
        Self {
            weights: home.iter().map(|&symbol| table.weight(symbol)).collect(),
            script: script.filter(|_| !label.starts_with('<')).unwrap_or(Script::Common),
            sign,
            label,
            home,
            firmness,
        }
    }

    pub fn is_new(&self) -> bool {
        matches!(self.sign, Sign::New(_))
    }
}

/// For each slot, whether it can stay at home.
pub fn stays(slots: &[&Slot]) -> Vec<bool> {
    let housed = (slots.iter().zip(1..)).filter(|(slot, _)| !slot.home.is_empty());
    // New signs of one home follow it in any order.
    let mut in_chain = costliest_rising(housed.map(|(slot, number)| {
        let after_home = if slot.is_new() { number } else { 0_usize };
        ((slot.weights.as_slice(), after_home), slot.firmness)
    }))
    .into_iter();
    let mut stays: Vec<bool> = (slots.iter())
        .map(|slot| !slot.home.is_empty() && in_chain.next() == Some(true))
        .collect();
    let left: FxHashSet<&[Symbol]> = (slots.iter().zip(&stays))
        .filter(|(slot, stays)| !slot.is_new() && !**stays)
        .map(|(slot, _)| slot.home.as_slice())
        .collect();
    for (slot, stays) in slots.iter().zip(&mut stays) {
        *stays &= !(slot.is_new() && left.contains(slot.home.as_slice()));
    }
    stays
}

/// The blocks that give `slots` their order.
pub fn runs(table: &Table, level: Level, slots: &[&Slot]) -> Vec<Run> {
    let stays = stays(slots);
    let mut runs: Vec<Run> = Vec::new();
    let mut add = |anchor: &[Symbol], label: String, side: Side, sign: &Sign| match runs.last_mut() {
        Some(run) if run.anchor == anchor && run.side == side => run.members.push(sign.clone()),
        _ => runs.push(Run {
            level,
            side,
            anchor: anchor.to_vec(),
            anchor_label: label,
            members: vec![sign.clone()],
        }),
    };
    let mut add_next_to = |anchor: &Slot, side: Side, sign: &Sign| match (&anchor.sign, &*anchor.home) {
        (Sign::New(_), &[home]) => add(&anchor.home, Sign::Table(home).label(table), Side::After, sign),
        (Sign::New(name), _) => add(&anchor.home, name.chars().take(1).collect(), Side::After, sign),
        _ => add(&anchor.home, anchor.label.clone(), side, sign),
    };
    // Where nothing stays, any symbol will do as an anchor.
    let any = Slot::new(table, Sign::Table(Symbol::SFFFF), Some(vec![Symbol::SFFFF]), 0);
    let (mut previous, mut start): (Option<&Slot>, usize) = (None, 0);
    for end in (0..slots.len()).filter(|&at| stays[at]).chain([slots.len()]) {
        let next = slots.get(end).copied();
        let mut follows = previous;
        for slot in &slots[start..end] {
            // A letter that opens its script belongs before the next one, not after another script.
            let opens_script = next.is_some_and(|next| next.script == slot.script);
            follows = follows.filter(|previous| previous.script == slot.script || !opens_script);
            match follows {
                Some(previous) => add_next_to(previous, Side::After, &slot.sign),
                None => add_next_to(next.unwrap_or(&any), Side::Before, &slot.sign),
            }
        }
        if let Some(next) = next.filter(|next| next.is_new()) {
            add_next_to(next, Side::After, &next.sign);
        }
        (previous, start) = (next, end + 1);
    }
    runs
}
