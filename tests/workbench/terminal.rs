//! The real binary in a pseudo-terminal. Tests wait for what the screen shows, never for a time.

use std::io::{Read, Write};
use std::num::NonZeroU16;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Condvar, Mutex};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize, native_pty_system};
use tempfile::TempDir;

const CTTX: &str = env!("CARGO_BIN_EXE_cttx");
/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(120);

pub const F1: &str = "\x1bOP";
pub const F2: &str = "\x1bOQ";
pub const F3: &str = "\x1bOR";
pub const F4: &str = "\x1bOS";
pub const F5: &str = "\x1b[15~";
pub const F7: &str = "\x1b[18~";
pub const F8: &str = "\x1b[19~";
pub const CTRL_END: &str = "\x1b[1;5F";
pub const ENTER: &str = "\r";
/// Escape in its unambiguous encoding: a bare one would join the next key as Alt.
pub const ESC: &str = "\x1b[27u";

pub fn ctrl(letter: char) -> String {
    char::from(letter as u8 & 0x1f).to_string()
}

/// A folder that is the working directory and the home of the workbenches started in it.
pub struct Home {
    folder: TempDir,
    variables: Vec<(String, String)>,
}

impl Home {
    pub fn new() -> Self {
        Self {
            folder: TempDir::new().unwrap(),
            variables: Vec::new(),
        }
    }

    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        self.write(name, content);
        self
    }

    pub fn variable(mut self, name: &str, value: &str) -> Self {
        self.variables.push((name.into(), value.into()));
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        crate::common::read(self.path(name))
    }

    /// Waits until the recovery files hold all these texts.
    pub fn wait_for_recovery(&self, texts: &[&str]) {
        fn all_text(path: &Path) -> String {
            match std::fs::read_dir(path) {
                Ok(entries) => entries
                    .flatten()
                    .map(|entry| (entry.file_name(), entry.path()))
                    // An atomic write goes through a hidden file first.
                    .filter(|(name, _)| !name.to_string_lossy().starts_with('.'))
                    .map(|(_, path)| all_text(&path))
                    .collect(),
                Err(_) => std::fs::read_to_string(path).unwrap_or_default(),
            }
        }
        let deadline = Instant::now() + PATIENCE;
        while !texts
            .iter()
            .all(|text| all_text(&self.path(".state")).contains(text))
        {
            assert!(
                Instant::now() < deadline,
                "no recovery file holds {texts:?}"
            );
            std::thread::sleep(Duration::from_millis(20));
        }
    }

    pub fn start(&self, arguments: &[&str]) -> Terminal {
        self.start_sized(arguments, (160, 50))
    }

    pub fn start_sized(&self, arguments: &[&str], size: (u16, u16)) -> Terminal {
        self.launch(&[&[CTTX], arguments].concat(), size)
    }

    /// Starts a workbench whose writes fail past a kilobyte at most, as on a disk that is nearly full.
    pub fn start_on_full_disk(&self, arguments: &[&str]) -> Terminal {
        let shell = [
            "sh",
            "-c",
            "trap '' XFSZ; ulimit -f 1; exec \"$0\" \"$@\"",
            CTTX,
        ];
        self.launch(&[&shell, arguments].concat(), (160, 50))
    }

    fn launch(&self, words: &[&str], (columns, rows): (u16, u16)) -> Terminal {
        let mut command = CommandBuilder::from_argv(words.iter().map(Into::into).collect());
        command.cwd(self.folder.path());
        for name in ["NO_COLOR", "COLORFGBG", "VISUAL", "EDITOR", "I18NPATH"] {
            command.env_remove(name);
        }
        command.env("TERM", "xterm-256color");
        command.env("HOME", self.folder.path());
        command.env("XDG_CONFIG_HOME", self.path(".config"));
        command.env("XDG_STATE_HOME", self.path(".state"));
        for (name, value) in &self.variables {
            command.env(name, value);
        }
        Terminal::start(
            command,
            PtySize {
                rows,
                cols: columns,
                ..PtySize::default()
            },
        )
    }
}

fn cells(count: u16) -> NonZeroU16 {
    NonZeroU16::new(count).unwrap()
}

struct Output {
    parser: vt100::Parser,
    bytes: Vec<u8>,
    /// How many of the bytes the parser has had: it is given whole frames only.
    parsed: usize,
    closed: bool,
}

impl Output {
    fn receive(&mut self, bytes: &[u8]) {
        self.bytes.extend_from_slice(bytes);
        let fresh = &self.bytes[self.parsed..];
        let last = |mark: &[u8]| memchr::memmem::rfind(fresh, mark);
        let whole = match (last(b"\x1b[?2026h"), last(b"\x1b[?2026l")) {
            (Some(begin), end) if end < Some(begin) => begin,
            // The start of the next frame's mark may be all that has come of it.
            _ => (1..8)
                .find(|&n| fresh.ends_with(&b"\x1b[?2026h"[..n]))
                .map_or(fresh.len(), |n| fresh.len() - n),
        };
        self.parser.process(&fresh[..whole]);
        self.parsed += whole;
    }

    fn text(&self) -> String {
        let screen = self.parser.screen();
        screen
            .rows(0, screen.size().1.get())
            .map(|row| format!("{}\n", row.trim_end()))
            .collect()
    }
}

pub struct Terminal {
    child: Box<dyn Child + Send + Sync>,
    master: Box<dyn MasterPty + Send>,
    input: Box<dyn Write + Send>,
    output: Arc<(Mutex<Output>, Condvar)>,
}

impl Terminal {
    fn start(command: CommandBuilder, size: PtySize) -> Self {
        let pair = native_pty_system().openpty(size).unwrap();
        let child = pair.slave.spawn_command(command).unwrap();
        // While this end is open here too, the reader would not see the program exit.
        drop(pair.slave);
        let parser = vt100::Parser::new(cells(size.rows), cells(size.cols), 0);
        let output = Output {
            parser,
            bytes: Vec::new(),
            parsed: 0,
            closed: false,
        };
        let output = Arc::new((Mutex::new(output), Condvar::new()));
        let (mut reader, shared) = (pair.master.try_clone_reader().unwrap(), Arc::clone(&output));
        std::thread::spawn(move || {
            let mut chunk = [0; 1 << 14];
            while let Ok(count @ 1..) = reader.read(&mut chunk) {
                shared.0.lock().unwrap().receive(&chunk[..count]);
                shared.1.notify_all();
            }
            shared.0.lock().unwrap().closed = true;
            shared.1.notify_all();
        });
        let input = pair.master.take_writer().unwrap();
        let terminal = Self {
            child,
            master: pair.master,
            input,
            output,
        };
        // Keys sent before the terminal is raw would be echoed and edited by the kernel.
        terminal.wait_for_output("its start", |output| {
            output.closed || output.parser.screen().alternate_screen()
        });
        terminal
    }

    pub fn send(&mut self, keys: impl AsRef<str>) -> &mut Self {
        self.input.write_all(keys.as_ref().as_bytes()).unwrap();
        self.input.flush().unwrap();
        self
    }

    pub fn paste(&mut self, text: &str) -> &mut Self {
        self.send(format!("\x1b[200~{text}\x1b[201~"))
    }

    /// Runs the command that the palette ranks first for `query`.
    pub fn command(&mut self, query: &str) -> &mut Self {
        self.send(ctrl('p')).send(query).send(ENTER)
    }

    /// Clicks on the first place that shows `text`.
    pub fn click(&mut self, text: &str) -> &mut Self {
        let screen = self.see(text).screen();
        let (row, line) = screen
            .lines()
            .enumerate()
            .find(|(_, line)| line.contains(text))
            .unwrap();
        let (x, y) = (
            line[..line.find(text).unwrap()].chars().count() + 1,
            row + 1,
        );
        self.send(format!("\x1b[<0;{x};{y}M\x1b[<0;{x};{y}m"))
    }

    pub fn resize(&mut self, (columns, rows): (u16, u16)) -> &mut Self {
        self.output
            .0
            .lock()
            .unwrap()
            .parser
            .screen_mut()
            .set_size(cells(rows), cells(columns));
        self.master
            .resize(PtySize {
                rows,
                cols: columns,
                ..PtySize::default()
            })
            .unwrap();
        self
    }

    fn wait_for_output(&self, what: &str, holds: impl Fn(&Output) -> bool) -> String {
        let (output, changed) = &*self.output;
        let waiting = |output: &mut Output| !holds(output) && !output.closed;
        let (output, _) = changed
            .wait_timeout_while(output.lock().unwrap(), PATIENCE, waiting)
            .unwrap();
        let (held, text) = (holds(&output), output.text());
        drop(output);
        assert!(held, "waited in vain for {what}:\n{text}");
        text
    }

    /// Waits for a screen of which `holds` is true, and returns it.
    pub fn wait(&self, what: &str, holds: impl Fn(&str) -> bool) -> String {
        self.wait_for_output(what, |output| holds(&output.text()))
    }

    pub fn see(&mut self, text: &str) -> &mut Self {
        self.wait(text, |screen| screen.contains(text));
        self
    }

    pub fn see_no(&mut self, text: &str) -> &mut Self {
        self.wait(&format!("{text} to go"), |screen| !screen.contains(text));
        self
    }

    /// Waits until the Words pane shows these words, each somewhere below the one before.
    pub fn see_order(&mut self, words: &[&str]) -> &mut Self {
        self.wait(&format!("the order {words:?}"), |screen| {
            let pane = screen
                .lines()
                .skip_while(|line| !line.contains("F4 Words"))
                .skip(1);
            let mut rows = pane.take_while(|line| !line.starts_with(['╰', '┗']));
            words
                .iter()
                .all(|word| rows.any(|row| row.contains(&format!(" {word}  "))))
        });
        self
    }

    /// Waits until these bytes have been written to the terminal.
    pub fn see_bytes(&mut self, text: &str) -> &mut Self {
        self.wait_for_output(text, |output| {
            memchr::memmem::find(&output.bytes, text.as_bytes()).is_some()
        });
        self
    }

    pub fn screen(&self) -> String {
        self.output.0.lock().unwrap().text()
    }

    pub fn cells(&self) -> vt100::Screen {
        self.output.0.lock().unwrap().parser.screen().clone()
    }

    /// All that has been written to the terminal.
    pub fn transcript(&self) -> String {
        String::from_utf8_lossy(&self.output.0.lock().unwrap().bytes).into_owned()
    }

    pub fn process_id(&self) -> u32 {
        self.child.process_id().unwrap()
    }

    pub fn signal(&mut self, name: &str) -> &mut Self {
        let kill = format!("kill -{name} {}", self.process_id());
        assert!(
            std::process::Command::new("sh")
                .args(["-c", &kill])
                .status()
                .unwrap()
                .success()
        );
        self
    }

    pub fn exit(&mut self) -> ExitStatus {
        self.wait_for_output("the exit", |output| output.closed);
        self.child.wait().unwrap()
    }

    pub fn assert_restored(&self) {
        let screen = self.cells();
        assert!(!screen.alternate_screen() && !screen.bracketed_paste() && !screen.hide_cursor());
        assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
        let modes = format!("{:?}", self.master.get_termios().unwrap().local_flags);
        assert!(
            modes.contains("ICANON"),
            "the terminal is still raw: {modes}"
        );
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            let _ = self.child.kill();
            let _ = self.child.wait();
        }
    }
}
