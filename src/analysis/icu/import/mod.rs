//! Turns ICU's rules into a delta.

mod builder;
mod cldr;
mod mappings;
mod ranks;
mod reorder;
mod settings;
mod symbols;

use builder::Builder;
use cldr::Gathered;
pub use cldr::Library;
use mappings::Cased;
use settings::Settings;
use symbols::Symbols;

use super::groups::groups;
use super::model::Model;
use crate::analysis::draft::Draft;
use crate::collate::{Collator, Options};
use crate::syntax::icu::{MAX_FAULTS, Rule, Setting, write_chain};
use crate::syntax::limits::{MAX_ELEMENT, MAX_WEIGHTS};
use crate::syntax::{Diagnostic, Source, Span};
use crate::table::Table;

/// Relations of a chain that are quoted above its lines.
const QUOTED_RULES: usize = 60;
/// No unit takes more weights on a line.
const WEIGHTS_IN_A_UNIT: usize = 7;

pub struct Imported {
    /// `None` if there are errors.
    pub delta: Option<String>,
    /// Errors, and a warning for whatever the delta cannot say.
    pub diagnostics: Vec<Diagnostic>,
    /// What the diagnostics point into.
    pub sources: Vec<Source>,
    /// What was chosen or assumed on the user's behalf.
    pub notes: Vec<String>,
}

/// A delta on `table` for the rules in `file`, which is plain text or CLDR's XML. Of the latter it
/// takes the collation of the type `kind`, or else the default one.
///
/// Fails if there are no rules to read, or if the table is not like the common one.
pub fn import(
    table: &Table,
    file: &Source,
    kind: Option<&str>,
    library: Library<'_>,
) -> Result<Imported, String> {
    let collator = Collator::new(table.clone(), Options::default());
    let model = Model::new(&collator)?;
    let Gathered {
        rules,
        sources,
        mut diagnostics,
        mut notes,
        kind,
        ..
    } = Gathered::from(file, kind, library)?;
    let groups = groups(table);
    let mut builder = Builder::new(&model, &groups);
    diagnostics.extend(build(&mut builder, &rules));
    let lines = builder.mappings.lines();
    let is_too_long = |(_, text, units): &&(usize, String, Vec<Cased>)| {
        text.chars().count() > MAX_ELEMENT || units.len() * WEIGHTS_IN_A_UNIT > MAX_WEIGHTS
    };
    if let Some((number, ..)) = lines.iter().find(is_too_long) {
        let message =
            format!("with its context, this is longer than the limit of {MAX_ELEMENT} characters");
        diagnostics.push(Diagnostic::error("limit", rules[*number].1, message));
    }
    if diagnostics.iter().any(Diagnostic::is_error) {
        return Ok(Imported {
            delta: None,
            diagnostics,
            sources,
            notes,
        });
    }

    let settings = Settings::of(&rules);
    diagnostics.extend(settings.losses(&model));
    let mut draft = Draft::new(table);
    let kind = kind
        .map(|kind| format!(", type {kind}"))
        .unwrap_or_default();
    draft.heading(&format!("From the ICU rules in {}{kind}", file.file_name()));
    if model.is_shifted && settings.is_silent_on_punctuation() {
        let note = "ICU weighs punctuation at level 1, and this table at level 4; to do as ICU does, derive and use the delta with --variable non-ignorable";
        notes.push(note.to_owned());
        draft.heading(
            "Punctuation counts at level 4, as the table has it. ICU's default is level 1.",
        );
    }
    if let Some((codes, span)) = settings.reorder() {
        diagnostics.extend(reorder::write(&mut draft, table, &groups, codes, span));
    }
    for Diagnostic {
        span,
        message,
        hints,
        ..
    } in &diagnostics
    {
        let (file, line) = (
            sources[usize::from(span.origin.source.0)].file_name(),
            span.origin.line,
        );
        draft.heading(&format!(
            "Left out, from line {line} of {file}: {message}; {}",
            hints.join("; ")
        ));
    }
    let (directions, comments) = settings.directions(&model);
    let units = lines.iter().flat_map(|(.., units)| units);
    let symbols = Symbols::place(
        &mut draft,
        &model,
        &builder.ranks,
        units,
        settings.case_first(),
        directions,
    );
    let mut chains = rules.chunk_by(|_, (next, _)| matches!(next, Rule::Relation(_)));
    let mut chain_end = 0;
    for (number, text, units) in &lines {
        while let Some(chain) = (*number >= chain_end).then(|| chains.next()).flatten() {
            chain_end += chain.len();
            if *number < chain_end {
                quote(&mut draft, chain);
            }
        }
        draft.weigh(text, &symbols.levels(units), text);
    }
    Ok(Imported {
        delta: Some(draft.finish(Some(directions), &comments)),
        diagnostics,
        sources,
        notes,
    })
}

/// Returns the faults. After one, the rest of its chain has nothing to be relative to.
fn build(builder: &mut Builder<'_>, rules: &[(Rule, Span)]) -> Vec<Diagnostic> {
    let (mut faults, mut is_broken) = (Vec::new(), false);
    for (number, (rule, span)) in rules.iter().enumerate() {
        match rule {
            _ if faults.len() == MAX_FAULTS => return faults,
            Rule::Reset(reset) => {
                builder.reset(reset);
                is_broken = false;
            }
            Rule::Relation(relation) if !is_broken => {
                let fault = builder.relate(relation, number, *span).err();
                is_broken = fault.is_some();
                faults.extend(fault);
            }
            Rule::Setting(Setting::SuppressContractions(firsts)) => {
                builder.mappings.suppress(firsts, number)
            }
            _ => {}
        }
    }
    faults.extend(builder.mappings.follow_contexts().map(|number| {
        Diagnostic::warning("icu-context", rules[number].1, "a delta has no contexts, and this one may repeat more often than contractions can cover")
            .hint("longer runs of it take the weights that they have without the context")
    }));
    faults
}

fn quote(draft: &mut Draft<'_>, chain: &[(Rule, Span)]) {
    let rules: Vec<Rule> = chain
        .iter()
        .take(QUOTED_RULES)
        .map(|(rule, _)| rule.clone())
        .collect();
    let more = if chain.len() > rules.len() {
        " …"
    } else {
        ""
    };
    (write_chain(&rules) + more)
        .lines()
        .for_each(|line| draft.note(line));
}
