//! Takes entries out of a sorted list, and puts sorted entries into one.

use std::cmp::Ordering;

use super::index::EntrySet;
use crate::collate::parallel::{run, threads_for};
use crate::collate::{Collator, Decider, Entries, Gap, Scratch, Sorted, Ties};
use crate::syntax::Level;

/// The list without the entries that `leave`, with room to take them back.
pub(super) fn without(order: &[Sorted], leave: &EntrySet) -> Vec<Sorted> {
    let mut kept = Vec::with_capacity(order.len());
    let mut rest = order;
    let mut widest = Gap::None;
    while !rest.is_empty() {
        let (stretch, after) = rest.split_at(
            rest.iter()
                .position(|item| leave.contains(item.entry()))
                .unwrap_or(rest.len()),
        );
        if let Some((first, others)) = stretch.split_first() {
            kept.push(Sorted::new(first.entry(), first.gap().min(widest)));
            kept.extend_from_slice(others);
            widest = Gap::None;
        }
        widest = after.first().map_or(widest, |gone| widest.min(gone.gap()));
        rest = after.get(1..).unwrap_or_default();
    }
    kept
}

/// Where a new entry goes among the kept ones, and how it stands to those on either side.
#[derive(Clone, Copy)]
struct Place {
    /// The first and the last row that it may yet go before. The search ends when they meet.
    low: usize,
    high: usize,
    /// Known where the search compared it with the neighbour on that side.
    above: Option<Gap>,
    below: Option<Gap>,
}

pub(super) struct Merger<'a> {
    pub collator: &'a Collator,
    pub entries: &'a Entries,
}

impl Merger<'_> {
    /// Puts `new` into `order`. Both are sorted.
    pub fn insert(&self, order: &mut Vec<Sorted>, new: &[Sorted]) {
        const JOB: usize = 256;
        let mut places = vec![
            Place {
                low: 0,
                high: order.len(),
                above: None,
                below: None
            };
            new.len()
        ];
        let jobs = new.chunks(JOB).zip(places.chunks_mut(JOB));
        run(
            threads_for(new.len() * 4),
            jobs,
            |(new, places), scratch: &mut Scratch| {
                self.place_all(order, new, places, scratch);
                self.find_gaps(order, new, places, scratch);
            },
        );

        // From the end, so that every kept entry moves once.
        let mut end = order.len();
        order.extend_from_slice(new);
        let with = |item: Sorted, gap: Option<Gap>| {
            Sorted::new(item.entry(), gap.unwrap_or(Gap::FirstLevel))
        };
        for (index, (&item, place)) in new.iter().zip(&places).enumerate().rev() {
            let row = place.low;
            if row < end {
                order[row] = with(order[row], place.below);
                order.copy_within(row..end, row + index + 1);
                end = row;
            }
            let follows_new = index > 0 && places[index - 1].low == row;
            order[row + index] = if follows_new {
                item
            } else {
                with(item, place.above)
            };
        }
    }

    /// Places the two ends, then entries ever closer together, each between two that are placed.
    fn place_all(
        &self,
        order: &[Sorted],
        new: &[Sorted],
        places: &mut [Place],
        scratch: &mut Scratch,
    ) {
        let last = new.len() - 1;
        self.search(order, new, places, vec![0, last], scratch);
        for stride in (0..last.next_power_of_two().ilog2())
            .rev()
            .map(|power| 1 << power)
        {
            let open: Vec<usize> = (stride..last).step_by(2 * stride).collect();
            for &index in &open {
                (places[index].low, places[index].high) = (
                    places[index - stride].low,
                    places[last.min(index + stride)].low,
                );
            }
            self.search(order, new, places, open, scratch);
        }
    }

    /// Binary searches in step. Kept words lie all over memory, and this way many are fetched at once.
    fn search(
        &self,
        order: &[Sorted],
        new: &[Sorted],
        places: &mut [Place],
        mut open: Vec<usize>,
        scratch: &mut Scratch,
    ) {
        open.dedup();
        loop {
            open.retain(|&index| places[index].low < places[index].high);
            if open.is_empty() {
                return;
            }
            let middle = |place: &Place| place.low.midpoint(place.high);
            self.entries
                .fetch(open.iter().flat_map(|&index| {
                    [order[middle(&places[index])].entry(), new[index].entry()]
                }));
            for &index in &open {
                let place = &mut places[index];
                let row = middle(place);
                match self.compare([order[row], new[index]], scratch) {
                    (Ordering::Less, gap) => (place.low, place.above) = (row + 1, Some(gap)),
                    (_, gap) => (place.high, place.below) = (row, Some(gap)),
                }
            }
        }
    }

    /// Compares with the kept neighbours that the search had no need to look at.
    fn find_gaps(
        &self,
        order: &[Sorted],
        new: &[Sorted],
        places: &mut [Place],
        scratch: &mut Scratch,
    ) {
        let mut start = 0;
        for together in places.chunk_by_mut(|a, b| a.low == b.low) {
            let (row, last) = (together[0].low, together.len() - 1);
            let mut gap =
                |kept: Option<&Sorted>, item: Sorted| Some(self.compare([*kept?, item], scratch).1);
            together[0].above = together[0]
                .above
                .or_else(|| gap(order[..row].last(), new[start]));
            together[last].below = together[last]
                .below
                .or_else(|| gap(order.get(row), new[start + last]));
            start += together.len();
        }
    }

    fn compare(&self, pair: [Sorted; 2], scratch: &mut Scratch) -> (Ordering, Gap) {
        let pair = pair.map(Sorted::entry);
        let verdict = self
            .collator
            .verdict_on_entries(self.entries, pair, scratch);
        match verdict.decided_by {
            Some(Decider::Level(Level::FIRST)) => (verdict.order, Gap::FirstLevel),
            Some(_) => (verdict.order, Gap::Later),
            None => (Ties::CodePoint.order(self.entries, pair), Gap::None),
        }
    }
}
