//! The footer, the help and the palette, all made from the command table.

use std::time::Duration;

use ratatui::text::{Line, Span};

use super::popup::{Body, item};
use super::{App, Pane};
use crate::tui::command::Command;
use crate::tui::text;

/// Progress is shown for work that takes longer than this.
const NOTICEABLE: Duration = Duration::from_millis(80);
const KEY_WIDTH: usize = 19;
/// The help has two columns where each gets this many cells.
const COLUMN_WIDTH: usize = 64;

const INTRODUCTION: &str = "The Table gives each character its weights. The Delta changes the table, and the \
    Words re-sort as you type in it. Why says what puts the selected word after its neighbour. Words are \
    compared by their letters (level 1); only if those tie, by accents (2), then case (3), then punctuation (4).";

const MARKS: [(&str, &str); 7] = [
    (
        "<1 <2 <3 <4 =",
        "The level at which a word differs from the one above",
    ),
    ("↑3 ↓9", "The last edit moved this word by so many places"),
    ("✗", "An error in the delta; a word out of expected order"),
    ("!", "A warning"),
    ("·", "The plain weight: no accent, small letter"),
    ("+ ~", "A table line that the delta added, or changed"),
    ("●", "The marked word"),
];

/// A key and its word in the footer.
pub struct Hint {
    pub command: Command,
    pub key: String,
    pub label: &'static str,
}

impl Hint {
    /// With a space before, between and after.
    pub fn width(&self) -> usize {
        text::width(&self.key) + text::width(self.label) + 3
    }
}

impl App {
    /// The hints that fit the footer beside the status, the most needed first.
    pub fn hints(&self) -> Vec<Hint> {
        let mut wanted = Vec::new();
        if self.words.carried.is_some() {
            wanted.extend([
                (Command::JumpToCause, "it belongs here"),
                (Command::Back, "put it back"),
            ]);
        } else if self.bar.is_none() && self.notice.is_none() {
            wanted.extend([(Command::Help, "help"), (Command::Palette, "commands")]);
            wanted.extend(self.has_fix().then_some((Command::QuickFix, "fix")));
            wanted.extend(self.is_modified().then_some((Command::Save, "save")));
            wanted.push((Command::Quit, "quit"));
            wanted.extend(self.came_from.map(|_| (Command::Back, "back")));
            wanted.extend(
                self.words
                    .failed_pairs()
                    .filter(|&n| n > 0)
                    .map(|_| (Command::NextFlagged, "next ✗")),
            );
            wanted.extend(
                Command::ALL
                    .iter()
                    .filter_map(|&command| Some((command, command.spec().hint?))),
            );
        }
        let hints = wanted.into_iter().filter_map(|(command, label)| {
            Some(Hint {
                command,
                key: self.keymap.key(command, self.pane)?.to_string(),
                label,
            })
        });
        let mut room =
            usize::from(self.layout.footer.width).saturating_sub(text::width(&self.status()) + 2);
        hints
            .take_while(|hint| {
                room.checked_sub(hint.width())
                    .map(|left| room = left)
                    .is_some()
            })
            .collect()
    }

    /// The right end of the footer: work in progress, or what the last re-sort cost.
    pub fn status(&self) -> String {
        if let Some((label, elapsed)) = self.progress().filter(|(_, elapsed)| *elapsed > NOTICEABLE)
        {
            return text::progress(&label, elapsed);
        }
        // A narrow footer has room for it only where the edits are made.
        let has_room = self.layout.footer.width >= 120 || self.pane == Pane::Delta;
        let Some(listing) = self.words.listing.as_ref().filter(|_| has_room) else {
            return String::new();
        };
        let (rekeyed, all) = (listing.work.rekeyed, listing.rows.snapshot.order().len());
        let milliseconds = listing.work.elapsed.as_secs_f64() * 1000.0;
        let decimals = usize::from(milliseconds < 10.0) + usize::from(milliseconds < 0.1);
        let time = format!("{milliseconds:.decimals$} ms");
        match self.layout.footer.width {
            ..120 => format!("re-keyed {} in {time}", text::number(rekeyed)),
            _ => format!(
                "re-keyed {} of {} in {time}",
                text::number(rekeyed),
                text::count(all, "word")
            ),
        }
    }

    pub fn open_help(&mut self) {
        self.open("Help", Body::Help { top: 0 });
    }

    pub fn open_palette(&mut self) {
        let listed = |command: &Command| {
            !command.is_motion() && !matches!(command, Command::Palette | Command::Back)
        };
        let mut commands: Vec<_> = Command::ALL.iter().copied().filter(listed).collect();
        // What is special to this pane comes first, and what has no key to be found by comes next.
        commands.sort_by_key(|command| {
            let spec = command.spec();
            (
                spec.panes.len() > 2 || !command.works_in(self.pane),
                !spec.keys.is_empty(),
            )
        });
        let items = commands.into_iter().map(|command| {
            let spec = command.spec();
            let pane = if command.works_in(self.pane) {
                self.pane
            } else {
                spec.panes[0]
            };
            let note = match self.keymap.key(command, pane) {
                Some(key) if pane == self.pane => key.to_string(),
                Some(key) => format!("{key} in {}", pane.title()),
                None => String::new(),
            };
            item(spec.title, note, move |app| {
                app.focus(pane);
                app.run(command);
            })
        });
        self.menu("Commands", items.collect());
    }

    pub(super) fn help(&self, width: usize) -> Vec<Line<'static>> {
        let entry = |keys: &str, title: &'static str| {
            Line::from(vec![
                Span::styled(format!("{keys:<KEY_WIDTH$} "), self.theme.symbol),
                Span::raw(title),
            ])
        };
        let mut marks = vec![Line::styled("Marks", self.theme.accent)];
        marks.extend(MARKS.map(|(mark, meaning)| entry(mark, meaning)));
        let mut sections = vec![marks];
        let palette = self.key_for(Command::Palette);
        for group in Command::ALL.chunk_by(|a, b| a.spec().group == b.spec().group) {
            let mut section = vec![Line::styled(
                group[0].spec().group.title(),
                self.theme.accent,
            )];
            section.extend(
                group
                    .iter()
                    .map(|&command| match self.keymap.describe(command) {
                        keys if keys.is_empty() => {
                            entry(&format!("{palette} …"), command.spec().title)
                        }
                        keys => entry(&keys, command.spec().title),
                    }),
            );
            sections.push(section);
        }
        let mut lines = text::wrap(&Line::raw(INTRODUCTION), width);
        let columns = if width >= 2 * COLUMN_WIDTH { 2 } else { 1 };
        let mut filled = vec![Vec::new(); columns];
        for section in sections {
            if let Some(shortest) = filled.iter_mut().min_by_key(|column| column.len()) {
                shortest.push(Line::default());
                shortest.extend(section);
            }
        }
        for row in 0..filled.iter().map(Vec::len).max().unwrap_or(0) {
            let mut line = Line::default();
            for (index, part) in filled
                .iter()
                .enumerate()
                .filter_map(|(i, column)| Some((i, column.get(row)?)))
            {
                line.push_span(
                    " ".repeat(
                        (index * (COLUMN_WIDTH + 4)).saturating_sub(text::line_width(&line)),
                    ),
                );
                line.extend(part.iter().map(|span| span.clone().patch_style(part.style)));
            }
            lines.push(line);
        }
        lines
    }
}
