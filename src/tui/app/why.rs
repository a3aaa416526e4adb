//! The Why pane: which two strings it compares, and their explanation as lines.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::{App, Pane, Purpose};
use crate::analysis::explain::{Explanation, Side, explain};
use crate::analysis::labels::{Notation, level_label};
use crate::analysis::write::code_points;
use crate::collate::{Collator, Options, WordId};
use crate::syntax::{Level, excerpt};
use crate::tui::session::Evaluated;
use crate::tui::text;
use crate::tui::widgets::Motion;
use crate::tui::words::Shared;

/// From this width on, the subkeys stand beside the prose.
const TWO_COLUMNS: usize = 118;
/// More weights or elements than any screen shows.
const MOST_SHOWN: usize = 200;
const REMARK_WIDTH: usize = 10;

#[derive(Default)]
pub struct WhyPane {
    pub typed: Option<[String; 2]>,
    pub top: usize,
    /// What the pair is, in a few words.
    pub subject: &'static str,
    /// One or two columns of lines.
    pub columns: Vec<Vec<Line<'static>>>,
    looks_below: bool,
    explained: Option<(Question, Explanation)>,
}

#[derive(PartialEq)]
struct Question {
    words: [String; 2],
    evaluated: Shared<Evaluated>,
    options: Options,
}

impl WhyPane {
    pub fn line_count(&self) -> usize {
        self.columns.iter().map(Vec::len).max().unwrap_or(0)
    }

    pub(super) fn go(&mut self, motion: Motion, height: usize) {
        self.top = motion.target(self.top, self.line_count(), height);
    }

    pub(super) fn back(&mut self) -> bool {
        self.typed.take().is_some()
    }

    pub(super) fn set_typed(&mut self, side: usize, text: String) {
        self.typed.get_or_insert_default()[side] = text;
    }
}

impl App {
    fn pair(&self) -> Option<([&str; 2], &'static str)> {
        if let Some(typed) = &self.why.typed {
            return Some((typed.each_ref().map(String::as_str), "two typed strings"));
        }
        let words = &self.words;
        let (selected, row) = (words.selected()?, words.scroll.selected);
        let above = row
            .checked_sub(1)
            .and_then(|row| words.word_at(row))
            .map(|above| ([above, selected], "the word above, and the selected one"));
        let below = words
            .word_at(row + 1)
            .map(|below| ([selected, below], "the selected word, and the one below"));
        let (pair, subject): ([WordId; 2], _) = match (words.marked, words.belongs_after(selected))
        {
            (Some(marked), _) if marked != selected => {
                ([marked, selected], "the marked word, and the selected one")
            }
            (_, Some(first)) if !self.why.looks_below => {
                ([first, selected], "✗ the file expects these in this order")
            }
            _ if self.why.looks_below => below.or(above)?,
            _ => above.or(below)?,
        };
        Some((pair.map(|word| words.list.text(word)), subject))
    }

    fn explain_pair(&mut self) {
        let Some((words, subject)) = self.pair() else {
            (self.why.explained, self.why.subject) = (None, "");
            return;
        };
        let options = self.collator.options().clone();
        let question = Question {
            words: words.map(str::to_owned),
            evaluated: self.evaluated.clone(),
            options,
        };
        let why = &mut self.why;
        why.subject = subject;
        match &why.explained {
            Some((last, _)) if *last == question => return,
            Some((last, _)) if last.words == question.words => {}
            _ => why.top = 0,
        }
        let baseline = (!self.evaluated.source().text().is_empty()).then(|| {
            Collator::new(
                self.evaluated.beneath.table.clone(),
                question.options.clone(),
            )
        });
        let explanation = explain(
            &self.collator,
            question.words.each_ref().map(String::as_str),
            baseline.as_ref(),
        );
        why.explained = Some((question, explanation));
    }

    pub(super) fn settle_why(&mut self) {
        let area = self.layout.inner(Pane::Why);
        if area.is_empty() {
            return;
        }
        self.explain_pair();
        let width = usize::from(area.width).saturating_sub(2);
        self.why.columns = match &self.why.explained {
            None => Vec::new(),
            Some((_, why)) if width >= TWO_COLUMNS => {
                let half = width / 2 - 2;
                vec![
                    [
                        self.prose(why, half),
                        vec![Line::default()],
                        self.stages(why),
                    ]
                    .concat(),
                    self.subkeys(why, half),
                ]
            }
            Some((_, why)) => vec![
                [
                    self.prose(why, width),
                    self.subkeys(why, width),
                    self.stages(why),
                ]
                .join(&Line::default()),
            ],
        };
        let rows =
            usize::from(area.height).saturating_sub(if self.why.typed.is_some() { 2 } else { 0 });
        self.why.top = self.why.top.min(self.why.line_count().saturating_sub(rows));
    }

    fn prose(&self, why: &Explanation, width: usize) -> Vec<Line<'static>> {
        let theme = &self.theme;
        let mut lines = vec![
            Line::styled(&*why.headline, theme.strong),
            Line::raw(&*why.reason),
        ];
        lines.extend(why.notes.iter().map(|note| {
            Line::from(vec![
                Span::styled("• ", theme.warning),
                Span::raw(&*note.text),
            ])
        }));
        lines.extend(why.baseline.iter().map(|baseline| {
            Line::styled(
                &*baseline.text,
                if baseline.verdict.order == why.verdict.order {
                    theme.faint
                } else {
                    theme.warning
                },
            )
        }));
        lines
            .iter()
            .flat_map(|line| text::wrap(line, width))
            .collect()
    }

    /// Each string on its way to its elements. A stage that changes nothing is left out.
    fn stages(&self, why: &Explanation) -> Vec<Line<'static>> {
        let theme = &self.theme;
        let stage = |label: &str, text: String, style: Style| {
            Line::from(vec![
                Span::styled(format!("{label:<12}"), theme.faint),
                Span::styled(text, style),
            ])
        };
        let start = |text: &str| text[..text.floor_char_boundary(MOST_SHOWN)].to_owned();
        let of_side = |side: &Side| {
            let mut lines = vec![stage("typed", start(&side.typed), theme.strong)];
            if side.prepared != side.typed {
                lines.push(stage("prepared", start(&side.prepared), theme.keyword));
            }
            if side.normalized != side.prepared {
                lines.push(stage(
                    "normalized",
                    code_points(&start(&side.normalized)),
                    Style::new(),
                ));
            }
            let mut elements = stage("elements", String::new(), Style::new());
            for element in side.elements.iter().take(MOST_SHOWN) {
                let notation = if self.words.notation == Notation::Compact {
                    Notation::Compact
                } else {
                    Notation::Symbols
                };
                let label = self.evaluated.labels.weight(element.symbol, notation);
                elements.extend([Span::styled(label, theme.character), Span::raw(" ")]);
            }
            lines.push(elements);
            lines
        };
        why.sides.iter().flat_map(of_side).collect()
    }

    fn subkeys(&self, why: &Explanation, width: usize) -> Vec<Line<'static>> {
        let levels = self.collator.last_level().and_before();
        levels
            .flat_map(|level| self.aligned(why, level, width))
            .collect()
    }

    /// One level's two subkeys, weight under weight, from a little before their first difference.
    fn aligned(&self, why: &Explanation, level: Level, width: usize) -> [Line<'static>; 2] {
        let (theme, colour) = (&self.theme, self.theme.level(level.number()));
        let difference = why
            .difference
            .filter(|difference| difference.level == level)
            .map(|difference| difference.index);
        let names = why
            .sides
            .each_ref()
            .map(|side| excerpt(&side.typed).chars().take(14).collect::<String>());
        let name_width = names
            .iter()
            .map(|name| text::width(name))
            .max()
            .unwrap_or(0)
            + 2;
        let (remark, style) = match why.verdict.level() {
            Some(deciding) if deciding == level => ("◀ decides", theme.strong),
            Some(deciding) if deciding < level => ("not needed", theme.faint),
            _ => ("equal", theme.faint),
        };
        let order = if self.collator.directions().is_backward(level) {
            "from the end"
        } else {
            level_label(level)
        };
        let mut lines = [
            Line::from(Span::styled(format!("level {:<9}", level.number()), colour)),
            Line::from(Span::styled(format!("{order:<15}"), theme.faint)),
        ];
        for (line, name) in lines.iter_mut().zip(&names) {
            line.push_span(Span::styled(name.clone(), theme.faint));
            line.push_span(" ".repeat(name_width - text::width(name)));
        }
        let mut room = width.saturating_sub(15 + name_width + REMARK_WIDTH + 2);
        let label = |side: &Side, at: usize| {
            let part = side
                .subkeys
                .get(level.index())
                .and_then(|subkey| subkey.get(at));
            let label = part.map(|&part| {
                self.evaluated
                    .labels
                    .part(part, &side.elements, self.words.notation)
            });
            if difference == Some(at) {
                Some(format!("[{}]", label.as_deref().unwrap_or("end")))
            } else {
                label
            }
        };
        let column = |at: usize| {
            let labels = why.sides.each_ref().map(|side| label(side, at));
            Some((
                labels
                    .iter()
                    .flatten()
                    .map(|label| text::width(label) + 1)
                    .max()?,
                labels,
            ))
        };
        let mut before = 0;
        let fitting = (0..=difference.unwrap_or(0)).rev().take_while(|&at| {
            before += column(at).map_or(0, |(width, _)| width);
            before + 2 < room
        });
        let first = fitting.last().or(difference).unwrap_or(0);
        let mut put = |labels: [Option<String>; 2], width: usize, style: Style| {
            for (line, label) in lines.iter_mut().zip(labels.map(Option::unwrap_or_default)) {
                let gap = " ".repeat(width.saturating_sub(text::width(&label)));
                line.extend([Span::styled(label, style), Span::raw(gap)]);
            }
        };
        if first > 0 {
            put(["…"; 2].map(|dots| Some(dots.to_owned())), 2, theme.faint);
        }
        for (at, (width, labels)) in (first..).map_while(|at| Some((at, column(at)?))) {
            if width > room && at > first {
                put(
                    labels.map(|label| label.map(|_| "…".to_owned())),
                    2,
                    theme.faint,
                );
                break;
            }
            room = room.saturating_sub(width);
            put(
                labels,
                width,
                if difference == Some(at) {
                    theme.marked
                } else {
                    colour
                },
            );
        }
        let gap = width.saturating_sub(text::line_width(&lines[0]) + REMARK_WIDTH);
        lines[0].extend([Span::raw(" ".repeat(gap)), Span::styled(remark, style)]);
        lines
    }

    pub(super) fn why_text(&self) -> Option<String> {
        let (_, why) = self.why.explained.as_ref()?;
        let notes = why.notes.iter().map(|note| note.text.clone());
        Some(
            [why.sentence()]
                .into_iter()
                .chain(notes)
                .collect::<Vec<_>>()
                .join("\n"),
        )
    }

    pub fn jump_to_cause(&mut self) {
        self.explain_pair();
        self.words.hold();
        match self.why.explained.as_ref().map(|(_, why)| why.cause) {
            Some(Some(origin)) => self.jump_to_line(origin, None),
            Some(None) => self.say("No one line decides between these two"),
            None => self.say("There is no pair to explain"),
        }
    }

    pub fn type_pair(&mut self) {
        self.why.typed = Some(Default::default());
        self.type_side(0);
    }

    pub(super) fn type_side(&mut self, side: usize) {
        let text = self.why.typed.get_or_insert_default()[side].clone();
        self.open_bar(Purpose::Pair { side }, text);
    }

    pub fn other_neighbour(&mut self) {
        self.why.looks_below = !self.why.looks_below;
    }
}
