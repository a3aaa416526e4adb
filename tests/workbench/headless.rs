//! The workbench without a terminal or threads. Its workers run when a test lets them.

use crossterm::event::Event;
use cttx::internals::tui::analyst::{self, Analyst};
use cttx::internals::tui::app::{App, Effect, Message};
use cttx::internals::tui::config::Config;
use cttx::internals::tui::session::Session;
use cttx::internals::tui::sorter::{self, Sorter};
use cttx::internals::tui::{Options, view};
use ratatui::layout::Rect;

pub struct Headless {
    pub app: App,
    sorter: Sorter,
    analyst: Analyst,
    sort: Option<sorter::Request>,
    analyse: Option<analyst::Request>,
    task: Option<Box<dyn FnOnce() -> Message + Send>>,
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
        }
    }

    pub fn send(&mut self, event: Event) {
        self.app.update(Message::Input(event));
    }

    /// Keeps the newest request for each worker. Effects on the disk and the terminal are dropped.
    fn collect(&mut self) {
        while let Some(effect) = self.app.next_effect() {
            match effect {
                Effect::Sort(request) => self.sort = Some(*request),
                Effect::Analyse(request) => self.analyse = Some(*request),
                Effect::Task(task) => self.task = Some(task),
                _ => {}
            }
        }
    }

    pub fn sort(&mut self) {
        self.collect();
        if let Some(request) = self.sort.take() {
            self.sorter.serve(request, &mut || false, &mut |message| {
                self.app.update(message)
            });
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

    pub fn draw(&self) -> view::Frame {
        view::draw(&self.app)
    }
}
