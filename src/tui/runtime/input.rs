//! The threads that wake the loop. Each blocks until there is something to say.

use std::io;
use std::sync::mpsc::{Sender, channel};

use crossterm::event::{self, Event, MouseEventKind};

use crate::files::FileError;
use crate::tui::app::Message;
use crate::tui::session::Session;

pub enum Wake {
    /// No more input is read until `Keyboard::resume`.
    Input(Event),
    App(Message),
    Opened(Box<Result<Session, FileError>>),
    /// A signal that ends the process.
    Ending(i32),
    Stopping,
    Continued,
    Failed(io::Error),
}

/// Reads one event at a time, so that nothing is reading when a key hands the terminal to `$EDITOR`.
pub struct Keyboard {
    resume: Sender<()>,
}

impl Keyboard {
    pub fn spawn(wake: Sender<Wake>) -> Self {
        // crossterm listens for resizes from its first use, which must come before the size is read.
        let _ = event::poll(std::time::Duration::ZERO);
        let (resume, resumed) = channel();
        std::thread::spawn(move || {
            loop {
                let event = match event::read() {
                    Ok(Event::Mouse(mouse)) if mouse.kind == MouseEventKind::Moved => continue,
                    Ok(event) => Wake::Input(event),
                    Err(error) => Wake::Failed(error),
                };
                if wake.send(event).is_err() || resumed.recv().is_err() {
                    return;
                }
            }
        });
        Self { resume }
    }

    pub fn resume(&self) {
        let _ = self.resume.send(());
    }
}

#[cfg(unix)]
pub fn forward_signals(wake: Sender<Wake>) -> io::Result<()> {
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    let mut signals =
        signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT])?;
    std::thread::spawn(move || {
        for signal in signals.forever() {
            let _ = wake.send(match signal {
                // The terminal sends these to the editor and to us alike.
                SIGINT | SIGQUIT if super::shell::is_editing() => continue,
                SIGTSTP if super::shell::is_editing() => {
                    let _ = super::shell::stop();
                    continue;
                }
                SIGTSTP => Wake::Stopping,
                SIGCONT => Wake::Continued,
                _ => Wake::Ending(signal),
            });
        }
    });
    Ok(())
}

#[cfg(not(unix))]
pub fn forward_signals(_: Sender<Wake>) -> io::Result<()> {
    Ok(())
}
