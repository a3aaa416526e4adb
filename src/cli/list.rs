//! `cttx list`

use std::io::{self, Write};

use clap::Args;
use serde::Serialize;

use super::{Answer, Format, Outcome, Output};
use crate::builtin;

/// List the built-in tables and deltas, and the installed locales
#[derive(Args)]
pub struct List {
    /// Output for people or for programs
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Serialize)]
struct Item {
    name: &'static str,
    description: &'static str,
}

#[derive(Serialize)]
struct Listing {
    tables: Vec<Item>,
    deltas: Vec<Item>,
}

impl List {
    pub fn run(self, out: &mut Output) -> Outcome {
        let listing = Listing {
            tables: builtin::TABLES
                .iter()
                .map(|table| Item {
                    name: table.name,
                    description: table.description,
                })
                .collect(),
            deltas: builtin::DELTAS
                .iter()
                .map(|delta| Item {
                    name: delta.name,
                    description: delta.description(),
                })
                .collect(),
        };
        match self.format {
            Format::Json => out.json(&listing)?,
            Format::Text => {
                write_items(
                    "Tables (-t); the first is the default",
                    &listing.tables,
                    out,
                )?;
                write_items("\nDeltas (-d)", &listing.deltas, out)?;
            }
        }
        Ok(Answer::Yes)
    }
}

fn write_items(heading: &str, items: &[Item], out: &mut Output) -> io::Result<()> {
    writeln!(out, "{heading}")?;
    let width = items.iter().map(|item| item.name.len()).max().unwrap_or(0);
    items
        .iter()
        .try_for_each(|item| writeln!(out, "  {:width$}  {}", item.name, item.description))
}
