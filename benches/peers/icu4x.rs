//! ICU4X as a peer: a whole sort program, with all sort keys in one buffer.

use std::io::{BufWriter, Write};

use icu_collator::Collator;
use icu_collator::options::{AlternateHandling, CollatorOptions, Strength};

/// The argument that makes the benchmark's own program this peer.
pub const MODE: &str = "icu4x-sort";

pub fn sort_file(path: &str) {
    let mut options = CollatorOptions::default();
    options.strength = Some(Strength::Quaternary);
    options.alternate_handling = Some(AlternateHandling::Shifted);
    let collator = Collator::try_new(Default::default(), options).unwrap();
    let text = std::fs::read_to_string(path).unwrap();
    let mut keys: Vec<u8> = Vec::new();
    let mut lines: Vec<(usize, usize, &str)> = Vec::new();
    for line in text.lines() {
        let start = keys.len();
        let Ok(()) = collator.write_sort_key_to(line, &mut keys);
        lines.push((start, keys.len(), line));
    }
    lines.sort_unstable_by(|a, b| keys[a.0..a.1].cmp(&keys[b.0..b.1]));
    let mut out = BufWriter::new(std::io::stdout().lock());
    for (_, _, line) in lines {
        out.write_all(line.as_bytes()).unwrap();
        out.write_all(b"\n").unwrap();
    }
}
