//! The workbench's state, and every way of changing it. Nothing here waits or draws.

mod bar;
mod browse;
mod completion;
mod delta;
mod derive;
mod diff;
mod help;
mod history;
mod input;
mod list;
mod open;
mod place;
mod popup;
mod problems;
mod recover;
mod reload;
mod save;
mod settings;
mod suggest;
mod table;
mod why;

use std::collections::VecDeque;
use std::fmt::Display;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use crossterm::event::Event;
use ratatui::layout::Rect;

use super::analyst;
use super::command::Command;
use super::config::Config;
use super::keymap::Keymap;
use super::layout::Layout;
use super::listing::Listing;
use super::session::{Evaluated, Session};
use super::sorter;
use super::theme::{Theme, ThemeName};
use super::unsaved::Unsaved;
use super::words::Shared;
use crate::collate::Collator;
use crate::collate::progress::Progress;
use crate::files::{FileError, Order, Recovery};
pub use bar::{Bar, Purpose};
pub use delta::{DeltaPane, DeltaRow};
use history::History;
pub use list::WordsPane;
pub use popup::{Action, Body, Popup, Shape};
use problems::Problems;
use save::Writing;
pub use table::TablePane;
pub use why::WhyPane;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Table,
    Delta,
    Words,
    Why,
}

impl Pane {
    pub const ALL: [Self; 4] = [Self::Table, Self::Delta, Self::Words, Self::Why];

    pub fn title(self) -> &'static str {
        ["Table", "Delta", "Words", "Why"][self as usize]
    }

    pub fn command(self) -> Command {
        [
            Command::FocusTable,
            Command::FocusDelta,
            Command::FocusWords,
            Command::FocusWhy,
        ][self as usize]
    }

    pub fn next(self) -> Self {
        Self::ALL[(self as usize + 1) % Self::ALL.len()]
    }

    pub fn previous(self) -> Self {
        self.next().next().next()
    }
}

/// The rest of an action, for when what it waits for has come.
pub type Continuation = Box<dyn FnOnce(&mut App) + Send>;

pub enum Message {
    Input(Event),
    Evaluated(Shared<Evaluated>, Box<Collator>),
    Progress(Progress),
    Listed(Box<Listing>),
    Analysed(Box<analyst::Finding>),
    Finished {
        task: u64,
        then: Continuation,
    },
    Resume(Continuation),
    /// An open file may have changed on disk.
    Touched,
    /// `$EDITOR` has ended.
    Edited(Result<String, String>),
    /// A recovery copy was written.
    Kept(Result<(), FileError>),
}

pub enum Effect {
    Sort(Box<sorter::Request>),
    Analyse(Box<analyst::Request>),
    /// Replaces the recovery copy, or removes it.
    Keep(Option<Box<Unsaved>>),
    /// Work for a thread of its own.
    Task(Box<dyn FnOnce() -> Message + Send>),
    /// As `Task`, on one of the open files.
    DiskTask(Box<dyn FnOnce() -> Message + Send>),
    /// A short visit to the disk, made before the next key is read.
    Disk(Continuation),
    Watch(Vec<PathBuf>),
    Copy(String),
    Edit {
        name: String,
        text: Shared<String>,
        line: usize,
    },
    Redraw,
    Suspend,
    Quit,
}

/// A line for the footer, shown until the next key.
pub struct Notice {
    pub text: String,
    pub is_warning: bool,
}

struct Task {
    id: u64,
    label: String,
    started: Instant,
}

/// What the runtime was last told, so that it is told only of changes.
#[derive(Default)]
struct Told {
    sort: Option<sorter::Request>,
    analyse: Option<analyst::Request>,
    unsaved: Option<Unsaved>,
    watched: Vec<PathBuf>,
}

pub struct App {
    pub pane: Pane,
    pub layout: Layout,
    pub theme: Theme,
    pub keymap: Keymap,
    pub mouse: bool,
    /// Its deltas are those before the edited one.
    pub order: Order,
    /// The latest evaluation, which may be a keystroke behind the editor.
    pub evaluated: Shared<Evaluated>,
    /// The order that `evaluated` gives.
    pub collator: Collator,
    pub table: TablePane,
    pub delta: DeltaPane,
    pub words: WordsPane,
    pub why: WhyPane,
    problems: Problems,
    pub bar: Option<Bar>,
    /// The last one is in front.
    pub popups: Vec<Popup>,
    pub notice: Option<Notice>,
    opened: Shared<Evaluated>,
    analysed: Option<analyst::Request>,
    is_zoomed: bool,
    /// Where Esc leads after a jump.
    came_from: Option<Pane>,
    history: History,
    copied: String,
    task: Option<Task>,
    tasks_started: u64,
    sorting_since: Option<Instant>,
    /// How far the sorter has come, on a long list.
    sorting: Option<Progress>,
    writing: Option<Writing>,
    /// Recovered copies, which stay until this instance has one of its own.
    adopted: Vec<Recovery>,
    has_recovery_fault: bool,
    effects: VecDeque<Effect>,
    told: Told,
}

impl App {
    pub fn new(session: Session, config: Config, screen: Rect) -> Self {
        let Session { delta, words } = session;
        let has_only_words =
            delta.file.document.is_none() && delta.text.is_empty() && words.file.document.is_some();
        let notices = [&delta.notices[..], &words.words.read.notices].concat();
        let table = TablePane::new(&delta.evaluated.table);
        let mut app = Self {
            pane: if has_only_words {
                Pane::Words
            } else {
                Pane::Delta
            },
            layout: Layout::new(screen, Pane::Delta),
            theme: Theme::new(ThemeName::choose(config.theme)),
            keymap: config.keymap,
            mouse: config.mouse.unwrap_or(true),
            collator: Collator::new(delta.evaluated.table.clone(), delta.order.options()),
            order: delta.order,
            evaluated: delta.evaluated.clone(),
            opened: delta.evaluated,
            table,
            problems: Problems::default(),
            analysed: None,
            delta: DeltaPane::new(delta.file, delta.text),
            words: WordsPane::new(words),
            why: WhyPane::default(),
            bar: None,
            popups: Vec::new(),
            notice: None,
            is_zoomed: false,
            came_from: None,
            history: History::default(),
            copied: String::new(),
            task: None,
            tasks_started: 0,
            sorting_since: None,
            sorting: None,
            writing: None,
            adopted: Vec::new(),
            has_recovery_fault: false,
            effects: VecDeque::new(),
            told: Told::default(),
        };
        app.report(&notices);
        app.settle();
        app
    }

    pub fn update(&mut self, message: Message) {
        match message {
            Message::Input(event) => self.handle(event),
            Message::Evaluated(evaluated, collator) => {
                (self.evaluated, self.collator, self.sorting) = (evaluated, *collator, None)
            }
            Message::Progress(progress) => self.sorting = Some(progress),
            Message::Listed(listing) => {
                self.sorting = None;
                self.words.receive(*listing);
            }
            Message::Analysed(finding) => self.receive_finding(*finding),
            Message::Finished { task, then } => self.once_written(move |app| {
                if app.task.take_if(|running| running.id == task).is_some() {
                    then(app);
                }
            }),
            Message::Resume(then) => then(self),
            Message::Touched => self.check_files(),
            Message::Edited(Ok(text)) => self.rewrite_delta(&text),
            Message::Edited(Err(cause)) => self.warn(cause),
            Message::Kept(outcome) => self.note_kept(outcome),
        }
        self.settle();
    }

    pub fn next_effect(&mut self) -> Option<Effect> {
        self.effects.pop_front()
    }

    /// Fits every pane to its size, and asks for whatever the state now calls for.
    fn settle(&mut self) {
        let arrange = if self.is_zoomed {
            Layout::zoomed
        } else {
            Layout::new
        };
        self.layout = arrange(self.layout.screen, self.pane);
        self.settle_delta();
        self.settle_words();
        self.settle_table();
        self.settle_why();
        self.settle_popup();

        let (sort, analyse) = (self.sort_request(), self.analysis_request());
        let is_sorted = self
            .words
            .listing
            .as_ref()
            .is_some_and(|listing| listing.request == sort);
        self.sorting_since = (!is_sorted).then(|| self.sorting_since.unwrap_or_else(Instant::now));
        if self.told.sort.replace(sort.clone()).as_ref() != Some(&sort) {
            self.effects.push_back(Effect::Sort(Box::new(sort)));
        }
        if self.told.analyse.replace(analyse.clone()).as_ref() != Some(&analyse) {
            self.effects.push_back(Effect::Analyse(Box::new(analyse)));
        }
        let unsaved = self.unsaved();
        if self.told.unsaved != unsaved {
            self.told.unsaved.clone_from(&unsaved);
            self.effects.push_back(Effect::Keep(unsaved.map(Box::new)));
        }
        let paths = [self.delta.file.path(), self.words.file.path()];
        let watched: Vec<PathBuf> = paths.into_iter().flatten().map(Into::into).collect();
        if self.told.watched != watched {
            self.told.watched.clone_from(&watched);
            self.effects.push_back(Effect::Watch(watched));
        }
    }

    /// Whether a worker owes an answer that would change the screen.
    pub fn is_catching_up(&self) -> bool {
        self.progress().is_some() || self.told.analyse != self.analysed
    }

    /// What is being waited for, and since how long.
    pub fn progress(&self) -> Option<(String, Duration)> {
        let saving = self
            .writing
            .as_ref()
            .map(|writing| ("saving".to_owned(), writing.started));
        let task = || {
            self.task
                .as_ref()
                .map(|task| (task.label.clone(), task.started))
        };
        let sorting = || {
            let label = self
                .sorting
                .map_or_else(|| "sorting".to_owned(), |progress| progress.to_string());
            Some((label, self.sorting_since?))
        };
        let (label, started) = saving.or_else(task).or_else(sorting)?;
        Some((label, started.elapsed()))
    }

    /// Starts long work, in place of any that is running. Esc gives it up.
    fn start<T: Send + 'static>(
        &mut self,
        label: impl Into<String>,
        work: impl FnOnce() -> T + Send + 'static,
        then: impl FnOnce(&mut App, T) + Send + 'static,
    ) {
        self.tasks_started += 1;
        let task = self.tasks_started;
        self.task = Some(Task {
            id: task,
            label: label.into(),
            started: Instant::now(),
        });
        self.effects.push_back(Effect::Task(Box::new(move || {
            let result = work();
            Message::Finished {
                task,
                then: Box::new(|app| then(app, result)),
            }
        })));
    }

    /// Reads or writes a file on a thread of its own. Nothing replaces this work or gives it up.
    fn on_disk<T: Send + 'static>(
        &mut self,
        work: impl FnOnce() -> T + Send + 'static,
        then: impl FnOnce(&mut App, T) + Send + 'static,
    ) {
        self.effects.push_back(Effect::DiskTask(Box::new(move || {
            let result = work();
            Message::Resume(Box::new(|app| then(app, result)))
        })));
    }

    fn before_next_key(&mut self, action: impl FnOnce(&mut App) + Send + 'static) {
        self.effects.push_back(Effect::Disk(Box::new(action)));
    }

    fn say(&mut self, text: impl Display) {
        self.notice = Some(Notice {
            text: text.to_string(),
            is_warning: false,
        });
    }

    /// Says what was done to a file, after any other to which the same was just done.
    fn say_done(&mut self, verb: &str, name: &str) {
        match &self.notice {
            Some(first) if first.text.starts_with(verb) && !first.text.ends_with(name) => {
                self.say(format!("{} and {name}", first.text))
            }
            Some(first) if first.text.starts_with(verb) => {}
            _ => self.say(format!("{verb} {name}")),
        }
    }

    fn warn(&mut self, text: impl Display) {
        self.notice = Some(Notice {
            text: text.to_string(),
            is_warning: true,
        });
    }

    /// How to run a command from the focused pane: its key, or else its name in the palette.
    pub fn key_for(&self, command: Command) -> String {
        let key = self.keymap.key(command, self.pane);
        key.map_or_else(
            || format!("“{}”", command.spec().title),
            |key| key.to_string(),
        )
    }
}
