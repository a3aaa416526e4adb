//! Menus, prompts, questions and pages.

use ratatui::layout::{Margin, Rect};
use ratatui::widgets::BorderType;

use super::Frame;
use crate::tui::app::{Action, App, Body, Popup, Shape};
use crate::tui::text::{self, Pen};
use crate::tui::widgets::Picker;

pub fn draw(frame: &mut Frame, app: &App, popup: &Popup) {
    let theme = &app.theme;
    let shape = popup.shape(app);
    let inner = shape.frame.inner(Margin::new(2, 1));
    frame.cursor = None;
    frame.cells.set_style(app.layout.screen, theme.behind);
    text::clear(&mut frame.cells, shape.frame, theme.popup);
    frame.border(shape.frame, BorderType::Rounded, theme.accent);
    frame
        .top_edge(shape.frame)
        .put(&format!(" {} ", popup.title), theme.accent);
    let hint = match &popup.body {
        Body::Menu { picker, typed } => {
            frame.field(inner, 0, ("› ", theme.accent), &picker.query);
            rule(frame, app, inner, 1);
            match typed.as_ref().filter(|typed| typed.takes(picker)) {
                Some(typed) => {
                    _ = frame.pen(inner, 2).fill(theme.selected).put(
                        &format!("{} {}", typed.verb, picker.query.text),
                        theme.strong,
                    )
                }
                None if picker.match_count() == 0 => {
                    _ = frame.pen(inner, 2).put("Nothing matches", theme.faint)
                }
                None => menu(frame, app, picker, &shape),
            }
            " type to narrow · ↑↓ choose · Enter accept · Esc back "
        }
        Body::Prompt { field, .. } => {
            frame.field(inner, 0, ("› ", theme.accent), field);
            for (row, line) in shape.lines.iter().enumerate() {
                frame.pen(inner, row + 2).fill(theme.faint).line(line);
            }
            " Enter accept · Esc back "
        }
        Body::Question { answers, .. } => {
            for (row, line) in shape.lines.iter().take(shape.rows).enumerate() {
                frame.pen(inner, row).line(line);
            }
            let mut pen = frame.pen(inner, shape.rows + 1);
            for answer in answers {
                pen.put(&format!("[{}] ", answer.key), theme.accent)
                    .put(answer.label, theme.strong)
                    .skip(3);
            }
            pen.put("[Esc] ", theme.accent).put("not now", theme.strong);
            ""
        }
        Body::Page { top, .. } | Body::Help { top } => {
            for (row, line) in shape.lines.iter().skip(*top).take(shape.rows).enumerate() {
                frame.pen(inner, row).line(line);
            }
            frame.scrollbar(
                shape.frame,
                *top..top + shape.rows,
                shape.lines.len(),
                theme.accent,
            );
            if shape.lines.len() > shape.rows {
                " ↑↓ Space scroll · Esc back "
            } else {
                " Esc back "
            }
        }
    };
    frame.bottom_edge(shape.frame).put_right(hint, theme.faint);
}

fn rule(frame: &mut Frame, app: &App, area: Rect, row: usize) {
    frame
        .pen(area, row)
        .put(&"─".repeat(area.width.into()), app.theme.border);
}

fn menu(frame: &mut Frame, app: &App, picker: &Picker<Action>, shape: &Shape) {
    let theme = &app.theme;
    let inner = shape.frame.inner(Margin::new(2, 1));
    let list: Rect = shape.frame.inner(Margin::new(1, 1));
    let visible = picker.scroll.visible(picker.match_count());
    frame.scrollbar(
        shape.frame,
        visible.clone(),
        picker.match_count(),
        theme.accent,
    );
    for (row, index) in visible.enumerate() {
        let Some(item) = picker.row(index) else { break };
        let mut pen: Pen = frame.pen(list, row + 2);
        if index == picker.scroll.selected {
            pen.fill(theme.selected);
        }
        pen.skip(1).last(1);
        pen.put(&item.label, ratatui::style::Style::new())
            .skip(2)
            .put_right(&item.note, theme.faint);
    }
    if !shape.lines.is_empty() {
        rule(frame, app, inner, shape.rows + 2);
        for (row, line) in shape.lines.iter().enumerate() {
            frame.pen(inner, shape.rows + 3 + row).line(line);
        }
    }
}
