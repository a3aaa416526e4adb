//! Sorts entries: first by an inline prefix of level 1, then by full keys only among those that tie.

use std::cmp::Ordering;
use std::ops::Range;

use super::parallel::{pieces, run, threads_for};
use super::prefix::{Packer, Prefixed};
use super::{Alphabet, Collator, Entries, EntryId, Scratch};
use crate::syntax::Level;
use crate::table::Weight;

/// Items in one job.
const JOB: usize = 1024;
/// Each window reads its text from the start again, so after this many, full keys are cheaper.
const MAX_WINDOWS: u32 = 12;

/// How entries that compare equal are ordered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ties {
    CodePoint,
    Input,
}

/// How an entry stands to the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    /// They differ at level 1, or there is none before it.
    FirstLevel,
    Later,
    /// They compare equal.
    None,
}

/// An entry in a sorted list, and its [`Gap`]. There are fewer than 2³⁰ entries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sorted(u32);

impl Sorted {
    pub fn new(entry: EntryId, gap: Gap) -> Self {
        Self(entry.0 | (gap as u32) << 30)
    }

    #[inline]
    pub fn entry(self) -> EntryId {
        EntryId(self.0 & ((1 << 30) - 1))
    }

    #[inline]
    pub fn gap(self) -> Gap {
        match self.0 >> 30 {
            0 => Gap::FirstLevel,
            1 => Gap::Later,
            _ => Gap::None,
        }
    }
}

impl Collator {
    /// All entries in order. They must have been made with this collator's preparation.
    pub fn sort(&self, entries: &Entries, ties: Ties) -> Vec<Sorted> {
        let text = entries.texts().text();
        let starts = (0..text.len()).step_by(1 << 16);
        let parts = starts.map(|start| {
            &text[text.floor_char_boundary(start)..text.floor_char_boundary(start + (1 << 16))]
        });
        let mut alphabet = Alphabet::default();
        for found in run(
            threads_for(entries.len()),
            parts,
            |part, found: &mut Alphabet| found.insert_all(part),
        ) {
            found.iter().for_each(|c| alphabet.insert(c));
        }
        Sorter {
            collator: self,
            entries,
            ties,
        }
        .sort(entries.len(), |index| EntryId(index as u32), &alphabet)
    }

    /// Some entries in order. `alphabet` must hold all the characters of their texts.
    pub fn sort_some(
        &self,
        entries: &Entries,
        ids: &[EntryId],
        alphabet: &Alphabet,
        ties: Ties,
    ) -> Vec<Sorted> {
        Sorter {
            collator: self,
            entries,
            ties,
        }
        .sort(ids.len(), |index| ids[index], alphabet)
    }

    /// Orders again each group of entries that tie at level 1 and of which one `is_stale`.
    /// Returns how many entries that took.
    pub fn sort_within_groups(
        &self,
        entries: &Entries,
        order: &mut [Sorted],
        ties: Ties,
        is_stale: impl Fn(EntryId) -> bool + Sync,
    ) -> usize {
        let sorter = Sorter {
            collator: self,
            entries,
            ties,
        };
        let same_group = |_: &Sorted, next: &Sorted| next.gap() != Gap::FirstLevel;
        let threads = threads_for(order.len() / 16);
        let counts = run(
            threads,
            pieces(order, 16 * JOB, same_group),
            |piece, (work, count): &mut (Work, usize)| {
                for group in piece.chunk_by_mut(same_group) {
                    if group.len() > 1 && group.iter().any(|item| is_stale(item.entry())) {
                        sorter.by_keys(group, Level::SECOND, work);
                        *count += group.len();
                    }
                }
            },
        );
        counts.into_iter().map(|(_, count)| count).sum()
    }
}

impl Ties {
    pub fn order(self, entries: &Entries, [a, b]: [EntryId; 2]) -> Ordering {
        match self {
            Self::CodePoint => entries.word(a).cmp(entries.word(b)).then(a.cmp(&b)),
            Self::Input => a.cmp(&b),
        }
    }
}

struct Sorter<'a> {
    collator: &'a Collator,
    entries: &'a Entries,
    ties: Ties,
}

/// One thread's buffers.
#[derive(Default)]
struct Work {
    scratch: Scratch,
    weights: Vec<Weight>,
    keyed: Vec<(Range<usize>, EntryId)>,
}

impl Sorter<'_> {
    fn sort(
        &self,
        count: usize,
        id: impl Fn(usize) -> EntryId + Sync,
        alphabet: &Alphabet,
    ) -> Vec<Sorted> {
        let mut order: Vec<Sorted> = (0..count)
            .map(|index| Sorted::new(id(index), Gap::FirstLevel))
            .collect();
        if !self.collator.has_plain_first_level() {
            self.by_keys(&mut order, Level::FIRST, &mut Work::default());
            return order;
        }
        let packer = Packer::new(self.collator, alphabet);
        let threads = threads_for(count);
        // Zeros cost nothing until they are written, and then each thread pays for its own pages.
        let mut numbers = vec![0_u128; count];
        let items: &mut [Prefixed] = bytemuck::cast_slice_mut(&mut numbers);
        run(
            threads,
            items.chunks_mut(JOB).zip(order.chunks(JOB)),
            |(items, order), scratch: &mut Scratch| {
                self.entries
                    .fetch(order.iter().map(|sorted| sorted.entry()));
                for (item, sorted) in items.iter_mut().zip(order) {
                    *item = packer.pack(
                        self.entries.text(sorted.entry()),
                        sorted.entry(),
                        0,
                        scratch,
                    );
                }
            },
        );
        sort_numbers(items, threads);

        let mut rest = order.as_mut_slice();
        let jobs = pieces(items, JOB, Prefixed::has_same_prefix)
            .map_while(|items| Some((rest.split_off_mut(..items.len())?, items)));
        run(threads, jobs, |(order, items), work: &mut Work| {
            self.settle(&packer, items, order, 0, work)
        });
        order
    }

    /// Writes `items`, which are sorted by their window number `depth`, to `order` in their final order.
    fn settle(
        &self,
        packer: &Packer<'_>,
        items: &mut [Prefixed],
        mut order: &mut [Sorted],
        depth: u32,
        work: &mut Work,
    ) {
        for (sorted, item) in order.iter_mut().zip(&*items) {
            *sorted = Sorted::new(item.entry(), Gap::FirstLevel);
        }
        if items.len() <= 2 * JOB {
            let tied = items
                .chunk_by(Prefixed::has_same_prefix)
                .filter(|group| group.len() > 1);
            self.entries.fetch(tied.flatten().map(|item| item.entry()));
        }
        for group in items.chunk_by_mut(Prefixed::has_same_prefix) {
            let own;
            (own, order) = order.split_at_mut(group.len());
            match group {
                [_] => {}
                [first, ..] if !first.goes_on() => self.by_keys(own, Level::SECOND, work),
                _ if depth == MAX_WINDOWS => self.by_keys(own, Level::FIRST, work),
                _ => {
                    for item in &mut *group {
                        *item = packer.pack(
                            self.entries.text(item.entry()),
                            item.entry(),
                            depth + 1,
                            &mut work.scratch,
                        );
                    }
                    group.sort_unstable();
                    self.settle(packer, group, own, depth + 1, work);
                }
            }
        }
    }

    /// Sorts a group that ties at all levels before `first`, by full keys.
    fn by_keys(&self, group: &mut [Sorted], first: Level, work: &mut Work) {
        let Work {
            scratch,
            weights,
            keyed,
        } = work;
        let entries = self.entries;
        let bytes = |item: &Sorted| entries.texts().bytes(item.entry().0 as usize);
        if self.collator.options.preparation.is_empty()
            && group.iter().all(|item| bytes(item) == bytes(&group[0]))
        {
            // Long lists hold many copies of one word, and these need no key at all.
            group.sort_unstable_by_key(|item| item.entry());
            for (index, item) in group.iter_mut().enumerate() {
                *item = Sorted::new(
                    item.entry(),
                    if index == 0 {
                        Gap::FirstLevel
                    } else {
                        Gap::None
                    },
                );
            }
            return;
        }
        // Equal texts share one key, so that duplicates need little memory.
        group.sort_unstable_by_key(bytes);
        weights.clear();
        keyed.clear();
        for same in group.chunk_by(|a, b| bytes(a) == bytes(b)) {
            let start = weights.len();
            self.collator
                .append_key(entries.text(same[0].entry()), first, scratch, weights);
            keyed.extend(same.iter().map(|item| (start..weights.len(), item.entry())));
        }

        let mut compare = |(a_key, a): &(Range<usize>, EntryId),
                           (b_key, b): &(Range<usize>, EntryId)| {
            let order = if a_key == b_key {
                Ordering::Equal
            } else {
                weights[a_key.clone()].cmp(&weights[b_key.clone()])
            };
            order.then_with(|| match entries.tie(*a).zip(entries.tie(*b)) {
                Some(ties) => {
                    self.collator
                        .break_tie(ties.into(), [entries.word(*a), entries.word(*b)], scratch)
                        .order
                }
                None => Ordering::Equal,
            })
        };
        keyed.sort_unstable_by(|a, b| {
            compare(a, b).then_with(|| self.ties.order(entries, [a.1, b.1]))
        });
        let first_level = |key: &Range<usize>| {
            weights[key.clone()]
                .split(|&weight| weight == Weight::END)
                .next()
        };
        for (index, sorted) in group.iter_mut().enumerate() {
            let gap = match index
                .checked_sub(1)
                .map(|previous| (&keyed[previous], &keyed[index]))
            {
                None => Gap::FirstLevel,
                Some((a, b)) if compare(a, b).is_eq() => Gap::None,
                Some((a, b)) if first == Level::FIRST && first_level(&a.0) != first_level(&b.0) => {
                    Gap::FirstLevel
                }
                Some(_) => Gap::Later,
            };
            *sorted = Sorted::new(keyed[index].1, gap);
        }
    }
}

/// Splits around a pivot until every thread has a part, then sorts the parts.
fn sort_numbers(items: &mut [Prefixed], threads: usize) {
    if threads < 2 {
        return items.sort_unstable();
    }
    let low_threads = threads / 2;
    let (low, _, high) = items.select_nth_unstable(items.len() / threads * low_threads);
    run(
        2,
        [(low, low_threads), (high, threads - low_threads)].into_iter(),
        |(part, threads), (): &mut ()| sort_numbers(part, threads),
    );
}
