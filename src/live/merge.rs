//! Takes entries out of a sorted list, and puts sorted entries into one.

use super::index::EntrySet;
use crate::collate::parallel::{run, threads_for};
use crate::collate::{Collator, Decider, Entries, EntryId, Gap, Scratch, Sorted, Ties};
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

/// Where a new entry goes, and how it stands to the kept entries on either side.
#[derive(Clone, Copy)]
struct Place {
    before: usize,
    gap_above: Gap,
    gap_below: Gap,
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
                before: 0,
                gap_above: Gap::FirstLevel,
                gap_below: Gap::FirstLevel
            };
            new.len()
        ];
        let whole = Bounds {
            start: 0,
            end: order.len(),
        };
        run(
            threads_for(new.len() * 4),
            new.chunks(JOB).zip(places.chunks_mut(JOB)),
            |(new, places), scratch: &mut Scratch| {
                let last = self.search(order, whole, new[new.len() - 1].entry(), scratch);
                let first = self.search(
                    order,
                    Bounds {
                        start: 0,
                        end: last,
                    },
                    new[0].entry(),
                    scratch,
                );
                self.place_all(
                    order,
                    Bounds {
                        start: first,
                        end: last,
                    },
                    new,
                    places,
                    scratch,
                );
                self.find_gaps(order, new, places, scratch);
            },
        );

        // From the end, so that every kept entry moves once.
        let mut end = order.len();
        order.extend_from_slice(new);
        for (index, (&item, place)) in new.iter().zip(&places).enumerate().rev() {
            if place.before < end {
                order[place.before] = Sorted::new(order[place.before].entry(), place.gap_below);
                order.copy_within(place.before..end, place.before + index + 1);
                end = place.before;
            }
            let follows_new = index > 0 && places[index - 1].before == place.before;
            order[place.before + index] = if follows_new {
                item
            } else {
                Sorted::new(item.entry(), place.gap_above)
            };
        }
    }

    /// Places the middle entry, which narrows the search for those on both sides of it.
    fn place_all(
        &self,
        order: &[Sorted],
        bounds: Bounds,
        new: &[Sorted],
        places: &mut [Place],
        scratch: &mut Scratch,
    ) {
        if bounds.start == bounds.end || new.is_empty() {
            return places
                .iter_mut()
                .for_each(|place| place.before = bounds.start);
        }
        let middle = new.len() / 2;
        let before = self.search(order, bounds, new[middle].entry(), scratch);
        places[middle].before = before;
        self.place_all(
            order,
            Bounds {
                end: before,
                ..bounds
            },
            &new[..middle],
            &mut places[..middle],
            scratch,
        );
        self.place_all(
            order,
            Bounds {
                start: before,
                ..bounds
            },
            &new[middle + 1..],
            &mut places[middle + 1..],
            scratch,
        );
    }

    fn search(
        &self,
        order: &[Sorted],
        bounds: Bounds,
        entry: EntryId,
        scratch: &mut Scratch,
    ) -> usize {
        let comes_first = |kept: &Sorted| {
            let pair = [kept.entry(), entry];
            let verdict = self
                .collator
                .verdict_on_entries(self.entries, pair, scratch);
            verdict
                .order
                .then_with(|| Ties::CodePoint.order(self.entries, pair))
                .is_lt()
        };
        bounds.start + order[bounds.start..bounds.end].partition_point(comes_first)
    }

    fn find_gaps(
        &self,
        order: &[Sorted],
        new: &[Sorted],
        places: &mut [Place],
        scratch: &mut Scratch,
    ) {
        let mut gap = |kept: Option<&Sorted>, item: &Sorted| {
            let verdict = kept.map(|kept| {
                self.collator.verdict_on_entries(
                    self.entries,
                    [kept.entry(), item.entry()],
                    scratch,
                )
            });
            match verdict.map(|verdict| verdict.decided_by) {
                None | Some(Some(Decider::Level(Level::FIRST))) => Gap::FirstLevel,
                Some(Some(_)) => Gap::Later,
                Some(None) => Gap::None,
            }
        };
        let mut start = 0;
        for together in places.chunk_by_mut(|a, b| a.before == b.before) {
            let (before, last) = (together[0].before, together.len() - 1);
            together[0].gap_above = gap(order[..before].last(), &new[start]);
            together[last].gap_below = gap(order.get(before), &new[start + last]);
            start += together.len();
        }
    }
}

/// The first and the last place at which an entry can go.
#[derive(Clone, Copy)]
struct Bounds {
    start: usize,
    end: usize,
}
