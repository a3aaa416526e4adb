//! From a key until the screen shows it, while the list re-sorts.

use std::time::Duration;

use crate::inputs::{self, LANGUAGES};
use crate::measure::{Lab, Target, report};
use crate::screen::Workbench;

/// A fast typist's.
const PAUSE: Duration = Duration::from_millis(60);
/// The first moves few words, the second most of them.
const BLOCKS: &str = "reorder-after <S0061>\r<S00E6>\rreorder-end\rreorder-after <S007A>\r<S0065>\r<S0061>\r<S0069>\rreorder-end\r";

pub fn run(lab: &Lab) {
    let [short, long] = [100, 1_000_000].map(|count| {
        let path = lab.write("words", &inputs::words(&LANGUAGES, count));
        let mut workbench = Workbench::start(&[path.to_str().unwrap(), "-d", "danish"]);
        workbench.wait_for(|screen| screen.contents().contains("re-keyed"));
        workbench.press("\x1b[1;5F");
        let press = |key: char| {
            std::thread::sleep(PAUSE);
            workbench.press(&key.to_string())
        };
        let mut delays: Vec<f64> = BLOCKS.chars().map(press).collect();
        delays.sort_by(f64::total_cmp);
        delays
    });
    for (which, index) in [("median", long.len() / 2), ("slowest", long.len() - 1)] {
        let work = format!("key to frame with 1,000,000 words, {which}");
        report(
            &work,
            "ms",
            long[index],
            ("cttx, 100 words", short[index]),
            Target::None,
        );
    }
}
