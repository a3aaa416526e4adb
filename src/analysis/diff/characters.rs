//! The fewest characters whose moving turns one order into the other.

use rustc_hash::FxHashMap;
use unicode_script::{Script, UnicodeScript};

use super::ranking::Ranking;
use super::repertoire::{Repertoire, Survey, obscurity};
use crate::analysis::subsequence::costliest_rising;
use crate::collate::{Collator, EntryId};
use crate::syntax::Level;
use crate::table::Change;

/// A character, or the text of a collating element.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Character {
    pub text: String,
    pub script: &'static str,
}

/// Where a character stands among those that stay.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    /// It ties with this letter at level 1.
    With(String),
    After(String),
    Before(String),
    /// Nothing stays that could show it.
    Alone,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Moved {
    pub character: Character,
    pub places: [Place; 2],
}

#[derive(Clone, Debug, Default)]
pub struct Characters {
    /// How many both orders know.
    pub common: usize,
    /// In the second order.
    pub moved: Vec<Moved>,
    /// They keep their place, but begin or cease to tie at level 1 with the one before.
    pub regrouped: Vec<Character>,
    /// By code point.
    pub new: Vec<Character>,
    pub removed: Vec<Character>,
}

impl Character {
    fn new(text: &str) -> Self {
        let mut scripts = text.chars().map(|c| c.script());
        let first = scripts.clone().next().unwrap_or(Script::Unknown);
        let own = scripts.find(|script| !matches!(script, Script::Common | Script::Inherited));
        Self {
            text: text.to_owned(),
            script: own.unwrap_or(first).full_name(),
        }
    }
}

impl Characters {
    /// For orders that are known to be equivalent.
    pub(super) fn unmoved(repertoire: &Repertoire) -> Self {
        let with = |known: [bool; 2]| {
            repertoire
                .entries
                .ids()
                .filter(move |&entry| repertoire.known(entry) == known)
        };
        let character = |entry: EntryId| Character::new(repertoire.text(entry));
        Self {
            common: with([true, true]).count(),
            new: with([false, true]).map(character).collect(),
            removed: with([true, false]).map(character).collect(),
            ..Self::default()
        }
    }

    pub(super) fn compare(survey: &Survey) -> Self {
        let (collators, repertoire, rankings) = (
            survey.collators.each_ref(),
            survey.repertoire(),
            survey.rankings(),
        );
        let stays = stays(collators, repertoire, rankings);
        let is_moved = |entry: &EntryId| repertoire.is_common(*entry) && !stays[entry.0 as usize];
        let stayers: Vec<EntryId> = rankings[1]
            .entries()
            .filter(|entry| stays[entry.0 as usize])
            .collect();
        let guides =
            [0, 1].map(|side| Guide::new(collators[side], repertoire, &rankings[side], &stayers));
        let moved = |entry: EntryId| Moved {
            character: Character::new(repertoire.text(entry)),
            places: guides.each_ref().map(|guide| guide.place(entry)),
        };
        let regrouped = stayers.array_windows().filter(|[before, entry]| {
            let [a, b] = rankings
                .each_ref()
                .map(|ranking| ranking.position(*before).letter == ranking.position(*entry).letter);
            a != b
        });
        Self {
            moved: rankings[1].entries().filter(is_moved).map(moved).collect(),
            regrouped: regrouped
                .map(|[_, entry]| Character::new(repertoire.text(*entry)))
                .collect(),
            ..Self::unmoved(repertoire)
        }
    }
}

/// By entry: whether it is among the most on whose order, ties included, both agree.
fn stays(collators: [&Collator; 2], repertoire: &Repertoire, rankings: &[Ranking; 2]) -> Vec<bool> {
    let ranks = |entry: EntryId| {
        rankings
            .each_ref()
            .map(|ranking| ranking.position(entry).rank)
    };
    let mut common: Vec<EntryId> = repertoire
        .entries
        .ids()
        .filter(|&entry| repertoire.is_common(entry))
        .collect();
    // Falling second ranks within one first rank keep a chain from splitting a tie.
    common.sort_by_key(|&entry| (ranks(entry)[0], std::cmp::Reverse(ranks(entry)[1])));
    let groups: Vec<&[EntryId]> = common.chunk_by(|&a, &b| ranks(a) == ranks(b)).collect();
    // Of two sets of one size, the one that a delta has lines for is the one that moved.
    let is_untouched = |entry: EntryId| {
        let text = repertoire.text(entry);
        collators
            .iter()
            .all(|collator| !is_tailored(collator, text))
    };
    let worth =
        |group: &[EntryId]| group.len() * (groups.len() + 1) + usize::from(is_untouched(group[0]));
    let in_chain = costliest_rising(
        groups
            .iter()
            .map(|group| (ranks(group[0])[1], worth(group))),
    );
    let mut stays = vec![false; repertoire.entries.len()];
    for (group, _) in groups.iter().zip(in_chain).filter(|(_, stays)| *stays) {
        group
            .iter()
            .for_each(|entry| stays[entry.0 as usize] = true);
    }
    stays
}

fn is_tailored(collator: &Collator, text: &str) -> bool {
    let table = collator.table();
    let is_changed = |symbol| {
        table
            .line(symbol)
            .is_some_and(|line| line.change != Change::None)
    };
    table.changed_lines().len() > 0
        && collator.elements(text).iter().any(|element| {
            let weighting = collator.weighting(element.symbol);
            is_changed(element.symbol)
                || collator
                    .symbols_at(&weighting, Level::FIRST)
                    .iter()
                    .any(|&symbol| is_changed(symbol))
        })
}

/// Names places in one order by the best-known characters that stay.
struct Guide<'a> {
    collator: &'a Collator,
    repertoire: &'a Repertoire,
    ranking: &'a Ranking,
    stayers: &'a [EntryId],
    /// The best-known of the stayers that tie at level 1, by their first row.
    letters: FxHashMap<u32, &'a str>,
}

impl<'a> Guide<'a> {
    fn new(
        collator: &'a Collator,
        repertoire: &'a Repertoire,
        ranking: &'a Ranking,
        stayers: &'a [EntryId],
    ) -> Self {
        let mut letters: FxHashMap<u32, &str> = FxHashMap::default();
        for &entry in stayers {
            let text = repertoire.text(entry);
            let keep_better = |best: &mut &'a str| {
                *best =
                    std::cmp::min_by_key(*best, text, |text| (!text.is_ascii(), obscurity(text)))
            };
            letters
                .entry(ranking.position(entry).letter)
                .and_modify(keep_better)
                .or_insert(text);
        }
        Self {
            collator,
            repertoire,
            ranking,
            stayers,
            letters,
        }
    }

    fn place(&self, entry: EntryId) -> Place {
        let letter = |entry: EntryId| {
            self.letters
                .get(&self.ranking.position(entry).letter)
                .map(|&text| text.to_owned())
        };
        let is_ignorable = |entry: EntryId| {
            let elements = self.collator.elements(self.repertoire.text(entry));
            self.collator.subkeys(&elements)[0].is_empty()
        };
        let row = self.ranking.position(entry).row;
        let next = self
            .stayers
            .partition_point(|&stayer| self.ranking.position(stayer).row < row);
        let (before, after) = (
            self.stayers[..next].last().copied(),
            self.stayers.get(next).copied(),
        );
        let text = |entry: EntryId| self.repertoire.text(entry).to_owned();
        let place = if is_ignorable(entry) {
            (before.map(text).map(Place::After)).or_else(|| after.map(text).map(Place::Before))
        } else {
            (letter(entry).map(Place::With))
                .or_else(|| {
                    before
                        .filter(|&before| !is_ignorable(before))
                        .and_then(letter)
                        .map(Place::After)
                })
                .or_else(|| after.and_then(letter).map(Place::Before))
        };
        place.unwrap_or(Place::Alone)
    }
}
