//! The explanation of one pair.

use ratatui::layout::{Margin, Rect};

use super::{Caption, Frame};
use crate::tui::app::{App, Purpose};
use crate::tui::layout::split;

pub fn draw(frame: &mut Frame, app: &App, area: Rect) -> Caption {
    let (why, theme) = (&app.why, &app.theme);
    let (typed, area) = split(
        area.inner(Margin::new(1, 0)),
        if why.typed.is_some() { 2 } else { 0 },
    );
    for (side, text) in why.typed.iter().flatten().enumerate() {
        let label = [" first › ", "second › "][side];
        frame.pen(typed, side).fill(theme.bar);
        match app
            .bar
            .as_ref()
            .filter(|bar| bar.purpose == Purpose::Pair { side })
        {
            Some(bar) => frame.field(typed, side, (label, theme.accent), &bar.field),
            None => {
                _ = frame
                    .pen(typed, side)
                    .put(label, theme.faint)
                    .put(text, theme.strong)
            }
        }
    }
    if why.columns.is_empty() {
        frame.pen(area, 0).put(
            "With two words in the list, this pane says why one comes before the other.",
            theme.faint,
        );
    }
    let width = usize::from(area.width) / why.columns.len().max(1);
    for (index, lines) in why.columns.iter().enumerate() {
        let gap = if index + 1 < why.columns.len() { 2 } else { 0 };
        for (row, line) in lines
            .iter()
            .skip(why.top)
            .take(area.height.into())
            .enumerate()
        {
            frame
                .pen(area, row)
                .skip(index * width)
                .column(width.saturating_sub(gap))
                .line(line);
        }
    }
    let total = why.line_count();
    let visible = why.top..total.min(why.top + usize::from(area.height));
    Caption {
        title: why.subject.to_owned(),
        visible,
        total,
        ..Caption::default()
    }
}
