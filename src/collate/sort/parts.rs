//! Divides a list into ranges of the order, which are then sorted apart from each other.
//!
//! Settling ties and printing both read the words in their new order. In a list that outgrows the
//! processor's caches each such read would wait for memory, so a part first copies its words together.

use std::borrow::Cow;

use super::prefix::{Packer, Prefixed};
use super::settle::{BATCH, Sorter, Work};
use super::{Gap, Sorted};
use crate::collate::parallel::{in_order, threads_for};
use crate::collate::{Alphabet, Entries, EntryId, Scratch};
use crate::syntax::Level;

/// A part of this many entries fits in a core's own cache.
const PART: usize = 1 << 14;
/// With more parts, the words of one lie too far apart to be copied quickly.
const MAX_PARTS: usize = 128;
const SAMPLES_FOR_A_PART: usize = 32;
/// A shorter list is in the cache as it is.
const WORTH_COPYING: usize = 1 << 16;

/// The end of the order at which stretches begin to come. Each of them ascends in any case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heading {
    Ascending,
    Descending,
}

/// Some rows of a sorted list. Entries that tie at level 1 are never in different stretches.
pub struct Stretch<'a> {
    /// What `order` refers to: all entries, or a copy of just these.
    pub entries: Cow<'a, Entries>,
    pub order: Vec<Sorted>,
    /// For a copy, the number of each entry among all.
    originals: Option<Vec<EntryId>>,
}

impl Stretch<'_> {
    /// The number among all entries of one in [`Self::order`].
    #[inline]
    pub fn original(&self, entry: EntryId) -> EntryId {
        self.originals
            .as_ref()
            .map_or(entry, |originals| originals[entry.0 as usize])
    }

    pub(super) fn in_whole_list(&self) -> impl Iterator<Item = Sorted> {
        self.order
            .iter()
            .map(|item| Sorted::new(self.original(item.entry()), item.gap()))
    }
}

/// Neighbouring entries, grouped by part but otherwise as they came.
struct Block {
    items: Vec<Prefixed>,
    /// Where each part starts, and at last the end.
    starts: Vec<usize>,
}

impl Block {
    fn new(items: Vec<Prefixed>, dividers: &[u64]) -> Self {
        let part_of =
            |item: &Prefixed| dividers.partition_point(|&divider| divider <= item.head()) as u8;
        let parts: Vec<u8> = items.iter().map(part_of).collect();
        let mut starts = vec![0; dividers.len() + 2];
        parts
            .iter()
            .for_each(|&part| starts[usize::from(part) + 1] += 1);
        (1..starts.len()).for_each(|part| starts[part] += starts[part - 1]);
        let (mut grouped, mut next) = (items.clone(), starts.clone());
        for (item, part) in items.into_iter().zip(parts) {
            let next = &mut next[usize::from(part)];
            grouped[*next] = item;
            *next += 1;
        }
        Self {
            items: grouped,
            starts,
        }
    }

    fn part(&self, part: usize) -> &[Prefixed] {
        &self.items[self.starts[part]..self.starts[part + 1]]
    }
}

pub(super) struct Parts<'a> {
    sorter: Sorter<'a>,
    content: Content<'a>,
}

enum Content<'a> {
    Packed(Packed<'a>),
    /// Where level 1 is scanned backward or with `position`, no prefix tells a word's place.
    Whole(Vec<Sorted>),
}

struct Packed<'a> {
    packer: Packer<'a>,
    blocks: Vec<Block>,
    entry_count: usize,
    part_count: usize,
}

impl<'a> Parts<'a> {
    /// Divides `count` entries, whose numbers `id` gives in ascending order. `report` is told how many are done.
    pub fn new<Stop>(
        sorter: Sorter<'a>,
        count: usize,
        id: &(dyn Fn(usize) -> EntryId + Sync),
        alphabet: &Alphabet,
        report: &mut dyn FnMut(usize) -> Result<(), Stop>,
    ) -> Result<Self, Stop> {
        let Sorter {
            collator, entries, ..
        } = sorter;
        if !collator.has_plain_first_level() {
            let unsorted = (0..count).map(|index| Sorted::new(id(index), Gap::FirstLevel));
            return Ok(Self {
                sorter,
                content: Content::Whole(unsorted.collect()),
            });
        }
        let packer = Packer::new(
            collator,
            alphabet,
            (0..count).map(|index| entries.text(id(index))),
        );
        let pack = |entry: EntryId, scratch: &mut Scratch| {
            packer.pack(entries.text(entry), entry, 0, scratch)
        };
        let threads = threads_for(count);
        let wanted = (count / PART).max(4 * (threads - 1)).min(MAX_PARTS);
        let dividers = dividers(count, wanted, |index, scratch| pack(id(index), scratch));

        let size = (count / (4 * threads)).clamp(BATCH, PART);
        let block = |start: usize, scratch: &mut Scratch| {
            let ids: Vec<EntryId> = (start..count.min(start + size)).map(id).collect();
            let mut items = Vec::with_capacity(ids.len());
            for batch in ids.chunks(BATCH) {
                entries.fetch(batch.iter().copied());
                items.extend(batch.iter().map(|&entry| pack(entry, scratch)));
            }
            Block::new(items, &dividers)
        };
        let blocks = in_order(threads, (0..count).step_by(size), block, |blocks| {
            let reported = blocks.zip((0..).step_by(size));
            reported
                .map(|(block, done)| report(done).map(|()| block))
                .collect::<Result<_, Stop>>()
        })?;
        let packed = Packed {
            packer,
            blocks,
            entry_count: count,
            part_count: dividers.len() + 1,
        };
        Ok(Self {
            sorter,
            content: Content::Packed(packed),
        })
    }

    pub fn sort<R>(
        self,
        heading: Heading,
        read: impl FnOnce(&mut dyn Iterator<Item = Stretch<'a>>) -> R,
    ) -> R {
        let sorter = self.sorter;
        match self.content {
            Content::Whole(mut order) => {
                sorter.by_keys(&mut order, Level::FIRST, &mut Work::default());
                read(&mut std::iter::once(Stretch {
                    entries: Cow::Borrowed(sorter.entries),
                    order,
                    originals: None,
                }))
            }
            Content::Packed(packed) => {
                let parts = (0..packed.part_count).map(|part| match heading {
                    Heading::Ascending => part,
                    Heading::Descending => packed.part_count - 1 - part,
                });
                let sort = |part: usize, work: &mut Work| packed.sort(sorter, part, work);
                in_order(threads_for(packed.entry_count), parts, sort, read)
            }
        }
    }
}

impl Packed<'_> {
    fn sort<'a>(&self, sorter: Sorter<'a>, part: usize, work: &mut Work) -> Stretch<'a> {
        let slices: Vec<&[Prefixed]> = self.blocks.iter().map(|block| block.part(part)).collect();
        let mut items = slices.concat();
        // Words that start alike make one large part, and a copy of that would only take memory.
        let is_worth_copying =
            self.entry_count >= WORTH_COPYING && items.len() <= self.entry_count / 2;
        let ids = items.iter().map(|item| item.entry());
        let copy = is_worth_copying
            .then(|| sorter.entries.copy_of(ids.clone()))
            .flatten();
        let (entries, originals) = match copy {
            None => (Cow::Borrowed(sorter.entries), None),
            Some(copy) => {
                let originals = ids.collect();
                // The new numbers ascend as the old ones do, so ties go the same way.
                for (item, number) in items.iter_mut().zip(0..) {
                    *item = item.with_entry(EntryId(number));
                }
                (Cow::Owned(copy), Some(originals))
            }
        };
        let order = Sorter {
            entries: &entries,
            ..sorter
        }
        .by_prefixes(&self.packer, &mut items, work);
        Stretch {
            entries,
            order,
            originals,
        }
    }
}

/// Heads of prefixes that cut `count` entries into at most `parts` of about one size.
fn dividers(
    count: usize,
    parts: usize,
    pack: impl Fn(usize, &mut Scratch) -> Prefixed,
) -> Vec<u64> {
    if parts < 2 {
        return Vec::new();
    }
    let (samples, scratch) = (parts * SAMPLES_FOR_A_PART, &mut Scratch::default());
    let mut heads: Vec<u64> = (0..samples)
        .map(|sample| pack(sample * (count / samples), scratch).head())
        .collect();
    heads.sort_unstable();
    let mut dividers: Vec<u64> = heads
        .into_iter()
        .step_by(SAMPLES_FOR_A_PART)
        .skip(1)
        .collect();
    dividers.dedup();
    dividers
}
