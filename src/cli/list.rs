//! `cttx list`

use std::io::{self, Write};

use clap::Args;
use serde::Serialize;

use super::{Answer, Format, Outcome, Output};
use crate::analysis::display::visible;
use crate::builtin;
use crate::files::LocaleFolders;

/// List the built-in tables and deltas, and the installed locales
#[derive(Args)]
pub struct List {
    /// Output for people or for programs
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Serialize)]
struct Item<'a> {
    name: &'a str,
    description: &'a str,
}

#[derive(Serialize)]
struct Listing<'a> {
    tables: Vec<Item<'a>>,
    deltas: Vec<Item<'a>>,
    locales: Vec<Item<'a>>,
}

impl List {
    pub fn run(self, out: &mut Output) -> Outcome {
        let locales = LocaleFolders::from_environment().installed();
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
            locales: locales
                .iter()
                .map(|locale| Item {
                    name: &locale.name,
                    description: &locale.title,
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
                write_items("\nLocales (--locale)", &listing.locales, out)?;
                if locales.is_empty() {
                    writeln!(out, "  {}", LocaleFolders::NONE_INSTALLED)?;
                }
            }
        }
        Ok(Answer::Yes)
    }
}

fn write_items(heading: &str, items: &[Item<'_>], out: &mut Output) -> io::Result<()> {
    writeln!(out, "{heading}")?;
    let width = items.iter().map(|item| item.name.len()).max().unwrap_or(0);
    items.iter().try_for_each(|item| {
        let line = format!("  {:width$}  {}", item.name, item.description);
        writeln!(out, "{}", visible(line.trim_end()))
    })
}
