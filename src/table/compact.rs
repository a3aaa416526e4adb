//! The form in which the built-in tables are embedded, so that starting needs no parsing.
//!
//! The build script writes it and the same build reads it: it is not a file format. The large
//! arrays are used where they lie.

use std::borrow::Cow;
use std::sync::Arc;

use super::base::Base;
use super::index::SymbolIndex;
use super::{Implicit, ImplicitRange, Names, Symbol, Tailoring};
use crate::syntax::{Directions, Level, Origin, Source, SourceId};

const NONE: u32 = u32::MAX;

impl Tailoring {
    /// The base as lists of numbers, each after its length. It must have the usual directions.
    #[allow(dead_code, reason = "the build script calls it")]
    pub fn to_compact(&self) -> Vec<u32> {
        let base = &self.base;
        let mut elements: Vec<_> = base.elements.iter().collect();
        elements.sort_unstable();
        let text = |lines: Vec<&str>| {
            lines
                .join("\0")
                .chars()
                .map(u32::from)
                .collect::<Vec<u32>>()
        };
        let ranges = base.implicit.iter().flat_map(|implicit| &implicit.ranges);
        let lists: [&[u32]; 10] = [
            bytemuck::cast_slice(&base.lines),
            &base.store,
            &base.index.pages,
            &base.index.entries,
            bytemuck::cast_slice(&base.independent),
            &elements
                .iter()
                .map(|(symbol, _)| symbol.0)
                .collect::<Vec<u32>>(),
            &text(elements.iter().map(|(_, text)| &***text).collect()),
            &text(self.names.list().iter().map(|name| &**name).collect()),
            &ranges
                .flat_map(|range| {
                    [
                        range.first,
                        range.last,
                        range.lead.into(),
                        range.offset.unwrap_or(NONE),
                    ]
                })
                .collect::<Vec<u32>>(),
            &[base.order_start.map_or(0, |(_, origin)| origin.line)],
        ];
        lists
            .iter()
            .flat_map(|list| [list.len() as u32].into_iter().chain(list.iter().copied()))
            .collect()
    }

    /// Takes what [`Self::to_compact`] gave for `source`.
    pub fn from_compact(mut words: &'static [u32], source: Source) -> Self {
        let [
            lines,
            store,
            pages,
            entries,
            independent,
            elements,
            texts,
            names,
            ranges,
            order_start,
        ] = [(); 10].map(|()| {
            let list;
            (list, words) = words[1..].split_at(words[0] as usize);
            list
        });
        let text = |codes: &[u32]| {
            codes
                .iter()
                .copied()
                .filter_map(char::from_u32)
                .collect::<String>()
        };
        let range = |four: &[u32]| ImplicitRange {
            first: four[0],
            last: four[1],
            lead: four[2] as u16,
            offset: Some(four[3]).filter(|&offset| offset != NONE),
        };
        let base = Base {
            lines: Cow::Borrowed(bytemuck::cast_slice(lines)),
            store: store.into(),
            index: SymbolIndex {
                pages: pages.into(),
                entries: entries.into(),
            },
            independent: bytemuck::cast_slice(independent).to_vec(),
            elements: elements
                .iter()
                .copied()
                .map(Symbol)
                .zip(text(texts).split('\0').map(Arc::from))
                .collect(),
            implicit: Some(Implicit {
                ranges: ranges.chunks_exact(4).map(range).collect(),
            }),
            levels: Some(Level::FOURTH),
            order_start: Some((
                Directions::usual(Level::FOURTH),
                Origin {
                    source: SourceId(0),
                    line: order_start[0],
                },
            )),
            ..Base::default()
        };
        Self::from_base(
            base,
            Arc::new(Names::from_list(text(names).split('\0'))),
            vec![source],
            None,
            Vec::new(),
        )
    }
}
