//! `cttx check`

use std::collections::BTreeMap;
use std::io::Write;
use std::path::PathBuf;

use clap::{Args, ValueHint};
use rustc_hash::FxHashSet;
use serde::Serialize;

use super::diagnostics::{self, Fault, Grouping};
use super::output::{self, counted};
use super::{Answer, Failure, Format, Outcome, Output, Shared};
use crate::analysis::display::visible;
use crate::analysis::lint;
use crate::collate::Collator;
use crate::files::{Loaded, Order, WordList};
use crate::syntax::{Columns, Diagnostic, Origin, Severity, Source, SourceId};
use crate::table::{Evaluation, Tailoring};

/// Report the faults of deltas, or with none those of the table
///
/// Each DELTA is checked on its own, on the table and any deltas that -d names. So to check one
/// delta that builds on another, give the first with -d.
#[derive(Args)]
pub struct Check {
    /// Deltas to check: built-in names or files, or - for standard input
    #[arg(value_name = "DELTA", value_hint = ValueHint::FilePath, conflicts_with = "locale")]
    deltas: Vec<PathBuf>,
    /// Also report the characters of this word list that have no line
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    words: Option<PathBuf>,
    /// Fail on warnings too
    #[arg(long)]
    strict: bool,
    /// Show every fault, and do not fold those of one kind into a count
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    shared: Shared,
}

#[derive(Serialize)]
struct Report<T> {
    errors: usize,
    warnings: usize,
    diagnostics: Vec<T>,
}

impl Check {
    pub fn run(self, out: &mut Output) -> Outcome {
        let order = self.shared.order()?;
        let Loaded {
            tailoring, notices, ..
        } = order.load()?;
        output::tell(&notices);
        let (names, faults) = self.examine(&order, &tailoring)?;
        let [errors, warnings] = [Severity::Error, Severity::Warning]
            .map(|severity| diagnostics::count(&faults, severity));
        match self.shared.format {
            Format::Json => out.json(&Report {
                errors,
                warnings,
                diagnostics: faults.iter().map(Fault::to_json).collect(),
            })?,
            Format::Text => {
                let renderer = diagnostics::renderer(out.has_color());
                for fault in &faults {
                    writeln!(out, "{}\n", fault.render(&renderer))?;
                }
                let counts = [(errors, "error"), (warnings, "warning")]
                    .into_iter()
                    .filter(|(count, _)| *count > 0);
                let counts: Vec<String> =
                    counts.map(|(count, noun)| counted(count, noun)).collect();
                let found = if counts.is_empty() {
                    "no faults".to_owned()
                } else {
                    counts.join(", ")
                };
                writeln!(out, "{}: {found}", visible(&names.join(", ")))?;
            }
        }
        Ok(Answer::yes_if(
            errors == 0 && !(self.strict && warnings > 0),
        ))
    }

    /// The names of what was checked, and its faults.
    fn examine(
        &self,
        order: &Order,
        base: &Tailoring,
    ) -> Result<(Vec<String>, Vec<Fault>), Failure> {
        let is_about_table = self.deltas.is_empty() && base.deltas().is_empty();
        let checked = if is_about_table {
            &base.sources()[..1]
        } else {
            base.deltas()
        };
        let mut names: Vec<String> = checked
            .iter()
            .map(|source| source.name().to_owned())
            .collect();
        // A table's warnings are not the concern of a delta's author, but its errors stop the delta too.
        let (mut faults, collator) = self.faults(order, base, |diagnostic, is_delta| {
            is_about_table || is_delta || diagnostic.is_error()
        });
        let mut collators = Vec::from_iter(self.deltas.is_empty().then_some(collator));
        for name in &self.deltas {
            let mut notices = Vec::new();
            let delta = order.read_delta(name, &mut notices)?;
            output::tell(&notices);
            names.push(delta.name().to_owned());
            let mut tailoring = base.clone();
            let own: SourceId = tailoring.push(delta);
            let (own_faults, collator) = self.faults(order, &tailoring, |diagnostic, _| {
                diagnostic.span.origin.source == own
            });
            faults.extend(own_faults);
            collators.push(collator);
        }
        if let Some(path) = &self.words {
            let list = self.shared.words(path)?;
            faults.extend(self.faults_of_words(&list, &collators));
            names.push(list.name);
        }
        Ok((names, faults))
    }

    fn faults(
        &self,
        order: &Order,
        tailoring: &Tailoring,
        is_wanted: impl Fn(&Diagnostic, bool) -> bool,
    ) -> (Vec<Fault>, Collator) {
        let Evaluation { table, diagnostics } = tailoring.evaluate();
        let collator = Collator::new(table, order.options());
        let table = collator.table();
        let mut diagnostics = lint::diagnose(&collator, diagnostics);
        diagnostics.retain(|diagnostic| {
            is_wanted(diagnostic, table.is_delta(diagnostic.span.origin.source))
        });
        (
            diagnostics::faults(table, diagnostics, self.grouping()),
            collator,
        )
    }

    /// Each character is reported once, at the first word that holds it.
    fn faults_of_words(&self, list: &WordList, collators: &[Collator]) -> Vec<Fault> {
        let (mut lines, mut seen) = (BTreeMap::new(), FxHashSet::default());
        let mut warnings = Vec::new();
        for collator in collators {
            let found = lint::unlisted(collator, list.words().iter());
            for unlisted in found
                .into_iter()
                .filter(|unlisted| seen.insert(unlisted.character))
            {
                let line = list.line(unlisted.word);
                lines.insert(line, list.words().get(unlisted.word));
                let marked = Columns::new(unlisted.span.clone());
                let origin = Origin {
                    source: SourceId::default(),
                    line: line as u32,
                };
                warnings.push(unlisted.diagnostic(collator, origin.span(marked)));
            }
        }
        // Only the words that are pointed at need be there, each on its own line.
        let (mut text, mut last) = (String::new(), 1);
        for (line, word) in lines {
            text.extend(std::iter::repeat_n('\n', line - last));
            text.push_str(&word.replace(['\n', '\r'], " "));
            last = line;
        }
        diagnostics::faults_in(&Source::new(&list.name, text), warnings, self.grouping())
    }

    fn grouping(&self) -> Grouping {
        if self.all {
            Grouping::Never
        } else {
            Grouping::Usual
        }
    }
}
