//! From starting the program to its first answer, with the Danish delta applied.

use std::io::Read;
use std::time::Instant;

use portable_pty::{CommandBuilder, PtySize, native_pty_system};

use crate::measure::{CTTX, Lab, Target, median, race, report};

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
        median((0..15).map(|_| first_frame(lab))),
        peer,
        Target::AtLeast(50.0),
    );
}

fn first_frame(lab: &Lab) -> f64 {
    let size = PtySize {
        rows: 50,
        cols: 160,
        ..PtySize::default()
    };
    let terminal = native_pty_system().openpty(size).unwrap();
    let mut command = CommandBuilder::new(CTTX);
    for variable in ["XDG_CONFIG_HOME", "XDG_STATE_HOME"] {
        command.env(variable, lab.path("home"));
    }
    let mut output = terminal.master.try_clone_reader().unwrap();
    let mut screen = vt100::Parser::new(
        size.rows.try_into().unwrap(),
        size.cols.try_into().unwrap(),
        0,
    );
    let started = Instant::now();
    let mut child = terminal.slave.spawn_command(command).unwrap();
    drop(terminal.slave);
    let mut buffer = [0; 1 << 16];
    while !screen.screen().contents().contains("ANDREAS") {
        let length = output.read(&mut buffer).unwrap();
        assert!(length > 0, "the workbench ended");
        screen.process(&buffer[..length]);
    }
    let elapsed = started.elapsed().as_secs_f64() * 1000.0;
    child.kill().unwrap();
    child.wait().unwrap();
    elapsed
}
