//! Draws the app. A frame costs its visible rows, whatever the size of the table or the list.

mod bars;
mod delta;
mod popup;
mod table;
mod why;
mod words;

use std::ops::Range;
use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::widgets::{Block, BorderType, Widget};

use super::app::{App, Pane, Purpose};
use super::text::{self, Pen};
use super::theme::Theme;
use super::widgets::Field;
use crate::analysis::labels::level_label;

pub struct Frame {
    pub cells: Buffer,
    /// Where the terminal's own cursor goes, so that input methods find the place.
    pub cursor: Option<Position>,
}

pub fn draw(app: &App) -> Frame {
    let mut frame = Frame::new(app.layout.screen, &app.theme);
    bars::header(&mut frame, app);
    bars::footer(&mut frame, app);
    for pane in Pane::ALL
        .into_iter()
        .filter(|&pane| !app.layout.frame(pane).is_empty())
    {
        draw_pane(&mut frame, app, pane);
    }
    delta::completion(&mut frame, app);
    if let Some(popup) = app.popups.last() {
        popup::draw(&mut frame, app, popup);
    }
    frame
}

/// The screen while large files are being read.
pub fn opening(screen: Rect, theme: &Theme, elapsed: Duration) -> Frame {
    let mut frame = Frame::new(screen, theme);
    let progress = text::progress("reading the table and the words", elapsed);
    for (row, line, style) in [
        (0, &*progress, theme.accent),
        (2, "^C gives up", theme.faint),
    ] {
        let indent = usize::from(screen.width).saturating_sub(text::width(line)) / 2;
        frame
            .pen(screen, usize::from(screen.height) / 3 + row)
            .skip(indent)
            .put(line, style);
    }
    frame
}

fn draw_pane(frame: &mut Frame, app: &App, pane: Pane) {
    let (theme, area) = (&app.theme, app.layout.frame(pane));
    let (kind, style) = match pane == app.pane {
        true => (BorderType::Thick, theme.accent.not_bold()),
        false => (BorderType::Rounded, theme.border),
    };
    frame.border(area, kind, style);
    let content = Rect {
        height: app.rows_in(pane) as u16,
        ..app.layout.inner(pane)
    };
    let caption = match pane {
        Pane::Table => table::draw(frame, app, content),
        Pane::Delta => delta::draw(frame, app, content),
        Pane::Words => words::draw(frame, app, content),
        Pane::Why => why::draw(frame, app, content),
    };
    frame.scrollbar(
        area,
        caption.visible,
        caption.total,
        if pane == app.pane { style } else { theme.faint },
    );
    let mut pen = frame.top_edge(area);
    for (tab, label) in app.tabs(pane) {
        let style = match tab {
            _ if tab == app.pane => theme.accent.reversed(),
            _ if tab == pane => theme.strong,
            _ => theme.faint,
        };
        pen.put(&label, style);
    }
    if !caption.title.is_empty() {
        pen.skip(1)
            .put_right(&format!(" {} ", caption.title), theme.faint);
    }
    if !caption.place.is_empty() {
        frame
            .bottom_edge(area)
            .put_right(&format!(" {} ", caption.place), theme.faint);
    }
    if let Some(bar) = app.bar.as_ref().filter(|_| app.has_bar_row(pane)) {
        let level = app.words.match_level;
        let label = match bar.purpose {
            Purpose::FilterWords => {
                format!(" filter up to level {level} ({}) › ", level_label(level))
            }
            Purpose::AddWords => " add › ".to_owned(),
            Purpose::Find { .. } => " find › ".to_owned(),
            _ => " search › ".to_owned(),
        };
        let inner = app.layout.inner(pane);
        frame.pen(inner, content.height.into()).fill(theme.bar);
        frame.field(
            inner,
            content.height.into(),
            (&label, theme.accent),
            &bar.field,
        );
    }
}

/// What a pane says on its border.
#[derive(Default)]
struct Caption {
    title: String,
    place: String,
    visible: Range<usize>,
    total: usize,
}

/// The style of a pane's selected row.
fn selection(app: &App, pane: Pane) -> Style {
    if app.pane == pane {
        app.theme.selected
    } else {
        app.theme.resting
    }
}

/// `12 of 3,400`
fn place(selected: usize, total: usize) -> String {
    format!(
        "{} of {}",
        text::number((selected + 1).min(total)),
        text::number(total)
    )
}

impl Frame {
    fn new(screen: Rect, theme: &Theme) -> Self {
        let mut cells = Buffer::empty(screen);
        cells.set_style(screen, theme.base);
        Self {
            cells,
            cursor: None,
        }
    }

    fn pen(&mut self, area: Rect, row: usize) -> Pen<'_> {
        Pen::new(&mut self.cells, area, row)
    }

    fn border(&mut self, area: Rect, kind: BorderType, style: Style) {
        Block::bordered()
            .border_type(kind)
            .border_style(style.not_bold())
            .render(area, &mut self.cells);
    }

    fn top_edge(&mut self, area: Rect) -> Pen<'_> {
        self.pen(area.inner(Margin::new(1, 0)), 0)
    }

    fn bottom_edge(&mut self, area: Rect) -> Pen<'_> {
        self.pen(
            area.inner(Margin::new(1, 0)),
            usize::from(area.height).saturating_sub(1),
        )
    }

    /// Marks on a box's right edge which of `total` rows are visible.
    fn scrollbar(&mut self, area: Rect, visible: Range<usize>, total: usize, style: Style) {
        let track = Rect {
            x: area.right().saturating_sub(1),
            width: 1,
            ..area
        }
        .inner(Margin::new(0, 1));
        let height = usize::from(track.height);
        if visible.len() < total && !area.is_empty() {
            let length = (visible.len() * height / total).max(1);
            let start = visible.start * height.saturating_sub(length) / (total - visible.len());
            (start..start + length).for_each(|row| _ = self.pen(track, row).put("█", style));
        }
    }

    /// A text field after its label, scrolled so that its cursor shows.
    fn field(&mut self, area: Rect, row: usize, (label, style): (&str, Style), field: &Field) {
        let mut pen = self.pen(area, row);
        pen.put(label, style);
        if pen.room() > 0 {
            let column = text::column_at(&field.text, field.cursor);
            let hidden = (column + 3).saturating_sub(pen.room());
            let from = text::offset_at(&field.text, hidden).min(field.cursor);
            let start = pen.position();
            let x = (column - text::column_at(&field.text, from)).min(pen.room() - 1);
            pen.put_source(&field.text, from, |_| Style::new());
            self.cursor = Some(Position::new(start.x + x as u16, start.y));
        }
    }
}
