//! From starting the program to its first answer, with the Danish delta applied.

use crate::measure::{CTTX, Lab, Target, median, race, report};
use crate::screen::Workbench;

pub fn run(lab: &Lab) {
    let [own, localedef] = race(
        7,
        [
            lab.measured(CTTX)
                .args(["explain", "-d", "danish", "Århus", "Zealand"]),
            lab.measured("localedef")
                .args(["-i", "da_DK", "-f", "UTF-8"])
                .arg(lab.path("da_DK.UTF-8")),
        ],
    );
    let peer = ("localedef", localedef.wall);
    report(
        "start to first answer",
        "ms",
        own.wall,
        peer,
        Target::AtLeast(50.0),
    );
    report(
        "start to first frame with sorted words",
        "ms",
        median((0..15).map(|_| first_frame())),
        peer,
        Target::AtLeast(50.0),
    );
}

fn first_frame() -> f64 {
    let mut workbench = Workbench::start(&[]);
    workbench.wait_for(|screen| screen.contents().contains("ANDREAS"));
    workbench.started.elapsed().as_secs_f64() * 1000.0
}
