//! Computed weights for Han, and for other characters without a line.
//!
//! The published tables give the formulas only in their closing comments, and they differ from one
//! Unicode version to the next. Reading them from there keeps versions right that came after cttx.

use super::Symbol;

/// The lead weight of characters that no formula lists.
const OTHERS: u16 = 0xFBC0;

/// A range of code points and the formula for their pair of weights.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ImplicitRange {
    pub first: u32,
    pub last: u32,
    pub lead: u16,
    /// With an offset, the lead is fixed and the trail counts from here.
    pub offset: Option<u32>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Implicit {
    /// Ascending.
    pub(super) ranges: Vec<ImplicitRange>,
}

impl Implicit {
    /// The comment by which a table that has the symbols for implicit weights does without them.
    pub const DISCLAIMER: &str = "% Implicit weights: none";

    /// Reads the formulas from a table's comments. Without any, Han is taken by its blocks.
    pub(super) fn read(text: &str) -> Self {
        let mut ranges: Vec<ImplicitRange> = Vec::new();
        let (mut lead, mut group) = (None, 0);
        let start = text
            .find("WEIGHT_BASE")
            .and_then(|at| text[..at].rfind('%'))
            .unwrap_or(text.len());
        for comment in text[start..]
            .lines()
            .filter_map(|line| line.strip_prefix('%'))
        {
            let formula = comment.split('%').next().unwrap_or_default().trim();
            let mut numbers = formula.split("0x").skip(1).filter_map(leading_hex);
            let Some(first) = numbers.next() else {
                continue;
            };
            if formula.starts_with("WEIGHT_BASE") {
                (lead, group) = (
                    u16::try_from(first).ok().filter(|lead| *lead < 0xFFD0),
                    ranges.len(),
                );
            } else if let (true, Some(lead)) = (formula.starts_with("cp "), lead) {
                ranges.push(ImplicitRange {
                    first,
                    last: numbers.next().unwrap_or(first),
                    lead,
                    offset: None,
                });
            } else if formula.starts_with("base2") && formula.contains("cp -") {
                ranges[group..]
                    .iter_mut()
                    .for_each(|range| range.offset = Some(first));
                group = ranges.len();
            }
        }
        ranges.retain(|range| range.first <= range.last && range.last <= u32::from(char::MAX));
        if ranges.is_empty() {
            let blocks = [
                (0x3400, 0x4DBF, 0xFB80),
                (0x4E00, 0x9FFF, 0xFB40),
                (0xFA0E, 0xFA29, 0xFB40),
                (0x2_0000, 0x3_FFFD, 0xFB80),
            ];
            ranges.extend(blocks.map(|(first, last, lead)| ImplicitRange {
                first,
                last,
                lead,
                offset: None,
            }));
        }
        ranges.sort_by_key(|range| range.first);
        Self { ranges }
    }

    pub fn ranges(&self) -> &[ImplicitRange] {
        &self.ranges
    }

    /// The range that lists a character, if it is Han or of another listed script.
    pub fn range_of(&self, c: char) -> Option<&ImplicitRange> {
        let after = self
            .ranges
            .partition_point(|range| range.first <= u32::from(c));
        self.ranges[..after]
            .last()
            .filter(|range| u32::from(c) <= range.last)
    }

    /// The two first-level symbols of a character.
    pub fn symbols(&self, c: char) -> [Symbol; 2] {
        let code = u32::from(c);
        let (lead, trail) = match self.range_of(c) {
            Some(&ImplicitRange {
                lead,
                offset: Some(offset),
                ..
            }) => (lead, code.wrapping_sub(offset)),
            range => (
                range.map_or(OTHERS, |range| range.lead) + (code >> 15) as u16,
                code,
            ),
        };
        [Symbol::lead(lead), Symbol::trail(trail as u16 | 0x8000)]
    }

    /// The character of a listed script that has these two symbols.
    pub fn character(&self, pair: [Symbol; 2]) -> Option<char> {
        let (lead, trail) = (pair[0].number_in(b'R')?, pair[1].number_in(b'T')? & 0x7FFF);
        let code = |range: &ImplicitRange| match range.offset {
            Some(offset) => offset.checked_add(trail),
            None => Some(lead.checked_sub(range.lead.into())? << 15 | trail),
        };
        let mut candidates = self
            .ranges
            .iter()
            .filter_map(code)
            .filter_map(char::from_u32);
        candidates.find(|&c| self.symbols(c) == pair)
    }

    /// The numbers of all the `<Rxxxx>` that the formulas can give, ascending.
    pub(super) fn leads(&self) -> Vec<u16> {
        let others = ImplicitRange {
            first: 0,
            last: char::MAX.into(),
            lead: OTHERS,
            offset: None,
        };
        let of = |range: &ImplicitRange| match range.offset {
            Some(_) => range.lead..=range.lead,
            None => {
                range.lead + (range.first >> 15) as u16..=range.lead + (range.last >> 15) as u16
            }
        };
        let mut leads: Vec<u16> = self.ranges.iter().chain([&others]).flat_map(of).collect();
        leads.sort_unstable();
        leads.dedup();
        leads
    }
}

fn leading_hex(text: &str) -> Option<u32> {
    let end = text
        .find(|c: char| !c.is_ascii_hexdigit())
        .unwrap_or(text.len());
    u32::from_str_radix(&text[..end], 16).ok()
}
