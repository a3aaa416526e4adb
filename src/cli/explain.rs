//! `cttx explain`

use std::io::{self, Write};

use clap::Args;
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use super::json::{JsonSubkey, Location};
use super::{Answer, Format, Outcome, Output, Shared, shared};
use crate::analysis::display::visible;
use crate::analysis::explain::{Explanation, Side, explain, order_name};
use crate::analysis::labels::{Labels, Notation, line_label};
use crate::analysis::write::code_points;
use crate::collate::Collator;
use crate::syntax::Level;
use crate::table::Table;

/// How many characters, elements or weights a row of the text shows.
const MOST_IN_A_ROW: usize = 24;

/// Say why two strings order as they do
#[derive(Args)]
pub struct Explain {
    /// The first string
    #[arg(value_name = "A", allow_negative_numbers = true)]
    a: String,
    /// The second string
    #[arg(value_name = "B", allow_negative_numbers = true)]
    b: String,
    /// Print weights as numbers, not as symbols
    #[arg(long)]
    numbers: bool,
    #[command(flatten)]
    shared: Shared,
}

impl Explain {
    pub fn run(self, out: &mut Output) -> Outcome {
        let (tailoring, collator) = shared::load(&self.shared.order()?)?;
        let bare = || {
            Collator::new(
                tailoring.without_deltas().evaluate().table,
                collator.options().clone(),
            )
        };
        let baseline = (!tailoring.deltas().is_empty()).then(bare);
        let words = [self.shared.word(&self.a)?, self.shared.word(&self.b)?];
        let explanation = explain(&collator, [&words[0], &words[1]], baseline.as_ref());
        match self.shared.format {
            Format::Json => {
                out.json(&to_json(collator.table(), [&self.a, &self.b], &explanation))?
            }
            Format::Text => {
                write_sentences(collator.table(), &explanation, out)?;
                write_stages(collator.table(), &explanation, out)?;
                let notation = if self.numbers {
                    Notation::Numbers
                } else {
                    Notation::Symbols
                };
                write_subkeys(&collator, &explanation, notation, out)?;
            }
        }
        Ok(Answer::Yes)
    }
}

fn write_sentences(table: &Table, explanation: &Explanation, out: &mut Output) -> io::Result<()> {
    writeln!(
        out,
        "{}\n{}",
        visible(&explanation.headline),
        visible(&explanation.reason)
    )?;
    for note in &explanation.notes {
        writeln!(out, "- {}", visible(&note.text))?;
    }
    if let Some(baseline) = &explanation.baseline {
        writeln!(out, "{}", visible(&baseline.text))?;
    }
    if let Some(origin) = explanation.cause {
        let line = table
            .source(origin.source)
            .line(origin.line)
            .replace('\t', " ");
        writeln!(
            out,
            "\n{}:\n  {}",
            visible(&line_label(table, origin)),
            visible(line.trim())
        )?;
    }
    Ok(())
}

fn write_stages(table: &Table, explanation: &Explanation, out: &mut Output) -> io::Result<()> {
    let row = |items: &mut dyn Iterator<Item = String>| {
        let mut shown: Vec<String> = items.take(MOST_IN_A_ROW).collect();
        shown.extend(items.next().map(|_| "…".to_owned()));
        shown.join(" ")
    };
    let spelled = |text: &str| {
        format!(
            "{}  {}",
            visible(text),
            row(&mut text.chars().map(|c| code_points(&c.to_string())))
        )
    };
    for (name, side) in ["A", "B"].into_iter().zip(&explanation.sides) {
        writeln!(
            out,
            "\n{name} typed       {}",
            spelled(&side.typed).trim_end()
        )?;
        for (stage, text, before) in [
            ("prepared", &side.prepared, &side.typed),
            ("normalized", &side.normalized, &side.prepared),
        ] {
            let shown = if text == before {
                "(unchanged)".to_owned()
            } else {
                spelled(text)
            };
            writeln!(out, "  {stage:<10}  {shown}")?;
        }
        let mut elements = side.elements.iter().map(|element| {
            format!(
                "[{}]",
                visible(&table.text(element.symbol).unwrap_or_default())
            )
        });
        writeln!(out, "  elements    {}", row(&mut elements))?;
    }
    Ok(())
}

fn write_subkeys(
    collator: &Collator,
    explanation: &Explanation,
    notation: Notation,
    out: &mut Output,
) -> io::Result<()> {
    let labels = Labels::new(collator.table());
    for level in collator.last_level().and_before() {
        let marked = explanation
            .difference
            .filter(|difference| difference.level == level)
            .map(|difference| difference.index);
        let first = marked.map_or(0, |index| (index + 3).saturating_sub(MOST_IN_A_ROW));
        let rows = explanation.sides.each_ref().map(|side| {
            let parts = side
                .subkeys
                .get(level.index())
                .map_or(&[][..], Vec::as_slice);
            let shown = parts.iter().skip(first).take(MOST_IN_A_ROW);
            let mut cells: Vec<String> = shown
                .map(|part| labels.weight(part.symbol, notation))
                .collect();
            cells.extend((parts.len() > first + MOST_IN_A_ROW).then(|| "…".to_owned()));
            cells.extend(parts.is_empty().then(|| "(empty)".to_owned()));
            cells
        });
        let width = |column: usize| {
            rows.iter()
                .filter_map(|row| row.get(column))
                .map(|cell| cell.width())
                .max()
                .unwrap_or(0)
        };
        let lead = if first > 0 { "… " } else { "" };
        writeln!(
            out,
            "\nlevel {level}, {}",
            level_state(collator, explanation, level)
        )?;
        for (name, row) in ["A", "B"].into_iter().zip(&rows) {
            let cells: Vec<String> = row
                .iter()
                .enumerate()
                .map(|(column, cell)| format!("{cell:<0$}", width(column)))
                .collect();
            writeln!(
                out,
                "  {name}  {lead}{}",
                visible(cells.join(" ").trim_end())
            )?;
        }
        if let Some(index) = marked {
            let indent = 5
                + lead.width()
                + (0..index - first)
                    .map(|column| width(column) + 1)
                    .sum::<usize>();
            writeln!(
                out,
                "{}{} first difference",
                " ".repeat(indent),
                "^".repeat(width(index - first))
            )?;
        }
    }
    Ok(())
}

fn level_state(collator: &Collator, explanation: &Explanation, level: Level) -> String {
    let direction = if collator.directions().is_backward(level) {
        "backward (last weight first)"
    } else {
        "forward"
    };
    let position = if collator.uses_position(level) {
        " with position"
    } else {
        ""
    };
    let state = match explanation.verdict.level() {
        Some(deciding) if deciding == level => "decides",
        Some(deciding) if deciding < level => "not needed",
        _ => "equal",
    };
    format!("{direction}{position}: {state}")
}

#[derive(Serialize)]
struct Json<'a> {
    order: &'static str,
    level: Option<usize>,
    /// Where the subkeys of that level first differ, counted from 0.
    index: Option<usize>,
    explanation: String,
    cause: Option<Location<'a>>,
    notes: Vec<JsonNote<'a>>,
    without_deltas: Option<JsonOrder>,
    a: JsonSide<'a>,
    b: JsonSide<'a>,
}

#[derive(Serialize)]
struct JsonOrder {
    order: &'static str,
    level: Option<usize>,
}

#[derive(Serialize)]
struct JsonNote<'a> {
    kind: &'static str,
    text: &'a str,
}

#[derive(Serialize)]
struct JsonSide<'a> {
    string: &'a str,
    prepared: &'a str,
    normalized: &'a str,
    elements: Vec<JsonElement>,
    subkeys: Vec<JsonSubkey>,
}

#[derive(Serialize)]
struct JsonElement {
    symbol: String,
    text: String,
}

fn to_json<'a>(table: &'a Table, typed: [&'a str; 2], explanation: &'a Explanation) -> Json<'a> {
    let side = |string: &'a str, side: &'a Side| JsonSide {
        string,
        prepared: &side.prepared,
        normalized: &side.normalized,
        elements: (side.elements.iter())
            .map(|element| JsonElement {
                symbol: table.spell(element.symbol),
                text: table.text(element.symbol).unwrap_or_default(),
            })
            .collect(),
        subkeys: (1..)
            .zip(&side.subkeys)
            .map(|(level, parts)| {
                JsonSubkey::new(
                    table,
                    level,
                    parts.iter().map(|part| (part.symbol, part.weight)),
                )
            })
            .collect(),
    };
    Json {
        order: order_name(explanation.verdict.order),
        level: explanation.verdict.level().map(Level::number),
        index: explanation.difference.map(|difference| difference.index),
        explanation: explanation.sentence(),
        cause: explanation.cause.map(|origin| Location::new(table, origin)),
        notes: explanation
            .notes
            .iter()
            .map(|note| JsonNote {
                kind: note.kind,
                text: &note.text,
            })
            .collect(),
        without_deltas: (explanation.baseline.as_ref()).map(|baseline| JsonOrder {
            order: order_name(baseline.verdict.order),
            level: baseline.verdict.level().map(Level::number),
        }),
        a: side(typed[0], &explanation.sides[0]),
        b: side(typed[1], &explanation.sides[1]),
    }
}
