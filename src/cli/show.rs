//! `cttx show`

use std::io::{self, Write};

use clap::Args;
use serde::Serialize;
use unicode_normalization::UnicodeNormalization;

use super::json::{JsonSubkey, Location};
use super::output::{self, write_json_array};
use super::{Answer, Failure, Format, Outcome, Output, Shared};
use crate::analysis::browse::{Browser, Hit, Rank, Row};
use crate::analysis::display::visible;
use crate::analysis::labels::line_label;
use crate::analysis::write::{code_points, commented};
use crate::syntax::excerpt;
use crate::table::{Change, Symbol};

/// How many hits, or characters of a list, are shown without `--all`.
const MOST_SHOWN: usize = 20;

/// Show the table's lines for a character, code point, symbol or name
///
/// QUERY is written as å, U+00E5, 00e5, '<S0061>' or 'a ring'. Exact hits are shown in detail,
/// and others one on a line. The exit status is 1 if nothing matches.
#[derive(Args)]
pub struct Show {
    /// What to look for; several words are one name
    #[arg(value_name = "QUERY", required = true)]
    query: Vec<String>,
    /// Show every hit and every character that shares a weight, not only the first 20
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    shared: Shared,
}

#[derive(Serialize)]
struct JsonHit<'a> {
    symbol: String,
    exact: bool,
    characters: String,
    name: String,
    decomposition: Option<String>,
    origin: Option<Location<'a>>,
    change: &'static str,
    weight: Option<u64>,
    levels: Vec<JsonSubkey>,
}

impl Show {
    pub fn run(self, out: &mut Output) -> Outcome {
        let query = self.shared.word(&self.query.join(" "))?;
        if query.is_empty() {
            return Err(Failure::new(
                "the query is empty; give a character, a code point, a symbol or a name",
            ));
        }
        let browser = Browser::new(&self.shared.collator()?);
        let (mut hits, guesses): (Vec<Hit>, Vec<Hit>) = browser
            .search(&query)
            .into_iter()
            .partition(|hit| hit.rank != Rank::Guess);
        let total = hits.len();
        hits.truncate(self.most());
        let exact = hits.partition_point(|hit| hit.rank == Rank::Exact);
        match self.shared.format {
            Format::Json => write_json_array(out, hits.iter().map(|&hit| to_json(&browser, hit)))?,
            Format::Text => self.write_hits(&browser, hits.split_at(exact).into(), out)?,
        }
        out.flush()?;
        if hits.is_empty() {
            let near: Vec<Row> = guesses
                .iter()
                .take(3)
                .map(|hit| browser.row(hit.symbol))
                .collect();
            let near: Vec<String> = near
                .iter()
                .map(|row| format!("{} {}", row.spelling, row.name))
                .collect();
            let advice = if near.is_empty() {
                String::new()
            } else {
                format!("; nearest: {}", near.join(", "))
            };
            output::note(&format!("no line matches `{}`{advice}", excerpt(&query)));
        } else if total > hits.len() {
            output::note(&format!(
                "{} of {total} hits are shown; --all shows each",
                hits.len()
            ));
        }
        Ok(Answer::yes_if(!hits.is_empty()))
    }

    fn most(&self) -> usize {
        if self.all { usize::MAX } else { MOST_SHOWN }
    }

    fn write_hits(
        &self,
        browser: &Browser,
        [exact, others]: [&[Hit]; 2],
        out: &mut Output,
    ) -> io::Result<()> {
        for (index, hit) in exact.iter().enumerate() {
            write!(out, "{}", if index > 0 { "\n" } else { "" })?;
            self.write_detail(browser, hit.symbol, out)?;
        }
        if !exact.is_empty() && !others.is_empty() {
            writeln!(out, "\nSee also:")?;
        }
        for hit in others {
            let row = browser.row(hit.symbol);
            let whence = match row.origin {
                None => " (no line)".to_owned(),
                Some(origin) if row.change != Change::None => {
                    format!(" ({})", line_label(browser.table(), origin))
                }
                Some(_) => String::new(),
            };
            writeln!(
                out,
                "{}",
                commented(
                    &visible(&statement(&row)),
                    format!("{} {}{whence}", row.characters, row.name).trim_start()
                )
            )?;
        }
        Ok(())
    }

    fn write_detail(&self, browser: &Browser, symbol: Symbol, out: &mut Output) -> io::Result<()> {
        let (table, detail) = (browser.table(), browser.detail(symbol));
        let row = &detail.row;
        let title: Vec<&str> = [&row.spelling, &row.characters, &row.name]
            .into_iter()
            .map(String::as_str)
            .filter(|part| !part.is_empty())
            .collect();
        writeln!(out, "{}", visible(&title.join("  ")))?;
        let mut field = |name: &str, value: &str| {
            if value.is_empty() {
                Ok(())
            } else {
                writeln!(out, "  {name:<13} {}", visible(value))
            }
        };
        field(
            "code points",
            &code_points(&table.text(symbol).unwrap_or_default()),
        )?;
        field(
            "decomposition",
            &code_points(detail.decomposition.as_deref().unwrap_or_default()),
        )?;
        if let Some(origin) = row.origin {
            field("line", &statement(row))?;
            field("from", &line_label(table, origin))?;
        }
        if let Some(place) = detail
            .place
            .filter(|_| detail.levels.is_empty() || !detail.users.is_empty())
        {
            field("weight", &place.to_string())?;
        }
        for (name, neighbour) in ["comes after", "comes before"]
            .into_iter()
            .zip(detail.neighbours)
        {
            let row = neighbour.map(|neighbour| browser.row(neighbour));
            field(
                name,
                row.map(|row| format!("{} {}", row.spelling, row.name))
                    .unwrap_or_default()
                    .trim_end(),
            )?;
        }
        for (level, symbols) in (1..).zip(&detail.levels) {
            let weights: Vec<String> = symbols
                .iter()
                .map(|&symbol| format!("{} = {}", table.spell(symbol), table.weight(symbol)))
                .collect();
            field(
                &format!("level {level}"),
                &if weights.is_empty() {
                    "IGNORE".to_owned()
                } else {
                    weights.join(", ")
                },
            )?;
        }
        field("same letter", &self.characters(browser, &detail.sharers))?;
        field("used by", &self.characters(browser, &detail.users))?;
        detail
            .remarks
            .iter()
            .try_for_each(|remark| field("note", remark))
    }

    fn characters(&self, browser: &Browser, symbols: &[Symbol]) -> String {
        let mut shown: Vec<String> = symbols
            .iter()
            .take(self.most())
            .filter_map(|&symbol| Some(browser.table().text(symbol)?.nfc().collect()))
            .collect();
        let more = symbols.len() - shown.len();
        // A letter and its decomposed spelling look the same.
        shown.dedup();
        shown.extend((more > 0).then(|| format!("and {more} more")));
        shown
            .iter()
            .map(|text| if text == " " { "␣" } else { text })
            .collect::<Vec<_>>()
            .join(" ")
    }
}

fn statement(row: &Row) -> String {
    format!("{} {}", row.spelling, row.weights)
        .trim_end()
        .to_owned()
}

fn to_json(browser: &Browser, hit: Hit) -> JsonHit<'_> {
    let (table, row) = (browser.table(), browser.row(hit.symbol));
    let levels = (1..).zip(browser.levels(hit.symbol));
    JsonHit {
        symbol: row.spelling,
        exact: hit.rank == Rank::Exact,
        characters: row.characters,
        name: row.name,
        decomposition: browser.decomposition(hit.symbol),
        origin: row.origin.map(|origin| Location::new(table, origin)),
        change: match row.change {
            Change::None => "none",
            Change::Added => "added",
            Change::Moved => "moved",
            Change::Reweighted => "reweighted",
        },
        weight: table.place(hit.symbol).map(|weight| weight.number()),
        levels: levels
            .map(|(level, symbols)| {
                JsonSubkey::new(
                    table,
                    level,
                    symbols
                        .into_iter()
                        .map(|symbol| (symbol, table.weight(symbol))),
                )
            })
            .collect(),
    }
}
