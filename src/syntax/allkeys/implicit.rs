//! Which code points take which implicit weights (UTS #10, section 10.1.3) in each version.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::RangeInclusive;

use super::parse::{Block, Source, Version};

type Range = RangeInclusive<u32>;

/// Code points that share one formula.
pub struct Group {
    pub base: u16,
    /// Empty for the last group, which takes whatever is left.
    pub ranges: Vec<Range>,
    /// Where the second half starts counting. Without it, both halves come from the code point's bits.
    pub origin: Option<u32>,
}

impl Group {
    pub const OTHERS: Self = Self {
        base: 0xFBC0,
        ranges: Vec::new(),
        origin: None,
    };

    fn title(&self) -> &'static str {
        match (self.base, self.origin) {
            (0xFB40, None) => "Core Han ideographs",
            (0xFB80, None) => "Han extensions",
            (0xFBC0, None) => "Every other code point",
            (_, Some(0x17000)) => "Tangut",
            (_, Some(0x18800)) => "Tangut components",
            (_, Some(0x18B00)) => "Khitan Small Script",
            (_, Some(0x1B170)) => "Nushu",
            _ => "Another script",
        }
    }

    /// The first halves that this group's code points can have.
    pub fn leads(&self) -> Vec<u16> {
        if self.origin.is_some() {
            return vec![self.base];
        }
        let all = [0..=u32::from(char::MAX)];
        let ranges = if self.ranges.is_empty() {
            &all[..]
        } else {
            &self.ranges
        };
        ranges
            .iter()
            .flat_map(|range| range.start() >> 15..=range.end() >> 15)
            .map(|high| self.base + high as u16)
            .collect()
    }
}

/// Prints as comments: the syntax cannot state a formula, so the published tables use this form.
pub struct ImplicitWeights<'a>(pub &'a [Group]);

impl fmt::Display for ImplicitWeights<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            "\n% A Hangul syllable weighs as its jamo do. Any other code point cp without a line weighs\n\
             % \"<R{base1}><T{base2}>\";<BASE>;<MIN>;<SFFFF>, by the first group below that holds it.\n",
        )?;
        for group in self.0 {
            writeln!(f, "\n% {}", group.title())?;
            writeln!(f, "%   WEIGHT_BASE = 0x{:04X}", group.base)?;
            for range in &group.ranges {
                let (first, last) = (range.start(), range.end());
                if first == last {
                    writeln!(f, "%      cp == 0x{first:05X}")?;
                } else {
                    writeln!(f, "%      cp >= 0x{first:05X} && cp <= 0x{last:05X}")?;
                }
            }
            match group.origin {
                Some(origin) => writeln!(
                    f,
                    "%   base1 = WEIGHT_BASE\n%   base2 = ( cp - 0x{origin:05X} ) | 0x8000"
                )?,
                None => f.write_str(
                    "%   base1 = WEIGHT_BASE + ( cp >> 15 )\n%   base2 = ( cp & 0x7FFF ) | 0x8000\n",
                )?,
            }
        }
        Ok(())
    }
}

const NEWEST: Version = Version(17, 0, 0);

/// A run of assigned code points: its first, and its last as of each version that grew it.
type Growth = (u32, &'static [(u16, u16, u32)]);

#[rustfmt::skip]
const CORE_HAN: &[Growth] = &[
    (0x4E00, &[(0, 0, 0x9FA5), (4, 1, 0x9FBB), (5, 1, 0x9FC3), (5, 2, 0x9FCB), (6, 1, 0x9FCC), (8, 0, 0x9FD5),
               (10, 0, 0x9FEA), (11, 0, 0x9FEF), (13, 0, 0x9FFC), (14, 0, 0x9FFF)]),
    (0xFA0E, &[(0, 0, 0xFA0F)]),
    (0xFA11, &[(0, 0, 0xFA11)]),
    (0xFA13, &[(0, 0, 0xFA14)]),
    (0xFA1F, &[(0, 0, 0xFA1F)]),
    (0xFA21, &[(0, 0, 0xFA21)]),
    (0xFA23, &[(0, 0, 0xFA24)]),
    (0xFA27, &[(0, 0, 0xFA29)]),
];

#[rustfmt::skip]
const HAN_EXTENSIONS: &[Growth] = &[
    (0x3400, &[(0, 0, 0x4DB5), (13, 0, 0x4DBF)]),
    (0x20000, &[(0, 0, 0x2A6D6), (13, 0, 0x2A6DD), (14, 0, 0x2A6DF)]),
    (0x2A700, &[(5, 2, 0x2B734), (14, 0, 0x2B738), (15, 0, 0x2B739), (17, 0, 0x2B73F)]),
    (0x2B740, &[(6, 0, 0x2B81D)]),
    (0x2B820, &[(8, 0, 0x2CEA1), (17, 0, 0x2CEAD)]),
    (0x2CEB0, &[(10, 0, 0x2EBE0)]),
    (0x2EBF0, &[(15, 1, 0x2EE5D)]),
    (0x30000, &[(13, 0, 0x3134A)]),
    (0x31350, &[(15, 0, 0x323AF)]),
    (0x323B0, &[(17, 0, 0x33479)]),
];

/// The rest of plane 3, which is set aside for ideographs and is where new Han extensions go. A
/// version newer than we know counts it as Han, but for the blocks that it gives to other scripts.
const FUTURE_HAN: Range = 0x3347A..=0x3FFFD;

/// Tangut, its components, Khitan Small Script and Nushu.
#[rustfmt::skip]
const SINIFORM: &[Growth] = &[
    (0x17000, &[(9, 0, 0x187EC), (11, 0, 0x187F1), (12, 0, 0x187F7), (17, 0, 0x187FF)]),
    (0x18800, &[(9, 0, 0x18AF2), (13, 0, 0x18AFF)]),
    (0x18B00, &[(13, 0, 0x18CD5)]),
    (0x18CFF, &[(16, 0, 0x18CFF)]),
    (0x18D00, &[(13, 0, 0x18D08), (17, 0, 0x18D1E)]),
    (0x18D80, &[(17, 0, 0x18DF2)]),
    (0x1B170, &[(10, 0, 0x1B2FB)]),
];

/// The groups of a file, the catch-all last. A file without `@version` counts as the newest known.
pub fn groups(source: &Source<'_>) -> Vec<Group> {
    let version = source.version.unwrap_or(NEWEST);
    let is_known = (version.0, version.1) <= (NEWEST.0, NEWEST.1);
    let blocks = if source.blocks.is_empty() {
        standard_blocks(version)
    } else {
        source.blocks.clone()
    };
    let han = |base, ranges: Vec<Range>| Group {
        base,
        ranges: blocks
            .iter()
            .fold(ranges, |ranges, block| without(&ranges, &block.range)),
        origin: None,
    };
    let mut extensions = assigned(HAN_EXTENSIONS, version);
    if !is_known {
        extensions.push(FUTURE_HAN);
    }
    let mut groups = vec![
        han(0xFB40, assigned(CORE_HAN, version)),
        han(0xFB80, extensions),
    ];
    groups.extend(scripts(&blocks, is_known.then_some(version)));
    groups.retain(|group| !group.ranges.is_empty());
    groups.push(Group::OTHERS);
    groups
}

fn scripts(blocks: &[Block], known: Option<Version>) -> impl Iterator<Item = Group> {
    let mut by_base: BTreeMap<u16, Group> = BTreeMap::new();
    for block in blocks {
        let start = *block.range.start();
        let group = by_base.entry(block.base).or_insert(Group {
            base: block.base,
            ranges: Vec::new(),
            origin: Some(start),
        });
        group.origin = group.origin.min(Some(start));
        group.ranges.extend(assigned_part(&block.range, known));
    }
    by_base.into_values().map(|mut group| {
        group.ranges.sort_by_key(|range| *range.start());
        group
    })
}

/// A directive names whole blocks, but only their assigned code points take its weights. A block
/// of which we know nothing is taken whole.
fn assigned_part(block: &Range, known: Option<Version>) -> Vec<Range> {
    let parts: Vec<Range> = known
        .map_or_else(Vec::new, |version| assigned(SINIFORM, version))
        .iter()
        .map(|run| *run.start().max(block.start())..=*run.end().min(block.end()))
        .filter(|part| !part.is_empty())
        .collect();
    if parts.is_empty() {
        vec![block.clone()]
    } else {
        parts
    }
}

/// What UTS #10 lays down for a file that has no `@implicitweights`.
fn standard_blocks(version: Version) -> Vec<Block> {
    // Version 17 gave the Tangut components a base of their own.
    let shift = u16::from(version.0 >= 17);
    [
        (9, 0x17000..=0x187FF, 0xFB00),
        (9, 0x18800..=0x18AFF, 0xFB00 + shift),
        (13, 0x18D00..=0x18D7F, 0xFB00),
        (17, 0x18D80..=0x18DFF, 0xFB01),
        (10, 0x1B170..=0x1B2FF, 0xFB01 + shift),
        (13, 0x18B00..=0x18CFF, 0xFB02 + shift),
    ]
    .into_iter()
    .filter(|(since, ..)| version.0 >= *since)
    .map(|(_, range, base)| Block { range, base })
    .collect()
}

fn assigned(runs: &[Growth], version: Version) -> Vec<Range> {
    runs.iter()
        .filter_map(|(first, steps)| {
            let (.., last) = steps
                .iter()
                .rfind(|(major, minor, _)| Version(*major, *minor, 0) <= version)?;
            Some(*first..=*last)
        })
        .collect()
}

fn without(ranges: &[Range], hole: &Range) -> Vec<Range> {
    let mut rest = Vec::new();
    for range in ranges {
        if range.start() < hole.start() {
            rest.push(*range.start()..=(*range.end()).min(hole.start() - 1));
        }
        if range.end() > hole.end() {
            rest.push((*range.start()).max(hole.end() + 1)..=*range.end());
        }
    }
    rest
}
