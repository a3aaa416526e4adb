//! Binary keys: bytes that order under `memcmp` as subkeys do (6.2.2.3, note).
//!
//! `docs/keys.md` gives the format. People store these keys, so the same table and options must
//! give the same bytes in every release.

use std::ops::RangeInclusive;

use super::{Collator, Scratch};
use crate::syntax::Level;
use crate::table::{Change, Symbol, Weight};

const END: u8 = 0x01;
/// Follows the code of a known weight, where the real weight lies above it and below the next.
const BEYOND: u8 = 0xFF;
/// Digits that follow a leading byte are 0x01 to 0xFF.
const RADIX: usize = 255;

const PAGE_DOWN: u8 = 0x02;
const SLOTS: RangeInclusive<u8> = 0x03..=0xFD;
const PAGE_UP: u8 = 0xFE;

/// The letters in daily use. Each gets a byte of its own, and each script a page.
const SCRIPTS: [&[RangeInclusive<char>]; 9] = [
    &['0'..='9', 'a'..='z'],
    &['α'..='ω'],
    &['а'..='џ', 'ґ'..='ґ'],
    &['ա'..='ֆ'],
    &['א'..='ת'],
    &[
        'ء'..='ي',
        'پ'..='پ',
        'چ'..='چ',
        'ژ'..='ژ',
        'ک'..='ک',
        'گ'..='گ',
        'ی'..='ی',
    ],
    &['ა'..='ჰ'],
    &[
        '\u{1100}'..='\u{1112}',
        '\u{1161}'..='\u{1175}',
        '\u{11A8}'..='\u{11C2}',
    ],
    &['ァ'..='ヶ'],
];
/// From Devanagari to Myanmar, every 128 code points are a script.
const BLOCK_SCRIPTS: RangeInclusive<char> = '\u{0900}'..='\u{107F}';
/// A delta with no more first-level symbols than this is taken to place an alphabet.
const MOST_TAILORED_LETTERS: usize = 64;

/// At later levels, a stretch of the level's most common weight takes one byte.
const RUN: usize = 32;
const RUN_THEN_LOWER: u8 = 0x30;
const RUN_GOES_ON: u8 = 0x70;
const RUN_THEN_HIGHER: u8 = 0x91;
const LOWER: Side = Side {
    first: 0x02,
    short: 32,
    medium: 13,
};
const HIGHER: Side = Side {
    first: 0x91,
    short: 94,
    medium: 15,
};

#[derive(Debug)]
pub(super) struct Codes {
    first: FirstLevel,
    later: Vec<LaterLevel>,
}

impl Collator {
    /// Appends the binary key of a word.
    pub fn append_binary_key(&self, word: &str, scratch: &mut Scratch, key: &mut Vec<u8>) {
        if !self.options.preparation.is_empty() {
            let prepared = self.options.preparation.prepare(word);
            self.append_levels(&prepared.text, scratch, key);
            key.extend(prepared.tie.bytes().map(|byte| byte + END + 1));
            key.push(END);
        }
        self.append_levels(word, scratch, key);
    }

    pub fn binary_key(&self, word: &str) -> Vec<u8> {
        let mut key = Vec::with_capacity(word.len() + 8);
        self.append_binary_key(word, &mut Scratch::default(), &mut key);
        key
    }

    fn append_levels(&self, text: &str, scratch: &mut Scratch, key: &mut Vec<u8>) {
        let codes = self.derived.codes.get_or_init(|| self.assign_codes());
        let Scratch {
            units,
            elements: [elements, _],
            parts: [parts, _],
        } = scratch;
        self.split(text, units, elements);
        for level in self.last_level.and_before() {
            self.form_subkey(elements, level, parts);
            let weights = parts.iter().map(|part| part.weight);
            match level.index().checked_sub(1) {
                None => codes.first.append(weights, key),
                Some(later) => codes.later[later].append(weights, key),
            }
        }
    }

    fn assign_codes(&self) -> Codes {
        let later = self.last_level.and_before().skip(1).map(|level| {
            let common = self.table.weight(match level {
                _ if self.uses_position(level) => Symbol::PLAIN,
                Level::SECOND => Symbol::BASE,
                Level::THIRD => Symbol::MIN,
                _ => Symbol::SFFFF,
            });
            let used = self.used_at(level).into_iter().map(|(weight, _)| weight);
            let (lower, higher): (Vec<Weight>, Vec<Weight>) = used
                .filter(|&weight| weight != common)
                .partition(|&weight| weight < common);
            LaterLevel {
                lower: [vec![Weight::END], lower].concat(),
                higher: [vec![common], higher].concat(),
            }
        });
        Codes {
            first: self.first_level_codes(),
            later: later.collect(),
        }
    }

    /// The symbols that the table gives at a level, by weight.
    fn used_at(&self, level: Level) -> Vec<(Weight, Symbol)> {
        let is_implicit = |symbol: Symbol| {
            level == Level::FIRST && symbol.number_in(b'R').or(symbol.number_in(b'T')).is_some()
        };
        let mut used = Vec::new();
        for line in self.table.lines() {
            match line.weights {
                Some(list) if self.uses_position(level) && list.has_weight_before(level) => {}
                Some(list) => used.extend(
                    list.level(level)
                        .iter()
                        .map(|&symbol| (self.table.weight(symbol), symbol)),
                ),
                None if is_implicit(line.symbol) || line.symbol.as_char().is_some() => {
                    used.push((line.weight, line.symbol))
                }
                None => {}
            }
        }
        used.sort();
        used.dedup();
        used
    }

    fn first_level_codes(&self) -> FirstLevel {
        let used = self.used_at(Level::FIRST);
        let is_tailored = |symbol: Symbol| {
            self.table
                .line(symbol)
                .is_some_and(|line| line.change != Change::None)
        };
        let places_an_alphabet = used
            .iter()
            .filter(|(_, symbol)| is_tailored(*symbol))
            .count()
            <= MOST_TAILORED_LETTERS;
        let mut level = FirstLevel {
            weights: vec![Weight::END],
            codes: vec![Code {
                page: 0,
                slot: *SLOTS.start(),
                digit: 0,
            }],
            home: 0,
        };
        let mut scripts_seen = Vec::new();
        for (weight, symbol) in used {
            let is_letter_of_delta = places_an_alphabet && is_tailored(symbol);
            let script = script_of(symbol).filter(|_| !is_letter_of_delta);
            let starts_script = script.is_some_and(|script| !scripts_seen.contains(&script));
            scripts_seen.extend(script.filter(|_| starts_script));
            let last = level.codes[level.codes.len() - 1];
            let digit = u8::from(script.is_none() && !is_letter_of_delta);
            let code = if digit == 1 && (1..u8::MAX).contains(&last.digit) {
                Code {
                    digit: last.digit + 1,
                    ..last
                }
            } else if starts_script || last.slot == *SLOTS.end() {
                Code {
                    page: last.page + 1,
                    slot: *SLOTS.start(),
                    digit,
                }
            } else {
                Code {
                    page: last.page,
                    slot: last.slot + 1,
                    digit,
                }
            };
            if code.page == u8::MAX {
                break;
            }
            if symbol == Symbol::first_level('e') {
                level.home = code.page;
            }
            level.weights.push(weight);
            level.codes.push(code);
        }
        level
    }
}

fn script_of(symbol: Symbol) -> Option<usize> {
    if symbol.number_in(b'R').is_some() {
        return Some(SCRIPTS.len());
    }
    let c = symbol.named_after()?;
    let listed = SCRIPTS
        .iter()
        .position(|ranges| ranges.iter().any(|range| range.contains(&c)));
    listed.or_else(|| BLOCK_SCRIPTS.contains(&c).then_some(c as usize / 128))
}

#[derive(Clone, Copy, Debug)]
struct Code {
    page: u8,
    slot: u8,
    /// 0 where the slot is the whole code.
    digit: u8,
}

#[derive(Debug)]
struct FirstLevel {
    /// Ascending, from [`Weight::END`].
    weights: Vec<Weight>,
    codes: Vec<Code>,
    /// The page that a key starts on.
    home: u8,
}

impl FirstLevel {
    fn append(&self, weights: impl Iterator<Item = Weight>, key: &mut Vec<u8>) {
        let mut page = self.home;
        for weight in weights {
            let rank = floor(&self.weights, weight);
            let code = self.codes[rank];
            if code.page != page {
                key.extend([
                    if code.page < page { PAGE_DOWN } else { PAGE_UP },
                    code.page + 1,
                ]);
                page = code.page;
            }
            key.push(code.slot);
            key.extend((code.digit != 0).then_some(code.digit));
            append_excess(self.weights[rank], weight, key);
        }
        key.push(END);
    }
}

#[derive(Debug)]
struct LaterLevel {
    /// Ascending, from [`Weight::END`].
    lower: Vec<Weight>,
    /// Ascending, from the common weight.
    higher: Vec<Weight>,
}

impl LaterLevel {
    fn append(&self, weights: impl Iterator<Item = Weight>, key: &mut Vec<u8>) {
        let common = self.higher[0];
        let mut run = 0;
        for weight in weights.chain([Weight::END]) {
            if weight == common {
                if run == RUN {
                    key.push(RUN_GOES_ON);
                    run = 0;
                }
                run += 1;
                continue;
            }
            // Before a higher weight, a longer run orders first.
            match (run as u8, weight) {
                (0, Weight::END) => key.push(END),
                (0, _) => {}
                (run, Weight::END) => key.push(RUN_THEN_LOWER + 2 * (run - 1)),
                (run, _) if weight < common => key.push(RUN_THEN_LOWER + 2 * (run - 1) + 1),
                (run, _) => key.push(RUN_THEN_HIGHER - run),
            }
            run = 0;
            if weight > common {
                HIGHER.append(&self.higher, weight, key);
            } else if weight != Weight::END {
                LOWER.append(&self.lower, weight, key);
            }
        }
    }
}

/// The bytes for the weights on one side of the common one: some that are whole codes, some that
/// take one more digit, and a last that takes three.
struct Side {
    first: u8,
    short: usize,
    medium: usize,
}

impl Side {
    fn append(&self, known: &[Weight], weight: Weight, key: &mut Vec<u8>) {
        let rank = floor(known, weight);
        let (lead, value, digits) = match rank.checked_sub(self.short) {
            None => (rank, 0, 0),
            Some(rest) if rest < self.medium * RADIX => {
                (self.short + rest / RADIX, rest % RADIX, 1)
            }
            Some(rest) => (self.short + self.medium, rest, 3),
        };
        key.push(self.first + lead as u8);
        append_digits(value as u64, digits, key);
        append_excess(known[rank], weight, key);
    }
}

/// The rank of the last known weight that is not above `weight`.
fn floor(known: &[Weight], weight: Weight) -> usize {
    known.partition_point(|&other| other <= weight) - 1
}

fn append_excess(known: Weight, weight: Weight, key: &mut Vec<u8>) {
    if let Some(log) = (weight.number() - known.number()).checked_ilog(RADIX as u64) {
        key.extend([BEYOND, log as u8 + 1]);
        append_digits(weight.number() - known.number(), log + 1, key);
    }
}

fn append_digits(value: u64, count: u32, key: &mut Vec<u8>) {
    let radix = RADIX as u64;
    key.extend(
        (0..count)
            .rev()
            .map(|place| (value / radix.pow(place) % radix) as u8 + 1),
    );
}
