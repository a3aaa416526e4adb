//! How cost grows when the input is ten times as large.

use crate::inputs::{self, LANGUAGES};
use crate::measure::{CTTX, Lab, Target, race, report, time};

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
    let [small, large] = [10_000, 100_000].map(|count| {
        // Out of canonical order, and a quarter of them start a contraction that skips marks.
        let marks = format!("a{}", "\u{30A}\u{323}\u{F72}\u{F71}".repeat(count / 4));
        time(21, |_| collator.binary_key(&marks))
    });
    report(
        "key of a run of 10,000 marks",
        "ms",
        small,
        (TENFOLD, large),
        Target::AtMost(12.0),
    );

    let [small, large] = [10_000, 100_000].map(|count| {
        let block = |number: usize| {
            format!(
                "collating-symbol <n{number}>\nreorder-after <S007A>\n<n{number}>\nreorder-end\n"
            )
        };
        let delta: String = (0..count).map(block).collect();
        time(11, |_| inputs::collator(&inputs::tailoring(&delta)))
    });
    report(
        "read and evaluate 10,000 blocks on one anchor",
        "ms",
        small,
        (TENFOLD, large),
        Target::AtMost(12.0),
    );
}
