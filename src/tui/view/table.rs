//! The table's lines, or the details of one.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::{Caption, Frame, place, selection};
use crate::analysis::browse::{Browser, Row, View};
use crate::analysis::labels::line_label;
use crate::table::{Change, Symbol};
use crate::tui::analyst::{Entry, List, Listed};
use crate::tui::app::{App, Pane};
use crate::tui::text::{self, Pen};

const LABEL_WIDTH: usize = 13;

pub fn draw(frame: &mut Frame, app: &App, area: Rect) -> Caption {
    let (theme, at) = (&app.theme, &app.table.place);
    let Some(Listed {
        list,
        browser,
        entries,
    }) = &at.listed
    else {
        frame.pen(area, 1).skip(2).put("Listing…", theme.faint);
        return Caption::default();
    };
    let visible = at.scroll.visible(entries.len());
    let rows: Vec<Option<Row>> = entries[visible.clone()]
        .iter()
        .map(|entry| Some(browser.row(entry.symbol()?)))
        .collect();
    let widest = |text: fn(&Row) -> &str, least: usize| {
        rows.iter()
            .flatten()
            .map(|row| text::width_up_to(text(row), usize::from(area.width) / 3))
            .max()
            .unwrap_or(0)
            .max(least)
    };
    let widths = [
        widest(|row| &row.spelling, 8) + 1,
        widest(|row| &row.characters, 2) + 2,
        widest(|row| &row.weights, 0),
    ];
    for (y, (index, row)) in visible.clone().zip(&rows).enumerate() {
        let mut pen = frame.pen(area, y);
        if index == at.scroll.selected {
            pen.fill(selection(app, Pane::Table));
        }
        pen.last(1);
        match (&entries[index], row) {
            (Entry::Weight(level, _), Some(row)) => {
                let style = theme.level(level.number());
                pen.skip(2)
                    .column(LABEL_WIDTH)
                    .put(&format!("level {level}"), style);
                pen.column(widths[0]).put(&row.spelling, style);
                pen.column(9).put(
                    &browser.table().weight(row.symbol).to_string(),
                    Style::new(),
                );
                pen.put(&row.name, theme.faint);
            }
            (Entry::Heading(heading), _) => _ = pen.skip(1).put(heading, theme.accent),
            (Entry::Fact("", remark), _) => _ = pen.skip(2).put(remark, theme.warning),
            (Entry::Fact(label, value), _) => fact(&mut pen, app, label, value),
            (Entry::Origin(_, line), _) => fact(&mut pen, app, "comes from", line),
            (_, Some(row)) => line(&mut pen, app, browser, row, widths),
            (_, None) => {}
        }
    }
    if entries.is_empty() {
        let reason = match list {
            List::Search(_) => {
                "Nothing matches. Try a character, U+00E5, <S0061> or words of a name."
            }
            List::Users(_) => "No other line uses it as a weight.",
            List::View(View::Changed, None) => "The delta changes nothing yet.",
            _ => "This view has no lines.",
        };
        frame.pen(area, 1).skip(2).put(reason, theme.faint);
    }
    Caption {
        title: title(list, browser),
        place: place(at.scroll.selected, entries.len()),
        visible,
        total: entries.len(),
    }
}

fn title(list: &List, browser: &Browser) -> String {
    let spell = |symbol: &Symbol| browser.table().spell(*symbol);
    match list {
        List::View(view, None) => view.title(),
        List::View(view, Some(script)) => format!("{} · {}", view.title(), script.full_name()),
        List::Search(query) => format!("/{query}"),
        List::Details(symbol) => format!("details of {} · Enter follows, Esc back", spell(symbol)),
        List::Users(symbol) => format!("users of {} · Esc back", spell(symbol)),
    }
}

fn fact(pen: &mut Pen, app: &App, label: &str, value: &str) {
    pen.skip(2).column(LABEL_WIDTH).put(label, app.theme.faint);
    pen.put(value, Style::new());
}

fn line(
    pen: &mut Pen,
    app: &App,
    browser: &Browser,
    row: &Row,
    [spelling, characters, weights]: [usize; 3],
) {
    let (theme, table) = (&app.theme, browser.table());
    let (mark, style) = match row.change {
        Change::None => (" ", theme.faint),
        Change::Added => ("+", theme.good),
        Change::Moved | Change::Reweighted => ("~", theme.warning),
    };
    pen.column(2).put(mark, style.bold());
    pen.column(spelling).put(
        &row.spelling,
        if row.symbol.as_char().is_some() {
            theme.character
        } else {
            theme.symbol
        },
    );
    pen.column(characters).put(&row.characters, theme.strong);
    if let Some(origin) = row.origin.filter(|_| row.change != Change::None) {
        let is_edited = origin.source == app.evaluated.edited;
        pen.put_right(
            &format!(
                " {}",
                if is_edited {
                    format!("line {}", origin.line)
                } else {
                    line_label(table, origin)
                }
            ),
            style,
        );
    }
    if weights > 0 {
        let mut column = pen.column((weights + 2).min(pen.room() * 11 / 20));
        column.last(1);
        for (index, level) in row.weights.split_inclusive(';').enumerate() {
            column.put(level, theme.level(index + 1));
        }
    }
    pen.put(
        &row.name,
        if row.change == Change::None {
            theme.faint
        } else {
            Style::new()
        },
    );
}
