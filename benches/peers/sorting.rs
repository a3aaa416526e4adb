//! Sorting a million words, as a whole process.

use std::process::Command;

use crate::measure::{CTTX, Lab, Target, output, race, report};
use crate::{icu4x, inputs};

pub fn run(lab: &Lab) {
    let path = lab.write("million", &inputs::words(&inputs::LANGUAGES, 1_000_000));
    output(
        Command::new("localedef")
            .args(["-i", "en_US", "-f", "UTF-8"])
            .arg(lab.path("en_US.UTF-8")),
    );
    let [own, icu4x, icu4c, gnu, bytes] = race(
        9,
        [
            lab.measured(CTTX).arg("sort").arg(&path),
            lab.measured(std::env::current_exe().unwrap())
                .arg(icu4x::MODE)
                .arg(&path),
            lab.measured(lab.path("icu4c")).arg("sort").arg(&path),
            lab.measured("sort")
                .arg(&path)
                .env("LOCPATH", &lab.folder)
                .env("LC_ALL", "en_US.UTF-8"),
            lab.measured("sort").arg(&path).env("LC_ALL", "C"),
        ],
    );
    let work = "sort 1,000,000 words, wall time";
    report(
        work,
        "ms",
        own.wall,
        ("ICU4X", icu4x.wall),
        Target::AtLeast(3.0),
    );
    for (peer, usage) in [
        ("ICU4C", icu4c),
        ("GNU sort", gnu),
        ("GNU sort, bytes", bytes),
    ] {
        report(work, "ms", own.wall, (peer, usage.wall), Target::None);
    }
    report(
        "sort 1,000,000 words, CPU time",
        "ms",
        own.cpu,
        ("ICU4X", icu4x.cpu),
        Target::AtLeast(2.0),
    );
    report(
        "sort 1,000,000 words, peak memory",
        "MiB",
        own.memory,
        ("ICU4X", icu4x.memory),
        Target::AtLeast(1.0),
    );
}
