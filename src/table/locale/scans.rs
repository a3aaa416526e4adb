//! What a locale has beyond a table: directions for each line, and a stand-in for unknown characters.

use std::sync::Arc;

use super::Head;
use crate::syntax::{Directions, Level, Origin};
use crate::table::overlay::StepId;
use crate::table::{Symbol, Table};

/// An `order_start` line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::table) struct Section {
    pub directions: Directions,
    pub origin: Origin,
}

#[derive(Clone, Debug, Default)]
pub(in crate::table) struct Scans {
    /// The base line at which each section starts.
    base: Arc<[(usize, Section)]>,
    /// The step at which each section starts, for the lines of the overlay.
    overlay: Vec<(StepId, Section)>,
    first_section: Option<Directions>,
    stand_in: Option<Symbol>,
    has_plain_first_level: bool,
}

impl Scans {
    /// The sections of a table that is about to become a base.
    pub(super) fn freeze(table: &Table) -> Self {
        let lines = table.lines().enumerate();
        let mut base: Vec<_> = lines
            .filter_map(|(index, line)| Some((index, table.section(line.symbol)?)))
            .collect();
        base.dedup_by_key(|(_, section)| *section);
        Self {
            base: base.into(),
            ..Self::default()
        }
    }

    pub(super) fn attach(table: &mut Table, head: &Head, overlay: Vec<(StepId, Section)>) {
        let base = head.scans.base.clone();
        let sections = base
            .iter()
            .map(|run| run.1)
            .chain(overlay.iter().map(|run| run.1));
        let is_plain = |directions: Directions| {
            !directions.is_backward(Level::FIRST) && !directions.has_position(Level::FIRST)
        };
        // With one level, it is the first that tells an ignored string from the empty one.
        let ignores_some = || {
            let mut lists = table.lines().filter_map(|line| line.weights);
            lists.any(|list| list.symbols().is_empty())
        };
        // The first section holds for unknown characters, even if it has no line.
        let has_plain_first_level = head.setup.first_section.is_none_or(is_plain)
            && sections.clone().all(|section| is_plain(section.directions))
            && !(table.levels == Level::FIRST && ignores_some());
        let last = sections.last();
        table.scans = Some(Arc::new(Self {
            base,
            overlay,
            first_section: head.setup.first_section,
            stand_in: first_element(table),
            has_plain_first_level,
        }));
        // Where one set of directions must speak for the table, it is that of the Latin letters.
        table.order_start = (table.section('a'.into()).or(last))
            .filter(|section| section.directions.last() == table.levels)
            .map(|section| (section.directions, section.origin));
    }
}

/// The element whose weights localedef stores first, which is where libc looks for a byte that it
/// cannot match. Of those with the lowest first byte it is the longest, and of these the one that
/// starts the highest run of consecutive spellings.
fn first_element(table: &Table) -> Option<Symbol> {
    let lead = |c: char| c.encode_utf8(&mut [0; 4]).as_bytes()[0];
    let has_line = |symbol: Symbol| table.place(symbol).is_some();
    if table.base.lines.is_empty() && table.overlay.order.is_empty() {
        return None;
    }
    let elements = || {
        let all = table.base.elements.iter().chain(&table.overlay.elements);
        all.filter(|(symbol, text)| has_line(**symbol) && !text.contains('\0'))
    };
    let first_character = ('\u{1}'..=char::MAX).find(|&c| has_line(c.into()));
    let lowest = (elements().filter_map(|(_, text)| text.bytes().next()))
        .chain(first_character.map(lead))
        .min()?;
    let characters = (first_character
        .into_iter()
        .flat_map(|first| first..=char::MAX))
    .take_while(|&c| lead(c) == lowest)
    .filter(|&c| has_line(c.into()))
    .map(|c| (c.to_string().into_bytes(), Symbol::from(c)));
    let mut spellings: Vec<(Vec<u8>, Symbol)> = elements()
        .filter(|(_, text)| text.bytes().next() == Some(lowest))
        .map(|(&symbol, text)| (text.as_bytes().to_vec(), symbol))
        .chain(characters)
        .collect();
    spellings.sort_unstable_by(|a, b| (b.0.len(), b).cmp(&(a.0.len(), a)));
    let mut runs = spellings.chunk_by(|(higher, _), (lower, _)| {
        matches!((higher.split_last(), lower.split_last()), (Some((a, start)), Some((b, other))) if start == other && *a == b + 1)
    });
    runs.next()?.last().map(|(_, symbol)| *symbol)
}

impl Table {
    /// Whether it comes from a glibc locale source.
    pub fn is_locale(&self) -> bool {
        self.scans.is_some()
    }

    fn section(&self, symbol: Symbol) -> Option<Section> {
        fn at<K: Ord>(runs: &[(K, Section)], key: K) -> Option<Section> {
            let started = runs.partition_point(|(start, _)| *start <= key);
            runs[..started].last().map(|(_, section)| *section)
        }
        let scans = self.scans.as_ref()?;
        match self.overlay.node(symbol) {
            Some(node) => at(&scans.overlay, node.written?),
            None => at(&scans.base, self.base.index.get(symbol).line()?),
        }
    }

    /// The directions of an element. In a locale they are those of its section, and for a
    /// character without a line those of the first section.
    pub fn directions_of(&self, element: Symbol) -> Directions {
        (self.section(element).map(|section| section.directions))
            .or_else(|| self.scans.as_ref()?.first_section)
            .unwrap_or_else(|| self.directions())
    }

    /// The element whose weights glibc gives to each byte of a character without a line.
    pub fn stand_in(&self) -> Option<Symbol> {
        self.scans.as_ref()?.stand_in
    }

    /// Whether no section of a locale makes more of level 1 than its weights in a row.
    pub fn has_plain_sections(&self) -> bool {
        self.scans
            .as_ref()
            .is_none_or(|scans| scans.has_plain_first_level)
    }
}
