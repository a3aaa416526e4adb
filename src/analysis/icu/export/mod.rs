//! Writes an order as rules on ICU's root collation, which stands in for the base table.

mod chains;
mod changes;
mod names;
mod verify;

use changes::Changes;

use super::model::Model;
use crate::builtin;
use crate::collate::prepare::Step;
use crate::collate::{Collator, Options};
use crate::syntax::icu::{self, Relation, Rule, Setting, Strength};
use crate::syntax::{Diagnostic, Level, Origin, Span, statement_columns};
use crate::table::{Normalization, Symbol, Table};

pub struct Exported {
    pub rules: String,
    /// The lines that ICU cannot follow. They point into the table's sources.
    pub diagnostics: Vec<Diagnostic>,
    /// Differences that come from the options or the table as a whole.
    pub warnings: Vec<String>,
    /// Differences that every export has.
    pub notes: Vec<String>,
}

/// Fails if the table is not like the common one.
pub fn export(collator: &Collator) -> Result<Exported, String> {
    let (table, options) = (collator.table(), collator.options());
    // ICU treats canonically equivalent strings alike, whatever the options say.
    let decomposing = Collator::new(
        table.clone(),
        Options {
            level: options.level,
            ..Options::default()
        },
    );
    let model = Model::new(&decomposing)?;
    let mut changes = Changes::find(&model);
    let chains = chains::write(&model, &changes);

    let is_quaternary = |rule: &Rule| {
        matches!(
            rule,
            Rule::Relation(Relation {
                strength: Strength::Quaternary,
                ..
            })
        )
    };
    let has_fourth = model.is_shifted || chains.iter().any(is_quaternary);
    let strength = Strength::ALL[collator
        .last_level()
        .index()
        .min(if has_fourth { 3 } else { 2 })];
    let settings = [
        Some(Setting::Normalization(true)),
        model.is_shifted.then_some(Setting::Shifted(true)),
        model.is_shifted.then_some(Setting::MaxVariable("symbol")),
        (strength != Strength::Tertiary).then_some(Setting::Strength(strength)),
        collator
            .directions()
            .is_backward(Level::SECOND)
            .then_some(Setting::Backwards),
        changes
            .case_first
            .map(|case| Setting::CaseFirst(Some(case))),
        options
            .preparation
            .steps()
            .contains(&Step::Natural)
            .then_some(Setting::NumericOrdering(true)),
        (!changes.reorder.is_empty()).then(|| Setting::Reorder(changes.reorder.clone())),
    ];
    let rules: Vec<Rule> = settings
        .into_iter()
        .flatten()
        .map(Rule::Setting)
        .chain(chains)
        .collect();
    let text = icu::write(&rules);

    let mut diagnostics = std::mem::take(&mut changes.losses);
    diagnostics.extend(table_losses(collator));
    let mut warnings = option_losses(collator);
    verify::verify(&model, &changes, &text, &mut diagnostics, &mut warnings);
    diagnostics.sort_by_key(|diagnostic| (diagnostic.span, diagnostic.kind));
    diagnostics.dedup_by_key(|diagnostic| (diagnostic.span, diagnostic.kind));
    let mut notes = Vec::new();
    if model.is_shifted && strength == Strength::Quaternary && collator.uses_position(Level::FOURTH)
    {
        let place = table
            .order_start()
            .filter(|origin| table.is_delta(origin.source));
        let place = place.map(|origin| {
            format!(
                "{}, line {}: ",
                table.source(origin.source).name(),
                origin.line
            )
        });
        notes.push(format!(
            "{}ICU has no `position`, so words that differ only in punctuation order as under --method uca: co-op before coop",
            place.unwrap_or_default()
        ));
    }
    Ok(Exported {
        rules: text,
        diagnostics,
        warnings,
        notes,
    })
}

fn span_of(table: &Table, origin: Origin) -> Span {
    origin.span(statement_columns(
        table.source(origin.source).line(origin.line),
    ))
}

fn table_losses(collator: &Collator) -> Vec<Diagnostic> {
    let (table, directions) = (collator.table(), collator.directions());
    let mut losses = Vec::new();
    if let Some(origin) = table.order_start() {
        let is_odd = |&level: &Level| {
            level > Level::FOURTH
                || (directions.is_backward(level) && level != Level::SECOND)
                || (directions.has_position(level) && level < Level::FOURTH)
        };
        losses.extend(
            collator
                .last_level()
                .and_before()
                .find(is_odd)
                .map(|level| {
                    Diagnostic::warning(
                        "icu-directions",
                        span_of(table, origin),
                        format!("ICU cannot compare level {level} in this way"),
                    )
                    .hint("it has four levels, all forward but for the second, and no `position`")
                }),
        );
    }
    losses.extend(table.line(Symbol::UNDEFINED).map(|line| {
        Diagnostic::warning(
            "icu-undefined",
            span_of(table, line.origin),
            "ICU's rules cannot place UNDEFINED",
        )
        .hint("characters without weights come last there, by code point")
    }));
    losses
}

fn option_losses(collator: &Collator) -> Vec<String> {
    let options = collator.options();
    let steps = options
        .preparation
        .steps()
        .iter()
        .filter(|step| **step != Step::Natural);
    let mut losses: Vec<String> = steps
        .map(|step| {
            format!(
                "ICU has nothing like --prepare {}, so it is left out",
                step.name()
            )
        })
        .collect();
    if options.normalization == Normalization::None {
        losses.push(
            "ICU treats canonically equivalent strings alike, as --normalize nfd does".to_owned(),
        );
    }
    if options.method.is_libc() {
        losses.push(
            "the rules give the locale's weights, but ICU does not compare them as glibc does"
                .to_owned(),
        );
    }
    let base = collator
        .table()
        .sources()
        .first()
        .map_or("", |source| source.name());
    if builtin::table(base).is_none() {
        losses.push(format!("the rules say only what is changed in {base}; where that table itself differs from ICU's root, the root holds"));
    }
    losses
}
