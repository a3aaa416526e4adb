//! How cost grows when the input is ten times as large.

use crate::inputs::{self, LANGUAGES};
use crate::measure::{CTTX, Lab, Target, median, race, report, time};

const TENFOLD: &str = "cttx, ten times that";

pub fn run(lab: &Lab) {
    let paths = [("million", 1_000_000), ("ten-million", 10_000_000)]
        .map(|(name, count)| lab.write(name, &inputs::words(&LANGUAGES, count)));
    let [small, large] = race(
        11,
        [
            lab.measured(CTTX).arg("sort").arg(&paths[0]),
            lab.measured(CTTX).arg("sort").arg(&paths[1]),
        ],
    );
    report(
        "sort 1,000,000 words, wall time",
        "ms",
        small.wall,
        (TENFOLD, large.wall),
        Target::AtMost(12.0),
    );
    report(
        "sort 1,000,000 words, peak memory",
        "MiB",
        small.memory,
        (TENFOLD, large.memory),
        Target::AtMost(12.0),
    );

    let collator = inputs::collator(&inputs::tailoring(inputs::danish()));
    // Out of canonical order, and a quarter of them start a contraction that skips marks.
    let marks = |count: usize| format!("a{}", "\u{30A}\u{323}\u{F72}\u{F71}".repeat(count / 4));
    let [small, large] = in_turns(marks, |marks| collator.binary_key(marks));
    report(
        "key of a run of 10,000 marks",
        "ms",
        small,
        (TENFOLD, large),
        Target::AtMost(12.0),
    );

    let block = |number: usize| {
        format!("collating-symbol <n{number}>\nreorder-after <S007A>\n<n{number}>\nreorder-end\n")
    };
    let blocks = |count: usize| (0..count).map(block).collect();
    let [small, large] = in_turns(blocks, |delta| inputs::collator(&inputs::tailoring(delta)));
    report(
        "read and evaluate 10,000 blocks on one anchor",
        "ms",
        small,
        (TENFOLD, large),
        Target::AtMost(12.0),
    );
}

/// The median milliseconds of `work` on inputs of 10,000 and 100,000. They take turns, so that both meet the same load.
fn in_turns<T>(input: impl Fn(usize) -> String, work: impl Fn(&str) -> T) -> [f64; 2] {
    let inputs = [10_000, 100_000].map(input);
    let rounds: Vec<[f64; 2]> = (0..21)
        .map(|_| inputs.each_ref().map(|input| time(1, |_| work(input))))
        .collect();
    [0, 1].map(|size| median(rounds.iter().map(|round| round[size])))
}
