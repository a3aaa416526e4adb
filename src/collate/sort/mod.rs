//! Sorts entries: first by an inline prefix of level 1, then by full keys only among those that tie.

mod parts;
mod prefix;
mod settle;
mod sorted;

use super::parallel::{pieces, run, threads_for};
use super::progress::{Observer, Progress, Stage, unobserved};
use super::{Alphabet, Collator, Entries, EntryId};
use crate::syntax::Level;
use parts::Parts;
pub use parts::{Heading, Stretch};
use settle::{BATCH, Sorter, Work};
pub use sorted::{Gap, Sorted, Ties};

impl Collator {
    /// All entries in order. They must have been made with this collator's preparation.
    pub fn sort(&self, entries: &Entries, ties: Ties) -> Vec<Sorted> {
        self.sort_in_stretches(entries, ties, Heading::Ascending, |stretches| {
            let mut order = Vec::with_capacity(entries.len());
            stretches.for_each(|stretch| order.extend(stretch.in_whole_list()));
            order
        })
    }

    /// As [`Self::sort`], but gives `read` the first stretches of the order while it sorts the later ones.
    pub fn sort_in_stretches<R>(
        &self,
        entries: &Entries,
        ties: Ties,
        heading: Heading,
        read: impl FnOnce(&mut dyn Iterator<Item = Stretch<'_>>) -> R,
    ) -> R {
        let sorter = Sorter {
            collator: self,
            entries,
            ties,
        };
        let alphabet = Alphabet::of(entries.texts().text());
        let id = |index: usize| EntryId(index as u32);
        let Ok(parts) = Parts::new(sorter, entries.len(), &id, &alphabet, &mut unobserved);
        parts.sort(heading, read)
    }

    /// Some entries in order, unless `observe` stops it. `ids` must ascend, and `alphabet` must hold
    /// all the characters of their texts.
    pub fn sort_some<Stop>(
        &self,
        entries: &Entries,
        ids: &[EntryId],
        alphabet: &Alphabet,
        observe: Observer<'_, Stop>,
    ) -> Result<Vec<Sorted>, Stop> {
        let sorter = Sorter {
            collator: self,
            entries,
            ties: Ties::CodePoint,
        };
        // Dividing and sorting take about as long as each other.
        let mut report = |done: usize| observe(Progress::new(Stage::Sorting, done, 2 * ids.len()));
        let parts = Parts::new(
            sorter,
            ids.len(),
            &|index| ids[index],
            alphabet,
            &mut report,
        )?;
        parts.sort(Heading::Ascending, |stretches| {
            let mut order = Vec::with_capacity(ids.len());
            for stretch in stretches {
                order.extend(stretch.in_whole_list());
                report(ids.len() + order.len())?;
            }
            Ok(order)
        })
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
            pieces(order, 16 * BATCH, same_group),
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
