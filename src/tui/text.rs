//! Text to cells. All that is drawn passes through `Pen`, so no text can break a column or reach
//! the terminal raw.

use std::borrow::Cow;

use ratatui::buffer::{Buffer, CellWidth};
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_segmentation::UnicodeSegmentation;

use crate::analysis::display::visible;

/// A pile of marks higher than this spills over the rows around it.
const MAX_GLYPH_CHARS: usize = 12;
const TAB: &str = "    ";

/// What is shown for one grapheme, and the grapheme's byte offset.
fn glyphs(text: &str) -> impl Iterator<Item = (usize, Cow<'_, str>)> {
    text.grapheme_indices(true).map(|(offset, grapheme)| {
        let end = grapheme
            .char_indices()
            .nth(MAX_GLYPH_CHARS)
            .map_or(grapheme.len(), |(at, _)| at);
        let shown = match visible(&grapheme[..end]) {
            // Some characters take no cell without being marks, such as a lone vowel jamo.
            shown if shown.cell_width() == 0 => format!("◌{shown}").into(),
            // Myanmar and a few other scripts have spacing marks that start a grapheme of their own.
            Cow::Owned(shown)
                if shown.strip_prefix('◌') == Some(grapheme)
                    && grapheme.cell_width() > 0
                    && text[..offset].ends_with(|c: char| !c.is_ascii() && !c.is_whitespace()) =>
            {
                grapheme.into()
            }
            shown => shown,
        };
        (offset, shown)
    })
}

/// As `glyphs`, for source text, where a tab is only white space.
fn source_glyphs(text: &str) -> impl Iterator<Item = (usize, Cow<'_, str>)> {
    glyphs(text).map(|(at, shown)| {
        (
            at,
            if text[at..].starts_with('\t') {
                TAB.into()
            } else {
                shown
            },
        )
    })
}

fn cells(shown: &str) -> usize {
    shown
        .graphemes(true)
        .map(|part| usize::from(part.cell_width()))
        .sum()
}

/// How many cells a text takes.
pub fn width(text: &str) -> usize {
    glyphs(text).map(|(_, shown)| cells(&shown)).sum()
}

/// As `width`, but stops counting at `limit`, so that a huge text costs no more than a short one.
pub fn width_up_to(text: &str, limit: usize) -> usize {
    glyphs(text)
        .take(limit)
        .map(|(_, shown)| cells(&shown))
        .sum::<usize>()
        .min(limit)
}

pub fn line_width(line: &Line) -> usize {
    line.iter().map(|span| width(&span.content)).sum()
}

/// The screen column of a byte offset in source text.
pub fn column_at(text: &str, offset: usize) -> usize {
    source_glyphs(&text[..offset])
        .map(|(_, shown)| cells(&shown))
        .sum()
}

/// The byte offset of the grapheme of source text that covers a column, or else the text's end.
pub fn offset_at(text: &str, column: usize) -> usize {
    let mut right = 0;
    let mut covering = source_glyphs(text).skip_while(|(_, shown)| {
        right += cells(shown);
        right <= column
    });
    covering.next().map_or(text.len(), |(offset, _)| offset)
}

/// Breaks a line at spaces into lines of at most `limit` cells, which keep its indentation.
pub fn wrap(line: &Line, limit: usize) -> Vec<Line<'static>> {
    let indent = line
        .iter()
        .flat_map(|span| span.content.chars())
        .take_while(|c| matches!(c, ' ' | '•'))
        .count();
    let mut lines = Vec::new();
    let (mut current, mut used) = (Line::default(), 0);
    for span in line {
        for word in span.content.split_inclusive(' ') {
            if used > indent && used + width_up_to(word.trim_end(), limit) > limit {
                if let Some(last) = current.spans.last_mut() {
                    last.content = last.content.trim_end().to_owned().into();
                }
                lines.push(std::mem::replace(
                    &mut current,
                    Line::raw(" ".repeat(indent)),
                ));
                used = indent;
            }
            used += width_up_to(word, limit);
            current.push_span(Span::styled(word.to_owned(), line.style.patch(span.style)));
        }
    }
    lines.push(current);
    lines
}

/// A number with its thousands apart.
pub fn number(n: usize) -> String {
    match n {
        ..1000 => n.to_string(),
        _ => format!("{},{:03}", number(n / 1000), n % 1000),
    }
}

/// A number with a noun that takes an s in the plural.
pub fn count(n: usize, noun: &str) -> String {
    format!("{} {noun}{}", number(n), if n == 1 { "" } else { "s" })
}

/// A spinner, what is being done, and for how long it has been.
pub fn progress(label: &str, elapsed: std::time::Duration) -> String {
    let spinner = ["◐", "◓", "◑", "◒"][elapsed.as_millis() as usize / 100 % 4];
    format!("{spinner} {label}… {:.1} s", elapsed.as_secs_f64())
}

fn is_right_to_left(c: char) -> bool {
    matches!(c, '\u{0590}'..='\u{08FF}' | '\u{FB1D}'..='\u{FDFF}' | '\u{FE70}'..='\u{FEFC}'
        | '\u{10800}'..='\u{10FFF}' | '\u{1E800}'..='\u{1EFFF}')
}

/// Writes along one row, and never outside it.
pub struct Pen<'a> {
    cells: &'a mut Buffer,
    row: Rect,
    x: u16,
    /// Where the last glyph starts.
    previous: Option<u16>,
}

impl<'a> Pen<'a> {
    /// A pen on a row of `area`. Beyond the area it writes nothing.
    pub fn new(cells: &'a mut Buffer, area: Rect, row: usize) -> Self {
        let area = area.intersection(cells.area);
        let row = match u16::try_from(row) {
            Ok(row) if row < area.height => Rect {
                y: area.y + row,
                height: 1,
                ..area
            },
            _ => Rect::ZERO,
        };
        Self::on(cells, row)
    }

    fn on(cells: &'a mut Buffer, row: Rect) -> Self {
        Self {
            cells,
            row,
            x: row.x,
            previous: None,
        }
    }

    pub fn position(&self) -> Position {
        Position::new(self.x, self.row.y)
    }

    /// How many cells are left.
    pub fn room(&self) -> usize {
        usize::from(self.row.right() - self.x)
    }

    pub fn skip(&mut self, cells: usize) -> &mut Self {
        self.x += cells.min(self.room()) as u16;
        self.previous = None;
        self
    }

    /// Gives the whole row a style, under what is written later.
    pub fn fill(&mut self, style: Style) -> &mut Self {
        self.cells.set_style(self.row, style);
        self
    }

    /// A pen for the next `width` cells, which this one then passes over.
    pub fn column(&mut self, width: usize) -> Pen<'_> {
        let row = Rect {
            x: self.x,
            width: width.min(self.room()) as u16,
            ..self.row
        };
        (self.x, self.previous) = (row.right(), None);
        Pen::on(self.cells, row)
    }

    /// A pen for the last `width` cells, which this one then leaves alone.
    pub fn last(&mut self, width: usize) -> Pen<'_> {
        let width = width.min(self.room()) as u16;
        self.row.width -= width;
        let row = Rect {
            x: self.row.right(),
            width,
            ..self.row
        };
        Pen::on(self.cells, row)
    }

    pub fn put_right(&mut self, text: &str, style: Style) -> &mut Self {
        let width = width_up_to(text, self.room());
        self.last(width).put(text, style);
        self
    }

    pub fn line(&mut self, line: &Line) -> &mut Self {
        for span in line {
            self.put(&span.content, line.style.patch(span.style));
        }
        self
    }

    /// Writes text, and ends it with an ellipsis if it does not fit.
    pub fn put(&mut self, text: &str, style: Style) -> &mut Self {
        self.write(glyphs(text).map(|(_, shown)| (shown, style)))
    }

    /// Writes source text from the byte offset `from`, with a style for each offset.
    pub fn put_source(
        &mut self,
        text: &str,
        from: usize,
        style: impl Fn(usize) -> Style,
    ) -> &mut Self {
        self.write(source_glyphs(&text[from..]).map(|(at, shown)| (shown, style(from + at))))
    }

    fn write<'t>(&mut self, glyphs: impl Iterator<Item = (Cow<'t, str>, Style)>) -> &mut Self {
        let y = self.row.y;
        let mut last_right_to_left = None;
        'text: for (shown, style) in glyphs {
            for part in shown.graphemes(true).filter(|part| part.cell_width() > 0) {
                if usize::from(part.cell_width()) > self.room() {
                    if let Some(x) = if self.room() > 0 {
                        Some(self.x)
                    } else {
                        self.previous
                    } {
                        self.cells[(x, y)].set_symbol("…").set_style(style);
                    }
                    self.x = self.row.right();
                    break 'text;
                }
                self.cells[(self.x, y)].set_symbol(part).set_style(style);
                self.previous = Some(self.x);
                if part.starts_with(is_right_to_left) {
                    last_right_to_left = self.previous;
                }
                self.x += part.cell_width();
            }
        }
        // A left-to-right mark keeps a terminal that reorders text from drawing the next column in.
        if let Some(x) = last_right_to_left {
            let cell = &mut self.cells[(x, y)];
            cell.set_symbol(&format!("{}\u{200E}", cell.symbol()));
        }
        self
    }
}

/// Empties an area for a popup, and blanks the wide glyphs that its left edge would cut.
pub fn clear(cells: &mut Buffer, area: Rect, style: Style) {
    let area = area.intersection(cells.area);
    for y in area.top()..area.bottom() {
        for x in 0..area.right() {
            let cell = &mut cells[(x, y)];
            if x >= area.left() {
                cell.reset();
                cell.set_style(style);
            } else if x + cell.symbol().cell_width() > area.left() {
                cell.set_symbol(" ");
            }
        }
    }
}
