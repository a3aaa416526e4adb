//! An order as a glibc locale source.
//!
//! glibc's template is another table than ours, so the source copies nothing: it lists every
//! character with the weights that the collator gives it. It has one section, which makes a
//! backward level one run that ends the string, and `strcoll` reads such a run without a slip.

mod listing;
mod losses;
mod spellings;

use std::fmt::{self, Display, Formatter, Write};

use super::heading::Heading;
use crate::analysis::display::{is_hidden, visible};
use crate::collate::Collator;
use crate::syntax::glibc::{Category, spell_character};
use crate::syntax::{Source, SourceId};
use listing::Listing;
use losses::Loss;
use spellings::Spellings;

/// localedef wants all of these, and `i18n` has neutral ones.
const OTHER_CATEGORIES: [&str; 11] = [
    "LC_IDENTIFICATION",
    "LC_CTYPE",
    "LC_TIME",
    "LC_NUMERIC",
    "LC_MONETARY",
    "LC_MESSAGES",
    "LC_PAPER",
    "LC_NAME",
    "LC_ADDRESS",
    "LC_TELEPHONE",
    "LC_MEASUREMENT",
];

const ABOUT: &str = "\
% This locale is self-contained: it does not copy glibc's template, which is another table.
% To change its order, change the deltas and run `cttx export glibc` again. To try it:
%
%   mkdir locales && localedef -f UTF-8 -i ./THIS_FILE locales/mine
%   LOCPATH=locales LC_ALL=mine sort words.txt
%
% libc does not normalize, so keep text in NFC. Characters that are newer than its charmap
% sort together with the unassigned code points. docs/glibc.md in cttx lists all differences.
";

/// Prints as a complete locale source.
pub struct LocaleSource<'c> {
    collator: &'c Collator,
    order: Order<'c>,
    losses: Vec<Loss>,
}

enum Order<'c> {
    /// A locale under one of glibc's methods is its own export.
    AsWritten(&'c Source),
    Listed(Box<Listing<'c>>),
}

impl<'c> LocaleSource<'c> {
    pub fn new(collator: &'c Collator) -> Self {
        let table = collator.table();
        let mut losses = losses::of_options(collator);
        let order = if collator.options().method.is_libc() {
            Order::AsWritten(table.source(SourceId(0)))
        } else {
            let spellings = Spellings::new(collator);
            losses.extend(losses::of_lines(collator, &spellings.unfinished));
            Order::Listed(Box::new(Listing::new(collator, spellings.all)))
        };
        Self {
            collator,
            order,
            losses,
        }
    }

    /// What libc will order otherwise than the collator does.
    pub fn losses(&self) -> &[Loss] {
        &self.losses
    }

    fn heading(&self, f: &mut Formatter<'_>) -> fmt::Result {
        // The full stop keeps a text that ends in the escape character from taking in the next line.
        fn remark(f: &mut Formatter<'_>, text: &str) -> fmt::Result {
            writeln!(f, "% {}.", visible(text.trim_end_matches('.')))
        }
        let heading = Heading::of(self.collator.table());
        f.write_str("comment_char %\nescape_char /\n\n")?;
        remark(
            f,
            &format!("Written by cttx from the table {}", heading.name),
        )?;
        for delta in heading.deltas {
            remark(f, &format!("Tailored by {}", delta.name()))?;
        }
        writeln!(f, "%\n{ABOUT}%")?;
        for notice in heading.notices {
            remark(f, notice)?;
        }
        for loss in &self.losses {
            remark(
                f,
                &format!("Not expressed: {}", loss.describe(self.collator.table())),
            )?;
        }
        Ok(())
    }
}

impl Display for LocaleSource<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let categories = |f: &mut Formatter<'_>, written: &str| {
            let mut missing =
                (OTHER_CATEGORIES.iter()).filter(|name| Category::find(written, name).is_none());
            missing.try_for_each(|name| write!(f, "\n{name}\ncopy \"i18n\"\nEND {name}\n"))
        };
        match &self.order {
            Order::AsWritten(source) => {
                write_without_hidden(source.text().trim_end_matches('\n'), f)?;
                writeln!(f)?;
                categories(f, source.text())
            }
            Order::Listed(listing) => {
                self.heading(f)?;
                categories(f, "")?;
                write!(f, "\nLC_COLLATE\n{listing}END LC_COLLATE\n")
            }
        }
    }
}

/// Writes a locale's text with hidden characters as their symbols, which localedef reads alike.
fn write_without_hidden(text: &str, f: &mut Formatter<'_>) -> fmt::Result {
    let mut is_in_name = false;
    for c in text.chars() {
        is_in_name = c == '<' || (is_in_name && !matches!(c, '>' | '"' | '\n'));
        if !is_hidden(c) || matches!(c, '\t'..='\r') {
            f.write_char(c)?;
        } else if is_in_name {
            f.write_str(spell_character(c).trim_matches(['<', '>']))?;
        } else {
            f.write_str(&spell_character(c))?;
        }
    }
    Ok(())
}
