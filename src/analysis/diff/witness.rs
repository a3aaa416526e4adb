//! Looks for two short strings that two orders compare differently.
//!
//! If two orders differ on a set of strings, they differ on two that are neighbours in one of them.
//! So sets of likely strings are sorted, plain ones first, and only neighbours are compared.

use std::collections::BTreeSet;

use unicode_normalization::UnicodeNormalization;

use super::equivalence::Doubt;
use super::ranking::Ranking;
use super::repertoire::{Repertoire, Survey, knows, obscurity};
use crate::collate::{Collator, Entries, Strings, Verdict};
use crate::syntax::Level;

/// Strings that show the workings of each level: letters, accents, case, punctuation, and marks
/// that canonical ordering puts before others.
const FILLERS: [&str; 12] = [
    "a",
    "b",
    "z",
    "á",
    "A",
    "-",
    " ",
    "1",
    "\u{301}",
    "\u{323}",
    "\u{334}",
    "\u{10FFFD}",
];
/// Characters below each of these are tried together before any rarer one.
const TIERS: [char; 3] = ['\u{100}', '\u{250}', '\u{2000}'];
/// A proof by a tie is not worth bettering with the large sets that come after this one.
const LAST_SMALL_SET: usize = 3;
/// A table with no Latin letters is probed with about this many of its own characters.
const OWN_FILLERS: usize = 40;

/// Two strings, and how each order compares them. The two results differ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Proof {
    pub strings: [String; 2],
    pub verdicts: [Verdict; 2],
}

impl Proof {
    /// The first level up to which the orders compare the strings differently.
    fn level(&self) -> usize {
        let levels = self
            .verdicts
            .map(|verdict| verdict.level().map_or(usize::MAX, Level::number));
        levels[0].min(levels[1])
    }

    fn has_tie(&self) -> bool {
        self.verdicts.iter().any(|verdict| verdict.order.is_eq())
    }

    /// Lower for a proof that shows more, and is easier to read.
    fn weakness(&self) -> impl Ord + use<> {
        let has_blank = self.strings.iter().any(|string| string.trim().is_empty());
        (
            self.level(),
            self.has_tie(),
            has_blank,
            obscurity(&self.strings.concat()),
        )
    }
}

pub fn find(collators: [&Collator; 2], doubt: &Doubt, survey: &Survey) -> Option<Proof> {
    let common = |end: char| -> Strings {
        let is_common = |&c: &char| collators.iter().all(|collator| knows(collator, c));
        ('\0'..=end).filter(is_common).map(String::from).collect()
    };
    let suspects = || doubt.suspects.iter().map(String::as_str);
    let all = || survey.repertoire().entries.words().iter();
    let own_fillers = || all().step_by(all().len().div_ceil(OWN_FILLERS).max(1));
    let sets: [&dyn Fn() -> Strings; 7] = [
        &|| common(TIERS[0]),
        &|| words_of(&FILLERS, 3),
        &|| common(TIERS[1]),
        &|| common(TIERS[2]),
        &|| around_suspects(&doubt.suspects, survey.repertoire(), survey.rankings()),
        &|| all().chain(FILLERS).chain(suspects()).collect(),
        &|| words_of(&own_fillers().chain(suspects()).collect::<Vec<_>>(), 2),
    ];
    let mut best: Option<Proof> = None;
    for (number, set) in sets.into_iter().enumerate() {
        best = best
            .into_iter()
            .chain(best_in(collators, set()))
            .min_by_key(Proof::weakness);
        if best.as_ref().is_some_and(|proof| {
            proof.level() <= doubt.level.number() && (!proof.has_tie() || number >= LAST_SMALL_SET)
        }) {
            break;
        }
    }
    best
}

fn best_in(collators: [&Collator; 2], strings: Strings) -> Option<Proof> {
    let strings = std::sync::Arc::new(strings);
    let entries =
        collators.map(|collator| Entries::new(strings.clone(), &collator.options().preparation));
    let rankings = [0, 1].map(|side| Ranking::of(collators[side], &entries[side]));
    let are_comparable = entries[0].len() == entries[1].len();
    let proofs = [0, 1].into_iter().flat_map(|side| {
        let (entries, rankings) = (&entries[side], &rankings);
        rankings[side]
            .order
            .array_windows()
            .filter_map(move |pair| {
                let pair = pair.map(|sorted| sorted.entry());
                let ranked = |ranking: &Ranking| {
                    ranking
                        .position(pair[0])
                        .rank
                        .cmp(&ranking.position(pair[1]).rank)
                };
                if are_comparable && ranked(&rankings[0]) == ranked(&rankings[1]) {
                    return None;
                }
                let mut strings = pair.map(|entry| entries.word(entry));
                if collators[0].compare(strings[0], strings[1]).is_gt() {
                    strings.reverse();
                }
                let verdicts = collators.map(|collator| collator.verdict(strings[0], strings[1]));
                (verdicts[0].order != verdicts[1].order).then(|| Proof {
                    strings: strings.map(str::to_owned),
                    verdicts,
                })
            })
    });
    proofs.min_by_key(Proof::weakness)
}

/// All strings of up to `length` parts.
fn words_of(parts: &[&str], length: usize) -> Strings {
    let (mut all, mut longest) = (Strings::default(), vec![String::new()]);
    for _ in 0..length {
        longest = (longest.iter())
            .flat_map(|start| parts.iter().map(move |part| format!("{start}{part}")))
            .collect();
        all.extend(&longest);
    }
    all
}

/// Each suspect, its parts and its neighbours in both orders, with each other and with fillers.
fn around_suspects(
    suspects: &[String],
    repertoire: &Repertoire,
    rankings: &[Ranking; 2],
) -> Strings {
    let mut strings = BTreeSet::new();
    for suspect in suspects {
        let chars: Vec<char> = suspect.nfd().collect();
        let mut kin = BTreeSet::from([suspect.clone(), suspect.to_uppercase()]);
        for cut in (1..chars.len()).take(4) {
            let [start, end] = [&chars[..cut], &chars[cut..]].map(String::from_iter);
            strings.extend(FILLERS.map(|filler| format!("{start}{filler}{end}")));
            kin.extend([start, end]);
        }
        let entry = repertoire
            .entries
            .ids()
            .find(|&entry| repertoire.text(entry) == suspect);
        for (entry, ranking) in entry
            .into_iter()
            .flat_map(|entry| rankings.each_ref().map(|ranking| (entry, ranking)))
        {
            let position = ranking.position(entry);
            let rows = [
                position.row.saturating_sub(1),
                position.row + 1,
                position.letter,
            ];
            let near = rows
                .into_iter()
                .filter_map(|row| ranking.order.get(row as usize));
            kin.extend(near.map(|sorted| repertoire.text(sorted.entry()).to_owned()));
        }
        for text in &kin {
            for other in kin
                .iter()
                .map(String::as_str)
                .chain(FILLERS)
                .chain(["", "-a", "a-", "aa"])
            {
                strings.extend([format!("{text}{other}"), format!("{other}{text}")]);
            }
            strings.extend(["a", "b", "z"].map(|letter| format!("{text}\u{323}{letter}")));
        }
    }
    strings.into_iter().collect()
}
