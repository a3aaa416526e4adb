//! The sorted list, with each word's subkeys.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::{Caption, Frame, place, selection};
use crate::analysis::labels::{Notation, level_label};
use crate::collate::{Decider, EntryId, Part, Scratch, Verdict};
use crate::syntax::Level;
use crate::syntax::excerpt;
use crate::tui::app::{App, Pane, Purpose};
use crate::tui::command::Command;
use crate::tui::listing::Listing;
use crate::tui::text::{self, Pen};

/// Subkeys are formed for this many bytes of a word, which is more than any row can show.
const LONGEST_SHOWN: usize = 1024;
const GAP: usize = 2;

struct Row<'a> {
    entry: EntryId,
    word: &'a str,
    prepared: &'a str,
    /// Its neighbour in the other order.
    beside: Option<&'a str>,
    /// How it stands to the row above.
    verdict: Option<Verdict>,
    mark: (String, Style),
    /// The labels of each level, and the first of them that differs from the row above.
    subkeys: Vec<(Vec<String>, Option<usize>)>,
}

/// The widths of the columns. One that is 0 is left out.
struct Columns {
    mark: usize,
    word: usize,
    beside: usize,
    prepared: usize,
    levels: Vec<usize>,
}

pub fn draw(frame: &mut Frame, app: &App, area: Rect) -> Caption {
    let (words, theme) = (&app.words, &app.theme);
    let Some(listing) = &words.listing else {
        frame.pen(area, 1).skip(2).put(
            &format!(
                "Sorting {}…",
                text::count(words.list.sequence.len(), "word")
            ),
            theme.faint,
        );
        return Caption {
            title: title(app),
            ..Caption::default()
        };
    };
    let total = listing.rows.count();
    let visible = words.scroll.visible(total);
    let rows = rows(app, listing, visible.clone());
    let columns = Columns::fit(app, listing, &rows, area.width.into());
    heading(&mut frame.pen(area, 0), app, listing, &columns);
    for (line, (index, row)) in visible.clone().zip(&rows).enumerate() {
        let mut pen = frame.pen(area, line + 1);
        let is_selected = index == words.scroll.selected;
        if is_selected {
            pen.fill(selection(app, Pane::Words));
        }
        match &app.bar {
            Some(bar) if is_selected && matches!(bar.purpose, Purpose::EditWord(_)) => {
                let label = format!("{:>1$}", "edit › ", columns.mark + 4);
                frame.field(area, line + 1, (&label, theme.accent), &bar.field);
            }
            _ => draw_row(&mut pen, app, row, &columns),
        }
    }
    if total == 0 {
        let advice = match (
            words.filter.is_empty(),
            app.keymap.key(Command::AddWord, Pane::Words),
        ) {
            (true, Some(key)) => {
                format!("No words yet. In this pane, press {key} to add some, or paste a list.")
            }
            (true, None) => "No words yet.".to_owned(),
            (false, _) => format!(
                "No word holds “{}” at level {}.",
                words.filter, words.match_level
            ),
        };
        frame.pen(area, 2).skip(2).put(&advice, theme.faint);
    }
    Caption {
        title: title(app),
        place: place(words.scroll.selected, total),
        visible,
        total,
    }
}

fn title(app: &App) -> String {
    let words = &app.words;
    let mut parts = vec![format!("{}{}", words.file.short_name(), words.state())];
    if let Some((names, current)) = words.list.read.columns() {
        parts.extend(
            names
                .get(current)
                .map(|name| format!("column {}, {}", current + 1, excerpt(name))),
        );
    }
    if !words.filter.is_empty() {
        parts.push(format!("“{}” at level {}", words.filter, words.match_level));
    }
    let moved = words
        .listing
        .as_ref()
        .and_then(|listing| listing.moved.as_ref());
    parts.extend(moved.map(|snapshot| format!("{} moved", text::number(snapshot.moves().len()))));
    parts.join(" · ")
}

fn rows<'a>(app: &App, listing: &'a Listing, visible: std::ops::Range<usize>) -> Vec<Row<'a>> {
    let (collator, entries) = (
        listing.rows.snapshot.collator(),
        listing.rows.snapshot.entries(),
    );
    let entry_at = |row: usize| listing.rows.entry(app.words.source_row(row));
    let keyed = |entry: EntryId| {
        let text = entries.text(entry);
        let elements = collator.elements(&text[..text.floor_char_boundary(LONGEST_SHOWN)]);
        (entry, collator.subkeys(&elements), elements)
    };
    let mut scratch = Scratch::default();
    let mut above = visible.start.checked_sub(1).and_then(entry_at).map(keyed);
    let row = |(index, entry): (usize, EntryId)| {
        let (_, subkeys, elements) = keyed(entry);
        let verdict = above
            .as_ref()
            .map(|(other, ..)| collator.verdict_on_entries(entries, [*other, entry], &mut scratch));
        let labelled = subkeys.iter().enumerate().map(|(level, parts)| {
            let labels: Vec<_> = listing
                .evaluated
                .labels
                .subkey(parts, &elements, app.words.notation)
                .collect();
            let decides = verdict
                .and_then(Verdict::level)
                .is_some_and(|deciding| deciding.index() == level);
            let other = above
                .as_ref()
                .filter(|_| decides && labels.len() == parts.len());
            (
                labels,
                other.map(|(_, theirs, _)| common_start(parts, &theirs[level])),
            )
        });
        let beside = listing
            .beside
            .as_ref()
            .and_then(|rows| Some(rows.snapshot.entries().word(rows.entry(index)?)));
        let mark = mark(app, listing, entry, index);
        let row = Row {
            entry,
            word: entries.word(entry),
            prepared: entries.text(entry),
            beside,
            verdict,
            mark,
            subkeys: labelled.collect(),
        };
        above = Some((entry, subkeys, elements));
        row
    };
    visible
        .filter_map(|index| Some((index, entry_at(index)?)))
        .map(row)
        .collect()
}

fn common_start(one: &[Part], other: &[Part]) -> usize {
    one.iter()
        .zip(other)
        .take_while(|(a, b)| a.weight == b.weight)
        .count()
}

fn mark(app: &App, listing: &Listing, entry: EntryId, row: usize) -> (String, Style) {
    let distance = match app.words.carried {
        Some(from) if row == app.words.scroll.selected => {
            return (
                "↕".to_owned(),
                if from == row {
                    app.theme.faint
                } else {
                    app.theme.accent
                },
            );
        }
        _ => listing.moved_by(entry),
    };
    let Some(distance) = distance else {
        return Default::default();
    };
    let arrow = if distance < 0 { '↑' } else { '↓' };
    let places = match distance.unsigned_abs() {
        places @ ..10_000 => places.to_string(),
        places => format!("{}k", places / 1000),
    };
    (format!("{arrow}{places}"), app.theme.warning)
}

impl Columns {
    fn fit(app: &App, listing: &Listing, rows: &[Row], width: usize) -> Self {
        // Widths go in steps, so that they seldom change while the list scrolls.
        let fitted = |least: usize, text: &dyn for<'r> Fn(&'r Row) -> &'r str| {
            let widest = rows
                .iter()
                .map(|row| text::width_up_to(text(row), width))
                .max()
                .unwrap_or(0);
            (widest + GAP)
                .next_multiple_of(4)
                .min(width * 2 / 5)
                .max(least)
        };
        let mark = 2 + rows
            .iter()
            .map(|row| text::width(&row.mark.0))
            .max()
            .unwrap_or(0)
            .max(3);
        let word = fitted(12, &|row| row.word);
        let beside = app.words.beside.map_or(0, |beside| {
            fitted(beside.label().len() + GAP, &|row| row.beside.unwrap_or(""))
        });
        let is_prepared = !listing.request.options.preparation.is_empty();
        let prepared = if is_prepared {
            fitted(12, &|row| row.prepared)
        } else {
            0
        };
        let needs = |level: usize| {
            let width = |row: &Row| {
                row.subkeys[level]
                    .0
                    .iter()
                    .map(|label| text::width(label) + 1)
                    .sum::<usize>()
            };
            (rows.iter().map(width).max().unwrap_or(0) + GAP)
                .next_multiple_of(4)
                .max(8)
        };
        let levels = listing.rows.snapshot.collator().last_level().number();
        let room = width.saturating_sub(mark + 4 + word + beside + prepared);
        Self {
            mark,
            word,
            beside,
            prepared,
            levels: share(room, (0..levels).map(needs).collect()),
        }
    }
}

/// Level 1 decides most pairs, so it is served first. Each of the others gets its need where that
/// is under an even share.
fn share(mut room: usize, mut needs: Vec<usize>) -> Vec<usize> {
    if needs.len() > 1 {
        needs[0] = needs[0].min(room * 2 / 5);
        room -= needs[0];
    }
    let mut smallest_first: Vec<usize> = (usize::from(needs.len() > 1)..needs.len()).collect();
    let count = smallest_first.len();
    smallest_first.sort_by_key(|&index| needs[index]);
    for (done, index) in smallest_first.into_iter().enumerate() {
        needs[index] = needs[index].min(room / (count - done));
        room -= needs[index];
    }
    let spare = (room / needs.len().max(1)).min(12);
    needs.into_iter().map(|width| width + spare).collect()
}

fn heading(pen: &mut Pen, app: &App, listing: &Listing, columns: &Columns) {
    let faint = app.theme.faint;
    pen.skip(columns.mark + 4)
        .column(columns.word)
        .put("word", faint);
    pen.column(columns.beside)
        .put(app.words.beside.map_or("", |beside| beside.label()), faint);
    pen.column(columns.prepared).put("prepared", faint);
    let directions = listing.rows.snapshot.collator().directions();
    for (level, &width) in directions.last().and_before().zip(&columns.levels) {
        let (arrow, backward) = if directions.is_backward(level) {
            (" ←", ", backward")
        } else {
            ("", "")
        };
        let meaning = level_label(level);
        let forms = [
            format!("level {level}: {meaning}{backward}"),
            format!("level {level}: {meaning}{arrow}"),
            format!("level {level}{arrow}"),
        ];
        let fitting = forms
            .into_iter()
            .find(|form| text::width(form) < width)
            .unwrap_or_else(|| level.to_string());
        pen.column(width)
            .put(&fitting, app.theme.level(level.number()));
    }
}

fn draw_row(pen: &mut Pen, app: &App, row: &Row, columns: &Columns) {
    let theme = &app.theme;
    let word = app
        .words
        .listing
        .as_ref()
        .map(|listing| listing.rows.snapshot.entries().word_id(row.entry));
    let is_misplaced = word
        .and_then(|word| app.words.belongs_after(word))
        .is_some();
    let mut marks = pen.column(columns.mark);
    match () {
        () if word == app.words.marked => marks.put("●", theme.accent),
        () if is_misplaced => marks.put("✗", theme.error),
        () => marks.skip(1),
    };
    marks.put_right(&row.mark.0, row.mark.1);
    let (relation, style) = match row.verdict {
        None => (String::new(), theme.faint),
        Some(Verdict { order, decided_by }) => {
            let sign = if order.is_gt() { '>' } else { '<' };
            match decided_by {
                Some(Decider::Level(Level::FIRST)) => (format!("{sign}1"), theme.faint),
                Some(Decider::Level(level)) => {
                    (format!("{sign}{level}"), theme.level(level.number()).bold())
                }
                Some(_) => (sign.to_string(), theme.strong),
                None => ("=".to_owned(), theme.strong),
            }
        }
    };
    pen.skip(1).column(3).put(&relation, style);
    let mut cell = |width: usize, text: &str, style: Style| {
        pen.column(width.saturating_sub(GAP)).put(text, style);
        pen.skip(width.min(GAP));
    };
    match row.word {
        "" => cell(columns.word, "(empty)", theme.faint),
        word => cell(
            columns.word,
            word,
            if is_misplaced {
                theme.error
            } else {
                theme.strong
            },
        ),
    }
    cell(
        columns.beside,
        row.beside.unwrap_or(""),
        if row.beside == Some(row.word) {
            theme.faint
        } else {
            theme.warning
        },
    );
    cell(
        columns.prepared,
        if row.prepared == row.word {
            ""
        } else {
            row.prepared
        },
        theme.keyword,
    );
    for (index, ((labels, first_difference), &width)) in
        row.subkeys.iter().zip(&columns.levels).enumerate()
    {
        let mut cell = pen.column(width);
        cell.last(GAP);
        if app.words.shift > 0 {
            cell.put("‹", theme.faint);
        }
        for (at, label) in labels.iter().enumerate().skip(app.words.shift) {
            let style = match &**label {
                _ if *first_difference == Some(at) => theme.level(index + 1).bold().underlined(),
                "·" if app.words.notation == Notation::Compact => theme.faint,
                _ => theme.level(index + 1),
            };
            if at > app.words.shift {
                cell.put(" ", Style::new());
            }
            cell.put(label, style);
        }
    }
}
