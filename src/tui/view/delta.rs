//! The delta's text, highlighted, with its problems under their lines.

use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

use super::{Caption, Frame};
use crate::analysis::edit::stands_for;
use crate::syntax::{Diagnostic, TokenKind, tokens};
use crate::tui::app::{App, DeltaRow, Pane};
use crate::tui::text::{self, Pen};
use crate::tui::theme::Theme;

const COMPLETION_ROWS: usize = 8;
const COMPLETION_WIDTH: usize = 64;

const EXAMPLE: &str = "A delta changes the table. To put b after z:
    reorder-after <S007A>
    <S0062>
    reorder-end
Type a letter and press Tab to get its symbol. Or select a word (F4) and press p, \
and the lines are written for you.";

pub fn draw(frame: &mut Frame, app: &App, area: Rect) -> Caption {
    let (editor, theme) = (&app.delta.editor, &app.theme);
    let gutter = app.delta.gutter();
    let rows = app.delta_rows();
    let mut end = app.delta.top;
    for (y, row) in rows.iter().enumerate() {
        let mut pen = frame.pen(area, y);
        match row {
            DeltaRow::Note(line) => _ = pen.skip(gutter).line(line),
            DeltaRow::Line(row) => {
                end = row + 1;
                let cursor = draw_line(&mut pen, app, *row);
                if app.pane == Pane::Delta && app.bar.is_none() {
                    frame.cursor = frame.cursor.or(cursor);
                }
            }
        }
    }
    if editor.text().is_empty() {
        let width = usize::from(area.width).saturating_sub(gutter + 1);
        for (y, line) in EXAMPLE
            .lines()
            .flat_map(|line| text::wrap(&line.into(), width))
            .enumerate()
        {
            frame
                .pen(area, y + 1)
                .skip(gutter)
                .put(&line.to_string(), theme.faint);
        }
    }
    let title = match &app.delta.file.document {
        None if crate::builtin::delta(&app.delta.file.name).is_some() => {
            format!("{} (built in)", app.delta.file.name)
        }
        _ => app.delta.file.short_name().to_owned(),
    };
    let place = format!("line {}, column {}", editor.row() + 1, editor.column() + 1);
    Caption {
        title,
        place,
        visible: app.delta.top..end,
        total: editor.line_count(),
    }
}

/// Returns where the cursor is, if it is on this line.
fn draw_line(pen: &mut Pen, app: &App, row: usize) -> Option<Position> {
    let (editor, theme) = (&app.delta.editor, &app.theme);
    let is_current = row == editor.row();
    let problems: Vec<&Diagnostic> = app.problems_on(row).collect();
    if is_current {
        pen.fill(theme.resting);
    }
    let mut gutter = pen.column(app.delta.gutter());
    match problems.first() {
        Some(problem) if problem.is_error() => gutter.put("✗", theme.error),
        Some(_) => gutter.put("!", theme.warning),
        None => gutter.skip(1),
    };
    gutter.put_right(
        &format!("{}  ", row + 1),
        if is_current {
            theme.strong
        } else {
            theme.faint
        },
    );

    let (line, start) = (editor.line(row), editor.line_range(row).start);
    let from = text::offset_at(line, app.delta.left);
    // No cell shows more bytes than this, so a huge line is read only as far as it is seen.
    let until = from + 64 * pen.room();
    let styles: Vec<(usize, Style)> = tokens(line)
        .take_while(|token| token.columns.range().start <= until)
        .map(|token| {
            (
                token.columns.range().end,
                token_style(theme, token.kind, token.text),
            )
        })
        .collect();
    let selection = editor.selection().unwrap_or_default();
    let style_at = |offset: usize| {
        let mut style = styles
            .get(styles.partition_point(|(end, _)| *end <= offset))
            .map_or(Style::new(), |token| token.1);
        if let Some(problem) = problems
            .iter()
            .find(|problem| problem.span.columns.range().contains(&offset))
        {
            style = if problem.is_error() {
                theme.error
            } else {
                style
            }
            .underlined();
        }
        if selection.contains(&(start + offset)) {
            style.patch(theme.selected)
        } else {
            style
        }
    };
    // On the cursor's line the text comes first; on others it gives way to its characters.
    let has_room = !is_current || text::width_up_to(line, pen.room()) + 8 < pen.room();
    if let Some(characters) = stands_for(&app.evaluated.labels, line).filter(|_| has_room) {
        let width = text::width_up_to(&characters, pen.room() / 4);
        pen.last(width + 2)
            .skip(1)
            .column(width)
            .put(&characters, theme.strong);
    }
    let (origin, room) = (pen.position(), pen.room());
    pen.put_source(line, from, style_at);
    if selection.contains(&(start + line.len())) {
        pen.put(" ", theme.selected);
    }

    let x = is_current.then(|| editor.column().saturating_sub(text::column_at(line, from)))?;
    (x < room).then(|| Position::new(origin.x + x as u16, origin.y))
}

fn token_style(theme: &Theme, kind: TokenKind, text: &str) -> Style {
    let is_character = || {
        text.strip_prefix("<U").is_some_and(|rest| {
            rest.trim_end_matches('>')
                .bytes()
                .all(|b| b.is_ascii_hexdigit())
        })
    };
    match kind {
        TokenKind::Symbol if is_character() => theme.character,
        TokenKind::Symbol | TokenKind::OpenSymbol => theme.symbol,
        TokenKind::Word => theme.keyword,
        TokenKind::Space | TokenKind::Other => Style::new(),
        _ => theme.faint,
    }
}

/// The list of completions, under the cursor or else above it.
pub fn completion(frame: &mut Frame, app: &App) {
    let (Some(completion), Some(cursor)) = (&app.delta.completion, frame.cursor) else {
        return;
    };
    let Some(offers) = completion.offers.as_ref().map(|offers| &offers.items) else {
        return;
    };
    let (theme, screen) = (&app.theme, app.layout.screen);
    let height = offers.len().min(COMPLETION_ROWS) as u16 + 2;
    let width = screen.width.min(COMPLETION_WIDTH as u16);
    let y = if cursor.y + height < screen.height {
        cursor.y + 1
    } else {
        cursor.y.saturating_sub(height)
    };
    let area = Rect::new(
        cursor.x.saturating_sub(4).min(screen.width - width),
        y,
        width,
        height,
    )
    .intersection(screen);
    text::clear(&mut frame.cells, area, theme.popup);
    frame.border(area, ratatui::widgets::BorderType::Rounded, theme.faint);
    frame
        .bottom_edge(area)
        .put_right(" Tab accept · ↑↓ choose · Esc close ", theme.faint);
    let inner = area.inner(ratatui::layout::Margin::new(1, 1));
    let top = (completion.selected + 1).saturating_sub(COMPLETION_ROWS);
    let widest = offers
        .iter()
        .map(|offer| text::width(&offer.insert))
        .max()
        .unwrap_or(0)
        .min(30);
    for (row, (index, offer)) in offers.iter().enumerate().skip(top).enumerate() {
        let mut pen = frame.pen(inner, row);
        if index == completion.selected {
            pen.fill(theme.selected);
        }
        pen.skip(1)
            .column(widest + 2)
            .put(&offer.insert, theme.symbol);
        pen.column(4).put(&offer.characters, theme.strong);
        pen.put(&offer.meaning, theme.faint);
    }
}
