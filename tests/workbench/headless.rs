//! The workbench without a terminal or threads. Its workers run when a test lets them.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use cttx::internals::tui::analyst::{self, Analyst};
use cttx::internals::tui::app::{App, Effect, Message};
use cttx::internals::tui::config::Config;
use cttx::internals::tui::session::Session;
use cttx::internals::tui::sorter::{self, Sorter};
use cttx::internals::tui::{Options, view};
use ratatui::layout::Rect;

type Task = Box<dyn FnOnce() -> Message + Send>;

pub struct Headless {
    pub app: App,
    sorter: Sorter,
    analyst: Analyst,
    sort: Option<sorter::Request>,
    analyse: Option<analyst::Request>,
    task: Option<Task>,
    disk_tasks: Vec<Task>,
}

impl Headless {
    pub fn new(options: Options) -> Self {
        let app = App::new(
            Session::open(options, None).unwrap(),
            Config::default(),
            Rect::new(0, 0, 120, 40),
        );
        Self {
            app,
            sorter: Sorter::default(),
            analyst: Analyst::default(),
            sort: None,
            analyse: None,
            task: None,
            disk_tasks: Vec::new(),
        }
    }

    pub fn send(&mut self, event: Event) {
        self.app.update(Message::Input(event));
    }

    /// Keeps the newest request for each worker. Effects on the terminal are dropped.
    fn collect(&mut self) {
        while let Some(effect) = self.app.next_effect() {
            match effect {
                Effect::Sort(request) => self.sort = Some(*request),
                Effect::Analyse(request) => self.analyse = Some(*request),
                Effect::Task(task) => self.task = Some(task),
                Effect::DiskTask(task) => self.disk_tasks.push(task),
                _ => {}
            }
        }
    }

    pub fn sort(&mut self) {
        self.sort_until(|| false);
    }

    /// Sorts as if a newer request came once `is_stale`. Returns each progress that the app then told.
    pub fn sort_until(&mut self, mut is_stale: impl FnMut() -> bool) -> Vec<String> {
        self.collect();
        let mut told = Vec::new();
        if let Some(request) = self.sort.take() {
            self.sorter.serve(request, &mut is_stale, &mut |message| {
                self.app.update(message);
                told.extend(self.app.progress().map(|(label, _)| label));
            });
        }
        told
    }

    /// Nothing is written until a test calls this.
    pub fn finish_writing(&mut self) {
        self.collect();
        for task in std::mem::take(&mut self.disk_tasks) {
            self.app.update(task());
        }
    }

    pub fn analyse(&mut self) {
        self.collect();
        if let Some(request) = self.analyse.take() {
            self.analyst.serve(request, &mut || false, &mut |message| {
                self.app.update(message)
            });
        }
    }

    pub fn finish_task(&mut self) {
        self.collect();
        if let Some(task) = self.task.take() {
            self.app.update(task());
        }
    }

    pub fn press(&mut self, code: KeyCode, modifiers: KeyModifiers) {
        self.send(Event::Key(KeyEvent::new(code, modifiers)));
    }

    pub fn draw(&self) -> view::Frame {
        view::draw(&self.app)
    }
}
