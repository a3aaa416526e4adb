//! Orders entries by their prefixes, and by more only those that tie.

use std::cmp::Ordering;
use std::ops::Range;

use super::prefix::{Packer, Prefixed};
use super::{Gap, Sorted, Ties};
use crate::collate::parallel::pieces;
use crate::collate::{Collator, Entries, EntryId, Scratch};
use crate::syntax::Level;
use crate::table::Weight;

/// The texts of this many entries are fetched together.
pub(super) const BATCH: usize = 1024;
/// Each window reads its text from the start again, so after this many, full keys are cheaper.
const MAX_WINDOWS: u32 = 12;

#[derive(Clone, Copy)]
pub(super) struct Sorter<'a> {
    pub collator: &'a Collator,
    pub entries: &'a Entries,
    pub ties: Ties,
}

/// One thread's buffers.
#[derive(Default)]
pub(super) struct Work {
    scratch: Scratch,
    weights: Vec<Weight>,
    keyed: Vec<(Range<usize>, EntryId)>,
}

impl Sorter<'_> {
    /// Sorts entries whose first windows are packed.
    pub fn by_prefixes(
        &self,
        packer: &Packer<'_>,
        items: &mut [Prefixed],
        work: &mut Work,
    ) -> Vec<Sorted> {
        items.sort_unstable();
        let mut order = vec![Sorted::new(EntryId(0), Gap::FirstLevel); items.len()];
        let mut start = 0;
        for batch in pieces(items, BATCH, Prefixed::has_same_prefix) {
            let end = start + batch.len();
            self.settle(packer, batch, &mut order[start..end], 0, work);
            start = end;
        }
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
        if items.len() <= 2 * BATCH {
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
                // Long lists hold many copies of one word, which stand in input order already.
                _ if self.are_copies(own) => own[1..]
                    .iter_mut()
                    .for_each(|item| *item = Sorted::new(item.entry(), Gap::None)),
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

    fn are_copies(&self, group: &[Sorted]) -> bool {
        let bytes = |item: &Sorted| self.entries.texts().bytes(item.entry().0 as usize);
        self.collator.options.preparation.is_empty()
            && group[1..]
                .iter()
                .all(|item| bytes(item) == bytes(&group[0]))
    }

    /// Sorts a group that ties at all levels before `first`, by full keys.
    pub fn by_keys(&self, group: &mut [Sorted], first: Level, work: &mut Work) {
        let Work {
            scratch,
            weights,
            keyed,
        } = work;
        let entries = self.entries;
        let bytes = |item: &Sorted| entries.texts().bytes(item.entry().0 as usize);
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
