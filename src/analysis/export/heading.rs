//! What a table says about itself in its opening comments.

use crate::syntax::{Source, SourceId, comment};
use crate::table::Table;

/// In the name of a normal form, this stands between the base table and the deltas.
pub const TAILORED_BY: &str = " tailored by ";

pub struct Heading<'t> {
    /// The reference name (6.5), or else the file's.
    pub name: &'t str,
    pub unicode_version: Option<&'t str>,
    /// Lines about copyright, which whatever is made from the table has to keep.
    pub notices: Vec<&'t str>,
    /// A glibc locale is one whole, named after its own file, and has none.
    pub deltas: Vec<&'t Source>,
}

impl<'t> Heading<'t> {
    pub fn of(table: &'t Table) -> Self {
        let source = table.source(SourceId(0));
        let comments: Vec<&str> = (source.text().lines())
            .take_while(|line| line.trim().is_empty() || line.trim().starts_with('%'))
            .filter_map(comment)
            .collect();
        let after = |label: &str| {
            let found = comments.iter().find_map(|text| text.split_once(label));
            found.map(|(_, rest)| rest.trim())
        };
        // The published tables give their version only in the name of the file they were made from.
        let published_version = after("from unidata-").map(|file| file.trim_end_matches(".txt"));
        let is_notice = |text: &&str| {
            let text = text.to_lowercase();
            ["copyright", "©", "terms of use", "modified data"]
                .iter()
                .any(|mark| text.contains(mark))
        };
        Self {
            name: after("CTT Table Name:").unwrap_or(source.name()),
            unicode_version: after("Unicode version:").or(published_version),
            notices: comments.iter().copied().filter(is_notice).collect(),
            deltas: (table.sources().iter().zip(0..))
                .filter(|&(_, id)| table.is_delta(SourceId(id)) && !table.is_locale())
                .map(|(source, _)| source)
                .collect(),
        }
    }
}
