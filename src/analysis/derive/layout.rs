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
            script: script
                .filter(|_| !label.starts_with('<'))
                .unwrap_or(Script::Common),
            sign,
            label,
            home,
            firmness,
        }
    }

    /// The first of its pair of implicit weights.
    fn lead(&self) -> Option<Symbol> {
        (self.home.len() > 1).then(|| self.home[0])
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
    // A symbol of the table cannot stand between characters that share a first implicit weight.
    let (mut lead, mut closed_lead) = (None, None);
    for (slot, stays) in slots.iter().zip(&mut stays) {
        *stays &= !(slot.is_new() && left.contains(slot.home.as_slice()));
        *stays &= slot.lead().is_none() || slot.lead() != closed_lead;
        if *stays {
            lead = slot.lead();
        } else if slot.sign.symbol().is_some() {
            closed_lead = lead;
        }
    }
    stays
}

/// The blocks that give `slots` their order.
pub fn runs(table: &Table, level: Level, slots: &[&Slot]) -> Vec<Run> {
    let stays = stays(slots);
    let mut runs: Vec<Run> = Vec::new();
    // `depth` is how many of the anchor's symbols count.
    let mut add_next_to = |anchor: &Slot, depth: usize, side: Side, sign: &Sign| {
        let symbols = &anchor.home[..depth.min(anchor.home.len())];
        let anchor_label = match (&anchor.sign, &*anchor.home) {
            (Sign::New(_), &[home]) => Sign::Table(home).label(table),
            (Sign::New(name), _) => name.chars().take(1).collect(),
            _ => anchor.label.clone(),
        };
        // What goes before a new sign still follows that sign's home.
        let side = if anchor.is_new() && symbols == anchor.home {
            Side::After
        } else {
            side
        };
        match runs.last_mut() {
            Some(run) if run.anchor == symbols && run.side == side => {
                run.members.push(sign.clone())
            }
            _ => runs.push(Run {
                level,
                side,
                anchor: symbols.to_vec(),
                anchor_label,
                members: vec![sign.clone()],
            }),
        }
    };
    // Where nothing stays, any symbol will do as an anchor.
    let any = Slot::new(
        table,
        Sign::Table(Symbol::SFFFF),
        Some(vec![Symbol::SFFFF]),
        0,
    );
    let (mut previous, mut start): (Option<&Slot>, usize) = (None, 0);
    for end in (0..slots.len())
        .filter(|&at| stays[at])
        .chain([slots.len()])
    {
        let next = slots.get(end).copied();
        let mut follows = previous;
        let has_symbol = slots[start..end]
            .iter()
            .any(|slot| slot.sign.symbol().is_some());
        let depth = if has_symbol { 1 } else { usize::MAX };
        for slot in &slots[start..end] {
            // A letter that opens its script belongs before the next one, not after another script.
            let opens_script = next.is_some_and(|next| next.script == slot.script);
            follows = follows.filter(|previous| previous.script == slot.script || !opens_script);
            match follows {
                Some(previous) => add_next_to(previous, depth, Side::After, &slot.sign),
                None => add_next_to(next.unwrap_or(&any), depth, Side::Before, &slot.sign),
            }
        }
        if let Some(next) = next.filter(|next| next.is_new()) {
            add_next_to(next, usize::MAX, Side::After, &next.sign);
        }
        (previous, start) = (next, end + 1);
    }
    runs
}
