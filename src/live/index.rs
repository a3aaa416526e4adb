//! Which entries hold which character.

use rustc_hash::FxHashMap;
use unicode_normalization::char::{canonical_combining_class, decompose_canonical};

use crate::collate::{Alphabet, Entries, EntryId};

/// A set of entries.
#[derive(Clone, Debug, Default)]
pub(super) struct EntrySet(Vec<u64>);

impl EntrySet {
    pub fn insert(&mut self, entry: EntryId) {
        let block = entry.0 as usize / 64;
        if block >= self.0.len() {
            self.0.resize(block + 1, 0);
        }
        self.0[block] |= 1 << (entry.0 % 64);
    }

    #[inline]
    pub fn contains(&self, entry: EntryId) -> bool {
        self.0
            .get(entry.0 as usize / 64)
            .is_some_and(|block| block >> (entry.0 % 64) & 1 == 1)
    }

    pub fn remove_all(&mut self, others: &Self) {
        self.0
            .iter_mut()
            .zip(&others.0)
            .for_each(|(own, other)| *own &= !other);
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|block| block.count_ones() as usize).sum()
    }

    pub fn iter(&self) -> impl Iterator<Item = EntryId> {
        self.0
            .iter()
            .zip((0..).step_by(64))
            .flat_map(|(&block, first)| {
                let rests =
                    std::iter::successors(Some(block), |rest| Some(rest & rest.wrapping_sub(1)));
                rests
                    .take_while(|&rest| rest != 0)
                    .map(move |rest| EntryId(first + rest.trailing_zeros()))
            })
    }
}

impl FromIterator<EntryId> for EntrySet {
    fn from_iter<I: IntoIterator<Item = EntryId>>(entries: I) -> Self {
        let mut set = Self::default();
        entries.into_iter().for_each(|entry| set.insert(entry));
        set
    }
}

#[derive(Debug, Default)]
pub(super) struct Index {
    pub alphabet: Alphabet,
    /// For each code point, one more than the place of its list in `holders`, or 0.
    slots: Vec<u32>,
    holders: Vec<(char, Vec<EntryId>)>,
    /// For each character, the lists of those that it is or is a part of.
    lists: FxHashMap<char, Vec<usize>>,
}

impl Index {
    /// Entries must be added in the order of their numbers.
    pub fn add(&mut self, entry: EntryId, text: &str) {
        for c in text.chars() {
            let slot = match self.slots.get(c as usize) {
                None | Some(0) => self.add_character(c),
                Some(&slot) => slot as usize - 1,
            };
            let holders = &mut self.holders[slot].1;
            if holders.last() != Some(&entry) {
                holders.push(entry);
            }
        }
    }

    #[cold]
    fn add_character(&mut self, c: char) -> usize {
        let slot = self.holders.len();
        self.holders.push((c, Vec::new()));
        self.alphabet.insert(c);
        self.slots.resize(self.slots.len().max(c as usize + 1), 0);
        self.slots[c as usize] = slot as u32 + 1;
        self.lists.entry(c).or_default().push(slot);
        decompose_canonical(c, |part| {
            self.lists
                .entry(part)
                .or_default()
                .extend((part != c).then_some(slot))
        });
        slot
    }

    fn lists_of(&self, c: char) -> impl Iterator<Item = &(char, Vec<EntryId>)> {
        self.lists
            .get(&c)
            .into_iter()
            .flatten()
            .map(|&slot| &self.holders[slot])
    }

    fn count(&self, c: char) -> usize {
        self.lists_of(c).map(|(_, holders)| holders.len()).sum()
    }

    /// At least as many entries as hold `spelling`.
    pub fn estimate(&self, spelling: &[char]) -> usize {
        spelling.iter().map(|&c| self.count(c)).min().unwrap_or(0)
    }

    /// Adds to `found` every entry that could hold `spelling` as an element, and few others.
    pub fn find(&self, spelling: &[char], entries: &Entries, found: &mut EntrySet) {
        let Some(&rarest) = spelling.iter().min_by_key(|&&c| self.count(c)) else {
            return;
        };
        let (mut wanted, mut own) = (Decomposed::default(), Decomposed::default());
        wanted.set(spelling.iter().copied());
        let is_mark_on_its_starter =
            canonical_combining_class(rarest) != 0 && canonical_combining_class(spelling[0]) == 0;
        for (whole, holders) in self.lists_of(rarest) {
            // Often the character settles it: ä holds a and a diaeresis, and in ö no a can reach the diaeresis.
            own.set([*whole].into_iter());
            if spelling.len() == 1 || own.could_hold(&wanted) {
                holders.iter().for_each(|&entry| found.insert(entry));
            } else if !is_mark_on_its_starter
                || own
                    .starters
                    .last()
                    .is_none_or(|base| wanted.starters.contains(base))
            {
                for &entry in holders {
                    own.set(entries.text(entry).chars());
                    if own.could_hold(&wanted) {
                        found.insert(entry);
                    }
                }
            }
        }
    }
}

/// Decomposed text with its marks kept apart, since an element may skip some of them.
#[derive(Default)]
struct Decomposed {
    starters: Vec<char>,
    marks: Vec<char>,
}

impl Decomposed {
    fn set(&mut self, text: impl Iterator<Item = char>) {
        self.starters.clear();
        self.marks.clear();
        for whole in text {
            decompose_canonical(whole, |c| {
                if c.is_ascii() || canonical_combining_class(c) == 0 {
                    self.starters.push(c);
                } else {
                    self.marks.push(c);
                }
            });
        }
    }

    fn could_hold(&self, other: &Self) -> bool {
        let mut windows = self.starters.windows(other.starters.len().max(1));
        other.marks.iter().all(|mark| self.marks.contains(mark))
            && (other.starters.is_empty()
                || windows.any(|window| window.iter().eq(&other.starters)))
    }
}
