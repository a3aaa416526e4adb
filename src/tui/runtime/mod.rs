//! The loop: it sleeps until a message comes, hands it to the app, carries out effects and draws.

mod input;
mod shell;
mod terminal;
mod worker;

use std::collections::VecDeque;
use std::io;
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};

use crossterm::event::Event;
use ratatui::layout::Rect;

use super::analyst::{self, Analyst};
use super::app::{App, Effect, Message};
use super::config::Config;
use super::keys::Key;
use super::session::Session;
use super::sorter::{self, Sorter};
use super::theme::{Theme, ThemeName};
use super::unsaved::Unsaved;
use super::{Options, view};
use crate::files::{Recovery, Watch};
use input::{Keyboard, Wake};
use terminal::Screen;
use worker::Worker;

/// A frame waits this long for the workers, so that quick work never shows a half-done screen.
const FRAME_DELAY: Duration = Duration::from_millis(12);
/// How often progress is redrawn while work goes on.
const TICK: Duration = Duration::from_millis(100);

/// Why the loop ended.
enum End {
    Quit,
    Signal(i32),
}

pub fn run(options: Options, config: Config) -> Result<(), String> {
    let (wake, inbox) = channel();
    let failed = |error: io::Error| format!("the terminal cannot be used: {error}");
    input::forward_signals(wake.clone()).map_err(failed)?;
    let default_table = config.table.clone();
    spawn(&wake, move || {
        Wake::Opened(Box::new(Session::open(options, default_table)))
    });
    let screen = Screen::open().map_err(failed)?;
    let mut runtime = Runtime::new(screen, wake, inbox);
    let end = runtime.open(config).map_err(|error| error.to_string());
    // This restores the terminal, and waits for the last recovery copy.
    drop(runtime);
    match end? {
        End::Quit => Ok(()),
        End::Signal(signal) => {
            signal_hook::low_level::emulate_default_handler(signal).map_err(failed)
        }
    }
}

/// Runs `work` on a thread of its own.
fn spawn(wake: &Sender<Wake>, work: impl FnOnce() -> Wake + Send + 'static) {
    let wake = wake.clone();
    std::thread::spawn(move || report_panic(&wake, || _ = wake.send(work())));
}

/// The loop would otherwise wait for ever for a thread that has died.
fn report_panic(wake: &Sender<Wake>, work: impl FnOnce()) {
    if std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).is_err() {
        let _ = wake.send(Wake::Failed(io::Error::other(
            "an internal error; any unsaved work is offered at the next start",
        )));
    }
}

fn window() -> io::Result<Rect> {
    crossterm::terminal::size().map(|(columns, rows)| Rect::new(0, 0, columns, rows))
}

struct Runtime {
    screen: Screen,
    wake: Sender<Wake>,
    inbox: Receiver<Wake>,
    /// What came while the files were being opened.
    early: VecDeque<Wake>,
    keyboard: Keyboard,
    sorter: Worker<sorter::Request>,
    analyst: Worker<analyst::Request>,
    keeper: Option<Worker<Option<Unsaved>>>,
    watches: Vec<Watch>,
}

impl Runtime {
    fn new(screen: Screen, wake: Sender<Wake>, inbox: Receiver<Wake>) -> Self {
        let (mut sorter, to) = (Sorter::default(), wake.clone());
        let sorter = Worker::spawn(move |request, pending| {
            report_panic(&to, || {
                sorter.serve(request, &mut || pending.is_waiting(), &mut |m| {
                    _ = to.send(Wake::App(m))
                })
            });
        });
        let (mut analyst, to) = (Analyst::default(), wake.clone());
        let analyst = Worker::spawn(move |request, pending| {
            report_panic(&to, || {
                analyst.serve(request, &mut || pending.is_waiting(), &mut |m| {
                    _ = to.send(Wake::App(m))
                })
            });
        });
        let keyboard = Keyboard::spawn(wake.clone());
        Self {
            screen,
            wake,
            inbox,
            early: VecDeque::new(),
            keyboard,
            sorter,
            analyst,
            keeper: None,
            watches: Vec::new(),
        }
    }

    /// Shows progress until the files are open, then runs the workbench on them.
    fn open(&mut self, config: Config) -> io::Result<End> {
        let started = Instant::now();
        let theme = Theme::new(ThemeName::choose(config.theme));
        let session = loop {
            match self.inbox.recv_timeout(TICK) {
                Ok(Wake::Opened(session)) => break session.map_err(io::Error::other)?,
                Ok(Wake::Input(event)) => {
                    // Quitting must work during a long load, but not overtake what was typed ahead.
                    let quits =
                        |key: Key| key.is_ctrl('c') || key.is_ctrl('q') && self.early.is_empty();
                    if event
                        .as_key_press_event()
                        .is_some_and(|key| quits(key.into()))
                    {
                        return Ok(End::Quit);
                    }
                    self.early.push_back(Wake::App(Message::Input(event)));
                    self.keyboard.resume();
                }
                Ok(Wake::Ending(signal)) => return Ok(End::Signal(signal)),
                Ok(Wake::Failed(error)) => return Err(error),
                Ok(other) => self.early.push_back(other),
                Err(_) => self
                    .screen
                    .show(view::opening(window()?, &theme, started.elapsed()))?,
            }
        };
        let mut app = App::new(session, config, window()?);
        if let Some(recovery) = Recovery::new() {
            app.offer_recovery(recovery.abandoned());
            self.keep_copies(recovery);
        }
        self.serve(&mut app)
    }

    fn keep_copies(&mut self, mut recovery: Recovery) {
        let wake = self.wake.clone();
        self.keeper = Some(Worker::spawn(
            move |unsaved: Option<Unsaved>, _| match unsaved {
                Some(unsaved) => {
                    _ = wake.send(Wake::App(Message::Kept(recovery.write(&unsaved.to_json()))))
                }
                None => recovery.discard(),
            },
        ));
    }

    fn serve(&mut self, app: &mut App) -> io::Result<End> {
        // When the oldest change that is not yet on the screen was made.
        let mut undrawn = Some(Instant::now());
        let (mut holds_keyboard, mut has_drawn) = (false, false);
        loop {
            while let Some(effect) = app.next_effect() {
                if let Some(end) = self.carry_out(effect, app)? {
                    return Ok(end);
                }
            }
            if std::mem::take(&mut holds_keyboard) {
                self.keyboard.resume();
            }
            let mut wake = self
                .early
                .pop_front()
                .or_else(|| self.inbox.try_recv().ok());
            if let Some(since) = undrawn {
                let left = FRAME_DELAY.saturating_sub(since.elapsed());
                // The first frame waits for the words, but not for the table to be listed.
                let waits = app.is_catching_up() && (has_drawn || app.progress().is_some());
                if wake.is_none() && waits {
                    wake = self.inbox.recv_timeout(left).ok();
                }
                if wake.is_none() || left.is_zero() {
                    self.screen.capture_mouse(app.mouse)?;
                    self.screen.show(view::draw(app))?;
                    (undrawn, has_drawn) = (None, true);
                }
            }
            let wake = wake.or_else(|| match app.progress() {
                Some(_) => self.inbox.recv_timeout(TICK).ok(),
                None => self.inbox.recv().ok(),
            });
            undrawn.get_or_insert_with(Instant::now);
            match wake {
                Some(Wake::Input(event)) => {
                    if let Event::Resize(..) = event {
                        self.screen.forget();
                    }
                    app.update(Message::Input(event));
                    holds_keyboard = true;
                }
                Some(Wake::App(message)) => app.update(message),
                Some(Wake::Ending(signal)) => return Ok(End::Signal(signal)),
                Some(Wake::Stopping) => self.suspend(app)?,
                Some(Wake::Continued) => self.take_back(app)?,
                Some(Wake::Failed(error)) => return Err(error),
                Some(Wake::Opened(_)) | None => {}
            }
        }
    }

    fn carry_out(&mut self, effect: Effect, app: &mut App) -> io::Result<Option<End>> {
        match effect {
            Effect::Sort(request) => self.sorter.submit(*request),
            Effect::Analyse(request) => self.analyst.submit(*request),
            Effect::Keep(unsaved) => self
                .keeper
                .iter()
                .for_each(|keeper| keeper.submit(unsaved.as_deref().cloned())),
            Effect::Task(task) | Effect::DiskTask(task) => spawn(&self.wake, || Wake::App(task())),
            Effect::Disk(action) => app.update(Message::Resume(action)),
            Effect::Watch(paths) => self.watch(&paths),
            Effect::Copy(text) => self.screen.copy(&text)?,
            Effect::Redraw => self.screen.forget(),
            Effect::Suspend => self.suspend(app)?,
            Effect::Edit { name, text, line } => {
                terminal::restore();
                let edited = shell::edit(&name, &text, line);
                self.take_back(app)?;
                app.update(Message::Edited(edited));
            }
            Effect::Quit => return Ok(Some(End::Quit)),
        }
        Ok(None)
    }

    fn watch(&mut self, paths: &[PathBuf]) {
        let watch = |path: &PathBuf| {
            let wake = self.wake.clone();
            // Without a watch, saving still notices that the file has changed.
            Watch::new(path, move || _ = wake.send(Wake::App(Message::Touched))).ok()
        };
        self.watches = paths.iter().filter_map(watch).collect();
        // A file may have changed before its watch began.
        let _ = self.wake.send(Wake::App(Message::Touched));
    }

    fn suspend(&mut self, app: &mut App) -> io::Result<()> {
        terminal::restore();
        shell::stop()?;
        self.take_back(app)
    }

    fn take_back(&mut self, app: &mut App) -> io::Result<()> {
        self.screen.take()?;
        let size = window()?;
        app.update(Message::Input(Event::Resize(size.width, size.height)));
        Ok(())
    }
}

impl Drop for Runtime {
    fn drop(&mut self) {
        terminal::restore();
        if let Some(keeper) = self.keeper.take() {
            keeper.finish();
        }
    }
}
