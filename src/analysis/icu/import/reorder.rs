//! Carries out `[reorder]` with sections (I1, I5), moving as few symbols as it can.

use crate::analysis::draft::Draft;
use crate::analysis::icu::groups::{Group, arrange};
use crate::analysis::subsequence::costliest_rising;
use crate::analysis::write::comment;
use crate::syntax::icu::Setting;
use crate::syntax::{Diagnostic, Span};
use crate::table::{Symbol, Table};

/// How many symbols without a line a range may run over.
const WIDEST_GAP: u32 = 64;

/// Returns a warning for each code that has no effect.
pub fn write(
    draft: &mut Draft<'_>,
    table: &Table,
    groups: &[Group],
    codes: &[String],
    span: Span,
) -> Vec<Diagnostic> {
    let (order, faults) = arrange(groups, codes);
    let stays = costliest_rising(
        order
            .iter()
            .map(|&index| (index, groups[index].symbols.len())),
    );
    let start = groups
        .first()
        .and_then(|group| table.lines_before(table.weight(group.symbols[0])).next());
    let (mut anchor, mut behind) = (
        start.map_or(Symbol::BASE, |line| line.symbol),
        "the accents",
    );
    let mut lines = vec![comment(&Setting::Reorder(codes.to_vec()).to_string())];
    for (&index, stays) in order.iter().zip(stays) {
        let group = &groups[index];
        if !stays {
            lines.push(format!(
                "section {} {}",
                group.name(),
                members(table, group)
            ));
            lines.push(format!(
                "reorder-section-after {} {} % after {behind}",
                group.name(),
                table.spell(anchor)
            ));
        }
        (anchor, behind) = (
            group.symbols.last().copied().unwrap_or(anchor),
            group.name(),
        );
    }
    if lines.len() > 1 {
        draft.raw(&lines.join("\n"));
    }
    let warning = |fault: String| {
        Diagnostic::warning("icu-reorder", span, fault).hint("the other codes apply")
    };
    faults.into_iter().take(groups.len()).map(warning).collect()
}

/// A section's lines keep their order, so its members can be listed by number, in ranges.
fn members(table: &Table, group: &Group) -> String {
    let is_gap = |&a: &Symbol, &b: &Symbol| match (a.named_after(), b.named_after()) {
        (Some(a), Some(b)) => {
            let is_unused = |c: char| table.place(Symbol::first_level(c)).is_none();
            u32::from(b) - u32::from(a) <= WIDEST_GAP && (a..b).skip(1).all(is_unused)
        }
        _ => false,
    };
    let mut symbols = group.symbols.clone();
    symbols.sort_unstable();
    // The ends of a range must have as many digits.
    let runs =
        symbols.chunk_by(|a, b| is_gap(a, b) && table.spell(*a).len() == table.spell(*b).len());
    let range = |run: &[Symbol]| match run {
        [first, .., last] => format!("{}..{}", table.spell(*first), table.spell(*last)),
        _ => table.spell(run[0]),
    };
    runs.map(range).collect::<Vec<_>>().join(";")
}
