//! Fixes for the faults that evaluation finds.

use rustc_hash::FxHashSet;

use super::{Linter, fix};
use crate::analysis::edit::before_weight_lists;
use crate::analysis::edit::lines::usual;
use crate::analysis::write::weight_list;
use crate::syntax::{Diagnostic, Directions, Fix, Level, Origin, Statement, parse_line};
use crate::table::Instruction;

/// The faults of a line that stands outside any block.
const STRAY: [&str; 3] = ["second-line", "outside-block", "misplaced-order-start"];

impl Linter<'_> {
    pub(super) fn mend_all(&self, diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
        let mut strays: FxHashSet<Origin> = diagnostics
            .iter()
            .filter(|fault| STRAY.contains(&fault.kind))
            .map(|fault| fault.span.origin)
            .collect();
        if !strays.is_empty() {
            for (origin, _) in self.outline.blocks().flat_map(|block| block.body) {
                strays.remove(origin);
            }
        }
        let runs = self.runs(&strays);
        let mend = |diagnostic: Diagnostic| {
            let origin = diagnostic.span.origin;
            if diagnostic.fix.is_some() || !self.table.is_delta(origin.source) {
                return diagnostic;
            }
            let fix = match diagnostic.kind {
                "unknown-symbol" | "unknown-anchor" => return self.suggest_symbol(diagnostic),
                // A locale file has its own keywords, and its own rules on where a line may stand.
                _ if self.delta(origin).is_locale => None,
                "unknown-keyword" | "syntax" => return self.suggest_keyword(diagnostic),
                "undeclared-symbol" => self.declaration(&diagnostic),
                _ if STRAY.contains(&diagnostic.kind) && strays.contains(&origin) => {
                    let run = runs
                        .get(runs.partition_point(|run| run[1] < origin))
                        .filter(|run| run[0] <= origin);
                    run.map(|&run| self.enclosure(run))
                }
                "misplaced-order-start" => {
                    self.can_afford().then(|| self.moved_order_start(origin))
                }
                "redeclared-symbol" | "element-without-line" | "second-order-start" => {
                    (!self.outline.is_range(origin)).then(|| self.removal(origin))
                }
                "level-count" | "ignore-after-weight" => self.filled_levels(origin),
                "direction-count" => self.fitted_directions(origin),
                _ => None,
            };
            // The engine's hint says how to mend it already, so the title is not one more.
            Diagnostic {
                fix: fix.map(Box::new),
                ..diagnostic
            }
        };
        diagnostics.into_iter().map(mend).collect()
    }

    fn declaration(&self, diagnostic: &Diagnostic) -> Option<Fix> {
        let (origin, name) = (diagnostic.span.origin, self.text_at(diagnostic.span));
        let delta = self.delta(origin);
        match self.outline.declarations.get(&self.table.symbol(name)?) {
            None => Some(fix(
                format!("declare {name}"),
                delta.declare(self.outline, &[format!("collating-symbol {name}")]),
            )),
            Some(&late) if late.source == origin.source => {
                let early = delta.declare(self.outline, &[self.line(late).to_owned()])?;
                Some(fix(
                    format!("move the declaration on line {} up", late.line),
                    [early, delta.remove(late.line)],
                ))
            }
            Some(_) => None,
        }
    }

    /// The first and last line of each run of stray weight lists. Where a bare symbol belongs, only its author knows.
    fn runs(&self, strays: &FxHashSet<Origin>) -> Vec<[Origin; 2]> {
        let belongs = |&(origin, instruction): &(Origin, Instruction<'_>)| {
            strays.contains(&origin)
                && !matches!(instruction, Instruction::Place { weights: None, .. })
        };
        let runs = self
            .outline
            .instructions
            .chunk_by(|a, b| a.0.source == b.0.source && belongs(a) && belongs(b));
        runs.filter(|run| belongs(&run[0]))
            .map(|run| [run[0].0, run[run.len() - 1].0])
            .collect()
    }

    fn enclosure(&self, [first, last]: [Origin; 2]) -> Fix {
        let delta = self.delta(first);
        let start = delta.insert_before(first.line, &[self.weight_lists_start().to_owned()]);
        let title = if first == last {
            "put this line in a block"
        } else {
            "put these lines in a block"
        };
        fix(
            title,
            [
                start,
                delta.insert_after(last.line, &["reorder-end".to_owned()]),
            ],
        )
    }

    fn weight_lists_start(&self) -> &str {
        self.weight_lists_start
            .get_or_init(|| before_weight_lists(self.table))
    }

    fn moved_order_start(&self, origin: Origin) -> Fix {
        let delta = self.delta(origin);
        let block =
            [self.weight_lists_start(), self.line(origin), "reorder-end"].map(str::to_owned);
        fix(
            "move it to a block of its own",
            [delta.remove(origin.line), delta.append(&block)],
        )
    }

    /// Gives a line the usual weights at the levels that it lacks, or ignores after one that it weighs.
    fn filled_levels(&self, origin: Origin) -> Option<Fix> {
        let [
            (
                _,
                Instruction::Place {
                    symbol,
                    weights: Some(list),
                },
            ),
        ] = *self.outline.at(origin)
        else {
            return None;
        };
        (list.level_count() <= self.table.base_levels().number()).then_some(())?;
        let levels = self
            .table
            .base_levels()
            .and_before()
            .map(|level| match list.level(level) {
                [] if list.has_weight_before(level) => {
                    vec![self.table.spell(usual(self.table, level).unwrap_or(symbol))]
                }
                symbols => symbols
                    .iter()
                    .map(|&symbol| self.table.spell(symbol))
                    .collect(),
            });
        let weights = weight_list(levels);
        let line = self.delta(origin).replace_statement(
            origin.line,
            format!("{} {weights}", self.table.spell(symbol)),
        );
        Some(fix(format!("write `{weights}`"), [line]))
    }

    fn fitted_directions(&self, origin: Origin) -> Option<Fix> {
        let Statement::OrderStart(written) =
            parse_line(self.line(origin), origin, &mut Vec::new())?
        else {
            return None;
        };
        let last: Level = self.table.base_levels();
        let directions = last
            .and_before()
            .filter(|&level| written.is_backward(level))
            .fold(Directions::usual(last), Directions::with_backward);
        let statement = format!("order_start {directions}");
        Some(fix(
            format!("write `{statement}`"),
            [self.delta(origin).replace_statement(origin.line, statement)],
        ))
    }
}
