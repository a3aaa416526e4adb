//! The terminal: taking it over, putting frames on it, and the one way of giving it back.

use std::io::{self, BufWriter, Stdout, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use crossterm::clipboard::CopyToClipboard;
use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::terminal::{
    self, BeginSynchronizedUpdate, Clear, ClearType, DisableLineWrap, EnableLineWrap,
    EndSynchronizedUpdate, EnterAlternateScreen, LeaveAlternateScreen,
};
use crossterm::{cursor, execute, queue, style};
use ratatui::backend::{Backend, CrosstermBackend};
use ratatui::buffer::Buffer;

use crate::tui::view::Frame;

static TAKEN: AtomicBool = AtomicBool::new(false);

/// Gives the terminal back. Exit, panic, signals, suspending and `$EDITOR` all come through here.
pub fn restore() {
    if TAKEN.swap(false, Ordering::SeqCst) {
        // The terminal may be gone already, and then there is nobody to tell.
        let _ = execute!(
            io::stdout(),
            EndSynchronizedUpdate,
            DisableMouseCapture,
            DisableBracketedPaste,
            EnableLineWrap,
            style::ResetColor,
            LeaveAlternateScreen,
            cursor::Show
        );
        let _ = terminal::disable_raw_mode();
    }
}

/// The terminal while the workbench has it. Dropping it restores the terminal.
pub struct Screen {
    backend: CrosstermBackend<BufWriter<Stdout>>,
    shown: Buffer,
    mouse: bool,
}

impl Screen {
    pub fn open() -> io::Result<Self> {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            restore();
            report(panic);
        }));
        let mut screen = Self {
            backend: CrosstermBackend::new(BufWriter::with_capacity(1 << 16, io::stdout())),
            shown: Buffer::default(),
            mouse: false,
        };
        screen.take()?;
        Ok(screen)
    }

    /// Takes the terminal, at the start or after `restore`.
    pub fn take(&mut self) -> io::Result<()> {
        // After SIGSTOP the shell has reset the modes, though crossterm still believes them raw.
        terminal::disable_raw_mode()?;
        terminal::enable_raw_mode()?;
        TAKEN.store(true, Ordering::SeqCst);
        self.forget();
        self.mouse = false;
        execute!(
            self.backend,
            EnterAlternateScreen,
            EnableBracketedPaste,
            DisableLineWrap
        )
    }

    /// Makes the next frame a whole one, since what the terminal shows is no longer known.
    pub fn forget(&mut self) {
        self.shown = Buffer::default();
    }

    pub fn capture_mouse(&mut self, wanted: bool) -> io::Result<()> {
        match (std::mem::replace(&mut self.mouse, wanted), wanted) {
            (false, true) => execute!(self.backend, EnableMouseCapture),
            (true, false) => execute!(self.backend, DisableMouseCapture),
            _ => Ok(()),
        }
    }

    /// Sets the clipboard by OSC 52, which also works over SSH.
    pub fn copy(&mut self, text: &str) -> io::Result<()> {
        execute!(self.backend, CopyToClipboard::to_clipboard_from(text))
    }

    /// Writes the cells that differ from the last frame.
    pub fn show(&mut self, frame: Frame) -> io::Result<()> {
        queue!(self.backend, BeginSynchronizedUpdate, cursor::Hide)?;
        if self.shown.area != frame.cells.area {
            queue!(self.backend, Clear(ClearType::All))?;
            self.shown = Buffer::empty(frame.cells.area);
        }
        // Terminals disagree on the width of rare characters. Each run starts by placing the
        // cursor, so ending one after such a cell keeps the error out of the columns that follow.
        let changes = self.shown.diff(&frame.cells);
        for run in changes.split_inclusive(|(_, _, cell)| !has_agreed_width(cell.symbol())) {
            self.backend.draw(run.iter().copied())?;
        }
        if let Some(at) = frame.cursor {
            queue!(self.backend, cursor::MoveTo(at.x, at.y), cursor::Show)?;
        }
        queue!(self.backend, EndSynchronizedUpdate)?;
        self.shown = frame.cells;
        Write::flush(&mut self.backend)
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        restore();
    }
}

fn has_agreed_width(symbol: &str) -> bool {
    symbol
        .chars()
        .all(|c| matches!(c, ' '..='\u{024F}' | '\u{2500}'..='\u{259F}'))
}
