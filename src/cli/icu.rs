//! `cttx derive --icu` and `cttx export icu`

use std::io::{self, Write};
use std::path::Path;

use super::diagnostics::{self, Grouping};
use super::output::{self, counted};
use super::{Failure, Output};
use crate::analysis::icu::{self, Exported, Imported};
use crate::collate::Collator;
use crate::files::{self, Decoding, Encoding, Input, Text};
use crate::syntax::{Diagnostic, Source};

/// The delta for the rules in a file, where `-` is standard input.
pub fn import(
    path: &Path,
    kind: Option<&str>,
    encoding: Option<Encoding>,
    base: &Collator,
) -> Result<String, Failure> {
    let source = |text: Text| {
        output::tell(&text.notices);
        Source::new(text.name, text.text)
    };
    let file = source(Input::from_argument(path).read(Decoding {
        encoding,
        ..Decoding::SOURCE
    })?);
    let mut library = |locale: &str| match files::read_collation(locale, path) {
        Ok(text) => Ok(text.map(source)),
        Err(error) => Err(error.to_string()),
    };
    let Imported {
        delta,
        diagnostics,
        sources,
        notes,
    } = icu::import(base.table(), &file, kind, &mut library).map_err(Failure::new)?;
    let errors = diagnostics
        .iter()
        .filter(|diagnostic| diagnostic.is_error())
        .count();
    show(&sources, diagnostics);
    notes.iter().for_each(|note| output::note(note));
    delta.ok_or_else(|| {
        Failure::new(format!(
            "{}: the rules have {}, so no delta is written",
            file.name(),
            counted(errors, "error")
        ))
    })
}

pub fn export(collator: &Collator, out: &mut Output) -> Result<(), Failure> {
    let Exported {
        rules,
        diagnostics,
        warnings,
        notes,
    } = icu::export(collator).map_err(Failure::new)?;
    show(collator.table().sources(), diagnostics);
    warnings.iter().for_each(|warning| output::warn(warning));
    notes.iter().for_each(|note| output::note(note));
    Ok(out.write_all(rules.as_bytes())?)
}

/// Every one is shown, since no other command lists them.
fn show(sources: &[Source], diagnostics: Vec<Diagnostic>) {
    let renderer = diagnostics::renderer(output::has_color(&io::stderr()));
    for diagnostic in diagnostics {
        let source = &sources[usize::from(diagnostic.span.origin.source.0)];
        for fault in diagnostics::faults_in(source, [diagnostic], Grouping::Never) {
            _ = writeln!(io::stderr(), "{}\n", fault.render(&renderer));
        }
    }
}
