//! Locales that need no disk: given as text, or seeded and hard on the engine.
#![allow(dead_code)] // Each binary uses its own part.

use std::sync::Arc;

use cttx::internals::collate::{Collator, Method, Options};
use cttx::internals::syntax::Source;
use cttx::internals::syntax::glibc::spell_character;
use cttx::internals::table::{Copies, Normalization, Table, Tailoring};
use fastrand::Rng;

pub const METHODS: [Method; 2] = [Method::Strcoll, Method::Strxfrm];

/// The files that `copy` can name.
#[derive(Debug, Default)]
pub struct Files(pub Vec<Source>);

impl Copies for Files {
    fn read(&self, name: &str) -> Result<Source, String> {
        let found = self.0.iter().find(|source| source.name() == name);
        found.cloned().ok_or_else(|| "no such file".to_owned())
    }
}

/// A source with these lines as its LC_COLLATE. The first of them is line 4.
pub fn source(name: &str, lines: &str) -> Source {
    let text = format!("comment_char %\nescape_char /\nLC_COLLATE\n{lines}\nEND LC_COLLATE\n");
    Source::new(name, text)
}

pub fn tailoring(own: Source, others: &[Source]) -> Tailoring {
    let mut tailoring = Tailoring::locale(Arc::new(Files(others.to_vec())));
    tailoring.push(own);
    tailoring
}

pub fn collator(table: Table, method: Method) -> Collator {
    let options = Options {
        method,
        normalization: Normalization::None,
        ..Options::default()
    };
    Collator::new(table, options)
}

/// Characters of one to three bytes, some of them neighbours.
const KNOWN: [char; 12] = [
    '-', '1', 'a', 'b', 'c', 'h', 'A', 'é', 'ê', '\u{301}', 'и', '一',
];
const UNKNOWN: [char; 4] = ['z', 'ë', '가', '😀'];
const ELEMENTS: [&str; 7] = ["ch", "aa", "ab", "cha", "a\u{301}", "zé", "--"];
const SYMBOLS: [&str; 5] = ["<V>", "<W>", "<X>", "<Y>", "<Z>"];

fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

pub fn words(rng: &mut Rng, count: usize) -> Vec<String> {
    let word = |rng: &mut Rng| {
        let piece = |rng: &mut Rng| match rng.u8(..12) {
            0 => pick(rng, &UNKNOWN).to_string(),
            1 => pick(rng, &ELEMENTS).to_owned(),
            _ => pick(rng, &KNOWN).to_string(),
        };
        (0..rng.usize(..7)).map(|_| piece(rng)).collect()
    };
    (0..count).map(|_| word(rng)).collect()
}

/// A small stand-alone table, and lines that tailor it.
pub struct RandomLocale {
    pub table: String,
    levels: usize,
    /// `position` is on the last level, if on any.
    has_position: bool,
}

impl RandomLocale {
    pub fn new(rng: &mut Rng) -> Self {
        let levels = pick(rng, &[1, 2, 3, 4, 4]);
        let mut locale = Self {
            table: String::new(),
            levels,
            has_position: levels > 1 && rng.bool(),
        };
        let mut lines: Vec<String> = (SYMBOLS.iter())
            .map(|symbol| format!("collating-symbol {symbol}"))
            .collect();
        let mut heads: Vec<String> = KNOWN.into_iter().map(spell_character).collect();
        for (number, text) in ELEMENTS.iter().enumerate() {
            lines.push(format!("collating-element <e{number}> from \"{text}\""));
            heads.extend(rng.bool().then(|| format!("<e{number}>")));
        }
        rng.shuffle(&mut heads);
        lines.extend(SYMBOLS.map(str::to_owned));
        for (number, section) in heads.chunks(rng.usize(4..12)).enumerate() {
            lines.push(format!("script <s{number}>"));
            lines.push(format!(
                "order_start <s{number}>;{}",
                locale.directions(rng)
            ));
            lines.extend(section.iter().map(|head| locale.line(rng, head)));
            lines.push("order_end".to_owned());
        }
        locale.table = lines.join("\n");
        locale
    }

    fn directions(&self, rng: &mut Rng) -> String {
        let scan = |level: usize| match rng.u8(..if level == 0 { 6 } else { 2 }) {
            0 => "backward",
            _ => "forward",
        };
        let scans: Vec<&str> = (0..self.levels).map(scan).collect();
        scans.join(";") + if self.has_position { ",position" } else { "" }
    }

    fn line(&self, rng: &mut Rng, head: &str) -> String {
        let written = if rng.u8(..10) == 0 {
            rng.usize(..self.levels)
        } else {
            self.levels
        };
        let weights = (0..written).map(|level| match rng.u8(..8) {
            0..3 => "IGNORE".to_owned(),
            _ if level == 0 => pick(rng, &SYMBOLS[..2]).to_owned(),
            // strxfrm would compare a count with a second weight, which the docs describe.
            3 if level + 1 < self.levels || !self.has_position => {
                format!("\"{}{}\"", pick(rng, &SYMBOLS), pick(rng, &SYMBOLS))
            }
            4 => spell_character(pick(rng, &KNOWN)),
            _ => pick(rng, &SYMBOLS).to_owned(),
        });
        format!("{head} {}", weights.collect::<Vec<_>>().join(";"))
    }

    /// A `reorder-after` line and one or two that it places.
    pub fn block(&self, rng: &mut Rng) -> String {
        let mut heads: Vec<String> = (KNOWN.into_iter().map(spell_character))
            .chain(SYMBOLS.map(str::to_owned))
            .collect();
        rng.shuffle(&mut heads);
        if rng.bool() {
            heads[1] = match rng.bool() {
                true => spell_character(pick(rng, &UNKNOWN)),
                false => format!("<e{}>", rng.usize(..ELEMENTS.len())),
            };
        }
        let line = |head: &String| match SYMBOLS.contains(&&**head) {
            true => head.clone(),
            false => self.line(rng, head),
        };
        let lines: Vec<String> = heads[1..3].iter().map(line).collect();
        format!("reorder-after {}\n{}", heads[0], lines.join("\n"))
    }

    /// The lines of a file that holds the table and some blocks.
    pub fn whole(&self, rng: &mut Rng) -> String {
        let blocks: Vec<String> = (0..rng.usize(1..4)).map(|_| self.block(rng)).collect();
        format!("{}\n{}\nreorder-end", self.table, blocks.join("\n"))
    }
}
