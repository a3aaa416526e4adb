//! The workbench in a pseudo-terminal.

use std::io::{Read, Write};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};
use tempfile::TempDir;

use crate::measure::CTTX;

const END_OF_FRAME: &[u8] = b"\x1b[?2026l";

pub struct Workbench {
    child: Box<dyn Child + Send + Sync>,
    keys: Box<dyn Write + Send>,
    frames: Receiver<Vec<u8>>,
    parser: vt100::Parser,
    pub started: Instant,
    _terminal: Box<dyn MasterPty + Send>,
    _home: TempDir,
}

impl Workbench {
    /// Starts it at 160×50, with no configuration and nothing to recover.
    pub fn start(arguments: &[&str]) -> Self {
        let size = PtySize {
            rows: 50,
            cols: 160,
            ..PtySize::default()
        };
        let (terminal, home) = (
            native_pty_system().openpty(size).unwrap(),
            TempDir::new().unwrap(),
        );
        let mut command = CommandBuilder::new(CTTX);
        command.args(arguments);
        command.env("TERM", "xterm-256color");
        for variable in ["XDG_CONFIG_HOME", "XDG_STATE_HOME"] {
            command.env(variable, home.path());
        }
        let (mut output, (send, frames)) = (terminal.master.try_clone_reader().unwrap(), channel());
        std::thread::spawn(move || {
            let (mut buffer, mut frame) = (vec![0; 1 << 16], Vec::new());
            while let Ok(length @ 1..) = output.read(&mut buffer) {
                frame.extend_from_slice(&buffer[..length]);
                if let Some(at) = memchr::memmem::rfind(&frame, END_OF_FRAME) {
                    let _ = send.send(frame.drain(..at + END_OF_FRAME.len()).collect());
                }
            }
        });
        Self {
            parser: vt100::Parser::new(
                size.rows.try_into().unwrap(),
                size.cols.try_into().unwrap(),
                0,
            ),
            started: Instant::now(),
            child: terminal.slave.spawn_command(command).unwrap(),
            keys: terminal.master.take_writer().unwrap(),
            frames,
            _terminal: terminal.master,
            _home: home,
        }
    }

    pub fn wait_for(&mut self, holds: impl Fn(&vt100::Screen) -> bool) {
        while !holds(self.parser.screen()) {
            let frame = self.frames.recv_timeout(Duration::from_secs(60));
            self.parser
                .process(&frame.expect("the workbench draws no more"));
        }
    }

    /// The milliseconds from a key until the frame in which the cursor has moved.
    pub fn press(&mut self, key: &str) -> f64 {
        self.frames
            .try_iter()
            .for_each(|frame| self.parser.process(&frame));
        let (before, pressed) = (self.parser.screen().cursor_position(), Instant::now());
        self.keys.write_all(key.as_bytes()).unwrap();
        self.wait_for(|screen| screen.cursor_position() != before);
        pressed.elapsed().as_secs_f64() * 1000.0
    }
}

impl Drop for Workbench {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
