//! Reads exported rules back, to find the lines whose order they do not give.

use std::cmp::Ordering;

use rustc_hash::FxHashSet;
use unicode_normalization::char::is_combining_mark;

use super::changes::{Changes, Entry};
use super::span_of;
use crate::analysis::icu::import::import;
use crate::analysis::icu::model::{Model, Primary, Unit};
use crate::builtin;
use crate::collate::{Collator, Options, Scratch};
use crate::syntax::allkeys::Variable;
use crate::syntax::{Diagnostic, Level, Origin, Source};
use crate::table::{Table, Weight};

/// Up to this many elements, every pair of them is tried too.
const MOST_PAIRED: usize = 150;
/// These stand among the changed elements, so that case and accents are tried with them.
const PLAIN: &str = "aAeEéÉzZ";

struct Probe {
    text: String,
    /// The line of a changed element in it.
    origin: Option<Origin>,
}

/// Adds a warning for each line that ICU will order otherwise. Strings are compared up to level 3.
pub fn verify(
    model: &Model<'_>,
    changes: &Changes,
    rules: &str,
    diagnostics: &mut Vec<Diagnostic>,
    warnings: &mut Vec<String>,
) {
    let level = model.collator.last_level().min(Level::THIRD);
    let options = Options {
        level: Some(level),
        ..Options::default()
    };
    let ours = Collator::new(model.table().clone(), options.clone());
    let theirs = match read_back(model, rules) {
        Ok(table) => Collator::new(table, options),
        Err(cause) => return warnings.push(format!("ICU may refuse these rules: {cause}")),
    };
    if model.is_shifted && level > Level::FIRST {
        diagnostics.extend(
            changes
                .changed
                .iter()
                .filter_map(|entry| lost_after_punctuation(model, entry)),
        );
    }
    if !model.is_shifted && model.collator.last_level() > Level::THIRD {
        let is_variable = |unit: &Unit| matches!(unit.primary, Some(Primary::Variable(_)));
        let entries = changes
            .changed
            .iter()
            .filter(|entry| entry.units.iter().any(is_variable));
        diagnostics.extend(entries.map(|entry| {
            let message = "ICU shifts all punctuation to level 4 or none, so this weight at level 4 is left out";
            Diagnostic::warning("icu-inexact", span_of(model.table(), entry.origin), message)
        }));
    }
    let mut probes = probes(changes);
    probes.sort_by_cached_key(|probe| key(&ours, &probe.text));
    for pair in probes.windows(2) {
        let (a, b) = (&pair[0].text, &pair[1].text);
        let (wanted, found) = (ours.compare(a, b), theirs.compare(a, b));
        if let Some(origin) = pair[1]
            .origin
            .or(pair[0].origin)
            .filter(|_| wanted != found)
        {
            let sign = |order: Ordering| ["<", "=", ">"][(order as i8 + 1) as usize];
            let message = format!(
                "ICU cannot give these weights exactly: it has {a} {} {b}, for {a} {} {b}",
                sign(found),
                sign(wanted)
            );
            let hint = "it gives each letter one weight at level 2, lighter than any accent, and one at level 3";
            diagnostics.push(
                Diagnostic::warning("icu-inexact", span_of(model.table(), origin), message)
                    .hint(hint),
            );
        }
    }
}

/// A letter with an accent's weight in place of `<BASE>` is written as that accent and then the
/// letter. Reading back cannot show that ICU takes the accent for one on the punctuation before it.
fn lost_after_punctuation(model: &Model<'_>, entry: &Entry) -> Option<Diagnostic> {
    let Entry {
        text,
        units,
        origin,
        ..
    } = entry;
    let starts_with_accent =
        units.first()?.primary.is_none() && units.iter().any(|unit| unit.primary.is_some());
    (starts_with_accent && !text.starts_with(is_combining_mark)).then(|| {
        let message =
            format!("ICU drops the second-level weight of {text} after punctuation, as in -{text}");
        Diagnostic::warning("icu-inexact", span_of(model.table(), *origin), message)
            .hint("start level 2 with <BASE>, as in \"<BASE><VRNT1>\"")
    })
}

fn key(collator: &Collator, text: &str) -> Vec<Weight> {
    let mut key = Vec::new();
    collator.append_key(text, Level::FIRST, &mut Scratch::default(), &mut key);
    key
}

/// The order of the rules, on the built-in table that is nearest to ICU's root.
fn read_back(model: &Model<'_>, rules: &str) -> Result<Table, String> {
    let variable = if model.is_shifted {
        Variable::Shifted
    } else {
        Variable::NonIgnorable
    };
    let mut tailoring = builtin::TABLES[0].load_with(variable);
    let imported = import(
        &tailoring.evaluate().table,
        &Source::new("", rules),
        None,
        &mut |_| Ok(None),
    )?;
    let error = imported
        .diagnostics
        .iter()
        .find(|diagnostic| diagnostic.is_error());
    let error = error.map(|error| format!("line {}: {}", error.span.origin.line, error.message));
    tailoring.push(Source::new(
        "",
        imported.delta.ok_or(error.unwrap_or_default())?,
    ));
    Ok(tailoring.evaluate().table)
}

/// The changed elements, the plain letters that they are filed under, and pairs of all those.
fn probes(changes: &Changes) -> Vec<Probe> {
    let units = changes.changed.iter().flat_map(|entry| &entry.units);
    let primaries: FxHashSet<_> = units.filter_map(|unit| unit.primary).collect();
    let related = changes.landmarks.iter().filter(|(text, unit)| {
        text.len() <= 2
            && unit
                .primary
                .is_some_and(|primary| primaries.contains(&primary))
    });
    let plain = related
        .map(|(text, _)| text.clone())
        .chain(PLAIN.chars().map(String::from));
    let changed = changes.changed.iter().map(|entry| Probe {
        text: entry.text.clone(),
        origin: Some(entry.origin),
    });
    let mut probes: Vec<Probe> = changed
        .chain(plain.map(|text| Probe { text, origin: None }))
        .collect();
    let count = if probes.len() <= MOST_PAIRED {
        probes.len()
    } else {
        0
    };
    for (first, second) in
        (0..count).flat_map(|first| (0..count).map(move |second| (first, second)))
    {
        let (a, b) = (&probes[first], &probes[second]);
        probes.push(Probe {
            text: format!("{}{}", a.text, b.text),
            origin: a.origin.or(b.origin),
        });
    }
    probes
}
