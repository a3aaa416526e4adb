//! Seeded deltas, words and options that are hard on the engine.

use cttx::internals::builtin::TABLES;
use cttx::internals::collate::{Collator, Method, Options};
use cttx::internals::syntax::{Level, Source};
use cttx::internals::table::{Normalization, Tailoring, Weight};
use fastrand::Rng;

const LETTERS: &str = "aaabchlszAHæåÅǻéøßийи";
const OTHERS: &str = "-- '·≠⑴½1\u{0}\u{301}\u{30A}\u{323}\u{306}\u{344}\u{F71}\u{F72}\u{F73}\u{FB2}\u{F80}เก가각\u{1100}\u{1161}一\u{F900}\u{212B}\u{378}𝐀\u{20000}ﷺ";
const SYMBOLS: [[&str; 7]; 3] = [
    [
        "<S0061>", "<S0063>", "<S007A>", "<S0438>", "<S002D>", "<N1>", "<N2>",
    ],
    [
        "<BASE>", "<BASE>", "<BASE>", "<AIGUT>", "<CRCLE>", "<VRNT1>", "<N2>",
    ],
    [
        "<MIN>", "<MIN>", "<MIN>", "<CAP>", "<CAP>", "<COMPAT>", "<N1>",
    ],
];

fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

fn character(rng: &mut Rng) -> char {
    let pool: Vec<char> = if rng.u8(..4) == 0 { OTHERS } else { LETTERS }
        .chars()
        .collect();
    pick(rng, &pool)
}

/// Many of them share a start, some a very long one.
pub fn words(rng: &mut Rng, count: usize) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    for _ in 0..count {
        let mut word = match rng.u8(..40) {
            0 => "zs".repeat(pick(rng, &[7, 20, 200])),
            1..20 if !words.is_empty() => {
                let earlier = &words[rng.usize(..words.len())];
                earlier[..earlier.floor_char_boundary(earlier.len().saturating_sub(rng.usize(..4)))]
                    .to_owned()
            }
            _ => String::new(),
        };
        word.extend((0..rng.usize(..4)).map(|_| character(rng)));
        words.push(word);
    }
    words
}

fn character_symbol(rng: &mut Rng) -> String {
    format!("<U{:04X}>", u32::from(character(rng)))
}

fn symbol(rng: &mut Rng) -> String {
    let level = rng.usize(..3);
    pick(rng, &SYMBOLS[level]).to_owned()
}

/// One or two lines of a delta.
pub fn statement(rng: &mut Rng) -> String {
    let weights = |rng: &mut Rng| {
        let ignored = pick(rng, &[0, 0, 0, 0, 1, 3]);
        let mut levels: Vec<String> = (0..3)
            .map(|level| match rng.u8(..4) {
                _ if level < ignored => "IGNORE".to_owned(),
                0 => format!(
                    "\"{}{}\"",
                    pick(rng, &SYMBOLS[level]),
                    pick(rng, &SYMBOLS[level])
                ),
                _ => pick(rng, &SYMBOLS[level]).to_owned(),
            })
            .collect();
        levels.push(pick(rng, &["<SFFFF>", "<S002D>", "", "IGNORE"]).to_owned());
        levels.join(";")
    };
    match rng.u8(..20) {
        0..3 => format!("reorder-after {}", symbol(rng)),
        3 => format!("reorder-after {}", character_symbol(rng)),
        4..8 => symbol(rng),
        8 => pick(rng, &["UNDEFINED", "<U0062>", "% a comment", ""]).to_owned(),
        9..15 => format!("{} {}", character_symbol(rng), weights(rng)),
        15..19 => {
            let name = rng.u16(..);
            let parts: String = (0..rng.usize(2..4))
                .map(|_| character_symbol(rng))
                .collect();
            format!(
                "collating-element <e-{name}> from \"{parts}\"\n<e-{name}> {}",
                weights(rng)
            )
        }
        _ => {
            let scans: Vec<&str> = (0..pick(rng, &[3, 4, 4]))
                .map(|_| pick(rng, &["forward", "forward", "backward"]))
                .collect();
            format!(
                "order_start {}{}",
                scans.join(";"),
                pick(rng, &["", ",position"])
            )
        }
    }
}

pub fn delta(rng: &mut Rng) -> String {
    let lines: Vec<String> = (0..rng.usize(..25)).map(|_| statement(rng)).collect();
    format!(
        "reorder-after <S007A>\n<N1>\n<N2>\n{}\nreorder-end\n",
        lines.join("\n")
    )
}

pub fn options(rng: &mut Rng) -> Options {
    Options {
        method: pick(rng, &[Method::Iso, Method::Iso, Method::Uca]),
        normalization: pick(
            rng,
            &[Normalization::Nfd, Normalization::Nfd, Normalization::None],
        ),
        level: Level::new(pick(rng, &[0, 0, 0, 0, 1, 2, 3])),
        ..Options::default()
    }
}

pub fn tailoring(delta: &str) -> Tailoring {
    let mut tailoring = TABLES[0].load();
    tailoring.push(Source::new("delta", delta));
    tailoring
}

pub fn collator(delta: &str, options: Options) -> Collator {
    Collator::new(tailoring(delta).evaluate().table, options)
}

/// The subkeys by the general path, with no shortcut taken.
pub fn plain_key(collator: &Collator, text: &str) -> Vec<Vec<Weight>> {
    let subkeys = collator.subkeys(&collator.elements(text));
    subkeys
        .iter()
        .map(|subkey| subkey.iter().map(|part| part.weight).collect())
        .collect()
}
