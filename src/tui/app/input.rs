//! From keys, pastes and the mouse to commands, and the commands that every pane shares.

use crossterm::event::{Event, KeyEventKind, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};

use super::{App, Body, Effect, Pane};
use crate::tui::command::Command;
use crate::tui::keys::Key;
use crate::tui::text;
use crate::tui::widgets::Motion;

const WHEEL_ROWS: isize = 3;

impl App {
    pub(super) fn handle(&mut self, event: Event) {
        match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => {
                self.notice = None;
                self.press(key.into());
            }
            Event::Paste(text) => self.paste(&text.replace("\r\n", "\n").replace('\r', "\n")),
            Event::Mouse(mouse) if self.mouse => self.point(mouse),
            Event::Resize(columns, rows) => self.layout.screen = Rect::new(0, 0, columns, rows),
            _ => {}
        }
    }

    fn press(&mut self, key: Key) {
        if !self.popups.is_empty() {
            self.press_in_popup(key);
        } else if self.bar.is_some() {
            self.press_in_bar(key);
        } else if !self.press_in_completion(key) {
            match self.keymap.command(key, self.pane) {
                Some(command) => self.run(command),
                None if self.pane == Pane::Delta => self.press_in_delta(key),
                None => {}
            }
        }
    }

    pub(super) fn run(&mut self, command: Command) {
        self.history.end_run();
        self.delta.completion = None;
        if !self.run_while_carrying(command) {
            (command.spec().run)(self);
        }
    }

    pub(super) fn paste(&mut self, text: &str) {
        let line = || text.trim_end_matches('\n').replace('\n', " ");
        if !self.popups.is_empty() {
            self.type_in_popup(|field| field.insert(&line()));
        } else if self.pane == Pane::Words && self.takes_pasted_words(text) {
            self.insert_words(text.lines().filter(|line| !line.is_empty()));
        } else if self.bar.is_some() {
            self.type_in_bar(|field| field.insert(&line()));
        } else if self.pane == Pane::Delta {
            self.insert_in_delta(text);
        } else if self.pane == Pane::Table {
            self.search_table();
            self.type_in_bar(|field| field.insert(&line()));
        }
    }

    fn point(&mut self, mouse: MouseEvent) {
        let at = Position::new(mouse.column, mouse.row);
        let pane = self.layout.pane_at(at);
        match mouse.kind {
            MouseEventKind::ScrollUp => {
                self.go_in(pane.unwrap_or(self.pane), Motion::Rows(-WHEEL_ROWS))
            }
            MouseEventKind::ScrollDown => {
                self.go_in(pane.unwrap_or(self.pane), Motion::Rows(WHEEL_ROWS))
            }
            MouseEventKind::Down(MouseButton::Left) if !self.popups.is_empty() => {
                self.click_in_popup(at)
            }
            MouseEventKind::Down(MouseButton::Left) => {
                self.notice = None;
                self.history.end_run();
                if let Some(command) = self.button_at(at) {
                    self.run(command);
                } else if let Some(pane) = pane {
                    self.click(pane, at);
                }
            }
            MouseEventKind::Drag(MouseButton::Left)
                if self.pane == Pane::Delta && self.popups.is_empty() =>
            {
                if let Some(place) = self.delta_place_at(at) {
                    self.delta.editor.extend_to(place);
                }
            }
            _ => {}
        }
    }

    fn click(&mut self, pane: Pane, at: Position) {
        let inner = self.layout.inner(pane);
        if inner.contains(at) {
            let row = usize::from(at.y - inner.y);
            match pane {
                Pane::Table => self.table.click(row),
                Pane::Words => self.words.click(row),
                Pane::Delta => self
                    .delta_place_at(at)
                    .into_iter()
                    .for_each(|place| self.delta.editor.move_to(place)),
                Pane::Why => {}
            }
        }
        self.focus(pane);
    }

    fn click_in_popup(&mut self, at: Position) {
        let Some(frame) = self.popups.last().map(|popup| popup.shape(self)) else {
            return;
        };
        match self.popups.last_mut().map(|popup| &mut popup.body) {
            Some(Body::Question { .. }) => {}
            _ if !frame.frame.contains(at) => drop(self.popups.pop()),
            // The list starts under the border, the query and a rule.
            Some(Body::Menu { picker, .. })
                if let Some(row) = (at.y - frame.frame.y).checked_sub(3) =>
            {
                if let Some(index) = picker.scroll.visible(picker.match_count()).nth(row.into()) {
                    picker.scroll.selected = index;
                    self.confirm_popup();
                }
            }
            _ => {}
        }
    }

    /// The panes that a pane's top edge names: itself, and those that have given way to it.
    pub fn tabs(&self, pane: Pane) -> Vec<(Pane, String)> {
        let is_shown = |pane: &Pane| !self.layout.frame(*pane).is_empty();
        let host = |tab: Pane| {
            let partner = Pane::ALL[tab as usize ^ 1];
            [tab, partner].into_iter().chain(Pane::ALL).find(is_shown)
        };
        let label = |tab: Pane| match self.keymap.key(tab.command(), self.pane) {
            Some(key) => format!(" {key} {} ", tab.title()),
            None => format!(" {} ", tab.title()),
        };
        Pane::ALL
            .into_iter()
            .filter(|&tab| host(tab) == Some(pane))
            .map(|tab| (tab, label(tab)))
            .collect()
    }

    fn button_at(&self, at: Position) -> Option<Command> {
        let (buttons, mut right): (Vec<(Command, usize)>, usize) =
            if self.layout.footer.contains(at) {
                (
                    self.hints()
                        .iter()
                        .map(|hint| (hint.command, hint.width()))
                        .collect(),
                    0,
                )
            } else {
                let pane = self
                    .layout
                    .pane_at(at)
                    .filter(|&pane| self.layout.frame(pane).y == at.y)?;
                let tabs = self
                    .tabs(pane)
                    .into_iter()
                    .map(|(tab, label)| (tab.command(), text::width(&label)));
                (tabs.collect(), usize::from(self.layout.frame(pane).x) + 1)
            };
        buttons.into_iter().find_map(|(command, width)| {
            right += width;
            (usize::from(at.x) < right).then_some(command)
        })
    }

    pub fn focus(&mut self, pane: Pane) {
        self.close_bar();
        self.delta.completion = None;
        self.words.put_back();
        self.came_from = None;
        self.pane = pane;
    }

    /// Goes to another pane, from which Esc leads back.
    pub(super) fn jump(&mut self, pane: Pane) {
        let from = self.pane;
        self.focus(pane);
        self.came_from = Some(from).filter(|&from| from != pane);
    }

    pub fn go(&mut self, motion: Motion) {
        self.go_in(self.pane, motion);
    }

    fn go_in(&mut self, pane: Pane, motion: Motion) {
        match pane {
            _ if !self.popups.is_empty() => self.move_in_popup(motion),
            Pane::Table => self.table.go(motion),
            Pane::Delta => self.delta.go(motion, self.layout.height(pane)),
            Pane::Words => self.words.go(motion),
            Pane::Why => self.why.go(motion, self.layout.height(pane)),
        }
    }

    /// Undoes the latest thing that narrowed or changed the view.
    pub fn back(&mut self) {
        if let Some(task) = self.task.take() {
            return self.say(format!("Stopped {}", task.label));
        }
        let went_back = match self.pane {
            Pane::Table if self.came_from.is_some() && self.table.is_at_arrival() => {
                // The jump was one step, so one step undoes it.
                self.table.back();
                false
            }
            Pane::Table => self.table.back(),
            Pane::Delta => self.delta.back(),
            Pane::Words => self.why.back() || self.words.back(),
            Pane::Why => self.why.back(),
        };
        if !went_back && !std::mem::take(&mut self.is_zoomed) {
            self.focus(self.came_from.unwrap_or(Pane::Words));
        }
    }

    pub fn copy(&mut self) {
        let text = match self.pane {
            Pane::Table => self.table_text(),
            Pane::Delta => {
                Some(self.delta.editor.text()[self.delta.selection_or_line()].to_owned())
            }
            Pane::Words => self
                .words
                .selected()
                .map(|word| self.words.list.word(word).typed),
            Pane::Why => self.why_text(),
        };
        let Some(text) = text else {
            return self.warn("There is nothing to copy");
        };
        self.say(format!(
            "Copied {}",
            text::count(text.chars().count(), "character")
        ));
        self.copied.clone_from(&text);
        self.effects.push_back(Effect::Copy(text));
    }

    pub fn copy_or_quit(&mut self) {
        if self.pane == Pane::Delta && self.delta.editor.selection().is_some() {
            self.copy();
        } else {
            self.quit();
        }
    }

    pub fn paste_copied(&mut self) {
        if self.copied.is_empty() {
            return self
                .say("Nothing was copied here; the terminal's own paste key brings in other text");
        }
        self.paste(&self.copied.clone());
    }

    pub fn toggle_zoom(&mut self) {
        self.is_zoomed = !self.is_zoomed;
    }

    pub fn redraw(&mut self) {
        self.effects.push_back(Effect::Redraw);
    }

    pub fn suspend(&mut self) {
        self.effects.push_back(Effect::Suspend);
    }
}
